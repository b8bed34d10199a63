package codec_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
)

var (
	slovene = []string{"Kovič, Kajetan", "Prešeren, France", "Župančič, Oton", "Đorđević, Saša", "Kušar, Jože", "Müller, Ana"}
	serbian = []string{"Нушић, Бранислав", "Андрић, Иво", "Јакшић, Ђура", "Толстой, Лев", "Вазов, Иван"}
	french  = []string{"Molière, Jean", "Lefèvre, François", "Ménard, Hélène", "Noël, Anaïs", "Côté, Benoît"}
)

// The XML in these files declares UTF-8, and the lengths in ISO 2709 are those of UTF-8.
func TestEncodingIsDetectedInEveryFormat(t *testing.T) {
	for _, c := range []struct {
		name     string
		encoding encoding.Encoding
		people   []string
	}{
		{"UTF-8", unicode.UTF8BOM, serbian},
		{"UTF-16LE", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), serbian},
		{"UTF-16BE", unicode.UTF16(unicode.BigEndian, unicode.UseBOM), slovene},
		{"UTF-16LE", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), slovene},
		{"UTF-16BE", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), serbian},
		{"UTF-32LE", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), serbian},
		{"Windows-1250", charmap.Windows1250, slovene},
		{"ISO 8859-2", charmap.ISO8859_2, slovene},
		{"CP852", charmap.CodePage852, slovene},
		{"Windows-1251", charmap.Windows1251, serbian},
		{"ISO 8859-5", charmap.ISO8859_5, serbian},
		{"KOI8-R", charmap.KOI8R, serbian[3:]},
		{"CP866", charmap.CodePage866, serbian[3:]},
		{"Windows-1252", charmap.ISO8859_1, french},
	} {
		for _, format := range formats {
			t.Run(c.name+" "+string(format), func(t *testing.T) {
				want := people(c.people...)
				got := read(encode(t, c.encoding, write(t, format, want...)))
				sameRecords(t, got.whole(t), want)
				if got.reader.Encoding() != c.name {
					t.Errorf("got %s", got.reader.Encoding())
				}
				if !strings.HasPrefix(c.name, "UTF") {
					wantText(t, got.notices(), c.name+", as in ")
				}
			})
		}
	}
}

func TestMARC8AsYAZWritesIt(t *testing.T) {
	for _, names := range [][]string{
		slices.Concat(slovene, french, []string{"Wałęsa, Lech", "Nguyễn, Văn"}),
		slices.Concat(serbian, []string{"Καβαφης, Κωνσταντινος", "עגנון, שמואל", "محفوظ, نجيب", "H₂O, m²"}),
	} {
		want := people(names...)
		for _, record := range want {
			record.Leader, record.Fields = "00000nz   2200000n  4500", record.Fields[2:]
		}
		decomposed := norm.NFD.String(write(t, codec.XML, want...))
		got := read(yaz(t, decomposed, "yaz-marcdump", "-i", "marcxml", "-o", "marc", "-f", "utf-8", "-t", "marc-8"))
		sameFields(t, got.whole(t), want)
		wantText(t, got.notices(), "guessed to be MARC-8")
	}
}

func TestISO5426IsDetected(t *testing.T) {
	toISO5426 := strings.NewReplacer("č", "\xcfc", "š", "\xcfs", "ž", "\xcfz", "Ž", "\xcfZ", "ć", "\xc2c", "Đ", "\xe2", "đ", "\xf2", "ü", "\xc8u")
	want := people(slovene...)
	got := read(toISO5426.Replace(write(t, codec.ISO2709, want...)))
	sameRecords(t, got.whole(t), want)
	wantText(t, got.notices(), "guessed to be ISO 5426")

	declared := &comarc.Record{Leader: "00000nx  a2200000   450 ", Fields: []comarc.Field{
		dataField("100", "  ", "a", "19890601afreySETS    ba0"), dataField("200", " 1", "a", "Ibsen, Sxren")}}
	got = read(strings.NewReplacer("SETS", "0103", "Sxren", "S\xf9ren").Replace(write(t, codec.ISO2709, declared)))
	wantText(t, surname(t, got), "Søren")
	wantText(t, got.notices(), "")
}

func TestMARCSetsReadAsYAZReadsThem(t *testing.T) {
	for _, c := range []struct {
		set, escape string
		first, last byte
		// unlike are the bytes of a double mark, where yaz is not consistent.
		unlike string
	}{
		{"marc-8", "", 0xA1, 0xFE, ""},
		{"iso-5426", "", 0xA1, 0xFE, "\xdd\xde\xdf"},
		{"marc-8", "\x1b(N", 0x21, 0x7E, ""},
		{"marc-8", "\x1b)Q", 0xC0, 0xFE, ""},
		{"marc-8", "\x1b(S", 0x21, 0x7E, ""},
	} {
		var file, ours []string
		for b := c.first; b <= c.last; b++ {
			value := c.escape + string([]byte{b}) + "\x1b(Bo"
			if c.escape == "" {
				value = string([]byte{b, 'o'})
			}
			got := readFrom(strings.NewReader(strings.Replace(borBinary, "Bor", value, 1)), codec.Options{Encoding: c.set})
			if len(got.records) == 1 && strings.IndexByte(c.unlike, b) < 0 {
				file, ours = append(file, value), append(ours, got.records[0].Fields[1].First('a'))
			}
		}
		theirs := yaz(t, strings.Join(file, " "), "yaz-iconv", "-f", strings.ReplaceAll(c.set, "-", ""), "-t", "utf-8")
		if got, want := strings.Join(ours, " "), norm.NFC.String(theirs); got != want || len(ours) < 40 {
			t.Errorf("%s %q:\n got %+q\nwant %+q", c.set, c.escape, got, want)
		}
	}
}

func surname(t *testing.T, got outcome) string {
	t.Helper()
	return got.whole(t)[0].Fields[1].First('a')
}

func TestDeclarationsOnlyBreakTies(t *testing.T) {
	for _, c := range []struct{ declared, bytes, want, notice string }{
		{"ISO-8859-1", "Moli\xe8re", "Molière", ""},
		{"windows-1250", "Kova\xe8", "Kovač", ""},
		{"iso-8859-7", "\xca\xe1\xe2\xdc\xf6\xe7\xf2", "Καβάφης", ""},
		{"ISO-8859-2", "Pre\x9aeren", "Prešeren", "ISO 8859-2 is declared, but the bytes were read as Windows-1250"},
		{"windows-1250", "Pre\xb9eren Jo\xbee", "Prešeren Jože", "read as ISO 8859-2"},
		{"windows-1250", "\xcd\xf3\xf8\xe8\x9e", "Нушић", "read as Windows-1251"},
		{"windows-1250", "Prešeren", "Prešeren", "read as UTF-8"},
		{"UTF-16", "Prešeren", "Prešeren", ""},
		{"UTF-8", "Kova\xe8", "Kovač", `ambiguous: "Kovač" in Windows-1250, which was chosen, is "Kovaè" in Windows-1252`},
		{"windows-1250", "Pre\x9aeren &#x416;", "Prešeren Ж", ""},
	} {
		got := read(`<?xml version="1.0" encoding="` + c.declared + `"?>` + strings.Replace(borXML, "Bor", c.bytes, 1))
		if name := surname(t, got); name != c.want {
			t.Errorf("%q declared as %s: got %q", c.bytes, c.declared, name)
		}
		wantText(t, got.notices(), c.notice)
	}
}

func TestGivenEncodingIsObeyed(t *testing.T) {
	withSurname := func(bytes, encoding string) outcome {
		return readFrom(strings.NewReader(strings.Replace(borXML, "Bor", bytes, 1)), codec.Options{Encoding: encoding})
	}
	got := withSurname("Moli\xe8re", "cp1252")
	wantText(t, surname(t, got), "Molière")
	wantText(t, got.notices(), "")
	wantText(t, withSurname("Prešeren", "latin2").notices(), "look like UTF-8")
	wantText(t, fmt.Sprint(withSurname("Moli\xe8re", "utf-8").broken), "byte 0xE8")
	wantText(t, fmt.Sprint(withSurname("Bor", "utf-16").err), "not utf-16")
	wide := encode(t, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), borXML)
	sameFields(t, readFrom(strings.NewReader(wide), codec.Options{Encoding: "UTF-16"}).whole(t), bor())
	wantText(t, fmt.Sprint(readFrom(strings.NewReader(wide), codec.Options{Encoding: "cp1250"}).err), "byte order mark")
}

func TestFileThatMixesEncodings(t *testing.T) {
	var file string
	var want []*comarc.Record
	for _, part := range []struct {
		encoding encoding.Encoding
		people   []string
	}{{charmap.Windows1250, slices.Repeat(slovene, 5)}, {unicode.UTF8, french}, {charmap.Windows1251, serbian[:2]}} {
		file += encode(t, part.encoding, write(t, codec.Text, people(part.people...)...))
		want = append(want, people(part.people...)...)
	}
	got := read(file)
	sameRecords(t, got.whole(t), want)
	wantText(t, got.reader.Encoding(), "Windows-1250 and UTF-8 and Windows-1251")
}

func TestLegacyTextThatIsUTF8ByChance(t *testing.T) {
	want := people(append([]string{"KOČŠAR, Ana"}, slovene...)...)
	sameRecords(t, read(encode(t, charmap.Windows1250, write(t, codec.Text, want...))).whole(t), want)
}

func TestUnreadableTextIsRefused(t *testing.T) {
	for file, cause := range map[string]string{
		strings.Replace(borBinary, "Bor", "\x1b$1!0!\x1b(B", 1):                                      "East Asian set",
		strings.Replace(borBinary, "Bor", "\x1b(Zabc", 1):                                            "not supported",
		strings.Replace(borBinary, "Bor", "Župančič Pre\x9aeren", 1):                                 "mixes encodings",
		strings.Replace(borBinary, "Bor", "a\x81\x98b\xd7\xb1\x90c\xac\xb6\xff", 1):                  "name its encoding",
		`<?xml version="1.0" encoding="Shift_JIS"?>` + strings.Replace(borXML, "Bor", "\x89\xc4", 1): `"Shift_JIS" is not supported`,
	} {
		wantText(t, fmt.Sprint(read(file).broken), cause)
	}
}

func TestLostByteInUTF8IsNotTakenForAnotherEncoding(t *testing.T) {
	file := write(t, codec.Text, people(slovene...)...)
	for _, damaged := range []string{"Pre\xc5eren", "Pre\xa1eren"} {
		got := read(strings.Replace(file, "Prešeren", damaged, 1))
		wantText(t, fmt.Sprint(got.broken), "record 2, line 5: the record is damaged")
	}
}

func TestEarlierGarblingIsNoticed(t *testing.T) {
	for name, notice := range map[string]string{
		"KoviÄŤ": "twice", "MoliÃ¨re": "twice", "РќСѓС€РёС›": "twice", "Kovi\uFFFD": "U+FFFD", "Kovi\x07": "control character",
		"Сјеница": "", "SÃO PAULO": "", "ĐŽ": "", "Åse Ärla": "", "\u0098Der \u009CMann": "",
	} {
		got := read(write(t, codec.JSON, people(name)...))
		sameRecords(t, got.whole(t), people(name))
		wantText(t, got.notices(), notice)
	}
}

func TestMARC8CharacterReferences(t *testing.T) {
	file := write(t, codec.ISO2709, &comarc.Record{Leader: "00000nz  a2200000n  4500", Fields: []comarc.Field{
		{Tag: "008", Value: strings.Repeat("n", 40)}, dataField("100", "1 ", "a", "O&#x2019;Brien")}})
	wantText(t, surname(t, read(file)), "O&#x2019;Brien")
	wantText(t, surname(t, read(strings.Replace(file, "nz  a", "nz   ", 1))), "O’Brien")
}
