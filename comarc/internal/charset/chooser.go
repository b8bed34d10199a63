package charset

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// Chooser turns the records of one file into UTF-8.
type Chooser struct {
	// Given is the set that the operator named, or nil to detect one.
	Given *Set
	// Declared is the set that the file or the current record claims, or nil.
	Declared *Set
	// Unsupported names a declared encoding that has no Set.
	Unsupported string
	// Narrow marks a declared encoding that has fewer characters than its Set.
	Narrow bool
	// InMarkup rules out MARC-8 and ISO 5426, which XML and JSON cannot carry.
	InMarkup bool
	// Note receives guesses and doubts about the current record.
	Note func(string)

	file     *evidence
	studied  int64 // the offset up to which the file is in evidence
	ranked   *Set  // what was declared when the shortlist was made
	used     []*Set
	messages map[[2]*Set]string // so that each keeps its first example
	decoded  []byte

	last      *Set  // of the current record, or nil if it is plain ASCII
	prevalent *Set  // of the nearest record that is not
	plainTo   int64 // the offset up to which there is no such record
}

// Names lists the sets that the records so far were read in.
func (c *Chooser) Names() string {
	if len(c.used) == 0 {
		return cmp.Or(c.Given, UTF8).Name
	}
	names := make([]string, len(c.used))
	for i, set := range c.used {
		names[i] = set.Name
	}
	return strings.Join(names, " and ")
}

// Decode returns the first n bytes of window, which are one record, in UTF-8:
// either those very bytes, or others that are valid until the next call. The
// rest of the window, which starts at offset in the file, serves as evidence.
func (c *Chooser) Decode(window []byte, n int, offset int64) ([]byte, error) {
	record := window[:n]
	ascii := asciiLength(record)
	shifts := !c.InMarkup && (hasEscape(record) || c.Declared == MARC8 && bytes.Contains(record, []byte(referenceStart)))
	if c.last = nil; ascii == n && !shifts {
		return record, nil
	}
	isUTF8 := ascii < n && utf8.Valid(record[ascii:])
	set := c.Given
	if set == nil {
		if c.file == nil || !isUTF8 {
			c.study(window, n, offset)
		}
		var err error
		if set, err = c.choose(record, isUTF8, shifts); err != nil {
			return nil, err
		}
	} else if set != UTF8 && isUTF8 {
		c.Note("the bytes look like UTF-8, but were read as " + set.Name + " as asked")
	}
	text := record
	if set != UTF8 || !isUTF8 {
		var err error
		if c.decoded, err = set.Decode(c.decoded[:0], record); err != nil {
			return nil, err
		}
		text = c.decoded
	}
	c.last, c.prevalent = set, set
	if !slices.Contains(c.used, set) {
		c.used = append(c.used, set)
	}
	if c.Given == nil {
		c.explain(set, record)
	}
	return text, nil
}

func (c *Chooser) candidates(withRare bool) []*Set {
	sets := slices.Clone(likelySets)
	if withRare {
		sets = append(sets, rareSets...)
	}
	return slices.DeleteFunc(sets, func(set *Set) bool { return c.InMarkup && set.upperHalf != nil })
}

// study adds the window to the evidence, unless the record is in there already.
func (c *Chooser) study(window []byte, n int, offset int64) {
	if c.file == nil {
		c.file = newEvidence(c.candidates(true))
	}
	isNew := offset+int64(n) > c.studied && !c.file.settled()
	if isNew {
		// The window may end in the middle of a character.
		end := max(n, bytes.LastIndexAny(window, " \n<\x1e"))
		c.file.add(window[max(0, c.studied-offset):end])
		c.studied = offset + int64(end)
	}
	if isNew || c.ranked != c.Declared {
		c.file.rank(c.Declared, (*reading).isSound)
		c.ranked = c.Declared
	}
}

func (c *Chooser) choose(record []byte, isUTF8, shifts bool) (*Set, error) {
	switch {
	case isUTF8:
		return c.confirmUTF8(record), nil
	case shifts && hasEscape(record) || asciiLength(record) == len(record):
		if c.Declared == ISO5426 {
			return ISO5426, nil
		}
		return MARC8, nil
	case c.Unsupported != "":
		return nil, fmt.Errorf("the declared encoding %.40q is not supported: convert the file to UTF-8", c.Unsupported)
	case c.isDamagedUTF8(record):
		_, err := UTF8.Decode(nil, record)
		return nil, fmt.Errorf("the record is damaged or mixes encodings: %w", err)
	case slices.Contains(otherSets, c.Declared):
		return c.Declared, nil // nobody declares an unusual set by mistake
	}
	return c.chooseLegacy(record)
}

// confirmUTF8 catches legacy text that is valid UTF-8 by chance, such as "ČŠ" in Windows-1250.
func (c *Chooser) confirmUTF8(record []byte) *Set {
	if len(c.file.shortlist) == 0 || c.file.mostlyUTF8() {
		return UTF8
	}
	if asUTF8 := read(UTF8, record); !asUTF8.isClean() {
		if legacy := read(c.file.shortlist[0], record); legacy.isClean() && legacy.cost() < asUTF8.cost() {
			return legacy.set
		}
	}
	return UTF8
}

// isDamagedUTF8 reports whether a record that is not UTF-8 has too much of it
// to be anything else.
func (c *Chooser) isDamagedUTF8(record []byte) bool {
	var good, bad int
	for word := range words(record) {
		for _, r := range string(word) {
			if r == utf8.RuneError {
				bad++
			} else if r >= utf8.RuneSelf && (isKnownLetter(r) || c.file.mostlyUTF8()) {
				good++
			}
		}
	}
	return good >= bad || good > 0 && good*4 >= bad && c.file.mostlyUTF8()
}

// chooseLegacy takes the file's best set, unless the record is at odds with it.
func (c *Chooser) chooseLegacy(record []byte) (*Set, error) {
	var tolerable *Set
	if !c.file.mostlyUTF8() {
		for i, set := range c.file.shortlist {
			r := reading{set: set}
			for word := range words(record) {
				r.add(word)
			}
			if r.isSound() {
				return c.firstOf(c.file.shortlist[i:], record), nil
			}
			const fewFaults = 2
			if tolerable == nil && r.faults <= fewFaults {
				tolerable = set
			}
		}
	}
	if tolerable != nil && tolerable.upperHalf != nil { // MARC's own sets are not mixed with code pages
		return tolerable, nil
	}
	alone := newEvidence(c.candidates(false))
	alone.add(record)
	alone.rank(c.Declared, func(r *reading) bool {
		// The first byte of a broken UTF-8 character is a diacritic in ISO 5426.
		return r.isClean() && (r.set.upperHalf == nil || r.set == c.Declared || !c.file.mostlyUTF8())
	})
	if len(alone.shortlist) > 0 {
		return c.firstOf(alone.shortlist, record), nil
	}
	if tolerable != nil {
		c.Note("some words look odd in " + tolerable.Name + ", the encoding of the records around them")
		return tolerable, nil
	}
	if c.file.mostlyUTF8() {
		_, err := UTF8.Decode(nil, record)
		return nil, fmt.Errorf("the record is damaged: %w", err)
	}
	if c.Declared != nil && read(c.Declared, record).isSound() {
		return c.Declared, nil
	}
	return nil, errors.New("the text is not UTF-8, and reads as words in none of the encodings that are detected: name its encoding")
}

// firstOf returns the best of some sets, and says so if another reads the
// record differently. A set that the file declares is not doubted.
func (c *Chooser) firstOf(sets []*Set, record []byte) *Set {
	best := sets[0]
	if best == c.Declared {
		return best
	}
	for _, rival := range sets[1:] {
		for word := range words(record) {
			ours, _ := best.Decode(nil, word)
			if theirs, err := rival.Decode(nil, word); err == nil && !bytes.Equal(ours, theirs) {
				c.noteOnce(best, rival, func() string {
					return fmt.Sprintf("the encoding is ambiguous: %.40q in %s, which was chosen, is %.40q in %s; name the encoding to be sure",
						ours, best.Name, theirs, rival.Name)
				})
				return best
			}
		}
	}
	return best
}

// explain says which set was chosen, unless it is UTF-8 or the declared one as expected.
func (c *Chooser) explain(set *Set, record []byte) {
	switch {
	case c.Declared != nil && c.Declared != set:
		c.noteOnce(set, set, func() string {
			return fmt.Sprintf("%s is declared, but the bytes were read as %s%s", c.Declared.Name, set.Name, example(set, record))
		})
	case c.Declared == nil && set != UTF8:
		c.noteOnce(set, nil, func() string { return "the encoding was guessed to be " + set.Name + example(set, record) })
	}
}

func (c *Chooser) noteOnce(set, other *Set, message func() string) {
	key := [2]*Set{set, other}
	if c.messages[key] == "" {
		if c.messages == nil {
			c.messages = map[[2]*Set]string{}
		}
		c.messages[key] = message()
	}
	c.Note(c.messages[key])
}

// example shows the longest telling word of a record, so that a person can judge the choice.
func example(set *Set, record []byte) string {
	text, _ := set.Decode(nil, record)
	var longest []byte
	for word := range words(text) {
		if len(word) > len(longest) {
			longest = word
		}
	}
	if longest == nil {
		return ""
	}
	return fmt.Sprintf(", as in %.40q", longest)
}
