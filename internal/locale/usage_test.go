package locale

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// quoted returns every word that the module's programs, templates and scripts
// have in quotes, each with a file that has it.
func quoted(t *testing.T) map[string]string {
	t.Helper()
	module := os.DirFS("../..")
	literal := regexp.MustCompile(`"([\w. -]+)["%]`)
	words := map[string]string{}
	err := fs.WalkDir(module, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != "." && strings.HasPrefix(entry.Name(), "."):
			return fs.SkipDir
		case !slices.Contains([]string{".go", ".html", ".js"}, path.Ext(name)) || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		source, err := fs.ReadFile(module, name)
		for rest := string(source); ; {
			at := literal.FindStringSubmatchIndex(rest)
			if at == nil {
				return err
			}
			for word := range strings.FieldsSeq(rest[at[2]:at[3]]) {
				words[word] = name
			}
			rest = rest[at[3]:] // what looked like a closing quote may open the next word
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	return words
}

// composed reports whether the source has the key whole, or its beginning up to
// a dot and the code that the program appends.
func composed(words map[string]string, key string) bool {
	key = strings.TrimSuffix(key, ".under")
	dot := strings.LastIndexByte(key, '.') + 1
	_, err := strconv.Atoi(key[dot:])
	isStatus := err == nil
	return words[key] != "" || words[key[:dot]] != "" && (words[key[dot:]] != "" || isStatus)
}

func TestTheSourceAndTheMessagesAgree(t *testing.T) {
	english, words := Named(Fallback), quoted(t)
	sections := map[string]bool{}
	for key := range english.messages {
		section, _, _ := strings.Cut(key, ".")
		sections[section] = true
		if words[key] == "" && !composed(words, key) {
			t.Errorf("nothing uses the message %s", key)
		}
	}
	notKeys := []string{"", ".", ".css", ".csv", ".html", ".js", ".json", ".txt", ".xml", ".romanizes", ".serves"}
	for word, file := range words {
		section, _, _ := strings.Cut(word, ".")
		if sections[section] && !slices.Contains(notKeys, path.Ext(word)) && !english.Has(word) {
			t.Errorf("%s uses the message %s, which English lacks", file, word)
		}
	}
}
