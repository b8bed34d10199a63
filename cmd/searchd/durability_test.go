//go:build unix

package main

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

// bulkyRecords fill more than one batch, though they are few and quick to index.
const bulkyRecords = 240

func bulky() string {
	var text strings.Builder
	random, note := rand.NewChaCha8([32]byte{}), make([]byte, 33_000)
	for id := 1; id <= bulkyRecords; id++ {
		_, _ = random.Read(note) // so that the store cannot compress it away
		text.WriteString(lineRecord(strconv.Itoa(id), "$aNovak$f"+strconv.Itoa(1700+id), "830 ## $a"+base64.StdEncoding.EncodeToString(note)))
	}
	return text.String()
}

// wantCompleted runs an import of bulky again, and checks the whole directory.
func wantCompleted(t *testing.T, dir, file string) {
	t.Helper()
	searchd(t, "import", "--data", dir, "--db", "conor", file).want(exitDone)
	searchd(t, "export", "--data", dir, "--public").want(exitDone, fmt.Sprintf("%d records exported", bulkyRecords))
	searchd(t, "search", "--data", dir, "--json", "PN=Novak*").want(exitDone, fmt.Sprintf(`"total":%d,`, bulkyRecords))
}

func TestAnAcknowledgedWriteSurvivesAKill(t *testing.T) {
	t.Parallel()
	dir := loaded(t, poets())
	s := startServer(t, "", dir)
	if status, answer := s.request(http.MethodDelete, "/api/v1/records/conor/18", ""); status/100 != 2 {
		t.Fatalf("the deletion gave %d: %s", status, answer)
	}
	// The kill comes while writes are still being sent.
	acknowledged := make(chan string)
	go func() {
		defer close(acknowledged)
		for year := 1800; ; year++ {
			id := strconv.Itoa(year)
			if status, _ := s.request(http.MethodPut, "/api/v1/records/conor/"+id, lineRecord(id, "$aZajc$f"+id)); status/100 != 2 {
				return
			}
			acknowledged <- id
		}
	}()
	var ids []string
	for id := range acknowledged {
		if ids = append(ids, id); len(ids) == 8 {
			s.stop(syscall.SIGKILL)
		}
	}
	if len(ids) < 8 {
		t.Fatalf("only %d writes were acknowledged", len(ids))
	}
	// The dead server's address is still in the directory, and must be ignored.
	for _, id := range ids {
		wantFirst(t, dir, "zajc "+id, id)
	}
	searchd(t, "search", "--data", dir, "kajetan").want(exitDone, "Nothing found")
}

func TestAKilledImportIsCompletedByRunningItAgain(t *testing.T) {
	t.Parallel()
	text := bulky()
	file := writeFile(t, "conor.txt", text)
	for name, c := range map[string]struct {
		wholeInput bool
		storeSize  int
	}{
		"as it starts":          {false, 0},
		"in its first commit":   {false, 6 << 20},
		"after the last record": {true, 9 << 20},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			p := start(t, "", "import", "--data", dir, "--db", "conor", "-")
			go func() {
				if _, _ = io.WriteString(p.stdin, text); c.wholeInput {
					p.stdin.Close()
				}
			}()
			p.until(func() bool {
				info, err := os.Stat(filepath.Join(dir, "records.db"))
				return err == nil && info.Size() >= int64(c.storeSize)
			})
			p.stop(syscall.SIGKILL)
			startServer(t, "", dir).stop(syscall.SIGTERM).want(exitDone)
			wantCompleted(t, dir, file)
		})
	}
}

// A limit on the size of files stands in for a full disk, which needs root.
func TestAnImportThatFillsTheDiskIsCompletedLater(t *testing.T) {
	t.Parallel()
	file := writeFile(t, "conor.txt", bulky())
	for name, kibibytes := range map[string]int{
		"in the store's header": 6, "in the first batch": 3 << 10, "in the second batch": 9 << 10,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir, limit := t.TempDir(), fmt.Sprint("ulimit -f ", kibibytes*2) // in blocks of 512 bytes
			start(t, limit, "import", "--data", dir, "--db", "conor", file).wait().want(exitFailed, "file too large")
			startServer(t, "", dir).stop(syscall.SIGTERM).want(exitDone)
			wantCompleted(t, dir, file)
		})
	}
}

func TestAServerOutlivesAFullDisk(t *testing.T) {
	t.Parallel()
	dir := loaded(t, poets())
	startServer(t, "ulimit -f 6000", dir)
	piped(t, bulky(), "import", "--data", dir, "--db", "bulky", "-").want(exitFailed, "unfinished")
	wantFirst(t, dir, "pavsic", "17")
	piped(t, lineRecord("19", "$aZajc$bDane"), "import", "--data", dir, "--db", "conor", "-").want(exitDone)
	wantFirst(t, dir, "dane zajc", "19")
}

// Here the records fit, but the search index, with its many words, does not.
func TestAServerOutlivesADiskThatIndexingFills(t *testing.T) {
	t.Parallel()
	var wordy strings.Builder
	for id := range 40 {
		var variants []string
		for n := range 100 {
			variants = append(variants, fmt.Sprintf("400 #1 $aK%xa$bM%xb", (id*100+n)*7919, (id*100+n)*104729))
		}
		wordy.WriteString(lineRecord(strconv.Itoa(100+id), "$aZajc$f"+strconv.Itoa(1900+id), variants...))
	}
	dir := loaded(t, poets())
	s := startServer(t, "ulimit -f 600", dir)
	for range 2 {
		piped(t, wordy.String(), "import", "--data", dir, "--db", "conor", "-").want(exitFailed, "unfinished")
		wantFirst(t, dir, "pavsic", "17")
	}
	s.stop(syscall.SIGTERM).want(exitDone, "indexing: ", "file too large")
	wantFirst(t, dir, "zajc 1939", "139")
}

// Each file of the index is harmed in turn, in each way.
func TestADamagedIndexIsRebuilt(t *testing.T) {
	t.Parallel()
	original := loaded(t, poets())
	paths := []string{"index"}
	must(t, fs.WalkDir(os.DirFS(original), "index", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			paths = append(paths, path)
		}
		return err
	}))
	rewrite := func(change func([]byte) []byte) func(string) error {
		return func(path string) error {
			data, _ := os.ReadFile(path) // nothing, when a file is to take the directory's place
			if err := os.RemoveAll(path); err != nil {
				return err
			}
			return os.WriteFile(path, change(data), 0o600)
		}
	}
	for name, harm := range map[string]func(string) error{
		"deleted":     os.RemoveAll,
		"cut short":   rewrite(func(data []byte) []byte { return data[:len(data)/2] }),
		"overwritten": rewrite(func(data []byte) []byte { return bytes.Repeat([]byte{0xa5}, len(data)) }),
	} {
		for _, path := range paths {
			t.Run(name+" "+path, func(t *testing.T) {
				t.Parallel()
				dir := t.TempDir()
				must(t, os.CopyFS(dir, os.DirFS(original)))
				must(t, harm(filepath.Join(dir, path)))
				start(t, "", "search", "--data", dir, "pavsic").wait().want(exitDone, "Bor, Matej")
			})
		}
	}
}
