package pieces

import bolt "go.etcd.io/bbolt"

const (
	// The first bytes from which a piece is a code of one, two and three bytes.
	oneByte, twoBytes, threeBytes = 16, 128, 248
	// The first codes that take two bytes, and three.
	firstOfTwo   = twoBytes - oneByte
	firstOfThree = firstOfTwo + (threeBytes-twoBytes)<<8
)

// Dictionary spells texts out. A later one reads all that an earlier one could.
// It is safe for concurrent use.
type Dictionary struct {
	text []byte
	// starts has the place in text of each piece, and then its end.
	starts []uint32
}

// Load reads a dictionary into memory. It panics on some kinds of damage.
func Load(bucket *bolt.Bucket) *Dictionary {
	d := &Dictionary{starts: []uint32{0}}
	cursor := bucket.Cursor()
	for _, rest := cursor.First(); rest != nil; _, rest = cursor.Next() {
		for len(rest) > 0 {
			end := 1 + int(rest[0])
			d.add(rest[1:end])
			rest = rest[end:]
		}
	}
	return d
}

func (d *Dictionary) add(piece []byte) {
	d.text = append(d.text, piece...)
	d.starts = append(d.starts, uint32(len(d.text)))
}

func (d *Dictionary) size() int { return len(d.starts) - 1 }

func (d *Dictionary) piece(code int) []byte { return d.text[d.starts[code]:d.starts[code+1]] }

// Spell appends the text of some written pieces.
func (d *Dictionary) Spell(dst, written []byte) []byte {
	for len(written) > 0 {
		switch first := int(written[0]); {
		case first < oneByte:
			dst, written = append(dst, written[1:first+2]...), written[first+2:]
		case first < twoBytes:
			dst, written = append(dst, d.piece(first-oneByte)...), written[1:]
		case first < threeBytes:
			dst, written = append(dst, d.piece(firstOfTwo+(first-twoBytes)<<8+int(written[1]))...), written[2:]
		default:
			dst, written = append(dst, d.piece(firstOfThree+(first-threeBytes)<<16+int(written[1])<<8+int(written[2]))...), written[3:]
		}
	}
	return dst
}

func appendCode(dst []byte, code int) []byte {
	if code < firstOfTwo {
		return append(dst, byte(oneByte+code))
	}
	if code < firstOfThree {
		code -= firstOfTwo
		return append(dst, byte(twoBytes+code>>8), byte(code))
	}
	code -= firstOfThree
	return append(dst, byte(threeBytes+code>>16), byte(code>>8), byte(code))
}
