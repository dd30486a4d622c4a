package controllers

import (
	"cmp"
	"context"
	"errors"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/utils/ptr"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/run/storage"
)

// A published schedule is stored twice: in its plan, and in the status or the ConfigMaps that it names.
// These steps make either from the other. They amend the status that the pass then decides on.

// errNoSource says that the ConfigMap of instanceFrom is missing, or is no input.
var errNoSource = errors.New("there is no input")

// catchUp takes the status from the newest plan that is ahead of it: one from a backup, whenever that
// arrives, or that of a run whose success was never written. It returns the objects that it has seen to.
func (p *pass) catchUp(ctx context.Context, plans history) (settled history, err error) {
	status := &p.problem.Status
	blank := !hasSchedule(status) && (status.Run == nil || status.Run.Name == "")
	if settled = plans; blank && status.Phase == "" {
		// A backup's plans may be a moment older than its problems, and not in the cache yet.
		if plans, err = p.listHistory(ctx, p.live, client.MatchingLabels(problemLabel(p.problem)), planKind); err != nil {
			return nil, err
		}
	}
	for _, plan := range plans {
		number, ofRun := planNumber(p.problem, &plan), active(status) && plan.Labels[v1alpha1.LabelRun] == status.Run.Name
		if plan.Kind != planKind.Kind || number <= status.Plan.Number || !blank && !ofRun && metav1.IsControlledBy(&plan, p.problem) {
			continue
		}
		if err = p.takeOver(ctx, number, ofRun); errors.Is(err, errNoSource) {
			return nil, nil // The plan cannot be checked before its input comes.
		} else if !isLost(err) {
			return settled, err
		}
		p.event(p.problem, corev1.EventTypeWarning, v1alpha1.ReasonPlanRejected, "Ignored the plan "+plan.Name+": "+err.Error())
	}
	return settled, nil
}

// takeOver makes a plan the present one. It is a result only if it holds for the problem's own input,
// and else no more than the schedule that the next run starts from.
func (p *pass) takeOver(ctx context.Context, number int64, ofRun bool) error {
	whole, err := p.wholeProblem(ctx)
	if err != nil {
		return err
	}
	record, err := p.readPlan(ctx, planName(p.problem, number), "")
	if err != nil {
		return err
	}
	ref, last := record.Status.Plan, ptr.Deref(p.problem.Status.Run, v1alpha1.Run{})
	record.Status = essence(&record.Status)
	var answers bool
	if ofRun && solved(&record.Status) {
		snapshot, err := p.snapshotOf(ctx, &last)
		if err != nil {
			return err
		}
		record.Spec, record.Status.Run, answers = recorded(snapshot.Spec), &last, true
	} else if answers, err = p.withSolvedInput(ctx, record); err != nil {
		return err
	}
	if fault := restate(record); fault != nil {
		return storage.DamagedError{Cause: fault}
	}
	next := record.Status
	if !answers {
		next = scheduleAlone(&next)
		if run := cmp.Or(record.Status.Run, &last); run.Name != "" {
			next.Run = superseded(run)
		}
	}
	if next.Run != nil {
		next.Run.SourceUID = last.SourceUID
	}
	next.Plan.Number, next.Plan.Parts, next.Plan.Digest, next.CompletionTime = number, ref.Parts, ref.Digest, nil
	if answers {
		planning.SetPhase(&next, v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved, next.Plan.Message, p.clock.Now())
	}
	if err := p.tryStatus(ctx, next); err != nil {
		return err
	}
	// With no generation, the input is compared with the run's as after an edit.
	next.Schedule, next.ObservedGeneration = nil, -1
	p.problem.Status, whole.Status = next, *next.DeepCopy()
	p.event(p.problem, corev1.EventTypeNormal, v1alpha1.ReasonPlanRestored, "Took the schedule of the plan "+ref.Name+".")
	return nil
}

// withSolvedInput gives a record the problem's input in place of its own, if its run has solved that and it can be read.
func (p *pass) withSolvedInput(ctx context.Context, record *storage.Record) (bool, error) {
	written, run := &p.whole.Spec, record.Status.Run
	if !solved(&record.Status) || run.RequestDigest != requestDigest(written, cmp.Or(written.Objective, run.DefaultObjective)) {
		return false, nil
	}
	known := ptr.Deref(p.whole.Status.Run, v1alpha1.Run{}) // A record has no say in what may be read.
	configMap, err := p.readSource(ctx, written)
	if apierrors.IsNotFound(err) || err == nil && configMap != nil && !isInput(configMap, written.InstanceFrom, known.SourceUID) {
		return false, errNoSource
	}
	if err != nil || run.InputDigest != inputDigest(written, configMap) {
		return false, err
	}
	spec, fault := new(input).read(written, configMap)
	if fault != nil {
		return false, nil //nolint:nilerr // An earlier release's reader may have taken the files.
	}
	spec.Objective, spec.InitialSchedule = cmp.Or(written.Objective, run.DefaultObjective), record.Spec.InitialSchedule
	record.Spec = recorded(spec)
	return true, p.takeTurnIf(sizeOf(&spec).isLarge())
}

// mendSchedule puts the plan's schedule where the status should have it. While a run waits or goes
// on, a place that was given up for that run stays free.
func (p *pass) mendSchedule(ctx context.Context) error {
	status := &p.problem.Status
	ref := status.ScheduleRef
	missing := status.Schedule == nil && ref == nil && status.Plan.Name != "" && !active(status) && !awaitsRun(status) && studyOf(p.problem) == nil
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

// mendPlan seals the plan of a schedule: one that was lost, replaced or restored, or that an earlier release never stored.
func (p *pass) mendPlan(ctx context.Context, seen *observation) (err error) {
	status := &p.problem.Status
	if !hasSchedule(status) {
		return nil
	}
	had := status.Plan.Name != "" && (!solved(status) || status.Plan.Run == status.Run.Name)
	inputIsBack := status.Plan.Detail == v1alpha1.DetailOutline && solved(status) && seen.input.version != "" && seen.input.version != status.InstanceVersion
	if had && !inputIsBack {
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
	before := status.Plan
	if before.Seal == "" || record.Spec.Instance == nil {
		if _, err := p.withSolvedInput(ctx, record); err != nil && !errors.Is(err, errNoSource) {
			return err
		}
	}
	if !had {
		status.Plan = record.Status.Plan
	}
	_ = restate(record) // What a present reader or checker finds fault with is stored as it was published.
	onlyCopy := had && (p.stored.Plan.Name != before.Name || p.stored.Schedule == nil && p.stored.ScheduleRef == nil)
	err = p.storePlan(ctx, seen.plans, *record, &status.Plan, onlyCopy)
	if seen.planIsWhole = err == nil; err == nil && had && before.Seal != "" && before.Seal != status.Plan.Seal {
		how := "as it was"
		if before.Digest != status.Plan.Digest {
			how = "with the detail " + string(status.Plan.Detail) + ", from the schedule and what is left of its input"
		}
		p.event(p.problem, corev1.EventTypeWarning, v1alpha1.ReasonPlanLost, "The plan "+status.Plan.Name+" was lost, and has been made again "+how+".")
	}
	return err
}

// recordOfStatus returns a record that still lacks its input.
func (p *pass) recordOfStatus(ctx context.Context, seen *observation, named bool) (_ *storage.Record, err error) {
	record := &storage.Record{Status: p.problem.Status}
	status := &record.Status
	seen.input.amend(status)
	if status.Schedule, err = p.storedSchedule(ctx); err != nil || status.Schedule == nil {
		return nil, cmp.Or[error](err, storage.DamagedError{Cause: errors.New("only the plan had the schedule")})
	}
	if named {
		return record, nil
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
