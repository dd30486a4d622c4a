package controllers

import (
	"context"
	"errors"
	"time"

	"sigs.k8s.io/controller-runtime/pkg/log"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/run/storage"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// checkPatience bounds the operator's search for a way to keep frozen entries and pins. After it the
// pods search on, at their author's cost.
const checkPatience = 30 * time.Second

// prepare completes the start of a run that solves spec, or returns why there can be none.
func (p *pass) prepare(ctx context.Context, s *start, spec v1alpha1.SchedulingProblemSpec, reached solver.Solution) (obstacle *state, err error) {
	if fault := planning.Validate(&spec); fault != nil {
		return new(failed(v1alpha1.ReasonInvalidSpec, fault.Error())), nil
	}
	if obstacle := checkRoom(p.whole, sizeOf(&spec)); obstacle != nil {
		return obstacle, nil
	}
	if obstacle, err := p.warm(ctx, s, spec, reached); obstacle != nil || err != nil {
		return obstacle, err
	}
	if s.lowerBound, obstacle, err = checkInput(ctx, &s.snapshot.Spec); obstacle != nil || err != nil {
		return obstacle, err
	}
	if s.packed, err = s.snapshot.Pack(); errors.Is(err, storage.ErrTooLarge) {
		return new(failed(v1alpha1.ReasonInvalidSpec, "spec: the instance, with its previous schedule, "+err.Error())), nil
	} else if err != nil {
		return nil, during("packing the run's input", err)
	}
	run := &s.run
	run.Number = 1
	if last := p.problem.Status.Run; last != nil {
		run.Number = last.Number + 1
	}
	run.SnapshotParts, run.SnapshotDigest = int32(len(storage.Split(s.packed))), storage.Digest(s.packed)
	run.Name = runName(p.problem, run.Number, run.SnapshotDigest)
	return nil, nil
}

// checkInput has the solver refuse what it would refuse in a pod, and else returns a lower bound.
func checkInput(ctx context.Context, spec *v1alpha1.SchedulingProblemSpec) (lowerBound float64, obstacle *state, err error) {
	search, cancel := context.WithTimeout(ctx, checkPatience)
	defer cancel()
	lowerBound, fault := solver.Check(search, spec.Instance, planning.Options(spec))
	switch {
	case fault == nil:
		return lowerBound, nil, nil
	case ctx.Err() != nil:
		return 0, nil, during("checking the run's input", ctx.Err())
	case errors.Is(fault, context.DeadlineExceeded):
		log.FromContext(ctx).Info("Left a check to the pods", "cause", "the frozen entries or pins are hard to keep")
		return 0, nil, nil
	}
	return 0, refused(fault), nil
}

// refused is the state of a problem whose input can have no plan.
func refused(fault error) *state {
	faults, _ := errors.AsType[shop.Faults](fault)
	if len(faults) > 0 && faults[0].Code == shop.FrozenNotKept {
		return new(failed(v1alpha1.ReasonFrozenConflict, fault.Error()))
	}
	return new(failed(v1alpha1.ReasonInvalidSpec, fault.Error()))
}
