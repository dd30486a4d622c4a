// Package explain says in plain sentences why jobs are late, what limits a plan, how it differs from
// another, and what another fleet would change.
package explain

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// The most rows in a table of resources, and of jobs.
const listedResources, listedJobs = 5, 15

// weakBound is the gap beyond which a bound says more about itself than about the plan.
const weakBound = 0.9

// Write explains the plan: its late jobs, its distance to the bound, its critical path and its
// busiest resources.
func Write(w io.Writer, p *plan.Plan) error {
	var r report
	r.say(p.Notice())
	r.say(p.Caveats(listedJobs))
	if p.Outline {
		r.outline(p)
		return r.write(w)
	}
	r.answers(p)
	r.outcome(p)
	r.criticalPath(p)
	r.busiest(p)
	r.shortages(p)
	return r.write(w)
}

// outline tells what a schedule shows by itself.
func (r *report) outline(p *plan.Plan) {
	r.say(completion(p), "These machines and vehicles have the most work:")
	ranked := p.Resources()
	slices.SortStableFunc(ranked, func(a, b *plan.Resource) int { return cmp.Compare(b.Working, a.Working) })
	table := r.table("llrr", "NAME", "KIND", "WORK", "OF THE MAKESPAN")
	for _, resource := range ranked[:min(listedResources, len(ranked))] {
		table.Add(resource.Name, string(resource.Kind), p.Hours(resource.Working), plaintext.Percent(plan.Share(resource.Working, p.Span())))
	}
	r.say("The critical path, the late jobs and the lower bound need the instance that the schedule was made for.",
		"Restore it, or explain the problem again once it is Ready.")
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

func (r *report) outcome(p *plan.Plan) {
	ends, figure := completion(p), p.Measure()
	switch gap, known := p.Gap(); {
	case !known:
		r.say(ends, "No lower bound is known, so it is open how far this is from the best plan.")
	case gap == 0:
		r.say(ends, optimality(p))
	case gap > weakBound:
		r.say(ends, fmt.Sprintf("The lower bound on the %s is only %s, so it is open how far this is from the best plan.",
			figure, p.Figure(figure, *p.LowerBound)))
	default:
		r.say(ends, fmt.Sprintf("The lower bound on the %s is %s, so more solving can save at most %s, and perhaps nothing.",
			figure, p.Figure(figure, *p.LowerBound), plaintext.Gap(gap)))
	}
}

// column is the time of one kind of activity. One that is optional is left out where none of the rows has any.
type column struct {
	heading  string
	kind     plan.Kind
	optional bool
}

func (r *report) busiest(p *plan.Plan) {
	operations, setups := column{"OPERATIONS", plan.Operation, false}, column{"SETUPS", plan.Setup, true}
	r.rank(p, slices.DeleteFunc(slices.Clone(p.Machines), (*plan.Resource).Unlimited), "MACHINE",
		operations, setups, column{"CHANGEOVERS", plan.Changeover, false}, column{"BLOCKED", plan.Blocked, true})
	r.rank(p, p.Shared, "RESOURCE", operations, setups, column{"CHANGEOVERS", plan.Changeover, true}, column{"HOLDS", plan.Hold, true})
	r.rank(p, p.Vehicles, "VEHICLE",
		column{"LOADED", plan.Trip, false}, column{"HANDLING", plan.Handling, true}, column{"EMPTY", plan.EmptyRun, false}, column{"CHARGING", plan.Charge, true})
}

func (r *report) rank(p *plan.Plan, resources []*plan.Resource, kind string, columns ...column) {
	if len(resources) == 0 {
		return
	}
	ranked := slices.Clone(resources)
	slices.SortStableFunc(ranked, func(a, b *plan.Resource) int { return cmp.Compare(b.Utilisation(), a.Utilisation()) })
	top, mean := ranked[0], 0.0
	for _, resource := range ranked {
		mean += resource.Utilisation()
	}
	if busy := plaintext.Percent(top.Utilisation()); len(ranked) == 1 {
		r.say(fmt.Sprintf("The only %s, %s, is busy for %s of the time in which it is available.", top.Kind, name(top.Name), busy))
	} else {
		r.say(fmt.Sprintf("The busiest %s is %s, at %s of the time in which it is available. The %d %ss average %s.",
			top.Kind, name(top.Name), busy, len(ranked), top.Kind, plaintext.Percent(mean/float64(len(ranked)))))
	}
	ranked = ranked[:min(listedResources, len(ranked))]
	columns = slices.DeleteFunc(columns, func(c column) bool {
		return c.optional && !slices.ContainsFunc(ranked, func(r *plan.Resource) bool { return r.Time[c.kind] > 0 })
	})
	headings := []string{kind, "BUSY"}
	for _, c := range columns {
		headings = append(headings, c.heading)
	}
	table := r.table("l"+strings.Repeat("r", len(headings)), append(headings, "IDLE")...)
	for _, resource := range ranked {
		cells, idle := []string{resource.Name, plaintext.Percent(resource.Utilisation())}, resource.Available
		for _, c := range columns {
			cells, idle = append(cells, p.Hours(resource.Time[c.kind])), plan.Sum(idle, -resource.Time[c.kind])
		}
		table.Add(append(cells, p.Hours(max(0, idle)))...)
	}
}
