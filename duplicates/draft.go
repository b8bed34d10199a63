package duplicates

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/query"
)

// draftID is lent to a record that has no id yet.
const draftID = "\x7fdraft"

// interpret says what the record to be made would say.
func (r CheckRequest) interpret() (*comarc.Authority, error) {
	if r.Draft != nil {
		return interpretDraft(r.Draft)
	}
	entity := cmp.Or(r.Entity, comarc.Person)
	switch {
	case !slices.Contains(comarc.Entities(), entity):
		return nil, refuse(ErrInvalid, "%q is not a kind of heading", entity)
	case len(r.Name)+len(r.Dates) > query.MaxLength:
		return nil, refuse(ErrInvalid, "the name is longer than %d bytes", query.MaxLength)
	case len(analyzer.Words(r.Name)) == 0:
		return nil, refuse(ErrInvalid, "give a name or a draft record")
	}
	// Field 215 takes any heading with its additions in brackets.
	tag, name, dates := "215", r.Name, r.Dates
	if entity == comarc.Person {
		tag = "200"
		name, dates = splitPersonalName(name, dates)
	}
	heading := comarc.Field{Tag: tag, Ind1: ' ', Ind2: ' ', Subfields: []comarc.Subfield{{Code: 'a', Value: name}}}
	if parts := strings.SplitN(name, ",", 3); entity == comarc.Person && len(parts) == 3 {
		heading.Subfields = []comarc.Subfield{{Code: 'a', Value: parts[0]}, {Code: 'b', Value: parts[1]}, {Code: 'c', Value: parts[2]}}
	}
	heading.Subfields = append(heading.Subfields, comarc.Subfield{Code: 'f', Value: dates})
	authority, err := interpretDraft(&comarc.Record{Fields: []comarc.Field{heading}})
	if err != nil {
		return nil, err
	}
	authority.Entity = entity
	return authority, nil
}

var trailingDates = regexp.MustCompile(`^(.*?\pL\.?)[\s,(]+(\d{2}[-–\d\s.?]+)\)?\s*$`)

// splitPersonalName moves dates that were typed after the name to their place,
// and turns a name in direct order round.
func splitPersonalName(name, dates string) (string, string) {
	if parts := trailingDates.FindStringSubmatch(name); parts != nil {
		name, dates = parts[1], cmp.Or(strings.TrimSpace(dates), parts[2])
	}
	if words := strings.Fields(name); len(words) > 1 && !strings.ContainsAny(name, ",(") {
		last := len(words) - 1
		name = words[last] + ", " + strings.Join(words[:last], " ")
	}
	return name, dates
}

func interpretDraft(draft *comarc.Record) (*comarc.Authority, error) {
	authority, err := comarc.Interpret(draft)
	if errors.Is(err, comarc.ErrNoID) {
		// The least record of a format begins with its id.
		format := draft.Format()
		id := comarc.Deletion(draftID, format).Fields[0]
		draft = draft.Clone()
		draft.Fields = slices.DeleteFunc(draft.Fields, func(f comarc.Field) bool { return f.Tag == id.Tag })
		draft.Fields = slices.Insert(draft.Fields, 0, id)
		authority, err = comarc.Interpret(draft)
	}
	switch {
	case err != nil:
		return nil, refuse(ErrInvalid, "the draft cannot be checked: %v", err)
	case len(authority.AccessPoints) == 0:
		return nil, refuse(ErrInvalid, "the draft has no heading")
	}
	return authority, nil
}
