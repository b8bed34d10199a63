package query_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/demo"
	"github.com/kazalka/kazalka/internal/testenv/testfile"
	"github.com/kazalka/kazalka/query"
)

// file is an authority file on disk, and its searcher.
type file struct {
	*query.Searcher
	t  testing.TB
	ix *index.Index
}

func emptyFile(t testing.TB, o index.Options) file {
	t.Helper()
	ix := testfile.Empty(t, o)
	return file{query.New(ix), t, ix}
}

// newFile holds records written as for [testfile.Put], in the database "test".
func newFile(t testing.TB, records ...string) file {
	t.Helper()
	f := emptyFile(t, index.Options{})
	f.put("test", records...)
	return f
}

func demoFile(t testing.TB) file {
	t.Helper()
	f := emptyFile(t, index.Options{})
	for _, db := range demo.Databases() {
		f.store(db.Name, db.Text)
	}
	return f
}

func (f file) put(db string, records ...string) {
	f.t.Helper()
	testfile.Put(f.t, f.ix, db, records...)
}

func (f file) store(db, lineText string) {
	f.t.Helper()
	testfile.Store(f.t, f.ix, db, lineText)
}

func (f file) search(text string) query.Result {
	f.t.Helper()
	return f.request(query.Request{Text: text})
}

func (f file) request(r query.Request) query.Result {
	f.t.Helper()
	result, err := f.Search(f.t.Context(), r)
	if err != nil {
		f.t.Fatalf("%q: %v", r.Text, err)
	}
	return result
}

func (f file) first(text string) query.Hit {
	f.t.Helper()
	hits := f.search(text).Hits
	if len(hits) == 0 {
		f.t.Fatalf("%q finds nothing", text)
	}
	return hits[0]
}

// finds checks each query's hits against ids in order. A last id of "…" allows more.
func (f file) finds(cases map[string]string) {
	f.t.Helper()
	for text, want := range cases {
		if got := idsOf(f.search(text)); !matchesIDs(got, want) {
			f.t.Errorf("%q finds %q, want %q", text, got, want)
		}
	}
}

func matchesIDs(got []string, want string) bool {
	ids := strings.Fields(want)
	if open := len(ids) - 1; open >= 0 && ids[open] == "…" {
		ids, got = ids[:open], got[:min(open, len(got))]
	}
	return slices.Equal(got, ids)
}

func idsOf(result query.Result) (ids []string) {
	for _, hit := range result.Hits {
		ids = append(ids, hit.ID)
	}
	return ids
}
