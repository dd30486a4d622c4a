package past

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model/calendar"
	"github.com/gamx-dev/gamx/solver/internal/model/stock"
	"github.com/gamx-dev/gamx/solver/shop"
)

// frozen keeps the entries that have begun before until, and follows them through the instance.
// It reports only the first contradiction of a job or of a downtime, since the rest follow from it.
func frozen(s Shop, previous *shop.Schedule, until shop.Time) (*Past, error) {
	f := &freezer{Shop: s, past: empty(s, until), setups: map[int32]map[[2]string]shop.Time{}}
	if previous == nil || until == 0 {
		return f.past, nil
	}
	for i := range s.Resources {
		f.free = append(f.free, stock.Of(s.Resources[i].Units()*shop.Whole))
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
	// free is what the entries so far leave of each resource.
	free []stock.Profile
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
	for _, h := range f.holds(e) {
		p.Holds[h.Resource] = append(p.Holds[h.Resource], h)
		f.free[h.Resource].Add(h.Start.Millis(), h.End.Millis(), -int(h.Amount))
	}
}

// holds returns what an entry holds, in stretches that do not overlap. Of one that is ahead that is only its changeover: the search keeps the rest free.
func (f *freezer) holds(e *Entry) (holds []Hold) {
	for _, d := range f.demands(e) {
		r, setUp := f.Names.Resources[d.Resource], e.Start
		if d.Setter {
			setUp = f.setUp(e)
			holds = append(holds, Hold{r, e.Begin, e.Start, shop.Whole})
		}
		if e.Start < f.past.Now {
			holds = append(holds, Hold{r, e.Start, setUp, max(d.Amount, shop.Whole)}, Hold{r, setUp, e.End, d.Amount})
		}
	}
	return slices.DeleteFunc(holds, func(h Hold) bool { return h.End <= h.Start || h.Amount == 0 })
}

// setUp returns when an operation's setup ends.
func (f *freezer) setUp(e *Entry) shop.Time {
	way, _ := e.Option(&f.Jobs[e.Job])
	if !f.Machines[e.Worker].Pausable {
		return min(e.End, sum(e.Start, way.Setup))
	}
	return min(e.End, shop.FromMillis(f.hours(e, true).After(e.Start.Millis(), way.Setup.Millis(), new(int32))))
}

// hours returns the calendar of an operation's setup, or else of its changeover.
func (f *freezer) hours(e *Entry, setup bool) calendar.Calendar {
	working, open := f.Holders(f.demands(e))
	if setup {
		open = append(working, open...)
	}
	return f.Hours.Get(f.Hours.Working(e.Worker, open))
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
		return f.hours(e, false).Before(e.Start.Millis(), e.Lead.Millis(), new(int32))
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
		return f.Roads.Empty(nil, at, e.From)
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

// loaded is for any vehicle, since frozen entries rule out factors.
func (f *freezer) loaded(job *shop.Job, from, to string) shop.Time {
	return f.Roads.Trip(job, nil, from, to)
}
