package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// quoteMarks open and close a phrase in any pairing, since Slovene, German and
// French turn the same marks different ways.
const quoteMarks = `"„“”»«`

// A lexeme is one piece of an expert query.
type lexeme struct {
	kind       lexemeKind
	start, end int // bytes in the query
	// text is a word, the inside of a phrase, or a code or operator in upper case.
	text string
	// partner is the index of the lexeme that closes an opening bracket.
	partner int
}

type lexemeKind uint8

const (
	lexEnd lexemeKind = iota
	lexWord
	lexPhrase
	lexPrefix
	lexSuffix
	lexOperator
	lexOpen
	lexClose
	lexStrayQuote
)

func (l lexeme) isCode() bool { return l.kind == lexPrefix || l.kind == lexSuffix }
func (l lexeme) isText() bool { return l.kind == lexWord || l.kind == lexPhrase }

// lexExpert never fails, because it also reads queries that prove to be plain.
// The last lexeme is a lexEnd.
func lexExpert(text string) []lexeme {
	var out []lexeme
	for at := 0; at < len(text); {
		r, size := utf8.DecodeRuneInString(text[at:])
		end := at + size
		switch {
		case unicode.IsSpace(r):
		case r == '(':
			out = append(out, lexeme{kind: lexOpen, start: at, end: end})
		case r == ')':
			out = append(out, lexeme{kind: lexClose, start: at, end: end})
		case strings.ContainsRune(quoteMarks, r):
			phrase := lexQuoted(text, at, end)
			out, end = append(out, phrase), phrase.end
		default:
			end = len(text)
			if n := strings.IndexFunc(text[at:], endsRun); n >= 0 {
				end = at + n
			}
			out = appendRun(out, text, at, end)
		}
		at = end
	}
	out = append(out, lexeme{kind: lexEnd, start: len(text), end: len(text)})
	markOperators(out)
	return out
}

func endsRun(r rune) bool {
	return unicode.IsSpace(r) || r == '(' || r == ')' || strings.ContainsRune(quoteMarks, r)
}

func lexQuoted(text string, start, inside int) lexeme {
	n := strings.IndexAny(text[inside:], quoteMarks)
	if n < 0 {
		return lexeme{kind: lexStrayQuote, start: start, end: inside}
	}
	_, size := utf8.DecodeRuneInString(text[inside+n:])
	phrase := lexeme{kind: lexPhrase, start: start, end: inside + n + size, text: text[inside : inside+n]}
	if strings.HasPrefix(text[phrase.end:], "*") {
		phrase.text += "*"
		phrase.end++
	}
	return phrase
}

// appendRun splits a run of characters such as PN=Bor or Kajuh/PN.
func appendRun(out []lexeme, text string, start, end int) []lexeme {
	const marked = searchCodeLength + 1 // a code with its = or /

	if looksLikePrefix(text[start:end]) {
		code := strings.ToUpper(text[start : start+searchCodeLength])
		if _, ok := searchCodes[code]; ok {
			out = append(out, lexeme{kind: lexPrefix, start: start, end: start + marked, text: code})
			start += marked
		}
	}
	suffix := lexeme{start: end}
	if slash := end - marked; slash >= start && text[slash] == '/' && !looksLikeURL(text[start:end]) {
		code := strings.ToUpper(text[slash+1 : end])
		// Codes and numbers have no words, and so no suffix: Monroe/LA stays plain.
		if c, ok := searchCodes[code]; ok && c.Scope < Identifiers {
			suffix = lexeme{kind: lexSuffix, start: slash, end: end, text: code}
		}
	}
	if start < suffix.start {
		out = append(out, lexeme{kind: lexWord, start: start, end: suffix.start, text: text[start:suffix.start]})
	}
	if suffix.kind == lexSuffix {
		out = append(out, suffix)
	}
	return out
}

func looksLikePrefix(run string) bool {
	isLetter := func(b byte) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' }
	return len(run) > searchCodeLength && run[searchCodeLength] == '=' && isLetter(run[0]) && isLetter(run[1])
}

func looksLikeURL(run string) bool {
	return strings.Contains(run, ":/") || strings.HasPrefix(run, "www.")
}

// markOperators tells the operators from the same words in a name. In capitals
// they are operators unless they touch a code (NA=AND is Andorra). In lower case
// they are only where no name can go on: after a suffix or before a prefix.
func markOperators(all []lexeme) {
	for i, l := range all {
		upper := strings.ToUpper(l.text)
		if l.kind != lexWord || upper != "AND" && upper != "OR" && upper != "NOT" {
			continue
		}
		var before lexeme
		if i > 0 {
			before = all[i-1]
		}
		if before.kind == lexPrefix && before.end == l.start || all[i+1].kind == lexSuffix {
			continue
		}
		if l.text == upper || followsClause(all[:i]) || precedesPrefix(all[i+1:]) {
			all[i].kind, all[i].text = lexOperator, upper
		}
	}
}

func followsClause(before []lexeme) bool {
	for i := len(before) - 1; i >= 0; i-- {
		if before[i].kind != lexClose {
			return before[i].kind == lexSuffix
		}
	}
	return false
}

func precedesPrefix(after []lexeme) bool {
	for _, l := range after {
		if l.kind != lexOpen && (l.kind != lexWord || !strings.EqualFold(l.text, "not")) {
			return l.kind == lexPrefix
		}
	}
	return false
}
