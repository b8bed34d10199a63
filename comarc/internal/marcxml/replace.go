package marcxml

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/internal/wire"
)

// ReplaceField spells f to stand for the nth field of a record, with that
// field's namespace prefix and indentation.
func ReplaceField(text []byte, n int, f comarc.Field) (wire.Patch, error) {
	if err := checkWritable(&comarc.Record{Fields: []comarc.Field{f}}); err != nil {
		return wire.Patch{}, err
	}
	if !hasPrefix(text, "<") || hasPrefix(text, "<![CDATA[") {
		return replacePacked(text, n, f)
	}
	var p parser
	start, open, err := p.findField(text, n)
	if err != nil {
		return wire.Patch{}, err
	}
	attributes, inside := slices.Clone(p.attributes), p.pos
	if err := p.parseDataField(open); err != nil {
		return wire.Patch{}, err
	}
	content := text[inside:max(inside, bytes.LastIndexByte(text[:p.pos], '<'))]
	indent := content[:len(content)-len(trimSpace(content))]
	outdent := content[len(bytes.TrimRight(content, " \t\r\n")):]
	subfield := string(open.name[:len(open.name)-len(open.local())]) + "subfield"

	field := append([]byte("<"), open.name...)
	indicators := wire.Indicators(f)
	unwritten := map[string]rune{"ind1": indicators[0], "ind2": indicators[1]}
	for _, a := range attributes {
		if indicator, ok := unwritten[string(a.name)]; ok {
			field = appendAttribute(field, string(a.name), string(indicator))
			delete(unwritten, string(a.name))
		} else {
			field = fmt.Appendf(field, ` %s="%s"`, a.name, bytes.ReplaceAll(a.value, []byte(`"`), []byte("&quot;")))
		}
	}
	for _, name := range [...]string{"ind1", "ind2"} {
		if indicator, ok := unwritten[name]; ok {
			field = appendAttribute(field, name, string(indicator))
		}
	}
	field = append(field, '>')
	for _, s := range f.Subfields {
		field = append(append(append(field, indent...), '<'), subfield...)
		field = appendEscaped(append(appendAttribute(field, "code", string(s.Code)), '>'), s.Value)
		field = append(append(append(field, "</"...), subfield...), '>')
	}
	return wire.Patch{Start: start, End: p.pos, Text: fmt.Appendf(field, "%s</%s>", outdent, open.name)}, nil
}

// findField stops after the start tag of the nth field.
func (p *parser) findField(text []byte, n int) (start int, open tag, err error) {
	p.reset(text)
	for {
		if p.between, err = p.text(p.between[:0]); err != nil {
			return 0, open, errors.New("the record has no such field")
		}
		start = p.pos
		if open, err = p.tag(); err != nil {
			return 0, open, err
		}
		if name := string(open.local()); !open.closing && (name == "datafield" || name == "controlfield") {
			if n--; n < 0 {
				return start, open, nil
			}
		}
	}
}

// replacePacked rewrites a record that SRU sent as escaped text.
func replacePacked(text []byte, n int, f comarc.Field) (wire.Patch, error) {
	s := scanner{data: append(bytes.Clone(text), '<')}
	record, err := s.text(nil)
	if record = trimSpace(record); err != nil || !hasPrefix(record, "<") {
		return wire.Patch{}, errors.New("the text holds no record")
	}
	patch, err := ReplaceField(record, n, f)
	return wire.Patch{End: len(text), Text: appendEscaped(nil, string(patch.Apply(record)))}, err
}

// AppendReference adds a character by its number.
func AppendReference(dst []byte, r rune) []byte { return fmt.Appendf(dst, "&#x%X;", r) }
