package main

import (
	"log/slog"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"
)

// The figures' sizes are not tested, only that each is made from right answers.
func TestRunsAtASmallSize(t *testing.T) {
	s := settings{sizes: []int{1000}, changes: 100, queries: 200, seed: 1, duration: 50 * time.Millisecond, lucene: "/usr/share/java", scan: true, dir: t.TempDir()}
	var out strings.Builder
	if err := run(t.Context(), s, &out, slog.New(slog.NewTextHandler(t.Output(), nil))); err != nil {
		t.Fatal(err)
	}
	t.Log(out.String())
	engines := 1 + strings.Count(out.String(), "| Lucene, 1,000 |")
	for row, columns := range map[string]int{
		"import, s": engines, "disk, MiB": engines, "searches a second": engines, "suggestion, 99th percentile, ms": engines,
		"right first hit, %": engines, "256 connections: searches a second": engines,
		"search, one connection, median, ms": engines, "duplicates, s": 1, "cold cache: first 1,000 searches, 99th percentile, ms": engines,
		"a page of browse at Ž, median, ms": 1, "100 changes under load: 99th percentile, ms": 1,
	} {
		figures := regexp.MustCompile(`\| ` + row + strings.Repeat(` \| ([\d.,]+)`, columns)).FindStringSubmatch(out.String())
		if figures == nil {
			t.Errorf("no figures for %s", row)
			continue
		}
		for _, figure := range figures[1:] {
			if value, _ := strconv.ParseFloat(strings.ReplaceAll(figure, ",", ""), 64); value <= 0 || row == "right first hit, %" && value < 95 {
				t.Errorf("%s: %s", row, figure)
			}
		}
	}
}

func TestRenewsAProfile(t *testing.T) {
	s := settings{sizes: []int{1000}, changes: 1, queries: 200, duration: 100 * time.Millisecond, dir: t.TempDir()}
	s.profile = filepath.Join(t.TempDir(), "default.pgo")
	if err := run(t.Context(), s, t.Output(), slog.New(slog.DiscardHandler)); err != nil {
		t.Fatal(err)
	}
	if raw, err := exec.CommandContext(t.Context(), "go", "tool", "pprof", "-raw", s.profile).Output(); !strings.Contains(string(raw), "cpu/nanoseconds") {
		t.Errorf("no CPU profile: %v: %.200s", err, raw)
	}
}
