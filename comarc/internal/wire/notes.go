package wire

import "fmt"

// note is one kind of doubt or repair. It is counted, not repeated, so that
// memory does not grow with the file.
type note struct {
	text    string
	first   Position
	last    int
	records int
}

// Note tells the operator something about the current record. The text must
// come from a bounded set.
func (s *Source) Note(text string) {
	for i := range s.notes {
		if n := &s.notes[i]; n.text == text {
			if n.last != s.record.Record {
				n.last = s.record.Record
				n.records++
			}
			return
		}
	}
	s.notes = append(s.notes, note{text: text, first: s.record, last: s.record.Record, records: 1})
}

// Notices returns each note once, with the place where it first applied.
func (s *Source) Notices() []string {
	var notices []string
	for _, n := range s.notes {
		switch {
		case n.first.Record == 0:
			notices = append(notices, n.text)
		case n.records == 1:
			notices = append(notices, fmt.Sprintf("%s (%v)", n.text, n.first))
		default:
			notices = append(notices, fmt.Sprintf("%s (%d records, first in %v)", n.text, n.records, n.first))
		}
	}
	return notices
}
