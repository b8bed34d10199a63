package analyzer

import "testing"

func TestIdentifierKey(t *testing.T) {
	for want, spellings := range map[string][]string{
		"0000000121032683": {
			"0000000121032683", "0000 0001 2103 2683", "ISNI 0000 0001 2103 2683", "isni:0000000121032683",
			"https://isni.org/isni/0000000121032683", "www.isni.org/0000000121032683/", "(isni)0000000121032683",
		},
		"000000028038722x": {"0000-0002-8038-722X", "ORCID iD: https://orcid.org/0000-0002-8038-722X?lang=en"},
		"sh85020377":       {"sh 85020377", "sh85-20377", "(DLC)sh 85020377", "http://id.loc.gov/authorities/subjects/sh85020377.html"},
		"n2001000002":      {"n 2001-2", "LCCN n2001000002", "https://lccn.loc.gov/n2001000002"},
		"1553114":          {"(OCoLC)1553114", " 1553114 ", "VIAF ID: 1553114", "viaf.org/viaf/1553114/#Name"},
		"cb11921474z":      {"ark:/12148/cb11921474z", "https://catalogue.bnf.fr/ark:/12148/cb11921474z"},
		"026927608":        {"PPN 026927608", "http://www.idref.fr/026927608/id"},
		"q86243":           {"Q86243", "https://www.wikidata.org/wiki/Q86243"},

		"runlrauth661269264": {`RU\NLR\AUTH\661269264`, "ru/nlr/auth/661269264"},
		"isnik":              {"Isnik"},
		"":                   {"", "--", "()"},
	} {
		for _, text := range spellings {
			if got := IdentifierKey(text); got != want {
				t.Errorf("IdentifierKey(%q) = %q, want %q", text, got, want)
			}
		}
	}
}

func BenchmarkIdentifierKey(b *testing.B) {
	for b.Loop() {
		IdentifierKey("1553114")
	}
}
