package wire

import (
	"errors"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/internal/charset"
)

// Text returns the current record, which is the first n bytes of the window, in
// UTF-8. Converted tells whether these are other bytes than the window's.
func (s *Source) Text(n int) (text []byte, converted bool, err error) {
	window := s.buffer[s.start:]
	text, err = s.Charset.Decode(window, n, s.offset)
	return text, len(text) > 0 && &text[0] != &window[0], err
}

// Accept drops the current record, which is n bytes long, and returns what the
// builder made of it.
func (s *Source) Accept(n int, b *Builder) (*comarc.Record, error) {
	if b.fields == 0 {
		return nil, s.Refuse(n, errors.New("the record has no fields"))
	}
	charset.Inspect(b.Text, s.Charset.Note)
	if window := s.buffer[s.start:]; s.Witness != nil {
		s.Witness.Accepted(window[:n], s.Charset.Encoder(window, s.offset))
	}
	s.drop(n)
	return b.Record(), nil
}
