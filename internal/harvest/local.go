package harvest

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
)

// positionsTable has each [Position] in JSON, under the SHA-256 of its source's name.
const positionsTable = "harvest"

// Local is the [Store] of an index that this process has open.
type Local struct{ Index *index.Index }

// digest makes a key of a text of any length.
func digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return string(sum[:])
}

// HarvestPosition implements [Store].
func (l Local) HarvestPosition(_ context.Context, source string) (p Position, err error) {
	err = l.Index.View(func(tx *index.Tx) error {
		if stored := tx.Table(positionsTable).Get(digest(source)); stored != nil {
			return json.Unmarshal(stored, &p)
		}
		return nil
	})
	return p, err
}

// StoreHarvest implements [Store]. An item that cannot be used is refused, and
// the others are stored.
func (l Local) StoreHarvest(ctx context.Context, page Page) (s Summary, err error) {
	if page.DB != "" || !page.isExact() {
		if err := index.CheckName(page.DB); err != nil {
			return Summary{}, err
		}
	}
	position, err := json.Marshal(page.Position)
	if err != nil {
		return Summary{}, err
	}
	records := page.decode()
	err = l.Index.Update(index.WithAuthor(ctx, "", "harvest from "+page.URL), func(tx *index.Tx) error {
		w := pageWriter{tx: tx, page: page, summary: &s}
		for i, item := range page.Items {
			fault := records[i].err
			if fault == nil {
				if fault = w.apply(item, records[i].record); fault != nil && !errors.Is(fault, index.ErrInvalid) {
					return fault
				}
			}
			if fault != nil {
				s.add(Summary{Refused: 1, Refusals: []string{fmt.Sprintf("%.200s: %v", item.Identifier, fault)}})
			}
		}
		return tx.Table(positionsTable).Set(digest(page.Source), position)
	})
	if err != nil {
		return Summary{}, err
	}
	return s, nil
}

type pageWriter struct {
	tx      *index.Tx
	page    Page
	summary *Summary
}

// apply stores a record, or with nil a deletion, and counts the outcome.
func (w pageWriter) apply(item Item, r *comarc.Record) error {
	k, err := w.key(item, r)
	if err != nil {
		return err
	}
	before, err := w.tx.Record(k)
	if err != nil && !errors.Is(err, index.ErrNotFound) {
		return err
	}
	wasLive, version := IsLive(before.Record), w.tx.Version()
	switch {
	case r != nil:
		err = w.put(k.DB, r, before)
	case w.page.isExact():
		err = w.tx.Drop(k)
	case wasLive:
		err = w.tx.Delete(k)
	default:
		err = nil
	}
	switch {
	case err != nil:
	case w.tx.Version() == version, r == nil && before.Record == nil:
		w.summary.Unchanged++
	case before.Record == nil:
		w.summary.Added++
	case r == nil, wasLive && !IsLive(r):
		w.summary.Deleted++
	default:
		w.summary.Replaced++
	}
	return err
}

// put spares a cataloguer's amendment as an import does, except in a copy of a
// whole server: one that was restored from a backup has the source's amendments,
// which the source may since have taken back.
func (w pageWriter) put(db string, r *comarc.Record, before index.Stored) error {
	if before.Amended && w.page.DB == "" {
		return w.tx.Amend(db, r)
	}
	return w.tx.Put(db, r)
}

func (w pageWriter) key(item Item, r *comarc.Record) (index.Key, error) {
	if !w.page.isExact() {
		ids := identifiers{w.tx, w.page.DB}
		if r == nil {
			return ids.find(item.Identifier), nil
		}
		return index.Key{DB: w.page.DB, ID: r.ID()}, ids.note(item.Identifier, r.ID())
	}
	k, ok := ParseIdentifier(item.Identifier)
	if !ok || r != nil && r.ID() != k.ID {
		return k, fmt.Errorf("%w: the identifier is not the record's", index.ErrInvalid)
	}
	k.DB = cmp.Or(w.page.DB, k.DB)
	return k, nil
}

// IsLive reports whether there is a record, and it is not deleted, merged or split.
func IsLive(r *comarc.Record) bool {
	if r == nil {
		return false
	}
	a, err := comarc.Interpret(r)
	return err == nil && a.Status == comarc.Live
}
