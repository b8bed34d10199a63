// Package sorted answers: what comes next, or before, in a long ordered list?
//
// A list is a set of short byte strings in one bbolt bucket. They are packed
// into blocks, because bbolt spends far more on a key than on its bytes:
//
//	key    the block's last entry
//	value  the block's entries in order, front-coded as a [Run]
//
// Seeking to any entry therefore lands on the block that holds it.
package sorted
