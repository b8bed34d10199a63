package codec

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/internal/aleph"
	"github.com/kazalka/kazalka/comarc/internal/charset"
	"github.com/kazalka/kazalka/comarc/internal/iso2709"
	"github.com/kazalka/kazalka/comarc/internal/linetext"
	"github.com/kazalka/kazalka/comarc/internal/marcjson"
	"github.com/kazalka/kazalka/comarc/internal/marcxml"
	"github.com/kazalka/kazalka/comarc/internal/skos"
	"github.com/kazalka/kazalka/comarc/internal/wire"
)

// Options override detection. The zero value detects everything.
type Options struct {
	Format Format
	// Encoding is a name such as "utf-8", "windows-1250", "iso-5426" or "marc-8".
	Encoding string
	// Language is the tag, such as "en", of the labels that head a [SKOS] file's
	// records. When empty, it is the one that most concepts have.
	Language string
}

// Reader reads the records of one file. It is for one goroutine.
type Reader struct {
	source *wire.Source
	read   func() (*comarc.Record, error)
	format Format
	wide   string // UTF-16 or UTF-32, if the file is converted as a whole
	err    error  // what ended the file
}

// NewReader reads the start of r to find out what it is. An empty file is line
// text without records.
func NewReader(r io.Reader, o Options) (*Reader, error) {
	r, err := decompress(r)
	if err != nil {
		return nil, err
	}
	return newReader(r, o, nil)
}

func newReader(r io.Reader, o Options, witness wire.Witness) (*Reader, error) {
	r, wide, err := narrow(r, o.Encoding)
	if err != nil {
		return nil, err
	}
	source := wire.NewSource(r)
	source.Witness = witness
	if wide != "" {
		source.Charset.Given = charset.UTF8
	} else if o.Encoding != "" {
		var known bool
		if source.Charset.Given, known = charset.Lookup(o.Encoding); !known {
			return nil, fmt.Errorf("unknown encoding %q: use one such as utf-8, utf-16, windows-1250, windows-1251, iso-8859-2, iso-5426 or marc-8", o.Encoding)
		}
	}
	head := source.Skip(func(data []byte) []byte { return bytes.TrimPrefix(data, []byte("\uFEFF")) })
	if len(bytes.TrimSpace(head)) == 0 && source.Ended() {
		source.Incomplete = true // as a failed export leaves it
		source.Note("the file is empty")
	}
	reader := &Reader{source: source, format: o.Format, wide: wide}
	if reader.format == "" {
		if reader.format, err = detectFormat(head); err != nil {
			return nil, cmp.Or(source.Failure(), err)
		}
	}
	source.Charset.InMarkup = reader.format == XML || reader.format == JSON
	source.LineEnd = '\n'
	if bytes.IndexByte(head, '\n') < 0 && bytes.IndexByte(head, '\r') >= 0 {
		source.LineEnd = '\r'
	}
	switch reader.format {
	case XML:
		reader.read = marcxml.NewReader(source).Read
	case ISO2709:
		source.LineEnd = 0
		reader.read = iso2709.NewReader(source).Read
	case Text:
		reader.read = linetext.NewReader(source).Read
	case JSON:
		reader.read = marcjson.NewReader(source).Read
	case SKOS:
		concepts, err := skos.NewReader(source, o.Language)
		if err != nil {
			return nil, err
		}
		reader.read = concepts.Read
	case Aleph:
		reader.read = aleph.NewReader(source).Read
	default:
		return nil, reader.format.unknown()
	}
	return reader, nil
}

// Read returns the next record, which is the caller's to keep, or io.EOF after
// the last. After a [*RecordError] reading can go on; any other error ends the
// file. A deleted header in OAI-PMH comes as a [comarc.Deletion].
func (r *Reader) Read() (*comarc.Record, error) {
	if r.err != nil {
		return nil, r.err
	}
	record, err := r.read()
	if err != nil {
		if _, skipped := errors.AsType[*RecordError](err); !skipped {
			r.err = err
		}
	}
	return record, err
}

// Position returns the place of the record last read.
func (r *Reader) Position() Position { return r.source.Position() }

// Format returns the format that was detected or given.
func (r *Reader) Format() Format { return r.format }

// Encoding names the encoding of the records read so far.
func (r *Reader) Encoding() string { return cmp.Or(r.wide, r.source.Charset.Names()) }

// Notices returns the guesses, doubts and repairs so far, in plain words and
// each kind once. They are complete when the file has been read.
func (r *Reader) Notices() []string { return r.source.Notices() }

// Incomplete reports whether a file that was read to its end shows signs, short
// of [ErrTruncated], of not being all there is: no bytes at all, line text
// without a final line end, or one page of an OAI-PMH or SRU list. A notice
// says which.
func (r *Reader) Incomplete() bool { return r.source.Incomplete }
