//go:build unix

package main

import (
	"bytes"
	"net/http"
	"os"
	"path/filepath"
	"testing"
)

// bothWays runs a test on a directory of poets, with and without its server.
func bothWays(t *testing.T, test func(t *testing.T, dir string)) {
	t.Parallel()
	for name, serving := range map[string]bool{"alone": false, "while serving": true} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := loaded(t, poets())
			if serving {
				startServer(t, "", dir)
			}
			test(t, dir)
		})
	}
}

func TestAWrongImportIsTakenBack(t *testing.T) {
	bothWays(t, func(t *testing.T, dir string) {
		before := exported(t, dir)
		wrong := writeFile(t, "wrong.txt", lineRecord("17", "$aZajc$bDane")+lineRecord("19", "$aKette$bDragotin"))
		searchd(t, "import", "--data", dir, "--db", "conor", "--full", wrong).want(exitDone, "'searchd imports undo 2'")
		searchd(t, "imports", "--data", dir).want(exitDone, "conor: 1 added, 1 replaced, 1 dropped", "wrong.txt", " by "+systemUser())
		searchd(t, "imports", "undo", "--data", dir, "2").want(exitDone, "2 restored, 1 removed, 0 left")
		if after := exported(t, dir); after != before {
			t.Errorf("the records are now %s", after)
		}
		wantFirst(t, dir, "pavsic", "17")
		searchd(t, "search", "--data", dir, "dragotin").want(exitDone, "Nothing found")
		searchd(t, "imports", "--data", dir, "--json").want(exitDone, `{"number":2,"db":"conor"`, `"undone":`)
		searchd(t, "imports", "undo", "--data", dir, "2").want(exitFailed, "has been taken back")
		searchd(t, "imports", "undo", "--data", dir, "9").want(exitFailed, "no such import")
		searchd(t, "imports", "undo", "--data", dir, "last").want(exitUsage, "not the number")

		piped(t, lineRecord("18", "$aKovič$bK."), "import", "--data", dir, "--db", "conor", "-").want(exitDone)
		searchd(t, "imports", "undo", "--data", dir, "1").want(exitFailed, "id 18 has been changed since", "1 removed, 1 left")
	})
}

func TestVerifyAndBackupNameDamage(t *testing.T) {
	bothWays(t, func(t *testing.T, dir string) {
		searchd(t, "verify", "--data", dir).want(exitDone, "2 records in 2 versions")
		file, err := os.OpenFile(filepath.Join(dir, "records.db"), os.O_RDWR, 0)
		must(t, err)
		defer file.Close()
		stored, err := os.ReadFile(file.Name())
		must(t, err)
		for at := range stored { // free pages have copies
			if bytes.HasPrefix(stored[at:], []byte("import of ")) {
				_, err = file.WriteAt([]byte("ex"), int64(at))
				must(t, err)
			}
		}
		const cause = `the record store is damaged: a value in its table "commits" fails its checksum`
		searchd(t, "verify", "--data", dir).want(exitFailed, cause)
		backup := writeFile(t, "backup.zst", "the last good one")
		searchd(t, "backup", "--data", dir, backup).want(exitFailed, cause)
		if kept, _ := os.ReadFile(backup); string(kept) != "the last good one" {
			t.Error("the earlier backup was replaced")
		}
	})
}

func TestAReadOnlyServerTakesNoImportBack(t *testing.T) {
	t.Parallel()
	s := startServer(t, "export SEARCHD_KEY=a-key-that-is-long-enough", loaded(t, poets()), "--read-only")
	s.key = "a-key-that-is-long-enough"
	if status, answer := s.request(http.MethodPost, "/api/v1/imports/1/undo", ""); status != http.StatusForbidden {
		t.Errorf("got %d: %s", status, answer)
	}
}

func TestAStoreThatIsSetBackOrEmptiedIsReported(t *testing.T) {
	t.Parallel()
	dir := loaded(t, poets())
	path := filepath.Join(dir, "records.db")
	earlier, err := os.ReadFile(path)
	must(t, err)
	piped(t, lineRecord("19", "$aZajc$bDane"), "import", "--data", dir, "--db", "conor", "-").want(exitDone)

	must(t, os.WriteFile(path, earlier, 0o600))
	searchd(t, "verify", "--data", dir).want(exitFailed, "ends at version 2, and the search index has seen version 3")
	must(t, os.Truncate(path, 0))
	piped(t, poets(), "import", "--data", dir, "--db", "conor", "-").want(exitFailed, "damaged: its file is empty")
}
