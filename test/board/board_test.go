// Package board tests gamx board on a folder, as a process and in a browser. test/e2e has the same day on a cluster.
package board

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/gamx-dev/gamx/internal/cli"
	"github.com/gamx-dev/gamx/internal/output/gantt/browsertest"
	"github.com/gamx-dev/gamx/internal/run/testcluster"
	"github.com/gamx-dev/gamx/test/internal/day"
)

const asCommand = "GAMX_TEST_IS_COMMAND"

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		os.Exit(cli.Run(cli.UntilSignal(), os.Args, os.Stdin, os.Stdout, os.Stderr))
	}
	os.Exit(m.Run())
}

func board(folder string) *exec.Cmd {
	command := exec.Command(os.Args[0], "board", folder)
	command.Env = append(os.Environ(), asCommand+"=1")
	return command
}

func gamx(t testing.TB, args ...string) string {
	t.Helper()
	var out, complaints strings.Builder
	if cli.Run(context.Background(), append([]string{"gamx"}, args...), nil, &out, &complaints) != 0 {
		t.Fatalf("gamx %s:\n%s", args, &complaints)
	}
	return out.String()
}

func TestAPlannersDayInAnEmptyFolder(t *testing.T) {
	folder := t.TempDir()
	b := day.Board{Tab: browsertest.Start(t).Open(t, day.Serve(t, board(folder)))}
	b.WaitText("From your orders to a plan")
	b.Check("empty")
	b.Click("button", "Try the example plant")
	b.WaitText("Planned the orders")
	b.Publish()
	for _, part := range day.Parts {
		t.Log(part.Name)
		part.Do(b)
		gamx(t, "verify", filepath.Join(folder, "plan.yaml"))
	}
}

// This follows docs/first-week.md.
func TestTheFirstWeekBeginsWithAnExport(t *testing.T) {
	folder, examples := t.TempDir(), filepath.Join("..", "..", "examples")
	example := func(name string) string {
		path, err := filepath.Abs(filepath.Join(examples, name))
		if err != nil {
			t.Fatal(err)
		}
		return path
	}
	b := day.Board{Tab: browsertest.Start(t).Open(t, day.Serve(t, board(folder)))}
	b.WaitText("Drop an export")
	b.Upload("input[type=file]", example("first-week/monday.csv"))
	b.Set("Time of the export", "2027-03-22T06:00")
	b.Set("Time zone", "Europe/Warsaw")
	b.Click("checkbox", "Plating takes any number at once")
	b.WaitText("as an export of Odoo", "2027-03-23 10:00 to 2027-03-26 14:00")
	b.Check("export")
	b.Click("button", "Plan these orders")
	b.WaitText("Planned the orders", "of 6")
	b.Publish()

	b.Go("Bring orders")
	b.Upload("input[type=file]", example("first-week/tuesday.csv"))
	b.Set("Time of the export", "2027-03-23T06:00")
	b.WaitText("finished", "under way")
	b.Click("button", "Plan these orders")
	b.WaitText("Planned the orders", "Tue 23 Mar 06:00")
	b.Go("Changes")
	b.WaitText("1 order new", "WH/MO/00107")

	b.Go("Plant")
	b.WaitText("Read a workbook")
	b.Upload("input[type=file]", example("templates/plant.xlsx"))
	b.WaitText("Read the plant from plant.xlsx")
	b.Go("Bring orders")
	b.Upload("input[type=file]", example("templates/orders.csv"))
	b.Set("Time of the export", "2027-03-23T06:00")
	b.Click("checkbox", "Read it by the saved profile")
	b.WaitText("which will leave the plan")
	b.Click("button", "Plan these orders")
	b.WaitText("Planned the orders", "40 × Pump")
	b.Publish()
	gamx(t, "verify", filepath.Join(folder, "plan.yaml"))
}

func TestTwoTabsLoseNoWorkInSilence(t *testing.T) {
	folder := t.TempDir()
	gamx(t, "solve", "../../examples/machining-cell.yaml", "--time-limit", "100ms", "--out", filepath.Join(folder, "plan.yaml"))
	command, browser := board(folder), browsertest.Start(t)
	link := day.Serve(t, command)
	one := day.Board{Tab: browser.Open(t, link)}
	one.Go("Plant")
	one.Click("button", "Copy")

	other := day.Board{Tab: browsertest.Start(t).Open(t, link)}
	other.Click("button", "Mark as down…")
	other.Set("Until", "30")
	other.Submit()
	one.WaitText("Draft", "The plant has been changed elsewhere", "Name of the copy")
	one.Click("button", "Drop these edits")

	one.Click("button", "Publish…")
	other.Click("button", "Set the time…")
	other.Submit()
	one.Wait("the other tab's change", func() bool {
		return browsertest.Evaluate[bool](one.Tab, `document.querySelector("[aria-label=Undo]").title.includes("Set the time")`)
	})
	one.ClickAt(one.Box("dialog .primary").Middle())
	one.WaitText("has just been changed in another tab")

	if err := command.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	one.WaitText("The board has stopped")
	gamx(t, "verify", filepath.Join(folder, "draft.json"))
}

func TestAKillDuringAPublicationLosesNoPlan(t *testing.T) {
	folder := t.TempDir()
	plan := filepath.Join(folder, "plan.yaml")
	gamx(t, "solve", "../../examples/gearbox-plant.yaml", "--time-limit", "100ms", "--out", plan)
	published := map[string]bool{}
	for round := range 25 {
		content, err := os.ReadFile(plan)
		if err != nil {
			t.Fatal(err)
		}
		published[string(content)] = true
		command := board(folder)
		link, ended := day.Serve(t, command), make(chan struct{})
		go func() {
			defer close(ended)
			for weight := 2; publishes(link, 1000*round+weight); weight++ {
			}
		}()
		testcluster.Eventually(t, "a publication", func() bool {
			now, _ := os.ReadFile(plan) // If it is gone, that shows below.
			return string(now) != string(content)
		})
		time.Sleep(time.Duration(round) * time.Millisecond)
		if err := command.Process.Kill(); err != nil {
			t.Fatal(err)
		}
		<-ended
		gamx(t, "verify", plan)
	}
	editions, _ := filepath.Glob(filepath.Join(folder, "plans", "plan-*.yaml"))
	for _, path := range append(editions, plan) {
		gamx(t, "verify", path)
		content, _ := os.ReadFile(path) // It has just been read.
		delete(published, string(content))
	}
	if len(published) > 0 || len(editions) < 2 {
		t.Errorf("%d published plans are lost, and %d are kept", len(published), len(editions))
	}
}
