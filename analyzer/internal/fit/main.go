package main

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"strings"

	"github.com/kazalka/kazalka/analyzer/internal/phonetic"
)

const passes = 2

func main() {
	if err := run(os.Args[1:], os.Stdout, os.Stderr); err != nil {
		fmt.Fprintln(os.Stderr, "fit:", err)
		os.Exit(1)
	}
}

func run(args []string, out, figures io.Writer) error {
	if len(args) != 2 {
		return errors.New("name the file of costs to start from, and the file of word pairs")
	}
	costText, costErr := os.ReadFile(args[0])
	pairText, pairErr := os.ReadFile(args[1])
	start, err := phonetic.ReadCosts(string(costText))
	if err = errors.Join(costErr, pairErr, err); err != nil {
		return err
	}
	training, heldOut := readExamples(string(pairText))
	if len(training) == 0 || len(heldOut) == 0 {
		return fmt.Errorf("%s has too few lines of two words parted by a tab, in UTF-8", args[1])
	}
	m, random := newModel(start), rand.New(rand.NewPCG(1, 1))
	for range passes {
		random.Shuffle(len(training), func(i, j int) { training[i], training[j] = training[j], training[i] })
		for _, e := range training {
			m.learn(e)
		}
	}
	fitted := m.rounded()
	_, _ = fmt.Fprintf(figures, "%d queries held out\nbefore: %s\nafter:  %s\n", len(heldOut), newModel(start).judge(heldOut), newModel(fitted).judge(heldOut))
	comment, _, _ := strings.Cut(string(costText), "\ndrop ")
	_, err = fmt.Fprintf(out, "%s\n%s", comment, fitted)
	return err
}
