package main

import (
	"archive/zip"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/internal/archive"
)

// zipOf takes each name followed by its content.
func zipOf(t *testing.T, files ...string) string {
	t.Helper()
	var out strings.Builder
	w := zip.NewWriter(&out)
	for file := range slices.Chunk(files, 2) {
		member, err := w.CreateHeader(&zip.FileHeader{Name: file[0]})
		must(t, err)
		_, err = io.WriteString(member, file[1])
		must(t, err)
	}
	must(t, w.Close())
	return out.String()
}

func TestAnArchiveIsOneAuthorityFile(t *testing.T) {
	const aleph = "000000019 LDR   L ^^^^^nx^^a22^^^^^^^^450^\n000000019 200 1 L $$aKosovel$$bSrečko\n"
	file := writeFile(t, "Pesniki.zip", zipOf(t, "x/", "", "x/a.txt", poets(), "__MACOSX/x/._a.txt", "\x00\x05", "x/b.seq", aleph))
	dir := t.TempDir()
	searchd(t, "import", "--data", dir, file).want(exitDone, "Pesniki.zip/x/a.txt: 2 records", "x/b.seq: 1 record (aleph", "database pesniki: 3 added")
	wantFirst(t, dir, "kosovel", "000000019")
	piped(t, zipOf(t, "a.txt", poets(), "README", "Read me.\n"), "check", "-").want(exitFailed, "stdin/README: the file is not", "2 records checked")
}

func TestACrowdedArchiveLoadsNothing(t *testing.T) {
	files := []string{"a.txt", poets()}
	for i := range archive.MaxMembers {
		files = append(files, fmt.Sprint(i), "")
	}
	dir := t.TempDir()
	searchd(t, "import", "--data", dir, writeFile(t, "crowd.zip", zipOf(t, files...))).want(exitFailed, "crowd.zip", "more than 10000 members")
	if got := exported(t, dir); got != "" {
		t.Errorf("loaded %q", got)
	}
}
