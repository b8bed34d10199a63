package comarc_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/internal/testenv"
)

// Openings that make the fields after them a record in each format.
const (
	inCOMARC  = "000 ## $x1 | 001 ## $an$bx | "
	inUNIMARC = "LDR 00000nx  a2200000   450  | 001 1 | "
	inMARC21  = "LDR 00000nz  a2200000n  4500 | 001 1 | 003 DLC | "
)

// record parses fields that are parted by " | ".
func record(t testing.TB, fields string) *comarc.Record {
	t.Helper()
	return testenv.Records(t, strings.ReplaceAll(fields, " | ", "\n"))[0]
}

func interpret(t testing.TB, r *comarc.Record) *comarc.Authority {
	t.Helper()
	a, err := comarc.Interpret(r)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// written is the inverse of record, without the leader.
func written(fields ...comarc.Field) string {
	lines := make([]string, len(fields))
	for i, f := range fields {
		lines[i] = f.Tag + " " + f.Value
		if !f.IsControl() {
			lines[i] += strings.ReplaceAll(string([]rune{f.Ind1, f.Ind2}), " ", "#") + " "
		}
		for _, s := range f.Subfields {
			lines[i] += fmt.Sprintf("$%c%s", s.Code, s.Value)
		}
	}
	return strings.Join(lines, " | ")
}

// marked shows each part of an access point in brackets, after the first letter of its kind.
func marked(p comarc.AccessPoint) string {
	letters := map[comarc.PartKind]string{
		comarc.EntryElement: "E", comarc.Forenames: "F", comarc.Subordinate: "S", comarc.Subdivision: "V",
		comarc.Qualifier: "Q", comarc.Dates: "D", comarc.NonSorting: "N",
	}
	text, end := "", 0
	for _, part := range p.Parts {
		text += p.Text[end:part.Start] + letters[part.Kind] + "[" + p.Text[part.Start:part.End] + "]"
		end = part.End
	}
	return text + p.Text[end:]
}

func expect[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s:\n got %v\nwant %v", what, got, want)
	}
}
