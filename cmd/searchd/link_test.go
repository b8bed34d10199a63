package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/kazalka/kazalka/internal/archive"
)

const books = `001 ## $an$ba$cm
200 1# $aPrevharimo viharje
700 #1 $aPavšič$bVladimir$4070

001 ## $an$ba$cm
200 1# $aLabrador
700 #1 $aNeznani$bPesnik$4070
`

func readFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	must(t, err)
	return string(text)
}

// linkWithChoice links the books, fills in the report as a cataloguer does, and links them again.
func linkWithChoice(t *testing.T, dir string) {
	input, work := writeFile(t, "books.txt", books), t.TempDir()
	output, report := filepath.Join(work, "linked.txt"), filepath.Join(work, "left.xlsx")
	searchd(t, "link", "--data", dir, "-o", output, "--report", report, input).want(exitDone, "2 records, 1 changed", "1 left", "1 distinct heading")
	want := strings.Replace(books, "$aPavšič$bVladimir", "$317$aBor$bMatej$f1913-1993", 1)
	if got := readFile(t, output); got != want {
		t.Errorf("got %s", got)
	}
	sheet, err := excelize.OpenFile(report)
	must(t, err)
	must(t, sheet.SetCellInt("Sheet1", "C2", 18))
	must(t, sheet.Save())
	got := searchd(t, "link", "--data", dir, "-o", "-", "--choices", report, "--uses", output).want(exitDone, "1 choice made 1 link", "uses of 2 authority records")
	if got.stdout != strings.Replace(want, "$aNeznani$bPesnik", "$318$aKovič$bKajetan$f1931-2014", 1) {
		t.Errorf("got %s", got.stdout)
	}
}

func TestLinkTakesItsReportBack(t *testing.T) { linkWithChoice(t, loaded(t, poets())) }

func TestLinkNeverHarmsItsInput(t *testing.T) {
	dir, input := loaded(t, poets()), writeFile(t, "books.xml", "<collection><record><leader>00000nam")
	alias, output := input+".alias", input+".out"
	must(t, os.Symlink(input, alias))
	searchd(t, "link", "--data", dir, "-o", alias, input).want(exitUsage, "would overwrite")
	searchd(t, "link", "--data", dir, "-o", output, "--report", input, input).want(exitUsage, "would overwrite")
	searchd(t, "link", "--data", dir, input).want(exitUsage, "--output")
	searchd(t, "link", "--data", dir, "--db", "nothing", "-o", output, input).want(exitFailed, "there are: conor")
	searchd(t, "link", "--data", dir, "-o", output, "--report", output+".csv", input).want(exitFailed, "cut short")
	if left, _ := filepath.Glob(output + "*"); len(left) > 0 {
		t.Errorf("a failed run left %s", left)
	}
}

func TestLinkPacksAsItsInputWas(t *testing.T) {
	file := zipOf(t, "README", "Read me.\n", "a/books.txt", books)
	got := piped(t, file, "link", "--data", loaded(t, poets()), "-o", "-", "-").want(exitFailed, "README: copied as it is", "1 linked")
	var members string
	for m, err := range archive.Members(strings.NewReader(got.stdout)) {
		must(t, err)
		content, err := io.ReadAll(m)
		must(t, err)
		members += m.Name + ":" + string(content)
	}
	if !strings.HasPrefix(members, "README:Read me.\na/books.txt:001") || !strings.Contains(members, "$317") {
		t.Errorf("got %s", members)
	}
}

func TestMatchWritesTheKindOfFileThatItIsAskedFor(t *testing.T) {
	dir, workbook := loaded(t, poets()), filepath.Join(t.TempDir(), "names.xlsx")
	piped(t, "Avtor\nVladimir Pavšič\n", "match", "--data", dir, "-o", workbook, "-").want(exitDone)
	if got := searchd(t, "match", "--data", dir, workbook).want(exitDone, "1 confident"); !strings.HasPrefix(got.stdout, "PK") {
		t.Errorf("got %.20q", got.stdout)
	}
	searchd(t, "match", "--data", dir, "-o", workbook+".csv", workbook).want(exitDone)
	if got := readFile(t, workbook+".csv"); strings.Count(got, `conor,17,"Bor, Matej, 1913-1993"`) != 2 {
		t.Errorf("got %s", got)
	}
}
