package codec_test

import (
	"encoding/xml"
	"maps"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
)

// fuzzReader feeds a reader anything. Whatever it accepts must be sound enough
// to write and read again.
func fuzzReader(f *testing.F, options codec.Options, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	for _, file := range dialects {
		if options.Format == "" || read(file).reader.Format() == options.Format {
			f.Add(file)
		}
	}
	f.Fuzz(func(t *testing.T, file string) { checkAccepted(t, file, options) })
}

func checkAccepted(t reporter, file string, options codec.Options) {
	for _, record := range readFrom(strings.NewReader(file), options).records {
		for _, format := range formats {
			checkRoundTrip(t, format, record)
		}
	}
}

// The fuzz tests run only their seeds by default; this one always mutates.
func TestSplicedFilesAreSurvived(t *testing.T) {
	files := rapid.SampledFrom(slices.Sorted(maps.Values(dialects)))
	signs := rapid.SampledFrom(strings.Split("<|>|&|\"|{|}|[|\\|$| |\n|\r|\x00|\x1b|\x1b(N|\x1d|\x1e|\x1f|\xe8|\xc5|\xe9|č|‡|LDR |000|{U+0000}|{acute}", "|"))
	rapid.Check(t, func(t *rapid.T) {
		file := files.Draw(t, "file")
		for range rapid.IntRange(1, 4).Draw(t, "splices") {
			at := int(rapid.Uint64().Draw(t, "at") * 2654435761 % uint64(len(file)+1)) // spread, as small draws are favoured
			end := min(len(file), at+rapid.IntRange(0, 12).Draw(t, "lost"))
			file = file[:at] + rapid.OneOf(signs, signs, files).Draw(t, "inserted") + file[end:]
		}
		checkAccepted(t, file, codec.Options{})
	})
}

func FuzzXML(f *testing.F) {
	fuzzReader(f, codec.Options{Format: codec.XML}, harvest(deleted("oai:a:b"), harvested("c", "<dc/>")), "<record><leader>\xe8&#1;</leader")
}

func FuzzISO2709(f *testing.F) {
	fuzzReader(f, codec.Options{Format: codec.ISO2709}, borBinary[:60]+borBinary, "\x1e\x1d")
}

func FuzzText(f *testing.F) {
	fuzzReader(f, codec.Options{Format: codec.Text}, "=100  1\\$a{caron}c{acute}\n", "000 {U+0031}\n200 {U+0023}| ${U+0024}{space}\n200 ## $")
}

func FuzzJSON(f *testing.F) {
	fuzzReader(f, codec.Options{Format: codec.JSON}, `[1,{"leader":"x","fields":[{"1":{}}]},{"fields":[{"001":"\`)
}

func FuzzMARC8(f *testing.F) {
	fuzzReader(f, codec.Options{Format: codec.ISO2709, Encoding: "marc-8"},
		strings.Replace(borBinary, "Bor", "\xe9c\x1b(Nabc\x1b)!E\x1bs\xebt\xecs&#x416;\xe2", 1))
}

func FuzzDetection(f *testing.F) {
	fuzzReader(f, codec.Options{}, "200 #1 $aPre\x9aeren\n\n200 #1 $a\xcd\xf3\xf8\xe8\x9e\n", "200 #1 $aPre\xcfseren\n", "\xff\xfe0\x000\x001\x00 \x00x\x00")
}

// decodeWithEncodingXML reads one record as the standard library does.
func decodeWithEncodingXML(file string) (*comarc.Record, error) {
	var element struct {
		Children []struct {
			XMLName   xml.Name
			Tag       string `xml:"tag,attr"`
			Ind1      string `xml:"ind1,attr"`
			Ind2      string `xml:"ind2,attr"`
			Text      string `xml:",chardata"`
			Subfields []struct {
				Code string `xml:"code,attr"`
				Text string `xml:",chardata"`
			} `xml:"subfield"`
		} `xml:",any"`
	}
	err := xml.Unmarshal([]byte(file), &element)
	sign := func(text string) rune { r, _ := utf8.DecodeRuneInString(text + " "); return r }
	record := &comarc.Record{}
	for _, child := range element.Children {
		tag := ("000" + child.Tag)[len(child.Tag):]
		switch child.XMLName.Local {
		case "leader":
			record.Leader = child.Text
		case "controlfield":
			record.Fields = append(record.Fields, comarc.Field{Tag: tag, Value: child.Text})
		default:
			f := comarc.Field{Tag: tag, Ind1: sign(child.Ind1), Ind2: sign(child.Ind2)}
			for _, s := range child.Subfields {
				f.Subfields = append(f.Subfields, comarc.Subfield{Code: sign(s.Code), Value: s.Text})
			}
			record.Fields = append(record.Fields, f)
		}
	}
	return record, err
}

// spelledRecord draws a well-formed record in any of the ways that XML allows.
func spelledRecord(t *rapid.T) string {
	oneOf := func(choices ...string) string { return rapid.SampledFrom(choices).Draw(t, "") }
	some := func(draw func() string) (text string) {
		for range rapid.IntRange(0, 3).Draw(t, "") {
			text += draw()
		}
		return text
	}
	prefix := oneOf("", "marc:")
	attribute := func(name string, values ...string) string {
		quote := oneOf(`"`, `"`, `"`, "'")
		return oneOf(" ", " ", " ", "\n\t") + name + oneOf("=", "=", "=", " = ") + quote + oneOf(values...) + quote
	}
	element := func(name, attributes, content string) string {
		gap := oneOf("", "", "\r\n  ", "<!-- <record> -->", "<?pi ?>")
		if content == "" && rapid.Bool().Draw(t, "") {
			return gap + "<" + prefix + name + attributes + "/>"
		}
		return gap + "<" + prefix + name + attributes + ">" + content + "</" + prefix + name + oneOf("", "", "", " ") + ">"
	}
	text := func() string {
		return oneOf("Bor", "č", " ", "\r\n", "\r", "\t", ">", "&amp;", "&lt;", "&apos;", "&#13;", "&#x1D504;", "<![CDATA[<&\r\n]]>", "<!--x-->")
	}
	indicator := func(name string) string { return attribute(name, " ", "1", "", "&quot;", "б") }
	field := func() string {
		if rapid.Bool().Draw(t, "") {
			return element("controlfield", attribute("tag", "001", "8"), some(text))
		}
		attributes := []string{attribute("tag", "200", "&#50;10"), indicator("ind1"), indicator("ind2")}
		if oneOf("usual", "shuffled") == "shuffled" {
			attributes = rapid.Permutation(attributes).Draw(t, "")
		}
		return element("datafield", strings.Join(attributes, ""), some(func() string {
			return element("subfield", attribute("code", "a", "5", ">", "&amp;", "ж"), some(text))
		}))
	}
	return element("record", "", element("leader", "", some(text))+field()+some(field))
}

func TestXMLAgreesWithEncodingXML(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		file := spelledRecord(t)
		want, err := decodeWithEncodingXML(file)
		if err != nil {
			t.Fatalf("%q: %v", file, err)
		}
		sameRecords(t, read(file).whole(t), []*comarc.Record{want})
	})
}
