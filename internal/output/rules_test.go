package output_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/output/dated"
	"github.com/gamx-dev/gamx/internal/output/erp"
	"github.com/gamx-dev/gamx/internal/output/explain"
	"github.com/gamx-dev/gamx/internal/output/gantt"
	"github.com/gamx-dev/gamx/internal/output/opentcs"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/output/plan/plantest"
	"github.com/gamx-dev/gamx/internal/output/worklist"
	"github.com/gamx-dev/gamx/solver/shop"
)

type writer = func(io.Writer, *plan.Plan) error

// has wants each text in an output, with any white space taken for one space.
func has(t *testing.T, p *plan.Plan, write writer, texts ...string) {
	t.Helper()
	var out strings.Builder
	if err := write(&out, p); err != nil {
		t.Fatal(err)
	}
	for _, text := range texts {
		if !strings.Contains(strings.Join(strings.Fields(out.String()), " "), text) {
			t.Errorf("%q is missing from:\n%.6000s", text, &out)
		}
	}
}

func job(name string) writer {
	return func(w io.Writer, p *plan.Plan) error { return explain.StoryOf(p, p.Job(name)).WriteText(w) }
}

func list(name string) writer {
	return func(w io.Writer, p *plan.Plan) error {
		lists, err := worklist.NewFloor(p, worklist.Selection{For: []string{name}, Day: "2027-03-22"})
		if err != nil {
			return err
		}
		return lists.Table(w)
	}
}

func chart(draw func(io.Writer, *plan.Plan, gantt.View) error) writer {
	return func(w io.Writer, p *plan.Plan) error { return draw(w, p, gantt.View{Width: 80}) }
}

// further writes the dated list's entries of some kinds.
func further(kinds ...string) writer {
	return func(w io.Writer, p *plan.Plan) error {
		for _, a := range dated.Activities(p) {
			if slices.Contains(kinds, a.Kind) {
				fmt.Fprintln(w, a.Kind, a.Resource, a.Job, a.Start, a.End, a.To, a.Reason, a.Needs, a.Labels["order"], ";")
			}
		}
		return nil
	}
}

func TestAMachineShopIsShown(t *testing.T) {
	p := planOf(t, twoLots, shop.Floor{Costs: &shop.Costs{Inventory: 0.1}})
	has(t, p, explained, "1 job is late.", `"shaft" is complete with the last of its 2 lots. "shaft/2" needs 1 h 10 min`,
		"Its jobs are in the plant for 3 h 20 min in all, which makes 20 of that.", "a chain of 4 operations", "setups 20 min 18%",
		"lathe 55% 40 min 20 min 0 50 min", "oven 27% 30 min", "operator 27% 30 min 0 0", "setter 25% 0 25 min 0", "pallet 18% 0 0 20 min")
	has(t, p, job("shaft/1"), "shaft 20 in 2 lots Mon 22 Mar 07:40 Mon 22 Mar 07:50 late by 10 min shaft/1 10 Mon 22 Mar 07:50 shaft/2",
		`5 min has the setup of step 1 on "lathe", by "setter"`, `06:05 10 min pauses for the downtime of resource "setter"`,
		`06:30 20 min has step 2 on "deburr", overlapping step 1`, `30 min waits for its load on machine "oven", which still lacks "shaft/2"`, "in load 1 (2 jobs, 80% full)")
	has(t, p, job("plate"), `20 min waits for resource "setter", behind "shaft/1"`)
	has(t, p, job("ring"), `20 min waits for a late start, which saves time in the plant Mon 22 Mar 06:20 10 min waits for resource "pallet", behind "plate"`)
	has(t, p, list("setter"), "06:00 06:20 10 min lathe shaft/1 1 setup paused for 10 min", "06:20 06:25 5 min mill plate 1 setup")
	has(t, p, list("lathe"), "06:20 06:40 20 min shaft/1 10 1 deburr with operator (0.5); hands on 5 at a time")
	has(t, p, list("oven"), "07:20 07:50 30 min shaft/2 10 3 deburr finished load 1 (2 jobs, 80% full)")
	has(t, p, worklist.Table, "1 of 3 jobs late", "setup shaft/2 1 on lathe (0.5)", "06:35 hold plate")
	has(t, p, worklist.CSV, "tardiness,run from,load,order,", "shaft/1,1,2027-03-22 06:00,2027-03-22 06:40,30,,,,,,2027-03-22 06:20,,shaft,10,")
	has(t, p, further("Setup", "Pause", "Hold", "Completion"), "Setup lathe shaft/1 0 20 [setter] shaft ; Pause lathe shaft/1 5 15 Downtime",
		"Hold pallet plate 20 35 mill", "Completion ring 55 55 [] ; Completion shaft 110 110")
	has(t, p, chart(gantt.Terminal), "lathe ▒▒▒──────▒▒▒shaft/1████▒▒▒▒▒▒shaft/2█████ 55%", "pallet plate━━━ r━━")
	has(t, p, chart(gantt.SVG), `<g class="setup"`, `<g class="load"`, `<g class="hold"`, "Oven load 1 (2 jobs, 80% full)", "setup of 10 min by setter")
	has(t, p, chart(gantt.HTML), `{"kind":"load","start":80,"end":110,`, `"order":0,"lot":"/2"`, `<tr class="lot"><th scope="row">shaft/2`)
}

func TestAFleetIsShown(t *testing.T) {
	p := planOf(t, oneVehicle, shop.Floor{})
	has(t, p, explained, "loaded travel 6 min 15% █████ handling 2 min", "charging 7 min", "mill 77% 30 min 0 4 min 5 min",
		"LOADED HANDLING EMPTY CHARGING IDLE agv 59% 12 min 3 min 8 min 5 min 11 min",
		`The output buffer at "mill" is most short of places: it holds up work for 10%`, "WORK FOR mill output buffer 0 4 min")
	has(t, p, job("a"), `1 min is loaded onto "agv" at "store"`, `06:13 2 min waits for vehicle "agv" to charge`)
	has(t, p, job("b"), `4 min waits in an input place for the blocked machine "mill", which holds "a"`)
	has(t, p, job("c"), `06:05 9 min waits for a place at machine "mill", behind "b"`)
	has(t, p, list("mill"), "06:13 06:17 4 min blocked by a")
	has(t, p, list("dock"), "06:10 06:15 5 min agv charge dock from 67% to 100%")
	has(t, p, further("Charge", "Blocked", "Handling"), "Handling agv a 0 1", "Charge agv 10 15 dock [] ; Blocked mill a 13 17")
	has(t, p, chart(gantt.Terminal), "a███████████████▚▚▚▚▚▚▚b", "╪╪b══···+++++++++···a══", "battery ████▇▇▇▇▇▇▆▆▆▆▆▆▆▆▇▇▇███████▇")
	has(t, p, chart(gantt.SVG), `<g class="blocked"`, `<g class="charge"`, `<g class="level"`, "Blocked by a")
	has(t, p, chart(gantt.HTML), `[3,0.9]`, "lowest at Mon 22 Mar 06:39: 57%")
	has(t, p, func(w io.Writer, p *plan.Plan) error {
		return explain.FleetsOf([]explain.Fleet{{Vehicles: 1, Totals: new(p.Totals()), Plan: p}}, nil).WriteText(w)
	}, "FLEET BUSY CHARGING 1 Mon 22 Mar 06:39 59% 13%")

	requests, err := opentcs.Requests(p, opentcs.Options{Prefix: "o", Charge: "CHARGE"})
	want := opentcs.Request{Name: "o-3", SendAt: "2027-03-22T06:08:00Z", Order: opentcs.TransportOrder{
		IntendedVehicle: "agv", Deadline: "2027-03-22T06:10:00Z", Destinations: []opentcs.Destination{{LocationName: "dock", Operation: "CHARGE"}},
		Dependencies: []string{"o-2"}, Properties: []opentcs.Property{{Key: "gamx:chargeUntil", Value: "2027-03-22T06:15:00Z"}},
	}}
	if diff := cmp.Diff(want, requests[2]); err != nil || diff != "" || requests[3].Order.Dependencies[0] != "o-3" {
		t.Error(err, diff, requests[3])
	}
}

func TestAnInputBufferIsShortOnlyWhileAMachineStandsForIt(t *testing.T) {
	step := func(machine string, duration shop.Time) shop.Operation {
		return shop.Operation{Machine: machine, Duration: &duration}
	}
	in := &shop.Instance{
		Machines:  []shop.Machine{{Name: "saw"}, {Name: "mill", Buffer: &shop.Buffer{In: new(int32(0))}}},
		Jobs:      []shop.Job{{Name: "x", Operations: []shop.Operation{step("mill", 10)}}, {Name: "y", Operations: []shop.Operation{step("saw", 2), step("mill", 1)}}},
		Transport: &shop.Transport{Vehicles: []shop.Vehicle{{Name: "agv"}}, Locations: []string{"saw", "mill"}, Loaded: shop.Matrix{{0, 1}, {1, 0}}},
	}
	schedule := &shop.Schedule{
		Operations: []shop.ScheduledOperation{
			{Job: "x", Step: 1, Machine: "mill", End: 10}, {Job: "y", Step: 1, Machine: "saw", End: 2}, {Job: "y", Step: 2, Machine: "mill", Start: 10, End: 11},
		},
		Trips: []shop.Trip{{Job: "y", Step: 2, Vehicle: "agv", From: "saw", To: "mill", Start: 9, End: 10}},
	}
	has(t, plantest.New(t, in, shop.Floor{}, schedule), explained, "a chain of 2 operations in which", "No buffer or charger is so short of places")
	in.Machines[0].Buffer = &shop.Buffer{Out: new(int32(0))}
	has(t, plantest.New(t, in, shop.Floor{}, schedule), explained, "WORK FOR mill input buffer 0 7")
}

// edited reads a plan's workbook back after one cell has been changed.
func edited(t *testing.T, example func() (*shop.Instance, *shop.Schedule), sheet, cell, text string) *shop.Schedule {
	t.Helper()
	var written bytes.Buffer
	if err := worklist.XLSX(&written, planOf(t, example, shop.Floor{})); err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenReader(&written)
	if err != nil {
		t.Fatal(err)
	}
	var saved bytes.Buffer
	in, _ := example()
	unsaved := errors.Join(book.SetCellStr(sheet, cell, text), book.Write(&saved), book.Close())
	read, err := formats.ReadSchedule(formats.File{Name: "plan.xlsx", Data: saved.Bytes()}, in, nil, nil, formats.Options{})
	if err := errors.Join(unsaved, err); err != nil {
		t.Fatal(err)
	}
	return read
}

func TestEditsCountOnTheSheetsOfAVehicleAndOfAMachinesOperator(t *testing.T) {
	if charges := edited(t, oneVehicle, "agv", "G6", "2027-03-22 06:14").Charges; len(charges) != 1 || charges[0].End != 14 {
		t.Errorf("the charges are %+v", charges)
	}
	if lot := edited(t, twoLots, "operator", "G3", "2027-03-22 07:11").Operations[1]; lot.Job != "shaft/2" || lot.End != 71 || len(lot.Resources) > 0 {
		t.Errorf("the second lot has %+v", lot)
	}
}

func TestAChargerThatIsTakenHoldsUpAJob(t *testing.T) {
	battery := &shop.Battery{RunTime: 10, ChargeTime: 10}
	in := &shop.Instance{
		Machines: []shop.Machine{{Name: "mill"}},
		Jobs:     []shop.Job{{Name: "pallet", Source: "dock", Sink: "mill"}},
		Transport: &shop.Transport{
			Vehicles:  []shop.Vehicle{{Name: "one", Battery: battery}, {Name: "two", Battery: battery}},
			Locations: []string{"dock", "mill"}, Loaded: shop.Matrix{{0, 2}, {2, 0}}, Chargers: []shop.Charger{{Location: "dock"}},
		},
	}
	p := plantest.New(t, in, shop.Floor{}, &shop.Schedule{
		Trips:   []shop.Trip{{Job: "pallet", Step: 1, Vehicle: "two", From: "dock", To: "mill", Start: 8, End: 10}},
		Charges: []shop.Charge{{Vehicle: "one", At: "dock", End: 5}, {Vehicle: "two", At: "dock", Start: 5, End: 8}},
	})
	has(t, p, job("pallet"), `0 5 waits for its vehicle's turn at charger "dock" 5 3 waits for vehicle "two" to charge`)
	has(t, p, explained, `The charger at "dock" is most short of places: it holds up work for 50%`, "5 for a free charger")
	if report := p.ProgressAt(9).Jobs; len(report) != 1 || report[0].At != "mill" || report[0].Ready != 10 {
		t.Errorf("a move under way is reported as %+v", report)
	}
}

func TestABreakIsToldAndReadsBack(t *testing.T) {
	in, _ := oneVehicle()
	floor := shop.Floor{Progress: &shop.Progress{Vehicles: []shop.VehicleProgress{{Name: "agv", Charge: new(0.0)}}}}
	in.Jobs = in.Jobs[:1]
	schedule := &shop.Schedule{
		Operations: []shop.ScheduledOperation{{Job: "a", Step: 1, Machine: "mill", Start: 15, End: 25}},
		Trips: []shop.Trip{
			{Job: "a", Step: 1, Vehicle: "agv", From: "store", To: "mill", Start: 12, End: 15},
			{Job: "a", Step: 2, Vehicle: "agv", From: "mill", To: "store", Start: 25, End: 27},
		},
		Charges: []shop.Charge{{Vehicle: "agv", At: "dock", Start: 1, End: 11}},
		Breaks:  []shop.Break{{Rule: shop.BatteryRule, Vehicle: "agv"}},
	}
	p := plantest.New(t, in, floor, schedule)
	for _, write := range []writer{explained, worklist.Table, chart(gantt.Terminal)} {
		has(t, p, write, `The report forces 1 break of a rule. The vehicle "agv" cannot reach a charger: take it there by hand.`)
	}
	has(t, p, further("Break"), "Break agv 0 0 battery")
	for name, write := range map[string]writer{"plan.csv": worklist.CSV, "plan.xlsx": worklist.XLSX} {
		var out strings.Builder
		if err := write(&out, p); err != nil {
			t.Fatal(err)
		}
		read, err := formats.ReadSchedule(formats.File{Name: name, Data: []byte(out.String())}, in, nil, nil, formats.Options{})
		if diff := cmp.Diff(schedule, read); err != nil || diff != "" {
			t.Error(name, err, diff)
		}
	}
}

func TestAReportHasOverlapsSetupsAndCharges(t *testing.T) {
	machineShop, fleet := planOf(t, twoLots, shop.Floor{}), planOf(t, oneVehicle, shop.Floor{})
	for want, got := range map[string]any{
		// Of the setup, 7 are left to wait for the setter and 5 to do.
		`[{"name":"shaft/1","running":{"machine":"lathe","remaining":32}}]`:                                                  machineShop.ProgressAt(8).Jobs,
		`{"name":"shaft/1","running":{"machine":"lathe","remaining":7},"alsoRunning":[{"machine":"deburr","remaining":17}]}`: machineShop.ProgressAt(33).Jobs[0],
		`[{"name":"agv","at":"mill","charge":0.734,"ready":8}]`:                                                              fleet.ProgressAt(6).Vehicles,
		`[{"name":"agv","at":"dock","charge":0.667,"ready":10}]`:                                                             fleet.ProgressAt(9).Vehicles,
		`[{"name":"agv","at":"dock","charge":1,"ready":15}]`:                                                                 fleet.ProgressAt(11).Vehicles,
	} {
		if text, err := json.Marshal(got); err != nil || string(text) != want {
			t.Errorf("got %s, want %s (%v)", text, want, err)
		}
	}
}

func TestAnOrdersStepSpansItsLots(t *testing.T) {
	in, schedule := twoLots()
	p := plantest.New(t, in, shop.Floor{}, schedule)
	odoo := func(w io.Writer, p *plan.Plan) error {
		file, err := erp.New(p, erp.Odoo, "")
		if err != nil {
			return err
		}
		fmt.Fprintln(w, "begun", file.Begun)
		return file.Write(w)
	}
	has(t, p, odoo, "turn,2027-03-22 06:00:00,2027-03-22 07:10:00,60", "harden,2027-03-22 07:20:00,2027-03-22 07:50:00,30")
	// The first lot has had two steps, whose rests must not overwrite their whole.
	has(t, solve(t, in, shop.Floor{Progress: p.ProgressAt(50)}), odoo, "begun [shaft step 1 shaft step 2]", "duration_expected harden,")
}

func TestADiffCountsOrdersAndTheChangesThatHaveAPrice(t *testing.T) {
	old := planOf(t, twoLots, shop.Floor{})
	in, schedule := twoLots()
	// The ring goes last, and the lots into the oven in turn, which is no change there.
	ring, first := &schedule.Operations[7], &schedule.Operations[4]
	ring.Start, ring.End, first.Start, first.End = 80, 85, 110, 140
	p := plantest.New(t, in, shop.Floor{Costs: &shop.Costs{Change: 1, ChangeWithin: 55}}, schedule)
	has(t, p, func(w io.Writer, p *plan.Plan) error { return writeDiff(w, old, p) },
		"Jobs: 2 later, 1 as before.", "total tardiness 10 min 40 min", "Operations: 2 changed (1 within 55 min), 0 new, 6 in their place.")
	has(t, p, explained, "It changes 2 operations of the previous plan, 1 within 55 min.")
}

func TestAWaitThatNothingForcesSavesTimeInThePlant(t *testing.T) {
	in := &shop.Instance{Machines: []shop.Machine{{Name: "saw"}}, Jobs: []shop.Job{{Name: "a", Operations: []shop.Operation{{Machine: "saw", Duration: new(shop.Time(1))}}}}}
	p := plantest.New(t, in, shop.Floor{Costs: &shop.Costs{Inventory: 1}}, &shop.Schedule{Operations: []shop.ScheduledOperation{{Job: "a", Step: 1, Machine: "saw", Start: 9, End: 10}}})
	has(t, p, job("a"), "waits 9 for a late start, which saves time in the plant.")
}

func explained(w io.Writer, p *plan.Plan) error { return explain.Of(p).WriteText(w) }

func writeDiff(w io.Writer, old, p *plan.Plan) error {
	diff, err := explain.Compare(old, p)
	if err != nil {
		return err
	}
	return diff.WriteText(w)
}
