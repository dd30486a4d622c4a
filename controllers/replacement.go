package controllers

import (
	"slices"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/run/island"
)

// A Job doubles its delay with each pod lost, so one spot node with seven islands costs ten
// minutes, and it replaces no pod of a dead node before that node is removed. A new Job is quicker.

const (
	// idlePatience is the wait for a replacement while the clock stands.
	idlePatience = time.Minute
	// runningPatience is the wait while it runs. It lets a Job replace two pods by itself.
	runningPatience = 30 * time.Second
	// sidecarPatience is the wait for a sidecar to follow its solver.
	sidecarPatience = 30 * time.Second
	// blamelessPatience lets the cache learn how a failed Job's pods ended. It grows, for a node that refuses each pod.
	blamelessPatience, longestPatience = 10 * time.Second, 10 * time.Minute
)

// replacementDeadline is when a run has had no pod for too long after a disruption.
func (d *decision) replacementDeadline() deadline {
	if d.job == nil || d.jobHasQueue() || d.status.Phase != v1alpha1.PhasePending || reasonOf(&d.status) != v1alpha1.ReasonPodDisrupted {
		return nil
	}
	idleSince := d.job.CreationTimestamp.Time
	if counted := d.status.Run.CountedUntil; counted != nil {
		idleSince = later(idleSince, counted.Time)
	}
	return new(idleSince.Add(idlePatience))
}

// survivorsDeadline is when a disrupted island has had no pod for too long, while others use up
// the clock.
func (d *decision) survivorsDeadline() (first deadline) {
	if d.job == nil || d.jobHasQueue() || d.status.Phase != v1alpha1.PhaseRunning || planning.TimeLimit(d.spec)-d.used() <= island.ShutdownGrace {
		return nil
	}
	for index := range int(d.status.IslandCount) {
		if d.reports.finished(index) || d.running(index) || !isDisruption(d.islandFault(index)) {
			continue
		}
		if moment := d.lostAt(index).Add(runningPatience); first == nil || moment.Before(*first) {
			first = &moment
		}
	}
	return first
}

// blamelessDeadline is when to replace a Job that has failed with fewer crashes than the problem allows.
// A pod that is deleted or refused before it starts has nothing by which a podFailurePolicy could ignore it.
func (d *decision) blamelessDeadline() deadline {
	var faulty int32
	for i := range d.pods {
		if pod := &d.pods[i]; pod.Status.Phase == corev1.PodFailed && !isDisruption(endedFault(pod)) {
			faulty++
		}
	}
	if !jobHas(d.job, batchv1.JobFailed) || max(faulty, d.status.Run.Crashes) > allowedCrashes(d.spec) {
		return nil
	}
	for _, condition := range d.job.Status.Conditions {
		if condition.Type == batchv1.JobFailed && condition.Reason == batchv1.JobReasonBackoffLimitExceeded {
			idle := d.job.CreationTimestamp.Sub(countedUntil(d.status.Run))
			return new(condition.LastTransitionTime.Add(min(max(idle/2, blamelessPatience), longestPatience)))
		}
	}
	return nil
}

// jobHasQueue is so for a Job that is best left alone, as a new one would go to the back.
func (d *decision) jobHasQueue() bool { return len(kueueLabels(d.job)) > 0 }

// lostAt returns the latest moment at which an idle island may have lost its pod.
func (d *decision) lostAt(index int) time.Time {
	pod := d.latestPod(index)
	if pod == nil {
		return later(d.job.CreationTimestamp.Time, d.aliveUntil(d.reports.byIndex[index]))
	}
	if hasRun(pod) {
		return solverState(pod).Terminated.FinishedAt.Time
	}
	lost := later(pod.CreationTimestamp.Time, podCondition(pod, corev1.DisruptionTarget).LastTransitionTime.Time)
	if pod.DeletionTimestamp != nil {
		return later(lost, pod.DeletionTimestamp.Time)
	}
	return lost
}

// aliveUntil returns when a pod that has written nothing since this report was gone at the latest.
func (d *decision) aliveUntil(report v1alpha1.IslandStatus) time.Time {
	if report.LastReportTime == nil {
		return time.Time{}
	}
	if report.State != v1alpha1.IslandRunning {
		return report.LastReportTime.Time
	}
	clock := planning.Duration(report.SolvingSeconds)
	return report.LastReportTime.Add(max(0, island.NextReport(clock, planning.TimeLimit(d.spec))-clock))
}

// strandedDeadline ends a run in which each unfinished island has a pod whose solver has ended beside
// a container that runs on. Such a pod never fails, so the Job neither replaces it nor ends.
func (d *decision) strandedDeadline() (last deadline) {
	for index := range int(d.status.IslandCount) {
		if d.reports.finished(index) {
			continue
		}
		pod := d.latestPod(index)
		if pod == nil || !outlivesSolver(pod) {
			return nil
		}
		if moment := solverState(pod).Terminated.FinishedAt.Add(sidecarPatience); last == nil || moment.After(*last) {
			last = &moment
		}
	}
	return last
}

func outlivesSolver(pod *corev1.Pod) bool {
	return solverState(pod).Terminated != nil && pod.Status.Phase == corev1.PodRunning && pod.DeletionTimestamp == nil &&
		podCondition(pod, corev1.DisruptionTarget).Status != corev1.ConditionTrue &&
		slices.ContainsFunc(pod.Status.ContainerStatuses, func(c corev1.ContainerStatus) bool { return c.State.Running != nil })
}
