package main

import (
	"fmt"
	"strings"

	"github.com/kazalka/kazalka/internal/ingest"
)

func (c *importCommand) printWarnings(r ingest.Report) {
	if more := r.Refused - len(c.shown); more > 0 {
		warn(c.cmd, "refused: %d more; --refused FILE keeps the records", more)
	}
	if c.refused != nil && r.Refused > c.refusals {
		warn(c.cmd, "warning: the server returned only the first %d refused records", c.refusals)
	}
	for _, w := range r.Warnings {
		warn(c.cmd, "warning: %s (%s)", w.Rule, count(w.Count, "time"))
		for _, example := range w.Examples {
			warn(c.cmd, "    %s", example)
		}
	}
	for _, id := range r.ConflictIDs {
		warn(c.cmd, "conflict: id %s: a cataloguer's local change gave way to the file", id)
	}
	for _, f := range r.Files {
		for _, notice := range f.Notices {
			warn(c.cmd, "note: %s: %s", f.Name, notice)
		}
		if f.Error != "" {
			warn(c.cmd, "error: %s: %s", f.Name, f.Error)
		}
	}
	if r.NotDropped != "" {
		warn(c.cmd, "error: no records were dropped: %s", r.NotDropped)
	}
}

func (c *importCommand) printSummary(r ingest.Report) error {
	out := c.cmd.OutOrStdout()
	if c.asJSON {
		r.Refusals = c.shown
		return printJSON(out, r)
	}
	for _, f := range r.Files {
		if f.Format != "" {
			printLine(out, "%s: %s (%s, %s)", f.Name, count(f.Records, "record"), f.Format, f.Encoding)
		}
	}
	if r.DB == "" {
		return nil // no file could be read, so none was chosen
	}
	counts := []string{fmt.Sprintf("%d added", r.Added)}
	for _, part := range []struct {
		n     int
		label string
	}{
		{r.Replaced, "replaced"}, {r.Unchanged, "unchanged"}, {r.Amended, "kept as amended"},
		{r.Conflicts, "in conflict"}, {r.Dropped, "dropped"}, {r.Refused, "refused"},
	} {
		if part.n > 0 {
			counts = append(counts, fmt.Sprintf("%d %s", part.n, part.label))
		}
	}
	printLine(out, "database %s: %s", r.DB, strings.Join(counts, ", "))
	if r.Import != 0 && r.Replaced+r.Dropped > 0 {
		warn(c.cmd, "'searchd imports undo %d' takes this import back.", r.Import)
	}
	return nil
}
