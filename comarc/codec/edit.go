package codec

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/internal/aleph"
	"github.com/kazalka/kazalka/comarc/internal/charset"
	"github.com/kazalka/kazalka/comarc/internal/iso2709"
	"github.com/kazalka/kazalka/comarc/internal/linetext"
	"github.com/kazalka/kazalka/comarc/internal/marcjson"
	"github.com/kazalka/kazalka/comarc/internal/marcxml"
	"github.com/kazalka/kazalka/comarc/internal/wire"
	"github.com/kazalka/kazalka/internal/archive"
)

// batchSize is how many bytes of a file wait for one call of an edit function.
const batchSize = 256 << 10

// Draft is a record on its way through [Edit].
type Draft struct {
	// Record is changed only through the draft's methods. It is nil if Err is set.
	Record   *comarc.Record
	Position Position
	// Err is why the record could not be read. It is copied as it is.
	Err error

	format  Format
	encoder charset.Encoder
	// raw lies in the file after the bytes of before.
	before, raw []byte
}

// Edit copies a file, and lets edit replace fields in each batch of its records.
// All else keeps its bytes: the other fields and records, the envelope, the
// layout and the encoding. Only compression is undone. The drafts of a batch may
// be edited at the same time. Edit returns the file's [Reader.Notices].
func Edit(w io.Writer, r io.Reader, o Options, edit func([]*Draft) error) ([]string, error) {
	r, err := decompress(r)
	if err != nil {
		return nil, err
	}
	head, r := archive.Peek(r)
	e := &editor{edit: edit}
	reader, err := newReader(r, o, e)
	if err != nil {
		return nil, err
	}
	if reader.format == SKOS {
		return nil, errors.New("the file is a SKOS thesaurus, which has no fields to edit")
	}
	encoded := transform.NewWriter(w, widen(reader.wide, head))
	e.out = bufio.NewWriterSize(encoded, 64<<10)
	if err := e.copy(reader); err != nil {
		return reader.Notices(), err
	}
	return reader.Notices(), cmp.Or(e.out.Flush(), encoded.Close())
}

// editor is the [wire.Witness] that gathers a file's bytes into batches.
type editor struct {
	edit func([]*Draft) error
	out  *bufio.Writer
	err  error

	drafts   []*Draft
	accepted *Draft // waiting for its record
	passed   []byte // since the last draft
	size     int    // of the batch
}

func (e *editor) Passed(data []byte) {
	e.passed = append(e.passed, data...)
	e.size += len(data)
	if e.size >= batchSize && e.out != nil {
		e.flush()
	}
}

func (e *editor) Accepted(record []byte, encoder charset.Encoder) {
	e.accepted = &Draft{encoder: encoder, before: e.passed, raw: bytes.Clone(record)}
	e.passed, e.size = nil, e.size+len(record)
}

func (e *editor) copy(r *Reader) error {
	for e.err == nil {
		record, err := r.Read()
		broken, isBroken := errors.AsType[*RecordError](err)
		switch {
		case isBroken:
			e.drafts = append(e.drafts, &Draft{Position: broken.Position, Err: broken.Err})
		case err == io.EOF: //nolint:errorlint // a wrapped EOF is a cut-off file
			r.source.Advance(len(r.source.Window()))
			e.flush()
			return e.err
		case err != nil:
			return err
		case e.accepted != nil: // else a deleted header of OAI-PMH, which has no fields to edit
			e.accepted.Record, e.accepted.Position, e.accepted.format = record, r.Position(), r.format
			e.drafts, e.accepted = append(e.drafts, e.accepted), nil
		}
		if e.size >= batchSize {
			e.flush()
		}
	}
	return e.err
}

func (e *editor) flush() {
	if e.err == nil && len(e.drafts) > 0 {
		e.err = e.edit(e.drafts)
	}
	if e.err == nil {
		for _, d := range e.drafts {
			_, _ = e.out.Write(d.before) // an error comes again
			_, _ = e.out.Write(d.raw)
		}
		_, e.err = e.out.Write(e.passed)
	}
	e.drafts, e.passed, e.size = nil, e.passed[:0], 0
}

// Replace puts f in the place of the record's nth field, a data field with the
// same tag. A record that then needs Unicode is made to declare it. After
// [ErrUnwritable] or [ErrTooLong] the record is as it was.
func (d *Draft) Replace(n int, f comarc.Field) error {
	if d.Record == nil || n < 0 || n >= len(d.Record.Fields) || d.Record.Fields[n].Tag != f.Tag || len(d.Record.Fields[n].Subfields) == 0 || len(f.Subfields) == 0 {
		return fmt.Errorf("field %d of the record is not a data field %s", n+1, f.Tag)
	}
	raw, err := d.replaced(d.raw, n, f)
	if err != nil {
		return err
	}
	record := &comarc.Record{Leader: d.Record.Leader, Fields: slices.Clone(d.Record.Fields)}
	record.Fields[n] = f
	edited := *d
	edited.Record, edited.raw = record, raw
	if _, err := edited.DeclareUnicode(); err != nil {
		return err
	}
	*d = edited
	return nil
}

// DeclareUnicode corrects a record that holds Unicode while its 100 $a names a
// legacy character set, and reports whether it had to.
func (d *Draft) DeclareUnicode() (bool, error) {
	declared := declaringUnicode(d.Record)
	if declared == d.Record || d.encoder.Set != charset.UTF8 || isASCII(d.Record) {
		return false, nil
	}
	general := slices.IndexFunc(declared.Fields, func(f comarc.Field) bool { return f.Tag == "100" })
	raw, err := d.replaced(d.raw, general, declared.Fields[general])
	if err == nil {
		d.Record, d.raw = declared, raw
	}
	return err == nil, err
}

// isASCII is true of a record that reads the same in every character set.
func isASCII(r *comarc.Record) bool {
	isWide := func(s comarc.Subfield) bool { return utf8.RuneCountInString(s.Value) < len(s.Value) }
	return !slices.ContainsFunc(r.Fields, func(f comarc.Field) bool { return slices.ContainsFunc(f.Subfields, isWide) })
}

// textFormats are those in which a field is a stretch of text.
var textFormats = map[Format]struct {
	replace func(text []byte, n int, f comarc.Field) (wire.Patch, error)
	// escape spells a character that the encoding lacks.
	escape func([]byte, rune) []byte
}{
	XML:   {marcxml.ReplaceField, marcxml.AppendReference},
	JSON:  {marcjson.ReplaceField, marcjson.AppendEscape},
	Text:  {linetext.ReplaceField, linetext.AppendCodePoint},
	Aleph: {aleph.ReplaceField, utf8.AppendRune},
}

func (d *Draft) replaced(raw []byte, n int, f comarc.Field) (_ []byte, err error) {
	if d.format == ISO2709 {
		return iso2709.ReplaceField(raw, n, f, d.encoder.Set)
	}
	text, format := raw, textFormats[d.format]
	if d.encoder.Set != charset.UTF8 {
		if text, err = d.encoder.Decode(nil, raw); err != nil {
			return nil, err
		}
	}
	patch, err := format.replace(text, n, f)
	if err != nil {
		return nil, err
	}
	patch.Text = d.encoder.Escaped(patch.Text, format.escape)
	if raw, err = d.encoder.Encode(nil, patch.Apply(text)); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrUnwritable, err)
	}
	return raw, nil
}
