package plan_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/gamx-dev/gamx/internal/output/plan/plantest"
	"github.com/gamx-dev/gamx/solver/shop"
)

func TestAJobWaitsForItsVehicleOnlyWhileItsMachineCouldTakeIt(t *testing.T) {
	job := func(name, machine string, duration shop.Time) shop.Job {
		return shop.Job{Name: name, Operations: []shop.Operation{{Machine: machine, Duration: &duration}}}
	}
	instance := &shop.Instance{
		Machines: []shop.Machine{{Name: "mill"}, {Name: "saw"}},
		Jobs:     []shop.Job{job("first", "mill", 50), job("other", "saw", 1), job("last", "mill", 1)},
		Transport: &shop.Transport{
			Vehicles: []shop.Vehicle{{Name: "agv"}}, Locations: []string{"dock", "mill", "saw"}, Source: "dock",
			Loaded: shop.Matrix{{0, 2, 10}, {0, 0, 1}, {0, 1, 0}},
		},
	}
	instance.Jobs[1].Release = 50
	p := plantest.New(t, instance, shop.Floor{}, &shop.Schedule{
		Operations: []shop.ScheduledOperation{
			{Job: "first", Step: 1, Machine: "mill", Start: 2, End: 52},
			{Job: "other", Step: 1, Machine: "saw", Start: 60, End: 61},
			{Job: "last", Step: 1, Machine: "mill", Start: 62, End: 63},
		},
		Trips: []shop.Trip{
			{Job: "first", Step: 1, Vehicle: "agv", From: "dock", To: "mill", Start: 0, End: 2},
			{Job: "other", Step: 1, Vehicle: "agv", From: "dock", To: "saw", Start: 50, End: 60},
			{Job: "last", Step: 1, Vehicle: "agv", From: "dock", To: "mill", Start: 60, End: 62},
		},
	})
	var got []string
	for _, delay := range p.Timeline(p.Job("last")).Delays() {
		got = append(got, fmt.Sprint(delay.Time, " for ", delay.Cause))
	}
	if want := []string{`50 for machine "mill"`, `10 for vehicle "agv"`}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAnIdleMachineIsNotBlamedForALateStart(t *testing.T) {
	job := func(name string, duration shop.Time) shop.Job {
		return shop.Job{Name: name, Operations: []shop.Operation{{Machine: "mill", Duration: &duration}}}
	}
	for name, c := range map[string]struct {
		length, otherStart shop.Time
		costs              *shop.Costs
		want               []string
	}{
		"a gap that fits the work":       {20, 25, nil, []string{`30 for machine "mill"`, `25 for its turn while machine "mill" is idle`}},
		"a gap that is too short for it": {20, 10, nil, []string{`40 for machine "mill"`}},
		"more idle time than work":       {500, 450, nil, []string{`450 for its turn while machine "mill" is idle`, `30 for machine "mill"`}},
		"a price on inventory": {
			20, 450, &shop.Costs{Inventory: 0.01}, []string{"450 for a late start, which saves time in the plant", `30 for machine "mill"`},
		},
	} {
		instance, free := &shop.Instance{Machines: []shop.Machine{{Name: "mill"}}, Jobs: []shop.Job{job("a", c.length), job("b", 30)}}, c.otherStart+30
		p := plantest.New(t, instance, shop.Floor{Costs: c.costs}, &shop.Schedule{Operations: []shop.ScheduledOperation{
			{Job: "b", Step: 1, Machine: "mill", Start: c.otherStart, End: free},
			{Job: "a", Step: 1, Machine: "mill", Start: free, End: free + c.length},
		}})
		var got []string
		for _, delay := range p.Timeline(p.Job("a")).Delays() {
			got = append(got, fmt.Sprint(delay.Time, " for ", delay.Cause))
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}
