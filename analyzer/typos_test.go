package analyzer

import "testing"

func TestTypos(t *testing.T) {
	for _, c := range []struct {
		a, b        string
		limit, want int
	}{
		{"novak", "novak", 0, 0},
		{"novak", "nowak", 2, 1},
		{"novak", "nvoak", 2, 1},
		{"novak", "novk", 2, 1},
		{"novak", "onvka", 2, 2},
		{"novak", "kovac", 1, 2},
		{"novak", "", 9, 5},
		{"novak", "zupancic", 2, 3},
		{"村上", "村山", 2, 1},
	} {
		if got := Typos(c.a, c.b, c.limit); got != c.want {
			t.Errorf("Typos(%q, %q, %d) = %d, want %d", c.a, c.b, c.limit, got, c.want)
		}
	}
}

func BenchmarkTypos(b *testing.B) {
	for b.Loop() {
		Typos("preseren", "pseresen", 2)
	}
}
