package link

import (
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/internal/likeness"
	"github.com/kazalka/kazalka/internal/link/internal/book"
)

// reason says why a heading was left, in the words of the report.
type reason string

const (
	notFound        reason = "not found"
	uncertain       reason = "no candidate is certain"
	notLinkable     reason = "the record is not one to link to"
	wrongUse        reason = "the record is not for this use"
	otherSystem     reason = "the record is of another subject system"
	otherDates      reason = "the record has other dates"
	otherIdentifier reason = "the record has another identifier"
	unborn          reason = "the book is older than the person"
	unknownLink     reason = "linked to an id that is not in the file"
	deletedLink     reason = "linked to a deleted record"
	splitLink       reason = "linked to a record that was split"
	strayLink       reason = "linked to a record with another heading"
	unwritable      reason = "the file cannot hold the authorized form"
)

const (
	// youngestAuthor is the least age at which anyone has a share in a book.
	youngestAuthor = 5
)

// mention is a heading in one book.
type mention struct {
	*book.Heading
	// year is the latest in which the book can have appeared, or 0.
	year int
}

// objection says why the heading cannot name the record, whatever their names.
func (m mention) objection(a *authority) reason {
	switch {
	case !m.isOfKind(a), a.Undifferentiated:
		return notLinkable
	case m.Subject && a.SubjectUse == comarc.NeverSubject, !m.Subject && a.SubjectUse == comarc.OnlySubject:
		return wrongUse
	case m.isOfOtherSystem(a):
		return otherSystem
	case m.hasOtherIdentifier(a):
		return otherIdentifier
	case m.hasOtherDates(a):
		return otherDates
	case m.predates(a):
		return unborn
	}
	return ""
}

// support ranks the namesakes to which there is no objection.
func (m mention) support(a *authority) (points int) {
	agree := func(ours, theirs comarc.Date) bool {
		return ours.Year != "" && !strings.Contains(ours.Year, "?") && ours.Year == theirs.Year
	}
	if agree(m.Birth, a.Birth) || agree(m.Death, a.Death) {
		points += 2
	}
	// An author belongs in the file of names, where a subject system has the same person.
	if m.System != "" && (m.System == systemOf(a) || strings.EqualFold(m.System, a.key.DB)) || !m.Subject && a.System == "" {
		points++
	}
	return points
}

func (m mention) isOfKind(a *authority) bool {
	_, subdivisions := book.Divide(a.AccessPoints[0])
	return a.Type == comarc.AuthorityRecord && slices.Contains(m.Entities, a.Entity) && (m.Subject || subdivisions == nil)
}

func (m mention) isOfOtherSystem(a *authority) bool {
	system := systemOf(a)
	return m.System != "" && system != "" && m.System != system && !strings.EqualFold(m.System, a.key.DB)
}

// systemOf also reads the code that MARC 21 has in 008.
func systemOf(a *authority) string {
	const position = 11
	if fixed := controlField(a.record, "008"); a.System == "" && len(fixed) > position {
		return map[byte]string{'a': "lc", 'b': "lcshac", 'c': "mesh", 'd': "nal", 'k': "cash", 'v': "rvm"}[fixed[position]]
	}
	return a.System
}

func controlField(r *comarc.Record, tag string) string {
	if i := slices.IndexFunc(r.Fields, func(f comarc.Field) bool { return f.Tag == tag }); i >= 0 {
		return r.Fields[i].Value
	}
	return ""
}

func hasIdentifier(a *authority, id comarc.Identifier) bool {
	compact := func(value string) string { return strings.ReplaceAll(value, " ", "") }
	return slices.ContainsFunc(a.Identifiers, func(own comarc.Identifier) bool {
		return own.Scheme == id.Scheme && strings.EqualFold(compact(own.Value), compact(id.Value))
	})
}

// hasOtherIdentifier goes by the systems that give an entity one number for good.
func (m mention) hasOtherIdentifier(a *authority) (other bool) {
	for _, id := range m.Identifiers {
		if hasIdentifier(a, id) {
			return false
		}
		other = other || slices.Contains([]string{"isni", "orcid", "researcher", "wikidata", "gnd", "idref"}, id.Scheme) &&
			slices.ContainsFunc(a.Identifiers, func(own comarc.Identifier) bool { return own.Scheme == id.Scheme })
	}
	return other
}

func (m mention) hasOtherDates(a *authority) bool {
	differ := func(d, e comarc.Date) bool {
		return precedes(d, e) || precedes(e, d) ||
			d.Day != 0 && e.Day != 0 && !d.Uncertain && !e.Uncertain && (d.Month != e.Month || d.Day != e.Day)
	}
	return differ(m.Birth, a.Birth) || differ(m.Death, a.Death) || precedes(m.Death, a.Birth) || precedes(a.Death, m.Birth)
}

// predates reports whether the book appeared before the person could have had to do with it.
func (m mention) predates(a *authority) bool {
	earliest, _, known := years(a.Birth)
	if !m.Subject {
		earliest += youngestAuthor
	}
	return known && a.Entity == comarc.Person && m.year != 0 && !m.OfCopy && m.year < earliest
}

// precedes reports whether d is certainly in an earlier year than e.
func precedes(d, e comarc.Date) bool {
	_, latest, knownD := years(d)
	earliest, _, knownE := years(e)
	return knownD && knownE && latest < earliest
}

// years are the first and last that a date can be in.
func years(d comarc.Date) (earliest, latest int, known bool) {
	if d.Year == "" || d.Year[0] > '2' && !d.BCE { // the latter is a slip in the record
		return 0, 0, false
	}
	span := likeness.NewDate(d)
	if earliest, latest = int(span.First), int(span.Last); d.Uncertain {
		earliest, latest = earliest-likeness.DoubtYears, latest+likeness.DoubtYears
	}
	return earliest, latest, true
}
