package main

import (
	"os"
	"runtime"
	"runtime/debug"

	"github.com/kazalka/kazalka/index"
)

// largeFile is the number of records from which memory is worth saving.
const largeFile = 500_000

func recordsIn(ix *index.Index) (records int) {
	for _, db := range ix.Databases() {
		records += db.Records
	}
	return records
}

// How far the heap may grow between collections, in percent. A large file's heap
// is mostly postings and packed records, which cost next to nothing to mark, while
// linking has a small one that is all pointers.
const (
	scanGrowth  = 25
	usualGrowth = 50
	linkGrowth  = 300
)

// letHeapGrow sets the garbage collector, unless the operator has.
func letHeapGrow(growth int) {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(growth)
	}
}

// spareAThread keeps a small machine listening while each core has a slow search
// or the collector on it. It leaves an operator's or a container's limit alone.
func spareAThread() {
	const fewCores = 4
	if cores := runtime.NumCPU(); cores <= fewCores && runtime.GOMAXPROCS(0) == cores && os.Getenv("GOMAXPROCS") == "" {
		runtime.GOMAXPROCS(cores + 1)
	}
}
