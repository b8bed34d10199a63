package site_test

import (
	"runtime"
	"testing"

	"github.com/kazalka/kazalka/web/internal/site"
)

func TestRoomLastsUntilItsLastUserIsDone(t *testing.T) {
	t.Setenv("GOMAXPROCS", "")
	usual := runtime.GOMAXPROCS(0)
	first, second := site.MakeRoom(), site.MakeRoom()
	if first(); runtime.GOMAXPROCS(0) <= usual {
		t.Error("the room went with its first user")
	}
	if second(); runtime.GOMAXPROCS(0) != usual {
		t.Errorf("%d threads are left, want %d", runtime.GOMAXPROCS(0), usual)
	}
}

func TestTheOperatorsLimitOnThreadsStands(t *testing.T) {
	t.Setenv("GOMAXPROCS", "1")
	usual := runtime.GOMAXPROCS(0)
	defer site.MakeRoom()()
	if got := runtime.GOMAXPROCS(0); got != usual {
		t.Errorf("%d threads, want %d", got, usual)
	}
}
