package site

import (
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
func MakeRoom() (done func()) {
	room.Lock()
	defer room.Unlock()
	if room.users++; room.users == 1 {
		room.before = runtime.GOMAXPROCS(runtime.GOMAXPROCS(0) + longWorkers)
	}
	return func() {
		room.Lock()
		defer room.Unlock()
		if room.users--; room.users == 0 {
			runtime.GOMAXPROCS(room.before)
		}
	}
}
