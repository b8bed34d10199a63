package comarc

import "strings"

// Interpret says what a record means. It refuses only what cannot be used at
// all, with [ErrBibliographic], [ErrNoID] or [ErrNoHeading]; breaches of the
// format's rules are for package check to find.
func Interpret(r *Record) (*Authority, error) {
	format := r.Format()
	id, err := identify(r, format)
	if err != nil {
		return nil, err
	}
	a := &Authority{ID: id, Format: format, Type: AuthorityRecord}
	a.Status, a.Successors = statusOf(r, format)

	if format == MARC21 {
		a.readMARC21(r)
	} else {
		a.readUNIMARC(r)
	}
	a.readAccessPoints(r)
	a.readNotes(r)
	if len(a.AccessPoints) > 0 {
		a.Entity = a.AccessPoints[0].Entity
		a.readHeadingDates()
		a.readHiddenLabels(r)
	}
	return a, nil
}

func (a *Authority) readAccessPoints(r *Record) {
	if a.Status != Live && headingIndex(r, a.Format) < 0 {
		return // a tracing must not pass for the heading
	}
	points, subfields := 0, 0
	for i := range r.Fields {
		if f := &r.Fields[i]; roleOf(f.Tag, a.Format) != "" {
			points++
			subfields += min(len(f.Subfields), 4)
		}
	}
	a.AccessPoints = make([]AccessPoint, 0, points)
	c := composer{text: make([]byte, 0, 96), parts: make([]Part, 0, subfields+1)}

	for _, preferred := range [...]bool{true, false} {
		for i := range r.Fields {
			f := &r.Fields[i]
			role := roleOf(f.Tag, a.Format)
			switch {
			case (role == Preferred) != preferred:
			case a.Format == MARC21:
				a.addMARC21AccessPoint(&c, r, *f, role)
			case role != "":
				if p := a.addAccessPoint(&c, *f, role); p != nil {
					a.readControlSubfields(p, *f)
				}
			}
		}
	}
	for _, p := range a.AccessPoints {
		// A related term's number identifies that term, and not this one.
		if p.SystemID != "" && p.Role != Related {
			a.addIdentifier(p.Tag, p.System, p.SystemID)
		}
	}
}

// addAccessPoint appends the field's access point and returns it, or nil if it has no text.
func (a *Authority) addAccessPoint(c *composer, f Field, role Role) *AccessPoint {
	k := kindOf(f.Tag, a.Format)
	text, parts := c.compose(f, k)
	if text == "" {
		return nil
	}
	a.AccessPoints = append(a.AccessPoints, AccessPoint{Role: role, Tag: f.Tag, Entity: k.entity, Text: text, Parts: parts})
	return &a.AccessPoints[len(a.AccessPoints)-1]
}

// readHeadingDates takes from a person's heading what the coded fields left open.
func (a *Authority) readHeadingDates() {
	if a.Entity != Person {
		return
	}
	heading := &a.AccessPoints[0]
	for _, part := range heading.Parts {
		if part.Kind == Dates {
			birth, death := parseLifeDates(heading.Text[part.Start:part.End])
			a.Birth, a.Death = a.Birth.completedBy(birth), a.Death.completedBy(death)
			return
		}
	}
}

// appendCodes adds the field's values of one subfield, as codes.
func appendCodes(list []string, f *Field, subfield rune) []string {
	for _, s := range f.Subfields {
		if s.Code != subfield {
			continue
		}
		// Only x's say that the value is unknown.
		if c := code(s.Value); strings.Trim(c, "x") != "" {
			list = append(list, c)
		}
	}
	return list
}
