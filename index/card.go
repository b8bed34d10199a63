package index

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index/internal/cards"
)

// Card is as much of a record as ranking and listing need, ready to use. It
// saves fetching the whole.
//
// It is spelled as below. Numbers are unsigned varints, and a text is its length
// and its bytes. Each line is a piece that many cards may share, or a run of words.
//
//	database, entity, type, weight, uses plus one, flags, language, counts of successors
//	    and of access points, lengths of id and note
//	id
//	birth year, death year
//	note
//	each successor's id
//	for each access point:
//	    lengths of its text, of its link and of the rest of this line, role, entity,
//	        suppressed, tag, relation, instruction, each part's kind, start and end
//	    text
//	    link
type Card struct {
	Key
	// Number stands for the record in a [Sketch].
	Number uint32
	Entity comarc.Entity
	Type   comarc.RecordType
	// Weight, from 0 to [MaxWeight], says how well known the entity is: by its
	// uses where a catalogue has been counted, and otherwise by the care that the
	// record has had.
	Weight int
	// Uses is the number of bibliographic records that use the heading, if
	// the record's database is Counted.
	Uses             int
	Counted          bool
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

// MaxWeight is the weight of the best known records.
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
	_, text, _ := c.seek(0)
	return text
}

// Point reads the nth access point into p, reusing its Parts. A record that is
// not live has only variants. It reports false when there is no such point.
func (c *Card) Point(n int, p *Point) bool {
	if n >= c.Points {
		return false
	}
	t, text, link := c.seek(n)
	p.Role, p.Entity, p.Suppressed = roleCodes[t.number()], entityCodes[t.number()], t.number() == 1
	p.Tag, p.Relation, p.Instruction = t.text(), comarc.Relation(t.text()), t.text()
	p.Text, p.Link, p.Parts = text, link, p.Parts[:0]
	for t != "" {
		p.Parts = append(p.Parts, comarc.Part{Kind: comarc.PartKind(t.number()), Span: comarc.Span{Start: t.number(), End: t.number()}})
	}
	return true
}

func (c *Card) seek(n int) (shape cardText, text, link string) {
	for t := c.points; ; n-- {
		textLength, linkLength := t.number(), t.number()
		if shape, text, link = cardText(t.text()), t.take(textLength), t.take(linkLength); n == 0 {
			return shape, text, link
		}
	}
}

func decodeCard(number uint32, spelled string, databases []string) Card {
	t := cardText(spelled)
	c := Card{Number: number, db: t.number(), Entity: entityCodes[t.number()], Type: typeCodes[t.number()], Weight: t.number(), Uses: t.number()}
	c.Uses, c.Counted = max(c.Uses-1, 0), c.Uses > 0
	flags := t.number()
	c.Undifferentiated, c.withdrawn, c.language = flags&undifferentiatedFlag != 0, flags&withdrawnFlag != 0, t.text()
	successors, points, idLength, noteLength := t.number(), t.number(), t.number(), t.number()
	c.DB, c.ID, c.Years, c.Note = databases[c.db], t.take(idLength), [2]string{t.text(), t.text()}, t.take(noteLength)
	for range successors {
		c.Successors = append(c.Successors, t.text())
	}
	c.Points, c.points = points, t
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

func (t *cardText) take(length int) string {
	text := (*t)[:length]
	*t = (*t)[length:]
	return string(text)
}

func (t *cardText) text() string { return t.take(t.number()) }

// writeCard adds a record's card to a batch, all but its end.
func writeCard(b *cards.Batch, db int, id string, a *comarc.Authority, uses int) {
	var pieceSpace, shapeSpace [128]byte
	piece, note := pieceSpace[:0], firstNote(a)
	flags := bit(a.Undifferentiated)*undifferentiatedFlag | bit(isWithdrawn(a))*withdrawnFlag
	head := appendNumbers(piece, db, codeOf(entityCodes, a.Entity), codeOf(typeCodes[:], a.Type), weigh(a, uses), uses+1, flags)
	b.Piece(appendNumbers(appendTexts(head, a.Language), len(a.Successors), len(a.AccessPoints), len(id), len(note)))
	b.Serial(id)
	b.Piece(appendTexts(piece, fullYear(a.Birth), fullYear(a.Death)))
	b.Words(note)
	b.Piece(appendTexts(piece, a.Successors...))
	for i := range a.AccessPoints {
		p := &a.AccessPoints[i]
		shape := appendNumbers(shapeSpace[:0], codeOf(roleCodes[:], p.Role), codeOf(entityCodes, p.Entity), bit(p.Suppressed))
		shape = appendTexts(shape, p.Tag, string(p.Relation), p.Instruction)
		for _, part := range p.Parts {
			shape = appendNumbers(shape, int(part.Kind), part.Start, part.End)
		}
		b.Piece(append(appendNumbers(piece, len(p.Text), len(p.Link), len(shape)), shape...))
		b.Words(p.Text)
		b.Serial(p.Link)
	}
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

// weigh puts a record on a scale where each step takes twice the detail. In a
// database whose uses are counted, the records that no book uses share the three
// lowest steps, and each step above takes four times the uses.
func weigh(a *comarc.Authority, uses int) int {
	if a.Status != comarc.Live || a.Type != comarc.AuthorityRecord {
		return 0
	}
	detail := len(a.AccessPoints) - 1 + 2*len(a.Notes) + len(a.Identifiers) + bit(a.Birth.Year != "" || a.Death.Year != "")
	care := min(bits.Len(uint(detail)), MaxWeight)
	switch uses {
	case uncounted:
		return care
	case 0:
		return (care + 1) / 3
	}
	return min(UsedWeight+(bits.Len(uint(uses))-1)/2, MaxWeight)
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
