package link

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/ingest"
	"github.com/kazalka/kazalka/internal/link/internal/book"
	"github.com/kazalka/kazalka/internal/testenv"
)

// Real headings, in either format, must reach a book of either format with all their words.
func TestRealHeadingsAreWrittenWhole(t *testing.T) {
	tags := map[comarc.Entity][2]string{
		comarc.Person: {"600 #1", "600 14"}, comarc.Corporate: {"601 02", "610 24"}, comarc.Family: {"602 ##", "600 34"},
		comarc.NameTitle: {"604 ## $tX", "600 14 $tX"}, comarc.Title: {"605 ##", "630 04"}, comarc.Topic: {"606 ##", "650 #4"},
		comarc.Place: {"607 ##", "651 #4"}, comarc.Form: {"608 ##", "655 #4"},
	}
	for _, name := range []string{"folio-5k-authority.mrc", "idref-abes-sample.xml", "bnf-linked-entities.xml", "koha-unimarc-auth.mrc"} {
		t.Run(name, func(t *testing.T) {
			file, err := os.Open(testenv.Shared(t, "samples", "authorities", name))
			must(t, err)
			defer file.Close()
			ix, err := index.Open(t.TempDir(), index.Options{Create: true})
			must(t, err)
			defer ix.Close()
			_, err = ingest.Import(t.Context(), ix, ingest.File{Reader: file}.Only(), ingest.Options{DB: "a"})
			must(t, err)

			var books strings.Builder
			var want []*comarc.Authority
			for stored, err := range ix.Records(t.Context(), "a") {
				must(t, err)
				a, err := comarc.Interpret(stored.Record)
				must(t, err)
				if tag, ok := tags[a.Entity]; ok && a.Status == comarc.Live && a.Type == comarc.AuthorityRecord {
					fmt.Fprintf(&books, "%s%s $aXyzzy $3%s\n\n%s%s $aXyzzy $0%[3]s\n\n", unimarcB("d2030    "), tag[0], a.ID, marc21B(2030), tag[1])
					want = append(want, a, a)
				}
			}
			got, _ := linked(t, Local(ix), Options{}, books.String())
			for i, r := range testenv.Records(t, got) {
				b, _ := book.Read(r)
				h := b.Headings[0]
				words := analyzer.Fold(h.Text + " " + strings.Join(h.Subdivisions, " "))
				if !slices.ContainsFunc(want[i].AccessPoints, func(p comarc.AccessPoint) bool {
					return p.Role == comarc.Preferred && analyzer.Fold(p.Text) == words
				}) {
					t.Errorf("%s became %q", want[i].Heading(), r.Fields[h.N])
				}
			}
			if again, s := linked(t, Local(ix), Options{}, got); again != got || s.Kept != len(want) {
				t.Errorf("a second run of %d: %+v", len(want), s)
			}
		})
	}
}
