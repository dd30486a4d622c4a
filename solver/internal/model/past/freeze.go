package past

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model/calendar"
	"github.com/gamx-dev/gamx/solver/shop"
)

// frozen keeps the entries that have begun before until, and follows them through the instance.
// It reports only the first contradiction of a job or of a downtime, since the rest follow from it.
func frozen(s Shop, previous *shop.Schedule, until shop.Time) (*Past, error) {
	f := &freezer{Shop: s, past: empty(s, until), setups: map[int32]map[[2]string]shop.Time{}}
	if previous == nil || until == 0 {
		return f.past, nil
	}
	f.past.Entries = f.begun(s.Entries(previous))
	conflict := f.past.NewConflict(s)
	jobs, downtimes := map[string]bool{}, map[downtime]bool{}
	for _, e := range f.past.Entries {
		if c := f.check(e); c != nil {
			if conflict.Thaw = min(conflict.Thaw, e.Begin); !jobs[e.JobName] && !downtimes[c.downtime] {
				conflict.Add(e, c.cause, c.remedy)
			}
			jobs[e.JobName], downtimes[c.downtime] = true, c.downtime != downtime{}
		}
		f.advance(e)
	}
	return f.past, conflict.OrNil()
}

type freezer struct {
	Shop
	past   *Past
	setups map[int32]map[[2]string]shop.Time
}

// begun returns the entries that are frozen, with their leads.
func (f *freezer) begun(entries []*Entry) []*Entry {
	until, lastOn := f.past.Now, map[int32]*Entry{}
	for _, e := range entries {
		if e.Begin = e.Start; e.queued {
			e.onPrior, lastOn[e.Worker] = lastOn[e.Worker], e
			e.Lead = f.lead(e.onPrior, e)
			e.Begin = shop.FromMillis(max(0, f.begin(e)))
		}
		// A lead that the instance has lengthened cannot have begun before its machine or vehicle was free.
		e.frozen = e.Start < until || e.Begin < until && (e.onPrior == nil || e.onPrior.End < until)
	}
	return slices.DeleteFunc(entries, func(e *Entry) bool { return !e.frozen })
}

// advance takes an entry's job, its machine or vehicle and its resources to its end.
func (f *freezer) advance(e *Entry) {
	p := f.past
	if e.Job != None {
		if e.Start >= p.Now {
			e.Before, e.Approach = p.Jobs[e.Job], f.needsApproach(e)
			p.Ahead = append(p.Ahead, e)
		}
		job := Job{Done: int(e.Step) - 1, Delivered: e.Trip, Ready: e.End, Place: e.To, Begun: true}
		if steps := f.Jobs[e.Job].Operations; !e.Trip {
			if job.Done++; e.Step >= 1 && int(e.Step) <= len(steps) {
				job.Ready = sum(e.End, steps[e.Step-1].Wait)
			}
		}
		p.Jobs[e.Job] = job
	}
	if e.queued {
		p.occupy(f.Shop, e)
	}
	if e.Start < p.Now && e.End > e.Start {
		p.hold(f.Shop, e)
	}
}

// needsApproach reports whether an entry's job is not there yet, and has time to come.
func (f *freezer) needsApproach(e *Entry) bool {
	state := f.past.Jobs[e.Job]
	if e.Start < f.past.Now {
		return false
	}
	return int(e.Step) > state.Done+1 || !e.Trip && !state.Delivered && f.loaded(&f.Jobs[e.Job], state.Place, e.On) > 0
}

// begin returns when an entry's setup or empty run starts, in thousandths.
func (f *freezer) begin(e *Entry) int64 {
	if !e.Trip && f.Machines[e.Worker].Pausable {
		return f.ownHours(e).Before(e.Start.Millis(), e.Lead.Millis(), new(int32))
	}
	return e.Start.Millis() - e.Lead.Millis()
}

func (f *freezer) ownHours(e *Entry) calendar.Calendar {
	if e.Trip {
		return f.Hours.Get(f.Hours.Vehicles[int(e.Worker)-len(f.Machines)])
	}
	return f.Hours.Get(f.Hours.Machines[e.Worker])
}

// lead returns the setup or the empty run between two entries of a machine or a vehicle. Prior may be nil.
func (f *freezer) lead(prior, e *Entry) shop.Time {
	if t := f.Transport; e.Trip {
		at := cmp.Or(t.Vehicles[int(e.Worker)-len(f.Machines)].Start, t.Source)
		if prior != nil {
			at = prior.To
		}
		return f.travel(EmptyTimes(t), at, e.From)
	}
	if prior == nil || prior.Job == None || e.Job == None {
		return 0
	}
	if f.setups[e.Worker] == nil {
		f.setups[e.Worker] = map[[2]string]shop.Time{}
		for _, setup := range f.Machines[e.Worker].Setups {
			f.setups[e.Worker][[2]string{setup.From, setup.To}] = setup.Duration
		}
	}
	return f.setups[e.Worker][[2]string{f.Jobs[prior.Job].FamilyOf(prior.Step), f.Jobs[e.Job].FamilyOf(e.Step)}]
}

// EmptyTimes returns the travel times without a job.
func EmptyTimes(t *shop.Transport) shop.Matrix {
	if len(t.Empty) > 0 {
		return t.Empty
	}
	return t.Loaded
}

func (f *freezer) travel(times shop.Matrix, from, to string) shop.Time {
	row, column := f.Names.Places.Find(from), f.Names.Places.Find(to)
	if row == None || column == None {
		return 0
	}
	return times[row][column]
}

func (f *freezer) loaded(job *shop.Job, from, to string) shop.Time {
	switch {
	case f.Transport == nil:
		return 0
	case len(job.Loaded) > 0:
		return f.travel(job.Loaded, from, to)
	}
	return f.travel(f.Transport.Loaded, from, to)
}
