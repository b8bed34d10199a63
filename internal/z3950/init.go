package z3950

import (
	"cmp"
	"slices"

	"github.com/kazalka/kazalka/internal/z3950/ber"
)

// maxResponseBytes is the most that a client can agree on for the records of one response.
const maxResponseBytes = 4 << 20

// The bits of Init's options that we offer.
const (
	searchOption           = 0
	presentOption          = 1
	deleteOption           = 2
	scanOption             = 7
	sortOption             = 8
	namedResultSetsOption  = 14
	negotiationModelOption = 17
)

// init agrees on what both sides can do. A name and password are ignored.
//
//	both ways  [3] versions, [4] options, [5] message size, [6] record size, [201] other information
//	response   [12] accepted, [111] name, [112] version
func (s *session) init(request ber.Value) []ber.Value {
	notAskedFor := func(field ber.Tag) func(int) bool {
		return func(bit int) bool { return !request.Get(field).Bit(bit) }
	}
	versions := slices.DeleteFunc([]int{0, 1, 2}, notAskedFor(3))
	options := slices.DeleteFunc([]int{
		searchOption, presentOption, deleteOption, scanOption, sortOption, namedResultSetsOption, negotiationModelOption,
	}, notAskedFor(4))
	size := func(field ber.Tag) int {
		return min(cmp.Or(max(request.Get(field).Int(), 0), maxResponseBytes), maxResponseBytes)
	}

	s.version, s.sets = 0, resultSets{}
	if len(versions) > 0 {
		s.version = slices.Max(versions) + 1
	}
	s.messageSize, s.recordSize = size(5), max(size(5), size(6))
	return []ber.Value{
		ber.Bits(3, versions...), ber.Bits(4, options...), ber.Int(5, s.messageSize), ber.Int(6, s.recordSize),
		ber.Bool(12, s.version > 0), ber.String(111, "Kazalka"), ber.String(112, s.Version),
		negotiateCharacterSet(request.Get(201)),
	}
}

// negotiateCharacterSet answers a proposal, if there is one. We speak UTF-8
// whatever comes of it.
//
//	proposal  [1] { [1] sets { [2] ISO 10646 }, [3] records too }
//	response  [2] { [1] set { [2] ISO 10646 { [2] encoding } or [4] none }, [3] records too }
func negotiateCharacterSet(otherInformation ber.Value) ber.Value {
	const negotiation, utf8 = "1.2.840.10003.15.3", "1.0.10646.1.0.8"
	for _, unit := range otherInformation.Children {
		if unit.Get(4, ber.ObjectIdentifier).OID() != negotiation {
			continue
		}
		var set, recordsToo ber.Value
		proposal := unit.Get(4, 0, 1)
		unicode := proposal.Get(1, 2).Exists()
		if unicode {
			set = ber.New(1, ber.New(2, ber.OID(2, utf8)))
		} else if proposal.Get(1).Exists() {
			set = ber.New(1, ber.String(4, ""))
		}
		if proposal.Get(3).Exists() {
			recordsToo = ber.Bool(3, unicode)
		}
		external := ber.New(4, ber.OID(ber.ObjectIdentifier, negotiation), ber.New(0, ber.New(2, set, recordsToo)))
		return ber.New(201, ber.New(ber.Sequence, external))
	}
	return ber.Value{}
}
