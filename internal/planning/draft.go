package planning

import (
	"cmp"
	"context"
	"encoding/json"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver"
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
	search, result, err := p.kept(ctx, previous, false)
	if err != nil {
		return Draft{}, err
	}
	return search.draft(ctx, result.Schedule)
}

// kept is the first half of keep. Slip is as in [solver.Options].
func (p Problem) kept(ctx context.Context, previous Previous, slip bool) (Search, *solver.Result, error) {
	search, err := p.Prepare(previous)
	if err != nil {
		return Search{}, nil, err
	}
	search.Options.Keep, search.Options.Slip = true, slip
	result, err := search.run(ctx, search.Options)
	return search, result, err
}

func (s Search) draft(ctx context.Context, schedule *shop.Schedule) (Draft, error) {
	// With no search there is nothing to claim, and the planner waits for this.
	p, origin := s.answering(schedule)
	p.Status = v1alpha1.SchedulingProblemStatus{Schedule: schedule, ScheduleClock: p.Spec.Instance.Clock, ScheduleOrigin: origin}
	checked, err := p.Plan(ctx)
	return Draft{p, checked.Plan}, err
}

// successor fits the draft's schedule to a later version of its problem. It adds the pins that this frees to what was done.
func (d Draft) successor(ctx context.Context, p Problem, done string) (Draft, string, error) {
	if err := Validate(&p.Spec); err != nil {
		return Draft{}, done, err
	}
	p.place = nil
	return (&changing{Problem: p, checked: d.Checked, previous: d.predecessor()}).fit(ctx, nil, done)
}

// predecessor is the draft as the start of the next. The planner sees that before it counts, so it may lack any of the past and the plant.
func (d Draft) predecessor() Previous {
	previous := d.AsPrevious()
	previous.Rewind, previous.NewPlant = true, true
	return previous
}

// WithPlant is [Draft.Change] for what a plant's workbook or manifest says in options.Plant.
func (d Draft) WithPlant(ctx context.Context, options formats.Options) (_ Draft, done string, err error) {
	p, err := Complete(d.editable().SchedulingProblem, nil, options)
	if err != nil {
		return Draft{}, "", err
	}
	return d.successor(ctx, p, "Read the plant from "+options.Plant.Name)
}

// PlantFile returns the instance without its orders, against which the next export is read.
func (p Problem) PlantFile() *formats.File {
	instance := *p.Spec.Instance
	instance.Jobs, instance.Unplanned = []shop.Job{}, nil
	data, _ := json.Marshal(instance) // A valid instance has no value that JSON lacks.
	return &formats.File{Name: "the plant", Data: data}
}

// WithOrders is [Draft.Change] for a newer export, which was read against [Problem.PlantFile]. It keeps the settings, and the
// pins and priorities of which the export says nothing. For an export without a status column it has to assume how
// far the work is. Agree is told that, and may refuse it.
func (d Draft) WithOrders(ctx context.Context, export Problem, done string, agree func(assumed string) error) (Draft, string, error) {
	if now := Request(&export.Spec).Past().Now; now != nil && *now < d.Checked.Origin() {
		return d, "", shop.Refuse(shop.Conflict, "now", "is before the plan's own time, %s: bring a newer export, or restore an earlier plan", d.Checked.Moment(d.Checked.Origin()))
	}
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
		report, assumed := d.assumedReport(in, Request(&export.Spec).Present())
		if err := agree(assumed); err != nil {
			return d, "", err
		}
		p.Spec.Progress = report
	}
	p.dropSettledPins()
	return d.successor(ctx, p, done)
}

// assumedReport takes the floor to have kept to the plan. But an order that is still listed is not finished, and one whose work has changed has not begun.
func (d Draft) assumedReport(in *shop.Instance, now shop.Time) (_ *shop.Progress, assumed string) {
	at := max(d.Checked.Origin(), now)
	report, listed := d.reportAt(at), map[string]shop.Job{}
	for _, job := range in.Jobs {
		listed[job.Name] = job
	}
	var begun, again []string
	keeps := map[string]bool{}
	for i, order := range d.Checked.Orders {
		was := d.Spec.Instance.Jobs[i]
		is, stays := listed[was.Name]
		isSame := was.Product == is.Product && ptr.Equal(was.Quantity, is.Quantity) && ptr.Equal(was.LotSize, is.LotSize) && len(was.Operations) == len(is.Operations)
		hasRun := len(order.Tasks) > 0 && order.Tasks[0].Start < at && at > d.Checked.Origin()
		keeps[was.Name] = stays && isSame && (order.Finished || order.Completion > at)
		if keeps[was.Name] && hasRun {
			begun = append(begun, was.Name)
		} else if stays && !keeps[was.Name] && (hasRun || order.Begun()) {
			again = append(again, was.Name)
		}
	}
	report.Jobs = slices.DeleteFunc(report.Jobs, func(job shop.JobProgress) bool { return !keeps[d.Checked.Job(job.Name).Order()] })
	if begun != nil {
		assumed += "\nThese orders are taken to have come as far as the plan has them: " + plaintext.Some(begun, 8) + "."
	}
	if again != nil {
		assumed += "\nThese are planned again in full, since they have changed, or are still listed though the plan has them finished: " + plaintext.Some(again, 8) + "."
	}
	if assumed != "" {
		assumed = "The export does not say which steps are done." + assumed + "\nYou can then correct each step with Done or Not done."
	}
	return report, assumed
}

// Unlisted names the open orders that an export lacks.
func (d Draft) Unlisted(export Problem) (names []string) {
	listed := map[string]bool{}
	for _, job := range export.Spec.Instance.Jobs {
		listed[job.Name] = true
	}
	for _, job := range d.Checked.OpenJobs() {
		if !listed[job.Name] {
			names = append(names, job.Name)
		}
	}
	return names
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
