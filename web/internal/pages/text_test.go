package pages

import (
	"bytes"
	"fmt"
	"image"
	"slices"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/query"
)

// sketch writes marks in [brackets] and links in <angles>.
func sketch(spans []span) string {
	var b strings.Builder
	for _, s := range spans {
		switch {
		case s.Marked:
			b.WriteString("[" + s.Text + "]")
		case s.URL != "":
			b.WriteString("<" + s.Text + ">")
		default:
			b.WriteString(s.Text)
		}
	}
	return b.String()
}

func TestHighlightsCountCharactersAndJoinOverPunctuation(t *testing.T) {
	for want, ranges := range map[string][]query.Range{
		"[Нушић, Бранислав], 1864-1938":   {{Start: 0, End: 5}, {Start: 7, End: 16}},
		"[Нушић], Бранислав, [1864]-1938": {{Start: 0, End: 5}, {Start: 18, End: 22}},
		"Нушић, Бранислав, 1864-[1938]":   {{Start: 23, End: 99}, {Start: 2, End: 4}},
	} {
		if got := sketch(highlighted("Нушић, Бранислав, 1864-1938", ranges)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestExcerptKeepsTheWordsAroundAMark(t *testing.T) {
	words := strings.Repeat("a ", 40)
	got := sketch(excerpt(highlighted(words+"pesnik "+words, []query.Range{{Start: 80, End: 86}})))
	if want := "… " + words[:22] + "[pesnik] " + words[:22] + "…"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOnlyWebAddressesBecomeLinks(t *testing.T) {
	for _, want := range []string{
		"Vir: <https://example.org/a?b=c>.",
		"(glej <http://example.org/Pust_(praznik)>), nato",
		"»<https://example.org/č>«",
		"javascript:alert(1) data:text/html,x ftp://example.org xhttp://example.org http:// https:///path",
	} {
		if got := sketch(linkified(strings.NewReplacer("<", "", ">", "").Replace(want))); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestLanguageTags(t *testing.T) {
	for code, want := range map[string]string{
		"slv": "sl", "eng": "en", "fre": "fr", "ger": "de", "alb": "sq", "mac": "mk", "srp": "sr",
		"bos": "bs", "grc": "grc", "und": "", "": "", "|||": "",
	} {
		if got := languageTag(code); got != want {
			t.Errorf("%q: got %q, want %q", code, got, want)
		}
	}
}

func TestNeighboursNeverOverlapOrLeaveThePicture(t *testing.T) {
	links := func(n int) []query.Link { return make([]query.Link, n) }
	for n := 1; n < 6*6*10; n++ {
		e := &query.Entry{Authority: &comarc.Authority{}, Broader: links(n % 6), Related: links(n / 6 % 6), Narrower: links(n / 36)}
		name := fmt.Sprintf("%d broader, %d related, %d narrower", len(e.Broader), len(e.Related), len(e.Narrower))
		p := neighbourhood(e)
		if len(p.Boxes)+p.Omitted != 1+len(e.Broader)+len(e.Related)+len(e.Narrower) {
			t.Errorf("%s: %d drawn and %d omitted", name, len(p.Boxes), p.Omitted)
		}
		var drawn []image.Rectangle
		for _, b := range p.Boxes {
			r := image.Rect(b.X, b.Y, b.X+b.Width, b.Y+b.Height)
			if !r.In(image.Rect(0, 0, p.Width, p.Height)) || slices.ContainsFunc(drawn, r.Overlaps) {
				t.Errorf("%s: the box %v is outside, or on one of %v", name, r, drawn)
			}
			drawn = append(drawn, r)
		}
	}
}

func TestALongHeadingIsWrappedThenCut(t *testing.T) {
	for heading, want := range map[string]string{
		"Psi":                                  "Psi",
		"Južnoslovanski jeziki":                "Južnoslovanski|jeziki",
		"Elektroencefalografija":               "Elektroencefa…",
		"Glinje (Občina Braslovče, Slovenija)": "Glinje (Občina|Braslovče, Sl…",
	} {
		if got := strings.Join(twoLines(heading, 14), "|"); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestLetterBarsAreInFilingOrder(t *testing.T) {
	for _, locale := range []string{"sl", "hr", "bs", "sr", "sr-Latn", "mk", "bg", "ru", "uk", "sq", "en"} {
		filing, err := analyzer.NewFiling(locale)
		if err != nil {
			t.Fatal(err)
		}
		letters := strings.Fields(alphabet(locale))
		for i := 1; i < len(letters); i++ {
			if bytes.Compare(filing.AppendKey(nil, letters[i-1]), filing.AppendKey(nil, letters[i])) >= 0 {
				t.Errorf("%s: %s does not file before %s", locale, letters[i-1], letters[i])
			}
		}
	}
}
