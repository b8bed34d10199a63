// Package cards answers: how is one of millions of short texts read by its number?
//
// Cards are written in pieces (see package pieces), and share the values of a
// bbolt bucket in blocks, because bbolt spends more on a key than on a card:
//
//	key    number/32 (4, big-endian)
//	value  length of the lengths (1), each card's length as a varint, the cards
//
// A card of no length is absent.
package cards
