package sru_test

import (
	"context"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/kazalka/kazalka/internal/testenv"
)

// converse types the commands into a YAZ program and checks that it prints the
// wanted texts in order.
func converse(t *testing.T, program string, commands, want []string) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, testenv.Tool(t, program))
	cmd.Dir = t.TempDir()
	cmd.Env = []string{"HOME=" + cmd.Dir, "LANG=C.UTF-8"} // for its history file
	cmd.Stdin = strings.NewReader(strings.Join(commands, "\n") + "\nquit\n")
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	rest := string(output)
	for _, text := range want {
		var found bool
		if _, rest, found = strings.Cut(rest, text); !found {
			t.Fatalf("no %q at its place in:\n%s", text, output)
		}
	}
}

func TestYAZClient(t *testing.T) {
	s := serve(t)
	for _, binding := range []string{"get", "post", "soap"} {
		for _, version := range []string{"1.1", "1.2", "2.0"} {
			t.Run(binding+" "+version, func(t *testing.T) {
				converse(t, "yaz-client", []string{
					"sru " + binding + " " + version,
					"open " + s.URL + "/sru/test",
					"querytype cql",
					"explain",
					"find bath.personalName = bor*",
					`find bath.name == "Pavšič, Vladimir"`,
					"schema unimarc",
					"show 1",
					"scan bath.personalName = novak",
					"find dc.publisher = bor",
				}, []string{
					"<database>sru/test</database>",
					"Number of hits: 2",
					"Number of hits: 1",
					`<controlfield tag="001">bor</controlfield>`, "Pavšič",
					"Novak, Janez: 2", "Pavšič, Vladimir > Bor, Matej, 1913-1993: 1",
					"info:srw/diagnostic/1/16",
				})
			})
		}
	}
}

// Koha calls YAZ's ZOOM interface, as zoomsh does, with the options in the manual.
func TestZOOMWithKohasSettings(t *testing.T) {
	converse(t, "zoomsh", []string{
		"set elementSetName F", "set preferredRecordSyntax UNIMARC", "set sru get", "set schema unimarc",
		"connect " + serve(t).URL + "/sru/test",
		`search cql:bath.personalName="Pavsic, Vladimir" and cql.serverChoice="Bor"`,
		"show 0 1",
	}, []string{": 1 hits", "<leader>", `<controlfield tag="001">bor</controlfield>`, `tag="200"`})
}
