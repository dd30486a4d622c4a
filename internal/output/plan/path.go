package plan

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Path is a chain of activities from the plan's start, without gaps or pauses.
type Path []Activity

// within cuts the path to a stretch.
func (p Path) within(start, end shop.Time) (cut Path) {
	for _, a := range p {
		if a.Start < end && a.End > start || a.Start >= start && a.End <= end {
			a.Start, a.End = max(a.Start, start), min(a.End, end)
			cut = append(cut, a)
		}
	}
	return cut
}

// CriticalPath returns a path to the makespan in which each activity holds up the next. Where
// there are several, it is one of them. Of a task it has only the part that the next waits for, such as a setup.
func (p *Plan) CriticalPath() Path {
	job, until := slices.MaxFunc(p.Jobs, byCompletion), p.Makespan
	var links []Path
	var first *Task
	// Jobs that swap machines each wait for the other, so no resource leads to a task twice.
	passed := map[*Task]bool{}
	for task := job.Last(); task != nil; {
		links, until = append(links, task.course().within(p.Now, until)), min(until, task.Start)
		passed[task], first = true, task.lastOfLoad()
		cause, since := first.heldUpBy(passed)
		links, until = append(links, p.waits(first, since, p.obstacles(first, since)).within(p.Now, until)), min(until, since)
		if job, task = first.Job, cause; cause == nil {
			if _, part := job.ready(); part != nil {
				job, task = part, part.Last()
			}
		}
	}
	if !job.Finished {
		links = append(links, p.untilReleased(job, first).within(p.Now, until))
	}
	slices.Reverse(links)
	return slices.Concat(links...)
}

// heldUpBy returns the earlier task that lets this one start last, and the time at which it does.
// The task is nil where nothing went before.
func (t *Task) heldUpBy(passed map[*Task]bool) (cause *Task, since shop.Time) {
	cause, since = t.awaited, t.Ready()
	earliest := since
	if t.Overlaps() && !t.Running() {
		// Its first parts may have been there for long, so whatever comes free at the last open moment is the cause.
		earliest = t.Start
		if down := t.Resource.down.lastBefore(t.Start); down.End >= t.Start {
			earliest = down.Start
		}
		earliest = Sum(earliest, -shop.FromMillis(1))
	} else if t.timesItsJob() {
		earliest = Sum(earliest, -shop.FromMillis(1))
	}
	offer := func(task *Task, at, start shop.Time) {
		if task != nil && !passed[task] && start > earliest {
			cause, since, earliest = task, at, start
		}
	}
	if last := t.afterOnSame; last != nil {
		offer(last, last.End, Sum(max(last.End, t.charged), t.Start, -t.prepared().Begin))
	}
	for _, c := range t.claims() {
		lack := c.of.lacking(c.amount)
		freed := min(lack.windows.lastBefore(c.at).End, c.at)
		offer(lack.endedBy[freed].task, freed, Sum(freed, t.Start, -c.at))
	}
	return cause, since
}

// timesItsJob reports whether the job's earlier tasks may have been put off so that it arrives just in time for this one.
func (t *Task) timesItsJob() bool {
	return t.Resource.In != nil || t.Resource.Kind == Machine && t.Step > 1 && t.Job.Operations[t.Step-2].MaxWait != nil
}

// Time returns how long the path spends on those kinds of activity.
func (p Path) Time(kinds ...Kind) (total shop.Time) {
	for _, activity := range p {
		if slices.Contains(kinds, activity.Kind) {
			total = Sum(total, activity.Duration())
		}
	}
	return total
}

// Part is one of the things among which a path's length divides.
type Part struct {
	// Kind is that of the activities, or Slack for waits of every kind.
	Kind Kind      `json:"kind"`
	Name string    `json:"name"`
	Time shop.Time `json:"time"`
}

// Parts divides the path's length among the kinds of work, closed time and waiting, which comes last.
func (p Path) Parts() []Part {
	parts := []Part{
		{Kind: Operation, Name: "machining"}, {Kind: Setup, Name: "setups"}, {Kind: Changeover, Name: "changeovers"},
		{Kind: Trip, Name: "loaded travel"}, {Kind: Handling, Name: "handling"}, {Kind: EmptyRun, Name: "empty travel"},
		{Kind: Charge, Name: "charging"}, {Kind: Closed, Name: "outside shifts"}, {Kind: Slack, Name: "waiting"},
	}
	for _, a := range p {
		part := &parts[slices.IndexFunc(parts, func(part Part) bool { return part.Kind == a.Kind || part.Kind == Slack })]
		part.Time = Sum(part.Time, a.Duration())
	}
	return parts
}
