package comarc

// Authority is what a record says in public, in the same terms whatever its
// format. It holds nothing from the cataloguers' notes.
type Authority struct {
	ID     string
	Format Format
	Status Status
	// Successors are the ids that replace a merged or split record.
	Successors []string
	Type       RecordType
	Entity     Entity
	Incomplete bool

	// AccessPoints starts with the preferred ones; the rest keep field order.
	// Only a record that is not live may have none.
	AccessPoints []AccessPoint
	// HiddenLabels should find the record, and never be shown.
	HiddenLabels []AccessPoint
	Notes        []Note
	Identifiers  []Identifier

	// Birth and Death are also the start and end of a body or a work.
	Birth, Death Date
	Sex          Sex
	// Undifferentiated marks a name that may stand for several people.
	Undifferentiated bool
	SubjectUse       SubjectUse
	// Language is the language of cataloguing, as an ISO 639-2 code.
	Language string
	// Languages and Nationalities are the entity's own, as lower-case codes.
	Languages, Nationalities []string
	// Categories are SGC category and subcategory codes.
	Categories []string
	// System is the subject system that the record belongs to, such as "sgc".
	System string
}

// Heading is the authorized form, in the record's first script.
func (a *Authority) Heading() string {
	if len(a.AccessPoints) == 0 {
		return ""
	}
	return a.AccessPoints[0].Text
}

// Format is the MARC format that a record follows.
type Format string

// The formats.
const (
	COMARC  Format = "comarc"
	UNIMARC Format = "unimarc"
	MARC21  Format = "marc21"
)

// Status says whether a record is in use, and if not, why.
type Status string

// The statuses.
const (
	Live    Status = "live"
	Deleted Status = "deleted"
	Merged  Status = "merged"
	Split   Status = "split"
)

// RecordType says what kind of access point heads a record.
type RecordType string

// The record types.
const (
	AuthorityRecord   RecordType = "authority"
	ReferenceRecord   RecordType = "reference"
	ExplanatoryRecord RecordType = "explanatory"
)

// Entity is the kind of thing that an access point names.
type Entity string

// The nine kinds of heading.
const (
	Person            Entity = "person"
	Corporate         Entity = "corporate"
	Place             Entity = "place"
	Family            Entity = "family"
	Title             Entity = "title"
	NameTitle         Entity = "name-title"
	ConventionalTitle Entity = "conventional-title"
	Topic             Entity = "topic"
	Form              Entity = "form"
)

// Entities lists the kinds of heading in the order of their tags.
func Entities() []Entity {
	return []Entity{Person, Corporate, Place, Family, Title, NameTitle, ConventionalTitle, Topic, Form}
}

// Sex is empty unless the record states one.
type Sex string

// The sexes that tell namesakes apart.
const (
	Female Sex = "female"
	Male   Sex = "male"
)

// SubjectUse says whether a heading may serve as a subject. It is empty when
// the record does not say.
type SubjectUse string

// The values of field 106.
const (
	AlsoSubject  SubjectUse = "also"
	NeverSubject SubjectUse = "never"
	OnlySubject  SubjectUse = "only"
)

// Date is a date as far as it is known.
type Date struct {
	// Year has four characters, with '?' for each unknown digit, or none.
	Year       string
	Month, Day int
	BCE        bool
	Uncertain  bool
}

// Identifier names the entity in another system.
type Identifier struct {
	// Scheme is "isni", "orcid", "researcher", the lower-case code of the other
	// system, or else "uri" or "other".
	Scheme string
	Value  string
	Tag    string
}

// Note is a public note.
type Note struct {
	Tag  string
	Kind NoteKind
	Text string
	// Targets are the headings in Text that a textual reference sends to.
	Targets []Span
}

// NoteKind says what a note is for.
type NoteKind string

// The kinds of public note.
const (
	InformationNote  NoteKind = "information"
	SeeAlsoNote      NoteKind = "see-also"
	SeeNote          NoteKind = "see"
	ExplanatoryNote  NoteKind = "explanatory"
	ScopeNote        NoteKind = "scope"
	BiographicalNote NoteKind = "biographical"
	GeographicalNote NoteKind = "geographical"
)

// Span is a range of bytes in a text.
type Span struct{ Start, End int }
