package z3950_test

import (
	"context"
	"fmt"
	"net"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/retrieval"
	"github.com/kazalka/kazalka/internal/testenv"
	"github.com/kazalka/kazalka/internal/z3950"
	"github.com/kazalka/kazalka/query"
)

func authority(id string, fields ...string) string {
	return fmt.Sprintf("000 ## $x%s\n001 ## $an$bx\n%s\n\n", id, strings.Join(fields, "\n"))
}

func databases() map[string]string {
	var crowd strings.Builder
	for i := range 130 {
		crowd.WriteString(authority(fmt.Sprint("zupan", i), fmt.Sprintf("200 #1 $aZupan$bAna$f%d-", 1800+i)))
	}
	return map[string]string{
		"conor": authority("bor", "200 #1 $aBor$bMatej$f1913-1993", "400 #1 $5f$aPavšič$bVladimir", "830 ## $aSkrivnostnik") +
			authority("borko", "200 #1 $aBorko$bBožidar") +
			authority(`RU\1`, "010 ## $a0000000121032683", "200 #1 $aČajkovski$bPeter Iljič") +
			authority("mine", "210 02 $aRudnik Bor") +
			authority("days", "210 12 $aOrtopedski dnevi$d19$f2001") + crowd.String(),
		"sgc": authority("pine", "250 ## $aRdeči bor$xZgodovina") + authority("poem", "230 ## $aPegam in Lambergar") +
			"LDR 00000nz  a2200000n  4500\n001 lc\n150 ## $aCarnival\n",
	}
}

func newService(t testing.TB) retrieval.Service {
	t.Helper()
	ix, err := index.Open(t.TempDir(), index.Options{Create: true})
	must(t, err)
	t.Cleanup(func() { must(t, ix.Close()) })
	must(t, ix.Update(t.Context(), func(tx *index.Tx) error {
		for db, text := range databases() {
			for _, r := range testenv.Records(t, text) {
				must(t, tx.Put(db, r))
			}
		}
		return nil
	}))
	return retrieval.Service{Index: ix, Searcher: query.New(ix)}
}

type target struct {
	address string
	index   *index.Index
	stop    func()
}

func serve(t testing.TB, server z3950.Server) target {
	t.Helper()
	server.Service = newService(t)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	ctx, stop := context.WithCancel(context.Background())
	stopped := make(chan struct{})
	go func() {
		server.Serve(ctx, listener)
		close(stopped)
	}()
	t.Cleanup(func() {
		stop()
		<-stopped
	})
	return target{listener.Addr().String(), server.Service.Index, stop}
}

// output runs a client, and returns what it prints.
func output(t *testing.T, input, program string, args ...string) string {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, testenv.Tool(t, program), args...)
	cmd.Dir = t.TempDir()
	cmd.Env = []string{"HOME=" + cmd.Dir, "LANG=C.UTF-8"} // for YAZ's history file
	cmd.Stdin = strings.NewReader(input)
	printed, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, printed)
	}
	return string(printed)
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
