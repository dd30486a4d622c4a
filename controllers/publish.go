package controllers

import (
	"context"
	"fmt"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/run/storage"
	"github.com/gamx-dev/gamx/solver/shop"
)

// maxInlineSchedule keeps `kubectl get` and every watcher of problems quick. It is about 3,000
// operations and trips.
const maxInlineSchedule = 256 << 10

// publish turns the best solution of a run that has succeeded into its schedule.
func (p *pass) publish(ctx context.Context, status *v1alpha1.SchedulingProblemStatus) error {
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
	published, err := p.publishedSchedule(ctx)
	if err != nil && !isLost(err) {
		return err
	}
	solved := planning.Request(&snapshot.Spec)
	previous, initial := planning.Request(&whole.Spec).Choose(planning.Last(&whole.Status, published))
	origin := planning.OriginOf(solved, whole.Spec.InitialSchedule, initial)
	if err := planning.SetSchedule(status, solved, result.Schedule, previous.On(solved.Instance.Clock), origin); err != nil {
		return fmt.Errorf("status.run.best: %w", err)
	}
	status.Run.Best, status.Run.SnapshotParts, status.Run.SnapshotDigest = nil, 0, ""
	if jsonSize(result.Schedule) <= min(maxInlineSchedule, roomInStatus(whole)/2) {
		return nil
	}
	status.Schedule = nil
	status.ScheduleRef, err = p.storeSchedule(ctx, status.Run.Name, result.Schedule)
	return err
}

// storeSchedule names its ConfigMaps by their content, since a pass that failed to write the
// status may have stored a schedule that a later report has beaten.
func (p *pass) storeSchedule(ctx context.Context, run string, schedule *shop.Schedule) (*v1alpha1.ScheduleRef, error) {
	packed, err := storage.PackSchedule(schedule)
	if err != nil {
		return nil, err
	}
	sum := storage.Digest(packed)
	name := fmt.Sprintf("%s-schedule-%s", run, sum[:8])
	parts, err := p.createParts(ctx, subjectSchedule, run, name, storage.ScheduleKey, packed)
	if err != nil {
		return nil, err
	}
	return &v1alpha1.ScheduleRef{Name: name, Key: storage.ScheduleKey, Parts: int32(len(parts)), Digest: sum}, nil
}
