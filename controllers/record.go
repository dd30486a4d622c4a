package controllers

import (
	"cmp"
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"sync"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/labels"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/utils/ptr"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/internal/run/storage"
	"github.com/gamx-dev/gamx/solver"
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
	s.ScheduleRef, s.ScheduleGeneration, s.Plan.Parts, s.Plan.Digest, s.Plan.Detail, s.Plan.Seal = nil, 0, 0, "", "", ""
	return s
}

// restate checks a record, and works out again each figure that follows from its schedule.
func restate(record *storage.Record) error {
	s, spec := &record.Status, &record.Spec
	*s = essence(s)
	if _, _, fault := planning.Activities(record); fault != nil || spec.Instance == nil || !solved(s) {
		return fault
	}
	outcome, fault := planning.Options(spec).Floor().Outcome(spec.Instance, s.Schedule)
	if fault != nil {
		return fault
	}
	// The claimed score has been checked, and its cost may price changes to a schedule that the record lacks.
	claimed, best := *s, solver.Progress{Score: outcome.Score, LowerBound: *s.LowerBound}
	best.TotalTardiness, best.Cost = ptr.Deref(s.TotalTardiness, best.TotalTardiness), ptr.Deref(s.Cost, best.Cost)
	const rounding = 1e-6
	if value := best.Value(planning.Objective(spec)); best.LowerBound > value+rounding || s.StopReason == v1alpha1.StopOptimal && best.LowerBound < value-rounding {
		return fmt.Errorf("its lower bound of %g does not suit its value of %g", best.LowerBound, value)
	}
	planning.SetBest(s, planning.GoalOf(spec), best)
	planning.Succeed(s, s.StopReason, time.Time{})
	fault = planning.SetSchedule(s, planning.Request(spec), s.Schedule, nil, s.ScheduleOrigin)
	s.History, s.MovedEntries, s.ChangedOperations, s.Plan.Message = claimed.History, claimed.MovedEntries, claimed.ChangedOperations, readyOf(s).Message
	*s = essence(s)
	return fault
}

// planObjects returns a record's plan as it is stored, and the reference to it. The SchedulingPlan
// comes after its parts, so whoever sees it can read all of it.
func planObjects(ctx context.Context, p *v1alpha1.SchedulingProblem, record storage.Record) (objects []client.Object, _ v1alpha1.PlanRef, _ error) {
	record.Status = essence(&record.Status)
	s, ref := &record.Status, record.Status.Plan
	activities, detail, fault := planning.Activities(&record)
	if fault != nil {
		log.FromContext(ctx).Info("Stored a plan without its input", "cause", fault.Error())
		record.Spec = v1alpha1.SchedulingProblemSpec{}
		activities, detail, _ = planning.Activities(&record) // A schedule with no operations has no outline.
	}
	contents, digest, err := storage.SplitPlan(record, activities)
	// No floor follows a study's plans, whose dated lists must not use up the namespace's room for those that it does.
	if errors.Is(err, storage.ErrTooLarge) || len(contents) > 1 && studyOf(p) != nil {
		detail = v1alpha1.DetailNone
		contents, digest, err = storage.SplitPlan(record, nil)
	}
	if err != nil {
		return nil, ref, &refusal{subjectPlan, refusedState(subjectPlan, "it "+err.Error()+", so shorten the instance's names")}
	}
	ref.Parts, ref.Digest, ref.Detail = int32(len(contents)-1), digest, detail
	for i, name := range partNames(&ref) {
		objects = append(objects, &v1alpha1.SchedulingPlanPart{ObjectMeta: planMeta(p, &ref, name), Spec: contents[i+1]})
	}
	return append(objects, &v1alpha1.SchedulingPlan{ObjectMeta: planMeta(p, &ref, ref.Name), Spec: v1alpha1.SchedulingPlanSpec{
		Problem: p.Name, PlanHeader: ref.PlanHeader, Detail: detail, PlanContent: contents[0],
		Makespan: s.BestMakespan, EndAt: s.EndAt, TotalTardiness: s.TotalTardiness, Cost: s.Cost, LateJobCount: s.LateJobCount, ChangedOperations: s.ChangedOperations,
	}}), ref, nil
}

func partNames(ref *v1alpha1.PlanRef) (names []string) {
	for index := range ref.Parts {
		names = append(names, storage.PlanPartName(ref.Name, ref.Digest, index+1))
	}
	return names
}

// storePlan makes the stored plan that of a record, and seals the reference to it. It writes only what
// is missing or different. While the plan is the only copy of its schedule, it deletes nothing.
func (p *pass) storePlan(ctx context.Context, known history, record storage.Record, ref *v1alpha1.PlanRef, onlyCopy bool) error {
	objects, stored, err := planObjects(ctx, p.problem, record)
	if err != nil {
		return err
	}
	for _, stray := range known.strayParts(&stored) {
		if !onlyCopy { // Under a quota, it takes the room of this attempt.
			err = cmp.Or(err, p.removeChild(ctx, removal{stray, strayPart}))
		}
	}
	if err != nil {
		return err
	}
	var uids []types.UID
	room := sync.OnceValue(func() error { return p.holdPartsToCeiling(ctx, &stored) })
	for _, object := range objects {
		uid, err := p.keepIfSame(ctx, object, onlyCopy)
		if uid == "" && err == nil {
			if err = cmp.Or(room(), p.holdRunsToCeiling(ctx, object)); err == nil {
				err = p.createChild(ctx, subjectPlan, object)
			}
			uid = object.GetUID()
		}
		if err != nil {
			p.rivals = p.runsWithRoomFor(ctx, object)
			return err
		}
		uids = append(uids, uid)
	}
	stored.Seal = request.Digest(uids)
	*ref = stored
	return nil
}

// keepIfSame returns the UID of a stored object that is as wanted, and deletes one that is not.
func (p *pass) keepIfSame(ctx context.Context, wanted client.Object, onlyCopy bool) (types.UID, error) {
	var found client.Object = &v1alpha1.SchedulingPlanPart{}
	if _, isPlan := wanted.(*v1alpha1.SchedulingPlan); isPlan {
		found = &v1alpha1.SchedulingPlan{}
	}
	if err := p.live.Get(ctx, p.key(wanted.GetName()), found); err != nil {
		return "", during("reading "+p.describe(wanted), client.IgnoreNotFound(err))
	}
	if planNumber(p.problem, found) == 0 && !metav1.IsControlledBy(found, p.problem) {
		return "", p.foreign(subjectPlan, found)
	}
	if contentDigest(found) == contentDigest(wanted) && labels.SelectorFromValidatedSet(wanted.GetLabels()).Matches(labels.Set(found.GetLabels())) {
		return found.GetUID(), nil
	}
	differs := pending(v1alpha1.ReasonPlanLost, p.describe(wanted)+" is not what its schedule comes to, and is made again.")
	if onlyCopy {
		return "", &refusal{subjectPlan, differs}
	}
	p.event(p.problem, corev1.EventTypeWarning, differs.reason, differs.message)
	return "", p.removeChild(ctx, removal{found, "it is not what its schedule comes to"})
}

func contentDigest(object client.Object) string {
	if plan, isPlan := object.(*v1alpha1.SchedulingPlan); isPlan {
		return request.Digest(plan.Spec)
	}
	return request.Digest(object.(*v1alpha1.SchedulingPlanPart).Spec)
}

func planMeta(p *v1alpha1.SchedulingProblem, ref *v1alpha1.PlanRef, name string) metav1.ObjectMeta {
	object := childMeta(p, ref.Run, name)
	delete(object.Labels, v1alpha1.LabelProblemUID) // A plan may outlive that.
	object.Labels[v1alpha1.LabelPlan], object.Labels[labelDigest] = ref.Name, shorten(ref.Digest, 32)
	object.Annotations = map[string]string{annotationProblem: p.Name}
	return object
}

// readPlan returns a plan's record, whose status names the plan in full. With a digest, it has to be
// that plan. [isLost] tells a fault of the plan.
func (p *pass) readPlan(ctx context.Context, name, digest string) (*storage.Record, error) {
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
	record, err := storage.JoinPlan(&plan, func(name string) (*v1alpha1.SchedulingPlanPart, error) {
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
	if ref.Digest == "" {
		return nil, storage.DamagedError{Cause: errors.New("there is no plan")}
	}
	return p.readPlan(ctx, ref.Name, ref.Digest)
}

// isWhole reports whether the plan that the status names still consists of the objects that were sealed.
// Nothing can change those, while anyone who may restore can create others with their names and labels.
func (p *pass) isWhole(ctx context.Context) (bool, error) {
	ref := &p.problem.Status.Plan
	var uids []types.UID
	for _, name := range append(partNames(ref), ref.Name) {
		kind := planPartKind
		if name == ref.Name {
			kind = planKind
		}
		found, err := p.find(ctx, kind, name)
		if found == nil || found.Labels[v1alpha1.LabelPlan] != ref.Name {
			return false, err
		}
		uids = append(uids, found.UID)
	}
	return request.Digest(uids) == ref.Seal, nil
}
