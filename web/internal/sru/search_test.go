package sru_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestSearch(t *testing.T) {
	s := serve(t)
	for cql, want := range map[string]string{
		`bor`:                                   "bor pine rtb town",
		`Matej Bor`:                             "bor",
		`bath.personalName = "vladimir pavsic"`: "bor",
		`PERSONALNAME = bor*`:                   "bor borko",
		`bath.corporateName = bor`:              "rtb",
		`dc.creator = bor`:                      "bor rtb",
		`dc.subject = bor`:                      "pine town",
		`bath.geographicName = bor`:             "town",
		`bath.uniformTitle = pegam`:             "poem",
		`kazalka.subdivision = zgodovina`:       "pine",
		`kazalka.heading = pavšič`:              "",
		`kazalka.variant = pavšič`:              "bor",
		`dc.description adj "partizanski pes*"`: "bor",
		`dc.language = slv`:                     "bor",
		`dc.identifier = "0000 0001 2103 2683"`: `RU\NLR\1`,
		`rec.id = "RU\NLR\1"`:                   `RU\NLR\1`,
		`rec.id == "RU\\NLR\\1"`:                `RU\NLR\1`,
		`rec.id any "bor town"`:                 "bor town",

		`bath.name == "Bor, Matej"`:       "bor",
		`bath.name == "Matej"`:            "",
		`bath.name all "matej bor"`:       "bor",
		`bath.name all "matej pavšič"`:    "",
		`bath.name any "matej božidar"`:   "bor borko",
		`bath.name cql.adj "peter iljič"`: `RU\NLR\1`,
		`bath.name adj "iljič peter"`:     "",
		`bath.personalName all "bor\*"`:   "bor",
		`bath.name all/unmasked "bork*"`:  "",
		`bath.name all Tchaikovsky`:       "",
		`bath.name = Tchaikovsky`:         `RU\NLR\1`,
		`bath.name =/fuzzy Tchaikovsky`:   `RU\NLR\1`,
		`"PN=Novak*"`:                     "",
		`cql.anywhere = Skrivnostnik`:     "",
		`dc.description = Skrivnostnik`:   "",
		`bor not dc.subject = bor`:        "bor rtb",
		`novak or bor and rudnik`:         "rtb",
		`novak or (bor and rudnik)`:       "novak1 novak2 rtb",
		`cql.allRecords = 1 not bor*`:     `RU\NLR\1 lc novak1 novak2 poem`,

		`dc.subject = "^bor"`:                   "town",
		`dc.subject = "rdeči^"`:                 "",
		`bath.name = "bor^"`:                    "rtb",
		`bath.name = "^bor*"`:                   "bor borko",
		`bath.name = "^Pavšič, Vl*"`:            "bor",
		`bath.name = "^matej"`:                  "",
		`bath.name = "^Tchaikovsky"`:            "",
		`cql.anywhere adj "^bor^"`:              "town",
		`bath.name any "^rudnik ^borko ^matej"`: "borko rtb",
		`bath.name all "^bor matej"`:            "bor",
		`bath.name all "\^matej bor"`:           "bor",
		`kazalka.subdivision = "^zgod*"`:        "pine",

		`>b="http://zing.z3950.org/cql/bath/2.0/" b.personalName = bor`: "bor",
		// As Koha sends two filled-in boxes.
		`bath.personalName="Bor" and cql.serverChoice="Pavšič"`: "bor",
	} {
		r := get(t, s, searchPath(cql))
		got := r.ids()
		slices.Sort(got)
		if strings.Join(got, " ") != want || r.Total != len(got) || r.Diagnostic.URI != "" {
			t.Errorf("%s: %d records %q %s; want %q", cql, r.Total, got, r.Diagnostic.URI, want)
		}
	}
}

func TestSorting(t *testing.T) {
	s := serve(t)
	const forward, backward = "bor town pine rtb", "rtb pine town bor"
	for path, want := range map[string]string{
		searchPath("bor sortBy dc.title"):                                    forward,
		searchPath("bor sortBy kazalka.heading/sort.descending"):             backward,
		searchPath("bor sortBy name/descending/missingLow title"):            backward,
		searchPath("bor") + "&sortKeys=heading":                              forward,
		searchPath("bor") + "&sortKeys=title,dc,0,0,highValue":               backward,
		searchPath("bor sortBy title") + "&startRecord=2&maximumRecords=2":   "town pine",
		searchPath("cql.allRecords=1 sortBy title") + "&maximumRecords=6":    `bor town borko lc RU\NLR\1 novak1`,
		searchPath("bor sortBy relevance"):                                   strings.Join(get(t, s, searchPath("bor")).ids(), " "),
		"/sru?queryType=searchTerms&query=Novac+Janez&sortKeys=title,,false": "novak2 novak1",
	} {
		if r := get(t, s, path); strings.Join(r.ids(), " ") != want || r.Records == nil {
			t.Errorf("%s: %q %s, want %q", path, r.ids(), r.Diagnostic.URI, want)
		}
	}
}

func TestOneDatabase(t *testing.T) {
	r := get(t, serve(t), "/sru/subjects?query=bor")
	if r.Total != 2 || r.Records[0].Match.DB != "subjects" || r.Records[1].Match.DB != "subjects" {
		t.Errorf("got %+v", r)
	}
}

func TestPagingVisitsEachRecordOnce(t *testing.T) {
	s := serve(t)
	var seen []string
	for start := 1; start != 0; {
		r := get(t, s, searchPath("cql.allRecords=1")+fmt.Sprintf("&maximumRecords=3&startRecord=%d", start))
		if len(r.Records) == 0 || r.Records[0].Position != start || r.Total != 10 {
			t.Fatalf("from %d: %+v", start, r)
		}
		seen, start = append(seen, r.ids()...), r.Next
	}
	if slices.Sort(seen); len(seen) != 10 || len(slices.Compact(seen)) != 10 {
		t.Errorf("saw %q", seen)
	}
	if r := get(t, s, searchPath("bor")+"&maximumRecords=0"); r.Total != 4 || r.Records != nil {
		t.Errorf("a count gave %+v", r)
	}
	if r := get(t, s, searchPath("bor")+"&maximumRecords=99999999999999999999"); len(r.Records) != 4 {
		t.Errorf("a huge page gave %+v", r)
	}
}

func TestSchemas(t *testing.T) {
	s := serve(t)
	fetch := func(id, params string, headers ...string) record {
		t.Helper()
		r := get(t, s, searchPath("rec.id="+id)+"&recordSchema="+params, headers...)
		if len(r.Records) != 1 {
			t.Fatalf("%s as %s: %+v", id, params, r)
		}
		return r.Records[0]
	}
	for _, schema := range []string{"", "marcxml", "unimarc"} {
		if d := fetch("bor", schema).Data; len(d.Leader) != 24 || d.ID != "bor" || !strings.Contains(d.XML, `tag="200"`) {
			t.Errorf("schema %q lacks what Koha needs: %s", schema, d.XML)
		}
	}
	if r := fetch("bor", "info:srw/schema/1/comarc"); r.Data.Leader != "" || !strings.Contains(r.Data.XML, `<datafield tag="001"`) {
		t.Errorf("not COMARC/A: %s", r.Data.XML)
	}
	for id, heading := range map[string]string{"bor": `tag="100"`, "lc": `tag="150"`} {
		if d := fetch(id, "marc21").Data; d.Leader[6] != 'z' || !strings.Contains(d.XML, `"001">`+id) || !strings.Contains(d.XML, heading) {
			t.Errorf("not MARC 21: %s", d.XML)
		}
	}
	dc := fetch("bor", "dc").Data
	if !slices.Equal(dc.Titles, []string{"Bor, Matej, 1913-1993", "Pavšič, Vladimir"}) ||
		!slices.Equal(dc.Notes, []string{"Partizanski pesnik <b> & dramatik"}) {
		t.Errorf("Dublin Core: %s", dc.XML)
	}
	if r := fetch("bor", "comarc&recordPacking=string"); r.Packing != "string" || r.Data.Text != fetch("bor", "comarc").Data.XML {
		t.Errorf("as a string: %+v", r)
	}
	for _, schema := range []string{"comarc", "unimarc"} {
		if r := fetch("lc", schema); r.Data.Surrogate.number() != "67" || r.Schema != "info:srw/schema/1/diagnostics-v1.1" {
			t.Errorf("MARC 21 as %s: %+v", schema, r)
		}
	}

	for _, schema := range []string{"marcxml", "unimarc", "marc21", "comarc", "dc"} {
		if strings.Contains(fetch("bor", schema).Data.XML+fetch("bor", schema, "Authorization: Bearer wrong").Data.XML, "Skrivnostnik") {
			t.Errorf("%s shows the public a cataloguers' note", schema)
		}
	}
	if !strings.Contains(fetch("bor", "comarc", s.Bearer()).Data.XML, "Skrivnostnik") {
		t.Error("the key does not show the cataloguers' note")
	}
}

func TestDiagnostics(t *testing.T) {
	s := serve(t)
	for path, want := range map[string]string{
		"/sru?version=1.2&operation=update":                   "4",
		"/sru?version=1.0&operation=searchRetrieve&query=bor": "5",
		"/sru?version=3.0&query=bor":                          "5",
		"/sru?query=bor&queryType=sparql":                     "6",
		"/sru?query=%FF":                                      "6",
		"/sru?query=%zz":                                      "6",
		"/sru?query=a&query=b":                                "6",
		"/sru?version=1.2&operation=searchRetrieve":           "7",
		"/sru?version=1.2&operation=scan":                     "7",
		"/sru/nowhere?query=bor":                              "235",

		searchPath("bor") + "&startRecord=0":        "6",
		searchPath("bor") + "&maximumRecords=many":  "6",
		searchPath("bor") + "&facetLimit=3":         "8",
		searchPath("bor") + "&x-anything=1":         "",
		searchPath("bor") + "&startRecord=5":        "61",
		searchPath("bor") + "&startRecord=99999999": "61",
		searchPath("bor") + "&recordSchema=mods":    "66",
		searchPath("bor") + "&recordPacking=json":   "71",
		searchPath("bor") + "&recordXPath=/a":       "72",
		searchPath("bor") + "&sortKeys=date":        "88",
		searchPath("bor") + "&sortKeys=title,,up":   "90",
		searchPath("bor") + "&stylesheet=a.xsl":     "110",

		searchPath("bor and"):                         "10",
		searchPath(strings.Repeat("a ", 600)):         "12",
		searchPath("(bor"):                            "13",
		searchPath(strings.Repeat("(", 500)):          "13",
		searchPath(`"bor`):                            "14",
		searchPath("zthes.nt = bor"):                  "15",
		searchPath(`>dc="urn:other" dc.title = bor`):  "15",
		searchPath("dc.publisher = bor"):              "16",
		searchPath(`"<b>&" = bor`):                    "16",
		searchPath("dc.title > bor"):                  "19",
		searchPath("dc.title =/respectCase bor"):      "20",
		searchPath("a and bath.name =/fuzzy bor"):     "20",
		searchPath(`""`):                              "27",
		searchPath("b?r"):                             "28",
		searchPath("*"):                               "29",
		searchPath("dc.description = ^bor"):           "31",
		searchPath("b^or"):                            "32",
		searchPath(strings.Repeat("a or ", 40) + "b"): "38",
		searchPath("a prox b"):                        "39",
		searchPath("a and/rel.combine=sum b"):         "46",
		searchPath("*or"):                             "49",
		searchPath("cql.resultSetId = 1"):             "50",
		searchPath("bor sortBy dc.title/locale=sv"):   "82",
		searchPath("bor sortBy dc.title rec.id"):      "88",

		scanPath("a and b"):                                  "10",
		scanPath("rec.id = a"):                               "16",
		scanPath("bath.name < a"):                            "19",
		scanPath("a") + "&maximumTerms=5&responsePosition=7": "120",
		scanPath("a") + "&maximumTerms=101":                  "121",
	} {
		r := get(t, s, path)
		if got := r.Diagnostic.number(); got != want || want != "" && len(r.Records)+len(r.Terms) > 0 {
			t.Errorf("%.100s: diagnostic %q with %d records, want %q", path, got, len(r.Records), want)
		}
	}
}
