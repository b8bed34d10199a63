package link

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/index"
)

// maxTitles is how many titles are kept for a record. They are the first in
// alphabetical order, so two records of one author tend to show the same.
const maxTitles = 5

// Use is what a catalogue makes of one authority record.
type Use struct {
	DB string `json:"db"`
	ID string `json:"id"`
	index.Use
}

// Uses counts the books that link to each authority record. Its zero value is ready.
type Uses struct{ byKey map[index.Key]index.Use }

// add counts a book once for each record, however many of its headings name that.
func (u *Uses) add(r result) {
	if u.byKey == nil {
		u.byKey = map[index.Key]index.Use{}
	}
	for i, o := range r.outcomes {
		if o.target == nil || slices.ContainsFunc(r.outcomes[:i], func(earlier outcome) bool { return earlier.target.is(o.target) }) {
			continue
		}
		use := u.byKey[o.target.key]
		use.Count++
		if at, found := slices.BinarySearchFunc(use.Titles, r.title, compareTitles); !found && at < maxTitles && r.title != "" {
			use.Titles = slices.Insert(use.Titles[:min(len(use.Titles), maxTitles-1)], at, r.title)
		}
		u.byKey[o.target.key] = use
	}
}

func compareTitles(a, b string) int { return strings.Compare(strings.ToLower(a), strings.ToLower(b)) }

// List returns the counts in the order of their keys.
func (u *Uses) List() []Use {
	list := make([]Use, 0, len(u.byKey))
	for k, use := range u.byKey {
		list = append(list, Use{k.DB, k.ID, use})
	}
	slices.SortFunc(list, func(a, b Use) int { return cmp.Or(cmp.Compare(a.DB, b.DB), cmp.Compare(a.ID, b.ID)) })
	return list
}

// StoreUses replaces a database's counts, or all when db is "", in one step.
func StoreUses(ctx context.Context, ix *index.Index, db string, uses []Use) error {
	if db != "" && !ix.HasDatabase(db) {
		return fmt.Errorf("%w: there is no database %.80q", index.ErrInvalid, db)
	}
	for _, use := range uses {
		if db != "" && use.DB != db || !ix.HasDatabase(use.DB) || use.ID == "" || len(use.Titles) > maxTitles {
			return fmt.Errorf("%w: the count of %.80q in %.80q needs a database that is being counted, an id, and at most %d titles",
				index.ErrInvalid, use.ID, use.DB, maxTitles)
		}
	}
	return ix.Update(ctx, func(tx *index.Tx) error {
		if err := tx.ClearUses(db); err != nil {
			return err
		}
		return tx.SetUses(func(yield func(index.Key, index.Use) bool) {
			for _, use := range uses {
				if !yield(index.Key{DB: use.DB, ID: use.ID}, use.Use) {
					return
				}
			}
		})
	})
}
