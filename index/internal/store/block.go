package store

import (
	"encoding/binary"
	"iter"
	"sync"

	"github.com/klauspost/compress/zstd"
)

// A record is too short to compress alone, so the log is in blocks:
//
//	block = after Zstandard(entry*)
//	entry = seqStep numberStep change:text
//
// A block holds what is left of the versions from after+1 to its key, and after
// is the key of the block before it. The steps are from the entry before, or
// from 0; numberStep is a signed varint.
const (
	// blockSize, before compression, weighs disk against the time to read one record.
	blockSize = 8 << 10
	// packedSize is what a block should come to, so that five fill a page.
	packedSize = pageSize/5 - 120
)

// The options are valid, so there are no errors.
var (
	compressor = sync.OnceValue(func() *zstd.Encoder {
		e, _ := zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithAllLitEntropyCompression(true),
			zstd.WithEncoderCRC(false), zstd.WithEncoderConcurrency(1), zstd.WithWindowSize(64<<10), zstd.WithLowerEncoderMem(true))
		return e
	})
	decompressor = sync.OnceValue(func() *zstd.Decoder {
		d, _ := zstd.NewReader(nil, zstd.WithDecoderConcurrency(0))
		return d
	})
)

// block is a block of the log, uncompressed.
type block struct {
	after, last uint64
	data        []byte
	// end is the entry that was added last.
	end entry
}

// entry is a version in a block, whose memory it shares.
type entry struct {
	seq    uint64
	number uint32
	body   []byte
}

func (b *block) covers(seq uint64) bool { return b.after < seq && seq <= b.last }

func (b *block) add(e entry) {
	b.data = binary.AppendUvarint(b.data, e.seq-b.end.seq)
	b.data = binary.AppendVarint(b.data, int64(e.number)-int64(b.end.number))
	b.data = append(binary.AppendUvarint(b.data, uint64(len(e.body))), e.body...)
	b.end, b.last = entry{seq: e.seq, number: e.number}, max(b.last, e.seq)
}

func (b *block) entries() iter.Seq[entry] {
	return func(yield func(entry) bool) {
		var e entry
		for rest := b.data; len(rest) > 0; {
			seqStep, i := binary.Uvarint(rest)
			numberStep, j := binary.Varint(rest[max(i, 0):])
			size, k := binary.Uvarint(rest[max(i, 0)+max(j, 0):])
			if i <= 0 || j <= 0 || k <= 0 || size > uint64(len(rest)-i-j-k) {
				panic(damagef("block %d of its log is cut short", b.last))
			}
			rest = rest[i+j+k:]
			e, rest = entry{e.seq + seqStep, e.number + uint32(numberStep), rest[:size]}, rest[size:]
			if !yield(e) {
				return
			}
		}
	}
}

func (b *block) encode(dst []byte) []byte {
	return compressor().EncodeAll(b.data, binary.AppendUvarint(dst, b.after))
}

// decode reuses the block's memory.
func (b *block) decode(key, value []byte) {
	after, n := binary.Uvarint(value)
	data, err := decompressor().DecodeAll(value[max(n, 0):], b.data[:0])
	if err != nil || n <= 0 || len(key) != 8 {
		panic(damagef("block %x of its log cannot be read", key))
	}
	*b = block{after: after, last: binary.BigEndian.Uint64(key), data: data}
}
