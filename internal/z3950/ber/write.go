package ber

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

const (
	constructedBit = 0x20
	longTag        = 0x1f
	// more marks a byte of a tag that is not the last, and the long form of a length.
	more = 0x80
)

// Append adds the value's encoding, with definite lengths.
func (v Value) Append(dst []byte) []byte {
	if !v.Exists() {
		return dst
	}
	dst = v.appendTag(dst)
	start := len(dst)
	dst = append(dst, v.content...)
	for _, child := range v.Children {
		dst = child.Append(dst)
	}
	return slices.Insert(dst, start, encodeLength(len(dst)-start)...)
}

func (v Value) appendTag(dst []byte) []byte {
	first, number := byte(v.Tag>>classShift^classFlip)<<6, uint32(v.Tag)&(1<<classShift-1)
	if v.form == constructed {
		first |= constructedBit
	}
	if number < longTag {
		return append(dst, first|byte(number))
	}
	dst = append(dst, first|longTag)
	for shift := (bits.Len32(number) - 1) / 7 * 7; shift > 0; shift -= 7 {
		dst = append(dst, more|byte(number>>shift))
	}
	return append(dst, byte(number)&^more)
}

func encodeLength(n int) []byte {
	if n < more {
		return []byte{byte(n)}
	}
	size := (bits.Len(uint(n)) + 7) / 8
	return append([]byte{more | byte(size)}, binary.BigEndian.AppendUint64(nil, uint64(n))[8-size:]...)
}
