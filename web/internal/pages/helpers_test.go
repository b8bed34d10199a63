package pages_test

import (
	"html"
	"regexp"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/internal/testenv"
	"github.com/kazalka/kazalka/web/internal/webtest"
)

// serve starts a server on records in line text, as the database "test".
func serve(t *testing.T, lineText string) *webtest.Server {
	t.Helper()
	return webtest.New(t, testenv.Records(t, lineText)...)
}

// record is the line text of a COMARC/A authority record.
func record(id, entity string, fields ...string) string {
	return "000 ## $x" + id + "\n001 ## $an$bx$c" + entity + "\n" + strings.Join(fields, "\n") + "\n\n"
}

// page is a reply, with what a reader would see of its main part.
type page struct {
	webtest.Reply
	t    *testing.T
	path string
	text string
}

var (
	inlineTag = regexp.MustCompile(`</?(a|b|bdi|mark|span)\b[^>]*>`)
	anyTag    = regexp.MustCompile(`<[^>]*>`)
)

// open gets a page in English, unless the path asks for another language.
func open(t *testing.T, s *webtest.Server, path string, status int, headers ...string) page {
	t.Helper()
	reply := s.Get(t, path, append(headers, "Accept: text/html", "Accept-Language: en")...)
	if reply.Status != status {
		t.Fatalf("%s: got %d, want %d:\n%s", path, reply.Status, status, reply.Body)
	}
	_, main, _ := strings.Cut(reply.Body, "</nav>\n</header>")
	main, _, _ = strings.Cut(main, "</main>")
	text := html.UnescapeString(anyTag.ReplaceAllString(inlineTag.ReplaceAllString(main, ""), " "))
	return page{reply, t, path, strings.Join(strings.Fields(text), " ")}
}

func (p page) shows(texts ...string) page {
	p.t.Helper()
	for _, text := range texts {
		if !strings.Contains(p.text, text) {
			p.t.Errorf("%s does not show %q:\n%s", p.path, text, p.text)
		}
	}
	return p
}

func (p page) hasMarkup(pieces ...string) page {
	p.t.Helper()
	for _, piece := range pieces {
		if !strings.Contains(p.Body, piece) {
			p.t.Errorf("%s lacks %s", p.path, piece)
		}
	}
	return p
}

// lacks looks at the whole source, seen or not.
func (p page) lacks(pieces ...string) page {
	p.t.Helper()
	for _, piece := range pieces {
		if strings.Contains(p.Body, piece) {
			p.t.Errorf("%s holds %s", p.path, piece)
		}
	}
	return p
}

// link is the address of the link with the text, or "".
func (p page) link(text string) string {
	found := regexp.MustCompile(`<a [^>]*href="([^"]*)"[^>]*>(?:<[^>]*>)*` + regexp.QuoteMeta(text) + `<`).FindStringSubmatch(p.Body)
	if found == nil {
		return ""
	}
	return html.UnescapeString(found[1])
}

func (p page) links(text, address string) page {
	p.t.Helper()
	if got := p.link(text); got != address {
		p.t.Errorf("%s links %q to %q, want %q", p.path, text, got, address)
	}
	return p
}
