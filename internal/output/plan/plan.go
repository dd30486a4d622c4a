// Package plan derives what a schedule only implies: changeovers, setups, empty runs, pauses, loads,
// blocked time, batteries, utilisation, the reasons for waits, and the critical path. Charts,
// explanations and work lists all read it, so they cannot disagree.
package plan

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Run is what is known of the search that made a schedule. All of it is optional.
type Run struct {
	// Name is the problem's.
	Name string
	// LowerBound is on the objective, or on the cost if there are costs.
	LowerBound *float64
	// Seconds is how long the search ran.
	Seconds float64
	History []Improvement
	// Proven says that no schedule is better, ties under TotalTardiness included.
	Proven bool
	// Earlier says that the schedule was made for an earlier version of the problem.
	Earlier bool
	// Basis is what the plan was made on. A workbook carries it for a replan.
	Basis any
}

// Improvement is a moment at which the search found a better schedule.
type Improvement struct {
	Seconds float64
	shop.Score
}

// Plan is a feasible schedule, arranged by resource and by job.
type Plan struct {
	Run
	shop.Score
	// Floor is resolved.
	shop.Floor
	Clock
	// Now is when the plan starts: the time of the floor's report, or 0.
	Now shop.Time
	// Machines, Shared, Vehicles and Chargers are in the instance's order.
	Machines, Shared, Vehicles, Chargers []*Resource
	// Orders are the jobs as they were written. Jobs has the lots in the place of an order that is cut.
	Orders, Jobs []*Job
	// Inventory is the time that all jobs are in the plant together, and Breaks the rules that the floor has to help with.
	Inventory shop.Time
	Breaks    []shop.Break
	// Unplanned names the orders that have no steps, and so are in no figure of the plan.
	Unplanned []string
	// Outline says that no instance was at hand, so only operations and trips are known.
	Outline bool
	// Schedule is the one that the plan was made from.
	Schedule *shop.Schedule
	// Changed and Added count the operations that [Plan.MarkChanges] has found changed, and new.
	// ChangedSoon counts those of the changed ones that [shop.Costs.ChangeWithin] reaches.
	Changed, Added, ChangedSoon int

	jobs map[string]*Job
}

// Notice tells a reader what the plan must not be taken for. It is empty for a current, whole plan.
func (p *Plan) Notice() string {
	const (
		earlier = "This is the last published schedule. It belongs to an earlier version of the problem. "
		bare    = "only operations and trips are shown: no changeovers, empty runs, downtime or due dates."
	)
	switch {
	case p.Earlier && p.Outline:
		return earlier + "Without that version, " + bare
	case p.Earlier:
		return earlier + "Changeovers, empty runs, due dates and downtime are those of the present version, without any downtime that the schedule runs into."
	case p.Outline:
		return "This is the last published schedule. The instance that it was made for cannot be read, so " + bare
	}
	return ""
}

// SetRun records the search. Without due dates or costs, one for tardiness has minimised the
// makespan, and its bound says nothing.
func (p *Plan) SetRun(run Run) {
	if p.Objective == shop.TotalTardiness && !p.HasDueDates() && p.Costs == nil {
		if p.Objective, run.LowerBound = shop.Makespan, nil; run.Proven {
			run.LowerBound = new(float64(p.Makespan))
		}
	}
	p.Run = run
}

// Resources lists the machines, the shared resources and then the vehicles.
func (p *Plan) Resources() []*Resource { return slices.Concat(p.Machines, p.Shared, p.Vehicles) }

// Buffers lists those that have a limit.
func (p *Plan) Buffers() (buffers []*Resource) {
	for _, machine := range p.Machines {
		buffers = append(buffers, machine.In, machine.Out)
	}
	return slices.DeleteFunc(buffers, func(r *Resource) bool { return r == nil })
}

// Span is the time from the plan's start to its end.
func (p *Plan) Span() shop.Time { return max(0, Between(p.Now, p.Makespan)) }

// HasDueDates reports whether any job could be late.
func (p *Plan) HasDueDates() bool {
	return slices.ContainsFunc(p.Jobs, func(j *Job) bool { return j.Due != nil })
}

// Job returns the order or the lot of that name, or nil.
func (p *Plan) Job(name string) *Job { return p.jobs[name] }

// OpenJobs lists the unfinished orders: the late ones, those that add most to the total tardiness
// first, then the others with a due date, and then the rest, each as they are complete.
func (p *Plan) OpenJobs() []*Job {
	open := slices.DeleteFunc(slices.Clone(p.Orders), func(j *Job) bool { return j.Finished })
	undated := func(j *Job) int {
		if j.Due == nil {
			return 1
		}
		return 0
	}
	slices.SortStableFunc(open, func(a, b *Job) int {
		return cmp.Or(cmp.Compare(b.Cost(), a.Cost()), cmp.Compare(b.Tardiness, a.Tardiness), undated(a)-undated(b), cmp.Compare(a.Completion, b.Completion))
	})
	return open
}

// LateJobs lists the late ones of [Plan.OpenJobs].
func (p *Plan) LateJobs() []*Job {
	return slices.DeleteFunc(p.OpenJobs(), func(j *Job) bool { return j.Tardiness == 0 })
}

// Totals are the figures of a whole plan, as every answer gives them.
type Totals struct {
	shop.Score
	MakespanAt string `json:"makespanAt,omitempty"`
	// JobCount counts the unfinished orders.
	JobCount     int `json:"jobCount"`
	LateJobCount int `json:"lateJobCount"`
}

// Totals returns the plan's.
func (p *Plan) Totals() Totals {
	return Totals{Score: p.Score, MakespanAt: p.At(p.Makespan), JobCount: len(p.OpenJobs()), LateJobCount: len(p.LateJobs())}
}

// Origin is the time from which shares and gaps count: that of the report, or the frozen line.
func (p *Plan) Origin() shop.Time { return max(p.Now, p.FrozenUntil) }

// FromNow takes the past out of a value of the objective. Three weeks after the clock's start,
// any two makespans would otherwise be within 1% of each other.
func (p *Plan) FromNow(value float64) float64 {
	if p.Objective == shop.TotalTardiness {
		return value
	}
	return max(0, value-float64(p.Origin()))
}

// Gap is the share of the objective's value, from now, that a better plan could save at most. It is not
// known without a lower bound, with one that this very plan disproves, or with one of 0 that it misses.
func (p *Plan) Gap() (share float64, known bool) {
	if p.LowerBound == nil || *p.LowerBound > p.Value(p.Objective) {
		return 0, false
	}
	value, bound := p.FromNow(p.Value(p.Objective)), p.FromNow(*p.LowerBound)
	if bound <= 0 && value > 0 {
		return 0, false
	}
	return (value - bound) / cmp.Or(value, 1), true
}

// Between returns the exact time from start to end.
func Between(start, end shop.Time) shop.Time { return shop.FromMillis(end.Millis() - start.Millis()) }

// Sum adds times exactly.
func Sum(times ...shop.Time) shop.Time {
	var millis int64
	for _, time := range times {
		millis += time.Millis()
	}
	return shop.FromMillis(millis)
}
