package plan

import (
	"cmp"
	"slices"
	"sort"

	"github.com/gamx-dev/gamx/solver/shop"
)

// ResourceKind is printed, and work lists are filtered by it.
type ResourceKind string

// The kinds of resource.
const (
	Machine ResourceKind = "machine"
	Vehicle ResourceKind = "vehicle"
	// Shared is a person, a tool or a fixture, which operations need beside their machine.
	Shared ResourceKind = "resource"
)

// Resource is whatever has a list of work.
type Resource struct {
	Name string
	Kind ResourceKind
	// Group is a machine's work centre, or empty.
	Group string
	// Count is how many tasks it takes at once, or 0 for any number.
	Count int
	// Tasks are in order of time.
	Tasks []*Task
	// Downtime is its own, and Closed its calendar's. Both hold the windows that reach into the plan.
	Downtime, Closed Windows
	// Ready is when the floor has it free.
	Ready shop.Time
	// Working is the time in operations or loaded trips, Preparing that in setups or empty runs,
	// and Available the plan's open time, for each of Count.
	Working, Preparing, Available shop.Time

	// down is downtime and closed time together, and full the time in which it can take no more.
	down, full Windows
	// reach[i] is the latest end of the tasks up to i, and onset[i] the earliest begin of those from i on.
	reach, onset []shop.Time
	// freedBy gives the task that ends each window of full.
	freedBy map[shop.Time]*Task
	// state is the family that a machine is set up for, or a vehicle's place, before its first task.
	state    string
	setups   []shop.Setup
	buffered bool
}

// Unlimited reports whether the resource takes any number of tasks at once.
func (r *Resource) Unlimited() bool { return r.Count == 0 }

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

func (r *Resource) link() {
	slices.SortStableFunc(r.Tasks, inOrder)
	if r.Kind == Shared || r.Unlimited() {
		return
	}
	var last *Task
	for _, task := range r.Tasks {
		if task.occupies() {
			task.afterOnSame, last = last, task
		}
	}
}

func (r *Resource) addSetups() {
	durations := make(map[[2]string]shop.Time, len(r.setups))
	for _, setup := range r.setups {
		durations[[2]string{setup.From, setup.To}] = setup.Duration
	}
	family := r.state
	for _, task := range r.Tasks {
		if !task.occupies() {
			continue
		}
		task.origin, family = family, task.Family()
		if length := durations[[2]string{task.origin, family}]; length > 0 && !task.Running() {
			setup := r.down.latest(length, task.Start)
			task.Begin, task.prepared = setup.Start, setup.End
		}
	}
}

func (r *Resource) addEmptyRuns(t *shop.Transport) {
	empty, place := t.Empty, make(map[string]int, len(t.Locations))
	if len(empty) == 0 {
		empty = t.Loaded
	}
	for i, name := range t.Locations {
		place[name] = i
	}
	at := r.state
	for _, trip := range r.Tasks {
		trip.origin, at = cmp.Or(at, trip.From), trip.To
		trip.Begin = Sum(trip.Start, -empty[place[trip.origin]][place[trip.From]])
	}
}

func (r *Resource) measure(now, makespan shop.Time) {
	r.Working, r.Preparing = 0, 0
	for _, task := range r.Tasks {
		if r.Working = Sum(r.Working, task.Work().Duration()); r.Kind != Shared {
			r.Preparing = Sum(r.Preparing, task.preparation().Duration())
		}
	}
	r.Available = shop.FromMillis(int64(r.Count) * r.down.Gaps(now, makespan).Length().Millis())
	r.findFull(now)
	r.reach, r.onset = make([]shop.Time, len(r.Tasks)), make([]shop.Time, len(r.Tasks))
	reach, onset := now, makespan
	for i, task := range r.Tasks {
		reach = max(reach, task.End)
		r.reach[i] = reach
	}
	for i, task := range slices.Backward(r.Tasks) {
		onset = min(onset, task.Begin)
		if task.Running() {
			onset = 0
		}
		r.onset[i] = onset
	}
}

// Around returns a run of Tasks that has all which hold the resource within a stretch.
func (r *Resource) Around(start, end shop.Time) []*Task {
	first := sort.Search(len(r.Tasks), func(i int) bool { return r.reach[i] > start })
	past := sort.Search(len(r.Tasks), func(i int) bool { return r.onset[i] >= end })
	return r.Tasks[first:max(first, past)]
}

func (r *Resource) findFull(now shop.Time) {
	if r.Unlimited() {
		return
	}
	type event struct {
		at     shop.Time
		change int
		task   *Task
	}
	var events []event
	for _, task := range r.Tasks {
		start := task.Begin
		if r.Kind == Shared {
			if start = task.Start; task.Running() {
				start = now
			}
		}
		if start < task.End {
			events = append(events, event{start, 1, task}, event{task.End, -1, task})
		}
	}
	slices.SortStableFunc(events, func(a, b event) int { return cmp.Or(cmp.Compare(a.at, b.at), a.change-b.change) })
	var full []Window
	held := 0
	r.freedBy = map[shop.Time]*Task{}
	for _, e := range events {
		if held += e.change; e.change > 0 && held == r.Count {
			full = append(full, Window{Start: e.at})
		} else if e.change < 0 && held == r.Count-1 {
			full[len(full)-1].End, r.freedBy[e.at] = e.at, e.task
		}
	}
	r.full = Union(full)
}

// Lanes deals the tasks out to as few lanes as keep those of each lane apart. Lanes count from 0.
func (r *Resource) Lanes() (laneOf map[*Task]int, count int) {
	laneOf, free := map[*Task]int{}, []shop.Time{0}
	for _, task := range r.Tasks {
		if task.End > task.Start {
			lane := slices.IndexFunc(free, func(from shop.Time) bool { return from <= task.Start })
			if lane < 0 {
				lane, free = len(free), append(free, 0)
			}
			laneOf[task], free[lane] = lane, task.End
		}
	}
	return laneOf, len(free)
}
