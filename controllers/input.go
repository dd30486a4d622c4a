package controllers

import (
	"cmp"
	"context"
	"errors"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/utils/ptr"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/internal/run/storage"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// input is what the spec asks for. With neither start nor obstacle, it is what the status answers.
type input struct {
	// version is the resourceVersion of instanceFrom's ConfigMap, if that is an input.
	version string
	// records is the status with its account of the last run brought up to date, if this pass has looked.
	records  *v1alpha1.SchedulingProblemStatus
	start    *start
	obstacle *state
	// notes and summary are the reader's, about the files in that ConfigMap.
	notes   shop.Faults
	summary []string
}

// amend brings a status's account of the last run up to date.
func (in *input) amend(status *v1alpha1.SchedulingProblemStatus) {
	if r := in.records; r != nil {
		status.Run, status.Objective, status.ScheduleOrigin = r.Run.DeepCopy(), r.Objective, r.ScheduleOrigin
	}
}

// start is a run that is ready to be created.
type start struct {
	run        v1alpha1.Run
	snapshot   *storage.Snapshot
	packed     []byte
	lowerBound float64
	notes      shop.Faults
}

// observeInput hashes the input only when it may have changed, and reads its files only when it has.
func (p *pass) observeInput(ctx context.Context, found reports, snapshotLost bool) (input, error) {
	status := &p.problem.Status
	version, err := p.cachedInstanceVersion(ctx)
	if err != nil {
		return input{}, err
	}
	retry, edited := p.causeToRetry(snapshotLost), status.ObservedGeneration != p.problem.Generation
	if !edited && status.InstanceVersion == version && retry == "" && !needsAnotherLook(p.problem) && !hasOldDigests(status.Run) {
		return input{version: version}, nil
	}
	whole, err := p.wholeProblem(ctx)
	if err != nil {
		return input{}, err
	}
	l := look{pass: p, spec: &whole.Spec, last: ptr.Deref(status.Run, v1alpha1.Run{}), retry: retry}
	l.records = &whole.Status
	if status.Run != nil {
		l.records.Run = &l.last
	}
	// An objective that is left out stays the one that the run took, whatever the default is now.
	objective := cmp.Or(l.spec.Objective, l.last.DefaultObjective)
	l.sameRequest = l.last.State == v1alpha1.RunCurrent && (!edited || l.last.RequestDigest == requestDigest(l.spec, objective))
	if l.sameRequest {
		recordRequest(&l.last, l.spec, objective)
		completeResult(whole, objective)
	}
	err = l.atSource(ctx, found.bestSolution(status))
	if obstacle, ok := errors.AsType[state](err); ok {
		l.obstacle, err = &obstacle, nil
	}
	return l.input, err
}

// look is the working state of observeInput.
type look struct {
	*pass
	input
	// spec is as it was written.
	spec *v1alpha1.SchedulingProblemSpec
	// last is the run in the status, or an empty one. With sameRequest, it answers the spec but for the instance.
	last        v1alpha1.Run
	sameRequest bool
	retry       v1alpha1.Cause
}

func (l *look) atSource(ctx context.Context, reached solver.Solution) error {
	configMap, err := l.readSource(ctx, l.spec)
	if from := l.spec.InstanceFrom; from != nil {
		switch {
		case apierrors.IsNotFound(err):
			return l.waitFor(noSuchInput(from))
		case err != nil:
			return err
		case isInput(configMap, from, l.last.SourceUID) || l.sameRequest && wasInput(l.records):
			l.version, l.last.SourceUID = configMap.ResourceVersion, configMap.UID
		default:
			return noSuchInput(from)
		}
	}
	s := &start{run: v1alpha1.Run{Number: l.last.Number + 1, State: v1alpha1.RunCurrent, InputDigest: inputDigest(l.spec, configMap), SourceUID: l.last.SourceUID}}
	if hasOldDigests(&l.last) && hasSameInput(l.whole, configMap) {
		l.last.InputDigest = s.run.InputDigest
	}
	if l.sameRequest && l.last.InputDigest == s.run.InputDigest && l.retry == "" {
		return nil
	}
	return l.atChange(ctx, s, configMap, reached)
}

// atChange reads the files, and prepares a run unless they stand in its way.
func (l *look) atChange(ctx context.Context, s *start, configMap *corev1.ConfigMap, reached solver.Solution) error {
	spec, fault := l.read(l.spec, configMap)
	if _, missing := errors.AsType[request.MissingKeyError](fault); missing {
		return l.waitFor(pending(v1alpha1.ReasonInstanceNotFound, fault.Error()+". Add it, or correct spec.instanceFrom."))
	}
	if fault != nil {
		return failed(v1alpha1.ReasonInvalidSpec, fault.Error())
	}
	recordRequest(&s.run, l.spec, spec.Objective)
	switch {
	case l.last.Name == "":
		s.run.Cause = v1alpha1.CauseFirstRun
	case !l.sameRequest && l.last.RequestDigest != s.run.RequestDigest:
		s.run.Cause = v1alpha1.CauseSpecChanged
	case l.last.InputDigest != s.run.InputDigest:
		s.run.Cause = v1alpha1.CauseInputChanged
	case l.retry != "":
		s.run.Cause = l.retry
	default:
		// The objective was removed, and its default is the same.
		recordRequest(&l.last, l.spec, spec.Objective)
		completeResult(l.whole, spec.Objective)
		return nil
	}
	err := l.takeTurnIf(sizeOf(&spec).isLarge())
	if err == nil {
		err = l.prepare(ctx, s, spec, reached)
	}
	if err == nil {
		l.start = s
	}
	return err
}

// waitFor lets a ConfigMap or a key that is deleted, or is being replaced, take no run or result with it.
func (l *look) waitFor(missing state) error {
	if !l.sameRequest || l.retry != "" {
		return missing
	}
	return nil
}

// causeToRetry returns why the same input needs a new run, if it does.
func (p *pass) causeToRetry(snapshotLost bool) v1alpha1.Cause {
	status := &p.problem.Status
	switch run := status.Run; {
	case solved(status) && !hasSchedule(status):
		return v1alpha1.CausePlanLost
	case snapshotLost:
		return v1alpha1.CauseRetry
	case run == nil || run.State != v1alpha1.RunCurrent || status.Phase != v1alpha1.PhaseFailed:
	case run.SettingsDigest != settingsDigest(p.problem), run.RefusedConfigDigest != "" && run.RefusedConfigDigest != configDigest(p.config):
		return v1alpha1.CauseRetry
	}
	return ""
}

// awaitsRun is so while an obstacle that may pass keeps a run from being created.
func awaitsRun(status *v1alpha1.SchedulingProblemStatus) bool {
	return status.Phase == v1alpha1.PhasePending && !active(status) && !solved(status)
}

// needsAnotherLook is so for a wait that can end with no event: by a refusal lifted, or a deadline.
func needsAnotherLook(p *v1alpha1.SchedulingProblem) bool {
	return awaitsRun(&p.Status) && (reasonOf(&p.Status) != v1alpha1.ReasonInstanceNotFound || p.Spec.StartDeadlineSeconds != nil)
}

// readyIn returns the Ready condition, or an empty one.
func readyIn(conditions []metav1.Condition) metav1.Condition {
	return ptr.Deref(meta.FindStatusCondition(conditions, v1alpha1.ConditionReady), metav1.Condition{})
}

func readyOf(status *v1alpha1.SchedulingProblemStatus) metav1.Condition {
	return readyIn(status.Conditions)
}

func reasonOf(status *v1alpha1.SchedulingProblemStatus) string { return readyOf(status).Reason }

func (p *pass) cachedInstanceVersion(ctx context.Context) (string, error) {
	from := p.problem.Spec.InstanceFrom
	if from == nil {
		return "", nil
	}
	configMap := metadataOf(configMapKind)
	err := p.client.Get(ctx, p.key(from.ConfigMapKeyRef.Name), configMap)
	return configMap.ResourceVersion, during("looking for ConfigMap "+from.ConfigMapKeyRef.Name, client.IgnoreNotFound(err))
}
