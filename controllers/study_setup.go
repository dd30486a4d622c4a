package controllers

import (
	"context"
	"time"

	"sigs.k8s.io/controller-runtime/pkg/builder"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/event"
	"sigs.k8s.io/controller-runtime/pkg/handler"
	"sigs.k8s.io/controller-runtime/pkg/manager"
	"sigs.k8s.io/controller-runtime/pkg/predicate"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/gamx-dev/gamx/api/v1alpha1"
)

func (r *reconciler) setupStudies(mgr manager.Manager) error {
	options := r.controllerOptions()
	// An upgrade may leave the CRDs to someone else. Problems are served meanwhile, and studies once theirs is there.
	options.CacheSyncTimeout = 100 * 365 * 24 * time.Hour
	return builder.ControllerManagedBy(mgr).
		For(&v1alpha1.SchedulingStudy{}, builder.WithPredicates(predicate.GenerationChangedPredicate{})).
		// A write to its status or its labels starts a pass too, but not at once.
		Watches(&v1alpha1.SchedulingStudy{}, handler.Funcs{
			UpdateFunc: func(_ context.Context, e event.UpdateEvent, q queue) {
				wakeStudy(e.ObjectNew.(*v1alpha1.SchedulingStudy), q)
			},
		}).
		Watches(&v1alpha1.SchedulingProblem{}, handler.Funcs{
			CreateFunc: func(ctx context.Context, e event.CreateEvent, q queue) { r.wakeStudies(ctx, e.Object, q) },
			DeleteFunc: func(ctx context.Context, e event.DeleteEvent, q queue) { r.wakeStudies(ctx, e.Object, q) },
			UpdateFunc: func(ctx context.Context, e event.UpdateEvent, q queue) {
				if r.wakeStudies(ctx, e.ObjectNew, q); studyOf(e.ObjectOld) != nil {
					r.wakeStudies(ctx, e.ObjectOld, q)
				}
			},
		}).
		WatchesRawSource(keepQueue(&r.studyQueue)).
		WithOptions(options).
		Complete(reconcile.Func(r.reconcileStudy))
}

// wakeStudies wakes the study that owns a problem, or else those that may be waiting for it.
func (r *reconciler) wakeStudies(ctx context.Context, problem client.Object, q queue) {
	owner := studyOf(problem)
	var studies v1alpha1.SchedulingStudyList
	// This fails while the cache has no studies yet, and each of them gets a pass when it arrives.
	_ = r.client.List(ctx, &studies, client.InNamespace(problem.GetNamespace()), client.UnsafeDisableDeepCopy)
	for _, study := range studies.Items {
		named := study.Spec.ProblemName
		waits := study.Status.Phase == v1alpha1.PhasePending && study.Status.StartTime == nil && (named == "" || named == problem.GetName())
		if owner == nil && waits || owner != nil && owner.Name == study.Name {
			wakeStudy(&study, q)
		}
	}
}

func wakeStudy(study *v1alpha1.SchedulingStudy, q queue) {
	q.AddAfter(reconcile.Request{NamespacedName: client.ObjectKeyFromObject(study)}, studyPause(study))
}
