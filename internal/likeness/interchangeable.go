package likeness

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
)

// Interchangeable reports whether two records' headings, of which this is the
// verdict, differ in nothing that may be meant to tell them apart: a number, a
// sign, a qualifier, a negation, or a mark or a capital that makes another word.
// Odds cannot say so, as folding has thrown most of these away.
func (v *Verdict) Interchangeable(a, b *Heading) bool {
	if v.Conflict {
		return false
	}
	if v.Model == PersonModel {
		return v.samePerson(a, b)
	}
	body := a.Entity == comarc.Corporate
	for i, p := range v.Pairs {
		x, y := &a.Tokens[p.A.First()], &b.Tokens[p.B.First()]
		switch {
		case p.Way == Script && p.amount == 0, p.Way == Numeral:
		case p.Way == Exact && (body || sameCase(a.Text[x.From:x.To], b.Text[y.From:y.To])):
		case !body || !x.IsName() || !y.IsName() || x.IsLiteral() || y.IsLiteral():
			return false
		case p.Way != Translation && p.Way != Acronym && p.Way != Abbreviation && p.Way != Spacing:
			return false
		case p.Way == Acronym && (p.A == a.Where((*Token).IsName) || p.B == b.Where((*Token).IsName)):
			return false // two bodies in one town may well have the same initials
		}
		if !body && (x.Part != y.Part || i > 0 && p.B < v.Pairs[i-1].B) {
			return false
		}
	}
	x, y := a.signs(v.FreeB != 0 && body), b.signs(v.FreeA != 0 && body)
	if !body {
		return v.FreeA|v.FreeB == 0 && x == y
	}
	return x == y && v.sameBody(a, b)
}

// sameBody allows one name a legal form, small words or its own acronym.
func (v *Verdict) sameBody(a, b *Heading) bool {
	sides := [2]side{{Heading: a, free: v.FreeA}, {Heading: b, free: v.FreeB}}
	for n := range sides {
		s, other := &sides[n], &sides[1-n]
		for i := range (s.free &^ s.legalForms() &^ s.echoes(s.free, other, other.all())).All {
			t := &s.Tokens[i]
			if !t.IsName() || t.IsLiteral() || t.Class()&analyzer.Negation != 0 || s.number(i, BodyModel) != 0 || t.Letter && t.Is(Capitals) {
				return false
			}
		}
	}
	return v.OnlyA|v.OnlyB == 0 && (sides[0].legalForms() == 0 || sides[1].legalForms() == 0)
}

// samePerson allows a name to have lost its diacritics, and a date or a forename to be missing.
func (v *Verdict) samePerson(a, b *Heading) bool {
	for _, p := range v.Pairs {
		x, y := &a.Tokens[p.A.First()], &b.Tokens[p.B.First()]
		if p.Way == Diacritics && !isASCII(x.Written) && !isASCII(y.Written) || !x.IsName() && !y.IsName() && p.Way > Script && p.Way != Numeral {
			return false
		}
		if negates(x.Word, y.Word) || x.IsName() && x.IsLiteral() && a.signs(false) != b.signs(false) {
			return false
		}
	}
	sides := [2]side{{Heading: a, free: v.FreeA}, {Heading: b, free: v.FreeB}}
	for n, s := range sides {
		for i := range s.free.All {
			t := &s.Tokens[i]
			added := t.Part > comarc.Forenames && t.Part != comarc.NonSorting || t.Part == comarc.EntryElement && strings.HasSuffix(s.Text[:t.From], "(")
			denies := t.Class()&analyzer.Negation != 0 && !t.Is(Capitalized) && t.Class()&analyzer.Particle == 0 ||
				sides[1-n].Where(func(u *Token) bool { return negates(t.Word, u.Word) })&sides[1-n].free != 0
			if added || denies || t.IsLiteral() || t.Class()&generations != 0 || s.number(i, PersonModel) != 0 {
				return false
			}
		}
	}
	x, y := digitRuns(a.Text), digitRuns(b.Text)
	within := func(some, all []string) bool {
		return !slices.ContainsFunc(some, func(run string) bool { return !slices.Contains(all, run) })
	}
	return (within(x, y) || within(y, x)) && symbols(a.Text) == symbols(b.Text)
}

func digitRuns(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsDigit(r) })
}

func isASCII(text string) bool { return utf8.RuneCountInString(text) == len(text) }

// sameCase leaves out the first letter, whose case is a matter of style: pH is not PH.
func sameCase(x, y string) bool {
	_, first := utf8.DecodeRuneInString(x)
	return len(x) == len(y) && x[first:] == y[first:]
}

// separators part words, and say nothing themselves.
const separators = " \u00a0.,;:()[]\"“”„‟«»-‐‑–—"

func symbols(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) || strings.ContainsRune(separators+"'’‘ʼ?", r) {
			return -1
		}
		return r
	}, text)
}

// signs returns what stands between the words and may mean something, as in Rh-,
// -1, 1.5 and 50 %. An ampersand may be left out, where the other heading spells it.
func (h *Heading) signs(spelled bool) string {
	var signs strings.Builder
	isDigit := func(at int) bool { return 0 <= at && at < len(h.Text) && '0' <= h.Text[at] && h.Text[at] <= '9' }
	for i, from := 0, 0; i <= len(h.Tokens); i++ {
		to := len(h.Text)
		if i < len(h.Tokens) {
			to = int(h.Tokens[i].From)
		}
		gap := h.Text[from:to]
		switch alone := len(gap) == 1 && 0 < i && i < len(h.Tokens); {
		case isDigit(from-1) && isDigit(to) && !strings.Contains(gap, " "):
			signs.WriteString(strings.ReplaceAll(gap, "–", "-"))
		case !alone && (i > 0 && strings.HasPrefix(gap, "-") || isDigit(to) && (strings.HasSuffix(gap, "-") || strings.HasSuffix(gap, " ."))):
			signs.WriteByte('-')
		}
		for _, r := range gap {
			if !strings.ContainsRune(separators, r) && (r != '&' || !spelled) {
				signs.WriteRune(r)
			}
		}
		if i < len(h.Tokens) {
			from = int(h.Tokens[i].To)
		}
	}
	return signs.String()
}
