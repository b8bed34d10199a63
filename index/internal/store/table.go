package store

import (
	"encoding/binary"
	"maps"
	"slices"

	"github.com/cespare/xxhash/v2"
	bolt "go.etcd.io/bbolt"
)

const (
	cellSize        = 8
	numbersPerChunk = 500 // fills a page
	shardBits       = 14
)

// table is a bucket whose values are rows of 8-byte cells. Many cells share a
// key because bbolt's cost is per key. Edited rows wait in memory for flush.
type table struct {
	bucket *bolt.Bucket
	edited map[uint32][]byte
}

func (t *table) row(key uint32) []byte {
	if row, ok := t.edited[key]; ok {
		return row
	}
	return t.bucket.Get(key32(key))
}

// edit returns a row that may be changed in place.
func (t *table) edit(key uint32) []byte {
	row, ok := t.edited[key]
	if !ok {
		stored := t.bucket.Get(key32(key))
		row = append(make([]byte, 0, len(stored)+len(stored)/16+8*cellSize), stored...)
		if t.edited == nil {
			t.edited = make(map[uint32][]byte)
		}
		t.edited[key] = row
	}
	return row
}

// add appends a cell to a row.
func (t *table) add(key uint32, value uint64) {
	row := binary.BigEndian.AppendUint64(t.edit(key), value)
	t.edited[key] = row
}

func (t *table) set(key uint32, cell int, value uint64) {
	binary.BigEndian.PutUint64(t.edit(key)[cell*cellSize:], value)
}

func (t *table) flush() error {
	t.bucket.FillPercent = 1
	for _, key := range slices.Sorted(maps.Keys(t.edited)) {
		if err := t.bucket.Put(key32(key), t.edited[key]); err != nil {
			return err
		}
	}
	return nil
}

// latestCell places a record's number in the table of latest versions.
func latestCell(number uint32) (chunk uint32, cell int) {
	return (number - 1) / numbersPerChunk, int((number - 1) % numbersPerChunk)
}

// hashID places an id in the table of ids.
func hashID(db, id string) (shard, fingerprint uint32) {
	var buf [128]byte
	h := xxhash.Sum64(append(append(append(buf[:0], db...), 0), id...))
	return uint32(h >> (64 - shardBits)), uint32(h)
}

func key32(n uint32) []byte { return binary.BigEndian.AppendUint32(make([]byte, 0, 4), n) }
func key64(n uint64) []byte { return binary.BigEndian.AppendUint64(make([]byte, 0, 8), n) }
