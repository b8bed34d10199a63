package index

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index/internal/store"
)

// dropsAtOnce bounds the time for which dropping holds up other writers.
const dropsAtOnce = 16_384

// Summary counts what became of the records of a load.
type Summary struct {
	Added     int `json:"added"`
	Replaced  int `json:"replaced"`
	Unchanged int `json:"unchanged"`
	// Amended records came as before, and keep a cataloguer's amendment.
	Amended int `json:"amended"`
	// Conflicts are the amendments that were ended by newer data or by a drop.
	Conflicts int `json:"conflicts"`
	Dropped   int `json:"dropped"`
}

// LoadOptions say how a [Loader] treats a record whose id it knows.
type LoadOptions struct {
	// KeepLast lets a record replace an earlier one of the same file. Otherwise
	// the first stays.
	KeepLast bool
	// MayReplace, when set, can keep a stored record from being replaced. It is
	// called on another goroutine.
	MayReplace func(stored, incoming *comarc.Record) bool
	// Notice is told of each exception, during a later call to the loader.
	Notice func(Notice)
}

// Notice is an exception to the plain course of a load.
type Notice struct {
	Kind   NoticeKind
	ID     string
	Record *comarc.Record
	// Place is what [Loader.Add] was given; nil for a dropped record.
	Place fmt.Stringer
}

// NoticeKind says what a [Notice] is about.
type NoticeKind uint8

// The kinds of notice.
const (
	RepeatedRecord NoticeKind = iota // a copy of an earlier record in the file
	RepeatedID                       // another record under an earlier one's id
	NotReplaced                      // MayReplace said no
	AmendmentEnded                   // newer data, or a drop, ended an amendment
)

// Load stores many records in a database, stopping at the first error. Of two
// with one id, the later stays.
func (ix *Index) Load(ctx context.Context, db string, records iter.Seq2[*comarc.Record, error]) (Summary, error) {
	l, err := ix.NewLoader(ctx, db, LoadOptions{KeepLast: true})
	if err != nil {
		return Summary{}, err
	}
	for r, readErr := range records {
		if err = readErr; err == nil {
			err = l.Add(r, nil)
		}
		if err != nil {
			break
		}
	}
	summary, closeErr := l.Close()
	return summary, cmp.Or(err, closeErr)
}

// Loader stores a stream of records in batches, committing one while its caller
// fills the next. It is for one goroutine, and must be closed.
type Loader struct {
	ix      *Index
	ctx     context.Context
	db      string
	options LoadOptions
	author  author
	// startSeq spares from a drop the records that others write meanwhile.
	startSeq uint64

	filling, spare *batch
	batchSize      int
	// committing delivers the batch in flight; it is nil when there is none.
	committing chan *batch
	err        error

	// These belong to the batch in flight while there is one.
	number               uint64
	summary              Summary
	inFile, inEarlierOne *roaring.Bitmap
}

// NewLoader starts a load into a database, which is made if need be.
func (ix *Index) NewLoader(ctx context.Context, db string, o LoadOptions) (*Loader, error) {
	if ix.options.ReadOnly {
		return nil, ErrReadOnly
	}
	if o.Notice == nil {
		o.Notice = func(Notice) {}
	}
	l := &Loader{
		ix: ix, ctx: ctx, db: db, options: o, author: authorOf(ctx),
		filling: new(batch), spare: new(batch), inFile: roaring.New(), inEarlierOne: roaring.New(),
	}
	l.author.what = cmp.Or(l.author.what, "import")
	err := ix.store.View(func(tx *store.Tx) error {
		l.startSeq, l.batchSize = tx.Seq(), tx.BatchSize()
		return admit(tx, db)
	})
	if err != nil {
		return nil, err
	}
	return l, nil
}

// Add takes a record, and its place for notices. After [ErrInvalid] the load
// can go on; any other error has ended it.
func (l *Loader) Add(r *comarc.Record, place fmt.Stringer) error {
	if l.err != nil {
		return l.err
	}
	id, err := identify(r)
	if err != nil {
		return err
	}
	if len(l.filling.items) == 0 {
		l.filling.reserve(l.batchSize)
	}
	if l.filling.add(id, r, place); len(l.filling.data) >= l.batchSize {
		l.send()
	}
	return l.err
}

// EndFile stores what has been added. Ids in later records are not repeats.
func (l *Loader) EndFile() error {
	l.send()
	l.wait()
	l.inEarlierOne.Or(l.inFile)
	l.inFile.Clear()
	return l.err
}

// BeginFile is [Loader.EndFile], and says for the history what the records that
// follow are, such as "import of conor.xml".
func (l *Loader) BeginFile(what string) error {
	err := l.EndFile()
	l.author.what = clipped(what)
	return err
}

// Import is the number for [Index.UndoImport], once the loader is closed. It is
// 0 if the load changed nothing.
func (l *Loader) Import() uint64 { return l.number }

// DropMissing removes the database's records that the load did not bring, and
// returns their number. If that exceeds limit, it removes none.
func (l *Loader) DropMissing(limit int) (int, error) {
	if err := l.EndFile(); err != nil {
		return 0, err
	}
	var missing []uint32
	for c, err := range l.ix.walk(l.ctx, l.db) {
		if err != nil {
			return 0, err
		}
		if !l.inEarlierOne.Contains(c.Number) && c.Seq <= l.startSeq {
			missing = append(missing, c.Number)
		}
	}
	if len(missing) > limit {
		return len(missing), nil
	}
	for numbers := range slices.Chunk(missing, dropsAtOnce) {
		if err := l.drop(numbers); err != nil {
			return 0, err
		}
	}
	return len(missing), nil
}

func (l *Loader) drop(numbers []uint32) error {
	var dropped []store.Change
	err := l.update(func(tx *store.Tx) error {
		for _, number := range numbers {
			c := tx.Latest(number)
			if c.Seq > l.startSeq {
				continue
			}
			if err := tx.Drop(c); err != nil {
				return err
			}
			dropped = append(dropped, c)
		}
		return nil
	})
	if err != nil {
		return err
	}
	for _, c := range dropped {
		l.summary.Dropped++
		if c.Amended {
			l.summary.Conflicts++
			l.options.Notice(Notice{Kind: AmendmentEnded, ID: c.ID})
		}
	}
	return nil
}

// Close stores the remaining records and makes the load searchable. The summary
// counts what is stored, even beside an error.
func (l *Loader) Close() (Summary, error) {
	err := l.EndFile()
	l.filling, l.spare = new(batch), new(batch) // indexing has better use for the memory
	// What is stored must become searchable even if the load was called off.
	return l.summary, cmp.Or(err, l.ix.catchUp(context.WithoutCancel(l.ctx)))
}

// send starts to commit the batch that has been filled.
func (l *Loader) send() {
	if l.wait(); l.err != nil || len(l.filling.items) == 0 {
		return
	}
	b, done := l.filling, make(chan *batch, 1)
	l.filling, l.committing = l.spare, done
	go func() {
		b.err = l.commit(b)
		done <- b
	}()
}

// wait takes back the batch in flight, and passes on its notices.
func (l *Loader) wait() {
	if l.committing == nil {
		return
	}
	b := <-l.committing
	for _, n := range b.notices {
		l.options.Notice(n)
	}
	l.committing, l.err, l.batchSize = nil, b.err, b.nextSize
	l.spare = &batch{data: b.data[:0], items: b.items[:0]}
}
