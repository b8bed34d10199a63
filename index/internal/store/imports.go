package store

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"time"
)

// The reasons why an import cannot be taken back.
var (
	ErrNoImport = errors.New("no such import in the history")
	ErrUndone   = errors.New("the import has been taken back")
)

// Import is a load that changed records, in one transaction or many.
type Import struct {
	Number uint64    `json:"number"`
	DB     string    `json:"db"`
	When   time.Time `json:"when"`
	Who    string    `json:"who"`
	What   string    `json:"what"`
	Tally
	Undone   time.Time `json:"undone,omitzero"`
	UndoneBy string    `json:"undoneBy,omitempty"`
	// Its versions lie from After+1 to Last, among those of other writers.
	After uint64 `json:"after"`
	Last  uint64 `json:"last"`
}

// Imports lists the imports within the retention, oldest first.
func (tx *Tx) Imports() (all []Import) {
	for _, value := range tx.table(importsTable).from(nil) {
		all = append(all, decodeImport(value))
	}
	return all
}

// JoinImport counts all that the transaction has written as part of an import,
// and returns the import's number. That is 0 until it has changed something.
func (tx *Tx) JoinImport(number uint64, db string) (uint64, error) {
	const maxWhat = 500
	if !tx.wroteVersions() {
		return number, nil
	}
	im := Import{Number: tx.header.lastImport + 1, DB: db, When: tx.store.clock.now(), Who: tx.own.Who, What: tx.own.What, After: tx.own.after}
	if number != 0 {
		var err error
		if im, err = tx.importInForce(number); err != nil {
			return 0, err
		}
	}
	if !strings.HasSuffix(im.What, tx.own.What) && len(im.What) < maxWhat {
		im.What += "; " + tx.own.What
	}
	im.Tally = Tally{im.Added + tx.tally.Added, im.Replaced + tx.tally.Replaced, im.Dropped + tx.tally.Dropped}
	im.Last, tx.own.Import, tx.header.lastImport = tx.Seq(), im.Number, max(tx.header.lastImport, im.Number)
	return im.Number, tx.putImport(im)
}

// Undo gives each record that an import changed the content that it had before.
// One that has other content by now is left as it is, and passed to spared.
func (tx *Tx) Undo(number uint64, spared func(Change)) (Import, Tally, error) {
	im, err := tx.importInForce(number)
	if err != nil {
		return im, Tally{}, err
	}
	ofImport := func(seq uint64) bool { return seq > im.After && seq <= im.Last && tx.CommitOf(seq).Import == number }
	for e := range tx.log.between(im.After, im.Last) {
		if !ofImport(e.seq) {
			continue
		}
		current := tx.Latest(e.number)
		// The import may have written the record more than once.
		var left, before Change
		for c := range tx.Versions(current) {
			if imported := ofImport(c.Seq); imported && left.Seq == 0 {
				left = c
			} else if !imported && left.Seq != 0 {
				before = c
				break
			}
		}
		switch {
		case left.Seq != e.seq, current.content == before.content:
		case current.content != left.content:
			spared(current)
		default:
			if _, err := tx.write(current, before.content); err != nil {
				return im, Tally{}, err
			}
		}
	}
	im.Undone, im.UndoneBy = tx.store.clock.now(), tx.own.Who
	return im, tx.tally, tx.putImport(im)
}

func (tx *Tx) importInForce(number uint64) (Import, error) {
	value := tx.table(importsTable).get(key64(number))
	if value == nil {
		return Import{}, fmt.Errorf("import %d: %w", number, ErrNoImport)
	}
	im := decodeImport(value)
	if !im.Undone.IsZero() {
		return im, fmt.Errorf("import %d: %w", number, ErrUndone)
	}
	return im, nil
}

func (tx *Tx) putImport(im Import) error {
	value, err := json.Marshal(im)
	if err != nil {
		return err
	}
	return tx.table(importsTable).set(key64(im.Number), value)
}

// expireImports forgets those whose earlier versions are no longer all there.
func (tx *Tx) expireImports() error {
	imports := tx.table(importsTable)
	for key, value := range imports.from(nil) {
		if decodeImport(value).After >= tx.header.expired {
			break
		}
		if err := imports.set(key, nil); err != nil {
			return err
		}
	}
	return nil
}

func decodeImport(value []byte) (im Import) {
	if err := json.Unmarshal(value, &im); err != nil {
		panic(damagef("its list of imports cannot be read: %v", err))
	}
	return im
}
