package linkage

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/kazalka/kazalka/comarc"
)

// A form is a record's number above the place of one of its names. An entry is
// the high bits of a key above a form, so that sorting integers gathers the
// blocks; keys that collide only cost comparisons. A candidate is two forms.
const (
	// MaxRecords is the most records that a file may hold.
	MaxRecords = 1 << (formBits - nameBits)
	formBits   = 31
	formMask   = 1<<formBits - 1
)

const (
	neighbours = 3
	// entriesAtOnce, for each record, bounds the memory of a pass. One that makes
	// more goes through the file in several rounds, each for a share of the keys.
	entriesAtOnce = 3
	// bucketBits divide the entries into lists that are sorted side by side.
	bucketBits = 8
	// chunk is how many items a worker takes at a time.
	chunk = 1024
)

// inParallel calls do for each number below count, in chunks of a size.
func inParallel(ctx context.Context, workers, count, size int, do func(worker, i int)) {
	var next atomic.Int64
	var group sync.WaitGroup
	for worker := range min(workers, count/size+1) {
		group.Go(func() {
			for ctx.Err() == nil {
				end := int(next.Add(int64(size)))
				for i := end - size; i < min(end, count); i++ {
					do(worker, i)
				}
				if end >= count {
					return
				}
			}
		})
	}
	group.Wait()
}

// blocker is one worker's part in a pass.
type blocker struct {
	keyMaker
	buckets        [1 << bucketBits][]uint64
	entries, found []uint64
}

// eachKey visits the keys of a record, with the form that each is of.
func (f *File) eachKey(k *keyMaker, ps *pass, record int, visit func(key hash, form uint64)) {
	entity, makeKeys := f.summaries[record].entity, ps.phrase
	if entities[entity] == comarc.Person {
		makeKeys = ps.person
	}
	if makeKeys == nil {
		return
	}
	for i := range f.unpack(&k.profile, record).names {
		if n := &k.names[i]; len(n.words) > 0 && (ps.variants || !n.variant) {
			k.take(n)
			makeKeys(k)
			for j, key := range k.keys {
				if !slices.Contains(k.keys[max(0, j-neighbours):j], key) {
					visit(hash(entity).with(key), uint64(record<<nameBits|i))
				}
			}
		}
	}
}

// candidates returns the forms that share a key in a pass, in order.
//
// A key that many records share is too weak to make a pair likely, so a block
// beyond the pass's limit is dropped. In a tight pass each of its records meets
// its next few neighbours instead, which is enough to chain many copies into a
// group. Either way a record's comparisons are bounded, and the scan is linear.
func (f *File) candidates(ctx context.Context, ps *pass, blockers []blocker) []uint64 {
	const sampleStep, leastRoom = 61, 1 << 20
	entries := 0
	for record := 0; record < f.Len(); record += sampleStep {
		f.eachKey(&blockers[0].keyMaker, ps, record, func(hash, uint64) { entries += sampleStep })
	}
	rounds := uint32(entries/max(entriesAtOnce*f.Len(), leastRoom) + 1)
	for round := range rounds {
		inParallel(ctx, len(blockers), f.Len(), chunk, func(worker, record int) {
			b := &blockers[worker]
			f.eachKey(&b.keyMaker, ps, record, func(key hash, form uint64) {
				if bucket := &b.buckets[key%(1<<bucketBits)]; uint32(key>>bucketBits&0xffff)*rounds>>16 == round {
					*bucket = append(*bucket, uint64(key)&^formMask|form)
				}
			})
		})
		inParallel(ctx, len(blockers), 1<<bucketBits, 8, func(worker, bucket int) {
			b := &blockers[worker]
			b.entries = b.entries[:0]
			for i := range blockers {
				own := &blockers[i].buckets[bucket]
				b.entries, *own = append(b.entries, *own...), (*own)[:0]
			}
			slices.Sort(b.entries)
			b.found = f.appendBlocks(b.found, ps, slices.CompactFunc(b.entries, func(x, y uint64) bool { return x>>nameBits == y>>nameBits }))
		})
	}
	var found []uint64
	for i := range blockers {
		found, blockers[i].found = append(blockers[i].found, found...), nil
	}
	slices.Sort(found)
	return slices.Compact(found)
}

func (f *File) appendBlocks(found []uint64, ps *pass, entries []uint64) []uint64 {
	for len(entries) > 0 {
		size := 1
		for size < len(entries) && entries[size]>>formBits == entries[0]>>formBits {
			size++
		}
		block, reach := entries[:size], size
		if entries = entries[size:]; size > ps.limit {
			reach = neighbours * bit(ps.tight)
		}
		for i, first := range block {
			for _, second := range block[i+1 : min(size, i+1+reach)] {
				if a, b := first&formMask, second&formMask; f.summaries[a>>nameBits].admits(f.summaries[b>>nameBits], f.across) {
					found = append(found, a<<formBits|b)
				}
			}
		}
	}
	return found
}
