package testenv

import (
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// KeepsReleased fails the test for each line of a list in testdata/released that
// the product no longer offers. With KAZALKA_RELEASE set, and nothing lost, it
// renews the list.
func KeepsReleased(t testing.TB, list string, offered []string) {
	t.Helper()
	path, renew := filepath.Join(repositoryRoot(t), "testdata", "released", list), os.Getenv("KAZALKA_RELEASE") != ""
	released, err := os.ReadFile(path)
	if err != nil && (!renew || !errors.Is(err, fs.ErrNotExist)) {
		t.Fatal(err)
	}
	offered = slices.Compact(slices.Sorted(slices.Values(offered)))
	for line := range strings.Lines(string(released)) {
		if line = strings.TrimSpace(line); !slices.Contains(offered, line) {
			t.Errorf("the last release had this, and it is gone: %s", line)
		}
	}
	if renew && !t.Failed() {
		if err := os.WriteFile(path, []byte(strings.Join(offered, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

// Members lists what the first JSON value in text holds, each with its type, in
// lines such as "LABEL .hits[].id string".
func Members(t testing.TB, label, text string) (lines []string) {
	t.Helper()
	var root any
	if err := json.NewDecoder(strings.NewReader(text)).Decode(&root); err != nil {
		t.Fatalf("%s: %v in %.200q", label, err, text)
	}
	var walk func(path string, value any)
	walk = func(path string, value any) {
		switch value := value.(type) {
		case map[string]any:
			for name, member := range value {
				walk(path+"."+name, member)
			}
		case []any:
			for _, item := range value {
				walk(path+"[]", item)
			}
		case string:
			lines = append(lines, path+" string")
		case float64:
			lines = append(lines, path+" number")
		case bool:
			lines = append(lines, path+" boolean")
		}
	}
	walk(label+" ", root)
	return lines
}
