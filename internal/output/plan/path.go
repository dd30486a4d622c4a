package plan

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Path is a chain of activities from the plan's start, without gaps or pauses.
type Path []Activity

// CriticalPath returns a path to the makespan in which each activity holds up the next. Where
// there are several, it is one of them.
func (p *Plan) CriticalPath() Path {
	job := slices.MaxFunc(p.Jobs, func(a, b *Job) int { return cmp.Compare(a.Completion, b.Completion) })
	var links []Path
	task, byJob := job.Last(), true
	for task != nil {
		if byJob {
			links = append(links, task.ownWait())
		}
		cause, since, forJob := task.heldUpBy()
		links = append(links, task.Work().Pieces(), task.waits(since, p.obstacles(task)))
		if job, byJob = task.Job, forJob; forJob && cause == nil {
			if _, part := job.ready(); part != nil {
				job, cause = part, part.Last()
			}
		}
		if cause == nil && forJob {
			links = append(links, p.untilReleased(job, task))
		}
		task = cause
	}
	if len(links) == 0 && !job.Finished {
		return p.untilReleased(job, nil)
	}
	slices.Reverse(links)
	return slices.Concat(links...)
}

// Last is the job's last task, or nil.
func (j *Job) Last() *Task {
	if len(j.Tasks) == 0 {
		return nil
	}
	return j.Tasks[len(j.Tasks)-1]
}

// heldUpBy returns the earlier task that lets this one start last, the time at which it does,
// and whether it is the job that comes last. The task is nil where nothing went before.
func (t *Task) heldUpBy() (cause *Task, since shop.Time, byJob bool) {
	cause, since, byJob = t.afterJob, t.Ready(), true
	if !t.occupies() {
		return cause, since, byJob
	}
	earliest := since
	if last := t.afterOnSame; last != nil {
		if free := Sum(last.End, t.Start, -t.Begin); free > earliest {
			cause, since, byJob, earliest = last, last.End, false, free
		}
	}
	for _, need := range t.Needs {
		holder := need.freedBy[min(need.full.lastBefore(t.Start).End, t.Start)]
		if holder != nil && holder.End > earliest && !t.Running() {
			cause, since, byJob, earliest = holder, holder.End, false, holder.End
		}
	}
	return cause, since, byJob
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
	Kind Kind
	Name string
	Time shop.Time
}

// Parts divides the path's length among machining, setups, loaded travel, empty travel, closed
// time and waiting, in that order.
func (p Path) Parts() []Part {
	return []Part{
		{Operation, "machining", p.Time(Operation)},
		{Setup, "setups", p.Time(Setup)},
		{Trip, "loaded travel", p.Time(Trip)},
		{EmptyRun, "empty travel", p.Time(EmptyRun)},
		{Closed, "outside shifts", p.Time(Closed)},
		{Slack, "waiting", p.Time(Downtime, Release, Frozen, Pinned, Held, NotReady, Wait, Busy, Slack)},
	}
}
