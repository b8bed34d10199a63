package ingest

import (
	"slices"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/check"
)

const (
	maxExamples = 3
	// checkedTogether is how many records pass between goroutines at a time.
	checkedTogether = 128
)

// Warning gathers the breaches of one rule. The records went in all the same.
type Warning struct {
	Rule     string   `json:"rule"`
	Count    int      `json:"count"`
	Examples []string `json:"examples"`
}

type warnings []Warning

// add counts a breach, and spells it out only if it is among the rule's first.
func (all *warnings) add(rule string, example func() string) {
	i := slices.IndexFunc(*all, func(w Warning) bool { return w.Rule == rule })
	if i < 0 {
		i, *all = len(*all), append(*all, Warning{Rule: rule})
	}
	w := &(*all)[i]
	if w.Count++; len(w.Examples) < maxExamples {
		w.Examples = append(w.Examples, example())
	}
}

// checker applies the format's rules beside the reader, since checking a record
// takes about as long as parsing it.
type checker struct {
	waiting []*comarc.Record
	work    chan []*comarc.Record
	result  chan warnings
}

func startChecker() *checker {
	c := &checker{work: make(chan []*comarc.Record, 8), result: make(chan warnings)}
	go func() {
		var found warnings
		for records := range c.work {
			for _, r := range records {
				for _, f := range check.Record(r) {
					found.add(f.Rule, f.String)
				}
			}
		}
		c.result <- found
	}()
	return c
}

func (c *checker) add(r *comarc.Record) {
	if c.waiting = append(c.waiting, r); len(c.waiting) == checkedTogether {
		c.work <- c.waiting
		c.waiting = make([]*comarc.Record, 0, checkedTogether)
	}
}

func (c *checker) finish() warnings {
	c.work <- c.waiting
	close(c.work)
	return <-c.result
}
