package history

import (
	"fmt"
	"slices"
	"testing"

	"github.com/kazalka/kazalka/internal/testenv"
)

func TestDiff(t *testing.T) {
	const head = "000 ## $x1\n001 ## $an$bx$ca\n"
	for _, test := range []struct {
		before, after string
		want          []string
	}{
		{"200 #1 $aBor\n400 #1 $aA\n400 #1 $aB", "200 #1 $aBor\n400 #1 $aB\n400 #1 $aA", nil},
		{"200 #1 $aBor$bM.", "200 #1 $aBor$bMatej\n100 ## $ba", []string{"100 true [false]", "200 false [false true]", "200 true [false true]"}},
		{"200 #1 $aBor\n400 #1 $aA\n400 #1 $aA", "200 #1 $aBor\n400 #1 $aA", []string{"400 false [false]"}},
		{"200 #1 $aBor", "200 #0 $aBor", []string{"200 false [false]", "200 true [false]"}},
	} {
		var got []string
		for _, line := range Diff(testenv.Records(t, head+test.before)[0], testenv.Records(t, head+test.after)[0]) {
			got = append(got, fmt.Sprint(line.Tag, " ", line.Added, " ", line.Changed))
		}
		if !slices.Equal(got, test.want) {
			t.Errorf("%q to %q: got %q, want %q", test.before, test.after, got, test.want)
		}
	}
}
