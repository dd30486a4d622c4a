package cli

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/solver/shop"
)

func TestWorkListsComeBackAsTheScheduleThatTheyShow(t *testing.T) {
	awkward := write(t, filepath.Join(t.TempDir(), "awkward.csv"), "job,machine,duration,operator\n=1+1,-saw,1.25,\"\"\"a, b\"\", @c\"\n007,-saw,1250,\n7,it's,0,\n")
	for _, input := range []string{awkward, examples + "gearbox-plant.yaml", examples + "machining-cell.yaml", examples + "day/0930-lathe-repair.yaml"} {
		solved := mustRun(t, "", "solve", input, "--generations", "1", "--threads", "1", "-o", "json")
		want := parseProblem(t, solved)
		for _, name := range []string{"plan.csv", "plan.xlsx"} {
			path := filepath.Join(t.TempDir(), name)
			mustRun(t, solved, "convert", "-", "--out", path)
			got, err := formats.ReadSchedule(formats.File{Name: name, Data: []byte(contentOf(t, path))}, want.Spec.Instance, nil, nil, formats.Options{Note: func(message shop.Fault) { t.Error(message) }})
			if err != nil {
				t.Fatalf("%s: %v", input, err)
			}
			if diff := cmp.Diff(entriesOf(want.Status.Schedule), entriesOf(got)); diff != "" {
				t.Errorf("%s as %s (-want +got):\n%s", input, name, diff)
			}
		}
	}
}

func entriesOf(schedule *shop.Schedule) (entries []string) {
	for _, o := range schedule.Operations {
		entries = append(entries, fmt.Sprintln(o.Job, o.Step, o.Machine, o.Start, o.End, o.Resources))
	}
	for _, trip := range schedule.Trips {
		entries = append(entries, fmt.Sprint(trip))
	}
	slices.Sort(entries)
	return entries
}

func TestAnEditedPlanIsVerifiedAndFollowed(t *testing.T) {
	folder := t.TempDir()
	t.Chdir(folder)
	write(t, filepath.Join(folder, "orders.csv"), "job,machine,duration (min)\na,saw,60\nb,saw,30\n")
	const (
		problem = " orders.csv --start 2027-03-22T06:00 "
		header  = "resource;kind;activity;job;step;start;end\n"
		first   = "saw;machine;operation;b;1;22.03.2027 06:10;22.03.2027 06:40\n"
	)
	write(t, filepath.Join(folder, "plan.csv"), header+first+"saw;machine;operation;a;1;22.03.2027 06:40;22.03.2027 07:40\n")
	write(t, filepath.Join(folder, "overlap.csv"), header+first+"saw;machine;operation;a;1;22.03.2027 06:30;22.03.2027 07:30\n")
	write(t, filepath.Join(folder, "slip.csv"), header+first+"saw;machine;operation;a;1;soon;22.03.2027 07:30\n")
	for command, want := range map[string]outcome{
		"verify" + problem + "--schedule plan.csv":                                                        {stdout: "orders: feasible, ends Mon 22 Mar 07:40"},
		"verify" + problem + "--previous plan.csv":                                                        {stdout: "has no schedule", status: exitBadInput},
		"verify" + problem + "--schedule overlap.csv":                                                     {stdout: "overlaps", status: 1},
		"verify" + problem + "--schedule slip.csv":                                                        {stdout: "slip.csv, line 3, column 6 (start)", status: exitBadInput},
		"verify orders.csv --schedule plan.csv":                                                           {stdout: "give the --start that it was made with", status: exitBadInput},
		"verify plan.csv":                                                                                 {stdout: "to verify with --schedule", status: exitBadInput},
		"solve" + problem + "--previous plan.csv --frozen-until 20 --generations 1 -o csv":                {stdout: "operation,b,1,2027-03-22 06:10"},
		"solve orders.csv --start 2027-03-23 --previous plan.csv --costs change=9 --generations 1 -o csv": {stdout: "operation,b,1,2027-03-23 00:00"},
	} {
		t.Run(command, func(t *testing.T) { run(t, "", words(command)...).expect(t, want.status, want.stdout) })
	}

	mustRun(t, "", words("solve"+problem+"--generations 1 --out plan.xlsx")...)
	book, err := excelize.OpenFile("plan.xlsx")
	if err != nil {
		t.Fatal(err)
	}
	verifyWith := func(sheet string) outcome {
		if err := errors.Join(book.SetCellStr(sheet, "F2", "2027-03-22 06:05"), book.Save()); err != nil {
			t.Fatal(err)
		}
		return run(t, "", words("verify"+problem+"--schedule plan.xlsx")...)
	}
	verifyWith("saw").expect(t, 1, "infeasible")
	verifyWith("Plan").expect(t, 1, "infeasible")
	if err := book.Close(); err != nil {
		t.Fatal(err)
	}
}
