package z3950_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/internal/z3950"
)

// converse types into yaz-client each step's first line, and expects the others
// in order in its answer.
func converse(t *testing.T, steps ...[]string) string {
	t.Helper()
	var input strings.Builder
	for _, step := range steps {
		input.WriteString(step[0] + "\n")
	}
	printed := output(t, input.String()+"quit\n", "yaz-client")
	answers := strings.Split(printed, "Z> ")[1:]
	if len(answers) <= len(steps) {
		t.Fatalf("yaz-client stopped early:\n%s", printed)
	}
	for i, step := range steps {
		rest := answers[i]
		for _, want := range step[1:] {
			var found bool
			if _, rest, found = strings.Cut(rest, want); !found {
				t.Errorf("no %q at its place in the answer to %.200s:\n%.2000s", want, step[0], answers[i])
				break
			}
		}
	}
	return printed
}

func open(t *testing.T, db string) []string {
	return []string{"open " + serve(t, z3950.Server{}).address + db, "Connection accepted by v3 target", "Name   : Kazalka"}
}

func hits(pqf string, n int) []string {
	return []string{"find " + pqf, "Search was a success", fmt.Sprintf("Number of hits: %d,", n)}
}

func refusal(command string, condition int) []string {
	return []string{command, fmt.Sprintf("[%d] ", condition)}
}

func TestSearch(t *testing.T) {
	converse(t, open(t, ""),
		hits(`bor`, 3),
		hits(`@attr 1=1 bor`, 1),
		hits(`@attr 1=1 Чајковски`, 1),
		hits(`@attr 1=1 Tchaikovsky`, 1),
		hits(`@attr 1=1 @attr 4=2 Tchaikovsky`, 0),
		hits(`@attr 1=1 @attr 2=100 Tchaikovsky`, 1),
		hits(`@attr 1=1 @attr 5=1 bor`, 2),
		hits(`@attr 1=1 @attr 5=1 "Bor, "`, 2),
		hits(`@attr 1=1 @attr 4=6 @attr 5=1 "mat bo"`, 1),
		hits(`@attr 1=1 @attr 4=2 "bork*"`, 0),
		hits(`@attr 1=1 @attr 4=1 "peter iljič"`, 1),
		hits(`@attr 1=1 @attr 4=1 "iljič peter"`, 0),
		hits(`@attr 1=1 @attr 2=3 @attr 3=1 @attr 4=1 @attr 5=100 @attr 6=3 "Bor, Matej"`, 1),
		hits(`@attr 1=1 @attr 6=3 "Matej"`, 0),
		hits(`@attr 3=1 bor`, 1),
		hits(`@attr 3=1 @attr 5=1 bor`, 2),
		hits(`@attr 3=1 @attr 5=1 "pavsic, vl"`, 1),
		hits(`@attr 3=1 "^matej"`, 0),
		hits(`@attr 1=1007 "0000 0001 2103 2683"`, 1),
		hits(`@attr 1=12 RU\\1`, 1),
		hits(`@attr 1=kazalka.variant @term string pavšič`, 1),
		hits(`@or @attr 1=4 pegam @attr 1=21 bor`, 2),
		hits(`@not bor @attr 1=1002 bor`, 1),
		hits(`@and bor rudnik`, 1),
		hits(`Skrivnostnik`, 0),
		[]string{"querytype cql"}, hits(`bath.personalName = bor*`, 2), []string{"querytype prefix"},
		[]string{"base SGC"}, hits(`bor`, 1),
		[]string{"close", "Target has closed the association", "Reason: finished"},
	)
}

func TestDiagnostics(t *testing.T) {
	converse(t, open(t, "/conor"),
		refusal(`find @attr 1=7 x`, 114),
		refusal(`find @attr 1=publisher x`, 114),
		refusal(`find @attr 2=4 x`, 117),
		refusal(`find @attr 3=4 x`, 119),
		refusal(`find @attr 1=63 @attr 3=1 x`, 119),
		refusal(`find @attr 2=103 x`, 117),
		refusal(`find @attr 4=5 x`, 118),
		refusal(`find @attr 5=2 x`, 120),
		refusal(`find @attr 6=2 x`, 122),
		refusal(`find @attr 9=1 x`, 113),
		refusal(`find @attr 2=near x`, 246),
		refusal(`find @attr 1=12 @attr 2=100 x`, 123),
		refusal(`find @attrset exp1 x`, 121),
		refusal(`find @attr gils 1=4 x`, 121),
		refusal(`find @prox 0 1 1 2 k 2 a b`, 110),
		refusal(`find @set 1`, 18),
		refusal(`find @term null x`, 229),
		refusal(`find ""`, 125),
		refusal(`find `+strings.Repeat("a", 1100), 11),
		refusal(`find `+strings.Repeat("@or ", 32)+strings.Repeat("a ", 33), 6),
		hits(strings.Repeat("@or ", 31)+strings.Repeat("borko ", 32), 1),
		refusal(`show 2`, 13),
		refusal(`show 1+1+none`, 30),
		[]string{"elements mods"}, refusal(`show 1`, 25),
		[]string{"format grs-1"}, refusal(`show 1`, 239),
		refusal(`scan @attr 1=12 a`, 114),
		[]string{"scansize 101"}, refusal(`scan a`, 1029),
		[]string{"scanstep 2"}, refusal(`scan a`, 205),
		[]string{"base conor sgc"}, refusal(`find bor`, 111),
		[]string{"base nowhere"}, refusal(`find bor`, 235),
		[]string{"base conor"}, []string{"querytype ccl"}, refusal(`find bor`, 107),
	)
}

func TestRecords(t *testing.T) {
	printed := converse(t, []string{"negcharset UTF-8"}, append(open(t, ""), "Accepted character set : UTF-8"),
		hits(`pavsic`, 1),
		[]string{"show 1", "[conor]Record type: USmarc", "001 bor", "100 1  $a Bor, Matej, $d 1913-1993", "Pavšič, Vladimir"},
		[]string{"format unimarc"}, []string{"show 1+5", "Records: 1", "Record type: Unimarc", "001 bor", "50      ", "200  1 $a Bor $b Matej"},
		[]string{"format xml"}, []string{"show 1", "Record type: XML", `<controlfield tag="001">bor<`, `tag="200"`},
		[]string{"elements marc21"}, []string{"show 1", `tag="100" ind1="1"`},
		[]string{"elements dc"}, []string{"show 1", "<dc:title>Bor, Matej, 1913-1993<"},
		[]string{"elements F"}, []string{"format unimarc"}, hits(`carnival`, 1), refusal("show 1", 238),
		[]string{"format usmarc"}, []string{"ssub 1"}, []string{"lslb 5"}, []string{"mspn 2"},
		append(hits(`carnival`, 1), "records returned: 1", "150    $a Carnival"),
		append(hits(`bor`, 3), "records returned: 2"),
		append(hits(`zupan`, 130), "records returned: 0"),
		[]string{"show 1+130", "Records: 130"},
	)
	if n := strings.Count(printed, "001 zupan129\n"); n != 1 || strings.Contains(printed, "Skrivnostnik") {
		t.Errorf("the last of many records came %d times, or a cataloguers' note came out", n)
	}
}

func TestSort(t *testing.T) {
	converse(t, open(t, ""), hits(`bor`, 3),
		[]string{"sort 1=4 <", "status=success"}, []string{"show 1+3", "001 bor", "001 pine", "001 mine"},
		[]string{"sort+ heading >", "status=success"}, []string{"show 1+3", "001 mine", "001 pine", "001 bor"},
		[]string{"show 1+1+1", "001 bor"},
		[]string{"sort 1=12 <", "status=failure", "[207] "}, []string{"show 1", "001 mine"},
		hits(`@or @attr 7=2 @attr 1=1 0 zupan`, 130), []string{"show 100+3", "001 zupan30", "001 zupan29", "001 zupan28"},
		refusal(`find @or @attr 7=1 @attr 1=12 0 bor`, 207), refusal(`find @or @attr 7=3 0 bor`, 214),
	)
}

func TestScan(t *testing.T) {
	converse(t, open(t, "/conor"), []string{"scansize 3"},
		[]string{`scan @attr 1=1 borko`, "3 entries, position=1", "* Borko, Božidar (1)", "Čajkovski, Peter Iljič (1)", "Pavšič, Vladimir > Bor, Matej, 1913-1993 (1)"},
		[]string{"scanpos 3"}, []string{`scan @attr 1=1 borko`, "position=2", "Bor, Matej", "* Borko"},
	)
}

func TestOnlyTheLatestResultSetsAreKept(t *testing.T) {
	steps := [][]string{open(t, "")}
	for range 33 {
		steps = append(steps, hits("borko", 1))
	}
	converse(t, append(steps,
		refusal("show 1+1+1", 27), []string{"show 1+1+2", "001 borko"},
		[]string{"delete 2", "status=0"}, []string{"delete 2", "status=9"},
	)...)
}

func TestVersion2(t *testing.T) {
	converse(t, []string{"zversion 2"}, []string{open(t, "")[0], "accepted by v2 target"}, hits("borko", 1), []string{"find @attr 1=7 x", "v2 addinfo '7'"})
}
