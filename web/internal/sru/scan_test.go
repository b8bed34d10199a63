package sru_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/internal/testenv"
	"github.com/kazalka/kazalka/web/internal/webtest"
)

func TestScanListsEachTermOnce(t *testing.T) {
	got := get(t, serve(t), scanPath(`bath.personalName=""`)).Terms
	want := []term{
		{"Bor, Matej, 1913-1993", 1, "Bor, Matej, 1913-1993", "first"},
		{"Borko, Božidar", 1, "Borko, Božidar", ""},
		{"Čajkovski, Peter Iljič", 1, "Čajkovski, Peter Iljič", ""},
		{"Novak, Janez", 2, "Novak, Janez", ""},
		{"Pavšič, Vladimir", 1, "Pavšič, Vladimir > Bor, Matej, 1913-1993", "last"},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

// The namesakes in the middle fill more than one page of the alphabetical list.
func TestScanPositions(t *testing.T) {
	var text strings.Builder
	for i, name := range slices.Concat([]string{"Ajda", "Bukev"}, slices.Repeat([]string{"Cer"}, 130), []string{"Dob", "Gaber"}) {
		fmt.Fprintf(&text, "000 ## $x%d\n001 ## $an$bx$cj\n250 ## $a%s\n\n", i, name)
	}
	s := webtest.New(t, testenv.Records(t, text.String())...)
	for _, c := range []struct {
		from     string
		position int
		want     string
	}{
		{"cer", 0, "Dob Gaber"},
		{"cer", 1, "Cer Dob"},
		{"cer", 2, "Bukev Cer"},
		{"cer", 3, "Ajda Bukev"},
		{"dob", 3, "Bukev Cer"},
		{"c", 0, "Cer Dob"},
		{"ajda", 2, "Ajda"},
		{"ajda", 3, ""},
		{"z", 0, ""},
		{"z", 1, ""},
		{"z", 2, "Gaber"},
	} {
		r := get(t, s, scanPath("dc.subject="+c.from)+fmt.Sprintf("&maximumTerms=2&responsePosition=%d", c.position))
		var got []string
		for _, term := range r.Terms {
			got = append(got, term.Value)
		}
		if strings.Join(got, " ") != c.want || r.Diagnostic.URI != "" {
			t.Errorf("%s at %d: %q %s, want %q", c.from, c.position, got, r.Diagnostic.URI, c.want)
		}
	}
}
