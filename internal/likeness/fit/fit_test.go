package fit_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/internal/likeness"
	"github.com/kazalka/kazalka/internal/likeness/fit"
)

func by(right bool, way likeness.Kind) fit.Choice {
	return fit.Choice{Right: right, Reasons: []likeness.Reason{{Kind: likeness.Surname, Amount: 8}, {Kind: way}}}
}

func unconstrained(fit.Tables) {}

func TestFittingLearnsWhichDifferenceIsTheLikelier(t *testing.T) {
	wrong, right := by(false, likeness.ForenameForm), by(true, likeness.Clipping)
	start := fit.Tables{*likeness.General}
	fitted := start.Fit(slices.Repeat([][]fit.Choice{{wrong, right}}, 50), unconstrained)
	if start.Odds(right) >= start.Odds(wrong) || fitted.Odds(right) <= fitted.Odds(wrong) {
		t.Errorf("the right choice leads by %v before and %v after", start.Odds(right)-start.Odds(wrong), fitted.Odds(right)-fitted.Odds(wrong))
	}
	if text := fit.Section("person", fitted[0], start[0]); !strings.HasPrefix(text, "[person]\nforename-form") || strings.Contains(text, "typo") {
		t.Errorf("the weights that moved are:\n%s", text)
	}
}

func TestLoneChoicesGetTheOddsOfTheirLabels(t *testing.T) {
	right, wrong := []fit.Choice{by(true, likeness.Clipping)}, []fit.Choice{by(false, likeness.Clipping)}
	fitted := fit.Tables{*likeness.General}.Fit(slices.Repeat([][]fit.Choice{right, wrong}, 200), unconstrained)
	if odds := fitted.Odds(right[0]); odds < -0.1 || odds > 0.1 {
		t.Errorf("what is right half of the time has log-odds %v", odds)
	}
}

func TestADifferenceNeverCountsInFavour(t *testing.T) {
	examples := slices.Repeat([][]fit.Choice{{by(false, likeness.Exact), by(true, likeness.Spacing)}}, 200)
	if weight := (fit.Tables{*likeness.General}).Fit(examples, unconstrained)[0][likeness.Spacing]; weight.Base != 0 {
		t.Errorf("spacing weighs %v", weight)
	}
}
