// Package simulation plays a plan on a floor where things go wrong, to measure what replanning earns.
// It shares no code with the search. It takes resolved plants with a source and a sink, in which
// no operation has length 0, and any vehicle can carry any job at any hour, as fast empty as loaded.
package simulation

import (
	"cmp"
	"math"
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Forever is a time by which all is done.
const Forever shop.Time = math.MaxFloat64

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
	return sum(planned, shop.Time(math.Ceil(float64(planned)*t.Overruns[step])))
}

// Floor follows a plan. Each machine keeps the plan's order, and waits for the job that is next in it.
// Vehicles and resources serve whatever is there first. Nothing starts before its planned time, so
// without trouble the floor does exactly what the plan says.
type Floor struct {
	// History is all that has begun.
	History shop.Schedule

	plant    *shop.Instance
	trouble  Trouble
	now      shop.Time
	jobs     map[string]*job
	machines map[string]*machine
	vehicles map[string]*vehicle
	// units holds when each unit of a resource is free.
	units    map[string][]shop.Time
	places   map[string]int
	closures map[string]closures
}

type job struct {
	*shop.Job
	// tasks is what the plan still has for the job.
	tasks []*task
	// last is its latest operation, which may be under way.
	last  shop.ScheduledOperation
	at    string
	ready shop.Time
	begun bool
}

// A task is a planned operation, or else a trip.
type task struct {
	operation *shop.ScheduledOperation
	trip      *shop.Trip
}

func (t *task) planned() shop.Time {
	if t.trip != nil {
		return t.trip.Start
	}
	return t.operation.Start
}

func byPlannedTime(a, b *task) int { return cmp.Compare(a.planned(), b.planned()) }

type machine struct {
	*shop.Machine
	queue  []*task
	family string
	free   shop.Time
}

type vehicle struct {
	at   string
	free shop.Time
}

// NewFloor returns a floor at time 0. A job stays where it is until a plan has it.
func NewFloor(plant *shop.Instance, trouble Trouble) *Floor {
	f := &Floor{
		plant: plant, trouble: trouble, jobs: map[string]*job{}, machines: map[string]*machine{}, vehicles: map[string]*vehicle{},
		units: map[string][]shop.Time{}, places: map[string]int{}, closures: map[string]closures{},
	}
	for j, each := range plant.Jobs {
		f.jobs[each.Name] = &job{Job: &plant.Jobs[j], at: plant.Transport.Source, ready: each.Release}
	}
	for m, each := range plant.Machines {
		f.machines[each.Name] = &machine{Machine: &plant.Machines[m]}
	}
	for _, each := range plant.Transport.Vehicles {
		f.vehicles[each.Name] = &vehicle{at: plant.Transport.Source}
	}
	for _, each := range plant.Resources {
		f.units[each.Name] = make([]shop.Time, *cmp.Or(each.Count, new(int32(1))))
	}
	for i, name := range plant.Transport.Locations {
		f.places[name] = i
	}
	return f
}

// Follow puts a plan in place of the last one.
func (f *Floor) Follow(plan *shop.Schedule) {
	for _, j := range f.jobs {
		j.tasks = nil
	}
	for _, m := range f.machines {
		m.queue = nil
	}
	f.add(plan)
}

// add merges entries into the plan by their times.
func (f *Floor) add(plan *shop.Schedule) {
	for _, trip := range plan.Trips {
		f.jobs[trip.Job].tasks = append(f.jobs[trip.Job].tasks, &task{trip: &trip})
	}
	for _, operation := range plan.Operations {
		if j, m := f.jobs[operation.Job], f.machines[operation.Machine]; operation.Step > j.last.Step {
			t := &task{operation: &operation}
			j.tasks, m.queue = append(j.tasks, t), append(m.queue, t)
		}
	}
	for _, j := range f.jobs {
		slices.SortStableFunc(j.tasks, byPlannedTime)
	}
	for _, m := range f.machines {
		slices.SortStableFunc(m.queue, byPlannedTime)
	}
}

// Run begins everything that can begin before a time.
func (f *Floor) Run(until shop.Time) {
	for {
		var next *job
		first := until
		for _, each := range f.plant.Jobs {
			j := f.jobs[each.Name]
			if start := f.earliest(j); start < first || start == first && next != nil && byPlannedTime(j.tasks[0], next.tasks[0]) < 0 {
				next, first = j, start
			}
		}
		if next == nil {
			f.now = until
			return
		}
		t := next.tasks[0]
		f.now, next.tasks, next.begun = first, next.tasks[1:], true
		if t.trip != nil {
			f.carry(next, *t.trip)
		} else {
			f.work(next, t)
		}
	}
}

// earliest returns when a job's next task can start, or Forever if it waits for another task.
// Setups and empty runs are made ahead, while the machine or the vehicle waits.
func (f *Floor) earliest(j *job) shop.Time {
	if len(j.tasks) == 0 {
		return Forever
	}
	t := j.tasks[0]
	start := max(f.now, j.ready, t.planned())
	for _, part := range j.After {
		start = max(start, f.completion(f.jobs[part]))
	}
	if start == Forever {
		return Forever
	}
	if t.trip != nil {
		v := f.vehicles[t.trip.Vehicle]
		return max(start, sum(v.free, f.travel(v.at, j.at)))
	}
	m, needs := f.machines[t.operation.Machine], t.operation.Resources
	if !m.Unlimited {
		if m.queue[0] != t {
			return Forever
		}
		start = max(start, f.closuresOf(m, nil).actual.end(m.free, m.setup(j)))
	}
	for _, name := range needs {
		start = max(start, slices.Min(f.units[name]))
	}
	closed := f.closuresOf(m, needs)
	if !m.Pausable {
		start = closed.known.fit(start, j.length(t.operation))
	}
	return closed.actual.fit(start, 0)
}

func (f *Floor) carry(j *job, trip shop.Trip) {
	trip.From, trip.Start, trip.End = j.at, f.now, sum(f.now, f.travel(j.at, trip.To))
	j.at, j.ready, *f.vehicles[trip.Vehicle] = trip.To, trip.End, vehicle{trip.To, trip.End}
	f.History.Trips = append(f.History.Trips, trip)
}

func (f *Floor) work(j *job, t *task) {
	operation := *t.operation
	m, needs := f.machines[operation.Machine], operation.Resources
	length := f.trouble.length(Step{j.Name, operation.Step}, f.now, j.length(&operation))
	operation.Start, operation.End = f.now, f.closuresOf(m, needs).actual.end(f.now, length)
	for _, name := range needs {
		units := f.units[name]
		units[slices.Index(units, slices.Min(units))] = operation.End
	}
	m.queue, m.family, m.free = slices.DeleteFunc(m.queue, func(other *task) bool { return other == t }), j.Family, operation.End
	j.last, j.at, j.ready = operation, m.Name, sum(operation.End, j.Operations[operation.Step-1].Wait)
	f.History.Operations = append(f.History.Operations, operation)
}

// completion is Forever until the job is on its way to the sink.
func (f *Floor) completion(j *job) shop.Time {
	if int(j.last.Step) < len(j.Operations) || j.at != f.plant.Transport.Sink {
		return Forever
	}
	return j.ready
}

func (f *Floor) travel(from, to string) shop.Time {
	return f.plant.Transport.Loaded[f.places[from]][f.places[to]]
}

func (j *job) length(operation *shop.ScheduledOperation) shop.Time {
	options := j.Operations[operation.Step-1].Alternatives()
	return options[slices.IndexFunc(options, func(o shop.Option) bool { return o.Machine == operation.Machine })].Duration
}

func (m *machine) setup(j *job) shop.Time {
	for _, setup := range m.Setups {
		if setup.From == m.family && setup.To == j.Family {
			return setup.Duration
		}
	}
	return 0
}
