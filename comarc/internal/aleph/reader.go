package aleph

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/internal/wire"
)

// Reader reads records from Aleph sequential.
type Reader struct {
	source  *wire.Source
	builder wire.Builder
}

// NewReader returns a reader of the source.
func NewReader(source *wire.Source) *Reader { return &Reader{source: source} }

// Recognize reports whether one of the first lines of a file is a field.
func Recognize(head []byte) bool {
	const linesToTry = 20
	for range linesToTry {
		head = trim(head)
		n := lineLength(head)
		if isField(head[:n]) {
			return true
		}
		head = head[n:]
	}
	return false
}

// Read returns the next record.
func (r *Reader) Read() (*comarc.Record, error) {
	if len(r.source.Skip(r.trimGap)) == 0 {
		return nil, r.source.End()
	}
	r.source.Begin()
	raw, ended := r.source.Frame(recordLength)
	if !ended {
		if r.source.Full() || !r.source.Ended() {
			return nil, r.source.Unfinished(recordLength)
		}
		if !bytes.ContainsAny(raw[len(bytes.TrimRight(raw, " \t\r\n\x1a")):], "\r\n") {
			r.source.Incomplete = true
			r.source.Note("the last line has no line end, so the file may be cut short")
		}
	}
	text, _, err := r.source.Text(len(raw))
	if err == nil {
		err = r.parse(text)
	}
	if err != nil {
		return nil, r.source.Refuse(len(raw), err)
	}
	return r.source.Accept(len(raw), &r.builder)
}

// trimGap also drops a caption above the first record.
func (r *Reader) trimGap(data []byte) []byte {
	data = trim(data)
	if n := lineLength(data); r.source.Position().Record == 0 && n < len(data) && !wire.IsDigit(data[0]) && Recognize(data) {
		r.source.Note("text above the first record was ignored")
		return data[n:]
	}
	return data
}

// recordLength finds the first line with another system number than the first
// that has one. It returns -1 if data has none.
func recordLength(data []byte) int {
	var number []byte
	for rest := data; len(rest) > 0; rest = trim(rest[lineLength(rest):]) {
		switch {
		case !hasNumber(rest):
		case number == nil:
			number = rest[:numberEnd]
		case !bytes.HasPrefix(rest, number):
			return len(data) - len(rest)
		}
	}
	return -1
}

func (r *Reader) parse(text []byte) error {
	leader, fields, err := split(text, r.source.Position().Line)
	if err != nil {
		return err
	}
	b := &r.builder
	b.Reset()
	if deleted := slices.ContainsFunc(fields, field.marksDeletion); leader != nil || deleted {
		const status = 5
		leader = bytes.ReplaceAll(withBlanks(leader), []byte("-"), []byte(" "))
		leader = append(leader, bytes.Repeat([]byte(" "), max(0, wire.LeaderLength-len(leader)))...)
		if deleted && bytes.IndexByte([]byte("osx"), leader[status]) < 0 {
			leader[status] = 'd'
		}
		b.Leader()
		b.Write(leader)
	}
	for _, f := range fields {
		r.parseField(f)
	}
	return nil
}

func (f field) marksDeletion() bool {
	return f.tag() == "DEL" && string(f.content) == "$$aY" || f.tag() == "STA" && string(f.content) == "$$aDELETED"
}

func (r *Reader) parseField(f field) {
	b, tag := &r.builder, f.head[tagStart:tagEnd]
	if !bytes.HasPrefix(f.content, []byte(delimiter)) && (wire.IsControlTag(tag) || !wire.IsNumber(tag)) {
		b.ControlField(tag)
		b.Write(withBlanks(f.content))
		return
	}
	b.DataField(tag, indicator(f.head[tagEnd]), indicator(f.head[tagEnd+1]))
	loose, rest := cutValue(f.content)
	if len(loose) > 0 {
		r.source.Note("text before a field's first subfield code was read as subfield a")
		b.Subfield('a')
		b.Write(loose)
	}
	for len(rest) > 0 {
		code, size := utf8.DecodeRune(rest[len(delimiter):])
		var value []byte
		value, rest = cutValue(rest[len(delimiter)+size:])
		if isCodedData(f, value) {
			value = withBlanks(value)
		}
		b.Subfield(code)
		b.Write(value)
	}
}

// cutValue stops at a delimiter that has a code, so that "US$$$b" keeps its dollar.
func cutValue(text []byte) (value, rest []byte) {
	for i := 0; i+len(delimiter) < len(text); i++ {
		if text[i] == '$' && text[i+1] == '$' && text[i+2] > ' ' && text[i+2] != '$' {
			return text[:i], text[i:]
		}
	}
	return text, nil
}

// isCodedData is true of the fixed-length values in UNIMARC's block 1XX, which
// unlike MARC 21's headings there are written without blanks.
func isCodedData(f field, value []byte) bool {
	return f.head[tagStart] == '1' && !bytes.ContainsAny(value, " ,")
}

func indicator(c byte) rune {
	if wire.IsAlphanumeric(c) || c == '|' {
		return rune(c)
	}
	return ' '
}

func withBlanks(text []byte) []byte { return bytes.ReplaceAll(text, []byte("^"), []byte(" ")) }
