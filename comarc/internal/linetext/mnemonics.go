package linetext

import (
	"bytes"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// mnemonics are the names by which .mrk files spell MARC-8's extended Latin. A
// diacritic comes before its letter: {caron}c.
var mnemonics = map[string]rune{
	"Lstrok": 'Ł', "Ostrok": 'Ø', "Dstrok": 'Đ', "THORN": 'Þ', "AElig": 'Æ', "OElig": 'Œ', "Ohorn": 'Ơ', "Uhorn": 'Ư',
	"lstrok": 'ł', "ostrok": 'ø', "dstrok": 'đ', "thorn": 'þ', "aelig": 'æ', "oelig": 'œ', "ohorn": 'ơ', "uhorn": 'ư',
	"inodot": 'ı', "eth": 'ð', "softsign": 'ʹ', "hardsign": 'ʺ', "mlrhring": 'ʼ', "mllhring": 'ʻ',
	"middot": '·', "flat": '♭', "sharp": '♯', "reg": '®', "copy": '©', "phono": '℗', "plusmn": '±',
	"pound": '£', "euro": '€', "deg": '°', "scriptl": 'ℓ', "iquest": '¿', "iexcl": '¡',

	"grave": '\u0300', "acute": '\u0301', "circ": '\u0302', "tilde": '\u0303', "macr": '\u0304',
	"breve": '\u0306', "dot": '\u0307', "uml": '\u0308', "hooka": '\u0309', "ring": '\u030A',
	"dblac": '\u030B', "caron": '\u030C', "candra": '\u0310', "commaa": '\u0313', "rcommaa": '\u0315',
	"rcedil": '\u031C', "dotb": '\u0323', "dbldotb": '\u0324', "ringb": '\u0325', "commab": '\u0326',
	"cedil": '\u0327', "ogon": '\u0328', "breveb": '\u032E', "under": '\u0332', "dblunder": '\u0333',
	"llig": '\uFE20', "rlig": '\uFE21', "ldbltil": '\uFE22', "rdbltil": '\uFE23',
}

// cutName reads a word in braces.
func cutName(text []byte) (name, rest []byte, ok bool) {
	const longest = len("{mlrhring}")
	end := bytes.IndexByte(text[:min(len(text), longest)], '}')
	if end < 2 || text[0] != '{' || bytes.ContainsFunc(text[1:end], func(r rune) bool { return !unicode.IsLetter(r) }) {
		return nil, text, false
	}
	return text[1:end], text[end+1:], true
}

// cutMnemonics reads the one character, with its diacritics, whose names open
// text. It returns no character if text opens otherwise.
func cutMnemonics(text []byte) (character, rest []byte) {
	var marks []byte
	for {
		name, rest, _ := cutName(text)
		sign, known := mnemonics[string(name)]
		switch {
		case known && unicode.IsMark(sign):
			marks, text = utf8.AppendRune(marks, sign), rest
			continue
		case known:
		case marks == nil:
			return nil, text
		case len(text) == 0 || text[0] == '{':
			sign, rest = ' ', text
		default:
			var size int
			sign, size = utf8.DecodeRune(text)
			rest = text[size:]
		}
		return norm.NFC.Bytes(append(utf8.AppendRune(nil, sign), marks...)), rest
	}
}
