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
	// Setup is an operation's own, with which it starts. A Changeover lies between two families, before that.
	Setup      Kind = "setup"
	Changeover Kind = "changeover"
	Trip       Kind = "trip"
	// Handling is the loading and unloading within a trip.
	Handling Kind = "handling"
	EmptyRun Kind = "empty run"
	Charge   Kind = "charge"
	// Hold is the time for which a job keeps a fixture.
	Hold Kind = "hold"
	// Blocked is the time in which more finished jobs wait at a machine than it has places.
	Blocked  Kind = "blocked"
	Downtime Kind = "downtime"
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
	// Load is a wait for the other jobs of an oven's load.
	Load Kind = "load"
	// Place is a trip's wait for an input place, and Plug its wait while its vehicle finds a charger taken.
	Place Kind = "place"
	Plug  Kind = "plug"
	// Held is a wait of an operation that a longest wait may hold back.
	Held Kind = "held"
	// Deferred is a wait that nothing forces, where time in the plant has a price.
	Deferred Kind = "deferred"
	// Turn is a wait while the resource stands idle, because the plan has other work go first.
	Turn Kind = "turn"
	// Slack is a wait that nothing forces, as in a schedule that was edited.
	Slack Kind = "slack"
)

// Cause is what time goes to.
type Cause struct {
	Kind Kind
	// Resource is the one that is busy, idle, blocked, closed, down, not ready or being prepared, if any.
	Resource *Resource
	// Part is the job that an assembly waits for, or that blocks a machine.
	Part *Job
}

// Activity is a stretch of time that is spent on one thing.
type Activity struct {
	Cause
	Start, End shop.Time
	// Task is what is done, prepared or held up for a job. Downtime, blocked time and charges have none.
	Task *Task
	// Charge is set on a charge, and on the empty run to it.
	Charge *Task
	// From and To are places, or the families of a changeover.
	From, To string
	// Pauses are those of an operation, a setup or a changeover.
	Pauses Windows
}

// Duration is exact, and leaves out the pauses.
func (a Activity) Duration() shop.Time { return Sum(a.End, -a.Start, -a.Pauses.Length()) }

// Job is the one that the activity is for or, of blocked time, the one that blocks. It may be nil.
func (a Activity) Job() *Job {
	if a.Task != nil {
		return a.Task.Job
	}
	return a.Part
}

// Phases divides an operation into its setup and its run, and a trip into handling and driving.
func (a Activity) Phases() []Activity {
	phase := func(kind Kind, start, end shop.Time) Activity {
		part := a
		part.Kind, part.Start, part.End, part.Pauses = kind, start, end, a.Pauses.Within(start, end)
		return part
	}
	switch t := a.Task; {
	case a.Kind == Operation && t.SetUp > a.Start:
		return []Activity{phase(Setup, a.Start, t.SetUp), phase(Operation, t.SetUp, a.End)}
	case a.Kind == Trip && t.Loading+t.Unloading > 0:
		leaves, arrives := Sum(a.Start, t.Loading), Sum(a.End, -t.Unloading)
		phases := []Activity{phase(Handling, a.Start, leaves), phase(Trip, leaves, arrives), phase(Handling, arrives, a.End)}
		return slices.DeleteFunc(phases, func(a Activity) bool { return a.Start == a.End })
	}
	return []Activity{a}
}

// Pieces cuts the activity's phases at its pauses, which become activities too.
func (a Activity) Pieces() (pieces []Activity) {
	for _, rest := range a.Phases() {
		pauses := rest.Pauses
		rest.Pauses = nil
		for _, pause := range pauses {
			piece := rest
			if piece.End, rest.Start = pause.Start, pause.End; piece.End > piece.Start {
				pieces = append(pieces, piece)
			}
			pieces = append(pieces, Activity{Cause: a.Task.closureAt(pause.End), Start: pause.Start, End: pause.End, Task: a.Task})
		}
		pieces = append(pieces, rest)
	}
	return pieces
}

// IsPause tells the pauses among [Activity.Pieces] from the work.
func (a Activity) IsPause() bool { return a.Task != nil && (a.Kind == Closed || a.Kind == Downtime) }

// Work is the task's whole operation, loaded trip or charge.
func (t *Task) Work() Activity {
	a := Activity{Cause: Cause{Kind: Operation}, Start: t.Start, End: t.End, Task: t, From: t.From, To: t.To}
	switch {
	case t.Job == nil:
		a.Cause, a.Task, a.Charge, a.From = Cause{Kind: Charge, Resource: t.Resource}, nil, t, ""
	case t.Resource.Kind == Vehicle:
		a.Kind = Trip
	default:
		a.Pauses = Union(downDuring(t.uses(), t.Start, t.End), downDuring(t.Setters, t.Start, t.SetUp))
	}
	return a
}

// preparation is the task's changeover or empty run. Closed time may lie between a changeover and its operation.
func (t *Task) preparation() Activity {
	a := Activity{Cause: Cause{Kind: EmptyRun, Resource: t.Resource}, Start: t.Begin, End: t.Start, Task: t, From: t.origin, To: t.From}
	switch {
	case t.Job == nil:
		a.Task, a.Charge = nil, t
	case t.Resource.Kind == Machine:
		a.Kind, a.To, a.Pauses = Changeover, t.Family(), downDuring(t.attendants(t.Start), t.Begin, t.Start)
		if last := len(a.Pauses) - 1; last >= 0 && a.Pauses[last].End >= a.End {
			a.End, a.Pauses = a.Pauses[last].Start, a.Pauses[:last]
		}
	}
	return a
}

// downDuring returns the whole windows in a stretch in which any of some resources is down.
func downDuring(resources []*Resource, start, end shop.Time) (down Windows) {
	for _, resource := range resources {
		if own := resource.down.Meeting(start, end); len(own) > 0 && end > start {
			down = Union(down, own)
		}
	}
	return down
}

// Activities lists all that the resource does, its blocked time and its own downtime, in order of time.
func (r *Resource) Activities() []Activity {
	activities := append(r.work(), r.blocked()...)
	for _, down := range r.Downtime {
		activities = append(activities, Activity{Cause: Cause{Kind: Downtime, Resource: r}, Start: down.Start, End: down.End})
	}
	slices.SortStableFunc(activities, func(a, b Activity) int { return cmp.Compare(a.Start, b.Start) })
	return activities
}

func (r *Resource) work() []Activity {
	work := make([]Activity, 0, 2*len(r.Tasks))
	if r.Kind == Shared || r.Kind == Charger {
		for _, taken := range r.takings {
			// A setter who also runs the operation has its setup as a part of that.
			if taken.kind != Setup || !slices.Contains(taken.task.Needs, r) {
				work = append(work, taken.activity())
			}
		}
		slices.SortStableFunc(work, func(a, b Activity) int { return cmp.Compare(a.Start, b.Start) })
		return work
	}
	for _, task := range r.Entries() {
		if task.Begin < task.Start {
			work = append(work, task.preparation())
		}
		work = append(work, task.Work())
	}
	return work
}

// blocked lists the open time in which a machine stands for lack of an output place.
func (r *Resource) blocked() (blocked []Activity) {
	if r.Out == nil {
		return nil
	}
	over := r.Out.lacking(0)
	for _, window := range over.windows {
		for _, idle := range r.standstill(window.Start, window.End, true) {
			blocked = append(blocked, Activity{Cause: Cause{Blocked, r, over.endedBy[window.End].job}, Start: idle.Start, End: idle.End})
		}
	}
	return blocked
}
