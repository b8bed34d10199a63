package codec_test

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
)

// smallRecords have the shape of a national name file: six fields, some 750 bytes in XML.
func smallRecords() []*comarc.Record {
	records := people(slices.Repeat(slices.Concat(slovene, serbian[:1]), 3000)...)
	for _, r := range records {
		r.Fields = append(r.Fields,
			dataField("100", "  ", "b", "a", "c", "slv", "g", "ba"),
			dataField("400", " 1", "a", "Novak", "b", "J."),
			dataField("810", "  ", "a", "Slovenski biografski leksikon, 1991"))
	}
	return records
}

func reportPerRecord(b *testing.B, records int) {
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*records), "ns/record")
}

func BenchmarkRead(b *testing.B) {
	records := smallRecords()
	for _, format := range formats {
		b.Run(string(format), func(b *testing.B) {
			file := write(b, format, records...)
			b.SetBytes(int64(len(file)))
			for b.Loop() {
				reader, err := codec.NewReader(strings.NewReader(file), codec.Options{})
				for i := 0; i < len(records) && err == nil; i++ {
					_, err = reader.Read()
				}
				if err != nil {
					b.Fatal(err)
				}
			}
			reportPerRecord(b, len(records))
		})
	}
}

func BenchmarkWrite(b *testing.B) {
	records := smallRecords()
	for _, format := range formats {
		b.Run(string(format), func(b *testing.B) {
			w, _ := codec.NewWriter(io.Discard, format)
			for b.Loop() {
				for _, record := range records {
					if err := w.Write(record); err != nil {
						b.Fatal(err)
					}
				}
			}
			reportPerRecord(b, len(records))
		})
	}
}

// The four are the record, its text, its fields and its subfields.
func TestARecordTakesFourAllocations(t *testing.T) {
	for _, format := range []codec.Format{codec.XML, codec.ISO2709} {
		reader, _ := codec.NewReader(strings.NewReader(write(t, format, smallRecords()[:1001]...)), codec.Options{})
		allocations := testing.AllocsPerRun(1000, func() {
			if _, err := reader.Read(); err != nil {
				t.Fatal(err)
			}
		})
		if allocations > 4 {
			t.Errorf("%s: %v allocations", format, allocations)
		}
	}
}
