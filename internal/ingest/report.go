package ingest

import (
	"slices"

	"github.com/kazalka/kazalka/comarc/codec"
	"github.com/kazalka/kazalka/index"
)

// The limits on a report, however many records the files have.
const (
	maxRefusals     = 10_000
	maxRefusedBytes = 32 << 20
	maxConflicts    = 1000
)

// Report says what an import did.
type Report struct {
	DB string `json:"db"`
	// Import is the number by which it can be taken back, if it changed anything.
	Import uint64 `json:"import,omitempty"`
	// Complete means that every record went in and all that was asked was done.
	Complete bool `json:"complete"`
	index.Summary
	Refused int          `json:"refused"`
	Files   []FileReport `json:"files"`
	// Refusals are the first of the refused records.
	Refusals []Refusal `json:"refusals,omitempty"`
	Warnings []Warning `json:"warnings,omitempty"`
	// ConflictIDs are the first of the records whose amendment was ended.
	ConflictIDs []string `json:"conflictIds,omitempty"`
	// NotDropped says why a full reload left the missing records in place.
	NotDropped string `json:"notDropped,omitempty"`

	refusedBytes int
}

// FileReport says how one file was read.
type FileReport struct {
	Name     string       `json:"name"`
	Format   codec.Format `json:"format,omitempty"`
	Encoding string       `json:"encoding,omitempty"`
	// Records includes the refused ones.
	Records int `json:"records"`
	// Notices are the reader's guesses and doubts.
	Notices []string `json:"notices,omitempty"`
	// Error is why the file was not read to its end.
	Error string `json:"error,omitempty"`
}

// Refusal is a record that did not go in.
type Refusal struct {
	File     string `json:"file"`
	Position string `json:"position"`
	ID       string `json:"id,omitempty"`
	Cause    string `json:"cause"`
	// Source is the record for repair, in Format.
	Source []byte       `json:"source,omitempty"`
	Format codec.Format `json:"format"`
}

func (r Refusal) String() string {
	if r.ID == "" {
		return r.File + ": " + r.Position + ": " + r.Cause
	}
	return r.File + ": " + r.Position + ": id " + r.ID + ": " + r.Cause
}

func (r *Report) brokeOff() bool {
	return slices.ContainsFunc(r.Files, func(f FileReport) bool { return f.Error != "" })
}

func (r *Report) keep(refusal Refusal) {
	if len(r.Refusals) < maxRefusals && r.refusedBytes < maxRefusedBytes {
		r.Refusals = append(r.Refusals, refusal)
		r.refusedBytes += len(refusal.Source)
	}
}
