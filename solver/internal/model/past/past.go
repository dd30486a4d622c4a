// Package past turns what has already happened into start conditions, so that the search knows
// only what is left to do. The past is a report of progress (progress.go), or the frozen entries of
// the previous schedule (freeze.go), which the instance may contradict (contradiction.go).
package past

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model/calendar"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Past is the entries that are fixed, and where they leave jobs, machines, vehicles and resources.
type Past struct {
	// Now is the time before which nothing else may begin.
	Now shop.Time
	// Entries go into the schedule as they are.
	Entries []*Entry
	// Ahead are those of them that start at Now or later, in order: only their setup or empty run has begun.
	Ahead []*Entry
	// Jobs and Holds are in the instance's order. Workers has the machines and then the vehicles.
	Jobs    []Job
	Workers []Worker
	// Holds has, for each resource, what the entries hold of it.
	Holds [][]Hold
}

// Hold is an amount of a resource, in thousandths of a unit, over some time.
type Hold struct {
	Resource   int32
	Start, End shop.Time
	Amount     int64
}

// Job is how far a job has come.
type Job struct {
	// Done counts the operations that are over or under way, and Delivered says that the trip after them is too.
	Done      int
	Delivered bool
	Skipped   []int32
	// Ready and Place are when and where it can go on.
	Ready shop.Time
	Place string
	// Waiting says that it takes a place there, if that is a machine.
	Waiting bool
	// Running are its steps that a report has under way.
	Running []*Entry
	// Begun frees it from waiting for other jobs, and Reported says that the floor has told of it.
	Begun, Reported bool
	// Gone says that it counts in no score, unless it has work left.
	Gone bool
}

// Worker is the state of a machine or a vehicle.
type Worker struct {
	Ready shop.Time
	// At is the family that a machine is set up for, or a vehicle's place.
	At string
	// Last is its last fixed entry, or nil.
	Last *Entry
	// Report is a vehicle's, or nil.
	Report *shop.VehicleProgress
}

// Entry is an operation or a trip of a schedule.
type Entry struct {
	Trip bool
	// Job and Worker are None where the instance no longer has them.
	Job, Worker int32
	JobName, On string
	Step        int32
	From, To    string
	Start, End  shop.Time
	// Needs names the resources that it lists, beside which it holds its machine's.
	Needs []string
	// Lead is the length of a fixed entry's setup or empty run, and Begin when that starts.
	Lead, Begin shop.Time
	// Before is the state of its job before an entry that is Ahead. Approach says that steps lie between the two.
	Before   Job
	Approach bool

	// queued says that it takes its turn on a machine or a vehicle.
	queued  bool
	onPrior *Entry
	frozen  bool
}

// Place returns where the job has to be at the entry's start.
func (e *Entry) Place() string {
	if e.Trip {
		return e.From
	}
	return e.On
}

// Queued reports whether the entry takes its turn on a machine or a vehicle.
func (e *Entry) Queued() bool { return e.queued }

// Shop is a resolved instance, with its names and its calendars in thousandths.
type Shop struct {
	*shop.Instance
	Names Names
	Roads shop.Roads
	Hours *calendar.Set
	// Dates is nil without a clock.
	Dates *shop.Dates
}

// Of returns the past of a resolved floor. It fails with a *Conflict where the instance contradicts
// frozen entries.
func Of(s Shop, floor shop.Floor) (*Past, error) {
	if floor.Progress != nil {
		return reported(s, floor.Progress), nil
	}
	return frozen(s, floor.Previous, floor.FrozenUntil)
}

// empty returns the past in which nothing has happened until now.
func empty(s Shop, now shop.Time) *Past {
	p := &Past{Now: now, Holds: make([][]Hold, len(s.Resources))}
	transport := cmp.Or(s.Transport, &shop.Transport{})
	for j := range s.Jobs {
		p.Jobs = append(p.Jobs, Job{Ready: s.Jobs[j].Release, Place: s.Roads.Source(&s.Jobs[j])})
	}
	p.Workers = slices.Repeat([]Worker{{Ready: now}}, len(s.Machines))
	for _, vehicle := range transport.Vehicles {
		p.Workers = append(p.Workers, Worker{Ready: now, At: cmp.Or(vehicle.Start, transport.Source)})
	}
	return p
}

// occupy takes an entry's machine or vehicle to its end.
func (p *Past) occupy(s Shop, e *Entry) {
	w := &p.Workers[e.Worker]
	*w = Worker{Ready: max(w.Ready, e.End), At: e.To, Last: e}
	if !e.Trip {
		if w.At = ""; e.Job != None {
			w.At = s.Jobs[e.Job].FamilyOf(e.Step)
		}
	}
}

// Holders returns the resources that some demands hold throughout, and those that set up.
func (s Shop) Holders(demands []shop.Demand) (working, setters []int32) {
	for _, d := range demands {
		if d.Amount > 0 {
			working = append(working, s.Names.Resources[d.Resource])
		}
		if d.Setter {
			setters = append(setters, s.Names.Resources[d.Resource])
		}
	}
	slices.Sort(working)
	return working, setters
}

// demands returns what an entry holds, as far as the instance has it.
func (s Shop) demands(e *Entry) []shop.Demand {
	if e.Trip || e.Job == None || e.Worker == None || e.Step < 1 || int(e.Step) > len(s.Jobs[e.Job].Operations) {
		return nil
	}
	return slices.DeleteFunc(s.Machines[e.Worker].Demands(&s.Jobs[e.Job].Operations[e.Step-1], e.Needs), func(d shop.Demand) bool {
		return s.Names.Resources.Find(d.Resource) == None
	})
}

// Working returns the calendar of an operation's run.
func (s Shop) Working(e *Entry) calendar.Calendar {
	working, _ := s.Holders(s.demands(e))
	return s.Hours.Get(s.Hours.Working(e.Worker, working))
}

// Entries returns those of a schedule in the order in which they happen.
func (s Shop) Entries(schedule *shop.Schedule) []*Entry {
	entries := s.Listed(schedule)
	// Ties keep a job's order along its route.
	slices.SortStableFunc(entries, func(a, b *Entry) int {
		return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.Step, b.Step))
	})
	return entries
}

// Listed returns the trips and then the operations of a schedule, in its own order.
func (s Shop) Listed(schedule *shop.Schedule) []*Entry {
	entries := make([]*Entry, 0, len(schedule.Trips)+len(schedule.Operations))
	for _, t := range schedule.Trips {
		entries = append(entries, &Entry{
			Trip: true, Job: s.Names.Jobs.Find(t.Job), Worker: s.Names.Vehicles.Find(t.Vehicle),
			JobName: t.Job, On: t.Vehicle, Step: t.Step, From: t.From, To: t.To, Start: t.Start, End: t.End,
		})
	}
	for _, o := range schedule.Operations {
		entries = append(entries, &Entry{
			Job: s.Names.Jobs.Find(o.Job), Worker: s.Names.Machines.Find(o.Machine),
			JobName: o.Job, On: o.Machine, Step: o.Step, To: o.Machine, Start: o.Start, End: o.End, Needs: o.Resources,
		})
	}
	for _, e := range entries {
		e.queued = e.Worker != None && e.End > e.Start && (e.Trip || !s.Machines[e.Worker].Unlimited)
	}
	return entries
}

// Option returns the way to do a step that an operation of a schedule names.
func (e *Entry) Option(job *shop.Job) (shop.Option, bool) {
	if e.Step < 1 || int(e.Step) > len(job.Operations) {
		return shop.Option{}, false
	}
	ways, needs := job.Operations[e.Step-1].Alternatives(), slices.Sorted(slices.Values(e.Needs))
	// What takes no time lists no resources.
	i := slices.IndexFunc(ways, func(o shop.Option) bool { return o.Machine == e.On && o.Length() == 0 && e.End == e.Start })
	if i < 0 {
		i = slices.IndexFunc(ways, func(o shop.Option) bool { return o.Machine == e.On && slices.Equal(o.Needs, needs) })
	}
	if i < 0 {
		return shop.Option{}, false
	}
	return ways[i], true
}

func sum(a, b shop.Time) shop.Time { return shop.FromMillis(a.Millis() + b.Millis()) }
