package comarc

import "strings"

// Display is the record as the manual prints it, one element a line: the heading,
// parallel headings after "=", the notes, variants after "<" and related forms
// after "<<".
func (a *Authority) Display(lang Lang) string {
	if len(a.AccessPoints) == 0 {
		return ""
	}
	lines := []string{a.Heading()}
	add := func(role Role, sign string) {
		for _, p := range a.AccessPoints[1:] {
			if p.Role != role {
				continue
			}
			line := sign + p.Text
			// A code that only says "other" is not worth printing.
			if words := phrasesIn(lang).relations[p.Relation]; words.seeAlso != "" {
				line += " (" + words.label + ")"
			}
			lines = append(lines, line)
		}
	}
	add(Preferred, "= ")
	add(OtherLanguage, "= ")
	for _, note := range a.Notes {
		lines = append(lines, note.Text)
	}
	add(Variant, "< ")
	add(Related, "<< ")
	return strings.Join(lines, "\n")
}

// References are those that the record generates, as the manual prints them. Each
// has two lines: the form referred from, then the instruction, ">" or ">>" and
// the heading. In a textual reference the note is the second line.
func (a *Authority) References(lang Lang) []string {
	if a.Status != Live {
		return nil
	}
	var references []string
	for _, note := range a.Notes {
		if note.Kind == SeeNote || note.Kind == SeeAlsoNote || note.Kind == ExplanatoryNote {
			references = append(references, a.Heading()+"\n"+note.Text)
		}
	}
	for _, p := range a.AccessPoints {
		switch {
		case p.Suppressed:
		case p.Role == Variant:
			references = append(references, p.Text+"\n"+p.Phrase(lang)+" > "+a.Heading())
		case p.Role == Related:
			references = append(references, p.Text+"\n"+p.Phrase(lang)+" >> "+a.Heading())
		}
	}
	return references
}
