package controllers

import (
	"context"
	"errors"
	"fmt"
	"slices"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/internal/run/storage"
)

// maxStudySpec, in bytes of JSON, leaves room for a copy in an annotation, and for the largest status.
const maxStudySpec = 256 << 10

// base is what a study has taken from a problem. All runs of that problem are made from it, whatever becomes of the problem.
type base struct {
	name string
	spec v1alpha1.SchedulingProblemSpec
	// queue has the problem's labels for Kueue.
	queue map[string]string
	// bytes is its size as it is stored.
	bytes int
}

// takeBases gives each problem its rows, over as many passes as that takes. The study starts once all have them.
func (s *studyPass) takeBases(ctx context.Context) error {
	spec, status := &s.study.Spec, &s.study.Status
	if size := jsonSize(spec); size > maxStudySpec {
		return failed(v1alpha1.ReasonInvalidSpec, fmt.Sprintf("spec: has %d KiB, and the limit is %d: split the study", size>>10, maxStudySpec>>10))
	}
	names, err := s.problemNames(ctx)
	if err != nil {
		return err
	}
	taken := map[string][]v1alpha1.VariantStatus{}
	for _, row := range status.Variants {
		taken[row.Problem] = append(taken[row.Problem], row)
	}
	status.Variants = nil
	if faults := planning.StudyFaults(spec, len(names)); len(faults) > 0 {
		return failed(v1alpha1.ReasonInvalidSpec, faults.Error())
	} else if len(names) == 0 {
		return pending(v1alpha1.ReasonProblemNotFound, "No problem has the labels of spec.selector. Create one, or correct that field.")
	}
	for _, name := range names {
		if taken[name] == nil && err == nil {
			taken[name], err = s.takeBase(ctx, name)
		}
		status.Variants = append(status.Variants, taken[name]...)
	}
	if err == nil {
		status.StartTime = new(metav1.NewTime(s.began))
	}
	return err
}

// problemNames asks the API server, since the cache drops the labels of users' objects.
func (s *studyPass) problemNames(ctx context.Context) (names []string, _ error) {
	if s.study.Spec.Selector == nil {
		return []string{s.study.Spec.ProblemName}, nil
	}
	selector, fault := metav1.LabelSelectorAsSelector(s.study.Spec.Selector)
	if fault != nil {
		return nil, failed(v1alpha1.ReasonInvalidSpec, "spec.selector: "+fault.Error())
	}
	// An annotation may hold a problem's whole manifest.
	options := &client.ListOptions{Namespace: s.study.Namespace, LabelSelector: selector, Limit: othersPerPage}
	for more := true; more; more = options.Continue != "" {
		var page metav1.PartialObjectMetadataList
		page.SetGroupVersionKind(v1alpha1.GroupVersion.WithKind(v1alpha1.SchedulingProblemKind + "List"))
		if err := s.live.List(ctx, &page, options); err != nil {
			return nil, during("listing the problems of spec.selector", err)
		}
		for _, p := range page.Items {
			if studyOf(&p) == nil && p.Labels[v1alpha1.LabelStudy] == "" && p.DeletionTimestamp == nil {
				names = append(names, p.Name)
			}
		}
		options.Continue = page.Continue
	}
	slices.Sort(names)
	return names, nil
}

// takeBase stores a problem's base, and returns its rows. Of several problems, one that is at fault fails alone.
func (s *studyPass) takeBase(ctx context.Context, name string) ([]v1alpha1.VariantStatus, error) {
	study := &s.study.Spec
	taken, err := s.readBase(ctx, name)
	var packed []byte
	if err == nil {
		packed, err = packInput(taken.spec)
	}
	switch obstacle, held := errors.AsType[state](err); {
	case held && study.Selector != nil && (obstacle.phase == v1alpha1.PhaseFailed || obstacle.reason == v1alpha1.ReasonInstanceNotFound):
		return planning.FailedRows(name, study, obstacle), nil
	case held && obstacle.reason != v1alpha1.ReasonProblemNotFound:
		return nil, pending(v1alpha1.ReasonProblemNotReady, fmt.Sprintf("sp/%s: %s", name, obstacle.message))
	case err != nil:
		return nil, err
	}
	rows := planning.StudyRows(name, taken.spec, study)
	rows[0].Basis.Digest, rows[0].Basis.SearchDigest = storage.Digest(packed), request.Digest(withoutPods(taken.spec))
	if err := s.storeInput(ctx, s.baseName(&rows[0]), taken.queue, packed); err != nil {
		return nil, err
	}
	return rows, nil
}

// readBase reads a problem as its own next run would, and so no ConfigMap that the problem may not.
func (s *studyPass) readBase(ctx context.Context, name string) (*base, error) {
	p := &pass{reconciler: s.reconciler, problem: &v1alpha1.SchedulingProblem{}, hasTurn: true}
	status, warm := &p.problem.Status, s.study.Spec.Start != request.Cold
	unsolved := pending(v1alpha1.ReasonProblemNotReady, "A warm study waits for the plan of its present input.")
	switch err := s.client.Get(ctx, s.key(name), p.problem); {
	case apierrors.IsNotFound(err):
		return nil, pending(v1alpha1.ReasonProblemNotFound, fmt.Sprintf("There is no problem %s. Create it, or correct the study.", name))
	case err != nil:
		return nil, during("reading the cached problem", err)
	case studyOf(p.problem) != nil:
		return nil, failed(v1alpha1.ReasonInvalidSpec, "It is the run of a study, and so can be no base.")
	case warm && (status.ObservedGeneration != p.problem.Generation || expectsPlan(status)):
		return nil, unsolved
	}
	if err := s.takeTurn(); err != nil {
		return nil, err
	}
	whole, err := p.wholeProblem(ctx)
	if err != nil {
		return nil, err
	}
	var known v1alpha1.Run
	if status.Run != nil {
		known = *status.Run
	}
	configMap, err := p.readSource(ctx, &whole.Spec)
	switch {
	case apierrors.IsNotFound(err), err == nil && configMap != nil && !isInput(configMap, whole.Spec.InstanceFrom, known.SourceUID):
		return nil, noSuchInput(whole.Spec.InstanceFrom)
	case err != nil:
		return nil, err
	case warm && configMap != nil && configMap.ResourceVersion != status.InstanceVersion:
		return nil, unsolved
	}
	last, err := p.lastSchedule(ctx)
	if err != nil {
		return nil, err
	}
	spec, fault := new(input).read(&whole.Spec, configMap)
	if fault == nil {
		fault = planning.Validate(&spec)
	}
	if fault == nil {
		spec, fault = planning.StudyBase(spec, last, &s.study.Spec)
	}
	if fault != nil {
		return nil, refused(fault)
	}
	// A run must not outrank a replan, nor fail for waiting behind the other runs. So it has no priority class or start deadline.
	if spec.Solver, spec.BackoffLimit = whole.Spec.Solver, whole.Spec.BackoffLimit; spec.Solver != nil {
		spec.Solver.PriorityClassName = ""
	}
	return &base{spec: spec, queue: kueueLabels(whole)}, nil
}

// expectsPlan is so for a problem that needs only time, and no input that is missing.
func expectsPlan(status *v1alpha1.SchedulingProblemStatus) bool {
	reason := reasonOf(status)
	return !status.Phase.Finished() && status.Phase != v1alpha1.PhaseSuspended && reason != v1alpha1.ReasonInstanceNotFound && reason != v1alpha1.ReasonPlanNotFound
}

func withoutPods(spec v1alpha1.SchedulingProblemSpec) v1alpha1.SchedulingProblemSpec {
	spec.Solver, spec.BackoffLimit = nil, nil
	return spec
}

// openBase returns what was stored for a base's row. [isLost] tells that it is gone.
func (s *studyPass) openBase(ctx context.Context, row *v1alpha1.VariantStatus) (*base, error) {
	name := s.baseName(row)
	if s.lastBase != nil && s.lastBase.name == name {
		return s.lastBase, nil
	}
	var stored corev1.ConfigMap
	packed, err := storage.Join(name, storage.SnapshotKey, 1, row.Basis.Digest, func(name, key string) ([]byte, error) {
		err := s.live.Get(ctx, s.key(name), &stored)
		return stored.BinaryData[key], during("reading ConfigMap "+name, err)
	})
	if err != nil {
		return nil, err
	}
	snapshot, err := storage.UnpackSnapshot(packed)
	if err == nil {
		s.lastBase = &base{name, snapshot.Spec, kueueLabels(&stored), len(packed)}
	}
	return s.lastBase, err
}

// packInput packs a spec for one ConfigMap, or fails with a [state].
func packInput(spec v1alpha1.SchedulingProblemSpec) ([]byte, error) {
	packed, fault := storage.Snapshot{Spec: spec}.Pack()
	if fault == nil && len(storage.Split(packed)) > 1 {
		fault = fmt.Errorf("has %d kB when gzipped, and a study takes 1,000", len(packed)/1000)
	}
	if fault != nil {
		return nil, failed(v1alpha1.ReasonInvalidSpec, "spec: the instance, with the plan to start from, "+fault.Error())
	}
	return packed, nil
}
