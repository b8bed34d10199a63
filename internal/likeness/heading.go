package likeness

import (
	"math/bits"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
)

// MaxTokens is how many of a heading's words are compared.
const MaxTokens = 64

// Heading is an access point or a typed text, ready to be compared. Its methods
// reuse its memory.
type Heading struct {
	Text   string
	Entity comarc.Entity
	Tokens []Token
	// Years are those of birth and death, which a typed year may also agree with.
	Years [2]string
	// Typed marks text that has no entity and no marked parts. In it, Inverted is
	// set when a comma says that the surname comes first.
	Typed, Inverted bool

	analyzed []analyzer.Word
	words    []Word
}

// Token is a word in its place.
type Token struct {
	*Word
	// From and To are its byte offsets in the heading's text.
	From, To int32
	// Part is EntryElement in typed text, or Qualifier between brackets.
	Part  comarc.PartKind
	Flags Flags
}

// Flags say how a token is written.
type Flags uint8

// The flags.
const (
	Dotted      Flags = 1 << iota // a full stop follows it
	Capitals                      // it has no small letter
	Capitalized                   // it begins with a capital
	Alternative                   // it stands beside a slash, as in varstvo/zaščita
	Unfinished                    // it stands for any word that it begins
	AfterComma                    // a comma comes before it
)

// Is reports whether the token has any of some flags.
func (t *Token) Is(f Flags) bool { return t.Flags&f != 0 }

// Promise is what the letters of an unfinished token say, and 0 for any other.
func (t *Token) Promise() float32 {
	return one(t.Is(Unfinished)) * min(letterRarity*float32(len(t.Folded))+1, mostRarity)
}

// IsName tells the parts that make up a name from those added to it.
func (t *Token) IsName() bool { return t.Part <= comarc.Subdivision }

// Read makes the heading that of an access point.
func (h *Heading) Read(p *comarc.AccessPoint) {
	h.split(p.Text)
	h.Entity = p.Entity
	for i := range h.Tokens {
		t := &h.Tokens[i]
		t.Part = comarc.Qualifier
		// By its last letter, as an elided article may be non-sorting.
		for _, part := range p.Parts {
			if part.Start < int(t.To) && int(t.To) <= part.End {
				t.Part = part.Kind
				break
			}
		}
	}
}

// Type makes the heading a typed text.
func (h *Heading) Type(text string) {
	h.split(text)
	h.Typed = true
	for i := range h.Tokens {
		t := &h.Tokens[i]
		if before := text[:t.From]; i > 0 && strings.LastIndexByte(before, '(') > strings.LastIndexByte(before, ')') {
			t.Part = comarc.Qualifier
		}
		h.Inverted = h.Inverted || t.Is(AfterComma) && !t.IsYear() && t.IsName() && t.Class()&nameAdditions == 0
	}
}

func (h *Heading) split(text string) {
	*h = Heading{Text: text, Tokens: h.Tokens[:0], analyzed: analyzer.AppendWords(h.analyzed[:0], text), words: h.words[:0]}
	h.words = slices.Grow(h.words, len(h.analyzed))
	previous := 0
	for i, w := range h.analyzed {
		h.words = append(h.words, NewWord(w))
		before, after := text[previous:w.Start], text[w.End:]
		flags := caseOf(text[w.Start:w.End])
		if strings.HasPrefix(after, ".") {
			flags |= Dotted
		}
		if before == "/" || strings.HasPrefix(after, "/") {
			flags |= Alternative
		}
		if i > 0 && strings.IndexByte(before, ',') >= 0 {
			flags |= AfterComma
		}
		h.Tokens, previous = append(h.Tokens, Token{Word: &h.words[i], From: int32(w.Start), To: int32(w.End), Flags: flags}), w.End
	}
}

func caseOf(written string) Flags {
	first, size := utf8.DecodeRuneInString(written)
	switch {
	case !unicode.IsUpper(first):
		return 0
	case strings.ContainsFunc(written[size:], unicode.IsLower):
		return Capitalized
	}
	return Capitalized | Capitals
}

// Set is some of a heading's tokens, by position.
type Set uint64

// Has reports whether the set has a position.
func (s Set) Has(i int) bool { return s&(1<<i) != 0 }

// First is the least position in the set.
func (s Set) First() int { return bits.TrailingZeros64(uint64(s)) }

// Len counts the set's members.
func (s Set) Len() int { return bits.OnesCount64(uint64(s)) }

// All yields the positions in order.
func (s Set) All(yield func(int) bool) {
	for s != 0 && yield(s.First()) {
		s &= s - 1
	}
}

func (s Set) lowest() Set  { return s & -s }
func (s Set) highest() Set { return Set(1<<bits.Len64(uint64(s))>>1) | s&(1<<63) }

// runs counts the stretches of neighbours in the set.
func (s Set) runs() int { return (s &^ (s << 1)).Len() }

// Where returns the tokens that pass a test.
func (h *Heading) Where(test func(*Token) bool) (s Set) {
	for i := range min(len(h.Tokens), MaxTokens) {
		if test(&h.Tokens[i]) {
			s |= 1 << i
		}
	}
	return s
}

func (h *Heading) all() Set { return 1<<min(len(h.Tokens), MaxTokens) - 1 }

// List shows some tokens as they are written.
func (h *Heading) List(s Set) string {
	var words []string
	for i := range s.All {
		words = append(words, h.Text[h.Tokens[i].From:h.Tokens[i].To])
	}
	return strings.Join(words, " ")
}
