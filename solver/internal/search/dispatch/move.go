package dispatch

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

// effort bounds a move: by the ways that it tries for each task, and by the passes in which each has to settle.
type effort struct{ tries, passes int }

// A dispatcher soon turns to another job. A job that is the last resort may be put off until all its longest waits fit the calendars.
var usual, utmost = effort{4, 16}, effort{40, 4000}

// After mostInVain last resorts in a row have failed, the shop is taken to be impossible. One wrong product may have a thousand lots.
const mostInVain = 8

// mover builds a plan of a model that is not Simple, by moves that keep every rule and delay no other job.
// A move is an operation with its trip, and with the operations that it may not wait for.
type mover struct {
	floor
	traffic
	// emptyPrice is for nearestVehicle. A mover that is loyal keeps the plan's choices where they do about as well.
	emptyPrice float64
	loyal      bool

	// The move under way has the tasks from first to last, and begins at a position. Fixed is its operation whose choice is made.
	first, last, fixed int32
	position           int
	left               effort
	// notBefore holds that operation back, or else the first task.
	notBefore model.Time
}

func newMover(m *model.Model) *mover {
	f := &mover{floor: newFloor(m), emptyPrice: 1}
	f.traffic = newTraffic(m, f.Rows)
	return f
}

// begin starts from the first tasks of a plan, which may count on swaps. It reports whether they keep all rules.
func (f *mover) begin(opening *model.Plan) bool {
	f.Wary = false
	settled := f.Load(opening, usual.passes)
	f.clear(f.Plan.Choices)
	for _, v := range f.Plan.Order {
		f.moved(v, f.Plan.Choices)
	}
	f.Open()
	return settled
}

// moveEnd returns the last task of a move that has operation v.
func moveEnd(m *model.Model, v int32) int32 {
	for m.Tasks[v].Awaits != 0 && m.Coupled {
		v = m.Tasks[v].Awaits
	}
	return v
}

// move places a job's next operation by its choice, or its last trip. It reports whether it could.
func (f *mover) move(v int32) bool {
	placed := f.try(v, moveEnd(f.model, v), usual)
	if placed {
		f.moved(f.last, f.Plan.Choices)
	}
	return placed
}

// try places a job's next tasks up to the last one given, unless that finds no way. The traffic does not learn of it.
func (f *mover) try(fixed, last int32, e effort) bool {
	f.first = f.next[f.model.Tasks[last].Job]
	f.last, f.fixed, f.position = last, fixed, len(f.Plan.Order)
	f.left = effort{e.tries * int(last-f.first+1), e.passes}
	f.free()
	return f.extend(f.first)
}

func (f *mover) free() {
	clear(f.Plan.Held[f.first : f.last+1])
	f.Plan.Held[max(f.first, f.fixed)] = f.notBefore
}

// takeBack leaves the move under way with only its tasks before v.
func (f *mover) takeBack(v int32) {
	f.Rewind(f.position)
	f.free()
	f.place(f.first, v-1)
}

func (f *mover) place(first, last int32) bool {
	for v := first; v <= last; v++ {
		if !f.Append(f.position, f.left.passes, v) {
			return false
		}
	}
	return true
}

// extend goes depth first through the ways of the move's tasks from v on, the most promising first.
func (f *mover) extend(v int32) bool {
	if v > f.last {
		return true
	}
	m, choices, op := f.model, f.Plan.Choices, v
	if m.Tasks[v].Kind == model.Trip && m.Tasks[v+1].Kind == model.Operation {
		op++
	}
	options := m.Tasks[op].Options
	if op == f.fixed || len(options) == 0 || op == f.first && m.Tasks[op-1].Kind == model.Trip {
		return f.carry(v, op)
	}
	first := f.soonest(v, op)
	for i := range options {
		if choice := (first + i) % len(options); f.allows(op, &options[choice]) {
			if choices[op] = int32(choice); f.carry(v, op) {
				return true
			}
		}
	}
	return false
}

// carry places the tasks from v to op, of which the first may be a trip, and then the rest of the move.
func (f *mover) carry(v, op int32) bool {
	vehicles, first, isTrip := []int32{0}, 0, f.model.Tasks[v].Kind == model.Trip
	if isTrip {
		vehicles, first = f.vehicles(v, op)
	}
	for k := 0; k < len(vehicles) && f.left.tries > 0; k++ {
		if f.left.tries--; isTrip {
			f.Plan.Choices[v] = vehicles[(first+k)%len(vehicles)]
		}
		if f.place(v, op) && f.extend(op+1) {
			return true
		}
		f.takeBack(v)
	}
	return false
}

// arrival returns when a job whose next task is v could be there for an option of operation op.
func (f *mover) arrival(v, op int32, choice int) model.Time {
	m, task, ready := f.model, &f.model.Tasks[op], f.Ready(v)
	if task.Overlap != nil {
		ready = m.Overlapped(f.Plan, op, int32(choice), ready)
	}
	if v == op {
		return ready
	}
	from := m.Jobs[task.Job].Origin
	if m.Tasks[v-1].Kind == model.Operation {
		from = m.Tasks[v-1].Options[f.Plan.Choices[v-1]].Place
	}
	return ready + m.Loaded(&m.Jobs[task.Job], from, task.Options[choice].Place)
}

// soonest returns the option of operation op that would end first.
func (f *mover) soonest(v, op int32) (best int) {
	task, least := &f.model.Tasks[op], model.Never
	for i := 0; i < len(task.Options) && len(task.Options) > 1; i++ {
		_, end, _ := f.FitJob(task.Job, &task.Options[i], f.arrival(v, op, i))
		if f.loyal && int32(i) == f.Plan.Choices[op] {
			end -= task.Options[i].Length
		}
		if end < least {
			best, least = i, end
		}
	}
	return best
}

// vehicles returns those that trip v may take, and which to try first.
func (f *mover) vehicles(v, op int32) (all []int32, first int) {
	m, j := f.model, f.model.Tasks[v].Job
	job := &m.Jobs[j]
	from, to := m.Route(v, f.Plan.Choices)
	trip, ready := m.Carry(job, from, to, job.Vehicles[0]), max(f.Ready(v), f.Plan.Held[v])
	if trip.Resource == none {
		return job.Vehicles[:1], 0
	}
	if op != v {
		// A vehicle is not needed before the job would find a place.
		o := &m.Tasks[op].Options[f.Plan.Choices[op]]
		start, _, _ := f.FitJob(j, o, ready+trip.Length)
		ready = f.Admission(o, ready+trip.Length, min(start, model.Never/2)) - trip.Length
	}
	best := f.nearestVehicle(job, trip, ready, f.emptyPrice)
	if own := f.Plan.Choices[v]; f.loyal && m.Allows(job, own) && f.Free[own] <= max(ready, f.Free[best]) {
		best = own
	}
	return job.Vehicles, slices.Index(job.Vehicles, best)
}

// complete places all that is left, a whole job at a time, and returns the plan. It is Broken if a job is stuck, and else that is None.
func (f *mover) complete() (p *model.Plan, stuck int32) {
	m := f.model
	var failed []int32
	inVain := 0
	left := f.completeAll(func(j int32) bool {
		last := m.Jobs[j].Last
		placed := f.try(none, last, usual)
		if !placed && inVain < mostInVain {
			f.notBefore = slices.Max(f.Free)
			placed, f.notBefore = f.try(none, last, utmost), 0
		}
		if inVain++; placed {
			inVain = 0
			f.moved(last, f.Plan.Choices)
		} else {
			failed = append(failed, j)
		}
		return placed
	})
	stuck = append(slices.DeleteFunc(failed, f.done), left)[0]
	for j := 0; j < len(m.Jobs) && left != none; j++ {
		for v := f.next[j]; v <= m.Jobs[j].Last; v++ {
			if m.Tasks[v].Kind == model.Trip {
				f.Plan.Choices[v] = m.Jobs[j].Vehicles[0]
			}
			f.Add(v)
		}
	}
	p = f.Finish()
	if copy(p.Held, p.Starts); p.Cost.Overdue < model.Broken {
		stuck = none
	}
	return p, stuck
}
