package browse

import (
	"bytes"
	"encoding/base64"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query/internal/candidate"
	"github.com/kazalka/kazalka/query/internal/present"
	"github.com/kazalka/kazalka/query/internal/syntax"
)

// A cursor is a direction and a position in the list, in URL-safe base64.
const (
	onward   = 'n'
	backward = 'p'
)

// List returns a page of the list, which costs the same wherever it is. The
// request's Limit and Lang are set.
func List(reader *index.Reader, r Request) (page Page, err error) {
	if r.Before < 0 || r.Before > r.Limit {
		return Page{}, syntax.Refuse(syntax.BadParameter, "the entries before the start must be from 0 to the limit, %d", r.Limit)
	}
	cursor, err := base64.RawURLEncoding.DecodeString(r.Cursor)
	if err != nil || len(cursor) > syntax.MaxLength || len(cursor) > 0 && cursor[0] != onward && cursor[0] != backward {
		return Page{}, syntax.Refuse(syntax.BadParameter, "the cursor is not one that a page gave")
	}
	b := browser{reader, reader.Sieve(r.DB, r.Entities, ""), r.Lang}
	switch {
	case len(cursor) == 0:
		from, found := b.locate(r.From)
		page = b.page(from, r.Before, r.Limit)
		page.Found = found
	case cursor[0] == backward:
		page = b.page(cursor[1:], r.Limit, r.Limit)
		page.At = 0
	default:
		page = b.page(cursor[1:], 0, r.Limit)
	}
	return page, nil
}

type browser struct {
	reader *index.Reader
	sieve  index.Sieve
	lang   comarc.Lang
}

// locate finds where a text falls, and whether an entry there begins with it.
// Typed text does not say where its elements end, so a few readings are tried.
func (b browser) locate(text string) (key []byte, found bool) {
	readings := []string{
		text,
		strings.NewReplacer("(", ",", ":", ",", "--", ",").Replace(text),
		strings.NewReplacer("(", ",", ":", ",", "--", ",", ". ", ",").Replace(text),
		strings.Replace(strings.TrimSpace(text), " ", ",", 1),
	}
	for _, reading := range slices.Compact(slices.Clone(readings)) {
		key = b.reader.FilingKey(reading)
		b.reader.Filed(key, false, b.sieve, func(entry index.Filed) bool {
			found = len(key) > 0 && bytes.HasPrefix(entry.Key, key)
			return false
		})
		if found {
			return key, true
		}
	}
	return b.reader.FilingKey(readings[1]), false
}

// page lists up to limit entries, of which up to before precede the position.
func (b browser) page(position []byte, before, limit int) Page {
	earlier, first, more := b.walk(position, true, before)
	slices.Reverse(earlier)
	page := Page{At: len(earlier)}
	if more {
		page.Prev = cursorAt(backward, first)
	}
	later, last, more := b.walk(position, false, limit-len(earlier))
	if more {
		page.Next = cursorAt(onward, last)
	}
	page.Entries = append(append(make([]Entry, 0, len(earlier)+len(later)), earlier...), later...)
	return page
}

// walk returns up to limit entries from a position, the position that it has
// reached, and whether the list goes on. The references from one split record
// stay together, so they may move to the next page, or fill more than one.
func (b browser) walk(from []byte, back bool, limit int) (entries []Entry, reached []byte, more bool) {
	reached = from
	b.reader.Filed(from, back, b.sieve, func(filed index.Filed) bool {
		lines := b.lines(filed.Place)
		if more = len(entries)+len(lines) > limit && (len(entries) > 0 || limit == 0); more {
			return false
		}
		if reached = filed.Key; back {
			slices.Reverse(lines)
		} else {
			reached = append(slices.Clip(reached), 0)
		}
		entries = append(entries, lines...)
		return true
	})
	return entries, reached, more
}

// lines are what one access point puts in the list.
func (b browser) lines(place index.Place) (lines []Entry) {
	card, ok := b.reader.Card(place.Record)
	point := new(index.Point)
	if !ok || !card.Point(place.Point, point) || repeats(&card, place.Point, point) {
		return nil
	}
	targets := []index.Card{card}
	if len(card.Successors) > 0 {
		targets = candidate.Successors(b.reader, &card)
	}
	for _, target := range targets {
		heading := target.Heading()
		if target.Number == card.Number || bare(heading) != bare(point.Text) {
			lines = append(lines, Entry{point.Text, point.Role, target.DB, target.ID, target.Entity, target.Type, heading, present.See(point, heading, b.lang)})
		}
	}
	return lines
}

// repeats reports whether a card has listed its nth form already, but for final punctuation.
func repeats(card *index.Card, n int, point *index.Point) bool {
	var earlier index.Point
	for i := 0; i < n && point.Role != comarc.Related && card.Point(i, &earlier); i++ {
		if earlier.Role != comarc.Related && !earlier.Suppressed && bare(earlier.Text) == bare(point.Text) {
			return true
		}
	}
	return false
}

func bare(text string) string { return strings.TrimRight(text, " .,:;") }

func cursorAt(direction byte, position []byte) string {
	return base64.RawURLEncoding.EncodeToString(append([]byte{direction}, position...))
}
