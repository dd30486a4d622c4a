package controllers

import (
	"context"
	"errors"
	"fmt"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/equality"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/utils/ptr"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/planning/request"
)

// A study stores the input of each of its problems once (study_bases.go), and makes a SchedulingProblem
// of each run (study_runs.go). So it has no pods of its own, and a run meets each limit and check that
// a problem does. A pass creates, writes the status once, and then deletes, as a problem's does.
//
// +kubebuilder:rbac:groups=gamx.dev,resources=schedulingstudies,verbs=get;list;watch;delete
// +kubebuilder:rbac:groups=gamx.dev,resources=schedulingstudies/status,verbs=patch
// +kubebuilder:rbac:groups=gamx.dev,resources=schedulingstudies/finalizers,verbs=update
// +kubebuilder:rbac:groups=gamx.dev,resources=schedulingproblems,verbs=create

const (
	// studyTurn tells a study from a problem in [turns]. No name has a slash.
	studyTurn = "study/"
	// longestStudyTurn is the time after which a pass begins no more work on instances, and lets others have the turn.
	longestStudyTurn = 2 * time.Second
	// timeToRecord is ample for a study to copy the figures of a run that has ended. One that is deleted before that is made again.
	timeToRecord = 15 * time.Second
)

// studyPause gathers the news of many runs into one write, of which etcd keeps the whole status. It is 1 to 5 s.
func studyPause(study *v1alpha1.SchedulingStudy) time.Duration {
	return time.Second + time.Duration(study.Status.RunCount)*4*time.Millisecond
}

// studyPass is one reconciliation of one study.
type studyPass struct {
	*reconciler
	// study comes from the API server, since the cache drops its variants. Its status is amended in place.
	study *v1alpha1.SchedulingStudy
	turn  client.ObjectKey
	began time.Time

	// runs are the study's problems that stay, by name, and open those that the status waits for.
	runs map[string]*v1alpha1.SchedulingProblem
	open []*v1alpha1.SchedulingProblem
	// needed names the ConfigMaps that stay.
	needed   map[string]bool
	obsolete []removal
	// lastBase is the last that this pass has read.
	lastBase *base
}

func (r *reconciler) reconcileStudy(ctx context.Context, request reconcile.Request) (reconcile.Result, error) {
	s := &studyPass{reconciler: r, study: &v1alpha1.SchedulingStudy{}, turn: request.NamespacedName, began: r.clock.Now(), needed: map[string]bool{}}
	if s.turn.Name = studyTurn + request.Name; !r.turns.enter(s.turn) {
		return reconcile.Result{}, nil
	}
	defer r.turns.leave(s.turn)
	if err := r.live.Get(ctx, request.NamespacedName, s.study); err != nil || s.study.DeletionTimestamp != nil {
		return reconcile.Result{}, during("reading the study", client.IgnoreNotFound(err))
	}
	wake, err := s.run(ctx)
	if errors.Is(err, errStale) || apierrors.HasStatusCause(err, corev1.NamespaceTerminatingCause) {
		return reconcile.Result{}, nil
	}
	return reconcile.Result{RequeueAfter: wake}, err
}

// run returns when to decide again if nothing happens, or 0.
func (s *studyPass) run(ctx context.Context) (wake time.Duration, _ error) {
	status, stored := &s.study.Status, s.study.Status.DeepCopy()
	status.ObservedGeneration = s.study.Generation
	if digest := studyDigest(s.study.Spec); digest != status.RequestDigest {
		s.begin(digest)
	}
	if err := s.observeRuns(ctx); err != nil {
		return 0, err
	}
	err := s.advance(ctx)
	if refused, ok := errors.AsType[*refusal](err); ok {
		err = refused.state
	}
	switch obstacle, held := errors.AsType[state](err); {
	case held:
		s.enter(obstacle)
		wake = retryPause(status.Conditions, s.began)
	case errors.Is(err, errNotItsTurn), errors.Is(err, errStale):
		// A pass that has learnt nothing must not clear the obstacle that the last one met.
		if wake = studyPause(s.study); !equality.Semantic.DeepEqual(stored, status) {
			s.enter(s.progress())
		}
	case err != nil:
		return 0, err
	case status.StartTime != nil && status.FinishedRunCount == status.RunCount:
		planning.FinishStudy(status, s.began)
	default:
		s.enter(s.progress())
	}
	if !equality.Semantic.DeepEqual(stored, status) {
		if err := s.writeStatus(ctx, stored); err != nil {
			return 0, err
		}
	}
	if ttl := s.study.Spec.TTLSecondsAfterFinished; ttl != nil && status.Phase.Finished() {
		if wake = status.CompletionTime.Add(time.Duration(*ttl) * time.Second).Sub(s.began); wake <= 0 {
			return 0, s.expire(ctx, s.study)
		}
	}
	return wake, s.collect(ctx)
}

// advance brings the rows up to date, and begins the runs that have room. A [state] or a [refusal] says what holds it up.
func (s *studyPass) advance(ctx context.Context) (err error) {
	status := &s.study.Status
	switch {
	case status.StartTime != nil, s.suspended():
	case status.Phase == v1alpha1.PhaseFailed:
		ready := readyIn(status.Conditions)
		return failed(ready.Reason, ready.Message)
	default:
		err = s.takeBases(ctx)
	}
	if unbegun := s.record(); status.StartTime != nil && !s.suspended() {
		err = s.launch(ctx, unbegun)
	}
	planning.Rank(status)
	return err
}

// studyDigest covers all that decides the results.
func studyDigest(spec v1alpha1.SchedulingStudySpec) string {
	spec.Parallelism, spec.Suspend, spec.TTLSecondsAfterFinished = nil, nil, nil
	return request.Digest(spec)
}

// begin forgets all results. A run whose base, variant and seed come out the same has the same name, and so is found again.
func (s *studyPass) begin(digest string) {
	s.study.Status = v1alpha1.SchedulingStudyStatus{ObservedGeneration: s.study.Generation, Conditions: s.study.Status.Conditions, RequestDigest: digest}
}

// suspended is false for a finished study, as it is for a finished problem.
func (s *studyPass) suspended() bool {
	return ptr.Deref(s.study.Spec.Suspend, false) && !s.study.Status.Phase.Finished()
}

// progress is the state of an unfinished study. It passes on what the first run in trouble waits for.
func (s *studyPass) progress() state {
	status := &s.study.Status
	count := fmt.Sprintf("%d of %d runs have ended.", status.FinishedRunCount, status.RunCount)
	switch {
	case s.suspended():
		return state{v1alpha1.PhaseSuspended, v1alpha1.ReasonSuspended, "The study has no pods while spec.suspend is true. " + count}
	case status.StartTime == nil:
		return pending(v1alpha1.ReasonStarting, "Storing the input of each problem.")
	}
	var running bool
	var waiting *v1alpha1.SchedulingProblem
	for _, p := range s.open {
		running = running || p.Status.Phase == v1alpha1.PhaseRunning
		if reason := reasonOf(&p.Status); waiting == nil && reason != "" && (isFault(reason) || reason == v1alpha1.ReasonQueued) {
			waiting = p
		}
	}
	current := pending(v1alpha1.ReasonStarting, count)
	// The moment between two runs is not worth a change of phase.
	if running || waiting == nil && status.FinishedRunCount > 0 {
		current.phase, current.reason = v1alpha1.PhaseRunning, v1alpha1.ReasonSolving
	}
	if waiting != nil && (!running || isFault(reasonOf(&waiting.Status))) {
		ready := readyOf(&waiting.Status)
		current.reason, current.message = ready.Reason, fmt.Sprintf("%s sp/%s: %s", count, waiting.Name, ready.Message)
	}
	return current
}

func (s *studyPass) enter(next state) {
	planning.SetStudyPhase(&s.study.Status, next.phase, next.reason, next.message, s.began)
}

// writeStatus sends what has changed, provided that the study is still the version that this pass has read.
func (s *studyPass) writeStatus(ctx context.Context, stored *v1alpha1.SchedulingStudyStatus) error {
	before := *s.study
	before.Status = *stored
	patch, err := client.MergeFromWithOptions(&before, client.MergeFromWithOptimisticLock{}).Data(s.study)
	if err != nil {
		return err
	}
	written := metadataOf(studyKind)
	written.Namespace, written.Name = s.study.Namespace, s.study.Name
	if err = s.client.Status().Patch(ctx, written, client.RawPatch(types.MergePatchType, patch)); apierrors.IsConflict(err) || apierrors.IsNotFound(err) {
		return errStale
	} else if err != nil {
		return during("writing the status", err)
	}
	s.study.ResourceVersion = written.ResourceVersion
	if ready := readyIn(s.study.Status.Conditions); ready.Reason != readyIn(stored.Conditions).Reason || s.study.Status.RequestDigest != stored.RequestDigest {
		s.announceReady(ctx, s.study, s.study.Status.Phase, ready)
	}
	return nil
}

// takeTurn precedes all work on an instance. That counts as large, since a variant may multiply a small one's options.
func (s *studyPass) takeTurn() error {
	if s.clock.Since(s.began) > longestStudyTurn {
		return errNotItsTurn
	}
	return s.turns.takeLarge(s.turn)
}

func (s *studyPass) key(name string) client.ObjectKey {
	return client.ObjectKey{Namespace: s.study.Namespace, Name: name}
}

// collect deletes what the stored status does not need.
func (s *studyPass) collect(ctx context.Context) error {
	var configMaps metav1.PartialObjectMetadataList
	configMaps.SetGroupVersionKind(corev1.SchemeGroupVersion.WithKind("ConfigMapList"))
	if err := s.listOwned(ctx, &configMaps); err != nil {
		return err
	}
	s.collectRuns()
	for _, configMap := range configMaps.Items {
		if configMap.SetGroupVersionKind(configMapKind); !s.needed[configMap.Name] {
			s.obsolete = append(s.obsolete, removal{&configMap, "no run needs it"})
		}
	}
	for _, r := range s.obsolete {
		if r.child.GetDeletionTimestamp() != nil {
			continue
		}
		if err := s.delete(ctx, r, client.Preconditions{UID: new(r.child.GetUID())}); err != nil {
			return err
		}
	}
	return nil
}

// listOwned shares the cache's objects, which are not to be changed.
func (s *studyPass) listOwned(ctx context.Context, list client.ObjectList) error {
	err := s.client.List(ctx, list, client.InNamespace(s.study.Namespace), client.MatchingFields{indexStudyUID: string(s.study.UID)}, client.UnsafeDisableDeepCopy)
	return during("listing the study's objects", err)
}
