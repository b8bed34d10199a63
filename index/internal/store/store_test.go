package store

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"strconv"
	"sync"
	"testing"

	bolt "go.etcd.io/bbolt"
	"pgregory.net/rapid"

	"github.com/kazalka/kazalka/comarc"
)

type failer interface {
	Helper()
	Fatal(...any)
}

func must(t failer, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func create(t *testing.T) (*Store, string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "records.db")
	s, err := Open(path, Options{Create: true})
	must(t, err)
	t.Cleanup(func() { s.Close() })
	return s, path
}

func heading(text string) string {
	return string(Append(nil, &comarc.Record{Fields: []comarc.Field{
		{Tag: "200", Ind1: ' ', Ind2: '1', Subfields: []comarc.Subfield{{Code: 'a', Value: text}}},
	}}))
}

func receive(t *testing.T, s *Store, ids ...string) {
	t.Helper()
	must(t, s.Update(func(tx *Tx) error {
		for _, id := range ids {
			_, _, err := tx.Receive(tx.Find("conor", id), heading(id))
			must(t, err)
		}
		return nil
	}))
}

func manyIDs(n int) []string {
	ids := make([]string, n)
	for i := range ids {
		ids[i] = strconv.Itoa(i)
	}
	return ids
}

func TestEncodingKeepsEveryRecordAndRefusesEveryPrefix(t *testing.T) {
	field := rapid.Custom(func(t *rapid.T) comarc.Field {
		f := comarc.Field{
			Tag: rapid.String().Draw(t, "tag"), Value: rapid.String().Draw(t, "value"),
			Ind1: rapid.Int32().Draw(t, "ind1"), Ind2: rapid.Rune().Draw(t, "ind2"),
		}
		for _, value := range rapid.SliceOf(rapid.SliceOf(rapid.Byte())).Draw(t, "values") {
			f.Subfields = append(f.Subfields, comarc.Subfield{Code: rapid.Rune().Draw(t, "code"), Value: string(value)})
		}
		return f
	})
	rapid.Check(t, func(t *rapid.T) {
		want := &comarc.Record{Leader: rapid.String().Draw(t, "leader"), Fields: rapid.SliceOfN(field, 1, 5).Draw(t, "fields")}
		encoded := string(Append(nil, want))
		if got, err := Decode(encoded); err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("got %+v, %v", got, err)
		}
		for n := range len(encoded) {
			if _, err := Decode(encoded[:n]); !errors.Is(err, ErrDamaged) {
				t.Fatalf("the first %d bytes gave %v", n, err)
			}
		}
	})
}

func FuzzDecode(f *testing.F) {
	f.Add(heading("Bor"))
	f.Add("\xff\xff\xff\xff\xff\xff\xff\xff\xff\x01")
	f.Fuzz(func(t *testing.T, encoded string) {
		r, err := Decode(encoded)
		if err != nil {
			return
		}
		if again, err := Decode(string(Append(nil, r))); err != nil || !reflect.DeepEqual(again, r) {
			t.Fatalf("%+v came back as %+v, %v", r, again, err)
		}
	})
}

// A follower that replays Changes now and then must end with what was written.
func TestChangesKeepAFollowerCurrent(t *testing.T) {
	s, _ := create(t)
	s.db.NoSync = true
	type key struct{ db, id string }
	written, followed, numbers := map[key]string{}, map[key]string{}, map[key]uint32{}
	var after uint64
	rapid.Check(t, func(t *rapid.T) {
		must(t, s.Update(func(tx *Tx) error {
			for range rapid.IntRange(0, 30).Draw(t, "writes") {
				k := key{rapid.SampledFrom([]string{"conor", "sgc"}).Draw(t, "db"), strconv.Itoa(rapid.IntRange(0, 2000).Draw(t, "id"))}
				var err error
				current := tx.Find(k.db, k.id)
				if text := rapid.SampledFrom([]string{"Bor", "Kos", ""}).Draw(t, "text"); text != "" {
					_, _, err = tx.Receive(current, heading(text))
					written[k] = text
				} else if !current.Dropped() {
					err = tx.Drop(current)
					delete(written, k)
				}
				must(t, err)
			}
			return nil
		}))
		for {
			changes, err := s.Changes(after, 7)
			must(t, err)
			if len(changes) == 0 {
				break
			}
			for _, c := range changes {
				k := key{c.DB, c.ID}
				if earlier, ok := numbers[k]; c.Seq <= after || ok && (earlier != c.Number || !c.Revised) {
					t.Fatalf("%+v follows seq %d and number %d", c, after, earlier)
				}
				r, err := c.Record()
				must(t, err)
				if delete(followed, k); r != nil {
					followed[k] = r.Fields[0].First('a')
				}
				numbers[k], after = c.Number, c.Seq
			}
		}
		counted := 0
		for _, d := range s.Databases() {
			counted += d.Records
		}
		if !reflect.DeepEqual(followed, written) || counted != len(written) {
			t.Fatalf("followed %d and counted %d of %d records", len(followed), counted, len(written))
		}
	})
	if all, _ := s.Changes(0, 1<<20); len(all) != len(numbers) {
		t.Errorf("the log has %d entries for %d ids", len(all), len(numbers))
	}
}

func TestIDsWithOneHashStayApart(t *testing.T) {
	s, _ := create(t)
	receive(t, s, "17")
	// Point another id's hash at record 17, as a collision would.
	must(t, s.Update(func(tx *Tx) error {
		tx.ids.add("conor", "18", 1)
		return tx.ids.flush()
	}))
	if _, found, err := s.Number("conor", "18"); found || err != nil {
		t.Fatalf("an absent id: found %v, %v", found, err)
	}
	receive(t, s, "18")
	if number, _, err := s.Number("conor", "18"); number != 2 {
		t.Errorf("got number %d, %v; want 2", number, err)
	}
}

func TestUnchangedRecordsWriteNothing(t *testing.T) {
	s, path := create(t)
	receive(t, s, manyIDs(1200)...)
	before, _ := os.ReadFile(path)
	receive(t, s, manyIDs(1200)...)
	if after, _ := os.ReadFile(path); !bytes.Equal(before, after) {
		t.Error("the file changed")
	}
}

func TestOpenNamesTheCause(t *testing.T) {
	setVersion := func(t *testing.T, s *Store, _ string) {
		must(t, s.db.Update(func(tx *bolt.Tx) error {
			return tx.Bucket([]byte(metaTable)).Put([]byte(versionKey), []byte("3"))
		}))
		s.Close()
	}
	closed := func(harm func(path string) error) func(*testing.T, *Store, string) {
		return func(t *testing.T, s *Store, path string) { s.Close(); must(t, harm(path)) }
	}
	for name, c := range map[string]struct {
		prepare func(*testing.T, *Store, string)
		want    error
	}{
		"locked":    {func(*testing.T, *Store, string) {}, ErrLocked},
		"newer":     {setVersion, ErrNewerFormat},
		"missing":   {closed(os.Remove), ErrNoData},
		"truncated": {closed(func(path string) error { return os.Truncate(path, 100_000) }), ErrDamaged},
		"foreign":   {closed(func(path string) error { return os.WriteFile(path, bytes.Repeat([]byte("x"), 1e5), 0o600) }), ErrDamaged},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s, path := create(t)
			receive(t, s, manyIDs(5000)...)
			c.prepare(t, s, path)
			if _, err := Open(path, Options{}); !errors.Is(err, c.want) {
				t.Errorf("got %v, want %v", err, c.want)
			}
		})
	}
}

func TestACallersPanicIsNotTakenForDamage(t *testing.T) {
	s, _ := create(t)
	defer func() {
		if recover() == nil {
			t.Error("the panic was swallowed")
		}
		receive(t, s, "17") // the locks were released
	}()
	_ = s.Update(func(*Tx) error { panic("a bug") })
}

// writerFunc lets a test act in the middle of a backup.
type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func TestBackupIsOneMomentAndHoldsUpNoWriter(t *testing.T) {
	s, _ := create(t)
	receive(t, s, manyIDs(20_000)...)
	var backup bytes.Buffer
	must(t, s.Backup(writerFunc(func(p []byte) (int, error) {
		receive(t, s, fmt.Sprint("during-", backup.Len()))
		return backup.Write(p)
	})))
	path := filepath.Join(t.TempDir(), "records.db")
	for _, size := range []int{0, 3, backup.Len() / 2, backup.Len() - 1} {
		if err := Restore(bytes.NewReader(backup.Bytes()[:size]), path); !errors.Is(err, ErrBadBackup) {
			t.Errorf("%d bytes of the backup gave %v", size, err)
		}
	}
	if left, _ := os.ReadDir(filepath.Dir(path)); len(left) > 0 {
		t.Errorf("failed restores left %v", left)
	}
	must(t, Restore(&backup, path))
	restored, err := Open(path, Options{ReadOnly: true})
	must(t, err)
	defer restored.Close()
	if got, live := restored.Databases()[0].Records, s.Databases()[0].Records; got != 20_000 || live == got {
		t.Errorf("restored %d records, while the store grew to %d", got, live)
	}
	if restored.Identity() == s.Identity() {
		t.Error("the restored store kept its identity")
	}
}

// readerFunc lets a test act in the middle of a restore.
type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestRestoreLeavesAStoreThatWasMadeMeanwhile(t *testing.T) {
	s, _ := create(t)
	var backup bytes.Buffer
	must(t, s.Backup(&backup))
	path := filepath.Join(t.TempDir(), "records.db")
	startServer := sync.OnceFunc(func() {
		server, err := Open(path, Options{Create: true})
		must(t, err)
		receive(t, server, "17")
		must(t, server.Close())
	})
	err := Restore(readerFunc(func(p []byte) (int, error) { startServer(); return backup.Read(p) }), path)
	if !errors.Is(err, os.ErrExist) {
		t.Errorf("the restore gave %v", err)
	}
	server, err := Open(path, Options{})
	must(t, err)
	defer server.Close()
	wantVersions(t, server, "17", "17")
}

func TestAFileThatIsDeletedWhileInUseIsReportedAndCanBeSaved(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("an open file cannot be deleted")
	}
	s, path := create(t)
	must(t, os.Remove(path))
	receive(t, s, "17")
	if _, err := s.Verify(t.Context()); !errors.Is(err, ErrDamaged) {
		t.Errorf("verifying gave %v", err)
	}
	var backup bytes.Buffer
	must(t, s.Backup(&backup))
	must(t, Restore(&backup, path))
	restored, err := Open(path, Options{})
	must(t, err)
	defer restored.Close()
	wantVersions(t, restored, "17", "17")
}
