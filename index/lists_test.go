package index

import (
	"bytes"
	"math"
	"testing"
)

func TestPlacesKeepTheirOrderAtEveryLength(t *testing.T) {
	var before []byte
	for _, record := range []uint32{1, 1<<20 - 1, 1 << 20, 1<<27 - 1, 1 << 27, math.MaxUint32} {
		for _, point := range []int{0, 6, 7, 8, maxPoints - 1} {
			stored := appendPlace(nil, record, point)
			if got := readPlace(stored); got != (Place{record, point}) || bytes.Compare(before, stored) >= 0 {
				t.Errorf("point %d of %d is stored as %x, after %x, and read as %v", point, record, stored, before, got)
			}
			before = stored
		}
	}
}
