package main

import (
	"os"
	"runtime/debug"
)

// collectOften shortens the garbage collector's cycles for a large file. Its
// heap is then mostly remembered postings, which cost next to nothing to mark,
// while sweeping as much garbage again holds requests up for milliseconds.
// An operator who tunes the collector has the last word.
func collectOften(records int) {
	const largeFile, percent = 500_000, 25
	if records >= largeFile && os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(percent)
	}
}
