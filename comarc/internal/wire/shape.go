package wire

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"github.com/kazalka/kazalka/comarc"
)

// The sizes that every MARC format shares.
const (
	TagLength    = 3
	LeaderLength = 24
)

// IsDigit reports whether c is an ASCII digit.
func IsDigit(c byte) bool { return c-'0' < 10 }

// IsAlphanumeric reports whether c is an ASCII letter or digit.
func IsAlphanumeric(c byte) bool { return IsDigit(c) || (c|0x20)-'a' < 26 }

// IsNumber reports whether text is one or more ASCII digits.
func IsNumber[T string | []byte](text T) bool {
	for i := range len(text) {
		if !IsDigit(text[i]) {
			return false
		}
	}
	return len(text) > 0
}

// IsTag reports whether tag is three letters or digits.
func IsTag[T string | []byte](tag T) bool {
	return len(tag) == TagLength && IsAlphanumeric(tag[0]) && IsAlphanumeric(tag[1]) && IsAlphanumeric(tag[2])
}

// IsControlTag reports whether a field with this tag may be a control field in
// any MARC format.
func IsControlTag[T string | []byte](tag T) bool { return tag[0] == '0' && tag[1] == '0' }

// LooksLikeLeader reports whether data opens with a leader's two numbers: the
// record length and the base address.
func LooksLikeLeader(data []byte) bool {
	return len(data) >= 17 && IsNumber(data[:5]) && !IsDigit(data[5]) && IsNumber(data[12:17])
}

// ParseTag reads a tag that XML or JSON gives as a string of any length.
// Programs that hold tags as numbers drop the leading zeros.
func ParseTag(text []byte) ([]byte, error) {
	if len(text) < TagLength && IsNumber(text) {
		return append(bytes.Repeat([]byte("0"), TagLength-len(text)), text...), nil
	}
	if !IsTag(text) {
		return nil, fmt.Errorf("the tag %s is not three letters or digits", Excerpt(text))
	}
	return text, nil
}

// ParseIndicator reads an indicator that is given as a string. None means blank.
func ParseIndicator(text []byte) (rune, error) {
	if len(text) == 0 {
		return ' ', nil
	}
	return oneCharacter("indicator", text)
}

// ParseCode reads a subfield code that is given as a string.
func ParseCode(text []byte) (rune, error) { return oneCharacter("subfield code", text) }

func oneCharacter(what string, text []byte) (rune, error) {
	r, size := utf8.DecodeRune(text)
	if size == 0 || size != len(text) || r < ' ' {
		return 0, fmt.Errorf("the %s %s is not one printable character", what, Excerpt(text))
	}
	return r, nil
}

// Indicators returns a data field's indicators, with a blank for one that is not set.
func Indicators(f comarc.Field) [2]rune { return [2]rune{max(f.Ind1, ' '), max(f.Ind2, ' ')} }

// CheckWritable refuses a record that no reader could have produced, or that
// has a value for which allowed, if given, is false.
func CheckWritable(r *comarc.Record, allowed func(value string) bool) error {
	fits := func(value string) bool { return utf8.ValidString(value) && (allowed == nil || allowed(value)) }
	if len(r.Fields) == 0 {
		return fmt.Errorf("%w: it has no fields", ErrUnwritable)
	}
	if !fits(r.Leader) {
		return fmt.Errorf("%w: the leader holds a forbidden character", ErrUnwritable)
	}
	for _, f := range r.Fields {
		if !IsTag(f.Tag) {
			return fmt.Errorf("%w: the tag %q is not three letters or digits", ErrUnwritable, f.Tag)
		}
		if !f.IsControl() && f.Value != "" {
			return fmt.Errorf("%w: data field %s has text outside its subfields", ErrUnwritable, f.Tag)
		}
		ok := fits(f.Value) && (f.Ind1 < utf8.RuneSelf && f.Ind2 < utf8.RuneSelf || fits(string(f.Ind1)+string(f.Ind2)))
		for _, s := range f.Subfields {
			ok = ok && s.Code >= ' ' && (s.Code < utf8.RuneSelf || fits(string(s.Code))) && fits(s.Value)
		}
		if !ok {
			return fmt.Errorf("%w: field %s holds a forbidden character", ErrUnwritable, f.Tag)
		}
	}
	return nil
}
