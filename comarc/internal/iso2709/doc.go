// Package iso2709 answers: how are records read from and written in the binary
// exchange format, ISO 2709?
//
//	leader      24 bytes; 0-4 give the record's length, 12-16 where its fields start
//	directory   per field: tag (3), length (4), offset (5); then 0x1E
//	fields      a value, or two indicators and subfields (0x1F, code, value); then 0x1E
//	terminator  0x1D
//
// Lengths in real files are often wrong: they count characters, or predate a
// change of encoding. The separators are therefore what the reader goes by, and
// the directory only has to name as many fields as there are. A field is a data
// field when it has subfields, whatever its tag, because COMARC's 000 and 001 do.
package iso2709

const (
	escape        = 0x1B
	recordEnd     = 0x1D
	fieldEnd      = 0x1E
	subfieldStart = 0x1F

	entryLength = 12
)
