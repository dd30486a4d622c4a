package explain

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Promise is when new orders can be complete, and what that does to the others.
type Promise struct {
	Heading
	Rush bool `json:"rush"`
	// Now is the time from which new work may start.
	Now   shop.Time `json:"now"`
	NowAt string    `json:"nowAt,omitempty"`
	// Orders are in the order in which they were given.
	Orders []Promised `json:"orders"`
	// Delayed lists the other orders that become late or later, and Later those that are complete later but not late. Each has the most first.
	Delayed []Delay `json:"delayed"`
	Later   []Delay `json:"later"`
	// ChangedSteps counts the other orders' operations that get another machine, or another one before them.
	ChangedSteps int         `json:"changedSteps"`
	Before       plan.Totals `json:"before"`
	After        plan.Totals `json:"after"`

	plan *plan.Plan
}

// Promised is a new order, with what it waits for.
type Promised struct {
	Order
	// Earliest is a lower bound on its completion, which even an empty plant may not reach.
	Earliest   shop.Time `json:"earliest"`
	EarliestAt string    `json:"earliestAt,omitempty"`
}

// Delay is an order that makes way.
type Delay struct {
	Order
	WasComplete   shop.Time `json:"wasComplete"`
	WasCompleteAt string    `json:"wasCompleteAt,omitempty"`
	// By is what its tardiness grows by or, for one that is not late, its completion.
	By shop.Time `json:"by"`
}

// PromiseOf compares a plan with the one that lacked the orders which have an earliest completion. It marks the changes, as [Compare] does.
func PromiseOf(old, p *plan.Plan, earliest map[string]shop.Time, rush bool) (Promise, error) {
	diff, err := Compare(old, p)
	if err != nil {
		return Promise{}, err
	}
	answer := Promise{
		Heading: diff.Heading, Rush: rush, Now: p.Origin(), NowAt: p.At(p.Origin()), Delayed: []Delay{}, Later: []Delay{},
		ChangedSteps: diff.ChangedSteps, Before: diff.Before, After: diff.After, plan: p,
	}
	for _, job := range p.Orders {
		if bound, isNew := earliest[job.Name]; isNew {
			order := OrderOf(p, job)
			order.Why = accountOf(p, job, p.Timeline(job))
			answer.Orders = append(answer.Orders, Promised{order, bound, p.At(bound)})
		}
	}
	for _, c := range diff.Orders {
		if c.Change == Later && c.Tardiness > 0 {
			answer.Delayed = append(answer.Delayed, Delay{c.Order, *c.WasComplete, c.WasCompleteAt, plan.Between(c.WasTardiness, c.Tardiness)})
		} else if c.Change == Later {
			answer.Later = append(answer.Later, Delay{c.Order, *c.WasComplete, c.WasCompleteAt, c.By})
		}
	}
	slices.SortStableFunc(answer.Delayed, func(a, b Delay) int { return cmp.Compare(b.By, a.By) })
	return answer, nil
}

// WriteText writes the dates, and who pays for them.
func (a Promise) WriteText(w io.Writer) error {
	var r report
	p := a.plan
	r.say(a.Caveats)
	table := r.table("lllll", "JOB", "MAKES", "DUE", "COMPLETE", "OUTCOME")
	for _, o := range a.Orders {
		answer := p.Answer(o.job)
		table.Add(o.Name, o.Makes, answer.Due, answer.Complete, answer.Outcome)
	}
	hint := ""
	if waits := slices.IndexFunc(a.Orders, func(o Promised) bool { return *o.Complete > o.Earliest }); waits < 0 {
		r.say("No plan can be earlier.")
	} else if r.say(a.Orders[waits].Why.paragraph(p.Clock)); !a.Rush && a.Before.Makespan > a.Now {
		hint = "--rush tells how soon at best, and who pays."
	}
	if len(a.Delayed) == 0 {
		r.say("No other order becomes late, or later than it is late already.", a.changes(), hint)
	} else {
		r.delayed(a)
		r.say(a.changes())
	}
	if p.Progress == nil && p.FrozenUntil == 0 {
		r.say(fmt.Sprintf("The plan has no report from the floor, so this takes it to be %s, its start. If work has gone on since, give --now.", p.Moment(a.Now)))
	} else {
		r.say(fmt.Sprintf("New work starts at %s or later.", p.Moment(a.Now)))
	}
	return r.write(w)
}

func (r *report) delayed(a Promise) {
	p, heading := a.plan, "This makes "+plaintext.Count(len(a.Delayed), "other order")+" late, or later:"
	if len(a.Delayed) > listedJobs {
		heading = fmt.Sprintf("This makes %d other orders late, or later. These %d pay most:", len(a.Delayed), listedJobs)
	}
	r.say(heading)
	table := r.table("lllllrl", "JOB", "MAKES", "DUE", "WAS COMPLETE", "IS COMPLETE", "PAYS", "OUTCOME")
	for _, d := range a.Delayed[:min(listedJobs, len(a.Delayed))] {
		answer := p.Answer(d.job)
		table.Add(d.Name, d.Makes, answer.Due, p.Moment(d.WasComplete), answer.Complete, p.Length(d.By), answer.Outcome)
	}
}

func (a Promise) changes() string {
	text := "It changes no operation of the plan"
	if a.ChangedSteps > 0 {
		text = "It changes " + plaintext.Count(a.ChangedSteps, "operation") + " of the plan"
	}
	if len(a.Later) > 0 {
		text += ", and completes " + plaintext.Count(len(a.Later), "order") + " later but not late"
	}
	var undated []string
	var most shop.Time
	for _, d := range a.Later {
		if d.Due == nil {
			undated, most = append(undated, d.Name), max(most, d.By)
		}
	}
	if undated != nil {
		text += fmt.Sprintf(". No due date protects %s from a delay of up to %s", plaintext.Some(undated, 3), a.plan.Length(most))
	}
	if a.After.Makespan > a.Before.Makespan && a.Before.Makespan > a.Now {
		text += fmt.Sprintf(". The plan's end moves from %s to %s", a.plan.Moment(a.Before.Makespan), a.plan.Moment(a.After.Makespan))
	}
	return text + "."
}
