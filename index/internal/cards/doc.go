// Package cards answers: how are millions of short texts kept small, and any
// one of them read by its number in a fraction of a microsecond?
//
// A card is written in pieces, such as words. A piece that has been met twice
// joins a dictionary, and is stored as its code from then on. Codes never
// change. There are two bbolt buckets, with big-endian keys:
//
//	blocks  number/32 (4)   > length of the lengths, each card's length, the cards
//	pieces  first code (4)  > each piece's length (1) and bytes
//
// A card is a series of unsigned varints: one under 16 precedes that many plain
// bytes and one more, and any other is a code plus 16. A card of no length is absent.
package cards
