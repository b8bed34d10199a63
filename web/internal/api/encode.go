package api

import (
	"strconv"
	"unicode/utf8"

	"github.com/kazalka/kazalka/query"
)

// appendResult writes what encoding/json would, without reflection or
// allocation, except that a nil list reads [].
func appendResult(b []byte, r *query.Result) []byte {
	b = appendNumber(b, `{"total":`, r.Total)
	b = appendList(b, `,"hits":`, r.Hits, appendHit)
	if r.DidYouMean != "" {
		b = appendText(b, `,"didYouMean":`, r.DidYouMean)
	}
	if f := r.Facets; f != nil {
		b = appendList(b, `,"facets":{"db":`, f.DB, appendCount)
		b = appendList(b, `,"entity":`, f.Entity, appendCount)
		b = appendList(b, `,"type":`, f.Type, appendCount)
		b = appendList(b, `,"category":`, f.Category, appendCount)
		b = append(b, '}')
	}
	if len(r.Withdrawn) > 0 {
		b = appendList(b, `,"withdrawn":`, r.Withdrawn, appendWithdrawn)
	}
	return append(b, '}')
}

func appendWithdrawn(b []byte, w *query.Withdrawn) []byte {
	b = appendText(b, `{"db":`, w.DB)
	b = appendText(b, `,"id":`, w.ID)
	return append(appendText(b, `,"heading":`, w.Heading), '}')
}

func appendHit(b []byte, h *query.Hit) []byte {
	b = appendText(b, `{"db":`, h.DB)
	b = appendText(b, `,"id":`, h.ID)
	b = appendText(b, `,"entity":`, string(h.Entity))
	b = appendText(b, `,"type":`, string(h.Type))
	b = appendText(b, `,"heading":`, h.Heading)
	if h.Note != "" {
		b = appendText(b, `,"note":`, h.Note)
	}
	if h.Uses != nil {
		b = appendNumber(b, `,"uses":`, *h.Uses)
	}
	b = strconv.AppendBool(append(b, `,"confident":`...), h.Confident)
	b = appendNumber(b, `,"score":`, h.Score)
	b = appendMatch(append(b, `,"match":`...), &h.Match)
	if h.See != nil {
		b = appendText(b, `,"see":{"from":`, h.See.From)
		b = appendText(b, `,"instruction":`, h.See.Instruction)
		b = appendText(b, `,"to":`, h.See.To)
		b = append(b, '}')
	}
	if h.Distinction != "" {
		b = appendText(b, `,"distinction":`, h.Distinction)
	}
	return append(b, '}')
}

func appendMatch(b []byte, m *query.Match) []byte {
	b = appendText(b, `{"role":`, string(m.Role))
	b = appendText(b, `,"tag":`, m.Tag)
	b = appendText(b, `,"text":`, m.Text)
	b = appendText(b, `,"how":`, string(m.How))
	if m.Near {
		b = append(b, `,"near":true`...)
	}
	if len(m.Highlights) > 0 {
		b = appendList(b, `,"highlights":`, m.Highlights, appendRange)
	}
	return append(b, '}')
}

func appendRange(b []byte, r *query.Range) []byte {
	return append(appendNumber(appendNumber(b, `{"start":`, r.Start), `,"end":`, r.End), '}')
}

func appendCount(b []byte, c *query.Count) []byte {
	return append(appendNumber(appendText(b, `{"value":`, c.Value), `,"count":`, c.Count), '}')
}

func appendList[T any](b []byte, lead string, list []T, appendItem func([]byte, *T) []byte) []byte {
	b = append(append(b, lead...), '[')
	for i := range list {
		if i > 0 {
			b = append(b, ',')
		}
		b = appendItem(b, &list[i])
	}
	return append(b, ']')
}

func appendNumber(b []byte, lead string, n int) []byte {
	return strconv.AppendInt(append(b, lead...), int64(n), 10)
}

// appendText quotes s, escaping also what would end a script in an HTML page.
func appendText(b []byte, lead, s string) []byte {
	// Bit n of these is set if character n, or 64+n, needs an escape.
	const (
		escapedLow  uint64 = 1<<' ' - 1 | 1<<'"' | 1<<'&' | 1<<'<' | 1<<'>'
		escapedHigh uint64 = 1 << ('\\' - 64)
	)
	b = append(append(b, lead...), '"')
	written := 0
	for i := 0; i < len(s); {
		c := s[i]
		if c < utf8.RuneSelf && (escapedLow>>c|escapedHigh>>(c-64))&1 == 0 {
			i++
			continue
		}
		r, size := utf8.DecodeRuneInString(s[i:])
		if size == 1 || r == '\u2028' || r == '\u2029' {
			b = appendEscape(append(b, s[written:i]...), r)
			written = i + size
		}
		i += size
	}
	return append(append(b, s[written:]...), '"')
}

func appendEscape(b []byte, r rune) []byte {
	const hex = "0123456789abcdef"
	switch r {
	case '"', '\\':
		return append(b, '\\', byte(r))
	case '\b', '\t', '\n', '\f', '\r':
		return append(b, '\\', "btn.fr"[r-'\b'])
	}
	return append(b, '\\', 'u', hex[r>>12&15], hex[r>>8&15], hex[r>>4&15], hex[r&15])
}
