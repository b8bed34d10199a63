package match

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
)

// maxTokens lets a set of a name's words be the bits of one integer.
const maxTokens = 32

// name is an access point, reduced to the words that can tell entities apart.
type name struct {
	text    string
	tokens  []token
	variant bool
}

// token is a word in its place in a name.
type token struct {
	*word
	start, end uint16
	role       role
	// abbreviated marks a word with a full stop after it.
	abbreviated bool
	// capitalized marks a word that starts with a capital, and capitals one without small letters.
	capitalized, capitals bool
}

type role uint8

const (
	entry role = iota // a surname, or the main part of any other heading
	forename
	subordinate // a subordinate body, a subdivision
	qualifier
	number
	generation // ml., st.
)

func (n *name) shown(t token) string { return n.text[t.start:t.end] }

// span is the text from the first to the last token with the role.
func (n *name) span(r role) string {
	start, end := -1, 0
	for _, t := range n.tokens {
		if t.role == r {
			if end = int(t.end); start < 0 {
				start = int(t.start)
			}
		}
	}
	return n.text[max(start, 0):end]
}

// set is some of a name's tokens, by position.
type set uint32

const allWords = ^set(0)

func (s set) has(i int) bool { return s&(1<<i) != 0 }

func (n *name) having(roles ...role) set {
	var s set
	for i, t := range n.tokens {
		if slices.Contains(roles, t.role) {
			s |= 1 << i
		}
	}
	return s
}

// list shows the tokens of a set.
func (n *name) list(s set) string {
	var words []string
	for i, t := range n.tokens {
		if s.has(i) {
			words = append(words, n.shown(t))
		}
	}
	return strings.Join(words, " ")
}

// bag is a key of the folded words in a set, whatever their order.
func (n *name) bag(s set) hash {
	var sum hash
	for i, t := range n.tokens {
		if s.has(i) {
			sum += t.plain
		}
	}
	return sum
}

func (f *File) newName(p comarc.AccessPoint, entity comarc.Entity) name {
	tokens := f.tokens[:0]
	for _, part := range p.Parts {
		if part.Kind == comarc.NonSorting || part.Kind == comarc.Dates && entity == comarc.Person || part.End > math.MaxUint16 {
			continue
		}
		text := p.Text[part.Start:part.End]
		f.scratch = joinDotted(analyzer.AppendWords(f.scratch[:0], text), text, entity)
		for _, w := range f.scratch {
			shown := text[w.Start:w.End]
			tokens = append(tokens, token{
				word: f.intern(w), start: uint16(part.Start + w.Start), end: uint16(part.Start + w.End), role: roleOf(part.Kind),
				abbreviated: strings.HasPrefix(text[w.End:], "."),
				capitalized: strings.IndexFunc(shown, unicode.IsUpper) == 0, capitals: !strings.ContainsFunc(shown, unicode.IsLower),
			})
		}
	}
	f.tokens = tokens
	if entity == comarc.Person {
		tokens = personTokens(tokens)
	} else {
		tokens = f.phraseTokens(tokens, entity)
	}
	return name{text: p.Text, tokens: slices.Clone(tokens[:min(len(tokens), maxTokens)]), variant: p.Role != comarc.Preferred}
}

func roleOf(kind comarc.PartKind) role {
	switch kind {
	case comarc.EntryElement:
		return entry
	case comarc.Forenames:
		return forename
	case comarc.Qualifier, comarc.Dates:
		return qualifier
	}
	return subordinate
}

// joinDotted makes one word of "d. o. o." and "U.S.A." in the name of a body or a place.
func joinDotted(words []analyzer.Word, text string, entity comarc.Entity) []analyzer.Word {
	if entity != comarc.Corporate && entity != comarc.Place {
		return words
	}
	joined, open := words[:0], false
	for _, w := range words {
		dotted := w.Written == firstLetter(w.Written) && w.Folded[0] > '9' && strings.HasPrefix(text[w.End:], ".")
		if dotted && open {
			last := &joined[len(joined)-1]
			*last = analyzer.Word{Start: last.Start, End: w.End, Written: last.Written + w.Written, Folded: last.Folded + w.Folded}
			continue
		}
		joined, open = append(joined, w), dotted
	}
	return joined
}

// personTokens drops particles and titles, and finds numerals and generations.
func personTokens(tokens []token) []token {
	for i := range tokens {
		switch t := &tokens[i]; {
		case t.isGeneration(len(tokens)):
			t.role = generation
		case t.isNumeral(i):
			t.role = number
		}
	}
	plain := func(r role) bool {
		return slices.ContainsFunc(tokens, func(t token) bool { return t.role == r && t.class&(particle|honorific) == 0 })
	}
	hasSurname, hasForename := plain(entry), plain(forename)
	tokens = slices.DeleteFunc(tokens, func(t token) bool {
		switch t.role {
		case entry:
			return hasSurname && t.class&particle != 0
		case forename:
			return hasForename && t.class&(particle|honorific) != 0 && (t.letters > 1 || !t.abbreviated)
		}
		return t.role == qualifier && t.class&(particle|stopword|honorific) != 0
	})
	return divideName(spellOutInitials(tokens))
}

// spellOutInitials reads "Eliot, T. S. (Thomas Stearns)" as its fuller form.
func spellOutInitials(tokens []token) []token {
	var forenames []int
	for i, t := range tokens {
		if t.role == forename {
			forenames = append(forenames, i)
		}
	}
	fuller := slices.IndexFunc(tokens, func(t token) bool { return t.role == qualifier })
	if fuller < 0 || len(forenames) == 0 || fuller+len(forenames) > len(tokens) {
		return tokens
	}
	for n, i := range forenames {
		short, long := tokens[i], tokens[fuller+n]
		fits := short.equals(long.word) || short.abbreviated && shortens(short, long)
		if long.role != qualifier || !long.capitalized || !fits {
			return tokens
		}
	}
	for n, i := range forenames {
		tokens[i] = tokens[fuller+n]
		tokens[i].role = forename
	}
	return slices.Delete(tokens, fuller, fuller+len(forenames))
}

// isGeneration reports whether a word of a name of some length says "the younger"
// or "the elder". Outside a qualifier it might be a name itself, or an initial.
func (t token) isGeneration(length int) bool {
	spelledOut := t.letters > 5 || t.Folded == "jr" || t.Folded == "ml"
	return t.class&(younger|elder) != 0 && (t.role == qualifier || length > 2 && (spelledOut || t.abbreviated && t.Folded != "st"))
}

// isNumeral reports whether a word of a name is a regnal number, and not an
// initial or a name such as Xi.
func (t token) isNumeral(position int) bool {
	if t.class&arabic != 0 {
		return t.role != qualifier
	}
	return t.class&roman != 0 && position > 0 && (t.role > forename || t.letters > 1 && t.capitals)
}

// divideName finds the surname and forenames of a name that has all its words
// in one subfield, taking them to be in direct order.
func divideName(tokens []token) []token {
	n := name{tokens: tokens[:min(len(tokens), maxTokens)]}
	surnames, forenames := n.having(entry), n.having(forename)
	if surnames != 0 && forenames != 0 {
		return tokens
	}
	for rest := surnames | forenames; rest != 0; rest &= rest - 1 {
		if tokens[rest.first()].role = forename; rest.size() == 1 {
			tokens[rest.first()].role = entry
		}
	}
	return tokens
}

// phraseTokens drops stop words and legal forms, and spells numbers one way.
func (f *File) phraseTokens(tokens []token, entity comarc.Entity) []token {
	for i := range tokens {
		t := &tokens[i]
		if t.role == forename {
			t.role = entry
		}
		if t.class&arabic != 0 || t.class&roman != 0 && t.capitals && (t.letters > 1 || i > 0 || t.abbreviated) {
			digits := arabicOf(t.word)
			// A number in a subdivision or in a subordinate body is part of that.
			if t.word = f.intern(analyzer.Word{Written: digits, Folded: digits}); t.role != subordinate {
				t.role = number
			}
		}
	}
	noise := func(t token) bool {
		// Only a body's name is the same without its prepositions: art for children is not art by children.
		return t.start > 0 && (entity == comarc.Corporate && t.class&legalForm != 0 ||
			t.class&stopword != 0 && (entity == comarc.Corporate && !t.capitals || t.Folded == "the"))
	}
	return slices.DeleteFunc(tokens, noise)
}
