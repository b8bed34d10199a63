// Package pieces answers: how is a short text kept small, and still read by
// itself in nanoseconds?
//
// A text is written in pieces, such as words. A piece that has been met often
// enough joins a dictionary, and is written as its code from then on. Codes never
// change. The first byte of a written piece says what it is:
//
//	0 to 15     so many plain bytes follow, and one more
//	16 to 127   one of the first 112 codes
//	128 to 247  with one more byte, one of the next 30,720
//	248 to 255  with two more, one of the rest
//
// A dictionary is kept in a bbolt bucket, whose sequence counts its pieces:
//
//	first code (4, big-endian) > each piece's length (1) and bytes
package pieces
