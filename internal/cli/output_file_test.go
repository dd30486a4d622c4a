//go:build unix

package cli

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/gamx-dev/gamx/internal/plaintext"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestOutLosesNoFile(t *testing.T) {
	workbook := contentOf(t, templates+"plant.xlsx")
	inDefaults(t)
	halls := strings.Replace(contentOf(t, "multi.yaml"), "start: 2", "start: 5", 1)
	write(t, "./halls.yaml", mustRun(t, halls, "solve", "-", "-o", "yaml"))
	write(t, "./plant.xlsx", workbook)
	write(t, "./notes.txt", "call the fitter")
	write(t, "./page.html", "<title>Notes</title>")
	write(t, "./logo.svg", "<svg/>")
	write(t, "./floor.yaml", line(t, "progress two.solved.yaml --at 30").stdout+"machines: [{name: Mill, ready: 90}]\n")
	write(t, "./noted.csv", strings.Replace(line(t, "convert two.solved.yaml -o csv").stdout, "\n", ",note\n", 1))
	line(t, "convert two.solved.yaml --out noted.xlsx").expect(t, 0)
	book, err := excelize.OpenFile("noted.xlsx")
	must(t, err)
	if shown, _ := book.GetSheetVisible(plaintext.BasisSheet); shown {
		t.Error("the basis is not hidden")
	}
	must(t, errors.Join(book.SetCellStr("Saw", "M2", "ask Ann"), book.Save(), book.Close()))
	must(t, os.Symlink("two.yaml", "link.yaml"))
	for command, want := range map[string]string{
		"solve two.yaml --previous two.edited.csv --out two.edited.csv": "is an input",
		"solve two.yaml --force --out link.yaml":                        "is an input",
		"solve two.jobs.yaml --plant plant.yaml --out plant.yaml":       "is an input",
		"solve two.yaml --out plant.yaml":                               "--force",
		"solve two.yaml --out plant.xlsx":                               "--force",
		"solve two.yaml --out noted.csv":                                "--force",
		"solve two.yaml --out noted.xlsx":                               "has been edited",
		"solve two.yaml --out two.saw-sheet-edited.xlsx":                "has been edited",
		"solve due.yaml --out two.solved.yaml":                          "holds a plan of two",
		"progress two.solved.yaml --at 30 --force --out due.csv":        "end the name in .yaml",
		"solve two.yaml --out due.csv":                                  "--force",
		"solve two.yaml --out notes.txt":                                "--force",
		"convert two.yaml --out two.solved.yaml":                        "--force",
		"solve multi.yaml --instance hall-a --out halls.yaml":           "a plan of hall-b",
		"solve multi.yaml --force --out halls.yaml":                     "is left as it was",
		"gantt two.solved.yaml --out page.html":                         "--force",
		"diff two.solved.yaml two.solved.yaml --out logo.svg":           "--force",
		"progress two.solved.yaml --at 30 --out plant.yaml":             "--force",
		"progress two.solved.yaml --at 30 --out floor.yaml":             "another report of the same time",
		"transport-orders two.solved.yaml --out two.spec-edited.json":   "--force",
		"bench two.yaml --trace due.csv":                                "--force",
	} {
		path := command[strings.LastIndexByte(command, ' ')+1:]
		before := contentOf(t, path)
		if line(t, command).expect(t, exitBadInput, want); contentOf(t, path) != before {
			t.Errorf("%s changed the file", command)
		}
	}
	line(t, "solve two.yaml --out plant.yaml --force").expect(t, 0)
	line(t, "solve two.yaml --previous plant.yaml --out plant.yaml --force").expect(t, 0)
	line(t, "verify plant.yaml").expect(t, 0)
}

func TestOutDoesNotReplaceStandardInput(t *testing.T) {
	inDefaults(t)
	line(t, "convert two.solved.yaml --out plan.yaml").expect(t, 0)
	for _, path := range []string{"status.csv", "plan.yaml"} {
		redirected, err := os.Open(path)
		must(t, err)
		var stderr strings.Builder
		status := Run(t.Context(), []string{"gamx", "solve", "-", "--out", path}, redirected, &stderr, &stderr)
		outcome{stderr: stderr.String(), status: status}.expect(t, exitBadInput, "is an input")
		must(t, redirected.Close())
	}
}

func TestEachResultReplacesAnEarlierOneOfItsKind(t *testing.T) {
	inDefaults(t)
	ferried := strings.Replace(ferry, "    machines:", "    clock: {start: 2027-03-22T06:00}\n    machines:", 1)
	write(t, "./ferry.yaml", mustRun(t, ferried, "solve", "-", "-o", "yaml"))
	for _, ending := range []string{"yaml", "json", "csv", "xlsx", "html", "svg", "txt"} {
		for _, plan := range []string{"two.solved.yaml", "ferry.yaml", "two.solved.yaml"} {
			line(t, "convert "+plan+" --name daily --out result."+ending).expect(t, 0)
		}
	}
	for _, command := range []string{
		"solve two.yaml --name tuesday --out result.yaml",
		"progress two.solved.yaml --at 30 --out floor.yaml", "progress two.solved.yaml --at 90 --out floor.yaml",
		"transport-orders two.solved.yaml --out orders.json", "transport-orders ferry.yaml --out orders.json",
		"gantt ferry.yaml --fold --out result.svg", "bench two.yaml --trace trace.csv",
	} {
		line(t, command).expect(t, 0)
		line(t, command).expect(t, 0)
	}
}

func TestOutKeepsALinkTheModeAndTheGroup(t *testing.T) {
	inDefaults(t)
	must(t, os.Mkdir("plans", 0o777))
	must(t, os.Symlink("plans/week.yaml", "current.yaml"))
	line(t, "solve two.yaml --out current.yaml").expect(t, 0)
	must(t, os.Chmod("plans/week.yaml", 0o660))
	groups, err := os.Getgroups()
	must(t, err)
	team := append([]int{os.Getgid()}, groups...)[len(groups)]
	if os.Getuid() == 0 {
		team = 4711
	}
	must(t, os.Chown("plans/week.yaml", -1, team))

	line(t, "solve two.yaml --name due --out current.yaml").expect(t, 0)
	line(t, "verify plans/week.yaml").expect(t, 0, "due: feasible")
	written, err := os.Stat("plans/week.yaml")
	must(t, err)
	if _, err := os.Readlink("current.yaml"); err != nil || written.Mode() != 0o660 || int(written.Sys().(*syscall.Stat_t).Gid) != team {
		t.Errorf("the link gives %v, and the file is %v, %+v", err, written.Mode(), written.Sys())
	}
	must(t, os.Chmod("plans/week.yaml", 0o444))
	line(t, "solve two.yaml --out current.yaml --force").expect(t, exitBadInput, "read-only")
}

// Two containers may have one process number, as these commands have.
func TestCommandsThatWriteInOneFolderKeepApart(t *testing.T) {
	inDefaults(t)
	var group sync.WaitGroup
	for name := range strings.FieldsSeq("a b c d e f g h") {
		group.Go(func() {
			line(t, "convert two.solved.yaml --name "+name+" --out out-"+name+".yaml").expect(t, 0)
			line(t, "verify out-"+name+".yaml").expect(t, 0, name+": feasible")
		})
	}
	group.Wait()
	if drafts, _ := filepath.Glob(".?*"); len(drafts) > 0 {
		t.Errorf("%v are left", drafts)
	}
}
