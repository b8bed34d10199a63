package phonetic

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// FullCost is that of a wholly different consonant.
const FullCost = 100

// Costs holds what each edit of a sound costs, which is under 128.
type Costs struct {
	Swap [Limit][Limit]uint8 // symmetric
	Drop [Limit][Places]uint8
}

func usualSwap(a, b int) uint8 {
	switch {
	case a == b:
		return 0
	case a < vowels && b < vowels:
		return FullCost / 2
	}
	return FullCost
}

// ReadCosts reads lines of two kinds, and skips those that start with #:
//
//	drop PHONE COST×9            leaving the phone out, in each place
//	swap PHONE OTHER:COST ...    one for the other, either way
func ReadCosts(text string) (*Costs, error) {
	c := new(Costs)
	for a := range Limit {
		for b := range Limit {
			c.Swap[a][b], c.Drop[a][b%Places] = usualSwap(a, b), FullCost
		}
	}
	for line := range strings.Lines(text) {
		fields := strings.Fields(line)
		if len(fields) == 0 || fields[0][0] == '#' {
			continue
		}
		if len(fields) < 3 || !c.read(fields[0], slices.Index(Names, fields[1]), fields[2:]) {
			return nil, fmt.Errorf("%q is neither a phone's nine drops nor its swaps", strings.TrimSpace(line))
		}
	}
	return c, nil
}

func (c *Costs) read(edit string, p int, fields []string) bool {
	for i, field := range fields {
		colon := strings.IndexByte(field, ':')
		n, err := strconv.ParseUint(field[colon+1:], 10, 7)
		switch other := slices.Index(Names, field[:max(colon, 0)]); {
		case err == nil && p >= 0 && edit == "drop" && len(fields) == Places:
			c.Drop[p][i] = uint8(n)
		case err == nil && p >= 0 && edit == "swap" && other >= 0:
			c.Swap[p][other], c.Swap[other][p] = uint8(n), uint8(n)
		default:
			return false
		}
	}
	return true
}

// String writes what [ReadCosts] reads, the cheapest swaps first.
func (c *Costs) String() string {
	var drops, swaps []byte
	for a, name := range Names {
		d := c.Drop[a]
		drops = fmt.Appendf(drops, "drop %-3s  %3d %3d %3d   %3d %3d %3d   %3d %3d %3d\n", name, d[0], d[1], d[2], d[3], d[4], d[5], d[6], d[7], d[8])
		line := ""
		for cost := range 128 {
			for b := a + 1; b < len(Names); b++ {
				if c.Swap[a][b] == uint8(cost) && c.Swap[a][b] != usualSwap(a, b) {
					line += fmt.Sprintf(" %s:%d", Names[b], cost)
				}
			}
		}
		if line != "" {
			swaps = fmt.Appendf(swaps, "swap %-2s%s\n", name, line)
		}
	}
	return string(drops) + "\n" + string(swaps)
}
