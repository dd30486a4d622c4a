package shop_test

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/gamx-dev/gamx/solver/shop"
)

func reports(jobs ...shop.JobProgress) shop.Floor {
	return shop.Floor{Progress: &shop.Progress{Jobs: jobs}}
}

func TestABadFloorIsRefusedWithThePlace(t *testing.T) {
	onBench := &shop.Running{Machine: "bench", Remaining: 1}
	for want, floor := range map[string]shop.Floor{
		`spec.progress: cannot be combined with frozenUntil`: {Progress: &shop.Progress{}, FrozenUntilAt: "2027-03-27"},
		`progress.nowAt: give either now or nowAt`:           {Progress: &shop.Progress{Now: 1, NowAt: "2027-03-27"}},
		`progress.machines[0].name: is not a machine`:        {Progress: &shop.Progress{Machines: []shop.MachineProgress{{Name: "milling"}}}},
		`progress.vehicles[0].name: is not a vehicle`:        {Progress: &shop.Progress{Vehicles: []shop.VehicleProgress{{Name: "agv"}}}},
		`jobs[0].name: "order" is not a job`:                 reports(shop.JobProgress{Name: "order"}),
		`jobs[1].name: is already reported by jobs[0]`:       reports(shop.JobProgress{Name: "MO-1"}, shop.JobProgress{Name: "MO-1"}),
		`jobs[0].done: 3 is not from 0 to the 2 steps`:       reports(shop.JobProgress{Name: "MO-1", Done: 3}),
		`jobs[0].running: has no step left`:                  reports(shop.JobProgress{Name: "MO-1", Done: 2, Running: onBench}),
		`jobs[0].skipped[0]: both running and skipped`:       reports(shop.JobProgress{Name: "MO-1", Running: onBench, Skipped: []int32{1}}),
		`jobs[0].running.remaining: -1 is negative`:          reports(shop.JobProgress{Name: "MO-1", Running: &shop.Running{Machine: "bench", Remaining: -1}}),
		`pinned[0].step: 3 is not among the steps`:           {Pinned: []shop.Pin{{Job: "MO-1", Step: 3, Machine: "bench"}}},
		`pinned[0]: needs a machine, a start, or both`:       {Pinned: []shop.Pin{{Job: "MO-1", Step: 1}}},
		`pinned[0].machine: allows ["mill-1" "mill-2"]`:      {Pinned: []shop.Pin{{Job: "MO-1", Step: 1, Machine: "bench"}}},
		`pinned[1]: is already pinned by pinned[0]`:          {Pinned: slices.Repeat([]shop.Pin{{Job: "MO-1", Step: 1, Machine: "mill-1"}}, 2)},
		`costs.change: -1 is negative`:                       {Costs: &shop.Costs{Change: -1}},
	} {
		_, _, err := floor.Resolve(plant())
		wantCauses(t, err, want)
	}
}

func TestAJobIsWhereItsLastStepLeftItUnlessThatIsUnclear(t *testing.T) {
	in := plant()
	in.Transport = &shop.Transport{
		Vehicles: []shop.Vehicle{{Name: "agv"}}, Locations: []string{"in", "out", "mill-1", "mill-2", "coater", "bench"},
		Loaded: slices.Repeat(shop.Matrix{make([]shop.Time, 6)}, 6), Source: "in", Sink: "out",
	}
	floor := reports(shop.JobProgress{Name: "MO-1", Done: 1}, shop.JobProgress{Name: "MO-2", Done: 2}, shop.JobProgress{Name: "MO-3"})
	_, _, err := floor.Resolve(in)
	wantCauses(t, err, `jobs[0].at: could have been done on any of ["mill-1" "mill-2"]`)

	floor.Previous = plantPlan()
	_, resolved, err := floor.Resolve(in)
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []string{"mill-1", "out", ""} {
		if got := resolved.Progress.Jobs[i]; got.At != want {
			t.Errorf("%s is at %q, want %q", got.Name, got.At, want)
		}
	}
}

func TestPinsOnThePastAreIgnored(t *testing.T) {
	floor := reports(shop.JobProgress{Name: "MO-1", Done: 1, Running: &shop.Running{Machine: "coater"}}, shop.JobProgress{Name: "MO-2", Skipped: []int32{2}})
	floor.Progress.Now = 3
	floor.Pinned = []shop.Pin{
		{Job: "MO-1", Step: 1, Machine: "mill-2"}, {Job: "MO-1", Step: 2, Start: new(shop.Time(9))}, {Job: "MO-2", Step: 2, Start: new(shop.Time(9))},
		{Job: "MO-2", Step: 1, Machine: "mill-2", StartAt: "2027-03-26T08:00"},
	}
	_, resolved, err := floor.Resolve(plant())
	if want := []shop.Pin{{Job: "MO-2", Step: 1, Machine: "mill-2"}}; err != nil || !slices.Equal(resolved.Pinned, want) {
		t.Errorf("got %+v, %v", resolved.Pinned, err)
	}
	want := []string{`spec.pinned[3]: the start of step 1 of job "MO-2" at 2027-03-26 08:00 is ignored, since it is already 2027-03-26 09:00`}
	if got := floor.Warnings(plant()); !slices.Equal(got, want) {
		t.Errorf("got the warnings %q", got)
	}
}

func TestCheckNamesEachBrokenRuleOfAPlant(t *testing.T) {
	type problem struct {
		*shop.Instance
		*shop.Floor
		entries []shop.ScheduledOperation
	}
	move := func(o *shop.ScheduledOperation, start, end shop.Time) { o.Start, o.End = start, end }
	for want, edit := range map[string]func(problem){
		`operations[0]: must end at 2027-03-29 10:00`:           func(p problem) { p.entries[0].End = 74 },
		`operations[0]: starts in downtime`:                     func(p problem) { p.Jobs[0].Quantity, p.entries[0].Start = new(2.0), 8 },
		`operations[0]: leaves no time for its changeover of 1`: func(p problem) { move(&p.entries[0], 4.5, 74.5) },
		`operations[2]: holds the wrong resources`:              func(p problem) { p.entries[2].Resources = nil },
		`operations[1]: overlaps step 2 of job "MO-2"`:          func(p problem) { p.Machines[2].Unlimited = false },
		`operations[4]: starts before job "MO-1" is complete`:   func(p problem) { move(&p.entries[4], 86, 91) },
		`operations[0]: finds no free unit of "fitter"`: func(p problem) {
			p.entries[2].Machine = "mill-2"
			move(&p.entries[2], 2, 6)
		},
		`operations[2]: overlaps the downtime of "fitter"`: func(p problem) {
			p.entries[2].Machine, p.Resources[0].Downtime = "mill-2", []shop.Window{{Start: 1, End: 2}}
		},
		`operations[1]: starts within the wait of 1`:    func(p problem) { p.Products[0].Operations[0].Wait = 1 },
		`operations[2]: is pinned to "mill-2"`:          func(p problem) { p.Pinned = []shop.Pin{{Job: "MO-2", Step: 1, Machine: "mill-2"}} },
		`operations[4]: is pinned to start at`:          func(p problem) { p.Pinned = []shop.Pin{{Job: "MO-3", Step: 1, Start: new(shop.Time(88))}} },
		`operations[2]: starts before the present time`: func(p problem) { p.Progress = &shop.Progress{Now: 1} },
		`operations[2]: reports it as done or skipped`:  func(p problem) { *p.Floor = reports(shop.JobProgress{Name: "MO-2", Done: 1}) },
		`operations[2]: is running, and must go on`: func(p problem) {
			*p.Floor = reports(shop.JobProgress{Name: "MO-2", Running: &shop.Running{Machine: "mill-1", Remaining: 3}})
		},
		`operations[4]: starts before "bench" is ready`: func(p problem) {
			p.Progress = &shop.Progress{Machines: []shop.MachineProgress{{Name: "bench", Ready: 88}}}
		},
	} {
		in, floor, schedule := plant(), shop.Floor{}, plantPlan()
		edit(problem{in, &floor, schedule.Operations})
		_, err := floor.Check(in, schedule)
		wantCauses(t, err, want)
	}
}

func TestCostsAreAddedToTheObjective(t *testing.T) {
	// Both milling steps have another step before them. The others have only moved in time.
	previous := plantPlan()
	for i := range previous.Operations {
		if o := &previous.Operations[i]; o.Job == "MO-2" {
			o.Start, o.End = o.Start+100, o.End+100
		}
	}
	for objective, value := range map[shop.Objective]float64{shop.Makespan: 92, shop.TotalTardiness: 6} {
		floor := shop.Floor{Objective: objective, Previous: previous, Costs: &shop.Costs{Change: 1000, Setup: 0.5, LateJob: 100}}
		got, err := floor.Outcome(plant(), plantPlan())
		want := shop.Outcome{
			Score:       shop.Score{Makespan: 92, TotalTardiness: 6, Cost: value + 2000 + 0.5 + 200},
			Completions: map[string]shop.Time{"MO-1": 87, "MO-2": 82, "MO-3": 92}, Changed: 2, Setup: 1, Inventory: 174,
			LateJobs: []shop.LateJob{{
				Job: "MO-3", Due: 89, DueAt: "2027-03-30T00:00:00+02:00", Completion: 92, CompletionAt: "2027-03-30T03:00:00+02:00", Tardiness: 3,
			}},
		}
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("%s: %v (-want +got):\n%s", objective, err, diff)
		}
	}
}
