// Package dated lists all that happens in a plan, for programs such as an MES. The command writes
// the list, and a SchedulingPlan holds it.
package dated

import (
	"cmp"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Write writes a JSON object whose field activities has the list.
func Write(w io.Writer, p *plan.Plan) error {
	return plaintext.WriteJSON(w, map[string]any{"activities": Activities(p)})
}

// Activities returns the list, in order of start.
func Activities(p *plan.Plan) []v1alpha1.Activity {
	list := []v1alpha1.Activity{}
	for _, resource := range p.Resources() {
		for _, a := range resource.Activities() {
			// An operation is listed once, on its machine, and names what it needs.
			if a.Task != nil && a.Task.Resource != resource && a.Kind != plan.Hold {
				continue
			}
			list = append(append(list, describe(p, resource, a)), pauses(p, resource, a)...)
			// A setup lies within its operation, and handling within its trip.
			for _, phase := range a.Phases() {
				if phase.Kind != a.Kind {
					list = append(list, describe(p, resource, phase))
				}
			}
		}
	}
	for _, job := range p.OpenJobs() {
		list = append(list, completion(p, job))
	}
	for _, broken := range p.Breaks {
		entry := during(p, "Break", p.Now, p.Now)
		entry.Job, entry.Resource, entry.Reason = broken.Job, broken.Vehicle, string(broken.Rule)
		list = append(list, entry)
	}
	slices.SortStableFunc(list, func(a, b v1alpha1.Activity) int { return cmp.Compare(a.Start, b.Start) })
	return list
}

// CountPauses returns at least the number of pauses in the list, without making it.
func CountPauses(p *plan.Plan) (count int) {
	for _, resource := range p.Resources() {
		for _, task := range resource.Tasks {
			count += len(resource.Closed.Meeting(task.Begin, task.End)) + len(resource.Downtime.Meeting(task.Begin, task.End))
		}
	}
	return count
}

func describe(p *plan.Plan, resource *plan.Resource, a plan.Activity) v1alpha1.Activity {
	entry := during(p, camelCase(a.Kind), a.Start, a.End)
	entry.Resource, entry.From, entry.To = resource.Name, a.From, a.To
	job := a.Job()
	if job == nil {
		return entry
	}
	if entry.Job, entry.Labels = job.Name, job.Labels; a.Task != nil {
		entry.Step = int32(a.Task.Step)
	}
	if job.LotOf != "" {
		entry.Labels = overlay(shop.Labels{plan.LabelOrder: job.LotOf}, entry.Labels)
	}
	switch a.Kind {
	case plan.Operation:
		entry.Needs, entry.Product, entry.Quantity = plan.Names(a.Task.Needs), job.Product, job.Quantity
	case plan.Setup, plan.Changeover:
		entry.Needs = plan.Names(a.Task.Setters)
	default:
		return entry
	}
	entry.Labels = overlay(entry.Labels, a.Task.Labels())
	return entry
}

func pauses(p *plan.Plan, resource *plan.Resource, a plan.Activity) (list []v1alpha1.Activity) {
	for _, piece := range a.Pieces() {
		if piece.IsPause() {
			pause := during(p, "Pause", max(piece.Start, a.Start), min(piece.End, a.End))
			pause.Resource, pause.Job, pause.Step, pause.Reason = resource.Name, a.Task.Job.Name, int32(a.Task.Step), camelCase(piece.Kind)
			list = append(list, pause)
		}
	}
	return list
}

func completion(p *plan.Plan, job *plan.Job) v1alpha1.Activity {
	entry := during(p, "Completion", job.Completion, job.Completion)
	entry.Job, entry.Product, entry.Quantity, entry.Labels = job.Name, job.Product, job.Quantity, job.Labels
	if job.Due != nil {
		entry.DueAt, entry.Tardiness = p.At(*job.Due), float64(job.Tardiness)
	}
	return entry
}

func during(p *plan.Plan, kind string, start, end shop.Time) v1alpha1.Activity {
	return v1alpha1.Activity{Kind: kind, Start: float64(start), End: float64(end), StartAt: p.At(start), EndAt: p.At(end)}
}

// camelCase spells a kind as Kubernetes does, so a kind that a plan gains needs nothing here.
func camelCase(kind plan.Kind) (spelt string) {
	for word := range strings.FieldsSeq(string(kind)) {
		spelt += strings.ToUpper(word[:1]) + word[1:]
	}
	return spelt
}

func overlay(job, step shop.Labels) shop.Labels {
	if len(job) == 0 {
		return step
	}
	both := maps.Clone(job)
	maps.Copy(both, step)
	return both
}
