package controllers

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/api/meta"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/internal/run/storage"
	"github.com/gamx-dev/gamx/solver/shop"
)

// input is what the spec asks for. With neither start nor obstacle, it is what the status answers.
type input struct {
	// version is the resourceVersion of instanceFrom's ConfigMap, and uid its UID if this pass has
	// read it. Both are empty for a ConfigMap that is no input.
	version string
	uid     types.UID
	// foreign says that such a ConfigMap has the name.
	foreign  bool
	start    *start
	obstacle *state
	// notes and summary are the reader's, about the files in that ConfigMap.
	notes   shop.Faults
	summary []string
}

// start is a run that is ready to be created.
type start struct {
	run        v1alpha1.Run
	cause      cause
	snapshot   *storage.Snapshot
	packed     []byte
	lowerBound float64
	notes      shop.Faults
}

// observeInput reads and hashes the instance only when it may have changed.
func (p *pass) observeInput(ctx context.Context, found reports, snapshotLost bool) (input, error) {
	status := &p.problem.Status
	version, err := p.cachedInstanceVersion(ctx)
	if err != nil {
		return input{}, err
	}
	retry := p.causeToRetry(snapshotLost)
	if status.ObservedGeneration == p.problem.Generation && status.InstanceVersion == version && retry == nil && !needsAnotherLook(p.problem) {
		return input{version: version}, nil
	}
	whole, err := p.wholeProblem(ctx)
	if err != nil {
		return input{}, err
	}
	source, in, err := p.readSource(ctx, &whole.Spec)
	if err != nil {
		return in, err
	}
	last, asked := status.Run, requestDigest(&whole.Spec)
	sameRequest := last != nil && last.RequestDigest == asked
	if in.obstacle != nil {
		// A ConfigMap that is deleted, or is being replaced, takes no run or result with it.
		if in.obstacle.reason == v1alpha1.ReasonInstanceNotFound && !in.foreign && sameRequest && retry == nil {
			in.obstacle = nil
		}
		return in, nil
	}
	spec := solvingFields(&whole.Spec)
	spec.Instance, spec.Progress = source.Instance, cmp.Or(source.Progress, spec.Progress)
	spec.Pinned = request.CountSteps(spec.Pinned, source.Reading)
	size := sizeOf(&spec)
	if size.nameBytes > maxNameBytes {
		in.obstacle = new(failed(v1alpha1.ReasonInvalidSpec, fmt.Sprintf(
			"spec.instanceFrom: the instance's names come to %d MiB where they occur, and the operator takes %d. Shorten them.", size.nameBytes>>20, maxNameBytes>>20)))
		return in, nil
	}
	if err := p.takeTurnIf(size.isLarge()); err != nil {
		return in, err
	}
	s := &start{run: v1alpha1.Run{State: v1alpha1.RunCurrent, RequestDigest: asked, InputDigest: inputDigest(asked, source.Instance, source.Progress)}}
	switch {
	case last == nil || last.State == v1alpha1.RunAwaited:
		s.cause = "the problem has had none"
	case last.State == v1alpha1.RunSuperseded:
		s.cause = "the obstacle has gone"
	case !sameRequest:
		s.cause = "the spec has changed"
	case last.InputDigest != s.run.InputDigest:
		s.cause = "the instance, or the progress read with it, has changed"
	case retry != nil:
		s.cause = *retry
	default:
		return in, nil
	}
	if in.obstacle, err = p.prepare(ctx, s, spec, found.bestSolution(status)); in.obstacle == nil && err == nil {
		in.start = s
	}
	return in, err
}

// causeToRetry returns why the same input needs a new run, or nil.
func (p *pass) causeToRetry(snapshotLost bool) *cause {
	switch run := p.problem.Status.Run; {
	case snapshotLost:
		return new(cause("the last run's input is lost or damaged"))
	case run == nil || run.State != v1alpha1.RunCurrent || p.problem.Status.Phase != v1alpha1.PhaseFailed:
		return nil
	case run.SettingsDigest != settingsDigest(p.problem):
		return new(cause("the failed run's settings have changed"))
	case run.RefusedConfigDigest != "" && run.RefusedConfigDigest != configDigest(p.config):
		return new(cause("the operator's configuration has changed"))
	}
	return nil
}

// awaitsRun is so while an obstacle that may pass keeps a run from being created.
func awaitsRun(status *v1alpha1.SchedulingProblemStatus) bool {
	return status.Phase == v1alpha1.PhasePending && !active(status)
}

// needsAnotherLook is so for a wait that can end with no event: by a refusal lifted, or a deadline.
func needsAnotherLook(p *v1alpha1.SchedulingProblem) bool {
	return awaitsRun(&p.Status) && (reasonOf(&p.Status) != v1alpha1.ReasonInstanceNotFound || p.Spec.StartDeadlineSeconds != nil)
}

func reasonOf(status *v1alpha1.SchedulingProblemStatus) string {
	if ready := meta.FindStatusCondition(status.Conditions, v1alpha1.ConditionReady); ready != nil {
		return ready.Reason
	}
	return ""
}

func (p *pass) cachedInstanceVersion(ctx context.Context) (string, error) {
	from := p.problem.Spec.InstanceFrom
	if from == nil {
		return "", nil
	}
	configMap := configMapMetadata()
	err := p.client.Get(ctx, p.key(from.ConfigMapKeyRef.Name), configMap)
	return configMap.ResourceVersion, during("looking for ConfigMap "+from.ConfigMapKeyRef.Name, client.IgnoreNotFound(err))
}

// readSource returns the instance, with the progress in its files, or else an input with an obstacle.
func (p *pass) readSource(ctx context.Context, spec *v1alpha1.SchedulingProblemSpec) (source request.Source, in input, err error) {
	if spec.InstanceFrom == nil {
		return request.Source{Reading: formats.Reading{Instance: spec.Instance}}, in, nil
	}
	name := spec.InstanceFrom.ConfigMapKeyRef.Name
	configMap, err := p.readConfigMap(ctx, name)
	if apierrors.IsNotFound(err) {
		return source, input{obstacle: noSuchInput(spec.InstanceFrom)}, nil
	}
	if err == nil {
		err = p.takeTurnIf(hasLargeFiles(spec.InstanceFrom, configMap))
	}
	if err != nil {
		return source, in, err
	}
	if !p.isInput(configMap, spec) {
		return source, input{obstacle: noSuchInput(spec.InstanceFrom), foreign: true}, nil
	}
	source, fault := planning.ReadSource(spec, configMap)
	in = input{version: configMap.ResourceVersion, uid: configMap.UID, notes: source.Notes, summary: source.Summary}
	if _, missing := errors.AsType[request.MissingKeyError](fault); missing {
		in.obstacle = new(pending(v1alpha1.ReasonInstanceNotFound, fault.Error()+". Add it, or correct spec.instanceFrom."))
	} else if fault != nil {
		in.obstacle = new(failed(v1alpha1.ReasonInvalidSpec, fault.Error()))
	}
	return source, in, nil
}
