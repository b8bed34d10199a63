package inverted

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/blevesearch/bleve/v2"
	"github.com/blevesearch/bleve/v2/index/scorch"
	"github.com/blevesearch/bleve/v2/mapping"
	bleveindex "github.com/blevesearch/bleve_index_api"
)

// Field declares a searchable field. Fields are referred to by their place in
// the list that the index was opened with.
type Field struct {
	Name string
	// Analyzer names the registered analyzer that makes the field's terms.
	Analyzer string
	// Counted includes the field in [Reader.Frequency].
	Counted bool
}

// Index is a bleve index on disk.
type Index struct {
	bleve  bleve.Index
	scorch *scorch.Scorch
	fields []Field

	viewMu sync.Mutex
	view   atomic.Pointer[view]

	merger merger

	// open ends when the index is closed, and background work with it.
	open       context.Context
	cancel     context.CancelFunc
	background sync.WaitGroup
}

// Create makes an empty index in a new directory.
func Create(dir string, fields []Field) (*Index, error) {
	index, err := bleve.NewUsing(dir, indexMapping(fields), scorch.Name, scorch.Name, config())
	if err != nil {
		return nil, err
	}
	ix, err := start(index, fields)
	if err != nil {
		return nil, err
	}
	// An empty batch waits for the mapping to reach the disk.
	if err := ix.apply(bleveindex.NewBatch()); err != nil {
		return nil, errors.Join(err, ix.Close())
	}
	return ix, nil
}

// Open opens an index that [Create] made with the same fields.
func Open(dir string, fields []Field, readOnly bool) (*Index, error) {
	settings := config()
	settings["read_only"] = readOnly
	index, err := bleve.OpenUsing(dir, settings)
	if err != nil {
		return nil, err
	}
	return start(index, fields)
}

func start(index bleve.Index, fields []Field) (*Index, error) {
	advanced, err := index.Advanced()
	engine, ok := advanced.(*scorch.Scorch)
	if err != nil || !ok {
		return nil, errors.Join(fmt.Errorf("%s is not a scorch index", index.Name()), err, index.Close())
	}
	ix := &Index{bleve: index, scorch: engine, fields: fields}
	ix.open, ix.cancel = context.WithCancel(context.Background())
	ix.merger.engine, ix.merger.woken = engine, make(chan struct{}, 1)
	ix.background.Go(func() { ix.merger.run(ix.open) })
	return ix, nil
}

// Close abandons any merge in progress and closes the index.
func (ix *Index) Close() error {
	ix.cancel()
	ix.background.Wait()
	return ix.bleve.Close()
}

func config() map[string]any {
	return map[string]any{
		"bolt_timeout": "1s",
		// See persist.go.
		"unsafe_batch": true, "asyncErrorCallbackName": faultCallback,
		// Only emptied segments are left to bleve's planner; see merger.
		"scorchMergePlanOptions": map[string]int{"MaxSegmentSize": 2},
		// Merging batches in memory on their way to disk would be one pass too many.
		"scorchPersisterOptions": map[string]int{"MemoryPressurePauseThreshold": 0},
	}
}

// indexMapping describes the fields to bleve, so that its own queries and tools
// work on the index.
func indexMapping(fields []Field) mapping.IndexMapping {
	m := bleve.NewIndexMapping()
	m.DefaultMapping = bleve.NewDocumentStaticMapping()
	m.DefaultMapping.AddSubDocumentMapping("_all", bleve.NewDocumentDisabledMapping())
	for _, field := range fields {
		m.DefaultMapping.AddFieldMappingsAt(field.Name, &mapping.FieldMapping{Type: "text", Analyzer: field.Analyzer, Index: true})
	}
	return m
}
