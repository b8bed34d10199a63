package api_test

import (
	"net/url"
	"strings"
	"sync"
	"testing"

	"github.com/kazalka/kazalka/comarc/codec"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/demo"
	"github.com/kazalka/kazalka/internal/testenv"
	"github.com/kazalka/kazalka/web"
	"github.com/kazalka/kazalka/web/internal/site"
)

const bor = `000 ## $x17
001 ## $an$bx$ca
190 11 $a1913
200 #1 $aBor$bMatej$f1913-1993
340 ## $aPesnik.
400 #1 $5f$aPavšič$bVladimir
830 ## $aWithheld remark
`

const names = bor + `
000 ## $x20
001 ## $an$bx$ca
200 #1 $aBartol$bTomaž$f1962-

000 ## $x21
001 ## $an$bx$ca
200 #1 $aBartol$bTomaž$f1968-

000 ## $x22
001 ## $an$bx$cb
210 02 $aBartol in "sinovi"

000 ## $xmerged
001 ## $ad$bx$ca$x17
200 #1 $aBohr$bMatija
835 ## $aWithheld reason

000 ## $xmerged-twice
001 ## $ad$bx$ca$xmerged
200 #1 $aBoor$bMatevž

000 ## $xsplit
001 ## $ar$bx$ca$x20,21
200 #1 $aBartholomew$bTom

000 ## $xmerged-then-split
001 ## $ad$bx$ca$xsplit
200 #1 $aBarthel$bTim

000 ## $xdeleted
001 ## $ad$bx$ca
200 #1 $aNihče

000 ## $xorphan
001 ## $ad$bx$ca$xdeleted
200 #1 $aSirota
`

const subjects = `000 ## $x1
001 ## $an$bx$cj
250 ## $aRastline

000 ## $x2
001 ## $an$bx$cj
250 ## $aDrevesa
550 ## $5g$31$aRastline

000 ## $x3
001 ## $an$bx$cj
250 ## $aBor
550 ## $5g$32$aDrevesa

000 ## $xold
001 ## $ad$bx$cj$x2
250 ## $aDrevje
`

func serveSample(t *testing.T) client {
	t.Helper()
	return serve(t, web.Config{BaseURL: "https://example.org"}, map[string]string{"conor": names, "sgc": subjects})
}

func TestSearch(t *testing.T) {
	c := serveSample(t)
	c.get(200, "/search?q=pavsic+vladimir&db=&entity=&limit=&offset=&lang=").has(
		"total=1", "hits.0.db=conor", "hits.0.id=17", "hits.0.entity=person", "hits.0.heading=Bor, Matej, 1913-1993", "hits.0.confident=true",
		"hits.0.match.role=variant", "hits.0.match.tag=400", "hits.0.match.text=Pavšič, Vladimir", "hits.0.match.how=folded",
		"hits.0.see.instruction=Glej pod psevdonimom:", "facets=<nil>",
	).hasHeader("Access-Control-Allow-Origin", "*")
	c.get(200, "/search?q=pavsic&lang=en-GB").mentions("Glej", false).mentions("pseudonym", true)
	c.get(200, "/search?q=withheld").has("total=0", "hits=[]")

	c.get(200, "/search?q=bor&db=sgc").has("hits.*.id=[3]")
	c.get(200, "/search?q=bartol&entity=corporate").has("hits.*.id=[22]")
	c.get(200, "/search?q=bartol&entity=corporate,topic&entity=person&type=authority").has("total=3")
	c.get(200, "/search?q=bartol&type=reference").has("total=0")
	c.get(200, "/search?q=bartol&category=a").has("total=0")
	c.get(200, "/search?q=bartol&facets=true&limit=1").has("facets.entity.*.value=[person corporate]", "facets.entity.*.count=[2 1]")
	second := c.get(200, "/search?q=bartol").at("hits.1.id")
	c.get(200, "/search?q=bartol&offset=1&limit=1").has("total=3", "hits.*.id=["+second+"]")

	c.get(200, "/suggest?q=pavs").has("hits.*.id=[17]", "hits.0.see.to=Bor, Matej, 1913-1993")
	c.get(200, "/databases").has("databases.*.name=[conor sgc]", "databases.1.records=4")
}

func TestFaultyRequestsSayWhatIsWrong(t *testing.T) {
	c := serveSample(t)
	for path, cause := range map[string]string{
		"/search":                                   "empty-query",
		"/suggest?q=+":                              "empty-query",
		"/expand?q=":                                "empty-query",
		"/search?q=%zz":                             "bad-parameter",
		"/search?q=%E8":                             "bad-parameter",
		"/search?q=" + strings.Repeat("a", 1001):    "query-too-long",
		"/search?q=bor&db=none":                     "unknown-database",
		"/search?q=bor&entity=animal":               "bad-parameter",
		"/search?q=bor&type=other":                  "bad-parameter",
		"/search?q=bor&limit=0":                     "bad-parameter",
		"/search?q=bor&limit=101":                   "bad-parameter",
		"/search?q=bor&offset=-1":                   "bad-parameter",
		"/search?q=bor&offset=99999999999999999999": "bad-parameter",
		"/search?q=bor&offset=9223372036854775807":  "bad-parameter",
		"/search?q=bor&lang=de":                     "bad-parameter",
		"/search?q=bor&facets=maybe":                "bad-parameter",
		"/browse?cursor=!":                          "bad-parameter",
		"/browse?entity=animal":                     "bad-parameter",
		"/browse?limit=ten":                         "bad-parameter",
		"/records/conor/17?format=pdf":              "bad-parameter",
		"/descendants/sgc/1?depth=0":                "bad-parameter",
		"/descendants/sgc/1?limit=10001":            "bad-parameter",
	} {
		c.get(400, path).has("status=400", "cause="+cause)
	}
	c.get(400, "/search?q="+url.QueryEscape("PN=Bor AND (PN=x")).has("cause=bad-syntax").mentions(`"position"`, true)
}

func TestBrowseCursors(t *testing.T) {
	c := serveSample(t)
	const list = "/browse?db=conor&entity=person&limit=2"
	c.get(200, list).has("prev=")
	first := c.get(200, list+"&from=Bor").has("entries.*.text=[Bor, Matej, 1913-1993 Pavšič, Vladimir]", "entries.*.role=[preferred variant]", "next=")
	earlier := c.get(200, list+"&cursor="+first.at("prev")).has("entries.*.text=[Bohr, Matija Boor, Matevž]", "entries.*.id=[17 17]")
	c.get(200, list+"&cursor="+earlier.at("next")).has("entries=" + first.at("entries"))
	c.get(200, "/browse?db=conor&from=P&before=1&lang=en").has("at=1", "found=true", "entries.*.id=[17 17]")
	c.get(200, "/browse?from=%C5%BD%C5%BE").has("entries=[]", "found=false")
}

func TestExpand(t *testing.T) {
	c := serveSample(t)
	c.get(200, "/expand?q=vladimir+pavsic").has("records.*.id=[17]", `query="Bor, Matej, 1913-1993" OR "Pavšič, Vladimir"`)
	c.get(200, "/expand?q=tomaz+bartol").has("records.*.id=[20 21]", "records.*.confident=[false false]")
	c.get(200, "/expand?q=bartol+in+sinovi").has(`query="Bartol in \"sinovi\""`)
	c.get(200, "/expand?q=pesnik").has("records=[]", "forms=[]", "query=")
}

func TestRecord(t *testing.T) {
	c := serveSample(t)
	c.get(200, "/records/conor/17").has(
		"heading=Bor, Matej, 1913-1993", "uri=https://example.org/records/conor/17", "status=live", "format=comarc", "birth.year=1913", "death.year=1993",
		"accessPoints.*.role=[preferred variant]", "accessPoints.1.relationLabel=pravo ime", "notes.*.text=[Pesnik.]",
	)
	c.get(200, "/records/conor/17?lang=en").has("accessPoints.1.relationLabel=real name")
	c.get(200, "/records/sgc/2").has("broader.*.id=[1]", "narrower.*.id=[3]", "narrower.0.derived=true", "accessPoints.1.target.id=1")
	c.get(404, "/records/conor/1")
	c.get(404, "/records/none/17")
	c.get(404, "/records/conor/")
}

func TestRecordsNoLongerInUse(t *testing.T) {
	c := serveSample(t)
	c.get(301, "/records/conor/merged").hasHeader("Location", "/api/v1/records/conor/17").hasHeader("Cache-Control", "no-cache")
	c.get(301, "/records/conor/merged-twice?format=xml").hasHeader("Location", "/api/v1/records/conor/17?format=xml")
	c.get(300, "/records/conor/split").has("status=split", "successors.*.id=[20 21]")
	c.get(300, "/records/conor/merged-then-split").has("successors.*.id=[20 21]")
	c.get(410, "/records/conor/deleted")
	c.get(410, "/records/conor/orphan")
	c.get(200, "/records/conor/merged?follow=false").has("status=merged", "successors.*.id=[17]")
	c.get(301, "/hierarchy/sgc/old").hasHeader("Location", "/api/v1/hierarchy/sgc/2")
	c.get(301, "/descendants/sgc/old?depth=1").hasHeader("Location", "/api/v1/descendants/sgc/2?depth=1")
}

func TestCataloguersNotesNeedTheKey(t *testing.T) {
	c := serveSample(t)
	for _, format := range []string{"", "xml", "iso2709", "text", "json"} {
		for _, path := range []string{"/records/conor/17?format=", "/records/conor/merged?follow=false&format="} {
			c.get(200, path+format).mentions("Withheld", false).hasHeader("Access-Control-Allow-Origin", "*")
			c.get(200, path+format, c.Bearer()).mentions("Withheld", true).
				hasHeader("Access-Control-Allow-Origin", "").hasHeader("Cache-Control", "private, no-store")
		}
	}
	c.get(401, "/records/conor/17", "Authorization: Bearer mistyped")

	c.get(200, "/search?q=withheld", c.Bearer()).has("total=0").hasHeader("Cache-Control", "")
	for _, route := range []string{"/search", "/expand"} {
		c.get(401, route+"?q=FC%3D50001").has("cause=needs-key")
		c.get(200, route+"?q=FC%3D50001", c.Bearer()).hasHeader("Cache-Control", "private, no-store")
	}
}

func TestDownloadsReadBack(t *testing.T) {
	c := serveSample(t)
	for _, format := range []codec.Format{codec.XML, codec.ISO2709, codec.Text, codec.JSON} {
		file := c.get(200, "/records/conor/17?format="+string(format), c.Bearer())
		reader, err := codec.NewReader(strings.NewReader(file.Body), codec.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got, err := reader.Read(); err != nil || reader.Format() != format || !got.Equal(testenv.Records(t, bor)[0]) {
			t.Errorf("%s came back as %s %+v (%v)", format, reader.Format(), got, err)
		}
	}
	c.Put(t, "conor", testenv.Records(t, bor+"300 0# $a"+strings.Repeat("dolgo ", 2000))...)
	c.get(406, "/records/conor/17?format=iso2709")
}

func TestIDsHoldAnyCharacter(t *testing.T) {
	c := serveSample(t)
	for _, id := range []string{`RU\NLR\AUTH\661269264`, "ark:/12148/cb1186", "n 79+021%2F164", "a?b#c&d", "..", "//", "Жук\"<"} {
		path := "/records" + site.KeyPath(index.Key{DB: "ids", ID: id})
		c.do(201, "PUT", path, strings.Replace(bor, "$x17", "$x"+id, 1), c.Bearer()).hasHeader("Location", "/api/v1"+path)
		c.get(200, path).has("id=" + id)
	}
	c.get(200, "/records/ids/ark:/12148/cb1186?format=xml").hasHeader("Content-Disposition", "attachment; filename=ids-ark__12148_cb1186.xml")
}

func TestHierarchy(t *testing.T) {
	c := serveSample(t)
	c.get(200, "/hierarchy/sgc/3").has("term.heading=Bor", "broader.*.id=[2]", "narrower=[]", "paths.*.*.heading=[[Rastline Drevesa Bor]]")
	c.get(200, "/descendants/sgc/1").has("terms.*.id=[2 3]", "terms.*.parent=[1 2]", "terms.*.leaf=[false true]", "truncated=false")
	c.get(200, "/descendants/sgc/1?limit=1").has("terms.*.id=[2]", "truncated=true")
	c.get(200, "/descendants/sgc/3").has("terms=[]")
	c.get(404, "/hierarchy/sgc/4")
	c.get(404, "/descendants/sgc/4")
}

// The sample files have every kind of record, and so every kind of reply.
func TestRepliesAboutTheDemoFitTheirDescription(t *testing.T) {
	c := serve(t, web.Config{}, nil)
	c.PutDemo(t)
	for _, db := range demo.Databases() {
		for _, r := range testenv.Records(t, db.Text) {
			path := "/records" + site.KeyPath(index.Key{DB: db.Name, ID: r.ID()}) + "?follow=false"
			if heading := c.get(200, path).has("id=" + r.ID()).at("heading"); heading != "" {
				c.get(200, "/search?limit=3&q="+url.QueryEscape(heading))
			}
		}
	}
}

func TestManyConnectionsGetTheirOwnAnswers(t *testing.T) {
	c := serveSample(t)
	var readers sync.WaitGroup
	for i := range 256 {
		readers.Go(func() {
			q, want := "pavsic", `"id":"17"`
			if i%2 == 0 {
				q, want = "drevesa", `"id":"2"`
			}
			if got := c.Get(t, "/api/v1/search?q="+q); got.Status != 200 || !strings.Contains(got.Body, want) {
				t.Errorf("%s: %d %s", q, got.Status, got.Body)
			}
		})
	}
	readers.Wait()
}
