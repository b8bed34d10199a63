package main

import (
	"fmt"
	"io"
	"os"
	"runtime/pprof"
)

// startProfile writes a CPU profile to the file that SEARCHD_PROFILE names, if
// it names one. A command that cannot be profiled still runs.
func startProfile(stderr io.Writer) (stop func()) {
	path := os.Getenv("SEARCHD_PROFILE")
	if path == "" {
		return func() {}
	}
	file, err := os.Create(path)
	if err == nil {
		err = pprof.StartCPUProfile(file)
	}
	if err != nil {
		fmt.Fprintf(stderr, "searchd: SEARCHD_PROFILE: %v\n", err)
	}
	return func() {
		pprof.StopCPUProfile()
		file.Close()
	}
}
