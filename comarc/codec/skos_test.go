package codec_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/comarc/codec"
)

const skosTurtle = `# A thesaurus
@base <http://example.org/terms/v1> .
PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
@prefix xl: <http://www.w3.org/2008/05/skos-xl#> .
@prefix : <#> .

<> a skos:ConceptScheme ; skos:prefLabel "Pojmi"@sl .
:živali a skos:Concept ; skos:prefLabel "Animals"@en, '\u017Divali'@sl ; skos:narrower :c.2 ;; .
:c.2 skos:prefLabel "Psi"@sl ; xl:prefLabel [ xl:literalForm "Dogs"@en-GB ] ;
	skos:altLabel "Hounds"@en, "Kužki"@sl, "Canis"@la ; skos:hiddenLabel "Pesi"@sl ;
	skos:scopeNote """Tudi "ovčarji",
  ne pa volkovi."""@sl, "Not wolves."@en ; skos:notation 12.5 ; skos:related <../other/wolves> .
:old <http://www.w3.org/2002/07/owl#deprecated> true ; <http://www.w3.org/2000/01/rdf-schema#label> "Cucki"@sl ;
	<http://purl.org/dc/terms/isReplacedBy> :c.2.
`

const skosXML = `<?xml version="1.0" encoding="ISO-8859-2"?>
<!DOCTYPE rdf:RDF [ <!ENTITY t "http://example.org/terms/v1#"> ]>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://www.w3.org/2004/02/skos/core#"
  xmlns:xl="http://www.w3.org/2008/05/skos-xl#" xmlns:owl="http://www.w3.org/2002/07/owl#" xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#"
  xmlns:dct="http://purl.org/dc/terms/" xml:base="http://example.org/terms/v1" xml:lang="sl">
<Concept rdf:ID="` + "\xbe" + `ivali"><prefLabel>&#x17D;ivali</prefLabel><prefLabel xml:lang="en">Animals</prefLabel>
  <narrower><rdf:Description rdf:about="&t;c.2">
    <prefLabel>Psi</prefLabel><xl:prefLabel rdf:parseType="Resource"><xl:literalForm xml:lang="en-GB">Dogs</xl:literalForm></xl:prefLabel>
    <altLabel>Ku` + "\xbe" + `ki</altLabel><altLabel xml:lang="la">Canis</altLabel><altLabel xml:lang="en">Hounds</altLabel><hiddenLabel>Pesi</hiddenLabel>
    <scopeNote rdf:parseType="Literal">Tudi "<b>ov&#x10D;arji</b>", ne pa volkovi.</scopeNote><scopeNote xml:lang="en" rdf:value="Not wolves."/>
    <notation rdf:datatype="http://www.w3.org/2001/XMLSchema#decimal">12.5</notation><related rdf:resource="../other/wolves"/>
  </rdf:Description></narrower></Concept>
<rdf:Description rdf:about="#old" rdfs:label="Cucki" owl:deprecated="true"><dct:isReplacedBy rdf:resource="#c.2"/></rdf:Description>
</rdf:RDF>`

const skosRecords = `LDR 00000nx  j2200000   450 
001 http://example.org/terms/v1#živali
100 ## $a||||||||aslvy50      ||0
250 ## $aŽivali
750 ## $8slveng$aAnimals

LDR 00000nx  j2200000   450 
001 http://example.org/terms/v1#c.2
100 ## $a||||||||aslvy50      ||0
250 ## $aPsi
330 ## $aTudi "ovčarji", ne pa volkovi.
450 ## $8slvlat$aCanis
450 ## $aKužki
550 ## $3http://example.org/terms/v1#živali$5g$aŽivali
550 ## $3http://example.org/other/wolves$5z$awolves
686 ## $a12.5
750 ## $8slveng$aDogs
750 ## $8slveng$aHounds
830 ## $8slveng$aNot wolves.
945 ## $2skos:hiddenLabel$aPesi$9slv

LDR 00000dx  j2200000   450 
001 http://example.org/terms/v1#old
100 ## $a||||||||aslvy50      ||0
250 ## $aCucki
835 ## $3http://example.org/terms/v1#c.2
`

func TestSKOSBecomesRecords(t *testing.T) {
	want := read(skosRecords).records
	for name, file := range map[string]string{"Turtle": skosTurtle, "RDF/XML": skosXML} {
		got := read(file)
		if got.err != nil || len(got.records) != len(want) || got.reader.Format() != codec.SKOS {
			t.Fatalf("%s: %d records, %v", name, len(got.records), got.err)
		}
		for i, r := range got.records {
			if !r.Equal(want[i]) {
				t.Errorf("%s: got %v\nwant %v", name, r, want[i])
			}
		}
	}
}

func TestSKOSHeadingsAreInTheLanguageAskedFor(t *testing.T) {
	got := readFrom(strings.NewReader(skosTurtle), codec.Options{Language: "en"})
	var headings []string
	for _, r := range got.records {
		headings = append(headings, r.Fields[2].First('a'))
	}
	if strings.Join(headings, " ") != "Animals Dogs Cucki" || !strings.Contains(strings.Join(got.reader.Notices(), ""), "no preferred label in en") {
		t.Errorf("headings %q, notices %q", headings, got.reader.Notices())
	}
	_, err := codec.NewReader(strings.NewReader(skosTurtle), codec.Options{Language: "fi"})
	if err == nil || !strings.Contains(err.Error(), "the file has sl, en") {
		t.Errorf("a language that the file lacks: %v", err)
	}
}

func TestBrokenSKOSNamesItsFault(t *testing.T) {
	const start = "@prefix s: <http://www.w3.org/2004/02/skos/core#> .\n"
	for file, want := range map[string]string{
		start + `<a> s:prefLabel "x" <b>`:                        `line 2: "." should stand where there is "<b>"`,
		start + "<a> s:prefLabel \"x .\n<b> a s:Concept .":       "line 2: a string is not closed",
		start + `<a> t:prefLabel "x" .`:                          `the prefix "t:" is not declared`,
		start + `<a> s:prefLabel "\q" .`:                         "wrong escape",
		start + "<a> s:note " + strings.Repeat("[ s:note ", 100): "levels of nesting",
		"<http://a.example/a> <http://a.example/b> \"c\" .":      "no SKOS concept",
		strings.Replace(skosXML, "</narrower>", "</broader>", 1): "line 12: element <narrower> closed by </broader>",
		strings.Replace(skosXML, `t "http`, `t SYSTEM "file`, 1): "invalid character entity &t;",
	} {
		if _, err := codec.NewReader(strings.NewReader(file), codec.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	for _, file := range []string{skosTurtle[:len(skosTurtle)-2], skosTurtle[:400], skosXML[:len(skosXML)-12]} {
		if _, err := codec.NewReader(strings.NewReader(file), codec.Options{}); !errors.Is(err, codec.ErrTruncated) {
			t.Errorf("a cut file: %v", err)
		}
	}
}

func FuzzSKOS(f *testing.F) {
	f.Add(skosTurtle)
	f.Add(skosXML)
	f.Fuzz(func(t *testing.T, file string) { checkAccepted(t, file, codec.Options{Format: codec.SKOS}) })
}
