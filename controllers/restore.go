package controllers

import (
	"context"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/run/island"
)

// restoration is a report that the operator writes in a pod's place.
type restoration struct {
	island *v1alpha1.Island
	report v1alpha1.IslandStatus
}

// restoreBest puts a best that no Island shows any more into one that has lost its report, by a
// deletion or to rubbish. Islands are all that a replacement pod can read.
func (d *decision) restoreBest() {
	best, ok := planning.Score(&d.status)
	if posted := d.reports.posted; !ok || posted != nil && !best.Better(posted.Score, d.reports.goal.Objective) {
		return
	}
	for i := range d.islands {
		index := int(d.islands[i].Spec.Index)
		_, reported := d.reports.byIndex[index]
		if reported || index >= len(d.status.Islands) || d.islands[i].Name != island.Name(d.status.Run.Name, index) {
			continue
		}
		if summary := d.status.Islands[index]; summary.Makespan != nil {
			d.restore = &restoration{&d.islands[i], v1alpha1.IslandStatus{
				State: v1alpha1.IslandInterrupted, Makespan: &best.Makespan, TotalTardiness: best.TotalTardiness,
				Cost: best.Cost, Solution: d.status.Run.Best, SolvingSeconds: d.status.SolvingSeconds, Iterations: summary.Iterations, Restarts: summary.Restarts,
			}}
			if d.running(index) {
				d.restore.report.State = v1alpha1.IslandRunning
			}
			return
		}
	}
}

// rewriteReport yields to a report that has come since the Island was seen.
func (p *pass) rewriteReport(ctx context.Context, seen *v1alpha1.Island, report v1alpha1.IslandStatus) error {
	if err := p.confirm(ctx); err != nil {
		return err
	}
	next := seen.DeepCopy()
	next.Status = report
	err := p.client.Status().Patch(ctx, next, client.MergeFromWithOptions(seen, client.MergeFromWithOptimisticLock{}))
	if apierrors.IsConflict(err) {
		return nil
	}
	return during("writing the status of Island "+seen.Name, client.IgnoreNotFound(err))
}
