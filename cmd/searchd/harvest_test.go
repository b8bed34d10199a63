//go:build unix

package main

import (
	"net/http"
	"strings"
	"syscall"
	"testing"
)

func publicExport(t *testing.T, dir string) string {
	t.Helper()
	return searchd(t, "export", "--data", dir, "--format", "json", "--public").want(exitDone).stdout
}

func TestHarvestWorksAloneAndThroughAServer(t *testing.T) {
	t.Parallel()
	origin, copied := loaded(t, poets()), t.TempDir()
	source := startServer(t, "", origin)
	harvest := []string{"harvest", "--data", copied, "--db", "conor", source.url + "/oai"}
	searchd(t, harvest...).want(exitDone, "database conor: 2 added")
	wantFirst(t, copied, "pavsic", "17")

	startServer(t, "", copied)
	source.request(http.MethodDelete, "/api/v1/records/conor/18", "")
	searchd(t, harvest...).want(exitDone, "0 added, 0 replaced, 1 deleted")
	if got := exported(t, copied); got != publicExport(t, origin) {
		t.Errorf("the copy has\n%s", got)
	}
	start(t, "export SEARCHD_SOURCE_KEY=wrong", harvest...).wait().want(exitFailed, "401")
	start(t, "export SEARCHD_SOURCE_KEY="+source.key, harvest...).wait().want(exitDone, "1 replaced")
	if got := exported(t, copied); got != exported(t, origin) {
		t.Errorf("with the key, the copy has\n%s", got)
	}

	searchd(t, "harvest", "--data", copied, source.url).want(exitUsage, "--db")
	searchd(t, "harvest", "--data", copied, "--db", "a", "oai.xml").want(exitUsage, "has the form")
	searchd(t, "harvest", "--data", copied, "--db", "a", "--from", "May", source.url).want(exitUsage, "neither a date")
	searchd(t, "harvest", "--data", copied, "--db", "a", source.url).want(exitFailed, "check the address")
}

func TestAFollowerStaysCurrentAndReadOnly(t *testing.T) {
	t.Parallel()
	origin, copied := loaded(t, poets()), t.TempDir()
	source := startServer(t, "", origin)
	follower := startServer(t, "", copied, "--follow", source.url, "--follow-interval", "20ms")
	source.request(http.MethodPut, "/api/v1/records/other/1", lineRecord("1", "$aZajc$bDane"))
	follower.until(func() bool {
		_, answer := follower.request(http.MethodGet, "/api/v1/search?q=zajc", "")
		return strings.Contains(answer, "Zajc, Dane")
	})
	if got := publicExport(t, copied); got != publicExport(t, origin) {
		t.Errorf("the copy has\n%s", got)
	}
	piped(t, poets(), "import", "--data", copied, "-").want(exitFailed, "read-only")
	follower.stop(syscall.SIGTERM).want(exitDone, "harvested")
	searchd(t, "serve", "--data", copied, "--follow", "example").want(exitUsage, "--follow needs")
}
