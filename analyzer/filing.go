package analyzer

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"
)

// A filing key is its words' keys with wordBreak between them. A word's key
// holds, for each of its parts:
//
//	a number                     numberMark, firstLetter + its length, its digits without leading zeros
//	a letter of the alphabet     firstLetter + its rank, in one byte
//	a letter of another script   foreignMark, its collation key in half-bytes above firstLetter, numberMark
const (
	wordBreak   = 0x03
	numberMark  = 0x04
	firstLetter = 0x05
	foreignMark = 0xff

	longestNumber = 200 // digits; a longer run files as several numbers
)

// Filing makes keys that sort headings as a library of one locale files them:
// word by word, numbers by value and before letters, and without regard to
// case, punctuation or accents that the alphabet does not know. Latin, Cyrillic
// and Greek interfile by transliteration; other scripts come last.
//
// A Filing is not safe for concurrent use.
type Filing struct {
	collator *collate.Collator
	// letters holds the key of each lower-case letter that the locale can file.
	letters [tableSize]string
	// digraphs lists, by first letter and longest first, the sequences that do
	// not file as their letters do one by one.
	digraphs [tableSize][]digraph
}

type digraph struct {
	letters []rune
	key     string
}

// NewFiling returns the filing order of a locale that is written in Latin or
// Cyrillic script, such as sl, hr, bs, sr, sr-Latn, mk, bg, ru, uk, sq or en.
func NewFiling(locale string) (*Filing, error) {
	tag, err := language.Parse(locale)
	if err != nil {
		return nil, fmt.Errorf("filing order %q is not a locale such as sl or sr-Latn: %w", locale, err)
	}
	base, _ := tag.Base()
	writing, _ := tag.Script()
	lang, inCyrillic := base.String(), writing.String() == "Cyrl"
	if tag.IsRoot() || !inCyrillic && writing.String() != "Latn" {
		return nil, fmt.Errorf("filing order %q: only languages in Latin or Cyrillic script can be filed", locale)
	}
	// x/text misfiles č, ć, đ, š and ž in Serbian Latin, whose alphabet is Croatian's.
	if !inCyrillic && (lang == "sr" || lang == "bs" || lang == "cnr") {
		tag = language.Croatian
	}

	f := &Filing{collator: collate.New(tag, collate.Loose)}
	if inCyrillic {
		f.rank(cyrillicAlphabet())
		f.respell("Cyrillic", lang)
	} else {
		f.rank(f.latinAlphabet())
		f.respell("Latin", lang)
	}
	f.spellTheRest()
	return f, nil
}

// AppendKey appends the key of a text to dst. Keys compare as bytes, and texts
// that file alike have equal keys. A key has about one byte for each letter,
// and never the bytes 0x00 to 0x02, with which a caller can join several.
func (f *Filing) AppendKey(dst []byte, text string) []byte {
	var buf [usualWord]rune
	empty := len(dst)
	for letters, _, end := scanWord(text, 0, buf[:]); len(letters) > 0; letters, _, end = scanWord(text, end, buf[:]) {
		before := len(dst)
		if before > empty {
			dst = append(dst, wordBreak)
		}
		start := len(dst)
		if dst = f.appendWord(dst, letters); len(dst) == start {
			dst = dst[:before]
		}
	}
	return dst
}

func (f *Filing) appendWord(dst []byte, letters []rune) []byte {
	for len(letters) > 0 {
		r, used := letters[0], 1
		switch {
		case isDigit(r):
			dst, used = appendNumber(dst, letters)
		case r < tableSize && f.letters[r] != "":
			key := f.letters[r]
			for _, d := range f.digraphs[r] {
				if len(letters) >= len(d.letters) && slices.Equal(letters[:len(d.letters)], d.letters) {
					key, used = d.key, len(d.letters)
					break
				}
			}
			dst = appendShort(dst, key)
		default:
			dst = f.appendRare(dst, r)
		}
		letters = letters[used:]
	}
	return dst
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func appendNumber(dst []byte, letters []rune) (key []byte, used int) {
	for used < min(len(letters), longestNumber) && isDigit(letters[used]) {
		used++
	}
	digits := letters[:used]
	for len(digits) > 0 && digits[0] == '0' {
		digits = digits[1:]
	}
	dst = append(dst, numberMark, byte(firstLetter+len(digits)))
	for _, d := range digits {
		dst = append(dst, byte(d))
	}
	return dst, used
}

// appendRare files a letter that has no key of its own: by its folding if it
// has one, or else among the other scripts.
func (f *Filing) appendRare(dst []byte, r rune) []byte {
	if folded := characterOf(r).folded; folded != string(r) {
		for _, plain := range folded {
			if isDigit(plain) {
				dst, _ = appendNumber(dst, []rune{plain})
			} else if plain < utf8.RuneSelf {
				dst = append(dst, f.letters[plain]...)
			}
		}
		return dst
	}
	dst = append(dst, foreignMark)
	for _, b := range primaryKey(f.collator, string(r)) {
		dst = append(dst, firstLetter+b>>4, firstLetter+b&0xf)
	}
	return append(dst, numberMark)
}

func primaryKey(c *collate.Collator, s string) []byte {
	return c.KeyFromString(new(collate.Buffer), s)
}

// latinAlphabet returns a to z, and whatever else the locale treats as a letter.
func (f *Filing) latinAlphabet() []string {
	alphabet := strings.Split("abcdefghijklmnopqrstuvwxyz", "")
	root := collate.New(language.Und, collate.Loose)
	for r := rune(utf8.RuneSelf); r < tableSize; r++ {
		c := &characters[r]
		if c.script != latin || c.lower != r {
			continue
		}
		key := primaryKey(f.collator, string(r))
		if !bytes.Equal(key, primaryKey(root, string(r))) && !bytes.Equal(key, primaryKey(f.collator, c.folded)) {
			alphabet = append(alphabet, string(r))
		}
	}
	for sequence := range strings.FieldsSeq(valuesOf(filingFile, "digraphs")) {
		var oneByOne []byte
		for _, r := range sequence {
			oneByOne = append(oneByOne, primaryKey(f.collator, string(r))...)
		}
		if !bytes.Equal(primaryKey(f.collator, sequence), oneByOne) {
			alphabet = append(alphabet, sequence)
		}
	}
	return alphabet
}

func cyrillicAlphabet() []string {
	return strings.Split("абвгґдђѓеёєжзѕиіїйјклљмнњопрстћќуўфхцчџшщъыьэюяәғқңөұүһ", "")
}

// rank asks x/text for the order of the alphabet, once, and numbers its letters.
func (f *Filing) rank(alphabet []string) {
	keys := make(map[string]string, len(alphabet))
	for _, letter := range alphabet {
		keys[letter] = string(primaryKey(f.collator, letter))
	}
	slices.SortStableFunc(alphabet, func(a, b string) int { return strings.Compare(keys[a], keys[b]) })
	rank := byte(firstLetter)
	for i, letter := range alphabet {
		if i > 0 && keys[letter] != keys[alphabet[i-1]] {
			rank++
		}
		f.define([]rune(letter), string([]byte{rank}))
	}
}

const filingFile = "international/filing.txt"

// respell files the letters of other alphabets as a language writes them.
func (f *Filing) respell(script, lang string) {
	for pair := range strings.FieldsSeq(valuesOf(filingFile, script+" "+lang) + valuesOf(filingFile, script)) {
		from, to, _ := strings.Cut(pair, "=")
		f.define([]rune(from), string(f.appendWord(nil, []rune(to))))
	}
}

// spellTheRest files every other letter by its transliteration or its folding.
func (f *Filing) spellTheRest() {
	for r := range rune(tableSize) {
		spelling, ok := transliteration[r]
		if !ok {
			spelling = characters[r].folded
		}
		if characters[r].script != 0 && characters[r].lower == r && spelling != string(r) {
			f.define([]rune{r}, string(f.appendWord(nil, []rune(spelling))))
		}
	}
}

// define gives a letter or a digraph its key, unless it has one.
func (f *Filing) define(letters []rune, key string) {
	first := letters[0]
	if len(letters) > 1 {
		f.digraphs[first] = append(f.digraphs[first], digraph{letters, key})
		slices.SortStableFunc(f.digraphs[first], func(a, b digraph) int { return len(b.letters) - len(a.letters) })
	} else if f.letters[first] == "" {
		f.letters[first] = key
	}
}
