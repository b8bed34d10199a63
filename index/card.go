package index

import (
	"encoding/binary"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
)

// Card is as much of a record as ranking and listing need, ready to use: it
// saves fetching the whole.
//
// It is stored as below. Numbers are unsigned varints, and a text is its length
// and its bytes.
//
//	database, entity, type, weight, flags
//	language, id, note, birth year, death year
//	count of successors, then their ids
//	count of access points, then for each one text that holds:
//	    role, entity, suppressed
//	    tag, text, relation, instruction, link
//	    count of parts, then each one's kind, start and end
type Card struct {
	Key
	// Number stands for the record in a [Sketch].
	Number uint32
	Entity comarc.Entity
	Type   comarc.RecordType
	// Weight, from 0 to [MaxWeight], grows with the care that the record has
	// had, which is the file's own sign of how well known its entity is.
	Weight           int
	Undifferentiated bool
	// Note is the start of the first public note.
	Note string
	// Years are those of birth and death, where they are known in full.
	Years [2]string
	// Successors is empty exactly when the record is live.
	Successors []string
	// Points is the number of access points.
	Points int

	db int
	// language is that of cataloguing.
	language  string
	withdrawn bool
	points    cardText
}

// MaxWeight is the weight of the fullest records.
const MaxWeight = 7

const (
	maxNote              = 160
	undifferentiatedFlag = 1
	withdrawnFlag        = 2
)

// The codes of these values are their places in the lists, which are therefore
// part of the layout.
var (
	entityCodes = comarc.Entities()
	typeCodes   = [...]comarc.RecordType{comarc.AuthorityRecord, comarc.ReferenceRecord, comarc.ExplanatoryRecord}
	roleCodes   = [...]comarc.Role{comarc.Preferred, comarc.Variant, comarc.OtherLanguage, comarc.Related}
)

func codeOf[T comparable](codes []T, value T) int { return max(0, slices.Index(codes, value)) }

// Point is an access point on a card, without its system and language.
type Point struct{ comarc.AccessPoint }

// KindOf says which part of the access point one of its words is in.
func (p *Point) KindOf(word *analyzer.Word) comarc.PartKind {
	// By its last letter, as an elided article may be non-sorting.
	for _, part := range p.Parts {
		if part.Start < word.End && word.End <= part.End {
			return part.Kind
		}
	}
	return comarc.Qualifier
}

// IsName tells the parts that make up a name from those added to it.
func IsName(kind comarc.PartKind) bool { return kind <= comarc.Subdivision }

// Heading is the authorized form.
func (c *Card) Heading() string {
	point := c.seek(0)
	point.skipNumbers(3)
	point.text()
	return point.text()
}

// Point reads the nth access point into p, reusing its Parts. A record that is
// not live has only variants. It reports false when there is no such point.
func (c *Card) Point(n int, p *Point) bool {
	if n >= c.Points {
		return false
	}
	t := c.seek(n)
	p.Role, p.Entity, p.Suppressed = roleCodes[t.number()], entityCodes[t.number()], t.number() == 1
	p.Tag, p.Text, p.Relation, p.Instruction, p.Link = t.text(), t.text(), comarc.Relation(t.text()), t.text(), t.text()
	p.Parts = p.Parts[:0]
	for range t.number() {
		p.Parts = append(p.Parts, comarc.Part{Kind: comarc.PartKind(t.number()), Span: comarc.Span{Start: t.number(), End: t.number()}})
	}
	return true
}

func (c *Card) seek(n int) cardText {
	rest := c.points
	for range n {
		rest.text()
	}
	return cardText(rest.text())
}

func decodeCard(number uint32, encoded string, databases []string) Card {
	t := cardText(encoded)
	c := Card{Number: number, db: t.number(), Entity: entityCodes[t.number()], Type: typeCodes[t.number()], Weight: t.number()}
	flags := t.number()
	c.Undifferentiated, c.withdrawn, c.language = flags&undifferentiatedFlag != 0, flags&withdrawnFlag != 0, t.text()
	c.DB, c.ID, c.Note, c.Years = databases[c.db], t.text(), t.text(), [2]string{t.text(), t.text()}
	for range t.number() {
		c.Successors = append(c.Successors, t.text())
	}
	c.Points = t.number()
	c.points = t
	return c
}

// cardText is the unread rest of a stored card.
type cardText string

func (t *cardText) number() int {
	n := 0
	for shift := 0; ; shift += 7 {
		b := (*t)[0]
		*t = (*t)[1:]
		if n |= int(b&0x7f) << shift; b < 0x80 {
			return n
		}
	}
}

func (t *cardText) skipNumbers(count int) {
	for range count {
		t.number()
	}
}

func (t *cardText) text() string {
	length := t.number()
	text := (*t)[:length]
	*t = (*t)[length:]
	return string(text)
}

func appendCard(dst []byte, db int, id string, a *comarc.Authority) []byte {
	dst = appendNumbers(dst, db, codeOf(entityCodes, a.Entity), codeOf(typeCodes[:], a.Type), weigh(a), bit(a.Undifferentiated)*undifferentiatedFlag|bit(isWithdrawn(a))*withdrawnFlag)
	dst = appendTexts(dst, a.Language, id, firstNote(a), fullYear(a.Birth), fullYear(a.Death))
	dst = appendTexts(appendNumbers(dst, len(a.Successors)), a.Successors...)
	dst = appendNumbers(dst, len(a.AccessPoints))
	point := make([]byte, 0, 256)
	for i := range a.AccessPoints {
		p := &a.AccessPoints[i]
		point = appendNumbers(point[:0], codeOf(roleCodes[:], p.Role), codeOf(entityCodes, p.Entity), bit(p.Suppressed))
		point = appendTexts(point, p.Tag, p.Text, string(p.Relation), p.Instruction, p.Link)
		point = appendNumbers(point, len(p.Parts))
		for _, part := range p.Parts {
			point = appendNumbers(point, int(part.Kind), part.Start, part.End)
		}
		dst = append(appendNumbers(dst, len(point)), point...)
	}
	return dst
}

func appendNumbers(dst []byte, numbers ...int) []byte {
	for _, n := range numbers {
		dst = binary.AppendUvarint(dst, uint64(n))
	}
	return dst
}

func appendTexts(dst []byte, texts ...string) []byte {
	for _, text := range texts {
		dst = append(binary.AppendUvarint(dst, uint64(len(text))), text...)
	}
	return dst
}

func bit(set bool) int {
	if set {
		return 1
	}
	return 0
}

// weigh puts a record on a scale where each step takes twice the detail.
func weigh(a *comarc.Authority) int {
	if a.Status != comarc.Live || a.Type != comarc.AuthorityRecord {
		return 0
	}
	detail := len(a.AccessPoints) - 1 + 2*len(a.Notes) + len(a.Identifiers) + bit(a.Birth.Year != "" || a.Death.Year != "")
	weight := 0
	for ; detail > 0 && weight < MaxWeight; detail /= 2 {
		weight++
	}
	return weight
}

func firstNote(a *comarc.Authority) string {
	if len(a.Notes) == 0 {
		return ""
	}
	note := a.Notes[0].Text
	if len(note) <= maxNote {
		return note
	}
	end := maxNote
	for !utf8.RuneStart(note[end]) {
		end--
	}
	if space := strings.LastIndexByte(note[:end], ' '); space > maxNote/2 {
		end = space
	}
	return strings.TrimRight(note[:end], ",;:.") + "…"
}

func fullYear(d comarc.Date) string {
	if strings.Contains(d.Year, "?") {
		return ""
	}
	return strings.TrimLeft(d.Year, "0")
}
