package marcxml

import (
	"errors"
	"strings"
	"unicode/utf8"

	"github.com/kazalka/kazalka/comarc"
)

// harvest is what the OAI-PMH headers have said.
type harvest struct {
	inHeader   bool
	deleted    bool
	identifier string
	foreign    string // the element that stands where a MARC record should

	// What the live records show of the repository.
	prefix      string // of an identifier, before the record's id
	knowsPrefix bool
	format      comarc.Format
	knowsFormat bool
}

// delivered closes the current header with its record, which is nil if broken.
func (h *harvest) delivered(record *comarc.Record) {
	if h.identifier == "" {
		return
	}
	if record != nil {
		h.format, h.knowsFormat = record.Format(), true
		if id := record.ID(); id != "" && strings.HasSuffix(h.identifier, id) {
			h.prefix, h.knowsPrefix = strings.TrimSuffix(h.identifier, id), true
		}
	}
	h.identifier, h.foreign = "", ""
}

// recordID takes a record's id from its OAI identifier: as the live records
// have shown, or else after "oai:repository:", or else after the last / or :.
func (h *harvest) recordID() string {
	if id, ok := strings.CutPrefix(h.identifier, h.prefix); ok && h.knowsPrefix {
		return id
	}
	if parts := strings.SplitN(h.identifier, ":", 3); len(parts) == 3 && parts[0] == "oai" {
		return parts[2]
	}
	return h.identifier[strings.LastIndexAny(h.identifier, "/:")+1:]
}

func (r *Reader) deletion() (*comarc.Record, error) {
	r.source.Begin()
	id, format := r.oai.recordID(), comarc.MARC21
	if r.oai.knowsFormat {
		format = r.oai.format
	}
	r.oai.delivered(nil)
	if id == "" || !utf8.ValidString(id) {
		return nil, r.source.Refuse(0, errors.New("the deleted OAI-PMH header has no usable identifier"))
	}
	if !r.oai.knowsPrefix {
		r.source.Note("the id of a deleted record was taken from the end of its OAI-PMH identifier")
	}
	return comarc.Deletion(id, format), nil
}
