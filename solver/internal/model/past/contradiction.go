package past

import (
	"fmt"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model/calendar"
	"github.com/gamx-dev/gamx/solver/shop"
)

// contradiction is why an entry cannot stay, and the edit that would let it.
type contradiction struct {
	cause, remedy string
	// downtime is what is in the way, if that is the cause.
	downtime downtime
}

type downtime struct {
	of string
	calendar.Stretch
}

func contradict(remedy, format string, args ...any) *contradiction {
	return &contradiction{cause: fmt.Sprintf(format, args...), remedy: remedy}
}

// check holds an entry against the instance and the entries before it. It changes nothing.
func (f *freezer) check(e *Entry) *contradiction {
	if e.Job == None {
		return contradict("put the job back", "the job is no longer in the instance")
	}
	if e.Worker == None {
		return contradict("put it back and give it downtime instead", "%q is no longer in the instance", e.On)
	}
	job, state := &f.Jobs[e.Job], f.past.Jobs[e.Job]
	switch step := int(e.Step); {
	case step <= state.Done || step == state.Done+1 && e.Trip && state.Delivered:
		return contradict("", "it is listed twice or out of order")
	case step > state.Done+1 && e.Start < f.past.Now:
		return contradict("", "step %d is not done before it", state.Done+1)
	case e.Start < state.Ready && state.Begun && !state.Delivered && job.Operations[min(state.Done, len(job.Operations))-1].Wait > 0:
		return contradict("restore the wait", "the job waits until %s after step %d", f.When(state.Ready), state.Done)
	case e.Start < state.Ready && state.Begun:
		return contradict("", "the job's entry before it ends at %s", f.When(state.Ready))
	case e.Start < state.Ready:
		return contradict("restore the job's release", "the job is not ready until %s", f.When(state.Ready))
	}
	if c := f.checkParts(e, job, state); c != nil {
		return c
	}
	if f.needsApproach(e) {
		if c := f.checkApproach(e, job, state); c != nil {
			return c
		}
		state = Job{Done: int(e.Step) - 1, Place: e.Place()}
	}
	check := f.checkOperation
	if e.Trip {
		check = f.checkTrip
	}
	if c := check(e, job, state); c != nil || e.End == e.Start {
		return c
	}
	for _, check := range []func(*Entry) *contradiction{f.checkTurn, f.checkDowntime, f.checkResources} {
		if c := check(e); c != nil {
			return c
		}
	}
	return nil
}

// checkParts makes sure that the jobs which a job comes after were complete when it began.
func (f *freezer) checkParts(e *Entry, job *shop.Job, state Job) *contradiction {
	if state.Begun || e.Start >= f.past.Now {
		return nil
	}
	for _, first := range f.Names.Orders.FindAll(job.After) {
		for i, part := range f.Lots(int(first)) {
			if !f.completeBy(first+int32(i), e.Start) {
				return contradict("take that job out of its after", "it comes after job %q, which is not complete by then", part.Name)
			}
		}
	}
	return nil
}

// completeBy goes by all frozen entries, since one of length 0 may be listed after others that start with it.
func (f *freezer) completeBy(j int32, at shop.Time) bool {
	job, state := &f.Jobs[j], f.past.Jobs[j]
	if state.Done < len(job.Operations) {
		for _, e := range f.past.Entries {
			if e.Job == j && !e.Trip && int(e.Step) == len(job.Operations) {
				state = Job{Done: int(e.Step), Ready: sum(e.End, job.Operations[e.Step-1].Wait), Place: e.On}
			}
		}
	}
	return state.Done >= len(job.Operations) && state.Ready <= at && (f.Transport == nil || f.loaded(job, state.Place, f.Transport.Sink) == 0)
}

// checkApproach makes sure that the step before a trip can still end where the trip begins.
func (f *freezer) checkApproach(e *Entry, job *shop.Job, state Job) *contradiction {
	deliveredElsewhere := state.Delivered && int(e.Step) == state.Done+2 && state.Place != e.From
	if e.Trip && (!mayUse(job, e.Step-1, e.From) || deliveredElsewhere) {
		return contradict("restore the job's route", "the job does not leave from %q", e.From)
	}
	return nil
}

func (f *freezer) checkOperation(e *Entry, job *shop.Job, state Job) *contradiction {
	const remedy = "restore the step"
	option, ok := e.Option(job)
	length := e.End.Millis() - e.Start.Millis()
	if f.Machines[e.Worker].Pausable && option.Length() > 0 {
		length = f.hours(e, true).Available(e.Start.Millis(), f.setUp(e).Millis()) + f.Working(e).Available(f.setUp(e).Millis(), e.End.Millis())
	}
	switch {
	case int(e.Step) > len(job.Operations):
		return contradict(remedy, "the job no longer has that step")
	case !mayUse(job, e.Step, e.On):
		return contradict(remedy, "the step can no longer run on that machine")
	case !ok:
		return contradict(remedy, "the step now needs other resources than %q", e.Needs)
	case option.Length().Millis() != length && f.Machines[e.Worker].Pausable:
		return contradict("restore the duration and the open hours, or report the floor in spec.progress instead",
			"the step takes %s and has %s of open time there", option.Length(), shop.FromMillis(length))
	case option.Length().Millis() != length:
		return contradict("restore the duration", "the step now takes %s", option.Length())
	case state.Delivered && state.Place != e.On:
		return contradict("", "the job was delivered to %q", state.Place)
	case f.loaded(job, state.Place, e.On) > 0:
		return contradict("restore the travel time", "the job needs a trip from %q first, and the previous schedule has none", state.Place)
	}
	return nil
}

func (f *freezer) checkTrip(e *Entry, job *shop.Job, state Job) *contradiction {
	arrives := mayUse(job, e.Step, e.To)
	if int(e.Step) == len(job.Operations)+1 {
		arrives = e.To != "" && e.To == f.Transport.Sink
	}
	length := f.loaded(job, e.From, e.To)
	switch {
	case e.From != state.Place:
		return contradict("restore the job's route", "the job does not leave from %q", e.From)
	case !arrives:
		return contradict("restore the job's route", "the job no longer goes to %q", e.To)
	case length == 0 || length.Millis() != e.End.Millis()-e.Start.Millis():
		return contradict("restore the travel time", "the trip now takes %s", length)
	case len(job.Vehicles) > 0 && !slices.Contains(job.Vehicles, e.On):
		return contradict("allow that vehicle again", "the job may no longer ride %q", e.On)
	}
	return nil
}

func mayUse(job *shop.Job, step int32, machine string) bool {
	return step >= 1 && int(step) <= len(job.Operations) &&
		slices.ContainsFunc(job.Operations[step-1].Alternatives(), func(o shop.Option) bool { return o.Machine == machine })
}

// checkTurn makes sure that the machine or vehicle is free in time.
func (f *freezer) checkTurn(e *Entry) *contradiction {
	free := shop.Time(0)
	if last := f.past.Workers[e.Worker].Last; last != nil {
		free = last.End
	}
	if !e.queued || f.begin(e) >= free.Millis() {
		return nil
	}
	remedy := "restore the setup"
	if e.Trip {
		remedy = "restore the vehicle's start and the empty travel time"
	}
	return contradict(remedy, "%q is free only from %s and then needs %s to get ready", e.On, f.When(free), e.Lead)
}

func (f *freezer) checkDowntime(e *Entry) *contradiction {
	start, end := e.Start.Millis(), e.End.Millis()
	// within returns what the calendar has in the way of a stretch of the entry.
	within := func(hours calendar.Calendar, from, end int64) (calendar.Stretch, bool) {
		spans := []calendar.Stretch{{Start: from, End: end}}
		if !e.Trip && f.Machines[e.Worker].Pausable {
			spans = []calendar.Stretch{{Start: start, End: min(end, start+1)}, {Start: max(start, end-1), End: end}}
		}
		for _, span := range spans {
			if hours.Available(span.Start, span.End) < span.End-span.Start {
				all := hours.Downtime()
				return all[slices.IndexFunc(all, func(down calendar.Stretch) bool { return down.End > span.Start })], true
			}
		}
		return calendar.Stretch{}, false
	}
	if down, found := within(f.ownHours(e), e.Begin.Millis(), end); found {
		return f.inTheWay(downtime{e.On, down}, func(other *Entry) bool { return other.Worker == e.Worker })
	}
	for _, d := range f.demands(e) {
		from, until := start, end
		if d.Setter {
			from = e.Begin.Millis()
		}
		if d.Amount == 0 {
			until = f.setUp(e).Millis()
		}
		if down, found := within(f.Hours.Get(f.Hours.Resources[f.Names.Resources[d.Resource]]), from, until); found {
			return f.inTheWay(downtime{d.Resource, down}, func(other *Entry) bool {
				return slices.ContainsFunc(f.demands(other), func(held shop.Demand) bool { return held.Resource == d.Resource })
			})
		}
	}
	return nil
}

// inTheWay advises the end of the last frozen entry that the downtime would meet.
func (f *freezer) inTheWay(down downtime, uses func(*Entry) bool) *contradiction {
	var clear shop.Time
	for _, e := range f.past.Entries {
		if uses(e) && e.End > e.Start && e.Begin.Millis() < down.End {
			clear = max(clear, e.End)
		}
	}
	c := contradict(fmt.Sprintf("start that downtime at %s or later", f.When(clear)),
		"%q is down from %s to %s", down.of, f.When(shop.FromMillis(down.Start)), f.When(shop.FromMillis(down.End)))
	c.downtime = down
	return c
}

func (f *freezer) checkResources(e *Entry) *contradiction {
	for _, h := range f.holds(e) {
		if f.free[h.Resource].Short(h.Start.Millis(), h.End.Millis(), int(h.Amount)) >= 0 {
			return contradict("restore the resource's count", "no unit of %q is free then", f.Resources[h.Resource].Name)
		}
	}
	return nil
}
