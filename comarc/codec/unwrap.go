package codec

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/klauspost/compress/gzip"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/kazalka/kazalka/comarc/internal/charset"
)

// A gzip stream may expand to freeExpansion bytes, and beyond that to
// maxExpansion times its size. MARC in XML reaches about 30 times.
const (
	freeExpansion = 64 << 20
	maxExpansion  = 200
)

// peekSize covers the signature of a tar archive.
const peekSize = 512

// peek returns the start of r and a reader of all of it. An error comes again
// from that reader, after the bytes before it.
func peek(r io.Reader) ([]byte, io.Reader) {
	head := make([]byte, 0, peekSize)
	for len(head) < peekSize {
		n, err := r.Read(head[len(head):peekSize])
		if head = head[:len(head)+n]; err != nil {
			r = failingReader{err}
			break
		}
	}
	return head, io.MultiReader(bytes.NewReader(head), r)
}

type failingReader struct{ err error }

func (f failingReader) Read([]byte) (int, error) { return 0, f.err }

// decompress undoes gzip, and names the other wrappings that files come in.
func decompress(r io.Reader) (io.Reader, error) {
	head, r := peek(r)
	if bytes.HasPrefix(head, []byte("\x1f\x8b")) {
		g := &gunzipper{compressed: countingReader{Reader: r}}
		var err error
		if g.stream, err = gzip.NewReader(bufio.NewReaderSize(&g.compressed, 32<<10)); errors.Is(err, io.ErrUnexpectedEOF) {
			return nil, fmt.Errorf("%w: it ends inside the gzip header", ErrTruncated)
		} else if err != nil {
			return nil, err
		}
		head, r = peek(g)
	}
	for _, kind := range [...]struct {
		at              int
		signature, name string
	}{
		{0, "PK\x03\x04", "a zip archive or an office document"},
		{0, "\xfd7zXZ\x00", "compressed with xz"},
		{0, "BZh", "compressed with bzip2"},
		{0, "\x28\xb5\x2f\xfd", "compressed with zstd"},
		{0, "7z\xbc\xaf", "a 7-Zip archive"},
		{0, "\x1f\x8b", "compressed with gzip twice"},
		{257, "ustar\x00", "a tar archive"},
		{257, "ustar  \x00", "a tar archive"},
	} {
		if bytes.HasPrefix(head[min(kind.at, len(head)):], []byte(kind.signature)) {
			return nil, fmt.Errorf("the file is %s: unpack the records first", kind.name)
		}
	}
	return r, nil
}

type countingReader struct {
	io.Reader
	count int64
}

func (c *countingReader) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.count += int64(n)
	return n, err
}

type gunzipper struct {
	compressed countingReader
	stream     *gzip.Reader
	expanded   int64
}

func (g *gunzipper) Read(p []byte) (int, error) {
	if g.expanded > max(freeExpansion, maxExpansion*g.compressed.count) {
		return 0, fmt.Errorf("%w: the gzip stream expands to more than %d times its size", ErrLimit, maxExpansion)
	}
	n, err := g.stream.Read(p)
	g.expanded += int64(n)
	return n, err
}

// wideEncoding is one in which ASCII does not stand for itself, so that the
// whole file is converted before anything reads it.
type wideEncoding struct {
	name, mark string
	encoding   encoding.Encoding
	// zeros has a 0 for each byte of an ASCII character that is zero.
	zeros string
}

// UTF-32 comes first because its little-endian mark opens with UTF-16's.
var wideEncodings = [...]wideEncoding{
	{"UTF-32LE", "\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "x000"},
	{"UTF-32BE", "\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.UseBOM), "000x"},
	{"UTF-16LE", "\xff\xfe", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "x0"},
	{"UTF-16BE", "\xfe\xff", unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "0x"},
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
	head, r := peek(r)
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
