package explain

import (
	"fmt"
	"strings"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Order is when an order, or one of its lots, is complete, against when it is due.
type Order struct {
	Name     string   `json:"name"`
	Product  string   `json:"product,omitempty"`
	Quantity *float64 `json:"quantity,omitempty"`
	// Makes is those two in words, with the lots.
	Makes  string      `json:"makes,omitempty"`
	Labels shop.Labels `json:"labels,omitempty"`
	Weight *float64    `json:"weight,omitempty"`
	Due    *shop.Time  `json:"due,omitempty"`
	DueAt  string      `json:"dueAt,omitempty"`
	// Complete is nil for one that was finished before the plan's start.
	Complete   *shop.Time `json:"complete,omitempty"`
	CompleteAt string     `json:"completeAt,omitempty"`
	// Tardiness is before weighting. A lot has none: only its order is late.
	Tardiness shop.Time `json:"tardiness"`
	// Why is set for the late ones of [WithReasons].
	Why *Account `json:"why,omitempty"`

	job *plan.Job
}

// OrderOf returns a job's, without the reasons.
func OrderOf(p *plan.Plan, job *plan.Job) Order {
	o := Order{Name: job.Name, Product: job.Product, Quantity: job.Quantity, Makes: p.Answer(job).Order, Labels: job.Labels, Weight: job.Weight, job: job}
	if job.Due != nil && job.LotOf == "" {
		o.Due, o.DueAt = p.Twin(*job.Due)
		o.Tardiness = job.Tardiness
	}
	if !job.Finished {
		o.Complete, o.CompleteAt = p.Twin(job.Completion)
	}
	return o
}

// ordersOf lists the unfinished ones as [plan.Plan.OpenJobs] does: the late ones first, and as many with their reasons as the text shows.
func ordersOf(p *plan.Plan) []Order {
	orders := []Order{}
	for i, job := range p.OpenJobs() {
		if i < listedJobs {
			orders = append(orders, WithReasons(p, job))
		} else {
			orders = append(orders, OrderOf(p, job))
		}
	}
	return orders
}

// WithReasons is [OrderOf], with the reasons of one that is late.
func WithReasons(p *plan.Plan, job *plan.Job) Order {
	order := OrderOf(p, job)
	if order.Tardiness > 0 {
		order.Why = accountOf(p, job, p.Timeline(job))
	}
	return order
}

// Account divides a job's time from the plan's start, or from its release, until it is complete.
type Account struct {
	// Job is the one whose time it is: of an order that is cut, the lot that is complete last.
	Job string `json:"job"`
	// Summary names the main causes in one short sentence.
	Summary string `json:"summary"`
	// Needed is for its steps and trips, and Waiting is the rest.
	Needed  shop.Time `json:"needed"`
	Waiting shop.Time `json:"waiting"`
	// Waits divide Waiting by cause, the longest first.
	Waits []Wait `json:"waits"`
	// Release is set if it lies after the plan's start.
	Release   *shop.Time `json:"release,omitempty"`
	ReleaseAt string     `json:"releaseAt,omitempty"`
	// Overdue says that it was late when the plan began, and TooLong that it would be late even without waiting.
	Overdue bool `json:"overdue,omitempty"`
	TooLong bool `json:"tooLong,omitempty"`

	// of is the job that was asked for.
	of *plan.Job
}

// Cause is a [plan.Cause] by names.
type Cause struct {
	Kind         plan.Kind         `json:"kind"`
	Resource     string            `json:"resource,omitempty"`
	ResourceKind plan.ResourceKind `json:"resourceKind,omitempty"`
	Part         string            `json:"part,omitempty"`
}

func causeOf(c plan.Cause) Cause {
	cause := Cause{Kind: c.Kind}
	if c.Resource != nil {
		cause.Resource, cause.ResourceKind = c.Resource.Name, c.Resource.Kind
	}
	if c.Part != nil {
		cause.Part = c.Part.Name
	}
	return cause
}

// Wait is all the time that one cause takes.
type Wait struct {
	Cause
	Time shop.Time `json:"time"`
	// For completes "waits for".
	For string `json:"for"`
}

// The most causes in a summary, and in a paragraph.
const summedUpWaits, explainedWaits = 2, 3

func accountOf(p *plan.Plan, of *plan.Job, timeline plan.Path) *Account {
	job := of.LastLot()
	a := &Account{Job: job.Name, Needed: timeline.Time(plan.Needed...), Waits: []Wait{}, of: of}
	if timeline.Time(plan.Release) > 0 {
		a.Release, a.ReleaseAt = p.Twin(job.Release)
	}
	for _, delay := range timeline.Delays() {
		a.Waiting, a.Waits = plan.Sum(a.Waiting, delay.Time), append(a.Waits, Wait{causeOf(delay.Cause), delay.Time, delay.String()})
	}
	if job.Tardiness > 0 {
		a.Overdue = *job.Due <= p.Now
		a.TooLong = !a.Overdue && plan.Sum(job.Released(), a.Needed) > *job.Due
	}
	a.Summary = "never waits."
	if len(a.Waits) > 0 {
		a.Summary = "waits " + a.longestWaits(p.Clock, summedUpWaits) + "."
	}
	switch {
	case a.Overdue:
		a.Summary = "Was overdue when the plan began, and " + a.Summary
	case a.TooLong:
		a.Summary = "Would be late even without waiting, and " + a.Summary
	default:
		a.Summary = strings.ToUpper(a.Summary[:1]) + a.Summary[1:]
	}
	return a
}

func (a *Account) longestWaits(clock plan.Clock, most int) string {
	var reasons []string
	for _, wait := range a.Waits[:min(most, len(a.Waits))] {
		reasons = append(reasons, clock.Length(wait.Time)+" for "+wait.For)
	}
	if last := len(reasons) - 1; last > 0 {
		reasons[last] = "and " + reasons[last]
	}
	return strings.Join(reasons, ", ")
}

// paragraph is the account in full sentences.
func (a *Account) paragraph(clock plan.Clock) string {
	text := fmt.Sprintf("%s needs %s for its steps and trips, and", name(a.Job), clock.Hours(a.Needed))
	if a.Release != nil {
		text = fmt.Sprintf("From its release at %s, %s", clock.Moment(*a.Release), text)
	}
	if a.of.Lots != nil {
		text = fmt.Sprintf("%s is complete with the last of its %d lots. %s", name(a.of.Name), len(a.of.Lots), text)
	}
	switch len(a.Waits) {
	case 0:
		text += " never waits."
	case 1:
		text += " waits " + a.longestWaits(clock, 1) + "."
	default:
		text += fmt.Sprintf(" waits %s: above all %s.", clock.Length(a.Waiting), a.longestWaits(clock, explainedWaits))
	}
	if a.Overdue {
		text += " It was overdue when the plan began."
	} else if a.TooLong {
		text += " On this route it would be late even without waiting."
	}
	return text
}
