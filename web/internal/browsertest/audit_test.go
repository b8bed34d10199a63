package browsertest

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
)

// complaints collects what would have failed the test.
type complaints struct {
	testing.TB
	text strings.Builder
}

func (c *complaints) Errorf(format string, args ...any) { fmt.Fprintf(&c.text, format+"\n", args...) }

func TestAuditNoticesFaults(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		_, _ = io.WriteString(w, `<!doctype html><html lang="en"><title>Faulty</title>
			<style>@media (prefers-color-scheme: dark) { h1 { color: #eee } }</style>
			<main><h1>Faulty</h1><input style="width: 500px"></main>`)
	}))
	t.Cleanup(server.Close)
	tab := Start(t).NewTab(t, "en")
	tab.Open(server.URL)

	heard := &complaints{TB: t}
	(&Tab{heard, tab.ctx}).Audit("faulty")
	for _, want := range []string{"320-dark: color-contrast", "1200-light: label", "320-dark: the page is"} {
		if !strings.Contains(heard.text.String(), want) {
			t.Errorf("the audit did not report %q:\n%s", want, &heard.text)
		}
	}
}
