//go:build unix

package main

import (
	"net/http"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

func TestARunningServerReindexes(t *testing.T) {
	t.Parallel()
	dir := loaded(t, poets())
	s := startServer(t, "", dir)
	piped(t, "", "reindex", "--data", dir, "--filing", "sr").want(exitDone, "records indexed")
	wantFirst(t, dir, "pavsic", "17")
	if status, answer := s.request("POST", "/api/v1/reindex?filing=ja", ""); status != http.StatusBadRequest {
		t.Errorf("an unknown filing order: %d %s", status, answer)
	}
	if left, _ := os.ReadDir(filepath.Join(dir, "index")); len(left) != 1 || left[0].Name() != "2" {
		t.Errorf("the generations are %v", left)
	}
}

func TestAServerBuildsALostIndexWhileItListens(t *testing.T) {
	t.Parallel()
	var records strings.Builder
	for n := range 5100 {
		records.WriteString(lineRecord(strconv.Itoa(n), "$aZajc$bDane"))
	}
	dir := loaded(t, records.String())
	must(t, os.RemoveAll(filepath.Join(dir, "index")))
	s := startServer(t, "", dir)
	s.until(func() bool {
		status, answer := s.request("GET", "/api/v1/search?q=zajc", "")
		if !strings.Contains(answer, `"total":5100`) && (status != http.StatusServiceUnavailable || !strings.Contains(answer, "being built")) {
			t.Fatalf("the search: %d %s", status, answer)
		}
		return status == http.StatusOK
	})
	if status, answer := s.request("GET", "/readyz", ""); status != http.StatusOK {
		t.Errorf("/readyz: %d %s", status, answer)
	}
}

// The race detector itself maps terabytes, so under it a plain build is tried.
func TestWorksInFourGibibytesOfAddressSpace(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux enforces the limit")
	}
	t.Parallel()
	limit, dir := "ulimit -v 4194304", t.TempDir()
	if info, _ := debug.ReadBuildInfo(); slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		plain := filepath.Join(t.TempDir(), "searchd")
		start(t, "exec go build -pgo=off -o '"+plain+"' .").wait().want(exitDone)
		limit += "\nexec '" + plain + `' "$@"`
	}
	start(t, limit, "import", "--data", dir, "--db", "conor", writeFile(t, "conor.txt", poets())).wait().want(exitDone)
	s := startServer(t, limit, dir)
	piped(t, "", "reindex", "--data", dir).want(exitDone)
	wantFirst(t, dir, "pavsic", "17")
	s.stop(syscall.SIGTERM).want(exitDone)
}
