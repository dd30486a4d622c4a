package board

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"mime/multipart"
	"net/http"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/run/testcluster"
)

func TestMain(m *testing.M) { testcluster.Main(m) }

var must = testcluster.Must

// tab talks to a board as its page does.
type tab struct {
	testing.TB
	*Server
	folder string
	seen   seen
	// stop ends the board, as Ctrl-C does.
	stop func()
}

// seen is the part of a view that tests look at.
type seen struct {
	Revision   int
	IsDraft    bool
	Undo, Redo string
	Fault      string
	Pending    string
	Search     *struct{}
	Published  *plan.Totals
	Plan       *struct {
		plan.Totals
		Orders []orderRow
	}
}

func open(t testing.TB, home Home, folder string) *tab {
	t.Helper()
	ctx, cancel := context.WithCancel(context.Background())
	server, err := Listen(Open(ctx, home, folder), 0)
	must(t, err)
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		if err := server.Serve(); err != nil {
			t.Error(err)
		}
	}()
	b := &tab{TB: t, Server: server, folder: folder, stop: func() { cancel(); <-ended }}
	t.Cleanup(b.stop)
	b.look()
	return b
}

func openFolder(t testing.TB, folder string) *tab { return open(t, Folder(folder), folder) }

// withExample returns a board on which the example is published.
func withExample(t testing.TB) *tab {
	b := openFolder(t, t.TempDir())
	b.do("example", nil)
	b.do("publish", nil)
	return b
}

// files are those of an upload, by their fields, and consent the doubts that a call overrules.
type (
	files   map[string][]byte
	consent string
)

// call returns the failure, or else fills the result in.
func (b *tab) call(name string, request, result any, extras ...any) *failure {
	b.Helper()
	var body bytes.Buffer
	form, sent := multipart.NewWriter(&body), map[string]any{"request": request, "revision": b.seen.Revision}
	var keys []consent
	for _, extra := range extras {
		switch extra := extra.(type) {
		case consent:
			keys = append(keys, extra)
		case files:
			for field, content := range extra {
				w, err := form.CreateFormFile(field, field+".csv")
				must(b, err)
				_, err = w.Write(content)
				must(b, err)
			}
		}
	}
	sent["consent"] = keys
	text, err := json.Marshal(sent)
	must(b, err)
	must(b, form.WriteField("call", string(text)))
	must(b, form.Close())
	response, err := http.Post(b.Link()+"api/"+name, form.FormDataContentType(), &body)
	must(b, err)
	answer, err := io.ReadAll(response.Body)
	must(b, err)
	must(b, response.Body.Close())
	if response.StatusCode != http.StatusOK {
		var failed failure
		must(b, json.Unmarshal(answer, &failed))
		return &failed
	}
	must(b, json.Unmarshal(answer, result))
	return nil
}

// try makes a change, and shows the view after it.
func (b *tab) try(name string, request any, extras ...any) *failure {
	b.Helper()
	var next seen
	failed := b.call(name, request, &next, extras...)
	if failed == nil {
		b.seen = next
	}
	return failed
}

func (b *tab) do(name string, request any, extras ...any) {
	b.Helper()
	if failed := b.try(name, request, extras...); failed != nil {
		b.Fatalf("%s: %v", name, failed.Faults)
	}
}

func (b *tab) look() {
	b.Helper()
	b.do("status", nil)
	b.do("view", nil)
}

func (b *tab) awaitSearch() {
	b.Helper()
	for deadline := time.Now().Add(time.Minute); b.seen.Search != nil; b.look() {
		if time.Sleep(20 * time.Millisecond); time.Now().After(deadline) {
			b.Fatal("the search does not end")
		}
	}
}

func (b *tab) read(name string) []byte {
	b.Helper()
	content, err := readIfThere(filepath.Join(b.folder, name))
	must(b, err)
	return content
}

func (b *tab) write(name string, content []byte) {
	b.Helper()
	must(b, os.WriteFile(filepath.Join(b.folder, name), content, 0o600))
}

type object = map[string]any

func breakdown(machine string) object {
	return object{"down": object{"name": machine, "start": "2027-03-22T06:00", "end": "2027-03-24T06:00"}}
}
