package gantt

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
)

// tip joins a heading and its details, a line each.
func tip(lines ...string) string {
	lines = slices.DeleteFunc(lines, func(line string) bool { return line == "" })
	for i, line := range lines {
		lines[i] = plaintext.Escape(line)
	}
	return strings.Join(lines, "\n")
}

// activityTip leaves out how the job fares, which [job.verdict] adds to an operation.
func (c *chart) activityTip(a plan.Activity) string {
	return tip(slices.Insert(c.describe(a), 2, c.plan.Stretch(a.Start, a.End)+", lasts "+c.plan.Hours(a.Duration()))...)
}

// describe returns an activity's heading, its place, and any remarks, which may be empty. Its time
// goes after the place. A browser words that itself, for the one bar that is asked about.
func (c *chart) describe(a plan.Activity) []string {
	remarks := strings.Join(c.plan.Remarks(a), "; ")
	switch {
	case a.Kind == plan.Downtime:
		return []string{"Downtime", a.Resource.Name}
	case a.Kind == plan.Blocked:
		return []string{"Blocked " + remarks, a.Resource.Name}
	case a.Kind == plan.Charge:
		return []string{"Charge at " + a.To, a.Resource.Name, remarks}
	case a.Charge != nil:
		return []string{"Empty run to charge", a.Resource.Name + ": " + a.From + " → " + a.To}
	}
	job, place := a.Task.Job, a.Task.Resource.Name
	change := func() string { return place + ": " + a.From + " → " + a.To }
	switch a.Kind {
	case plan.Changeover:
		return []string{"Changeover for " + job.Name, change(), remarks}
	case plan.Setup:
		return []string{"Setup for " + job.Name, place, remarks}
	case plan.Load:
		return []string{"Oven " + a.Task.Load.String(), place}
	case plan.Hold:
		return []string{"Held by " + job.Name, a.From + " → " + a.To}
	case plan.EmptyRun:
		return []string{"Empty run to fetch " + job.Name, change()}
	case plan.Trip:
		return []string{job.Name + ", loaded trip", change(), remarks}
	}
	title := a.Task.Title()
	if title == "step "+strconv.Itoa(a.Task.Step) {
		title += " of " + strconv.Itoa(len(job.Operations))
	}
	lines := []string{job.Name + ", " + title, place, remarks, a.Task.OtherLabels()}
	if a.Task.Change != nil {
		lines = append(lines, "Changed: "+a.Task.Change.String())
	}
	return lines
}

// verdict is the last line of the tip of each of the job's operations. It is empty without a due date.
func (j *job) verdict() string {
	if j.Due == nil {
		return ""
	}
	return "The job is " + j.againstDue()
}

func jobTip(p *plan.Plan, job *job) string {
	facts := []string{plaintext.Count(len(job.Operations), "step")}
	if len(job.Operations) == 0 {
		facts[0] = "a move"
	}
	if families := job.Families(); families != "" {
		facts = append(facts, "family "+families)
	}
	if job.Release > p.Now {
		facts = append(facts, "released at "+p.Moment(job.Release))
	}
	if job.Weight != nil {
		facts = append(facts, "weight "+plaintext.Number(*job.Weight))
	}
	if len(job.Parts) > 0 {
		facts = append(facts, "after "+plaintext.Count(len(job.Parts), "part"))
	}
	return tip(job.Name, job.Answer.Order, strings.Join(facts, ", "), job.OtherLabels(), job.againstDue())
}

func (j *job) againstDue() string {
	answer := j.Answer
	if j.Due == nil {
		return "complete at " + answer.Complete
	}
	return fmt.Sprintf("due at %s, complete at %s, %s", answer.Due, answer.Complete, answer.Outcome)
}

func (c *chart) resourceTip(r *plan.Resource) string {
	p := c.plan
	busy := fmt.Sprintf("busy for %s of the %s available", plaintext.Percent(r.Utilisation()), p.Hours(r.Available))
	var further []string
	for _, kind := range []plan.Kind{plan.Setup, plan.Blocked, plan.Handling, plan.Charge} {
		if r.Time[kind] > 0 {
			further = append(further, string(kind)+": "+p.Hours(r.Time[kind]))
		}
	}
	switch {
	case p.Outline:
		return tip(r.Name, fmt.Sprintf("at work for %s of the plan's %s", p.Hours(r.Working), p.Hours(p.Span())))
	case r.Unlimited():
		return tip(r.Name, "unlimited, with "+plaintext.Count(len(r.Tasks), "operation"))
	case r.Kind == plan.Shared:
		return tip(r.Name, fmt.Sprint("count ", r.Count), busy)
	case r.Kind == plan.Vehicle:
		return tip(r.Name, busy, fmt.Sprintf("%s loaded, %s empty", p.Hours(r.Time[plan.Trip]), p.Hours(r.Preparing)), strings.Join(further, ", "))
	}
	return tip(r.Name, busy, fmt.Sprintf("%s in operations, %s in changeovers", p.Hours(r.Time[plan.Operation]), p.Hours(r.Preparing)), strings.Join(further, ", "))
}
