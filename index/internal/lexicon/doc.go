// Package lexicon answers: which words does the file hold, and which of them
// sound like this one?
//
// A file has far fewer distinct words than headings, so likeness is worked out
// among words, once, and only the close ones are looked up in the postings.
// They are kept in one bbolt bucket:
//
//	key    '=' and a consonant skeleton, which may be empty
//	value  for each word that has it: its term and its sound, each a length
//	       byte and its bytes
//
// Words are never removed. One that has left the file costs a look-up that
// finds nothing.
package lexicon
