package ber

import (
	"bufio"
	"errors"
	"fmt"
	"io"
)

// The causes for which a message is refused.
var (
	ErrMalformed = errors.New("the message is not well-formed BER")
	ErrTooLarge  = errors.New("the message is too large")
	ErrTooDeep   = errors.New("the message is nested too deep")
)

// Limits bound what one message can cost.
type Limits struct{ Bytes, Depth int }

// Read reads one value and nothing beyond it. Errors of the stream are passed on.
func Read(stream *bufio.Reader, limits Limits) (Value, error) {
	r := reader{stream: stream, limits: limits}
	return r.value(1)
}

type reader struct {
	stream *bufio.Reader
	limits Limits
	offset int
}

const (
	indefinite    = -1
	endOfContents = universal
)

func (r *reader) value(depth int) (Value, error) {
	v, err := r.tag()
	if err != nil {
		return Value{}, err
	}
	length, err := r.length()
	switch {
	case err != nil:
		return Value{}, err
	case v.form == constructed && depth >= r.limits.Depth:
		return Value{}, fmt.Errorf("%w: the limit is %d levels", ErrTooDeep, r.limits.Depth)
	case v.form == constructed:
		v.Children, err = r.children(length, depth+1)
		return v, err
	case length == indefinite:
		return Value{}, ErrMalformed
	}
	v.content = make([]byte, length)
	r.offset += length
	_, err = io.ReadFull(r.stream, v.content)
	return v, err
}

func (r *reader) children(length, depth int) (children []Value, err error) {
	end := r.offset + length
	for length == indefinite || r.offset < end {
		child, err := r.value(depth)
		switch {
		case err != nil:
			return nil, err
		case child.Tag == endOfContents && length == indefinite:
			return children, nil
		case child.Tag == endOfContents, length != indefinite && r.offset > end:
			return nil, ErrMalformed
		}
		children = append(children, child)
	}
	return children, nil
}

func (r *reader) tag() (Value, error) {
	first, err := r.byte()
	number := Tag(first & longTag)
	if number == longTag {
		number = 0
		for b := byte(more); err == nil && b&more != 0; number = number<<7 | Tag(b&^more) {
			if b, err = r.byte(); number >= 1<<(classShift-7) {
				return Value{}, ErrMalformed
			}
		}
	}
	v := Value{Tag: Tag(first>>6^classFlip)<<classShift | number, form: primitive}
	if first&constructedBit != 0 {
		v.form = constructed
	}
	return v, err
}

// length refuses a value that cannot fit before any of it is waited for.
func (r *reader) length() (int, error) {
	first, err := r.byte()
	if first == more {
		return indefinite, err
	}
	length := int64(first)
	if first > more {
		length = 0
		for i := first - more; i > 0 && err == nil && length <= int64(r.limits.Bytes); i-- {
			var b byte
			b, err = r.byte()
			length = length<<8 | int64(b)
		}
	}
	if err == nil && length > int64(r.limits.Bytes-r.offset) {
		err = r.tooLarge()
	}
	return int(length), err
}

func (r *reader) byte() (byte, error) {
	if r.offset++; r.offset > r.limits.Bytes {
		return 0, r.tooLarge()
	}
	return r.stream.ReadByte()
}

func (r *reader) tooLarge() error {
	return fmt.Errorf("%w: the limit is %d bytes", ErrTooLarge, r.limits.Bytes)
}
