// Fit writes the weights of package subjects, from texts that people have indexed.
//
//	go run ./internal/subjects/fit THESAURUS TEXTS.jsonl.gz > weights.new
//
// THESAURUS is any file that import reads. Each line of TEXTS has a "text" and
// its "indexers": for each of them, a list of headings.
//
// Each text is used whole, and cut to the length of a blurb and of a title. The
// model is a logistic regression with a ridge penalty, in which each weight stays
// within its feature's bounds. Standard error gets the agreement with the
// indexers under ten-fold cross-validation.
package main

import (
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/ingest"
	"github.com/kazalka/kazalka/internal/subjects"
)

const (
	db    = "thesaurus"
	folds = 10
	// suggested is how many terms are compared with an indexer's.
	suggested = 8
)

// lengths are those, in words, that each text is cut to.
var lengths = [...]int{15, 150, 1 << 20}

type document struct {
	Text     string     `json:"text"`
	Indexers [][]string `json:"indexers"`

	samples  [len(lengths)]subjects.Sample
	examples []example
}

func main() {
	if len(os.Args) != 3 {
		fmt.Fprintln(os.Stderr, "usage: fit THESAURUS TEXTS.jsonl.gz")
		os.Exit(2)
	}
	if err := run(context.Background(), os.Args[1], os.Args[2]); err != nil {
		fmt.Fprintln(os.Stderr, "fit:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, thesaurus, texts string) error {
	documents, err := readDocuments(texts)
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "fit-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	ix, err := index.Open(dir, index.Options{Create: true, RecordsOnly: true})
	if err != nil {
		return err
	}
	defer ix.Close()
	if err := load(ctx, ix, thesaurus); err != nil {
		return err
	}
	suggester := subjects.New(ix)
	for _, d := range documents {
		if err := d.sample(ctx, suggester); err != nil {
			return err
		}
	}
	weights := regress(examplesOf(documents), nil)
	crossValidate(documents)
	fmt.Printf("# Written by ./fit from %d indexed texts. A feature, its weight in a title, and in a long text.\n%v", len(documents), weights)
	return nil
}

func load(ctx context.Context, ix *index.Index, path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	report, err := ingest.Import(ctx, ix, ingest.File{Reader: file, Name: path}.Only(), ingest.Options{DB: db})
	if err == nil && !report.Complete {
		err = errors.New(path + " does not import whole; searchd import says why")
	}
	return err
}

func readDocuments(path string) (all []*document, err error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	lines, err := gzip.NewReader(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	for decoder := json.NewDecoder(lines); decoder.More(); {
		d := new(document)
		if err := decoder.Decode(d); err != nil {
			return nil, fmt.Errorf("%s, text %d: %w", path, len(all)+1, err)
		}
		for i, headings := range d.Indexers {
			d.Indexers[i] = keys(headings)
		}
		all = append(all, d)
	}
	return all, nil
}

// keys are headings without their case and punctuation, each once.
func keys(headings []string) []string {
	for i, heading := range headings {
		headings[i] = analyzer.Fold(heading)
	}
	slices.Sort(headings)
	return slices.Compact(headings)
}

func (d *document) sample(ctx context.Context, s *subjects.Suggester) (err error) {
	words := analyzer.Words(d.Text)
	for i, length := range lengths {
		text := d.Text
		if length < len(words) {
			text = strings.TrimSpace(text[:words[length].Start])
		}
		if d.samples[i], err = s.Sample(ctx, db, text); err != nil {
			return err
		}
		d.samples[i].Each(func(heading string, inputs []float64) {
			e := example{inputs: inputs}
			for _, chosen := range d.Indexers {
				if slices.Contains(chosen, analyzer.Fold(heading)) {
					e.chosen += 1 / float64(len(d.Indexers))
				}
			}
			d.examples = append(d.examples, e)
		})
	}
	return nil
}

func examplesOf(documents []*document) (all []example) {
	for _, d := range documents {
		all = append(all, d.examples...)
	}
	return all
}

func crossValidate(documents []*document) {
	var sums [len(lengths)]float64
	var weights subjects.Weights
	for fold := range folds {
		var training, test []*document
		for i, d := range documents {
			if i%folds == fold {
				test = append(test, d)
			} else {
				training = append(training, d)
			}
		}
		// The loss is convex, so the last fold's weights only shorten the way.
		weights = regress(examplesOf(training), weights)
		for _, d := range test {
			for i, sample := range d.samples {
				sums[i] += d.agreement(keys(sample.Best(weights, suggested)))
			}
		}
	}
	n := float64(len(documents)) / 100
	fmt.Fprintf(os.Stderr, "cross-validated agreement: %.1f on titles, %.1f on blurbs, %.1f on whole texts\n", sums[0]/n, sums[1]/n, sums[2]/n)
}

// agreement is twice the terms in common over the sum of both counts, averaged over the indexers.
func (d *document) agreement(suggestions []string) (mean float64) {
	for _, chosen := range d.Indexers {
		for _, key := range suggestions {
			if slices.Contains(chosen, key) {
				mean += 2 / float64(len(chosen)+len(suggestions)) / float64(len(d.Indexers))
			}
		}
	}
	return mean
}
