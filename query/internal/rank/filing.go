package rank

import (
	"bytes"
	"context"
	"slices"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query/internal/candidate"
	"github.com/kazalka/kazalka/query/internal/syntax"
)

// MaxFiled is the most matches that [Ranker.File] sorts, as it reads a card for each.
const MaxFiled = 200_000

// File is like [Ranker.Rank], but orders true and near matches alike as the
// alphabetical list does their headings. The set must have wanted [MaxFiled].
func (r *Ranker) File(ctx context.Context, reader *index.Reader, q *syntax.Question, set candidate.Set, backward bool, offset, limit int) (Ranking, error) {
	if set.Total > MaxFiled {
		return Ranking{}, syntax.Refuse(syntax.TooManyToSort, "the query finds %d records, and at most %d are sorted", set.Total, MaxFiled)
	}
	type entry struct {
		key       []byte
		candidate *candidate.Candidate
		match     *Match
	}
	r.reader, r.used, r.page = reader, 0, r.page[:0]
	var entries []entry
	for _, m := range r.near(q, set.Near) {
		if entries = append(entries, entry{key: reader.HeadingKey(&m.Card), match: m}); set.Facets != nil {
			set.Facets.Add(&m.Card)
		}
	}
	for i := range set.Matches {
		if i%4096 == 0 && ctx.Err() != nil {
			return Ranking{}, ctx.Err()
		}
		if card, ok := reader.Card(set.Matches[i].Live); ok {
			entries = append(entries, entry{key: reader.HeadingKey(&card), candidate: &set.Matches[i]})
		}
	}
	if slices.SortFunc(entries, func(e, f entry) int { return bytes.Compare(e.key, f.key) }); backward {
		slices.Reverse(entries)
	}
	for _, e := range entries[min(offset, len(entries)):min(offset+limit, len(entries))] {
		if e.match == nil {
			e.match = r.read(q, *e.candidate, nil)
		}
		if e.match != nil {
			r.page = append(r.page, e.match)
		}
	}
	return Ranking{Matches: r.page, Total: len(entries), Facets: set.Facets, Withdrawn: set.Withdrawn}, nil
}
