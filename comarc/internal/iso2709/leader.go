package iso2709

import (
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/internal/charset"
	"github.com/kazalka/kazalka/comarc/internal/wire"
)

type leader [wire.LeaderLength]byte

const (
	recordType = 6
	// codingScheme is where MARC 21's leader has a blank for MARC-8 and an "a" for Unicode.
	codingScheme = 9
	// fixedFieldLength is that of MARC 21's 008.
	fixedFieldLength = 40
)

// declaredSet returns the legacy set that a record claims to be in, if any:
// MARC 21 does so in its leader, and UNIMARC in 100 $a.
func declaredSet(raw []byte, fields []field) *charset.Set {
	// Four positions of 100 $a name two sets; 03 is ISO 5426.
	sets := len("  $a") + 13
	if kind := raw[recordType]; 'a' <= kind && kind < 'x' { // a bibliographic record
		sets = len("  $a") + 26
	}
	for _, f := range fields {
		switch {
		case string(f.tag) == "008" && len(f.body) == fixedFieldLength && raw[codingScheme] == ' ':
			return charset.MARC8
		case string(f.tag) == "100" && len(f.body) >= sets+4 && string(f.body[sets:sets+4]) == "0103":
			return charset.ISO5426
		}
	}
	return nil
}

// leaderFor returns the record's leader, with the positions that describe the
// layout and encoding set to what is written. The two lengths are left to the caller.
func leaderFor(r *comarc.Record) leader {
	if r.Leader == "" {
		return standIn(r)
	}
	var l leader
	for i := range l {
		l[i] = ' '
		if i < len(r.Leader) && ' ' <= r.Leader[i] && r.Leader[i] <= '~' {
			l[i] = r.Leader[i]
		}
	}
	if r.Format() == comarc.MARC21 {
		l[codingScheme] = 'a'
	}
	copy(l[10:], "22")
	copy(l[20:], "45")
	return l
}

// standIn makes the leader that ISO 2709 demands of a COMARC record, which has
// none. It repeats 001's status, type and entity where UNIMARC has them.
func standIn(r *comarc.Record) leader {
	l := leader([]byte("00000     2200000   450 "))
	for _, f := range r.Fields {
		if f.Tag != "001" {
			continue
		}
		for position, code := range [...]rune{5: 'a', 6: 'b', 9: 'c'} {
			if value := f.First(code); len(value) == 1 && wire.IsAlphanumeric(value[0]) {
				l[position] = value[0]
			}
		}
		break
	}
	return l
}

// isStandIn reports whether a record's leader says nothing that its fields do
// not, so that a record without one comes back as it went out.
func isStandIn(r *comarc.Record) bool {
	l := standIn(r)
	return r.Leader[5:12] == string(l[5:12]) && r.Leader[17:] == string(l[17:])
}
