//go:build unix

package main

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/kazalka/kazalka/internal/remote"
)

func TestCommandsGoThroughARunningServer(t *testing.T) {
	t.Parallel()
	dir, scratch := t.TempDir(), t.TempDir()
	s := startServer(t, "", dir)

	repair := filepath.Join(scratch, "repair.txt")
	searchd(t, "import", "--data", dir, "--refused", repair, writeFile(t, "conor.txt", poets()+"000 ## $x19\n001 ## $an$bx$ca\n\n")).
		want(exitFailed, "conor.txt: record 3", "database conor: 2 added, 1 refused")
	if text, _ := os.ReadFile(repair); !strings.Contains(string(text), "$x19") {
		t.Errorf("the file for repair holds %q", text)
	}
	wantFirst(t, dir, "pavsic", "17")
	searchd(t, "search", "--data", dir, "PN=(").want(exitUsage)
	searchd(t, "search", "--data", dir, "FC=50001").want(exitDone, "Nothing found")
	searchd(t, "export", "--data", dir, "--format", "skos").want(exitDone, "Kajetan")
	piped(t, "name\nKajetan Kovic\n", "match", "--data", dir, "-").want(exitDone, ",conor,18,")
	backup, restored := filepath.Join(scratch, "backup"), filepath.Join(scratch, "restored")
	searchd(t, "backup", "--data", dir, backup).want(exitDone)
	searchd(t, "restore", "--data", restored, backup).want(exitDone, "2 records")
	whileServing := exported(t, dir)
	_, routeAnswer := s.request(http.MethodGet, "/api/v1/search?q=pavsic", "")

	s.stop(syscall.SIGTERM).want(exitDone, "stopped")
	if exported(t, dir) != whileServing {
		t.Error("the export through the server differs")
	}
	if got := searchd(t, "search", "--data", dir, "--json", "pavsic").stdout; strings.TrimSpace(got) != strings.TrimSpace(routeAnswer) {
		t.Errorf("--json printed\n%s\nbut the route returned\n%s", got, routeAnswer)
	}
}

func TestTheKeyIsMadeOnceAndKeptSecret(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	first := startServer(t, "", dir, "--log-level", "debug", "--log-format", "json")
	first.request(http.MethodPut, "/api/v1/records/conor/1", lineRecord("1", "$aBor"))
	first.request(http.MethodGet, "/signin?key="+first.key, "")
	if log := first.stop(syscall.SIGINT).want(exitDone, `"msg":"serving"`); len(first.key) < 20 || strings.Contains(log.stdout+log.stderr, first.key) {
		t.Errorf("the key %q is short, or in the log:\n%s", first.key, log.stderr)
	}
	if info, err := os.Stat(remote.KeyPath(dir)); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("the key's file: %v, %v", info, err)
	}
	second := startServer(t, "", dir)
	if second.stop(syscall.SIGTERM); second.key != first.key {
		t.Error("the second start made another key")
	}

	startServer(t, "export SEARCHD_KEY=a-key-from-the-environment", dir)
	start(t, "export SEARCHD_KEY=another-key", "import", "--data", dir, writeFile(t, "a.txt", poets())).wait().want(exitFailed, "set SEARCHD_KEY")
	start(t, "export SEARCHD_KEY=a-key-from-the-environment", "import", "--data", dir, writeFile(t, "a.txt", poets())).wait().want(exitDone)
}

func TestAReadOnlyServerSharesItsDirectoryWithReaders(t *testing.T) {
	t.Parallel()
	dir := loaded(t, poets())
	s := startServer(t, "", dir, "--read-only")
	if status, _ := s.request(http.MethodDelete, "/api/v1/records/conor/17", ""); status/100 != 4 {
		t.Errorf("a deletion gave %d", status)
	}
	piped(t, poets(), "import", "--data", dir, "-").want(exitFailed, "stop it first")
	searchd(t, "export", "--data", dir).want(exitDone, "2 records")
	wantFirst(t, dir, "pavsic", "17")
}

func TestAStuckServerHangsNoCommand(t *testing.T) {
	t.Parallel()
	dir := loaded(t, poets())
	s := startServer(t, "", dir)
	must(t, s.cmd.Process.Signal(syscall.SIGSTOP))
	var status syscall.WaitStatus
	_, err := syscall.Wait4(s.cmd.Process.Pid, &status, syscall.WUNTRACED, nil)
	must(t, err)
	searchd(t, "search", "--data", dir, "bor").want(exitFailed, "does not answer")
}

func TestTheDemoServesAndLeavesNothing(t *testing.T) {
	t.Parallel()
	temp := t.TempDir()
	p := start(t, "export TMPDIR='"+temp+"'", "serve", "--demo", "--addr", "127.0.0.1:0")
	var dirs []string
	p.until(func() bool {
		dirs, _ = filepath.Glob(filepath.Join(temp, "*", "server"))
		return len(dirs) > 0
	})
	wantFirst(t, filepath.Dir(dirs[0]), "pavsic vladimir", "17")
	key, _ := remote.Key(filepath.Dir(dirs[0]))
	p.stop(syscall.SIGINT).want(exitDone, "/signin?key="+key)
	if left, _ := os.ReadDir(temp); len(left) > 0 {
		t.Errorf("the demo left %v", left)
	}
}
