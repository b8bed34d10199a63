package triples

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kazalka/kazalka/comarc/internal/wire"
)

// scanner reads Turtle's tokens.
type scanner struct {
	rest string
	line int
}

// end is what [scanner.next] returns after the last token.
const end rune = -1

// next skips blanks and comments, and returns the first byte of the next token.
func (s *scanner) next() rune {
	for s.rest != "" {
		switch c := s.rest[0]; c {
		case ' ', '\t', '\r', '\n':
			s.take(1)
		case '#':
			n := strings.IndexAny(s.rest, "\r\n")
			if n < 0 {
				n = len(s.rest)
			}
			s.take(n)
		default:
			return rune(c)
		}
	}
	return end
}

func (s *scanner) take(n int) string {
	taken := s.rest[:n]
	s.rest, s.line = s.rest[n:], s.line+strings.Count(taken, "\n")
	return taken
}

func (s *scanner) accept(sign string) bool {
	s.next()
	rest, found := strings.CutPrefix(s.rest, sign)
	s.rest = rest
	return found
}

func (s *scanner) expect(sign string) error {
	if s.accept(sign) {
		return nil
	}
	return s.unexpected(strconv.Quote(sign))
}

func (s *scanner) unexpected(wanted string) error {
	if s.next() == end {
		return fmt.Errorf("%w: it ends where %s should be", wire.ErrTruncated, wanted)
	}
	return fmt.Errorf("%s should stand where there is %.40q", wanted, s.rest)
}

// keyword takes a word, in any case, unless it only begins a longer name.
func (s *scanner) keyword(word string) bool {
	s.next()
	if len(s.rest) < len(word) || !strings.EqualFold(s.rest[:len(word)], word) || nameLength(s.rest) != len(word) {
		return false
	}
	s.take(len(word))
	return true
}

func (s *scanner) name() string { return s.take(nameLength(s.rest)) }

// nameLength measures a prefixed name, which may hold full stops but not end in one.
func nameLength(text string) (n int) {
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\' && i+1 < len(text):
			i++
		case c == '.':
			continue
		case !wire.IsAlphanumeric(c) && c < utf8.RuneSelf && !strings.ContainsRune("_-:%", rune(c)):
			return n
		}
		n = i + 1
	}
	return n
}

func (s *scanner) languageTag() string {
	n := 0
	for n < len(s.rest) && (wire.IsAlphanumeric(s.rest[n]) || s.rest[n] == '-') {
		n++
	}
	return s.take(n)
}

// quoted reads a string between one quotation mark or three.
func (s *scanner) quoted() (string, error) {
	quote := s.take(1)
	if strings.HasPrefix(s.rest, quote+quote) {
		quote += s.take(2)
	}
	return s.until(quote, "a string")
}

// until reads up to a closing sign, and undoes escapes. Only a long string may
// go on beyond its line.
func (s *scanner) until(closing, what string) (string, error) {
	var unescaped []byte
	from := 0
	for i := 0; i < len(s.rest); {
		switch c := s.rest[i]; {
		case c == closing[0] && strings.HasPrefix(s.rest[i:], closing):
			text := s.take(i + len(closing))[from:i]
			if unescaped != nil {
				text = string(unescaped) + text
			}
			return text, nil
		case (c == '\n' || c == '\r') && len(closing) == 1:
			return "", fmt.Errorf("%s is not closed on its line: %.40q", what, s.rest[:i])
		case c == '\\' && i+1 < len(s.rest):
			r, n := escape(s.rest[i:])
			if n == 0 {
				return "", fmt.Errorf("%s has a wrong escape: %.10q", what, s.rest[i:])
			}
			unescaped = utf8.AppendRune(append(unescaped, s.rest[from:i]...), r)
			i += n
			from = i
		default:
			i++
		}
	}
	return "", fmt.Errorf("%w: it ends inside %s", wire.ErrTruncated, what)
}

// escape reads what follows a backslash. The length is 0 if it is no escape.
func escape(text string) (r rune, length int) {
	if i := strings.IndexByte(`tbnrf"'\`, text[1]); i >= 0 {
		return rune("\t\b\n\r\f\"'\\"[i]), 2
	}
	switch text[1] {
	case 'u':
		length = len(`\u0000`)
	case 'U':
		length = len(`\U00000000`)
	}
	if length == 0 || length > len(text) {
		return 0, 0
	}
	code, err := strconv.ParseUint(text[2:length], 16, 31)
	if err != nil {
		return 0, 0
	}
	return rune(code), length
}
