package wire

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/kazalka/kazalka/comarc/internal/charset"
)

const (
	// lookahead is the least that the window holds before the end of the file:
	// nearly any record whole, and enough text to tell its encoding.
	lookahead = 64 << 10
	// readAhead is what a refill asks for, so that few bytes are moved twice.
	readAhead = 4 * lookahead
)

// Source is a window on the unread part of a file. The window never grows far
// beyond MaxRecordSize, whatever the file holds.
type Source struct {
	// LineEnd is the byte by which lines are counted, or 0 in a format without lines.
	LineEnd byte
	// Incomplete is set by a reader that sees signs, short of proof, that the
	// file is not all there is.
	Incomplete bool
	// Charset turns each record into UTF-8.
	Charset charset.Chooser
	// Witness, if set, is shown every byte that is dropped from the window.
	Witness Witness

	reader io.Reader
	buffer []byte
	start  int   // of the window in buffer
	err    error // what ended the input
	offset int64 // of the window in the file
	lines  int   // before the window
	record Position
	notes  []note
}

// Witness sees a whole file in order, in pieces that are valid during the call.
type Witness interface {
	// Passed gets what lies between records, and the records that are refused.
	Passed(data []byte)
	// Accepted gets a record, and the means to write more text into it.
	Accepted(record []byte, encoder charset.Encoder)
}

// NewSource returns a window on the start of r.
func NewSource(r io.Reader) *Source {
	s := &Source{reader: r, buffer: make([]byte, 0, 4<<10)}
	s.Charset.Note = s.Note
	return s
}

// Window returns the unread bytes at hand, which are none only at the end of
// the input. They are valid until the next call that reads.
func (s *Source) Window() []byte {
	if len(s.buffer)-s.start < lookahead && s.err == nil {
		s.fill(readAhead)
	}
	return s.buffer[s.start:]
}

// Widen makes the window longer. It reports false when it cannot, because the
// input has ended or the window is [Source.Full].
func (s *Source) Widen() bool {
	size := len(s.buffer) - s.start
	if s.err != nil || s.Full() {
		return false
	}
	s.fill(min(2*size+lookahead, MaxRecordSize+1))
	return len(s.buffer) > size
}

// Full reports whether the window holds more than the largest record.
func (s *Source) Full() bool { return len(s.buffer)-s.start > MaxRecordSize }

func (s *Source) fill(size int) {
	s.buffer = s.buffer[:copy(s.buffer, s.buffer[s.start:])]
	s.start = 0
	for len(s.buffer) < size && s.err == nil {
		if len(s.buffer) == cap(s.buffer) {
			s.buffer = slices.Grow(s.buffer, min(len(s.buffer), size-len(s.buffer)))
		}
		var n int
		n, s.err = s.reader.Read(s.buffer[len(s.buffer):min(size, cap(s.buffer))])
		s.buffer = s.buffer[:len(s.buffer)+n]
	}
}

// Advance drops the first n bytes of the window.
func (s *Source) Advance(n int) {
	if s.Witness != nil {
		s.Witness.Passed(s.buffer[s.start : s.start+n])
	}
	s.drop(n)
}

func (s *Source) drop(n int) {
	if s.LineEnd != 0 {
		s.lines += bytes.Count(s.buffer[s.start:s.start+n], []byte{s.LineEnd})
	}
	s.start += n
	s.offset += int64(n)
}

// Skip drops what trim takes off the start of the input, however long that is,
// and returns the window.
func (s *Source) Skip(trim func([]byte) []byte) []byte {
	for {
		window := s.Window()
		n := len(window) - len(trim(window))
		if n == 0 {
			return window
		}
		s.Advance(n)
	}
}

// Frame widens the window until find returns a length that is not negative,
// and returns that many bytes. If it never does, Frame returns the whole window
// and false.
func (s *Source) Frame(find func([]byte) int) ([]byte, bool) {
	for {
		window := s.Window()
		if n := find(window); n >= 0 {
			return window[:n], true
		}
		if !s.Widen() {
			return s.Window(), false
		}
	}
}

// Begin notes that a record starts where the window does.
func (s *Source) Begin() {
	s.record = Position{Record: s.record.Record + 1, Offset: s.offset}
	if s.LineEnd != 0 {
		s.record.Line = s.lines + 1
	}
}

// BeginAt notes that a record starts on a line that has been read already.
func (s *Source) BeginAt(line int) { s.record = Position{Record: s.record.Record + 1, Line: line} }

// Position returns the place of the record last begun.
func (s *Source) Position() Position { return s.record }

// Line returns the number of the line that holds byte n of the window.
func (s *Source) Line(n int) int {
	return s.lines + 1 + bytes.Count(s.buffer[s.start:s.start+n], []byte{s.LineEnd})
}

// Refuse drops the current record, which is n bytes long, and reports why.
func (s *Source) Refuse(n int, cause error) error {
	raw := bytes.Clone(s.buffer[s.start : s.start+n])
	s.Advance(n)
	return &RecordError{Position: s.record, Raw: raw, Err: cause}
}

// Unfinished reports a record whose end [Source.Frame] did not find. Either the
// file was cut, or the record is too large and is dropped up to the place that
// resume finds.
func (s *Source) Unfinished(resume func([]byte) int) error {
	if !s.Full() {
		return s.Truncated("inside " + s.record.String())
	}
	const overlap = 256 // what resume looks for may lie across two windows
	s.Advance(1)
	for {
		window := s.Window()
		if n := resume(window); n >= 0 {
			s.Advance(n)
			return &RecordError{Position: s.record, Err: ErrRecordSize}
		}
		if s.err != nil {
			return errors.Join(fmt.Errorf("%v: %w", s.record, ErrRecordSize), s.Truncated("inside that record"))
		}
		s.Advance(len(window) - overlap)
	}
}

// Truncated reports that the input ended at a place where the format cannot,
// unless a failure to read explains that.
func (s *Source) Truncated(where string) error {
	if s.Ended() || errors.Is(s.err, io.ErrUnexpectedEOF) {
		return fmt.Errorf("%w: it ends %s", ErrTruncated, where)
	}
	return fmt.Errorf("reading failed %s: %w", where, s.err)
}

// Ended reports whether the window reaches the proper end of the input.
func (s *Source) Ended() bool { return errors.Is(s.err, io.EOF) }

// Failure returns what stopped the input before its proper end, if anything has yet.
func (s *Source) Failure() error {
	if s.err == nil || s.Ended() {
		return nil
	}
	return s.End()
}

// End returns io.EOF if the input came to its proper end, and otherwise what
// stopped it.
func (s *Source) End() error {
	if s.Ended() {
		return io.EOF
	}
	if s.record.Record == 0 {
		return s.Truncated("before the first record")
	}
	return s.Truncated("after the start of " + s.record.String())
}
