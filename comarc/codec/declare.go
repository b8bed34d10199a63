package codec

import (
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/internal/wire"
)

// UNIMARC's 100 $a opens with a date, and later names two main and two further
// character sets, in two digits each.
const (
	dateLength        = 8
	authoritySets     = 13
	bibliographicSets = 26
	unicodeSet        = "50"
)

// declaringUnicode returns r, or a copy if its 100 $a names a legacy character
// set, which a reader would apply to the UTF-8 that we write.
func declaringUnicode(r *comarc.Record) *comarc.Record {
	field := slices.IndexFunc(r.Fields, func(f comarc.Field) bool { return f.Tag == "100" })
	if field < 0 {
		return r
	}
	subfield := slices.IndexFunc(r.Fields[field].Subfields, func(s comarc.Subfield) bool { return s.Code == 'a' })
	if subfield < 0 {
		return r
	}
	general := r.Fields[field].Subfields[subfield].Value
	start := setsPosition(r.Leader, general)
	// MARC 21 has a name there, whose dates can look like sets.
	if len(general) < start+2 || strings.Trim(general[:dateLength], "0123456789 |#-") != "" {
		return r
	}
	if !isLegacySet(general, start) && !isLegacySet(general, start+2) {
		return r
	}
	declared := []byte(general)
	for i := start; i < start+8; i += 2 {
		if isLegacySet(general, i) || i == start+2 && strings.HasPrefix(general[i:], unicodeSet) {
			copy(declared[i:], "  ")
		}
	}
	copy(declared[start:], unicodeSet)
	r = r.Clone()
	r.Fields[field].Subfields[subfield].Value = string(declared)
	return r
}

func setsPosition(leader, general string) int {
	const recordType = 6
	isAuthority := len(leader) > recordType && strings.IndexByte("xyz", leader[recordType]) >= 0
	if isAuthority || len(general) < bibliographicSets+2 {
		return authoritySets
	}
	return bibliographicSets
}

func isLegacySet(general string, at int) bool {
	return at+2 <= len(general) && wire.IsNumber(general[at:at+2]) && general[at:at+2] != unicodeSet
}
