package national

import (
	"io"
	"math/rand/v2"
	"strconv"

	"github.com/kazalka/kazalka/comarc"
)

// WriteCatalogue writes n books in COMARC/B, none of them linked. Each has an
// author and a subject, and half have a second person or a body. The names are
// drawn evenly from the whole file, so few repeat: 10% are variants, 5% have a
// typo, 5% are most likely absent, and half of those with a known birth give it.
func (f *File) WriteCatalogue(w io.Writer, n int) error {
	r := rand.New(rand.NewPCG(^f.seed, 3))
	return write(w, n, func(i int) *comarc.Record {
		author := f.draw(r, func(e entity) bool { return e.kind == person })
		topic := f.entity(subjectEvery * (1 + r.IntN(max(1, f.size/subjectEvery))))
		year := min(2025, max(author.born, 1880)+20+r.IntN(100))
		book := &comarc.Record{Fields: []comarc.Field{
			field("000", "  ", "x", strconv.Itoa(i+1)),
			field("001", "  ", "abc", "n", "a", "m"),
			field("100", "  ", "bc", "d", strconv.Itoa(year)),
			field("200", "1 ", "af", topic.heading.entry+" in "+f.town(), author.heading.rest+" "+author.heading.entry),
			field("210", "  ", "acd", f.town(), "Založba", strconv.Itoa(year)),
			field("215", "  ", "ad", strconv.Itoa(40+r.IntN(400))+" str.", "21 cm"),
			field("606", "  ", "a", topic.heading.entry),
			f.nameField(r, "700", author),
		}}
		if chance(r, 50) {
			book.Fields = append(book.Fields, f.nameField(r, "702", f.draw(r, func(e entity) bool { return e.kind != subject })))
		}
		return book
	})
}

func (f *File) nameField(r *rand.Rand, tag string, e entity) comarc.Field {
	n, dates := e.heading, ""
	switch share := r.IntN(100); {
	case share < 10 && len(e.variants) > 0:
		n = pick(r, e.variants)
	case share >= 95 && len(n.entry) > 5:
		n.entry = slip(r, n.entry)
	case share >= 90 && share < 95:
		n.entry = f.surnames.word(1<<40 + r.Uint64N(1<<30))
	}
	if e.kind == body {
		return field("712", "02", "ac", n.entry, n.rest)
	}
	if e.born != 0 && chance(r, 50) {
		dates = strconv.Itoa(e.born) + "-"
	}
	return field(tag, " 1", "abf4", n.entry, n.rest, dates, "070")
}
