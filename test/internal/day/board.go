// Package day takes a browser through a planner's day on the board, wherever that has its plans.
package day

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/browser"

	"github.com/gamx-dev/gamx/internal/output/gantt/browsertest"
)

// Serve starts a command that serves a board until the test ends, and returns its link.
func Serve(t testing.TB, command *exec.Cmd) string {
	t.Helper()
	command.Args = append(command.Args, "--no-open")
	var complaints strings.Builder
	command.Stderr = &complaints
	printed, err := command.StdoutPipe()
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = command.Process.Kill() // A test may have ended it already.
		_ = command.Wait()
	})
	link, err := bufio.NewReader(printed).ReadString('\n')
	if err != nil {
		t.Fatalf("the board printed no link: %v\n%s", command.Wait(), &complaints)
	}
	return strings.TrimSpace(link)
}

// Board is a tab that shows one.
type Board struct {
	browsertest.Tab
	// Asked, if set, is told of each doubt that a publication overrules.
	Asked func(doubt string)
}

// Go opens a page by its link in the bar.
func (b Board) Go(page string) {
	b.Helper()
	b.Click("link", page)
}

// Set gives a field of the topmost form a value, as its picker would. Typing a date would depend on the browser's language.
func (b Board) Set(label, value string) {
	b.Helper()
	b.Wait("the field "+label, func() bool {
		return browsertest.Evaluate[bool](b.Tab, `((label, value) => {
			const field = [...(document.querySelector("dialog") ?? document).querySelectorAll("label")].find(l => l.textContent === label)?.control;
			if (!field) return false;
			field.value = value;
			for (const type of ["input", "change"]) field.dispatchEvent(new Event(type, {bubbles: true}));
			return true;
		})(%s, %s)`, label, value)
	})
}

// Submit sends the open dialog, and waits until it is gone.
func (b Board) Submit() {
	b.Helper()
	b.ClickAt(b.Box("dialog .primary").Middle())
	b.Wait("the dialog to close", func() bool { return len(b.Texts("dialog")) == 0 })
}

// Publish overrules the doubts that come, and waits until the draft is the plan.
func (b Board) Publish() {
	b.Helper()
	b.Go("Plan")
	b.Click("button", "Publish…")
	b.ClickAt(b.Box("dialog .primary").Middle())
	b.Wait("the publication", func() bool {
		if open := b.Texts("dialog"); len(open) > 1 {
			if b.Asked == nil {
				b.Fatal("the board asks: ", open[1])
			}
			b.Asked(open[1])
			b.ClickAt(b.Box("dialog + dialog .primary").Middle())
		}
		return len(b.Texts("dialog, .notices .note")) == 0 && b.Texts(".identity .badge")[0] == "Published"
	})
}

// Check holds the page to WCAG in both themes, and to the width of a phone.
func (b Board) Check(name string) {
	b.Helper()
	for _, theme := range []string{"dark", "light"} {
		b.Prefer(theme)
		b.Accessible()
		b.Screenshot("board-" + name + "-" + theme)
	}
	b.Resize(380, 800)
	if over := browsertest.Evaluate[float64](b.Tab, `Math.max(...[document.documentElement, document.querySelector("main")].map(e => e.scrollWidth - e.clientWidth))`); over > 0 {
		b.Errorf("%s is %g pixels too wide for a phone", name, over)
	}
	b.Screenshot("board-" + name + "-small")
	b.Resize(1440, 1000)
}

// File writes one for an upload.
func (b Board) File(name, content string) string {
	path := filepath.Join(b.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		b.Fatal(err)
	}
	return path
}

// Download clicks a button, and returns what the browser then saves under a name.
func (b Board) Download(button, name string) string {
	b.Helper()
	folder := b.TempDir()
	browsertest.Call(b.Tab, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: folder})
	b.Click("button", button)
	var content []byte
	b.Wait("the file "+name, func() bool {
		content, _ = os.ReadFile(filepath.Join(folder, name)) // It is not there until it is whole.
		return len(content) > 0
	})
	return string(content)
}
