package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/query"
)

// asProgram, in the environment, makes the test binary act as searchd.
const asProgram = "KAZALKA_TEST_AS_SEARCHD"

func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		main()
	}
	os.Unsetenv("SEARCHD_KEY")
	os.Unsetenv("SEARCHD_DATA")
	os.Exit(m.Run())
}

// outcome is what a command line did.
type outcome struct {
	t              *testing.T
	status         int
	stdout, stderr string
}

// searchd runs a command line in this process.
func searchd(t *testing.T, args ...string) outcome { return piped(t, "", args...) }

// piped is searchd with something on standard input.
func piped(t *testing.T, stdin string, args ...string) outcome {
	var stdout, stderr strings.Builder
	status := run(t.Context(), args, strings.NewReader(stdin), &stdout, &stderr)
	return outcome{t, status, stdout.String(), stderr.String()}
}

// want ends the test unless the command had the status, and printed the texts.
func (o outcome) want(status int, texts ...string) outcome {
	o.t.Helper()
	ok := o.status == status
	for _, text := range texts {
		ok = ok && strings.Contains(o.stdout+o.stderr, text)
	}
	if !ok {
		o.t.Fatalf("got status %d, want %d and %q\nstdout: %.2000s\nstderr: %.2000s", o.status, status, texts, o.stdout, o.stderr)
	}
	return o
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func writeFile(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	must(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

// lineRecord is a person's record as line text.
func lineRecord(id, heading string, fields ...string) string {
	head := fmt.Sprintf("000 ## $x%s\n001 ## $an$bx$ca\n100 ## $ba$cslv$gba\n200 #1 %s", id, heading)
	return strings.Join(append([]string{head}, fields...), "\n") + "\n\n"
}

func poets() string {
	return lineRecord("17", "$aBor$bMatej$f1913-1993", "400 #1 $5f$aPavšič$bVladimir", "830 ## $aZaupno.") +
		lineRecord("18", "$aKovič$bKajetan$f1931-2014")
}

// loaded returns a data directory whose database conor has the records.
func loaded(t *testing.T, records string) string {
	t.Helper()
	dir := t.TempDir()
	piped(t, records, "import", "--data", dir, "--db", "conor", "-").want(exitDone)
	return dir
}

// wantFirst fails unless the record is the first hit of a search.
func wantFirst(t *testing.T, dir, text, id string) {
	t.Helper()
	var result query.Result
	must(t, json.Unmarshal([]byte(searchd(t, "search", "--data", dir, "--json", text).want(exitDone).stdout), &result))
	if len(result.Hits) == 0 || result.Hits[0].ID != id {
		t.Fatalf("%q found %+v, want record %s", text, result.Hits, id)
	}
}

func exported(t *testing.T, dir string) string {
	t.Helper()
	return searchd(t, "export", "--data", dir, "--format", "json").want(exitDone).stdout
}
