package codec

import (
	"bytes"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"

	"github.com/kazalka/kazalka/comarc/internal/charset"
	"github.com/kazalka/kazalka/internal/archive"
)

// decompress undoes compression, and names the other wrappings that files come in.
func decompress(r io.Reader) (io.Reader, error) {
	r, _, err := archive.Decompress(r)
	if err != nil {
		return nil, err
	}
	head, r := archive.Peek(r)
	return r, archive.RequirePlain(head)
}

// wideEncoding is one in which ASCII does not stand for itself, so that the
// whole file is converted before anything reads it.
type wideEncoding struct {
	name, mark         string
	encoding, unmarked encoding.Encoding
	// zeros has a 0 for each byte of an ASCII character that is zero.
	zeros string
}

// UTF-32 comes first because its little-endian mark opens with UTF-16's.
var wideEncodings = [...]wideEncoding{
	{"UTF-32LE", "\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), "x000"},
	{"UTF-32BE", "\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), "000x"},
	{"UTF-16LE", "\xff\xfe", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "x0"},
	{"UTF-16BE", "\xfe\xff", unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "0x"},
}

// opens reports whether head starts with the byte order mark or, as every
// format does, with a few ASCII characters.
func (w wideEncoding) opens(head []byte) bool {
	if bytes.HasPrefix(head, []byte(w.mark)) {
		return true
	}
	const characters = 2
	for i := range characters * len(w.zeros) {
		if i == len(head) || (head[i] == 0) != (w.zeros[i%len(w.zeros)] == '0') {
			return false
		}
	}
	return true
}

// narrow converts UTF-16 and UTF-32 to UTF-8, and returns the name of the one
// it found or was given.
func narrow(r io.Reader, given string) (io.Reader, string, error) {
	head, r := archive.Peek(r)
	key := charset.Key(given)
	for _, w := range wideEncodings {
		exact, family := charset.Key(w.name), charset.Key(w.name[:len("UTF-16")])
		if key == exact || (key == "" || key == family) && w.opens(head) {
			return w.encoding.NewDecoder().Reader(r), w.name, nil
		}
		if bytes.HasPrefix(head, []byte(w.mark)) && !strings.HasPrefix(key, family) {
			return nil, "", fmt.Errorf("the file opens with the byte order mark of %s, so it is not %s", w.name, given)
		}
	}
	if key == "utf16" || key == "utf32" {
		return nil, "", fmt.Errorf("the file is not %s: it starts with %.20q", given, head)
	}
	return r, "", nil
}

// widen undoes narrow for a file that began with head, with a byte order mark
// only if that had one.
func widen(name string, head []byte) transform.Transformer {
	for _, w := range wideEncodings {
		if w.name == name && bytes.HasPrefix(head, []byte(w.mark)) {
			return w.encoding.NewEncoder()
		} else if w.name == name {
			return w.unmarked.NewEncoder()
		}
	}
	return transform.Nop
}
