package analyzer

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// Word is one word of a text: a run of letters and digits, which apostrophes
// and invisible characters do not interrupt, with the sign that ends a name such
// as C++. Two words match when the Folded or Alt of one is the Folded or Alt of
// the other.
type Word struct {
	// Start and End are the word's byte offsets in the text.
	Start, End int
	// Written is the word in lower case and NFC, in its own script and with its
	// diacritics. Invisible characters are gone, every apostrophe is ', and
	// look-alike letters of another script are mended.
	Written string
	// Folded is the index term, and is never empty. Latin, Cyrillic and Greek
	// become plain Latin letters; other scripts stay as they are.
	Folded string
	// Alt is a second accepted folding, such as djordje for Đorđe or mueller for
	// Müller. Most words have none.
	Alt string
	// Elided is the folding of what follows an elided article or particle, such
	// as histoire for l'histoire. Most words have none.
	Elided string
}

// Words splits a text into words.
func Words(text string) []Word {
	return AppendWords(make([]Word, 0, min(strings.Count(text, " ")+1, 64)), text)
}

// AppendWords appends the words of a text to dst. Their strings share memory
// with the text and with each other.
func AppendWords(dst []Word, text string) []Word {
	var (
		pool    = stringPool{size: 2*len(text) + 8}
		letters [usualWord]rune
	)
	for at := 0; at < len(text); {
		if b := text[at]; b < utf8.RuneSelf && characters[b].kind == separator {
			at++
			continue
		}
		if end, capitals := plainWord(text, at); end > at {
			word := text[at:end]
			if capitals {
				word = pool.addLower(word)
			}
			dst = append(dst, Word{Start: at, End: end, Written: word, Folded: word})
			at = dst[len(dst)-1].takeSign(text)
			continue
		}
		written, start, end := scanWord(text, at, letters[:])
		if len(written) == 0 {
			break
		}
		if word := foldWord(written, &pool); word.Folded != "" {
			word.Start, word.End = start, end
			end = word.takeSign(text)
			dst = append(dst, word)
		}
		at = end
	}
	return dst
}

// takeSign adds to a word the sign that makes it a name of its own, as in C++,
// C# and Erasmus+, and returns its end. A sign between two words joins nothing.
func (w *Word) takeSign(text string) int {
	rest := text[w.End:]
	if rest == "" || rest[0] != '+' && rest[0] != '#' {
		return w.End
	}
	sign, letter := rest[:1], len(w.Folded) == 1 && !isDigit(rune(w.Folded[0]))
	if next, _ := utf8.DecodeRuneInString(rest[1:]); strings.HasPrefix(rest, "++") {
		sign = "++"
	} else if sign == "#" && !letter || characterOf(next).kind == alphanumeric {
		return w.End
	}
	if w.Alt = ""; !letter {
		w.Alt = w.Folded // Erasmus finds Erasmus+, but C is not C++
	}
	w.Written, w.Folded, w.End = w.Written+sign, w.Folded+sign, w.End+len(sign)
	return w.End
}

// Fold returns the folded words of a text, joined by single spaces.
func Fold(text string) string {
	var buf [8]Word
	words := AppendWords(buf[:0], text)
	if len(words) == 1 {
		return words[0].Folded
	}
	var folded strings.Builder
	folded.Grow(len(text))
	for i, word := range words {
		if i > 0 {
			folded.WriteByte(' ')
		}
		folded.WriteString(word.Folded)
	}
	return folded.String()
}

// plainWord finds the end of the word at text[start] if it is all ASCII letters
// and digits, as most are. Otherwise it returns start.
func plainWord(text string, start int) (end int, capitals bool) {
	for end = start; end < len(text); end++ {
		switch b := text[end]; {
		case 'a' <= b && b <= 'z', '0' <= b && b <= '9':
		case 'A' <= b && b <= 'Z':
			capitals = true
		case b < utf8.RuneSelf && characters[b].kind == separator:
			return end, capitals
		default:
			return start, false
		}
	}
	return end, capitals
}

func foldWord(letters []rune, pool *stringPool) (w Word) {
	var buffers [3][2 * usualWord]byte
	written, folded, alt := buffers[0][:0], buffers[1][:0], buffers[2][:0]
	elided := 0
	for i, r := range letters {
		written = utf8.AppendRune(written, r)
		if r == '\'' {
			if elided == 0 && isElision(string(folded), characterOf(letters[i+1]).folded) {
				elided = len(folded)
			}
			continue
		}
		c := characterOf(r)
		first, second := c.folded, c.alt
		if c.script > latin {
			first, second = transliterate(letters, i, c)
		}
		folded, alt = appendShort(folded, first), appendShort(alt, second)
	}
	w.Written = pool.add(written)
	w.Folded = w.Written
	if string(folded) != w.Written {
		w.Folded = pool.add(folded)
	}
	if string(alt) != w.Folded {
		w.Alt = pool.add(alt)
	}
	if elided > 0 {
		w.Elided = w.Folded[elided:]
	}
	return w
}

// appendShort spares the usual single letter a call to memmove.
func appendShort(dst []byte, s string) []byte {
	if len(s) == 1 {
		return append(dst, s[0])
	}
	return append(dst, s...)
}

// transliterate folds a Cyrillic or Greek letter in its context. The first
// folding keeps close to the letters; the second follows the sound, so that
// Достоевский is both dostoevskij and dostojevski.
func transliterate(letters []rune, i int, c *character) (folded, alt string) {
	before, after := ' ', ' '
	if i > 0 {
		before = letters[i-1]
	}
	if i+1 < len(letters) {
		after = letters[i+1]
	}
	switch letters[i] {
	case 'е':
		if before == ' ' && after != ' ' || strings.ContainsRune("аеиоуыэюяъ", before) {
			return "e", "je"
		}
	case 'ё':
		if strings.ContainsRune("жчшщ", before) {
			return "e", "o"
		}
	case 'й':
		if after == ' ' && i > 2 && (before == 'ы' || before == 'и' && letters[i-2] == 'к') {
			return "j", ""
		}
	case 'ь':
		if after == 'е' || after == 'и' || after == 'о' {
			return "j", "j"
		}
	case 'ъ':
		// A vowel in Bulgarian; in Russian, and once at the end of a word, silent.
		if before != ' ' && strings.ContainsRune(" еёюя", after) {
			return "", ""
		}
	case 'υ', 'ύ':
		switch before {
		case 'α', 'ε':
			return "v", "v"
		case 'ο':
			return "u", "u"
		}
	case 'ο':
		if after == 'υ' || after == 'ύ' {
			return "", "o"
		}
	}
	return c.folded, c.alt
}

var elisions = strings.Fields(valuesOf("international/letters.txt", "elided"))

func isElision(before, nextLetter string) bool {
	if nextLetter == "" {
		return false
	}
	if before == "o" {
		return true
	}
	return (isPlainVowel(nextLetter[0]) || nextLetter == "h") && slices.Contains(elisions, before)
}

// stringPool makes many short strings out of one allocation.
type stringPool struct {
	text strings.Builder
	size int // to allocate when the first string is added
}

// next makes room and returns the offset at which the next string starts.
func (p *stringPool) next() int {
	if p.text.Cap() == 0 {
		p.text.Grow(p.size)
	}
	return p.text.Len()
}

func (p *stringPool) add(s []byte) string {
	start := p.next()
	p.text.Write(s)
	return p.text.String()[start:]
}

func (p *stringPool) addLower(ascii string) string {
	var buf [usualWord]byte
	lower := append(buf[:0], ascii...)
	for i := range lower {
		lower[i] |= 0x20 // digits have this bit already
	}
	return p.add(lower)
}
