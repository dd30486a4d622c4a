package shopgen

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// FloorParts is a set of things that a floor may have.
type FloorParts uint32

// The parts of a floor.
const (
	// Previous is an earlier schedule of the same shop.
	Previous FloorParts = 1 << iota
	// Frozen keeps the start of that schedule. A floor has this or Reports, never both.
	Frozen
	// Reports are drawn with no regard to any schedule.
	Reports
	Pins
	Costs

	// AllParts is every part.
	AllParts FloorParts = 1<<iota - 1
)

// Floor returns a random valid floor for a valid instance, with either objective and with each
// allowed part in about two floors of three. The schedule keeps to it, pins included, which shows
// that one can.
func Floor(seed int64, in *shop.Instance, allowed FloorParts) (shop.Floor, *shop.Schedule) {
	r := reporter{dice: newDice(seed), in: must(in.Resolve()), dates: must(in.Clock.Dates())}
	has := func(part FloorParts) bool { return !r.oneIn(3) && allowed&part != 0 }
	floor := shop.Floor{Objective: pick(r.dice, []shop.Objective{shop.Makespan, shop.TotalTardiness})}
	previous := Schedule(seed+1, in)
	frozen, reports := has(Frozen), has(Reports)
	if frozen && reports {
		frozen, reports = seed%2 == 0, seed%2 != 0
	}
	if has(Previous) || frozen {
		floor.Previous = previous
	}
	witness := previous
	if frozen {
		floor.FrozenUntil = shop.Time(r.IntN(int(pick(r.dice, previous.Operations).End) + 1))
		r.sometimesDated(r.dates, &floor.FrozenUntil, &floor.FrozenUntilAt)
	} else {
		if reports {
			floor.Progress = r.progress(floor.Previous != nil)
		}
		witness = scheduleOn(seed+2, in, floor)
	}
	if has(Pins) {
		floor.Pinned = r.pins(witness, floor.Progress)
	}
	if has(Costs) {
		price := func(prices ...float64) float64 { return pick(r.dice, append(prices, 0)) }
		floor.Costs = &shop.Costs{Change: price(1, 7, 2.5), Setup: price(1, 0.25), EmptyRun: price(2, 0.125), LateJob: price(5, 40)}
	}
	return floor, witness
}

type reporter struct {
	dice
	in    *shop.Instance
	dates *shop.Dates
	now   int
}

func (r *reporter) progress(hasPrevious bool) *shop.Progress {
	r.now = r.IntN(40)
	p := &shop.Progress{Now: shop.Time(r.now)}
	r.sometimesDated(r.dates, &p.Now, &p.NowAt)
	for _, job := range some(r.dice, r.in.Jobs, r.between(len(r.in.Jobs)/2, len(r.in.Jobs))) {
		p.Jobs = append(p.Jobs, r.job(job, hasPrevious))
	}
	for _, machine := range some(r.dice, r.in.Machines, r.IntN(len(r.in.Machines)+1)) {
		report := shop.MachineProgress{Name: machine.Name, Family: pick(r.dice, r.in.Jobs).Family}
		r.ready(&report.Ready, &report.ReadyAt)
		p.Machines = append(p.Machines, report)
	}
	if t := r.in.Transport; t != nil {
		for _, vehicle := range some(r.dice, t.Vehicles, r.IntN(len(t.Vehicles)+1)) {
			report := shop.VehicleProgress{Name: vehicle.Name, At: pick(r.dice, []string{"", pick(r.dice, t.Locations)})}
			r.ready(&report.Ready, &report.ReadyAt)
			p.Vehicles = append(p.Vehicles, report)
		}
	}
	return p
}

func (r *reporter) ready(ready *shop.Time, date *string) {
	if r.oneIn(3) {
		*ready = shop.Time(max(0, r.now+r.between(-4, 12)))
		r.sometimesDated(r.dates, ready, date)
	}
}

func (r *reporter) job(job shop.Job, hasPrevious bool) shop.JobProgress {
	steps := len(job.Operations)
	report := shop.JobProgress{Name: job.Name, Done: int32(min(r.IntN(steps+1), r.IntN(steps+1)))}
	next := report.Done + 1
	if int(report.Done) < steps && r.oneIn(2) {
		report.Running = &shop.Running{Machine: pick(r.dice, r.in.Machines).Name, Remaining: shop.Time(r.IntN(20)) / 2}
		if r.oneIn(2) {
			for _, resource := range some(r.dice, r.in.Resources, r.between(1, 2)) {
				report.Running.Resources = append(report.Running.Resources, resource.Name)
			}
		}
		next++
	}
	for step := next; int(step) <= steps; step++ {
		if r.oneIn(6) {
			report.Skipped = slices.Insert(report.Skipped, 0, step)
		}
	}
	unclear := report.Done > 0 && !hasPrevious && len(job.Operations[report.Done-1].Options) > 1
	if t := r.in.Transport; t != nil && (unclear || r.oneIn(3)) {
		report.At = pick(r.dice, t.Locations)
	}
	r.ready(&report.Ready, &report.ReadyAt)
	return report
}

func (r *reporter) pins(witness *shop.Schedule, progress *shop.Progress) (pins []shop.Pin) {
	for _, o := range some(r.dice, witness.Operations, r.between(1, 3)) {
		pin, kind := shop.Pin{Job: o.Job, Step: o.Step}, r.IntN(3)
		if kind != 0 {
			pin.Machine = o.Machine
		}
		if kind != 1 {
			if pin.Start = new(o.Start); r.now > 0 && r.oneIn(6) {
				*pin.Start = shop.Time(r.IntN(r.now))
			}
			r.sometimesDated(r.dates, pin.Start, &pin.StartAt)
		}
		pins = append(pins, pin)
	}
	for _, report := range cmp.Or(progress, &shop.Progress{}).Jobs {
		if report.Done > 0 && r.oneIn(4) {
			pins = append(pins, shop.Pin{Job: report.Name, Step: report.Done, Start: new(shop.Time(r.now + 1))})
		}
	}
	return pins
}
