package subjects

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
)

// maxWithNames is the largest database whose people, bodies and titles are
// suggested too. A larger one is a file of names, and would fill the memory.
const maxWithNames = 500_000

// Suggester suggests terms from a data directory. It reads a database when it is
// first asked, and again after its terms have changed. It is safe for concurrent use.
type Suggester struct {
	ix *index.Index

	mu   sync.Mutex
	read map[string]*readVocabulary
}

// readVocabulary is a vocabulary that reflects the store up to a version.
type readVocabulary struct {
	sync.Mutex
	*vocabulary
	version uint64
}

// New returns a Suggester that has read nothing yet.
func New(ix *index.Index) *Suggester {
	return &Suggester{ix: ix, read: map[string]*readVocabulary{}}
}

// Thesauri names the databases that hold subject terms.
func (s *Suggester) Thesauri() (names []string, err error) {
	r, err := s.ix.Reader()
	if err != nil {
		return nil, err
	}
	r.WithAll(index.CodeField, [][]string{{index.TopTermCode.Term("")}}, func(top index.Sketch) {
		if db := r.DB(top); !slices.Contains(names, db) {
			names = append(names, db)
		}
	})
	slices.Sort(names)
	return names, r.Close()
}

func (s *Suggester) vocabularies(ctx context.Context, db string) (all []*vocabulary, err error) {
	names := []string{db}
	if db == "" {
		if names, err = s.Thesauri(); err != nil {
			return nil, err
		}
	}
	for _, name := range names {
		v, err := s.vocabulary(ctx, name)
		if err != nil {
			return nil, err
		}
		all = append(all, v)
	}
	return all, nil
}

func (s *Suggester) vocabulary(ctx context.Context, db string) (*vocabulary, error) {
	databases := s.ix.Databases()
	i := slices.IndexFunc(databases, func(d index.Database) bool { return d.Name == db })
	if i < 0 {
		return nil, &query.Error{Cause: query.UnknownDatabase, Message: fmt.Sprintf("there is no database %.60q", db)}
	}
	withNames := databases[i].Records <= maxWithNames

	s.mu.Lock()
	held := s.read[db]
	if held == nil {
		held = new(readVocabulary)
		s.read[db] = held
	}
	s.mu.Unlock()

	held.Lock()
	defer held.Unlock()
	version, stale, err := s.changesTo(held, withNames)
	if err != nil {
		return nil, err
	}
	if stale {
		// Were the reading to end with the request's time, a large database would never be read.
		v, err := newVocabulary(db, s.ix.Records(context.WithoutCancel(ctx), db), withNames)
		if err != nil {
			return nil, err
		}
		held.vocabulary = v
	}
	held.version = version
	return held.vocabulary, nil
}

// changesTo returns the store's version, and whether a change up to it bears on the vocabulary.
func (s *Suggester) changesTo(held *readVocabulary, withNames bool) (version uint64, stale bool, err error) {
	err = s.ix.View(func(tx *index.Tx) error {
		if version, stale = tx.Version(), held.vocabulary == nil; stale {
			return nil
		}
		for change, err := range tx.Changes(held.version) {
			if err == nil && change.DB == held.db {
				stale, err = held.isChangedBy(change, withNames)
			}
			if err != nil || stale {
				return err
			}
		}
		return nil
	})
	return version, stale, err
}

func (v *vocabulary) isChangedBy(change index.Change, withNames bool) (bool, error) {
	if v.sources[change.ID] || change.Dropped {
		return v.sources[change.ID], nil
	}
	record, err := change.Record()
	if err != nil {
		return false, err
	}
	a, err := comarc.Interpret(record)
	return err == nil && contributes(a, withNames), nil
}
