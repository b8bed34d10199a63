package linkage

import (
	"encoding/binary"
	"slices"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/internal/likeness"
)

// nameBits bounds the work on a record with hundreds of variants, or of anything else.
const (
	nameBits = 5
	maxNames = 1 << nameBits
)

// profile is what can be weighed of a record. Packed, it is a row of items in
// the order below, each after its tag. Numbers are unsigned varints, and a text
// is its length and its bytes.
//
//	id                       text, with no tag
//	heading or variant       text, count of tokens, then each one's word, start, length, part and flags
//	birth, death             first year, last year, month, day, doubt
//	sex                      text
//	undifferentiated
//	source or title          hash, text (empty in the first record to cite it)
//	identifier               hash, scheme, text
//	link                     field, id, heading
type profile struct {
	id     string
	entity comarc.Entity
	// names starts with the authorized forms.
	names                    []name
	birth, death             likeness.Date
	sex                      string
	works                    []work
	identifiers              []identifier
	links                    []link
	second, undifferentiated bool
}

const (
	headingTag = iota
	variantTag
	birthTag
	deathTag
	sexTag
	undifferentiatedTag
	sourceTag
	titleTag
	identifierTag
	linkTag
)

type name struct {
	likeness.Heading
	// words are those of the tokens.
	words   []*word
	variant bool
}

// work is a source that a record cites, or the title of a book that uses it.
type work struct {
	key   hash
	text  string
	title bool
}

type identifier struct {
	key          hash
	scheme, text string
}

// link is a 5XX or 7XX, which names a record by its id or else by its heading.
type link struct{ tag, id, heading string }

func (f *File) pack(dst []byte, r Record) []byte {
	dst = appendTexts(dst, r.ID)
	for i, names := 0, 0; i < len(r.AccessPoints); i++ {
		switch p := &r.AccessPoints[i]; {
		case (i == 0 || IsOwn(r.Authority, p)) && names < maxNames:
			dst, names = f.packName(dst, p, r.Entity, i == 0), names+1
		case (p.Role == comarc.Related || p.Role == comarc.OtherLanguage) && p.System == "" && p.Entity == r.Entity:
			dst = appendTexts(append(dst, linkTag), p.Tag, p.Link, p.Text)
		}
	}
	for i, d := range [...]likeness.Date{likeness.NewDate(r.Birth), likeness.NewDate(r.Death)} {
		if d.Known {
			dst = appendNumbers(dst, birthTag+i, int(uint16(d.First)), int(uint16(d.Last)), int(d.Month), int(d.Day), bit(d.Uncertain))
		}
	}
	if r.Sex != "" {
		dst = appendTexts(append(dst, sexTag), string(r.Sex))
	}
	if r.Undifferentiated {
		dst = append(dst, undifferentiatedTag)
	}
	for i, texts := range [...][]string{r.Sources, r.Titles} {
		for _, text := range texts[:min(len(texts), maxNames)] {
			key := hashOf(analyzer.Fold(text)).with(hash(i)) >> 32
			if f.cite(key) {
				text = ""
			}
			dst = appendTexts(appendNumbers(dst, sourceTag+i, int(key)), text)
		}
	}
	for _, id := range r.Identifiers[:min(len(r.Identifiers), maxNames)] {
		if key, ok := identifierKey(id); ok {
			f.cite(key)
			dst = appendTexts(appendNumbers(dst, identifierTag, int(key)), id.Scheme, id.Display())
		}
	}
	return dst
}

func (f *File) packName(dst []byte, p *comarc.AccessPoint, entity comarc.Entity, counted bool) []byte {
	f.heading.Read(p)
	tokens := first(likeness.MaxTokens, f.heading.Tokens)
	if entity == comarc.Person {
		tokens = spellOut(p.Text, slices.DeleteFunc(tokens, func(t likeness.Token) bool { return t.Part == comarc.Dates }))
	}
	dst = appendNumbers(appendTexts(appendNumbers(dst, headingTag+bit(p.Role != comarc.Preferred)), p.Text), len(tokens))
	for _, t := range tokens {
		number := f.intern(t.Word.Word)
		if w := f.words[number]; counted && entity == comarc.Person {
			w.persons++
		} else if counted {
			w.others++
		}
		dst = appendNumbers(dst, int(number), int(t.From), int(t.To-t.From), int(t.Flags)<<3|int(t.Part))
	}
	return dst
}

// spellOut puts a fuller form in the place of its initials: Eliot, T. S. (Thomas Stearns).
func spellOut(text string, tokens []likeness.Token) []likeness.Token {
	short := slices.IndexFunc(tokens, func(t likeness.Token) bool { return t.Part == comarc.Forenames })
	full := slices.IndexFunc(tokens, func(t likeness.Token) bool { return t.Part == comarc.Qualifier })
	if short < 0 || full <= short || len(tokens)-full < full-short || text[tokens[full].From-1] != '(' {
		return tokens
	}
	for i, initial := range tokens[short:full] {
		if t := tokens[full+i]; !t.Is(likeness.Capitalized) || !initial.Begins(&t.Word.Word) {
			return tokens
		}
	}
	for i := range full - short {
		tokens[full+i].Part = comarc.Forenames
	}
	return slices.Delete(tokens, short, full)
}

// unpack makes p the profile of a record, in the memory that p has.
func (f *File) unpack(p *profile, record int) *profile {
	t, s := packed(f.packed[record]), f.summaries[record]
	*p = profile{
		id: t.text(), entity: entities[s.entity], second: s.second,
		names: p.names[:0], works: p.works[:0], identifiers: p.identifiers[:0], links: p.links[:0],
	}
	for t != "" {
		switch tag := t.number(); tag {
		case headingTag, variantTag:
			p.names = slices.Grow(p.names, 1)[:len(p.names)+1]
			n := &p.names[len(p.names)-1]
			n.Text, n.Entity, n.Tokens, n.words, n.variant = t.text(), p.entity, n.Tokens[:0], n.words[:0], tag == variantTag
			for range t.number() {
				w, from, length, marks := f.words[t.number()], t.number(), t.number(), t.number()
				n.words, n.Tokens = append(n.words, w), append(n.Tokens, likeness.Token{
					Word: &w.Word, From: int32(from), To: int32(from + length), Part: comarc.PartKind(marks & 7), Flags: likeness.Flags(marks >> 3),
				})
			}
		case birthTag:
			p.birth = t.date()
		case deathTag:
			p.death = t.date()
		case sexTag:
			p.sex = t.text()
		case undifferentiatedTag:
			p.undifferentiated = true
		case sourceTag, titleTag:
			p.works = append(p.works, work{hash(t.number()), t.text(), tag == titleTag})
		case identifierTag:
			p.identifiers = append(p.identifiers, identifier{hash(t.number()), t.text(), t.text()})
		case linkTag:
			p.links = append(p.links, link{t.text(), t.text(), t.text()})
		}
	}
	return p
}

// Describe returns the id, heading and entity of a record.
func (f *File) Describe(record int) (id, heading string, entity comarc.Entity) {
	t := packed(f.packed[record])
	id, _, heading = t.text(), t.number(), t.text()
	return id, heading, entities[f.summaries[record].entity]
}

// packed is the unread rest of a packed profile.
type packed string

func (t *packed) number() (n int) {
	for shift := 0; ; shift += 7 {
		b := (*t)[0]
		*t = (*t)[1:]
		if n |= int(b&0x7f) << shift; b < 0x80 {
			return n
		}
	}
}

func (t *packed) text() string {
	length := t.number()
	text := (*t)[:length]
	*t = (*t)[length:]
	return string(text)
}

func (t *packed) date() likeness.Date {
	return likeness.Date{
		First: int16(t.number()), Last: int16(t.number()), Month: uint8(t.number()), Day: uint8(t.number()),
		Known: true, Uncertain: t.number() == 1,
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
		dst = append(appendNumbers(dst, len(text)), text...)
	}
	return dst
}

func bit(set bool) int {
	if set {
		return 1
	}
	return 0
}
