package codec_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
)

func bor() []*comarc.Record {
	return []*comarc.Record{{Fields: []comarc.Field{{Tag: "001", Value: "17"}, dataField("200", " 1", "a", "Bor", "b", "Matej")}}}
}

const (
	borFields = `<controlfield tag="001">17</controlfield><datafield tag="200" ind1=" " ind2="1"><subfield code="a">Bor</subfield><subfield code="b">Matej</subfield></datafield>`
	borXML    = "<record>" + borFields + "</record>"
	borJSON   = `{"fields":[{"001":"17"},{"200":{"ind1":" ","ind2":"1","subfields":[{"a":"Bor"},{"b":"Matej"}]}}]}`
	borBinary = "00068nx  a2200049   450 001000300000200001500003\x1e17\x1e 1\x1faBor\x1fbMatej\x1e\x1d"
)

// dialects are ways of writing the one record that bor returns.
var dialects = map[string]string{
	"xml bare":        borXML,
	"xml prefixed":    strings.NewReplacer("</", "</mx:", "<", "<mx:").Replace(`<collection xmlns:mx="info:lc/xmlns/marcxchange-v2">` + borXML + "</collection>"),
	"xml doctype":     `<?xml version="1.0"?><!DOCTYPE c [<!ENTITY a "]>"><!-- ' -->]><!-- <record> --><c>` + borXML + "</c>",
	"xml spelled":     "<record\ntype='a>b' ><!-- c --><controlfield tag='1'>&#49;&#x37;</controlfield >\r\n<datafield ind2 = '1' tag='200'><subfield code='a'><![CDATA[Bo]]>r</subfield><?pi?><subfield id='x' code='&#98;'>Ma<!---->tej</subfield></datafield></record>",
	"xml sru":         "<s:searchRetrieveResponse><s:records><s:record><s:recordSchema>x</s:recordSchema><s:recordData>" + borXML + "</s:recordData></s:record></s:records></s:searchRetrieveResponse>",
	"xml sru string":  "<searchRetrieveResponse><record><recordData>" + strings.ReplaceAll(borXML, "<", "&lt;") + "</recordData></record></searchRetrieveResponse>",
	"xml sru cdata":   "<searchRetrieveResponse><record><recordData> <![CDATA[" + borXML + "]]></recordData></record></searchRetrieveResponse>",
	"xml oai":         "<OAI-PMH><record><header><identifier>oai:x:17</identifier></header><metadata>" + borXML + "</metadata><about/></record><resumptionToken/></OAI-PMH>",
	"json line":       borJSON,
	"json array":      "\uFEFF [\r\n" + borJSON + "\r\n]",
	"json reordered":  `{"id":{"x":[1]},"fields":[{"001":17},{"200":{"subfields":[{"a":"B\u006fr","b":"Matej"}],"ind2":1,"ind1":null}}]}`,
	"binary":          borBinary,
	"binary filler":   "\r\n\x00\x00 " + borBinary + "\r\n\x1a",
	"binary lengths":  strings.NewReplacer("00068", "00050", "0015", "0011").Replace(borBinary),
	"binary blanks":   strings.NewReplacer("00068", "     ", "00049", "     ").Replace(borBinary),
	"binary shuffled": "00068nx  a2200049   450 001000300015200001500000\x1e 1\x1faBor\x1fbMatej\x1e17\x1e\x1d",
	"gzip":            compress(borXML[:20]) + compress(borXML[20:]),
	"text manual":     "001 17\n200 ⊔1 $aBor $bMatej\n",
	"text tight":      "001 17\n200#1$aBor$bMatej\n",
	"text dagger":     "001 17\r\n200 _1 ‡a Bor ‡b Matej \r\n\r\n",
	"text brackets":   "001 17\r200 #1 [a]Bor  [b]Matej \r",
	"text tabs":       "001\t17\n200\t\\\t1\t$aBor\t$bMatej\n",
	"text yaz":        "00068nx  a2200049   450 \n001 17\n200  1 $a Bor $b Matej\n",
	"text indented":   "\n# a comment\n\t001 17\n\t# another\n\t200 #1 $aBor\n\t\t$bMatej\n\t",
	"text comment":    "001 17\n200 #1 $aBor$bMatej\n\n# the end",
	"text marcedit":   "=LDR  00000nx\\\\a2200000\\\\\\450\\\n=001  17\n=200  \\1$aBor$bMatej\n",
}

func TestDialects(t *testing.T) {
	for name, file := range dialects {
		t.Run(name, func(t *testing.T) {
			got := read(file)
			sameFields(t, got.whole(t), bor())
			if got.reader.Incomplete() {
				t.Error("the file is called incomplete")
			}
		})
	}
}

func TestJoinedFilesReadAsOne(t *testing.T) {
	for _, format := range formats {
		file := "\uFEFF" + write(t, format, bor()...)
		sameFields(t, read(file+file).whole(t), append(bor(), bor()...))
	}
}

func TestTextAfterAnXMLDocumentIsNoticed(t *testing.T) {
	wantText(t, read(borXML+borBinary).notices(), "outside the XML document")
}

func TestTextValues(t *testing.T) {
	for line, want := range map[string]comarc.Field{
		"300 ## $aUS$ 5 or {dollar}6":        dataField("300", "  ", "a", "US$ 5 or $6"),
		"300 ## ‡a$5 [a] ‡bx":                dataField("300", "  ", "a", "$5 [a]", "b", "x"),
		"300 ## [a]103 p., [8] leaves [sic]": dataField("300", "  ", "a", "103 p., [8] leaves [sic]"),
		"300 ## $aone\n   two three":         dataField("300", "  ", "a", "one two three"),
		"300 1  $a{space}x{U+000A}{caron}c":  dataField("300", "1 ", "a", " x\n{caron}c"),
		"000 $x17":                           dataField("000", "  ", "x", "17"),
		"000 17":                             {Tag: "000", Value: "17"},
		`=008  a\\b`:                         {Tag: "008", Value: "a  b"},
		`=010  \\$a  79 $z{bsol}`:            dataField("010", "  ", "a", "  79 ", "z", `\`),
		`=100  1\$a{Dstrok}uri{acute}c, {caron}Sime {acute}{ostrok}`: dataField("100", "1 ", "a", "Đurić, Šime ǿ"),
	} {
		sameFields(t, read(line+"\n").whole(t), []*comarc.Record{{Fields: []comarc.Field{want}}})
	}
	wantText(t, read("=100  1\\$a{unheard}\n").notices(), "not a known character")
}

func TestTextRecordsWithoutBlankLines(t *testing.T) {
	want := threePeople()
	sameRecords(t, read(strings.ReplaceAll(write(t, codec.Text, want...), "\n\n", "\n")).whole(t), want)
	marcEdit := dialects["text marcedit"]
	sameFields(t, read(marcEdit+marcEdit).whole(t), append(bor(), bor()...))
}

func TestEntitiesAreNeverExpanded(t *testing.T) {
	got := read(`<!DOCTYPE c [<!ENTITY a "Bor"><!ENTITY b SYSTEM "names.txt">]><c>` +
		strings.Replace(borXML, "Bor", "&a;", 1) + strings.Replace(borXML, "Bor", "&b;", 1) + "</c>")
	if len(got.records) != 0 || len(got.broken) != 2 || got.err != nil {
		t.Errorf("got %v, %v and %v", got.records, got.broken, got.err)
	}
}

func harvest(records ...string) string {
	return "<OAI-PMH><ListRecords>" + strings.Join(records, "\n") + "</ListRecords></OAI-PMH>"
}

func harvested(identifier, metadata string) string {
	return "<record><header><identifier>" + identifier + "</identifier></header><metadata>" + metadata + "</metadata></record>"
}

func deleted(identifier string) string {
	return `<record><header status="deleted"><identifier>` + identifier + "</identifier><datestamp/></header></record>"
}

func TestOAIDeletedHeaderDeletes(t *testing.T) {
	for file, id := range map[string]string{
		harvest(deleted("oai:example.org:ark:/12148/cb1")):                                                      "ark:/12148/cb1",
		harvest(strings.Replace(deleted("KOHA:9"), "</header>", "</header><metadata>"+borXML+"</metadata>", 1)): "9",
		harvest(deleted("oai:example.org/authorities/9")):                                                       "9",
		harvest(harvested("oai:example.org:a/17", borXML), deleted("oai:example.org:a/9")):                      "9",
	} {
		records := read(file).whole(t)
		last := records[len(records)-1]
		if !last.Equal(comarc.Deletion(id, last.Format())) {
			t.Errorf("got %v, want the deletion of %s", last, id)
		}
	}
}

func TestOAIGoesOnAfterBrokenRecords(t *testing.T) {
	got := read(harvest(harvested("a", "<record><leader>"), harvested("b", "<dc><identifier>x</identifier></dc>"), harvested("c", borXML)))
	sameFields(t, got.records, bor())
	if got.err != nil || len(got.broken) != 2 {
		t.Fatalf("got %v and %v", got.broken, got.err)
	}
	wantText(t, got.broken[1].Error(), "record 2, line 2: the OAI-PMH metadata is <dc>, not MARC")
}

func TestErrorResponsesAreNotEmptyFiles(t *testing.T) {
	wantText(t, fmt.Sprint(read(`<OAI-PMH><error code="badResumptionToken">x</error></OAI-PMH>`).err), "badResumptionToken")
	wantText(t, fmt.Sprint(read(`<searchRetrieveResponse><diagnostics><d/></diagnostics></searchRetrieveResponse>`).err), "SRU error")
	sameFields(t, read(`<OAI-PMH><error code="noRecordsMatch"/></OAI-PMH>`).whole(t), nil)
}

func TestOnePageOfAListIsIncomplete(t *testing.T) {
	got := read(harvest(harvested("a", borXML), "<resumptionToken>next</resumptionToken>"))
	sameFields(t, got.whole(t), bor())
	if wantText(t, got.notices(), "one page"); !got.reader.Incomplete() {
		t.Error("the file is not called incomplete")
	}
}
