// Package plantest holds the plans that the tests of every kind of output share.
package plantest

import (
	"testing"

	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Hostile lists names that would do harm, or break a format, if they were not kept as text.
var Hostile = []string{
	`<script>alert(1)</script>`,
	`"><img src=x onerror=alert(1)>`,
	`</title></text></svg>]]>&amp;`,
	`=1+1`,
	`@SUM(A1)`,
	"-2;=3+4",
	"\x1b[2J\x1b]0;title\a",
	"two\r\nlines\u009b\u202e\x00\uffff",
	`{{.}} %s '_x0041_'`,
	"旋盤 Fräse 🔧",
}

// Cell returns two jobs with every kind of activity, small enough to work out on paper.
func Cell() (*shop.Instance, *shop.Schedule) {
	step := func(machine string, duration shop.Time) shop.Operation {
		return shop.Operation{Machine: machine, Duration: &duration}
	}
	instance := &shop.Instance{
		Machines: []shop.Machine{
			{Name: "saw"},
			{
				Name:     "mill",
				Downtime: []shop.Window{{Start: 21, End: 24}, {Start: 20, End: 22}, {Start: 90, End: 99}},
				Setups:   []shop.Setup{{From: "steel", To: "brass", Duration: 5}},
			},
			{Name: "lathe"},
		},
		Jobs: []shop.Job{
			{Name: "gear", Family: "steel", Release: 1, Due: new(shop.Time(30)), Operations: []shop.Operation{step("saw", 6), step("mill", 4)}},
			{Name: "shaft", Family: "brass", Due: new(shop.Time(25)), Weight: new(2.0), Operations: []shop.Operation{step("mill", 7.5)}},
		},
		Transport: &shop.Transport{
			Vehicles:  []shop.Vehicle{{Name: "agv"}},
			Locations: []string{"dock", "saw", "mill"},
			Loaded:    shop.Matrix{{0, 2, 4}, {2, 0, 3}, {4, 3, 0}},
			Empty:     shop.Matrix{{0, 1, 2}, {1, 0, 1.5}, {2, 1.5, 0}},
			Source:    "dock",
		},
	}
	return instance, &shop.Schedule{
		Operations: []shop.ScheduledOperation{
			{Job: "shaft", Step: 1, Machine: "mill", Start: 29, End: 36.5},
			{Job: "gear", Step: 2, Machine: "mill", Start: 12, End: 16},
			{Job: "gear", Step: 1, Machine: "saw", Start: 3, End: 9},
		},
		Trips: []shop.Trip{
			{Job: "gear", Step: 2, Vehicle: "agv", From: "saw", To: "mill", Start: 9, End: 12},
			{Job: "gear", Step: 1, Vehicle: "agv", From: "dock", To: "saw", Start: 1, End: 3},
			{Job: "shaft", Step: 1, Vehicle: "agv", From: "dock", To: "mill", Start: 14, End: 18},
		},
	}
}

// CellPlan is the plan of [Cell].
func CellPlan(t testing.TB, floor shop.Floor, run plan.Run) *plan.Plan {
	t.Helper()
	instance, schedule := Cell()
	p := New(t, instance, floor, schedule)
	p.SetRun(run)
	return p
}

// New fails the test if the schedule is not feasible.
func New(t testing.TB, instance *shop.Instance, floor shop.Floor, schedule *shop.Schedule) *plan.Plan {
	t.Helper()
	p, err := plan.New(instance, floor, schedule)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// Random returns some plan of the instance.
func Random(t testing.TB, instance *shop.Instance, run plan.Run) *plan.Plan {
	t.Helper()
	p := New(t, instance, shop.Floor{}, shopgen.Schedule(1, instance))
	p.SetRun(run)
	return p
}

// Awkward returns some plan of a small shop with any features.
func Awkward(t testing.TB, seed int64) *plan.Plan {
	t.Helper()
	return Random(t, shopgen.Awkward(seed, shopgen.Size{Jobs: 5, Steps: 4, Machines: 4, Vehicles: 3}, shopgen.All), plan.Run{})
}

// HostilePlan has a late job, a family, a label, a machine and a vehicle by each [Hostile] name.
func HostilePlan(t testing.TB) *plan.Plan {
	t.Helper()
	in := &shop.Instance{Transport: &shop.Transport{Locations: Hostile}}
	for i, name := range Hostile {
		next := Hostile[(i+1)%len(Hostile)]
		in.Machines = append(in.Machines, shop.Machine{Name: next, Setups: []shop.Setup{{From: next, To: name, Duration: 1}}})
		in.Jobs = append(in.Jobs, shop.Job{
			Name: name, Family: name, Due: new(shop.Time(1)), Vehicles: []string{name}, Labels: shop.Labels{name: next, "product": name, "id": next},
			Operations: []shop.Operation{
				{Machine: name, Duration: new(shop.Time(9)), Labels: shop.Labels{name: next, "step": name, "operation": next, "id": name}},
				{Machine: next, Duration: new(shop.Time(9))},
			},
		})
		row := make([]shop.Time, len(Hostile))
		row[(i+1)%len(row)] = 2
		in.Transport.Loaded = append(in.Transport.Loaded, row)
		in.Transport.Vehicles = append(in.Transport.Vehicles, shop.Vehicle{Name: name})
	}
	return Random(t, in, plan.Run{Name: Hostile[0] + Hostile[6]})
}
