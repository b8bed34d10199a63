package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"runtime/metrics"
	"testing"

	"github.com/kazalka/kazalka/bench/internal/national"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/ingest"
	"github.com/kazalka/kazalka/internal/link"
)

// BenchmarkLink links catalogues of two sizes, with a report, to a file of
// 200,000 records. Its live heap is sampled as the output is written.
func BenchmarkLink(b *testing.B) {
	check := func(err error) {
		if err != nil {
			b.Fatal(err)
		}
	}
	written := func(write func(io.Writer) error) *os.File {
		file, err := os.Create(filepath.Join(b.TempDir(), "records.xml"))
		check(err)
		b.Cleanup(func() { file.Close() })
		check(write(file))
		return file
	}
	whole := func(file *os.File) io.Reader { return io.NewSectionReader(file, 0, 1<<62) }

	authorities := national.New(200_000, 1)
	ix, err := index.Open(b.TempDir(), index.Options{Create: true})
	check(err)
	defer ix.Close()
	_, err = ingest.Import(b.Context(), ix, ingest.File{Reader: whole(written(authorities.Write))}.Only(), ingest.Options{DB: "national"})
	check(err)

	for _, books := range []int{50_000, 200_000} {
		b.Run(fmt.Sprint(books), func(b *testing.B) {
			catalogue := written(func(w io.Writer) error { return authorities.WriteCatalogue(w, books) })
			runtime.GC()
			var heap heapGauge
			var s link.Summary
			for b.Loop() {
				report := link.NewReport()
				s, err = link.Run(b.Context(), &heap, whole(catalogue), link.Local(ix), link.Options{Report: report})
				report.Close()
				check(err)
			}
			b.ReportMetric(float64(books*b.N)/b.Elapsed().Seconds(), "records/s")
			b.ReportMetric(100*float64(s.Linked)/float64(s.Linked+s.Left), "%linked")
			b.ReportMetric(float64(heap.peak)/(1<<20), "live-MiB")
		})
	}
}

// heapGauge discards what is written to it, and notes the largest live heap meanwhile.
type heapGauge struct{ peak uint64 }

func (g *heapGauge) Write(p []byte) (int, error) {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	g.peak = max(g.peak, live[0].Value.Uint64())
	return len(p), nil
}
