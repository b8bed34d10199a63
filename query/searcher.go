package query

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"sync"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query/internal/browse"
	"github.com/kazalka/kazalka/query/internal/candidate"
	"github.com/kazalka/kazalka/query/internal/present"
	"github.com/kazalka/kazalka/query/internal/rank"
	"github.com/kazalka/kazalka/query/internal/retrieve"
	"github.com/kazalka/kazalka/query/internal/syntax"
	"github.com/kazalka/kazalka/query/internal/typeahead"
)

// Searcher answers requests from an index.
type Searcher struct {
	ix *index.Index
	// running has an element for each request at work. The others wait their
	// turn, so a crowd needs no more buffers than a few readers do.
	running chan struct{}

	questions  pool[syntax.Question]
	retrievers pool[retrieve.Retriever]
	finders    pool[typeahead.Finder]
	rankers    pool[rank.Ranker]
}

// runningPerCore leaves room for quick requests beside slow ones.
const runningPerCore = 8

// New returns a searcher, which is good for as long as the index is open.
func New(ix *index.Index) *Searcher {
	return &Searcher{ix: ix, running: make(chan struct{}, runningPerCore*runtime.GOMAXPROCS(0))}
}

// Search finds the records that answer a plain or expert query. A request that
// cannot be answered gives an [*Error].
func (s *Searcher) Search(ctx context.Context, r Request) (result Result, err error) {
	if err := s.check(&r); err != nil {
		return Result{}, err
	}
	question := s.questions.get()
	defer s.questions.Put(question)
	if err := question.Read(r.Text, r.Expr); err != nil {
		return Result{}, err
	}
	if !r.Cataloguer && slices.ContainsFunc(question.Phrases, func(p syntax.Phrase) bool { return p.Clause.Scope == InstitutionCode }) {
		return Result{}, syntax.Refuse(NeedsKey, "institution codes are in a cataloguers' field, so searching them needs the key")
	}
	err = s.with(ctx, func(reader *index.Reader) error {
		retriever := s.retrievers.get()
		defer s.retrievers.Put(retriever)
		candidates, err := retriever.Find(ctx, s.ix, reader, question, r.options())
		if err == nil {
			result, err = s.page(ctx, reader, question, candidates, &r)
		}
		return err
	})
	return result, err
}

// Suggest finds the names that the user may be typing: those that begin with
// the text, the best known first, then those that do with forenames first, then
// those that have its words in any order, or else near ones. The last word may
// be unfinished. Total counts only the hits returned, and Offset, Facets, Order
// and Expr are ignored.
func (s *Searcher) Suggest(ctx context.Context, r Request) (result Result, err error) {
	r.Offset, r.Facets, r.Order, r.Expr = 0, false, BestFirst, nil
	if err := s.check(&r); err != nil {
		return Result{}, err
	}
	question := s.questions.get()
	defer s.questions.Put(question)
	if err := question.ReadUnfinished(r.Text); err != nil {
		return Result{}, err
	}
	err = s.with(ctx, func(reader *index.Reader) error {
		finder := s.finders.get()
		defer s.finders.Put(finder)
		candidates, err := finder.Find(ctx, reader, question, r.options())
		if err == nil {
			result, err = s.page(ctx, reader, question, candidates, &r)
			result.Total = len(result.Hits)
			present.Distinguish(result.Hits)
		}
		return err
	})
	return result, err
}

// page ranks candidates, and presents those that a request asks for.
func (s *Searcher) page(ctx context.Context, reader *index.Reader, question *syntax.Question, candidates candidate.Set, r *Request) (Result, error) {
	ranker := s.rankers.get()
	defer s.rankers.Put(ranker)
	if r.Order == BestFirst && !candidates.Unranked {
		return present.Page(s.ix, reader, ranker.Rank(reader, question, candidates, r.Offset, r.Limit), r.Lang)
	}
	filed, err := ranker.File(ctx, reader, question, candidates, r.Order == ByHeadingBackward, r.Offset, r.Limit)
	if err != nil {
		return Result{}, err
	}
	return present.Page(s.ix, reader, filed, r.Lang)
}

// Browse returns a page of the alphabetical list of authorized forms and the
// references to them. A page costs the same wherever it is in the list.
func (s *Searcher) Browse(ctx context.Context, r BrowseRequest) (page BrowsePage, err error) {
	checked := Request{Text: r.From, Expr: Clause{}, Filter: Filter{DB: r.DB, Entities: r.Entities}, Limit: r.Limit, Lang: r.Lang}
	if err := s.check(&checked); err != nil {
		return BrowsePage{}, err
	}
	r.Limit, r.Lang = checked.Limit, checked.Lang
	err = s.with(ctx, func(reader *index.Reader) (err error) {
		page, err = browse.List(reader, r)
		return err
	})
	return page, err
}

// with runs fn on a fresh reader, when its turn has come.
func (s *Searcher) with(ctx context.Context, fn func(*index.Reader) error) (err error) {
	if err := s.awaitTurn(ctx); err != nil {
		return err
	}
	defer func() { <-s.running }()
	reader, err := s.ix.Reader()
	if err != nil {
		return err
	}
	defer func() { err = cmp.Or(reader.Close(), err) }()
	return fn(reader)
}

func (s *Searcher) awaitTurn(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	select {
	case s.running <- struct{}{}:
		return nil // without asking for ctx.Done, which may start a timer
	default:
	}
	select {
	case s.running <- struct{}{}:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// pool lends a stage its memory from an earlier request.
type pool[T any] struct{ sync.Pool }

func (p *pool[T]) get() *T {
	if used, ok := p.Get().(*T); ok {
		return used
	}
	return new(T)
}
