package worklist_test

import (
	"bytes"
	"html"
	"io"
	"strings"
	"testing"
	"time"
	"unicode"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/output/plan/plantest"
	"github.com/gamx-dev/gamx/internal/output/worklist"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

func handedOut(t *testing.T, write func(*worklist.Floor, io.Writer) error, p *plan.Plan, selection worklist.Selection) string {
	t.Helper()
	lists, err := worklist.NewFloor(p, selection)
	if err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	if err := write(lists, &out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// cells joins each line's cells by a bar, so that a test need not line them up.
func cells(table string) string {
	var lines []string
	for line := range strings.Lines(table) {
		var filled []string
		for cell := range strings.SplitSeq(line, "  ") {
			if cell = strings.TrimSpace(cell); cell != "" {
				filled = append(filled, cell)
			}
		}
		lines = append(lines, strings.Join(filled, "|"))
	}
	return strings.Join(lines, "\n")
}

func labelledPlant(t *testing.T) *plan.Plan {
	t.Helper()
	in, schedule := plantest.Plant()
	in.Machines[0].Group, in.Machines[1].Group = "hall", "hall"
	in.Jobs[1].Labels, in.Jobs[1].Quantity = shop.Labels{"product": "Rotor 80", "customer": "Acme"}, new(4.0)
	in.Jobs[1].Operations[0].Labels = shop.Labels{"step": "0010", "operation": "Mill blades"}
	return plantest.New(t, in, shop.Floor{}, schedule)
}

func TestAListTellsWhatWhenAndWhereTo(t *testing.T) {
	plant, cell := labelledPlant(t), plantest.CellPlan(t, shop.Floor{}, plan.Run{})
	for name, c := range map[string]struct {
		plan      *plan.Plan
		selection worklist.Selection
		want      string
	}{
		"work goes on after the weekend": {plant, worklist.Selection{For: []string{"MILL"}, Day: "2027-03-26"}, `machine mill: Fri 26 Mar 2027
START|END|TIME|JOB|PRODUCT|QUANTITY|STEP|OPERATION|TO|NOTES|LABELS
06:00|11:00|5 h|case|housing|30|1|coater
11:00|11:20|20 min|rotor|Rotor 80|0010|changeover|steel → brass
11:20|Mon 29 Mar 07:00|2 h 40 min|rotor|Rotor 80|4|0010|Mill blades|for pump|goes on Mon 29 Mar 06:00, for 1 h; paused for 2 d 15 h; with ann|customer: Acme`},
		"work that pauses all day is not listed": {plant, worklist.Selection{For: []string{"mill"}, Day: "2027-03-27"}, "machine mill: Sat 27 Mar 2027\nNo work."},
		"a work centre has one list": {plant, worklist.Selection{For: []string{"hall"}, Day: "2027-03-29", Shift: "06:00-08:00"}, `work centre hall: Mon 29 Mar 2027, 06:00 to 08:00
START|END|TIME|MACHINE|JOB|PRODUCT|QUANTITY|STEP|OPERATION|FROM|TO|NOTES|LABELS
Fri 26 Mar 11:20|07:00|1 h|mill|rotor|Rotor 80|4|0010|Mill blades|for pump|carried over, after 2 h 40 min; paused for 2 d 15 h; with ann|customer: Acme
07:00|07:30|30 min|bench|cover|2|coater|finished|with ann
07:30|09:00|30 min|bench|pump|1|parts case, rotor|finished|goes on 08:00, for 1 h; with ann`},
		"a person is told the machine": {plant, worklist.Selection{For: []string{"ann"}, Day: "2027-03-29", Shift: "07:00-07:30"}, `resource ann: Mon 29 Mar 2027, 07:00 to 07:30
START|END|TIME|MACHINE|JOB|STEP|FROM|TO|NOTES
07:00|07:30|30 min|bench|cover|2|coater|finished|with ann`},
		"all lists are those with work": {plant, worklist.Selection{Day: "2027-03-26", Shift: "12:50-12:55"}, `machine mill: Fri 26 Mar 2027, 12:50 to 12:55
START|END|TIME|JOB|PRODUCT|QUANTITY|STEP|OPERATION|TO|NOTES|LABELS
11:20|Mon 29 Mar 07:00|5 min|rotor|Rotor 80|4|0010|Mill blades|for pump|carried over, after 1 h 30 min; goes on 12:55, for 2 h 5 min; paused for 2 d 15 h; with ann|customer: Acme

machine coater: Fri 26 Mar 2027, 12:50 to 12:55
START|END|TIME|JOB|PRODUCT|QUANTITY|STEP|FROM|TO|NOTES
11:00|13:00|5 min|case|housing|30|2|mill|for pump|carried over, after 1 h 50 min; goes on 12:55, for 5 min; then waits 30 min

resource ann: Fri 26 Mar 2027, 12:50 to 12:55
START|END|TIME|MACHINE|JOB|PRODUCT|QUANTITY|STEP|OPERATION|TO|NOTES|LABELS
11:20|Mon 29 Mar 07:00|5 min|mill|rotor|Rotor 80|4|0010|Mill blades|for pump|carried over, after 1 h 30 min; goes on 12:55, for 2 h 5 min; paused for 2 d 15 h; with ann|customer: Acme`},
		"today is the plant's, and may lie past the plan": {
			plant, worklist.Selection{Day: "tomorrow", Today: time.Date(2027, 3, 29, 23, 0, 0, 0, time.UTC)}, "plant Plan: Wed 31 Mar 2027\nNo work: the plan ends Mon 29 Mar 09:00.",
		},
		"vehicles bring and fetch": {cell, worklist.Selection{For: []string{"saw", "agv"}}, `machine saw: 0 to 36.5
START|END|TIME|JOB|STEP|FROM|ARRIVES|TO|LEAVES
3|9|6|gear|1|dock|3 by agv|mill|9 by agv

vehicle agv: 0 to 36.5
START|END|TIME|JOB|OPERATION|FROM|TO
1|3|2|gear|trip|dock|saw
9|12|3|gear|trip|saw|mill
12|14|2|shaft|empty run|mill|dock
14|18|4|shaft|trip|dock|mill`},
	} {
		t.Run(name, func(t *testing.T) {
			if diff := cmp.Diff(c.want, cells(handedOut(t, (*worklist.Floor).Table, c.plan, c.selection))); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestAShiftFollowsTheWallClock(t *testing.T) {
	for _, c := range []struct{ start, day, shift, want string }{
		{"2027-03-27", "2027-03-27", "22:00-06:00", "|7 h|"},
		{"2027-10-30", "2027-10-30", "22:00-06:00", "|9 h|"},
		{"2027-03-27", "2027-03-28", "", "|23 h|"},
		{"2027-10-30", "2027-10-31", "00:00-24:00", "|25 h|"},
		// The clocks skip 02:30 in spring, and pass it twice in autumn.
		{"2027-03-27", "2027-03-28", "02:30-06:00", "|2 h 30 min|"},
		{"2027-10-30", "2027-10-31", "2:30 - 6:00", "|4 h 30 min|"},
		{"2027-06-02T03:00", "", "22:00-06:00", "Tue 1 Jun 2027, 22:00 to 06:00"},
		{"2027-06-02T14:00", "", "06:00-14:00", "Thu 3 Jun 2027, 06:00 to 14:00"},
	} {
		p := plantest.Random(t, &shop.Instance{
			Clock:    &shop.Clock{Start: c.start, TimeZone: "Europe/Warsaw", Unit: shop.Hour},
			Machines: []shop.Machine{{Name: "oven"}},
			Jobs:     []shop.Job{{Name: "loaf", Operations: []shop.Operation{{Machine: "oven", Duration: new(shop.Time(99))}}}},
		}, plan.Run{})
		if got := cells(handedOut(t, (*worklist.Floor).Table, p, worklist.Selection{Day: c.day, Shift: c.shift})); !strings.Contains(got, c.want) {
			t.Errorf("%+v gives\n%s", c, got)
		}
	}
}

func TestABadSelectionIsRefused(t *testing.T) {
	for want, selection := range map[string]worklist.Selection{
		`"mil": it has "mill", "bench", "coater", "ann", "hall"`: {For: []string{"mil"}},
		"is not a day":                 {Day: "26.3."},
		"is not a shift":               {Shift: "early"},
		"is over when the plan begins": {Day: "2027-03-25"},
	} {
		if _, err := worklist.NewFloor(labelledPlant(t), selection); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v", selection, err)
		}
	}
	if _, err := worklist.NewFloor(plantest.CellPlan(t, shop.Floor{}, plan.Run{}), worklist.Selection{Day: "today"}); err == nil {
		t.Error("a plan without a clock has days")
	}
}

func TestAListTellsThePiecesThatAreLeft(t *testing.T) {
	p := labelledPlant(t)
	p.Job("rotor").Labels["unit"], p.Job("rotor").Operations[0].Labels["quantity"] = "kg", "3"
	if got := cells(handedOut(t, (*worklist.Floor).Table, p, worklist.Selection{For: []string{"ann"}})); !strings.Contains(got, "|Rotor 80|3 kg|") {
		t.Error(got)
	}
}

func TestTheListsOfAnyPlanHoldEachTaskOnce(t *testing.T) {
	for seed := range int64(100) {
		_, p := plantest.Mixed(t, seed)
		want := 0
		for _, resource := range p.Resources() {
			for _, a := range resource.Activities() {
				if a.Task != nil {
					want++
				}
			}
		}
		if got := strings.Count(handedOut(t, (*worklist.Floor).HTML, p, worklist.Selection{}), "<i></i>"); got != want {
			t.Errorf("seed %d: %d boxes to tick for %d activities", seed, got, want)
		}
	}
}

func floorBook(t *testing.T, p *plan.Plan, selection worklist.Selection) *excelize.File {
	t.Helper()
	book, err := excelize.OpenReader(strings.NewReader(handedOut(t, (*worklist.Floor).XLSX, p, selection)))
	if err != nil {
		t.Fatal(err)
	}
	return book
}

func TestTheFloorsWorkbookIsReadyToPrint(t *testing.T) {
	book := floorBook(t, labelledPlant(t), worklist.Selection{For: []string{"mill", "coater"}, Day: "2027-03-29"})
	rows, err := book.GetRows("mill")
	if err != nil || len(rows) != 3 || rows[0][0] != "machine mill: Mon 29 Mar 2027" {
		t.Fatalf("got %q (%v)", rows, err)
	}
	if diff := cmp.Diff([]string{"☐", "Fri 2027-03-26 11:20", "Mon 2027-03-29 07:00", "1 h", "rotor", "Rotor 80", "4", "0010"}, rows[2][:8]); diff != "" {
		t.Error(diff)
	}
	if quiet, _ := book.GetCellValue("coater", "A3"); quiet != "No work." {
		t.Errorf("the coater's sheet says %q", quiet)
	}
	layout, _ := book.GetPageLayout("mill")
	properties, _ := book.GetSheetProps("mill")
	repeated := false
	for _, name := range book.GetDefinedName() {
		repeated = repeated || name.Name == "_xlnm.Print_Titles" && name.RefersTo == "'mill'!$1:$2"
	}
	if *layout.Orientation != "landscape" || properties.FitToPage == nil || !*properties.FitToPage || !repeated {
		t.Errorf("the layout is %+v, and the names are %+v", layout, book.GetDefinedName())
	}
}

func TestHostileNamesStayTextOnTheFloor(t *testing.T) {
	p := plantest.HostilePlan(t)
	table, page := handedOut(t, (*worklist.Floor).Table, p, worklist.Selection{}), handedOut(t, (*worklist.Floor).HTML, p, worklist.Selection{})
	if strings.ContainsFunc(table+page, func(r rune) bool { return r != '\n' && !unicode.IsGraphic(r) }) || strings.Contains(page, "<script") || strings.Contains(page, "<img") {
		t.Errorf("markup or a control character got through:\n%q", table+page)
	}
	for _, name := range plantest.Hostile {
		if !strings.Contains(html.UnescapeString(page), `<td class="product">`+plaintext.Escape(name)+"</td>") {
			t.Errorf("the page lacks the product %q", name)
		}
		book := floorBook(t, p, worklist.Selection{For: []string{name}})
		value, _ := book.GetCellValue(book.GetSheetName(0), "E3")
		if formula, err := book.GetCellFormula(book.GetSheetName(0), "E3"); err != nil || formula != "" || value != plaintext.Escape(name) {
			t.Errorf("job %q has the value %q and the formula %q (%v)", name, value, formula, err)
		}
	}
}
