package marcxml

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/internal/charset"
	"github.com/kazalka/kazalka/comarc/internal/wire"
)

const (
	// maxDepth is how deep elements may nest. A record in an SRU response over SOAP takes ten levels.
	maxDepth = 64
	// maxUnclosed ends a file in which comments and the like keep being left
	// open, since each is searched for through a whole window.
	maxUnclosed = 100
)

// Reader reads the MARC records of an XML document, wherever they are in it.
type Reader struct {
	source   *wire.Source
	parser   parser
	root     string   // the local name of the first element
	open     []string // the envelope's open elements
	oai      harvest
	unclosed int
}

// NewReader returns a reader of the source.
func NewReader(source *wire.Source) *Reader { return &Reader{source: source} }

// Read returns the next record.
func (r *Reader) Read() (*comarc.Record, error) {
	for {
		if len(r.source.Skip(r.skipText)) == 0 {
			return nil, r.end()
		}
		if record, err := r.step(); record != nil || err != nil {
			return record, err
		}
	}
}

// skipText drops the envelope's own text.
func (r *Reader) skipText(data []byte) []byte {
	rest := trimText(data)
	if len(r.open) == 0 && len(bytes.Trim(data[:len(data)-len(rest)], " \t\r\n\x00\x1a\uFEFF")) > 0 {
		r.source.Note("text outside the XML document was ignored")
	}
	return rest
}

func trimText(data []byte) []byte {
	if i := bytes.IndexByte(data, '<'); i >= 0 {
		return data[i:]
	}
	return nil
}

func (r *Reader) end() error {
	if len(r.open) > 0 {
		where := fmt.Sprintf("at line %d, before </%s>", r.source.Line(0), r.open[len(r.open)-1])
		return r.source.Truncated(where)
	}
	if r.root == "" {
		return r.source.Truncated("before its first element")
	}
	if !r.source.Ended() || r.source.Position().Record > 0 || mayBeEmpty(r.root) {
		return r.source.End()
	}
	return fmt.Errorf("the XML document <%.40s> holds no MARC records", r.root)
}

// scan runs parse on the window, and again on a wider one for as long as it runs short.
func (r *Reader) scan(parse func() error) error {
	for {
		r.parser.reset(r.source.Window())
		if err := parse(); err == nil || !errors.Is(err, errShort) || !r.source.Widen() {
			return err
		}
	}
}

// step reads the markup at the start of the window: a whole record, or one
// piece of the envelope, for which it may return neither a record nor an error.
func (r *Reader) step() (*comarc.Record, error) {
	p := &r.parser
	var t tag
	var isRecord bool
	err := r.scan(func() (err error) {
		if t, err = r.scanMarkup(); err != nil {
			return err
		}
		if isRecord = !t.closing && string(t.local()) == "record" && !p.opensWrapper(t); isRecord {
			return p.parseRecord(t)
		}
		return nil
	})
	if r.root == "" && t.name != nil {
		r.root = string(t.local())
	}
	switch {
	case err != nil:
		return nil, r.refuse(err)
	case isRecord && !r.oai.deleted:
		return r.accept()
	case isRecord || t.name == nil: // some repositories send a deleted record's last state
		r.source.Advance(p.pos)
		return nil, nil
	case t.closing:
		return r.leave(t)
	}
	return r.enter(t)
}

// scanMarkup returns a tag, or one without a name for markup that is no element.
func (r *Reader) scanMarkup() (t tag, err error) {
	switch p := &r.parser; {
	case p.at("<?"):
		var instruction []byte
		instruction, err = p.through("<?", "?>")
		r.readDeclaration(instruction)
	case p.at("<!--"):
		_, err = p.through("<!--", "-->")
	case p.at("<![CDATA["):
		_, err = p.through("<![CDATA[", "]]>")
	case p.at("<!DOCTYPE") || p.at("<!doctype"):
		err = p.skipDoctype()
	default:
		t, err = p.tag()
	}
	return t, err
}

// readDeclaration notes the encoding that <?xml ... ?> names.
func (r *Reader) readDeclaration(instruction []byte) {
	_, rest, found := bytes.Cut(instruction, []byte("encoding"))
	quoted := bytes.FieldsFunc(rest, func(c rune) bool { return c == '"' || c == '\'' })
	if !hasPrefix(instruction, "xml ") || !found || len(quoted) < 2 {
		return
	}
	name, chooser := string(quoted[1]), &r.source.Charset
	set, known := charset.Lookup(name)
	// A declaration that can be read as ASCII is not in UTF-16, or no longer.
	if !known && !strings.HasPrefix(charset.Key(name), "utf") {
		chooser.Unsupported = name
	}
	chooser.Declared = set
	chooser.Narrow = chooser.Unsupported != "" || slices.Contains([]string{"ascii", "usascii", "88591", "latin1"}, charset.Key(name))
}

// accept returns the record that was just parsed, after parsing it once more if
// its bytes were not UTF-8.
func (r *Reader) accept() (*comarc.Record, error) {
	r.source.Begin()
	raw := r.parser.data[:r.parser.pos]
	text, converted, err := r.source.Text(len(raw))
	if converted {
		err = r.parser.parseDocument(text)
	}
	if err != nil {
		return nil, r.source.Refuse(len(raw), err)
	}
	record, err := r.source.Accept(len(raw), &r.parser.builder)
	r.oai.delivered(record)
	return record, err
}

// refuse drops a broken record up to the place where reading can go on.
func (r *Reader) refuse(cause error) error {
	r.source.Begin()
	r.oai.delivered(nil)
	if errors.Is(cause, errShort) {
		if r.unclosed++; r.unclosed > maxUnclosed {
			return fmt.Errorf("%v: %w of %d records in which %w", r.source.Position(), wire.ErrLimit, maxUnclosed, errShort)
		}
	} else if line := r.source.Line(r.parser.pos); line != r.source.Position().Line {
		cause = fmt.Errorf("line %d: %w", line, cause)
	}
	raw, found := r.source.Frame(r.recordBoundary)
	if !found {
		return r.source.Unfinished(r.recordBoundary)
	}
	return r.source.Refuse(len(raw), cause)
}

// recordBoundary finds the end of the record at the start of data without
// trusting it to be well formed: after its end tag, before the next record, or
// before the end of the element around it. It returns -1 if data has none of these.
func (r *Reader) recordBoundary(data []byte) int {
	s := scanner{data: data, pos: 1}
	for {
		start := len(data) - len(trimText(data[s.pos:]))
		if start == len(data) {
			return -1
		}
		s.pos = start + 1
		var t tag
		if t.closing = s.at("/"); t.closing {
			s.pos++
		}
		t.name = s.name()
		s.skipSpace()
		switch {
		case s.pos == len(data):
			return -1
		case t.closing && string(t.local()) == "record" && s.at(">"):
			return s.pos + 1
		case string(t.local()) == "record", t.closing && string(t.name) == r.parent():
			return start
		}
	}
}

func (r *Reader) parent() string {
	if len(r.open) == 0 {
		return "/" // which no element is called
	}
	return r.open[len(r.open)-1]
}
