package analyzer

import (
	"slices"
	"strings"
	"testing"
)

func sound(text string) Sound { return SoundOf(word(text)) }

func shareKey(a, b Sound) bool {
	return slices.ContainsFunc(a.Keys(), func(key string) bool { return slices.Contains(b.Keys(), key) })
}

func TestSpellingsOfOneNameSoundAlike(t *testing.T) {
	for _, spellings := range []string{
		"Čajkovski Tchaikovsky Tschaikowski Чайковский Czajkowski Csajkovszkij Chaĭkovskiĭ Čajkovskij",
		"Cvetajeva Tsvetaeva Zwetajewa Цветаева",
	} {
		names := strings.Fields(spellings)
		for i, a := range names {
			for _, b := range names[:i] {
				if !shareKey(sound(a), sound(b)) {
					t.Errorf("%s %q and %s %q share no key", a, sound(a).Keys(), b, sound(b).Keys())
				}
				if d := Distance(sound(a), sound(b)); d >= 1 {
					t.Errorf("%s and %s are %v apart", a, b, d)
				}
			}
		}
	}
}
