package plan

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Job is the way of an order, or of one of its lots, through the shop.
type Job struct {
	*shop.Job
	// Index is the place of its order in the instance.
	Index int
	// Lots are those of an order that is cut.
	Lots []*Job
	// Product and Quantity are as the instance had them before it was resolved. A label may name the product.
	Product  string
	Quantity *float64
	// Tasks are the trips and operations that it has left, in order. An order has all its lots', by their starts.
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
	last *Task
}

// Cost is the job's part of the total tardiness, for ranking.
func (j *Job) Cost() float64 {
	if j.Weight == nil {
		return float64(j.Tardiness)
	}
	return *j.Weight * float64(j.Tardiness)
}

// Begun reports whether a step was done or running at the plan's start.
func (j *Job) Begun() bool { return j.HasBegun(1) }

// HasBegun reports whether a step was done or running at the plan's start, in any lot.
func (j *Job) HasBegun(step int) bool {
	return step <= int(j.report.Done)+len(j.report.UnderWay()) || slices.ContainsFunc(j.Lots, func(lot *Job) bool { return lot.HasBegun(step) })
}

// LastLot is the lot that completes an order. A job that is not cut is its own.
func (j *Job) LastLot() *Job {
	if j.Lots == nil {
		return j
	}
	// Of lots that end in one load, it is the one that the others wait for.
	last := slices.MaxFunc(j.Lots, byCompletion)
	if last.last == nil {
		return last
	}
	if awaited := last.last.lastOfLoad().Job; awaited.Index == j.Index && awaited.Completion == last.Completion {
		return awaited
	}
	return last
}

func byCompletion(a, b *Job) int { return cmp.Compare(a.Completion, b.Completion) }

// WithLots lists each order's unfinished lots after it.
func WithLots(orders ...*Job) (jobs []*Job) {
	for _, order := range orders {
		jobs = append(append(jobs, order), slices.DeleteFunc(slices.Clone(order.Lots), func(lot *Job) bool { return lot.Finished })...)
	}
	return jobs
}

// Steps lists the operations that are left by their step, from 0. An order has one of each lot.
func (j *Job) Steps() [][]*Task {
	steps := make([][]*Task, len(j.Operations))
	for _, task := range j.Tasks {
		if task.Resource.Kind == Machine {
			steps[task.Step-1] = append(steps[task.Step-1], task)
		}
	}
	return steps
}

// Span is the time from the first start of some tasks to their last end.
func Span(tasks []*Task) Window {
	span := Window{tasks[0].Start, tasks[0].End}
	for _, task := range tasks {
		span = Window{min(span.Start, task.Start), max(span.End, task.End)}
	}
	return span
}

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

// Last is the task that completes the job, or nil.
func (j *Job) Last() *Task { return j.last }

func (j *Job) link(now shop.Time) {
	j.Completion = j.Released()
	for i, task := range j.Tasks {
		if i > 0 {
			task.afterJob, j.Tasks[i-1].next = j.Tasks[i-1], task
		}
		if !task.Running() {
			task.awaited = j.last
		}
		// Of several steps that run at once, any may end last.
		if j.last == nil || task.leaves() >= j.Completion {
			j.last, j.Completion = task, task.leaves()
		}
	}
	if j.Finished = j.last == nil && j.free <= now; j.Finished {
		j.Completion = 0
	} else if j.Due != nil {
		j.Tardiness = max(0, Between(*j.Due, j.Completion))
	}
}

// gatherLots makes an order complete, and late, with its last lot.
func (j *Job) gatherLots() {
	for _, lot := range j.Lots {
		j.Tasks = append(j.Tasks, lot.Tasks...)
	}
	slices.SortStableFunc(j.Tasks, inOrder)
	last := j.LastLot()
	j.Completion, j.Tardiness, j.Parts, j.last = last.Completion, last.Tardiness, last.Parts, last.last
	j.Finished = len(WithLots(j)) == 1
}

// Task is an operation, a trip or a charge.
type Task struct {
	// Job is nil for a charge, whose Step is its place among the schedule's charges.
	Job      *Job
	Step     int
	Resource *Resource
	// Needs are the shared resources that an operation holds throughout, with its machine's. Setters are held
	// for its changeover and its setup, and Fixtures are the holds that its job takes with it.
	Needs, Setters, Fixtures []*Resource
	// Listed names the needs as the schedule does, without the machine's.
	Listed []string
	// From and To are a trip's places. A charge has its own as both.
	From, To string
	// Begin is when the task's changeover or empty run starts, and SetUp when its setup ends. Without one, each equals Start.
	Begin, Start, SetUp, End shop.Time
	// Loading and Unloading are the two ends of a trip.
	Loading, Unloading shop.Time
	// Wait is how long the job stays after an operation.
	Wait shop.Time
	// Load is that of an operation in an oven, or nil.
	Load *OvenLoad
	// Pin is the planner's, or nil.
	Pin *shop.Pin
	// Change is how an operation differs from the previous schedule, or nil.
	Change *Change

	// amounts are those of Needs, in thousandths.
	amounts map[*Resource]int64
	charger *Resource
	// charged is when the vehicle's last charge before it ends.
	charged shop.Time
	// reported is a running step's place in the floor's report, from 1.
	reported int
	// origin is the family that the changeover is from, or the place that the empty run leaves.
	origin string
	// awaited is, of the job's earlier tasks, the one that lets it go on last.
	afterJob, awaited, afterOnSame, next *Task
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

// attendants lists those that have to be open for the task to go on just before a moment.
func (t *Task) attendants(moment shop.Time) []*Resource {
	switch {
	case moment <= t.Start:
		return append([]*Resource{t.Resource}, t.Setters...)
	case moment <= t.SetUp:
		return append(t.uses(), t.Setters...)
	}
	return t.uses()
}

// prepared is the task that has this one's changeover: itself, or another of its load.
func (t *Task) prepared() *Task {
	if t.Load == nil {
		return t
	}
	return t.Load.Tasks[0]
}

// Ready is when all of the task's job is there for it.
func (t *Task) Ready() shop.Time {
	if t.awaited != nil {
		return t.awaited.leaves()
	}
	ready, _ := t.Job.ready()
	return ready
}

// Overlaps reports whether the operation starts before the job's previous one, with its wait, has ended.
func (t *Task) Overlaps() bool { return t.afterJob != nil && t.Start < t.afterJob.leaves() }

// Names lists those of some resources.
func Names(resources []*Resource) (names []string) {
	for _, resource := range resources {
		names = append(names, resource.Name)
	}
	return names
}

func inOrder(a, b *Task) int {
	return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End), cmp.Compare(a.reported, b.reported), cmp.Compare(a.Begin, b.Begin))
}

// Family is what an operation sets its machine up for.
func (t *Task) Family() string { return t.Job.FamilyOf(int32(t.Step)) }
