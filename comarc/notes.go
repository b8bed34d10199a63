package comarc

import "strings"

// A noteField says how one field of public notes is read.
type noteField struct {
	kind NoteKind
	// text lists the subfields that are shown. Those also in targets hold headings.
	text, targets string
}

func unimarcNote(tag string) (noteField, bool) {
	switch tag {
	case "305":
		return noteField{SeeAlsoNote, "abz", "b"}, true
	case "310":
		return noteField{SeeNote, "abz", "b"}, true
	case "320":
		return noteField{ExplanatoryNote, "a", ""}, true
	case "330":
		return noteField{ScopeNote, "a", ""}, true
	case "340":
		return noteField{BiographicalNote, "abcdf", ""}, true
	case "356":
		return noteField{GeographicalNote, "a", ""}, true
	}
	// The whole block is public, national additions included.
	return noteField{InformationNote, "ab", ""}, at(tag, 0) == '3'
}

func marc21Note(tag string) (noteField, bool) {
	switch tag {
	case "260":
		return noteField{SeeNote, "ia", "a"}, true
	case "360":
		return noteField{SeeAlsoNote, "ia", "a"}, true
	case "663":
		return noteField{SeeAlsoNote, "abt", "b"}, true
	case "664":
		return noteField{SeeNote, "abt", "b"}, true
	case "665", "682":
		return noteField{InformationNote, "ia", ""}, true
	case "666":
		return noteField{ExplanatoryNote, "a", ""}, true
	case "677", "680":
		return noteField{ScopeNote, "ia", ""}, true
	case "678":
		return noteField{BiographicalNote, "ab", ""}, true
	}
	return noteField{}, false
}

func (a *Authority) readNotes(r *Record) {
	describe := unimarcNote
	if a.Format == MARC21 {
		describe = marc21Note
	}
	for i := range r.Fields {
		if layout, ok := describe(r.Fields[i].Tag); ok {
			if note := layout.read(&r.Fields[i]); note.Text != "" {
				a.Notes = append(a.Notes, note)
			}
		}
	}
}

func (n noteField) read(f *Field) Note {
	note := Note{Tag: f.Tag, Kind: n.kind}
	if len(f.Subfields) == 1 && n.targets == "" && strings.ContainsRune(n.text, f.Subfields[0].Code) {
		note.Text = plain(f.Subfields[0].Value)
		return note
	}
	var text []byte
	afterTarget := false
	for _, s := range f.Subfields {
		value := plain(s.Value)
		if value == "" || !strings.ContainsRune(n.text, s.Code) {
			continue
		}
		target := strings.ContainsRune(n.targets, s.Code)
		if len(text) > 0 {
			// Headings hold commas, so a list of them needs semicolons.
			if target && afterTarget && !isSeparator(text[len(text)-1]) {
				text = append(text, ';')
			}
			text = append(text, ' ')
		}
		if heading := strings.TrimRight(value, " ,;:"); target && heading != "" {
			note.Targets = append(note.Targets, Span{len(text), len(text) + len(heading)})
		}
		text, afterTarget = append(text, value...), target
	}
	note.Text = string(text)
	return note
}
