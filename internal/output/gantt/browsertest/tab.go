package browsertest

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

// Tab is an open page. Whatever goes wrong in it fails its test.
type Tab struct {
	testing.TB
	ctx context.Context
}

// Patience is how long a tab waits for something to show.
const Patience = time.Minute

// Do acts, and waits until the page has drawn the outcome.
func (b Tab) Do(actions ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	if err := chromedp.Do(b.ctx, actions...); err != nil {
		b.Fatal(err)
	}
	// It fails only if the action has led to another page, which then has nothing to draw yet.
	_, _ = chromedp.Run(b.ctx, chromedp.Evaluate[bool](`new Promise(done => requestAnimationFrame(() => requestAnimationFrame(() => done(true))))`, chromedp.EvalAwaitPromise))
}

// Run returns the result of any of chromedp's actions.
func Run[T any](b Tab, action chromedp.Action[T]) T {
	b.Helper()
	value, err := chromedp.Run(b.ctx, action)
	if err != nil {
		b.Fatal(err)
	}
	return value
}

// Call sends any command of the browser's protocol.
func Call[P, R any](b Tab, command cdp.Command[P, R], params P) R {
	b.Helper()
	result, err := chromedp.Call(b.ctx, command, params)
	if err != nil {
		b.Fatalf("%s: %v", command.Method, err)
	}
	return result
}

// Evaluate returns the value of an expression, or of the promise that it gives. Each %s in it stands for an argument, as JSON.
func Evaluate[T any](b Tab, expression string, arguments ...any) T {
	b.Helper()
	for i := range arguments {
		encoded, err := json.Marshal(arguments[i])
		if err != nil {
			b.Fatal(err)
		}
		arguments = slices.Concat(arguments[:i], []any{encoded}, arguments[i+1:])
	}
	if len(arguments) > 0 {
		expression = fmt.Sprintf(expression, arguments...)
	}
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
	if err != nil {
		b.Fatalf("%.300s: %v", expression, err)
	}
	return value
}

// Wait returns once a condition holds. If it never does, the test ends with the page's text.
func (b Tab) Wait(what string, holds func() bool) {
	b.Helper()
	for deadline := time.Now().Add(Patience); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			b.Screenshot("failed")
			b.Fatalf("waited in vain for %s; the page has:\n%.4000s", what, b.Text())
		}
	}
}

// Text returns all that the page shows, with single spaces.
func (b Tab) Text() string {
	b.Helper()
	return strings.Join(strings.Fields(Evaluate[string](b, `document.body?.innerText ?? ""`)), " ")
}

// WaitText waits until the page shows each text.
func (b Tab) WaitText(texts ...string) {
	b.Helper()
	for _, text := range texts {
		b.Wait(fmt.Sprintf("%q", text), func() bool { return strings.Contains(b.Text(), text) })
	}
}

// WaitGone waits until the page no longer shows a text.
func (b Tab) WaitGone(text string) {
	b.Helper()
	b.Wait(fmt.Sprintf("%q to go", text), func() bool { return !strings.Contains(b.Text(), text) })
}

// Texts returns the text of every match of a selector that can be seen.
func (b Tab) Texts(selector string) []string {
	b.Helper()
	return Evaluate[[]string](b, `[...document.querySelectorAll(%s)].filter(e => e.checkVisibility()).map(e => e.textContent)`, selector)
}

// WantTexts compares [Tab.Texts], and does not wait.
func (b Tab) WantTexts(selector string, want ...string) {
	b.Helper()
	if got := b.Texts(selector); !slices.Equal(got, want) {
		b.Errorf("%s has\n%q, want\n%q", selector, got, want)
	}
}

// Resize gives the window another size.
func (b Tab) Resize(width, height int64, options ...chromedp.EmulateViewportOption) {
	b.Helper()
	b.Do(chromedp.EmulateViewport(width, height, options...))
}

// Prefer sets the system's theme, "light" or "dark".
func (b Tab) Prefer(theme string) {
	b.Helper()
	Call(b, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: theme}}})
	b.Do()
}

// Screenshot saves a picture in the folder that GAMX_SCREENSHOTS names, if it names one.
func (b Tab) Screenshot(name string) {
	b.Helper()
	if folder := os.Getenv("GAMX_SCREENSHOTS"); folder != "" {
		if err := os.WriteFile(filepath.Join(folder, name+".png"), Run(b, chromedp.CaptureScreenshot()), 0o644); err != nil {
			b.Fatal(err)
		}
	}
}

// Accessible fails the test for each breach of WCAG 2.1 AA that axe-core finds in the page as it is now.
func (b Tab) Accessible() {
	b.Helper()
	if !Evaluate[bool](b, `"axe" in window`) {
		path := WebFile(b, "node_modules/axe-core/axe.min.js")
		if path == "" {
			return
		}
		script, err := os.ReadFile(path)
		if err != nil {
			b.Fatal(err)
		}
		Evaluate[bool](b, string(script)+"\n;true")
	}
	for _, breach := range Evaluate[[]string](b, `axe.run({runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"], resultTypes: ["violations"], preload: false})
		.then(({violations}) => violations.flatMap(v => v.nodes.slice(0, 3).map(n => v.id + ": " + n.html.slice(0, 200) + "\n" + n.failureSummary)))`) {
		b.Error(breach)
	}
}
