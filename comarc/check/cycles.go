package check

import (
	"cmp"
	"slices"
	"strings"
)

// An edge leads from one record to another, by their places in the file.
type edge struct {
	from, to int32
	tag      [3]byte
}

// reportCycles reports each edge that closes a cycle. The walk keeps its own
// stack, because a chain can be as long as the file.
func (a *audit) reportCycles(edges []edge, rule, what string) {
	// A link that both of its records state is one edge.
	slices.SortFunc(edges, func(x, y edge) int { return cmp.Or(cmp.Compare(x.from, y.from), cmp.Compare(x.to, y.to)) })
	edges = slices.CompactFunc(edges, func(x, y edge) bool { return x.from == y.from && x.to == y.to })

	const unvisited, finished = 0, -1
	depth := make([]int32, len(a.records)) // on the path, counting from 1
	var path []int32
	var next []int // for each record on the path, the edge to try next
	enter := func(record int32) {
		first, _ := slices.BinarySearchFunc(edges, record, func(e edge, r int32) int { return cmp.Compare(e.from, r) })
		path, next = append(path, record), append(next, first)
		depth[record] = int32(len(path))
	}
	for _, root := range edges {
		if depth[root.from] == unvisited {
			enter(root.from)
		}
		for len(path) > 0 {
			top := len(path) - 1
			if next[top] == len(edges) || edges[next[top]].from != path[top] {
				depth[path[top]] = finished
				path, next = path[:top], next[:top]
				continue
			}
			e := edges[next[top]]
			next[top]++
			switch d := depth[e.to]; d {
			case unvisited:
				enter(e.to)
			case finished:
			default:
				a.report(e.from, e.tag, rule, what+" form a cycle: "+a.describeCycle(path[d-1:]))
			}
		}
	}
}

// describeCycle names the records of a cycle, from its last round to it again.
func (a *audit) describeCycle(cycle []int32) string {
	const mostNamed = 8
	name := func(record int32) string { return cmp.Or(a.records[record].heading, a.records[record].id) }
	last := len(cycle) - 1
	names := []string{name(cycle[last])}
	for _, record := range cycle[:min(last, mostNamed)] {
		names = append(names, name(record))
	}
	if last > mostNamed {
		names = append(names, "…")
	}
	return strings.Join(append(names, name(cycle[last])), " > ")
}
