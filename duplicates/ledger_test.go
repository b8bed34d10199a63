package duplicates_test

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
)

const (
	first  = "1 = 200 #1 $aKosovel$bSrečko$f1904-1926 | 400 #1 $aKosovel$bS."
	second = "2 = 010 ## $a0000000121032683 | 200 #1 $aKosovel$bSrecko$f1904- | 300 ## $aPesnik. | 400 #1 $aKosovel$bS."
	third  = "3 = 200 #1 $aКосовел$bСречко$f1904-1926"
)

func wantRefusal(t *testing.T, cause error, text string, err error) {
	t.Helper()
	if !errors.Is(err, cause) || !strings.Contains(err.Error(), text) {
		t.Errorf("got %v, want %v with %q", err, cause, text)
	}
}

func TestDifferentIsRemembered(t *testing.T) {
	dir := t.TempDir()
	ix := openDir(t, dir, index.Options{Create: true})
	load(t, ix, db, parse(t, first, second))
	wantListed(t, ix, "1+2")
	d := decide(t, duplicates.NewLedger(ix), duplicates.MarkDifferent, "2", "1")
	load(t, ix, db, parse(t, first+" | 300 ## $aNovo.", second))
	wantListed(t, ix, "")

	var backup bytes.Buffer
	must(t, ix.Backup(&backup))
	must(t, ix.Close())
	wantListed(t, openDir(t, dir, index.Options{Rebuild: true}), "")
	dir = t.TempDir()
	must(t, index.Restore(&backup, dir))
	ix = openDir(t, dir, index.Options{})
	wantListed(t, ix, "")

	undo(t, duplicates.NewLedger(ix), d)
	wantListed(t, ix, "1+2")
	wantLog(t, duplicates.NewLedger(ix), "different:undone undo")
}

func TestDifferentPassesToTheSurvivor(t *testing.T) {
	ix := open(t, first, second, third)
	l := duplicates.NewLedger(ix)
	decide(t, l, duplicates.MarkDifferent, "2", "3")
	merge(t, l, "1", "2")
	wantListed(t, ix, "")
	_, err := l.Preview(key("1"), key("3"))
	wantRefusal(t, duplicates.ErrStale, "decision 1", err)
}

func TestQueueFollowsDecisions(t *testing.T) {
	ix := open(t, first, second, third)
	l, pairs := duplicates.NewLedger(ix), scan(t, ix, duplicates.ScanOptions{}).Pairs
	want := func(open, later string) {
		t.Helper()
		if q, err := l.Queue(pairs); err != nil || ids(q.Open) != open || ids(q.Later) != later {
			t.Errorf("open %q, later %q, %v; want %q, %q", ids(q.Open), ids(q.Later), err, open, later)
		}
	}
	decide(t, l, duplicates.MarkLater, "1", "3")
	decide(t, l, duplicates.MarkLater, "3", "1")
	want("1+2 2+3", "1+3")
	different := decide(t, l, duplicates.MarkDifferent, "1", "3")
	want("1+2 2+3", "")
	undo(t, l, different)
	want("1+2 2+3", "1+3")
	merged := merge(t, l, "1", "2")
	want("", "1+3")
	undo(t, l, merged)
	want("1+2 2+3", "1+3")
	wantLog(t, l, "later:standing different:undone undo merge:undone undo")

	if page, err := l.Log(4, 2); err != nil || len(page) != 2 || page[0].Number != 3 || page[0].Replaces != 2 {
		t.Errorf("a page of the log: %+v, %v", page, err)
	}
}

func TestMergeFollowsTheManualAndCanBeUndone(t *testing.T) {
	ix := open(t, first, second)
	l := duplicates.NewLedger(ix)
	preview, err := l.Preview(key("1"), key("2"))
	must(t, err)
	if !stored(t, ix, "2").Equal(preview.Gone.Before) {
		t.Fatal("the preview changed a record")
	}
	d, err := l.Merge(t.Context(), key("1"), key("2"), preview.Token, duplicates.Signature{By: "mk", Note: "same poet"})
	must(t, err)

	tags := func(id string) (tags []string) {
		for _, f := range stored(t, ix, id).Fields {
			tags = append(tags, f.Tag)
		}
		return tags
	}
	if got := tags("1"); !slices.Equal(got, strings.Fields("000 001 010 200 300 400 400 836")) {
		t.Errorf("the survivor has %q", got)
	}
	if header := stored(t, ix, "2").Fields[1]; header.First('a') != "d" || header.First('x') != "1" || !slices.Contains(tags("2"), "835") {
		t.Errorf("the record that went is %+v", stored(t, ix, "2"))
	}
	result, err := query.New(ix).Search(t.Context(), query.Request{Text: "0000 0001 2103 2683"})
	if err != nil || len(result.Hits) != 1 || result.Hits[0].ID != "1" {
		t.Errorf("the old identifier finds %+v, %v", result.Hits, err)
	}
	if log, err := l.Log(0, 1); err != nil || log[0] != d || d.By != "mk" || d.B.Heading != "Kosovel, Srecko, 1904-" {
		t.Errorf("logged %+v, %v; returned %+v", log, err, d)
	}

	undo(t, l, d)
	for _, original := range parse(t, first, second) {
		if s, err := ix.Record(key(original.ID())); err != nil || !s.Record.Equal(original) || s.Amended {
			t.Errorf("after the undo: %+v, %v", s, err)
		}
	}
	_, err = l.Undo(t.Context(), d.Number, duplicates.Signature{})
	wantRefusal(t, duplicates.ErrStale, "already undone", err)
}

func TestMergeIsRefusedAfterAChange(t *testing.T) {
	for _, changed := range []string{first, second} {
		ix := open(t, first, second)
		l := duplicates.NewLedger(ix)
		preview, err := l.Preview(key("1"), key("2"))
		must(t, err)
		_, err = l.Merge(t.Context(), key("2"), key("1"), preview.Token, duplicates.Signature{})
		wantRefusal(t, duplicates.ErrStale, "preview", err)

		load(t, ix, db, parse(t, changed+" | 830 ## $aNovo."))
		_, err = l.Merge(t.Context(), key("1"), key("2"), preview.Token, duplicates.Signature{})
		wantRefusal(t, duplicates.ErrStale, "changed since the preview", err)
		wantListed(t, ix, "1+2")
		wantLog(t, l, "")
	}
}

func TestMergeIsAtomic(t *testing.T) {
	ix := open(t, first, second)
	l := duplicates.NewLedger(ix)
	preview, err := l.Preview(key("1"), key("2"))
	must(t, err)
	// The note is refused only after both records have been written.
	_, err = l.Merge(t.Context(), key("1"), key("2"), preview.Token, duplicates.Signature{Note: strings.Repeat("x", 2000)})
	wantRefusal(t, duplicates.ErrInvalid, "note", err)
	if !stored(t, ix, "1").Equal(preview.Survivor.Before) || !stored(t, ix, "2").Equal(preview.Gone.Before) {
		t.Error("a refused merge changed a record")
	}

	var merged atomic.Int32
	var cataloguers sync.WaitGroup
	for range 4 {
		cataloguers.Go(func() {
			if _, err := l.Merge(t.Context(), key("1"), key("2"), preview.Token, duplicates.Signature{}); err == nil {
				merged.Add(1)
			}
		})
	}
	if cataloguers.Wait(); merged.Load() != 1 {
		t.Errorf("%d of four cataloguers merged the same pair", merged.Load())
	}
	wantLog(t, l, "merge:standing")
}

func TestMergesAreUndoneLastFirst(t *testing.T) {
	ix := open(t, first, second, third)
	l := duplicates.NewLedger(ix)
	earlier, later := merge(t, l, "1", "2"), merge(t, l, "3", "1")
	wantChanges(t, l, 0, "records 1 2 3; ids 2>3 1>3; conflicts")
	_, err := l.Undo(t.Context(), earlier.Number, duplicates.Signature{})
	wantRefusal(t, duplicates.ErrStale, "decision 2", err)
	undo(t, l, later)
	undo(t, l, earlier)
	if want := parse(t, first, second, third); !slices.EqualFunc(want, []string{"1", "2", "3"}, func(r *comarc.Record, id string) bool {
		return r.Equal(stored(t, ix, id))
	}) {
		t.Error("the records are not as they were")
	}
}

func TestImpossibleDecisionsAreRefused(t *testing.T) {
	ix := open(t, first, second, "dead = 001 ## $ad$bx$ca | 200 #1 $aKosovel", "topic = 250 ## $aKosovel")
	l, elsewhere := duplicates.NewLedger(ix), index.Key{DB: "sgc", ID: "1"}
	load(t, ix, "sgc", parse(t, first))
	decide := func(action duplicates.Action, b index.Key) error {
		_, err := l.Decide(t.Context(), action, key("1"), b, duplicates.Signature{})
		return err
	}
	preview := func(gone index.Key) error {
		_, err := l.Preview(key("1"), gone)
		return err
	}
	wantRefusal(t, duplicates.ErrInvalid, "twice", decide(duplicates.MarkDifferent, key("1")))
	wantRefusal(t, duplicates.ErrInvalid, "merged", decide(duplicates.MarkSame, key("2")))
	wantRefusal(t, duplicates.ErrInvalid, "must be", decide(duplicates.Merge, key("2")))
	wantRefusal(t, index.ErrNotFound, "9", decide(duplicates.MarkLater, key("9")))
	wantRefusal(t, duplicates.ErrStale, "deleted", preview(key("dead")))
	wantRefusal(t, duplicates.ErrInvalid, "two databases", preview(elsewhere))
	if p, err := l.Preview(key("1"), key("topic")); err == nil && p.Pair.Verdict != duplicates.Namesake {
		t.Errorf("no warning against merging a topic into a person: %+v", p.Pair)
	}
	_, err := l.Undo(t.Context(), 7, duplicates.Signature{})
	wantRefusal(t, duplicates.ErrNoDecision, "7", err)
	wantLog(t, l, "")
}
