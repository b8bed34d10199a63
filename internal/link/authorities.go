package link

import (
	"context"
	"errors"
	"slices"
	"strings"

	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
)

// Authorities are the authority files, in a data directory or behind its server.
type Authorities interface {
	Databases(context.Context) ([]string, error)
	Search(context.Context, query.Request) (query.Result, error)
	// Record returns a record, live or not, or [index.ErrNotFound].
	Record(context.Context, index.Key) (*comarc.Record, error)
	// ReplaceUses puts uses in the place of a database's counts, or of all when db is "".
	ReplaceUses(ctx context.Context, db string, uses []Use) error
}

// Local returns the authority files of an open data directory.
func Local(ix *index.Index) Authorities { return local{ix, query.New(ix)} }

type local struct {
	ix *index.Index
	*query.Searcher
}

func (l local) Databases(context.Context) (names []string, _ error) {
	for _, db := range l.ix.Databases() {
		names = append(names, db.Name)
	}
	return names, nil
}

func (l local) Record(_ context.Context, k index.Key) (*comarc.Record, error) {
	stored, err := l.ix.Record(k)
	return stored.Record, err
}

func (l local) ReplaceUses(ctx context.Context, db string, uses []Use) error {
	return StoreUses(ctx, l.ix, db, uses)
}

// authority is an authority record.
type authority struct {
	*comarc.Authority
	key    index.Key
	record *comarc.Record
}

// is compares records, either of which may be none.
func (a *authority) is(other *authority) bool {
	return a == other || a != nil && other != nil && a.key == other.key
}

// remembered is how many searches, and how many records, are kept. A catalogue's
// common headings make most of its fields.
const remembered = 1 << 14

// lookups asks the authority files, and remembers recent answers.
type lookups struct {
	from      Authorities
	databases []string
	searches  *lru.Cache[search, query.Result]
	records   *lru.Cache[index.Key, *authority]
}

// search is a request, in a form that is comparable.
type search struct {
	text, db string
	entities [2]comarc.Entity
	limit    int
}

func newLookups(ctx context.Context, from Authorities, db string) (*lookups, error) {
	databases, err := from.Databases(ctx)
	if err != nil {
		return nil, err
	}
	if db != "" && !slices.Contains(databases, db) {
		return nil, errors.New("there is no database \"" + db + "\"; there are: " + strings.Join(databases, ", "))
	} else if db != "" {
		databases = []string{db}
	}
	searches, searchesErr := lru.New[search, query.Result](remembered)
	records, recordsErr := lru.New[index.Key, *authority](remembered)
	return &lookups{from, databases, searches, records}, errors.Join(searchesErr, recordsErr)
}

// search finds nothing for a text that is no query, such as a dash or a whole paragraph.
func (l *lookups) search(ctx context.Context, s search) (query.Result, error) {
	if result, ok := l.searches.Get(s); ok {
		return result, nil
	}
	entities := slices.DeleteFunc(slices.Clone(s.entities[:]), func(e comarc.Entity) bool { return e == "" })
	result, err := l.from.Search(ctx, query.Request{Text: plainQuery.Replace(s.text), Limit: s.limit, Filter: query.Filter{DB: s.db, Entities: entities}})
	if fault, ok := errors.AsType[*query.Error](err); ok && fault.Cause != query.UnknownDatabase && fault.Cause != query.BadParameter {
		err = nil
	}
	if err == nil {
		s.text = strings.Clone(s.text)
		l.searches.Add(s, result)
	}
	return result, err
}

// plainQuery keeps a heading from being read as the syntax of a search.
var plainQuery = strings.NewReplacer("=", " ", "/", " ", "*", " ")

// record returns nil for a record that is not there.
func (l *lookups) record(ctx context.Context, k index.Key) (*authority, error) {
	if a, ok := l.records.Get(k); ok {
		return a, nil
	}
	k.ID = strings.Clone(k.ID) // which would keep its whole book in memory
	r, err := l.from.Record(ctx, k)
	if errors.Is(err, index.ErrNotFound) {
		l.records.Add(k, nil)
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	a := &authority{key: k, record: r}
	if a.Authority, err = comarc.Interpret(r); err != nil {
		return nil, err
	}
	l.records.Add(k, a)
	return a, nil
}

// live returns a record if it is live, and otherwise those that have replaced it.
func (l *lookups) live(ctx context.Context, a *authority) (live []*authority, _ error) {
	for ids, i := []string{a.key.ID}, 0; i < len(ids); i++ {
		next, err := l.record(ctx, index.Key{DB: a.key.DB, ID: ids[i]})
		switch {
		case err != nil:
			return nil, err
		case next == nil:
		case next.Status == comarc.Live:
			live = append(live, next)
		default:
			for _, id := range next.Successors {
				if !slices.Contains(ids, id) {
					ids = append(ids, id)
				}
			}
		}
	}
	return live, nil
}
