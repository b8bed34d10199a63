package index

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"slices"
	"strings"

	bolt "go.etcd.io/bbolt"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index/internal/pieces"
	"github.com/kazalka/kazalka/index/internal/sorted"
)

// Two sorted lists hold the access points, for browsing and for type-ahead.
// Each is divided into partitions, so that a filter costs nothing: a reader
// merges the partitions that it admits. Integers are big-endian.
//
//	filed   database (2), entity (1)             the partition
//	        filing key, 0x00, role (1)
//	        in a see-also reference, the start of its heading's key and 0x00
//	        place
//
//	starts  database (2), entity (1), rank (1)   the partition; rank 0 is weightiest,
//	                                             and direct order has the ranks from 8
//	        folded name, 0x00, marks (1)
//	        place
//
// A place is the record's number times 8, plus the point's up to 7, in three
// bytes, or four that begin with the bits 10, or five that begin with 11. A point
// from 7 on follows in two bytes more.
const (
	filedPrefix  = 3
	startsPrefix = 4
	laterPoint   = 7

	maxFilingKey = 200
	maxStart     = 60
	// elementEnd sorts before the space between words, so that "Kos, Živa"
	// files before "Kos Lah, Ana".
	elementEnd = 0x01
)

func appendPartition(dst []byte, c *Card) []byte {
	return append(binary.BigEndian.AppendUint16(dst, uint16(c.db)), byte(codeOf(entityCodes, c.Entity)))
}

func appendPlace(dst []byte, record uint32, point int) []byte {
	switch n := uint64(record)<<3 | uint64(min(point, laterPoint)); {
	case n < 1<<23:
		dst = append(dst, byte(n>>16), byte(n>>8), byte(n))
	case n < 1<<30:
		dst = binary.BigEndian.AppendUint32(dst, 0b10<<30|uint32(n))
	default:
		dst = binary.BigEndian.AppendUint32(append(dst, 0b11<<6|byte(n>>32)), uint32(n))
	}
	if point >= laterPoint {
		dst = binary.BigEndian.AppendUint16(dst, uint16(point))
	}
	return dst
}

// Place names an access point.
type Place struct {
	Record uint32
	Point  int
}

func readPlace(stored []byte) Place {
	n, size := uint64(stored[0]), 3
	if n >= 0x80 {
		n, size = n&0x3f, 2+int(n>>6)
	}
	for _, b := range stored[1:size] {
		n = n<<8 | uint64(b)
	}
	if len(stored) > size {
		return Place{uint32(n >> 3), int(binary.BigEndian.Uint16(stored[size:]))}
	}
	return Place{uint32(n >> 3), int(n & laterPoint)}
}

// filedPlace reads an entry of the alphabetical list, less its partition.
func filedPlace(key []byte) Place {
	rest := key[bytes.IndexByte(key, 0)+1:]
	if Field(rest[0]) == RelatedField {
		rest = rest[bytes.IndexByte(rest, 0):]
	}
	return readPlace(rest[1:])
}

func (v Sieve) admitsPrefix(partition string) bool {
	return v.admitsPartition(int(partition[0])<<8|int(partition[1]), int(partition[2]))
}

// partitionsOf finds a list's partitions by leaping from each to the next.
func partitionsOf(list *bolt.Bucket, d *pieces.Dictionary, size int) (partitions []string) {
	for from := []byte{0}; ; {
		var cursor sorted.Cursor
		cursor.Seek(list.Cursor(), d, from)
		entry := cursor.Next()
		if entry == nil {
			slices.SortStableFunc(partitions, func(a, b string) int { return cmp.Compare(a[filedPrefix:], b[filedPrefix:]) })
			return partitions
		}
		partitions = append(partitions, string(entry[:size]))
		from = bytes.Clone(entry[:size])
		from[size-1]++
	}
}

// appendElement adds one element of a heading to the filing key that begins at
// start. A comma also ends an element, so that typed text files as parts do.
func appendElement(key []byte, start int, filing *analyzer.Filing, text string) []byte {
	for element := range strings.SplitSeq(text, ",") {
		before := len(key)
		if before > start {
			key = append(key, elementEnd)
		}
		empty := len(key)
		if key = filing.AppendKey(key, element); len(key) == empty {
			key = key[:before]
		}
	}
	return key[:min(len(key), start+maxFilingKey)]
}

func appendFiled(dst []byte, c *Card, n int, p *Point, filing *analyzer.Filing) []byte {
	dst = appendPartition(dst, c)
	start := len(dst)
	for _, part := range p.Parts {
		if part.Kind != comarc.NonSorting {
			dst = appendElement(dst, start, filing, p.Text[part.Start:part.End])
		}
	}
	dst = append(dst, 0, byte(FieldOf(p.Role)))
	if p.Role == comarc.Related {
		// One term has many see-also references: order them by where they lead.
		end := len(dst) + 16
		dst = filing.AppendKey(dst, c.Heading())
		dst = append(dst[:min(len(dst), end)], 0)
	}
	return appendPlace(dst, c.Number, n)
}

// Order is the order of a name's words in the type-ahead list.
type Order uint8

// The orders. Only a person's authorized form is also listed in direct order.
const (
	HeadingOrder Order = iota // Prešeren France
	DirectOrder               // France Prešeren
)

const ranks = MaxWeight + 1

// appendName appends the words of an access point's name, in an order. It adds
// none when the name is not listed in that order.
func appendName(name []*analyzer.Word, p *Point, words []analyzer.Word, order Order) []*analyzer.Word {
	if order == DirectOrder {
		if p.Role != comarc.Preferred || p.Entity != comarc.Person {
			return name
		}
		for i := range words {
			if p.KindOf(&words[i]) == comarc.Forenames {
				name = append(name, &words[i])
			}
		}
		if len(name) == 0 {
			return name
		}
	}
	for i := range words {
		if kind := p.KindOf(&words[i]); IsName(kind) && (order == HeadingOrder || kind != comarc.Forenames) {
			name = append(name, &words[i])
		}
	}
	return name
}

// appendStart makes the type-ahead entry of a name in one of its two foldings.
func appendStart(dst []byte, c *Card, n int, p *Point, name []*analyzer.Word, order Order, alt bool) []byte {
	// A variant ranks a step below the heading that it leads to.
	weight := max(0, c.Weight-bit(p.Role != comarc.Preferred))
	dst = append(appendPartition(dst, c), byte(int(order)*ranks+MaxWeight-weight))
	start := len(dst)
	for i, word := range name {
		if i > 0 {
			dst = append(dst, ' ')
		}
		if alt && word.Alt != "" {
			dst = append(dst, word.Alt...)
		} else {
			dst = append(dst, word.Folded...)
		}
	}
	marks, _ := name[0].Marks()
	return appendPlace(append(dst[:min(len(dst), start+maxStart)], 0, byte(marks)), c.Number, n)
}

// Start is an access point that begins with what was typed.
type Start struct {
	Place
	// Name is the folded name, valid until the reader is closed.
	Name   []byte
	Weight int
	// Marks are those of the first word.
	Marks analyzer.Marks
}

// Starting visits the names that begin with a folded text, partition by partition from
// the weightiest, each in alphabetical order. The visitor is told how many it
// has had from the partition, and returns false to go on to the next.
func (r *Reader) Starting(text string, order Order, sieve Sieve, visit func(s Start, nth int) bool) {
	r.StartingWhile(text, order, sieve, func(int) bool { return true }, visit)
}

// StartingWhile is [Reader.Starting], and stops before a partition whose weight is not wanted.
func (r *Reader) StartingWhile(text string, order Order, sieve Sieve, wanted func(weight int) bool, visit func(s Start, nth int) bool) {
	blocks := r.tx.Bucket([]byte(startsBucket)).Cursor()
	var cursor sorted.Cursor
	prefix := append(make([]byte, startsPrefix, 128), text[:min(len(text), maxStart)]...)
	for _, partition := range r.state.startsPartitions {
		rank := int(partition[filedPrefix])
		if Order(rank/ranks) != order || !sieve.admitsPrefix(partition) {
			continue
		}
		if !wanted(MaxWeight - rank%ranks) {
			return
		}
		copy(prefix, partition)
		cursor.Seek(blocks, r.state.dictionaries[startsPieces], prefix)
		for nth := 0; ; nth++ {
			entry := cursor.Next()
			if !bytes.HasPrefix(entry, prefix) {
				break
			}
			entry = entry[startsPrefix:]
			end := bytes.IndexByte(entry, 0)
			if !visit(Start{readPlace(entry[end+2:]), r.scratch.keep(entry[:end]), MaxWeight - rank%ranks, analyzer.Marks(entry[end+1])}, nth) {
				break
			}
		}
	}
}

// Filed is an entry of the alphabetical list.
type Filed struct {
	Place
	// Key is the entry's position, valid until the reader is closed.
	Key []byte
}

// FilingKey is where a typed text falls in the alphabetical list. The key of
// an entry that begins with the text begins with this key.
func (r *Reader) FilingKey(text string) []byte {
	filing, _ := r.derived.filings.Get().(*analyzer.Filing)
	defer r.derived.filings.Put(filing)
	return appendElement(nil, 0, filing, text)
}

// HeadingKey is the position of a record's authorized form in the alphabetical
// list, valid until the reader is closed.
func (r *Reader) HeadingKey(c *Card) []byte {
	filing, _ := r.derived.filings.Get().(*analyzer.Filing)
	defer r.derived.filings.Put(filing)
	var heading Point
	c.Point(0, &heading)
	r.scratch.card = appendFiled(r.scratch.card[:0], c, 0, &heading, filing)
	return r.scratch.keep(r.scratch.card[filedPrefix:])
}

// Filed visits the alphabetical list from a key on, or backward from just before
// it, until the visitor returns false. A sieve's record type is not applied.
func (r *Reader) Filed(from []byte, backward bool, sieve Sieve, visit func(Filed) bool) {
	type head struct {
		partition string
		cursor    sorted.Cursor
		key       []byte
	}
	advance := func(h *head) {
		var entry []byte
		if backward {
			entry = h.cursor.Prev()
		} else {
			entry = h.cursor.Next()
		}
		if h.key = nil; entry != nil && string(entry[:filedPrefix]) == h.partition {
			h.key = entry[filedPrefix:]
		}
	}
	list := r.tx.Bucket([]byte(filedBucket))
	var heads []*head
	for _, partition := range r.state.filedPartitions {
		if sieve.admitsPrefix(partition) {
			h := &head{partition: partition}
			h.cursor.Seek(list.Cursor(), r.state.dictionaries[filedPieces], append([]byte(partition), from...))
			advance(h)
			heads = append(heads, h)
		}
	}
	for {
		var next *head
		for _, h := range heads {
			if h.key != nil && (next == nil || bytes.Compare(h.key, next.key) < 0 != backward) {
				next = h
			}
		}
		if next == nil || !visit(Filed{filedPlace(next.key), r.scratch.keep(next.key)}) {
			return
		}
		advance(next)
	}
}
