package index

import (
	"errors"
	"iter"
	"slices"
	"sync"

	bolt "go.etcd.io/bbolt"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index/internal/cards"
	"github.com/kazalka/kazalka/index/internal/inverted"
	"github.com/kazalka/kazalka/index/internal/lexicon"
)

// Reader finds access points by their terms, for one search in one goroutine.
// It does not rank. After its first error it finds nothing, and Close returns
// the error.
//
// While a write is being indexed, postings may run ahead of cards: a sketch may
// name a card or a point that is not there yet.
type Reader struct {
	derived  *derived
	state    *derivedState
	postings *inverted.Reader
	tx       *bolt.Tx
	cards    *bolt.Cursor
	words    *bolt.Cursor
	scratch  *scratch
	err      error
}

// scratch is the memory that one reader hands on to the next.
type scratch struct{ card, kept []byte }

var scratches = sync.Pool{New: func() any { return new(scratch) }}

// keep returns a copy that is valid until the reader is closed.
func (s *scratch) keep(text []byte) []byte {
	if len(s.kept)+len(text) > cap(s.kept) {
		s.kept = make([]byte, 0, 16<<10)
	}
	s.kept = append(s.kept, text...)
	return slices.Clip(s.kept[len(s.kept)-len(text):])
}

// Reader returns a reader of the index as it is now, or [ErrIndexing]. Close it soon.
func (ix *Index) Reader() (*Reader, error) {
	d, err := ix.use()
	if err != nil {
		return nil, err
	}
	r := &Reader{derived: d}
	if r.tx, err = d.tables.Begin(false); err == nil {
		if r.postings, err = d.postings.Reader(); err != nil {
			err = errors.Join(err, r.tx.Rollback())
		}
	}
	if err != nil {
		d.inUse.RUnlock()
		return nil, err
	}
	// Last, so that the state knows every database and piece that the other two name.
	r.state = d.state.Load()
	r.scratch, _ = scratches.Get().(*scratch)
	return r, nil
}

// Close releases the reader.
func (r *Reader) Close() error {
	if r.scratch == nil {
		return r.err
	}
	defer r.derived.inUse.RUnlock()
	r.scratch.kept = r.scratch.kept[:0]
	scratches.Put(r.scratch)
	r.scratch = nil
	return errors.Join(r.err, r.postings.Close(), r.tx.Rollback())
}

// Sieve makes a sieve. An empty argument lets everything through.
func (r *Reader) Sieve(db string, entities []comarc.Entity, recordType comarc.RecordType) Sieve {
	v := Sieve{db: slices.Index(r.state.databases, db), entities: 0xffff, types: 0xffff}
	if v.db < 0 && db != "" {
		return Sieve{}
	}
	if len(entities) > 0 {
		v.entities = 0
		for _, entity := range entities {
			v.entities |= 1 << codeOf(entityCodes, entity)
		}
	}
	if recordType != "" {
		v.types = 1 << codeOf(typeCodes[:], recordType)
	}
	return v
}

// DB is the name of the database that a sketch's record is in.
func (r *Reader) DB(s Sketch) string { return r.state.databases[s.get(dbBits)] }

// Card returns a record's card. Deleted records have none.
func (r *Reader) Card(number uint32) (Card, bool) { return r.card(number, false) }

func (r *Reader) card(number uint32, withdrawn bool) (Card, bool) {
	if r.cards == nil {
		r.cards = r.tx.Bucket([]byte(cardsBucket)).Cursor()
	}
	if r.scratch.card = cards.Append(r.scratch.card[:0], r.cards, r.state.dictionaries[cardPieces], number); len(r.scratch.card) > 0 {
		if card := decodeCard(number, string(r.scratch.card), r.state.databases); card.withdrawn == withdrawn {
			return card, true
		}
	}
	return Card{}, false
}

// CardOf returns the card of the record that has the key.
func (r *Reader) CardOf(k Key) (Card, bool) {
	number, found, err := r.derived.source.Number(k.DB, k.ID)
	if r.err == nil {
		r.err = err
	}
	if !found {
		return Card{}, false
	}
	return r.Card(number)
}

// Cards yields every card, in the order of their numbers.
func (r *Reader) Cards() iter.Seq[Card] {
	return func(yield func(Card) bool) {
		for number, spelled := range cards.All(r.tx.Bucket([]byte(cardsBucket)).Cursor(), r.state.dictionaries[cardPieces]) {
			if card := decodeCard(number, string(spelled), r.state.databases); !card.withdrawn && !yield(card) {
				return
			}
		}
	}
}

// WithAll visits the access points whose field has, for every word, one of
// that word's terms. The visitor may fetch cards, but not postings.
func (r *Reader) WithAll(field Field, words [][]string, visit func(Sketch)) {
	r.WithAllBut(field, words, nil, visit)
}

// WithAllBut is [Reader.WithAll] less the access points that except would find.
func (r *Reader) WithAllBut(field Field, words, except [][]string, visit func(Sketch)) {
	r.postings.WithAll(int(field), words, except, func(p inverted.Payload) { visit(Sketch{p}) })
}

// Choice is a term that may stand for a word, at a cost. One marked Alone may
// find an access point by itself.
type Choice = inverted.Choice

// Missing is the cost of a word that an access point has no term for.
const Missing = inverted.Missing

// WithMost visits the access points whose field has terms for two words or
// more, with the cost of each word. The visitor may fetch cards, but not postings.
func (r *Reader) WithMost(field Field, words [][]Choice, visit func(s Sketch, costs []float32)) {
	r.postings.WithMost(int(field), words, func(p inverted.Payload, costs []float32) { visit(Sketch{p}, costs) })
}

// Count is the number of access points whose field has the term.
func (r *Reader) Count(field Field, term string) int { return r.postings.Count(int(field), term) }

// Frequency is the number of access points, of any role, that have a folded
// word. It takes nanoseconds for a word that has been asked for before.
func (r *Reader) Frequency(term string) int { return r.postings.Frequency(term) }

// Size is the number of access points.
func (r *Reader) Size() int { return r.postings.Size() }

// Languages has the language of cataloguing that most of a database's records
// declare, as an ISO 639-2 code, or "". For no database it has that of each.
func (r *Reader) Languages(db string) []string { return r.state.languages[db] }

// Withdrawn returns the cards of the subject terms that were deleted with no
// successor, and had a form made of these words, each given as in
// [Reader.WithAll]. Nothing else finds such a term.
func (r *Reader) Withdrawn(words [][]string, sieve Sieve) (found []Card) {
	r.WithAll(withdrawnField, words, func(s Sketch) {
		if !sieve.Admits(s) || s.Words() > len(words) || slices.ContainsFunc(found, func(c Card) bool { return c.Number == s.Record() }) {
			return
		}
		if card, ok := r.card(s.Record(), true); ok {
			found = append(found, card)
		}
	})
	return found
}

// Terms returns in order the field's terms that begin with prefix. It reports
// false when there are more than limit.
func (r *Reader) Terms(field Field, prefix string, limit int) ([]string, bool) {
	return r.postings.Terms(int(field), prefix, limit)
}

// MayHold is false when no access point has the folded word. It takes nanoseconds.
func (r *Reader) MayHold(term []byte) bool { return r.derived.filter.MayHold(term) }

// MayHoldAt is [Reader.MayHold] for each letter from a to z at a place in a text,
// which it overwrites. It returns a bit for each.
func (r *Reader) MayHoldAt(text []byte, at int) uint32 { return r.derived.filter.MayHoldAt(text, at) }

// Sounding lists the folded words that have a sound key, with their sounds.
// The strings are valid until the reader is closed.
func (r *Reader) Sounding(key string) iter.Seq2[string, analyzer.Sound] {
	return lexicon.Sounding(r.lexicon(), key)
}

// SoundingFrom is [Reader.Sounding] for every sound key that begins with a prefix.
func (r *Reader) SoundingFrom(prefix string) iter.Seq2[string, analyzer.Sound] {
	return lexicon.SoundingFrom(r.lexicon().Bucket().Cursor(), prefix)
}

func (r *Reader) lexicon() *bolt.Cursor {
	if r.words == nil {
		r.words = r.tx.Bucket([]byte(wordsBucket)).Cursor()
	}
	return r.words
}
