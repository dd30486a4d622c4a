package controllers

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/equality"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/internal/run/storage"
)

// writeStatus sends what has changed, provided that the problem is still the version that this
// pass has seen. A schedule that the cache has dropped is thus left as it is.
func (p *pass) writeStatus(ctx context.Context, status v1alpha1.SchedulingProblemStatus) error {
	if equality.Semantic.DeepEqual(&p.stored, &status) {
		return nil
	}
	before := &v1alpha1.SchedulingProblem{Status: p.stored}
	before.ResourceVersion = p.problem.ResourceVersion
	if !equality.Semantic.DeepEqual(p.stored.Schedule, status.Schedule) {
		before.Status.Schedule = p.inline
	}
	after := &v1alpha1.SchedulingProblem{ObjectMeta: before.ObjectMeta, Status: status}
	patch, err := client.MergeFromWithOptions(before, client.MergeFromWithOptimisticLock{}).Data(after)
	if err != nil {
		return err
	}
	written := p.metadata()
	err = p.client.Status().Patch(ctx, written, client.RawPatch(types.MergePatchType, patch))
	if apierrors.IsConflict(err) || apierrors.IsNotFound(err) {
		return errStale
	}
	if err != nil {
		return during("writing the status", err)
	}
	p.current = true
	p.metrics.observe(&p.stored, &status)
	// The recorder takes events about one version of an object for repeats of each other.
	regarding := *p.problem
	regarding.ResourceVersion = written.ResourceVersion
	p.announceCrash(ctx, &regarding, status.Run)
	p.announce(ctx, &regarding, &status)
	return nil
}

// tryStatus finds out whether a status from outside could be stored, since each later pass would fail at writing it.
func (p *pass) tryStatus(ctx context.Context, status v1alpha1.SchedulingProblemStatus) error {
	room, err := p.roomInStatus(ctx)
	if err != nil {
		return err
	}
	if !fitsInline(status.Schedule, room) {
		status.Schedule = nil
	}
	patch, err := json.Marshal([]map[string]any{{"op": "add", "path": "/status", "value": status}})
	if err != nil || len(patch) > room+restOfAStatus {
		return storage.DamagedError{Cause: cmp.Or(err, errors.New("its status is too large"))}
	}
	err = p.client.Status().Patch(ctx, p.metadata(), client.RawPatch(types.JSONPatchType, patch), client.DryRunAll)
	if apierrors.IsInvalid(err) {
		return storage.DamagedError{Cause: err}
	}
	return during("trying a plan's status", client.IgnoreNotFound(err))
}

// metadata names the problem in a request, and spares decoding the instance in the answer.
func (p *pass) metadata() *metav1.PartialObjectMetadata {
	object := metadataOf(problemKind)
	object.Namespace, object.Name = p.problem.Namespace, p.problem.Name
	return object
}

func (p *pass) announceCrash(ctx context.Context, regarding *v1alpha1.SchedulingProblem, run *v1alpha1.Run) {
	if run == nil || run.LastCrash == nil || p.stored.Run != nil && equality.Semantic.DeepEqual(p.stored.Run.LastCrash, run.LastCrash) {
		return
	}
	crash := run.LastCrash
	p.event(regarding, corev1.EventTypeWarning, v1alpha1.ReasonSolverCrashed, describeCrash(crash))
	log.FromContext(ctx).Info("A solver crashed", "pod", crash.Pod, "exitCode", crash.ExitCode, "reason", crash.Reason, "message", crash.Message)
}

// announce emits an event for a status that is news.
func (p *pass) announce(ctx context.Context, regarding *v1alpha1.SchedulingProblem, status *v1alpha1.SchedulingProblemStatus) {
	ready := meta.FindStatusCondition(status.Conditions, v1alpha1.ConditionReady)
	if ready == nil || !isNews(&p.stored, status, ready) {
		log.FromContext(ctx).V(1).Info("Wrote progress", "makespan", status.BestMakespan, "gap", status.Gap, "solvingSeconds", status.SolvingSeconds)
		return
	}
	p.announceReady(ctx, regarding, status.Phase, *ready)
}

func (r *reconciler) announceReady(ctx context.Context, regarding client.Object, phase v1alpha1.Phase, ready metav1.Condition) {
	eventType := corev1.EventTypeNormal
	if isFault(ready.Reason) {
		eventType = corev1.EventTypeWarning
	}
	r.event(regarding, eventType, ready.Reason, ready.Message)
	log.FromContext(ctx).Info("Status changed", "phase", phase, "reason", ready.Reason, "message", ready.Message)
}

// isNews is so for a new reason or a new run, and for another cause that keeps a run from starting.
// The messages of a waiting run change with the cluster, and would cost a fleet many events.
func isNews(stored, next *v1alpha1.SchedulingProblemStatus, ready *metav1.Condition) bool {
	last := meta.FindStatusCondition(stored.Conditions, v1alpha1.ConditionReady)
	return last == nil || last.Reason != ready.Reason || stored.Phase != next.Phase || !sameRun(stored, next) ||
		!active(next) && last.Message != ready.Message
}

func sameRun(a, b *v1alpha1.SchedulingProblemStatus) bool {
	return a.Run == nil && b.Run == nil || a.Run != nil && b.Run != nil && a.Run.Name == b.Run.Name
}

func (r *reconciler) event(regarding client.Object, eventType, reason, note string) {
	const maxNote = 1024 // The API server drops an event with a longer one.
	r.recorder.Eventf(regarding, nil, eventType, reason, "Reconcile", "%s", plaintext.Clip(note, maxNote))
}
