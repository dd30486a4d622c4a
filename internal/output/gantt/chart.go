// Package gantt draws a plan: as an SVG, in a terminal, or as the [Data] of the chart in web/src/chart,
// which the board and a self-contained page show.
package gantt

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// View is how a plan is to be drawn.
type View struct {
	// Fold leaves out the time in which the plant is closed. A page only begins so.
	Fold bool
	// Width is a terminal's, in columns. Less than 40 counts as 40.
	Width int
	// Colour is for a terminal.
	Colour bool
}

// chart is what all three views show. Its text has passed [plaintext.Escape], so a line break in
// a tip is always ours. Positions are shares of the time axis, from 0 to 1.
type chart struct {
	axis
	plan  *plan.Plan
	Title string
	// Notice says that the plan is not the problem's present one or leaves out orders or breaks rules, or is empty.
	Notice  string
	Figures []figure
	Jobs    []*job
	Dues    []dueRow
	Rows    []row
	// Kinds lists the kinds of bar that occur, for the key, and Changes says that some are marked.
	Kinds   []*kind
	Changes bool
	// End is the makespan. Present is the time of the floor's report or the frozen line, or nil.
	End     mark
	Present *mark
	// finest is the width up to which closed time and pauses are left out.
	finest float64
	// rowOf gives the row of each task on its machine or vehicle.
	rowOf map[*plan.Task]int
	// activities are worked out once, since that takes most of a large chart's time.
	activities map[*plan.Resource][]plan.Activity
}

// namedOrders is how many of the orders that are not planned a chart names.
const namedOrders = 5

type figure struct{ Name, Value, Note string }

// mark is a labelled moment.
type mark struct {
	At    float64
	Label string
}

func newChart(p *plan.Plan, fold bool, maxLanes int, finest float64) *chart {
	activities := map[*plan.Resource][]plan.Activity{}
	for _, resource := range p.Resources() {
		activities[resource] = resource.Activities()
	}
	c := &chart{axis: newAxis(p, foldable(p, activities), fold), plan: p, activities: activities, Title: plaintext.Escape(cmp.Or(p.Name, "Plan")), Figures: figures(p), Jobs: styleJobs(p)}
	c.Notice, c.finest, c.rowOf = strings.TrimSpace(p.Notice()+" "+p.Caveats(namedOrders)), finest, map[*plan.Task]int{}
	c.End = mark{c.at(p.Makespan), p.Ending(p.Makespan)}
	if p.FrozenUntil > 0 {
		c.Present = &mark{c.at(p.FrozenUntil), "frozen until " + p.Moment(p.FrozenUntil)}
	} else if p.Progress != nil {
		c.Present = &mark{c.at(p.Now), "now " + p.Moment(p.Now)}
	}
	c.Dues = c.dueRows()
	c.addRows("Machines", p.Machines, maxLanes)
	c.addRows("Resources", p.Shared, maxLanes)
	c.addRows("Vehicles", p.Vehicles, maxLanes)
	seen := map[*kind]bool{}
	for _, row := range c.Rows {
		for _, bar := range row.Bars {
			seen[bar.kind], c.Changes = true, c.Changes || bar.Changed
		}
	}
	for _, k := range kinds {
		if seen[k] {
			c.Kinds = append(c.Kinds, k)
		}
	}
	return c
}

func figures(p *plan.Plan) []figure {
	all := []figure{{Name: "makespan", Value: p.Moment(p.Makespan)}}
	if p.Dated() {
		all[0].Name = "ends"
	}
	if p.HasDueDates() {
		tardiness := figure{Name: "total tardiness", Value: p.Figure(plan.TotalTardiness, p.TotalTardiness)}
		late := figure{Name: "late jobs", Value: fmt.Sprint(len(p.LateJobs())), Note: fmt.Sprint("of ", len(p.OpenJobs()))}
		if all = append(all, tardiness, late); p.Dated() {
			all = []figure{late, tardiness, all[0]}
		}
	}
	if len(p.Unplanned) > 0 {
		all = append(all, figure{Name: plan.NotPlanned, Value: fmt.Sprint(len(p.Unplanned))})
	}
	if p.Previous != nil {
		all = append(all, figure{Name: "changed operations", Value: fmt.Sprint(p.Changed)})
		if soon := p.SoonChanges(); soon != "" {
			all[len(all)-1].Note = "(" + soon + ")"
		}
	}
	if p.Costs != nil {
		all = append(all, figure{Name: "cost", Value: plaintext.Number(p.Cost)})
	}
	gap, known := p.Gap()
	if !known {
		return all
	}
	bound := figure{string(p.Measure()) + " bound", p.Figure(p.Measure(), *p.LowerBound), "(optimal)"}
	if p.Objective == shop.TotalTardiness && p.Costs == nil {
		bound.Name = "tardiness bound"
		if !p.Proven {
			bound.Note = "(met; the makespan is not proven)"
		}
	}
	if gap > 0 {
		bound.Note = "(gap " + plaintext.Gap(gap) + ")"
	}
	return append(all, bound)
}

// Summary is the figures in one line.
func (c *chart) Summary() string { return strings.Join(c.figureTexts(), " · ") }

func (c *chart) figureTexts() (parts []string) {
	for _, f := range c.Figures {
		parts = append(parts, strings.TrimSpace(f.Name+" "+f.Value+" "+f.Note))
	}
	return parts
}

// OpenJobs lists the unfinished jobs: with a clock the late ones first, and else as the instance does.
func (c *chart) OpenJobs() (jobs []*job) {
	open := c.plan.Orders
	if c.Dated() {
		open = c.plan.OpenJobs()
	}
	for _, job := range open {
		if !job.Finished {
			jobs = append(jobs, c.Jobs[job.Index])
		}
	}
	return jobs
}

// widestName is in columns.
func (c *chart) widestName() (widest int) {
	for _, row := range c.Rows {
		widest = max(widest, plaintext.Width(row.Label))
	}
	return widest
}
