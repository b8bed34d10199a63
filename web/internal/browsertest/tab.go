package browsertest

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// The widths of the window, in CSS pixels. Phone is the narrowest at which
// WCAG asks a page to reflow.
const (
	Phone   = 320
	Desktop = 1200
)

const pollInterval = 20 * time.Millisecond

// Tab is one tab. Elements are named by CSS selectors, and a step that cannot
// be taken ends the test.
type Tab struct {
	t   testing.TB
	ctx context.Context
}

// Open goes to a URL and returns the page's status.
func (tab *Tab) Open(url string) int {
	tab.t.Helper()
	return tab.navigate("opening "+url, chromedp.Navigate(url))
}

// Follow clicks a link or a submit button, and waits for the next page.
func (tab *Tab) Follow(selector string) int {
	tab.t.Helper()
	return tab.navigate("following "+selector, chromedp.Click(chromedp.CSS(selector)))
}

// FollowKey presses a key that leads to another page, and waits for it.
func (tab *Tab) FollowKey(key string) int {
	tab.t.Helper()
	return tab.navigate(fmt.Sprintf("following the key %q", key), press(key))
}

func (tab *Tab) navigate(what string, step chromedp.Action[chromedp.Void]) int {
	tab.t.Helper()
	ctx, cancel := context.WithTimeout(tab.ctx, patience)
	defer cancel()
	response, err := chromedp.RunResponse(ctx, step)
	if err != nil || response == nil {
		tab.t.Fatalf("%s: no page loaded: %v", what, err)
	}
	return int(response.Status)
}

// Click clicks an element, staying on the page.
func (tab *Tab) Click(selector string) {
	tab.t.Helper()
	run(tab, "clicking "+selector, chromedp.Click(chromedp.CSS(selector)))
}

// Type focuses a field and types into it.
func (tab *Tab) Type(selector, text string) {
	tab.t.Helper()
	run(tab, "typing into "+selector, chromedp.SendKeys(chromedp.CSS(selector), text))
}

// Press presses keys, which chromedp's package kb names, wherever the focus is.
func (tab *Tab) Press(keys string) {
	tab.t.Helper()
	run(tab, fmt.Sprintf("pressing %q", keys), press(keys))
}

// press sends a key's character with the key itself, as a keyboard does.
// chromedp.KeyEvent sends it apart, where preventDefault cannot stop it.
func press(keys string) chromedp.Action[chromedp.Void] {
	return chromedp.Func(func(ctx context.Context, target *chromedp.Target) error {
		for _, key := range keys {
			events := kb.Encode(key)
			down, up := events[0], events[len(events)-1]
			down.Text = events[1].Text
			for _, event := range []*input.DispatchKeyEventParams{down, up} {
				if _, err := cdp.Call(ctx, target, input.DispatchKeyEvent, *event); err != nil {
					return err
				}
			}
		}
		return nil
	})
}

// Text is the rendered text of all matching elements, with white space collapsed.
func (tab *Tab) Text(selector string) string {
	tab.t.Helper()
	return strings.Join(strings.Fields(Eval[string](tab, textOf(selector))), " ")
}

func textOf(selector string) string {
	return fmt.Sprintf(`[...document.querySelectorAll(%q)].filter((e) => e.checkVisibility())
		.map((e) => e.innerText ?? e.textContent).join(" ").replace(/\s+/g, " ")`, selector)
}

// Expect fails the test unless the elements show each of the texts now.
func (tab *Tab) Expect(selector string, texts ...string) {
	tab.t.Helper()
	shown := tab.Text(selector)
	for _, text := range texts {
		if !strings.Contains(shown, text) {
			tab.t.Fatalf("%s on %s shows %q, want %q in it", selector, tab.URL(), shown, text)
		}
	}
}

// Await waits until a script has made the elements show the text.
func (tab *Tab) Await(selector, text string) {
	tab.t.Helper()
	run(tab, fmt.Sprintf("waiting for %q in %s", text, selector),
		chromedp.Poll[bool](fmt.Sprintf("%s.includes(%q)", textOf(selector), text), chromedp.WithPollingInterval(pollInterval)))
}

// URL is the address of the page.
func (tab *Tab) URL() string {
	tab.t.Helper()
	return Eval[string](tab, "location.href")
}

// Resize sets the width of the window.
func (tab *Tab) Resize(width int) {
	tab.t.Helper()
	run(tab, "resizing", chromedp.EmulateViewport(int64(width), 760))
}

// DisableScripts makes the tab a browser without JavaScript.
func (tab *Tab) DisableScripts() {
	tab.t.Helper()
	call(tab, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
}

// Paste pastes the clipboard into a field, as the user's own shortcut would.
func (tab *Tab) Paste(selector string) {
	tab.t.Helper()
	run(tab, "focusing "+selector, chromedp.Focus(chromedp.CSS(selector)))
	call(tab, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: input.DispatchKeyEventTypeKeyDown, Commands: []string{"paste"}})
}

// Eval returns the value of a JavaScript expression, awaiting a promise.
func Eval[T any](tab *Tab, expression string) T {
	tab.t.Helper()
	return run(tab, fmt.Sprintf("evaluating %.80q", expression), chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
}
