package subjects_test

import (
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/demo"
	"github.com/kazalka/kazalka/internal/subjects"
	"github.com/kazalka/kazalka/internal/testenv"
	"github.com/kazalka/kazalka/query"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newIndex(t testing.TB) *index.Index {
	t.Helper()
	ix, err := index.Open(t.TempDir(), index.Options{Create: true})
	must(t, err)
	t.Cleanup(func() { must(t, ix.Close()) })
	return ix
}

func put(t testing.TB, ix *index.Index, db string, records ...*comarc.Record) {
	t.Helper()
	must(t, ix.Update(t.Context(), func(tx *index.Tx) (err error) {
		for _, r := range records {
			err = errors.Join(err, tx.Put(db, r))
		}
		return err
	}))
}

func demoIndex(t testing.TB) *index.Index {
	t.Helper()
	ix := newIndex(t)
	for _, db := range demo.Databases() {
		put(t, ix, db.Name, testenv.Records(t, db.Text)...)
	}
	return ix
}

// topic makes a Slovene term's record, with more fields.
func topic(t testing.TB, id, heading string, fields ...string) *comarc.Record {
	t.Helper()
	return testenv.Records(t, "000 ## $x"+id+"\n001 ## $an$bx$cj\n100 ## $ba$cslv$gba\n250 ## $a"+heading+"\n"+strings.Join(fields, "\n"))[0]
}

func headings(t testing.TB, s *subjects.Suggester, text string) (all []string) {
	t.Helper()
	result, err := s.Suggest(t.Context(), subjects.Request{Text: text})
	must(t, err)
	for _, hit := range result.Hits {
		all = append(all, hit.Heading)
	}
	return all
}

func TestTermsOfAText(t *testing.T) {
	s := subjects.New(demoIndex(t))
	for _, c := range []struct{ why, text, first, never string }{
		{"a series", "O šolskih in splošnih knjižnicah", "Šolske knjižnice; Splošne knjižnice", "Nacionalne knjižnice"},
		{"a longer series", "šolske, splošne in nacionalne knjižnice", "Šolske knjižnice; Splošne knjižnice; Nacionalne knjižnice", ""},
		{"the longest term", "Vzreja lovskih psov", "Lovski psi", ""},
		{"no diacritics", "vzreja cebel", "Čebele", ""},
		{"a variant", "Uvod v živaloslovje", "Zoologija", ""},
		{"an adjective", "Čebelarski priročnik", "Čebelarstvo", ""},
		{"English", "A history of school libraries and the people who ran them", "Šolske knjižnice", ""},
		{"an English title", "Honey", "Med", ""},
		{"a preposition", "Razlike med sovami", "Sove", "Med"},
		{"its homonym", "Med in vino", "Med; Vino", ""},
		{"a shared stem", "Pesem o konju", "Konji", "Psi"},
		{"a qualifier", "Češnje: plodovi in njihova predelava", "Češnje (plodovi)", ""},
		{"a person", "Pisma Ivana Cankarja", "Cankar, Ivan, 1876-1918", ""},
		{"a reference record", "Kmetijske subvencije", "Kmetijstvo; Subvencije", "Kmetijske subvencije"},
		{"two sentences", "Vse je šolsko. Knjižnice so drugje.", "Knjižnice", "Šolske knjižnice"},
		{"a wrapped line", "Vodnik po šolskih\nknjižnicah", "Šolske knjižnice", ""},
		{"a proper name in lower case", "Knjiga o jamah in o tem, kaj je luna", "Jame", "Luna"},
	} {
		got, want := headings(t, s, c.text), strings.Split(c.first, "; ")
		if len(got) < len(want) || slices.ContainsFunc(want, func(h string) bool { return !slices.Contains(got[:len(want)], h) }) || slices.Contains(got, c.never) {
			t.Errorf("%s: %q gives %q; want first %q, and never %q", c.why, c.text, got, want, c.never)
		}
	}
}

func TestRanking(t *testing.T) {
	ix := newIndex(t)
	put(t, ix, "t", topic(t, "1", "Razvoj"), topic(t, "2", "Bobri"), topic(t, "3", "Vidre"), topic(t, "4", "Koža"),
		topic(t, "5", "Kune", "550 ## $36$5z$aDihurji"), topic(t, "6", "Dihurji"),
		topic(t, "7", "Jeleni", "450 ## $aRogači"), topic(t, "8", "Hrošči", "450 ## $aRogači"), topic(t, "9", "Lisice", "450 ## $aLisjaki"))
	s := subjects.New(ix)
	for _, c := range []struct{ why, text, first string }{
		{"an everyday word ranks low", "Razvoj bobrov", "Bobri"},
		{"how often", "Tu so bobri in vidre. Tam so vidre. Povsod so vidre.", "Vidre"},
		{"where", "Vidre" + strings.Repeat(" in tako dalje", 40) + " bobri", "Vidre"},
		{"neighbours", "Bobri, kune, vidre, dihurji", "Dihurji"},
		{"ambiguity", "Rogači in lisjaki", "Lisice"},
		{"diacritics, where the writer uses them", "Koza na paši. Bobri.", "Bobri"},
	} {
		if got := headings(t, s, c.text); len(got) == 0 || got[0] != c.first {
			t.Errorf("%s: got %q, want %q first", c.why, got, c.first)
		}
	}
}

func TestASuggestionExplainsItself(t *testing.T) {
	ix := newIndex(t)
	dogs := topic(t, "2", "Psi", "330 1# $aTudi mešanci.", "450 ## $aKužki", "550 ## $31$5g$aŽivali")
	dogs.Fields = append(dogs.Fields, comarc.HiddenLabel("Cucki", ""))
	put(t, ix, "t", topic(t, "1", "Živali"), dogs, topic(t, "3", "Hrti", "550 ## $32$5g$aPsi"))
	s := subjects.New(ix)

	result, err := s.Suggest(t.Context(), subjects.Request{Text: "Kužki in psi. O kužkih in kužkih."})
	must(t, err)
	got := result.Hits[0]
	if !slices.Equal(got.Words, []subjects.Wording{{"kužkih", 2}, {"Kužki", 1}, {"psi", 1}}) || got.ScopeNote != "Tudi mešanci." || got.See.From != "Kužki" ||
		!slices.Equal(got.Broader, []subjects.Link{{"1", "Živali"}}) || !slices.Equal(got.Narrower, []subjects.Link{{"3", "Hrti"}}) {
		t.Errorf("got %+v", got)
	}
	result, err = s.Suggest(t.Context(), subjects.Request{Text: "O cuckih"})
	must(t, err)
	if got := result.Hits[0]; got.Match.Text != "Psi" || got.See != nil {
		t.Errorf("a hidden label is shown: %+v", got)
	}
}

func TestChangesAreSeenAtOnce(t *testing.T) {
	ix := newIndex(t)
	s := subjects.New(ix)
	expect := func(want string) {
		t.Helper()
		if got := strings.Join(slices.Sorted(slices.Values(headings(t, s, "bobri, vidre"))), " "); got != want {
			t.Fatalf("got %q, want %q", got, want)
		}
	}
	expect("")
	put(t, ix, "t", topic(t, "1", "Bobri"), topic(t, "3", "Glodavci"))
	expect("Bobri")
	put(t, ix, "t", topic(t, "2", "Vidre"))
	expect("Bobri Vidre")
	must(t, ix.Update(t.Context(), func(tx *index.Tx) error { return tx.Delete(index.Key{DB: "t", ID: "2"}) }))
	expect("Bobri")
	put(t, ix, "t", testenv.Records(t, "000 ## $x1\n001 ## $ad$bx$cj$x3\n250 ## $aBobri")...)
	expect("Glodavci")
}

func TestBadRequestsNameTheirCause(t *testing.T) {
	s := subjects.New(newIndex(t))
	for cause, r := range map[query.Cause]subjects.Request{
		query.EmptyQuery:      {Text: " \n"},
		query.QueryTooLong:    {Text: strings.Repeat("a", subjects.MaxText+1)},
		query.BadParameter:    {Text: "\xe8ebele"},
		query.UnknownDatabase: {Text: "a", DB: "none"},
	} {
		_, err := s.Suggest(t.Context(), r)
		if bad, ok := errors.AsType[*query.Error](err); !ok || bad.Cause != cause {
			t.Errorf("got %v, want %s", err, cause)
		}
	}
}

func TestAnyTextGivesOrderedTermsFromItsOwnWords(t *testing.T) {
	s, ctx := subjects.New(demoIndex(t)), t.Context()
	pieces := rapid.SampledFrom(strings.Split("šolske|knjižnice|in|, |. |\n|Med|psi|lovski|the|of|libraries|17.|Cankar|Ivan|́|'|Кнjига|(|İ", "|"))
	rapid.Check(t, func(t *rapid.T) {
		text := "." + strings.Join(rapid.SliceOf(rapid.OneOf(pieces, pieces, rapid.StringMatching(`[^\x00]{0,4}`))).Draw(t, "pieces"), " ")
		result, err := s.Suggest(ctx, subjects.Request{Text: text})
		if err != nil || !slices.IsSortedFunc(result.Hits, func(a, b subjects.Suggestion) int { return b.Score - a.Score }) {
			t.Fatalf("%+v, %v", result, err)
		}
		for _, hit := range result.Hits {
			if len(hit.Words) == 0 || !strings.Contains(strings.Join(strings.Fields(text), " "), hit.Words[0].Text) {
				t.Fatalf("%s is said to come from %v", hit.Heading, hit.Words)
			}
		}
	})
}

func TestModelLabelledSloveneTexts(t *testing.T) {
	file, err := os.ReadFile("testdata/slovene.txt")
	must(t, err)
	s, entries := subjects.New(demoIndex(t)), strings.Split(string(file), "\n\n")[1:]
	var firstRight, found, labels, agreement float64
	for _, entry := range entries {
		line, text, _ := strings.Cut(entry, "\n")
		want, got := strings.Split(line, "; "), headings(t, s, text)
		got = got[:min(len(got), 5)]
		t.Logf("%q: %q", want, got)
		right := len(slices.DeleteFunc(slices.Clone(got), func(h string) bool { return !slices.Contains(want, h) }))
		if len(got) > 0 && slices.Contains(want, got[0]) {
			firstRight++
		}
		found, labels, agreement = found+float64(right), labels+float64(len(want)), agreement+2*float64(right)/float64(len(want)+len(got))
	}
	n := float64(len(entries))
	t.Logf("%.0f texts: the first term is right in %.0f; the first five hold %.0f of %.0f labels; agreement %.0f", n, firstRight, found, labels, 100*agreement/n)
	if firstRight < 0.8*n || found < 0.85*labels {
		t.Error("suggestions for Slovene texts have got worse")
	}
}
