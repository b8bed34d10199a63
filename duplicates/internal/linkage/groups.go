package linkage

import "slices"

// maxGroup bounds the checks that joining two groups takes.
const maxGroup = 64

type group struct {
	members []int32
	number  int32
}

// group joins the records of likely pairs, best pair first, unless any member
// of one group conflicts with any of the other.
func (w *Weigher) group(links []Link, apart func(a, b int32) bool) {
	groups := map[int32]*group{}
	of := func(record int32) *group {
		if groups[record] == nil {
			groups[record] = &group{members: []int32{record}}
		}
		return groups[record]
	}
	for i := range links {
		p := &links[i]
		if p.Score() < groupedScore {
			break
		}
		a, b := of(p.A), of(p.B)
		switch {
		case a == b:
		case len(a.members)+len(b.members) > maxGroup:
		case w.anyConflict(a.members, b.members, apart):
			p.Same = false
		default:
			a.members = append(a.members, b.members...)
			for _, record := range b.members {
				groups[record] = a
			}
		}
	}
	var count int32
	for i := range links {
		if g := groups[links[i].A]; g != nil && g == groups[links[i].B] {
			if g.number == 0 {
				count++
				g.number = count
			}
			links[i].Group = g.number
		}
	}
}

func (w *Weigher) anyConflict(first, second []int32, apart func(a, b int32) bool) bool {
	return slices.ContainsFunc(first, func(a int32) bool {
		return slices.ContainsFunc(second, func(b int32) bool {
			return apart(a, b) || w.weigh(int(a), int(b), wholly).conflicting
		})
	})
}
