package solver_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// morning is a shop and its plan. At 12, gear is on its way to the mill and shaft is on the saw.
func morning() (*shop.Instance, *shop.Schedule) {
	mills := shop.Operation{Options: []shop.Option{{Machine: "mill", Duration: 10}, {Machine: "lathe", Duration: 12}}}
	sawing := shop.Operation{Machine: "saw", Duration: new(shop.Time(10))}
	in := &shop.Instance{
		Machines: []shop.Machine{{Name: "saw"}, {Name: "mill"}, {Name: "lathe"}},
		Jobs: []shop.Job{
			{Name: "gear", Operations: []shop.Operation{sawing, mills}},
			{Name: "shaft", Operations: []shop.Operation{sawing, mills}},
		},
		Transport: &shop.Transport{
			Vehicles:  []shop.Vehicle{{Name: "a"}, {Name: "b", Start: "lathe"}},
			Locations: []string{"saw", "mill", "lathe"},
			Loaded:    shop.Matrix{{0, 4, 4}, {4, 0, 4}, {4, 4, 0}},
		},
	}
	return in, &shop.Schedule{
		Operations: []shop.ScheduledOperation{
			{Job: "gear", Step: 1, Machine: "saw", Start: 0, End: 10}, {Job: "gear", Step: 2, Machine: "mill", Start: 14, End: 24},
			{Job: "shaft", Step: 1, Machine: "saw", Start: 10, End: 20}, {Job: "shaft", Step: 2, Machine: "mill", Start: 24, End: 34},
		},
		Trips: []shop.Trip{
			{Job: "gear", Step: 2, Vehicle: "a", From: "saw", To: "mill", Start: 10, End: 14},
			{Job: "shaft", Step: 2, Vehicle: "a", From: "saw", To: "mill", Start: 20, End: 24},
		},
	}
}

func TestAJobCaughtMidRouteCarriesOnAndTheOthersGoAround(t *testing.T) {
	in, previous := morning()
	in.Machines[1].Downtime = []shop.Window{{Start: 12, End: 40}}
	in.Transport.Vehicles[0].Downtime = []shop.Window{{Start: 14, End: 1000}}
	_, want := morning()
	want.Operations[1].Start, want.Operations[1].End = 40, 50
	want.Operations[3].Machine, want.Operations[3].End = "lathe", 36
	want.Trips[1].Vehicle, want.Trips[1].To = "b", "lathe"

	got := solve(t, in, solver.Options{Previous: previous, FrozenUntil: 12, Generations: 10})
	if diff := cmp.Diff(want, got.Schedule); diff != "" {
		t.Error(diff)
	}
}

func TestATripWhoseEmptyRunHasBegunStays(t *testing.T) {
	in, previous := morning()
	in.Machines[1].Downtime = []shop.Window{{Start: 24, End: 40}}
	got := solve(t, in, solver.Options{Previous: previous, FrozenUntil: 17, Generations: 10})
	if got.Schedule.Trips[1] != previous.Trips[1] || got.Makespan != 50 {
		t.Errorf("got %+v and the makespan %v", got.Schedule.Trips[1], got.Makespan)
	}
}

func TestAPlanThatIsOverStaysWhole(t *testing.T) {
	in, previous := morning()
	got := solve(t, in, solver.Options{Previous: previous, FrozenUntil: 100.5})
	if diff := cmp.Diff(previous, got.Schedule); diff != "" || got.StopReason != solver.Optimal {
		t.Errorf("stopped for %s:\n%s", got.StopReason, diff)
	}
}

func TestAContradictionNamesTheEntryAndTheWayOut(t *testing.T) {
	const sawing, carrying = `operation of job "shaft" step 1 on "saw" from 10 to 20 is frozen, but `, `trip of job "gear" to step 2 on "a" from 10 to 14 is frozen, but `
	for want, edit := range map[string]func(*shop.Instance){
		sawing + `"saw" is down from 15 to 30; start that downtime at 20 or later, or give what has really started as spec.initialSchedule, ` +
			`or set frozenUntil to 10 and plan again from there`: func(in *shop.Instance) {
			in.Machines[0].Downtime = []shop.Window{{Start: 15, End: 30}}
		},
		sawing + "the job is no longer in the instance; put the job back": func(in *shop.Instance) { in.Jobs = in.Jobs[:1] },
		sawing + "the step now takes 11; restore the duration":            func(in *shop.Instance) { in.Jobs[1].Operations[0].Duration = new(shop.Time(11)) },
		sawing + "the step can no longer run on that machine":             func(in *shop.Instance) { in.Jobs[1].Operations[0].Machine = "mill" },
		sawing + "the job is not ready until 11":                          func(in *shop.Instance) { in.Jobs[1].Release = 11 },
		sawing + `"saw" is free only from 10 and then needs 2`: func(in *shop.Instance) {
			in.Jobs[0].Family, in.Jobs[1].Family = "steel", "brass"
			in.Machines[0].Setups = []shop.Setup{{From: "steel", To: "brass", Duration: 2}}
		},
		sawing + `the job needs a trip from "mill" first`: func(in *shop.Instance) { in.Transport.Source = "mill" },
		carrying + `"a" is no longer in the instance`:     func(in *shop.Instance) { in.Transport.Vehicles = in.Transport.Vehicles[1:] },
		carrying + `the job may no longer ride "a"`:       func(in *shop.Instance) { in.Jobs[0].Vehicles = []string{"b"} },
		carrying + "the trip now takes 5":                 func(in *shop.Instance) { in.Transport.Loaded[0][1] = 5 },
		carrying + `the job no longer goes to "mill"`:     func(in *shop.Instance) { in.Jobs[0].Operations = in.Jobs[0].Operations[:1] },
		carrying + `"a" is down from 13 to 15`: func(in *shop.Instance) {
			in.Transport.Vehicles[0].Downtime = []shop.Window{{Start: 13, End: 15}}
		},
	} {
		in, previous := morning()
		edit(in)
		_, err := solver.Check(t.Context(), in, solver.Options{Previous: previous, FrozenUntil: 12})
		var faults shop.Faults
		if !errors.As(err, &faults) || !strings.Contains(err.Error(), "spec.frozenUntil: the "+want) {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
}

func TestAnOverrunBlamesTheEntryBeforeAndNotTheRelease(t *testing.T) {
	in, previous := morning()
	in.Jobs = in.Jobs[:1]
	in.Jobs[0].Operations[0].Duration = new(shop.Time(13))
	previous.Operations, previous.Trips = previous.Operations[:1], previous.Trips[:1]
	previous.Operations[0].End = 13
	const want = "is frozen, but the job's entry before it ends at 13; give what has really started"
	if _, err := solver.Check(t.Context(), in, solver.Options{Previous: previous, FrozenUntil: 12}); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v\nwant %s", err, want)
	}
}

func TestALongerSetupFreezesNothingThatWaitsForItsMachine(t *testing.T) {
	in := jobShop(1, [][2]int{{0, 10}}, [][2]int{{0, 1}})
	in.Jobs[0].Family, in.Jobs[1].Family = "x", "y"
	in.Machines[0].Setups = []shop.Setup{{From: "x", To: "y", Duration: 8}}
	previous := &shop.Schedule{Operations: []shop.ScheduledOperation{
		{Job: "j0", Step: 1, Machine: "m0", Start: 0, End: 10}, {Job: "j1", Step: 1, Machine: "m0", Start: 10, End: 11},
	}}
	if got := solve(t, in, solver.Options{Previous: previous, FrozenUntil: 5, Generations: 2}).Makespan; got != 19 {
		t.Errorf("makespan = %v, want 19", got)
	}
}

func TestOneDowntimeGivesOneRemedyThatWorks(t *testing.T) {
	in, previous := morning()
	in.Machines[0].Downtime = []shop.Window{{Start: 5, End: 30}}
	options := solver.Options{Previous: previous, FrozenUntil: 12}
	_, err := solver.Check(t.Context(), in, options)
	var faults shop.Faults
	if !errors.As(err, &faults) || len(faults) != 1 || !strings.Contains(err.Error(), "start that downtime at 20 or later") ||
		!strings.HasSuffix(err.Error(), "or remove frozenUntil and plan all work again") {
		t.Fatalf("got %v", err)
	}
	in.Machines[0].Downtime[0].Start = 20
	if _, err := solver.Check(t.Context(), in, options); err != nil {
		t.Error(err)
	}
}
