package store

import (
	"encoding/binary"
	"iter"
	"maps"
	"slices"

	"github.com/cespare/xxhash/v2"
)

// Ids are hashed, since a B-tree of ids that arrive shuffled would rewrite a
// page for each. A row of the table ids has a cell for each id in its shard: the
// fingerprint (2) and the record's number (4). The shard is the top 14 bits, and
// the fingerprint the low 16, of the XXH64 of the database's name, a zero byte
// and the id. A fingerprint only proposes a number; the log confirms it.
const (
	shardBits = 14
	shards    = 1 << shardBits
	cellSize  = 6
)

// ids is a transaction's view of that table. New cells wait for flush.
type ids struct {
	table *Table
	// stored has the rows that a writer has read, as it may ask for each often.
	stored, added map[uint32][]byte
}

func hashID(db, id string) (shard uint32, fingerprint uint16) {
	var buf [128]byte
	h := xxhash.Sum64(append(append(append(buf[:0], db...), 0), id...))
	return uint32(h >> (64 - shardBits)), uint16(h)
}

// candidates yields the numbers that the id may have.
func (x *ids) candidates(db, id string) iter.Seq[uint32] {
	return func(yield func(uint32) bool) {
		shard, fingerprint := hashID(db, id)
		for _, row := range [...][]byte{x.row(shard), x.added[shard]} {
			for ; len(row) >= cellSize; row = row[cellSize:] {
				if binary.BigEndian.Uint16(row) == fingerprint && !yield(binary.BigEndian.Uint32(row[2:])) {
					return
				}
			}
		}
	}
}

func (x *ids) row(shard uint32) []byte {
	row, ok := x.stored[shard]
	if !ok {
		if x.stored == nil {
			x.stored = make(map[uint32][]byte)
		}
		row = x.table.get(key32(shard))
		x.stored[shard] = row
	}
	return row
}

func (x *ids) add(db, id string, number uint32) {
	if x.added == nil {
		x.added = make(map[uint32][]byte)
	}
	shard, fingerprint := hashID(db, id)
	x.added[shard] = binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint16(x.added[shard], fingerprint), number)
}

func (x *ids) flush() error {
	edited := x.added
	// When most pages would be split in two, it is as quick to write the table
	// afresh, in full ones.
	if len(x.added) > shards/8 {
		for shard := range uint32(shards) {
			x.row(shard)
		}
		if err := x.table.Clear(); err != nil {
			return err
		}
		edited = x.stored
		defer x.table.pack()
	}
	var value []byte
	for _, shard := range slices.Sorted(maps.Keys(edited)) {
		if value = append(append(value[:0], x.row(shard)...), x.added[shard]...); len(value) == 0 {
			continue
		}
		if err := x.table.set(key32(shard), value); err != nil {
			return err
		}
	}
	return nil
}
