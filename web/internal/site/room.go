package site

import (
	"os"
	"runtime"
	"sync"
)

// longWorkers is how many goroutines an import or a scan keeps busy at once.
const longWorkers = 4

// room is global, as the runtime's setting is.
var room struct {
	sync.Mutex
	users, before int
}

// MakeRoom keeps long work from holding up searches until done is called. Go
// lets a busy goroutine keep its thread for 10 ms, and meanwhile sees no request
// arrive. With threads to spare, the system's scheduler lets the request in at once.
//
// An operator's GOMAXPROCS is a limit, so with one it does nothing.
func MakeRoom() (done func()) {
	if os.Getenv("GOMAXPROCS") != "" {
		return func() {}
	}
	room.Lock()
	defer room.Unlock()
	if room.users++; room.users == 1 {
		room.before = runtime.GOMAXPROCS(runtime.GOMAXPROCS(0) + longWorkers)
	}
	return func() {
		room.Lock()
		defer room.Unlock()
		if room.users--; room.users > 0 {
			return
		}
		// Only by default does Go keep following a container's CPU limit.
		if runtime.SetDefaultGOMAXPROCS(); runtime.GOMAXPROCS(0) != room.before {
			runtime.GOMAXPROCS(room.before)
		}
	}
}
