// Package codec answers: which records does this file hold, and how are records
// written to one?
//
// A [Reader] detects compression, encoding and format from the bytes, and
// streams records in memory that does not grow with the file. It never alters
// text in silence: a record that cannot be read is a [RecordError], and a guess
// or repair is among [Reader.Notices].
//
// A [Writer] writes UTF-8. What it writes reads back with the same fields,
// indicators and subfields, and it refuses a record for which that would not hold.
package codec
