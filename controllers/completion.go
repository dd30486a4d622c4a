package controllers

import (
	"fmt"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
)

const (
	// overrun lets pods stop by themselves: their clock starts a little after ours.
	overrun = 2 * time.Second
	// lastReportGrace is the wait for last reports after the pods were told to stop.
	lastReportGrace = 4 * time.Second
	// firstReportGrace takes its place while the run has no schedule at all.
	firstReportGrace = 15 * time.Second
)

// conclude ends the run, or brings it to a stop, and reports whether it did either. The outcome
// follows from the stored best, and not from the Job's verdict.
func (d *decision) conclude() bool {
	stop, over := d.stopReason()
	if !over && d.passed(d.overrunDeadline()) {
		d.beginStopping()
	}
	hasSchedule := d.status.BestMakespan != nil
	switch {
	case !over && d.status.Run.StoppingSince == nil:
		return false
	case !over:
		if hasSchedule {
			d.dropJob("the time limit is spent")
		}
		d.enter(state{v1alpha1.PhaseRunning, v1alpha1.ReasonStopping, "The time limit is spent. Waiting for the islands' last reports."})
	case !hasSchedule:
		d.concludes = true
		d.enter(d.failure(stop))
	case d.refusal != nil:
		// The schedule has no place yet. The search is over all the same.
		d.dropJob("the search is over, and its schedule waits for a place")
		d.beginStopping()
		d.enter(pending(d.refusal.reason, d.refusal.message))
	default:
		d.concludes = true
		for i := range d.status.Islands {
			if d.status.Islands[i].State == v1alpha1.IslandRunning {
				d.status.Islands[i].State = v1alpha1.IslandFinished
			}
		}
		planning.Succeed(&d.status, stop, d.now)
	}
	return true
}

// stopReason returns why the search is over, if it is.
func (d *decision) stopReason() (reason v1alpha1.StopReason, over bool) {
	if best := d.reports.best; best != nil && best.endsRun() {
		return best.stopReason, true
	}
	claimed, finished, searching := d.tally()
	limit := planning.TimeLimit(d.spec)
	switch {
	case finished == int(d.status.IslandCount):
		return claimed, true
	case searching == 0 && (claimed == v1alpha1.StopTimeLimit || d.used() >= limit):
		return v1alpha1.StopTimeLimit, true
	case jobHas(d.job, batchv1.JobFailed, batchv1.JobComplete) && d.blamelessDeadline() == nil, d.passed(d.strandedDeadline()),
		d.workload.deactivated && searching == 0 && d.status.BestMakespan != nil:
		return v1alpha1.StopInterrupted, true
	case !d.passed(d.lastReportDeadline()):
		return reason, false
	case d.used() < limit:
		return v1alpha1.StopInterrupted, true
	}
	return v1alpha1.StopTimeLimit, true
}

// overrunDeadline is when pods that still run should have stopped by themselves.
func (d *decision) overrunDeadline() deadline {
	if !d.anyRunning() {
		return nil
	}
	return new(d.now.Add(planning.TimeLimit(d.spec) + overrun - d.used()))
}

// lastReportDeadline ends the wait of a run that is stopping.
func (d *decision) lastReportDeadline() deadline {
	switch since := d.status.Run.StoppingSince; {
	case since == nil:
		return nil
	case d.status.BestMakespan == nil:
		return new(since.Add(firstReportGrace))
	default:
		return new(since.Add(lastReportGrace))
	}
}

func (d *decision) beginStopping() {
	if d.status.Run.StoppingSince == nil {
		d.status.Run.StoppingSince = new(metav1.NewTime(d.now))
	}
}

// tally counts the islands that have finished and those that search, and gives the reason of the
// finished ones that lasted longest. Optimal and Target count only when the operator finds so.
func (d *decision) tally() (claimed v1alpha1.StopReason, finished, searching int) {
	claimed = v1alpha1.StopNoImprovement
	for index := range int(d.status.IslandCount) {
		switch reason := d.reports.byIndex[index].StopReason; {
		case d.reports.finished(index):
			finished++
			if reason == v1alpha1.StopTimeLimit || (reason == v1alpha1.StopGenerations || reason == v1alpha1.StopKept) && claimed != v1alpha1.StopTimeLimit {
				claimed = reason
			}
		case d.running(index):
			searching++
		}
	}
	return claimed, finished, searching
}

// failure explains a run that ended without a schedule.
func (d *decision) failure(stop v1alpha1.StopReason) state {
	cause, found := d.podFault()
	switch {
	case found && cause.reason == v1alpha1.ReasonOutOfMemory:
		return failed(cause.reason, "The run ended without a schedule. "+cause.message)
	case found && cause.reason == v1alpha1.ReasonNoReport:
		return failed(v1alpha1.ReasonNoSchedule, "The run ended without a schedule. "+cause.message)
	case jobHas(d.job, batchv1.JobFailed):
		return failed(v1alpha1.ReasonBackoffLimitExceeded, fmt.Sprintf(
			"The pods failed too often to report a schedule. An edit to spec.backoffLimit or spec.solver tries again. %s", cause.message))
	case stop == v1alpha1.StopTimeLimit:
		return failed(v1alpha1.ReasonNoSchedule, fmt.Sprintf(
			"No island reported a valid schedule in time. If `kubectl logs job/%s` shows that the pods cannot reach the API server, "+
				"check the namespace's NetworkPolicies. Otherwise raise spec.timeLimitSeconds or the pods' CPU.", d.status.Run.Name))
	case found && d.passed(d.strandedDeadline()):
		return failed(v1alpha1.ReasonNoSchedule,
			"The solvers ended without a schedule, and a sidecar keeps their pods from being replaced. Make it a native sidecar, or turn its injection off in spec.solver. "+cause.message)
	}
	return failed(v1alpha1.ReasonNoSchedule, fmt.Sprintf(
		"The pods ended without a valid report. See the problem's events, and `kubectl logs job/%s`.", d.status.Run.Name))
}
