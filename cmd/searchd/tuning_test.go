package main

import (
	"runtime/debug"
	"testing"
)

func TestTheOperatorsSettingsOfTheCollectorStand(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(100))
	for _, test := range []struct {
		gogc, limit string
		want        int
	}{{"", "", 25}, {"100", "", 100}, {"", "2GiB", 100}} {
		t.Setenv("GOGC", test.gogc)
		t.Setenv("GOMEMLIMIT", test.limit)
		letHeapGrow(scanGrowth)
		if got := debug.SetGCPercent(100); got != test.want {
			t.Errorf("GOGC=%s GOMEMLIMIT=%s: got %d%%, want %d%%", test.gogc, test.limit, got, test.want)
		}
	}
}
