// Package sorted answers: what comes next, or before, in a long ordered list?
//
// A list is a set of short byte strings in one bbolt bucket. They are packed
// into blocks, because bbolt spends far more on a key than on its bytes:
//
//	key    the block's last entry
//	value  the block's entries in order, each as its difference from the one before
//
// Seeking to any entry therefore lands on the block that holds it. An entry is:
//
//	a byte with two counts: of the bytes that it shares (5 bits), and of its body
//	a byte for each count that did not fit, which has all its bits set
//	its body: what follows the shared bytes, in pieces (see package pieces)
//	its last three bytes, which are taken to be too various to be worth coding
//
// A piece ends with a space or a byte from 1 to 3, which are taken to part words.
package sorted
