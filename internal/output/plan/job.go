package plan

import (
	"cmp"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Job is a job's way through the shop.
type Job struct {
	*shop.Job
	// Index is the job's place in the instance.
	Index int
	// Product and Quantity are as the instance had them before it was resolved. A label may name the product.
	Product  string
	Quantity *float64
	// Tasks are the trips and operations that it has left, in order.
	Tasks []*Task
	// Parts are the unfinished jobs that it waits for.
	Parts                 []*Job
	Completion, Tardiness shop.Time
	// Finished says that it was complete before the plan's start, and counts in no score.
	Finished bool

	report shop.JobProgress
	// reported is its place in the floor's report, from 1.
	reported int
	// free is when the floor lets it go on, whatever its release and its parts.
	free shop.Time
}

// Cost is the job's part of the total tardiness, for ranking.
func (j *Job) Cost() float64 {
	if j.Weight == nil {
		return float64(j.Tardiness)
	}
	return *j.Weight * float64(j.Tardiness)
}

// Begun reports whether a step was done or running at the plan's start.
func (j *Job) Begun() bool { return j.report.Done > 0 || j.report.Running != nil }

// Place is where the job is before its first task, as far as the report or its route tells.
func (j *Job) Place() string {
	if done := int(j.report.Done); (j.report.At == "" || j.report.Running != nil) && done > 0 && done <= len(j.Operations) {
		return j.Operations[done-1].Machine
	}
	return j.report.At
}

// Released is when the job could first go on, if it had its parts.
func (j *Job) Released() shop.Time {
	if j.Begun() {
		return j.free
	}
	return max(j.free, j.Release)
}

// ready is when the job can first go on, and the part that it waits for until then, or nil.
func (j *Job) ready() (ready shop.Time, last *Job) {
	ready = j.Released()
	for _, part := range j.Parts {
		if part.Completion > ready {
			ready, last = part.Completion, part
		}
	}
	return ready, last
}

func (j *Job) link(now shop.Time) {
	j.Completion = j.Released()
	var last *Task
	for _, task := range j.Tasks {
		if last != nil {
			last.next = task
		}
		task.afterJob, last, j.Completion = last, task, task.leaves()
	}
	if j.Finished = last == nil && j.free <= now; j.Finished {
		j.Completion = 0
	} else if j.Due != nil {
		j.Tardiness = max(0, Between(*j.Due, j.Completion))
	}
}

// Task is an operation or a trip.
type Task struct {
	Job      *Job
	Step     int
	Resource *Resource
	// Needs are the shared resources that an operation holds.
	Needs []*Resource
	// From and To are a trip's places.
	From, To string
	// Begin is when the task's setup or empty run starts. Without one it equals Start.
	Begin, Start, End shop.Time
	// Wait is how long the job stays after an operation.
	Wait shop.Time
	// mustGoOn says that it has a longest wait.
	mustGoOn bool
	// Pin is the planner's, or nil.
	Pin *shop.Pin
	// Change is how an operation differs from the previous schedule, or nil.
	Change *Change

	// prepared is when the setup or empty run ends. Closed time may lie between it and Start.
	prepared shop.Time
	// reported is a running step's place in the floor's report, from 1.
	reported int
	// origin is the family that the setup changes from, or the place that the empty run leaves.
	origin                      string
	afterJob, afterOnSame, next *Task
}

// Neighbours returns the job's tasks before and after this one. Either may be nil.
func (t *Task) Neighbours() (before, after *Task) { return t.afterJob, t.next }

// Running reports whether the operation was under way at the plan's start.
func (t *Task) Running() bool { return t.reported > 0 }

// occupies is false for an operation of length 0, which leaves its machine as it was.
func (t *Task) occupies() bool { return t.End > t.Start || t.Running() }

// uses lists the task's machine or vehicle, and then its needs.
func (t *Task) uses() []*Resource { return append([]*Resource{t.Resource}, t.Needs...) }

// leaves is when the job can move on.
func (t *Task) leaves() shop.Time { return Sum(t.End, t.Wait) }

// Ready is when the task's job is there for it.
func (t *Task) Ready() shop.Time {
	if t.afterJob != nil {
		return t.afterJob.leaves()
	}
	ready, _ := t.Job.ready()
	return ready
}

// NeedNames lists the names of Needs.
func (t *Task) NeedNames() (names []string) {
	for _, need := range t.Needs {
		names = append(names, need.Name)
	}
	return names
}

func inOrder(a, b *Task) int {
	return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End), cmp.Compare(a.reported, b.reported))
}

// Family is what an operation sets its machine up for.
func (t *Task) Family() string { return t.Job.FamilyOf(int32(t.Step)) }
