package wire

import (
	"errors"
	"fmt"

	"github.com/kazalka/kazalka/internal/archive"
)

// MaxRecordSize is the most bytes that one record may take in a file, which is
// some forty times what ISO 2709 can hold.
const MaxRecordSize = 4 << 20

// The causes that callers tell apart. Package codec documents them.
var (
	ErrTruncated  = archive.ErrTruncated
	ErrLimit      = archive.ErrLimit
	ErrTooLong    = errors.New("too long for ISO 2709")
	ErrUnwritable = errors.New("the format cannot hold this record")
)

// ErrRecordSize refuses a record of more than MaxRecordSize bytes.
var ErrRecordSize = fmt.Errorf("%w of %d MiB for one record", ErrLimit, MaxRecordSize>>20)

// Position is the place where a record starts.
type Position struct {
	// Record counts from 1 and includes broken records.
	Record int
	// Line counts from 1. It is 0 in ISO 2709, which has no lines.
	Line int
	// Offset counts bytes from 0, after compression and UTF-16 have been undone.
	Offset int64
}

func (p Position) String() string {
	if p.Line > 0 {
		return fmt.Sprintf("record %d, line %d", p.Record, p.Line)
	}
	return fmt.Sprintf("record %d, byte %d", p.Record, p.Offset)
}

// RecordError reports one broken record. The records after it can be read.
type RecordError struct {
	Position Position
	// Raw is the record as it stands in the file; nil when it is over the size limit.
	Raw []byte
	Err error
}

func (e *RecordError) Error() string { return fmt.Sprintf("%v: %v", e.Position, e.Err) }

func (e *RecordError) Unwrap() error { return e.Err }

// Excerpt quotes the start of some input for a message.
func Excerpt(text []byte) string {
	const characters = 40
	return fmt.Sprintf("%.*q", characters, text)
}
