package codec_test

import (
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
)

func threePeople() []*comarc.Record {
	return people("Kosovel, Srečko", "Bor, Matej", "Kovič, Kajetan")
}

func TestBrokenRecordIsSkippedWithItsPlace(t *testing.T) {
	const field = `<datafield tag="200" ind1=" " ind2="1"><subfield code="a">Bor`
	for _, c := range []struct {
		format          codec.Format
		old, new, cause string
	}{
		{codec.XML, "Bor", "Bor & sin", "predefined entity"},
		{codec.XML, "Bor", "Bor&nbsp;", "predefined entity"},
		{codec.XML, "Bor", "Bor&#xD800;", "character reference"},
		{codec.XML, "Bor", "1 < 2", "malformed XML"},
		{codec.XML, "Bor", "<i>Bor</i>", "found <i> where <subfield> should end"},
		{codec.XML, "Bor", "<!-- Bor", "never closed"},
		{codec.XML, "Bor", "<![CDATA[Bor", "never closed"},
		{codec.XML, "Bor</subfield>", "Bor", "field 200"},
		{codec.XML, "Bor</subfield>", "Bor</subfield>stray", "outside any subfield"},
		{codec.XML, `"a">Bor`, `"a>Bor`, "malformed XML"},
		{codec.XML, `"a">Bor`, `"ab">Bor`, "subfield code"},
		{codec.XML, field, strings.Replace(field, "200", "2000", 1), "tag"},
		{codec.XML, field, strings.Replace(field, `"1"`, `"1" ind3="2"`, 1), "more than two indicators"},
		{codec.XML, field, "<note/>" + field, "<note> has no place"},
		{codec.XML, "Matej</subfield></datafield></record>", "Matej</subfield></datafield>", "not closed"},
		{codec.XML, "Matej</subfield></datafield></record>", "Ma", "should end"},
		{codec.XML, "</record>\n<record>", "</record>\n", "outside any <record>"},
		{codec.XML, "Bor", "Bo\xc5r", "damaged"},
		{codec.ISO2709, "Bor", "B\x1er", "holds more than"},
		{codec.ISO2709, "\x1e 1\x1faBor", " 1\x1faBor", "lists 3 fields"},
		{codec.ISO2709, "\x1faBor\x1fbMatej\x1e\x1d", "", "breaks off"},
		{codec.ISO2709, "200001500018", "2000015xx018", "directory entry"},
		{codec.ISO2709, "000000600000001001200006200001500018", "000000600020001001200006200001500018", "contradict"},
		{codec.Text, "200 #1 $aBor", "Bor", "not a tag"},
		{codec.Text, "200 #1 $aBor", "200 Bor", "not a tag"},
		{codec.Text, "200 #1 $aBor", "20 #1 $aBor", "does not start with a tag"},
		{codec.JSON, `"Bor"`, `"Bor`, "malformed JSON"},
		{codec.JSON, `"Bor"`, `["Bor"]`, "where a string should be"},
		{codec.JSON, `"Bor"`, `"\ud800"`, "malformed JSON"},
		{codec.JSON, `"Matej"}]}}]}`, `"Ma`, "malformed JSON"},
	} {
		t.Run(fmt.Sprintf("%s %s", c.format, c.new), func(t *testing.T) {
			all := threePeople()
			file := strings.Replace(write(t, c.format, all...), c.old, c.new, 1)
			got := read(file)
			if got.err != nil || len(got.broken) != 1 {
				t.Fatalf("got %v and %v, want one broken record", got.broken, got.err)
			}
			sameRecords(t, got.records, slices.Delete(all, 1, 2))
			broken := got.broken[0]
			wantText(t, broken.Error(), c.cause)
			line := map[codec.Format]int{codec.XML: 4, codec.Text: 5, codec.JSON: 2}[c.format]
			if p := broken.Position; p.Record != 2 || p.Line != line || len(broken.Raw) == 0 || !strings.HasPrefix(file[p.Offset:], string(broken.Raw)) {
				t.Errorf("got %+v with %q", p, broken.Raw)
			}
		})
	}
}

// Only a cut between the records of a format without a closing mark can go unseen.
func TestEveryCutIsNoticed(t *testing.T) {
	all := threePeople()
	files := map[string]string{
		"array": "[" + strings.ReplaceAll(strings.TrimSpace(write(t, codec.JSON, all...)), "\n", ",\n") + "]",
		"gzip":  compress(write(t, codec.Text, all...)),
	}
	for _, format := range formats {
		files[string(format)] = write(t, format, all...)
	}
	for name, file := range files {
		for n := 30; n < len(strings.TrimRight(file, "\n")); n++ {
			got := read(file[:n])
			between := name == "iso2709" && file[n-1] == 0x1D || name == "json" && (file[n-1] == '\n' || file[n] == '\n')
			switch {
			case name == "text":
				if got.reader.Incomplete() == (file[n-1] == '\n') {
					t.Fatalf("text cut at %d: Incomplete is %v", n, got.reader.Incomplete())
				}
				continue
			case between && got.err != nil, !between && !errors.Is(got.err, codec.ErrTruncated):
				t.Fatalf("%s cut at %d: got %v", name, n, got.err)
			}
			sameRecords(t, got.records, all[:len(got.records)])
		}
	}
}

func TestReadFailureIsNotTakenForTheEnd(t *testing.T) {
	failure := errors.New("disk on fire")
	for _, format := range formats {
		file := write(t, format, threePeople()...)
		for _, n := range []int{0, 3, len(file) / 2, len(file)} {
			got := readFrom(io.MultiReader(strings.NewReader(file[:n]), iotest.ErrReader(failure)), codec.Options{})
			if !errors.Is(got.err, failure) {
				t.Errorf("%s failing at %d: got %v", format, n, got.err)
			}
		}
	}
}

func TestCorruptGzipIsReported(t *testing.T) {
	file := []byte(compress(write(t, codec.XML, threePeople()...)))
	file[len(file)-6] ^= 1
	wantText(t, fmt.Sprint(read(string(file)).err), "checksum")
}

func TestRecordsOfAnySizeCrossTheWindow(t *testing.T) {
	var want []*comarc.Record
	for i := range 600 {
		want = append(want, people(strings.Repeat("č&", i*i%1500)+"x, y")...)
	}
	huge := people(strings.Repeat("ž", 700_000) + ", y")[0]
	for _, format := range formats {
		if format != codec.ISO2709 {
			want[300] = huge
		} else {
			want[300] = want[0]
		}
		file := iotest.HalfReader(strings.NewReader(write(t, format, want...)))
		sameRecords(t, readFrom(file, codec.Options{}).whole(t), want)
	}
}

func TestOversizedRecordIsRefusedAndTheRestLoad(t *testing.T) {
	for _, format := range formats {
		all := threePeople()
		got := read(strings.Replace(write(t, format, all...), "Bor", strings.Repeat("x", 5<<20), 1))
		if got.err != nil || len(got.broken) != 1 || !errors.Is(got.broken[0], codec.ErrLimit) {
			t.Fatalf("%s: got %v and %v", format, got.broken, got.err)
		}
		sameRecords(t, got.records, slices.Delete(all, 1, 2))
	}
}

func TestDeepXMLIsRefused(t *testing.T) {
	if got := read(strings.Repeat("<a>", 65)); !errors.Is(got.err, codec.ErrLimit) {
		t.Errorf("got %v", got.err)
	}
}

func TestEndlessUnclosedCommentsAreRefused(t *testing.T) {
	if got := read(strings.Repeat("<record><!--", 1000)); !errors.Is(got.err, codec.ErrLimit) {
		t.Errorf("got %v", got.err)
	}
}

// The terminators of the two may add up to as many as the first one's directory lists.
func TestCutBinaryRecordNeverSwallowsTheNext(t *testing.T) {
	long := people("Kosovel, Srečko")[0]
	long.Fields = slices.Repeat(long.Fields, 3)
	first := write(t, codec.ISO2709, long)
	for n := 30; n < len(first); n++ {
		got := read(first[:n] + borBinary)
		sameFields(t, got.records, bor())
		wantText(t, fmt.Sprint(got.broken), "breaks off")
	}
}

func TestGzipBombIsRefused(t *testing.T) {
	bomb := compress("<collection>") + strings.Repeat(compress(strings.Repeat(" ", 1<<20)), 1000)
	if got := read(bomb); !errors.Is(got.err, codec.ErrLimit) {
		t.Errorf("got %v", got.err)
	}
}

func TestMemoryDoesNotGrowWithTheFile(t *testing.T) {
	heap := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	for _, format := range formats {
		const copies = 1000 // of 8 kB
		part := write(t, format, people(strings.Repeat("x", 8000)+"\uFFFD, y")...)
		parts := make([]io.Reader, copies)
		for i := range parts {
			parts[i] = strings.NewReader(part)
		}
		before := heap()
		reader, err := codec.NewReader(io.MultiReader(parts...), codec.Options{})
		for i := 0; i < copies && err == nil; i++ {
			_, err = reader.Read()
		}
		if grown := heap() - before; err != nil || grown > 1<<20 {
			t.Errorf("%s: the heap grew by %d bytes; error %v", format, grown, err)
		}
		wantText(t, reader.Notices()[0], "1000 records")
	}
}

func TestOtherFilesAreNamed(t *testing.T) {
	for file, want := range map[string]string{
		"PK\x03\x04rest":                        "zip archive",
		compress("BZh91AY"):                     "bzip2",
		strings.Repeat("x", 257) + "ustar\x00x": "tar archive",
		"surname,forename\nBor,Matej\n":         `not MARC records in XML, ISO 2709, JSON, Aleph sequential or line text: it starts with "surname`,
		"<html><body><br>Sign in</body></html>": "<html> holds no MARC records",
	} {
		wantText(t, fmt.Sprint(read(file).err), want)
	}
	wantText(t, fmt.Sprint(readFrom(strings.NewReader(""), codec.Options{Format: "csv"}).err), `unknown format "csv"`)
	wantText(t, fmt.Sprint(readFrom(strings.NewReader(""), codec.Options{Encoding: "klingon"}).err), `unknown encoding "klingon"`)
}
