package duplicates_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/testenv"
)

const db = "conor"

func key(id string) index.Key { return index.Key{DB: db, ID: id} }

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// parse reads records written as "id = field | field".
func parse(t testing.TB, lines ...string) []*comarc.Record {
	t.Helper()
	var text strings.Builder
	for _, line := range lines {
		id, fields, _ := strings.Cut(line, " = ")
		if !strings.HasPrefix(fields, "001") {
			fields = "001 ## $an$bx | " + fields
		}
		fmt.Fprintf(&text, "000 ## $x%s\n%s\n\n", id, strings.ReplaceAll(fields, " | ", "\n"))
	}
	return testenv.Records(t, text.String())
}

func openDir(t testing.TB, dir string, o index.Options) *index.Index {
	t.Helper()
	ix, err := index.Open(dir, o)
	must(t, err)
	t.Cleanup(func() { ix.Close() })
	return ix
}

// open returns an index whose database conor has the records.
func open(t testing.TB, lines ...string) *index.Index {
	t.Helper()
	ix := openDir(t, t.TempDir(), index.Options{Create: true})
	load(t, ix, db, parse(t, lines...))
	return ix
}

func load(t testing.TB, ix *index.Index, db string, records []*comarc.Record) index.Summary {
	t.Helper()
	summary, err := ix.Load(t.Context(), db, func(yield func(*comarc.Record, error) bool) {
		for _, r := range records {
			if !yield(r, nil) {
				return
			}
		}
	})
	must(t, err)
	return summary
}

func scan(t testing.TB, ix *index.Index, o duplicates.ScanOptions) duplicates.Report {
	t.Helper()
	report, err := duplicates.Scan(t.Context(), ix, o)
	must(t, err)
	return report
}

// ids spells pairs as "1+2 3+4", sorted.
func ids(pairs []duplicates.Pair) string {
	var names []string
	for _, p := range pairs {
		names = append(names, p.A.ID+"+"+p.B.ID)
	}
	slices.Sort(names)
	return strings.Join(names, " ")
}

func wantListed(t testing.TB, ix *index.Index, want string) {
	t.Helper()
	if got := ids(scan(t, ix, duplicates.ScanOptions{}).Pairs); got != want {
		t.Errorf("the scan lists %q, want %q", got, want)
	}
}

func stored(t testing.TB, ix *index.Index, id string) *comarc.Record {
	t.Helper()
	s, err := ix.Record(key(id))
	must(t, err)
	return s.Record
}

func merge(t testing.TB, l *duplicates.Ledger, survivor, gone string) duplicates.Decision {
	t.Helper()
	preview, err := l.Preview(key(survivor), key(gone))
	must(t, err)
	d, err := l.Merge(t.Context(), key(survivor), key(gone), preview.Token, duplicates.Signature{})
	must(t, err)
	return d
}

func decide(t testing.TB, l *duplicates.Ledger, action duplicates.Action, a, b string) duplicates.Decision {
	t.Helper()
	d, err := l.Decide(t.Context(), action, key(a), key(b), duplicates.Signature{})
	must(t, err)
	return d
}

func undo(t testing.TB, l *duplicates.Ledger, d duplicates.Decision) {
	t.Helper()
	_, err := l.Undo(t.Context(), d.Number, duplicates.Signature{})
	must(t, err)
}

// wantLog compares the log, oldest first, with "action:state ...".
func wantLog(t testing.TB, l *duplicates.Ledger, want string) {
	t.Helper()
	log, err := l.Log(0, 0)
	must(t, err)
	var entries []string
	for _, d := range slices.Backward(log) {
		entries = append(entries, strings.TrimSuffix(fmt.Sprintf("%s:%s", d.Action, d.State), ":"))
	}
	if got := strings.Join(entries, " "); got != want {
		t.Errorf("the log is %q, want %q", got, want)
	}
}
