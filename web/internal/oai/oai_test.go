package oai_test

import (
	"encoding/xml"
	"fmt"
	"net/http"
	"net/url"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/testenv"
	"github.com/kazalka/kazalka/web"
	"github.com/kazalka/kazalka/web/internal/webtest"
)

const names = `
000 ## $xRU\NLR/1 ž
001 ## $an$bx$ca
200 #1 $aBor$bMatej <&>
830 ## $aSkrivnostnik

000 ## $xmerged
001 ## $ad$bx$ca$xdropped
200 #1 $aBor$bM.

000 ## $xdropped
001 ## $an$bx$ca
200 #1 $aKos
`

const bor = "oai:kazalka:test/RU%5CNLR%2F1%20%C5%BE"

func serve(t *testing.T) *webtest.Server {
	t.Helper()
	s := webtest.New(t, testenv.Records(t, names)...)
	s.Put(t, "sgc", testenv.Records(t, "LDR 00000nz  a2200000n  4500\n001 lc\n150 ## $aCarnival\n")...)
	must(t, s.Index.Update(t.Context(), func(tx *index.Tx) error { return tx.Drop(index.Key{DB: webtest.DB, ID: "dropped"}) }))
	return s
}

func persons(t *testing.T, from, to int, surname string) []*comarc.Record {
	var text strings.Builder
	for i := from; i < to; i++ {
		fmt.Fprintf(&text, "000 ## $x%d\n001 ## $an$bx$ca\n200 #1 $a%s\n\n", i, surname)
	}
	return testenv.Records(t, text.String())
}

type header struct {
	Status     string `xml:"status,attr"`
	Identifier string `xml:"identifier"`
	Datestamp  string `xml:"datestamp"`
}

type reply struct {
	Date    string `xml:"responseDate"`
	Request struct {
		Arguments []xml.Attr `xml:",any,attr"`
	} `xml:"request"`
	Error struct {
		Code string `xml:"code,attr"`
	} `xml:"error"`
	Earliest string   `xml:"Identify>earliestDatestamp"`
	Headers  []header `xml:"ListIdentifiers>header"`
	Token    *string  `xml:"ListIdentifiers>resumptionToken"`
}

func get(t *testing.T, s *webtest.Server, arguments string) (r reply) {
	t.Helper()
	answer := s.Get(t, "/oai?"+arguments)
	if err := xml.Unmarshal([]byte(answer.Body), &r); err != nil || answer.Status != http.StatusOK {
		t.Fatalf("%s: %d, %v in %s", arguments, answer.Status, err, answer.Body)
	}
	return r
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestWhatEachVerbSays(t *testing.T) {
	s := serve(t)
	record := "verb=GetRecord&identifier=" + url.QueryEscape(bor) + "&metadataPrefix="
	for arguments, want := range map[string]string{
		"verb=Identify":            "<deletedRecord>persistent</deletedRecord>",
		"verb=ListSets":            "<setSpec>sgc</setSpec><setName>sgc</setName></set><set><setSpec>test<",
		"verb=ListMetadataFormats": s.URL + "/oai/kazalka.xsd",
		record + "marcxml":         `<datafield tag="200" ind1=" " ind2="1"><subfield code="a">Bor<`,
		record + "marc21":          `<subfield code="a">Bor, Matej &lt;&amp;&gt;<`,
		record + "oai_dc":          "<dc:title>Bor, Matej &lt;&amp;&gt;<",
		record + "kazalka":         `{"b":"Matej \u003c\u0026\u003e"}`,
		"verb=GetRecord&metadataPrefix=marcxml&identifier=oai:kazalka:test/merged":  `<header status="deleted">`,
		"verb=GetRecord&metadataPrefix=kazalka&identifier=oai:kazalka:test/merged":  `{"x":"dropped"}`,
		"verb=GetRecord&metadataPrefix=kazalka&identifier=oai:kazalka:test/dropped": "</header></record>",
	} {
		posted := s.Do(t, http.MethodPost, "/oai", arguments, "Content-Type: application/x-www-form-urlencoded").Body
		if got := s.Get(t, "/oai?"+arguments).Body; !strings.Contains(got, want) || !strings.Contains(posted, want) || strings.Contains(got, "Skrivnostnik") {
			t.Errorf("%s: want %s, and no cataloguers' note, in\n%s", arguments, want, got)
		}
	}
	if got := s.Get(t, "/oai?"+record+"marcxml", s.Bearer()).Body; !strings.Contains(got, "Skrivnostnik") {
		t.Errorf("the key does not show the cataloguers' note: %s", got)
	}
	if got := s.Get(t, "/oai?"+record+"marcxml", "Authorization: Bearer wrong"); got.Status != http.StatusUnauthorized {
		t.Errorf("a wrong key gave %d", got.Status)
	}
}

func TestErrors(t *testing.T) {
	s := serve(t)
	const list = "verb=ListRecords&metadataPrefix=oai_dc&"
	for arguments, want := range map[string]string{
		"":                            "badVerb",
		"verb=identify":               "badVerb",
		"verb=Identify&verb=Identify": "badVerb",

		"verb=Identify&set=test":                            "badArgument",
		"verb=ListRecords":                                  "badArgument",
		"verb=GetRecord&metadataPrefix=oai_dc":              "badArgument",
		list + "resumptionToken=oai_dc,,,,1":                "badArgument",
		list + "metadataPrefix=oai_dc":                      "badArgument",
		list + "set=%3C":                                    "badArgument",
		list + "set=%zz":                                    "badArgument",
		list + "from=2020-13-01":                            "badArgument",
		list + "from=2020-01-01T00:00:00.5Z":                "badArgument",
		list + "from=2020-01-02&until=2020-01-01":           "badArgument",
		list + "from=2020-01-01&until=2030-01-01T00:00:00Z": "badArgument",

		"verb=ListRecords&resumptionToken=%00%22":       "badResumptionToken",
		"verb=ListRecords&resumptionToken=mods,,,,1":    "badResumptionToken",
		"verb=ListSets&resumptionToken=1":               "badResumptionToken",
		"verb=ListRecords&metadataPrefix=mods":          "cannotDisseminateFormat",
		"verb=ListMetadataFormats&identifier=oai:other": "idDoesNotExist",
		list + "set=none":                               "noRecordsMatch",
		list + "until=2001-01-01":                       "noRecordsMatch",
		list + "from=9999-01-01":                        "noRecordsMatch",
		list + "from=0001-01-01&until=9999-12-31":       "",

		"verb=GetRecord&metadataPrefix=oai_dc&identifier=oai:kazalka:test/none": "idDoesNotExist",
	} {
		r := get(t, s, arguments)
		if echoed := len(r.Request.Arguments) > 0; r.Error.Code != want || echoed == (want == "badVerb" || want == "badArgument") {
			t.Errorf("%s: %q with the arguments %v, want %q", arguments, r.Error.Code, r.Request.Arguments, want)
		}
	}
	if r := get(t, webtest.Start(t, web.Config{}), "verb=ListSets"); r.Error.Code != "noSetHierarchy" {
		t.Errorf("without databases: %+v", r)
	}
}

func TestPeriodsIncludeBothEnds(t *testing.T) {
	s := serve(t)
	const list = "verb=ListIdentifiers&metadataPrefix=marcxml&set=sgc"
	stamp := get(t, s, list).Headers[0].Datestamp
	when, err := time.Parse(time.RFC3339, stamp)
	must(t, err)
	for period, want := range map[string]int{
		"&from=" + stamp + "&until=" + stamp:                    1,
		"&from=" + stamp[:10] + "&until=" + stamp[:10]:          1,
		"&from=" + when.Add(time.Second).Format(time.RFC3339):   0,
		"&until=" + when.Add(-time.Second).Format(time.RFC3339): 0,
	} {
		if r := get(t, s, list+period); len(r.Headers) != want || r.Token != nil {
			t.Errorf("%s: %+v", period, r)
		}
	}
	if earliest := get(t, s, "verb=Identify").Earliest; earliest > stamp || earliest < "2020" {
		t.Errorf("the earliest datestamp is %s, and a record has %s", earliest, stamp)
	}
}

func TestTokensSurviveWritesAndRestarts(t *testing.T) {
	dir, seen := t.TempDir(), map[string]int{}
	arguments := "verb=ListIdentifiers&metadataPrefix=marcxml&set=test"
	for page := range 3 {
		t.Run(fmt.Sprint("page ", page+1), func(t *testing.T) {
			ix, err := index.Open(dir, index.Options{Create: true})
			must(t, err)
			t.Cleanup(func() { must(t, ix.Close()) })
			s := webtest.Start(t, web.Config{Index: ix})
			// Records change on both sides of the place reached, and more arrive.
			s.Put(t, webtest.DB, persons(t, 400*page, 1100+10*page, fmt.Sprint("Kos ", page))...)
			r := get(t, s, arguments)
			for _, h := range r.Headers {
				seen[h.Identifier]++
			}
			if r.Token == nil || (*r.Token == "") != (page == 2) {
				t.Fatalf("%d records, the token %v and the error %q", len(r.Headers), r.Token, r.Error.Code)
			}
			arguments = "verb=ListIdentifiers&resumptionToken=" + url.QueryEscape(*r.Token)
		})
	}
	for i := range 1120 {
		if n := seen[fmt.Sprint("oai:kazalka:test/", i)]; n != 1 {
			t.Fatalf("record %d came %d times", i, n)
		}
	}
}

func TestPerlsHarvester(t *testing.T) {
	testenv.PerlModule(t, "HTTP::OAI")
	s := serve(t)
	s.Put(t, "many", persons(t, 0, 510, "Kos")...)
	cmd := exec.CommandContext(t.Context(), "perl", "testdata/harvest.pl", s.URL+"/oai", bor)
	cmd.Env = []string{"LANG=C.UTF-8"} // and no proxy
	const want = "persistent\nmany sgc test\noai_dc marcxml marc21 kazalka\nBor, Matej <&>\nlive deleted deleted\n510 up to 509\n"
	if printed, err := cmd.CombinedOutput(); err != nil || string(printed) != want {
		t.Errorf("%v, and printed\n%s", err, printed)
	}
}
