package national

import (
	"fmt"
	"io"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
)

// File is an authority file of people (86%), corporate bodies (11%) and
// subjects (3%), whose ids are 1 to its size. It is for one goroutine.
type File struct {
	size int
	seed uint64
	vocabulary

	// dice is reseeded for each record, and the ranks draw on it.
	source                                       *rand.PCG
	dice                                         *rand.Rand
	surnameRank, forenameRank, townRank, anyTerm *rand.Zipf
}

// New makes a file. Names follow Zipf's law: in a file of a million, the
// commonest surname has about 0.5% of the people and the commonest forename 4%.
func New(size int, seed uint64) *File {
	source := rand.NewPCG(0, 0)
	dice := rand.New(source)
	return &File{
		size: size, seed: seed, vocabulary: newVocabulary(), source: source, dice: dice,
		surnameRank:  rand.NewZipf(dice, 1.1, 25, uint64(size/3+1000)),
		forenameRank: rand.NewZipf(dice, 1.2, 6, 8000),
		townRank:     rand.NewZipf(dice, 1.1, 3, 3000),
		anyTerm:      rand.NewZipf(dice, 1.05, 100, uint64(size/30+1000)),
	}
}

type kind uint8

const (
	person kind = iota
	body
	subject
)

// name is in Latin letters, even where the record has it in Cyrillic.
type name struct{ entry, rest string }

// entity is what a record is made from.
type entity struct {
	id       int
	kind     kind
	heading  name
	variants []name
	// wordings are how readers ask for a hard entity.
	wordings []string
	foreign  bool
	cyrillic bool
	born     int
	note     string
	broader  int
}

// isSubject goes by the id alone, so that a subject can name a broader one.
func isSubject(id int) bool { return id%subjectEvery == 0 }

const subjectEvery = 33

func (f *File) entity(id int) entity {
	f.source.Seed(f.seed, uint64(id))
	e := entity{id: id}
	switch {
	case isSubject(id):
		f.makeSubject(&e)
	case chance(f.dice, 11):
		f.makeBody(&e)
	default:
		f.makePerson(&e)
	}
	return e
}

func (f *File) makePerson(e *entity) {
	e.foreign = chance(f.dice, 25)
	e.cyrillic = !e.foreign && chance(f.dice, 7)
	surnames := f.surnames
	if e.foreign {
		surnames = f.foreignSurnames
	}
	e.heading = name{surnames.word(f.surnameRank.Uint64()), f.forename()}
	if chance(f.dice, 8) {
		e.heading.rest += " " + f.forename()
	}
	if chance(f.dice, 40) {
		e.born = 2003 - int(min(f.dice.ExpFloat64()*45, 500))
	}
	if chance(f.dice, 25) {
		e.note = fmt.Sprintf("%s, deluje v kraju %s.", pick(f.dice, f.trades), f.town())
	}
	for chance(f.dice, 25) {
		other := surnames.word(f.surnameRank.Uint64())
		e.variants = append(e.variants, pick(f.dice, []name{
			{other, e.heading.rest},                         // at birth
			{e.heading.entry + " " + other, e.heading.rest}, // by marriage
			{other, f.forename()},                           // a pseudonym
		}))
	}
}

func (f *File) makeBody(e *entity) {
	if chance(f.dice, hardPercent) {
		f.makeHardBody(e)
		return
	}
	e.kind = body
	own := f.surnames.word(f.surnameRank.Uint64())
	e.heading = name{pick(f.dice, f.bodies) + " " + own, f.town()}
	if chance(f.dice, 35) {
		e.variants = []name{{own + " " + strings.ToLower(f.nouns.word(f.anyTerm.Uint64())), e.heading.rest}}
	}
}

func (f *File) makeSubject(e *entity) {
	term := func() name {
		noun := f.nouns.word(f.anyTerm.Uint64())
		if chance(f.dice, 30) {
			return name{entry: noun}
		}
		return name{entry: f.adjectives.word(f.anyTerm.Uint64()) + " " + strings.ToLower(noun)}
	}
	e.kind, e.heading = subject, term()
	if chance(f.dice, hardPercent) {
		f.makeHardSubject(e)
	}
	for chance(f.dice, 45) {
		e.variants = append(e.variants, term())
	}
	e.broader = e.id / subjectEvery / 6 * subjectEvery
}

func (f *File) forename() string {
	rank := f.forenameRank.Uint64()
	if rank < uint64(len(f.commonForenames)) {
		return f.commonForenames[rank]
	}
	return f.forenames.word(rank)
}

func (f *File) town() string { return f.towns.word(f.townRank.Uint64()) }

// record writes an entity in COMARC/A, with the status that 001 $a is to have.
func (f *File) record(e entity, status string) *comarc.Record {
	layout := [...]struct{ entity, tag, indicators, codes string }{
		person: {"a", "00", " 1", "abf"}, body: {"b", "10", "02", "ac"}, subject: {"j", "50", "  ", "a"},
	}[e.kind]
	point := func(block string, n name, dates string) comarc.Field {
		if e.cyrillic {
			n = name{f.cyrillic(n.entry), f.cyrillic(n.rest)}
		}
		return field(block+layout.tag, layout.indicators, layout.codes, n.entry, n.rest, dates)
	}
	r := &comarc.Record{Fields: []comarc.Field{
		field("000", "  ", "x", strconv.Itoa(e.id)),
		field("001", "  ", "abc", status, "x", layout.entity),
		field("100", "  ", "bcg", "a", "slv", "ba"),
	}}
	add := func(f comarc.Field) { r.Fields = append(r.Fields, f) }
	dates := ""
	if e.born != 0 {
		add(field("190", "11", "a", strconv.Itoa(e.born)))
		if dates = strconv.Itoa(e.born) + "-"; e.born < 1930 {
			dates += strconv.Itoa(e.born + 40 + e.id%50)
		}
	}
	add(point("2", e.heading, dates))
	if e.note != "" {
		add(field("340", "  ", "a", e.note))
	}
	for _, variant := range e.variants {
		add(point("4", variant, ""))
	}
	if e.broader != 0 {
		add(field("550", "  ", "53a", "g", strconv.Itoa(e.broader), f.entity(e.broader).heading.entry))
	}
	if e.id%2 == 0 {
		add(field("810", "  ", "a", fmt.Sprintf("Zbornik %s, %d", e.heading.entry, 1950+e.id%75)))
	}
	return r
}

// field pairs each code with a value, and leaves out the empty ones.
func field(tag, indicators, codes string, values ...string) comarc.Field {
	f := comarc.Field{Tag: tag, Ind1: rune(indicators[0]), Ind2: rune(indicators[1])}
	for i, code := range codes {
		if values[i] != "" {
			f.Subfields = append(f.Subfields, comarc.Subfield{Code: code, Value: values[i]})
		}
	}
	return f
}

// Write writes the whole file as COMARC XML.
func (f *File) Write(w io.Writer) error {
	return write(w, f.size, func(i int) *comarc.Record { return f.record(f.entity(i+1), "n") })
}

// WriteChanges writes a night's changes, spread over the file: 70% corrections,
// 20% new records and 10% deletions. n may be up to the file's size.
func (f *File) WriteChanges(w io.Writer, n int) error {
	return write(w, n, func(i int) *comarc.Record {
		if i%10 < 2 {
			return f.record(f.entity(f.size+i+1), "n")
		}
		e := f.entity(1 + i*(f.size/n))
		if i%10 == 2 {
			return f.record(e, "d")
		}
		e.variants = append(e.variants, name{e.heading.entry + " " + f.town(), e.heading.rest})
		return f.record(e, "c")
	})
}

func write(w io.Writer, n int, record func(i int) *comarc.Record) error {
	out, err := codec.NewWriter(w, codec.XML)
	if err != nil {
		return err
	}
	for i := range n {
		if err := out.Write(record(i)); err != nil {
			return err
		}
	}
	return out.Close()
}
