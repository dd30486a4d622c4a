package commands_test

import (
	"fmt"
	"math/rand/v2"

	"github.com/gamx-dev/gamx/solver/shop"
)

// shape makes a shop of some number of orders, with four steps for each. Each shape makes another
// part of a plan as large as it can be.
type shape struct {
	name string
	make func(g generator, orders int) *shop.Instance
}

var shapes = []shape{
	{"wide", generator.wide},
	{"crew", generator.crew},
	{"backlog", generator.backlog},
	{"long", generator.long},
	{"families", generator.families},
}

type generator struct{ *rand.Rand }

// wide has the most machines and vehicles, and so the most rows and sheets.
func (g generator) wide(orders int) *shop.Instance {
	in := g.shop(shop.MaxLocations-1, orders, 4)
	withShifts(in)
	withFleet(in, shop.MaxVehicles)
	return in
}

// crew has each step hold a person and a tool, so that it is listed three times.
func (g generator) crew(orders int) *shop.Instance {
	in := g.shop(150, orders, 4)
	withShifts(in)
	withFleet(in, 90)
	in.Resources = []shop.Resource{{Name: "crew", Count: new(int32(20)), Calendar: "shifts"}}
	for i := range 50 {
		in.Resources = append(in.Resources, shop.Resource{Name: fmt.Sprint("t", i)})
	}
	for _, job := range in.Jobs {
		for i := range job.Operations {
			job.Operations[i].Needs = []string{"crew", fmt.Sprint("t", g.IntN(50))}
		}
	}
	return in
}

// backlog has every order wait for one machine, through years of shifts.
func (g generator) backlog(orders int) *shop.Instance {
	in := g.shop(1, orders, 1)
	withShifts(in)
	g.withFamilies(in, 10)
	return in
}

// long has all its steps in one order.
func (g generator) long(orders int) *shop.Instance {
	in := g.shop(10, 1, 4*orders)
	withFleet(in, 3)
	return in
}

// families has the longest lists of setups, and so the largest file.
func (g generator) families(orders int) *shop.Instance {
	in := g.shop(8, orders, 4)
	g.withFamilies(in, min(200, orders/10))
	return in
}

func (g generator) shop(machines, orders, steps int) *shop.Instance {
	in := &shop.Instance{Clock: &shop.Clock{Start: "2027-03-22T06:00", TimeZone: "Europe/Warsaw"}}
	for i := range machines {
		in.Machines = append(in.Machines, shop.Machine{Name: fmt.Sprint("m", i)})
	}
	for i := range orders {
		job := shop.Job{Name: fmt.Sprint("j", i), Due: new(shop.Time(g.IntN(2 * orders)))}
		for range steps {
			job.Operations = append(job.Operations, shop.Operation{Machine: fmt.Sprint("m", g.IntN(machines)), Duration: new(shop.Time(10 + g.IntN(80)))})
		}
		in.Jobs = append(in.Jobs, job)
	}
	return in
}

func withShifts(in *shop.Instance) {
	days := []string{"Mon", "Tue", "Wed", "Thu", "Fri"}
	in.Calendars = []shop.Calendar{{Name: "shifts", Shifts: []shop.Shift{{Days: days, From: "06:00", To: "14:00"}, {Days: days, From: "14:30", To: "22:00"}}}}
	for i := range in.Machines {
		in.Machines[i].Calendar, in.Machines[i].Pausable = "shifts", true
	}
}

func withFleet(in *shop.Instance, vehicles int) {
	t := &shop.Transport{Locations: []string{"dock"}, Source: "dock", Sink: "dock"}
	for _, machine := range in.Machines {
		t.Locations = append(t.Locations, machine.Name)
	}
	for from := range t.Locations {
		row := make([]shop.Time, len(t.Locations))
		for to := range row {
			row[to] = shop.Time((max(from-to, to-from) + 9) / 10)
		}
		t.Loaded = append(t.Loaded, row)
	}
	for i := range vehicles {
		t.Vehicles = append(t.Vehicles, shop.Vehicle{Name: fmt.Sprint("v", i)})
	}
	in.Transport = t
}

func (g generator) withFamilies(in *shop.Instance, count int) {
	for i := range in.Jobs {
		in.Jobs[i].Family = fmt.Sprint("f", g.IntN(count))
	}
	for i := range in.Machines {
		for pair := range count * count {
			setup := shop.Setup{From: fmt.Sprint("f", pair/count), To: fmt.Sprint("f", pair%count), Duration: shop.Time(5 + g.IntN(55))}
			in.Machines[i].Setups = append(in.Machines[i].Setups, setup)
		}
	}
}
