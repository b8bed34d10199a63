package analyzer

import (
	"io/fs"
	"slices"
	"strings"
	"testing"
)

func TestClasses(t *testing.T) {
	for text, want := range map[string]Class{
		"имени": Stopword, "für": Stopword, "von": Stopword | Particle, "Prof": Title, "papež": Description,
		"GmbH": LegalForm, "ООО": LegalForm, "brez": Stopword | Negation, "mlajši": Younger, "starejši": Elder,
		"Prešeren": 0,
	} {
		if got := ClassOf(Fold(text)); got != want {
			t.Errorf("%s is of class %b, want %b", text, got, want)
		}
	}
	if !IsStopword("zaradi") || !IsStopword("the") || IsStopword("und") || !IsParticle("ibn") || IsParticle("za") {
		t.Error("IsStopword or IsParticle has changed its words")
	}
}

func TestNumbers(t *testing.T) {
	for n, texts := range map[int]string{
		2: "2 02 2nd 2e II Ⅱ drugi druge second второй Zweiten", 3: "tretjega третья 3rd", 22: "XXII ХХІІ dvaindvajseto", 1984: "MCMLXXXIV 1984",
	} {
		for _, w := range Words(texts) {
			if got, ok := Number(w); got != n || !ok {
				t.Errorf("%s is %d, %v", w.Written, got, ok)
			}
			if isPlainLetters(w.Written) && !slices.Contains(NumberForms(n), w.Folded) {
				t.Errorf("%s is not among the forms of %d", w.Written, n)
			}
		}
	}
	for _, w := range Words("drug 3D H2O IIII civil ди Ći 12345678901234567890 50+") {
		if n, ok := Number(w); ok || IsRoman(w) {
			t.Errorf("%s is %d", w.Written, n)
		}
	}
	if !IsRoman(word("mix")) || IsRoman(word("2")) || IsRoman(word("second")) {
		t.Error("IsRoman does not tell Roman numerals from other numbers")
	}
}

func headwords(text string) (names []string) {
	for _, m := range Meanings(Fold(text)) {
		names = append(names, m.String())
	}
	return names
}

func TestMeanings(t *testing.T) {
	for headword, texts := range map[string]string{
		"library":     "libraries knjižnici библиотеките Biblioteka knihovna",
		"research":    "исследовательский badań Forschungszentrum",
		"centre":      "Center центра Forschungszentrum",
		"agriculture": "agricultural сельскохозяйственной kmetijstvo",
		"Vienna":      "Dunaj dunajski Wien Wiener",
	} {
		for text := range strings.FieldsSeq(texts) {
			if got := headwords(text); !slices.Contains(got, headword) {
				t.Errorf("%s means %q, want %s", text, got, headword)
			}
		}
	}
	for _, text := range []string{"Prešeren", "Šolohov", "Svetlana", "Stanford", ""} {
		if got := headwords(text); got != nil {
			t.Errorf("%s means %q", text, got)
		}
	}
}

func TestRootsBeginTheWordsOfTheirMeaning(t *testing.T) {
	for text, r := range dictionary().roots {
		for _, m := range r.meanings {
			if !slices.ContainsFunc(m.Roots(), func(root string) bool { return strings.HasPrefix(text, root) }) || !slices.Contains(Meanings(text), m) {
				t.Errorf("%s is not found under %s: %q", text, m, m.Roots())
			}
		}
	}
}

func TestLookUpsDoNotAllocate(t *testing.T) {
	w := word("knjižnicah")
	if n := testing.AllocsPerRun(10, func() {
		ClassOf(w.Folded)
		Meanings(w.Folded)[0].Roots()
		Number(w)
		Expansions("st")
		Synonyms(w.Folded)
	}); n > 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestEquivalents(t *testing.T) {
	for want, got := range map[string][]string{
		"sankt": Expansions("st"), "mount": Expansions("mt"), "ekonom": Synonyms("gospodarska"),
		"fisiks": {Borrowed("physics")},
	} {
		if !slices.Contains(got, want) {
			t.Errorf("%q lacks %s", got, want)
		}
	}
}

func hasForm(forms []Inflection, text string) bool {
	return slices.ContainsFunc(forms, func(f Inflection) bool { return f.Folded == foldAll(text)[0] && f.Cost < 0.5 })
}

func TestAdjectivesLeadToTheirNames(t *testing.T) {
	for adjective, name := range map[string]string{
		"Prešernove": "Prešeren", "Cankarjevi": "Cankar", "Škofjeloški": "Škofja-Loka", "Сахалинский": "Сахалин",
		"Zielonogórski": "Zielona-Góra", "Częstochowska": "Częstochowa", "Ljubljanski": "Ljubljana", "mariborski": "Maribor",
		"novosadskog": "Novi-Sad", "Томского": "Томск", "Львівська": "Львів", "Novomeška": "Novo-mesto", "Vodnikov": "Vodnik",
	} {
		if !hasForm(Bases(word(adjective)), name) {
			t.Errorf("%s gives %v", adjective, Bases(word(adjective)))
		}
	}
	if forms := Bases(word("knjiga")); forms != nil {
		t.Errorf("knjiga gives %v", forms)
	}
}

func TestOtherLanguagesDecline(t *testing.T) {
	for language, paradigms := range map[string]string{
		"srp": "Narodna Narodne narodnoj, biblioteka biblioteke biblioteci, Srbija Srbije, Novi Novom, Sad Sadu, pisac pisaca, deca decom",
		"hr":  "centar centru, grad gradovima, učenik učenici",
		"bul": "библиотека библиотеките, град градът градовете, народен народната, театър театрите, човек хората",
		"mk":  "библиотека библиотеките, град градот, македонски македонскиот",
		"xx":  "Prešeren Prešerna",
	} {
		for paradigm := range strings.SplitSeq(paradigms, ",") {
			forms := strings.Fields(paradigm)
			for _, form := range forms[1:] {
				if !hasForm(InflectionsIn(language, word(form)), forms[0]) {
					t.Errorf("%s: %s does not lead to %s", language, form, forms[0])
				}
			}
		}
	}
	if hasForm(Inflections(word("библиотеките")), "библиотека") {
		t.Error("Slovene has the Bulgarian article")
	}
}

func TestSignsThatMakeANameStay(t *testing.T) {
	for text, want := range map[string]string{
		"C++ (jezik)": "c++ jezik", "C#, F#": "c# f#", "C++11": "c++ 11", "Erasmus+": "erasmus+", "Č+": "c+",
		"A + B": "a b", "Rock+Roll": "rock roll", "a+b": "a b", "Opus# 5 #1": "opus 5 1",
	} {
		if got := Fold(text); got != want {
			t.Errorf("%s folds to %q", text, got)
		}
	}
	if word("Erasmus+").Alt != "erasmus" || word("C++").Alt != "" || shareKey(sound("C++"), sound("C#")) {
		t.Error("only a word of several letters is found without its sign")
	}
}

func BenchmarkMeanings(b *testing.B) {
	for b.Loop() {
		Meanings("issledovatelskij")
		Meanings("preseren")
	}
}

// A librarian's slip in a file would otherwise be skipped in silence.
func TestEveryLineOfEveryLanguageIsUnderstood(t *testing.T) {
	names, _ := fs.Glob(languageFiles, "languages/*/*")
	for _, name := range names {
		text, _ := languageFiles.ReadFile(name)
		if !strings.HasPrefix(string(text), "#") {
			t.Errorf("%s does not open with a comment on its format", name)
		}
		for line := range strings.Lines(string(text)) {
			if line != "\n" && line[0] != '#' && !strings.Contains(line, ":") {
				t.Errorf("%s: %q has no colon", name, line)
			}
		}
	}
	english := map[string]bool{}
	for e := range entries("en/dictionary.txt") {
		english[e.key] = true
	}
	for pattern, isSound := range map[string]func(entry) bool{
		"*/words.txt": func(e entry) bool { return classNames[e.key] != 0 && !slices.Contains(foldAll(e.values), "") },
		"*/dictionary.txt": func(e entry) bool {
			return english[e.key] && !slices.Contains(foldAll(e.values), "")
		},
		"*/bodies.txt": func(e entry) bool {
			return !slices.ContainsFunc(strings.Fields(e.values), func(headword string) bool { return !english[headword] })
		},
		"*/ordinals.txt": func(e entry) bool { return isDigit(rune(e.key[0])) || e.key == "endings" || e.key == "after digits" },
		"*/declensions.txt": func(e entry) bool {
			isChange := len(strings.Fields(e.key)) == 3 && strings.HasPrefix(e.key, "change ") && strings.Count(e.values, "=") == len(strings.Fields(e.values))
			return isDigit(rune(e.key[0])) || e.key == "codes" || isChange
		},
	} {
		for e := range entries(pattern) {
			if !isSound(e) {
				t.Errorf("%s of %s: %s:%s", pattern, e.language, e.key, e.values)
			}
		}
	}
}

func TestNamesBody(t *testing.T) {
	for word, want := range map[string]bool{"knjiznice": true, "forschungszentrum": true, "research": false, "preseren": false} {
		if NamesBody(word) != want {
			t.Errorf("%s names a body: %t", word, !want)
		}
	}
}
