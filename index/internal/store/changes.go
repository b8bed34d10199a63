package store

import (
	"encoding/binary"

	"github.com/kazalka/kazalka/index/internal/mapping"
)

const (
	// scanBytes ends a scan early, so that large records cannot swell it.
	scanBytes = 16 << 20
	// residentBytes is how much of the file scans may keep in memory.
	residentBytes = 16 << 20
)

// Seq is the sequence number of the last write.
func (s *Store) Seq() (seq uint64, err error) {
	err = s.View(func(tx *Tx) error { seq = tx.Seq(); return nil })
	return seq, err
}

// Number returns the number of a record that is stored or once was.
func (s *Store) Number(db, id string) (number uint32, found bool, err error) {
	err = s.View(func(tx *Tx) error {
		c, err := tx.Find(db, id)
		number = c.Number
		return err
	})
	return number, number != 0, err
}

// Changes returns the latest version of each record that changed after a
// sequence number, in the order of the writes. It may return fewer than limit;
// only an empty answer means that there are no more.
func (s *Store) Changes(after uint64, limit int) (changes []Change, err error) {
	err = s.View(func(tx *Tx) error {
		changes = make([]Change, 0, min(uint64(limit), tx.Seq()-min(after, tx.Seq()), 1<<16))
		size, cursor := 0, tx.log.Cursor()
		for key, entry := cursor.Seek(key64(after + 1)); key != nil && len(changes) < limit && size < scanBytes; key, entry = cursor.Next() {
			c, err := decodeEntry(binary.BigEndian.Uint64(key), entry)
			if err != nil {
				return err
			}
			changes, size = append(changes, c), size+len(entry)
		}
		s.Scanned(tx, size)
		return nil
	})
	return changes, err
}

// Numbered is like [Store.Changes], but goes by number: in the order in which
// the records first arrived, and never meeting one twice.
func (s *Store) Numbered(after uint32, limit int) (changes []Change, err error) {
	err = s.View(func(tx *Tx) error {
		size := 0
		for n := after + 1; n <= tx.LastNumber() && len(changes) < limit && size < scanBytes; n++ {
			c, err := tx.Latest(n)
			if err != nil {
				return err
			}
			changes, size = append(changes, c), size+len(c.encoded)
		}
		s.Scanned(tx, size)
		return nil
	})
	return changes, err
}

// Scanned notes that tx has passed over size bytes of records, once only. A
// walk through the store would otherwise end with all of it resident.
func (s *Store) Scanned(tx *Tx, size int) {
	if s.scanned.Add(int64(size)) > residentBytes {
		s.scanned.Store(0)
		mapping.Release(tx.bolt)
	}
}

// BatchSize is how many bytes of new records are best written together. A large
// batch rewrites the whole table of ids, so it should not be the smaller.
func (tx *Tx) BatchSize() int { return min(max(int(tx.LastNumber())*cellSize, 8<<20), 64<<20) }
