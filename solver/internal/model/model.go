// Package model compiles an instance into the flat integer form that the search reads.
//
// Operations and trips are tasks alike, and machines and vehicles are resources alike. A
// setup and an empty run are both a lead: time that a resource needs between two tasks.
// Frozen entries are compiled away: they only decide when and where each job and resource
// becomes available, so the search never sees them. Where a frozen entry's setup or empty run has
// begun and its job's earlier steps have not, those steps become a job with a deadline.
package model

import (
	"math"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Time counts in Model.Unit.
type Time = int64

const (
	// Never is later than any time, and can still be added to one.
	Never Time = math.MaxInt64 / 4
	// None stands for no resource or no place.
	None = -1
)

// Kind tells what a task is.
type Kind uint8

// A Boundary stands before and after each job, so that task v follows v-1 and precedes v+1.
const (
	Operation Kind = iota
	Trip
	Boundary
)

// Model is an instance, ready to search. It is shared among threads and never changes.
type Model struct {
	// Tasks holds the jobs one after another. A trip is present if any choice of machines needs it.
	Tasks []Task
	// Size is the number of tasks that are not boundaries.
	Size int
	// Jobs holds those that have tasks left. The first Deadlines of them have a deadline.
	Jobs      []Job
	Deadlines int
	// Resources holds the machines, and from index Machines on the vehicles.
	Resources []Resource
	Machines  int
	// Leads[a.Row+b.Column] is the lead from a to b. Row 0 and column 0 are all zeros.
	Leads []Time

	// Places is the number of locations.
	Places int

	// Finished is the cost that the frozen entries fix.
	Finished Cost
	// Tardiness says that the objective is the total tardiness.
	Tardiness bool
	// Downtime says that some resource has a calendar.
	Downtime bool
	// SameVehicles says that any vehicle can take over the rest of any other's route.
	SameVehicles bool
	// fleetless says that a trip takes its time but needs no vehicle.
	fleetless bool

	// Unit and WeightUnit are the thousandths that one step of time and of weight stand for.
	Unit, WeightUnit int64

	instance  *shop.Instance
	names     names
	frozen    *frozenPart
	emptyRows int32
}

// Task is an operation, a trip or a boundary.
type Task struct {
	Kind Kind
	// Job indexes Model.Jobs. Step is as in a schedule.
	Job, Step int32
	// Options are an operation's machines.
	Options []Option
}

// Option is one way to do a task.
type Option struct {
	Length Time
	// Resource is None where the length is 0.
	Resource int32
	// Machine and Place are where an operation happens.
	Machine, Place int32
	// Row and Column index Model.Leads.
	Row, Column int32
}

// Job is the tasks from First to Last.
type Job struct {
	First, Last int32
	// Ready and Origin are when and where the job waits for its first task.
	Ready  Time
	Origin int32
	// Sink is the place that the job has to end at, or None.
	Sink int32
	// Deadline is the start of the frozen entry that follows the job, or Never.
	Deadline Time
	// Due is Never, and Weight 0, unless the job's tardiness counts.
	Due    Time
	Weight int64
	// Vehicles are the resources that may carry the job, in ascending order.
	Vehicles []int32

	allowed [2]uint64
	loaded  []Time
	index   int
}

// Resource is a machine or a vehicle.
type Resource struct {
	// Ready and Row are when and in which state it becomes available.
	Ready Time
	Row   int32
	// HasLeads says that the order of its tasks changes how long it is busy.
	HasLeads bool
	Calendar Calendar
}

// Cost is what the search minimises, in the order of its fields. Only a plan with nothing Overdue
// keeps its deadlines, and is feasible. Tardiness is 0 unless it is the objective.
type Cost struct{ Overdue, Tardiness, Makespan Time }

// Less reports whether c is better than other.
func (c Cost) Less(other Cost) bool {
	if c.Overdue != other.Overdue {
		return c.Overdue < other.Overdue
	}
	return c.Tardiness < other.Tardiness || c.Tardiness == other.Tardiness && c.Makespan < other.Makespan
}

// Worst is worse than the cost of any schedule.
var Worst = Cost{Overdue: math.MaxInt64, Tardiness: math.MaxInt64, Makespan: math.MaxInt64}

// OnlyDeadlines returns the shop without the jobs that have no deadline. Its tasks keep their numbers.
func (m *Model) OnlyDeadlines() *Model {
	urgent := *m
	urgent.Jobs = m.Jobs[:m.Deadlines]
	urgent.Tasks = m.Tasks[:m.Jobs[m.Deadlines-1].Last+2]
	urgent.Size = len(urgent.Tasks) - m.Deadlines - 1
	return &urgent
}

// WithoutFleet returns the same shop with a vehicle always at hand. Its plans have the same tasks.
// The search cannot change machines in it.
func (m *Model) WithoutFleet() *Model {
	relaxed := *m
	relaxed.fleetless = true
	return &relaxed
}

// Vehicles returns the size of the fleet.
func (m *Model) Vehicles() int { return len(m.Resources) - m.Machines }

// Allows reports whether the vehicle may carry the job.
func (m *Model) Allows(job *Job, vehicle int32) bool {
	bit := uint(int(vehicle) - m.Machines)
	return job.allowed[bit/64%2]>>(bit%64)&1 != 0
}

// Loaded returns how long the job's trip between two places takes.
func (m *Model) Loaded(job *Job, from, to int32) Time {
	if from == None || to == None {
		return 0
	}
	return job.loaded[int(from)*m.Places+int(to)]
}

// Empty returns how long an empty run between two places takes.
func (m *Model) Empty(from, to int32) Time { return m.Leads[m.RowAt(from)+to+1] }

// RowAt returns the row of a vehicle that stands at a place.
func (m *Model) RowAt(place int32) int32 {
	if place == None {
		return 0
	}
	return m.emptyRows + place*int32(m.Places+1)
}

// PlaceAt is the inverse of RowAt.
func (m *Model) PlaceAt(row int32) int32 {
	if row == 0 {
		return None
	}
	return (row - m.emptyRows) / int32(m.Places+1)
}

// Route returns the places that trip v joins, given the choice of every operation.
func (m *Model) Route(v int32, choices []int32) (from, to int32) {
	job := &m.Jobs[m.Tasks[v].Job]
	from, to = job.Origin, job.Sink
	if v != job.First {
		from = m.Tasks[v-1].Options[choices[v-1]].Place
	}
	if v != job.Last {
		to = m.Tasks[v+1].Options[choices[v+1]].Place
	}
	return from, to
}

// Chosen returns how task v is done. An operation's choice indexes its options, and a trip's
// is its vehicle.
func (m *Model) Chosen(v int32, choices []int32) Option {
	task := &m.Tasks[v]
	if task.Kind == Operation {
		return task.Options[choices[v]]
	}
	from, to := m.Route(v, choices)
	return m.Carry(&m.Jobs[task.Job], from, to, choices[v])
}

// Carry returns the job's trip between two places on a vehicle.
func (m *Model) Carry(job *Job, from, to, vehicle int32) Option {
	length := m.Loaded(job, from, to)
	if length == 0 || m.fleetless {
		return Option{Length: length, Resource: None}
	}
	return Option{Length: length, Resource: vehicle, Row: m.RowAt(to), Column: from + 1}
}
