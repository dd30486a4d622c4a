package shop

import (
	"cmp"
	"slices"
)

// factory is a resolved instance at the present time, laid out for checking a schedule.
type factory struct {
	index
	in       *Instance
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
	f := &factory{index: v.index, in: v.out, dates: v.dates, progress: progress, now: progress.Now}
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

// needsClosed is when any of the resources is down. It passes over unknown ones.
func (f *factory) needsClosed(needs []string) closure {
	closed := closure{pauses: &f.pauses}
	for _, name := range needs[:min(len(needs), MaxNeeds)] {
		if i, known := f.resources[name]; known {
			closed = closed.and(f.resourceClosed[i])
		}
	}
	return closed
}

func (f *factory) resumeRunning() {
	f.reports, f.running, f.lastRunning = map[string]JobProgress{}, map[stepKey]*entry{}, map[int]*entry{}
	ready := map[string]Time{}
	for _, machine := range f.progress.Machines {
		ready[machine.Name] = machine.Ready
	}
	for _, report := range f.progress.Jobs {
		f.reports[report.Name] = report
		running := report.Running
		if running == nil {
			continue
		}
		machine, free := f.machines[running.Machine], max(f.now, report.Ready, ready[running.Machine])
		if before := f.lastRunning[machine]; before != nil {
			free = max(free, before.end)
		}
		start, end := f.machineClosed[machine].and(f.needsClosed(running.Resources)).resume(free.Millis(), running.Remaining.Millis())
		e := &entry{
			entryKey:  entryKey{stepKey: stepKey{report.Name, report.Done + 1}},
			placement: placement{resource: running.Machine, start: FromMillis(start), end: FromMillis(end), held: quoteAll(running.Resources)},
			needs:     running.Resources, dates: f.dates,
		}
		if f.running[e.stepKey] = e; !f.in.Machines[machine].Unlimited {
			f.lastRunning[machine] = e
		}
	}
}

// settled reports whether a step is done or skipped.
func (f *factory) settled(key stepKey) bool {
	return key.step >= 1 && f.reports[key.job].settles(key.step)
}

// timeline is what is planned for one machine or vehicle, in order.
type timeline struct {
	entries             []*entry
	closed              closure
	pausable, unlimited bool
	// ready is when the floor reports it free, and running the step that it has to finish first.
	ready   Time
	running *entry
	// last is the family that a machine is set up for, or the place where a vehicle is.
	last string
}

// leadsIn reports whether the entry's setup or empty run begins at the given time or later.
func (t *timeline) leadsIn(e *entry, from Time) bool {
	if !t.pausable || e.leadIn == 0 {
		return e.begin() >= from.Millis()
	}
	_, end := t.closed.resume(from.Millis(), e.leadIn)
	return end <= e.start.Millis()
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
		slices.SortStableFunc(line.entries, func(a, b *entry) int { return cmp.Compare(a.start, b.start) })
	}
	for i, line := range machines {
		f.addSetups(f.in.Machines[i].Setups, line)
	}
	for _, line := range vehicles {
		for _, trip := range line.entries {
			trip.leadIn, line.last = f.travel(f.in.Transport.emptyTimes(), line.last, trip.from).Millis(), trip.to
		}
	}
	return all
}

func (f *factory) isRunning(e *entry) bool { return !e.trip && f.running[e.stepKey] != nil }

func (f *factory) machineTimelines() []*timeline {
	lines := make([]*timeline, len(f.in.Machines))
	for i, machine := range f.in.Machines {
		lines[i] = &timeline{closed: f.machineClosed[i], pausable: machine.Pausable, unlimited: machine.Unlimited}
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
		lines[i] = &timeline{closed: closed, last: cmp.Or(f.in.Transport.Vehicles[i].Start, f.in.Transport.Source)}
	}
	for _, report := range f.progress.Vehicles {
		line := lines[f.vehicles[report.Name]]
		line.ready, line.last = report.Ready, cmp.Or(report.At, line.last)
	}
	return lines
}

func (f *factory) addSetups(setups []Setup, line *timeline) {
	if len(setups) == 0 {
		return
	}
	durations := make(map[changeover]Time, len(setups))
	for _, setup := range setups {
		durations[changeover{setup.From, setup.To}] = setup.Duration
	}
	for _, operation := range line.entries {
		family := f.family(operation.stepKey)
		operation.leadIn, line.last = durations[changeover{line.last, family}].Millis(), family
	}
}

func (f *factory) family(key stepKey) string {
	if i, known := f.jobs[key.job]; known {
		return f.in.Jobs[i].FamilyOf(key.step)
	}
	return ""
}
