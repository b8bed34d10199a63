package linkage

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates/internal/evidence"
)

const (
	longestLife = 115
	// doubtYears is how far from the truth a date marked uncertain may lie.
	doubtYears = 5
)

// date is the years that a date may lie in; they are negative before the common era.
type date struct {
	first, last      int16
	month, day       uint8
	known, uncertain bool
}

func newDate(d comarc.Date) date {
	first, err := strconv.Atoi(strings.ReplaceAll(d.Year, "?", "0"))
	if d.Year == "" || err != nil {
		return date{}
	}
	last, _ := strconv.Atoi(strings.ReplaceAll(d.Year, "?", "9"))
	if d.BCE {
		first, last = -last, -first
	}
	return date{int16(first), int16(last), uint8(d.Month), uint8(d.Day), true, d.Uncertain}
}

func (d date) exact() bool { return d.known && d.first == d.last && !d.uncertain }

// gap is the number of years between two dates, and 0 if they may coincide.
func (d date) gap(other date) int { return int(max(0, d.first-other.last, other.first-d.last)) }

func (d date) String() string {
	text := strconv.Itoa(int(d.first))
	switch {
	case d.first != d.last:
		text += "–" + strconv.Itoa(int(d.last))
	case d.day > 0:
		text = fmt.Sprintf("%s-%02d-%02d", text, d.month, d.day)
	case d.month > 0:
		text = fmt.Sprintf("%s-%02d", text, d.month)
	}
	if d.uncertain {
		text += "?"
	}
	return text
}

// dateFit is how two dates agree.
type dateFit uint8

const (
	unknownDate dateFit = iota
	otherDate
	// slippedDate is one digit or one year off, as a slip of the hand leaves it.
	slippedDate
	possibleDate
	sameYear
	sameDay
)

func (d date) fit(other date) dateFit {
	if !d.known || !other.known {
		return unknownDate
	}
	gap, whole := d.gap(other), d.day > 0 && other.day > 0
	switch {
	case (d.uncertain || other.uncertain) && gap <= doubtYears, gap == 0 && (!d.exact() || !other.exact()):
		return possibleDate
	case gap > 0 && (gap <= 2 || gap == 10 || gap == 100):
		return slippedDate
	case gap > 0:
		return otherDate
	case whole && d.month == other.month && d.day == other.day:
		return sameDay
	case whole && d.month == other.day && d.day == other.month:
		return possibleDate
	case whole && (d.month == other.month || d.day == other.day):
		return slippedDate
	case d.month > 0 && other.month > 0 && d.month != other.month:
		return otherDate
	}
	return sameYear
}

// dateKinds words the evidence from one of the two dates.
type dateKinds struct{ same, near, other evidence.Kind }

func (w *sum) dates(a, b *profile) {
	born := dateKinds{evidence.Birth, evidence.NearBirth, evidence.OtherBirth}
	died := dateKinds{evidence.Death, evidence.NearDeath, evidence.OtherDeath}
	if a.entity != comarc.Person {
		born = dateKinds{evidence.Date, evidence.Date, evidence.OtherDate}
		died = born
	}
	birth, death := a.birth.fit(b.birth), a.death.fit(b.death)
	// A slip in one date is believed only when the other vouches for it.
	w.date(a.birth, b.birth, born, yearWeight, death >= sameYear && a.entity == comarc.Person)
	if birth >= sameYear {
		w.date(a.death, b.death, died, secondYearWeight, a.entity == comarc.Person)
	} else {
		w.date(a.death, b.death, died, yearWeight, false)
	}
	if a.entity != comarc.Person || birth != unknownDate || death != unknownDate {
		return
	}
	if !oneLife(a.birth, b.death) {
		w.conflict(evidence.Lifespan, w.text(a.birth), w.text(b.death))
	} else if !oneLife(b.birth, a.death) {
		w.conflict(evidence.Lifespan, w.text(a.death), w.text(b.birth))
	}
}

func (w *sum) date(a, b date, kinds dateKinds, weight float64, vouched bool) {
	switch fit := a.fit(b); {
	case fit == unknownDate:
	case fit == sameDay:
		w.corroborated = true
		w.add(kinds.same, weight+dayWeight, w.text(a), w.text(b))
	case fit == sameYear:
		w.corroborated = true
		a.month, a.day, b.month, b.day = 0, 0, 0, 0
		w.add(kinds.same, weight, w.text(a), w.text(b))
	case fit == possibleDate:
		years := 1 + int(max(a.last-a.first, b.last-b.first, 1)) + 2*a.gap(b)
		w.add(kinds.near, max(0, weight-math.Log(float64(years))), w.text(a), w.text(b))
	case fit == slippedDate && vouched:
		w.doubtful = true
		w.add(kinds.near, nearDateWeight, w.text(a), w.text(b))
	default:
		w.conflict(kinds.other, w.text(a), w.text(b))
	}
}

func (w *sum) text(d date) string {
	if w.depth != explained {
		return ""
	}
	return d.String()
}

func oneLife(birth, death date) bool {
	return !birth.known || !death.known || death.last > birth.first && death.first-birth.last <= longestLife
}
