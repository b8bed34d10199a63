package index

import (
	"slices"
	"strings"

	bolt "go.etcd.io/bbolt"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index/internal/cards"
	"github.com/kazalka/kazalka/index/internal/inverted"
	"github.com/kazalka/kazalka/index/internal/lexicon"
	"github.com/kazalka/kazalka/index/internal/sorted"
	"github.com/kazalka/kazalka/index/internal/store"
	"github.com/kazalka/kazalka/internal/likeness"
)

// indexer turns changed records into documents, which it gives to bleve, and
// into cards and list entries, which it returns.
type indexer struct {
	*derived
	lexicon *lexicon.Additions
	filing  *analyzer.Filing
	batch   *inverted.Batch
	like    map[string][]string

	point          Point
	words          []analyzer.Word
	name           []*analyzer.Word
	entry          []byte
	removed, added entries
}

// tableChanges are what one batch of changes means for the tables.
type tableChanges struct {
	seq            uint64
	cards          cards.Batch
	removed, added runs
	languages      languageCounts
	// replaces is set when some record's old card goes.
	replaces bool
}

type entries struct{ filed, starts sorted.Batch }

type runs struct{ filed, starts []sorted.Run }

func (e *entries) sorted() runs {
	return runs{[]sorted.Run{e.filed.Sorted()}, []sorted.Run{e.starts.Sorted()}}
}

func (d *derived) newIndexer(words *lexicon.Additions) *indexer {
	filing, _ := d.filings.Get().(*analyzer.Filing)
	return &indexer{derived: d, lexicon: words, filing: filing, batch: d.postings.NewBatch(), like: map[string][]string{}}
}

func (x *indexer) close() { x.filings.Put(x.filing) }

func (x *indexer) index(changes []store.Change) (*tableChanges, error) {
	out := &tableChanges{seq: changes[len(changes)-1].Seq, languages: languageCounts{}}
	uses, err := usesOf(x.source, changes)
	if err != nil {
		return nil, err
	}
	err = x.tables.View(func(tx *bolt.Tx) error {
		blocks, dictionary := tx.Bucket([]byte(cardsBucket)).Cursor(), x.state.Load().dictionaries[cardPieces]
		for i, change := range changes {
			if err := x.change(out, change, uses[i], string(cards.Append(nil, blocks, dictionary, change.Number))); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	out.removed, out.added = x.removed.sorted(), x.added.sorted()
	return out, x.batch.Commit()
}

func (x *indexer) change(out *tableChanges, change store.Change, uses int, oldCard string) error {
	record, err := change.Record()
	if err != nil {
		return err
	}
	// Always, as the change may be a replay of one that bleve already has.
	x.batch.Delete(change.Number)

	databases := x.state.Load().databases
	a := findable(record)
	if a != nil {
		writeCard(&out.cards, slices.Index(databases, change.DB), change.ID, a, uses)
	}
	newCard := string(out.cards.End(change.Number))
	if oldCard != "" && oldCard != newCard {
		out.replaces = true
		card := decodeCard(change.Number, oldCard, databases)
		out.languages.add(card.DB, card.language, -1)
		for n := 0; x.read(&card, n); n++ {
			x.list(&x.removed, &card, n)
		}
	}
	if a == nil {
		return nil
	}
	card := decodeCard(change.Number, newCard, databases)
	out.languages.add(card.DB, card.language, bit(newCard != oldCard))
	for n := 0; x.read(&card, n); n++ {
		x.batch.Add(sketchOf(&card, n, &x.point, x.words).bits)
		if card.withdrawn {
			for i := range x.words {
				x.terms(withdrawnField, x.words[i].Folded, x.words[i].Alt, x.words[i].Elided)
			}
			continue
		}
		x.lexicon.Add(x.words)
		x.list(&x.added, &card, n)
		if x.document(&card); n == 0 {
			x.describe(record, a)
		}
	}
	return nil
}

// findable returns what of a record a search may find, or nil for nothing. The
// forms of a merged or split record become variants that lead to its successors.
func findable(record *comarc.Record) *comarc.Authority {
	if record == nil {
		return nil
	}
	a, err := comarc.Interpret(record)
	if err != nil {
		return nil // the store admits only records that can be interpreted
	}
	if a.Status == comarc.Live {
		a.Successors = nil
	} else {
		if len(a.Successors) == 0 && !isWithdrawn(a) {
			return nil
		}
		a.AccessPoints = slices.DeleteFunc(a.AccessPoints, func(p comarc.AccessPoint) bool { return p.Role == comarc.Related })
		for i := range a.AccessPoints {
			a.AccessPoints[i].Role = comarc.Variant
		}
		if len(a.AccessPoints) == 0 {
			// Its id still leads on.
			a.AccessPoints = []comarc.AccessPoint{{Role: comarc.Variant, Suppressed: true}}
		}
		a.Notes = nil
	}
	a.AccessPoints = append(a.AccessPoints, a.HiddenLabels...)
	a.AccessPoints = a.AccessPoints[:min(len(a.AccessPoints), maxPoints)]
	return a
}

// isWithdrawn reports whether the record is a subject term that was deleted with no successor.
func isWithdrawn(a *comarc.Authority) bool {
	return a.Status != comarc.Live && len(a.Successors) == 0 && len(a.AccessPoints) > 0 &&
		(a.Entity == comarc.Topic || a.Entity == comarc.Form || a.System != "")
}

// read makes the card's nth access point the current one.
func (x *indexer) read(card *Card, n int) bool {
	if !card.Point(n, &x.point) {
		return false
	}
	x.words = analyzer.AppendWords(x.words[:0], x.point.Text)
	return true
}

func (x *indexer) list(to *entries, card *Card, n int) {
	if len(x.words) == 0 || card.withdrawn {
		return
	}
	if !x.point.Suppressed {
		x.entry = appendFiled(x.entry[:0], card, n, &x.point, x.filing)
		to.filed.Add(x.entry)
	}
	if x.point.Role == comarc.Related {
		return
	}
	for _, order := range [...]Order{HeadingOrder, DirectOrder} {
		if x.name = appendName(x.name[:0], &x.point, x.words, order); len(x.name) == 0 {
			continue
		}
		x.entry = appendStart(x.entry[:0], card, n, &x.point, x.name, order, false)
		to.starts.Add(x.entry)
		if slices.ContainsFunc(x.name, func(w *analyzer.Word) bool { return w.Alt != "" }) {
			x.entry = appendStart(x.entry[:0], card, n, &x.point, x.name, order, true)
			to.starts.Add(x.entry)
		}
	}
}

// document gives the current document the terms of its access point.
func (x *indexer) document(card *Card) {
	field := FieldOf(x.point.Role)
	for i := range x.words {
		x.terms(field, x.words[i].Folded, x.words[i].Alt, x.words[i].Elided)
		if field != RelatedField && x.point.Entity != comarc.Person {
			x.terms(field, x.likeTerms(x.words[i])...)
		}
	}
	if field != RelatedField {
		// A year tells namesakes apart, also where the access point omits it.
		x.terms(field, card.Years[:]...)
	}
	if x.point.Link != "" {
		x.terms(CodeField, LinkCode.Term(x.point.Link))
	}
}

// likeTerms remembers its answers, as bodies and subjects keep using the same words.
func (x *indexer) likeTerms(word analyzer.Word) []string {
	const remembered = 20_000
	terms, known := x.like[word.Written]
	if !known {
		if len(x.like) == remembered {
			clear(x.like)
		}
		terms = likeness.AppendTerms(nil, word)
		x.like[strings.Clone(word.Written)] = terms
	}
	return terms
}

// describe adds to the current document what belongs to the whole record.
func (x *indexer) describe(record *comarc.Record, a *comarc.Authority) {
	for _, id := range a.Identifiers {
		x.terms(CodeField, identifierCode(id).Term(id.Value))
	}
	x.codes(InstitutionCode, comarc.Institutions(record))
	x.codes(LanguageCode, a.Languages)
	x.codes(NationalityCode, a.Nationalities)
	x.codes(CategoryCode, a.Categories)
	x.codes(SuccessorCode, a.Successors)
	if isTopTerm(a) {
		x.terms(CodeField, TopTermCode.Term(""))
	}
	for _, note := range a.Notes {
		x.words = analyzer.AppendWords(x.words[:0], note.Text)
		for _, word := range x.words {
			x.terms(NoteField, analyzer.Stem(word))
		}
	}
}

func isTopTerm(a *comarc.Authority) bool {
	return (a.Entity == comarc.Topic || a.Entity == comarc.Form) && a.Type == comarc.AuthorityRecord &&
		!slices.ContainsFunc(a.AccessPoints, func(p comarc.AccessPoint) bool { return p.Role == comarc.Related && p.Relation == comarc.Broader })
}

func (x *indexer) codes(code Code, values []string) {
	for _, value := range values {
		x.terms(CodeField, code.Term(value))
	}
}

func (x *indexer) terms(field Field, terms ...string) {
	for _, term := range terms {
		if term != "" {
			x.batch.Term(int(field), term)
		}
	}
}
