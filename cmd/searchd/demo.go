package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/demo"
	"github.com/kazalka/kazalka/internal/ingest"
	"github.com/kazalka/kazalka/internal/link"
)

// demoOrigin marks the databases that hold sample records.
const demoOrigin = "demo"

// prepareDemo fills the data directory with the sample records. Without --data
// the directory is a temporary one, which remove removes.
func prepareDemo(data *dataDir) (remove func(), err error) {
	remove = func() {}
	if !data.cmd.Flags().Changed("data") {
		if data.path, err = os.MkdirTemp("", "searchd-demo-"); err != nil {
			return nil, err
		}
		remove = func() { os.RemoveAll(data.path) }
	}
	ix, err := data.open(index.Options{Create: true})
	if err == nil {
		err = errors.Join(loadDemo(data.cmd.Context(), ix), ix.Close())
	}
	if err != nil {
		remove()
	}
	return remove, err
}

func loadDemo(ctx context.Context, ix *index.Index) error {
	err := ix.Update(ctx, func(tx *index.Tx) error {
		for _, d := range ix.Databases() {
			if tx.Origin(d.Name) != demoOrigin {
				return usagef("--demo would mix sample records with those of %s; give it a directory of its own", d.Name)
			}
		}
		for _, d := range demo.Databases() {
			if err := tx.SetOrigin(d.Name, demoOrigin); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	isNew := len(ix.Databases()) == 0
	for _, d := range demo.Databases() {
		if ix.HasDatabase(d.Name) {
			continue // it may have been edited since
		}
		file := ingest.File{Reader: strings.NewReader(d.Text), Name: d.Name}
		report, err := ingest.Import(ctx, ix, file.Only(), ingest.Options{DB: d.Name})
		if err != nil {
			return err
		}
		if !report.Complete {
			return fmt.Errorf("the sample records of %s did not load whole", d.Name)
		}
	}
	if !isNew {
		return nil // another catalogue may have been counted since
	}
	uses := new(link.Uses)
	if _, err := link.Run(ctx, io.Discard, strings.NewReader(demo.Catalogue), link.Local(ix), link.Options{Uses: uses}); err != nil {
		return err
	}
	return link.StoreUses(ctx, ix, "", uses.List())
}
