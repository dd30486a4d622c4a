package commands_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/gamx-dev/gamx/internal/cli"
)

// Ann saws A from 0 and B from 60. Each is then milled on Mill, which Lathe could do too.
const twoOrders = `apiVersion: gamx.dev/v1alpha1
kind: SchedulingProblem
metadata: {name: two}
spec:
  instance:
    machines: [{name: Saw}, {name: Mill}, {name: Lathe}]
    resources: [{name: Ann}]
    jobs:
    - name: A
      due: 500
      operations: &route
      - {machine: Saw, duration: 60, needs: [Ann]}
      - options: [{machine: Mill, duration: 60}, {machine: Lathe, duration: 60}]
    - {name: B, operations: *route}
`

const twoPlanned = `status:
  schedule:
    operations:
    - {job: A, step: 1, machine: Saw, start: 0, end: 60, resources: [Ann]}
    - {job: B, step: 1, machine: Saw, start: 60, end: 120, resources: [Ann]}
    - {job: A, step: 2, machine: Mill, start: 60, end: 120}
    - {job: B, step: 2, machine: Mill, start: 120, end: 180}
`

func must(t testing.TB, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// expect checks a command's exit status, and that it prints a text.
func expect(t *testing.T, line string, status int, text string) {
	t.Helper()
	var out strings.Builder
	if got := cli.Run(t.Context(), strings.Fields("gamx "+line), nil, &out, &out); got != status || !strings.Contains(out.String(), text) {
		t.Errorf("gamx %s: got status %d, want %d and %q in\n%s", line, got, status, text, &out)
	}
}

// edit applies changes such as Saw!F3=30, or Saw!3 to delete a row.
func edit(t *testing.T, path string, checksums bool, changes string) {
	t.Helper()
	book, err := excelize.OpenFile(path)
	must(t, err)
	if !checksums {
		must(t, book.RemoveCol("Plan", "L"), book.RemoveCol("Saw", "L"), book.RemoveCol("Mill", "L"), book.RemoveCol("Ann", "J"))
	}
	for change := range strings.FieldsSeq(changes) {
		sheet, rest, _ := strings.Cut(change, "!")
		if cell, value, sets := strings.Cut(rest, "="); sets {
			must(t, book.SetCellDefault(sheet, cell, value))
		} else {
			must(t, book.RemoveRow(sheet, int(rest[0]-'0')))
		}
	}
	must(t, book.Save(), book.Close())
}

func TestAnEditOnAnyOneSheetCounts(t *testing.T) {
	for _, c := range []struct {
		name, changes string
		status        int
		text          string
	}{
		{"no edit", "", 0, "makespan 180"},
		{"on Plan", "Plan!F5=140 Plan!G5=200", 0, "makespan 200"},
		{"on a machine's sheet", "Mill!F3=140 Mill!G3=200", 0, "makespan 200"},
		{"on both alike", "Plan!F5=140 Plan!G5=200 Mill!F3=140 Mill!G3=200", 0, "makespan 200"},
		{"another step on each", "Plan!F5=140 Plan!G5=200 Mill!F2=80 Mill!G2=140", 0, "makespan 200"},
		{"a double booking", "Saw!F3=30 Saw!G3=90", 1, "overlaps"},
		{"a double booking on a person's sheet", "Ann!F3=30 Ann!G3=90", 1, "overlaps"},
		{"another machine, on Plan", "Plan!A4=Lathe Plan!F4=130 Plan!G4=190", 0, "makespan 190"},
		{"another machine, on its own sheet", "Mill!A2=Lathe Mill!F2=130 Mill!G2=190", 0, "makespan 190"},
		{"a row deleted from Plan", "Plan!5", 1, "infeasible"},
		{"a row deleted from a machine's sheet", "Mill!3", 1, "infeasible"},
		{"all rows deleted from a machine's sheet", "Mill!3 Mill!2", 1, "infeasible"},
		{"a row deleted from a person's sheet", "Ann!3", 2, `sheet "Ann": lacks step 1 of "B"`},
		{"another person on a person's sheet", "Ann!A2=Bob", 2, `sheet "Ann", cell A2 (resource): step 1 of "A" does not have "Bob" in sheet "Plan", cell K2`},
		{"a step twice on a sheet", "Mill!D3=A", 2, `sheet "Mill", cell D3 (job): step 2 of "A" is on this sheet twice`},
		{"a slip on a machine's sheet", "Mill!F3=soon", 2, `sheet "Mill", cell F3 (start)`},
		{"two edits that contradict each other", "Plan!F5=140 Plan!G5=200 Mill!F3=150 Mill!G3=210", 2, `sheet "Mill", cell F3 (start): step 2 of "B" differs from sheet "Plan", cell F5`},
	} {
		// Without checksums, the problem's own schedule shows what was edited.
		for _, checksums := range []bool{true, false} {
			t.Run(fmt.Sprint(c.name, ", checksums ", checksums), func(t *testing.T) {
				t.Chdir(t.TempDir())
				must(t, os.WriteFile("shop.yaml", []byte(twoOrders), 0o600), os.WriteFile("plan.yaml", []byte(twoOrders+twoPlanned), 0o600))
				run(t, "convert plan.yaml --out plan.xlsx")
				edit(t, "plan.xlsx", checksums, c.changes)
				expect(t, "verify plan.yaml --schedule plan.xlsx", c.status, c.text)
				if checksums || c.changes == "" || c.name == "on both alike" {
					expect(t, "verify shop.yaml --schedule plan.xlsx", c.status, c.text)
				} else {
					expect(t, "solve shop.yaml --previous plan.xlsx", 2, "plan.xlsx, sheet")
				}
			})
		}
	}
}

func TestAnEditThatCannotCountIsRefused(t *testing.T) {
	t.Chdir(t.TempDir())
	down := strings.Replace(twoOrders, "{name: Mill}", "{name: Mill, downtime: [{start: 10, end: 20}]}", 1)
	must(t, os.WriteFile("plan.yaml", []byte(down+twoPlanned), 0o600))
	for changes, refusal := range map[string]string{
		"Plan!A9=Saw Plan!C9=downtime Plan!F9=0 Plan!G9=30": "cell C9 (activity): a plan only shows downtime",
		"Mill!G2=90": "cell C2 (activity): a plan only shows downtime",
		"Saw!H2=90":  "cell H2 (duration): a plan only shows the duration",
	} {
		run(t, "convert plan.yaml --force --out plan.xlsx")
		run(t, "verify plan.yaml --schedule plan.xlsx")
		edit(t, "plan.xlsx", true, changes)
		expect(t, "verify plan.yaml --schedule plan.xlsx", 2, refusal)
	}
}

func TestADoubleBookingOnTheSawsSheetOfAStoredWorkbookIsFound(t *testing.T) {
	expect(t, "verify testdata/two.solved.yaml --schedule "+filepath.Join("testdata", "two.saw-sheet-edited.xlsx"), 1, "overlaps")
}

func TestAnOrderWithoutStepsIsListedWhereverAPlanIsShown(t *testing.T) {
	for _, clock := range []string{"", "    clock: {start: 2027-03-22T06:00}\n"} {
		t.Chdir(t.TempDir())
		must(t, os.WriteFile("plan.yaml", []byte(twoOrders+clock+"    unplanned: [C]\n"+twoPlanned), 0o600))
		const listed = `1 order not planned, on hold or for lack of steps: "C".`
		for _, line := range []string{"convert plan.yaml -o table", "explain plan.yaml", "gantt plan.yaml", "diff plan.yaml plan.yaml"} {
			expect(t, line, 0, listed)
		}
		expect(t, "explain plan.yaml", 0, "Of the jobs that are planned, none is late.")
		for name, want := range map[string]string{"plan.html": "lack of steps: &#34;C&#34;", "plan.svg": "lack of steps: &#34;C&#34;", "plan.csv": ",job,not planned,C,"} {
			run(t, "convert plan.yaml --out "+name)
			if content, err := os.ReadFile(name); err != nil || !strings.Contains(string(content), want) {
				t.Errorf("%s lacks %q (%v)", name, want, err)
			}
		}
		run(t, "convert plan.yaml --out plan.xlsx")
		book, err := excelize.OpenFile("plan.xlsx")
		must(t, err)
		rows, err := book.GetRows(book.GetSheetName(0))
		must(t, err, book.Close())
		if got := strings.Join(rows[1], ","); got != "C,,,not planned" && got != ",job,not planned,C" {
			t.Errorf("the first sheet begins with %s", got)
		}
		run(t, "verify plan.yaml --schedule plan.csv")
		run(t, "verify plan.yaml --schedule plan.xlsx")
	}
}
