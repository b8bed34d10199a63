package store

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"
)

// damage is what a read panics with when the file is not as it was written.
// bbolt does the same, so every read has to stand within [guard] anyway.
type damage string

func damagef(format string, args ...any) damage { return damage(fmt.Sprintf(format, args...)) }

// guard reports the ways in which a bad page shows: as [damage], as a panic in
// bbolt, and as a memory fault. Any other panic is a bug, and goes on.
func guard(fn func() error) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		cause := recover()
		if cause == nil {
			return
		}
		_, found := cause.(damage)
		if _, fault := cause.(interface{ Addr() uintptr }); !found && !fault && !panickedInBolt() {
			panic(cause)
		}
		err = fmt.Errorf("%w: %v", ErrDamaged, cause)
	}()
	return fn()
}

// panickedInBolt is for the deferred function in guard.
func panickedInBolt() bool {
	const ownFrames = 3 // Callers, this function and the deferred one
	callers := make([]uintptr, 16)
	frames := runtime.CallersFrames(callers[:runtime.Callers(ownFrames, callers)])
	for {
		frame, more := frames.Next()
		if !more || !strings.HasPrefix(frame.Function, "runtime.") {
			return strings.HasPrefix(frame.Function, "go.etcd.io/bbolt")
		}
	}
}
