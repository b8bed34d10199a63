package phonetic

import (
	"os"
	"strings"
	"testing"
)

func TestCostsAreWrittenAsTheyAreRead(t *testing.T) {
	text, err := os.ReadFile("../../sound_costs.txt")
	if err != nil {
		t.Fatal(err)
	}
	costs, err := ReadCosts(string(text))
	if err != nil || !strings.HasSuffix(string(text), costs.String()) {
		t.Errorf("%v; written:\n%v", err, costs)
	}
}

func TestBadCostsAreRefusedWithTheirLine(t *testing.T) {
	for _, line := range []string{"drop", "drop a 1 2", "drop Q 1 2 3 4 5 6 7 8 9", "swap a Q:3", "swap a e:128", "swap a e", "swap a 3", "add a e:3"} {
		if _, err := ReadCosts("# costs\n" + line); err == nil || !strings.Contains(err.Error(), line) {
			t.Errorf("%s: %v", line, err)
		}
	}
}

func TestPhonesMatchTheirConstants(t *testing.T) {
	if len(Names) >= Limit-1 || Names[vowels] != "j" {
		t.Errorf("%d phones, of which the first consonant is %s", len(Names), Names[vowels])
	}
}
