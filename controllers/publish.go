package controllers

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/internal/run/storage"
	"github.com/gamx-dev/gamx/solver/shop"
)

// maxInlineSchedule keeps `kubectl get` and every watcher of problems quick. It is about 3,000
// operations and trips.
const maxInlineSchedule = 256 << 10

// publish turns the best solution of a run that has succeeded into its plan, and its schedule.
func (p *pass) publish(ctx context.Context, seen *observation, status *v1alpha1.SchedulingProblemStatus) error {
	whole, err := p.wholeProblem(ctx)
	if err != nil {
		return err
	}
	snapshot, err := p.snapshotOf(ctx, status.Run)
	if err != nil {
		return err
	}
	result, err := decode(snapshot, status.Run.Best)
	if err != nil {
		return fmt.Errorf("status.run.best: %w", err)
	}
	last, err := p.lastSchedule(ctx)
	if err != nil {
		return err
	}
	asked, answered := planning.Request(&whole.Spec), planning.Request(&snapshot.Spec)
	previous, initial := asked.Choose(last)
	if asked.AwaitsPlan(last) {
		previous = request.Previous{Schedule: answered.InitialSchedule}
	}
	origin := planning.OriginOf(answered, whole.Spec.InitialSchedule, initial)
	if err := planning.SetSchedule(status, answered, result.Schedule, previous.For(answered.Instance), origin); err != nil {
		return fmt.Errorf("status.run.best: %w", err)
	}
	status.Run.Best, status.Run.SnapshotParts, status.Run.SnapshotDigest = nil, 0, ""

	// A plan that has to wait for room is the same at each attempt, so that none writes its parts again.
	ref, ended := &status.Plan, cmp.Or(status.Run.StoppingSince, status.CompletionTime)
	*ref = v1alpha1.PlanRef{Run: status.Run.Name, PlanHeader: v1alpha1.PlanHeader{Time: ended, Cause: status.Run.Cause, Message: readyOf(status).Message}}
	for _, report := range seen.reports.byIndex {
		ref.Version, ref.Threads = max(ref.Version, report.Version), max(ref.Threads, report.Threads)
	}
	if err := p.namePlan(ctx, seen.plans, ref); err != nil {
		return err
	}
	if err := p.storePlan(ctx, seen.plans, storage.Record{Spec: recorded(snapshot.Spec), Status: *status}, ref, false); err != nil {
		return err
	}
	err = p.place(ctx, status, result.Schedule)
	if refused, ok := errors.AsType[*refusal](err); ok {
		// The plan is safe, so the snapshot and the last schedule can go and leave their room.
		planning.SetPhase(status, refused.phase, refused.reason, refused.message, seen.now)
		return nil
	}
	return err
}

// recorded returns what a plan keeps of a run's spec. It has the previous schedule only where the rules or the cost refer to that.
func recorded(spec v1alpha1.SchedulingProblemSpec) v1alpha1.SchedulingProblemSpec {
	if spec.InitialPlan, spec.Start = "", ""; !hasPast(&spec) && !pricesChange(&spec) {
		spec.InitialSchedule = nil
	}
	return spec
}

func fitsInline(schedule *shop.Schedule, room int) bool {
	return jsonSize(schedule) <= min(maxInlineSchedule, room/2)
}

// place puts a schedule into the status, or else into ConfigMaps. Those are named by their content,
// since a pass that failed to write the status may have left some.
func (p *pass) place(ctx context.Context, status *v1alpha1.SchedulingProblemStatus, schedule *shop.Schedule) error {
	if status.Schedule, status.ScheduleRef = nil, nil; studyOf(p.problem) != nil {
		return nil // A study has many runs, and only their plans count towards a ceiling.
	}
	room, err := p.roomInStatus(ctx)
	if err != nil {
		return err
	}
	if fitsInline(schedule, room) {
		status.Schedule = schedule
		return nil
	}
	packed, err := storage.PackSchedule(schedule)
	if err != nil {
		return err
	}
	sum := storage.Digest(packed)
	name := runName(p.problem, status.Plan.Number, sum) + "-schedule"
	parts, err := p.createParts(ctx, subjectSchedule, status.Plan.Run, name, storage.ScheduleKey, packed)
	if err == nil {
		status.ScheduleRef = &v1alpha1.ScheduleRef{Name: name, Key: storage.ScheduleKey, Parts: int32(len(parts)), Digest: sum}
	}
	return err
}

// storedSchedule returns the schedule in the status or in its ConfigMaps, or nil.
func (p *pass) storedSchedule(ctx context.Context) (*shop.Schedule, error) {
	status := v1alpha1.SchedulingProblemStatus{Schedule: p.whole.Status.Schedule, ScheduleRef: p.problem.Status.ScheduleRef}
	if err := p.takeTurnIf(status.ScheduleRef != nil); err != nil {
		return nil, err
	}
	return storage.LoadSchedule(&status, func(name, key string) ([]byte, error) {
		part, err := p.readConfigMap(ctx, name)
		return part.BinaryData[key], err
	})
}

// lastSchedule returns the published schedule, from whichever copy is intact. It may be none.
func (p *pass) lastSchedule(ctx context.Context) (request.Last, error) {
	schedule, err := p.storedSchedule(ctx)
	if schedule == nil && (err == nil || isLost(err)) {
		var record *storage.Record
		if record, err = p.presentRecord(ctx); err == nil {
			schedule = record.Status.Schedule
		} else if isLost(err) {
			err = nil
		}
	}
	return planning.Last(&p.whole.Status, schedule), err
}
