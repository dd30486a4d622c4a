package gantt

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
)

// tip joins a heading and its details, a line each. The page's script finds the place and the time on the second and third.
func tip(lines ...string) string {
	lines = slices.DeleteFunc(lines, func(line string) bool { return line == "" })
	for i, line := range lines {
		lines[i] = plaintext.Escape(line)
	}
	return strings.Join(lines, "\n")
}

func (c *chart) when(a plan.Activity) string {
	return c.plan.Stretch(a.Start, a.End) + ", lasts " + c.plan.Hours(a.Duration())
}

// activityTip leaves out how the job fares, which [job.verdict] adds to an operation.
func (c *chart) activityTip(a plan.Activity) string {
	if a.Kind == plan.Downtime {
		return tip("Downtime", a.Resource.Name, c.when(a))
	}
	job, change := a.Task.Job, a.Task.Resource.Name+": "+a.From+" → "+a.To
	switch a.Kind {
	case plan.Setup:
		return tip("Setup for "+job.Name, change, c.when(a))
	case plan.EmptyRun:
		return tip("Empty run to fetch "+job.Name, change, c.when(a))
	case plan.Trip:
		return tip(job.Name+", loaded trip", change, c.when(a))
	}
	heading := fmt.Sprintf("%s, step %d of %d", job.Name, a.Task.Step, len(job.Operations))
	if title := a.Task.Title(); title != "step "+strconv.Itoa(a.Task.Step) {
		heading = job.Name + ", " + title
	}
	lines := []string{heading, a.Task.Resource.Name, c.when(a), strings.Join(c.plan.Remarks(a), "; "), a.Task.OtherLabels()}
	if a.Task.Change != nil {
		lines = append(lines, "Changed: "+a.Task.Change.String())
	}
	return tip(lines...)
}

// verdict is the last line of the tip of each of the job's operations, with its line break.
func (j *job) verdict() string {
	if j.Due == nil {
		return ""
	}
	return "\nThe job is " + j.againstDue()
}

func jobTip(p *plan.Plan, job *job) string {
	facts := []string{plaintext.Count(len(job.Operations), "step")}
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
	switch {
	case p.Outline:
		return tip(r.Name, fmt.Sprintf("at work for %s of the plan's %s", p.Hours(r.Working), p.Hours(p.Span())))
	case r.Unlimited():
		return tip(r.Name, "unlimited, with "+plaintext.Count(len(r.Tasks), "operation"))
	case r.Kind == plan.Shared:
		return tip(r.Name, fmt.Sprint("count ", r.Count), busy)
	case r.Kind == plan.Vehicle:
		return tip(r.Name, busy, fmt.Sprintf("%s loaded, %s empty", p.Hours(r.Working), p.Hours(r.Preparing)))
	}
	return tip(r.Name, busy, fmt.Sprintf("%s in operations, %s in setups", p.Hours(r.Working), p.Hours(r.Preparing)))
}
