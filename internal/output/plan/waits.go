package plan

import (
	"cmp"
	"slices"
	"sort"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Timeline divides the time from the plan's start to the job's completion, without gaps, among its
// work and what it waits for. An order has that of its last lot. Where steps overlap, the time is the later one's.
func (p *Plan) Timeline(job *Job) Path {
	job = job.LastLot()
	timeline := p.untilReleased(job, nil)
	reached, part := job.ready()
	if part != nil {
		timeline = append(timeline, Activity{Cause: Cause{Kind: Parts, Part: part}, Start: job.Released(), End: reached})
	}
	for _, task := range job.Tasks {
		if task.Start < reached {
			first := sort.Search(len(timeline), func(i int) bool { return timeline[i].End > task.Start })
			shared := timeline[first:]
			timeline = append(timeline[:first], slices.Concat(shared.within(p.Now, task.Start), task.course(), shared.within(task.leaves(), reached))...)
		} else {
			obstacles := p.obstacles(task, reached)
			if task.Resource.Kind == Vehicle && task.next != nil {
				// An earlier trip would gain nothing while the next step could not start anyway.
				obstacles = slices.Concat(task.unclaimed(reached), task.next.unavailable(reached), obstacles)
			}
			timeline = append(timeline, slices.Concat(p.waits(task, reached, obstacles), task.course())...)
		}
		reached = max(reached, task.leaves())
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

// course is the task's work with its pauses, and then its step's own wait.
func (t *Task) course() Path {
	if t.Wait == 0 {
		return t.Work().Pieces()
	}
	return append(t.Work().Pieces(), Activity{Cause: Cause{Kind: Wait}, Start: t.End, End: t.leaves(), Task: t})
}

// waits says why a task did not start at each moment from since on. It goes back from the start,
// because closed time and short gaps belong to what follows them: a weekend in a machine's queue is a
// wait for that machine, and an hour that is too short for the work is a wait for the closure.
func (p *Plan) waits(t *Task, since shop.Time, obstacles []obstacle) (waits Path) {
	idle := Cause{Kind: Slack}
	if t.step().MaxWait != nil {
		idle.Kind = Held
	} else if p.Costs != nil && p.Costs.Inventory > 0 {
		idle.Kind = Deferred
	}
	cause, lasts := idle, shop.Time(0)
	// A vehicle's queue does not account for the closed time of the machine that it goes to.
	var queued, queuedAtMachine bool
	for end := t.Start; end > since; {
		start, found := since, false
		for _, obstacle := range obstacles {
			if obstacle.Kind == Frozen && queued || obstacle.Kind == Closed && (queuedAtMachine || queued && obstacle.Resource.Kind == Vehicle) {
				continue
			}
			window := obstacle.windows.lastBefore(end)
			if found = window.End >= end; found {
				cause, start, lasts = obstacle.Cause, max(start, window.Start), Between(window.Start, end)
				break
			}
			start = max(start, window.End)
		}
		var unused Windows
		if !found {
			unused = t.unusedTime(cause, lasts, start, end)
		}
		if unused != nil {
			start = unused[len(unused)-1].End
		}
		if last := len(waits) - 1; last >= 0 && waits[last].Cause == cause {
			waits[last].Start = start
		} else if start < end {
			waits = append(waits, Activity{Cause: cause, Start: start, End: end, Task: t})
		}
		switch end = start; {
		case unused != nil && idle.Kind == Slack:
			cause, queued, queuedAtMachine = Cause{Kind: Turn, Resource: cause.Resource}, false, false
		case unused != nil || cause.Kind == Changeover || cause.Kind == EmptyRun:
			cause, queued, queuedAtMachine = idle, false, false
		case cause.Kind == Busy || cause.Kind == Blocked || cause.Kind == Place:
			queued, queuedAtMachine = true, cause.Resource.Kind != Vehicle
		}
	}
	slices.Reverse(waits)
	return waits
}

// unusedTime returns the open time of a stretch without obstacles, if it is too long to be laid on the cause that follows
// it and lasts so long: the task would have fitted, or the resource is idle for longer than it is then busy.
func (t *Task) unusedTime(following Cause, lasts, start, end shop.Time) Windows {
	if following.Kind != Busy && following.Kind != Closed && following.Kind != Downtime {
		return nil
	}
	if t.Resource.Kind == Vehicle && following.Resource.Kind != Vehicle && t.next != nil {
		t = t.next
	}
	enough := Sum(t.Work().Duration(), t.prepared().preparation().Duration())
	if following.Kind == Busy {
		enough = min(enough, lasts)
	}
	if Between(start, end) < enough {
		return nil
	}
	if open := downDuring(t.uses(), start, end).Gaps(start, end); open.Length() >= enough {
		return open
	}
	return nil
}

// Needed are the kinds of activity that a job would have if it were alone, and never had to wait.
var Needed = []Kind{Operation, Setup, Trip, Handling, Wait}

// Delay is all the time that one cause takes.
type Delay struct {
	Cause
	Time shop.Time
}

// Delays sums up what is neither work, a step's own wait nor the time before the release, the longest first.
func (p Path) Delays() (delays []Delay) {
	place := map[Cause]int{}
	for _, a := range p {
		if slices.Contains(Needed, a.Kind) || a.Kind == Release {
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
	case Changeover:
		return "the changeover of " + name
	case Blocked:
		return "the blocked " + name
	case Place:
		return "a place at " + name
	case Load:
		return "its load on " + name
	case Charge:
		return name + " to charge"
	case Plug:
		return "its vehicle's turn at " + name
	case Turn:
		return "its turn while " + name + " is idle"
	case Deferred:
		return "a late start, which saves time in the plant"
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
		return "its next step to be free within its maxWait"
	}
	return "nothing that forces it"
}
