package controllers

import (
	"slices"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
)

// span is a stretch of time during which a solver ran.
type span struct{ from, to time.Time }

func byBeginning(a, b span) int { return a.from.Compare(b.from) }

// gathering is so while a run's first pods wait for spec.minIslands, and do not search.
func (d *decision) gathering() bool {
	return ptr.Deref(d.spec.MinIslands, 1) > 1 && d.status.StartTime == nil && len(d.reports.byIndex) == 0
}

// countTime adds to the clock the time since it was last stored during which at least one solver
// ran. It goes by timestamps, so it is right however long the operator was away.
func (d *decision) countTime() {
	run := d.status.Run
	// The search is over for a run whose plan waits for room, though its pods may take a while to end.
	if d.gathering() || run.StoppingSince != nil && d.status.Phase == v1alpha1.PhasePending {
		return
	}
	counted := countedUntil(run)
	if reported := d.reportedSpans(); ptr.Deref(d.spec.MinIslands, 1) > 1 && run.CountedUntil == nil && len(reported) > 0 {
		// The first pods have waited for the others, and only their reports tell until when.
		counted = later(counted, slices.MinFunc(reported, byBeginning).from)
	}
	spans := append(d.podSpans(), d.reportedSpans()...)
	slices.SortFunc(spans, byBeginning)

	used, limit := d.used(), planning.TimeLimit(d.spec)
	for _, s := range spans {
		// A node's clock may differ from ours, so nothing counts before the run or after now.
		from, to := later(s.from, counted), earlier(s.to, d.now).Truncate(time.Millisecond)
		if d.status.StartTime == nil {
			d.status.StartTime = new(metav1.NewTime(earlier(from, d.now).Truncate(time.Second)))
		}
		if to.After(from) {
			// The stored clock stops at the limit, and each pass counts the overtime anew.
			if used < limit {
				run.CountedUntil = new(metav1.NewMicroTime(earlier(to, from.Add(limit-used))))
			}
			used += to.Sub(from)
			counted = to
		}
	}
	d.status.SolvingSeconds, d.overtime = planning.Seconds(min(used, limit)), max(0, used-limit)
}

// countedUntil returns the moment up to which a run's clock is known, or the zero time.
func countedUntil(run *v1alpha1.Run) time.Time {
	known := ptr.Deref(run, v1alpha1.Run{})
	return later(ptr.Deref(known.WaitingSince, metav1.Time{}).Time, ptr.Deref(known.CountedUntil, metav1.MicroTime{}).Time)
}

func (d *decision) used() time.Duration {
	return planning.Duration(d.status.SolvingSeconds) + d.overtime
}

func (d *decision) podSpans() []span {
	var spans []span
	for i := range d.pods {
		pod := &d.pods[i]
		switch state := solverState(pod); {
		case isRunning(pod, d.now):
			spans = append(spans, span{state.Running.StartedAt.Time, d.now})
		case hasRun(pod) && !state.Terminated.FinishedAt.After(d.now):
			spans = append(spans, span{state.Terminated.StartedAt.Time, state.Terminated.FinishedAt.Time})
		}
	}
	return spans
}

// hasRun is false for a container that could not start, which the kubelet dates to 1970.
func hasRun(pod *corev1.Pod) bool {
	ended := solverState(pod).Terminated
	return ended != nil && ended.StartedAt.Unix() > 0
}

// reportedSpans accounts for pods that are gone. One that vanished without a last report, while
// the status said Running, ran at most until its next report was due.
func (d *decision) reportedSpans() []span {
	var spans []span
	for _, report := range d.reports.byIndex {
		if report.PodStartTime == nil || report.LastReportTime == nil || report.LastReportTime.After(d.now) {
			continue
		}
		s := span{report.PodStartTime.Time, report.LastReportTime.Time}
		ended := slices.ContainsFunc(d.pods, func(pod corev1.Pod) bool { return pod.Name == report.Pod && hasRun(&pod) })
		if !ended && d.status.Phase == v1alpha1.PhaseRunning {
			s.to = d.aliveUntil(report)
		}
		spans = append(spans, s)
	}
	return spans
}

func earlier(moments ...time.Time) time.Time { return slices.MinFunc(moments, time.Time.Compare) }

func later(moments ...time.Time) time.Time { return slices.MaxFunc(moments, time.Time.Compare) }
