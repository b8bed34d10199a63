package marcxml

import (
	"strings"
	"unicode/utf8"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/internal/wire"
)

// What stands around the records of a file.
const (
	Header = `<?xml version="1.0" encoding="UTF-8"?>` + "\n" + `<collection xmlns="http://www.loc.gov/MARC21/slim">` + "\n"
	Footer = "</collection>\n"
)

// Append adds a record of a collection, on a line of its own.
func Append(dst []byte, r *comarc.Record) ([]byte, error) {
	if err := checkWritable(r); err != nil {
		return dst, err
	}
	return append(AppendElement(dst, r, ""), '\n'), nil
}

func checkWritable(r *comarc.Record) error {
	return wire.CheckWritable(r, func(value string) bool { return !strings.ContainsFunc(value, isForbidden) })
}

// AppendElement adds a <record> that declares the namespace, if one is given.
// Characters that XML forbids become U+FFFD.
func AppendElement(dst []byte, r *comarc.Record, namespace string) []byte {
	dst = append(dst, "<record"...)
	if namespace != "" {
		dst = appendAttribute(dst, "xmlns", namespace)
	}
	dst = append(dst, '>')
	if r.Leader != "" {
		dst = append(appendEscaped(append(dst, "<leader>"...), r.Leader), "</leader>"...)
	}
	for _, f := range r.Fields {
		if f.IsControl() {
			dst = appendAttribute(append(dst, "<controlfield"...), "tag", f.Tag)
			dst = append(appendEscaped(append(dst, '>'), f.Value), "</controlfield>"...)
			continue
		}
		indicators := wire.Indicators(f)
		dst = appendAttribute(append(dst, "<datafield"...), "tag", f.Tag)
		dst = appendAttribute(dst, "ind1", string(indicators[0]))
		dst = append(appendAttribute(dst, "ind2", string(indicators[1])), '>')
		for _, s := range f.Subfields {
			dst = appendAttribute(append(dst, "<subfield"...), "code", string(s.Code))
			dst = append(appendEscaped(append(dst, '>'), s.Value), "</subfield>"...)
		}
		dst = append(dst, "</datafield>"...)
	}
	return append(dst, "</record>"...)
}

func isForbidden(r rune) bool {
	return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF
}

func appendAttribute(dst []byte, name, value string) []byte {
	dst = append(append(append(dst, ' '), name...), `="`...)
	return append(appendEscaped(dst, value), '"')
}

func appendEscaped(dst []byte, text string) []byte {
	for _, r := range text {
		switch {
		case r == '&':
			dst = append(dst, "&amp;"...)
		case r == '<':
			dst = append(dst, "&lt;"...)
		case r == '>':
			dst = append(dst, "&gt;"...)
		case r == '"':
			dst = append(dst, "&quot;"...)
		case r == '\r':
			dst = append(dst, "&#13;"...)
		case r == '\n':
			dst = append(dst, "&#10;"...)
		case isForbidden(r):
			dst = utf8.AppendRune(dst, utf8.RuneError)
		default:
			dst = utf8.AppendRune(dst, r)
		}
	}
	return dst
}
