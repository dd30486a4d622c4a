package browsertest_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/internal/output/gantt/browsertest"
)

// recorder keeps the errors that would have failed a test.
type recorder struct {
	testing.TB
	errors strings.Builder
}

func (r *recorder) Error(args ...any) { fmt.Fprintln(&r.errors, args...) }

func TestATabFindsFault(t *testing.T) {
	browser, faulty := browsertest.Start(t), &recorder{}
	elsewhere := httptest.NewServer(http.NotFoundHandler())
	defer elsewhere.Close()
	want := []string{"an exception", "a request for " + elsewhere.URL, "a refusal"}
	t.Run("in a faulty page", func(t *testing.T) {
		faulty.TB = t
		b := browser.Show(faulty, `<!doctype html><meta http-equiv="Content-Security-Policy" content="style-src 'none'"><style>p {}</style>
			<img src="`+elsewhere.URL+`"><script>missing()</script>`)
		if b.Accessible(); browsertest.Evaluate[bool](b, `"axe" in window`) {
			want = append(want, "image-alt")
		}
	})
	for _, fault := range want {
		if !strings.Contains(faulty.errors.String(), fault) {
			t.Errorf("%q is missing from:\n%s", fault, &faulty.errors)
		}
	}
}

func TestEachOfTwoTabsTakesInput(t *testing.T) {
	const form = `<!doctype html><input aria-label="Name" value="old"><input type="file" hidden><button disabled>Save</button>
		<button onclick="const [name, file] = document.querySelectorAll('input'); this.textContent = name.value + ' ' + file.files[0].name">Save all</button>`
	browser := browsertest.Start(t)
	for _, b := range []browsertest.Tab{browser.Show(t, form), browser.Show(t, form)} {
		b.Fill("textbox", "Name", "new")
		b.Press("Home", "x", "End", "Shift+ArrowLeft", "Delete")
		b.Upload("[type=file]", browsertest.WebFile(t, "build.js"))
		b.Click("button", "Save")
		b.WaitText("xne build.js")
	}
}
