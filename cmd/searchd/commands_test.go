package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/index"
)

func TestWrongUsageIsStatus2(t *testing.T) {
	t.Parallel()
	dir, file := loaded(t, poets()), writeFile(t, "a.txt", poets())
	for line, message := range map[string]string{
		"":                                      "name a command",
		"serach":                                "search",
		"import":                                "arg",
		"import --nonesuch FILE":                "unknown flag",
		"import --data DIR --db a/b FILE":       "cannot name a database",
		"import --data DIR --full FILE":         "name of the database",
		"import --data DIR --encoding x FILE":   "encoding",
		"import --data DIR --filing ?? FILE":    "filing",
		"import --data DIR --refused FILE FILE": "overwrite",
		"export --data DIR --format pdf":        "iso2709",
		"search --data DIR PN=(":                "",
		"search --data DIR --limit 9999 bor":    "limit",
		"match --header 1 --no-header FILE":     "no-header",
		"serve --data DIR --addr 8080":          "host and a port",
		"serve --data DIR --demo":               "directory of its own",
	} {
		args := strings.Fields(line)
		for i, arg := range args {
			args[i] = strings.NewReplacer("DIR", dir, "FILE", file).Replace(arg)
		}
		if got := searchd(t, append([]string{}, args...)...).want(exitUsage, message); got.stdout != "" {
			t.Errorf("%q printed %q as a result", line, got.stdout)
		}
	}
}

func TestFailuresSayWhatToDo(t *testing.T) {
	t.Parallel()
	absent := filepath.Join(t.TempDir(), "absent")
	searchd(t, "search", "--data", absent, "bor").want(exitFailed, "searchd import")
	searchd(t, "import", "--data", absent, "nonesuch.xml").want(exitFailed, "nonesuch.xml")
	if _, err := os.Stat(absent); err == nil {
		t.Error("a failed command made a data directory")
	}
	dir := loaded(t, poets())
	searchd(t, "export", "--data", dir, "--db", "sgc").want(exitFailed, "there are: conor")
	piped(t, "%PDF-1.7\x00\x01", "import", "--data", dir, "-").want(exitFailed, "not MARC")

	ix, err := index.Open(dir, index.Options{RecordsOnly: true})
	must(t, err)
	defer ix.Close()
	searchd(t, "search", "--data", dir, "bor").want(exitFailed, "another process", "try again")
}

func TestImportThenSearch(t *testing.T) {
	t.Parallel()
	dir, repair := t.TempDir(), filepath.Join(t.TempDir(), "repair.txt")
	file := writeFile(t, "Conor.txt", poets()+"000 ## $x19\n001 ## $an$bx$ca\n\n")
	searchd(t, "import", "--data", dir, "--refused", repair, file).
		want(exitFailed, "Conor.txt: record 3, line 13: id 19: ", "database conor: 2 added, 1 refused")
	if text, _ := os.ReadFile(repair); !strings.Contains(string(text), "$x19") {
		t.Errorf("the file for repair holds %q", text)
	}
	searchd(t, "search", "--data", dir, "pavsic", "vladimir").
		want(exitDone, "Bor, Matej, 1913-1993  [conor 17;", "Pavšič, Vladimir  Glej pod psevdonimom: > Bor, Matej")
	searchd(t, "search", "--data", dir, "--json", "zaupno").want(exitDone, `"hits":[]`)

	piped(t, lineRecord("18", "$aKovič$bKajetan"), "import", "--data", dir, "--db", "conor", "--full", "-").want(exitDone, "1 replaced, 1 dropped")
	searchd(t, "search", "--data", dir, "pavsic").want(exitDone, "Nothing found")
}

func TestFilesWithoutADatabaseStayApart(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	names, places := writeFile(t, "export.txt", lineRecord("1", "$aBor")), writeFile(t, "export.txt", lineRecord("1", "$aTriglav"))
	searchd(t, "import", "--data", dir, names, places).want(exitDone, "database export: 1 added", "database export-2: 1 added")
	wantFirst(t, dir, "bor", "1")
	wantFirst(t, dir, "triglav", "1")
}

func TestExport(t *testing.T) {
	t.Parallel()
	dir := loaded(t, poets()+lineRecord("19", "$aDolgi", "340 ## $a"+strings.Repeat("x", 10_000)))
	searchd(t, "export", "--data", dir, "--format", "iso2709").want(exitFailed, "conor 19: too long", "2 records exported, 1 left out", "Kajetan")
	searchd(t, "export", "--data", dir, "--as", "marc21").want(exitDone, `<datafield tag="100" ind1="1" ind2=" "><subfield code="a">Bor, Matej`, "")
	searchd(t, "export", "--data", dir, "--as", "unimarc").want(exitDone, `<controlfield tag="001">17<`, "Zaupno")
	searchd(t, "export", "--data", dir, "--format", "skos", "--base-url", "https://example.org/").want(exitDone, "<https://example.org/records/conor/17>")
	if got := searchd(t, "export", "--data", dir, "--public").want(exitDone, "Pavšič"); strings.Contains(got.stdout, "Zaupno") {
		t.Error("--public wrote a cataloguer's note")
	}
}

func TestCheck(t *testing.T) {
	t.Parallel()
	linking := writeFile(t, "linking.txt", lineRecord("1", "$aKos$bAna", "500 #1 $318$aKovič$bKajetan$f1931-2014"))
	linked := writeFile(t, "linked.txt", poets())
	searchd(t, "check", linking, linked).want(exitFailed, "linking.txt: record 1: 500", "3 records checked, 1 finding")
	searchd(t, "check", "--together", linking, linked).want(exitDone, "0 findings")
	piped(t, "<collection><record>", "check", "-").want(exitFailed, "cut short")
}

func TestMatch(t *testing.T) {
	t.Parallel()
	dir := loaded(t, poets())
	got := piped(t, "Opomba;Avtor\r\n=1+1;Vladimir Pavšič\r\n;Xyzzy Qwrt\r\n", "match", "--data", dir, "-").want(exitDone, "1 confident, 0 to check, 1 not found")
	want := "Opomba;Avtor;authority_db;authority_id;authorized_form;matched_form;how;confident\r\n" +
		`'=1+1;Vladimir Pavšič;conor;17;"Bor, Matej, 1913-1993";"Pavšič, Vladimir";exact;true` + "\r\n;Xyzzy Qwrt;;;;;none;false\r\n"
	if got.stdout != want {
		t.Errorf("got\n%q, want\n%q", got.stdout, want)
	}
	piped(t, "a,b\nc,d\n", "match", "--data", dir, "--column", "Avtor", "-").want(exitUsage, `no column "Avtor"`)
}

func TestBackupAndRestore(t *testing.T) {
	t.Parallel()
	dir, backup := loaded(t, poets()), filepath.Join(t.TempDir(), "backup.zst")
	searchd(t, "backup", "--data", dir, backup).want(exitDone)
	searchd(t, "restore", "--data", dir, backup).want(exitFailed, "already has a record store")

	restored := filepath.Join(t.TempDir(), "restored")
	whole, _ := os.ReadFile(backup)
	piped(t, string(whole[:len(whole)-5]), "restore", "--data", restored, "-").want(exitFailed, "not a whole backup")
	searchd(t, "restore", "--data", restored, backup).want(exitDone, "conor: 2 records restored")
	wantFirst(t, restored, "pavsic", "17")
	if exported(t, restored) != exported(t, dir) {
		t.Error("the restored records differ")
	}
}
