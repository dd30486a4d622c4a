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

// prepare completes the start of a run that solves spec. A [state] says why there can be none.
func (p *pass) prepare(ctx context.Context, s *start, spec v1alpha1.SchedulingProblemSpec, reached solver.Solution) (err error) {
	if fault := planning.Validate(&spec); fault != nil {
		return failed(v1alpha1.ReasonInvalidSpec, fault.Error())
	}
	if err := p.checkRoom(ctx, &spec); err != nil {
		return err
	}
	if err := p.warm(ctx, s, spec, reached); err != nil {
		return err
	}
	if s.lowerBound, err = checkInput(ctx, &s.snapshot.Spec); err != nil {
		return err
	}
	if s.packed, err = s.snapshot.Pack(); errors.Is(err, storage.ErrTooLarge) {
		return failed(v1alpha1.ReasonInvalidSpec, "spec: the instance, with its previous schedule, "+err.Error())
	} else if err != nil {
		return during("packing the run's input", err)
	}
	run := &s.run
	run.SnapshotParts, run.SnapshotDigest = int32(len(storage.Split(s.packed))), storage.Digest(s.packed)
	run.Name = runName(p.problem, run.Number, run.SnapshotDigest)
	return nil
}

// checkInput has the solver refuse what it would refuse in a pod, and else returns a lower bound.
func checkInput(ctx context.Context, spec *v1alpha1.SchedulingProblemSpec) (lowerBound float64, err error) {
	search, cancel := context.WithTimeout(ctx, checkPatience)
	defer cancel()
	lowerBound, fault := solver.Check(search, spec.Instance, planning.Options(spec))
	switch {
	case fault == nil:
		return lowerBound, nil
	case ctx.Err() != nil:
		return 0, during("checking the run's input", ctx.Err())
	case errors.Is(fault, context.DeadlineExceeded):
		log.FromContext(ctx).Info("Left a check to the pods", "cause", "the frozen entries or pins are hard to keep")
		return 0, nil
	}
	return 0, refused(fault)
}

// refused is the state of a problem whose input can have no plan.
func refused(fault error) state {
	faults, _ := errors.AsType[shop.Faults](fault)
	if len(faults) > 0 && faults[0].Code == shop.FrozenNotKept {
		return failed(v1alpha1.ReasonFrozenConflict, fault.Error())
	}
	return failed(v1alpha1.ReasonInvalidSpec, fault.Error())
}
