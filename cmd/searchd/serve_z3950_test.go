//go:build unix

package main

import (
	"net"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"github.com/kazalka/kazalka/internal/testenv"
)

func TestZ3950IsServedOnlyWhenAskedFor(t *testing.T) {
	t.Parallel()
	zoomsh, dir := testenv.Tool(t, "zoomsh"), loaded(t, poets())
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	address := taken.Addr().String()
	searchd(t, "serve", "--data", dir, "--addr", "127.0.0.1:0", "--z3950", "210").want(exitUsage, "a host and a port")
	searchd(t, "serve", "--data", dir, "--addr", "127.0.0.1:0", "--z3950", address).want(exitFailed, "another address with --z3950")
	if log := startServer(t, "", dir).stop(syscall.SIGTERM).stderr; strings.Contains(log, "Z39.50") {
		t.Errorf("without the flag: %s", log)
	}

	must(t, taken.Close())
	s := startServer(t, "", dir, "--z3950", address)
	printed, err := exec.CommandContext(t.Context(), zoomsh, "connect "+address+"/conor", "search @attr 1=1 pavsic", "show 0 1", "quit").CombinedOutput()
	if err != nil || !strings.Contains(string(printed), "$a Bor, Matej, $d 1913-1993") {
		t.Errorf("%v: %s", err, printed)
	}
	s.stop(syscall.SIGTERM).want(exitDone, "serving Z39.50")
}
