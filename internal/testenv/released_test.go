package testenv

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
)

type complaints struct {
	testing.TB
	made []string
}

func (c *complaints) Errorf(format string, args ...any) {
	c.made = append(c.made, fmt.Sprintf(format, args...))
}

func (c *complaints) Failed() bool { return len(c.made) > 0 }

func TestOnlyWhatIsGoneFails(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("KAZALKA_RELEASE", "1")
	if err := os.MkdirAll("testdata/released", 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile("go.mod", nil, 0o644); err != nil {
		t.Fatal(err)
	}
	KeepsReleased(t, "list.txt", Members(t, "search", `{"hits": [{"id": "17"}], "total": 1}`))
	for reply, want := range map[string][]string{
		`{"hits": [{"id": 17}], "total": 1}`: {"search .hits[].id string"},
		`{"hits": [{"id": "9"}]}`:            {"search .total number"},
	} {
		c := &complaints{TB: t}
		KeepsReleased(c, "list.txt", Members(t, "search", reply))
		if !slices.EqualFunc(c.made, want, strings.HasSuffix) {
			t.Errorf("%s: got %q, want %q", reply, c.made, want)
		}
	}
	KeepsReleased(t, "list.txt", Members(t, "search", `{"hits": [{"id": "17", "uses": 3}], "total": 1}`))
}
