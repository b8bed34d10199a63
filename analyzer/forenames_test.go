package analyzer

import (
	"slices"
	"testing"
)

func TestForenames(t *testing.T) {
	for _, c := range []struct {
		a, b string
		same bool
	}{
		{"janez", "johann", true}, {"janez", "ivan", true}, {"robert", "bob", true}, {"joze", "giuseppe", true},
		{"bill", "uiljam", true}, {"tone", "antuan", true}, {"ted", "edward", true}, {"ted", "theodore", true},
		{"edward", "theodore", false}, {"ivan", "ivana", false}, {"janez", "janez", false}, {"novak", "janez", false},
	} {
		if slices.Contains(Forenames(c.a), c.b) != c.same || slices.Contains(Forenames(c.b), c.a) != c.same {
			t.Errorf("%s and %s: want %v", c.a, c.b, c.same)
		}
	}
}
