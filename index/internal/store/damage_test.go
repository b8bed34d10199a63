package store

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/cespare/xxhash/v2"
)

var damages = flag.Int("damages", 96, "how many seeded damages to try")

// digest reads all that a store tells its callers, in each way that it can be read.
func digest(s *Store) (uint64, error) {
	h := xxhash.New()
	err := s.View(func(tx *Tx) error {
		for c := range tx.Changes(0) {
			fmt.Fprintln(h, c.Seq, tx.Find(c.DB, c.ID) == c)
		}
		for n := range tx.LastNumber() {
			for c := range tx.Versions(tx.Latest(n + 1)) {
				commit := tx.CommitOf(c.Seq)
				fmt.Fprintln(h, c.Seq, c.DB, c.ID, c.encoded, c.received, commit.When.UnixNano(), commit.Who, commit.What)
			}
		}
		for _, table := range []*Table{tx.Decisions(), tx.Table("uses")} {
			for key, value := range table.Scan("", "") {
				fmt.Fprintln(h, key, string(value), bytes.Equal(table.Get(key), value))
			}
		}
		fmt.Fprintln(h, tx.Imports(), tx.Setting("filing"), s.Databases(), s.Identity())
		return nil
	})
	return h.Sum64(), err
}

// agedStore returns a store's file as it was after each of many kinds of write.
func agedStore(t *testing.T) (states [][]byte, sound uint64) {
	s, path := create(t)
	s.db.NoSync, s.db.AllocSize = true, 0
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 30 {
		must(t, s.Update(func(tx *Tx) (err error) {
			tx.Sign("ana", fmt.Sprint("round ", round))
			writes := 1
			if round%10 == 0 {
				writes = 700
			}
			for range writes {
				id, text := strconv.Itoa(random.IntN(2000)), fmt.Sprintf("%x %x %x", random.Uint64(), random.Uint64(), random.Uint64())
				switch current := tx.Find("conor", id); {
				case current.Dropped() || random.IntN(2) == 0:
					_, _, err = tx.Receive(current, heading(text))
				case random.IntN(2) == 0:
					err = errors.Join(tx.Amend(current, heading(text)), tx.Decisions().Set(id, []byte(text)))
				default:
					err = tx.Drop(current)
				}
				must(t, errors.Join(err, tx.Table("uses").Set(id, []byte(text))))
			}
			_, err = tx.JoinImport(0, "conor")
			return errors.Join(err, tx.SetSetting("filing", strconv.Itoa(round)))
		}))
		state, err := os.ReadFile(path)
		must(t, err)
		states = append(states, state)
	}
	sound, err := digest(s)
	must(t, err)
	return states, sound
}

// harm returns the last state as a disk, or a careless copy, might leave it.
func harm(seed int, states [][]byte) (name string, file []byte) {
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	file = bytes.Clone(states[len(states)-1])
	size := []int{512, 4096, pageSize, 3 * pageSize}[random.IntN(4)]
	place := func() int {
		return random.IntN(len(file)/pageSize)*pageSize + random.IntN(2)*random.IntN(pageSize/512)*512
	}
	at := place()
	if random.IntN(8) == 0 { // the two first pages are few, but lead to all the others
		at, size = random.IntN(2)*pageSize, min(size, pageSize)
	}
	stretch := file[at:min(at+size, len(file))]
	switch name = []string{"bit", "header", "noise", "zeros", "stale", "stale", "misplaced", "cut"}[seed%8]; name {
	case "bit":
		stretch[random.IntN(len(stretch))] ^= 1 << random.IntN(8)
	case "header":
		stretch[random.IntN(96)] ^= 1 << random.IntN(8)
	case "noise":
		for i := random.IntN(len(stretch)); i < len(stretch); i++ {
			stretch[i] = byte(random.Uint32())
		}
	case "zeros":
		clear(stretch)
	case "stale": // a write that the disk lost: the latest other content, or an older one
		for i := len(states) - 2 - random.IntN(2)*random.IntN(len(states)-1); i >= 0 && at < len(states[i]); i-- {
			if !bytes.HasPrefix(states[i][at:], stretch) {
				copy(stretch, states[i][at:])
				break
			}
		}
	case "misplaced":
		copy(stretch, file[place():])
	case "cut":
		file = file[:max(at, 1)]
	}
	return name, file
}

// The full trial is: go test ./index/internal/store -run EveryDamage -damages 1000 -v
func TestEveryDamageIsHarmlessOrReported(t *testing.T) {
	t.Parallel()
	states, sound := agedStore(t)
	dir, outcomes := t.TempDir(), map[string]int{}
	for seed := range *damages {
		name, harmed := harm(seed, states)
		for again := seed; bytes.Equal(harmed, states[len(states)-1]); {
			again += 8_000_000 // the same kind elsewhere
			name, harmed = harm(again, states)
		}
		// Each has a file of its own, as bbolt keeps its lock after a panic.
		path := filepath.Join(dir, strconv.Itoa(seed))
		var outcome string
		var err error
		if seed/8%4 == 3 {
			outcome, err = tryDamageWhileOpen(path, states[len(states)-1], harmed, sound)
		} else {
			outcome, err = tryDamage(path, harmed, sound)
		}
		if outcomes[outcome]++; err != nil {
			t.Errorf("seed %d (%s): %v", seed, name, err)
		}
		os.Remove(path)
	}
	t.Log(outcomes)
	if outcomes["harmless"] == 0 || outcomes["reported on opening"] == 0 || outcomes["reported by verify"] == 0 {
		t.Errorf("the trial misses a kind of outcome: %v", outcomes)
	}
}

func tryDamage(path string, harmed []byte, sound uint64) (outcome string, err error) {
	if err := os.WriteFile(path, harmed, 0o600); err != nil {
		return "", err
	}
	s, err := Open(path, Options{Create: true})
	if errors.Is(err, ErrDamaged) || errors.Is(err, ErrNewerFormat) {
		return "reported on opening", nil
	} else if err != nil {
		return "", err
	}
	defer s.Close()
	// Even unverified, no read may give what was not written last.
	if got, err := digest(s); err == nil && got != sound {
		return "", errors.New("a read gave other content, and no error")
	}
	return verdict(s, sound)
}

func tryDamageWhileOpen(path string, whole, harmed []byte, sound uint64) (outcome string, err error) {
	if err := os.WriteFile(path, whole, 0o600); err != nil {
		return "", err
	}
	s, err := Open(path, Options{})
	if err != nil {
		return "", err
	}
	defer s.Close()
	if _, err := s.raw.WriteAt(harmed, 0); err != nil {
		return "", err
	}
	if err := s.raw.Truncate(int64(len(harmed))); err != nil {
		return "", err
	}
	return verdict(s, sound)
}

// verdict requires of a store that passes that it is as before, and can be written.
func verdict(s *Store, sound uint64) (outcome string, err error) {
	if err := s.Backup(io.Discard); errors.Is(err, ErrDamaged) {
		if _, err := s.Verify(context.Background()); !errors.Is(err, ErrDamaged) {
			return "", fmt.Errorf("no backup could be made, but verify gave %w", err)
		}
		return "reported by verify", nil
	} else if err != nil {
		return "", err
	}
	s.db.NoSync = true
	err = s.Update(func(tx *Tx) error { return tx.Table("filler").Set("all free pages", make([]byte, 4*pageSize)) })
	if got, readErr := digest(s); err != nil || readErr != nil || got != sound {
		return "", errors.Join(errors.New("a damaged store passed for sound"), err, readErr)
	}
	_, err = s.Verify(context.Background())
	return "harmless", err
}
