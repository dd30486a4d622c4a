package solver_test

import (
	"cmp"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/solver/shop"
)

// step returns nil for one that is not left to do.
func (e *exhaustive) step(job string, number int32) *stepToDo {
	steps := e.jobs[e.job(job)].steps
	if i := slices.IndexFunc(steps, func(s stepToDo) bool { return s.number == number }); i >= 0 {
		return &steps[i]
	}
	return nil
}

func (e *exhaustive) previousInOrder() *shop.Schedule {
	previous := cmp.Or(e.floor.Previous, &shop.Schedule{}).DeepCopy()
	slices.SortStableFunc(previous.Operations, func(a, b shop.ScheduledOperation) int { return cmp.Compare(a.Start, b.Start) })
	slices.SortStableFunc(previous.Trips, func(a, b shop.Trip) int { return cmp.Compare(a.Start, b.Start) })
	return previous
}

// rememberPlaces notes where the previous schedule had each step that is left.
func (e *exhaustive) rememberPlaces() {
	last := map[string]stepName{}
	for _, o := range e.previousInOrder().Operations {
		if step := e.step(o.Job, o.Step); step != nil {
			step.was = &queuePlace{machine: o.Machine}
			if o.End > o.Start && !e.machines[e.machine(o.Machine)].unlimited {
				step.was.after, last[o.Machine] = last[o.Machine], stepName{o.Job, o.Step}
			}
		}
	}
}

// goOn books a running step. It has no setup, and holds its resources from now.
func (e *exhaustive) goOn(report shop.JobProgress) {
	j, running := e.job(report.Name), report.Running
	way := e.way(shop.Option{Machine: running.Machine, Needs: running.Resources})
	machine, step := &e.machines[way.machine], &e.jobs[j].steps[0]
	start, end := withPauses(way.closed, max(e.states[j].ready, machine.free), running.Remaining.Millis())
	machine.family = ""
	e.book(j, step, &way, start, end)
	if !machine.unlimited {
		machine.free, machine.family = end, e.in.Jobs[j].Family
	}
	for _, r := range way.needs {
		e.held[r][len(e.held[r])-1].start = e.notBefore
	}
	e.states[j] = jobState{next: 1, place: way.place, ready: end + step.wait, begun: true, counts: true}
}

// freeze books what has begun before frozenUntil, which keeps its machines and vehicles until it is done.
func (e *exhaustive) freeze() {
	previous, moved := e.previousInOrder(), e.previousInOrder()
	// The checker minds a changed end only if it is frozen.
	frozen := func(end *shop.Time) bool {
		defer func(was shop.Time) { *end = was }(*end)
		*end = shop.FromMillis(end.Millis() + 1)
		err := shop.CheckFrozen(e.in, previous, e.floor.FrozenUntil, moved)
		return err != nil && strings.Contains(err.Error(), "is frozen until")
	}
	for i := range previous.Operations {
		if o := &previous.Operations[i]; frozen(&moved.Operations[i].End) {
			step := e.step(o.Job, o.Step)
			step.frozen, step.ways = o, []wayToDo{e.way(shop.Option{Machine: o.Machine, Needs: o.Resources})}
			e.book(e.job(o.Job), step, &step.ways[0], o.Start.Millis(), o.End.Millis())
		}
	}
	for i := range previous.Trips {
		if t := &previous.Trips[i]; frozen(&moved.Trips[i].End) {
			vehicle := &e.vehicles[e.vehicle(t.Vehicle)]
			e.spent += e.empty(vehicle.place, e.place(t.From)) * e.price().EmptyRun
			vehicle.free, vehicle.place = t.End.Millis(), e.place(t.To)
			e.step(t.Job, t.Step).frozenTrip, e.schedule.Trips = t, append(e.schedule.Trips, *t)
		}
	}
}

// followFrozen takes each job through the frozen entries that are next. It returns false if one
// is too late or in the wrong place.
func (e *exhaustive) followFrozen() bool {
	for j := 0; j < len(e.jobs); j++ {
		ready, free := e.ready(j)
		state := &e.states[j]
		step := &e.jobs[j].steps[state.next]
		switch trip, o := step.frozenTrip, step.frozen; {
		case !free:
			continue
		case trip != nil && !state.carried:
			if state.place != e.place(trip.From) || ready > trip.Start.Millis() {
				return false
			}
			*state = jobState{next: state.next, carried: true, place: e.place(trip.To), ready: trip.End.Millis(), begun: true, counts: true}
		case o != nil && (state.carried || e.loaded(j, state.place, e.place(o.Machine)) == 0):
			if state.carried && state.place != e.place(o.Machine) || ready > o.Start.Millis() {
				return false
			}
			*state = jobState{next: state.next + 1, place: e.place(o.Machine), ready: o.End.Millis() + step.wait, begun: true, counts: true}
		default:
			continue
		}
		// It may have been the part that an earlier job waits for.
		j = -1
	}
	return true
}
