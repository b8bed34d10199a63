package linetext

import (
	"bytes"
	"fmt"
	"unicode"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/internal/wire"
)

// Reader reads records from line text.
type Reader struct {
	source  *wire.Source
	builder wire.Builder
	joined  []byte // a field with its continuation lines
}

// NewReader returns a reader of the source.
func NewReader(source *wire.Source) *Reader { return &Reader{source: source} }

// Recognize reports whether one of the first lines of a file is a field or a leader.
func Recognize(head []byte) bool {
	const linesToTry = 20
	for tried := 0; len(head) > 0 && tried < linesToTry; tried++ {
		var line []byte
		line, head = cutLine(trimGap(head))
		if _, ok := leaderOf(trim(line)); ok {
			return true
		}
		if f, ok := splitField(trim(line)); ok && wire.IsNumber(f.tag) && (wire.IsControlTag(f.tag) || f.hasSubfields()) {
			return true
		}
	}
	return false
}

// Read returns the next record.
func (r *Reader) Read() (*comarc.Record, error) {
	// A comment is left only if it is a last line without an end.
	if window := r.source.Skip(trimGap); len(window) == 0 || window[0] == '#' && r.source.Ended() {
		return nil, r.source.End()
	}
	r.source.Begin()
	raw, ended := r.source.Frame(recordLength)
	if !ended {
		if r.source.Full() || !r.source.Ended() {
			return nil, r.source.Unfinished(afterBlankLine)
		}
		if !bytes.ContainsAny(raw[len(bytes.TrimRight(raw, " \t"+endOfFile))-1:], "\r\n") {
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

func (r *Reader) parse(text []byte) error {
	r.builder.Reset()
	for number := r.source.Position().Line; len(text) > 0; number++ {
		var line []byte
		line, text = cutLine(text)
		if line = trim(line); len(line) == 0 || line[0] == '#' {
			continue
		}
		first := number
		for next, rest := cutLine(text); isContinuation(next); next, rest = cutLine(text) {
			r.joined = append(r.joined[:0], bytes.TrimSpace(line)...)
			r.joined = append(append(r.joined, ' '), trim(next)...)
			line, text = r.joined, rest
			number++
		}
		if err := r.parseLine(line); err != nil {
			return fmt.Errorf("line %d: %w", first, err)
		}
	}
	return nil
}

// endOfFile is how DOS marks it.
const endOfFile = "\x1a"

// trim drops a line's indentation, and the byte order mark of a file that was joined on.
func trim(line []byte) []byte {
	if len(line) > 0 && wire.IsDigit(line[0]) {
		return line
	}
	return bytes.TrimLeftFunc(line, func(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' || r == '\x1a' })
}

// cutLine splits data at the first LF, CRLF or CR. Rest is nil if there is none.
func cutLine(data []byte) (line, rest []byte) {
	for i, c := range data {
		if c > '\r' || c != '\r' && c != '\n' {
			continue
		}
		// CR CR LF is what a second conversion to Windows line ends leaves.
		for _, end := range [...]string{"\r\n", "\r\r\n"} {
			if bytes.HasPrefix(data[i:], []byte(end)) {
				return data[:i], data[i+len(end):]
			}
		}
		return data[:i], data[i+1:]
	}
	return data, nil
}

// trimGap drops the blank lines and comments before a record.
func trimGap(data []byte) []byte {
	for {
		data = trim(data)
		if len(data) == 0 || data[0] != '#' {
			return data
		}
		_, rest := cutLine(data)
		if rest == nil {
			return data
		}
		data = rest
	}
}

func isContinuation(line []byte) bool {
	text := trim(line)
	if len(text) == 0 || text[0] == '#' || line[0] != ' ' && line[0] != '\t' {
		return false
	}
	if _, ok := leaderOf(text); ok {
		return false
	}
	f, ok := splitField(text)
	return !ok || !wire.IsNumber(f.tag) && !f.hasSubfields()
}

// recordLength finds the end of a record: a blank line or, where those are
// missing, a second leader or a second field 000. It returns -1 if data has neither.
func recordLength(data []byte) int {
	var hasLeader, hasID bool
	for rest := data; ; {
		start := len(data) - len(rest)
		var line []byte
		if line, rest = cutLine(rest); rest == nil {
			return -1
		}
		line = trim(line)
		_, isLeader := leaderOf(line)
		isID := !isLeader && bytes.HasPrefix(line, []byte("000"))
		if len(line) == 0 || isLeader && hasLeader || isID && hasID && !hasLeader && bytes.HasPrefix(data, []byte("000")) {
			return start
		}
		hasLeader, hasID = hasLeader || isLeader, hasID || isID
	}
}

func afterBlankLine(data []byte) int {
	for _, rest := cutLine(data); rest != nil; {
		var line []byte
		if line, rest = cutLine(rest); rest != nil && len(trim(line)) == 0 {
			return len(data) - len(rest)
		}
	}
	return -1
}
