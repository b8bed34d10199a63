package main

import (
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const (
	redrawInterval = 100 * time.Millisecond
	// noticeableIndexing is the least work that deserves a bar.
	noticeableIndexing = 5000
)

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// newBar draws on a terminal only. A total of -1 is an unknown one.
func newBar(w io.Writer, label string, total int64, options ...progressbar.Option) *progressbar.ProgressBar {
	return progressbar.NewOptions64(total, append(options,
		progressbar.OptionSetWriter(w), progressbar.OptionSetVisibility(isTerminal(w)),
		progressbar.OptionSetDescription(label), progressbar.OptionSetWidth(24),
		progressbar.OptionThrottle(redrawInterval), progressbar.OptionSetSpinnerChangeInterval(0),
		progressbar.OptionClearOnFinish(),
	)...)
}

// indexingProgress draws a bar for each long run of indexing.
func indexingProgress(w io.Writer) func(done, total int) {
	var (
		mu  sync.Mutex
		bar *progressbar.ProgressBar
	)
	return func(done, total int) {
		mu.Lock()
		defer mu.Unlock()
		if bar == nil && total >= noticeableIndexing && done < total {
			bar = newBar(w, "indexing", int64(total))
		}
		if bar == nil {
			return
		}
		if _ = bar.Set(done); done >= total {
			_ = bar.Finish()
			bar = nil
		}
	}
}
