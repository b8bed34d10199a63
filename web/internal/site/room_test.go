package site_test

import (
	"runtime"
	"testing"

	"github.com/kazalka/kazalka/web/internal/site"
)

func TestRoomLastsUntilItsLastUserIsDone(t *testing.T) {
	usual := runtime.GOMAXPROCS(0)
	first, second := site.MakeRoom(), site.MakeRoom()
	if first(); runtime.GOMAXPROCS(0) <= usual {
		t.Error("the room went with its first user")
	}
	if second(); runtime.GOMAXPROCS(0) != usual {
		t.Errorf("%d threads are left, want %d", runtime.GOMAXPROCS(0), usual)
	}
}
