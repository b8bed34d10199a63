package analyzer

// Typos counts the slips between two words: letters dropped, added, changed, or
// swapped with a neighbour. It returns limit+1 if there are more than limit.
func Typos(a, b string, limit int) int {
	if a == b {
		return 0
	}
	var buffers [2][usualWord]rune
	x, y := appendRunes(buffers[0][:0], a), appendRunes(buffers[1][:0], b)
	for len(x) > 0 && len(y) > 0 && x[0] == y[0] {
		x, y = x[1:], y[1:]
	}
	for len(x) > 0 && len(y) > 0 && x[len(x)-1] == y[len(y)-1] {
		x, y = x[:len(x)-1], y[:len(y)-1]
	}
	if len(x) < len(y) {
		x, y = y, x
	}
	if len(x)-len(y) > limit {
		return limit + 1
	}
	return editDistance(x, y, limit)
}

func appendRunes(dst []rune, s string) []rune {
	for _, r := range s {
		dst = append(dst, r)
	}
	return dst
}

// editDistance is the restricted Damerau-Levenshtein distance, up to limit+1.
func editDistance(x, y []rune, limit int) int {
	var buf [3 * usualWord]int32
	cells, width := buf[:], len(y)+1
	if 3*width > len(cells) {
		cells = make([]int32, 3*width)
	}
	older, previous, row := cells[:width], cells[width:2*width], cells[2*width:3*width]
	for j := range previous {
		previous[j] = int32(j)
	}
	for i := range x {
		row[0] = int32(i + 1)
		lowest := row[0]
		for j := range y {
			edits := previous[j]
			if x[i] != y[j] {
				edits = 1 + min(edits, previous[j+1], row[j])
				if i > 0 && j > 0 && x[i] == y[j-1] && x[i-1] == y[j] {
					edits = min(edits, older[j-1]+1)
				}
			}
			row[j+1], lowest = edits, min(lowest, edits)
		}
		if int(lowest) > limit {
			return limit + 1
		}
		older, previous, row = previous, row, older
	}
	if edits := int(previous[len(y)]); edits <= limit {
		return edits
	}
	return limit + 1
}
