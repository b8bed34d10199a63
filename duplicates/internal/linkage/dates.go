package linkage

import (
	"math"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates/internal/evidence"
	"github.com/kazalka/kazalka/internal/likeness"
)

const longestLife = 115

// dateKinds words the evidence from one of the two dates.
type dateKinds struct{ same, near, other evidence.Kind }

func (w *sum) dates(a, b *profile) {
	born := dateKinds{evidence.Birth, evidence.NearBirth, evidence.OtherBirth}
	died := dateKinds{evidence.Death, evidence.NearDeath, evidence.OtherDeath}
	if a.entity != comarc.Person {
		born = dateKinds{evidence.Date, evidence.Date, evidence.OtherDate}
		died = born
	}
	birth, death := a.birth.Fit(b.birth), a.death.Fit(b.death)
	// A slip in one date is believed only when the other vouches for it.
	w.date(a.birth, b.birth, born, likeness.YearWeight, death >= likeness.SameYear && a.entity == comarc.Person)
	if birth >= likeness.SameYear {
		w.date(a.death, b.death, died, secondYearWeight, a.entity == comarc.Person)
	} else {
		w.date(a.death, b.death, died, likeness.YearWeight, false)
	}
	if a.entity != comarc.Person || birth != likeness.UnknownDate || death != likeness.UnknownDate {
		return
	}
	if !oneLife(a.birth, b.death) {
		w.conflict(evidence.Lifespan, w.text(a.birth), w.text(b.death))
	} else if !oneLife(b.birth, a.death) {
		w.conflict(evidence.Lifespan, w.text(a.death), w.text(b.birth))
	}
}

func (w *sum) date(a, b likeness.Date, kinds dateKinds, weight float64, vouched bool) {
	switch fit := a.Fit(b); {
	case fit == likeness.UnknownDate:
	case fit == likeness.SameDay:
		w.corroborated = true
		w.add(kinds.same, weight+dayWeight, w.text(a), w.text(b))
	case fit == likeness.SameYear:
		w.corroborated = true
		a.Month, a.Day, b.Month, b.Day = 0, 0, 0, 0
		w.add(kinds.same, weight, w.text(a), w.text(b))
	case fit == likeness.PossibleDate:
		years := 1 + int(max(a.Last-a.First, b.Last-b.First, 1)) + 2*a.Gap(b)
		w.add(kinds.near, max(0, weight-math.Log(float64(years))), w.text(a), w.text(b))
	case fit == likeness.SlippedDate && vouched:
		w.doubtful = true
		w.add(kinds.near, nearDateWeight, w.text(a), w.text(b))
	default:
		w.conflict(kinds.other, w.text(a), w.text(b))
	}
}

func (w *sum) text(d likeness.Date) string {
	if w.depth != explained {
		return ""
	}
	return d.String()
}

func oneLife(birth, death likeness.Date) bool {
	return !birth.Known || !death.Known || death.Last > birth.First && death.First-birth.Last <= longestLife
}
