package aleph

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/kazalka/kazalka/comarc/internal/wire"
)

// The columns of a line.
const (
	numberEnd    = 9
	tagStart     = 10
	tagEnd       = 13
	scriptAt     = 16
	contentStart = 18
)

const delimiter = "$$"

// field is a line, with those that go on from it.
type field struct {
	// head is the columns before the content.
	head, content []byte
	start, end    int // in the record
}

func (f field) tag() string { return string(f.head[tagStart:tagEnd]) }

// trim drops blank lines, and the marks that editors and joined files leave between lines.
func trim(data []byte) []byte { return bytes.TrimLeft(data, " \t\r\n\x1a\uFEFF") }

func lineLength(data []byte) int {
	for i, c := range data {
		if c == '\n' || c == '\r' {
			return i
		}
	}
	return len(data)
}

func hasNumber(line []byte) bool {
	return len(line) > numberEnd && wire.IsNumber(line[:numberEnd]) && line[numberEnd] == ' '
}

func isField(line []byte) bool {
	return len(line) > scriptAt && hasNumber(line) && wire.IsAlphanumeric(line[tagStart]) && line[scriptAt-1] == ' ' &&
		(len(line) < contentStart || line[contentStart-1] == ' ')
}

// split divides a record, whose first line has this number in the file, into
// its leader and its fields.
func split(text []byte, firstLine int) (leader []byte, fields []field, err error) {
	for rest := trim(text); len(rest) > 0; {
		start := len(text) - len(rest)
		line := rest[:lineLength(rest)]
		rest = trim(rest[len(line):])
		if !isField(line) || !wire.IsTag(line[tagStart:tagEnd]) {
			return nil, nil, fmt.Errorf("line %d: %s is not a system number, a tag and content",
				firstLine+bytes.Count(text[:start], []byte("\n")), wire.Excerpt(line))
		}
		head := line[:min(len(line), contentStart)]
		f := field{head: head, content: bytes.TrimRight(line[len(head):], " \t\x1a"), start: start, end: start + len(line)}
		switch last := len(fields) - 1; {
		case f.tag() == "FMT":
		case f.tag() == "LDR":
			leader = f.content
		case f.tag() == "008": // blanks are codes here
			const fixedLength = 40
			f.content = line[len(head):min(len(line), len(head)+max(fixedLength, len(f.content)))]
			fields = append(fields, f)
		case last < 0 || fields[last].tag() != f.tag() || !fields[last].join(f):
			fields = append(fields, f)
		}
	}
	if len(fields) > 0 && !slices.ContainsFunc(fields, func(f field) bool { return f.tag() == "001" }) {
		number := fields[0].head[:numberEnd]
		fields = slices.Insert(fields, 0, field{head: fmt.Appendf(nil, "%s 001   L ", number), content: number})
	}
	return leader, fields, nil
}

// join adds a line to the field if it is the rest of one that Aleph found too long.
func (f *field) join(next field) bool {
	content := bytes.TrimSuffix(f.content, []byte("^"))
	if rest, ok := bytes.CutPrefix(next.content, []byte("$$9^^$$")); ok && len(rest) > 0 {
		f.content = slices.Concat(bytes.TrimRight(content, " "), []byte(" "), rest[1:])
	} else if rest, ok := bytes.CutPrefix(next.content, []byte("$$9^$$")); ok {
		f.content = slices.Concat(content, []byte(delimiter), rest)
	} else {
		return false
	}
	f.end = next.end
	return true
}
