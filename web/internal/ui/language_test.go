package ui

import (
	"io/fs"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func embeddedLanguages(t *testing.T) *languages {
	t.Helper()
	ls, err := loadLanguages(files)
	if err != nil {
		t.Fatal(err)
	}
	return ls
}

func TestCountsTakeTheirGrammaticalNumber(t *testing.T) {
	ls := embeddedLanguages(t)
	for tag, counts := range map[string]map[int]string{
		"sl": {
			0: "0 zapisov", 1: "1 zapis", 2: "2 zapisa", 3: "3 zapisi", 4: "4 zapisi", 5: "5 zapisov", 21: "21 zapisov",
			101: "101 zapis", 102: "102 zapisa", 104: "104 zapisi", 1300002: "1.300.002 zapisa",
		},
		"en": {0: "0 records", 1: "1 record", 2: "2 records", 101: "101 records", 1300002: "1,300,002 records"},
	} {
		for n, want := range counts {
			if got := ls.named(tag).T("home.records", n); got != want {
				t.Errorf("%s, %d: got %q, want %q", tag, n, got, want)
			}
		}
	}
}

func TestEveryTranslationIsComplete(t *testing.T) {
	english, err := readMessages(files, fallbackLanguage)
	if err != nil {
		t.Fatal(err)
	}
	verbs := regexp.MustCompile(`%(\[\d\])?[a-z]`)
	mostVerbs := func(f forms) (most int) {
		for _, text := range f {
			most = max(most, len(verbs.FindAllString(text, -1)))
		}
		return most
	}
	for _, l := range embeddedLanguages(t).all {
		own, err := readMessages(files, l.Tag)
		if err != nil {
			t.Fatal(err)
		}
		for key := range own {
			if english[key] == nil {
				t.Errorf("%s has %s, which English lacks", l.Tag, key)
			}
		}
		needed := map[string]bool{"other": true}
		for n := range 200 {
			needed[pluralForm(l.tag, n)] = true
		}
		want := slices.Sorted(maps.Keys(needed))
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
	const croatian = `language.name = Hrvatski
nav.search = Pretraživanje
home.records[one] = %d zapis
home.records[few] = %d zapisa
home.records[other] = %d zapisa
widget.label = Prijedlozi`
	r, err := newRenderer(public{}, withFile(t, "messages/hr.txt", croatian), page(`{{t "home.records" 21}}`), nil)
	if err != nil {
		t.Fatal(err)
	}
	body := get(r, "/", "Accept-Language: hr-HR").Body.String()
	for _, want := range []string{`<html lang="hr">`, "Pretraživanje", "21 zapis\n", "Thesaurus"} {
		if !strings.Contains(body, want) {
			t.Errorf("the Croatian page lacks %q", want)
		}
	}
	if !strings.Contains(get(r, "/").Body.String(), ">Hrvatski</a>") {
		t.Error("the switch does not offer Croatian")
	}
	if !strings.Contains(get(r, "/widget.js").Body.String(), "Prijedlozi") {
		t.Error("the widget does not speak Croatian")
	}
}

func TestAMalformedMessageFileIsNamed(t *testing.T) {
	for text, want := range map[string]string{
		"# note\nnav.search":   "messages/hr.txt: line 2: want key = text",
		"a = one\na = another": "messages/hr.txt: line 2: a is defined twice",
	} {
		if _, err := loadLanguages(withFile(t, "messages/hr.txt", text)); err == nil || err.Error() != want {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
