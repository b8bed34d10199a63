package wire

import (
	"errors"
	"unicode/utf8"

	"github.com/kazalka/kazalka/comarc"
)

// Text returns the current record, which is the first n bytes of the window, in UTF-8.
func (s *Source) Text(n int) ([]byte, error) {
	raw := s.buffer[s.start : s.start+n]
	if !utf8.Valid(raw) {
		return nil, errors.New("the text is not UTF-8")
	}
	return raw, nil
}

// Accept drops the current record, which is n bytes long, and returns what the
// builder made of it.
func (s *Source) Accept(n int, b *Builder) (*comarc.Record, error) {
	if b.fields == 0 {
		return nil, s.Refuse(n, errors.New("the record has no fields"))
	}
	s.Advance(n)
	return b.Record(), nil
}
