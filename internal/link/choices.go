package link

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/link/internal/book"
)

// dismissal is the choice that leaves a heading unlinked, and out of later reports.
const dismissal = "-"

// Choices are what cataloguers filled into reports. A nil one has none.
type Choices struct {
	lookups *lookups
	// records has nil for a heading that is dismissed.
	records map[rowKey]*authority
}

// NewChoices returns no choices yet among the records of a database, or of all when db is "".
func NewChoices(ctx context.Context, from Authorities, db string) (*Choices, error) {
	lookups, err := newLookups(ctx, from, db)
	return &Choices{lookups, map[rowKey]*authority{}}, err
}

// Len is the number of headings that have a choice.
func (c *Choices) Len() int { return len(c.records) }

func (c *Choices) of(m mention) *authority {
	if c == nil {
		return nil
	}
	if a := c.records[m.key().asTyped()]; a != nil && m.isOfKind(a) {
		return a
	}
	return nil
}

func (c *Choices) dismisses(m mention) bool {
	if c == nil {
		return false
	}
	a, chosen := c.records[m.key().asTyped()]
	return chosen && a == nil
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
	return !slices.ContainsFunc([]string{headingColumn, choiceColumn, entityColumn}, func(title string) bool { return column(row, title) < 0 })
}

func column(header []string, title string) int {
	return slices.IndexFunc(header, func(cell string) bool { return strings.EqualFold(strings.TrimSpace(cell), title) })
}

// Add takes the choices in a report, in the place of earlier reports' for the
// same headings. The error names the rows that cannot be followed.
func (c *Choices) Add(ctx context.Context, rows [][]string) error {
	const maxFaults = 20
	top := slices.IndexFunc(rows, isHeader)
	if top < 0 {
		return fmt.Errorf("this is not a report of link: no row has the titles %s, %s and %s", headingColumn, choiceColumn, entityColumn)
	}
	var faults []error
	seen := map[rowKey]int{}
	for n := top + 1; n < len(rows) && len(faults) < maxFaults; n++ {
		cell := func(title string) string {
			if i := column(rows[top], title); i >= 0 && i < len(rows[n]) {
				return strings.TrimSpace(rows[n][i])
			}
			return ""
		}
		choice := strings.TrimPrefix(cell(choiceColumn), "'")
		if choice == "" || isHeader(rows[n]) {
			continue
		}
		if id := cell(idColumn + choice); id != "" {
			choice = id
		}
		key := rowKey{cell(headingColumn), comarc.Entity(cell(entityColumn)), cell(systemColumn)}.asTyped()
		a, err := c.resolve(ctx, choice, key.Entity)
		if earlier, repeated := seen[key]; err == nil && repeated && (a == nil != (c.records[key] == nil) || a != nil && !a.is(c.records[key])) {
			err = fmt.Errorf("row %d has another choice for this heading", earlier+1)
		}
		if err == nil && strings.ContainsAny(key.Heading, "\ufffd") {
			err = errors.New("the heading has lost letters: save the sheet as .xlsx or CSV UTF-8")
		}
		if err != nil {
			faults = append(faults, fmt.Errorf("row %d (%.60q): %w", n+1, key.Heading, err))
			continue
		}
		c.records[key], seen[key] = a, n
	}
	return errors.Join(faults...)
}

// resolve reads "database:id", or an id that only one record of the kind has.
func (c *Choices) resolve(ctx context.Context, choice string, entity comarc.Entity) (*authority, error) {
	if !slices.Contains(comarc.Entities(), entity) {
		return nil, fmt.Errorf("%.40q is not an entity: leave that column as it was written", entity)
	} else if choice == dismissal {
		return nil, nil
	}
	var found []*authority
	for _, db := range c.lookups.databases {
		a, err := c.lookups.record(ctx, index.Key{DB: db, ID: strings.TrimPrefix(choice, db+":")})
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
		return nil, fmt.Errorf("%.60q is neither a candidate's letter nor the id of a live record in %s", choice, strings.Join(c.lookups.databases, " or "))
	}
	first := found[0]
	found = slices.DeleteFunc(found, func(a *authority) bool {
		return a.Type != comarc.AuthorityRecord || !slices.Contains(book.Entities(entity), a.Entity)
	})
	switch len(found) {
	case 0:
		return nil, fmt.Errorf("%.60q is %.60q, which is not an authority record for a %s", choice, first.Heading(), entity)
	case 1:
		return found[0], nil
	}
	return nil, fmt.Errorf("%.60q may be %s:%s or %s:%s; write one of those", choice, found[0].key.DB, found[0].key.ID, found[1].key.DB, found[1].key.ID)
}
