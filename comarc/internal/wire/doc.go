// Package wire answers: what do the readers and writers of all file formats
// have in common?
//
// A [Source] is a bounded window on a file that knows where it is, a [Builder]
// assembles a record in few allocations, and the errors and limits are the same
// for every format.
package wire
