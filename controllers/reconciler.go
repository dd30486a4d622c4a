// Package controllers runs SchedulingProblems on a cluster, and SchedulingStudies as sets of those (study.go).
//
// A pass observes (observe.go), decides in a pure function (decide.go), creates what is missing
// (create.go), writes the status once (status.go), and only then deletes what the stored status
// no longer needs. So a pass may fail at any step, and the next carries on. Where a status and its
// plan disagree, observing mends that first (recover.go).
package controllers

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime/schema"
	"k8s.io/client-go/tools/events"
	"k8s.io/utils/clock"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/solver/shop"
)

// +kubebuilder:rbac:groups=gamx.dev,resources=schedulingproblems,verbs=get;list;watch;delete
// +kubebuilder:rbac:groups=gamx.dev,resources=schedulingproblems/status,verbs=patch
// +kubebuilder:rbac:groups=gamx.dev,resources=schedulingproblems/finalizers,verbs=update
// +kubebuilder:rbac:groups=gamx.dev,resources=islands,verbs=get;list;watch;create;delete
// +kubebuilder:rbac:groups=batch,resources=jobs,verbs=get;list;watch;create;delete
// +kubebuilder:rbac:groups="",resources=configmaps,verbs=get;list;watch;create;delete
// +kubebuilder:rbac:groups="",resources=pods;events,verbs=list;watch
// +kubebuilder:rbac:groups="",resources=limitranges,verbs=list
// +kubebuilder:rbac:groups=events.k8s.io,resources=events,verbs=create;patch

// Config is what the platform team chooses for all problems.
type Config struct {
	// Image is the solver pods' image. Its entry point is the gamx binary.
	Image      string
	PullPolicy corev1.PullPolicy
	// PullSecrets name Secrets in each problem's namespace.
	PullSecrets []string
	// Defaults fill in what a problem's spec.solver leaves out.
	Defaults v1alpha1.SolverPod
	// AllowedKeys are labels and annotations that spec.solver may have, although they choose what an
	// injected container runs or mounts. A key that ends in * stands for all that begin so.
	AllowedKeys []string `json:",omitempty"`
	// Ceilings bound what a problem's spec.solver asks for.
	Ceilings Ceilings `json:",omitzero"`
	// Workers is how many problems are reconciled at a time.
	Workers int
}

type reconciler struct {
	config Config
	// client reads from the cache, and live from the API server.
	client   client.Client
	live     client.Reader
	clock    clock.PassiveClock
	recorder events.EventRecorder
	metrics  *metrics
	// memos holds a *memo by the key of its problem.
	memos sync.Map
	turns turns
	// Each controller's queue is set before its first pass.
	problemQueue, studyQueue queue
}

// passTimeout frees a worker, and the turn for large problems, from a request that hangs.
const passTimeout = 2 * time.Minute

// errStale ends a pass that began from an outdated problem. The update that the cache still has
// to deliver starts the next.
var errStale = errors.New("the cached problem is out of date")

func (r *reconciler) Reconcile(ctx context.Context, request reconcile.Request) (reconcile.Result, error) {
	if !r.turns.enter(request.NamespacedName) {
		return reconcile.Result{}, nil
	}
	defer r.turns.leave(request.NamespacedName)
	var p v1alpha1.SchedulingProblem
	err := r.client.Get(ctx, request.NamespacedName, &p)
	if apierrors.IsNotFound(err) || err == nil && p.DeletionTimestamp != nil {
		r.memos.Delete(request.NamespacedName)
		return reconcile.Result{}, nil
	}
	if err != nil {
		return reconcile.Result{}, during("reading the cached problem", err)
	}
	stored := p.Status
	p.Status.Run = migrated(&p)
	wake, err := (&pass{reconciler: r, problem: &p, stored: stored}).run(ctx)
	if errors.Is(err, errStale) || errors.Is(err, errNotItsTurn) || apierrors.HasStatusCause(err, corev1.NamespaceTerminatingCause) {
		log.FromContext(ctx).V(1).Info("Put off", "cause", err.Error())
		return reconcile.Result{}, nil
	}
	return reconcile.Result{RequeueAfter: wake}, err
}

// pass is one reconciliation of one problem.
type pass struct {
	*reconciler
	// problem comes from the cache, which slims it. Its status is amended before the decision.
	problem *v1alpha1.SchedulingProblem
	// stored is that status as the cache gave it, and inline the schedule that was dropped from it.
	stored v1alpha1.SchedulingProblemStatus
	inline *shop.Schedule
	// whole is the same version with nothing dropped, once something has needed it.
	whole *v1alpha1.SchedulingProblem
	// current says that the API server has confirmed that version.
	current bool
	// hasTurn says that the pass reads for a study, which has the turn for large problems.
	hasTurn bool
	// rivals are the runs of studies that hold the room which a plan was refused.
	rivals []v1alpha1.SchedulingProblem
}

// run returns when to decide again if nothing happens, or 0.
func (p *pass) run(ctx context.Context) (time.Duration, error) {
	seen, err := p.observe(ctx)
	if err != nil {
		return 0, err
	}
	next := decide(seen)
	if next.concludes {
		// The verdict is final, so it must not rest on a cache that lacks the last reports.
		if err := p.rereadReports(ctx, &seen); err != nil {
			return 0, err
		}
		next = decide(seen)
	}
	if err := p.create(ctx, &seen, &next); err != nil {
		refused, ok := errors.AsType[*refusal](err)
		if !ok {
			return 0, err
		}
		log.FromContext(ctx).V(1).Info("Refused", "subject", refused.subject, "cause", refused.message)
		seen.refusal, seen.rivals = refused, p.rivals
		next = decide(seen)
	}
	if err := p.writeStatus(ctx, next.status); err != nil {
		return 0, err
	}
	if next.start != nil {
		log.FromContext(ctx).Info("Began a run", "run", next.start.run.Name, "number", next.start.run.Number, "cause", next.start.run.Cause)
		p.warnAbout(seen.input)
	}
	if err := p.remove(ctx, next); err != nil {
		return 0, err
	}
	return next.wake, p.adopt(ctx, seen.settledPlans)
}

// takeTurnIf has large problems worked on one at a time, until the end of the pass. Each may take
// hundreds of mebibytes, which the number of workers would otherwise multiply.
func (p *pass) takeTurnIf(large bool) error {
	if !large || p.hasTurn {
		return nil
	}
	return p.turns.takeLarge(p.key(p.problem.Name))
}

func (p *pass) key(name string) client.ObjectKey {
	return client.ObjectKey{Namespace: p.problem.Namespace, Name: name}
}

// confirm returns errStale unless the cached problem is the stored one. It guards each creation
// and deletion: from a stale problem, a finished run would look like one without a Job.
func (p *pass) confirm(ctx context.Context) error {
	if p.current {
		return nil
	}
	return p.readCurrent(ctx, metadataOf(problemKind))
}

func (p *pass) wholeProblem(ctx context.Context) (*v1alpha1.SchedulingProblem, error) {
	if p.whole == nil {
		if err := p.takeTurnIf(hasNote(p.problem, noteLarge)); err != nil {
			return nil, err
		}
		whole := &v1alpha1.SchedulingProblem{}
		if err := p.readCurrent(ctx, whole); err != nil {
			return nil, err
		}
		p.whole, p.inline = whole, whole.Status.Schedule
	}
	return p.whole, nil
}

func (p *pass) readCurrent(ctx context.Context, into client.Object) error {
	err := p.live.Get(ctx, p.key(p.problem.Name), into)
	if apierrors.IsNotFound(err) || err == nil && into.GetResourceVersion() != p.problem.ResourceVersion {
		return errStale
	}
	p.current = err == nil
	return during("reading the problem", err)
}

// find returns an object's metadata, or nil. It does not believe the cache that one is missing.
func (p *pass) find(ctx context.Context, kind schema.GroupVersionKind, name string) (*metav1.PartialObjectMetadata, error) {
	object := metadataOf(kind)
	err := p.client.Get(ctx, p.key(name), object)
	if apierrors.IsNotFound(err) {
		err = p.live.Get(ctx, p.key(name), object)
	}
	if err != nil {
		return nil, during("looking for "+kind.Kind+" "+name, client.IgnoreNotFound(err))
	}
	return object, nil
}

// during names the step in which an error came, if one did.
func during(step string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", step, err)
}

// describe gives an object's kind and name.
func (r *reconciler) describe(object client.Object) string {
	return r.kindOf(object).Kind + " " + object.GetName()
}

func (r *reconciler) kindOf(object client.Object) schema.GroupVersionKind {
	kind, _ := r.client.GroupVersionKindFor(object) // A kind that the scheme lacks fails the request too.
	return kind
}
