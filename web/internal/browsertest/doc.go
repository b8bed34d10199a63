// Package browsertest answers: does it work for a person at a browser? It
// drives a real Chromium for the tests of the pages, and audits pages with
// axe-core.
//
// A test is skipped when Chromium is not on PATH, and an audit when
// KAZALKA_AXE does not name axe.min.js; with KAZALKA_REQUIRE_TOOLS set, both
// fail instead. When KAZALKA_SCREENSHOTS names a directory, each audit leaves
// its pictures there.
package browsertest
