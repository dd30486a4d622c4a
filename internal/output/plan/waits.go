package plan

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Timeline divides the time from the plan's start to the job's completion, without gaps, among its
// work and what it waits for.
func (p *Plan) Timeline(job *Job) Path {
	timeline := p.untilReleased(job, nil)
	if ready, part := job.ready(); part != nil {
		timeline = append(timeline, Activity{Cause: Cause{Kind: Parts, Part: part}, Start: job.Released(), End: ready})
	}
	for i, task := range job.Tasks {
		obstacles := p.obstacles(task)
		if task.Resource.Kind == Vehicle && i+1 < len(job.Tasks) {
			// An earlier trip would gain nothing while the next step could not start anyway.
			obstacles = slices.Concat(job.Tasks[i+1].unavailable(task.Ready()), obstacles)
		}
		timeline = append(timeline, slices.Concat(task.waits(task.Ready(), obstacles), task.Work().Pieces(), task.ownWait())...)
	}
	return timeline
}

func (p *Plan) untilReleased(job *Job, task *Task) Path {
	cause := Cause{Kind: Release}
	if job.Released() == job.free {
		cause.Kind = NotReady
	}
	if job.Released() > p.Now {
		return Path{{Cause: cause, Start: p.Now, End: job.Released(), Task: task}}
	}
	return nil
}

func (t *Task) ownWait() Path {
	if t.Wait == 0 {
		return nil
	}
	return Path{{Cause: Cause{Kind: Wait}, Start: t.End, End: t.leaves(), Task: t}}
}

// waits says why a task did not start at each moment from since on. It goes back from the start,
// because idle and closed time belong to what follows them: a weekend in a machine's queue is a
// wait for that machine, and an hour that is too short for the work is a wait for the closure.
func (t *Task) waits(since shop.Time, obstacles []obstacle) (waits Path) {
	idle := Cause{Kind: Slack}
	if t.Resource.buffered {
		idle = Cause{Kind: Held, Resource: t.Resource}
	} else if t.mustGoOn {
		idle.Kind = Held
	}
	cause := idle
	// A vehicle's queue does not account for the closed time of the machine that it goes to.
	var queued, queuedAtMachine bool
	for end := t.Start; end > since; {
		start := since
		for _, obstacle := range obstacles {
			if obstacle.Kind == Frozen && queued || obstacle.Kind == Closed && (queuedAtMachine || queued && obstacle.Resource.Kind == Vehicle) {
				continue
			}
			window := obstacle.windows.lastBefore(end)
			if window.End >= end {
				cause, start = obstacle.Cause, max(start, window.Start)
				break
			}
			start = max(start, window.End)
		}
		if last := len(waits) - 1; last >= 0 && waits[last].Cause == cause {
			waits[last].Start = start
		} else {
			waits = append(waits, Activity{Cause: cause, Start: start, End: end, Task: t})
		}
		if end = start; cause.Kind == Busy {
			queued, queuedAtMachine = true, cause.Resource.Kind != Vehicle
		} else if cause.Kind == Setup || cause.Kind == EmptyRun {
			cause, queued, queuedAtMachine = idle, false, false
		}
	}
	slices.Reverse(waits)
	return waits
}

// obstacle is when one cause keeps a task from starting.
type obstacle struct {
	Cause
	windows Windows
}

// obstacles lists them by rank, since several may hold at once.
func (p *Plan) obstacles(task *Task) (all []obstacle) {
	if task.Begin < task.Start {
		preparation := task.preparation()
		all = append(all, obstacle{Cause{Kind: preparation.Kind, Resource: task.Resource}, preparation.Pauses.Gaps(preparation.Start, preparation.End)})
	}
	if task.Pin != nil && task.Pin.Start != nil {
		all = append(all, obstacle{Cause{Kind: Pinned}, Windows{{0, task.Start}}})
	}
	if task.Begin == p.FrozenUntil {
		all = append(all, obstacle{Cause{Kind: Frozen}, Windows{{0, p.FrozenUntil}}})
	}
	all = append(all, task.unavailable(task.Ready())...)
	all = append(all, obstacle{Cause{Kind: Frozen}, Windows{{0, p.FrozenUntil}}})
	return all
}

// unavailable lists when, from since on, the task's machine, vehicle or needs could not take it.
func (t *Task) unavailable(since shop.Time) (all []obstacle) {
	if !t.occupies() {
		return nil
	}
	all = append(all, obstacle{Cause{Kind: Busy, Resource: t.Resource}, t.Resource.full.Within(since, t.Begin)})
	if last := t.afterOnSame; last != nil && last.Running() {
		all = append(all, obstacle{Cause{Kind: Busy, Resource: t.Resource}, Windows{{0, last.End}}})
	}
	for _, need := range t.Needs {
		if !t.Running() {
			all = append(all, obstacle{Cause{Kind: Busy, Resource: need}, need.full})
		}
	}
	all = append(all, obstacle{Cause{Kind: NotReady, Resource: t.Resource}, Windows{{0, t.Resource.Ready}}})
	for _, resource := range t.uses() {
		all = append(all, obstacle{Cause{Kind: Downtime, Resource: resource}, resource.Downtime})
		all = append(all, obstacle{Cause{Kind: Closed, Resource: resource}, resource.Closed})
	}
	return all
}

// closureAt returns the downtime or closed time that holds just before a moment.
func (t *Task) closureAt(moment shop.Time) Cause {
	for _, resource := range t.uses() {
		if resource.Downtime.lastBefore(moment).End >= moment {
			return Cause{Kind: Downtime, Resource: resource}
		}
		if resource.Closed.lastBefore(moment).End >= moment {
			return Cause{Kind: Closed, Resource: resource}
		}
	}
	return Cause{Kind: Slack}
}

// Delay is all the time that one cause takes.
type Delay struct {
	Cause
	Time shop.Time
}

// Delays sums up what is neither work, a step's own wait nor the time before the release, the longest first.
func (p Path) Delays() (delays []Delay) {
	place := map[Cause]int{}
	for _, a := range p {
		if a.Kind == Operation || a.Kind == Trip || a.Kind == Wait || a.Kind == Release {
			continue
		}
		if _, known := place[a.Cause]; !known {
			place[a.Cause], delays = len(delays), append(delays, Delay{Cause: a.Cause})
		}
		delay := &delays[place[a.Cause]]
		delay.Time = Sum(delay.Time, a.Duration())
	}
	slices.SortStableFunc(delays, func(a, b Delay) int { return cmp.Compare(b.Time, a.Time) })
	return delays
}

// String completes "waits for".
func (c Cause) String() string {
	name := ""
	if c.Resource != nil {
		name = string(c.Resource.Kind) + ` "` + c.Resource.Name + `"`
	}
	switch c.Kind {
	case Busy:
		return name
	case Setup:
		return "the setup of " + name
	case EmptyRun:
		return name + " to come"
	case Closed:
		return "the next shift of " + name
	case Downtime:
		return "the downtime of " + name
	case NotReady:
		return cmp.Or(name, "the job") + " to be ready"
	case Parts:
		return `part "` + c.Part.Name + `"`
	case Release:
		return "its release"
	case Frozen:
		return "the end of the frozen time"
	case Pinned:
		return "its pinned start"
	case Held:
		if name != "" {
			return "room at " + name + " or at its next step"
		}
		return "its next step to be free within its maxWait"
	}
	return "nothing that forces it"
}
