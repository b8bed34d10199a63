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
	} {
		for n, want := range counts {
			if got := Named(tag).T("home.records", n); got != want {
				t.Errorf("%s, %d: got %q, want %q", tag, n, got, want)
			}
		}
	}
}

func TestEveryTranslationIsComplete(t *testing.T) {
	english, err := read(files, Fallback)
	if err != nil {
		t.Fatal(err)
	}
	verbs := regexp.MustCompile(`%(\[\d\])?[a-z]`)
	mostVerbs := func(f Forms) (most int) {
		for _, text := range f {
			most = max(most, len(verbs.FindAllString(text, -1)))
		}
		return most
	}
	for _, l := range All() {
		own, err := read(files, l.Tag)
		if err != nil {
			t.Fatal(err)
		}
		for key := range own {
			if english[key] == nil {
				t.Errorf("%s has %s, which English lacks", l.Tag, key)
			}
		}
		want := pluralForms(t, l.Tag)
		for key, model := range english {
			_, uncounted := model[""]
			got := slices.Sorted(maps.Keys(own[key]))
			if !slices.Equal(got, want) && (!uncounted || !slices.Equal(got, []string{""})) {
				t.Errorf("%s: %s has the forms %q", l.Tag, key, got)
			}
			if mostVerbs(own[key]) != mostVerbs(model) {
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
		"# note\nnav.search":   "messages/hr.txt: line 2: want key = text",
		"a[dual] = two":        "messages/hr.txt: line 1: dual is not a plural form",
		"a = one\na = another": "messages/hr.txt: line 2: a is defined twice",
	} {
		if _, err := load(withFile(t, "messages/hr.txt", text)); err == nil || err.Error() != want {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
