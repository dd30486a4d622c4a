package island

import (
	"context"
	"fmt"
	"time"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/solver"
)

const (
	retryPause = 500 * time.Millisecond
	// ShutdownGrace is how long a pod needs after SIGTERM, at most.
	ShutdownGrace = 10 * time.Second
)

// exchange reports and takes in migrants, from the first schedule until the context ends.
func (i *island) exchange(ctx context.Context) {
	select {
	case <-i.firstSchedule:
	case <-ctx.Done():
		return
	}
	for {
		// A request that was cancelled could still be applied, on top of the last report.
		if err := i.report(context.WithoutCancel(ctx), v1alpha1.IslandRunning, "", *i.latest.Load()); err != nil {
			if !sleep(ctx, retryPause) {
				return
			}
			i.Log.Warn("Cannot report; trying again", "error", err)
			continue
		}
		due := NextReport(i.clock(), i.limit)
		if !sleep(ctx, migrationDelay(i.limit)) {
			return
		}
		i.migrate(ctx)
		if due >= i.limit || !sleep(ctx, due-i.clock()) {
			return
		}
	}
}

// lastReport keeps trying until the context has ended, and a little longer: this is the run's result.
func (i *island) lastReport(ctx context.Context, result *solver.Result) error {
	state, stop := v1alpha1.IslandFinished, v1alpha1.StopReason(result.StopReason)
	if result.StopReason == solver.Interrupted {
		state, stop = v1alpha1.IslandInterrupted, ""
	}
	patience, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(ShutdownGrace-2*time.Second, cancel) })()
	for {
		err := i.report(patience, state, stop, result.Progress)
		if err == nil {
			return nil
		}
		runIsGone := ctx.Err() != nil && (apierrors.IsNotFound(err) || apierrors.IsUnauthorized(err) || apierrors.IsForbidden(err))
		if runIsGone || !sleep(patience, retryPause) {
			return fmt.Errorf("writing the last report: %w", err)
		}
		i.Log.Warn("Cannot write the last report; trying again", "error", err)
	}
}

func (i *island) report(ctx context.Context, state v1alpha1.IslandState, stop v1alpha1.StopReason, best solver.Progress) error {
	if i.reached != nil && i.reached.Better(best.Score, planning.Objective(&i.Snapshot.Spec)) {
		best.Score, best.Solution = i.reached.Score, i.reached.Solution
	}
	report := v1alpha1.IslandStatus{
		State:             state,
		StopReason:        stop,
		Makespan:          &best.Makespan,
		TotalTardiness:    best.TotalTardiness,
		Cost:              best.Cost,
		Solution:          best.Solution,
		SolvingSeconds:    planning.Seconds(min(i.clock(), i.limit)),
		FoundAfterSeconds: planning.Seconds(i.searchBegan + best.FoundAfter),
		Generations:       i.before.Generations + best.Generations,
		Iterations:        i.before.Iterations + best.Iterations,
		Migrants:          i.before.Migrants + i.immigrants.admitted,
		Restarts:          i.restarts(),
		Pod:               i.Pod,
		Version:           i.Version,
		Threads:           int32(i.Threads),
		PodStartTime:      new(metav1.NewMicroTime(i.began)),
		LastReportTime:    new(metav1.NowMicro()),
	}
	if best.Elapsed > 0 {
		report.IterationsPerSecond = int64(float64(best.Iterations) / best.Elapsed.Seconds())
	}
	if err := i.Board.Write(ctx, i.Index, report); err != nil {
		return err
	}
	i.immigrants.exported(best.Solution)
	i.Log.Info("Reported", "state", state, "stopReason", stop, "makespan", float64(best.Makespan),
		"totalTardiness", best.TotalTardiness, "cost", best.Cost, "solvingSeconds", report.SolvingSeconds, "iterations", report.Iterations)
	return nil
}

// sleep reports whether the time passed before the context ended.
func sleep(ctx context.Context, d time.Duration) bool {
	select {
	case <-time.After(d):
		return ctx.Err() == nil
	case <-ctx.Done():
		return false
	}
}
