package query

import (
	"bytes"
	"context"
	"encoding/base64"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/index"
)

// A cursor is a direction and a position in the list, in URL-safe base64.
const (
	onward   = 'n'
	backward = 'p'
)

// Browse returns a page of the alphabetical list of authorized forms and the
// references to them. A page costs the same wherever it is in the list.
func (s *Searcher) Browse(ctx context.Context, r BrowseRequest) (page BrowsePage, err error) {
	checked := Request{Text: r.From, Expr: Clause{}, Filter: Filter{DB: r.DB, Entities: r.Entities}, Limit: r.Limit, Lang: r.Lang}
	if err := s.check(&checked); err != nil {
		return BrowsePage{}, err
	}
	limit := checked.Limit
	if r.Before < 0 || r.Before > limit {
		return BrowsePage{}, refuse(BadParameter, "the entries before the start must be from 0 to the limit, %d", limit)
	}
	cursor, err := base64.RawURLEncoding.DecodeString(r.Cursor)
	if err != nil || len(cursor) > MaxLength || len(cursor) > 0 && cursor[0] != onward && cursor[0] != backward {
		return BrowsePage{}, refuse(BadParameter, "the cursor is not one that a page gave")
	}
	err = s.with(ctx, checked.Lang, func(x *search) error {
		b := browser{x, x.reader.Sieve(r.DB, r.Entities, "")}
		switch {
		case len(cursor) == 0:
			from, found := b.locate(r.From)
			page = b.page(from, r.Before, limit)
			page.Found = found
		case cursor[0] == backward:
			page = b.page(cursor[1:], limit, limit)
			page.At = 0
		default:
			page = b.page(cursor[1:], 0, limit)
		}
		return nil
	})
	return page, err
}

type browser struct {
	*search
	sieve index.Sieve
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
func (b browser) page(position []byte, before, limit int) BrowsePage {
	earlier, first, more := b.walk(position, true, before)
	slices.Reverse(earlier)
	page := BrowsePage{At: len(earlier)}
	if more {
		page.Prev = cursorAt(backward, first)
	}
	later, last, more := b.walk(position, false, limit-len(earlier))
	if more {
		page.Next = cursorAt(onward, last)
	}
	page.Entries = append(append(make([]BrowseEntry, 0, len(earlier)+len(later)), earlier...), later...)
	return page
}

// walk returns up to limit entries from a position, the position that it has
// reached, and whether the list goes on. The references from one split record
// stay together, so they may move to the next page, or fill more than one.
func (b browser) walk(from []byte, back bool, limit int) (entries []BrowseEntry, reached []byte, more bool) {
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
func (b browser) lines(place index.Place) (lines []BrowseEntry) {
	card, ok := b.reader.Card(place.Record)
	point := &b.aligner.point
	if !ok || !card.Point(place.Point, point) {
		return nil
	}
	targets := []index.Card{card}
	if len(card.Successors) > 0 {
		targets = successors(b.reader, &card)
	}
	for _, target := range targets {
		heading := target.Heading()
		if target.Number == card.Number || heading != point.Text {
			lines = append(lines, BrowseEntry{point.Text, point.Role, target.DB, target.ID, target.Entity, target.Type, heading, b.reference(point, heading)})
		}
	}
	return lines
}

func cursorAt(direction byte, position []byte) string {
	return base64.RawURLEncoding.EncodeToString(append([]byte{direction}, position...))
}
