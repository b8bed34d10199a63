package wire

import "slices"

// Patch is new text for the bytes from Start to End of a record.
type Patch struct {
	Start, End int
	Text       []byte
}

// Apply returns a patched copy of the record.
func (p Patch) Apply(record []byte) []byte {
	return slices.Concat(record[:p.Start], p.Text, record[p.End:])
}
