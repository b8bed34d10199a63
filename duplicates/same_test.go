package duplicates_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/duplicates"
	"github.com/kazalka/kazalka/index"
)

// contrasts are pairs of texts that fold alike or nearly so, and mean different things.
var contrasts = map[string][][2]string{
	"number":    {{"2", "3"}, {"II", "III"}, {"1914", "1941"}, {"1.5", "15"}, {"12", ""}, {"B12", "B6"}, {"1-2", "1/2"}},
	"sign":      {{"C++", "C#"}, {"C++", "C"}, {"Rh+", "Rh-"}, {"-1", "1"}, {"50 %", "50"}, {"A*", "A"}},
	"qualifier": {{"(sever)", "(jug)"}, {"(sever)", ""}},
	"negation":  {{"vladni", "nevladni"}, {"brez mesa", "mesa"}, {"profit", "nonprofit"}},
	"mark":      {{"šola", "sóla"}, {"čelo", "ćelo"}},
}

func TestNothingThatDiffersInMeaningIsTheSame(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	// Everything else speaks for the pair, a shared identifier included.
	forms := []string{"200 #1 $a%s$bAna$f1950-2001", "210 02 $a%s$cKranj", "210 12 $a%s$f2001$eBled", "215 ## $a%s", "230 ## $a%s", "240 ## $aKos, Ana$t%s", "250 ## $a%s"}
	ix := openDir(t, t.TempDir(), index.Options{Create: true})
	cases := map[string]string{}
	var lines []string
	add := func(kind, form string, contrast [2]string) {
		n := uint64(len(cases))
		words := []string{word(random.Uint64N(1e6), "k"), word(random.Uint64N(1e6), "na")}
		at := 1 + random.IntN(len(words))
		for side, text := range contrast {
			name := strings.Join(strings.Fields(strings.Join(words[:at], " ")+" "+text+" "+strings.Join(words[at:], " ")), " ")
			lines = append(lines, fmt.Sprintf("%d%c = 035 ## $a(X)%d | "+form, n, 'a'+side, 1000+n, name))
		}
		cases[fmt.Sprint(n, "a")] = kind
	}
	for _, form := range forms {
		add("", form, [2]string{})
		for _, kind := range []string{"number", "sign", "qualifier", "negation", "mark"} {
			for _, contrast := range contrasts[kind] {
				add(kind, form, contrast)
				add(kind, form, [2]string{contrast[1], contrast[0]})
			}
		}
	}
	load(t, ix, db, parse(t, lines...))
	equal := 0
	for _, p := range scan(t, ix, duplicates.ScanOptions{}).Pairs {
		switch kind := cases[p.A.ID]; {
		case p.Verdict != duplicates.Same:
		case kind == "":
			equal++
		default:
			t.Errorf("%q and %q are the same, despite a %s", p.A.Heading, p.B.Heading, kind)
		}
	}
	if equal != len(forms) {
		t.Errorf("%d of %d equal pairs are the same", equal, len(forms))
	}
}
