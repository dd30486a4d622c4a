package plan

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Kind is what time is spent on. The values are printed, and work lists are filtered by them.
type Kind string

// What a resource does.
const (
	Operation Kind = "operation"
	Setup     Kind = "setup"
	Trip      Kind = "trip"
	EmptyRun  Kind = "empty run"
	Downtime  Kind = "downtime"
)

// What a job or a critical path may wait for, besides downtime.
const (
	// Closed is time outside a calendar's shifts.
	Closed  Kind = "closed"
	Release Kind = "release"
	Frozen  Kind = "frozen"
	Pinned  Kind = "pinned"
	// NotReady lasts until the time from which the floor has a job, machine or vehicle free.
	NotReady Kind = "not ready"
	// Wait is a step's own, as to cool or to dry.
	Wait Kind = "wait"
	// Busy is a wait for a resource that other jobs have.
	Busy Kind = "busy"
	// Parts is an assembly's wait for a job that it comes after.
	Parts Kind = "parts"
	// Held is a wait of an operation that a full buffer or a longest wait may hold back.
	Held Kind = "held"
	// Slack is a wait that nothing forces, as in a schedule that was edited.
	Slack Kind = "slack"
)

// Cause is what time goes to.
type Cause struct {
	Kind Kind
	// Resource is the one that is busy, closed, down, not ready or being prepared, if any.
	Resource *Resource
	// Part is the job that an assembly waits for.
	Part *Job
}

// Activity is a stretch of time that is spent on one thing.
type Activity struct {
	Cause
	Start, End shop.Time
	// Task is what is done, prepared or held up. A resource's own downtime has none.
	Task *Task
	// From and To are places, or the families of a setup.
	From, To string
	// Pauses are those of an operation or a setup.
	Pauses Windows
}

// Duration is exact, and leaves out the pauses.
func (a Activity) Duration() shop.Time { return Sum(a.End, -a.Start, -a.Pauses.Length()) }

// Pieces cuts the activity at its pauses, which become activities too.
func (a Activity) Pieces() []Activity {
	var pieces []Activity
	rest := a
	rest.Pauses = nil
	for _, pause := range a.Pauses {
		piece := rest
		piece.End, rest.Start = pause.Start, pause.End
		pieces = append(pieces, piece, Activity{Cause: a.Task.closureAt(pause.End), Start: pause.Start, End: pause.End, Task: a.Task})
	}
	return append(pieces, rest)
}

// Work is the task's operation or loaded trip.
func (t *Task) Work() Activity {
	a := Activity{Cause: Cause{Kind: Operation}, Start: t.Start, End: t.End, Task: t, From: t.From, To: t.To}
	if t.Resource.Kind == Vehicle {
		a.Kind = Trip
		return a
	}
	for _, resource := range t.uses() {
		if pauses := resource.down.Meeting(t.Start, t.End); len(pauses) > 0 && t.End > t.Start {
			a.Pauses = Union(a.Pauses, pauses)
		}
	}
	return a
}

func (t *Task) preparation() Activity {
	a := Activity{Cause: Cause{Kind: Setup, Resource: t.Resource}, Start: t.Begin, End: t.prepared, Task: t, From: t.origin, To: t.Family()}
	if t.Resource.Kind == Vehicle {
		a.Kind, a.To = EmptyRun, t.From
	} else if t.Begin < t.Start {
		a.Pauses = t.Resource.down.Meeting(a.Start, a.End)
	}
	return a
}

// Activities lists all that the resource does, and its own downtime, in order of time.
func (r *Resource) Activities() []Activity {
	activities := make([]Activity, 0, 2*len(r.Tasks)+len(r.Downtime))
	for _, task := range r.Tasks {
		if task.Begin < task.Start && r.Kind != Shared {
			activities = append(activities, task.preparation())
		}
		activities = append(activities, task.Work())
	}
	for _, down := range r.Downtime {
		activities = append(activities, Activity{Cause: Cause{Kind: Downtime, Resource: r}, Start: down.Start, End: down.End})
	}
	slices.SortStableFunc(activities, func(a, b Activity) int { return cmp.Compare(a.Start, b.Start) })
	return activities
}
