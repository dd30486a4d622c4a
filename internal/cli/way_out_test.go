package cli

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

const labelled = `
clock: {start: "2027-03-22T06:00", timeZone: Europe/Warsaw}
machines: [{name: saw}, {name: Fräse}, {name: grinder}]
resources: [{name: "Smith; J."}]
jobs:
- name: A
  quantity: 12
  labels: {id: WO-7, product: Bracket, customer: "=Acme; Ltd", checksum: x}
  operations:
  - {machine: saw, duration: 30, labels: {id: x.cut, step: "10", operation: Cut, machine: old}}
  # more
  - {machine: Fräse, duration: 40, family: brass, needs: ["Smith; J."], labels: {id: x.mill, step: "30", operation: Mill, drawing: D-9}}
transport:
  vehicles: [{name: agv}]
  locations: [saw, Fräse, grinder]
  loaded: [[0, 5, 5], [5, 0, 5], [5, 5, 0]]
`

func TestLabelsPassThroughToEveryOutput(t *testing.T) {
	solved := solveJSON(t, labelled, "-")
	job := []string{"Bracket", "WO-7", "Acme"}
	step := append([]string{"Mill", "30", "D-9", "x.mill"}, job...)
	run(t, solved, "convert", "-", "-o", "table").expect(t, 0, step...)
	run(t, solved, "convert", "-", "-o", "csv").expect(t, 0, append(step,
		"tardiness,job.checksum,job.customer,job.id,product,quantity,step.drawing,step.id,step.machine,step.operation,step.step\n", "'=Acme")...)
	run(t, solved, "list", "-").expect(t, 0, step...)
	run(t, solved, "explain", "-").expect(t, 0, job...)
	run(t, solved, "explain", "-", "--job", "A").expect(t, 0, append(step, "has step 30 (Mill) on")...)
	run(t, solved, "transport-orders", "-").expect(t, 0, append(step, `"gamx:step.drawing"`, `"gamx:quantity"`)...)
	page := write(t, "plan.html", "")
	mustRun(t, solved, "gantt", "-", "--out", page)
	outcome{stdout: contentOf(t, page)}.expect(t, 0, append(step, `"A, step 30 (Mill)"`, "2 steps, family brass")...)
}

func TestWorkListsWithLabelsAndASemicolonVerify(t *testing.T) {
	var keys []string
	for i := range 28 {
		keys = append(keys, fmt.Sprintf("k%d: v", i))
	}
	many := strings.Join(keys, ", ")
	for name, manifest := range map[string]string{
		"a few keys":          labelled,
		"columns beyond Z":    strings.Replace(labelled, "checksum: x", many, 1),
		"too many for each's": strings.NewReplacer("checksum: x", many, "machine: old", many, "drawing: D-9", strings.ReplaceAll(many, "k", "l")).Replace(labelled),
		"no clock or labels":  `{machines: [{name: bench}], resources: [{name: "Smith; J."}], jobs: [{name: A, operations: [{machine: bench, duration: 5, needs: ["Smith; J."]}]}]}`,
	} {
		t.Run(name, func(t *testing.T) {
			solved := solveJSON(t, manifest, "-")
			for _, list := range []string{write(t, "plan.csv", ""), write(t, "plan.xlsx", "")} {
				// The second run replaces the first one's result.
				for range 2 {
					mustRun(t, solved, "convert", "-", "--out", list)
				}
				run(t, solved, "verify", "-", "--schedule", list).expect(t, 0, ": feasible")
			}
		})
	}
}

func TestOnlyACSVFileWithAccentsHasAByteOrderMark(t *testing.T) {
	for manifest, want := range map[string]string{labelled: "\ufeffresource,", strings.ReplaceAll(labelled, "ä", "ae"): "resource,"} {
		if got := mustRun(t, solveJSON(t, manifest, "-"), "convert", "-", "-o", "csv"); !strings.HasPrefix(got, want) {
			t.Errorf("it begins with %.12q, want %q", got, want)
		}
	}
}

func TestADiffMatchesStepsByTheirLabels(t *testing.T) {
	added := strings.Replace(labelled, "# more", `- {machine: grinder, duration: 15, labels: {step: "25", operation: Grind}}`, 1)
	before, after := write(t, "before.json", solveJSON(t, labelled, "-")), write(t, "after.json", solveJSON(t, added, "-"))
	run(t, "", "diff", before, after).expect(t, 0, "Operations: 0 changed, 1 new, 2 in their place.", "25  Grind      new", "12 × Bracket", "id: WO-7")
	run(t, "", "diff", after, before).expect(t, 0, "Operations: 0 changed, 0 new, 2 in their place.")
}

func TestTheAdviceOnAFleetCountsFromNow(t *testing.T) {
	orders := []byte("job,machine,duration (min)\n")
	for i := range 12 {
		orders = fmt.Appendf(orders, "P%d,saw,5\nP%[1]d,mill,5\n", i)
	}
	travel := write(t, "travel.csv", "from/to,dock,saw,mill\ndock,0,6,6\nsaw,6,0,6\nmill,6,6,0\n")
	run(t, string(orders), "explain", "-", "--travel", travel, "--source", "dock", "--sink", "dock", "--fleet", "1..5", "--generations", "20", "--threads", "1",
		"--start", "2027-03-01T06:00", "--now", "2027-03-22T06:00").expect(t, 0, "A fleet of 4 vehicles is enough", "-11.7%")
}

func TestListsAndPlansDoNotReplaceEachOther(t *testing.T) {
	solved, folder := solveJSON(t, labelled, "-"), t.TempDir()
	for _, ending := range []string{".html", ".xlsx", ".txt"} {
		lists, plan := filepath.Join(folder, "lists"+ending), filepath.Join(folder, "plan"+ending)
		mustRun(t, solved, "convert", "-", "--out", plan)
		mustRun(t, solved, "list", "-", "--out", lists)
		mustRun(t, solved, "list", "-", "--for", "saw", "--day", "2027-03-22", "--shift", "06:00-14:00", "--out", lists)
		run(t, solved, "list", "-", "--out", plan).expect(t, exitBadInput, "would be lost")
		run(t, solved, "convert", "-", "--out", lists).expect(t, exitBadInput, "would be lost")
	}
	run(t, solved, "list", "-", "--out", "lists.pdf").expect(t, exitBadInput, "end the name in .html, .xlsx, .json or .txt")
	run(t, solved, "list", "-", "--for", "sew").expect(t, exitBadInput, `it has "saw"`)
}

func TestDatesGoBackInTheUsersZone(t *testing.T) {
	solved, file := solveJSON(t, labelled, "-"), write(t, "dates.csv", "")
	run(t, solved, "convert", "-", "--to", "odoo").expect(t, 0, "x.mill,2027-03-22 06:35:00,2027-03-22 07:15:00,40\n", "2 work orders, with dates in Europe/Warsaw")
	run(t, solved, "convert", "-", "--to", "erpnext", "--time-zone", "Asia/Kolkata").expect(t, 0, "WO-7,2027-03-22 10:30:00,2027-03-22 11:45:00\n")
	for _, system := range []string{"odoo16", "erpnext", "odoo"} {
		mustRun(t, solved, "convert", "-", "--to", system, "--out", file)
	}
	run(t, solved, "convert", "-", "--to", "odoo", "--out", "dates.xlsx").expect(t, exitBadInput, "end the name in .csv")
	run(t, solveJSON(t, strings.Replace(labelled, "id: x.cut, ", "", 1), "-"), "convert", "-", "--to", "odoo").expect(t, 0, `lack of an id: "A step 10 (Cut)"`)
	run(t, solveJSON(t, strings.ReplaceAll(labelled, "id:", "key:"), "-"), "convert", "-", "--to", "odoo").expect(t, exitBadInput, "import-compatible export")
}

func TestATableGetsItsPlannedDates(t *testing.T) {
	const table = "job;step;machine;duration (min);status;remark\nA;20;Weld;60;open;-5\nA;10;Säge;30;done;=1+1\n\nA;30;Paint;40;open\n"
	orders, planned := write(t, "orders.csv", table), write(t, "planned.csv", "")
	solved := solveJSON(t, "", orders, "--start", "2027-03-22T06:00", "--now", "2027-03-22T07:00", "--time-zone", "Europe/Warsaw")
	for range 2 {
		mustRun(t, solved, "convert", "-", "--onto", orders, "--out", planned)
	}
	const want = "\ufeff" + `job;step;machine;duration (min);status;remark;planned start;planned end;planned machine
A;20;Weld;60;open;-5;2027-03-22 07:00;2027-03-22 08:00;Weld
A;10;Säge;30;done;'=1+1;;;
A;30;Paint;40;open;;2027-03-22 08:00;2027-03-22 08:40;Paint
`
	if got := contentOf(t, planned); got != want {
		t.Errorf("got\n%s", got)
	}
	run(t, solved, "convert", "-", "--onto", orders, "--out", orders).expect(t, exitBadInput, "is an input")
	for _, row := range []string{"B;10;Weld;5;open\n", "A;40;Weld;5;open\n"} {
		run(t, solved, "convert", "-", "--onto", write(t, "other.csv", table+row)).expect(t, exitBadInput, "line 6: is no step of job")
	}
	// The next export has lost the finished step, and the others are found by their numbers.
	next := write(t, "next.csv", "job;step;machine;duration (min)\nA;20;Weld;60\nA;;;5\nA;30;Paint;40")
	run(t, solved, "convert", "-", "--onto", next, "--answer", "bareTimes=wait").expect(t, 0, "60;2027-03-22 07:00;2027-03-22 08:00;Weld\nA;;;5;;;\nA;30;Paint;40;2027-03-22 08:00;")
}

func TestAnOrderListGetsTheDatesOfWholeJobs(t *testing.T) {
	plant := write(t, "plant.yaml", `{clock: {start: "2027-03-22T06:00"}, machines: [{name: saw}], products: [{name: pin, operations: [{machine: saw, perUnit: 2}, {machine: saw, duration: 5}]}]}`)
	orders := write(t, "orders.csv", "order,product,quantity\nA,pin,10\n")
	run(t, solveJSON(t, "", orders, "--plant", plant), "convert", "-", "--onto", orders, "--plant", plant).expect(t, 0, "A,pin,10,2027-03-22 06:00,2027-03-22 06:25,\n")
}
