// Package analyzer answers: which spellings count as the same?
//
// It gives five answers, from the strictest to the loosest.
//
//   - Folding ([Words], [Fold]) removes what a keyboard or a script decides:
//     case, diacritics, apostrophes, Cyrillic or Greek letters. Words that fold
//     alike are the same word.
//   - Inflection ([Inflections], [InflectionsIn], [Bases], [Stem]) removes what
//     grammar decides.
//   - Sound ([SoundOf], [Distance]) removes what a language's spelling decides:
//     Čajkovski, Tchaikovsky and Tschaikowski sound alike.
//   - [Typos] and [Forenames] allow for slips, and for Janez being Johann.
//   - Meaning ([Meanings], [Synonyms], [Expansions], [Number], [ClassOf]) removes
//     the choice of word: knjižnica is library, and drugi is II.
//
// What it knows of each language is in a folder under languages/, and is read
// when it is first needed.
//
// [Filing] puts headings in a locale's alphabetical order, and [IdentifierKey]
// does for identifiers what folding does for words.
//
// The package knows no MARC and keeps no state. Every function accepts any
// string, valid UTF-8 or not, and is safe for concurrent use; a [Matcher] or a
// [Filing] belongs to one goroutine.
package analyzer

// Version changes whenever a term, a sound or a key that this package makes
// changes. An index built under another version has to be rebuilt.
const Version = 3
