package syntax

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The limits on an expert query.
const (
	maxBracketDepth  = 16
	maxExpertClauses = 32
)

// parse reads an expert query:
//
//	query   = all { "OR" all }
//	all     = operand { [ "AND" | "NOT" | "AND" "NOT" ] operand }
//	operand = prefix body | body [ suffix ]
//	body    = "(" query ")" | ( word | phrase ) { word | phrase }
//
// A text without a known prefix or suffix is not an expert query, whatever else
// it holds, and so is never an error.
func parse(text string) (expr Expr, expert bool, err error) {
	if strings.IndexByte(text, '=') < 0 && strings.IndexByte(text, '/') < 0 {
		return nil, false, nil
	}
	p := expertParser{text: text, lexemes: lexExpert(text)}
	if !slices.ContainsFunc(p.lexemes, lexeme.isCode) {
		return nil, false, nil
	}
	if err := p.pairBrackets(); err != nil {
		return nil, true, err
	}
	expr, err = p.query(lexeme{})
	return expr, true, err
}

type expertParser struct {
	text    string
	lexemes []lexeme
	next    int
	clauses int
}

func (p *expertParser) peek() lexeme { return p.lexemes[p.next] }

func (p *expertParser) take() lexeme {
	p.next++
	return p.lexemes[p.next-1]
}

func (p *expertParser) takeOperator(name string) bool {
	if l := p.peek(); l.kind != lexOperator || l.text != name {
		return false
	}
	p.next++
	return true
}

func (p *expertParser) fault(cause Cause, offset int, format string, args ...any) error {
	position := utf8.RuneCountInString(p.text[:offset]) + 1
	message := fmt.Sprintf("at character %d: %s", position, fmt.Sprintf(format, args...))
	return &Error{Cause: cause, Message: message, Position: position}
}

// pairBrackets checks brackets and quotes. A pair with nothing but words inside
// becomes text, so that a heading can be pasted whole: CB=Drama (Ljubljana).
func (p *expertParser) pairBrackets() error {
	var open []int
	for i, l := range p.lexemes {
		switch l.kind {
		case lexStrayQuote:
			return p.fault(BadSyntax, l.start, "this quotation mark is never closed")
		case lexOpen:
			if open = append(open, i); len(open) > maxBracketDepth {
				return p.fault(QueryTooLong, l.start, "brackets may be nested %d deep at most", maxBracketDepth)
			}
		case lexClose:
			if len(open) == 0 {
				return p.fault(BadSyntax, l.start, "this bracket closes nothing")
			}
			first := open[len(open)-1]
			open = open[:len(open)-1]
			p.lexemes[first].partner = i
			if !slices.ContainsFunc(p.lexemes[first+1:i], func(l lexeme) bool { return l.kind != lexWord }) {
				p.lexemes[first].kind, p.lexemes[i].kind = lexWord, lexWord
			}
		}
	}
	if len(open) > 0 {
		return p.fault(BadSyntax, p.lexemes[open[len(open)-1]].start, "this bracket is never closed")
	}
	return nil
}

// query reads up to a closing bracket or the end. The code is that of the
// enclosing brackets; it applies to each operand without one of its own.
func (p *expertParser) query(code lexeme) (Expr, error) {
	left, err := p.all(code)
	for err == nil && p.takeOperator("OR") {
		var right Expr
		right, err = p.all(code)
		left = Boolean{Or, left, right}
	}
	if err != nil {
		return nil, err
	}
	return left, nil
}

func (p *expertParser) all(code lexeme) (Expr, error) {
	left, err := p.operand(code)
	for err == nil {
		if l := p.peek(); l.kind == lexEnd || l.kind == lexClose || l.kind == lexOperator && l.text == "OR" {
			return left, nil
		}
		op := And
		p.takeOperator("AND")
		if p.takeOperator("NOT") {
			op = Not
		}
		var right Expr
		right, err = p.operand(code)
		left = Boolean{op, left, right}
	}
	return nil, err
}

func (p *expertParser) operand(code lexeme) (Expr, error) {
	prefixed := p.peek().kind == lexPrefix
	if prefixed {
		code = p.take()
	}
	first, end := p.peek(), p.next
	switch {
	case first.kind == lexOpen:
		end = first.partner + 1
	case !first.isText():
		return nil, p.missingTerm()
	case !prefixed && first.kind == lexWord && looksLikePrefix(first.text):
		return nil, p.fault(BadSyntax, first.start, "%s is not a search prefix; put it in quotes to search for it", first.text[:searchCodeLength+1])
	default:
		for p.lexemes[end].isText() {
			end++
		}
	}
	after := end
	if suffix := p.lexemes[end]; suffix.kind == lexSuffix {
		if prefixed {
			return nil, p.fault(BadSyntax, suffix.start, "a term takes a prefix or a suffix, not both %s= and /%s", code.text, suffix.text)
		}
		code = suffix
		after++
	}
	defer func() { p.next = after }()
	if first.kind == lexOpen {
		p.next++
		return p.query(code)
	}
	return p.term(code, p.lexemes[p.next:end])
}

func (p *expertParser) missingTerm() error {
	l := p.peek()
	if p.next > 0 {
		if before := p.lexemes[p.next-1]; before.kind == lexPrefix || before.kind == lexOperator {
			return p.fault(BadSyntax, before.start, "%s needs a term after it", p.text[before.start:before.end])
		}
	}
	return p.fault(BadSyntax, l.start, "%s needs a term before it", p.text[l.start:l.end])
}

// term makes one clause of a prefixed term. Elsewhere each quoted phrase is a
// clause, and so is each run of words between phrases.
func (p *expertParser) term(code lexeme, pieces []lexeme) (Expr, error) {
	if code.kind == lexPrefix {
		return p.clause(code, Whole, pieces)
	}
	var expr Expr
	for len(pieces) > 0 {
		mode, n := Adjacent, 1
		if pieces[0].kind == lexWord {
			mode = AllWords
			for n < len(pieces) && pieces[n].kind == lexWord {
				n++
			}
		}
		clause, err := p.clause(code, mode, pieces[:n])
		if err != nil {
			return nil, err
		}
		if expr != nil {
			clause = Boolean{And, expr, clause}
		}
		expr, pieces = clause, pieces[n:]
	}
	return expr, nil
}

func (p *expertParser) clause(code lexeme, mode Mode, pieces []lexeme) (Expr, error) {
	start, end := pieces[0].start, pieces[len(pieces)-1].end
	if p.clauses++; p.clauses > maxExpertClauses {
		return nil, p.fault(QueryTooLong, start, "a query may have %d terms at most", maxExpertClauses)
	}
	if err := p.checkTruncation(start, end); err != nil {
		return nil, err
	}
	clause := searchCodes[code.text] // without a code: all access points
	clause.Mode, clause.Text = mode, p.termText(pieces)
	if clause.Scope == Notes && mode == Whole {
		clause.Mode = Adjacent // nobody types a whole note
	}
	if !strings.ContainsFunc(clause.Text, isTermLetter) {
		return nil, p.fault(BadSyntax, start, "this term has no letter or digit to search for")
	}
	return clause, nil
}

// termText is the term as typed, less its quotes and any brackets around it all.
func (p *expertParser) termText(pieces []lexeme) string {
	for len(pieces) > 1 && pieces[0].partner > 0 && p.lexemes[pieces[0].partner] == pieces[len(pieces)-1] {
		pieces = pieces[1 : len(pieces)-1]
	}
	var b strings.Builder
	for i, l := range pieces {
		if i > 0 && (l.start > pieces[i-1].end || l.kind == lexPhrase) {
			b.WriteByte(' ')
		}
		if l.kind == lexPhrase {
			b.WriteString(l.text)
		} else {
			b.WriteString(p.text[l.start:l.end])
		}
	}
	return strings.TrimSpace(b.String())
}

func (p *expertParser) checkTruncation(start, end int) error {
	for at := start; at < end; at++ {
		if p.text[at] != '*' {
			continue
		}
		before, _ := utf8.DecodeLastRuneInString(strings.TrimRight(p.text[start:at], quoteMarks))
		after, _ := utf8.DecodeRuneInString(p.text[at+1 : end])
		if !isTermLetter(before) || isTermLetter(after) {
			return p.fault(BadSyntax, at, "* truncates the end of a word, as in Prešer*")
		}
	}
	return nil
}

func isTermLetter(r rune) bool { return unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark) }
