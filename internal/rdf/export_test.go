package rdf

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/demo"
	"github.com/kazalka/kazalka/internal/testenv"
	"github.com/kazalka/kazalka/query"
)

const base = Base("https://example.org/")

const sample = `
000 ## $xcustoms
001 ## $an$bx$cj
152 ## $bsgc
250 ## $aŠege
330 1# $aTudi "navade" \ običaji

000 ## $xcarnival
001 ## $an$bx$cj
152 ## $bsgc
250 ## $aPust
450 ## $aPustovanje
450 ## $aМасленица
450 ## $2lc$3sh 85020377$5n$8eng$aCarnival
450 ## $2ram$3FRBNF11936675$5n$8fre$aCarnavals
550 ## $3customs$5g$aŠege
550 ## $3customs$5z$aŠege
550 ## $3masks$5z$aMaske
750 ## $2sgce$8eng$aCarnival
830 ## $aSkrivnostnik

000 ## $xmasks
001 ## $an$bx$cj
152 ## $bsgc
250 ## $aMaske

000 ## $xcombination
001 ## $an$by$cj
152 ## $bsgc
250 ## $aPustne maske
310 1# $aRabi kombinacijo$bPust$bMaske

000 ## $xold
001 ## $ad$bx$cj$xcarnival
250 ## $aKarneval

000 ## $xa<b> "c"
001 ## $an$bx$ca
010 ## $a0000000121032683
100 ## $ba$csrp$gcb
190 11 $a1864$b10$c20
200 #1 $7cb$aНушић$bБранислав
200 #1 $7ba$aNušić$bBranislav
400 #1 $aNušić$bBranislav
400 #1 $9ger$aNuschitsch
`

func open(t *testing.T, databases ...demo.Database) *index.Index {
	t.Helper()
	ix, err := index.Open(t.TempDir(), index.Options{Create: true})
	must(t, err)
	t.Cleanup(func() { must(t, ix.Close()) })
	must(t, ix.Update(t.Context(), func(tx *index.Tx) error {
		for _, db := range databases {
			for _, r := range testenv.Records(t, db.Text) {
				must(t, tx.Put(db.Name, r))
			}
		}
		return nil
	}))
	return ix
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func export(t *testing.T, ix *index.Index, db string) []byte {
	t.Helper()
	var turtle bytes.Buffer
	_, err := Export(t.Context(), &turtle, ix, db, base)
	must(t, err)
	return turtle.Bytes()
}

// A triple has prefixed names, record ids for their addresses, and literals
// unescaped, as in "Pust@sl".
type triple struct{ subject, property, object string }

func shorten(iri string) string {
	for _, ns := range namespaces {
		if name, ok := strings.CutPrefix(iri, ns.iri); ok {
			return ns.prefix + ":" + name
		}
	}
	return strings.NewReplacer(string(base)+"records/", "", "http://www.w3.org/1999/02/22-rdf-syntax-ns#type", "a").Replace(iri)
}

// readWithRapper fails on a warning as well as an error.
func readWithRapper(t *testing.T, turtle []byte) map[triple]bool {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), testenv.Tool(t, "rapper"), "--quiet", "--input", "turtle", "--output", "ntriples", "-", "urn:x:base")
	var complaints bytes.Buffer
	cmd.Stdin, cmd.Stderr = bytes.NewReader(turtle), &complaints
	output, err := cmd.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("rapper: %v: %s", err, &complaints)
	}
	line := regexp.MustCompile(`(?m)^<(\S+)> <(\S+)> (?:<(\S+)>|(".*")(@\S+)?(?:\^\^<(\S+)>)?) \.$`)
	graph := map[triple]bool{}
	for _, m := range line.FindAllStringSubmatch(string(output), -1) {
		object := shorten(m[3])
		if object == "" {
			text, err := strconv.Unquote(m[4])
			must(t, err)
			object = strings.TrimSpace(text + m[5] + " " + shorten(m[6]))
		}
		graph[triple{shorten(m[1]), shorten(m[2]), object}] = true
	}
	return graph
}

func TestExport(t *testing.T) {
	turtle := export(t, open(t, demo.Database{Name: "db", Text: sample}, demo.Database{Name: "other", Text: sample}), "db")
	if bytes.Contains(turtle, []byte("Skrivnostnik")) || bytes.Contains(turtle, []byte("/other")) {
		t.Errorf("the export holds more than one database's public data:\n%s", turtle)
	}
	const nusic = "db/a%3Cb%3E%20%22c%22"
	graph := readWithRapper(t, turtle)
	for statement, want := range map[triple]bool{
		{"db", "a", "skos:ConceptScheme"}:                              true,
		{"db", "skos:hasTopConcept", "db/customs"}:                     true,
		{"db", "skos:hasTopConcept", "db/carnival"}:                    false,
		{"db/customs", "skos:narrower", "db/carnival"}:                 true,
		{"db/customs", "skos:scopeNote", `Tudi "navade" \ običaji@sl`}: true,
		{"db/carnival", "skos:broader", "db/customs"}:                  true,
		{"db/carnival", "skos:related", "db/customs"}:                  false,
		{"db/masks", "skos:related", "db/carnival"}:                    true,
		{"db/carnival", "skos:prefLabel", "Pust@sl"}:                   true,
		{"db/carnival", "skos:prefLabel", "Carnival@en"}:               true,
		{"db/carnival", "skos:altLabel", "Carnival@en"}:                false,
		{"db/carnival", "skos:altLabel", "Pustovanje@sl"}:              true,
		{"db/carnival", "skos:altLabel", "Carnavals@fr"}:               true,
		{"db/carnival", "skos:altLabel", "Масленица@und-Cyrl"}:         true,
		{"db/combination", "a", "skos:Concept"}:                        false,
		{"db/combination", "rdfs:seeAlso", "db/masks"}:                 true,
		{"db/old", "a", "skos:Concept"}:                                false,
		{"db/old", "dct:isReplacedBy", "db/carnival"}:                  true,

		{"db/carnival", "skos:closeMatch", "http://id.loc.gov/authorities/subjects/sh85020377"}: true,
		{"db/carnival", "skos:closeMatch", "http://data.bnf.fr/ark:/12148/cb11936675g"}:         true,

		{nusic, "skos:prefLabel", "Нушић, Бранислав@sr"}:                     true,
		{nusic, "skos:prefLabel", "Nušić, Branislav@sr-Latn"}:                true,
		{nusic, "skos:altLabel", "Nuschitsch@de"}:                            true,
		{nusic, "skos:exactMatch", "https://isni.org/isni/0000000121032683"}: true,
		{nusic + "#entity", "schema:birthDate", "1864-10-20 xsd:date"}:       true,
	} {
		if graph[statement] != want {
			t.Errorf("%v is stated: %t", statement, !want)
		}
	}
	if t.Failed() {
		t.Logf("%s", turtle)
	}
}

func TestExportKeepsTheRulesOfSKOS(t *testing.T) {
	ix := open(t, append(demo.Databases(), demo.Database{Name: "db", Text: sample})...)
	graph := readWithRapper(t, export(t, ix, ""))
	inverse := map[string]string{"skos:broader": "skos:narrower", "skos:narrower": "skos:broader", "skos:related": "skos:related"}
	preferred := map[string]bool{}
	for s := range graph {
		if s.property == "skos:prefLabel" {
			_, language, _ := strings.Cut(s.object, "@")
			if preferred[s.subject+"@"+language] || graph[triple{s.subject, "skos:altLabel", s.object}] {
				t.Errorf("%v is a second preferred label, or also an alternative one", s)
			}
			preferred[s.subject+"@"+language] = true
		}
		if back, ok := inverse[s.property]; ok && (!graph[triple{s.object, back, s.subject}] || !graph[triple{s.object, "a", "skos:Concept"}]) {
			t.Errorf("%v does not lead to a concept that leads back", s)
		}
	}
	if len(preferred) < 100 {
		t.Errorf("only %d preferred labels", len(preferred))
	}
}

func TestJSONLDSaysWhatTurtleSays(t *testing.T) {
	ix := open(t, demo.Database{Name: "db", Text: sample})
	var resources []Resource
	for stored, err := range ix.Records(t.Context(), "db") {
		must(t, err)
		e, err := query.New(ix).Entry(t.Context(), stored.Key)
		must(t, err)
		resources = append(resources, base.Describe(e)...)
	}
	odd := newResource("urn:x:a b")
	odd.add("rdfs:label", object{text: "line\nbreak\t\x1f\"\"\" \U0001F4DA"})
	resources = append(resources, odd)

	text, err := JSONLD(resources...)
	must(t, err)
	var document struct {
		Graph []map[string]any `json:"@graph"`
	}
	must(t, json.Unmarshal(text, &document))
	got := map[triple]bool{}
	for _, node := range document.Graph {
		subject := shorten(node["@id"].(string))
		delete(node, "@id")
		for property, values := range node {
			for _, v := range values.([]any) {
				got[tripleOf(subject, property, v)] = true
			}
		}
	}
	if want := readWithRapper(t, Turtle(resources...)); !maps.Equal(got, want) {
		t.Errorf("JSON-LD: %q\nTurtle: %q", slices.Collect(maps.Keys(got)), slices.Collect(maps.Keys(want)))
	}
}

func tripleOf(subject, property string, value any) triple {
	members, _ := value.(map[string]any)
	switch {
	case property == "@type":
		return triple{subject, "a", value.(string)}
	case members["@id"] != nil:
		return triple{subject, property, shorten(members["@id"].(string))}
	case members["@language"] != nil:
		return triple{subject, property, fmt.Sprint(members["@value"], "@", members["@language"])}
	case members["@type"] != nil:
		return triple{subject, property, fmt.Sprint(members["@value"], " ", members["@type"])}
	}
	return triple{subject, property, members["@value"].(string)}
}

func TestExportReportsFailure(t *testing.T) {
	ix := open(t, demo.Database{Name: "db", Text: sample})
	if _, err := Export(t.Context(), io.Discard, ix, "none", base); err == nil {
		t.Error("exported a database that does not exist")
	}
	reader, writer := io.Pipe()
	must(t, reader.Close())
	if _, err := Export(t.Context(), writer, ix, "db", base); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("writing to a closed pipe: %v", err)
	}
}
