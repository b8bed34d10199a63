package thesaurus

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query/internal/candidate"
)

// maxLinks bounds an entry's lists, as far as they are derived.
const maxLinks = 2000

// File is where links are followed.
type File struct {
	Index *index.Index
	// With runs a function on a fresh reader, when its turn has come.
	With func(context.Context, func(*index.Reader) error) error
}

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

// Entry returns a record, live or not, with its links followed in both
// directions. It fails with [index.ErrNotFound].
func (s File) Entry(ctx context.Context, k index.Key) (*Entry, error) {
	e, err := s.Read(k)
	if err != nil {
		return nil, err
	}
	if e.Authority.Status != comarc.Live {
		e.Successors, err = s.liveRecords(ctx, k)
	}
	if err == nil {
		err = s.followTracings(ctx, e, anyRelation)
	}
	if err == nil {
		err = s.followNotes(ctx, e)
	}
	if err != nil {
		return nil, err
	}
	return e, nil
}

// Read returns an entry whose links are yet to be followed.
func (s File) Read(k index.Key) (*Entry, error) {
	stored, err := s.Index.Record(k)
	if err != nil {
		return nil, err
	}
	a, err := comarc.Interpret(stored.Record)
	if err != nil {
		return nil, fmt.Errorf("stored record %q in %s: %w", k.ID, k.DB, err)
	}
	return &Entry{Stored: stored, Authority: a}, nil
}

// link is the link that leads to e.
func (e *Entry) link() Link {
	return Link{DB: e.DB, ID: e.ID, Heading: e.Authority.Heading(), Entity: e.Authority.Entity, Type: e.Authority.Type}
}

// liveRecords returns the record itself if it is live, and otherwise those that
// have replaced it. A missing record has none.
func (s File) liveRecords(ctx context.Context, k index.Key) ([]Link, error) {
	var live []Link
	ids := []string{k.ID}
	for i := 0; i < len(ids); i++ {
		e, err := s.Read(index.Key{DB: k.DB, ID: ids[i]})
		if errors.Is(err, index.ErrNotFound) {
			continue
		}
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		if e.Authority.Status == comarc.Live {
			live = append(live, e.link())
			continue
		}
		for _, id := range e.Authority.Successors {
			if len(ids) < candidate.MaxChain && !slices.Contains(ids, id) {
				ids = append(ids, id)
			}
		}
	}
	return live, nil
}

func anyRelation(comarc.Relation) bool { return true }

// followTracings fills in Targets and the lists, for the wanted relations.
func (s File) followTracings(ctx context.Context, e *Entry, wanted func(comarc.Relation) bool) error {
	live := e.Authority.Status == comarc.Live
	listed := map[listing]bool{}
	e.Targets = make([]Link, len(e.Authority.AccessPoints))
	for i, p := range e.Authority.AccessPoints {
		if !wanted(p.Relation) {
			continue
		}
		target, err := s.target(ctx, e, p)
		if err != nil {
			return err
		}
		e.Targets[i] = target
		// A tracing that has come to name its own record, as after a merge, leads nowhere.
		if target.ID == e.ID {
			e.Targets[i].DB, e.Targets[i].ID = "", ""
		} else if live {
			e.list(p.Role, target, listed)
		}
	}
	if !live {
		return nil
	}
	return s.deriveLinks(ctx, e, wanted, listed)
}

// deriveLinks lists the other side of each tracing whose target is e.
func (s File) deriveLinks(ctx context.Context, e *Entry, wanted func(comarc.Relation) bool, listed map[listing]bool) error {
	backlinks, err := s.linkedFrom(ctx, e.Key, e.Authority.Heading())
	ownsHeading := false
	if err == nil && slices.ContainsFunc(backlinks, func(b backlink) bool { return b.point.Link == "" }) {
		_, ownsHeading, err = s.withHeading(ctx, e.DB, e.Authority.Heading())
	}
	for _, b := range backlinks {
		relation := b.point.Relation.Inverse()
		if !wanted(relation) || b.point.Link == "" && (!ownsHeading || !linksByHeading(b.point)) {
			continue
		}
		if len(listed) >= maxLinks {
			e.Truncated = true
			break
		}
		link := Link{DB: b.key.DB, ID: b.key.ID, Heading: b.heading, Entity: b.entity, Type: b.recordType, Relation: relation, Derived: true}
		e.list(b.point.Role, link, listed)
	}
	return err
}

// linksByHeading reports whether a tracing without an id names a record by its
// text. A form in another language does not: English "Most" is no bridge.
func linksByHeading(p comarc.AccessPoint) bool { return p.Role == comarc.Related && p.SystemID == "" }

// target finds the record that an access point of e names. One that has since
// been split is not guessed at.
func (s File) target(ctx context.Context, e *Entry, p comarc.AccessPoint) (Link, error) {
	link := Link{Heading: p.Text, Entity: p.Entity, Relation: p.Relation}
	k := index.Key{DB: e.DB, ID: p.Link}
	if p.Link == "" {
		if !linksByHeading(p) {
			return link, nil
		}
		named, found, err := s.withHeading(ctx, e.DB, p.Text)
		if !found || err != nil {
			return link, err
		}
		k = named
	}
	live, err := s.liveRecords(ctx, k)
	if len(live) == 1 {
		link = live[0]
		link.Relation = p.Relation
	}
	return link, err
}

// listing is a record's, or an unlinked heading's, place in one of an entry's lists.
type listing struct {
	list        *[]Link
	id, heading string
}

// list adds a link to the list that its role and relation put it in.
func (e *Entry) list(role comarc.Role, link Link, listed map[listing]bool) {
	var list *[]Link
	switch {
	case role == comarc.OtherLanguage && link.Found():
		list = &e.OtherLanguage
	case role != comarc.Related:
		return
	case link.Relation == comarc.Broader:
		list = &e.Broader
	case link.Relation == comarc.Narrower:
		list = &e.Narrower
	default:
		list = &e.Related
	}
	if place := (listing{list, link.ID, link.Heading}); !listed[place] {
		listed[place] = true
		*list = append(*list, link)
	}
}

// followNotes finds the headings that textual references send to.
func (s File) followNotes(ctx context.Context, e *Entry) error {
	e.NoteTargets = make([][]Link, len(e.Authority.Notes))
	for i, note := range e.Authority.Notes {
		for _, span := range note.Targets {
			target, err := s.target(ctx, e, comarc.AccessPoint{Role: comarc.Related, Text: note.Text[span.Start:span.End]})
			if err != nil {
				return err
			}
			e.NoteTargets[i] = append(e.NoteTargets[i], target)
		}
	}
	return nil
}
