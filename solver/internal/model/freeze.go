package model

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// entry is an operation or a trip of the previous schedule.
type entry struct {
	trip bool
	// job and resource are None where the instance no longer has them.
	job, resource     int32
	jobName, on       string
	step              int32
	from, to          string
	start, end        shop.Time
	jobPrior, onPrior *entry
	frozen            bool
}

// place returns where the job has to be at the entry's start.
func (e *entry) place() string {
	if e.trip {
		return e.from
	}
	return e.on
}

// frozenPart is what stays of the previous schedule, and where it leaves jobs and resources.
type frozenPart struct {
	until   shop.Time
	entries []*entry
	jobs    []jobState
	lastOn  map[int32]*entry
	// approaches are in the order of their entries' starts.
	approaches []approach
}

// approach is the steps that a job has yet to take before a frozen entry. There can be any only
// if the entry is frozen by its setup or empty run, so each resource has one at most.
type approach struct {
	from jobState
	to   *entry
	// begin is when the entry's setup or empty run starts.
	begin shop.Time
}

type jobState struct {
	// done counts the frozen operations, and delivered says that the trip after them is frozen.
	done      int
	delivered bool
	ready     shop.Time
	place     string
}

func freeze(instance *shop.Instance, n names, previous *shop.Schedule, until shop.Time, holding bool) (*frozenPart, error) {
	f := &freezer{instance: instance, names: n, setups: map[int32]map[[2]string]shop.Time{}, calendars: map[int32]Calendar{}}
	f.until, f.lastOn = until, map[int32]*entry{}
	for _, job := range instance.Jobs {
		state := jobState{ready: job.Release}
		if instance.Transport != nil {
			state.place = instance.Transport.Source
		}
		f.jobs = append(f.jobs, state)
	}
	if previous == nil || until == 0 {
		return &f.frozenPart, nil
	}
	entries := readEntries(previous, n)
	for _, e := range entries {
		e.frozen = e.start < until || f.leadHasBegun(e)
	}
	if holding {
		freezePriors(entries)
	}
	f.entries = slices.DeleteFunc(entries, func(e *entry) bool { return !e.frozen })
	return &f.frozenPart, f.replay()
}

// freezePriors freezes all that a frozen entry waits for.
func freezePriors(entries []*entry) {
	for _, e := range slices.Backward(entries) {
		for _, prior := range []*entry{e.jobPrior, e.onPrior} {
			if e.frozen && prior != nil && prior.job != None {
				prior.frozen = true
			}
		}
	}
}

// readEntries returns the entries in the order in which they happen.
func readEntries(previous *shop.Schedule, n names) []*entry {
	entries := make([]*entry, 0, len(previous.Trips)+len(previous.Operations))
	for _, t := range previous.Trips {
		entries = append(entries, &entry{
			trip: true, job: find(n.jobs, t.Job), resource: find(n.vehicles, t.Vehicle),
			jobName: t.Job, on: t.Vehicle, step: t.Step, from: t.From, to: t.To, start: t.Start, end: t.End,
		})
	}
	for _, o := range previous.Operations {
		entries = append(entries, &entry{
			job: find(n.jobs, o.Job), resource: find(n.machines, o.Machine),
			jobName: o.Job, on: o.Machine, step: o.Step, to: o.Machine, start: o.Start, end: o.End,
		})
	}
	slices.SortStableFunc(entries, func(a, b *entry) int {
		return cmp.Or(cmp.Compare(a.start, b.start), cmp.Compare(a.step, b.step))
	})
	lastOf, lastOn := map[string]*entry{}, map[int32]*entry{}
	for _, e := range entries {
		e.jobPrior, lastOf[e.jobName] = lastOf[e.jobName], e
		if e.occupies() {
			e.onPrior, lastOn[e.resource] = lastOn[e.resource], e
		}
	}
	return entries
}

func (e *entry) occupies() bool { return e.resource != None && e.end > e.start }

type freezer struct {
	frozenPart
	instance  *shop.Instance
	names     names
	setups    map[int32]map[[2]string]shop.Time
	calendars map[int32]Calendar
}

func (f *freezer) leadHasBegun(e *entry) bool {
	// A lead that the instance has lengthened cannot have begun before its resource was free.
	if e.onPrior != nil && e.onPrior.end >= f.until {
		return false
	}
	return e.occupies() && e.start.Millis()-f.lead(e.onPrior, e).Millis() < f.until.Millis()
}

// begin returns when an entry's setup or empty run starts.
func (f *freezer) begin(e *entry) shop.Time {
	if !e.occupies() {
		return e.start
	}
	return shop.FromMillis(max(0, e.start.Millis()-f.lead(e.onPrior, e).Millis()))
}

// lead returns the setup or the empty run between two entries of a resource. Prior may be nil.
func (f *freezer) lead(prior, e *entry) shop.Time {
	if e.trip {
		t := f.instance.Transport
		at := cmp.Or(f.vehicle(e).Start, t.Source)
		if prior != nil {
			at = prior.to
		}
		return f.travel(emptyTimes(t), at, e.from)
	}
	if prior == nil || prior.job == None || e.job == None {
		return 0
	}
	if f.setups[e.resource] == nil {
		f.setups[e.resource] = map[[2]string]shop.Time{}
		for _, setup := range f.instance.Machines[e.resource].Setups {
			f.setups[e.resource][[2]string{setup.From, setup.To}] = setup.Duration
		}
	}
	return f.setups[e.resource][[2]string{f.instance.Jobs[prior.job].Family, f.instance.Jobs[e.job].Family}]
}

func (f *freezer) vehicle(e *entry) *shop.Vehicle {
	return &f.instance.Transport.Vehicles[int(e.resource)-len(f.instance.Machines)]
}

func (f *freezer) travel(times shop.Matrix, from, to string) shop.Time {
	row, column := find(f.names.places, from), find(f.names.places, to)
	if row == None || column == None {
		return 0
	}
	return times[row][column]
}

func (f *freezer) loaded(job *shop.Job, from, to string) shop.Time {
	switch {
	case f.instance.Transport == nil:
		return 0
	case len(job.Loaded) > 0:
		return f.travel(job.Loaded, from, to)
	}
	return f.travel(f.instance.Transport.Loaded, from, to)
}
