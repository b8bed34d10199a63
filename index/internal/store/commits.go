package store

import (
	"encoding/binary"
	"sort"
	"sync"
	"time"
)

// Commit says how the versions of one transaction came about. It is stored under
// the last of their seqs, in the terms of encoding.go, as
//
//	commit = nanosecondsSince1970 import who:text what:text
type Commit struct {
	// When is never before that of an earlier commit.
	When      time.Time
	Who, What string
	// Import is the number of the import that it was part of, or 0.
	Import uint64

	after, last uint64
}

// Sign says who is writing, and what they are doing.
func (tx *Tx) Sign(who, what string) { tx.own.Who, tx.own.What = who, what }

// CommitOf returns the commit that wrote a version.
func (tx *Tx) CommitOf(seq uint64) Commit {
	if seq > tx.own.after {
		own := tx.own
		own.When = tx.store.clock.now()
		return own
	}
	// Only the seqs from the one asked for are known to be the commit's.
	if c := tx.lastRead; c.after < seq && seq <= c.last {
		return c
	}
	key, value := tx.table(commitsTable).seek(key64(seq))
	d := decoder{rest: string(value)}
	c := Commit{When: time.Unix(0, int64(d.uint())).UTC(), Import: d.uint(), Who: d.text(), What: d.text()}
	if d.failed || len(key) != 8 {
		panic(damagef("nothing says who wrote version %d", seq))
	}
	c.after, c.last = seq-1, binary.BigEndian.Uint64(key)
	tx.lastRead = c
	return c
}

// SeqBefore is the last seq that was written before t, or 0.
func (tx *Tx) SeqBefore(t time.Time) uint64 {
	return uint64(sort.Search(int(tx.Seq()), func(n int) bool { return !tx.CommitOf(uint64(n) + 1).When.Before(t) }))
}

func (tx *Tx) writeCommit(when time.Time) error {
	if tx.own.after > 0 {
		if earlier := tx.CommitOf(tx.own.after).When; when.Before(earlier) {
			when = earlier
		}
	}
	value := binary.AppendUvarint(binary.AppendUvarint(nil, uint64(when.UnixNano())), tx.own.Import)
	commits := tx.table(commitsTable)
	defer commits.pack()
	return commits.set(key64(tx.Seq()), appendText(appendText(value, tx.own.Who), tx.own.What))
}

// Settled returns a time such that every commit stamped before it can be read.
func (s *Store) Settled() time.Time {
	s.clock.Lock()
	defer s.clock.Unlock()
	if !s.clock.pending.IsZero() {
		return s.clock.pending
	}
	return s.clock.now()
}

// clock stamps commits, and knows the stamp of one that is on its way to disk.
type clock struct {
	sync.Mutex
	now     func() time.Time
	pending time.Time
}

func (c *clock) stamp() time.Time {
	c.Lock()
	defer c.Unlock()
	c.pending = c.now()
	return c.pending
}

func (c *clock) settle() {
	c.Lock()
	defer c.Unlock()
	c.pending = time.Time{}
}
