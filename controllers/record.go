package controllers

import (
	"context"
	"encoding/base64"
	"errors"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/run/storage"
)

// essence returns what a status says of its schedule that holds on any cluster and at any generation.
// The figures are the schedule's only if the latest run has made it.
func essence(status *v1alpha1.SchedulingProblemStatus) v1alpha1.SchedulingProblemStatus {
	s := scheduleAlone(status)
	if run := status.Run; solved(status) && status.BestMakespan != nil && status.LowerBound != nil {
		s = *status
		s.Phase, s.CompletionTime, s.Conditions, s.ObservedGeneration, s.InstanceVersion = v1alpha1.PhaseSucceeded, s.Plan.Time, nil, 0, ""
		s.Run = &v1alpha1.Run{
			Name: run.Name, Number: run.Number, State: v1alpha1.RunCurrent, Cause: run.Cause,
			InputDigest: run.InputDigest, RequestDigest: run.RequestDigest, DefaultObjective: run.DefaultObjective,
		}
	}
	s.ScheduleRef, s.ScheduleGeneration, s.Plan.Parts, s.Plan.Digest = nil, 0, 0, ""
	return s
}

// storePlan creates what is missing of a record's plan, and completes the reference to it. The
// SchedulingPlan comes after its parts, so whoever sees it can read all of it.
func (p *pass) storePlan(ctx context.Context, known history, record storage.Record, ref *v1alpha1.PlanRef) error {
	record.Status = essence(&record.Status)
	activities, detail, fault := planning.Activities(&record)
	if fault != nil {
		log.FromContext(ctx).Info("Stored a plan without its input", "cause", fault.Error())
		record.Spec = v1alpha1.SchedulingProblemSpec{}
		activities, detail, _ = planning.Activities(&record) // A schedule with no operations has no outline.
	}
	contents, digest, err := storage.SplitPlan(record, activities)
	if errors.Is(err, storage.ErrTooLarge) {
		detail = v1alpha1.DetailNone
		contents, digest, err = storage.SplitPlan(record, nil)
	}
	if err != nil {
		return &refusal{subjectPlan, refusedState(subjectPlan, "it "+err.Error()+", so shorten the instance's names")}
	}
	ref.Parts, ref.Digest = int32(len(contents)-1), digest
	for i := range known {
		if old := &known[i]; old.Labels[v1alpha1.LabelPlan] == ref.Name && !hasDigest(old, digest) {
			if err := p.removeChild(ctx, removal{old, "it holds another attempt at this plan"}); err != nil {
				return err
			}
		}
	}
	for i, content := range contents[1:] {
		part := &v1alpha1.SchedulingPlanPart{ObjectMeta: planMeta(p.problem, ref, storage.PlanPartName(ref.Name, digest, int32(i+1))), Spec: content}
		if err := p.createChild(ctx, subjectPlan, part); err != nil {
			return err
		}
	}
	s := &record.Status
	return p.createChild(ctx, subjectPlan, &v1alpha1.SchedulingPlan{ObjectMeta: planMeta(p.problem, ref, ref.Name), Spec: v1alpha1.SchedulingPlanSpec{
		Problem: p.problem.Name, PlanHeader: ref.PlanHeader, Detail: detail, PlanContent: contents[0],
		Makespan: s.BestMakespan, EndAt: s.EndAt, TotalTardiness: s.TotalTardiness, Cost: s.Cost, LateJobCount: s.LateJobCount, ChangedOperations: s.ChangedOperations,
	}})
}

func planMeta(p *v1alpha1.SchedulingProblem, ref *v1alpha1.PlanRef, name string) metav1.ObjectMeta {
	object := childMeta(p, ref.Run, name)
	delete(object.Labels, v1alpha1.LabelProblemUID) // A plan may outlive that.
	object.Labels[v1alpha1.LabelPlan], object.Labels[labelDigest] = ref.Name, shorten(ref.Digest, 32)
	object.Annotations = map[string]string{annotationProblem: p.Name}
	return object
}

func hasDigest(object metav1.Object, digest string) bool {
	return object.GetLabels()[labelDigest] == shorten(digest, 32)
}

// readPlan returns a plan's record, whose status names the plan in full. With a digest, it has to be
// that plan. With thorough, its activities have to be intact too. [isLost] tells a fault of the plan.
func (p *pass) readPlan(ctx context.Context, name, digest string, thorough bool) (*storage.Record, error) {
	var plan v1alpha1.SchedulingPlan
	if err := p.live.Get(ctx, p.key(name), &plan); err != nil {
		return nil, during("reading SchedulingPlan "+name, err)
	}
	if digest != "" && plan.Spec.Digest != digest {
		return nil, storage.DamagedError{Cause: errors.New("it does not have the digest in the status")}
	}
	packed, _ := base64.StdEncoding.DecodeString(plan.Spec.Record) // Joining it tells of a fault.
	if err := p.takeTurnIf(plan.Spec.Parts > 0 || storage.UnpacksBeyond(packed, largeText)); err != nil {
		return nil, err
	}
	record, err := storage.JoinPlan(&plan, thorough, func(name string) (*v1alpha1.SchedulingPlanPart, error) {
		var part v1alpha1.SchedulingPlanPart
		return &part, during("reading SchedulingPlanPart "+name, p.live.Get(ctx, p.key(name), &part))
	})
	if err != nil {
		return nil, err
	}
	return record, p.takeTurnIf(sizeOf(&record.Spec).isLarge())
}

// presentRecord reads the plan that the status names.
func (p *pass) presentRecord(ctx context.Context) (*storage.Record, error) {
	ref := p.problem.Status.Plan
	if ref.Name == "" {
		return nil, storage.DamagedError{Cause: errors.New("there is no plan")}
	}
	return p.readPlan(ctx, ref.Name, ref.Digest, false)
}

// isWhole reports whether each object of the plan that the status names exists.
func (p *pass) isWhole(ctx context.Context) (bool, error) {
	ref := p.problem.Status.Plan
	for index := range ref.Parts + 1 {
		kind, name := planKind, ref.Name
		if index > 0 {
			kind, name = planPartKind, storage.PlanPartName(ref.Name, ref.Digest, index)
		}
		if found, err := p.find(ctx, kind, name); found == nil || !hasDigest(found, ref.Digest) {
			return false, err
		}
	}
	return true, nil
}
