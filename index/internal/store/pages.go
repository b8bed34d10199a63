package store

import (
	"bytes"
	"encoding/binary"
	"hash/fnv"
	"slices"
	"sync"

	bolt "go.etcd.io/bbolt"
)

// bbolt trusts its pages: a stale one can lead it in a circle, or have it write
// over data. Its own check dies of the faults that it should report, and reads
// every value. So this file follows its layout, which is in the machine's own
// byte order:
//
//	page     = id(8) kind(2) count(2) overflow(4) ...
//	meta     = ... freelist(8) pages(8) transaction(8) FNV-1a(8)    pages 0 and 1
//	branch   = ... (keyOffset(4) keySize(4) child(8))*
//	leaf     = ... (flags(4) keyOffset(4) keySize(4) valueSize(4))*
//	freelist = ... id(8)*            a count of 0xffff stands in the first id
//
// An offset is from its own element, and a value follows its key. A bucket's
// value begins with its root page, or with 0 when it lies within that value.
const (
	pageHeaderSize, elementSize = 16, 16

	branchPage, leafPage, freelistPage = 0x01, 0x02, 0x10

	metaFreelistAt, metaTransactionAt, metaChecksumAt = 48, 64, 72
)

var native = binary.NativeEndian

// pages are those of one snapshot.
type pages struct {
	*file
	size     uint64
	freelist uint64
	claimed  []bool
}

// inspect calls fn with a snapshot whose pages are known to form a tree.
func (s *Store) inspect(fn func(*bolt.Tx, *pages) error) error {
	s.writing.Lock() // the next commits write over the meta pages
	unlock := sync.OnceFunc(s.writing.Unlock)
	defer unlock()
	info, err := s.raw.Stat()
	if err != nil {
		return err
	}
	btx, err := s.begin(false)
	if err != nil {
		return err
	}
	defer btx.Rollback() //nolint:errcheck // it only reads
	return guard(func() error {
		if info.Size() < btx.Size() {
			panic(damagef("its file has %d of %d bytes", info.Size(), btx.Size()))
		}
		s.checkCurrent(btx.ID())
		p := s.pagesOf(btx)
		unlock()
		p.checkTree(uint64(btx.Cursor().Bucket().Root()), nil, true)
		return fn(btx, p)
	})
}

func (f *file) pagesOf(btx *bolt.Tx) *pages {
	p := &pages{file: f, size: uint64(f.db.Info().PageSize)}
	p.claimed = make([]bool, uint64(btx.Size())/p.size)
	for id := range uint64(2) {
		meta, sum := make([]byte, metaChecksumAt+8), fnv.New64a()
		_, _ = f.raw.ReadAt(meta, int64(id*p.size)) // one of the two will do
		sum.Write(meta[pageHeaderSize:metaChecksumAt])
		if sum.Sum64() == native.Uint64(meta[metaChecksumAt:]) && native.Uint64(meta[metaTransactionAt:]) == uint64(btx.ID()) {
			p.freelist = native.Uint64(meta[metaFreelistAt:])
		}
		p.mark(id)
	}
	return p
}

// checkTree claims a page and those under it. Its first key must be the one that
// its parent has for it.
func (p *pages) checkTree(id uint64, firstKey []byte, ofBuckets bool) {
	page := p.claim(id)
	keyAt := uint64(0)
	if page.kind == leafPage {
		keyAt = 4
	} else if page.kind != branchPage || page.count == 0 {
		panic(damagef("page %d is of the wrong kind", id))
	}
	count := page.count
	if page.kind == leafPage && !ofBuckets {
		count = min(count, 1) // the checksums answer for the rest
	}
	for at := uint64(pageHeaderSize); at < pageHeaderSize+count*elementSize; at += elementSize {
		element := page.read(at, elementSize)
		start, size := at+uint64(native.Uint32(element[keyAt:])), uint64(native.Uint32(element[keyAt+4:]))
		key := page.read(start, size)
		if at == pageHeaderSize && firstKey != nil && !bytes.Equal(key, firstKey) {
			panic(damagef("page %d is not the one that its parent names", id))
		}
		if page.kind == branchPage {
			p.checkTree(native.Uint64(element[8:]), key, ofBuckets)
		} else if ofBuckets {
			p.checkBucket(page, start+size)
		}
	}
}

func (p *pages) checkBucket(parent page, at uint64) {
	const bucketHeaderSize = 16
	if root := native.Uint64(parent.read(at, 8)); root != 0 {
		p.checkTree(root, nil, false)
	} else if native.Uint16(parent.read(at+bucketHeaderSize+8, 2)) != leafPage {
		panic(damagef("page %d holds a table of the wrong kind", parent.id))
	}
}

// checkFreelist follows checkTree: the pages that it left are the free ones.
func (p *pages) checkFreelist() {
	page := p.claim(p.freelist)
	if page.kind != freelistPage {
		panic(damagef("page %d is not the list of free pages", page.id))
	}
	at, count := uint64(pageHeaderSize), page.count
	if count == 0xffff {
		at, count = at+8, min(native.Uint64(page.read(at, 8)), uint64(len(p.claimed)))
	}
	for id := range slices.Chunk(page.read(at, 8*count), 8) {
		p.mark(native.Uint64(id))
	}
	if lost := slices.Index(p.claimed, false); lost >= 0 {
		panic(damagef("page %d is neither in use nor free", lost))
	}
}

func (p *pages) mark(id uint64) {
	if id >= uint64(len(p.claimed)) || p.claimed[id] {
		panic(damagef("page %d is beyond its end, or has two uses", id))
	}
	p.claimed[id] = true
}

// page is a page together with those that it overflows into.
type page struct {
	*pages
	id, kind, count, length uint64
}

func (p *pages) claim(id uint64) page {
	p.mark(id)
	pg := page{pages: p, id: id, length: p.size}
	header := pg.read(0, pageHeaderSize)
	if native.Uint64(header) != id {
		panic(damagef("page %d has been overwritten", id))
	}
	pg.kind, pg.count = uint64(native.Uint16(header[8:])), uint64(native.Uint16(header[10:]))
	for n := range uint64(native.Uint32(header[12:])) {
		p.mark(id + 1 + n)
		pg.length += p.size
	}
	return pg
}

func (p page) read(at, size uint64) []byte {
	if at+size > p.length {
		panic(damagef("page %d points beyond itself", p.id))
	}
	data := make([]byte, size)
	if _, err := p.raw.ReadAt(data, int64(p.id*p.size+at)); err != nil {
		panic(damagef("page %d cannot be read: %v", p.id, err))
	}
	return data
}
