package inverted

import "slices"

// A list here is some document numbers in rising order.

// union appends to an empty list the documents of others.
func union(dst []uint32, lists [][]uint32) []uint32 {
	switch len(lists) {
	case 1:
		return append(dst, lists[0]...)
	case 2:
		a, b := lists[0], lists[1]
		for len(a) > 0 && len(b) > 0 {
			if a[0] > b[0] {
				a, b = b, a
			}
			upTo := seek(a, b[0]+1)
			dst, a = append(dst, a[:upTo]...), a[upTo:]
		}
		return slices.Compact(append(append(dst, a...), b...))
	}
	for _, list := range lists {
		dst = append(dst, list...)
	}
	slices.Sort(dst)
	return slices.Compact(dst)
}

// eachShared visits the place in docs of each document that list has too. Its
// cost goes by the shorter of the two.
func eachShared(docs, list []uint32, visit func(at int)) {
	for at := 0; at < len(docs) && len(list) > 0; {
		switch {
		case docs[at] < list[0]:
			at += seek(docs[at:], list[0])
		case docs[at] > list[0]:
			list = list[seek(list, docs[at]):]
		default:
			visit(at)
			at, list = at+1, list[1:]
		}
	}
}

// seek counts the documents before doc, quickest when they are few.
func seek(list []uint32, doc uint32) int {
	const stride = 16 // one cache line
	low, step := 0, stride
	for low+step < len(list) && list[low+step] < doc {
		low, step = low+step, 2*step
	}
	for step /= 2; step >= stride; step /= 2 {
		if low+step < len(list) && list[low+step] < doc {
			low += step
		}
	}
	for low < len(list) && list[low] < doc {
		low++
	}
	return low
}
