package analyzer

import "unicode/utf8"

// Marks is a set of the kinds of distinction that folding removes: č, ć, š, ž,
// đ, a marked vowel, another marked letter, and Cyrillic script. A Cyrillic
// letter also bears the mark of its transliteration, so Кочар is nearer to
// Kočar than to Kocar.
type Marks uint8

const (
	markCCaron Marks = 1 << iota
	markCAcute
	markSCaron
	markZCaron
	markDStroke
	markVowel
	markOther
	markCyrillic
)

// Marks returns the marks that the word has as written, and those that some
// word with the same folding could have. The second includes the first.
func (w Word) Marks() (has, could Marks) {
	for _, r := range w.Written {
		if r >= utf8.RuneSelf {
			has |= characterOf(r).marks
		}
	}
	for i := range len(w.Folded) {
		could |= possibleMarks[w.Folded[i]]
	}
	return has, could | has
}

// possibleMarks holds, for each plain letter, the marks of all that fold to it.
var possibleMarks = func() (table [256]Marks) {
	for _, c := range characters {
		if len(c.folded) == 1 {
			table[c.folded[0]] |= c.marks
		}
	}
	return table
}()

func marksOfLetter(c character) Marks {
	if c.script != cyrillic {
		return markOf(c.lower, c.folded)
	}
	marks := markCyrillic
	for _, r := range transliteration[c.lower] {
		marks |= markOf(r, foldLetter(r))
	}
	return marks
}

func markOf(letter rune, folded string) Marks {
	switch {
	case string(letter) == folded:
		return 0
	case letter == 'č':
		return markCCaron
	case letter == 'ć':
		return markCAcute
	case letter == 'š':
		return markSCaron
	case letter == 'ž', letter == 'ǆ':
		return markZCaron
	case letter == 'đ', letter == 'ð':
		return markDStroke
	case folded != "" && isPlainVowel(folded[0]):
		return markVowel
	}
	return markOther
}
