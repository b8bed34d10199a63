// Fit answers: which weights of package likeness suit some labelled queries best?
//
//	go run ./query/internal/fit DATA LABELS [DATA LABELS]...
//
// DATA is a data directory. A line of LABELS is a query, a tab, and the ids of
// the records that are right for it, of which there may be none. The program
// prints the search sections of internal/likeness/weights.txt.
//
// Each query's near candidates are retrieved as a search would, and compared
// with it. Package [fit] has the method. The share of right answers that is
// reported is cross-validated.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/likeness"
	"github.com/kazalka/kazalka/internal/likeness/fit"
	"github.com/kazalka/kazalka/query/internal/candidate"
	"github.com/kazalka/kazalka/query/internal/retrieve"
	"github.com/kazalka/kazalka/query/internal/syntax"
)

const folds = 3

func main() {
	log.SetFlags(0)
	if len(os.Args) < 3 || len(os.Args)%2 == 0 {
		log.Fatal("usage: fit DATA LABELS [DATA LABELS]...")
	}
	var examples [][]fit.Choice
	for pair := range slices.Chunk(os.Args[1:], 2) {
		more, err := read(pair[0], pair[1])
		if err != nil {
			log.Fatal(err)
		}
		examples = append(examples, more...)
	}
	start, before, after := fit.Tables(slices.Repeat([]likeness.Table{*likeness.General}, int(likeness.TermModel+1))), 0, 0
	for fold := range folds {
		var parts [2][][]fit.Choice
		for n, e := range examples {
			parts[min((n+fold)%folds, 1)] = append(parts[min((n+fold)%folds, 1)], e)
		}
		before, after = before+right(start, parts[0]), after+right(start.Fit(parts[1], tiePrior), parts[0])
	}
	log.Printf("of %d queries with near candidates, the right one is first for %d before and %d after", len(examples), before, after)
	for model, table := range start.Fit(examples, tiePrior) {
		fmt.Println(fit.Section(likeness.Model(model).String()+" search", table, *likeness.General))
	}
}

// tiePrior makes the file's size count against a match as much as a word's rarity
// counts for it, since the labelled files have only a few sizes.
func tiePrior(tables fit.Tables) {
	for model, word := range [...]likeness.Kind{likeness.Surname, likeness.NameWord, likeness.NameWord} {
		tables[model][likeness.Prior].Slope = -tables[model][word].Slope
	}
}

// right counts the examples whose likeliest choice is a right one.
func right(t fit.Tables, examples [][]fit.Choice) (count int) {
	for _, e := range examples {
		if slices.MaxFunc(e, func(c, d fit.Choice) int { return cmp.Compare(t.Odds(c), t.Odds(d)) }).Right {
			count++
		}
	}
	return count
}

func read(dir, labels string) (examples [][]fit.Choice, err error) {
	text, err := os.ReadFile(labels)
	if err != nil {
		return nil, err
	}
	ix, err := index.Open(dir, index.Options{ReadOnly: true})
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, ix.Close()) }()
	reader, err := ix.Reader()
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, reader.Close()) }()

	var (
		question  syntax.Question
		retriever retrieve.Retriever
		point     index.Point
		heading   likeness.Heading
	)
	comparer := likeness.Comparer{File: reader, Explain: true}
	for line := range strings.Lines(string(text)) {
		query, ids, _ := strings.Cut(line, "\t")
		if err := question.Read(query, nil); err != nil {
			return nil, fmt.Errorf("%s: %q: %w", labels, query, err)
		}
		set, err := retriever.Find(context.Background(), ix, reader, &question, candidate.Options{})
		if err != nil {
			return nil, err
		}
		var e []fit.Choice
		for _, c := range set.Near {
			if card, ok := reader.Card(c.Record); ok && card.Point(c.Point, &point) {
				heading.Read(&point.AccessPoint)
				heading.Years = card.Years
				if v := comparer.Compare(&question.Phrases[0].Heading, &heading); !v.Conflict && len(v.Pairs) > 0 {
					e = append(e, fit.Choice{Right: slices.Contains(strings.Fields(ids), card.ID), Table: int(v.Model), Reasons: slices.Clone(v.Reasons)})
				}
			}
		}
		if set.Total == 0 && len(e) > 0 {
			examples = append(examples, e)
		}
	}
	return examples, nil
}
