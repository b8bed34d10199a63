package ingest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
	"github.com/kazalka/kazalka/index"
)

// File is a stream of records in any format that [codec] reads, or an archive of such.
type File struct {
	io.Reader
	// Name stands for the file in messages.
	Name string
	// Origin, such as an absolute path, tells it from other files of that name.
	Origin string
	// archive is the Name of the archive that the file is a member of, if any.
	archive string
}

// Only yields the file as the only one of an import.
func (f File) Only() iter.Seq2[File, error] {
	return func(yield func(File, error) bool) { yield(f, nil) }
}

// Options say how to import.
type Options struct {
	// DB is the database. When it is empty, one is named after the first file.
	DB string
	codec.Options
	// Full drops the database's records that are in none of the files.
	Full bool
	// MaxDrop is the most that Full may drop. When zero, it is a tenth of the
	// database, or a hundred records if that is more.
	MaxDrop int
	// KeepLast takes the last of a file's records with one id. Otherwise the
	// later ones are refused.
	KeepLast bool
	// Refuse, when set, is given every refusal; the report then lists none.
	Refuse func(Refusal)
}

// Validate says what is wrong with the options.
func (o Options) Validate() error {
	switch {
	case o.Full && o.DB == "":
		return errors.New("a full reload drops records, so it needs the name of the database")
	case o.MaxDrop < 0:
		return errors.New("the limit on dropped records cannot be negative")
	case o.DB != "":
		if err := index.CheckName(o.DB); err != nil {
			return err
		}
	}
	_, err := codec.NewReader(strings.NewReader(""), o.Options)
	return err
}

// Import loads files into one database. Faults of a file or a record go into
// the report. An error means that the import itself was cut short; the report
// then tells what had been stored.
func Import(ctx context.Context, ix *index.Index, files iter.Seq2[File, error], o Options) (Report, error) {
	if err := o.Validate(); err != nil {
		return Report{}, err
	}
	im := &importer{ix: ix, options: o, checker: startChecker(), report: Report{DB: o.DB, Files: []FileReport{}}}
	err := im.readAll(ctx, unpacked(files))
	if im.loader != nil {
		if err == nil && o.Full {
			err = im.dropMissing()
		}
		var closeErr error
		im.report.Summary, closeErr = im.loader.Close()
		im.report.Import = im.loader.Import()
		err = cmp.Or(err, closeErr)
	}
	r := im.report
	r.Warnings = append(im.checker.finish(), im.repeats...)
	r.Complete = err == nil && len(r.Files) > 0 && !r.brokeOff() && r.Refused == 0 && r.NotDropped == ""
	return r, err
}

type importer struct {
	ix      *index.Index
	options Options
	loader  *index.Loader
	checker *checker
	repeats warnings
	report  Report

	// The file being read. Its notices all arrive before the next is begun.
	file   string
	format codec.Format

	// What would make it unsafe to drop records.
	partial bool
	unread  int
}

func (im *importer) readAll(ctx context.Context, files iter.Seq2[File, error]) (failure error) {
	for file, err := range files {
		report := FileReport{Name: file.Name}
		if err != nil {
			report.Error = err.Error()
		} else {
			failure = im.read(ctx, file, &report)
		}
		if im.report.Files = append(im.report.Files, report); failure != nil {
			break
		}
	}
	return failure
}

// read loads one file. Only a failure to store is an error.
func (im *importer) read(ctx context.Context, file File, report *FileReport) error {
	reader, err := codec.NewReader(file, im.options.Options)
	if err != nil {
		report.Error = err.Error()
		return nil
	}
	defer func() {
		report.Format, report.Encoding, report.Notices = reader.Format(), reader.Encoding(), reader.Notices()
	}()
	if err := im.start(ctx, file); err != nil {
		return err
	}
	if err := im.loader.BeginFile("import of " + file.Name); err != nil {
		return err
	}
	im.file, im.format = file.Name, reader.Format()
	for ctx.Err() == nil {
		r, err := reader.Read()
		if broken, ok := errors.AsType[*codec.RecordError](err); ok {
			report.Records++
			im.unread++
			im.refuse(Refusal{Position: broken.Position.String(), Cause: broken.Err.Error(), Source: broken.Raw, Format: im.format})
			continue
		}
		if err != nil {
			if err != io.EOF { //nolint:errorlint // a wrapped EOF is a cut-off file
				report.Error = err.Error()
			} else if reader.Incomplete() {
				im.partial = true
			}
			return im.loader.EndFile()
		}
		report.Records++
		if err := im.add(r, reader.Position()); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// start makes the loader, once a file has proved readable.
func (im *importer) start(ctx context.Context, first File) (err error) {
	if im.loader != nil {
		return nil
	}
	o := index.LoadOptions{KeepLast: im.options.KeepLast, Notice: im.notice}
	if im.report.DB == "" {
		o.MayReplace = isVersionOf
		if im.report.DB, err = chooseDatabase(ctx, im.ix, first); err != nil {
			return err
		}
	}
	im.loader, err = im.ix.NewLoader(ctx, im.report.DB, o)
	return err
}

func (im *importer) add(r *comarc.Record, position codec.Position) error {
	err := im.loader.Add(r, position)
	if errors.Is(err, index.ErrInvalid) {
		im.unread++
		im.refuseRecord(r, position, err.Error())
		return nil
	}
	im.checker.add(r)
	return err
}

func (im *importer) notice(n index.Notice) {
	repeat := func(outcome string) {
		im.repeats.add("repeated-id", func() string { return fmt.Sprintf("id %s, %s, %s: %s", n.ID, im.file, n.Place, outcome) })
	}
	switch {
	case n.Kind == index.RepeatedRecord:
		repeat("a copy of an earlier record")
	case n.Kind == index.RepeatedID && im.options.KeepLast:
		repeat("replaces an earlier record")
	case n.Kind == index.RepeatedID:
		im.refuseRecord(n.Record, n.Place, "repeated id: a different record earlier in the file has it, and was kept")
	case n.Kind == index.NotReplaced:
		im.refuseRecord(n.Record, n.Place, "another heading has this id in "+im.report.DB+"; name the database to replace it")
	case n.Kind == index.AmendmentEnded && len(im.report.ConflictIDs) < maxConflicts:
		im.report.ConflictIDs = append(im.report.ConflictIDs, n.ID)
	}
}

// refuseRecord refuses a record that could be read.
func (im *importer) refuseRecord(r *comarc.Record, position fmt.Stringer, cause string) {
	refusal := Refusal{Position: position.String(), ID: r.ID(), Cause: cause}
	refusal.Source, refusal.Format = spell(r, im.format)
	im.refuse(refusal)
}

func (im *importer) refuse(refusal Refusal) {
	refusal.File = im.file
	im.report.Refused++
	if im.options.Refuse != nil {
		im.options.Refuse(refusal)
	} else {
		im.report.keep(refusal)
	}
}

// dropMissing drops only when every record of every file is accounted for.
func (im *importer) dropMissing() error {
	records, stored := 0, 0
	for _, f := range im.report.Files {
		records += f.Records
	}
	for _, d := range im.ix.Databases() {
		if d.Name == im.report.DB {
			stored = d.Records
		}
	}
	switch {
	case im.report.brokeOff():
		im.report.NotDropped = "a file was not read to its end"
	case records == 0:
		im.report.NotDropped = "the file has no records"
	case im.partial:
		im.report.NotDropped = "a file shows signs of being only a part"
	case im.unread > 0:
		im.report.NotDropped = "a refused record might be taken for a missing one"
	default:
		// ISO 2709 and line text can be cut between records without a trace.
		limit := cmp.Or(im.options.MaxDrop, max(100, stored/10))
		missing, err := im.loader.DropMissing(limit)
		if missing > limit {
			im.report.NotDropped = fmt.Sprintf(
				"%d of %d records are missing, as if the file were cut short; if it is whole, raise the limit of %d", missing, stored, limit)
		}
		return err
	}
	return nil
}
