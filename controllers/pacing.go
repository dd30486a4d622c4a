package controllers

import (
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/equality"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
)

// progressPercents are the shares of the time limit after which progress is written. Each comes
// a little after the islands report.
var progressPercents = []int64{3, 12, 32, 52, 72}

// shortestProgressPause keeps a run of a few seconds from writing all five times.
const shortestProgressPause = time.Second

// writeDeadline is when the new status is worth a write. Mere progress is held back while pods run.
// Any other change is written at once, and takes the progress along.
func (d *decision) writeDeadline() deadline {
	stored, next := &d.problem.Status, &d.status
	switch running := d.anyRunning(); {
	case !equality.Semantic.DeepEqual(withoutProgress(stored), withoutProgress(next)),
		!running && !d.reportIsAhead() && !equality.Semantic.DeepEqual(stored, next),
		running && stored.BestMakespan == nil && next.BestMakespan != nil:
		return &d.now
	case d.reports.best != d.reports.posted && d.reports.improves(stored):
		return &d.now // Only this process still has the best.
	case !running, stored.BestMakespan == nil, equality.Semantic.DeepEqual(stored.Islands, next.Islands) && !d.reports.improves(stored):
		return nil
	}
	for _, percent := range progressPercents {
		due := planning.TimeLimit(d.spec) / 100 * time.Duration(percent)
		if due >= planning.Duration(stored.SolvingSeconds)+shortestProgressPause {
			return new(d.now.Add(due - d.used()))
		}
	}
	return nil
}

// reportIsAhead is so when a report has overtaken the news that its pod runs.
func (d *decision) reportIsAhead() bool {
	for index, report := range d.reports.byIndex {
		if pod := d.latestPod(index); pod != nil && pod.Name == report.Pod && pod.Status.Phase == corev1.PodPending {
			return true
		}
	}
	return false
}

func withoutProgress(status *v1alpha1.SchedulingProblemStatus) v1alpha1.SchedulingProblemStatus {
	s := *status
	s.BestMakespan, s.TotalTardiness, s.Cost, s.LowerBound, s.Gap, s.EndAt = nil, nil, nil, nil, "", ""
	s.SolvingSeconds, s.StartTime, s.StartedIslandCount, s.Islands, s.History = 0, nil, 0, nil, nil
	if s.Run != nil {
		run := *s.Run
		run.CountedUntil, run.Best = nil, nil
		s.Run = &run
	}
	return s
}
