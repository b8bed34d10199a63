package match

import "slices"

// maxGroup bounds the checks that joining two groups takes.
const maxGroup = 64

type group struct {
	members []int
	number  int
}

// group joins the records of likely pairs, best pair first, unless any member
// of one group conflicts with any of the other.
func (c *comparer) group(pairs []Pair, apart func(a, b int) bool) {
	groups := map[int]*group{}
	of := func(record int) *group {
		if groups[record] == nil {
			groups[record] = &group{members: []int{record}}
		}
		return groups[record]
	}
	for i := range pairs {
		p := &pairs[i]
		if p.Score < groupedScore {
			break
		}
		a, b := of(p.A), of(p.B)
		switch {
		case a == b:
		case len(a.members)+len(b.members) > maxGroup:
		case c.anyConflict(a.members, b.members, apart):
			p.Same = false
		default:
			a.members = append(a.members, b.members...)
			for _, record := range b.members {
				groups[record] = a
			}
		}
	}
	count := 0
	for i := range pairs {
		if g := groups[pairs[i].A]; g != nil && g == groups[pairs[i].B] {
			if g.number == 0 {
				count++
				g.number = count
			}
			pairs[i].Group = g.number
		}
	}
}

func (c *comparer) anyConflict(first, second []int, apart func(a, b int) bool) bool {
	return slices.ContainsFunc(first, func(a int) bool {
		return slices.ContainsFunc(second, func(b int) bool {
			// Explaining, because a quick weighing stops at names that differ.
			return apart(a, b) || c.weigh(c.profiles[a], c.profiles[b], explained).conflicting
		})
	})
}
