// Package browsertest drives pages in a headless Chromium, as a user would. Its tests skip where a
// program is missing, unless GAMX_NEEDS_BROWSER is set.
package browsertest

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// Browser is a Chromium that ends with its test.
type Browser struct{ ctx context.Context }

// Start skips the test if there is no Chromium.
func Start(t testing.TB) Browser {
	t.Helper()
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		path, err := exec.LookPath(name)
		if err != nil {
			continue
		}
		ctx, stop := chromedp.NewExecAllocator(context.WithoutCancel(t.Context()), append(chromedp.DefaultExecAllocatorOptions[:],
			chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))...)
		t.Cleanup(stop)
		ctx, closeBrowser := chromedp.NewContext(ctx)
		t.Cleanup(closeBrowser)
		if err := chromedp.Do(ctx); err != nil {
			t.Fatal(err)
		}
		return Browser{ctx}
	}
	lack(t, "there is no chromium on PATH")
	t.SkipNow()
	return Browser{}
}

func lack(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("GAMX_NEEDS_BROWSER") != "" {
		t.Fatal("GAMX_NEEDS_BROWSER is set, and", what)
	}
	t.Log("skipped:", what)
}

// startedIn is noted at once, since a test may change its folder.
var startedIn, _ = os.Getwd()

// WebFile returns the path of a file that matches a pattern below the folder web, such as one of
// node_modules. If there is none, it says so and returns nothing.
func WebFile(t testing.TB, pattern string) string {
	t.Helper()
	for folder := startedIn; folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if paths, _ := filepath.Glob(filepath.Join(folder, "web", pattern)); len(paths) > 0 {
			return paths[0]
		}
	}
	lack(t, "there is no web/"+pattern+": run npm ci in web")
	return ""
}

// Open shows an address in a new tab of 1440 by 1000 pixels. The tab fails the test on any
// exception, dialog, breach of the page's policy, or request to another host.
func (b Browser) Open(t testing.TB, address string) Tab {
	t.Helper()
	parsed, err := url.Parse(address)
	if err != nil {
		t.Fatal(err)
	}
	return b.open(t, address, func(request string) bool { return strings.HasPrefix(request, parsed.Scheme+"://"+parsed.Host+"/") })
}

// Show is [Browser.Open] for a page or an SVG that may request nothing at all.
func (b Browser) Show(t testing.TB, document string) Tab {
	t.Helper()
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		if strings.HasPrefix(document, "<svg") {
			w.Header().Set("Content-Type", "image/svg+xml")
		}
		fmt.Fprint(w, document)
	}))
	t.Cleanup(server.Close)
	return b.open(t, server.URL, func(request string) bool { return request == server.URL+"/" || request == server.URL+"/favicon.ico" })
}

func (b Browser) open(t testing.TB, address string, allows func(request string) bool) Tab {
	t.Helper()
	ctx, closeTab := chromedp.NewContext(b.ctx)
	t.Cleanup(closeTab)
	watch(t, ctx, allows)
	ctx, cancel := context.WithTimeout(ctx, 10*time.Minute)
	t.Cleanup(cancel)
	tab := Tab{t, ctx}
	// Of two tabs, each then draws and has the focus.
	Call(tab, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	tab.Do(chromedp.EmulateViewport(1440, 1000), chromedp.Navigate(address))
	return tab
}

func watch(t testing.TB, ctx context.Context, allows func(request string) bool) {
	t.Helper()
	var (
		lock   sync.Mutex
		faults []string
	)
	err := chromedp.Listen(ctx, func(event any) {
		lock.Lock()
		defer lock.Unlock()
		switch e := event.(type) {
		case *runtime.EventExceptionThrown:
			faults = append(faults, fmt.Sprintf("an exception: %+v", e.ExceptionDetails.Exception))
		case *page.EventJavascriptDialogOpening:
			faults = append(faults, "a dialog: "+e.Message)
		case *log.EventEntryAdded:
			if e.Entry.Source == "security" && e.Entry.Level == "error" {
				faults = append(faults, "a refusal: "+e.Entry.Text)
			}
		case *network.EventRequestWillBeSent:
			if address := e.Request.URL; !allows(address) && !strings.HasPrefix(address, "data:") && !strings.HasPrefix(address, "blob:") {
				faults = append(faults, "a request for "+address)
			}
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		lock.Lock()
		defer lock.Unlock()
		for _, fault := range faults {
			t.Error("the page caused", fault)
		}
	})
}
