package api

import (
	"encoding/json"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/query"
)

// record is a record as the API shows it. It has types of its own so that the
// model can change while clients' JSON does not.
type record struct {
	DB      string            `json:"db"`
	ID      string            `json:"id"`
	URI     string            `json:"uri"`
	Version uint64            `json:"version"`
	Amended bool              `json:"amended,omitempty"`
	Format  comarc.Format     `json:"format"`
	Status  comarc.Status     `json:"status"`
	Type    comarc.RecordType `json:"type,omitempty"`
	Entity  comarc.Entity     `json:"entity,omitempty"`
	Heading string            `json:"heading"`
	Display string            `json:"display"`

	AccessPoints []accessPoint `json:"accessPoints"`
	Notes        []note        `json:"notes"`
	Identifiers  []identifier  `json:"identifiers"`

	Birth            date              `json:"birth,omitzero"`
	Death            date              `json:"death,omitzero"`
	Sex              comarc.Sex        `json:"sex,omitempty"`
	Incomplete       bool              `json:"incomplete,omitempty"`
	Undifferentiated bool              `json:"undifferentiated,omitempty"`
	SubjectUse       comarc.SubjectUse `json:"subjectUse,omitempty"`
	Language         string            `json:"language,omitempty"`
	Languages        []string          `json:"languages,omitempty"`
	Nationalities    []string          `json:"nationalities,omitempty"`
	Categories       []category        `json:"categories,omitempty"`
	System           string            `json:"system,omitempty"`

	Successors    []query.Link `json:"successors,omitempty"`
	Broader       []query.Link `json:"broader"`
	Narrower      []query.Link `json:"narrower"`
	Related       []query.Link `json:"related"`
	OtherLanguage []query.Link `json:"otherLanguage"`
	Truncated     bool         `json:"truncated,omitempty"`

	MARC json.RawMessage `json:"marc"`
}

type accessPoint struct {
	Role          comarc.Role     `json:"role"`
	Tag           string          `json:"tag"`
	Entity        comarc.Entity   `json:"entity,omitempty"`
	Text          string          `json:"text"`
	Relation      comarc.Relation `json:"relation,omitempty"`
	RelationLabel string          `json:"relationLabel,omitempty"`
	Instruction   string          `json:"instruction,omitempty"`
	Suppressed    bool            `json:"suppressed,omitempty"`
	Language      string          `json:"language,omitempty"`
	Script        string          `json:"script,omitempty"`
	System        string          `json:"system,omitempty"`
	SystemID      string          `json:"systemId,omitempty"`
	Target        query.Link      `json:"target,omitzero"`
}

type note struct {
	Tag     string          `json:"tag"`
	Kind    comarc.NoteKind `json:"kind"`
	Text    string          `json:"text"`
	Targets []query.Link    `json:"targets,omitempty"`
}

type identifier struct {
	Scheme  string `json:"scheme"`
	Value   string `json:"value"`
	Display string `json:"display"`
	URL     string `json:"url,omitempty"`
}

type date struct {
	Year      string `json:"year,omitempty"`
	Month     int    `json:"month,omitempty"`
	Day       int    `json:"day,omitempty"`
	BCE       bool   `json:"bce,omitempty"`
	Uncertain bool   `json:"uncertain,omitempty"`
}

type category struct {
	Code  string `json:"code"`
	Label string `json:"label,omitempty"`
}

func describe(e *query.Entry, uri string, marc json.RawMessage, lang comarc.Lang) record {
	a := e.Authority
	r := record{
		DB: e.DB, ID: e.ID, URI: uri, Version: e.Version, Amended: e.Amended,
		Format: a.Format, Status: a.Status, Type: a.Type, Entity: a.Entity, Heading: a.Heading(), Display: a.Display(lang),
		AccessPoints: []accessPoint{}, Notes: []note{}, Identifiers: []identifier{},
		Birth: date(a.Birth), Death: date(a.Death), Sex: a.Sex,
		Incomplete: a.Incomplete, Undifferentiated: a.Undifferentiated, SubjectUse: a.SubjectUse,
		Language: a.Language, Languages: a.Languages, Nationalities: a.Nationalities, System: a.System,
		Successors: e.Successors, Broader: orEmpty(e.Broader), Narrower: orEmpty(e.Narrower),
		Related: orEmpty(e.Related), OtherLanguage: orEmpty(e.OtherLanguage), Truncated: e.Truncated,
		MARC: marc,
	}
	for i, p := range a.AccessPoints {
		r.AccessPoints = append(r.AccessPoints, describePoint(p, e.Targets[i], lang))
	}
	for i, n := range a.Notes {
		r.Notes = append(r.Notes, note{n.Tag, n.Kind, n.Text, e.NoteTargets[i]})
	}
	for _, id := range a.Identifiers {
		r.Identifiers = append(r.Identifiers, identifier{id.Scheme, id.Value, id.Display(), id.URL()})
	}
	for _, code := range a.Categories {
		r.Categories = append(r.Categories, category{code, comarc.CategoryLabel(code, lang)})
	}
	return r
}

func describePoint(p comarc.AccessPoint, target query.Link, lang comarc.Lang) accessPoint {
	point := accessPoint{
		Role: p.Role, Tag: p.Tag, Entity: p.Entity, Text: p.Text,
		Relation: p.Relation, RelationLabel: p.Relation.Label(lang), Suppressed: p.Suppressed,
		Language: p.Language, Script: p.Script, System: p.System, SystemID: p.SystemID,
	}
	if p.Role != comarc.Preferred && !p.Suppressed {
		point.Instruction = p.Phrase(lang)
	}
	if target.Found() {
		point.Target = target
	}
	return point
}
