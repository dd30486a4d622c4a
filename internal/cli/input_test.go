package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var shellWord = regexp.MustCompile(`"[^"]*"|\S+`)

// words parts a command line as a shell does, as far as double quotes go.
func words(line string) []string {
	all := shellWord.FindAllString(line, -1)
	for i, word := range all {
		all[i] = strings.Trim(word, `"`)
	}
	return all
}

// tableCase is a table with its right values. One without a makespan is refused.
type tableCase struct{ file, flags, makespan, tardiness, message string }

func (c tableCase) check(t *testing.T) {
	t.Helper()
	got := run(t, "", slices.Concat([]string{"solve", c.file, "--generations", "5", "--threads", "1", "-o", "json"}, words(c.flags))...)
	if !strings.Contains(got.stderr, c.message) {
		t.Errorf("no %q in\n%s", c.message, got.stderr)
	}
	if c.makespan == "" {
		return
	} else if got.status != 0 {
		t.Fatal(got.stderr)
	}
	status := parseProblem(t, got.stdout).Status
	if status.BestMakespan.String() != c.makespan || c.tardiness != "" && fmt.Sprint(*status.TotalTardiness) != c.tardiness {
		t.Errorf("want the makespan %s and the tardiness %q, got %s", c.makespan, c.tardiness, got.stderr)
	}
}

func TestTablesThatPlannersBringGiveTheRightPlan(t *testing.T) {
	const (
		tardiness   = " --objective TotalTardiness"
		twoBranches = "Work Order,Sequence,Work Center,Duration\nW,1,Shear,4\nW,2,Press,9\nW,2,Weld,6\nW,3,Pack,2"
		oneNumber   = "Job,Sequence,Work Center,Duration\nW,100,Shear,4\nW,100,Press,9\nW,100,Pack,2"
		twoMachines = "Job,Machine,Duration (min)\nW,Shear,4\nW,Press,9"
	)
	folder := t.TempDir()
	t.Chdir(folder)
	write(t, filepath.Join(folder, "pairs.csv"), "from,to,time\nShear,Press,3\nPress,Shear,1")
	write(t, filepath.Join(folder, "metres.csv"), "Distance (m),Shear,Press\nShear,0,90\nPress,90,0")
	for name, c := range map[string]tableCase{
		"Odoo's orders": {
			"Reference,Deadline,Work Orders/Work Center,Work Orders/Expected Duration,Work Orders/Status\nM1,2027-02-01 08:10:00,Shear,50,Finished\n,,Press,12.666666666667,Ready\n,,,,\nM2,,Press,5,Ready",
			"--start 2027-02-01T08:00" + tardiness, "17.667", "2.667", "",
		},
		"Odoo's work orders":         {"Work Order,Manufacturing Order,Work Center,Expected Duration\nCut,M1,Shear,8\nBend,M1,Press,3\nCut,M2,Shear,8\nBend,M2,Press,3", "", "19", "", ""},
		"SAP's operations":           {"Order,Activity,Work center,Operation Quantity (MEINH),Setup time (RSTZE),Processing time (BEAZE)\n71,0010,SHEAR,6,0.25,1\n71,0020,PRESS,6,0.5,4", "", "5.75", "", ""},
		"an order named once":        {"Job,Machine,Duration\nV,Shear,4\n,Press,9\nW,Shear,1\n,Press,2", "", "14", "", ""},
		"one step number twice":      {twoBranches, "", "", "", "--same-step parallel"},
		"steps side by side":         {twoBranches, "--same-step parallel", "15", "", ""},
		"one step number always":     {oneNumber, "", "", "", "--same-step sequence"},
		"steps in the rows' order":   {oneNumber, "--same-step sequence", "15", "", ""},
		"a list of machines":         {"Job,Step,Machine,Duration\nU,1,\"P1, P2\",7\nV,1,P1,7\nW,1,P2,7", "", "14", "", ""},
		"a time for each piece":      {"Job,Op No,Work Center,Quantity,Setup Time,Time (min/pc)\nW,10,Shear,40,5,0.25\nW,20,Press,40,20,1.5", "", "95", "", ""},
		"a status":                   {"Job,Op No,Machine,Duration,Status\nV,10,Shear,40,Done\nV,20,Press,9,Ready\nW,10,Press,70,Cancelled", "", "9", "", ""},
		"an assembly":                {"Job,Step,Machine,Duration,Predecessor\nlid,1,Press,9,\nbox,1,Pack,2,lid", "", "11", "", ""},
		"drying":                     {"Job,Step,Machine,Duration,Wait After\nV,1,Paint,4,30\nV,2,Pack,2,0\nW,1,Paint,4,30\nW,2,Pack,2,0", "", "40", "", ""},
		"an operator":                {"Job,Step,Machine,Duration,Operator\nV,10,Shear,4,Setter\nW,10,Press,9,Setter", "", "13", "", ""},
		"a step outside":             {"Job,Step,Machine,Duration\nW,10,Shear,4\nW,20,,72\nW,30,Press,9", "", "85", "", ""},
		"a due date for each step":   {"Job,Step,Machine,Duration,Due\nW,10,Shear,4,4\nW,20,Press,9,13", "", "13", "0", ""},
		"hours and minutes":          {"Job,Op No,Machine,Duration\nW,10,Shear,2:15\nW,20,Press,0:20", "", "155", "", ""},
		"thirds of an hour":          {"Job,Machine,Duration (h)\nW,Shear,0.666666666666667\nW,Press,1.333333333333333", "", "2.001", "", "round"},
		"dates":                      {"Job,Op No,Machine,Duration (h),Due Date\nV,10,Press,4,2027-02-02\nW,10,Press,2,2027-02-01", "--start 2027-02-01T21:00" + tardiness, "6", "0", ""},
		"a step longer than a shift": {"Job,Machine,Duration (h)\nW,Press,9", `--start 2027-02-05T07:00 --shifts "Mon-Fri 07:00-13:00"`, "75", "", ""},
		"a list of pairs":            {twoMachines, "--travel pairs.csv --vehicles 1", "16", "", ""},
		"metres":                     {twoMachines, "--travel metres.csv --vehicles 1", "", "", "--speed"},
		"metres and a speed":         {twoMachines, "--travel metres.csv --vehicles 1 --speed 0.5", "16", "", ""},
	} {
		c.file = write(t, "orders.csv", c.file)
		t.Run(name, c.check)
	}
}

func TestTheFirstWeeksCommandsWork(t *testing.T) {
	guide, folder := contentOf(t, "../../docs/scripting.md"), t.TempDir()
	if err := os.CopyFS(folder, os.DirFS(examples)); err != nil {
		t.Fatal(err)
	}
	t.Chdir(folder)
	var shown strings.Builder
	for line := range strings.Lines(strings.ReplaceAll(guide, "\\\n", "")) {
		if command, found := strings.CutPrefix(line, "gamx "); found {
			got := run(t, "", words(strings.ReplaceAll(command, "--time-limit 10s", "--generations 3"))...)
			if shown.WriteString(got.stdout + got.stderr); got.status != 0 || strings.Contains(got.stderr, "warning") {
				t.Fatalf("%s%s%s", line, got.stdout, got.stderr)
			}
		} else if strings.HasPrefix(line, "read: ") && !strings.Contains(shown.String(), line) {
			t.Errorf("no command has printed %s", line)
		}
	}
	if !strings.Contains(contentOf(t, "monday.html"), "WH/MO/00103") || !strings.Contains(shown.String(), "tuesday: feasible") {
		t.Errorf("the chart lacks an order, or the workbook was not verified:\n%s", &shown)
	}
	run(t, "", "verify", "templates/orders.csv", "--plant", "templates/plant.xlsx", "--schedule", "friday.xlsx").expect(t, 0, "orders: feasible")
}

func TestTheOtherTemplatesAreReadWithoutDoubt(t *testing.T) {
	t.Chdir(templates)
	for command, part := range map[string]string{
		"orders.csv --plant plant.xlsx --progress progress.csv --now 2027-03-22T10:00": "remaining: 95.5",
		"routing.csv --travel paths.csv --speed 1.2 --vehicles 2 --unit minute":        "[0, 0.75, 1.25, 2, 3, 1, 1]",
	} {
		got := run(t, "", words("convert --objective TotalTardiness "+command)...)
		if got.expect(t, 0, part); strings.Contains(got.stderr, "warning") {
			t.Error(got.stderr)
		}
	}
}
