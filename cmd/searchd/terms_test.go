package main

import "testing"

const thesaurus = `@prefix : <http://example.org/t#> . @prefix s: <http://www.w3.org/2004/02/skos/core#> .
:animals s:prefLabel "Živali"@sl, "Animals"@en .
:dogs s:prefLabel "Psi"@sl, "Dogs"@en ; s:altLabel "Kužki"@sl ; s:hiddenLabel "Cucki"@sl ; s:broader :animals ; s:scopeNote "Tudi mešanci."@sl .
:stones s:prefLabel "Kamni"@sl, "Stones"@en .
:hounds s:prefLabel "Goniči"@sl ; <http://www.w3.org/2002/07/owl#deprecated> true ; <http://purl.org/dc/terms/isReplacedBy> :dogs .
`

func TestASKOSThesaurusFromImportToExport(t *testing.T) {
	dir, file := t.TempDir(), writeFile(t, "t.ttl", thesaurus)
	searchd(t, "import", "--data", dir, "--lang", "fr", file).want(exitFailed, "the file has sl, en")
	searchd(t, "import", "--data", dir, file).want(exitDone, "the headings are in sl", "4 added")
	for _, text := range []string{"kužki", "dogs", "goniči", "http://example.org/t#dogs", "http://example.org/t#hounds"} {
		wantFirst(t, dir, text, "http://example.org/t#dogs")
	}
	searchd(t, "export", "--data", dir, "--format", "skos").want(exitDone, "<http://example.org/t#dogs> a skos:Concept",
		`skos:prefLabel "Psi"@sl, "Dogs"@en`, `skos:hiddenLabel "Cucki"@sl`, "skos:broader <http://example.org/t#animals>")

	searchd(t, "terms", "--data", dir, "Knjiga o kužkih").want(exitDone, "Psi  [t http://example.org/t#dogs; topic", "words: kužkih (1)", "scope: Tudi mešanci.", "broader: Živali")
	piped(t, "The life of a dog", "terms", "--data", dir, "--json", "-").want(exitDone, `"Psi"`, `"other-language"`)
	searchd(t, "terms", "--data", dir, " ").want(exitUsage, "empty")
	searchd(t, "terms", "--data", dir, "--db", "none", "psi").want(exitFailed, "no database")

	searchd(t, "check", "--data", dir, "--db", "t").want(exitFailed, `"Kamni" has no broader, narrower or related term [no-links]`)
	searchd(t, "check", file).want(exitDone, "[no-links]")
	searchd(t, "check", "--data", dir, "--db", "none").want(exitFailed, "no database")
	searchd(t, "check", "--db", "t", file).want(exitUsage)

	searchd(t, "import", "--data", dir, "--db", "t", "--lang", "en", file).want(exitDone)
	searchd(t, "search", "--data", dir, "psi").want(exitDone, "Dogs  [t")
}
