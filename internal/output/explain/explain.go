// Package explain says why jobs are late, what limits a plan, and how it differs from another. Each answer
// is a value that programs get as JSON, and from which the plain sentences for people are written.
package explain

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// The most rows in a table of resources and of jobs, and the most late jobs that get a paragraph each.
const listedResources, listedJobs, explainedJobs = 5, 15, 3

// weakBound is the gap beyond which a bound says more about itself than about the plan.
const weakBound = 0.9

// Heading is what an answer says of its plan first.
type Heading struct {
	Name string    `json:"name"`
	Unit shop.Unit `json:"unit,omitempty"`
	// Notice tells what the plan must not be taken for. Caveats words the orders that are Unplanned, and the Breaks.
	Notice    string       `json:"notice,omitempty"`
	Caveats   string       `json:"caveats,omitempty"`
	Unplanned []string     `json:"unplanned,omitempty"`
	Breaks    []shop.Break `json:"breaks,omitempty"`
}

func headingOf(p *plan.Plan) Heading {
	return Heading{Name: p.Name, Unit: p.Unit(), Notice: p.Notice(), Caveats: p.Caveats(listedJobs), Unplanned: p.Unplanned, Breaks: p.Breaks}
}

// Explanation is a plan's late jobs, its distance to the bound, its critical path and its busiest resources.
type Explanation struct {
	Heading
	Objective shop.Objective `json:"objective"`
	plan.Totals
	// Gap is the share of the objective's value that a better plan could save at most. Both are nil unless the bound tells that.
	LowerBound *float64 `json:"lowerBound,omitempty"`
	Gap        *float64 `json:"gap,omitempty"`
	// Summary says these figures in words.
	Summary string  `json:"summary"`
	Orders  []Order `json:"orders"`
	// CriticalPath is nil for an outline, and for a plan with no work.
	CriticalPath *CriticalPath `json:"criticalPath,omitempty"`
	// Resources has the busiest first.
	Resources []Use      `json:"resources"`
	Shortages []Shortage `json:"shortages,omitempty"`

	plan *plan.Plan
}

// Of explains a plan.
func Of(p *plan.Plan) Explanation {
	e := Explanation{Heading: headingOf(p), Objective: p.Objective, Totals: p.Totals(), Summary: completion(p), Orders: ordersOf(p), Resources: usesOf(p), plan: p}
	if p.Outline {
		return e
	}
	if gap, known := p.Gap(); known {
		e.LowerBound, e.Gap = p.LowerBound, &gap
	}
	e.Summary += " " + e.distanceToBound()
	e.CriticalPath, e.Shortages = criticalPathOf(p), shortagesOf(p)
	return e
}

// MarshalJSON adds the reasons of the late orders that the text leaves out, which take long in a large plan.
func (e Explanation) MarshalJSON() ([]byte, error) {
	type plain Explanation
	e.Orders = slices.Clone(e.Orders)
	for i := listedJobs; i < e.LateJobCount; i++ {
		e.Orders[i] = WithReasons(e.plan, e.Orders[i].job)
	}
	return json.Marshal(plain(e))
}

// WriteText writes the explanation for a terminal. Of long lists it has the first rows.
func (e Explanation) WriteText(w io.Writer) error {
	var r report
	r.say(e.Notice)
	r.say(e.Caveats)
	if e.plan.Outline {
		r.outline(e)
		return r.write(w)
	}
	r.answers(e)
	r.say(e.Summary)
	r.criticalPath(e.plan, e.CriticalPath)
	r.busiest(e.plan.Clock, e.Resources)
	r.shortages(e.plan, e.Shortages)
	return r.write(w)
}

// outline tells what a schedule shows by itself.
func (r *report) outline(e Explanation) {
	r.say(e.Summary, "These machines and vehicles have the most work:")
	ranked := slices.SortedStableFunc(slices.Values(e.Resources), func(a, b Use) int { return cmp.Compare(b.Working, a.Working) })
	table := r.table("llrr", "NAME", "KIND", "WORK", "OF THE MAKESPAN")
	for _, use := range ranked[:min(listedResources, len(ranked))] {
		table.Add(use.Name, string(use.Kind), e.plan.Hours(use.Working), plaintext.Percent(plan.Share(use.Working, e.plan.Span())))
	}
	r.say("The critical path, the late jobs and the lower bound need the instance that the schedule was made for.",
		"Restore it, or explain the problem again once it is Ready.")
}

// answers lists the late jobs with their reasons and, where the plan has dates, the others too.
func (r *report) answers(e Explanation) {
	p, late, listed := e.plan, e.Orders[:e.LateJobCount], e.Orders
	if !p.Dated() {
		listed = late
	}
	heading := "No job is late."
	switch {
	case !p.HasDueDates():
		heading = ""
	case len(late) == 0 && len(e.Unplanned) > 0:
		heading = "Of the jobs that are planned, none is late."
	case len(late) == 1:
		heading = "1 job is late."
	case len(late) > 1:
		heading = fmt.Sprintf("%d jobs are late.", len(late))
	}
	if len(late) > listedJobs {
		heading += fmt.Sprintf(" These %d add most to the total tardiness:", listedJobs)
	} else if len(listed) > listedJobs {
		heading += fmt.Sprintf(" These are the first %d of all %d:", listedJobs, len(listed))
	}
	if r.say(heading); len(listed) > 0 {
		r.orderTable(p, listed[:min(listedJobs, len(listed))])
	}
	if len(late) == 0 {
		return
	}
	for _, order := range late[:min(explainedJobs, len(late))] {
		r.say(order.Why.paragraph(p.Clock))
	}
	advice := ""
	if e.Objective != shop.TotalTardiness && !p.Earlier {
		advice = "This plan minimises the makespan; objective: TotalTardiness would put the due dates first."
	}
	r.say("--job NAME follows one job from step to step.", advice)
}

func (r *report) orderTable(p *plan.Plan, orders []Order) {
	table := r.table("llllrrll", "JOB", "MAKES", "DUE", "COMPLETE", "LATE BY", "WEIGHT", "WAITS MOST FOR", "LABELS")
	for _, o := range orders {
		answer, lateBy, weight, reason := p.Answer(o.job), "", "", ""
		if o.Weight != nil {
			weight = plaintext.Number(*o.Weight)
		}
		if o.Tardiness > 0 {
			lateBy = p.Length(o.Tardiness)
		}
		if o.Why != nil && len(o.Why.Waits) > 0 {
			reason = o.Why.Waits[0].For
		}
		table.Add(o.Name, o.Makes, answer.Due, answer.Complete, lateBy, weight, reason, o.job.OtherLabels())
	}
}

func completion(p *plan.Plan) string {
	jobs := plaintext.Count(len(p.OpenJobs()), "job")
	text := fmt.Sprintf("The plan completes %s with a makespan of %s.", jobs, p.Makespan)
	if p.Dated() {
		text = fmt.Sprintf("The plan completes %s by %s.", jobs, p.Moment(p.Makespan))
	}
	if p.HasDueDates() {
		text += fmt.Sprintf(" Its total tardiness is %s.", p.Figure(plan.TotalTardiness, p.TotalTardiness))
	}
	if p.Costs != nil {
		text += fmt.Sprintf(" Its cost is %s.", plaintext.Number(p.Cost))
	}
	if p.Costs != nil && p.Costs.Inventory > 0 {
		text += fmt.Sprintf(" Its jobs are in the plant for %s in all, which makes %s of that.",
			p.Length(p.Inventory), plaintext.Number(math.Round(1e6*p.Costs.Inventory*float64(p.Inventory))/1e6))
	}
	if p.Previous != nil {
		text += plaintext.Join(", ", " It changes "+plaintext.Count(p.Changed, "operation")+" of the previous plan", p.SoonChanges()) + "."
	}
	return text
}

// optimality names the measure that is proven, where the plan has two.
func optimality(p *plan.Plan) string {
	text := "That is optimal: the makespan meets its lower bound, so more solving cannot lower it."
	switch {
	case p.Costs != nil:
		text = "The cost is optimal, since it meets its lower bound."
	case p.Objective == shop.TotalTardiness && p.Proven:
		text = "That is optimal: the total tardiness meets its lower bound, and no plan with that tardiness is shorter."
	case p.Objective == shop.TotalTardiness:
		text = "The total tardiness is optimal, since it meets its lower bound. The makespan is not proven, and more solving may shorten it."
	case p.TotalTardiness > 0:
		text = "The makespan is optimal, since it meets its lower bound. The tardiness was not minimised."
	}
	if p.FrozenUntil > 0 {
		text += fmt.Sprintf(" This takes what is frozen until %s as given.", p.Moment(p.FrozenUntil))
	}
	return text
}

func (e Explanation) distanceToBound() string {
	switch p, figure := e.plan, e.plan.Measure(); {
	case e.Gap == nil:
		return "No lower bound is known, so it is open how far this is from the best plan."
	case *e.Gap == 0:
		return optimality(p)
	case *e.Gap > weakBound:
		return fmt.Sprintf("The lower bound on the %s is only %s, so it is open how far this is from the best plan.", figure, p.Figure(figure, *e.LowerBound))
	default:
		return fmt.Sprintf("The lower bound on the %s is %s, so more solving can save at most %s, and perhaps nothing.",
			figure, p.Figure(figure, *e.LowerBound), plaintext.Gap(*e.Gap))
	}
}
