package testenv

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
)

// Shared returns a path under the folder "shared" beside the repository, which
// holds files that others own. It skips the test when the path is absent.
func Shared(t testing.TB, path ...string) string {
	t.Helper()
	full := filepath.Join(repositoryRoot(t), "..", "shared", filepath.Join(path...))
	if _, err := os.Stat(full); err != nil {
		t.Skipf("optional test data is absent: %v", err)
	}
	return full
}

func repositoryRoot(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			t.Skip("the test runs outside the repository")
		}
		dir = parent
	}
}

// Tool returns the path of the first of the named programs that is installed.
// With none it skips the test, or fails it if KAZALKA_REQUIRE_TOOLS is set.
func Tool(t testing.TB, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	stop := t.Skipf
	if os.Getenv("KAZALKA_REQUIRE_TOOLS") != "" {
		stop = t.Fatalf
	}
	stop("this test needs %s on PATH", strings.Join(names, " or "))
	return ""
}

// Records parses line text, in which a blank line parts the records:
//
//	000 ## $x17
//	001 ## $an$bx$ca
//	200 #1 $aBor$bMatej
func Records(t testing.TB, lineText string) []*comarc.Record {
	t.Helper()
	reader, err := codec.NewReader(strings.NewReader(lineText), codec.Options{Format: codec.Text})
	if err != nil {
		t.Fatal(err)
	}
	var records []*comarc.Record
	for {
		record, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return records
		}
		if err != nil {
			t.Fatal(err)
		}
		records = append(records, record)
	}
}
