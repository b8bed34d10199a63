package syntax

import (
	"errors"
	"flag"
	"fmt"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/kazalka/kazalka/comarc"
)

func coded(code string, mode Mode, text string) Expr {
	c := searchCodes[code]
	c.Mode, c.Text = mode, text
	return c
}

func TestParseExpertQueries(t *testing.T) {
	person := []comarc.Entity{comarc.Person}
	a, b, c := coded("PN", Whole, "a"), coded("PN", Whole, "b"), coded("PN", Whole, "c")
	for text, want := range map[string]Expr{
		"PN=Kovič, Kajetan": Clause{Entities: person, Mode: Whole, Text: "Kovič, Kajetan"},
		"PH=Prešeren*":      Clause{Entities: person, Roles: []comarc.Role{comarc.Preferred}, Mode: Whole, Text: "Prešeren*"},
		"Kajuh/PN":          Clause{Entities: person, Mode: AllWords, Text: "Kajuh"},
		"Maribor/CP":        Clause{Scope: Qualifiers, Entities: []comarc.Entity{comarc.Corporate}, Text: "Maribor"},
		"VF=Pavšič*":        Clause{Roles: []comarc.Role{comarc.Variant}, Mode: Whole, Text: "Pavšič*"},
		"AS=90001":          Clause{Scope: ResearcherCode, Mode: Whole, Text: "90001"},

		"pn= Bor":                       coded("PN", Whole, "Bor"),
		"Karel Destovnik /pn":           coded("PN", AllWords, "Karel Destovnik"),
		"AC/DC/CB":                      coded("CB", AllWords, "AC/DC"),
		`"slovenski pesnik"/NT`:         coded("NT", Adjacent, "slovenski pesnik"),
		"»slovenski pes«*/NT":           coded("NT", Adjacent, "slovenski pes*"),
		"NT=slovenski pesnik":           coded("NT", Adjacent, "slovenski pesnik"),
		"CB=Drama (Ljubljana)":          coded("CB", Whole, "Drama (Ljubljana)"),
		"Drama (Ljubljana)/CB":          coded("CB", AllWords, "Drama (Ljubljana)"),
		`CB=Šola "Ivan Cankar" Vrhnika`: coded("CB", Whole, "Šola Ivan Cankar Vrhnika"),
		"CB=Food and Agriculture*":      coded("CB", Whole, "Food and Agriculture*"),
		`TI="TO BE OR NOT TO BE"`:       coded("TI", Whole, "TO BE OR NOT TO BE"),
		"TI=E=mc2":                      coded("TI", Whole, "E=mc2"),
		"LC=(DLC)n79021164":             coded("LC", Whole, "(DLC)n79021164"),
		"AS=((90001))":                  coded("AS", Whole, "90001"),
		"ID=https://example.org/nt":     coded("ID", Whole, "https://example.org/nt"),
		"NA=AND":                        coded("NA", Whole, "AND"),

		"PN=a OR PN=b AND PN=c":      Boolean{Or, a, Boolean{And, b, c}},
		"(PN=a OR PN=b) AND PN=c":    Boolean{And, Boolean{Or, a, b}, c},
		"PN=a NOT PN=b NOT PN=c":     Boolean{Not, Boolean{Not, a, b}, c},
		"PN=a AND NOT PN=b":          Boolean{Not, a, b},
		"pn=a and not pn=b":          Boolean{Not, a, b},
		"pn=a or (pn=b and pn=c)":    Boolean{Or, a, Boolean{And, b, c}},
		"PN=a PN=b":                  Boolean{And, a, b},
		"PN=(a OR b)":                Boolean{Or, a, b},
		"(a OR PN=b)/CB":             Boolean{Or, coded("CB", AllWords, "a"), b},
		"a/CB or b":                  Boolean{Or, coded("CB", AllWords, "a"), Clause{Text: "b"}},
		`PN=a AND "x y"`:             Boolean{And, a, Clause{Mode: Adjacent, Text: "x y"}},
		`šola "Ivan Cankar"/CB`:      Boolean{And, coded("CB", AllWords, "šola"), coded("CB", Adjacent, "Ivan Cankar")},
		"(CB=Drama (Celje)) OR PN=a": Boolean{Or, coded("CB", Whole, "Drama (Celje)"), a},
	} {
		got, expert, err := parse(text)
		if err != nil || !expert || !reflect.DeepEqual(got, want) {
			t.Errorf("parse(%q) = %+v, %t, %v\nwant %+v", text, got, expert, err, want)
		}
	}
}

func TestParseLeavesPlainQueriesAlone(t *testing.T) {
	for _, text := range []string{
		"", "AC/DC", "E=mc2", "TCP/IP", "AS/400", "Monroe/LA", "Ljubljana = Laibach", "XPN=Bor", "and/or",
		"https://example.org/list?pn=2", "https://example.org/nt", "www.example.org/cb", "ark:/12148/cb1186",
		"Bor AND (", `"Bor / NOT`, `"PN=Bor"`, "*/*", "\xff=/\xfe",
	} {
		if expr, expert, err := parse(text); expr != nil || expert || err != nil {
			t.Errorf("parse(%q) = %v, %t, %v; want a plain query", text, expr, expert, err)
		}
	}
}

func TestParsePointsAtTheFault(t *testing.T) {
	for _, c := range []struct {
		before, from, says string
		cause              Cause
	}{
		{"", "PN=", "PN= needs a term after", BadSyntax},
		{"PN=Kovič ", "AND", "AND needs a term after", BadSyntax},
		{"(PN=Kovič ", "OR) AND x", "OR needs a term after", BadSyntax},
		{"", "NOT PN=Bor", "NOT needs a term before", BadSyntax},
		{"", "/PN", "/PN needs a term before", BadSyntax},
		{"PN=Čop AND ", "(a OR b", "never closed", BadSyntax},
		{"PN=Čop", ")", "closes nothing", BadSyntax},
		{"PN=", `"Čop`, "quotation mark", BadSyntax},
		{"PN=Čop", "/CB", "not both", BadSyntax},
		{"PN=Čop AND ", "XY=1", "XY= is not a search prefix", BadSyntax},
		{"PN=", "*ič", "end of a word", BadSyntax},
		{"PN=Č", "*p", "end of a word", BadSyntax},
		{"PN=Čop AND ", "()", "no letter or digit", BadSyntax},
		{strings.Repeat("(", maxBracketDepth), "(PN=a", "16 deep", QueryTooLong},
		{strings.Repeat("a/PN OR ", maxExpertClauses), "b/PN", "32 terms", QueryTooLong},
	} {
		text := c.before + c.from
		_, expert, err := parse(text)
		var fault *Error
		if !expert || !errors.As(err, &fault) {
			t.Errorf("parse(%q) = %t, %v; want an error", text, expert, err)
			continue
		}
		at := utf8.RuneCountInString(c.before) + 1
		if fault.Position != at || fault.Cause != c.cause || !strings.Contains(fault.Message, c.says) {
			t.Errorf("parse(%q): %+v; want %s %q at %d", text, *fault, c.cause, c.says, at)
		}
	}
}

// checkSeeded runs a property on the same cases every time, unless -rapid.seed asks for others.
func checkSeeded(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		if err := seed.Set("1913"); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, property)
}

// drawExpert returns an expression and one way to type it.
func drawExpert(t *rapid.T, depth int) (Expr, string) {
	if depth > 0 && rapid.Bool().Draw(t, "branch") {
		op := rapid.SampledFrom([]Op{And, Or, Not}).Draw(t, "operator")
		left, l := drawExpert(t, depth-1)
		right, r := drawExpert(t, depth-1)
		return Boolean{op, left, right}, fmt.Sprintf("(%s %s %s)", l, [...]string{And: "AND", Or: "OR", Not: "NOT"}[op], r)
	}
	code := rapid.SampledFrom([]string{"PN", "PH", "CB", "CP", "SU", "GN", "TI", "VF"}).Draw(t, "code")
	text := rapid.StringMatching(`[b-zčšžЖя0-9]{3,6}x\*?(, [A-ZČ]\.)?( \([0-9]{4}\))?`).Draw(t, "text")
	mode := rapid.SampledFrom([]Mode{Whole, AllWords, Adjacent}).Draw(t, "mode")
	layout := map[Mode]string{Whole: "%[1]s=%[2]s", AllWords: "%[2]s/%[1]s", Adjacent: `"%[2]s"/%[1]s`}[mode]
	return coded(code, mode, text), fmt.Sprintf(layout, code, text)
}

func TestParseReadsBackAnyExpression(t *testing.T) {
	checkSeeded(t, func(t *rapid.T) {
		want, text := drawExpert(t, 4)
		if got, _, err := parse(text); err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("parse(%q) = %+v, %v\nwant %+v", text, got, err, want)
		}
	})
}

func drawJumble(t *rapid.T, pieces ...string) string {
	pieces = append(pieces, "(", ")", `"`, "«", "*", " ", " ", "=", "/", " AND ", " OR ", " NOT ", " and ", "Čop", "x")
	return strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 20).Draw(t, "pieces"), "")
}

func TestParseNeverRefusesAQueryWithoutCodes(t *testing.T) {
	checkSeeded(t, func(t *rapid.T) {
		text := drawJumble(t, "XY=", "/DC")
		if _, expert, err := parse(text); expert || err != nil {
			t.Fatalf("parse(%q) = %t, %v", text, expert, err)
		}
	})
}

func TestParseAnswersAnyJumbleSoundly(t *testing.T) {
	checkSeeded(t, func(t *rapid.T) {
		if err := unsoundParse(drawJumble(t, " PN=", "/CB ", " LA=")); err != nil {
			t.Fatal(err)
		}
	})
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{`PN=(a* OR "b c") NOT d (e)/CB`, "AC/DC", "»a«*/nt and la=slv", "((PN=))"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if err := unsoundParse(text); err != nil {
			t.Fatal(err)
		}
	})
}

// unsoundParse checks that a text is plain, or a bounded tree of searchable
// clauses, or a fault at a place within the text.
func unsoundParse(text string) error {
	expr, expert, err := parse(text)
	var fault *Error
	switch {
	case !expert && expr == nil && err == nil:
		return nil
	case expert && expr == nil && errors.As(err, &fault):
		if fault.Position >= 1 && fault.Position <= utf8.RuneCountInString(text) {
			return nil
		}
	case expert && err == nil:
		if n, ok := countSearchable(expr); ok && n <= maxExpertClauses {
			return nil
		}
	}
	return fmt.Errorf("parse(%q) = %+v, %t, %#v", text, expr, expert, err) //nolint:errorlint // shown, not wrapped
}

func countSearchable(e Expr) (int, bool) {
	switch e := e.(type) {
	case Clause:
		return 1, strings.ContainsFunc(e.Text, isTermLetter)
	case Boolean:
		left, leftOK := countSearchable(e.Left)
		right, rightOK := countSearchable(e.Right)
		return left + right, leftOK && rightOK
	}
	return 0, false
}

func BenchmarkParsePlain(b *testing.B) {
	for b.Loop() {
		_, _, _ = parse("Pavšič, Vladimir")
	}
}
