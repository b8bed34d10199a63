package z3950_test

import (
	"net"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/internal/testenv"
	"github.com/kazalka/kazalka/internal/z3950"
)

// Koha has a Use attribute for each box of its form, and joins the boxes with @and.
// In its own file it searches named indexes: contains, is, starts with, exactly.
func TestKohasQueriesThroughZOOM(t *testing.T) {
	testenv.PerlModule(t, "ZOOM")
	script, err := filepath.Abs("testdata/koha.pl")
	must(t, err)
	host, port, _ := net.SplitHostPort(serve(t, z3950.Server{}).address)
	for syntax, cases := range map[string][][2]string{
		"UNIMARC": {
			{`@attr 1=1002 "Pavšič, Vladimir" `, "1 200  1 $a Bor $b Matej $f 1913-1993"},
			{`@attr 1=1003 "Bozidar Borko" `, "1 200  1 $a Borko $b Božidar"},
			{`@attr 1=1 "Tchaikovsky" `, "1 200  1 $a Čajkovski $b Peter Iljič"},
			{`@attr 1=2 "Bor" `, "1 210 02 $a Rudnik Bor"},
			{`@attr 1=3 "ortopedski dnevi" `, "1 210 12 $a Ortopedski dnevi $d 19 $f 2001"},
			{`@attr 1=21 "bor" `, "1 250    $a Rdeči bor $x Zgodovina"},
			{`@attr 1=47 "zgodovina" `, "1 250    $a Rdeči bor $x Zgodovina"},
			{`@attr 1=4 "Pegam" `, "1 230    $a Pegam in Lambergar"},
			{`@attr 1=6 "Lambergar" `, "1 230    $a Pegam in Lambergar"},
			{`@attr 1=12 "mine" `, "1 210 02 $a Rudnik Bor"},
			{`@attr 1=1016 "nobody" `, "0"},

			{`@attr 1=Any @attr 5=1 @attr 4=6 @attr 2=102 "vlad pav"`, "1 200  1 $a Bor $b Matej $f 1913-1993"},
			{`@attr 1=Match @attr 4=1 @attr 5=100 "peter iljic"`, "1 200  1 $a Čajkovski $b Peter Iljič"},
			{`@attr 1=Heading-Main @attr 3=2 @attr 4=1 @attr 5=1 "Rud"`, "1 210 02 $a Rudnik Bor"},
			{`@attr 1=Heading @attr 3=2 @attr 4=1 @attr 5=1 @attr 6=3 "Matej"`, "0"},
			{`@attr 1=Match-heading-see-from @attr 4=1 @attr 5=100 @attr 6=3 "Pavšič, Vladimir"`, "1 200  1 $a Bor $b Matej $f 1913-1993"},
			{`@attr 1=Local-Number @attr 4=107 "mine"`, "1 210 02 $a Rudnik Bor"},
			{`@or @attr 7=2 @attr 1=Heading 0 @attr 1=Heading @attr 3=2 @attr 4=1 @attr 5=1 @attr 6=3 "Bor"`, "2 200  1 $a Borko $b Božidar"},
			{`@or @attr 7=1 @attr 1=Heading 0 @attr 1=_ALLRECORDS @attr 2=103 ''`, "138 200  1 $a Bor $b Matej $f 1913-1993"},
			{`@and @attr 1=authtype @attr 5=100 NP @attr 1=Any "Bor"`, "error 114"},
		},
		"USMARC": {
			{`@and @attr 1=1 "Bor" @attr 1=1016 "Pavsic" `, "1 100 1  $a Bor, Matej, $d 1913-1993"},
			{`@attr 1=3 "ortopedski" `, "1 111 2  $a Ortopedski dnevi $n (19 : $d 2001)"},
			{`@attr 1=21 "carnival" `, "1 150    $a Carnival"},
		},
	} {
		var queries, want strings.Builder
		for _, c := range cases {
			queries.WriteString(c[0] + "\n")
			want.WriteString(c[1] + "\n")
		}
		if got := output(t, queries.String(), "perl", script, host, port, "Default", syntax); got != want.String() {
			t.Errorf("%s: got\n%swant\n%s", syntax, got, &want)
		}
	}
}
