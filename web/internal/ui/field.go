package ui

import (
	"strings"

	"github.com/kazalka/kazalka/comarc"
)

// Indicators are a data field's, with # for a blank.
func Indicators(f comarc.Field) string {
	return strings.NewReplacer(" ", "#", "\x00", "#").Replace(string(f.Ind1) + string(f.Ind2))
}

// FieldLine is a field on one line, as a cataloguer types it.
func FieldLine(f comarc.Field) string {
	if f.IsControl() {
		return f.Tag + " " + f.Value
	}
	var line strings.Builder
	line.WriteString(f.Tag + " " + Indicators(f) + " ")
	for _, s := range f.Subfields {
		line.WriteString("$" + string(s.Code) + s.Value)
	}
	return line.String()
}
