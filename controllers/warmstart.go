package controllers

import (
	"cmp"
	"context"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/internal/run/storage"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// warm gives a run its snapshot, with the previous schedule that the command would choose too. Only a
// cluster has unfinished runs, whose best may stand in for the published schedule.
func (p *pass) warm(ctx context.Context, s *start, spec v1alpha1.SchedulingProblemSpec, reached solver.Solution) error {
	// unfinished is the input of the last run, unless it succeeded or is lost.
	var unfinished *storage.Snapshot
	if run := p.problem.Status.Run; run != nil && run.SnapshotParts > 0 {
		var err error
		if unfinished, err = p.snapshotOf(ctx, run); err != nil && !isLost(err) {
			return err
		}
	}
	published, lost := p.publishedSchedule(ctx)
	if lost != nil && !isLost(lost) {
		return lost
	}
	asked := planning.Request(&spec)
	// A stand-in tells whether the lost schedule is the one that would have been frozen.
	if _, initial := asked.Choose(planning.Last(&p.whole.Status, &shop.Schedule{})); lost != nil && !initial && asked.Frozen() > 0 {
		return failed(v1alpha1.ReasonFrozenConflict, "spec.frozenUntil: the previous schedule is lost ("+lost.Error()+
			"). Give it as spec.initialSchedule, or remove frozenUntil.")
	}
	prepared, fault := asked.Prepare(planning.Last(&p.whole.Status, published))
	if fault != nil {
		return refused(fault)
	}
	spec.Objective, spec.InitialSchedule = prepared.Options.Objective, prepared.Options.Previous
	if !prepared.FromInitialSchedule && unfinished != nil {
		spec.InitialSchedule = previousSchedule(&spec, unfinished, reached)
	}
	s.snapshot, s.notes = &storage.Snapshot{Spec: spec}, prepared.Notes
	if unfinished != nil && modelDigest(&unfinished.Spec) == modelDigest(&spec) {
		s.snapshot.Head = unfinished.Head
		if reached != nil {
			s.snapshot.Head = reached
		}
	}
	return nil
}

// previousSchedule chooses between the published schedule, which the spec holds if there is one, and
// the best of an unfinished run. The floor follows the first, so a past and changes refer to that.
// To leave a schedule that nobody has seen is no change.
func previousSchedule(spec *v1alpha1.SchedulingProblemSpec, unfinished *storage.Snapshot, reached solver.Solution) *shop.Schedule {
	published, pricesChange := spec.InitialSchedule, spec.Costs != nil && spec.Costs.Change > 0
	if pricesChange || published != nil && (planning.Request(spec).Frozen() > 0 || spec.Progress != nil) {
		return published
	}
	best := request.Previous{Schedule: furthest(unfinished, reached), Clock: unfinished.Spec.Instance.Clock}
	return betterStart(spec, request.FromTimeZero(best.On(spec.Instance.Clock)), published)
}

// betterStart keeps an edit that is taken back from costing the published schedule.
func betterStart(spec *v1alpha1.SchedulingProblemSpec, unfinished, published *shop.Schedule) *shop.Schedule {
	if unfinished == nil || published == nil {
		return cmp.Or(published, unfinished)
	}
	floor := planning.Options(spec).Floor()
	toBeat, err := floor.Check(spec.Instance, published)
	if err != nil {
		return unfinished
	}
	if score, err := floor.Check(spec.Instance, unfinished); err == nil && score.Better(toBeat, spec.Objective) {
		return unfinished
	}
	return published
}

// furthest returns the best schedule that an unfinished run knew, or nil.
func furthest(snapshot *storage.Snapshot, reached solver.Solution) *shop.Schedule {
	for _, solution := range []solver.Solution{reached, snapshot.Head} {
		if len(solution) == 0 {
			continue
		}
		if result, err := decode(snapshot, solution); err == nil {
			return result.Schedule
		}
	}
	return snapshot.Spec.InitialSchedule
}
