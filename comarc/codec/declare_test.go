package codec_test

import (
	"strings"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
)

func TestWhatIsWrittenDeclaresUnicode(t *testing.T) {
	const authority, book, marc21 = "00000nx  a2200000   450 ", "00000nam  2200000   450 ", "00000nam a2200000 a 4500"
	for _, c := range []struct{ name, leader, stored, written string }{
		{"ISO 5426", authority, "19890601aslvy0103    ba0", "19890601aslvy50      ba0"},
		{"further sets", authority, "19890601aslvy01030205ba0", "19890601aslvy50      ba0"},
		{"Windows-1251", authority, "19890601arusy0189    ca0", "19890601arusy50      ca0"},
		{"Unicode second", authority, "19890601aslvy0150    ba0", "19890601aslvy50      ba0"},
		{"no date", authority, "||||||||aslvy0103    ba", "||||||||aslvy50      ba"},
		{"cut short", authority, "19890601aslvy0103", "19890601aslvy50  "},
		{"a book", book, "19890601g19011903m  y0slvy0103    ba", "19890601g19011903m  y0slvy50      ba"},
		{"Unicode", authority, "19890601aslvy50      ba0", ""},
		{"unstated", authority, "19890601aslvy||||    ba0", ""},
		{"blank", authority, "19890601aslvy        ba0", ""},
		{"a book's years", book, "19890601g19011903m  y0slvy50      ba", ""},
		{"a name in MARC 21", marc21, "Smith, Jenny 1903-1950", ""},
	} {
		record := func(general string) *comarc.Record {
			return &comarc.Record{Leader: c.leader, Fields: []comarc.Field{
				{Tag: "001", Value: "1"}, dataField("100", "  ", "a", general), dataField("200", " 1", "a", "Prešeren"),
			}}
		}
		stored, want := record(c.stored), record(c.stored)
		if c.written != "" {
			want = record(c.written)
		}
		files := []string{string(codec.AppendXML(nil, stored, ""))}
		for _, format := range []codec.Format{codec.XML, codec.ISO2709, codec.Text, codec.JSON} {
			files = append(files, write(t, format, stored))
		}
		for _, file := range files {
			got := read(file)
			if len(got.records) != 1 || !got.records[0].Equal(want) || strings.Contains(got.notices(), "5426") {
				t.Errorf("%s: wrote %q, which reads with the notices %q", c.name, file, got.notices())
			}
		}
		if !stored.Equal(record(c.stored)) {
			t.Errorf("%s: writing changed the record", c.name)
		}
	}
}
