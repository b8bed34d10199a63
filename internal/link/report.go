package link

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/internal/link/internal/spill"
	"github.com/kazalka/kazalka/internal/sheet"
)

const (
	// candidateLetters name the candidates, since a number could be an id.
	candidateLetters = "abc"
	maxCandidates    = len(candidateLetters)
	// rowsInMemory is how many distinct headings wait before they go to a temporary file.
	rowsInMemory = 20_000
)

// The titles of the columns that [Choices.Add] reads.
const (
	headingColumn = "heading"
	entityColumn  = "entity"
	systemColumn  = "system"
	choiceColumn  = "choice"
	idColumn      = "id_" // and a letter
)

// rowKey is what makes a heading distinct.
type rowKey struct {
	Heading string
	Entity  comarc.Entity
	System  string
}

func (m mention) key() rowKey { return rowKey{m.Text, m.Entities[0], m.System} }

func (k rowKey) compare(other rowKey) int {
	return cmp.Or(cmp.Compare(k.Heading, other.Heading), cmp.Compare(k.Entity, other.Entity), cmp.Compare(k.System, other.System))
}

// row is a heading that was left. All but its count is from the first book that has it.
type row struct {
	Key        rowKey
	Count      int
	Reason     reason
	Title      string
	Candidates []candidate
}

// candidate has its ID as "database:id", which no spreadsheet takes for a number.
type candidate struct{ ID, Heading string }

// row lists first the records that the heading's link leads to, and last those
// that the evidence is against.
func (d *decider) row(result decision) *row {
	records := slices.Clone(result.suspects)
	if result.target != nil {
		records = append(records, result.target)
	}
	hits := slices.Concat(d.search(d.Text, d.options.DB, maxCandidates).Hits, d.search(d.Name, d.options.DB, maxCandidates).Hits)
	var doubtful []*authority
	for _, hit := range hits {
		switch a := d.recordOf(hit); {
		case a == nil, !d.isOfKind(a), slices.ContainsFunc(records, a.is), slices.ContainsFunc(doubtful, a.is):
		case d.objection(a) != "":
			doubtful = append(doubtful, a)
		default:
			records = append(records, a)
		}
	}
	records = append(records, doubtful...)
	r := &row{Key: d.key(), Count: 1, Reason: result.reason}
	for _, a := range records[:min(len(records), maxCandidates)] {
		r.Candidates = append(r.Candidates, candidate{a.key.DB + ":" + a.key.ID, a.Heading()})
	}
	return r
}

// Report gathers the distinct headings that were left, in bounded memory.
type Report struct {
	limit     int
	rows      map[rowKey]*row
	byHeading spill.Sorter[*row]
}

// NewReport returns an empty report, which must be closed.
func NewReport() *Report {
	return &Report{limit: rowsInMemory, rows: map[rowKey]*row{}, byHeading: spill.Sorter[*row]{
		Compare: func(a, b *row) int { return a.Key.compare(b.Key) },
	}}
}

// Close frees the report's temporary file.
func (r *Report) Close() { r.byHeading.Close() }

func (r *Report) add(left *row) error {
	if known := r.rows[left.Key]; known != nil {
		known.Count++
		return nil
	}
	left.Key.System = strings.Clone(left.Key.System) // which would keep its whole book in memory
	if r.rows[left.Key] = left; len(r.rows) < r.limit {
		return nil
	}
	defer clear(r.rows)
	return r.byHeading.Spill(slices.Collect(maps.Values(r.rows)))
}

// Write writes the titles and a row for each heading, the commonest first. It
// returns the number of headings.
func (r *Report) Write(w sheet.RowWriter) (headings int, err error) {
	byCount := spill.Sorter[*row]{Compare: func(a, b *row) int { return cmp.Compare(b.Count, a.Count) }}
	defer byCount.Close()
	var rows []*row
	for next, err := range r.byHeading.Sorted(slices.Collect(maps.Values(r.rows))) {
		if err != nil {
			return 0, err
		}
		if len(rows) > 0 && rows[len(rows)-1].Key == next.Key {
			rows[len(rows)-1].Count += next.Count
			continue
		}
		if len(rows) == r.limit {
			if err := byCount.Spill(rows); err != nil {
				return 0, err
			}
			rows = rows[:0]
		}
		rows = append(rows, next)
		headings++
	}

	titles := []string{headingColumn, "count", choiceColumn}
	for _, letter := range candidateLetters {
		titles = append(titles, "candidate_"+string(letter), idColumn+string(letter))
	}
	if err := w.Write(append(titles, "reason", "example_title", entityColumn, systemColumn)); err != nil {
		return 0, err
	}
	for next, err := range byCount.Sorted(rows) {
		if err == nil {
			err = w.Write(next.cells())
		}
		if err != nil {
			return 0, err
		}
	}
	return headings, w.Flush()
}

func (r *row) cells() []string {
	cells := []string{r.Key.Heading, strconv.Itoa(r.Count), ""}
	for _, c := range append(r.Candidates, make([]candidate, maxCandidates-len(r.Candidates))...) {
		cells = append(cells, c.Heading, c.ID)
	}
	return append(cells, string(r.Reason), r.Title, string(r.Key.Entity), r.Key.System)
}
