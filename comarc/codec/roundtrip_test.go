package codec_test

import (
	"errors"
	"flag"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
)

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil { // the command line can still override it
		panic(err)
	}
	os.Exit(m.Run())
}

// awkwardRecord draws a record full of what some format has to escape.
func awkwardRecord(t *rapid.T) *comarc.Record {
	pieces := rapid.SampledFrom([]string{
		"Bor", "č", "Ж", "漢", "𝔄", " ", "\u00A0", "\t", "\n", "\r", "\u0098", "\uFEFF", "$", "$a", "‡b", "[a]", "#", `\`, "{", "}",
		"{dollar}", "{U+0041}", "{caron}", "&", "&amp;", "&#x10D;", "<", "]]>", "</record>", `"`, "'", `{"fields"`, "00000nx  a2200000   450 ",
	})
	value := rapid.Map(rapid.SliceOfN(pieces, 0, 4), func(p []string) string { return strings.Join(p, "") })
	sign := rapid.SampledFrom([]rune(` 01az|#_\$"<&{[бČ`))
	subfield := rapid.Custom(func(t *rapid.T) comarc.Subfield {
		return comarc.Subfield{Code: sign.Draw(t, "code"), Value: value.Draw(t, "value")}
	})
	field := rapid.Custom(func(t *rapid.T) comarc.Field {
		f := comarc.Field{Tag: rapid.SampledFrom([]string{"000", "001", "008", "200", "999", "FMT", "a1b"}).Draw(t, "tag")}
		if rapid.Bool().Draw(t, "control") {
			f.Value = value.Draw(t, "value")
		} else {
			f.Ind1, f.Ind2 = sign.Draw(t, "ind1"), sign.Draw(t, "ind2")
			f.Subfields = rapid.SliceOfN(subfield, 0, 3).Draw(t, "subfields")
		}
		return f
	})
	return &comarc.Record{
		Leader: rapid.SampledFrom([]string{"", "00000nx  a2200000   450 ", "     cz  a22#    n  4500", "short"}).Draw(t, "leader"),
		Fields: rapid.SliceOfN(field, 1, 5).Draw(t, "fields"),
	}
}

// checkRoundTrip demands that a format either refuses a record or gives it back.
func checkRoundTrip(t reporter, format codec.Format, record *comarc.Record) {
	t.Helper()
	w, _ := codec.NewWriter(io.Discard, format)
	if err := w.Write(record); format != codec.JSON && (errors.Is(err, codec.ErrUnwritable) || errors.Is(err, codec.ErrTooLong)) {
		return
	}
	want := []*comarc.Record{record, record}
	got := readFrom(strings.NewReader(write(t, format, want...)), codec.Options{Format: format}).whole(t)
	if format == codec.ISO2709 {
		sameFields(t, got, want)
	} else {
		sameRecords(t, got, want)
	}
}

func TestRoundTripChangesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		record := awkwardRecord(t)
		for _, format := range formats {
			checkRoundTrip(t, format, record)
		}
	})
}

func TestCOMARCComesBackWithoutALeader(t *testing.T) {
	want := people("Pavšič, Vladimir", "Нушић, Бранислав")
	for _, format := range formats {
		got := read(write(t, format, want...))
		sameRecords(t, got.whole(t), want)
		wantText(t, got.notices(), "")
		if got.reader.Format() != format || got.reader.Encoding() != "UTF-8" || got.reader.Incomplete() {
			t.Errorf("%s was read as %s in %s", format, got.reader.Format(), got.reader.Encoding())
		}
	}
}

func TestEmptyExportReadsAsNoRecords(t *testing.T) {
	for _, format := range formats {
		sameRecords(t, read(write(t, format)).whole(t), nil)
	}
	got := read("\n")
	if wantText(t, got.notices(), "the file is empty"); !got.reader.Incomplete() {
		t.Error("an empty file is not called incomplete")
	}
}

func TestMARC21IsMarkedAsUnicodeInISO2709(t *testing.T) {
	record := &comarc.Record{Leader: "00000nz   2200000n  4500", Fields: []comarc.Field{dataField("100", "1 ", "a", "Čapek, Karel")}}
	if got := write(t, codec.ISO2709, record)[:24]; got != "00056nz  a2200037n  4500" {
		t.Errorf("got leader %q", got)
	}
}

func TestRefusedRecordLeavesTheWriterUsable(t *testing.T) {
	note := func(n int) comarc.Field { return dataField("300", "  ", "a", strings.Repeat("x", n)) }
	for _, c := range []struct {
		format codec.Format
		fields []comarc.Field
		want   error
	}{
		{codec.ISO2709, []comarc.Field{note(9995)}, codec.ErrTooLong},
		{codec.ISO2709, slices.Repeat([]comarc.Field{note(9000)}, 12), codec.ErrTooLong},
		{codec.ISO2709, []comarc.Field{dataField("300", "  ", "a", "x\x1fb")}, codec.ErrUnwritable},
		{codec.XML, []comarc.Field{dataField("300", "  ", "a", "\x07")}, codec.ErrUnwritable},
		{codec.Text, []comarc.Field{note(1), {Tag: "LDR", Value: "x"}}, codec.ErrUnwritable},
		{codec.JSON, []comarc.Field{dataField("300", "  ", "a", "\xff")}, codec.ErrUnwritable},
		{codec.JSON, []comarc.Field{{Tag: "20"}}, codec.ErrUnwritable},
	} {
		var file strings.Builder
		w, _ := codec.NewWriter(&file, c.format)
		if err := w.Write(&comarc.Record{Fields: c.fields}); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", c.format, err, c.want)
		}
		longest := &comarc.Record{Fields: []comarc.Field{note(9994)}}
		if err := errors.Join(w.Write(longest), w.Close()); err != nil {
			t.Fatal(err)
		}
		sameRecords(t, read(file.String()).whole(t), []*comarc.Record{longest})
	}
}

func TestAppendXMLIsAlwaysWellFormed(t *testing.T) {
	record := &comarc.Record{Fields: []comarc.Field{dataField("200", " 1", "a", "<Bor>\x07")}}
	got := string(codec.AppendXML([]byte("before"), record, "urn:a&b"))
	want := `before<record xmlns="urn:a&amp;b"><datafield tag="200" ind1=" " ind2="1"><subfield code="a">&lt;Bor&gt;` + "\uFFFD</subfield></datafield></record>"
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
