package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/internal/likeness"
)

func TestFittingLearnsWhichDifferenceIsTheLikelier(t *testing.T) {
	by := func(right bool, way likeness.Kind) choice {
		return choice{right: right, reasons: []likeness.Reason{{Kind: likeness.Surname, Amount: 8}, {Kind: way}}}
	}
	examples := slices.Repeat([]example{{by(false, likeness.ForenameForm), by(true, likeness.Clipping)}}, 50)
	fitted := fit(examples)
	if before, after := start().right(examples), fitted.right(examples); before != 0 || after != len(examples) {
		t.Errorf("%d right before and %d after", before, after)
	}
	if text := fitted.String(); !strings.Contains(text, "[person search]\nforename-form") || strings.Contains(text, "typo") {
		t.Errorf("the weights that moved are:\n%s", text)
	}
}
