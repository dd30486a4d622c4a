package controllers

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/client-go/util/workqueue"
	"k8s.io/utils/clock"
	"k8s.io/utils/ptr"
	"sigs.k8s.io/controller-runtime/pkg/builder"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/controller"
	"sigs.k8s.io/controller-runtime/pkg/event"
	"sigs.k8s.io/controller-runtime/pkg/handler"
	"sigs.k8s.io/controller-runtime/pkg/log"
	"sigs.k8s.io/controller-runtime/pkg/manager"
	runtimemetrics "sigs.k8s.io/controller-runtime/pkg/metrics"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"
	"sigs.k8s.io/controller-runtime/pkg/source"

	"github.com/gamx-dev/gamx/api/v1alpha1"
)

// The cache's indexes.
const (
	indexProblemUID   = v1alpha1.LabelProblemUID
	indexProblem      = v1alpha1.LabelProblem
	indexStudyUID     = "study.uid"
	indexEventSubject = "involvedObject.uid"
	indexInitialPlan  = "spec.initialPlan"
	indexInstanceFrom = "spec.instanceFrom.configMapKeyRef.name"
)

// Setup adds the controllers to a manager whose cache was made with [CacheOptions], once in a process.
func Setup(ctx context.Context, mgr manager.Manager, config Config) error {
	r := &reconciler{
		config: config, client: mgr.GetClient(), live: mgr.GetAPIReader(), clock: clock.RealClock{},
		recorder: mgr.GetEventRecorder("gamx.dev/operator"), metrics: newMetrics(), turns: turns{share: shareOf(config.Workers)},
	}
	r.turns.wake = r.wake
	r.metrics.register(runtimemetrics.Registry, mgr.GetCache(), &r.turns)
	if err := cmp.Or(addIndexes(ctx, mgr.GetFieldIndexer()), r.setupStudies(mgr)); err != nil {
		return err
	}
	b := builder.ControllerManagedBy(mgr)
	for _, object := range accessObjects("") {
		b = b.Watches(object, handler.Funcs{DeleteFunc: r.wakeRuns})
	}
	return b.
		For(&v1alpha1.SchedulingProblem{}).
		Owns(&v1alpha1.Island{}).
		Owns(&batchv1.Job{}).
		Owns(metadataOf(configMapKind)).
		Watches(metadataOf(configMapKind), r.readersBy(indexInstanceFrom)).
		Watches(metadataOf(planKind), r.readersBy(indexInitialPlan)).
		Watches(metadataOf(planKind), handler.EnqueueRequestsFromMapFunc(problemOfChild)).
		Watches(metadataOf(planPartKind), handler.EnqueueRequestsFromMapFunc(problemOfChild)).
		Watches(&corev1.ResourceQuota{}, handler.EnqueueRequestsFromMapFunc(r.fittingProblems)).
		Watches(&corev1.Pod{}, handler.EnqueueRequestsFromMapFunc(problemOfChild)).
		Watches(&corev1.Event{}, handler.EnqueueRequestsFromMapFunc(r.problemOfEvent)).
		WatchesRawSource(keepQueue(&r.problemQueue)).
		WithOptions(r.controllerOptions()).
		Complete(r)
}

func (r *reconciler) controllerOptions() controller.Options {
	return controller.Options{
		MaxConcurrentReconciles: r.config.Workers,
		ReconciliationTimeout:   passTimeout,
		// The usual backoff grows to 16 minutes, and would miss time limits after an outage.
		RateLimiter: workqueue.NewTypedItemExponentialFailureRateLimiter[reconcile.Request](50*time.Millisecond, 5*time.Second),
	}
}

type queue = workqueue.TypedRateLimitingInterface[reconcile.Request]

func keepQueue(place *queue) source.Source {
	return source.Func(func(_ context.Context, q queue) error {
		*place = q
		return nil
	})
}

// wake queues a problem or a study whose turn has come.
func (r *reconciler) wake(key client.ObjectKey) {
	var isStudy bool
	if key.Name, isStudy = strings.CutPrefix(key.Name, studyTurn); isStudy {
		r.studyQueue.Add(reconcile.Request{NamespacedName: key})
	} else {
		r.problemQueue.Add(reconcile.Request{NamespacedName: key})
	}
}

func addIndexes(ctx context.Context, indexer client.FieldIndexer) (err error) {
	// An object whose value is empty stays out of the index.
	add := func(kind client.Object, index string, valueOf func(client.Object) string) {
		if err == nil {
			err = indexer.IndexField(ctx, kind, index, func(object client.Object) []string {
				return slices.DeleteFunc([]string{valueOf(object)}, func(value string) bool { return value == "" })
			})
		}
	}
	for _, child := range []client.Object{&batchv1.Job{}, &corev1.Pod{}, &v1alpha1.Island{}, metadataOf(configMapKind)} {
		add(child, indexProblemUID, func(object client.Object) string { return object.GetLabels()[v1alpha1.LabelProblemUID] })
	}
	for _, child := range []client.Object{metadataOf(planKind), metadataOf(planPartKind)} {
		add(child, indexProblem, func(object client.Object) string { return object.GetLabels()[v1alpha1.LabelProblem] })
	}
	for _, child := range []client.Object{&v1alpha1.SchedulingProblem{}, metadataOf(configMapKind)} {
		add(child, indexStudyUID, func(object client.Object) string {
			return string(ptr.Deref(studyOf(object), metav1.OwnerReference{}).UID)
		})
	}
	add(&v1alpha1.SchedulingProblem{}, indexInitialPlan, func(object client.Object) string { return object.(*v1alpha1.SchedulingProblem).Spec.InitialPlan })
	add(&corev1.Event{}, indexEventSubject, func(object client.Object) string { return string(object.(*corev1.Event).InvolvedObject.UID) })
	add(&v1alpha1.SchedulingProblem{}, indexInstanceFrom, func(object client.Object) string {
		return ptr.Deref(object.(*v1alpha1.SchedulingProblem).Spec.InstanceFrom, v1alpha1.InstanceSource{}).ConfigMapKeyRef.Name
	})
	return err
}

// problemsBeside lists the cached problems of an object's namespace, for a handler that cannot fail.
func (r *reconciler) problemsBeside(ctx context.Context, object client.Object, options ...client.ListOption) []v1alpha1.SchedulingProblem {
	var problems v1alpha1.SchedulingProblemList
	if err := r.client.List(ctx, &problems, append(options, client.InNamespace(object.GetNamespace()), client.UnsafeDisableDeepCopy)...); err != nil {
		log.FromContext(ctx).Error(err, "Cannot find the problems that depend on an object", "object", client.ObjectKeyFromObject(object))
	}
	return problems.Items
}

// readersBy wakes the problems that name an object in an indexed field.
func (r *reconciler) readersBy(index string) handler.EventHandler {
	return handler.EnqueueRequestsFromMapFunc(func(ctx context.Context, named client.Object) (requests []reconcile.Request) {
		for _, p := range r.problemsBeside(ctx, named, client.MatchingFields{index: named.GetName()}) {
			requests = append(requests, requestFor(named, p.Name)...)
		}
		return requests
	})
}

// wakeRuns has a deleted ServiceAccount, Role or RoleBinding created again. Nothing else would start
// a pass, since the namespace's pods can no longer report.
func (r *reconciler) wakeRuns(ctx context.Context, deleted event.DeleteEvent, q queue) {
	for _, p := range r.problemsBeside(ctx, deleted.Object) {
		if !p.Status.Phase.Finished() {
			q.Add(reconcile.Request{NamespacedName: client.ObjectKeyFromObject(&p)})
		}
	}
}

func problemOfChild(_ context.Context, child client.Object) []reconcile.Request {
	return requestFor(child, child.GetAnnotations()[annotationProblem])
}

// problemOfEvent finds nothing for a Job that the cache lacks: it is not ours, or its arrival
// will start a pass.
func (r *reconciler) problemOfEvent(ctx context.Context, about client.Object) []reconcile.Request {
	var job batchv1.Job
	key := client.ObjectKey{Namespace: about.GetNamespace(), Name: about.(*corev1.Event).InvolvedObject.Name}
	if err := r.client.Get(ctx, key, &job); err != nil || metav1.GetControllerOf(&job) == nil {
		return nil
	}
	return requestFor(about, metav1.GetControllerOf(&job).Name)
}

func requestFor(neighbour client.Object, problemName string) []reconcile.Request {
	if problemName == "" {
		return nil
	}
	return []reconcile.Request{{NamespacedName: client.ObjectKey{Namespace: neighbour.GetNamespace(), Name: problemName}}}
}
