package index_test

import (
	"bytes"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/testenv"
)

// manyRecords are enough for a server to index them in the background.
const manyRecords = 5100

func loadMany(t *testing.T, dir string, o index.Options) {
	t.Helper()
	o.Create = true
	ix, err := index.Open(dir, o)
	noError(t, err)
	_, err = ix.Load(t.Context(), "names", func(yield func(*comarc.Record, error) bool) {
		for n := 0; n < manyRecords && yield(surnamed(strconv.Itoa(n), "Kos"), nil); {
			n++
		}
	})
	noError(t, errors.Join(err, ix.Close()))
}

// serveHalted opens a directory for serving, and halts building at its first step.
func serveHalted(t *testing.T, dir, filing string) (ix *index.Index, finish func()) {
	t.Helper()
	halted, resume := make(chan struct{}), make(chan struct{})
	ix, err := index.Open(dir, index.Options{Serving: true, Filing: filing, Progress: func(done, total int) {
		if total == manyRecords && done < total {
			close(halted)
			<-resume
		}
	}})
	noError(t, err)
	t.Cleanup(func() { ix.Close() })
	<-halted
	return ix, func() {
		close(resume)
		for b, busy := ix.Building(); busy; b, busy = ix.Building() {
			noError(t, b.Err)
			time.Sleep(time.Millisecond)
		}
	}
}

func wantFrequency(t *testing.T, ix *index.Index, term string, want int) {
	t.Helper()
	read(t, ix, func(r *index.Reader) {
		if got := r.Frequency(term); got != want {
			t.Errorf("%d access points have %q, want %d", got, term, want)
		}
	})
}

func TestAnOutdatedIndexServesUntilItsSuccessorIsBuilt(t *testing.T) {
	dir := t.TempDir()
	loadMany(t, dir, index.Options{})
	ix, finish := serveHalted(t, dir, "sr")
	if b, busy := ix.Building(); !busy || !b.Searchable || b.Total != manyRecords || ix.Filing() != "sl" {
		t.Errorf("building is %+v, in the filing order %s", b, ix.Filing())
	}
	put(t, ix, surnamed("0", "Bor"))
	wantFrequency(t, ix, "bor", 1)

	finish()
	wantFrequency(t, ix, "bor", 1)
	wantFrequency(t, ix, "kos", manyRecords-1)
	if left, _ := os.ReadDir(filepath.Join(dir, "index")); len(left) != 1 || ix.Filing() != "sr" {
		t.Errorf("the generations are %v, in the filing order %s", left, ix.Filing())
	}
}

func TestRecordsAreServedWhileThereIsNoIndex(t *testing.T) {
	dir := t.TempDir()
	loadMany(t, dir, index.Options{RecordsOnly: true})
	ix, finish := serveHalted(t, dir, "")
	_, err := ix.Reader()
	if b, busy := ix.Building(); !busy || b.Searchable || b.Done == 0 || !errors.Is(err, index.ErrIndexing) {
		t.Errorf("building is %+v, and a reader gets %v", b, err)
	}
	put(t, ix, surnamed("0", "Bor"))
	if _, err := ix.Record(index.Key{DB: "names", ID: "7"}); err != nil {
		t.Error(err)
	}

	finish()
	wantFrequency(t, ix, "bor", 1)
	wantFrequency(t, ix, "kos", manyRecords-1)
}

func TestReindexingWaitsForTheOldIndexsReaders(t *testing.T) {
	ix := openIndex(t)
	put(t, ix, surnamed("1", "Kos"))
	done := make(chan error)
	read(t, ix, func(old *index.Reader) {
		go func() { done <- ix.Reindex(t.Context(), "hr") }()
		for ix.Filing() != "hr" {
			wantFrequency(t, ix, "kos", 1)
		}
		put(t, ix, surnamed("2", "Kos"))
		wantFrequency(t, ix, "kos", 2)
		if card, _ := old.Card(1); card.ID != "1" || old.Frequency("kos") != 1 {
			t.Error("the old reader has lost its index")
		}
	})
	noError(t, <-done)
	noError(t, ix.VerifyIndex())
}

func TestUsesPutTheMuchUsedNamesakeFirst(t *testing.T) {
	ix := openIndex(t)
	put(t, ix, surnamed("bare", "Kos"), surnamed("plain", "Kos"))
	put(t, ix, testenv.Records(t, "000 ## $xfull\n001 ## $an$bx$ca\n200 #1 $aKos$f1950-\n300 0# $aPesnik.\n400 #1 $aMerula")...)
	want := func(order ...string) {
		t.Helper()
		read(t, ix, func(r *index.Reader) {
			var got []string
			r.Starting("kos", index.HeadingOrder, r.Sieve("", nil, ""), func(s index.Start, _ int) bool {
				card, _ := r.Card(s.Record)
				got = append(got, card.ID+"="+strconv.Itoa(card.Uses))
				return true
			})
			if !slices.Equal(got, order) {
				t.Errorf("got %v, want %v", got, order)
			}
		})
	}
	count := func(uses map[index.Key]index.Use) {
		noError(t, ix.Update(t.Context(), func(tx *index.Tx) error { return errors.Join(tx.ClearUses(""), tx.SetUses(maps.All(uses))) }))
	}
	bare, plain := index.Key{DB: "names", ID: "bare"}, index.Key{DB: "names", ID: "plain"}
	want("full=0", "bare=0", "plain=0")
	count(map[index.Key]index.Use{bare: {Count: 1}, plain: {Count: 40}})
	want("plain=40", "bare=1", "full=0")
	put(t, ix, surnamed("plain", "KOS"))
	noError(t, ix.Reindex(t.Context(), ""))
	want("plain=40", "bare=1", "full=0")
	count(map[index.Key]index.Use{bare: {Count: 9}})
	want("bare=9", "full=0", "plain=0")
	count(nil)
	want("full=0", "bare=0", "plain=0")
}

func TestVerifyIndexFindsADamagedSegment(t *testing.T) {
	dir := t.TempDir()
	ix, err := index.Open(dir, index.Options{Create: true})
	noError(t, err)
	defer ix.Close()
	put(t, ix, surnamed("1", "Kos"))
	segments, _ := filepath.Glob(filepath.Join(dir, "index", "*", "bleve", "store", "*.zap"))
	file, err := os.OpenFile(segments[0], os.O_WRONLY, 0)
	noError(t, err)
	_, err = file.WriteAt(bytes.Repeat([]byte{0xa5}, 4), 4)
	noError(t, errors.Join(err, file.Close()))
	if ix.VerifyIndex() == nil {
		t.Error("the damage went unnoticed")
	}
	noError(t, errors.Join(ix.Reindex(t.Context(), ""), ix.VerifyIndex()))
}
