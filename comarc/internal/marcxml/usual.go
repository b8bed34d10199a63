package marcxml

import "github.com/kazalka/kazalka/comarc/internal/wire"

// Nearly every file spells its data fields the same way. Comparing whole tags
// with that spelling is several times faster than scanning them, and whatever
// differs is left to the scanner. The comparisons are with literals, which the
// compiler turns into a few word loads.

// usualFields reads data fields for as long as they are spelled
//
//	<datafield tag="200" ind1=" " ind2="1">
func (p *parser) usualFields(prefix []byte) error {
	const usual = `datafield tag="200" ind1=" " ind2="1">`
	for {
		start := trimSpace(p.data[p.pos:])
		t := afterOpening(start, "<", prefix)
		if len(t) < len(usual) || string(t[:15]) != `datafield tag="` || string(t[18:26]) != `" ind1="` ||
			string(t[27:35]) != `" ind2="` || string(t[36:38]) != `">` {
			return nil
		}
		fieldTag, ind1, ind2 := t[15:18], t[26], t[35]
		if !wire.IsTag(fieldTag) || !isPlain(ind1) || !isPlain(ind2) {
			return nil
		}
		p.builder.DataField(fieldTag, rune(ind1), rune(ind2))
		rest := p.usualSubfields(t[len(usual):], prefix)
		if end := afterOpening(rest, "</", prefix); len(end) >= 10 && string(end[:10]) == "datafield>" {
			p.pos = len(p.data) - len(end) + len("datafield>")
			continue
		}
		p.pos = len(p.data) - len(rest)
		if err := p.parseSubfields(tag{name: start[1 : 1+len(prefix)+len("datafield")]}); err != nil {
			return inField(fieldTag, err)
		}
	}
}

// usualSubfields reads subfields for as long as they are spelled
//
//	<subfield code="a">text without references</subfield>
//
// and returns the data after them.
func (p *parser) usualSubfields(data, prefix []byte) []byte {
	const usual = `subfield code="a">`
	for {
		data = trimSpace(data)
		t := afterOpening(data, "<", prefix)
		if len(t) < len(usual) || string(t[:15]) != `subfield code="` || string(t[16:18]) != `">` || !isPlain(t[15]) {
			return data
		}
		value := t[len(usual):]
		n := plainLength(value)
		end := afterOpening(value[n:], "</", prefix)
		if len(end) < 9 || string(end[:9]) != "subfield>" {
			return data
		}
		p.builder.Subfield(rune(t[15]))
		p.builder.Write(value[:n])
		data = end[len("subfield>"):]
	}
}

// afterOpening returns what follows a tag's "<" or "</" and a namespace
// prefix, or nil if data starts otherwise.
func afterOpening(data []byte, opening string, prefix []byte) []byte {
	end := len(opening) + len(prefix)
	if len(data) < end || data[0] != '<' || data[len(opening)-1] != opening[len(opening)-1] ||
		len(prefix) > 0 && string(data[len(opening):end]) != string(prefix) {
		return nil
	}
	return data[end:]
}

// isPlain reports whether c is a whole character that stands for itself in an attribute.
func isPlain(c byte) bool { return ' ' <= c && c <= '~' && c != '"' && c != '&' && c != '<' }

// plainLength returns how many bytes of text stand for themselves.
func plainLength(text []byte) int {
	for i, c := range text {
		if c <= '<' && (c == '<' || c == '&' || c == '\r') {
			return i
		}
	}
	return len(text)
}
