package marcxml

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"unicode/utf8"

	"github.com/kazalka/kazalka/comarc/internal/wire"
)

// errShort means that the data ends before the thing being scanned does.
var errShort = errors.New("an element, comment or CDATA section is never closed")

// scanner reads XML from a slice, which need not hold the whole document.
type scanner struct {
	data []byte
	pos  int
	// attributes are those of the tag that was scanned last.
	attributes []attribute
}

type attribute struct{ name, value []byte }

type tag struct {
	name           []byte // with its prefix
	closing, empty bool   // </a> and <a/>
}

func (t tag) local() []byte { return t.name[bytes.IndexByte(t.name, ':')+1:] }

func (t tag) String() string {
	if t.closing {
		return fmt.Sprintf("</%.40s>", t.name)
	}
	return fmt.Sprintf("<%.40s>", t.name)
}

func (s *scanner) reset(data []byte) { s.data, s.pos = data, 0 }

func (s *scanner) at(text string) bool { return hasPrefix(s.data[s.pos:], text) }

func hasPrefix(data []byte, prefix string) bool {
	return len(data) >= len(prefix) && string(data[:len(prefix)]) == prefix
}

func isSpace(c byte) bool { return c <= ' ' && (c == ' ' || c == '\n' || c == '\t' || c == '\r') }

func trimSpace(data []byte) []byte {
	for len(data) > 0 && isSpace(data[0]) {
		data = data[1:]
	}
	return data
}

func (s *scanner) skipSpace() { s.pos = len(s.data) - len(trimSpace(s.data[s.pos:])) }

func isNameByte(c byte) bool {
	return wire.IsAlphanumeric(c) || c == ':' || c == '-' || c == '_' || c == '.' || c >= utf8.RuneSelf
}

func (s *scanner) name() []byte {
	start, end := s.pos, s.pos
	for end < len(s.data) && isNameByte(s.data[end]) {
		end++
	}
	s.pos = end
	return s.data[start:end]
}

// through moves past an opening and the next closing, and returns what is between them.
func (s *scanner) through(opening, closing string) ([]byte, error) {
	inside, _, found := bytes.Cut(s.data[s.pos+len(opening):], []byte(closing))
	if !found {
		return nil, errShort
	}
	s.pos += len(opening) + len(inside) + len(closing)
	return inside, nil
}

// malformed blames the tag that starts at start, unless the data merely ran out.
func (s *scanner) malformed(start int) error {
	if bytes.IndexByte(s.data[s.pos:], '>') < 0 {
		return errShort
	}
	return fmt.Errorf("malformed XML at %s", wire.Excerpt(s.data[start:]))
}

// tag scans the start or end tag whose "<" is next.
func (s *scanner) tag() (tag, error) {
	start := s.pos
	s.pos++
	var t tag
	if t.closing = s.at("/"); t.closing {
		s.pos++
	}
	if t.name = s.name(); len(t.name) == 0 {
		return t, s.malformed(start)
	}
	s.attributes = s.attributes[:0]
	for {
		s.skipSpace()
		switch {
		case s.at(">"):
			s.pos++
			return t, nil
		case t.closing:
			return t, s.malformed(start)
		case s.at("/>"):
			s.pos += 2
			t.empty = true
			return t, nil
		}
		if err := s.scanAttribute(start); err != nil {
			return t, err
		}
	}
}

func (s *scanner) scanAttribute(tagStart int) error {
	name := s.name()
	if s.skipSpace(); len(name) == 0 || !s.at("=") {
		return s.malformed(tagStart)
	}
	s.pos++
	if s.skipSpace(); !s.at(`"`) && !s.at("'") {
		return s.malformed(tagStart)
	}
	quote, rest := s.data[s.pos], s.data[s.pos+1:]
	for i, c := range rest {
		if c == '<' {
			return s.malformed(tagStart)
		}
		if c == quote {
			s.attributes = append(s.attributes, attribute{name, rest[:i]})
			s.pos += i + 2
			return nil
		}
	}
	return errShort
}

// attribute returns a value from the last tag, or nothing if it has none of that name.
func (s *scanner) attribute(name string) ([]byte, error) {
	for _, a := range s.attributes {
		if string(a.name) != name {
			continue
		}
		if bytes.IndexByte(a.value, '&') < 0 {
			return a.value, nil
		}
		return appendUnescaped(nil, a.value)
	}
	return nil, nil
}

// text appends the character data up to the next tag, passing over comments and
// processing instructions.
func (s *scanner) text(dst []byte) ([]byte, error) {
	for {
		n := bytes.IndexByte(s.data[s.pos:], '<')
		if n < 0 {
			return dst, errShort
		}
		var err error
		if dst, err = appendUnescaped(dst, s.data[s.pos:s.pos+n]); err != nil {
			return dst, err
		}
		s.pos += n
		switch {
		case s.at("<![CDATA["):
			var literal []byte
			literal, err = s.through("<![CDATA[", "]]>")
			dst = appendLines(dst, literal)
		case s.at("<!--"):
			_, err = s.through("<!--", "-->")
		case s.at("<?"):
			_, err = s.through("<?", "?>")
		default:
			return dst, nil
		}
		if err != nil {
			return dst, err
		}
	}
}

// skipDoctype moves past a declaration, with any that are nested in it.
func (s *scanner) skipDoctype() error {
	for depth := 0; s.pos < len(s.data); {
		var err error
		switch c := s.data[s.pos]; {
		case s.at("<!--"):
			_, err = s.through("<!--", "-->")
		case c == '"' || c == '\'':
			_, err = s.through(string(c), string(c))
		case c == '<':
			depth++
			s.pos++
		case c == '>':
			s.pos++
			if depth--; depth == 0 {
				return nil
			}
		default:
			s.pos++
		}
		if err != nil {
			return err
		}
	}
	return errShort
}

// appendLines appends text with CRLF and CR read as LF, as XML demands.
func appendLines(dst, text []byte) []byte {
	for {
		line, rest, found := bytes.Cut(text, []byte("\r"))
		if dst = append(dst, line...); !found {
			return dst
		}
		dst, text = append(dst, '\n'), bytes.TrimPrefix(rest, []byte("\n"))
	}
}

func appendUnescaped(dst, text []byte) ([]byte, error) {
	for {
		plain, rest, found := bytes.Cut(text, []byte("&"))
		if dst = appendLines(dst, plain); !found {
			return dst, nil
		}
		name, after, closed := bytes.Cut(rest, []byte(";"))
		character, known := reference(name)
		if !closed || !known {
			return dst, fmt.Errorf("%s is neither a character reference nor a predefined entity", wire.Excerpt(text[len(plain):]))
		}
		dst, text = utf8.AppendRune(dst, character), after
	}
}

func reference(name []byte) (rune, bool) {
	switch string(name) {
	case "amp":
		return '&', true
	case "lt":
		return '<', true
	case "gt":
		return '>', true
	case "quot":
		return '"', true
	case "apos":
		return '\'', true
	}
	digits, numeric := bytes.CutPrefix(name, []byte("#"))
	base := 10
	if hasPrefix(digits, "x") {
		digits, base = digits[1:], 16
	}
	n, err := strconv.ParseUint(string(digits), base, 31)
	return rune(n), numeric && err == nil && n > 0 && utf8.ValidRune(rune(n))
}
