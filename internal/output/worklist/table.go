// Package worklist writes a plan as a list of work for each machine, resource and vehicle.
package worklist

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
)

// Table writes the lists for a terminal. With a clock or with labels, the jobs come first.
func Table(w io.Writer, p *plan.Plan) error {
	var lists []string
	if len(p.Unplanned) > 0 {
		lists = append(lists, p.Omission(len(p.Unplanned))+"\n")
	}
	if p.Dated() || slices.ContainsFunc(p.Jobs, func(job *plan.Job) bool { return len(job.Labels) > 0 }) {
		lists = append(lists, fmt.Sprintf("%s\n%s", p.LateCount(), p.AnswerTable(p.OpenJobs())))
	}
	for _, resource := range p.Resources() {
		lists = append(lists, list(p, resource))
	}
	_, err := io.WriteString(w, strings.Join(lists, "\n"))
	return err
}

func list(p *plan.Plan, resource *plan.Resource) string {
	title := string(resource.Kind) + " " + plaintext.Escape(resource.Name)
	if len(resource.Tasks) == 0 {
		return title + ": no work\n"
	}
	table := plaintext.Table{Align: "rrllrl", Indent: "  "}
	if p.Dated() {
		table.Align = "llllrl"
	}
	table.Add("START", "END", "ACTIVITY", "JOB", "STEP")
	for _, activity := range resource.Activities() {
		var job, step string
		if activity.Task != nil {
			job, step = activity.Task.Job.Name, activity.Task.Number()
		}
		remarks := p.Remarks(activity)
		if activity.From != "" {
			remarks = slices.Insert(remarks, 0, activity.From+" → "+activity.To)
		} else if resource.Kind == plan.Shared && activity.Task != nil {
			remarks = []string{"on " + activity.Task.Resource.Name}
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
