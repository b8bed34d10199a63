package locale

import (
	"io/fs"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func TestCountsTakeTheirGrammaticalNumber(t *testing.T) {
	for tag, counts := range map[string]map[int]string{
		"sl": {
			0: "0 zapisov", 1: "1 zapis", 2: "2 zapisa", 3: "3 zapisi", 4: "4 zapisi", 5: "5 zapisov", 21: "21 zapisov",
			101: "101 zapis", 102: "102 zapisa", 104: "104 zapisi", 1300002: "1.300.002 zapisa",
		},
		"en": {0: "0 records", 1: "1 record", 2: "2 records", 101: "101 records", 1300002: "1,300,002 records"},
		"mk": {1: "1 запис", 2: "2 записи", 11: "11 записи", 21: "21 запис"},
		"bg": {1: "1 запис", 21: "21 записа"},
		"sq": {1: "1 regjistrim", 21: "21 regjistrime"},
		"hr": {1: "1 zapis", 11: "11 zapisa", 21: "21 zapis"},
	} {
		for n, want := range counts {
			if got := Named(tag).T("home.records", n); got != want {
				t.Errorf("%s, %d: got %q, want %q", tag, n, got, want)
			}
		}
	}
}

func TestSerbianHasBothScriptsFromOneText(t *testing.T) {
	for tag, want := range map[string]string{
		"sr":      "3 упутнице из овог записа; Најшири термини; Рођење; Поље",
		"sr-Latn": "3 uputnice iz ovog zapisa; Najširi termini; Rođenje; Polje",
	} {
		l := Named(tag)
		if got := strings.Join([]string{l.T("record.references", 3), l.T("thesaurus.top"), l.T("fact.birth"), l.T("tagged.tag")}, "; "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

// A look-alike letter of the other alphabet cannot be seen, but breaks reading
// aloud, searching the page and romanizing.
func TestNoMessageMixesAlphabetsWrongly(t *testing.T) {
	stray := map[string]*regexp.Regexp{
		"Latn": regexp.MustCompile(`\p{Cyrillic}`),
		"Cyrl": regexp.MustCompile(`\p{Cyrillic}\p{Latin}|\p{Latin}\p{Cyrillic}`),
	}
	for _, l := range All() {
		for key, forms := range l.messages {
			for _, text := range forms {
				if stray[l.Script].MatchString(text) {
					t.Errorf("%s: %s = %s", l.Tag, key, text)
				}
			}
		}
	}
}

func TestABrowsersSettingFindsItsLanguage(t *testing.T) {
	for header, want := range map[string]string{
		"hr-HR,hr;q=0.9,en;q=0.8": "hr", "hr-BA": "hr", "sr-RS": "sr", "sr-Cyrl-BA": "sr", "sr-Latn-RS": "sr-Latn", "sr-ME": "sr-Latn",
		"mk-MK": "mk", "bg-BG,en;q=0.5": "bg", "sq-XK": "sq", "de,sq;q=0.7": "sq", "bs-BA,en;q=0.5": "hr", "cnr": "sr-Latn",
	} {
		if got := Match(header); got == nil {
			t.Errorf("%s: got none, want %s", header, want)
		} else if got.Tag != want {
			t.Errorf("%s: got %s, want %s", header, got.Tag, want)
		}
	}
}

func TestEveryTranslationIsComplete(t *testing.T) {
	english, err := read(files, Fallback)
	if err != nil {
		t.Fatal(err)
	}
	verbs := regexp.MustCompile(`%[+.\d]*[a-z]|\{\w\}`)
	arguments := func(f Forms) []string { return verbs.FindAllString(f[""]+f["other"], -1) }
	for _, l := range All() {
		own, err := read(files, l.Tag)
		if err != nil {
			t.Fatal(err)
		}
		for key := range own {
			if english[key] == nil && key != serves {
				t.Errorf("%s has %s, which English lacks", l.Tag, key)
			}
		}
		want := pluralForms(t, l.Tag)
		for key, model := range english {
			if own[key] == nil {
				t.Errorf("%s lacks %s", l.Tag, key)
				continue
			}
			_, uncounted := model[""]
			got := slices.Sorted(maps.Keys(own[key]))
			if !slices.Equal(got, want) && (!uncounted || !slices.Equal(got, []string{""})) {
				t.Errorf("%s: %s has the forms %q", l.Tag, key, got)
			}
			if !slices.Equal(arguments(own[key]), arguments(model)) {
				t.Errorf("%s: %s takes other arguments than in English", l.Tag, key)
			}
		}
	}
}

// pluralForms are those that whole numbers take in a language.
func pluralForms(t *testing.T, tag string) []string {
	t.Helper()
	probe, err := newLanguage(tag, messages{"form": {"zero": "zero", "one": "one", "two": "two", "few": "few", "many": "many", "other": "other"}})
	if err != nil {
		t.Fatal(err)
	}
	needed := map[string]bool{"other": true}
	for n := range 200 {
		needed[probe.T("form", n)] = true
	}
	return slices.Sorted(maps.Keys(needed))
}

// withFile is the embedded files and one more.
func withFile(t *testing.T, name, text string) fs.FS {
	t.Helper()
	copied := fstest.MapFS{name: {Data: []byte(text)}}
	err := fs.WalkDir(files, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := fs.ReadFile(files, path)
		copied[path] = &fstest.MapFile{Data: data}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return copied
}

func TestAFurtherLanguageIsOneFile(t *testing.T) {
	const czech = "\ufefflanguage.name = Čeština\r\n" + `home.records[one] = %d záznam
home.records[few] = %d záznamy
home.records[other] = %d záznamů`
	ls, err := load(withFile(t, "messages/cs.txt", czech))
	if err != nil {
		t.Fatal(err)
	}
	l := ls.match("cs-CZ, en;q=0.5")
	got := strings.Join([]string{l.Name, l.T("home.records", 3), l.T("nav.thesaurus"), l.T("widget.count", 3)}, ", ")
	if want := "Čeština, 3 záznamy, Thesaurus, 3 suggestions"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAMalformedMessageFileIsNamed(t *testing.T) {
	for text, want := range map[string]string{
		"# note\nnav.search":   "messages/cs.txt: line 2: want key = text",
		"a[dual] = two":        "messages/cs.txt: line 1: dual is not a plural form",
		"a = one\na = another": "messages/cs.txt: line 2: a is defined twice",
	} {
		if _, err := load(withFile(t, "messages/cs.txt", text)); err == nil || err.Error() != want {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
