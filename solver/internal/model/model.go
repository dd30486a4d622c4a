// Package model compiles an instance into the flat integer form that the search reads. When a task can
// start and end is written in timing.go, and what a plan costs in cost.go. Builder puts them together, and is the one exact evaluation.
//
// Operations and trips are tasks alike, and machines and vehicles are resources alike. A changeover and an empty run are
// both a lead: time that a resource needs between two tasks. What users call resources, such as people and tools, are
// pools here, where each operation holds one of their units. Otherwise they are stocks, as places and plugs are.
//
// The past is compiled away: it only decides when and where each job, resource and pool becomes
// available. Where a frozen entry's setup or empty run has begun and its job's earlier steps have
// not, those steps become a job with a deadline. In a General shop the entry is a pinned task instead.
package model

import (
	"math/big"

	"github.com/gamx-dev/gamx/solver/internal/model/calendar"
	"github.com/gamx-dev/gamx/solver/internal/model/past"
	"github.com/gamx-dev/gamx/solver/internal/model/stock"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Time counts in Model.Unit.
type Time = calendar.Time

const (
	// Never is later than any time, and can still be added to one.
	Never = calendar.Never
	// None stands for no resource or no place.
	None = past.None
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
	// Jobs holds those that have tasks left, each after its parts. The first Deadlines of them have a deadline.
	Jobs      []Job
	Deadlines int
	// Resources holds the machines, and from index Machines on the vehicles.
	Resources []Resource
	Machines  int
	Pools     []Pool
	// Stocks holds what the past leaves of each. The first are those of the instance's resources.
	Stocks   []stock.Profile
	chargers []charger
	// Terms holds what options refer to. The first is not used.
	Terms []Terms
	// Leads[a.Row+b.Column] is the lead from a to b. Row 0 and column 0 are all zeros.
	Leads []Time

	// Places is the number of locations.
	Places int

	// Horizon is how far the weekly shifts were followed, or Never. A plan has to end by then.
	Horizon Time
	Prices  Prices
	// Firm is the time up to which the previous schedule has a price on change, or 0 if that has no end.
	Firm Time
	// Finished is the cost that the past fixes.
	Finished Cost
	// Rules names those in use that the paper does not have. With any, the shop is General.
	Rules []string
	// Coupled says that a task may hold back one before it, by a longest wait or by an output place.
	Coupled bool
	// Intricate says that there are rules which only a Builder times: shares, overlaps, loads, input places, batteries or a price on inventory.
	Intricate bool
	// Tardiness says that the objective is the total tardiness.
	Tardiness bool
	// Downtime says that some resource has a calendar.
	Downtime bool
	// SameVehicles says that any vehicle can take over the rest of any other's route.
	SameVehicles bool
	// fleetless says that a trip takes its time but needs no vehicle.
	fleetless bool
	// Routed says, in such a shop, which trips keep their vehicles after all. It may be nil.
	Routed []bool

	// Unit is the thousandths that one step of time stands for, and sumUnit the millionths of one of Cost.Sum.
	Unit    int64
	sumUnit *big.Int

	shop past.Shop
	past *past.Past
	// priced says that there are costs, even if all are 0.
	priced bool
	pins   []pin
	// pace is that of the quickest vehicles, and mixed says that others differ.
	pace  pace
	mixed bool
	// driving is about what each vehicle has to do in all.
	driving float64
	// inventory lists the jobs whose time in the plant has a price.
	inventory []stocked
	breaks    []shop.Break
	// compiled has what each of the instance's jobs has become.
	compiled []*compiled
	// latest is a time by which every schedule without needless waiting has ended.
	latest Time
}

// General reports whether the shop has rules beyond those of the paper.
func (m *Model) General() bool { return len(m.Rules) > 0 }

// Simple reports whether each task can be timed once, from the ends of those before it. The plans of any other model may hold tasks back.
func (m *Model) Simple() bool { return !m.Coupled && !m.Intricate }

// TimingWork is about what it takes to time one task, in the unit of a search's work.
func (m *Model) TimingWork() int64 {
	if m.Simple() {
		return 20
	}
	return 35
}

// Task is an operation, a trip or a boundary.
type Task struct {
	Kind Kind
	// Job indexes Model.Jobs. Step is as in a schedule.
	Job, Step int32
	// Options are an operation's machines.
	Options []Option
	// Wait is how long the job stays after an operation.
	Wait Time
	// Awaits is the job's next operation if that has to start within MaxWait of this one's end, and else 0. AwaitedBy is its inverse.
	Awaits, AwaitedBy int32
	MaxWait           Time
	// Overlap is nil unless the operation may start before the job's last has ended.
	Overlap *Overlap
	// Was is an operation's place in the previous schedule, if changes have a price.
	Was Turn
	// frozen is the entry of the past that the task stands in for, if any. A trip does so as an Operation.
	frozen *past.Entry
}

// Option is one way to do a task.
type Option struct {
	Length Time
	// Resource is None where the task takes no turn on one: at length 0, or on an unlimited machine.
	Resource int32
	// Machine and Place are where an operation happens.
	Machine, Place int32
	// Row and Column index Model.Leads.
	Row, Column int32
	// Terms indexes Model.Terms. It is 0 where the resource's calendar is all that counts.
	Terms int32
}

// Terms is what binds an option beside its job and its turn on a resource.
type Terms struct {
	// Hours are when the machine and all that the option needs are open.
	Hours calendar.Calendar
	// Needs are the pools of which it holds a unit.
	Needs []int32
	// NotBefore is its earliest start, and NotAfter its latest, or Never.
	NotBefore, NotAfter Time
	Pausable            bool
	// Setters is nil unless someone has to be there for its lead and its setup.
	Setters *Setters
	Shares  []Share
	// Bulk is its room in a load, which it shares with others of its Family. That is 0 for an option that shares none.
	Bulk   int64
	Family int32
	// listed are the resources that a schedule names for it.
	listed []string
}

// Setters tells when an option's lead and its setup, which is the first part of its length, can go on.
type Setters struct {
	Setup             Time
	Changing, Setting calendar.Calendar
}

// Share is how much of a stock an option takes: during its lead, during its setup, from there to its end, and from then on.
// The last is for a unit that its job keeps, and is negative where the job gives that back.
type Share struct {
	Stock                            int32
	Changing, Setting, Running, Kept int
}

// Overlap lets an operation start once the one before it has handed on its first parts.
type Overlap struct {
	// Hands has, for each option of the earlier one, the open time after its setters have left until it does that. Rests has, for each of
	// its own, the work that is left when the earlier one has ended. Either is Never where an option allows no overlap.
	Hands, Rests []Time
	// Handed stands for Hands, wait included, where the earlier one is running.
	Handed Time
}

// Pool is a resource of the instance. No option needs one that is a stock.
type Pool struct {
	// Free is when each unit becomes available, in ascending order.
	Free     []Time
	Calendar calendar.Calendar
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
	// Due is Never unless the job's lateness counts. Weight is the price of each step of that, and LatePrice of any at all.
	Due               Time
	Weight, LatePrice int64
	// Parts are the jobs that must be complete before this one begins, and Wholes those that it is a part of.
	Parts, Wholes []int32
	// Vehicles are the resources that may carry the job, in ascending order.
	Vehicles []int32

	allowed [2]uint64
	loaded  []Time
	index   int
	// helped says that no battery has to last for its trips.
	helped bool
}

// Resource is a machine or a vehicle.
type Resource struct {
	// Ready and Row are when and in which state it becomes available.
	Ready Time
	Row   int32
	// HasLeads says that the order of its tasks changes how long it is busy.
	HasLeads bool
	Calendar calendar.Calendar
	// Last stands for its last operation of the past, as Turn.After does.
	Last int32
	// Out is how many jobs may wait at a machine when it begins its next turn, or None. Waiters do so from the start.
	Out     int
	Waiters []Waiter
	// Input and Output are the stocks of its places, or None.
	Input, Output int32
	// Room is an oven's, for the Bulk of a load.
	Room int64
	// Battery is nil for a vehicle that drives for ever.
	Battery *Battery
	pace    pace
}

// pace tells where the times of some vehicles begin: in each job's loaded times, and in Model.Leads.
type pace struct {
	table int
	rows  int32
}

// Vehicles returns the size of the fleet.
func (m *Model) Vehicles() int { return len(m.Resources) - m.Machines }

// Allows reports whether the vehicle may carry the job.
func (m *Model) Allows(job *Job, vehicle int32) bool {
	bit := uint(int(vehicle) - m.Machines)
	return job.allowed[bit/64%2]>>(bit%64)&1 != 0
}

// Loaded returns how long the job's trip between two places takes on the quickest vehicles. Empty and RowAt are for those too.
func (m *Model) Loaded(job *Job, from, to int32) Time {
	if from == None || to == None {
		return 0
	}
	return job.loaded[m.pace.table+int(from)*m.Places+int(to)]
}

// Empty returns how long an empty run between two places takes.
func (m *Model) Empty(from, to int32) Time { return m.Leads[m.RowAt(from)+to+1] }

// RowAt returns the row of a vehicle that stands at a place.
func (m *Model) RowAt(place int32) int32 { return m.rowAt(m.pace, place) }

func (m *Model) rowAt(pace pace, place int32) int32 {
	if place == None {
		return 0
	}
	return pace.rows + place*int32(m.Places+1)
}

// PlaceAt returns where a vehicle stands that has a row.
func (m *Model) PlaceAt(vehicle, row int32) int32 {
	if row == 0 {
		return None
	}
	return (row - m.Resources[vehicle].pace.rows) / int32(m.Places+1)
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
	if m.Routed != nil && m.Routed[v] {
		return m.ride(&m.Jobs[task.Job], from, to, choices[v])
	}
	return m.Carry(&m.Jobs[task.Job], from, to, choices[v])
}

// Carry returns the job's trip between two places on a vehicle.
func (m *Model) Carry(job *Job, from, to, vehicle int32) Option {
	if m.fleetless {
		return Option{Length: m.Loaded(job, from, to), Resource: None}
	}
	return m.ride(job, from, to, vehicle)
}

func (m *Model) ride(job *Job, from, to, vehicle int32) Option {
	length := m.Loaded(job, from, to)
	if length == 0 {
		return Option{Resource: None}
	}
	pace := m.pace
	if m.mixed {
		pace = m.Resources[vehicle].pace
		length = job.loaded[pace.table+int(from)*m.Places+int(to)]
	}
	return Option{Length: length, Resource: vehicle, Row: m.rowAt(pace, to), Column: from + 1}
}

// Reassigned returns a job's trip, which takes time, on another vehicle.
func (m *Model) Reassigned(job *Job, trip Option, vehicle int32) Option {
	if m.mixed {
		return m.ride(job, trip.Column-1, m.PlaceAt(trip.Resource, trip.Row), vehicle)
	}
	trip.Resource = vehicle
	return trip
}

// Mixed reports whether the vehicles differ in speed.
func (m *Model) Mixed() bool { return m.mixed }
