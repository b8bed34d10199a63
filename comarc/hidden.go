package comarc

// A hidden label is a misspelling or an unwanted word that should find its
// record and never be shown. No MARC format has a field for one, so it goes in
// a local field, which is not public, with a $2 that tells it from a library's
// own use of that tag.
const (
	hiddenTag    = "945"
	hiddenSource = "skos:hiddenLabel"
)

// HiddenLabel returns the field for a form that finds its record and is never
// shown. The language is an ISO 639-2 code, or "".
func HiddenLabel(text, language string) Field {
	f := dataField(hiddenTag, Subfield{'2', hiddenSource}, Subfield{'a', text})
	if language != "" {
		f.set('9', language)
	}
	return f
}

// Hidden reports whether the form is one of [Authority.HiddenLabels].
func (p AccessPoint) Hidden() bool { return p.Tag == hiddenTag }

func (a *Authority) readHiddenLabels(r *Record) {
	for i := range r.Fields {
		f := &r.Fields[i]
		if f.Tag != hiddenTag || f.First('2') != hiddenSource {
			continue
		}
		if text := plain(f.First('a')); text != "" {
			a.HiddenLabels = append(a.HiddenLabels, AccessPoint{
				Role: Variant, Tag: hiddenTag, Entity: a.Entity, Text: text, Parts: []Part{{EntryElement, Span{0, len(text)}}},
				Suppressed: true, Language: languageCode(f.First('9')),
			})
		}
	}
}
