package output_test

import (
	"testing"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/output/plan/plantest"
	"github.com/gamx-dev/gamx/solver/shop"
)

// twoLots returns an order of two lots and a second order, with a setter, a shared operator, a fixture,
// an overlap and an oven, small enough to work out on paper. The setter is away from 5 to 15.
func twoLots() (*shop.Instance, *shop.Schedule) {
	instance := &shop.Instance{
		Clock: &shop.Clock{Start: "2027-03-22T06:00"},
		Machines: []shop.Machine{
			{Name: "lathe", Pausable: true, Setup: 10, SetupNeeds: []string{"setter"}, Needs: []string{"operator"}, Amounts: shop.Amounts{"operator": 0.5}},
			{Name: "mill", Setup: 5, SetupNeeds: []string{"setter"}},
			{Name: "deburr"},
			{Name: "oven", Capacity: new(25.0)},
		},
		Resources: []shop.Resource{{Name: "setter", Downtime: []shop.Window{{Start: 5, End: 15}}}, {Name: "operator"}, {Name: "pallet"}},
		Jobs: []shop.Job{
			{Name: "shaft", Quantity: new(20.0), LotSize: new(10.0), Due: new(shop.Time(100)), Operations: []shop.Operation{
				{Machine: "lathe", PerUnit: new(2.0), TransferSize: new(5.0), Labels: shop.Labels{"id": "turn"}},
				{Machine: "deburr", PerUnit: new(2.0), Labels: shop.Labels{"id": "deburr"}},
				{Machine: "oven", Duration: new(shop.Time(30)), Labels: shop.Labels{"id": "harden"}},
			}},
			{Name: "plate", Holds: []shop.Hold{{Name: "pallet"}}, Operations: []shop.Operation{{Machine: "mill", Duration: new(shop.Time(10))}}},
			{Name: "ring", Holds: []shop.Hold{{Name: "pallet"}}, Operations: []shop.Operation{{Machine: "deburr", Duration: new(shop.Time(5))}}},
		},
	}
	return instance, &shop.Schedule{Operations: []shop.ScheduledOperation{
		{Job: "shaft/1", Step: 1, Machine: "lathe", Start: 0, End: 40},
		{Job: "shaft/1", Step: 2, Machine: "deburr", Start: 30, End: 50},
		{Job: "shaft/2", Step: 1, Machine: "lathe", Start: 40, End: 70},
		{Job: "shaft/2", Step: 2, Machine: "deburr", Start: 60, End: 80},
		{Job: "shaft/1", Step: 3, Machine: "oven", Start: 80, End: 110},
		{Job: "shaft/2", Step: 3, Machine: "oven", Start: 80, End: 110},
		{Job: "plate", Step: 1, Machine: "mill", Start: 20, End: 35},
		{Job: "ring", Step: 1, Machine: "deburr", Start: 50, End: 55},
	}}
}

// oneVehicle returns three jobs and one vehicle that has to charge, at a machine with one input place and no output place.
func oneVehicle() (*shop.Instance, *shop.Schedule) {
	job := func(name string) shop.Job {
		return shop.Job{Name: name, Operations: []shop.Operation{{Machine: "mill", Duration: new(shop.Time(10))}}}
	}
	instance := &shop.Instance{
		Clock:    &shop.Clock{Start: "2027-03-22T06:00"},
		Machines: []shop.Machine{{Name: "mill", Buffer: &shop.Buffer{In: new(int32(1)), Out: new(int32(0))}}},
		Jobs:     []shop.Job{job("a"), job("b"), job("c")},
		Transport: &shop.Transport{
			Vehicles:  []shop.Vehicle{{Name: "agv", Battery: &shop.Battery{RunTime: 30, ChargeTime: 10}}},
			Locations: []string{"store", "mill", "dock"}, Source: "store", Sink: "store",
			Loaded:   shop.Matrix{{0, 2, 1}, {2, 0, 2}, {1, 2, 0}},
			Chargers: []shop.Charger{{Location: "dock"}}, Handling: []shop.Handling{{Location: "store", Load: 1}},
		},
	}
	in := func(job string, start shop.Time) shop.Trip {
		return shop.Trip{Job: job, Step: 1, Vehicle: "agv", From: "store", To: "mill", Start: start, End: start + 3}
	}
	out := func(job string, start shop.Time) shop.Trip {
		return shop.Trip{Job: job, Step: 2, Vehicle: "agv", From: "mill", To: "store", Start: start, End: start + 2}
	}
	return instance, &shop.Schedule{
		Operations: []shop.ScheduledOperation{
			{Job: "a", Step: 1, Machine: "mill", Start: 3, End: 13},
			{Job: "b", Step: 1, Machine: "mill", Start: 17, End: 27},
			{Job: "c", Step: 1, Machine: "mill", Start: 27, End: 37},
		},
		Trips:   []shop.Trip{in("a", 0), in("b", 5), out("a", 17), in("c", 19), out("b", 27), out("c", 37)},
		Charges: []shop.Charge{{Vehicle: "agv", At: "dock", Start: 10, End: 15}},
	}
}

// planOf returns the plan of [twoLots] or [oneVehicle].
func planOf(t testing.TB, example func() (*shop.Instance, *shop.Schedule), floor shop.Floor) *plan.Plan {
	t.Helper()
	instance, schedule := example()
	return plantest.New(t, instance, floor, schedule)
}
