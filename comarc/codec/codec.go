package codec

import (
	"fmt"

	"github.com/kazalka/kazalka/comarc/internal/wire"
)

// Format is a way of laying records out in a file.
type Format string

// The formats that are read and written.
const (
	XML     Format = "xml"     // COMARC XML, MARCXML or MarcXchange
	ISO2709 Format = "iso2709" // the binary exchange format
	Text    Format = "text"    // a field to a line
	JSON    Format = "json"    // MARC-in-JSON
	Aleph   Format = "aleph"   // Aleph sequential, which only [Edit] writes
)

// SKOS is a thesaurus in Turtle, N-Triples or RDF/XML. It is only read, and is
// held in memory meanwhile. Each concept becomes a UNIMARC/A record.
const SKOS Format = "skos"

func (f Format) unknown() error {
	return fmt.Errorf("unknown format %q: use %s, %s, %s, %s or %s", string(f), XML, ISO2709, Text, JSON, Aleph)
}

var (
	// ErrTruncated means that a file ends in the middle of a record, an XML
	// document, a JSON array or a compressed stream.
	ErrTruncated = wire.ErrTruncated
	// ErrLimit means that a record is too large, XML nests too deep, or a
	// compressed stream expands too far.
	ErrLimit = wire.ErrLimit
	// ErrTooLong means that a field or record is longer than ISO 2709 can count.
	ErrTooLong = wire.ErrTooLong
	// ErrUnwritable means that a format has no way to write some part of a
	// record, such as a control character in XML.
	ErrUnwritable = wire.ErrUnwritable
)

// Position is the place where a record starts: its ordinal (Record), its Line
// in the formats that have lines, and its byte Offset.
type Position = wire.Position

// RecordError reports one broken record: its Position, its Raw bytes and the
// cause, Err. The records after it can be read.
type RecordError = wire.RecordError
