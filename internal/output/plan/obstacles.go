package plan

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// obstacle is when one cause keeps a task from starting.
type obstacle struct {
	Cause
	windows Windows
}

// obstacles lists them from since on, and by rank, since several may hold at once.
func (p *Plan) obstacles(task *Task, since shop.Time) (all []obstacle) {
	if prepared := task.prepared(); prepared.Begin < prepared.Start {
		preparation := prepared.preparation()
		all = append(all, obstacle{preparation.Cause, preparation.Pauses.Gaps(preparation.Start, preparation.End)})
	}
	if task.Pin != nil && task.Pin.Start != nil {
		all = append(all, obstacle{Cause{Kind: Pinned}, Windows{{0, task.Start}}})
	}
	if task.Begin == p.FrozenUntil {
		all = append(all, obstacle{Cause{Kind: Frozen}, Windows{{0, p.FrozenUntil}}})
	}
	all = append(all, task.unavailable(since)...)
	if last := task.lastOfLoad(); last != task {
		all = append(all, obstacle{Cause{Kind: Load, Resource: task.Resource}, Windows{{0, last.Ready()}}})
	}
	return append(all, obstacle{Cause{Kind: Frozen}, Windows{{0, p.FrozenUntil}}})
}

// lastOfLoad is, of those that start together, the task whose job is there last.
func (t *Task) lastOfLoad() *Task {
	if t.Load == nil || t.Running() {
		return t
	}
	last := t
	for _, other := range t.Load.Tasks {
		if other.Ready() > last.Ready() {
			last = other
		}
	}
	return last
}

// claim is an amount that has to be free at a time for a task to start when it does.
type claim struct {
	Cause
	of     *Resource
	amount int64
	at     shop.Time
}

// claims lists what a task needs beside its machine or vehicle.
func (t *Task) claims() (all []claim) {
	if t.Running() {
		return nil
	}
	// A job whose last step was on the same machine does not stand in its own way.
	if out := t.Resource.Out; out != nil && t.occupies() && (t.afterJob == nil || t.afterJob.Resource != t.Resource) {
		all = append(all, claim{Cause{Kind: Blocked, Resource: t.Resource}, out, 0, t.Begin})
	}
	for _, need := range t.Needs {
		if t.occupies() {
			all = append(all, claim{Cause{Kind: Busy, Resource: need}, need, t.amounts[need], t.Start})
		}
	}
	for _, fixture := range t.Fixtures {
		all = append(all, claim{Cause{Kind: Busy, Resource: fixture}, fixture, shop.Whole, t.Start})
	}
	for _, setter := range t.Setters {
		all = append(all, claim{Cause{Kind: Busy, Resource: setter}, setter, shop.Whole, t.Begin})
	}
	if next := t.next; t.Resource.Kind == Vehicle && next != nil && next.Resource.In != nil && next.occupies() {
		all = append(all, claim{Cause{Kind: Place, Resource: next.Resource}, next.Resource.entrance(), shop.Whole, t.End})
	}
	return all
}

// entrance is where a vehicle sets a job down: in an input place or, with none at all, on the machine itself.
func (r *Resource) entrance() *Resource {
	if r.In.Count == 0 {
		return r
	}
	return r.In
}

// unclaimed lists when, from since on, what the task claims was lacking. An input place counts as it would be on arrival.
func (t *Task) unclaimed(since shop.Time) (all []obstacle) {
	for _, c := range t.claims() {
		all = append(all, obstacle{c.Cause, c.of.lacking(c.amount).windows.before(max(0, Between(t.Start, c.at)), since, min(t.Start, c.at))})
	}
	return all
}

// AwaitsPlace reports whether a trip starts as soon as it finds an input place, so that no vehicle could have made it sooner.
func (t *Task) AwaitsPlace() bool {
	return slices.ContainsFunc(t.unclaimed(t.Ready()), func(o obstacle) bool { return o.windows.lastBefore(t.Start).End >= t.Start })
}

// unavailable lists when, from since on, the task's machine or vehicle, or what it claims, could not take it.
func (t *Task) unavailable(since shop.Time) (all []obstacle) {
	if !t.occupies() {
		return t.unclaimed(since)
	}
	if !t.Running() {
		all = append(all, obstacle{Cause{Kind: Busy, Resource: t.Resource}, t.Resource.lacking(shop.Whole).windows.Within(since, t.prepared().Begin)})
	} else if last := t.afterOnSame; last != nil {
		all = append(all, obstacle{Cause{Kind: Busy, Resource: t.Resource}, Windows{{0, last.End}}})
	}
	all = slices.Concat(all, t.Resource.charging, t.unclaimed(since))
	all = append(all, obstacle{Cause{Kind: NotReady, Resource: t.Resource}, Windows{{0, t.Resource.Ready}}})
	for _, resource := range append(t.uses(), t.Setters...) {
		all = append(all, obstacle{Cause{Kind: Downtime, Resource: resource}, resource.Downtime})
		all = append(all, obstacle{Cause{Kind: Closed, Resource: resource}, resource.Closed})
	}
	return all
}

// Loss returns the buffer or the charger that a wait is for, or nil, and the part of the wait in which something
// stands still for it. A queue in front of a machine that works costs nothing, until it blocks the machine before.
func (a Activity) Loss() (lacking *Resource, lost Windows) {
	switch a.Kind {
	case Blocked:
		return a.Resource.Out, a.Resource.standstill(a.Start, a.End, true)
	case Place:
		lost = a.Resource.standstill(a.Start, a.End, false)
		if before := a.Task.afterJob; before != nil {
			lost = Union(lost, before.Resource.standstill(a.Start, a.End, true))
		}
		return a.Resource.In, lost
	case Plug:
		return a.Resource, a.Task.Resource.down.Gaps(a.Start, a.End)
	}
	return nil, nil
}

// standstill returns the open time within a stretch in which a machine has no work: that in which it is blocked, or the rest.
func (r *Resource) standstill(start, end shop.Time, blocked bool) (still Windows) {
	var over Windows
	if r.Out != nil {
		over = r.Out.lacking(0).windows
	}
	for _, idle := range Union(r.down.Meeting(start, end), r.lacking(shop.Whole).windows.Meeting(start, end)).Gaps(start, end) {
		if blocked {
			still = append(still, over.Within(idle.Start, idle.End)...)
		} else {
			still = append(still, over.Gaps(idle.Start, idle.End)...)
		}
	}
	return still
}

// Ahead lists the jobs that a wait is for: those that have the resource or its places, or that join the load later.
func (a Activity) Ahead() (jobs []*Job) {
	switch t := a.Task; a.Kind {
	case Busy:
		return a.Resource.holders(a.Start, a.End, t.Job)
	case Blocked:
		return a.Resource.Out.holders(a.Start, a.End, t.Job)
	case Place:
		return a.Resource.entrance().holders(Sum(a.Start, t.End, -t.Start), Sum(a.End, t.End, -t.Start), t.Job)
	case Load:
		for _, other := range t.Load.Tasks {
			if other.Ready() > a.Start {
				jobs = append(jobs, other.Job)
			}
		}
	}
	return jobs
}

// closureAt returns the downtime or closed time that holds just before a moment.
func (t *Task) closureAt(moment shop.Time) Cause {
	for _, resource := range t.attendants(moment) {
		if resource.Downtime.lastBefore(moment).End >= moment {
			return Cause{Kind: Downtime, Resource: resource}
		}
		if resource.Closed.lastBefore(moment).End >= moment {
			return Cause{Kind: Closed, Resource: resource}
		}
	}
	return Cause{Kind: Slack}
}
