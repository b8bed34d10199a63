package analyzer

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kazalka/kazalka/analyzer/internal/phonetic"
)

// Sound is how a word may be pronounced, in a form that leaves open what its
// spelling leaves open. It is opaque, takes about a byte a letter, and can be
// stored for as long as [Version] stays the same.
//
// A word with a digit or a sign, or in a script other than Latin, Cyrillic and Greek,
// sounds like itself and nothing else.
type Sound string

const (
	// literal starts the Sound of a word that has no phones; its folding follows.
	literal = '\x7f'
	// longestSound bounds the cost of comparing. Longer words are literal.
	longestSound = 31
)

func (s Sound) isLiteral() bool { return s == "" || s[0] == literal || len(s) > longestSound }

// SoundOf returns the sound of a word.
func SoundOf(w Word) Sound {
	var (
		letterBuf [usualWord]rune
		soundBuf  [usualWord]phonetic.Phone
	)
	letters, ok := appendSpoken(append(letterBuf[:0], '#'), w.Written)
	if !ok || strings.HasSuffix(w.Folded, "+") || strings.HasSuffix(w.Folded, "#") {
		return Sound(string(literal) + w.Folded)
	}
	letters = append(letters, '#')
	sound := soundBuf[:0]
	for at := 1; at < len(letters)-1; {
		rule := ruleAt(letters, at)
		for _, p := range rule.phones {
			if len(sound) == 0 || sound[len(sound)-1] != p { // few writers agree on double letters
				sound = append(sound, p)
			}
		}
		at += len(rule.letters)
	}
	if len(sound) == 0 || len(sound) > longestSound {
		return Sound(string(literal) + w.Folded)
	}
	return Sound(sound)
}

// appendSpoken appends the letters of a word, folding those that no rule knows.
func appendSpoken(letters []rune, written string) (_ []rune, ok bool) {
	for _, r := range written {
		if r < tableSize && rulesByLetter[r] != nil {
			letters = append(letters, r)
			continue
		}
		for _, plain := range characterOf(r).folded {
			if plain < 'a' || plain > 'z' {
				return nil, false
			}
			letters = append(letters, plain)
		}
	}
	return letters, true
}

// spellingRule is one rule of spellings.txt.
type spellingRule struct {
	letters []rune
	after   string
	before  []string
	phones  []phonetic.Phone
}

var rulesByLetter = func() (table [tableSize][]spellingRule) {
	for text := range strings.FieldsSeq(valuesOf("international/spellings.txt", "rules")) {
		var rule spellingRule
		letters, names, _ := strings.Cut(text, "=")
		if after, rest, ok := strings.Cut(letters, "<"); ok {
			rule.after, letters = after, rest
		}
		if rest, before, ok := strings.Cut(letters, ">"); ok {
			letters, rule.before = rest, strings.Split(before, ",")
		}
		rule.letters, rule.phones = []rune(letters), phonetic.Named(strings.ReplaceAll(names, "+", " "))
		table[rule.letters[0]] = append(table[rule.letters[0]], rule)
	}
	return table
}()

// ruleAt finds the rule for letters[at], in a word that has # at both ends. A
// letter's last rule is the one without conditions.
func ruleAt(letters []rune, at int) *spellingRule {
	rules := rulesByLetter[letters[at]]
	for i := range len(rules) - 1 {
		rule := &rules[i]
		end := at + len(rule.letters)
		if end+max(1, len(rule.before)) <= len(letters) && slices.Equal(letters[at+1:end], rule.letters[1:]) &&
			isOneOf(letters[at-1], rule.after) && slices.EqualFunc(letters[end:end+len(rule.before)], rule.before, isOneOf) {
			return rule
		}
	}
	return &rules[len(rules)-1]
}

// isOneOf reports whether a letter is in a rule's set; any is in the empty one.
func isOneOf(letter rune, set string) bool {
	for _, member := range set {
		switch member {
		case letter:
			return true
		case 'V', 'C':
			if letter != '#' && isVowelLetter(letter) == (member == 'V') {
				return true
			}
		case 'F':
			if letter < utf8.RuneSelf && strings.ContainsRune("eiy", letter) || letter == 'é' || letter == 'è' {
				return true
			}
		}
	}
	return set == ""
}

func isVowelLetter(r rune) bool {
	folded := characterOf(r).folded
	return folded != "" && isPlainVowel(folded[len(folded)-1])
}
