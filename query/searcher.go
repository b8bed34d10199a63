package query

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
)

// Searcher answers requests from an index.
type Searcher struct {
	ix       *index.Index
	searches sync.Pool
	// running has an element for each request at work. The others wait their
	// turn, so a crowd needs no more buffers than a few readers do.
	running chan struct{}
}

// runningPerCore leaves room for quick requests beside slow ones.
const runningPerCore = 8

// New returns a searcher, which is good for as long as the index is open.
func New(ix *index.Index) *Searcher {
	return &Searcher{ix: ix, running: make(chan struct{}, runningPerCore*runtime.GOMAXPROCS(0))}
}

// search is the state of one request. Its buffers serve the next one again.
type search struct {
	ctx    context.Context
	ix     *index.Index
	reader *index.Reader
	lang   comarc.Lang

	// questions has the plain query, or each clause of an expert one.
	questions []*question
	plain     question
	found     collector
	// matched gathers the records of one clause of a Boolean.
	matched collector
	aligner aligner
	page    []entry
	starts  []start
	// cards were read for type-ahead, and will be wanted for its page.
	cards []index.Card
	// work counts toward maxWork.
	work int
}

// Search finds the records that answer a plain or expert query. A request that
// cannot be answered gives an [*Error].
func (s *Searcher) Search(ctx context.Context, r Request) (result Result, err error) {
	if err := s.check(&r); err != nil {
		return Result{}, err
	}
	if r.Expr == nil {
		if r.Expr, _, err = parse(r.Text); err != nil {
			return Result{}, err
		}
	}
	err = s.with(ctx, r.Lang, func(x *search) error {
		x.found.reset(x.reader, r)
		if r.Expr != nil {
			err = x.expert(r)
		} else {
			err = x.forgiving(r.Text)
		}
		if err == nil {
			result, err = x.result(r)
		}
		return err
	})
	return result, err
}

// with runs fn on a search with a fresh reader.
func (s *Searcher) with(ctx context.Context, lang comarc.Lang, fn func(*search) error) (err error) {
	if err := s.awaitTurn(ctx); err != nil {
		return err
	}
	defer func() { <-s.running }()
	reader, err := s.ix.Reader()
	if err != nil {
		return err
	}
	defer func() { err = cmp.Or(reader.Close(), err) }()
	x, ok := s.searches.Get().(*search)
	if !ok {
		x = &search{ix: s.ix}
	}
	x.ctx, x.reader, x.lang, x.questions, x.work = ctx, reader, lang, x.questions[:0], 0
	err = fn(x)
	x.ctx, x.reader, x.cards = nil, nil, x.cards[:0]
	s.searches.Put(x)
	return err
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

// check refuses a request that is beyond the limits, and fills in its defaults.
func (s *Searcher) check(r *Request) error {
	switch {
	case r.Expr == nil && strings.TrimSpace(r.Text) == "":
		return refuse(EmptyQuery, "the query is empty")
	case len(r.Text) > MaxLength:
		return tooLong(r.Text)
	case r.Offset < 0 || r.Offset > MaxOffset:
		return refuse(BadParameter, "the offset must be from 0 to %d", MaxOffset)
	case r.Limit < 0 || r.Limit > MaxLimit:
		return refuse(BadParameter, "the limit must be from 1 to %d", MaxLimit)
	case r.Lang != "" && r.Lang != comarc.Slovene && r.Lang != comarc.English:
		return refuse(BadParameter, "there are no references in the language %.20q: use sl or en", r.Lang)
	case r.Type != "" && r.Type != comarc.AuthorityRecord && r.Type != comarc.ReferenceRecord && r.Type != comarc.ExplanatoryRecord:
		return refuse(BadParameter, "%.40q is not a record type: use authority, reference or explanatory", r.Type)
	case r.DB != "" && !s.ix.HasDatabase(r.DB):
		return refuse(UnknownDatabase, "there is no database %.80q", r.DB)
	}
	for _, entity := range r.Entities {
		if !slices.Contains(comarc.Entities(), entity) {
			return refuse(BadParameter, "%.40q is not an entity: use one of %s", entity, comarc.Entities())
		}
	}
	r.Limit, r.Lang = cmp.Or(r.Limit, defaultLimit), cmp.Or(r.Lang, comarc.Slovene)
	return nil
}

func refuse(cause Cause, format string, args ...any) *Error {
	return &Error{Cause: cause, Message: fmt.Sprintf(format, args...)}
}

func tooLong(text string) *Error {
	return refuse(QueryTooLong, "the query has %d bytes; the limit is %d", len(text), MaxLength)
}
