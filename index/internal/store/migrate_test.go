package store

import (
	"bytes"
	"encoding/binary"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"sync"
	"testing"
	"time"

	"github.com/klauspost/compress/zstd"
	bolt "go.etcd.io/bbolt"
)

var kills = flag.Int("kills", 6, "how many migrations of each kind to kill")

// toMigrate, in the environment, has the test binary migrate that file and end.
const toMigrate = "KAZALKA_TEST_MIGRATE"

func TestMain(m *testing.M) {
	if path := os.Getenv(toMigrate); path != "" {
		fmt.Println("starting")
		if _, err := restoreAndOpen(path); err != nil {
			os.Exit(1)
		}
		os.Exit(0)
	}
	os.Exit(m.Run())
}

// restoreAndOpen first restores the backup beside path, if there is no file yet.
func restoreAndOpen(path string) (*Store, error) {
	if backup, err := os.ReadFile(path + ".zst"); err == nil {
		if err := Restore(bytes.NewReader(backup), path); err != nil && !errors.Is(err, os.ErrExist) {
			return nil, err
		}
	}
	return Open(path, Options{})
}

const oldRecords = 3000

// oldChange is the nth in the log of [version1File]. Seqs have gaps, numbers
// come out of order, and some records are dropped or amended.
func oldChange(n int) Change {
	c := Change{Seq: uint64(3 * (n + 1)), Number: uint32(n*7%oldRecords + 1), DB: "conor", ID: strconv.Itoa(n), Revised: n%2 == 0}
	if n%10 != 0 {
		c.encoded = heading("Bor " + c.ID)
	}
	if c.Amended = n%10 == 2; c.Amended {
		c.received = heading("Kos " + c.ID)
	}
	return c
}

// version1File is larger than the fixture in testdata, which a release wrote.
func version1File(t *testing.T, harm func(*bolt.Tx) error) (path string) {
	path = filepath.Join(t.TempDir(), "records.db")
	db, err := bolt.Open(path, 0o600, &bolt.Options{NoSync: true})
	must(t, err)
	defer db.Close()
	must(t, db.Update(func(tx *bolt.Tx) error {
		bucket := func(name string) *bolt.Bucket {
			b, err := tx.CreateBucketIfNotExists([]byte(name))
			must(t, err)
			return b
		}
		for n := range oldRecords {
			c, flags := oldChange(n), byte(0)
			if c.Revised {
				flags |= flagRevised
			}
			if c.Amended {
				flags |= flagAmended
				must(t, bucket("received").Put(key32(c.Number), []byte(c.received)))
			}
			entry := appendText(appendText(binary.AppendUvarint([]byte{flags}, uint64(c.Number)), c.DB), c.ID)
			must(t, bucket("log").Put(key64(c.Seq), append(entry, c.encoded...)))
		}
		return errors.Join(
			bucket("log").SetSequence(3*oldRecords), bucket("latest").SetSequence(oldRecords),
			bucket("meta").Put([]byte("version"), []byte("1")), bucket("meta").Put([]byte("identity"), []byte("OLD")),
			bucket("databases").Put([]byte("conor"), key64(oldRecords*9/10)), bucket("databases").Put([]byte("emptied"), key64(0)),
			bucket("decisions").Put([]byte("pair"), []byte("different")), bucket("settings").Put([]byte("filing"), []byte("hr")),
			harm(tx))
	}))
	return path
}

func unharmed(*bolt.Tx) error { return nil }

func wantMigrated(t *testing.T, s *Store, err error) {
	t.Helper()
	must(t, err)
	defer s.Close()
	must(t, s.View(func(tx *Tx) error {
		for n := range oldRecords {
			if want := oldChange(n); tx.Find(want.DB, want.ID) != want {
				t.Fatalf("got %+v, want %+v", tx.Find(want.DB, want.ID), want)
			}
		}
		got := fmt.Sprintf("%s %s %v %s", tx.Decisions().Get("pair"), tx.Setting("filing"), s.Databases(), tx.CommitOf(3).What)
		if want := "different hr [{conor 2700} {emptied 0}] " + migratedWhat; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
		return nil
	}))
}

func TestReadersThatStartTogetherAllSeeTheMigratedStore(t *testing.T) {
	path := version1File(t, unharmed)
	var readers sync.WaitGroup
	var stores [3]*Store
	var errs [3]error
	for i := range stores {
		readers.Go(func() {
			for errs[i] = ErrLocked; errors.Is(errs[i], ErrLocked); { // on a slow machine
				stores[i], errs[i] = Open(path, Options{ReadOnly: true})
			}
		})
	}
	readers.Wait()
	for i, s := range stores {
		if wantMigrated(t, s, errs[i]); s.Identity() != "OLD" {
			t.Errorf("the identity became %q", s.Identity())
		}
	}
	if files, _ := os.ReadDir(filepath.Dir(path)); len(files) != 1 {
		t.Errorf("the directory holds %v", files)
	}
}

func TestAFileThatCannotBeReplacedIsReadFromACopy(t *testing.T) {
	path, temporary := version1File(t, unharmed), t.TempDir()
	t.Setenv("TMPDIR", temporary)
	before, _ := os.ReadFile(path)
	earlierRelease, err := bolt.Open(path, 0, &bolt.Options{ReadOnly: true})
	must(t, err)
	defer earlierRelease.Close()
	s, err := Open(path, Options{ReadOnly: true})
	wantMigrated(t, s, err)
	after, _ := os.ReadFile(path)
	if left, _ := os.ReadDir(temporary); len(left) > 0 || !bytes.Equal(before, after) {
		t.Errorf("the reader changed the file, or left %v", left)
	}
}

func TestADamagedVersion1FileIsLeftAsItIs(t *testing.T) {
	log := func(tx *bolt.Tx) *bolt.Bucket { return tx.Bucket([]byte("log")) }
	for name, harm := range map[string]func(*bolt.Tx) error{
		"a record missing":   func(tx *bolt.Tx) error { return log(tx).Delete(key64(300)) },
		"the end missing":    func(tx *bolt.Tx) error { return log(tx).Delete(key64(3 * oldRecords)) },
		"a record twice":     func(tx *bolt.Tx) error { return log(tx).Put(key64(301), log(tx).Get(key64(300))) },
		"a record cut short": func(tx *bolt.Tx) error { return log(tx).Put(key64(300), log(tx).Get(key64(300))[:20]) },
		"a table missing":    func(tx *bolt.Tx) error { return tx.DeleteBucket([]byte("decisions")) },
	} {
		path := version1File(t, harm)
		before, _ := os.ReadFile(path)
		_, err := Open(path, Options{})
		after, _ := os.ReadFile(path)
		if files, _ := os.ReadDir(filepath.Dir(path)); !errors.Is(err, ErrDamaged) || !bytes.Equal(before, after) || len(files) != 1 {
			t.Errorf("%s: got %v, and the files %v", name, err, files)
		}
	}
}

// The full trial is: go test ./index/internal/store -run KilledMigration -kills 1000 -v
func TestAKilledMigrationLosesNothing(t *testing.T) {
	t.Parallel()
	old, _ := os.ReadFile(version1File(t, unharmed))
	for name, c := range map[string]struct {
		suffix  string
		content []byte
	}{"of a file": {"", old}, "of a backup": {".zst", zstd.EncodeTo(nil, old)}} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "records.db")
			unfinished := func() bool {
				files, _ := filepath.Glob(path + ".*ing")
				return len(files) > 0
			}
			random, halfway, whole := rand.New(rand.NewPCG(1, 2)), 0, time.Duration(0)
			for n := range *kills + 1 {
				os.Remove(path)
				must(t, os.WriteFile(path+c.suffix, c.content, 0o600))
				if n == 0 {
					whole = migrateUntil(t, path, time.Hour)
				} else if migrateUntil(t, path, time.Duration(random.Float64()*float64(whole))); unfinished() {
					halfway++
				}
				s, err := restoreAndOpen(path)
				if wantMigrated(t, s, err); unfinished() {
					t.Fatal("an unfinished file was left for good")
				}
			}
			t.Logf("%d of %d kills left a new file half written", halfway, *kills)
		})
	}
}

// migrateUntil kills a migration after a time, and returns how long it went on.
func migrateUntil(t *testing.T, path string, killAfter time.Duration) time.Duration {
	child := exec.Command(os.Args[0])
	child.Env = append(os.Environ(), toMigrate+"="+path, "GORACE=atexit_sleep_ms=0")
	out, err := child.StdoutPipe()
	must(t, errors.Join(err, child.Start()))
	_, _ = out.Read(make([]byte, 16))
	start := time.Now()
	defer time.AfterFunc(killAfter, func() { _ = child.Process.Kill() }).Stop()
	_ = child.Wait()
	return time.Since(start)
}
