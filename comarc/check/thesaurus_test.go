package check_test

import (
	"strings"
	"testing"

	"github.com/kazalka/kazalka/comarc/check"
)

func TestAdvice(t *testing.T) {
	advice := func(records ...string) (got string) {
		var file check.File
		for _, fields := range records {
			file.Add(record(t, "000 ## $x"+strings.Replace(fields, " ", " | 001 ## $an | ", 1)))
		}
		for _, f := range file.Advice() {
			got += f.String() + " " + f.OtherID + "\n"
		}
		return got
	}
	const want = `record 3: 550: "A" is both broader than "C" and related to it [broader-and-related] 1
record 3: 450: the variant "v" also stands under "B", record 2 [shared-variant] 2
record 5: 250: "E" has no broader, narrower or related term [no-links] 
`
	if got := advice(
		"1 250 ## $aA | 550 ## $33$5z$aC",
		"2 250 ## $aB | 550 ## $31$5g$aA | 450 ## $aV | 450 ## $aV | 450 ## $2lc$aX",
		"3 250 ## $aC | 550 ## $32$5g$aB | 550 ## $31$5z$aA | 450 ## $av | 450 ## $2lc$aX | 550 ## $5z$aD",
		"4 250 ## $aD",
		"5 250 ## $aE",
		"6 200 #1 $aNovak$bJan | 400 #1 $aNovak$bJ.",
		"7 200 #1 $aNovak$bJure | 400 #1 $aNovak$bJ.",
	); got != want {
		t.Errorf("got:\n%swant:\n%s", got, want)
	}
	if got := advice("1 250 ## $aA", "2 250 ## $aB"); got != "" {
		t.Errorf("a plain list of terms gets advice:\n%s", got)
	}
}
