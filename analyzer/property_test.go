package analyzer

import (
	"bytes"
	"flag"
	"os"
	"slices"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"
	"golang.org/x/text/unicode/norm"
	"pgregory.net/rapid"
)

// TestMain fixes rapid's seed, which -rapid.seed still overrides.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "500"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

func textOf(letters string, shortest, longest int) *rapid.Generator[string] {
	return rapid.StringOfN(rapid.RuneFrom([]rune(letters)), shortest, longest, -1)
}

var (
	latinName    = textOf("aeiouyabcdefghijklmnopqrstuvwxzčćđšžäöüéáłß", 1, 12)
	cyrillicName = textOf("абвгдеёжзийклмнопрстуфхцчшщъыэюяђјљњћџѓќѕєії", 1, 12)
	anyName      = rapid.OneOf(latinName, cyrillicName)
	anyText      = rapid.OneOf(
		rapid.String(),
		rapid.Map(rapid.SliceOf(rapid.Byte()), func(b []byte) string { return string(b) }),
		textOf("aAcCoOlLjJİıßđĐčČаАсСоОьъйЁєοΟυς19 +#-,'’ʹ\u0301\u030c\u0308\u00ad\u200b\ufe20\u0098ﬁǅ²村", 0, 60),
		rapid.StringOf(rapid.RuneFrom(nil, unicode.Latin, unicode.Cyrillic, unicode.Greek, unicode.Mn)),
	)
)

func foldings(text string) (terms []string) {
	for _, w := range Words(text) {
		terms = append(terms, w.Written, w.Folded, w.Alt, w.Elided)
	}
	return terms
}

func TestWordsLieInOrderAndStandAlone(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text, end := anyText.Draw(t, "text"), 0
		for _, w := range Words(text) {
			if w.Start < end || w.End <= w.Start || w.Folded == "" || w.Alt == w.Folded || strings.Contains(w.Folded, " ") {
				t.Fatalf("%+v after byte %d", w, end)
			}
			if alone := foldings(text[w.Start:w.End]); !slices.Equal(alone, []string{w.Written, w.Folded, w.Alt, w.Elided}) {
				t.Fatalf("%+v is %q on its own", w, alone)
			}
			end = w.End
		}
	})
}

func TestFoldingIgnoresNormalForm(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := anyText.Draw(t, "text")
		if composed, decomposed := Fold(norm.NFC.String(text)), Fold(norm.NFD.String(text)); composed != decomposed {
			t.Fatalf("%q and %q", composed, decomposed)
		}
	})
}

func TestFoldingIgnoresCaseAndInvisibleCharacters(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		name := anyName.Draw(t, "name")
		hidden := rapid.SampledFrom([]string{"", "\u00ad", "\u200d", "\ufeff", "\ufe20", "\u009c"}).Draw(t, "hidden")
		other := strings.Join(strings.Split(norm.NFD.String(strings.ToUpper(name)), ""), hidden)
		if !slices.Equal(foldings(name), foldings(other)) {
			t.Fatalf("%q and %q", foldings(name), foldings(other))
		}
	})
}

func TestFoldingANameTwiceChangesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		folded := Fold(anyName.Draw(t, "name"))
		if !isPlainLetters(folded) || Fold(folded) != folded {
			t.Fatalf("%q, then %q", folded, Fold(folded))
		}
	})
}

func TestAnyWordHasASoundFormsAndAStem(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for _, w := range Words(rapid.OneOf(anyText, anyName).Draw(t, "text")) {
			keys := SoundOf(w).Keys()
			if len(keys) < 1 || len(keys) > mostKeys || slices.Contains(keys, "") || Stem(w) == "" {
				t.Fatalf("%q has keys %q and stem %q", w.Written, keys, Stem(w))
			}
			seen, cheapest := map[string]bool{w.Folded: true}, float32(0)
			for _, f := range Inflections(w) {
				if seen[f.Folded] || f.Cost < cheapest || f.Cost > 1 {
					t.Fatalf("%q has forms %v", w.Written, Inflections(w))
				}
				seen[f.Folded], cheapest = true, f.Cost
			}
		}
	})
}

func TestDistanceIsSymmetricAndMatcherAgrees(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		common := anyName.Draw(t, "common")
		a, b := sound(common+anyName.Draw(t, "a")), sound(common+anyName.Draw(t, "b"))
		d := Distance(a, b)
		if d != Distance(b, a) || (d == 0) != (a == b) {
			t.Fatalf("%v one way, %v the other", d, Distance(b, a))
		}
		for _, limit := range []float32{d, d - 0.001, rapid.Float32Range(0, 5).Draw(t, "limit")} {
			if got, ok := NewMatcher(a).Distance(b, limit); ok != (d <= limit) || ok && got != d {
				t.Fatalf("distance %v, but %v, %v within %v", d, got, ok, limit)
			}
		}
	})
}

func TestNearKeysAreThoseOneEditAway(t *testing.T) {
	key := rapid.StringMatching("[a" + skeletonLetters + "][bks]{0,3}")
	rapid.Check(t, func(t *rapid.T) {
		a, b := key.Draw(t, "a"), key.Draw(t, "b")
		near := NearKeys(a)
		if slices.Contains(near, b) != (Typos(a, b, 1) == 1) || len(slices.Compact(slices.Sorted(slices.Values(near)))) != len(near) {
			t.Fatalf("near keys %q", near)
		}
	})
}

func TestTyposCountsNoMoreThanTheSlipsMade(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		name := textOf("abč", 4, 60).Draw(t, "name")
		typed, slips := []rune(name), rapid.IntRange(0, 3).Draw(t, "slips")
		for range slips {
			at := rapid.IntRange(0, len(typed)-1).Draw(t, "at")
			typed = slices.Replace(typed, at, at+1, []rune(rapid.SampledFrom([]string{"", "x", "x" + string(typed[at])}).Draw(t, "slip"))...)
		}
		got, limit := Typos(name, string(typed), 9), rapid.IntRange(0, 3).Draw(t, "limit")
		if got > slips || got < strings.Count(string(typed), "x") || Typos(string(typed), name, limit) != min(got, limit+1) {
			t.Fatalf("%d typos in %q", got, string(typed))
		}
	})
}

func TestFilingAgreesWithCollation(t *testing.T) {
	for locale, letters := range map[string]string{
		"sl": "abcčćdđeéjlnsšzžüß", "hr": "acčćdđjlnsšzž", "sq": "acçdeëghjlnrstxz", "cs": "acčhirřsš",
		"sr": "адђејлљнњтћчџш", "mk": "агѓзѕјкќтџ", "bg": "аийшщъьюя", "ru": "аеёийыьэя", "uk": "агґеєиіїйья",
	} {
		f, collator := filing(t, locale), collate.New(language.Make(locale), collate.Loose)
		rapid.Check(t, func(t *rapid.T) {
			a, b := textOf(letters, 1, 4).Draw(t, "a"), textOf(letters, 1, 4).Draw(t, "b")
			if got, want := bytes.Compare(f.AppendKey(nil, a), f.AppendKey(nil, b)), collator.CompareString(a, b); got != want {
				t.Fatalf("%s: keys compare as %d, x/text says %d", locale, got, want)
			}
		})
	}
}

func TestFilingKeysLeaveLowBytesToTheCaller(t *testing.T) {
	for _, locale := range []string{"sl", "sr"} {
		f := filing(t, locale)
		rapid.Check(t, func(t *rapid.T) {
			key := f.AppendKey([]byte{0}, anyText.Draw(t, "text"))
			if key[0] != 0 || slices.ContainsFunc(key[1:], func(b byte) bool { return b < wordBreak }) {
				t.Fatalf("key %x", key)
			}
		})
	}
}
