package shop

import (
	"cmp"
	"slices"
)

// factory is a resolved instance at the present time, laid out for checking a schedule.
type factory struct {
	index
	in       *Instance
	roads    Roads
	dates    *Dates
	progress *Progress
	now      Time
	reports  map[string]JobProgress
	// running holds the entry that each running step must have.
	running map[stepKey]*entry
	// lastRunning is, by machine, the running step that ends last.
	lastRunning map[int]*entry

	// horizon is how far the closures know the calendars.
	horizon                                      Time
	machineClosed, vehicleClosed, resourceClosed []closure
	pauses                                       int
}

// newFactory follows the calendars as far as the given entries reach.
func newFactory(v *validator, progress *Progress, lists ...[]entry) *factory {
	progress = cmp.Or(progress, &Progress{})
	f := &factory{index: v.index, in: v.out, roads: v.roads, dates: v.dates, progress: progress, now: progress.Now}
	for _, entries := range lists {
		for i := range entries {
			if e := &entries[i]; e.timed() {
				f.horizon = max(f.horizon, FromMillis(max(e.start, e.end).Millis()+1))
			}
		}
	}
	calendars := map[string][]Window{"": nil}
	closed := func(calendar string, downtime []Window) closure {
		if _, known := calendars[calendar]; !known {
			calendars[calendar] = f.in.Calendars[f.calendars[calendar]].closed(f.dates, f.horizon, f.in.CalendarEnd())
		}
		return closure{lists: [][]Window{outermost(downtime), calendars[calendar]}, pauses: &f.pauses}
	}
	for _, machine := range f.in.Machines {
		f.machineClosed = append(f.machineClosed, closed(machine.Calendar, machine.Downtime))
	}
	for _, resource := range f.in.Resources {
		f.resourceClosed = append(f.resourceClosed, closed(resource.Calendar, resource.Downtime))
	}
	for _, vehicle := range cmp.Or(f.in.Transport, &Transport{}).Vehicles {
		f.vehicleClosed = append(f.vehicleClosed, closed(vehicle.Calendar, vehicle.Downtime))
	}
	f.resumeRunning()
	return f
}

// closed is when the machine or any of the resources is down. It passes over unknown ones.
func (f *factory) closed(machine string, resources []string) closure {
	closed := closure{pauses: &f.pauses}
	if i, known := f.machines[machine]; known {
		closed = f.machineClosed[i]
	}
	for _, name := range resources {
		if i, known := f.resources[name]; known {
			closed = closed.and(f.resourceClosed[i])
		}
	}
	return closed
}

// demands returns what an operation holds, if the instance has its step and its machine.
func (f *factory) demands(e *entry) []Demand {
	job, knownJob := f.jobs[e.job]
	machine, knownMachine := f.machines[e.resource]
	if e.trip || !knownJob || !knownMachine || e.step < 1 || int(e.step) > len(f.in.Jobs[job].Operations) {
		return nil
	}
	return f.in.Machines[machine].Demands(&f.in.Jobs[job].Operations[e.step-1], e.needs)
}

func (f *factory) resumeRunning() {
	f.reports, f.running, f.lastRunning = map[string]JobProgress{}, map[stepKey]*entry{}, map[int]*entry{}
	ready := map[string]Time{}
	for _, machine := range f.progress.Machines {
		ready[machine.Name] = machine.Ready
	}
	for _, report := range f.progress.Jobs {
		f.reports[report.Name] = report
		for i, running := range report.UnderWay() {
			f.resume(stepKey{report.Name, report.Done + 1 + int32(i)}, running, max(f.now, report.Ready, ready[running.Machine]))
		}
	}
}

// resume lets a running step go on from a time, behind those that run on its machine already unless that is an oven.
func (f *factory) resume(key stepKey, running Running, free Time) {
	machine := f.machines[running.Machine]
	before := f.lastRunning[machine]
	if before != nil && f.in.Machines[machine].Capacity == nil {
		free = max(free, before.end)
	}
	e := &entry{entryKey: entryKey{stepKey: key}, placement: placement{resource: running.Machine, held: quoteAll(running.Resources)}, needs: running.Resources, dates: f.dates}
	e.demands = f.demands(e)
	start, end := f.closed(e.resource, working(e.demands)).resume(free.Millis(), running.Remaining.Millis())
	e.start, e.end, f.running[key] = FromMillis(start), FromMillis(end), e
	if !f.in.Machines[machine].Unlimited && (before == nil || e.end >= before.end) {
		f.lastRunning[machine] = e
	}
}

// settled reports whether a step is done or skipped.
func (f *factory) settled(key stepKey) bool {
	return key.step >= 1 && f.reports[key.job].settles(key.step)
}

// timeline is what is planned for one machine or vehicle, in order.
type timeline struct {
	entries []*entry
	closed  closure
	// One of machine and vehicle is nil.
	machine *Machine
	vehicle *Vehicle
	// ready is when the floor reports it free, and running the step that it has to finish first.
	ready   Time
	running *entry
	// last is the family that a machine is set up for, or the place where a vehicle is.
	last string
}

// joins reports whether the entry at a position is in one load with the one before it.
func (t *timeline) joins(i int) bool {
	return i > 0 && t.machine != nil && t.machine.Capacity != nil && t.entries[i-1].start == t.entries[i].start
}

// timelines sorts entries onto the machines and vehicles, and sets their lead-ins. It leaves out
// those that are running, take no time or name no known resource.
func (f *factory) timelines(entries []entry) []*timeline {
	machines, vehicles := f.machineTimelines(), f.vehicleTimelines()
	for i := range entries {
		e, lines, defined := &entries[i], machines, f.machines
		if e.trip {
			lines, defined = vehicles, f.vehicles
		}
		if r, known := defined[e.resource]; known && e.takesTime() && !f.isRunning(e) {
			lines[r].entries = append(lines[r].entries, e)
		}
	}
	all := slices.Concat(machines, vehicles)
	for _, line := range all {
		slices.SortStableFunc(line.entries, func(a, b *entry) int {
			if a.start != b.start {
				return cmp.Compare(a.start, b.start)
			}
			return f.jobs[a.job] - f.jobs[b.job]
		})
	}
	for _, line := range machines {
		f.addChangeovers(line)
	}
	for _, line := range vehicles {
		for _, e := range line.entries {
			e.leadIn, line.last = f.roads.Empty(line.vehicle, line.last, e.from).Millis(), e.to
			e.begin = e.start.Millis() - e.leadIn
		}
	}
	return all
}

func (f *factory) isRunning(e *entry) bool { return !e.trip && f.running[e.stepKey] != nil }

func (f *factory) machineTimelines() []*timeline {
	lines := make([]*timeline, len(f.in.Machines))
	for i := range f.in.Machines {
		lines[i] = &timeline{closed: f.machineClosed[i], machine: &f.in.Machines[i]}
	}
	for _, report := range f.progress.Machines {
		line := lines[f.machines[report.Name]]
		line.ready, line.last = report.Ready, report.Family
	}
	for i, e := range f.lastRunning {
		lines[i].running, lines[i].last = e, f.family(e.stepKey)
	}
	return lines
}

func (f *factory) vehicleTimelines() []*timeline {
	lines := make([]*timeline, len(f.vehicleClosed))
	for i, closed := range f.vehicleClosed {
		vehicle := &f.in.Transport.Vehicles[i]
		lines[i] = &timeline{closed: closed, vehicle: vehicle, last: cmp.Or(vehicle.Start, f.in.Transport.Source)}
	}
	for _, report := range f.progress.Vehicles {
		line := lines[f.vehicles[report.Name]]
		line.ready, line.last = report.Ready, cmp.Or(report.At, line.last)
	}
	return lines
}

func (f *factory) addChangeovers(line *timeline) {
	durations := make(map[changeover]Time, len(line.machine.Setups))
	for _, setup := range line.machine.Setups {
		durations[changeover{setup.From, setup.To}] = setup.Duration
	}
	for i, e := range line.entries {
		if family := f.family(e.stepKey); !line.joins(i) {
			e.leadIn, line.last = durations[changeover{line.last, family}].Millis(), family
		}
		if e.begin = e.start.Millis() - e.leadIn; line.machine.Pausable && e.leadIn > 0 {
			e.begin = f.closed(e.resource, setters(f.demands(e))).before(e.start.Millis(), e.leadIn)
		}
	}
}

func (f *factory) family(key stepKey) string {
	if i, known := f.jobs[key.job]; known {
		return f.in.Jobs[i].FamilyOf(key.step)
	}
	return ""
}
