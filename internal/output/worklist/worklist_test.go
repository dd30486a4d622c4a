package worklist_test

import (
	"bytes"
	"encoding/csv"
	"io"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/output/plan/plantest"
	"github.com/gamx-dev/gamx/internal/output/worklist"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

const cellCSV = `resource,kind,activity,job,step,start,end,duration,from,to
saw,machine,operation,gear,1,3,9,6,,
mill,machine,operation,gear,2,12,16,4,,
mill,machine,downtime,,,20,24,4,,
mill,machine,setup,shaft,1,24,29,5,steel,brass
mill,machine,operation,shaft,1,29,36.5,7.5,,
agv,vehicle,trip,gear,1,1,3,2,dock,saw
agv,vehicle,trip,gear,2,9,12,3,saw,mill
agv,vehicle,empty run,shaft,1,12,14,2,mill,dock
agv,vehicle,trip,shaft,1,14,18,4,dock,mill
`

const cellTable = `machine saw: 16% busy
  START  END  ACTIVITY   JOB   STEP
      3    9  operation  gear     1

machine mill: 51% busy
  START   END  ACTIVITY    JOB    STEP
     12    16  operation   gear      2
     20    24  downtime
     24    29  changeover  shaft     1  steel → brass
     29  36.5  operation   shaft     1

machine lathe: no work

vehicle agv: 30% busy
  START  END  ACTIVITY   JOB    STEP
      1    3  trip       gear      1  dock → saw
      9   12  trip       gear      2  saw → mill
     12   14  empty run  shaft     1  mill → dock
     14   18  trip       shaft     1  dock → mill
`

func written(t *testing.T, write func(io.Writer, *plan.Plan) error, p *plan.Plan) string {
	t.Helper()
	var out bytes.Buffer
	if err := write(&out, p); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func workbook(t *testing.T, p *plan.Plan) *excelize.File {
	t.Helper()
	book, err := excelize.OpenReader(strings.NewReader(written(t, worklist.XLSX, p)))
	if err != nil {
		t.Fatal(err)
	}
	return book
}

func lines(t *testing.T, book *excelize.File, sheet string) (joined []string) {
	t.Helper()
	rows, err := book.GetRows(sheet)
	if err != nil {
		t.Fatal(err)
	}
	shown := len(slices.DeleteFunc(slices.Clone(rows[0]), func(heading string) bool { return heading == "checksum" }))
	for _, row := range rows {
		joined = append(joined, strings.TrimRight(strings.Join(row[:min(shown, len(row))], ","), ","))
	}
	return joined
}

func TestTheListsHaveEveryActivityInOrder(t *testing.T) {
	p := plantest.CellPlan(t, shop.Floor{}, plan.Run{})
	if diff := cmp.Diff(cellTable, written(t, worklist.Table, p)); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff(cellCSV, written(t, worklist.CSV, p)); diff != "" {
		t.Error(diff)
	}
}

func TestTheWorkbookHasThePlanTheJobsAndASheetPerResource(t *testing.T) {
	book := workbook(t, plantest.CellPlan(t, shop.Floor{}, plan.Run{}))
	if diff := cmp.Diff([]string{"Plan", "Jobs", "saw", "mill", "agv"}, book.GetSheetList()); diff != "" {
		t.Error(diff)
	}
	all := strings.Split(strings.TrimSpace(strings.ReplaceAll(cellCSV, ",,\n", "\n")), "\n")
	for sheet, want := range map[string][]string{
		"Plan": all,
		"mill": slices.Concat(all[:1], all[2:6]),
		"Jobs": {"job,family,release,start,completion,due,tardiness", "gear,steel,1,1,16,30,0", "shaft,brass,0,14,36.5,25,11.5"},
	} {
		if diff := cmp.Diff(want, lines(t, book, sheet)); diff != "" {
			t.Errorf("%s: %s", sheet, diff)
		}
	}
	// Stored workbooks depend on the checksum.
	checksum, _ := book.GetCellValue("Plan", "K2")
	if visible, err := book.GetColVisible("Plan", "K"); err != nil || visible || checksum != "1606599481/6000" {
		t.Errorf("the first checksum is %q, and visible: %t (%v)", checksum, visible, err)
	}
	if kind, err := book.GetCellType("Plan", "G6"); err != nil || kind != excelize.CellTypeUnset && kind != excelize.CellTypeNumber {
		t.Errorf("a time has the cell type %v (%v), want a number", kind, err)
	}
}

func TestNamesThatExcelWouldRefuseGetDistinctSheets(t *testing.T) {
	in, long := &shop.Instance{}, strings.Repeat("x", 31)
	for _, name := range []string{"plan", "History", "a/b", "A:B", long + "1", long + "2", "Sheet1"} {
		in.Machines = append(in.Machines, shop.Machine{Name: name})
		in.Jobs = append(in.Jobs, shop.Job{Name: name, Operations: []shop.Operation{{Machine: name, Duration: new(shop.Time(1))}}})
	}
	want := []string{"Plan", "Jobs", "plan (2)", "History (2)", "a_b", "A_B (2)", long, long[:27] + " (2)", "Sheet1"}
	if diff := cmp.Diff(want, workbook(t, plantest.Random(t, in, plan.Run{})).GetSheetList()); diff != "" {
		t.Error(diff)
	}
}

func TestHostileNamesStayText(t *testing.T) {
	p := plantest.HostilePlan(t)
	table, records := written(t, worklist.Table, p), strings.TrimPrefix(written(t, worklist.CSV, p), "\ufeff")
	if strings.ContainsFunc(table+records, func(r rune) bool { return r != '\n' && !unicode.IsGraphic(r) }) {
		t.Errorf("a control character got through:\n%q", table+records)
	}
	rows, err := csv.NewReader(strings.NewReader(records)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, cell := range slices.Concat(rows...) {
		if strings.IndexAny(cell, "=+-@") == 0 || strings.Contains(cell, ";=") {
			t.Errorf("the CSV cell %q would run as a formula", cell)
		}
	}

	book := workbook(t, p)
	for i, name := range plantest.Hostile {
		cell, _ := excelize.CoordinatesToCellName(1, i+2)
		value, _ := book.GetCellValue("Jobs", cell)
		if formula, err := book.GetCellFormula("Jobs", cell); err != nil || formula != "" || value != plaintext.Escape(name) {
			t.Errorf("job %q has the value %q and the formula %q (%v)", name, value, formula, err)
		}
	}
}
