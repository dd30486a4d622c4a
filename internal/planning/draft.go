package planning

import (
	"cmp"
	"context"
	"encoding/json"
	"slices"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Draft is a problem with a checked schedule, which can be changed with no search.
type Draft struct {
	Problem
	Checked *plan.Plan
}

// AsDraft checks the problem's schedule. One that is missing or no longer fits the spec is made to fit, and own is then false.
func (p Problem) AsDraft(ctx context.Context) (d Draft, own bool, err error) {
	if checked, err := p.Plan(ctx); err == nil && p.isCurrent() {
		return Draft{p, checked.Plan}, true, nil
	}
	d, err = p.keep(ctx, Previous{})
	return d, false, err
}

// keep moves a previous schedule only as far as the problem's rules ask.
func (p Problem) keep(ctx context.Context, previous Previous) (Draft, error) {
	search, err := p.Prepare(previous)
	if err != nil {
		return Draft{}, err
	}
	search.Options.Keep = true
	result, err := search.run(ctx, search.Options)
	if err != nil {
		return Draft{}, err
	}
	// With no search there is nothing to claim, and the planner waits for this.
	p, origin := search.answering(result.Schedule)
	p.Status = v1alpha1.SchedulingProblemStatus{Schedule: result.Schedule, ScheduleClock: p.Spec.Instance.Clock, ScheduleOrigin: origin}
	checked, err := p.Plan(ctx)
	return Draft{p, checked.Plan}, err
}

// successor fits the draft's schedule to a later version of its problem. The planner sees the result before it counts, so it may lack any of the past and the plant.
func (d Draft) successor(ctx context.Context, p Problem) (Draft, error) {
	if err := Validate(&p.Spec); err != nil {
		return Draft{}, err
	}
	previous := d.AsPrevious()
	previous.Rewind, previous.NewPlant, p.place = true, true, nil
	return p.keep(ctx, previous)
}

// WithPlant returns the draft with what a plant's workbook or manifest says in options.Plant.
func (d Draft) WithPlant(ctx context.Context, options formats.Options) (Draft, error) {
	p, err := Complete(d.copied().SchedulingProblem, nil, options)
	if err != nil {
		return Draft{}, err
	}
	return d.successor(ctx, p)
}

// PlantFile returns the instance without its orders, against which the next export is read.
func (p Problem) PlantFile() *formats.File {
	instance := *p.Spec.Instance
	instance.Jobs, instance.Unplanned = []shop.Job{}, nil
	data, _ := json.Marshal(instance) // A valid instance has no value that JSON lacks.
	return &formats.File{Name: "the plant", Data: data}
}

// WithOrders returns the draft for a newer export, which was read against [Problem.PlantFile]. It keeps the settings, and the
// pins and priorities of which the export says nothing. Without a status column, the floor is taken to have kept to the plan.
func (d Draft) WithOrders(ctx context.Context, export Problem) (Draft, error) {
	p := d.editable()
	in, weights := export.Spec.Instance.DeepCopy(), map[string]*float64{}
	for _, job := range d.Spec.Instance.Jobs {
		weights[job.Name] = job.Weight
	}
	listed := map[string]bool{}
	for i, job := range in.Jobs {
		in.Jobs[i].Weight, listed[job.Name] = cmp.Or(job.Weight, weights[job.Name]), true
	}
	recount := d.past.Recount(in)
	isGone := func(job string) bool { return d.Checked.Job(job) == nil || !listed[d.Checked.Job(job).Order()] }
	for i, pin := range p.Spec.Pinned {
		p.Spec.Pinned[i].Step = recount(pin.Job, pin.Step)
	}
	p.Spec.Pinned = slices.DeleteFunc(p.Spec.Pinned, func(pin shop.Pin) bool { return pin.Step == 0 || isGone(pin.Job) })
	p.Spec.Instance, p.Spec.Progress, p.Spec.FrozenUntil, p.Spec.FrozenUntilAt = in, export.Spec.Progress, nil, ""
	if report := export.Spec.Progress; report == nil || report.Jobs == nil {
		implied := d.reportAt(max(d.Checked.Origin(), Request(&export.Spec).Present()))
		implied.Jobs = slices.DeleteFunc(implied.Jobs, func(job shop.JobProgress) bool { return isGone(job.Name) })
		for i, job := range implied.Jobs {
			if job.Done > 0 {
				implied.Jobs[i].Done = recount(job.Name, job.Done)
			}
		}
		p.Spec.Progress = implied
	}
	p.dropSettledPins()
	return d.successor(ctx, p)
}

// editable returns a copy whose pins, and whose instance's own fields, can be replaced.
func (d Draft) editable() Problem {
	p := d.copied()
	p.Spec.Instance, p.Spec.Pinned = new(*p.Spec.Instance), slices.Clone(p.Spec.Pinned)
	return p
}

// reportAt is what the floor would report if it had kept to the plan.
func (d Draft) reportAt(now shop.Time) *shop.Progress {
	report := d.Checked.ProgressAt(now)
	if report.Jobs == nil {
		// An empty list says that no job has begun.
		report.Jobs = []shop.JobProgress{}
	}
	report.Now, report.NowAt = d.Checked.Fields(now)
	return report
}

// dropSettledPins takes off the pins of steps that have begun, which would only be reported as ignored.
func (p Problem) dropSettledPins() {
	begun := map[string]int32{}
	for _, job := range cmp.Or(p.Spec.Progress, &shop.Progress{}).Jobs {
		begun[job.Name] = job.Done + int32(len(job.UnderWay()))
	}
	p.Spec.Pinned = slices.DeleteFunc(p.Spec.Pinned, func(pin shop.Pin) bool { return pin.Step <= begun[pin.Job] })
}
