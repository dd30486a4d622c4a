package plan

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// ResourceKind is printed, and work lists are filtered by it.
type ResourceKind string

// The kinds of resource.
const (
	Machine ResourceKind = "machine"
	Vehicle ResourceKind = "vehicle"
	// Shared is a person, a tool or a fixture, which operations need beside their machine.
	Shared  ResourceKind = "resource"
	Charger ResourceKind = "charger"
	// Input and Output are a machine's buffers, and have its name.
	Input  ResourceKind = "input buffer"
	Output ResourceKind = "output buffer"
)

// Resource is whatever work can wait for.
type Resource struct {
	Name string
	Kind ResourceKind
	// Group is a machine's work centre, or empty.
	Group string
	// Aliases are a machine's other names.
	Aliases []string
	// Count is how many tasks, loads or jobs it takes at once. For a machine, 0 is any number.
	Count int
	// Tasks are in order of time, and so are a vehicle's Charges, which have no job.
	Tasks, Charges []*Task
	// Loads are an oven's, and Levels a battery's, which changes evenly between them.
	Loads  []*OvenLoad
	Levels []Level
	// In and Out are a machine's places, or nil where they have no limit.
	In, Out *Resource
	// Downtime is its own, and Closed its calendar's. Both hold the windows that reach into the plan.
	Downtime, Closed Windows
	// Ready is when the floor has it free.
	Ready shop.Time
	// Time is what goes to each kind of activity, times the amount that is held. Of charges it has the plan's open time.
	Time map[Kind]shop.Time
	// Working is the time in operations, holds or loaded trips, Preparing that in changeovers or empty
	// runs, and Available the plan's open time, for each of Count.
	Working, Preparing, Available shop.Time

	// down is downtime and closed time together.
	down Windows
	// downAfter gives that after the plan's end, up to some time. It is nil in an outline.
	downAfter func(until shop.Time) Windows
	// reach[i] is the latest end of the takings up to i, and lacks keeps what [Resource.lacking] has found.
	takings []taking
	reach   []shop.Time
	lacks   map[int64]lack
	// state is the family that a machine is set up for, or a vehicle's place, and charge its level, before its first task.
	state  string
	charge float64
	setups []shop.Setup
	// room is an oven's capacity, as [shop.Machine.Room] gives it.
	room     int64
	battery  *shop.Battery
	charging []obstacle
}

// OvenLoad is the operations that share an oven. Those that run at the plan's start count as one.
type OvenLoad struct {
	Window
	// Number counts the oven's loads from 1, and Fill is the share of its capacity that is taken.
	Number int
	Fill   float64
	Tasks  []*Task
}

func newResource(name string, kind ResourceKind, count int) *Resource {
	return &Resource{Name: name, Kind: kind, Count: count, charge: 1, lacks: map[int64]lack{}}
}

// Unlimited reports whether the resource is a machine that takes any number of tasks at once.
func (r *Resource) Unlimited() bool { return r.Kind == Machine && r.Count == 0 }

// Utilisation is the share of the available time in which the resource works or prepares. It
// is 0 for an unlimited one.
func (r *Resource) Utilisation() float64 { return Share(Sum(r.Working, r.Preparing), r.Available) }

// Share divides, and gives 0 for a part of nothing.
func Share(part, whole shop.Time) float64 {
	if whole == 0 {
		return 0
	}
	return float64(part / whole)
}

func (r *Resource) setDown(downtime, closed Windows) {
	r.Downtime, r.Closed, r.down = downtime, closed, closed
	if len(downtime) > 0 {
		r.down = Union(downtime, closed)
	}
}

// Open returns when the resource can work within a stretch, which may go past the plan's end.
func (r *Resource) Open(start, end shop.Time) Windows {
	if r.downAfter == nil {
		return r.down.Gaps(start, end)
	}
	return Union(r.down, r.downAfter(end)).Gaps(start, end)
}

// link tells each task what its machine or vehicle has done before it.
func (r *Resource) link() {
	slices.SortStableFunc(r.Tasks, inOrder)
	if r.Kind == Shared || r.Unlimited() {
		return
	}
	var last, beforeLoad *Task
	var charged shop.Time
	state := r.state
	for _, task := range r.Entries() {
		if !task.occupies() {
			continue
		}
		task.origin, task.afterOnSame, task.charged = state, last, charged
		if r.room > 0 {
			if r.addToLoad(task); len(task.Load.Tasks) == 1 {
				beforeLoad = last
			}
			task.afterOnSame = beforeLoad
		}
		switch {
		case task.Job == nil:
			state, charged = task.To, task.End
		case r.Kind == Vehicle:
			state, last = task.To, task
		case last == nil || task.End >= last.End:
			state, last = task.Family(), task
		}
	}
}

func (r *Resource) addToLoad(task *Task) {
	last := len(r.Loads) - 1
	if last < 0 || !task.Running() && (r.Loads[last].Start != task.Start || r.Loads[last].Tasks[0].Running()) {
		last++
		r.Loads = append(r.Loads, &OvenLoad{Window: Window{Start: task.Start}, Number: last + 1})
	}
	load := r.Loads[last]
	task.Load, load.Tasks, load.End = load, append(load.Tasks, task), max(load.End, task.End)
	load.Fill += float64(task.Job.Bulk()) / float64(r.room)
}

// Use is time that a resource gives to one activity, without its pauses.
type Use struct {
	Kind    Kind
	Windows Windows
	// Amount is how much of the resource that takes: 1, or what is held of a shared one.
	Amount shop.Time
}

// Uses lists all that the resource's time goes to. An oven's load counts once, however many operations share it.
func (r *Resource) Uses() (uses []Use) {
	if r.Kind == Shared || r.Kind == Charger {
		for _, taken := range r.takings {
			a := taken.activity()
			uses = append(uses, Use{taken.kind, a.Pauses.Gaps(a.Start, a.End), shop.FromMillis(taken.amount)})
		}
		return uses
	}
	var inLoads []Window
	for _, a := range append(r.work(), r.blocked()...) {
		if a.Kind == Operation && r.room > 0 {
			inLoads = append(inLoads, a.Pauses.Gaps(a.Start, a.End)...)
			continue
		}
		for _, phase := range a.Phases() {
			uses = append(uses, Use{phase.Kind, phase.Pauses.Gaps(phase.Start, phase.End), 1})
		}
	}
	if r.room > 0 {
		uses = append(uses, Use{Operation, Union(inLoads), 1})
	}
	return uses
}

// IsWork reports whether a resource's time of this kind counts as working.
func (k Kind) IsWork() bool {
	return k == Operation || k == Setup || k == Hold || k == Trip || k == Handling
}

func (r *Resource) measure(now, makespan shop.Time) {
	r.Time, r.Working = map[Kind]shop.Time{}, 0
	for _, use := range r.Uses() {
		time := Sum(use.Windows.Length() * use.Amount)
		if use.Kind == Charge && time > 0 {
			time = r.down.Gaps(use.Windows[0].Start, min(use.Windows[0].End, makespan)).Length()
		}
		if r.Time[use.Kind] = Sum(r.Time[use.Kind], time); use.Kind.IsWork() {
			r.Working = Sum(r.Working, time)
		}
	}
	r.Preparing = Sum(r.Time[Changeover], r.Time[EmptyRun])
	r.Available = shop.FromMillis(int64(r.Count) * r.down.Gaps(now, makespan).Length().Millis())
}

// Lanes deals the tasks out to as few lanes as keep those of each lane apart. Lanes count from 0.
func (r *Resource) Lanes() (laneOf map[*Task]int, count int) {
	laneOf, free := map[*Task]int{}, []shop.Time{0}
	for _, a := range r.work() {
		if a.Task == nil || a.End <= a.Start {
			continue
		}
		lane, dealt := laneOf[a.Task]
		if !dealt {
			lane = slices.IndexFunc(free, func(from shop.Time) bool { return from <= a.Start })
		}
		if lane < 0 {
			lane, free = len(free), append(free, 0)
		}
		laneOf[a.Task], free[lane] = lane, max(free[lane], a.End)
	}
	return laneOf, len(free)
}
