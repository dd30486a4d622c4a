package model

import (
	"fmt"
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

func contradict(remedy, format string, args ...any) *contradiction {
	return &contradiction{cause: fmt.Sprintf(format, args...), remedy: remedy}
}

// replay follows the frozen entries through the instance. It reports only the first
// contradiction of a job or of a downtime, since the rest follow from it.
func (f *freezer) replay() error {
	conflict := &Conflict{Thaw: f.until, until: f.until}
	jobs, windows := map[string]bool{}, map[*shop.Window]bool{}
	for _, e := range f.entries {
		if c := f.checkEntry(e); c != nil {
			c.entry, c.begin = e, f.begin(e)
			conflict.Thaw = min(conflict.Thaw, c.begin)
			if !jobs[e.jobName] && !windows[c.window] {
				conflict.found = append(conflict.found, c)
			}
			jobs[e.jobName], windows[c.window] = true, c.window != nil
		}
		f.advance(e)
	}
	return conflict.orNil()
}

// advance takes an entry's job and resource to its end.
func (f *freezer) advance(e *entry) {
	if e.job != None {
		if f.needsApproach(e) {
			f.approaches = append(f.approaches, approach{from: f.jobs[e.job], to: e, begin: f.begin(e)})
		}
		f.jobs[e.job] = jobState{done: int(e.step), delivered: e.trip, ready: e.end, place: e.to}
		if e.trip {
			f.jobs[e.job].done--
		}
	}
	if e.occupies() {
		f.lastOn[e.resource] = e
	}
}

// needsApproach reports whether an entry's job is not there yet, and has time to come.
func (f *freezer) needsApproach(e *entry) bool {
	state := f.jobs[e.job]
	if e.start < f.until {
		return false
	}
	return int(e.step) > state.done+1 || !e.trip && !state.delivered && f.loaded(&f.instance.Jobs[e.job], state.place, e.on) > 0
}

func (f *freezer) checkEntry(e *entry) *contradiction {
	if e.job == None {
		return contradict("put the job back", "the job is no longer in the instance")
	}
	if e.resource == None {
		return contradict("put it back and give it downtime instead", "%q is no longer in the instance", e.on)
	}
	job, state := &f.instance.Jobs[e.job], f.jobs[e.job]
	switch step := int(e.step); {
	case step <= state.done || step == state.done+1 && e.trip && state.delivered:
		return contradict("", "it is listed twice or out of order")
	case step > state.done+1 && e.start < f.until:
		return contradict("", "step %d is not done before it", state.done+1)
	case e.start < state.ready && (state.done > 0 || state.delivered):
		return contradict("", "the job's entry before it ends at %s", state.ready)
	case e.start < state.ready:
		return contradict("restore the job's release", "the job is not ready until %s", state.ready)
	}
	if f.needsApproach(e) {
		if c := f.checkApproach(e, job, state); c != nil {
			return c
		}
		state = jobState{done: int(e.step) - 1, place: e.place()}
	}
	check := f.checkOperation
	if e.trip {
		check = f.checkTrip
	}
	if c := check(e, job, state); c != nil || !e.occupies() {
		return c
	}
	return f.checkResource(e)
}

// checkApproach makes sure that the step before a trip can still end where the trip begins.
func (f *freezer) checkApproach(e *entry, job *shop.Job, state jobState) *contradiction {
	_, leaves := optionOn(job, e.step-1, e.from)
	deliveredElsewhere := state.delivered && int(e.step) == state.done+2 && state.place != e.from
	if e.trip && (!leaves || deliveredElsewhere) {
		return contradict("restore the job's route", "the job does not leave from %q", e.from)
	}
	return nil
}

func (f *freezer) checkOperation(e *entry, job *shop.Job, state jobState) *contradiction {
	const remedy = "restore the step"
	option, ok := optionOn(job, e.step, e.on)
	switch {
	case int(e.step) > len(job.Operations):
		return contradict(remedy, "the job no longer has that step")
	case !ok:
		return contradict(remedy, "the step can no longer run on that machine")
	case option.Duration.Millis() != e.end.Millis()-e.start.Millis():
		return contradict("restore the duration", "the step now takes %s", option.Duration)
	case state.delivered && state.place != e.on:
		return contradict("", "the job was delivered to %q", state.place)
	case f.loaded(job, state.place, e.on) > 0:
		return contradict("restore the travel time", "the job needs a trip from %q first, and the previous schedule has none", state.place)
	}
	return nil
}

func (f *freezer) checkTrip(e *entry, job *shop.Job, state jobState) *contradiction {
	_, arrives := optionOn(job, e.step, e.to)
	if int(e.step) == len(job.Operations)+1 {
		arrives = e.to != "" && e.to == f.instance.Transport.Sink
	}
	length := f.loaded(job, e.from, e.to)
	switch {
	case e.from != state.place:
		return contradict("restore the job's route", "the job does not leave from %q", e.from)
	case !arrives:
		return contradict("restore the job's route", "the job no longer goes to %q", e.to)
	case length == 0 || length.Millis() != e.end.Millis()-e.start.Millis():
		return contradict("restore the travel time", "the trip now takes %s", length)
	case len(job.Vehicles) > 0 && !slices.Contains(job.Vehicles, e.on):
		return contradict("allow that vehicle again", "the job may no longer ride %q", e.on)
	}
	return nil
}

func optionOn(job *shop.Job, step int32, machine string) (shop.Option, bool) {
	if step >= 1 && int(step) <= len(job.Operations) {
		for _, option := range job.Operations[step-1].Alternatives() {
			if option.Machine == machine {
				return option, true
			}
		}
	}
	return shop.Option{}, false
}

func (f *freezer) checkResource(e *entry) *contradiction {
	prior := f.lastOn[e.resource]
	lead := f.lead(prior, e)
	begin, free := e.start.Millis()-lead.Millis(), shop.Time(0)
	if prior != nil {
		free = prior.end
	}
	if begin < free.Millis() {
		remedy := "restore the setup"
		if e.trip {
			remedy = "restore the vehicle's start and the empty travel time"
		}
		return contradict(remedy, "%q is free only from %s and then needs %s to get ready", e.on, free, lead)
	}
	downtime := f.downtime(e)
	if len(downtime) == 0 {
		return nil
	}
	if f.calendars[e.resource] == nil {
		f.calendars[e.resource] = newCalendar(downtime, shop.Time.Millis)
	}
	if f.calendars[e.resource].Earliest(begin, e.end.Millis()-begin, new(int32)) == begin {
		return nil
	}
	down := &downtime[slices.IndexFunc(downtime, func(w shop.Window) bool { return w.Start < e.end && w.End.Millis() > begin })]
	c := contradict(fmt.Sprintf("start that downtime at %s or later", f.clearFrom(e.resource, down)), "%q is down from %s to %s", e.on, down.Start, down.End)
	c.window = down
	return c
}

// clearFrom returns the end of a resource's last frozen entry that a downtime is in the way of.
func (f *freezer) clearFrom(resource int32, down *shop.Window) (end shop.Time) {
	for _, e := range f.entries {
		if e.resource == resource && e.occupies() && f.begin(e) < down.End {
			end = max(end, e.end)
		}
	}
	return end
}

func (f *freezer) downtime(e *entry) []shop.Window {
	if e.trip {
		return f.vehicle(e).Downtime
	}
	return f.instance.Machines[e.resource].Downtime
}
