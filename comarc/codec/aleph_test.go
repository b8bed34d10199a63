package codec_test

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
)

const alephFile = `000000017 FMT   L AU
000000017 LDR   L -----nz^^a22-----n^^4500
000000017 001   L n17
000000017 008   L 240131n|^az
000000017 1001  L $$aKovačič, Lojze,$$d1928-2004
000000017 680   L $$iPisatelj, čigar cena je 5 US$$$ain^
000000017 680   L $$9^^$$aše več
000000017 680   L $$9^$$5SI
000000018 LDR   L ^^^^^nx^^a22^^^^^^^^450
000000018 100   L $$a20240131aslvy50^^^^^^ba0
000000018 200 1 L $$aBor$$bMatej
000000018 DEL   L $$aY
`

func alephRecords() []*comarc.Record {
	return []*comarc.Record{
		{Leader: "     nz  a22     n  4500", Fields: []comarc.Field{
			{Tag: "001", Value: "n17"}, {Tag: "008", Value: "240131n| az"}, dataField("100", "1 ", "a", "Kovačič, Lojze,", "d", "1928-2004"),
			dataField("680", "  ", "i", "Pisatelj, čigar cena je 5 US$", "a", "in še več", "5", "SI"),
		}},
		{Leader: "     dx  a22        450 ", Fields: []comarc.Field{
			{Tag: "001", Value: "000000018"}, dataField("100", "  ", "a", "20240131aslvy50      ba0"),
			dataField("200", " 1", "a", "Bor", "b", "Matej"), dataField("DEL", "  ", "a", "Y"),
		}},
	}
}

func TestAlephIsReadHoweverItWasSaved(t *testing.T) {
	for name, file := range map[string]string{
		"as exported":     alephFile,
		"on Windows":      encode(t, charmap.Windows1250, strings.ReplaceAll(alephFile, "\n", "\r\n")+"\x1a"),
		"in UTF-16":       encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), alephFile),
		"with empty rows": "\uFEFF\n" + strings.ReplaceAll(alephFile, "\n", "\n\n"),
		"under a caption": "Normativna datoteka\n\n" + alephFile,
	} {
		t.Run(name, func(t *testing.T) { sameRecords(t, read(file).whole(t), alephRecords()) })
	}
}

func TestABrokenAlephLineCostsOnlyItsRecord(t *testing.T) {
	got := read(strings.Replace(alephFile, "000000017 008", "stray\n000000017 008", 1))
	sameRecords(t, got.records, alephRecords()[1:])
	wantText(t, fmt.Sprint(got.broken), `line 4: "stray"`)
}

func TestACutAlephFileIsIncomplete(t *testing.T) {
	if read(alephFile).reader.Incomplete() || !read(alephFile[:len(alephFile)-3]).reader.Incomplete() {
		t.Error("only the cut file is incomplete")
	}
}

func FuzzEdit(f *testing.F) {
	f.Add(alephFile)
	for _, format := range formats {
		f.Add(write(f, format, people("Bor, Matej", "Kovič, Kajetan")...))
	}
	name := dataField("200", " 1", "a", "Pavšič", "b", "Vladimir")
	f.Fuzz(func(t *testing.T, file string) {
		before := read(file)
		got, err := replacing(file, codec.Options{}, name)
		if err != nil || before.reader.Encoding() != "UTF-8" || len(before.broken) > 0 {
			return
		}
		after := readFrom(strings.NewReader(got), codec.Options{Format: before.reader.Format()})
		if len(after.records) != len(before.records) {
			t.Fatalf("%d records became %d: %q", len(before.records), len(after.records), got)
		}
		for i, r := range before.records {
			for n := range r.Fields {
				if r.Fields[n].Tag == "200" {
					r.Fields[n] = name
				} else if r.Fields[n].Tag == "100" && n < len(after.records[i].Fields) {
					r.Fields[n] = after.records[i].Fields[n] // it may now declare Unicode
				}
			}
		}
		sameFields(t, after.records, before.records)
	})
}
