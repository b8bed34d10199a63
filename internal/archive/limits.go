package archive

import (
	"errors"
	"fmt"
	"io"
)

// MaxMembers is the most entries that an archive may have, folders included.
const MaxMembers = 10000

// A file may expand to freeExpansion bytes, and beyond that to maxExpansion
// times its size. MARC in XML reaches about 30 times.
const (
	freeExpansion = 64 << 20
	maxExpansion  = 200
)

// The causes that callers tell apart.
var (
	ErrLimit     = errors.New("over the limit")
	ErrTruncated = errors.New("the file is cut short")
)

var errMembers = fmt.Errorf("%w: the archive has more than %d members", ErrLimit, MaxMembers)

// Allowance is the number of bytes that a file of this size may expand to.
func Allowance(size int64) int64 { return max(freeExpansion, maxExpansion*size) }

func errExpansion(what string) error {
	return fmt.Errorf("%w: the %s expands to more than %d times its size", ErrLimit, what, maxExpansion)
}

// countingReader adds what it reads to a count, which several may share.
type countingReader struct {
	io.Reader
	count *int64
}

func (c countingReader) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	*c.count += int64(n)
	return n, err
}

// boundedReader fails once more has come out than the packed size allows.
type boundedReader struct {
	expanded countingReader
	packed   *int64
	what     string
}

func (b boundedReader) Read(p []byte) (int, error) {
	if *b.expanded.count > Allowance(*b.packed) {
		return 0, errExpansion(b.what)
	}
	return b.expanded.Read(p)
}
