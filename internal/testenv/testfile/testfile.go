// Package testfile gives tests a small authority file on disk.
package testfile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/testenv"
)

// Empty returns an index without records, which is closed when the test ends.
func Empty(t testing.TB, o index.Options) *index.Index {
	t.Helper()
	o.Create = true
	ix, err := index.Open(t.TempDir(), o)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := ix.Close(); err != nil {
			t.Error(err)
		}
	})
	return ix
}

// New returns an index and a reader of it, with records written as for [Put] in the database "test".
func New(t testing.TB, records ...string) (*index.Index, *index.Reader) {
	t.Helper()
	ix := Empty(t, index.Options{})
	Put(t, ix, "test", records...)
	reader, err := ix.Reader()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := reader.Close(); err != nil {
			t.Error(err)
		}
	})
	return ix, reader
}

// Put stores records, each written as "id: field | field". Without a 001, a
// record is a live authority record.
func Put(t testing.TB, ix *index.Index, db string, records ...string) {
	t.Helper()
	var text strings.Builder
	for _, record := range records {
		id, fields, _ := strings.Cut(record, ": ")
		if !strings.HasPrefix(fields, "001") {
			fields = "001 ## $an$bx | " + fields
		}
		fmt.Fprintf(&text, "000 ## $x%s\n%s\n\n", id, strings.ReplaceAll(fields, " | ", "\n"))
	}
	Store(t, ix, db, text.String())
}

// Store stores records written in the line format.
func Store(t testing.TB, ix *index.Index, db, lineText string) {
	t.Helper()
	records := func(yield func(*comarc.Record, error) bool) {
		for _, record := range testenv.Records(t, lineText) {
			if !yield(record, nil) {
				return
			}
		}
	}
	if _, err := ix.Load(t.Context(), db, records); err != nil {
		t.Fatal(err)
	}
}
