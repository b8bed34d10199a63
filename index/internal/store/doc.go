// Package store answers: what exactly was received, and what did cataloguers
// decide? It is the truth of a data directory; everything else is derived.
//
// The store is one bbolt file. In version 1 of its format, fixed-width integers
// are big-endian, and the buckets are:
//
//	meta       "version"    > the format version, in decimal
//	           "identity"   > random text, renewed by a restore
//	databases  name         > count of records (8)
//	log        seq (8)      > entry (see encoding.go)
//	latest     chunk (4)    > seq (8) of each of 500 consecutive numbers
//	ids        shard (4)    > fingerprint (4) and number (4), for each id
//	received   number (4)   > the record that an amendment stands in for
//	decisions  key          > value
//	settings   key          > value
//
// Every write takes the next sequence number, appends the record to the log and
// removes the version before it. The log therefore holds each record once, in
// full pages, and its tail is what a derived index has yet to see.
//
// A record also has a number, which is dense, starts at 1 and never changes.
// An id leads to its number through ids, and the number to the log through
// latest. The bbolt sequences of log and latest are the last seq and number.
//
// Ids are hashed, since a B-tree of ids that arrive shuffled would rewrite a
// page for each. The shard is the top 14 bits, and the fingerprint the low 32,
// of the XXH64 of the database name, a zero byte and the id. A fingerprint only
// proposes a number; the log entry confirms it.
package store
