package query

import (
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
)

// Entry is a record with its links followed. Its Record is as received, with
// the cataloguers' notes; everything else in it is public.
type Entry struct {
	index.Stored
	Authority *comarc.Authority
	// Successors are the live records that a merged or split one leads to,
	// through chains. Such a record has no other links.
	Successors []Link

	// Targets has a link for each of Authority.AccessPoints, and NoteTargets
	// for each target of each of Authority.Notes. Not all are [Link.Found].
	Targets     []Link
	NoteTargets [][]Link

	// These hold the record's own tracings and then the derived ones, each
	// record once. OtherLanguage holds only forms that have their own record.
	Broader, Narrower, Related, OtherLanguage []Link
	// Truncated means that more records link to this one than are listed.
	Truncated bool
}

// Link leads from one record to a live one in the same database.
type Link struct {
	// DB and ID are empty when the heading has no live record.
	DB string `json:"db,omitempty"`
	ID string `json:"id,omitempty"`
	// Heading is the other record's authorized form, or else the tracing's text.
	Heading string            `json:"heading"`
	Entity  comarc.Entity     `json:"entity,omitempty"`
	Type    comarc.RecordType `json:"type,omitempty"`
	// Relation is what the other record is to this one.
	Relation comarc.Relation `json:"relation,omitempty"`
	// Derived marks a link that only the other record states.
	Derived bool `json:"derived,omitempty"`
}

// Found reports whether the link leads to a record.
func (l Link) Found() bool { return l.ID != "" }

// Key is the key of the record that the link leads to.
func (l Link) Key() index.Key { return index.Key{DB: l.DB, ID: l.ID} }
