package ber

import (
	"crypto/x509"
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
)

// A Tag is a class and a number. A plain number is context-specific, as [20] is in ASN.1.
type Tag uint32

// The class is kept in the top two bits, with the one for context-specific flipped.
const (
	classShift = 30
	classFlip  = 2
	universal  = Tag(classFlip) << classShift
)

// The universal tags.
const (
	Integer          = universal | 2
	ObjectIdentifier = universal | 6
	External         = universal | 8
	Sequence         = universal | 16
	VisibleString    = universal | 26
	GeneralString    = universal | 27
)

// A Value is primitive or constructed. The zero Value stands for an absent one:
// it has no content, and is left out when written.
type Value struct {
	Tag      Tag
	Children []Value
	content  []byte
	form     form
}

type form uint8

const (
	absent form = iota
	primitive
	constructed
)

// New makes a constructed value.
func New(tag Tag, children ...Value) Value {
	present := slices.DeleteFunc(slices.Clone(children), func(v Value) bool { return !v.Exists() })
	return Value{Tag: tag, Children: present, form: constructed}
}

// String makes a string of any type, or with "" a NULL.
func String[T string | []byte](tag Tag, text T) Value {
	return Value{Tag: tag, content: []byte(text), form: primitive}
}

// Int makes an integer.
func Int(tag Tag, n int) Value {
	significant := bits.Len64(uint64(max(int64(n), ^int64(n))))
	return String(tag, binary.BigEndian.AppendUint64(nil, uint64(n))[7-significant/8:])
}

// Bool makes a Boolean.
func Bool(tag Tag, truth bool) Value {
	if truth {
		return Int(tag, -1)
	}
	return Int(tag, 0)
}

// Bits makes a bit string in which the numbered bits are set.
func Bits(tag Tag, set ...int) Value {
	content := []byte{0} // the number of unused bits
	for _, n := range set {
		for len(content) < 2+n/8 {
			content = append(content, 0)
		}
		content[1+n/8] |= 0x80 >> (n % 8)
	}
	return String(tag, content)
}

// OID makes an object identifier, which must be well formed, of its dotted spelling.
func OID(tag Tag, dotted string) Value {
	oid, err := x509.ParseOID(dotted)
	if err != nil {
		panic(err)
	}
	content, _ := oid.MarshalBinary() // never fails
	return String(tag, content)
}

// Exists is false of the zero Value.
func (v Value) Exists() bool { return v.form != absent }

// Get follows a path of tags down, taking the first child with each.
func (v Value) Get(path ...Tag) Value {
	for _, tag := range path {
		i := slices.IndexFunc(v.Children, func(child Value) bool { return child.Tag == tag })
		if i < 0 {
			return Value{}
		}
		v = v.Children[i]
	}
	return v
}

// First is the first child, which is what an explicit tag or a CHOICE holds.
func (v Value) First() Value {
	if len(v.Children) == 0 {
		return Value{}
	}
	return v.Children[0]
}

// Text reads a string, which may have been sent in pieces.
func (v Value) Text() string { return string(v.appendText(nil)) }

func (v Value) appendText(text []byte) []byte {
	for _, piece := range v.Children {
		text = piece.appendText(text)
	}
	return append(text, v.content...)
}

// Int reads an integer. One beyond 32 bits reads as the nearest within them.
func (v Value) Int() int {
	var n int64
	for i, b := range v.content {
		if i == 0 {
			n = int64(int8(b))
		} else {
			n = max(min(n<<8|int64(b), math.MaxInt32), math.MinInt32)
		}
	}
	return int(n)
}

// Bool reads a Boolean.
func (v Value) Bool() bool { return v.Int() != 0 }

// Bit reads one bit of a bit string.
func (v Value) Bit(n int) bool {
	return 1+n/8 < len(v.content) && v.content[1+n/8]&(0x80>>(n%8)) != 0
}

// OID reads an object identifier in its dotted spelling, or "" if it is malformed.
func (v Value) OID() string {
	const longest = 64
	var oid x509.OID
	if len(v.content) > longest || oid.UnmarshalBinary(v.content) != nil {
		return ""
	}
	return oid.String()
}
