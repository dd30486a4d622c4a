package controllers

import (
	"cmp"
	"context"
	"errors"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/run/storage"
)

// A published schedule is stored twice: in its plan, and in the status or the ConfigMaps that it names.
// These steps make either from the other. They amend the status that the pass then decides on.

// catchUp takes the status from a plan that it does not know: the newest of a restored problem, or
// that of a run whose success was never written.
func (p *pass) catchUp(ctx context.Context, plans history) (err error) {
	status := &p.problem.Status
	blank := !hasSchedule(status) && (status.Run == nil || status.Run.Name == "")
	if blank && status.Phase == "" {
		// A backup's plans may be a moment older than its problems, and not in the cache yet.
		if plans, err = p.listHistory(ctx, p.live, client.MatchingLabels(problemLabel(p.problem)), planKind); err != nil {
			return err
		}
	}
	for _, plan := range plans {
		if plan.Kind != planKind.Kind || !blank && (!active(status) || plan.Labels[v1alpha1.LabelRun] != status.Run.Name) {
			continue
		}
		if err = p.takeOver(ctx, plan.Name); !isLost(err) {
			return err
		}
		p.event(p.problem, corev1.EventTypeWarning, v1alpha1.ReasonPlanRejected, "Ignored the plan "+plan.Name+": "+err.Error())
	}
	return nil
}

// takeOver checks a plan against the input that it holds and, if it claims to answer that, against the problem's.
func (p *pass) takeOver(ctx context.Context, name string) error {
	whole, err := p.wholeProblem(ctx)
	if err != nil {
		return err
	}
	record, err := p.readPlan(ctx, name, "", true)
	if err != nil {
		return err
	}
	next := essence(&record.Status)
	if last := p.problem.Status.Run; next.Run != nil && last != nil {
		next.Run.SourceUID = last.SourceUID
	}
	present, err := p.solvedInput(ctx, &next)
	if err != nil {
		return err
	}
	if present != nil {
		present.InitialSchedule, record.Spec = record.Spec.InitialSchedule, *present
	}
	if _, _, fault := planning.Activities(record); fault != nil {
		return storage.DamagedError{Cause: fault}
	}
	// With no generation, the input is compared with the run's as after an edit.
	next.Plan, next.Schedule, next.CompletionTime, next.ObservedGeneration = record.Status.Plan, nil, nil, -1
	if solved(&next) {
		planning.SetPhase(&next, v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved, next.Plan.Message, p.clock.Now())
	}
	p.problem.Status, whole.Status = next, *next.DeepCopy()
	p.event(p.problem, corev1.EventTypeNormal, v1alpha1.ReasonPlanRestored, "Took the schedule of the plan "+name+".")
	return nil
}

// solvedInput returns what the run of a status has solved, or nil unless the problem still has that input and it can be read.
func (p *pass) solvedInput(ctx context.Context, status *v1alpha1.SchedulingProblemStatus) (*v1alpha1.SchedulingProblemSpec, error) {
	written, run := &p.whole.Spec, status.Run
	if !solved(status) || run.RequestDigest != requestDigest(written, cmp.Or(written.Objective, run.DefaultObjective)) {
		return nil, nil
	}
	configMap, err := p.readSource(ctx, written)
	if err != nil || configMap != nil && !isInput(configMap, written.InstanceFrom, run) || run.InputDigest != inputDigest(written, configMap) {
		return nil, client.IgnoreNotFound(err)
	}
	spec, fault := new(input).read(written, configMap)
	if fault != nil {
		return nil, nil //nolint:nilerr // An earlier release's reader may have taken the files, and its result stands.
	}
	spec.Objective, spec.InitialSchedule = cmp.Or(written.Objective, run.DefaultObjective), nil
	return new(recorded(spec)), p.takeTurnIf(sizeOf(&spec).isLarge())
}

// mendSchedule puts the plan's schedule where the status should have it. While a run waits or goes
// on, a place that was given up for that run stays free.
func (p *pass) mendSchedule(ctx context.Context) error {
	status := &p.problem.Status
	ref := status.ScheduleRef
	missing := status.Schedule == nil && ref == nil && status.Plan.Name != "" && !active(status) && !awaitsRun(status)
	for index := 0; ref != nil && index < int(max(ref.Parts, 1)) && !missing; index++ {
		part, err := p.find(ctx, configMapKind, storage.PartName(ref.Name, index))
		if missing = part == nil; err != nil {
			return err
		}
	}
	if !missing {
		return nil
	}
	if _, err := p.wholeProblem(ctx); err != nil {
		return err
	}
	record, err := p.presentRecord(ctx)
	if err != nil {
		return p.giveUpIfLost(err)
	}
	if ref != nil {
		p.event(p.problem, corev1.EventTypeWarning, v1alpha1.ReasonPlanLost, "ConfigMap "+ref.Name+" is lost. It is made again from the plan.")
	}
	err = p.place(ctx, status, record.Status.Schedule)
	p.whole.Status.Schedule = status.Schedule
	return err
}

// mendPlan stores the plan of a schedule that has lost it, or that an earlier release has published.
func (p *pass) mendPlan(ctx context.Context, seen *observation) (err error) {
	status := &p.problem.Status
	if !hasSchedule(status) {
		return nil
	}
	had := status.Plan.Name != "" && (!solved(status) || status.Plan.Run == status.Run.Name)
	if had {
		if seen.planIsWhole, err = p.isWhole(ctx); seen.planIsWhole || err != nil {
			return err
		}
	}
	if _, err := p.wholeProblem(ctx); err != nil {
		return err
	}
	record, err := p.presentRecord(ctx)
	if !had || isLost(err) {
		record, err = p.recordOfStatus(ctx, seen, had)
	}
	if err != nil {
		return p.giveUpIfLost(err)
	}
	status.Plan = record.Status.Plan
	if err = p.storePlan(ctx, seen.plans, *record, &status.Plan); err == nil && had {
		p.event(p.problem, corev1.EventTypeWarning, v1alpha1.ReasonPlanLost, "The plan "+status.Plan.Name+" was lost, and has been made again.")
	}
	return err
}

func (p *pass) recordOfStatus(ctx context.Context, seen *observation, named bool) (_ *storage.Record, err error) {
	record := &storage.Record{Status: p.problem.Status}
	status := &record.Status
	seen.input.amend(status)
	if status.Schedule, err = p.storedSchedule(ctx); err != nil || status.Schedule == nil {
		return nil, cmp.Or[error](err, storage.DamagedError{Cause: errors.New("only the plan had the schedule")})
	}
	spec, err := p.solvedInput(ctx, status)
	if spec != nil {
		record.Spec = *spec
	}
	if err != nil || named {
		return record, err
	}
	status.Plan = v1alpha1.PlanRef{PlanHeader: v1alpha1.PlanHeader{Cause: v1alpha1.CauseUpgrade, Time: new(metav1.NewTime(seen.now))}}
	if solved(status) {
		status.Plan.Run, status.Plan.Time, status.Plan.Message = status.Run.Name, status.CompletionTime, readyOf(status).Message
	}
	return record, p.namePlan(ctx, seen.plans, &status.Plan)
}

// giveUpIfLost drops a schedule of which no copy is left, so that a solved problem is solved again.
func (p *pass) giveUpIfLost(err error) error {
	if !isLost(err) {
		return err
	}
	status := &p.problem.Status
	status.ScheduleRef, status.ScheduleGeneration, status.Plan = nil, 0, v1alpha1.PlanRef{PlanHeader: v1alpha1.PlanHeader{Number: status.Plan.Number}}
	lost := pending(v1alpha1.ReasonPlanLost, "The schedule is lost, and so is its plan: "+err.Error())
	p.event(p.problem, corev1.EventTypeWarning, lost.reason, lost.message)
	return &refusal{subjectSchedule, lost}
}

// rest keeps a finished problem as it is. A solved one is Ready only while its schedule and its plan are stored.
func (d *decision) rest() {
	switch {
	case solved(&d.status) && d.refusal != nil:
		d.enter(d.refusal.state)
	case solved(&d.status) && d.status.Phase == v1alpha1.PhasePending:
		d.enter(state{v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved, d.status.Plan.Message})
	}
	if solved(&d.status) && hasSchedule(&d.status) {
		d.status.ScheduleGeneration = cmp.Or(d.status.ScheduleGeneration, d.problem.Generation)
	}
	for i := range d.status.Conditions {
		d.status.Conditions[i].ObservedGeneration = d.problem.Generation
	}
}
