package marcjson

import (
	"bytes"
	"fmt"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/internal/wire"
)

const space = " \t\r\n"

// Reader reads MARC-in-JSON records.
type Reader struct {
	source  *wire.Source
	parser  parser
	inArray bool
}

// NewReader returns a reader of the source.
func NewReader(source *wire.Source) *Reader { return &Reader{source: source} }

// Recognize reports whether a file opens with an object or an array of them.
func Recognize(head []byte) bool {
	rest, isArray := bytes.CutPrefix(bytes.TrimLeft(head, space), []byte("["))
	rest = bytes.TrimLeft(rest, space)
	return bytes.HasPrefix(rest, []byte("{")) || isArray && (len(rest) == 0 || rest[0] == ']')
}

func trimSeparators(data []byte) []byte { return bytes.TrimLeft(data, space+",\x1a\x1e\uFEFF") }

// Read returns the next record.
func (r *Reader) Read() (*comarc.Record, error) {
	for {
		window := r.source.Skip(trimSeparators)
		switch {
		case len(window) == 0 && r.inArray:
			return nil, r.source.Truncated(fmt.Sprintf("at line %d, before the ] that closes the array", r.source.Line(0)))
		case len(window) == 0:
			return nil, r.source.End()
		case window[0] == '[' || window[0] == ']':
			r.inArray = window[0] == '['
			r.source.Advance(1)
		default:
			return r.readRecord()
		}
	}
}

func (r *Reader) readRecord() (*comarc.Record, error) {
	r.source.Begin()
	raw, ended := r.source.Frame(recordLength)
	if !ended {
		return nil, r.source.Unfinished(nextRecord)
	}
	text, _, err := r.source.Text(len(raw))
	if err == nil {
		err = r.parser.parse(text)
	}
	if err != nil {
		return nil, r.source.Refuse(len(raw), err)
	}
	return r.source.Accept(len(raw), &r.parser.builder)
}

// recordLength finds the brace that closes the object at the start of data. The
// start of another record ends a broken one too. It returns -1 if data has neither.
func recordLength(data []byte) int {
	depth, inString := 0, false
	for i := 0; i < len(data); i++ {
		switch c := data[i]; {
		case c == '{' && i > 0 && opensRecord(data[i:]):
			return i
		case c == '"':
			inString = !inString
		case inString && c == '\\':
			i++
		case inString:
			inString = c != '\n'
		case c == '{':
			depth++
		case c == '}':
			if depth--; depth <= 0 {
				return i + 1
			}
		case depth == 0 && (c == '\n' || c == ']'):
			return i // something that is no object
		}
	}
	return -1
}

func opensRecord(object []byte) bool {
	key := object[1:]
	if len(key) > 0 && key[0] != '"' {
		key = bytes.TrimLeft(key, space)
	}
	return bytes.HasPrefix(key, []byte(`"leader"`)) || bytes.HasPrefix(key, []byte(`"fields"`))
}

func nextRecord(data []byte) int {
	for i, c := range data {
		if c == '{' && opensRecord(data[i:]) {
			return i
		}
	}
	return -1
}
