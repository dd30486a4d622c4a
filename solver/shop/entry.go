package shop

import (
	"cmp"
	"fmt"
	"slices"
)

const (
	schedulePath = "status.schedule"
	previousPath = "spec.initialSchedule"
)

// entryKey identifies an entry across schedules.
type entryKey struct {
	stepKey
	trip bool
}

// placement is all that a schedule says about an entry.
type placement struct {
	// resource is a machine or a vehicle. Only a trip has from and to.
	resource, from, to string
	start, end         Time
}

// entry is an operation or a trip, so that the rules which they share are written once.
type entry struct {
	entryKey
	placement
	// position is the entry's place in its list.
	position int
	// leadIn is the length of its setup or empty run, in thousandths. [index.timelines] sets it.
	leadIn int64
}

// entries lists the operations and then the trips. A nil schedule has none.
func (s *Schedule) entries() []entry {
	if s == nil {
		return nil
	}
	entries := make([]entry, 0, len(s.Operations)+len(s.Trips))
	for i, o := range s.Operations {
		entries = append(entries, entry{
			entryKey:  entryKey{stepKey{o.Job, o.Step}, false},
			placement: placement{resource: o.Machine, start: o.Start, end: o.End},
			position:  i,
		})
	}
	for i, t := range s.Trips {
		entries = append(entries, entry{
			entryKey:  entryKey{stepKey{t.Job, t.Step}, true},
			placement: placement{t.Vehicle, t.From, t.To, t.Start, t.End},
			position:  i,
		})
	}
	return entries
}

// byKey finds the first entry of each key.
func byKey(entries []entry) map[entryKey]*entry {
	found := make(map[entryKey]*entry, len(entries))
	for i := len(entries) - 1; i >= 0; i-- {
		found[entries[i].entryKey] = &entries[i]
	}
	return found
}

func (e *entry) path(schedule string) string {
	if e.trip {
		return item(schedule+".trips", e.position)
	}
	return item(schedule+".operations", e.position)
}

// timed reports whether the entry's times are fit for arithmetic.
func (e *entry) timed() bool {
	return numberFault(float64(e.start), MaxTime) == "" && numberFault(float64(e.end), MaxTime) == ""
}

// begin is when the entry's setup or empty run starts, in thousandths.
func (e *entry) begin() int64 { return e.start.Millis() - e.leadIn }

func (e *entry) leadInName() string {
	if e.trip {
		return "empty run"
	}
	return "setup"
}

func (k entryKey) String() string {
	if k.trip {
		return fmt.Sprintf("the trip of job %s to step %d", quote(k.job), k.step)
	}
	return fmt.Sprintf("step %d of job %s", k.step, quote(k.job))
}

func (p placement) String() string {
	return fmt.Sprintf("on %s from %s to %s", quote(p.resource), p.start, p.end)
}

func (e *entry) String() string { return fmt.Sprintf("%s (%s)", e.entryKey, e.placement) }

// timeline is what one machine or vehicle does, in order.
type timeline struct {
	entries  []*entry
	downtime []Window
}

// timelines sorts entries onto the machines and vehicles of a valid instance, and sets their
// lead-ins. It leaves out those that take no time or name no known resource.
func (x index) timelines(in *Instance, entries []entry) []timeline {
	lines := make([]timeline, len(in.Machines)+len(x.vehicles))
	machines, vehicles := lines[:len(in.Machines)], lines[len(in.Machines):]
	for i := range entries {
		e, resources, defined := &entries[i], machines, x.machines
		if e.trip {
			resources, defined = vehicles, x.vehicles
		}
		if r, known := defined[e.resource]; known && e.timed() && e.end > e.start {
			resources[r].entries = append(resources[r].entries, e)
		}
	}
	for _, line := range lines {
		slices.SortStableFunc(line.entries, func(a, b *entry) int { return cmp.Compare(a.start, b.start) })
	}
	for i := range machines {
		machines[i].downtime = in.Machines[i].Downtime
		x.addSetups(in, in.Machines[i].Setups, machines[i].entries)
	}
	for i := range vehicles {
		t := in.Transport
		vehicles[i].downtime = t.Vehicles[i].Downtime
		at := cmp.Or(t.Vehicles[i].Start, t.Source)
		for _, trip := range vehicles[i].entries {
			trip.leadIn, at = x.travel(t.emptyTimes(), at, trip.from).Millis(), trip.to
		}
	}
	return lines
}

func (x index) addSetups(in *Instance, setups []Setup, operations []*entry) {
	if len(setups) == 0 {
		return
	}
	durations := make(map[changeover]Time, len(setups))
	for _, setup := range setups {
		durations[changeover{setup.From, setup.To}] = setup.Duration
	}
	last := ""
	for _, operation := range operations {
		family := ""
		if job, known := x.jobs[operation.job]; known {
			family = in.Jobs[job].Family
		}
		operation.leadIn, last = durations[changeover{last, family}].Millis(), family
	}
}
