package link

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/kazalka/kazalka/comarc/codec"
	"github.com/kazalka/kazalka/internal/archive"
	"github.com/kazalka/kazalka/internal/link/internal/book"
)

// Options say how to link.
type Options struct {
	// DB is the one database to link to; all are searched when it is empty.
	DB string
	codec.Options
	// Relink lets a match replace a link that leads nowhere, or to a stranger.
	Relink  bool
	Choices *Choices
	// Report and Uses, where set, gather the headings that are left and the links that stand.
	Report *Report
	Uses   *Uses
	// Warn, if set, is told of guesses, and of what is copied without being linked.
	Warn func(text string)
}

// Summary counts what a run did.
type Summary struct {
	// Records are the bibliographic ones, of which some were Changed.
	Records, Changed int
	// Redeclared are those of the changed that held Unicode under the name of a legacy set.
	Redeclared int
	// Unread are the records that are broken or not bibliographic, and an archive's
	// members that hold none. They are copied as they are.
	Unread int

	// Each heading is one of these. A link that was Moved led to a merged, split,
	// deleted or wrong record; an Updated one stays, under a newer heading.
	Linked, Moved, Updated, Kept, Left int
	// Chosen are those of the links that a cataloguer's choice made, and Replaced
	// the new links whose heading gave way to the authorized form.
	Chosen, Replaced int
}

// ErrNoBooks refuses a file that has nothing to link, such as the authority file itself.
var ErrNoBooks = errors.New("the file holds no bibliographic records")

// Run copies the catalogue in r to w, packed, laid out and encoded as it was,
// with its headings linked. After an error w is not whole.
func Run(ctx context.Context, w io.Writer, r io.Reader, from Authorities, o Options) (Summary, error) {
	lookups, err := newLookups(ctx, from, o.DB)
	if err != nil {
		return Summary{}, err
	}
	l := &linker{Options: o, lookups: lookups}
	err = archive.Rewrite(w, r, func(w io.Writer, m archive.Member) error {
		if l.member = ""; m.Name != "" {
			l.member = m.Name + ": "
		}
		return l.linkMember(ctx, w, m)
	})
	if err == nil && l.summary.Records == 0 {
		err = ErrNoBooks
	}
	return l.summary, err
}

type linker struct {
	Options
	lookups *lookups
	summary Summary
	member  string // what a warning opens with
}

func (l *linker) warn(format string, args ...any) {
	if l.Warn != nil {
		l.Warn(l.member + fmt.Sprintf(format, args...))
	}
}

func (l *linker) linkMember(ctx context.Context, w io.Writer, m archive.Member) error {
	const probe = 64 << 10
	content := bufio.NewReaderSize(m, probe)
	// An archive may hold other files beside the records.
	if head, _ := content.Peek(probe); m.Name != "" {
		if _, err := codec.NewReader(bytes.NewReader(head), l.Options.Options); err != nil {
			l.summary.Unread++
			l.warn("copied as it is: %v", err)
			_, err = io.Copy(w, content)
			return err
		}
	}
	notices, err := codec.Edit(w, content, l.Options.Options, func(drafts []*codec.Draft) error { return l.linkBatch(ctx, drafts) })
	for _, notice := range notices {
		l.warn("%s", notice)
	}
	return err
}

// linkBatch links on every core, and then takes the results in the order of the file.
func (l *linker) linkBatch(ctx context.Context, drafts []*codec.Draft) error {
	results := make([]result, len(drafts))
	group, ctx := errgroup.WithContext(ctx)
	var taken atomic.Int64
	for range runtime.GOMAXPROCS(0) {
		group.Go(func() (err error) {
			for i := taken.Add(1) - 1; i < int64(len(drafts)) && err == nil; i = taken.Add(1) - 1 {
				if err = ctx.Err(); err == nil && drafts[i].Err == nil {
					results[i], err = l.linkRecord(ctx, drafts[i])
				}
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	for i, r := range results {
		if err := l.note(drafts[i], r); err != nil {
			return err
		}
	}
	return nil
}

// result is what was done to one record.
type result struct {
	isBook, redeclared bool
	title              string
	outcomes           []outcome
}

// outcome is what was done to one heading.
type outcome struct {
	decision
	relinked, reworded bool
	// row is set for a heading that a cataloguer should look at.
	row *row
}

func (l *linker) linkRecord(ctx context.Context, draft *codec.Draft) (result, error) {
	b, ok := book.Read(draft.Record)
	if !ok {
		return result{}, nil
	}
	r := result{isBook: true, outcomes: make([]outcome, len(b.Headings))}
	// A record that cannot be written again is better copied as it is than lost.
	r.redeclared, _ = draft.DeclareUnicode()
	for i := range b.Headings {
		d := decider{mention: mention{&b.Headings[i], b.Year}, ctx: ctx, lookups: l.lookups, options: &l.Options}
		o := &r.outcomes[i]
		if o.decision = d.decide(); o.target != nil {
			o.reason = ""
			if err := o.write(draft, d.Heading); err != nil {
				return r, fmt.Errorf("%v: %w", draft.Position, err)
			}
		}
		if o.reason != "" && l.Report != nil && !o.dismissed {
			o.row = d.row(o.decision)
		}
		if d.err != nil {
			return r, d.err
		}
		if r.title == "" && (o.row != nil || l.Uses != nil) {
			r.title = b.Title()
		}
	}
	return r, nil
}

// write gives a heading its link and its authorized form, or as much of that as the file can hold.
func (o *outcome) write(draft *codec.Draft, h *book.Heading) error {
	linked, relinked := h.Linked(o.target.key.ID, o.old)
	authorized, reworded := h.Authorized(linked, o.target.record, o.target.Authority)
	fits := func(err error) bool { return !errors.Is(err, codec.ErrUnwritable) && !errors.Is(err, codec.ErrTooLong) }
	if reworded {
		if err := draft.Replace(h.N, authorized); fits(err) {
			o.relinked, o.reworded = relinked, true
			return err
		}
		o.reason = unwritable
	}
	if relinked {
		if err := draft.Replace(h.N, linked); fits(err) {
			o.relinked = true
			return err
		}
		o.target, o.reason = nil, unwritable
	}
	return nil
}

// note adds a record's result to the summary, the report and the uses.
func (l *linker) note(draft *codec.Draft, r result) error {
	const maxWarnings = 20
	s := &l.summary
	if !r.isBook {
		if s.Unread++; s.Unread <= maxWarnings && draft.Err != nil {
			l.warn("%v is copied as it is: %v", draft.Position, draft.Err)
		} else if s.Unread <= maxWarnings {
			l.warn("%v is copied as it is: it is not a bibliographic record", draft.Position)
		}
		return nil
	}
	changed := r.redeclared
	if r.redeclared {
		s.Redeclared++
	}
	for _, o := range r.outcomes {
		s.count(o)
		changed = changed || o.relinked || o.reworded
		if o.row != nil {
			o.row.Title = r.title
			if err := l.Report.add(o.row); err != nil {
				return err
			}
		}
	}
	if s.Records++; changed {
		s.Changed++
	}
	if l.Uses != nil {
		l.Uses.add(r)
	}
	return nil
}

func (s *Summary) count(o outcome) {
	switch {
	case o.target == nil:
		s.Left++
	case o.relinked && o.old != nil:
		s.Moved++
	case o.relinked:
		if s.Linked++; o.reworded {
			s.Replaced++
		}
	case o.reworded:
		s.Updated++
	default:
		s.Kept++
	}
	if o.chosen && o.relinked {
		s.Chosen++
	}
}
