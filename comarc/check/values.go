package check

import (
	"fmt"
	"strings"
	"time"

	"golang.org/x/text/language"

	"github.com/kazalka/kazalka/comarc"
)

// checkValue holds a coded subfield to its list or its form.
func (c *checker) checkValue(tag string, s comarc.Subfield) {
	want, rule := wantedCode(tag, s.Code, s.Value), ruleCode
	if want == "" {
		want, rule = wantedDate(tag, s.Code, s.Value), ruleDate
	}
	if want != "" {
		c.report(tag, rule, fmt.Sprintf("$%c is %q, and should be %s", s.Code, s.Value, want))
	}
}

// wantedCode describes what the subfield should hold, or is "" if the value will do.
func wantedCode(tag string, code rune, value string) string {
	if tag > "199" && code <= '9' {
		return wantedControl(tag, code, value)
	}
	if tag < "200" {
		if list, ok := codeLists[subfieldOf{tag, code}]; ok {
			return oneOf(list, value)
		}
	}
	switch {
	case tag == "100" && code == 'c', tag == "101":
		return wantedLanguage(value)
	case tag == "102":
		return unless(isCountry(value), "a three-letter ISO 3166 code, xxx or zzz")
	case tag == "035":
		return unless(value[0] == '(' && strings.Index(value, ")") > 1 && !strings.HasSuffix(value, ")"),
			"an organization's code in brackets and then the number")
	case tag == "123" && code <= 'e':
		return unless(matches(value, "e9999999") || matches(value, "w9999999"), "e or w and seven digits")
	case tag == "123":
		return unless(matches(value, "n9999999") || matches(value, "s9999999"), "n or s and seven digits")
	case tag == "160":
		return unless(len(value) == 7 && strings.Trim(value, "abcdefghijklmnopqrstuvwxyz-") == "", "seven letters and hyphens")
	case tag == "200" && code == 'r':
		return unless(len(value) <= 5 && strings.Trim(value, "0123456789") == "", "at most five digits")
	case tag == "250" && code == 'n':
		return unless(len(value) == 1 && comarc.CategoryLabel(value, comarc.Slovene) != "", "a subject category")
	case tag == "250" && code == 'm':
		return unless(len(value) == 2 && comarc.CategoryLabel(value, comarc.Slovene) != "", "a subject subcategory")
	}
	return ""
}

func wantedControl(tag string, code rune, value string) string {
	switch {
	case code == '2' && (tag[0] == '4' || tag[0] == '7'):
		return oneOf(systems, value)
	case code == '5':
		return unless(isRelation(value), "a relationship code")
	case code == '7':
		return oneOf(scripts, value)
	case code == '8', code == '9':
		return wantedLanguage(value)
	}
	return ""
}

func wantedDate(tag string, code rune, value string) string {
	if tag == "190" || tag == "191" {
		switch code {
		case 'a':
			return unless(len(value) == 4 && strings.Trim(value, "0123456789?") == "", "four digits, with ? for each unknown one")
		case 'b':
			return unless(matches(value, "99") && "01" <= value && value <= "12", "a month, 01 to 12")
		default:
			return unless(matches(value, "99") && "01" <= value && value <= "31", "a day, 01 to 31")
		}
	}
	switch (subfieldOf{tag, code}) {
	case subfieldOf{"801", 'c'}, subfieldOf{"822", 'd'}, subfieldOf{"835", 'd'}, subfieldOf{"836", 'd'},
		subfieldOf{"990", 'a'}, subfieldOf{"991", 'c'}:
		_, err := time.Parse("20060102", value)
		return unless(err == nil, "a date as YYYYMMDD")
	case subfieldOf{"856", 'e'}:
		_, err := time.Parse("200601021504", value)
		return unless(err == nil, "a time as YYYYMMDDHHMM")
	}
	return ""
}

func unless(valid bool, wanted string) string {
	if valid {
		return ""
	}
	return wanted
}

func oneOf(list, value string) string {
	for code := range strings.SplitSeq(list, " ") {
		if code == value {
			return ""
		}
	}
	return "one of: " + list
}

// matches compares a value with a pattern in which 9 stands for any digit.
func matches(value, pattern string) bool {
	if len(value) != len(pattern) {
		return false
	}
	for i := range len(value) {
		if value[i] != pattern[i] && (pattern[i] != '9' || value[i] < '0' || value[i] > '9') {
			return false
		}
	}
	return true
}

func wantedLanguage(value string) string {
	if value == "scc" || value == "scr" {
		return "" // withdrawn codes for Serbian and Croatian, which COBISS keeps
	}
	_, err := language.ParseBase(value)
	return unless(err == nil && isThreeLetters(value), "a three-letter ISO 639-2 code")
}

func isCountry(value string) bool {
	_, err := language.ParseRegion(value)
	return isThreeLetters(value) && (err == nil || value == "xxx" || value == "zzz" || value == "int")
}

func isThreeLetters(value string) bool {
	return len(value) == 3 && !strings.ContainsFunc(value, func(r rune) bool { return r < 'a' || r > 'z' })
}

// isRelation accepts a code of $5, also with the 0 that suppresses the reference.
func isRelation(value string) bool {
	switch {
	case value == "x0", value == "|0":
		return true
	case len(value) == 2 && value[1] == '0':
		value = value[:1]
	case len(value) == 4 && value[1] == '0':
		value = value[:1] + "x" + value[2:]
	}
	return comarc.Relation(value).Label(comarc.Slovene) != ""
}

// checkIdentifier verifies an ISNI or an ORCID iD.
func (c *checker) checkIdentifier(f *comarc.Field, format comarc.Format) {
	var name string
	switch {
	case f.Tag == "010" && format != comarc.MARC21:
		name = "ISNI"
	case f.Tag == "017", f.Tag == "024":
		name = strings.ToUpper(f.First('2'))
	}
	value := f.First('a')
	if name != "ISNI" && name != "ORCID" || value == "" {
		return
	}
	digits := strings.TrimPrefix(value[strings.LastIndexByte(value, '/')+1:], "ISNI")
	digits = strings.ToUpper(strings.ReplaceAll(strings.ReplaceAll(digits, " ", ""), "-", ""))
	switch {
	case !matches(digits, "9999999999999999") && !matches(digits, "999999999999999X"):
		c.report(f.Tag, ruleCheckDigit, fmt.Sprintf("%s %q is not 15 digits and a check character", name, value))
	case digits[15] != checkCharacter(digits[:15]):
		c.report(f.Tag, ruleCheckDigit, fmt.Sprintf("%s %q has a wrong digit: the check character would be %c", name, value, checkCharacter(digits[:15])))
	case f.Tag == "010" && format == comarc.COMARC && digits != value:
		c.report(f.Tag, ruleCode, fmt.Sprintf("$a is %q, and should be the 16 characters alone", value))
	}
}

// checkCharacter computes ISO 7064 MOD 11-2.
func checkCharacter(digits string) byte {
	sum := 0
	for i := range len(digits) {
		sum = (sum + int(digits[i]-'0')) * 2 % 11
	}
	return "0123456789X"[(12-sum)%11]
}
