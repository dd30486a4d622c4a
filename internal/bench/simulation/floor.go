// Package simulation plays a plan on a floor where things go wrong, to measure what replanning earns.
// It shares no code with the search. It takes resolved plants with a source and a sink, in which
// no operation has length 0, and any vehicle can carry any job at any hour, as fast empty as loaded.
package simulation

import (
	"math"
	"slices"
	"sort"

	"github.com/gamx-dev/gamx/internal/bench/booking"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Step is an operation of a job, counted from 1.
type Step struct {
	Job    string
	Number int32
}

// Trouble is what the planner cannot know in advance.
type Trouble struct {
	// Overruns is the share by which a step takes longer, if it starts before Until.
	Overruns map[Step]float64
	Until    shop.Time
	// Breakdowns are by machine. Work pauses over them.
	Breakdowns map[string][]shop.Window
}

func (t Trouble) length(step Step, start, planned shop.Time) shop.Time {
	if start >= t.Until {
		return planned
	}
	return booking.Sum(planned, shop.Time(math.Ceil(float64(planned)*t.Overruns[step])))
}

// Floor follows a plan. Each machine keeps the plan's order, and waits for the job that is next in it.
// Vehicles and resources serve whatever is there first. Nothing starts before its planned time, so
// without trouble the floor does exactly what the plan says.
type Floor struct {
	// Book has all that has begun.
	*booking.Book

	trouble Trouble
	now     shop.Time
	jobs    map[string]*job
	// queues holds what the plan still has for each machine.
	queues map[string][]*task
}

type job struct {
	*booking.Job
	// tasks is what the plan still has for the job.
	tasks []*task
	// last is its latest operation, which may be under way.
	last shop.ScheduledOperation
}

// A task is a planned operation on a machine, or a trip to it or to the sink if it has a vehicle.
type task struct {
	planned        shop.Time
	place, vehicle string
	needs          []string
}

// NewFloor returns a floor at time 0. A job stays where it is until a plan has it.
func NewFloor(plant *shop.Instance, trouble Trouble) *Floor {
	book, jobs := booking.New(plant, 0)
	f := &Floor{Book: book, trouble: trouble, jobs: map[string]*job{}, queues: map[string][]*task{}}
	for _, each := range jobs {
		f.jobs[each.Name] = &job{Job: each}
	}
	return f
}

// Follow puts a plan in place of the last one.
func (f *Floor) Follow(plan *shop.Schedule) {
	for _, j := range f.jobs {
		j.tasks = nil
	}
	clear(f.queues)
	for _, trip := range plan.Trips {
		f.add(f.jobs[trip.Job], &task{planned: trip.Start, place: trip.To, vehicle: trip.Vehicle})
	}
	for _, operation := range plan.Operations {
		if j := f.jobs[operation.Job]; operation.Step > j.Done {
			f.add(j, &task{planned: operation.Start, place: operation.Machine, needs: operation.Resources})
		}
	}
}

// add puts a task into the plan, after all that is not planned later.
func (f *Floor) add(j *job, t *task) {
	into := func(tasks []*task) []*task {
		return slices.Insert(tasks, sort.Search(len(tasks), func(i int) bool { return tasks[i].planned > t.planned }), t)
	}
	j.tasks = into(j.tasks)
	if t.vehicle == "" {
		f.queues[t.place] = into(f.queues[t.place])
	}
}

// Run begins everything that can begin before a time.
func (f *Floor) Run(until shop.Time) {
	for {
		var next *job
		first := until
		for _, each := range f.Shop.Jobs {
			j := f.jobs[each.Name]
			if start := f.earliest(j); start < first || start == first && next != nil && j.tasks[0].planned < next.tasks[0].planned {
				next, first = j, start
			}
		}
		if next == nil {
			f.now = until
			return
		}
		t := next.tasks[0]
		f.now, next.tasks, next.Ready = first, next.tasks[1:], first
		if t.vehicle != "" {
			f.Carry(next.Job, t.vehicle, t.place)
		} else {
			f.work(next, t)
		}
	}
}

// earliest returns when a job's next task can start, or never if it waits for another task.
// Setups and empty runs are made ahead, while the machine or the vehicle waits.
func (f *Floor) earliest(j *job) shop.Time {
	if len(j.tasks) == 0 {
		return booking.Never
	}
	t := j.tasks[0]
	start := max(f.now, j.Ready, t.planned)
	for _, part := range j.After {
		start = max(start, f.completion(f.jobs[part]))
	}
	if start == booking.Never {
		return booking.Never
	}
	if t.vehicle != "" {
		v := f.Vehicles[t.vehicle]
		return max(start, booking.Sum(v.Free, f.EmptyRun(v, j.Job)))
	}
	all := f.With(t.place, t.needs)
	m := all[0]
	if !m.Unlimited {
		if f.queues[m.Name][0] != t {
			return booking.Never
		}
		start = max(start, f.troubled(all[:1]).End(m.Free, m.Setup(j.Family)))
	}
	start = all.Staffed(start)
	if !m.Pausable {
		start = all.Fit(start, 0, j.Option(m.Name).Duration, booking.Never)
	}
	return f.troubled(all).Opens(start)
}

// troubled adds a machine's breakdowns to the hours that the planner knows.
func (f *Floor) troubled(all booking.Together) booking.Together {
	return append(slices.Clip(all), &booking.Resource{Machine: shop.Machine{Downtime: f.trouble.Breakdowns[all[0].Name]}})
}

func (f *Floor) work(j *job, t *task) {
	all := f.With(t.place, t.needs)
	end := f.troubled(all).End(f.now, f.trouble.length(Step{j.Name, j.Done + 1}, f.now, j.Option(t.place).Duration))
	all.Hold(end, j.Family)
	f.Record(j.Job, t.place, t.needs, f.now, end)
	j.last = f.Booked.Operations[len(f.Booked.Operations)-1]
	f.queues[t.place] = slices.DeleteFunc(f.queues[t.place], func(other *task) bool { return other == t })
}

// completion is never until the job is on its way to the sink.
func (f *Floor) completion(j *job) shop.Time {
	if int(j.Done) < len(j.Operations) || j.At != f.Shop.Transport.Sink {
		return booking.Never
	}
	return j.Ready
}
