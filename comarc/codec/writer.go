package codec

import (
	"bufio"
	"errors"
	"io"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/internal/iso2709"
	"github.com/kazalka/kazalka/comarc/internal/linetext"
	"github.com/kazalka/kazalka/comarc/internal/marcjson"
	"github.com/kazalka/kazalka/comarc/internal/marcxml"
)

// Writer writes records to one file, in UTF-8; a UNIMARC 100 that names a legacy
// character set is made to say so. It is for one goroutine.
type Writer struct {
	out    *bufio.Writer
	encode func([]byte, *comarc.Record) ([]byte, error)
	footer string
	record []byte
	closed bool
}

// NewWriter starts a file, which is not whole before [Writer.Close].
func NewWriter(w io.Writer, f Format) (*Writer, error) {
	writer := &Writer{out: bufio.NewWriterSize(w, 64<<10)}
	var header string
	switch f {
	case XML:
		writer.encode, header, writer.footer = marcxml.Append, marcxml.Header, marcxml.Footer
	case ISO2709:
		writer.encode = iso2709.Append
	case Text:
		writer.encode = linetext.Append
	case JSON:
		writer.encode = marcjson.Append
	case Aleph:
		return nil, errors.New("a new file cannot be written as Aleph sequential")
	default:
		return nil, f.unknown()
	}
	_, err := writer.out.WriteString(header)
	return writer, err
}

// Write adds a record. After [ErrTooLong] or [ErrUnwritable] nothing of it has
// been written, and the writer can be used further.
func (w *Writer) Write(r *comarc.Record) (err error) {
	if w.closed {
		return errors.New("the writer is closed")
	}
	if w.record, err = w.encode(w.record[:0], declaringUnicode(r)); err != nil {
		return err
	}
	_, err = w.out.Write(w.record)
	return err
}

// Close ends the file and flushes it. It does not close the underlying writer.
func (w *Writer) Close() error {
	if !w.closed {
		w.closed = true
		if _, err := w.out.WriteString(w.footer); err != nil {
			return err
		}
	}
	return w.out.Flush()
}

// AppendXML adds one <record> element that declares the namespace, if one is
// given. Characters that XML forbids become U+FFFD.
func AppendXML(dst []byte, r *comarc.Record, namespace string) []byte {
	return marcxml.AppendElement(dst, declaringUnicode(r), namespace)
}
