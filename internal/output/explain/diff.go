package explain

import (
	"cmp"
	"math"
	"slices"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Diff is how a plan differs from an old one. Its heading is the new plan's, and all times are on that one's clock.
type Diff struct {
	Heading
	// Before leaves out the lateness of orders that have since been finished, or every replan would look like a gain.
	Before plan.Totals `json:"before"`
	After  plan.Totals `json:"after"`
	// Counts has the number of orders under each change, those that Orders leaves out included.
	Counts       map[Change]int `json:"counts"`
	NewlyLate    int            `json:"newlyLate"`
	NoLongerLate int            `json:"noLongerLate"`
	// Orders lists those that differ and are not finished. First comes what a planner has to tell a customer.
	Orders []OrderChange `json:"orders"`
	// Steps lists the operations that are new or have another machine or predecessor, by machine and time.
	Steps []StepChange `json:"steps"`
	// These count operations.
	ChangedSteps   int `json:"changedSteps"`
	NewSteps       int `json:"newSteps"`
	UnchangedSteps int `json:"unchangedSteps"`

	old, new *plan.Plan
}

// Change is what has become of an order.
type Change string

// The changes.
const (
	Added    Change = "new"
	Later    Change = "later"
	Earlier  Change = "earlier"
	Same     Change = "same"
	Finished Change = "finished"
	Removed  Change = "removed"
)

// OrderChange is an order of the new plan, with what the old one had for it. One that is removed has no due date and no completion.
type OrderChange struct {
	Order
	Change Change `json:"change"`
	// WasComplete is nil for one that is new.
	WasComplete   *shop.Time `json:"wasComplete,omitempty"`
	WasCompleteAt string     `json:"wasCompleteAt,omitempty"`
	WasTardiness  shop.Time  `json:"wasTardiness"`
	// By is how much later it is complete. A gain is negative.
	By           shop.Time `json:"by"`
	NewlyLate    bool      `json:"newlyLate,omitempty"`
	NoLongerLate bool      `json:"noLongerLate,omitempty"`
}

func (c OrderChange) rank() int {
	return slices.Index([]bool{c.Change == Added, c.NewlyLate, c.NoLongerLate, c.Tardiness > 0, c.Change != Removed, true}, true)
}

// StepChange is an operation of the new plan that is new, or has changed other than in time.
type StepChange struct {
	Job     string    `json:"job"`
	Step    int       `json:"step"`
	Machine string    `json:"machine"`
	Start   shop.Time `json:"start"`
	StartAt string    `json:"startAt,omitempty"`
	// WasOn is its machine in the old plan, or empty.
	WasOn string `json:"wasOn,omitempty"`
	Text  string `json:"text"`

	task *plan.Task
}

// Compare tells how a plan differs from an old one, and marks its changes as [plan.Plan.MarkChangesSince] does.
// The clocks may differ in start, zone and unit.
func Compare(old, p *plan.Plan) (Diff, error) {
	if old.Dated() != p.Dated() {
		return Diff{}, shop.Faults{{Code: shop.Conflict, Cause: "only one of the two plans has a clock, so their times cannot be compared"}}
	}
	p.MarkChangesSince(old)
	d := Diff{
		Heading: headingOf(p), After: p.Totals(), Counts: map[Change]int{}, Orders: []OrderChange{}, Steps: []StepChange{},
		ChangedSteps: p.Changed, NewSteps: p.Added, UnchangedSteps: len(p.Schedule.Operations) - p.Changed - p.Added, old: old, new: p,
	}
	d.sumUpOld()
	d.compareOrders()
	for _, machine := range p.Machines {
		for _, t := range machine.Tasks {
			if t.Change != nil {
				d.Steps = append(d.Steps, StepChange{t.Job.Name, t.Step, machine.Name, t.Start, p.At(t.Start), t.Change.WasOn, t.Change.String(), t})
			}
		}
	}
	return d, nil
}

// moment gives a time of the old plan on the new one's clock.
func (d *Diff) moment(t shop.Time) shop.Time {
	if !d.new.Dated() {
		return t
	}
	return d.new.Dates.Time(d.old.Dates.Date(t))
}

// scale is how many of the new plan's units make one of the old's.
func (d *Diff) scale() float64 {
	if !d.new.Dated() {
		return 1
	}
	return float64(d.old.Dates.Unit()) / float64(d.new.Dates.Unit())
}

func (d *Diff) sumUpOld() {
	end := d.moment(d.old.Makespan)
	d.Before = plan.Totals{Score: shop.Score{Makespan: end, Cost: d.old.Cost}, MakespanAt: d.new.At(end), JobCount: len(d.old.OpenJobs())}
	var tardiness float64
	for _, job := range d.old.LateJobs() {
		if now := d.new.Job(job.Name); now == nil || !now.Finished {
			d.Before.LateJobCount, tardiness = d.Before.LateJobCount+1, tardiness+job.Cost()
		}
	}
	// Times and weights have three decimals each.
	d.Before.TotalTardiness = math.Round(tardiness*d.scale()*1e6) / 1e6
}

func (d *Diff) compareOrders() {
	for _, job := range d.new.Orders {
		switch old := d.old.Job(job.Name); {
		case old != nil && !old.Finished:
			d.add(d.changeOf(OrderOf(d.new, job), old))
		case !job.Finished:
			d.add(OrderChange{Order: OrderOf(d.new, job), Change: Added})
		}
	}
	for _, old := range d.old.Orders {
		if !old.Finished && d.new.Job(old.Name) == nil {
			gone := OrderOf(d.old, old)
			gone.Due, gone.DueAt, gone.Complete, gone.CompleteAt, gone.Tardiness = nil, "", nil, "", 0
			d.add(d.changeOf(gone, old))
		}
	}
	slices.SortStableFunc(d.Orders, func(a, b OrderChange) int { return cmp.Or(a.rank()-b.rank(), cmp.Compare(b.By, a.By)) })
}

func (d *Diff) changeOf(order Order, old *plan.Job) OrderChange {
	c := OrderChange{Order: order, WasTardiness: plan.Sum(old.Tardiness * shop.Time(d.scale()))}
	switch c.WasComplete, c.WasCompleteAt = d.new.Twin(d.moment(old.Completion)); {
	case order.job.Finished:
		c.Change = Finished
	case order.Complete == nil:
		c.Change = Removed
	default:
		c.By = plan.Between(*c.WasComplete, *c.Complete)
		c.Change = [...]Change{Earlier, Same, Later}[1+cmp.Compare(c.By, 0)]
		c.NewlyLate, c.NoLongerLate = c.Tardiness > 0 && old.Tardiness == 0, c.Tardiness == 0 && old.Tardiness > 0
	}
	return c
}

func (d *Diff) add(c OrderChange) {
	switch d.Counts[c.Change]++; {
	case c.NewlyLate:
		d.NewlyLate++
	case c.NoLongerLate:
		d.NoLongerLate++
	case c.Change == Same || c.Change == Finished:
		return
	}
	d.Orders = append(d.Orders, c)
}
