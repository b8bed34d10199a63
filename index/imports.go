package index

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/kazalka/kazalka/index/internal/store"
)

// The reasons why an import cannot be taken back.
var (
	ErrNoImport = store.ErrNoImport
	ErrUndone   = store.ErrUndone
)

// maxSparedIDs bounds a list that is meant to be read.
const maxSparedIDs = 1000

// Import is a load that changed records.
type Import struct {
	Number   uint64    `json:"number"`
	DB       string    `json:"db"`
	When     time.Time `json:"when"`
	Who      string    `json:"who"`
	What     string    `json:"what"`
	Added    int       `json:"added"`
	Replaced int       `json:"replaced"`
	Dropped  int       `json:"dropped"`
	// Undone is when it was taken back, if it was.
	Undone   time.Time `json:"undone,omitzero"`
	UndoneBy string    `json:"undoneBy,omitempty"`
}

// Reversal says what taking an import back did.
type Reversal struct {
	Import Import `json:"import"`
	// Restored records had been replaced or dropped, and Removed ones added.
	Restored int `json:"restored"`
	Removed  int `json:"removed"`
	// Spared records have been changed again since, and stay as they are.
	Spared int `json:"spared"`
	// SparedIDs are the first of those.
	SparedIDs []string `json:"sparedIds,omitempty"`
}

// Imports lists the imports that the history keeps, newest first.
func (ix *Index) Imports(ctx context.Context) ([]Import, error) {
	all := []Import{}
	err := ix.store.View(func(tx *store.Tx) error {
		for _, im := range slices.Backward(tx.Imports()) {
			all = append(all, importOf(im))
		}
		return ctx.Err()
	})
	return all, err
}

// UndoImport takes an import back, all at once: each record that it changed gets
// a new version, with the content and the amendment that it had before.
func (ix *Index) UndoImport(ctx context.Context, number uint64) (r Reversal, err error) {
	err = ix.Update(WithAuthor(ctx, "", fmt.Sprintf("import %d taken back", number)), func(tx *Tx) error {
		im, tally, err := tx.store.Undo(number, func(c store.Change) {
			if r.Spared++; r.Spared <= maxSparedIDs {
				r.SparedIDs = append(r.SparedIDs, c.ID)
			}
		})
		r.Import, r.Restored, r.Removed = importOf(im), tally.Added+tally.Replaced, tally.Dropped
		tx.offered = true
		return err
	})
	if err != nil {
		return Reversal{}, err
	}
	return r, nil
}

func importOf(im store.Import) Import {
	return Import{
		Number: im.Number, DB: im.DB, When: im.When, Who: im.Who, What: im.What,
		Added: im.Added, Replaced: im.Replaced, Dropped: im.Dropped, Undone: im.Undone, UndoneBy: im.UndoneBy,
	}
}
