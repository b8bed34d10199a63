package main

import (
	"fmt"
	"math"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/analyzer/internal/phonetic"
)

// Distances and costs are in hundredths.
const (
	temperature = 15.0 // this much more distance makes a candidate e times less likely
	noneOfThem  = 70.0 // the distance at which a word is as likely as not to be another name
	mislabelled = 0.01 // a pair that is less likely than this teaches little
	stepSize    = 3.0
	pull        = 3.0 // back to the starting cost, which a cost leaves by about a third at most
	leastCost   = 3.0 // only equal sounds are no distance apart
)

// An edit is an index into the model's costs: the swaps, then the drops.
const edits = phonetic.Limit * (phonetic.Limit + phonetic.Places)

func swap(a, b phonetic.Phone) int { return int(min(a, b))*phonetic.Limit + int(max(a, b)) }

func drop(p phonetic.Phone, place int) int {
	return phonetic.Limit*phonetic.Limit + int(p)*phonetic.Places + place
}

type model struct{ cost, start, squaredGradients [edits]float64 }

// eachCost visits the cells of a table, with their edits.
func eachCost(c *phonetic.Costs, visit func(edit int, cell *uint8)) {
	for a := range phonetic.Phone(phonetic.Limit) {
		for b := range c.Swap[a] {
			visit(swap(a, phonetic.Phone(b)), &c.Swap[a][b])
		}
		for place := range c.Drop[a] {
			visit(drop(a, place), &c.Drop[a][place])
		}
	}
}

func newModel(c *phonetic.Costs) *model {
	m := new(model)
	eachCost(c, func(edit int, cell *uint8) { m.cost[edit], m.start[edit] = float64(*cell), float64(*cell) })
	return m
}

// rounded keeps the table readable: a dear edit needs no more than fives, and
// one that has hardly moved stays.
func (m *model) rounded() *phonetic.Costs {
	c := new(phonetic.Costs)
	eachCost(c, func(edit int, cell *uint8) {
		switch cost := m.cost[edit]; {
		case math.Abs(cost-m.start[edit]) < m.start[edit]/8:
			*cell = uint8(m.start[edit])
		case cost > 20:
			*cell = uint8(math.Round(cost/5) * 5)
		default:
			*cell = uint8(math.Round(cost))
		}
	})
	return c
}

// align returns the distance of two sounds, and the edits that make it up.
func (m *model) align(a, b analyzer.Sound) (distance float64, path []int) {
	type cell struct {
		cost       float64
		edit, from int
	}
	width := len(b) + 1
	table := make([]cell, (len(a)+1)*width)
	for at := 1; at < len(table); at++ {
		i, j, best := at/width-1, at%width-1, cell{cost: math.Inf(1)}
		try := func(from, edit int) {
			if cost := table[from].cost + m.cost[edit]; cost < best.cost {
				best = cell{cost, edit, from}
			}
		}
		if i >= 0 && j >= 0 {
			try(at-width-1, swap(a[i], b[j]))
		}
		if i >= 0 {
			try(at-width, drop(a[i], phonetic.Place(string(a), i)))
		}
		if j >= 0 {
			try(at-1, drop(b[j], phonetic.Place(string(b), j)))
		}
		table[at] = best
	}
	for at := len(table) - 1; at > 0; at = table[at].from {
		if edit := table[at].edit; m.start[edit] > 0 {
			path = append(path, edit)
		}
	}
	return table[len(table)-1].cost, path
}

// weigh returns the probability and the edits of the right word, then of each rival.
func (m *model) weigh(e *example) (probabilities []float64, paths [][]int) {
	total := math.Exp(-noneOfThem / temperature)
	for _, candidate := range append([]*word{e.right}, e.rivals...) {
		distance, path := m.align(e.query.sound, candidate.sound)
		odds := math.Exp(-distance / temperature)
		probabilities, paths, total = append(probabilities, odds), append(paths, path), total+odds
	}
	for i := range probabilities {
		probabilities[i] /= total
	}
	return probabilities, paths
}

func (m *model) learn(e *example) {
	if !e.retrieved {
		return // no rival has its edits, so nothing would stop their costs from falling
	}
	probabilities, paths := m.weigh(e)
	weight := e.weight * probabilities[0] / (probabilities[0] + mislabelled)
	probabilities[0]--
	for i, path := range paths {
		for _, edit := range path {
			gradient := -weight * probabilities[i]
			gradient += math.Abs(gradient) * pull * (m.cost[edit] - m.start[edit]) / (m.start[edit] + temperature)
			m.squaredGradients[edit] += gradient * gradient
			m.cost[edit] -= stepSize * gradient / math.Sqrt(1+m.squaredGradients[edit])
			m.cost[edit] = max(leastCost, min(m.cost[edit], phonetic.FullCost))
		}
	}
}

// judge says how often the right word is retrieved and is the closest, and how
// many right words and rivals are within half a consonant of the query.
func (m *model) judge(examples []*example) string {
	var retrieved, first, near, nearRivals float64
	for _, e := range examples {
		distance, _ := m.align(e.query.sound, e.right.sound)
		ahead, level := 0.0, 0.0
		for _, rival := range e.rivals {
			d, _ := m.align(e.query.sound, rival.sound)
			ahead, level, nearRivals = ahead+oneIf(d < distance), level+oneIf(d == distance), nearRivals+oneIf(d <= phonetic.FullCost/2)
		}
		retrieved, first = retrieved+oneIf(e.retrieved), first+oneIf(e.retrieved && ahead == 0)/(1+level)
		near += oneIf(distance <= phonetic.FullCost/2)
	}
	n := float64(len(examples))
	return fmt.Sprintf("retrieved %.2f%%, first %.2f%%, near %.2f%%, near rivals %.2f a query", 100*retrieved/n, 100*first/n, 100*near/n, nearRivals/n)
}

func oneIf(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}
