package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestGanttDrawsInTheFormatOfTheEnding(t *testing.T) {
	for name, start := range map[string]string{"plan.html": "<!doctype html>", "PLAN.SVG": "<svg "} {
		path := filepath.Join(t.TempDir(), name)
		if stdout := mustRun(t, solvedWith(t), "gantt", "-", "--out", path); stdout != "" {
			t.Errorf("%s: printed %q", name, stdout)
		}
		if chart := contentOf(t, path); !strings.HasPrefix(chart, start) || !strings.Contains(chart, "two-parts") {
			t.Errorf("%s holds %.200q", name, chart)
		}
	}
}

func TestGanttSendsNoColourIntoAPipe(t *testing.T) {
	got := run(t, solvedWith(t), "gantt", "-", "--width", "60")
	got.expect(t, 0, "makespan 11.5", "gear██", "▼g")
	if strings.Contains(got.stdout, "\x1b") {
		t.Errorf("got %q", got.stdout)
	}
}

func TestGanttRefusesWhatItCannotDrawAndKeepsTheOldChart(t *testing.T) {
	old := write(t, "plan.svg", "the old chart")
	unsolved, _, _ := strings.Cut(solvedWith(t), "status:")
	run(t, unsolved, "gantt", "-", "--out", old).expect(t, 2, "solve it first")
	run(t, solvedWith(t, "start: 4, end: 7", "start: 3, end: 6"), "gantt", "-", "--out", old).expect(t, 1, "infeasible", "overlaps")
	run(t, solvedWith(t), "gantt", "-", "--out", "plan.csv").expect(t, 2, ".html or .svg")
	run(t, solvedWith(t), "gantt", "-", "--out", filepath.Join(old, "plan.html")).expect(t, 2, "cannot write")
	run(t, solvedWith(t), "gantt", "-", "--width", "3").expect(t, 2, "--width must be from 40")
	if content, err := os.ReadFile(old); err != nil || string(content) != "the old chart" {
		t.Errorf("the old chart became %q (%v)", content, err)
	}
}

func TestAFoldedChartNamesTheDayAfterAWeekend(t *testing.T) {
	// Friday's shift runs into Saturday, which so keeps two hours of the axis.
	solved := mustRun(t, "job,machine,duration (min)\n7,saw,3600\n", "solve", "-", "--generations", "1", "-o", "yaml",
		"--start", "2027-03-26T06:00", "--shifts", "Mon-Fri 06:00-02:00")
	chart := mustRun(t, solved, "gantt", "-", "--fold", "--width", "100")
	if !strings.Contains(chart, "╷Mon 29 Mar") || strings.Contains(chart, "╷Sat") {
		t.Errorf("Monday's work is not under Monday:\n%s", chart)
	}
	if !strings.HasSuffix(chart, "\n7\n") {
		t.Errorf("the key does not name the job once:\n%s", chart)
	}
}
