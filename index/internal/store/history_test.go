package store

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"testing"
	"time"
)

const day = 24 * time.Hour

// withClock gives a store a clock that the test moves.
func withClock(s *Store) *time.Time {
	now := time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)
	s.db.NoSync, s.clock.now = true, func() time.Time { return now }
	return &now
}

// importAll stores the ids with one heading, as an import of their own.
func importAll(t *testing.T, s *Store, text string, ids ...string) {
	t.Helper()
	must(t, s.Update(func(tx *Tx) error {
		for _, id := range ids {
			_, _, err := tx.Receive(tx.Find("conor", id), heading(text))
			must(t, err)
		}
		_, err := tx.JoinImport(0, "conor")
		return err
	}))
}

func wantVersions(t *testing.T, s *Store, id string, want ...string) {
	t.Helper()
	var got []string
	must(t, s.View(func(tx *Tx) error {
		for c := range tx.Versions(tx.Find("conor", id)) {
			text := "dropped"
			if r, _ := c.Record(); r != nil {
				text = r.Fields[0].First('a')
			}
			got = append(got, text)
		}
		return nil
	}))
	if !slices.Equal(got, want) {
		t.Errorf("record %s has the versions %q, want %q", id, got, want)
	}
}

func TestAVersionIsKeptForAYearAfterItIsReplaced(t *testing.T) {
	s, _ := create(t)
	now, ids := withClock(s), manyIDs(3000)
	importAll(t, s, "First", ids...)
	*now = now.Add(500 * day)
	importAll(t, s, "Second", ids[5:]...) // whole blocks will go, and part of one
	must(t, s.Update(func(tx *Tx) error { return tx.Drop(tx.Find("conor", "1")) }))
	*now = now.Add(Retention)
	importAll(t, s, "Third", "7")
	wantVersions(t, s, "7", "Third", "Second", "First")

	*now = now.Add(day)
	for n := range 20 { // each does a share
		importAll(t, s, "New", fmt.Sprint("new", n))
	}
	wantVersions(t, s, "0", "First")
	wantVersions(t, s, "1", "dropped")
	wantVersions(t, s, "7", "Third", "Second")
	wantVersions(t, s, "2999", "Second")
	census, err := s.Verify(t.Context())
	if err != nil || census.Records != 3019 || census.Versions != 3021 {
		t.Errorf("got %+v, %v", census, err)
	}
	must(t, s.Update(func(tx *Tx) error {
		if _, _, err := tx.Undo(2, nil); !errors.Is(err, ErrNoImport) {
			t.Errorf("taking back an expired import gave %v", err)
		}
		_, _, err := tx.Undo(3, nil)
		return err
	}))
	wantVersions(t, s, "7", "Second", "Third", "Second")
}

func TestTimeNeverRunsBackInTheHistory(t *testing.T) {
	s, _ := create(t)
	now := withClock(s)
	start := *now
	for n, step := range []time.Duration{0, day, -2 * day, 5 * day} { // at 0, 1, 1 and 4 days
		*now = now.Add(step)
		importAll(t, s, "Bor", strconv.Itoa(n), strconv.Itoa(10+n))
	}
	must(t, s.View(func(tx *Tx) error {
		for days, want := range map[time.Duration]uint64{-1: 0, 0: 0, 1: 2, 2: 6, 4: 6, 5: 8} {
			if got := tx.SeqBefore(start.Add(days * day)); got != want {
				t.Errorf("before day %d came seq %d, want %d", days, got, want)
			}
		}
		return nil
	}))
}

func TestTimeIsNotSettledWhileACommitIsOnItsWay(t *testing.T) {
	s, _ := create(t)
	now := withClock(s)
	stamp := *now
	must(t, s.Update(func(tx *Tx) error {
		tx.bolt.OnCommit(func() {
			if *now = now.Add(time.Minute); !s.Settled().Equal(stamp) {
				t.Errorf("settled at %v during a commit of %v", s.Settled(), stamp)
			}
		})
		_, _, err := tx.Receive(tx.Find("conor", "1"), heading("Bor"))
		return err
	}))
	if !s.Settled().Equal(stamp.Add(time.Minute)) {
		t.Errorf("settled at %v after the commit", s.Settled())
	}
}
