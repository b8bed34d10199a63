package typeahead

import (
	"bytes"
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/likeness"
	"github.com/kazalka/kazalka/query/internal/candidate"
	"github.com/kazalka/kazalka/query/internal/retrieve"
	"github.com/kazalka/kazalka/query/internal/syntax"
)

const (
	// maxSkimmed is how far a partition is read for names that have the typed diacritics.
	maxSkimmed = 400
	// shortestForgiven is the fewest bytes of text that have near forms.
	shortestForgiven = 4
)

// Finder finds for one question at a time, and reuses its memory for the next.
type Finder struct {
	reader *index.Reader
	typed  *likeness.Heading
	limit  int
	found  candidate.Collector
	near   retrieve.Near

	starts    []start
	cards     []index.Card
	terms     retrieve.Terms
	shortlist candidate.Shortlist
	point     index.Point
	heading   likeness.Heading
	comparer  likeness.Comparer
}

// Find returns the candidates for an unfinished question, which are valid until the next call.
func (f *Finder) Find(ctx context.Context, reader *index.Reader, q *syntax.Question, o candidate.Options) (set candidate.Set, err error) {
	f.reader, f.typed, f.limit, f.cards = reader, &q.Phrases[0].Heading, max(o.Wanted, candidate.Block), f.cards[:0]
	f.found.Reset(reader, o)
	if len(f.typed.Tokens) > 0 {
		f.beginning(index.HeadingOrder)
		if f.found.Total < f.limit && !f.typed.Inverted {
			f.beginning(index.DirectOrder)
		}
		if f.found.Total < f.limit {
			f.containing()
		}
	}
	if f.found.Total == 0 && len(f.typed.Tokens) > 0 && len(f.typed.Text) >= shortestForgiven {
		err = f.near.Find(ctx, reader, f.typed, reader.Languages(o.DB), &f.found)
	}
	set = f.found.Set()
	set.Ordered, set.Cards = true, f.cards
	return set, err
}

// start is a name that begins with the typed text, and its place among them.
type start struct {
	index.Start
	place candidate.Presort
	whole bool
}

// beginning offers the names that begin with the query.
func (f *Finder) beginning(order index.Order) {
	f.starts = f.starts[:0]
	for _, text := range spellings(f.typed.Tokens) {
		f.skim(text, order)
	}
	slices.SortStableFunc(f.starts, func(a, b start) int {
		if a.place != b.place {
			return cmp.Compare(a.place, b.place)
		}
		return cmp.Or(bytes.Compare(a.Name, b.Name), min(a.Point, 1)-min(b.Point, 1))
	})
	for n, s := range f.starts {
		if f.found.Total >= f.limit {
			break
		}
		card, ok := f.reader.Card(s.Record)
		if !ok {
			continue
		}
		f.cards = append(f.cards, card)
		// No reference is needed to a heading that itself begins with the text.
		if s.Point > 0 && !s.whole && slices.ContainsFunc(f.starts, func(t start) bool { return t.Record == s.Record && t.Point == 0 }) {
			s.Point = 0
		}
		f.found.OfferCard(&card, candidate.Candidate{Presort: candidate.WholeName.At(int(order)<<20 | n), Place: s.Place})
	}
}

// skim notes the first few names of each weight that begin with a folded text.
func (f *Finder) skim(text string, order index.Order) {
	typed, _ := f.typed.Tokens[0].Marks()
	finished := int(f.typed.Tokens[len(f.typed.Tokens)-1].To) < len(f.typed.Text)
	fitting, inPartition, enough := 0, 0, -1
	// Once weightier names have filled the page, only a whole name can join it.
	wanted := func(weight int) bool {
		if inPartition = 0; fitting >= 2*f.limit && enough < 0 {
			enough = f.starts[len(f.starts)-1].Weight
		}
		return weight >= enough || f.reader.Frequency(text[strings.LastIndexByte(text, ' ')+1:]) > 0
	}
	f.reader.StartingWhile(text, order, f.found.Sieve, wanted, func(s index.Start, nth int) bool {
		whole := len(s.Name) == len(text)
		if s.Weight < enough && !whole || finished && len(s.Name) > len(text) && s.Name[len(text)] != ' ' {
			return false
		}
		marked := typed&^s.Marks == 0
		if marked || nth < f.limit {
			f.starts = append(f.starts, start{s, candidate.Presort(0).Unless(whole).Unless(marked).Then(3, index.MaxWeight-s.Weight), whole})
		}
		if marked {
			fitting, inPartition = fitting+1, inPartition+1
		}
		return inPartition < 2*f.limit && nth < maxSkimmed
	})
}

// spellings are the query as the type-ahead list would have it, in each folding.
func spellings(tokens []likeness.Token) []string {
	var folded, alt strings.Builder
	for n, t := range tokens {
		if n > 0 {
			folded.WriteByte(' ')
			alt.WriteByte(' ')
		}
		folded.WriteString(t.Folded)
		alt.WriteString(cmp.Or(t.Alt, t.Folded))
	}
	return slices.Compact([]string{folded.String(), alt.String()})
}
