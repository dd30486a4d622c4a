// Package worklist writes a plan as a list of work for each machine, resource and vehicle.
package worklist

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
)

// Table writes the lists for a terminal. With a clock, labels or lots, the jobs come first.
func Table(w io.Writer, p *plan.Plan) error {
	var lists []string
	if caveats := p.Caveats(math.MaxInt); caveats != "" {
		lists = append(lists, caveats+"\n")
	}
	if p.Dated() || slices.ContainsFunc(p.Orders, func(job *plan.Job) bool { return len(job.Labels) > 0 || job.Lots != nil }) {
		lists = append(lists, fmt.Sprintf("%s\n%s", p.LateCount(), p.AnswerTable(plan.WithLots(p.OpenJobs()...))))
	}
	for _, resource := range p.Resources() {
		lists = append(lists, list(p, resource))
	}
	_, err := io.WriteString(w, strings.Join(lists, "\n"))
	return err
}

func list(p *plan.Plan, resource *plan.Resource) string {
	title := string(resource.Kind) + " " + plaintext.Escape(resource.Name)
	if len(resource.Tasks)+len(resource.Charges) == 0 {
		return title + ": no work\n"
	}
	table := plaintext.Table{Align: "rrllrl", Indent: "  "}
	if p.Dated() {
		table.Align = "llllrl"
	}
	table.Add("START", "END", "ACTIVITY", "JOB", "STEP")
	for _, activity := range withSetups(resource.Activities()) {
		var job, step string
		if activity.Task != nil {
			job, step = activity.Task.Job.Name, activity.Task.Number()
		}
		remarks := p.Remarks(activity)
		if resource.Kind == plan.Shared && activity.Task != nil && activity.Kind != plan.Hold {
			remarks = []string{"on " + activity.Task.Resource.Name + activity.Task.Share(resource)}
		}
		if activity.From != "" {
			remarks = slices.Insert(remarks, 0, activity.From+" → "+activity.To)
		} else if activity.Kind == plan.Charge {
			remarks = slices.Insert(remarks, 0, "at "+activity.To)
		}
		if activity.Kind == plan.Operation {
			remarks = slices.Concat([]string{activity.Task.OperationName()}, remarks, []string{activity.Task.OtherLabels()})
		}
		table.Add(p.Moment(activity.Start), p.Moment(activity.End), string(activity.Kind), job, step, plaintext.Join("; ", remarks...))
	}
	if resource.Unlimited() {
		return fmt.Sprintf("%s: unlimited\n%s", title, &table)
	}
	return fmt.Sprintf("%s: %s busy\n%s", title, plaintext.Percent(resource.Utilisation()), &table)
}

// withSetups gives each operation's setup a line of its own, in order of time.
func withSetups(activities []plan.Activity) (lines []plan.Activity) {
	for _, a := range activities {
		if a.Kind == plan.Operation {
			lines = append(lines, a.Phases()...)
		} else {
			lines = append(lines, a)
		}
	}
	slices.SortStableFunc(lines, func(a, b plan.Activity) int { return cmp.Compare(a.Start, b.Start) })
	return lines
}
