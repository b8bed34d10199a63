package index

import (
	"cmp"
	"context"
	"iter"
	"strings"
	"time"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index/internal/store"
)

// maxAuthorText bounds who and what, in bytes.
const maxAuthorText = 500

type author struct{ who, what string }

type authorKey struct{}

// WithAuthor says for the history who is writing, and what they are doing. An
// empty argument keeps what ctx has.
func WithAuthor(ctx context.Context, who, what string) context.Context {
	earlier := authorOf(ctx)
	return context.WithValue(ctx, authorKey{}, author{cmp.Or(clipped(who), earlier.who), cmp.Or(clipped(what), earlier.what)})
}

func authorOf(ctx context.Context) author {
	a, _ := ctx.Value(authorKey{}).(author)
	return a
}

func clipped(text string) string {
	return strings.ToValidUTF8(text[:min(len(text), maxAuthorText)], "")
}

// Change is one version of a record, and how it came about.
type Change struct {
	Key
	// Version is that of [Stored]. No two changes in a data directory share one.
	Version uint64
	// When is never before that of a lower version.
	When      time.Time
	Who, What string
	// Dropped marks a change that removed the record altogether.
	Dropped bool
	Amended bool

	stored store.Change
}

// Record returns the record as the change left it, or nil if it dropped it.
func (c Change) Record() (*comarc.Record, error) { return c.stored.Record() }

// History returns a record's versions, newest first, or [ErrNotFound] if it was
// never stored. A version is kept for a year after another has replaced it.
func (tx *Tx) History(k Key) ([]Change, error) {
	latest := tx.store.Find(k.DB, k.ID)
	if latest.Number == 0 {
		return nil, notFound(latest)
	}
	var changes []Change
	for c := range tx.store.Versions(latest) {
		changes = append(changes, tx.change(c))
	}
	return changes, nil
}

// Changes yields the latest change of each record that has changed after a
// version, in the order of versions. Those that dropped a record stay for good.
// An error ends the walk.
func (tx *Tx) Changes(after uint64) iter.Seq2[Change, error] {
	return func(yield func(Change, error) bool) {
		for c := range tx.store.Changes(after) {
			if !yield(tx.change(c), nil) {
				return
			}
		}
	}
}

// Version is that of the last change to any record, or 0.
func (tx *Tx) Version() uint64 { return tx.store.Seq() }

// VersionBefore is the version after which come the changes made at t or later.
func (tx *Tx) VersionBefore(t time.Time) uint64 { return tx.store.SeqBefore(t) }

// Settled returns a recent time such that a transaction begun after the call
// sees every change that was made before that time.
func (ix *Index) Settled() time.Time { return ix.store.Settled() }

func (tx *Tx) change(c store.Change) Change {
	commit := tx.store.CommitOf(c.Seq)
	return Change{
		Key: Key{c.DB, c.ID}, Version: c.Seq, When: commit.When, Who: commit.Who, What: commit.What,
		Dropped: c.Dropped(), Amended: c.Amended, stored: c,
	}
}
