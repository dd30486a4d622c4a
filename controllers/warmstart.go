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
	asked := planning.Request(&spec)
	// unfinished is the input of the last run, unless it succeeded or is lost.
	var unfinished *storage.Snapshot
	if run := p.problem.Status.Run; run != nil && run.SnapshotParts > 0 && asked.Start != request.Cold {
		var err error
		if unfinished, err = p.snapshotOf(ctx, run); err != nil && !isLost(err) {
			return err
		}
	}
	last, err := p.lastSchedule(ctx)
	if err != nil {
		return err
	}
	named := asked.AwaitsPlan(last)
	if named {
		record, err := p.readPlan(ctx, asked.InitialPlan, "")
		if isLost(err) {
			return pending(v1alpha1.ReasonPlanNotFound, "spec.initialPlan: "+err.Error()+". Restore that plan, or name another.")
		} else if err != nil {
			return err
		}
		// As an initial schedule does, it has no past that a replan could go back behind.
		last = request.Last{Previous: planning.Last(&record.Status, record.Status.Schedule).Previous}
		last.Past = request.Past{StepKeys: last.Past.StepKeys}
		asked.InitialPlan, asked.Start = "", ""
	}
	prepared, fault := asked.Prepare(last)
	if fault != nil {
		obstacle := refused(fault)
		switch {
		case obstacle.reason != v1alpha1.ReasonFrozenConflict || named || asked.InitialSchedule != nil:
		case asked.Start == request.Cold:
			obstacle.message += ". Under spec.start: Cold the problem's own plan does not count, so name it in spec.initialPlan"
		case last.Schedule == nil:
			obstacle.message += ". Or name a plan in spec.initialPlan, or restore the problem's plans; an event tells of one that was rejected"
		}
		return obstacle
	}
	spec.Objective, spec.InitialSchedule = prepared.Options.Objective, prepared.Options.Previous
	if spec.Start == request.Keep && !prepared.Options.Keep {
		// The pods take any previous schedule for the initial one.
		spec.Start = request.Warm
	}
	if !prepared.FromInitialSchedule && !named && unfinished != nil {
		spec.InitialSchedule = previousSchedule(&spec, unfinished, reached)
	}
	s.snapshot, s.notes = &storage.Snapshot{Spec: spec, OfStudy: studyOf(p.problem) != nil}, prepared.Notes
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
	published := spec.InitialSchedule
	if pricesChange(spec) || published != nil && hasPast(spec) {
		return published
	}
	best := request.Previous{Schedule: furthest(unfinished, reached), Clock: unfinished.Spec.Instance.Clock}
	return betterStart(spec, request.FromTimeZero(best.On(spec.Instance.Clock)), published)
}

func pricesChange(spec *v1alpha1.SchedulingProblemSpec) bool {
	return spec.Costs != nil && spec.Costs.Change > 0
}

func hasPast(spec *v1alpha1.SchedulingProblemSpec) bool {
	return planning.Request(spec).Frozen() > 0 || spec.Progress != nil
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
