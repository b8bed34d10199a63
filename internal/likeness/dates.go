package likeness

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/kazalka/kazalka/comarc"
)

// DoubtYears is how far from the truth a date marked uncertain may lie.
const DoubtYears = 5

// What stands beside a name adds so much to the log-odds.
const (
	YearWeight       = 4.2
	IdentifierWeight = 14.0
	ConflictWeight   = -10.0
)

// Date is the years that a date may lie in; they are negative before the common era.
type Date struct {
	First, Last      int16
	Month, Day       uint8
	Known, Uncertain bool
}

// NewDate reads a record's date.
func NewDate(d comarc.Date) Date {
	first, err := strconv.Atoi(strings.ReplaceAll(d.Year, "?", "0"))
	if d.Year == "" || err != nil {
		return Date{}
	}
	last, _ := strconv.Atoi(strings.ReplaceAll(d.Year, "?", "9"))
	if d.BCE {
		first, last = -last, -first
	}
	return Date{int16(first), int16(last), uint8(d.Month), uint8(d.Day), true, d.Uncertain}
}

// Exact reports whether the year is known for certain.
func (d Date) Exact() bool { return d.Known && d.First == d.Last && !d.Uncertain }

// Gap is the number of years between two dates, and 0 if they may coincide.
func (d Date) Gap(other Date) int { return int(max(0, d.First-other.Last, other.First-d.Last)) }

func (d Date) String() string {
	text := strconv.Itoa(int(d.First))
	switch {
	case d.First != d.Last:
		text += "–" + strconv.Itoa(int(d.Last))
	case d.Day > 0:
		text = fmt.Sprintf("%s-%02d-%02d", text, d.Month, d.Day)
	case d.Month > 0:
		text = fmt.Sprintf("%s-%02d", text, d.Month)
	}
	if d.Uncertain {
		text += "?"
	}
	return text
}

// DateFit is how two dates agree.
type DateFit uint8

// The fits, from the worst that is known.
const (
	UnknownDate DateFit = iota
	OtherDate
	// SlippedDate is one digit or one year off, as a slip of the hand leaves it.
	SlippedDate
	PossibleDate
	SameYear
	SameDay
)

// Fit compares two dates.
func (d Date) Fit(other Date) DateFit {
	if !d.Known || !other.Known {
		return UnknownDate
	}
	gap, whole := d.Gap(other), d.Day > 0 && other.Day > 0
	switch {
	case (d.Uncertain || other.Uncertain) && gap <= DoubtYears, gap == 0 && (!d.Exact() || !other.Exact()):
		return PossibleDate
	case gap > 0 && (gap <= 2 || gap == 10 || gap == 100):
		return SlippedDate
	case gap > 0:
		return OtherDate
	case whole && d.Month == other.Month && d.Day == other.Day:
		return SameDay
	case whole && d.Month == other.Day && d.Day == other.Month:
		return PossibleDate
	case whole && (d.Month == other.Month || d.Day == other.Day):
		return SlippedDate
	case d.Month > 0 && other.Month > 0 && d.Month != other.Month:
		return OtherDate
	}
	return SameYear
}
