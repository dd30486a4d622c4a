package docs

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/internal/cli"
	"github.com/gamx-dev/gamx/test/internal/manual"
	"github.com/gamx-dev/gamx/test/internal/shell"
)

// TestMain lets this binary stand in for gamx. So nothing has to be built first, and a change to
// the command reaches go test's cache.
func TestMain(m *testing.M) {
	if filepath.Base(os.Args[0]) == "gamx" {
		os.Exit(cli.Run(cli.UntilSignal(), os.Args, os.Stdin, os.Stdout, os.Stderr))
	}
	m.Run()
}

// export has the heading and the status that the page asks about, the latter in line 7.
const export = `job,step,Cell,duration (min),status
MO-1,10,saw,10,Ready
MO-1,20,mill,20,Ready
MO-2,10,saw,15,Ready
MO-2,20,mill,5,Ready
MO-2,30,drill,5,Ready
MO-3,10,saw,30,Parked
MO-8,10,mill,40,Parked
`

func TestTheCommandsOfTheFormatsPage(t *testing.T) {
	program, err := os.Executable()
	shell.Must(t, err)
	page := manual.Open(t, "docs/formats.md").With(program)
	expect := func(text string, wanted ...string) {
		t.Helper()
		for _, want := range wanted {
			if !strings.Contains(text, want) {
				t.Errorf("%q is missing from:\n%s", want, text)
			}
		}
	}

	page.Write("week12.csv", export)
	page.Write("week13.csv", export+"MO-9,10,drill,10,Ready\n")
	// The first command has to stop with its questions.
	printed := page.Follow("Bring an export", "gamx inspect week12.csv\n", "gamx inspect week12.csv 2>&1 && exit 1\n", "gamx solve", "gamx solve --time-limit 100ms")
	expect(printed, "--column machine=", "machine drill", "MO-9")
	// The page shows only some lines of the question.
	expect(page.Run("! gamx inspect week12.csv --column machine=Cell 2>&1"), strings.SplitAfter(page.Block("Bring an export", "text"), "\n")...)

	expect(page.Follow("The plant", "5s", "100ms"), "machine Lathe 1", "MO-5")

	page.Run("cp examples/templates/{orders.csv,plant.xlsx} .\ngamx solve orders.csv --plant plant.xlsx --time-limit 100ms --out plan.xlsx")
	expect(page.Follow("A plan comes back in", "--previous", "--time-limit 100ms --previous"), ": feasible", "machine Lathe 1")
}
