package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
)

const released = `
-- go.mod --
module example.org/m
go 1.26
-- q/q.go --
package q
import "io"
const Version, Limit, Share = 1, 10, 0.5
type Hit struct{ ID string }
func (Hit) Text() string { return "" }
func Find(r io.Reader) []Hit { return nil }
-- web/web.go --
package web
import "example.org/m/q"
func Show(q.Hit) {}
`

// moved is the release with Hit renamed, in an internal package.
var moved = strings.NewReplacer(
	`import "io"`, `import ("io"; "example.org/m/q/internal/rank")`,
	"type Hit struct{ ID string }\n"+`func (Hit) Text() string { return "" }`, "type Hit = rank.Match",
).Replace(released) + `-- q/internal/rank/rank.go --
package rank
type Match struct{ ID string }
func (Match) Text() string { return "" }
`

func module(t *testing.T, archive string) string {
	t.Helper()
	files, err := txtar.FS(txtar.Parse([]byte(archive)))
	dir := t.TempDir()
	if err == nil {
		err = os.CopyFS(dir, files)
	}
	if err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestOnlyBreakingChangesFail(t *testing.T) {
	baseline := filepath.Join(t.TempDir(), "exported.txt")
	if err := run(module(t, released), baseline, true); err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct{ name, source, from, to, want string }{
		{"a field is added", released, "ID string", "ID, DB string", ""},
		{"a version is raised", released, "= 1,", "= 2,", ""},
		{"a type moves", moved, "", "", ""},
		{"a function goes", released, "func Find", "func find", "Find: removed"},
		{"a parameter is added", released, "r io.Reader", "r io.Reader, n int", "Find: changed"},
		{"a constant changes", released, "0.5", "0.25", "Share: value changed"},
		{"a package goes", released, "web/web.go", "internal/web/web.go", "web: removed"},
		{"a struct can no longer be compared", released, "ID string", "ID string; words []string", "comparable"},
		{"a moved type loses a field", moved, "ID string", "Key string", "Hit.ID: removed"},
		{"a moved type loses a method", moved, "(Match) Text", "(Match) text", "Text: removed"},
		{"a moved type's method needs a pointer", moved, "(Match) Text", "(*Match) Text", "Text: removed"},
	} {
		t.Run(test.name, func(t *testing.T) {
			// Renewing the baseline must not get a break past the check either.
			err := run(module(t, strings.Replace(test.source, test.from, test.to, 1)), baseline, test.want != "")
			if (err == nil) != (test.want == "") || err != nil && !strings.Contains(err.Error(), test.want) {
				t.Errorf("got %v, want %q", err, test.want)
			}
		})
	}
}
