package store

import (
	"context"
	"encoding/binary"
	"fmt"
	"slices"

	bolt "go.etcd.io/bbolt"

	"github.com/kazalka/kazalka/index/internal/mapping"
)

// Census is what a sound store holds.
type Census struct {
	Records int
	// Versions include the earlier ones, and those that drop a record.
	Versions int
	Bytes    int64
}

// Verify reads everything, and gives [ErrDamaged] unless it is as it was written.
func (s *Store) Verify(ctx context.Context) (Census, error) {
	if s.displaced() { // a backup does not ask, since it is the way to save what is here
		return Census{}, fmt.Errorf("%w: its file was deleted or replaced while in use; make a backup before the server stops", ErrDamaged)
	}
	return s.verified(ctx, func(*bolt.Tx) error { return nil })
}

// verified calls fn with a snapshot, if that is sound.
func (s *Store) verified(ctx context.Context, fn func(*bolt.Tx) error) (census Census, err error) {
	err = s.inspect(func(btx *bolt.Tx, p *pages) error {
		p.checkFreelist()
		if version, err := versionOf(btx); err != nil || version != formatVersion {
			panic(damagef("its format version has been overwritten"))
		}
		tx := s.newTx(btx)
		tx.checkTables(func(string) bool { return true })
		if census, err = tx.checkRecords(ctx); err != nil {
			return err
		}
		return fn(btx)
	})
	return census, err
}

// checkTables tests the header's total, and every checksum of the chosen tables.
func (tx *Tx) checkTables(chosen func(name string) bool) {
	defer mapping.Release(tx.bolt)
	if sumOfTotals(tx.bolt) != tx.header.total {
		panic(damagef("its tables do not add up to its total"))
	}
	for _, name := range tableNames(tx.bolt) {
		if !chosen(name) {
			continue
		}
		t, sum := tx.table(name), uint64(0)
		cursor := t.bucket.Cursor()
		for key, stored := cursor.First(); key != nil; key, stored = cursor.Next() {
			sum += binary.BigEndian.Uint64(stored[len(t.checked(key, stored)):])
			tx.passed(len(stored))
		}
		if sum != t.Total() {
			panic(damagef("its table %q has a stale or missing page", name))
		}
	}
}

// checkRecords tests what checksums cannot: that the tables agree.
func (tx *Tx) checkRecords(ctx context.Context) (Census, error) {
	census, numbers, counts := Census{Bytes: tx.bolt.Size()}, uint32(0), map[string]int{}
	for e := range tx.log.between(0, tx.Seq()) {
		c := e.change()
		if _, err := c.Record(); err != nil {
			return census, err
		}
		if census.Versions++; census.Versions%4096 == 0 && ctx.Err() != nil {
			return census, ctx.Err()
		}
		if tx.latest.seq(c.Number) != c.Seq {
			continue
		}
		if !slices.Contains(slices.Collect(tx.ids.candidates(c.DB, c.ID)), c.Number) {
			panic(damagef("record %s of %s cannot be found by its id", c.ID, c.DB))
		}
		if numbers++; !c.Dropped() {
			census.Records++
			counts[c.DB]++
		}
	}
	if numbers != tx.LastNumber() {
		panic(damagef("its log has %d of %d records", numbers, tx.LastNumber()))
	}
	for _, d := range tx.databases() {
		if counts[d.Name] != d.Records {
			panic(damagef("the database %s has %d of %d records", d.Name, counts[d.Name], d.Records))
		}
	}
	return census, nil
}
