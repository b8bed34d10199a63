package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
)

const utf8Name = "utf-8"

// codePages are those that a file without a mark may be in, each with the
// letters that are usual in it. Of two that fit as well, the first is taken.
var codePages = []struct{ name, letters string }{
	{"windows-1250", "čšžćđáéíóúýäöüëçőűłśńřěţşăâôß"},
	{"windows-1252", "áéíóúàèìòùâêîôûäëïöüçñãõåøæœßšž"},
	{"windows-1251", "абвгдежзийклмнопрстуфхцчшщъыьэюяёђјљњћџѓќѕіїє"},
	{"iso-8859-2", "čšžćđáéíóúýäöüëçőűłśńřěţşăâôß"},
	{"ibm852", "čšžćđáéíóúýäöüëçőűłśńřěţşăâôß"},
	{"macintosh", "áéíóúàèìòùâêîôûäëïöüçñãõåøæœß"},
}

// decode turns the file into text, and notes its encoding in the dialect.
func (s *Sheet) decode(data []byte, name string) (string, error) {
	if bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0")) {
		return "", errors.New("this is an old .xls workbook, or one with a password: save the sheet as .xlsx or CSV UTF-8")
	}
	if marked, rest := cutBOM(data); marked != "" {
		name, data, s.Dialect.BOM = marked, rest, true
	}
	guessed := false
	if name == "" {
		name, guessed = detectEncoding(data)
	}
	enc, name, err := lookup(name)
	if err != nil {
		return "", err
	}
	if name == utf8Name && !utf8.Valid(data) {
		return "", fmt.Errorf("line %d is not valid UTF-8: save the sheet as CSV UTF-8, or name its encoding", firstInvalidLine(data))
	}
	if strings.HasPrefix(name, "utf-16") && len(data)%2 != 0 {
		return "", errors.New("the file ends in the middle of a UTF-16 character: it was cut short")
	}
	decoded, err := enc.NewDecoder().Bytes(data)
	if err != nil {
		return "", fmt.Errorf("reading as %s: %w", name, err)
	}
	if bytes.IndexByte(decoded, 0) >= 0 {
		return "", errors.New("this is not a CSV or TSV file: it holds zero bytes")
	}
	// A DOS end-of-file mark, and a second byte-order mark, are not content.
	text := strings.TrimPrefix(strings.TrimSuffix(string(decoded), "\x1a"), "\ufeff")
	if guessed {
		s.notice("the file does not say its encoding; read as %s, which gives %q; if that is wrong, name the encoding or save as CSV UTF-8",
			name, firstAccentedWord(text))
	}
	s.Dialect.Encoding = name
	return text, nil
}

func cutBOM(data []byte) (name string, rest []byte) {
	for name, mark := range map[string]string{utf8Name: "\xEF\xBB\xBF", "utf-16le": "\xFF\xFE", "utf-16be": "\xFE\xFF"} {
		if rest, ok := bytes.CutPrefix(data, []byte(mark)); ok {
			return name, rest
		}
	}
	return "", data
}

func lookup(name string) (encoding.Encoding, string, error) {
	if enc, err := htmlindex.Get(name); err == nil {
		canonical, err := htmlindex.Name(enc)
		return enc, canonical, err
	}
	if enc, err := ianaindex.IANA.Encoding(name); err == nil && enc != nil {
		return enc, strings.ToLower(name), nil
	}
	return nil, "", fmt.Errorf("unknown encoding %q: try utf-8, utf-16le, windows-1250 or windows-1251", name)
}

func detectEncoding(data []byte) (name string, guessed bool) {
	// In UTF-16 the spaces, digits and line ends have a zero byte on one side.
	var zeros [2]int
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch many := len(data) / 50; {
	case zeros[1] > many+4*zeros[0]:
		return "utf-16le", false
	case zeros[0] > many+4*zeros[1]:
		return "utf-16be", false
	case mostlyUTF8(data):
		return utf8Name, false
	}
	best := 0
	for _, page := range codePages {
		enc, _, err := lookup(page.name)
		if err != nil {
			continue
		}
		text, _ := enc.NewDecoder().Bytes(data) // a code page decodes any byte
		if fit := plausibility([]rune(string(text)), page.letters); name == "" || fit > best {
			name, best = page.name, fit
		}
	}
	return name, true
}

// mostlyUTF8 keeps one bad byte from turning a UTF-8 file into another code page.
func mostlyUTF8(data []byte) bool {
	balance := 0
	for _, r := range string(data) {
		if r == utf8.RuneError {
			balance--
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	return balance > 0 || utf8.Valid(data)
}

// plausibility counts the usual letters that stand where a letter of their
// script and case could, less the characters that do not.
func plausibility(text []rune, letters string) int {
	fit := 0
	for i, r := range text {
		if r < utf8.RuneSelf || strings.ContainsRune("–—‘’“”„«»\u00a0", r) {
			continue
		}
		around := text[max(i-1, 0):min(i+2, len(text))]
		plain := 0
		for _, c := range around {
			if c < utf8.RuneSelf && unicode.IsLetter(c) {
				plain++
			}
		}
		switch cyrillic := unicode.Is(unicode.Cyrillic, r); {
		case !unicode.IsLetter(r), cyrillic && plain > 0, unicode.IsUpper(r) && unicode.IsLower(around[0]):
			fit -= 2
		case strings.ContainsRune(letters, unicode.ToLower(r)) && (cyrillic || plain > 0):
			fit++
		}
	}
	return fit
}

func firstAccentedWord(text string) string {
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r < utf8.RuneSelf && !unicode.IsLetter(r) }) {
		if len(word) != utf8.RuneCountInString(word) {
			return word
		}
	}
	return ""
}

func firstInvalidLine(data []byte) int {
	number := 0
	for line := range bytes.Lines(data) {
		if number++; !utf8.Valid(line) {
			break
		}
	}
	return number
}
