package browsertest

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

// runAxe applies axe's default rules, which are WCAG A and AA with its best
// practices, and the one rule of WCAG 2.2 that it leaves off by default.
const runAxe = `axe.run({resultTypes: ["violations"], rules: {"target-size": {enabled: true}}})
	.then((result) => result.violations.flatMap((rule) =>
		rule.nodes.map((node) => rule.id + " at " + node.target + ": " + node.failureSummary)))`

const overflow = `document.documentElement.scrollWidth - document.documentElement.clientWidth`

// Audit fails the test for each violation that axe-core finds on the page as it
// stands, and if the page scrolls sideways. It looks twice: on a phone in the
// dark scheme, and on a desktop in the light one. Without axe-core it skips
// the rest of the test, so give it a subtest of its own.
func (tab *Tab) Audit(name string) {
	tab.t.Helper()
	if !Eval[bool](tab, `"axe" in window`) {
		Eval[chromedp.Void](tab, tab.axeSource())
	}
	for _, view := range []struct {
		width  int
		scheme string
	}{{Phone, "dark"}, {Desktop, "light"}} {
		tab.Resize(view.width)
		call(tab, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
			Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: view.scheme}},
		})
		// Scripts hear of the new width with the next frame.
		Eval[chromedp.Void](tab, "new Promise(requestAnimationFrame)")
		label := fmt.Sprintf("%s-%d-%s", name, view.width, view.scheme)
		for _, violation := range Eval[[]string](tab, runAxe) {
			tab.t.Errorf("%s: %s", label, violation)
		}
		if extra := Eval[int](tab, overflow); extra > 0 {
			tab.t.Errorf("%s: the page is %d pixels wider than the window", label, extra)
		}
		tab.keepPicture(label)
	}
}

func (tab *Tab) axeSource() string {
	tab.t.Helper()
	source, err := os.ReadFile(os.Getenv("KAZALKA_AXE"))
	if err != nil {
		stop := tab.t.Skipf
		if os.Getenv("KAZALKA_REQUIRE_TOOLS") != "" {
			stop = tab.t.Fatalf
		}
		stop("KAZALKA_AXE must be the absolute path of axe.min.js, from the npm package axe-core: %v", err)
	}
	return string(source)
}

func (tab *Tab) keepPicture(label string) {
	tab.t.Helper()
	dir := os.Getenv("KAZALKA_SCREENSHOTS")
	if dir == "" {
		return
	}
	picture := run(tab, "taking a screenshot", chromedp.FullScreenshot(100))
	if err := os.WriteFile(filepath.Join(dir, label+".png"), picture, 0o644); err != nil {
		tab.t.Fatal(err)
	}
}
