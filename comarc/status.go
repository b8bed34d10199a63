package comarc

import (
	"slices"
	"strings"
)

// Leaders for records that we make. Writers fill in the lengths.
const (
	unimarcLeader = "00000nx   2200000   450 "
	marc21Leader  = "00000nz  a2200000n  4500"
)

// isDead reports whether the record is deleted, merged or split.
func isDead(r *Record, format Format) bool {
	dead := "dr"
	if format == MARC21 {
		dead = "dosx"
	}
	return strings.IndexByte(dead, codesOf(r, format).status) >= 0
}

// statusOf returns the record's status, with the ids that replace it.
func statusOf(r *Record, format Format) (Status, []string) {
	if !isDead(r, format) {
		return Live, nil
	}
	successors := successorsOf(r, format)
	code := codesOf(r, format).status
	switch {
	case len(successors) == 0:
		return Deleted, nil
	case len(successors) > 1, code == 'r', code == 's':
		return Split, successors
	}
	return Merged, successors
}

// successorField is where a format names the records that replace a dead one.
func successorField(format Format) (tag string, code rune) {
	switch format {
	case COMARC:
		return "001", 'x'
	case MARC21:
		return "682", '0'
	}
	return "835", '3'
}

func successorsOf(r *Record, format Format) []string {
	tag, code := successorField(format)
	own := r.ID()
	var ids []string
	add := func(id string) {
		if id = strings.TrimSpace(id); id != "" && id != own && !slices.Contains(ids, id) {
			ids = append(ids, id)
		}
	}
	for _, f := range r.Fields {
		for _, s := range f.Subfields {
			switch {
			case f.Tag != tag || s.Code != code:
			case format == COMARC:
				for id := range strings.SplitSeq(s.Value, ",") {
					add(id)
				}
			case format == MARC21:
				add(localID(s.Value, r.field("003").Value))
			default:
				add(s.Value)
			}
		}
	}
	return ids
}

// Deletion returns the least record that deletes the id.
func Deletion(id string, format Format) *Record {
	r := &Record{Leader: unimarcLeader, Fields: []Field{{Tag: "001", Value: id}}}
	switch format {
	case COMARC:
		r = &Record{Fields: []Field{dataField("000", Subfield{'x', id})}}
	case MARC21:
		r.Leader = marc21Leader
	}
	r.setStatus(format, 'd')
	return r
}

// MarkDeleted returns a copy of r that is deleted and has no successors.
func MarkDeleted(r *Record) *Record {
	format := r.Format()
	c := r.Clone()
	c.setStatus(format, 'd')
	tag, code := successorField(format)
	for i := range c.Fields {
		if c.Fields[i].Tag == tag {
			c.Fields[i].remove(code)
		}
	}
	c.Fields = slices.DeleteFunc(c.Fields, func(f Field) bool { return f.Tag == tag && len(f.Subfields) == 0 })
	return c
}

// setStatus writes a status code where the format keeps it, making that place
// if the record has none.
func (r *Record) setStatus(format Format, code byte) {
	if format == COMARC {
		r.header().set('a', string(rune(code)))
		return
	}
	switch {
	case len(r.Leader) > leaderType:
	case format == MARC21:
		r.Leader = marc21Leader
	default:
		r.Leader = unimarcLeader
	}
	r.Leader = r.Leader[:leaderStatus] + string(rune(code)) + r.Leader[leaderType:]
}

// header returns COMARC's 001 as a data field, with the id safe in 000.
func (r *Record) header() *Field {
	if len(r.field("001").Subfields) == 0 {
		id, was := r.ID(), codesOf(r, COMARC)
		if was.kind != 'y' && was.kind != 'z' {
			was.kind = 'x'
		}
		r.Fields = slices.DeleteFunc(r.Fields, func(f Field) bool { return f.Tag == "000" || f.Tag == "001" })
		r.Fields = slices.Insert(r.Fields, 0,
			dataField("000", Subfield{'x', id}),
			dataField("001", Subfield{'a', "n"}, Subfield{'b', string(rune(was.kind))}))
	}
	return &r.Fields[r.index("001")]
}
