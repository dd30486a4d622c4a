package controllers

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
)

// observation is all that a decision rests on.
type observation struct {
	now          time.Time
	problem      *v1alpha1.SchedulingProblem
	configDigest string
	input        input

	// What the problem owns, of any run.
	jobs       []batchv1.Job
	islands    []v1alpha1.Island
	configMaps []metav1.PartialObjectMetadata
	plans      history
	// settledPlans are those that the status has taken or passed over, and startingPlans the numbers of those that a spec starts from.
	settledPlans  history
	startingPlans []int64
	// planIsWhole says that all of the plan in the status exists, as it was sealed.
	planIsWhole bool

	// What belongs to the run in the status.
	job  *batchv1.Job
	pods []corev1.Pod
	// failedCreate is the last event in which the Job says that it cannot create a pod.
	failedCreate *corev1.Event
	// room says that a quota which has refused it could now admit it.
	room     bool
	workload workload
	reports  reports

	// refusal is the API server's answer to this pass's first decision, or to the mending of its plan, if that was no.
	refusal *refusal
	rivals  []v1alpha1.SchedulingProblem
}

// active reports whether the status has a run that is neither finished nor ended by an edit.
func active(status *v1alpha1.SchedulingProblemStatus) bool {
	return status.Run != nil && status.Run.State == v1alpha1.RunCurrent && !status.Phase.Finished() && !solved(status)
}

// solved reports whether the latest run has published its plan. The problem is Ready unless a copy of that is missing.
func solved(status *v1alpha1.SchedulingProblemStatus) bool {
	return status.Run != nil && status.StopReason != ""
}

func hasSchedule(status *v1alpha1.SchedulingProblemStatus) bool {
	return status.Schedule != nil || status.ScheduleRef != nil || status.Plan.Name != ""
}

func (p *pass) observe(ctx context.Context) (observation, error) {
	seen := observation{now: p.clock.Now(), problem: p.problem, configDigest: configDigest(p.config)}
	if err := p.observeChildren(ctx, &seen); err != nil {
		return seen, err
	}
	var err error
	if seen.settledPlans, err = p.catchUp(ctx, seen.plans); err != nil {
		return seen, err
	}
	if seen.startingPlans, err = p.startingPlans(ctx, seen.plans); err != nil {
		return seen, err
	}
	if err := seen.noteRefusal(p.mendSchedule(ctx)); err != nil {
		return seen, err
	}
	snapshotLost := false
	if active(&p.problem.Status) {
		if err := p.observePods(ctx, &seen); err != nil {
			return seen, err
		}
		memo, lost, err := p.recall(ctx, seen.configMaps)
		if err != nil {
			return seen, err
		}
		if snapshotLost = lost; memo != nil {
			if seen.reports, err = p.checkReports(ctx, memo, seen.islands); err != nil {
				return seen, err
			}
		}
	}
	if seen.input, err = p.observeInput(ctx, seen.reports, snapshotLost); err == nil {
		err = seen.noteRefusal(p.mendPlan(ctx, &seen))
	}
	seen.rivals = p.rivals
	return seen, err
}

// noteRefusal returns any other error. The trouble of an earlier plan is no reason to hold up a run.
func (o *observation) noteRefusal(err error) error {
	refused, ok := errors.AsType[*refusal](err)
	if !ok {
		return err
	}
	if solved(&o.problem.Status) {
		o.refusal = refused
	}
	return nil
}

func (p *pass) observeChildren(ctx context.Context, seen *observation) (err error) {
	var (
		jobs       batchv1.JobList
		islands    v1alpha1.IslandList
		configMaps metav1.PartialObjectMetadataList
	)
	configMaps.SetGroupVersionKind(corev1.SchemeGroupVersion.WithKind("ConfigMapList"))
	for _, list := range []client.ObjectList{&jobs, &islands, &configMaps} {
		if err := p.listLabelled(ctx, list); err != nil {
			return err
		}
	}
	seen.jobs = owned(p.problem, jobs.Items)
	seen.islands = owned(p.problem, islands.Items)
	seen.configMaps = owned(p.problem, configMaps.Items)
	for i, job := range seen.jobs {
		if run := p.problem.Status.Run; run != nil && job.Name == run.Name {
			seen.job = &seen.jobs[i]
		}
	}
	seen.plans, err = p.listHistory(ctx, p.client, client.MatchingFields(problemLabel(p.problem)), planKind, planPartKind)
	return err
}

func (p *pass) observePods(ctx context.Context, seen *observation) (err error) {
	var pods corev1.PodList
	if err := p.listLabelled(ctx, &pods); err != nil {
		return err
	}
	seen.pods = slices.DeleteFunc(pods.Items, func(pod corev1.Pod) bool {
		return pod.Labels[v1alpha1.LabelRun] != p.problem.Status.Run.Name
	})
	if seen.job == nil {
		return nil
	}
	if seen.room, err = p.observeRoom(ctx); err != nil {
		return err
	}
	seen.workload = p.observeWorkload(ctx, seen.job)
	var events corev1.EventList
	err = p.client.List(ctx, &events, client.InNamespace(p.problem.Namespace), client.MatchingFields{indexEventSubject: string(seen.job.UID)})
	if len(events.Items) > 0 {
		// Names break ties, since a cache lists in no order and a verdict must not flap.
		seen.failedCreate = new(slices.MaxFunc(events.Items, func(a, b corev1.Event) int {
			return cmp.Or(a.LastTimestamp.Compare(b.LastTimestamp.Time), cmp.Compare(a.Name, b.Name))
		}))
	}
	return during("listing the Job's events", err)
}

func (p *pass) listLabelled(ctx context.Context, list client.ObjectList) error {
	err := p.client.List(ctx, list, client.InNamespace(p.problem.Namespace), client.MatchingFields{indexProblemUID: string(p.problem.UID)})
	return during("listing the problem's objects", err)
}

// owned drops what merely bears the problem's labels.
func owned[T any, P interface {
	*T
	metav1.Object
}](p *v1alpha1.SchedulingProblem, objects []T) []T {
	return slices.DeleteFunc(objects, func(object T) bool { return !metav1.IsControlledBy(P(&object), p) })
}
