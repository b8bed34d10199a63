// Fit answers: which weights tell the duplicates in a labelled file from the rest?
//
//	go run ./duplicates/internal/fit ENTITY RECORDS LABELS [RECORDS LABELS]...
//
// Each line of LABELS is a record's id, a tab, and a label that its duplicates
// share. Fit runs a logistic regression on the pairs that a scan would weigh, held
// near the weights in use, and prints a section for internal/likeness/pairs.txt.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
	"github.com/kazalka/kazalka/duplicates/internal/linkage"
	"github.com/kazalka/kazalka/internal/likeness"
)

const (
	steps = 600
	// stiffness is the penalty on leaving a starting weight, in examples.
	stiffness = 1.0
)

type example struct {
	reasons    []likeness.Reason
	rest, same float64
}

func main() {
	if len(os.Args) < 4 || len(os.Args)%2 != 0 {
		log.Fatal("usage: fit ENTITY RECORDS LABELS [RECORDS LABELS]...")
	}
	entity, paddings := comarc.Entity(os.Args[1]), []int{0}
	if entity != comarc.Person {
		// A million people make every word of a body look rarer, and must change nothing.
		paddings = append(paddings, 1_000_000)
	}
	var examples []example
	for files := range slices.Chunk(os.Args[2:], 2) {
		for _, padding := range paddings {
			more, err := read(files[0], files[1], entity, padding)
			if err != nil {
				log.Fatal(err)
			}
			examples = append(examples, more...)
		}
	}
	for kind, w := range fit(*likeness.PairTable(entity), examples, entity == comarc.Person) {
		if w != (likeness.Weight{}) {
			fmt.Printf("%-17s %6.2f %6.2f\n", likeness.Kind(kind), w.Base, w.Slope)
		}
	}
}

func read(recordsPath, labelsPath string, entity comarc.Entity, padding int) (examples []example, err error) {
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
		e := example{reasons: slices.Clone(reasons), rest: rest}
		if labels[first] != "" && labels[first] == labels[second] {
			e.same = 1
		}
		if kind == entity {
			examples = append(examples, e)
		}
	})
	return examples, nil
}

// fit climbs the gradient by Adam's method. An agreement may only count for a
// pair and a difference only against, so that each reason reads as it should.
func fit(start likeness.Table, examples []example, persons bool) likeness.Table {
	table := start
	var mean, square [len(start)][2]float64
	for step := range steps {
		var gradient [len(start)][2]float64
		for _, e := range examples {
			odds := e.rest
			for _, r := range e.reasons {
				odds += float64(table[r.Kind].Of(r.Amount))
			}
			miss := e.same - 1/(1+math.Exp(-odds))
			for _, r := range e.reasons {
				gradient[r.Kind][0] += miss
				gradient[r.Kind][1] += miss * float64(r.Amount)
			}
		}
		for i := range table {
			kind, first := likeness.Kind(i), [2]float32{start[i].Base, start[i].Slope}
			for part, value := range [2]*float32{&table[i].Base, &table[i].Slope} {
				// A surname is worth just its rarity, whatever share of duplicates the labelled file has.
				if kind <= likeness.Script || persons && (kind == likeness.Surname || kind == likeness.Prior) {
					continue
				}
				g := gradient[i][part] - stiffness*float64(*value-first[part])
				m, s := &mean[i][part], &square[i][part]
				*m, *s = 0.9*(*m)+0.1*g, 0.99*(*s)+0.01*g*g
				*value += float32(0.05 * float64(steps-step) / steps * *m / (math.Sqrt(*s) + 1e-9))
				if kind.IsAgreement() || likeness.SharedWords <= kind && kind <= likeness.WholeName {
					*value = max(*value, 0)
				} else if kind != likeness.Prior {
					*value = min(*value, 0)
				}
			}
		}
	}
	return table
}
