package link

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/sheet"
	"github.com/kazalka/kazalka/internal/testenv"
)

// comarcA makes line text of "id | 001's codes | fields", a record a line.
func comarcA(records string) string {
	var text strings.Builder
	for line := range strings.Lines(strings.TrimSpace(records)) {
		parts := strings.Split(strings.TrimSpace(line), " | ")
		fmt.Fprintf(&text, "000 ## $x%s\n001 ## %s\n%s\n\n", parts[0], parts[1], strings.Join(parts[2:], "\n"))
	}
	return text.String()
}

var files = map[string]string{
	"conor": comarcA(`
		17 | $an$bx$ca | 010 ## $a0000000121032683 | 200 #1 $aBor$bMatej$f1913-1993 | 400 #1 $5f$aPavšič$bVladimir
		2 | $an$bx$ca | 200 #1 $aCankar$bIvan$f1876-1918
		3 | $an$bx$ca | 200 #1 $aCankar$bIvan$f1950-$r04278
		4 | $ad$bx$ca$x5 | 200 #1 $aKovic$bK.
		5 | $ad$bx$ca$x6 | 200 #1 $aKovič$bKajetan
		6 | $an$bx$ca | 200 #1 $aKovič$bKajetan$f1931-2014
		7 | $ar$bx$ca$x2,3 | 200 #1 $aCankar$bIvan
		8 | $ad$bx$ca | 200 #1 $aKosovel$bSrečko
		9 | $an$bx$ca | 200 #1 $aKosovel$bSrečko$f1904-1926 | 500 #1 $aKomel$bKarmela
		10 | $an$bx$ca | 200 #1 $7cb$aНушић$bБранислав | 200 #1 $7ba$aNušić$bBranislav | 400 #1 $aBen$bAkiba | 400 #1 $aНуша$bАлкибијад
		11 | $an$bx$ca | 200 #0 $aPrežihov Voranc | 400 #1 $aKuhar$bLovro
		12 | $an$bx$ca | 106 ## $a1 | 200 #1 $aZupan$bVitomil
		13 | $an$bx$ca | 120 ## $bb | 200 #1 $aHribar$bMojca
		14 | $an$bx$cb | 210 02 $aUniverza v Mariboru$bUniverzitetna knjižnica | 410 02 $aUKM
		15 | $an$bx$cb | 210 12 $aOrtopedski dnevi$d19$f2001$eLjubljana | 410 12 $aOrthopaedic Days$d19$f2001$eLjubljana
		16 | $an$bx$ca | 200 #1 $aPahor$bBoris$f1913-2022
		18 | $an$bx$ca | 200 #1 $aPahor$bBorut$f1963-
		19 | $an$bx$ca | 200 #1 $aTrubar$bPrimož$f1508-1586`),
	"sgc": comarcA(`
		17 | $an$bx$cj | 152 ## $bsgc | 250 ## $aGlasba | 450 ## $aMuzika
		20 | $an$bx$cj | 152 ## $bsgc | 250 ## $aGlasba$xZgodovina | 450 ## $aMuzikologija preteklosti
		21 | $an$bx$cc | 152 ## $bsgc | 215 ## $aSlovenija
		22 | $an$bx$ca | 152 ## $bsgc | 200 #1 $aTrubar$bPrimož$f1508-1586
		23 | $an$bx$ch | 152 ## $bsgc | 240 ## $aShakespeare, William$tHamlet | 440 ## $aShakespeare, William$tDanski princ`),
	"lc": `LDR 00000nz##a2200000n##4500
001 n1
003 DLC
100 1# $aTwain, Mark,$d1835-1910
400 1# $aClemens, Samuel Langhorne,$d1835-1910

LDR 00000dz##a2200000n##4500
001 n0
003 DLC
100 1# $aTvain, M.
682 ## $0(DLC)n1

LDR 00000nz##a2200000n##4500
001 n2
111 2# $aOlympic Games$n(14th :$d1948 :$cLondon)
411 2# $aOlympiad$n(14th :$d1948 :$cLondon)

LDR 00000nz##a2200000n##4500
001 sh1
008 860211i| anannbabn
150 ## $aCooking
450 ## $aCookery
`,
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func openFiles(t testing.TB) *index.Index {
	t.Helper()
	ix, err := index.Open(t.TempDir(), index.Options{Create: true})
	must(t, err)
	t.Cleanup(func() { ix.Close() })
	must(t, ix.Update(t.Context(), func(tx *index.Tx) (err error) {
		for db, text := range files {
			for _, r := range testenv.Records(t, text) {
				err = errors.Join(err, tx.Put(db, r))
			}
		}
		return err
	}))
	return ix
}

func linked(t *testing.T, from Authorities, o Options, file string) (string, Summary) {
	t.Helper()
	var out strings.Builder
	summary, err := Run(t.Context(), &out, strings.NewReader(file), from, o)
	must(t, err)
	return out.String(), summary
}

// The openings of a book of some year, in each format.
func comarcB(year int) string {
	return fmt.Sprintf("001 ## $an$ba$cm\n100 ## $bd$c%d\n200 1# $aKnjiga\n", year)
}

func unimarcB(dates string) string {
	return "LDR 00000nam##2200000###450#\n100 ## $a20240131" + dates + "u  y0slvy50      ba\n200 1# $aKnjiga\n"
}

func marc21B(year int) string {
	return fmt.Sprintf("LDR 00000nam#a2200000#i#4500\n008 240131s%d    xv            000 0 slv d\n245 10 $aA book /\n250 ## $a2nd ed.\n", year)
}

func TestWhatBecomesOfAHeading(t *testing.T) {
	from, now, lc := Local(openFiles(t)), comarcB(2020), marc21B(2020)
	for name, c := range map[string]struct {
		book, field string
		// want is the field afterwards, or the reason for which it is left.
		want string
	}{
		"an authorized form":       {now, "700 #1 $aBor$bMatej$f1913-1993$4070", "700 #1 $317$aBor$bMatej$f1913-1993$4070"},
		"a variant":                {now, "702 01 $4730$aPavšič$bVladimir$8x", "702 01 $317$4730$aBor$bMatej$f1913-1993$8x"},
		"capitals, no diacritics":  {now, "701 #1 $aKOVIC$bKajetan", "701 #1 $36$aKovič$bKajetan$f1931-2014"},
		"its own punctuation":      {now, "700 #1 $aBor,$bMatej,$f1913-1993", "700 #1 $317$aBor,$bMatej,$f1913-1993"},
		"an empty link":            {now, "700 #1 $aBor$bMatej$3", "700 #1 $aBor$bMatej$f1913-1993$317"},
		"the name's indicator":     {now, "700 11 $aKuhar$bLovro", "700 10 $311$aPrežihov Voranc"},
		"the second script":        {now, "700 #1 $aBen$bAkiba", "700 #1 $310$aNušić$bBranislav"},
		"the first script":         {now, "700 #1 $aНуша$bАлкибијад", "700 #1 $310$aНушић$bБранислав"},
		"dates the record lacks":   {now, "700 #1 $aNušić$bBranislav$f1864-1938", "700 #1 $310$aNušić$bBranislav"},
		"a body":                   {now, "712 02 $aUKM$4650", "712 02 $314$aUniverza v Mariboru$bUniverzitetna knjižnica$4650"},
		"a state as a body":        {now, "710 01 $aSlovenija$4070", "710 01 $321$aSlovenija$4070"},
		"a stranger":               {now, "700 #1 $aXyzzy$bQwrt", string(notFound)},
		"a related name":           {now, "700 #1 $aKomel$bKarmela", string(uncertain)},
		"an undifferentiated name": {now, "700 #1 $aHribar$bMojca", string(uncertain)},

		"namesakes":                  {now, "700 #1 $aCankar$bIvan", string(uncertain)},
		"by the heading's dates":     {now, "700 #1 $aCankar$bIvan$f1876-", "700 #1 $32$aCankar$bIvan$f1876-1918"},
		"by the year of the book":    {comarcB(1910), "700 #1 $aCankar$bIvan", "700 #1 $32$aCankar$bIvan$f1876-1918"},
		"by UNIMARC's year":          {unimarcB("d191u    "), "700 #1 $aCankar$bIvan", "700 #1 $32$aCankar$bIvan$f1876-1918"},
		"by the imprint":             {"001 1\n200 1# $aK\n210 ## $dcop. [1910?]\n", "700 #1 $aCankar$bIvan", "700 #1 $32$aCankar$bIvan$f1876-1918"},
		"a serial goes on":           {unimarcB("a19109999"), "702 #1 $aCankar$bIvan", string(uncertain)},
		"an owner comes later":       {comarcB(1910), "702 #1 $aCankar$bIvan$4390", string(uncertain)},
		"a year makes no full name":  {comarcB(1950), "700 #1 $aPahor", string(uncertain)},
		"nor does it fill initials":  {comarcB(1950), "700 #1 $aPahor$bB.", string(uncertain)},
		"not yet born":               {comarcB(1900), "700 #1 $aBor$bMatej", string(unborn)},
		"other dates":                {now, "700 #1 $aBor$bMatej$f1970-", string(otherDates)},
		"by a researcher's code":     {now, "700 #1 $aCankar$bI.$704278", "700 #1 $33$aCankar$bIvan$f1950-$704278"},
		"by ISNI":                    {now, "700 #1 $aBor$bM.$oISNI0000000121032683", "700 #1 $317$aBor$bMatej$f1913-1993$oISNI0000000121032683"},
		"another ISNI":               {now, "700 #1 $aBor$bMatej$oISNI0000000121464389", string(otherIdentifier)},
		"an author, not the subject": {now, "700 #1 $aTrubar$bPrimož", "700 #1 $319$aTrubar$bPrimož$f1508-1586"},

		"a subject of the system":   {now, "600 #1 $aTrubar$bPrimož$wBiografije$2SGC", "600 #1 $322$aTrubar$bPrimož$f1508-1586$wBiografije$2SGC"},
		"subdivisions stay":         {now, "606 1# $aMuzika$ySlovenija$z20. st.$2SGC", "606 1# $317$aGlasba$ySlovenija$z20. st.$2SGC"},
		"and so do their links":     {now, "606 ## $aGlasba$321$ySlovenija", "606 ## $317$aGlasba$321$ySlovenija"},
		"a subdivided record":       {now, "606 ## $aGlasba$xZgodovina", "606 ## $320$aGlasba$xZgodovina"},
		"a variant of one":          {now, "606 ## $aMuzikologija preteklosti$yKras", "606 ## $320$aGlasba$xZgodovina$yKras"},
		"a name and title":          {now, "604 ## $aShakespeare, William$tDanski princ", "604 ## $323$aShakespeare, William$tHamlet"},
		"another system":            {now, "606 ## $aGlasba$2NUK", string(otherSystem)},
		"a name that is no subject": {now, "600 #1 $aZupan$bVitomil", string(wrongUse)},

		"merged twice":          {now, "700 #1 $34$aKovic$bK.$4070", "700 #1 $36$aKovič$bKajetan$f1931-2014$4070"},
		"a changed heading":     {now, "700 #1 $aStaro$bIme$317", "700 #1 $aBor$bMatej$f1913-1993$317"},
		"an id in two files":    {now, "606 ## $317$aMuzika", "606 ## $317$aGlasba"},
		"deleted and made anew": {now, "700 #1 $38$aKosovel$bSrečko", "700 #1 $39$aKosovel$bSrečko$f1904-1926"},
		"split":                 {now, "700 #1 $37$aCankar$bIvan", string(splitLink)},
		"split, with evidence":  {comarcB(1910), "700 #1 $37$aCankar$bIvan", "700 #1 $32$aCankar$bIvan$f1876-1918"},
		"another file's id":     {now, "700 #1 $3999$aBor$bMatej", string(unknownLink)},
		"a stranger's id":       {now, "700 #1 $36$aBor$bMatej", string(strayLink)},

		"MARC 21":                  {lc, "100 1# $aTwain, Mark,$d1835-1910.", "100 1# $aTwain, Mark,$d1835-1910.$0n1"},
		"its relator":              {lc, "700 1# $aClemens, Samuel Langhorne,$eauthor.$4aut", "700 1# $aTwain, Mark,$d1835-1910,$eauthor.$4aut$0n1"},
		"its other links":          {lc, "100 1# $aTwain, Mark.$0(OCoLC)17", "100 1# $aTwain, Mark,$d1835-1910.$0(OCoLC)17$0n1"},
		"its agency":               {lc, "100 1# $aTvain, M.$0(DLC)n0", "100 1# $aTwain, Mark,$d1835-1910.$0(DLC)n1"},
		"its subjects":             {lc, "650 #0 $aCookery$zFrance$vPeriodicals.", "650 #0 $aCooking$zFrance$vPeriodicals.$0sh1"},
		"its systems":              {lc, "650 #2 $aCooking.$xhistory", string(otherSystem)},
		"its year":                 {marc21B(1800), "100 1# $aTwain, Mark.$4aut", string(unborn)},
		"a work is not its author": {lc, "700 12 $aTwain, Mark.$tRoughing it.", string(notFound)},
		"a COMARC person in it":    {lc, "100 1# $aPavšič, Vladimir,$eauthor.", "100 1# $aBor, Matej,$d1913-1993,$eauthor.$017"},
		"a COMARC body in it":      {lc, "710 2# $aUKM.$4pbl", "710 2# $aUniverza v Mariboru.$bUniverzitetna knjižnica.$4pbl$014"},
		"a COMARC meeting in it":   {lc, "711 2# $aOrthopaedic Days$n(19 :$d2001 :$cLjubljana)", "711 2# $aOrtopedski dnevi$n(19 :$d2001 :$cLjubljana)$015"},
		"its person in COMARC":     {now, "700 #0 $aClemens$bSamuel Langhorne", "700 #1 $3n1$aTwain$bMark$f1835-1910"},
		"its meeting in COMARC":    {now, "710 02 $aOlympiad$d14th$f1948$eLondon", "710 12 $3n2$aOlympic Games$d14th$f1948$eLondon"},
	} {
		t.Run(name, func(t *testing.T) {
			report := NewReport()
			defer report.Close()
			file := c.book + c.field + "\n"
			got, _ := linked(t, from, Options{Report: report}, file)
			result := strings.TrimSpace(strings.TrimPrefix(got, c.book))
			for _, r := range report.rows {
				if got == file {
					result = string(r.Reason)
				}
			}
			if strings.ReplaceAll(result, " $", "$") != strings.ReplaceAll(c.want, " $", "$") {
				t.Errorf("\n got %s\nwant %s", result, c.want)
			}
			if again, summary := linked(t, from, Options{}, got); again != got || summary.Changed > 0 {
				t.Errorf("a second run gave %s, %+v", again, summary)
			}
		})
	}
}

func TestRelinkReplacesAStrayLink(t *testing.T) {
	got, s := linked(t, Local(openFiles(t)), Options{Relink: true}, comarcB(2020)+"700 #1 $3999$aBor$bMatej\n701 #1 $36$aBor$bMatej\n702 #1 $3999$aXyzzy\n")
	if strings.Count(got, "$317$aBor") != 2 || !strings.Contains(got, "$3999$aXyzzy") || s.Moved != 2 || s.Left != 1 {
		t.Errorf("got %s%+v", got, s)
	}
}

func TestAFormThatTheEncodingLacksIsLinkedButNotWritten(t *testing.T) {
	report := NewReport()
	defer report.Close()
	o := Options{Report: report}
	o.Encoding = "windows-1251"
	got, _ := linked(t, Local(openFiles(t)), o, "000000001 2001  L $$aT\n000000001 700 1 L $$aKuhar$$bLovro\n")
	if rows := written(t, report); !strings.HasSuffix(got, "$$311$$aKuhar$$bLovro\n") || len(rows) != 2 || rows[1][9] != string(unwritable) {
		t.Errorf("got %s%q", got, rows)
	}
}

func TestOnlyBooksAreLinked(t *testing.T) {
	from := Local(openFiles(t))
	if _, err := Run(t.Context(), new(bytes.Buffer), strings.NewReader(files["conor"]), from, Options{}); !errors.Is(err, ErrNoBooks) {
		t.Errorf("got %v", err)
	}
	file := comarcA("1 | $an$bx$ca | 700 #1 $aBor$bMatej") + "001 1\nbroken\n\n" + comarcB(2020)
	if got, s := linked(t, from, Options{}, file); got != file || s.Records != 1 || s.Unread != 2 {
		t.Errorf("got %s%+v", got, s)
	}
}

func written(t *testing.T, report *Report) [][]string {
	t.Helper()
	var file bytes.Buffer
	w, err := sheet.NewWriter(&file, sheet.Excel(';'))
	must(t, err)
	_, err = report.Write(w)
	must(t, err)
	s, err := sheet.Read(&file, sheet.Options{})
	must(t, err)
	return s.Rows
}

func TestTheReportIsTheSameWhenItOutgrowsMemory(t *testing.T) {
	from := Local(openFiles(t))
	var file strings.Builder
	for i := range 200 {
		fmt.Fprintf(&file, "%s700 #1 $aXyzzy$b%c\n\n", comarcB(2020), 'A'+i*i%23)
	}
	var reports []string
	for _, limit := range []int{1000, 3} {
		report := NewReport()
		defer report.Close()
		report.limit = limit
		linked(t, from, Options{Report: report}, file.String())
		rows := written(t, report)
		if len(rows) != 13 || rows[1][1] != "18" || rows[12][1] != "9" {
			t.Errorf("got %q", rows)
		}
		reports = append(reports, fmt.Sprint(rows))
	}
	if reports[0] != reports[1] {
		t.Errorf("got %s\nand %s", reports[0], reports[1])
	}
}

func TestAFilledInReportComesBack(t *testing.T) {
	from, report := Local(openFiles(t)), NewReport()
	defer report.Close()
	file := strings.Repeat(comarcB(2020)+"700 #1 $aCankar$bIvan\n\n", 3) + comarcB(1910) + "700 #1 $aCankar$bIvan\n701 #1 $a=Xyzzy$bQ\n\n" +
		comarcB(2020) + "700 #1 $a=Xyzzy$bQ\n701 #1 $aPlugh\n"
	linked(t, from, Options{Report: report}, file)
	rows := written(t, report)
	if len(rows) != 4 || rows[1][0] != "Cankar, Ivan" || rows[1][1] != "3" || rows[1][10] != "Knjiga" || rows[2][0] != "'=Xyzzy, Q" {
		t.Fatalf("got %q", rows)
	}
	rows[1][2] = map[string]string{rows[1][4]: "A", rows[1][6]: "b"}["conor:3"]
	rows[2][2], rows[3][2] = " 17", "-"
	choices, err := NewChoices(t.Context(), from, "")
	must(t, err)
	must(t, choices.Add(t.Context(), append([][]string{{"Za pregled"}, {""}}, rows...)))
	rest := NewReport()
	defer rest.Close()
	got, s := linked(t, from, Options{Choices: choices, Report: rest}, file)
	// The book of 1910 keeps its own Cankar, and is too old for Bor.
	if rows := written(t, rest); strings.Count(got, "$33$aCankar") != 3 || !strings.Contains(got, "$32$aCankar") || strings.Count(got, "$317$aBor") != 1 ||
		s.Chosen != 4 || len(rows) != 2 || rows[1][9] != string(unborn) {
		t.Errorf("got %s%+v %q", got, s, rows)
	}

	rows[0][4], rows[1][0] = "Id A", "?ankar, Ivan"
	must(t, choices.Add(t.Context(), rows[:2]))
	if unmet := choices.Unmet(); len(unmet) != 1 {
		t.Errorf("unmet: %q", unmet)
	}
	for choice, want := range map[string]string{"c": "neither", "8": "neither", "sgc:21": "not an authority record for a person", "7": "may be conor:2 or conor:3"} {
		rows[1][2] = choice
		if err := choices.Add(t.Context(), rows); err == nil || !strings.Contains(err.Error(), "row 2") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", choice, err)
		}
	}
}

func TestCountingAgainReplacesTheUses(t *testing.T) {
	ix := openFiles(t)
	count := func(db, file string) {
		uses := new(Uses)
		linked(t, Local(ix), Options{DB: db, Uses: uses}, file)
		must(t, StoreUses(t.Context(), ix, db, uses.List()))
	}
	want := func(db, id, want string) {
		t.Helper()
		must(t, ix.View(func(tx *index.Tx) error {
			if got := fmt.Sprint(tx.Use(index.Key{DB: db, ID: id})); got != want {
				t.Errorf("%s %s: got %s, want %s", db, id, got, want)
			}
			return nil
		}))
	}
	var file string
	for _, title := range strings.Fields("G b ≠The≠A F B E D C") {
		file += strings.Replace(comarcB(2020), "Knjiga", title, 1) + "600 #1 $aBor$bMatej\n606 ## $aGlasba\n700 #1 $317$aBor$bMatej\n\n"
	}
	count("", file)
	want("conor", "17", "{8 [b C D E F]}")
	count("conor", marc21B(2020)+"100 1# $aKovič, Kajetan\n")
	want("conor", "17", "{0 []}")
	want("conor", "6", "{1 [A book]}")
	want("sgc", "17", "{8 [b C D E F]}")
}

func TestEveryRecordDeclaresTheSetThatItIsIn(t *testing.T) {
	from := Local(openFiles(t))
	book := func(sets, title, name string) string {
		return strings.NewReplacer("y50  ", "y"+sets, "Knjiga", title).Replace(unimarcB("d2020    ")) + "700 #1 " + name + "\n\n"
	}
	for _, c := range []struct{ title, name, sets string }{
		{"Pesmi", "$aKovic$bKajetan", "50  "},
		{"Čas", "$aKovic$bKajetan", "50  "},
		{"Čas", "$aNihče", "50  "},
		{"Pesmi", "$aNobody", "0103"},
	} {
		got, s := linked(t, from, Options{}, book("0103", c.title, c.name))
		if !strings.Contains(got, "slvy"+c.sets) || (s.Changed == 0) != (c.sets == "0103") {
			t.Errorf("%v: got %s%+v", c, got, s)
		}
		if again, s := linked(t, from, Options{}, got); again != got || s.Changed != 0 {
			t.Errorf("%v: a second run gave %s%+v", c, again, s)
		}
	}
}
