package marcjson

import (
	"github.com/go-json-experiment/json/jsontext"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/internal/wire"
)

// Append adds a record on a line of its own.
func Append(dst []byte, r *comarc.Record) ([]byte, error) {
	if err := wire.CheckWritable(r, nil); err != nil {
		return dst, err
	}
	dst = append(dst, '{')
	if r.Leader != "" {
		dst = append(appendMember(dst, "leader", r.Leader), ',')
	}
	dst = append(dst, `"fields":[`...)
	for i, f := range r.Fields {
		if i > 0 {
			dst = append(dst, ',')
		}
		dst = append(appendField(append(dst, '{'), f), '}')
	}
	return append(dst, "]}\n"...), nil
}

func appendField(dst []byte, f comarc.Field) []byte {
	if f.IsControl() {
		return appendMember(dst, f.Tag, f.Value)
	}
	indicators := wire.Indicators(f)
	dst = append(appendString(dst, f.Tag), ":{"...)
	dst = append(appendMember(dst, "ind1", string(indicators[0])), ',')
	dst = append(appendMember(dst, "ind2", string(indicators[1])), `,"subfields":[`...)
	for i, s := range f.Subfields {
		if i > 0 {
			dst = append(dst, ',')
		}
		dst = append(appendMember(append(dst, '{'), string(s.Code), s.Value), '}')
	}
	return append(dst, "]}"...)
}

func appendMember(dst []byte, key, value string) []byte {
	return appendString(append(appendString(dst, key), ':'), value)
}

func appendString(dst []byte, text string) []byte {
	dst, _ = jsontext.AppendQuote(dst, text) // fails only on invalid UTF-8, which Append has ruled out
	return dst
}
