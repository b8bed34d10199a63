package reconcile

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
)

// sharpen adds the records that the clues lead to, ranks all by the clues, and
// decides the match anew.
func (s service) sharpen(ctx context.Context, r query.Request, clues []clue, found []contender) ([]contender, error) {
	found, err := s.addByYears(ctx, r, clues, found)
	for i := range clues {
		if err == nil && clues[i].date == nil {
			found, err = s.addByIdentifier(ctx, r, &clues[i], found)
		}
	}
	for i := range found {
		if err == nil {
			err = s.weigh(&found[i], clues)
		}
	}
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(found, func(a, b contender) int { return cmp.Compare(b.score, a.score) })

	// Only the best can be the match, and not if the clues suit another better.
	for i := range found {
		f := &found[i]
		f.Confident = i == 0 && f.conflicting == 0 && (f.Confident || f.singledOut && f.agreeing > 0) &&
			!slices.ContainsFunc(found[1:], func(rival contender) bool { return rival.conflicting == 0 && rival.agreeing > f.agreeing })
	}
	return found, nil
}

// addByYears leaves it to the search to say whether a name and its years are
// certain, as it does for "Novak, Janez 1950".
func (s service) addByYears(ctx context.Context, r query.Request, clues []clue, found []contender) ([]contender, error) {
	var years []string
	for _, c := range clues {
		if c.date != nil && len(c.values) == 1 && !strings.Contains(r.Text, c.values[0]) {
			years = append(years, strings.TrimLeft(c.values[0], "0"))
		}
	}
	if years == nil || len(found) == 0 {
		return found, nil
	}
	r.Text, r.Limit = r.Text+" "+strings.Join(years, " "), 1
	dated, err := s.Searcher.Search(ctx, r)
	if err != nil || len(dated.Hits) == 0 || !dated.Hits[0].Confident {
		return found, ignoreRefusal(err)
	}
	found, i := place(found, dated.Hits[0])
	if found[i].singledOut = true; found[i].nameScore == 0 {
		found[i].nameScore = min(dated.Hits[0].Score, found[0].nameScore)
	}
	return found, nil
}

// addByIdentifier singles out the only holder of an identifier, unless the name
// is someone else's: a wrong cell must not link a row silently.
func (s service) addByIdentifier(ctx context.Context, r query.Request, c *clue, found []contender) ([]contender, error) {
	for _, v := range c.values {
		holders, err := s.Searcher.Search(ctx, query.Request{
			Expr:   query.Clause{Scope: query.Identifiers, Mode: query.Whole, Text: strings.ReplaceAll(v, "*", " ")},
			Filter: r.Filter, Limit: defaultCandidates,
		})
		if ignoreRefusal(err) != nil {
			return nil, err
		}
		for _, h := range holders.Hits {
			k := index.Key{DB: h.DB, ID: h.ID}
			a, err := s.authority(k)
			if err != nil {
				return nil, err
			}
			if c.scheme == "" || c.holds(k, a) {
				found, _ = place(found, h)
				if !slices.Contains(c.holders, k) {
					c.holders = append(c.holders, k)
				}
			}
		}
	}
	for i, f := range found {
		if len(c.holders) == 1 && c.holders[0] == f.key() && f.Type == comarc.AuthorityRecord && (f.nameScore > 0 || r.Text == "") {
			found[i].singledOut = true
		}
		if r.Text == "" {
			found[i].nameScore = 100 // no name was given that it could fail to match
		}
	}
	return found, nil
}

// place finds a hit among the contenders, or adds it as one that the name did not find.
func place(found []contender, h query.Hit) ([]contender, int) {
	if i := slices.IndexFunc(found, func(f contender) bool { return f.DB == h.DB && f.ID == h.ID }); i >= 0 {
		return found, i
	}
	h.Confident = false
	return append(found, contender{Hit: h}), len(found)
}

func (s service) weigh(f *contender, clues []clue) error {
	a, err := s.authority(f.key())
	if err != nil {
		return err
	}
	// The name's score is taken for a probability, short of certain either way.
	name := float64(min(max(f.nameScore, 1), 95))
	odds := math.Log(name / (100 - name))
	for _, c := range clues {
		v := c.judge(f.key(), a)
		if odds += c.weight(v); v == agrees {
			f.agreeing++
		} else if v == conflicts {
			f.conflicting++
		}
	}
	f.score = math.Round(1e4/(1+math.Exp(-odds))) / 100
	return nil
}

// authority is empty for a record that has been dropped since it was found.
func (s service) authority(k index.Key) (*comarc.Authority, error) {
	stored, err := s.Index.Record(k)
	if errors.Is(err, index.ErrNotFound) {
		return &comarc.Authority{}, nil
	}
	if err != nil {
		return nil, err
	}
	return comarc.Interpret(stored.Record)
}

// ignoreRefusal lets a value that cannot be searched find nothing.
func ignoreRefusal(err error) error {
	if _, refused := errors.AsType[*query.Error](err); refused {
		return nil
	}
	return err
}
