package codec_test

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
	"github.com/kazalka/kazalka/internal/testenv"
)

// replacing copies a file with f for every field that has its tag.
func replacing(file string, o codec.Options, f comarc.Field) (string, error) {
	var out strings.Builder
	_, err := codec.Edit(&out, strings.NewReader(file), o, func(drafts []*codec.Draft) (err error) {
		for _, d := range drafts {
			for n := 0; d.Err == nil && n < len(d.Record.Fields); n++ {
				if d.Record.Fields[n].Tag == f.Tag {
					err = errors.Join(err, d.Replace(n, f))
				}
			}
		}
		return err
	})
	return out.String(), err
}

func TestEditChangesOnlyTheField(t *testing.T) {
	wide := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	unmarked := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	// Each file has @ where the field goes.
	for name, c := range map[string]struct{ file, before, after string }{
		"indented XML with a prefix": {
			"<m:collection xmlns:m='x'>\r\n<!-- note --><m:record type='b'>\r\n <m:controlfield tag='001'>1</m:controlfield>\r\n @\r\n</m:record></m:collection>",
			"<m:datafield id='f' tag='700' ind2='0'>\r\n  <m:subfield code='a'>X</m:subfield>\r\n </m:datafield>",
			`<m:datafield id="f" tag="700" ind2="1" ind1=" ">` + "\r\n  <m:subfield code=\"3\">17</m:subfield>\r\n  <m:subfield code=\"a\">Čè</m:subfield>\r\n </m:datafield>",
		},
		"XML in a code page": {
			"<?xml version='1.0' encoding='windows-1250'?><record>@</record>", `<datafield tag="700" ind1=" " ind2="1"><subfield code="a">X</subfield></datafield>`,
			"<datafield tag=\"700\" ind1=\" \" ind2=\"1\"><subfield code=\"3\">17</subfield><subfield code=\"a\">\xc8&#xE8;</subfield></datafield>",
		},
		"XML in ASCII": {
			"<?xml version='1.0' encoding='US-ASCII'?><record>@</record>", `<datafield tag="700" ind1=" " ind2="1"><subfield code="a">X</subfield></datafield>`,
			`<datafield tag="700" ind1=" " ind2="1"><subfield code="3">17</subfield><subfield code="a">&#x10C;&#xE8;</subfield></datafield>`,
		},
		"XML as a string in SRU": {
			"<searchRetrieveResponse><recordData>&lt;record&gt;@&lt;/record&gt;</recordData></searchRetrieveResponse>",
			"&lt;datafield tag='700' ind1=' ' ind2='1'&gt;&lt;subfield code='a'&gt;X&lt;/subfield&gt;&lt;/datafield&gt;",
			strings.NewReplacer("<", "&lt;", ">", "&gt;", `"`, "&quot;").Replace(
				`<datafield tag="700" ind1=" " ind2="1"><subfield code="3">17</subfield><subfield code="a">Čè</subfield></datafield>`),
		},
		"a JSON array": {
			"[\n {\"id\": 4, \"fields\": [ {\"001\": \"1\"},\n {\"700\": @ } ]}\n]", `{"subfields": [{"a": "X"}]}`,
			`{"ind1":" ","ind2":"1","subfields":[{"3":"17"},{"a":"Čè"}]}`,
		},
		"text with comments":  {"\uFEFF# export\r\n001 1\r\n# who\r\n@\r\n801 ## $aSI\r\n\r\n# end", "700 #1 $aX$bY\r\n   goes on", "700 #1 $317$aČè"},
		"text as COBISS's":    {"001 ## [a]c\n@\n", "700 ⊔1 [a]X  [b]Y", "700 ⊔1 [3]17  [a]Čè"},
		"text as yaz's":       {"00000nam  2200000   450 \n@\n", "700  0 $a X $b Y", "700  1 $3 17 $a Čè"},
		"text as MarcEdit's":  {"=LDR  00000nam  2200000   450 \n@\n", `=700  10$aX`, `=700  \1$317$aČè`},
		"text in a code page": {"001 1\n@\n\n001 2\n200 1# $aPovest o dobrih ljudeh, \x9aola in \xe8lovek\n", "700 #1 $aX $bY", "700 #1 $317 $a\xc8{U+00E8}"},
		"a broken record":     {"001 1\nnonsense\n\n001 2\n@\n", "700 #1 $aX $bY", "700 #1 $317 $aČè"},
		"Aleph":               {"000000001 FMT   L BK\r\n@\r\n000000002 2001  L $$aT\r\n", "000000001 700 0 L $$aX^\r\n000000001 700 0 L $$9^$$bY", "000000001 700 1 L $$317$$aČè"},
	} {
		t.Run(name, func(t *testing.T) {
			before, after := strings.Replace(c.file, "@", c.before, 1), strings.Replace(c.file, "@", c.after, 1)
			files := [][2]string{{before, after}}
			if name == "Aleph" {
				files = append(files, [2]string{encode(t, wide, before), encode(t, wide, after)}, [2]string{encode(t, unmarked, before), encode(t, unmarked, after)})
			}
			for _, file := range files {
				if got, err := replacing(file[0], codec.Options{}, comarc.Field{}); err != nil || got != file[0] {
					t.Errorf("without a change: %v\n got %q\nwant %q", err, got, file[0])
				}
				if got, err := replacing(file[0], codec.Options{}, dataField("700", " 1", "3", "17", "a", "Čè")); err != nil || got != file[1] {
					t.Errorf("%v\n got %q\nwant %q", err, got, file[1])
				}
			}
		})
	}
}

func book(leader string, fields ...comarc.Field) *comarc.Record {
	return &comarc.Record{Leader: leader, Fields: append([]comarc.Field{{Tag: "001", Value: "1"}}, fields...)}
}

const bookLeader = "00000nam  2200000   450 "

func TestAnEditedFieldReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		format := rapid.SampledFrom(append(slices.Clone(formats), codec.Aleph)).Draw(t, "format")
		value := rapid.StringOfN(rapid.RuneFrom([]rune("ab $^{}[]<&\"\\‡čЖ\n")), 1, 8, -1).Draw(t, "value")
		f := dataField("700", "1 ", "a", value, "4", "070")
		old := book(bookLeader, dataField("200", "1 ", "a", "Šel"), dataField("700", " 1", "a", "X"), dataField("801", " 0", "a", "SI"))
		file := "000000001 2001  L $$aŠel\n000000001 700 1 L $$aX\n000000001 801 0 L $$aSI\n"
		if old.Fields[0].Value = "000000001"; format != codec.Aleph {
			file = write(t, format, old)
		}
		got, err := replacing(file, codec.Options{}, f)
		if format == codec.Aleph && errors.Is(err, codec.ErrUnwritable) {
			return
		}
		old.Fields[2] = f
		sameFields(t, read(got).whole(t), []*comarc.Record{old})
	})
}

func TestEditWritesMARCsOwnCharacterSets(t *testing.T) {
	plain := write(t, codec.ISO2709, book(bookLeader, dataField("700", "1 ", "a", "X")))
	for set, name := range map[string]string{"marc-8": "Čapek, Łódź Đuro (Његош й) ’", "iso-5426": "Čapek, Łódź Đuro Molière"} {
		options, f := codec.Options{Encoding: set}, dataField("700", "1 ", "a", name, "b", "Ž")
		got, err := replacing(plain, options, f)
		if err != nil {
			t.Fatal(err)
		}
		sameFields(t, readFrom(strings.NewReader(got), options).whole(t), []*comarc.Record{book("", f)})
		theirs := yaz(t, got, "yaz-marcdump", "-f", strings.ReplaceAll(set, "-", ""), "-t", "utf-8")
		wantText(t, theirs, "C\u030Capek, Ło\u0301dz\u0301 Đuro")
	}
}

func TestALetterThatTheCodePageLacksIsRefused(t *testing.T) {
	file := encode(t, charmap.Windows1250, "000000001 700 1 L $$aKovačič\n")
	if _, err := replacing(file, codec.Options{}, dataField("700", " 1", "a", "Ж")); !errors.Is(err, codec.ErrUnwritable) {
		t.Errorf("got %v", err)
	}
}

func TestAnEditedRecordDeclaresItsCharacterSet(t *testing.T) {
	general := func(sets string) comarc.Field {
		return dataField("100", "  ", "a", "20240131d1999    u  y0slvy"+sets+"    ba")
	}
	legacy := strings.Replace(write(t, codec.ISO2709, book(bookLeader, general("50  "), dataField("700", " 1", "a", "Kovi_c"))), "y50  ", "y0103", 1)
	name := dataField("700", " 1", "a", "Kovič")
	for file, sets := range map[string]string{legacy: "50  ", strings.Replace(legacy, "_", "\xcf", 1): "0103"} {
		got, err := replacing(file, codec.Options{}, name)
		if err != nil || strings.Contains(got, "Kovič") != (sets == "50  ") {
			t.Errorf("got %q, %v", got, err)
		}
		sameFields(t, read(got).whole(t), []*comarc.Record{book("", general(sets), name)})
	}
	marc21 := write(t, codec.ISO2709, book(bookLeader, dataField("245", "10", "a", "T"), dataField("700", "1 ", "a", "X")))
	if got, _ := replacing(marc21, codec.Options{}, name); marc21[9] != ' ' || got[9] != 'a' {
		t.Errorf("the leader %q became %q", marc21[:24], got[:24])
	}
}

func TestEditCrossesBatches(t *testing.T) {
	for _, format := range formats {
		file := write(t, format, slices.Repeat(people("Bor, "+strings.Repeat("x", 3000)), 300)...)
		got, err := replacing(file, codec.Options{}, dataField("200", " 1", "a", "Bar", "b", strings.Repeat("x", 3000)))
		if err != nil || got != strings.ReplaceAll(file, "Bor", "Bar") {
			t.Errorf("%s: %d bytes became %d; %v", format, len(file), len(got), err)
		}
	}
}

func TestRealFilesAreEditedInTheirOwnForm(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "samples", "containers"), "*"))
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			file, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			if same, err := replacing(string(file), codec.Options{}, comarc.Field{}); err != nil || same != string(file) {
				t.Fatalf("a copy without changes differs; %v", err)
			}
			var out strings.Builder
			var want []*comarc.Record
			_, err = codec.Edit(&out, bytes.NewReader(file), codec.Options{}, func(drafts []*codec.Draft) (err error) {
				for _, d := range slices.DeleteFunc(slices.Clone(drafts), func(d *codec.Draft) bool { return d.Err != nil }) {
					for n, f := range d.Record.Fields {
						if f.Tag >= "600" && f.Tag < "800" && len(f.Subfields) > 0 {
							f.Subfields = append(slices.Clone(f.Subfields), comarc.Subfield{Code: '0', Value: "17"})
							err = errors.Join(err, d.Replace(n, f))
						}
					}
					want = append(want, d.Record)
				}
				return err
			})
			if err != nil {
				t.Fatal(err)
			}
			sameFields(t, read(out.String()).records, want)
		})
	}
}
