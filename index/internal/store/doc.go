// Package store answers: what exactly was received, who changed it, and what
// did cataloguers decide? It is the truth of a data directory; everything else
// is derived.
//
// The store is one bbolt file. In version 2 of its format, fixed-width integers
// are big-endian, and the buckets are:
//
//	meta       "version"    > the format version, in decimal
//	           "header"     > see header.go
//	log        seq (8)      > block of versions (log.go)
//	commits    seq (8)      > when and by whom they were written (commits.go)
//	latest     row (4)      > seq of each of 128 consecutive numbers (latest.go)
//	ids        shard (4)    > fingerprints and numbers (ids.go)
//	imports    number (8)   > [Import], in JSON
//	databases  name         > count of records (8)
//	decisions  key          > value
//	settings   key          > value
//	side/NAME  key          > value
//
// Every version of a record takes the next sequence number, is appended to the
// log, and names the version before it. The log is therefore the history, and
// its tail is what a derived index has yet to see.
//
// A record also has a number, which is dense, starts at 1 and never changes.
// An id leads to its number through ids, and the number to the log through
// latest.
//
// # Damage
//
// Outside meta, every value ends in a checksum, which every read tests. A
// bucket's checksums add up to its total (table.go), and the totals to the
// header's, which names the transaction that wrote it. So a page that is whole
// but stale, or missing, shows too. [Open] checks all that but the log, where a
// read notices a gap by itself; [Store.Verify] checks everything.
//
// Version 1 is described in migrate.go.
package store
