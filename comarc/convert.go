package comarc

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"golang.org/x/text/language"
)

// ToUNIMARC returns a COMARC/A record as UNIMARC/A, and a UNIMARC/A record as a
// copy. MARC 21 is not converted. Fields 190 to 192 stay as they are, since
// UNIMARC leaves tags with a 9 to national use.
func ToUNIMARC(r *Record) (*Record, error) {
	a, err := Interpret(r)
	switch {
	case err != nil:
		return nil, err
	case a.Format == MARC21:
		return nil, errors.New("a MARC 21 record cannot be converted to UNIMARC")
	case a.Format == UNIMARC:
		return r.Clone(), nil
	}
	general := r.field("100")
	out := &Record{Leader: leaderOf(r, a), Fields: []Field{{Tag: "001", Value: a.ID}}}
	moved := []Field{dataField("100", Subfield{'a', generalData(general, r.field("801").First('c'))})}

	for _, f := range r.Clone().Fields {
		switch f.Tag {
		case "000", "001", "100":
			continue
		case "102":
			shortenCountries(&f)
		case "120":
			f.Subfields = []Subfield{{'a', filled(f.First('a'), 1) + filled(f.First('b'), 1)}}
		case "200":
			if researcher := f.First('r'); researcher != "" {
				moved = append(moved, otherIdentifier("researcher", researcher))
			}
			f.remove('r')
		case "250":
			for _, category := range appendCodes(appendCodes(nil, &f, 'n'), &f, 'm') {
				moved = append(moved, dataField("686", Subfield{'a', category}, Subfield{'2', categoryScheme}))
			}
			f.remove('n', 'm')
		}
		if roleOf(f.Tag, COMARC) != "" {
			widenControlSubfields(&f, general)
		}
		out.Fields = append(out.Fields, f)
	}
	for _, id := range a.Successors {
		moved = append(moved, dataField("835", Subfield{'3', id}))
	}
	for _, f := range moved {
		out.insert(f)
	}
	return out, nil
}

// categoryScheme marks a 686 that holds an SGC category.
const categoryScheme = "sgc"

// otherIdentifier makes the 017 for an identifier that has no place of its own.
func otherIdentifier(scheme, value string) Field {
	return Field{Tag: "017", Ind1: '7', Ind2: ' ', Subfields: []Subfield{{'a', value}, {'2', scheme}}}
}

func leaderOf(r *Record, a *Authority) string {
	header := codesOf(r, COMARC)
	leader := []byte(unimarcLeader)
	switch {
	case a.Status != Live:
		leader[leaderStatus] = 'd'
	case header.status == 'c':
		leader[leaderStatus] = 'c'
	}
	if a.Type != AuthorityRecord {
		leader[leaderType] = header.kind
	}
	leader[leaderEntity] = at(a.Entity.Code(), 0)
	if a.Incomplete {
		leader[leaderLevel] = '3'
	}
	return string(leader)
}

// generalData lays COMARC's 100 out in UNIMARC's 24 positions.
func generalData(f Field, entered string) string {
	const unicode, leftToRight = "50      ", "0"
	return filled(entered, 8) + filled(f.First('b'), 1) + filled(f.First('c'), 3) + filled(f.First('d'), 1) +
		unicode + filled(f.First('g'), 2) + leftToRight
}

// filled returns a code that has the width, or else as many fill characters.
func filled(code string, width int) string {
	if len(code) == width {
		return code
	}
	return strings.Repeat("|", width)
}

// shortenCountries turns COMARC's three-letter country codes into UNIMARC's two.
func shortenCountries(f *Field) {
	for i, s := range f.Subfields {
		if s.Code != 'a' {
			continue
		}
		if s.Value == "xxx" || s.Value == "zzz" {
			f.Subfields[i].Value = strings.ToUpper(s.Value[:2])
		} else if region, err := language.ParseRegion(s.Value); err == nil {
			f.Subfields[i].Value = region.String()
		}
	}
}

// widenControlSubfields puts the catalogue's script and language before the
// name's own, in $7 and $8. UNIMARC has no $9 for the latter.
func widenControlSubfields(f *Field, general Field) {
	const unstated = "||" // direction and transliteration
	if script := f.First('7'); len(script) == 2 {
		f.set('7', filled(general.First('g'), 2)+unstated+script+unstated)
	}
	catalogue, base := f.First('8'), f.First('9')
	if catalogue == "" && base == "" {
		return
	}
	both := Subfield{'8', filled(cmp.Or(catalogue, general.First('c')), 3) + filled(base, 3)}
	i := slices.IndexFunc(f.Subfields, func(s Subfield) bool { return s.Code == '8' || s.Code == '9' })
	f.remove('8', '9')
	f.Subfields = slices.Insert(f.Subfields, i, both)
}
