package book

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/kazalka/kazalka/comarc"
)

// Book is what linking needs of a bibliographic record.
type Book struct {
	record *comarc.Record
	format comarc.Format
	// Year is the latest in which it can have been published, or 0.
	Year     int
	Headings []Heading
}

// Read reports false for an authority or holdings record.
func Read(r *comarc.Record) (*Book, bool) {
	b := &Book{record: r}
	kind := b.field("001").First('b')
	if kind == "" && len(r.Leader) > 6 {
		kind = r.Leader[6:7]
	}
	if len(kind) == 1 && strings.ContainsAny(kind, "uvxyz") {
		return nil, false
	}
	b.format = b.detectFormat()
	b.Year = b.latestYear()
	for n, f := range r.Fields {
		if h, ok := b.heading(n, f); ok {
			b.Headings = append(b.Headings, h)
		}
	}
	return b, true
}

func (b *Book) field(tag string) comarc.Field {
	if i := slices.IndexFunc(b.record.Fields, func(f comarc.Field) bool { return f.Tag == tag }); i >= 0 {
		return b.record.Fields[i]
	}
	return comarc.Field{}
}

func (b *Book) has(tags ...string) bool {
	return slices.ContainsFunc(b.record.Fields, func(f comarc.Field) bool { return slices.Contains(tags, f.Tag) })
}

// detectFormat goes by the title field, which every record has.
func (b *Book) detectFormat() comarc.Format {
	general := b.field("100")
	switch {
	case len(b.field("001").Subfields) > 0:
		return comarc.COMARC
	case !b.has("200") && (b.has("245", "008") || strings.HasSuffix(b.record.Leader, "4500")):
		return comarc.MARC21
	case general.Tag != "" && general.First('a') == "", general.Tag == "" && b.record.Leader == "":
		return comarc.COMARC
	}
	return comarc.UNIMARC
}

// Title is the title proper, as it is shown.
func (b *Book) Title() string {
	const maxLength = 200
	tag := "200"
	if b.format == comarc.MARC21 {
		tag = "245"
	}
	title := strings.TrimRight(b.field(tag).First('a'), " /:;=,")
	if b.format == comarc.MARC21 && !strings.HasSuffix(title, "..") {
		title = strings.TrimSuffix(title, ".")
	}
	shown := []rune(interpret(comarc.UNIMARC, comarc.Field{Tag: "250", Subfields: []comarc.Subfield{{Code: 'a', Value: title}}}).Heading())
	if len(shown) > maxLength {
		return string(shown[:maxLength]) + "…"
	}
	return string(shown)
}

// latestYear prefers the coded dates to the imprint.
func (b *Book) latestYear() int {
	// The types of date for what is still appearing or may be, and for a day in the place of a second year.
	open, detailed := "abcg", "j"
	general := b.field("100")
	kind, first, second := general.First('b'), general.First('c'), general.First('d')
	imprint := b.field("210").First('d') + " " + b.field("214").First('d')
	if b.format == comarc.MARC21 {
		open, detailed = "cdikmu", "e"
		kind, first, second = codedDates(b.field("008").Value, 6)
		imprint = b.field("260").First('c') + " " + b.field("264").First('c')
	} else if first == "" {
		kind, first, second = codedDates(general.First('a'), 8)
	}
	year, end := latest(first), latest(second)
	switch {
	case kind == detailed:
	case end == 9999, end == 0 && len(kind) == 1 && strings.Contains(open, kind):
		return 0
	default:
		year = max(year, end)
	}
	if year == 0 && !strings.HasSuffix(strings.TrimRight(imprint, " .]>"), "-") {
		for _, found := range printedYear.FindAllString(imprint, -1) {
			year = max(year, latest(found))
		}
	}
	return year
}

var printedYear = regexp.MustCompile(`(?:1[4-9]|20)[\d?-]{2}`)

// codedDates reads a type of date and the two years that follow it.
func codedDates(coded string, at int) (kind, first, second string) {
	coded += strings.Repeat(" ", at+9)
	return coded[at : at+1], coded[at+1 : at+5], coded[at+5 : at+9]
}

// latest reads "19uu" as 1999. A year of which not even the century is known is 0.
func latest(year string) int {
	if len(year) != 4 || strings.Trim(year[:2], "0123456789") != "" {
		return 0
	}
	n, _ := strconv.Atoi(strings.Map(func(r rune) rune {
		if r < '0' || r > '9' {
			return '9'
		}
		return r
	}, year))
	return n
}
