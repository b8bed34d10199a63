package archive

import (
	"bytes"
	"fmt"
	"io"
)

// peekSize covers the signature of a tar archive.
const peekSize = 512

// Peek returns the start of r and a reader of all of it. An error comes again
// from that reader, after the bytes before it.
func Peek(r io.Reader) ([]byte, io.Reader) {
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

func isZip(head []byte) bool {
	return bytes.HasPrefix(head, []byte("PK\x03\x04")) || bytes.HasPrefix(head, []byte("PK\x05\x06"))
}

func isTar(head []byte) bool {
	magic := head[min(257, len(head)):]
	return bytes.HasPrefix(magic, []byte("ustar\x00")) || bytes.HasPrefix(magic, []byte("ustar  \x00"))
}

// RequirePlain names the wrapping that a file with this start is still in.
func RequirePlain(head []byte) error {
	var wrapping string
	switch c := compressionOf(head); {
	case c != "":
		wrapping = fmt.Sprintf("compressed twice, the first time with %s", c)
	case isZip(head):
		wrapping = "a zip archive or an office document"
	case isTar(head):
		wrapping = "a tar archive"
	case bytes.HasPrefix(head, []byte("\xfd7zXZ\x00")):
		wrapping = "compressed with xz"
	case bytes.HasPrefix(head, []byte("7z\xbc\xaf")):
		wrapping = "a 7-Zip archive"
	case bytes.HasPrefix(head, []byte("Rar!\x1a\x07")):
		wrapping = "a RAR archive"
	default:
		return nil
	}
	return fmt.Errorf("the file is %s: unpack the records first", wrapping)
}
