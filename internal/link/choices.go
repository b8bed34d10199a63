package link

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"golang.org/x/text/unicode/norm"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/link/internal/book"
)

// dismissal is the choice that leaves a heading unlinked, and out of later reports.
const dismissal = "-"

// Choices are what cataloguers filled into reports. A nil one has none.
type Choices struct {
	lookups *lookups
	byKey   map[rowKey]*choice
}

type choice struct {
	// record is nil for a heading that is dismissed.
	record *authority
	// met is set once the heading has been found in a book.
	met atomic.Bool
}

// NewChoices returns no choices yet among the records of a database, or of all when db is "".
func NewChoices(ctx context.Context, from Authorities, db string) (*Choices, error) {
	lookups, err := newLookups(ctx, from, db)
	return &Choices{lookups, map[rowKey]*choice{}}, err
}

// Len is the number of headings that have a choice.
func (c *Choices) Len() int { return len(c.byKey) }

// Unmet returns in order the headings that have a choice but were not left in
// any book, as when a spreadsheet has altered them.
func (c *Choices) Unmet() (headings []string) {
	for key, chosen := range c.byKey {
		if !chosen.met.Load() {
			headings = append(headings, key.Heading)
		}
	}
	slices.Sort(headings)
	return headings
}

// of returns nil for a heading without a choice.
func (c *Choices) of(m mention) *choice {
	if c == nil || len(c.byKey) == 0 {
		return nil
	}
	chosen := c.byKey[m.key().asTyped()]
	if chosen != nil {
		chosen.met.Store(true)
	}
	return chosen
}

// asTyped drops what a trip through a spreadsheet may add to a cell or take from it.
func (k rowKey) asTyped() rowKey {
	k.Heading = strings.TrimLeft(strings.Join(strings.Fields(norm.NFC.String(k.Heading)), " "), "'")
	k.Entity, k.System = comarc.Entity(strings.ToLower(string(k.Entity))), strings.ToLower(k.System)
	return k
}

// IsReport reports whether rows have the titles of a [Report].
func IsReport(rows [][]string) bool { return slices.ContainsFunc(rows, isHeader) }

func isHeader(row []string) bool {
	has := func(title string) bool {
		return slices.ContainsFunc(row, func(cell string) bool { return analyzer.Fold(cell) == title })
	}
	return has(headingColumn) && has(choiceColumn) && has(entityColumn)
}

// Add takes the choices in a report, in the place of earlier reports' for the
// same headings. The error names the rows that cannot be followed.
func (c *Choices) Add(ctx context.Context, rows [][]string) error {
	const maxFaults = 20
	top := slices.IndexFunc(rows, isHeader)
	if top < 0 {
		return fmt.Errorf("this is not a report of link: no row has the titles %s, %s and %s", headingColumn, choiceColumn, entityColumn)
	}
	columns := map[string]int{}
	for i, title := range slices.Backward(rows[top]) {
		columns[analyzer.Fold(title)] = i
	}
	var faults []error
	seen := map[rowKey]int{}
	for n := top + 1; n < len(rows) && len(faults) < maxFaults; n++ {
		cell := func(title string) string {
			if i, ok := columns[analyzer.Fold(title)]; ok && i < len(rows[n]) {
				return strings.TrimSpace(rows[n][i])
			}
			return ""
		}
		typed := strings.TrimPrefix(cell(choiceColumn), "'")
		if typed == "" || strings.EqualFold(typed, choiceColumn) { // the titles, repeated for a printed page
			continue
		}
		key := rowKey{cell(headingColumn), comarc.Entity(cell(entityColumn)), cell(systemColumn)}.asTyped()
		a, err := c.resolve(ctx, cmp.Or(cell(idColumn+typed), typed), key.Entity)
		if earlier, repeated := seen[key]; err == nil && repeated && !a.is(c.byKey[key].record) {
			err = fmt.Errorf("row %d has another choice for this heading", earlier+1)
		}
		if err != nil {
			faults = append(faults, fmt.Errorf("row %d (%.60q): %w", n+1, key.Heading, err))
			continue
		}
		c.byKey[key], seen[key] = &choice{record: a}, n
	}
	return errors.Join(faults...)
}

// resolve reads "database:id", or an id that only one record of the kind has.
func (c *Choices) resolve(ctx context.Context, typed string, entity comarc.Entity) (*authority, error) {
	if !slices.Contains(comarc.Entities(), entity) {
		return nil, fmt.Errorf("%.40q is not an entity: leave that column as it was written", entity)
	} else if typed == dismissal {
		return nil, nil
	}
	var found []*authority
	for _, db := range c.lookups.databases {
		a, err := c.lookups.record(ctx, index.Key{DB: db, ID: strings.TrimPrefix(typed, db+":")})
		var live []*authority
		if a != nil {
			live, err = c.lookups.live(ctx, a)
		}
		if err != nil {
			return nil, err
		}
		found = append(found, live...)
	}
	if len(found) == 0 {
		return nil, fmt.Errorf("%.60q is neither a candidate's letter nor the id of a live record in %s", typed, strings.Join(c.lookups.databases, " or "))
	}
	first := found[0]
	found = slices.DeleteFunc(found, func(a *authority) bool {
		return a.Type != comarc.AuthorityRecord || !slices.Contains(book.Entities(entity), a.Entity)
	})
	switch len(found) {
	case 0:
		return nil, fmt.Errorf("%.60q is %.60q, which is not an authority record for a %s", typed, first.Heading(), entity)
	case 1:
		return found[0], nil
	}
	return nil, fmt.Errorf("%.60q may be %s:%s or %s:%s; write one of those", typed, found[0].key.DB, found[0].key.ID, found[1].key.DB, found[1].key.ID)
}
