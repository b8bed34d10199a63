// Fit answers: which weights tell the duplicates in a labelled file from the rest?
//
//	go run ./duplicates/internal/fit ENTITY RECORDS LABELS [RECORDS LABELS]...
//
// Each line of LABELS is a record's id, a tab, and a label that its duplicates
// share. The examples are the pairs that a scan would weigh, and package [fit] has
// the method. The program prints a section for internal/likeness/pairs.txt.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
	"github.com/kazalka/kazalka/duplicates/internal/linkage"
	"github.com/kazalka/kazalka/internal/likeness"
	"github.com/kazalka/kazalka/internal/likeness/fit"
)

func main() {
	if len(os.Args) < 4 || len(os.Args)%2 != 0 {
		log.Fatal("usage: fit ENTITY RECORDS LABELS [RECORDS LABELS]...")
	}
	entity, paddings := comarc.Entity(os.Args[1]), []int{0}
	if entity != comarc.Person {
		// A million people make every word of a body look rarer, and must change nothing.
		paddings = append(paddings, 1_000_000)
	}
	var examples [][]fit.Choice
	for files := range slices.Chunk(os.Args[2:], 2) {
		for _, padding := range paddings {
			more, err := read(files[0], files[1], entity, padding)
			if err != nil {
				log.Fatal(err)
			}
			examples = append(examples, more...)
		}
	}
	start := likeness.PairTable(entity)
	fitted := fit.Tables{*start}.Fit(examples, func(t fit.Tables) {
		// A surname is worth just its rarity, whatever share of duplicates the labelled file has.
		if entity == comarc.Person {
			t[0][likeness.Surname], t[0][likeness.Prior] = start[likeness.Surname], start[likeness.Prior]
		}
		// Between records these are shown as evidence against, and so must count against.
		for _, k := range [...]likeness.Kind{likeness.OtherWord, likeness.Untranslated} {
			t[0][k] = likeness.Weight{Base: min(t[0][k].Base, 0), Slope: min(t[0][k].Slope, 0)}
		}
	})
	fmt.Print(fit.Section(likeness.PairSection(entity), fitted[0], likeness.Table{}))
}

func read(recordsPath, labelsPath string, entity comarc.Entity, padding int) (examples [][]fit.Choice, err error) {
	text, labelsErr := os.ReadFile(labelsPath)
	source, err := os.Open(recordsPath)
	if err = errors.Join(labelsErr, err); err != nil {
		return nil, err
	}
	defer source.Close()
	labels, file := map[string]string{}, linkage.NewFile(0, nil)
	for line := range strings.Lines(string(text)) {
		id, label, _ := strings.Cut(strings.TrimSpace(line), "\t")
		labels[id] = label
	}
	for reader, err := codec.NewReader(source, codec.Options{}); !errors.Is(err, io.EOF); {
		var r *comarc.Record
		if err != nil {
			return nil, fmt.Errorf("%s: %w", recordsPath, err)
		} else if r, err = reader.Read(); err != nil {
			continue
		}
		if a, refused := comarc.Interpret(r); refused == nil && linkage.Comparable(a) {
			file.Add(linkage.Record{Authority: a, Sources: comarc.Sources(r)})
		}
	}
	file.Examples(context.Background(), padding, func(a, b int, reasons []likeness.Reason, rest float64) {
		first, _, kind := file.Describe(a)
		second, _, _ := file.Describe(b)
		if same := labels[first] != "" && labels[first] == labels[second]; kind == entity {
			examples = append(examples, []fit.Choice{{Right: same, Reasons: slices.Clone(reasons), Rest: rest}})
		}
	})
	return examples, nil
}
