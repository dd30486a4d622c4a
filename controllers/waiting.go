package controllers

import (
	"fmt"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
)

// startDeadline is that of a run which has had no pod yet.
func (d *decision) startDeadline() deadline {
	run := d.status.Run
	if d.spec.StartDeadlineSeconds == nil || run == nil || run.WaitingSince == nil || d.status.StartTime != nil {
		return nil
	}
	return new(run.WaitingSince.Add(time.Duration(*d.spec.StartDeadlineSeconds) * time.Second))
}

// applyStartDeadline fails a run that has waited too long for its first pod.
func (d *decision) applyStartDeadline(current state) state {
	if current.phase != v1alpha1.PhasePending || !d.passed(d.startDeadline()) {
		return current
	}
	// A refusal is seen only by a pass that tries to create something, and this one will not.
	if last := readyOf(&d.problem.Status); last.Reason != "" && d.job == nil && current.reason == v1alpha1.ReasonStarting && isFault(last.Reason) {
		current = pending(last.Reason, last.Message)
	}
	return failed(v1alpha1.ReasonStartDeadlineExceeded, fmt.Sprintf(
		"No pod started within %d s. %s: %s An edit to spec.startDeadlineSeconds or spec.solver tries again.",
		*d.spec.StartDeadlineSeconds, current.reason, current.message))
}

// applyDeadlineBeforeRun fails a problem that has waited too long for its run to be created. The
// start of the wait is kept in status.run.
func (d *decision) applyDeadlineBeforeRun(obstacle state) state {
	if obstacle.phase != v1alpha1.PhasePending || d.spec.StartDeadlineSeconds == nil || ptr.Deref(d.spec.Suspend, false) {
		return obstacle
	}
	if d.status.Run == nil {
		d.status.Run = &v1alpha1.Run{State: v1alpha1.RunAwaited}
	}
	d.status.Run.WaitingSince = new(metav1.NewTime(d.now))
	stored := &d.problem.Status
	missed := reasonOf(stored) == v1alpha1.ReasonStartDeadlineExceeded && stored.ObservedGeneration == d.problem.Generation
	if (awaitsRun(stored) || missed) && stored.Run != nil && stored.Run.WaitingSince != nil {
		d.status.Run.WaitingSince = stored.Run.WaitingSince
	}
	return d.applyStartDeadline(obstacle)
}

const shortestRetry, longestRetry = 5 * time.Second, time.Minute

func (d *decision) retryDeadline() deadline {
	if d.refusal == nil {
		return nil
	}
	return new(d.now.Add(retryPause(d.status.Conditions, d.now)))
}

// retryPause grows with the wait, since a quota may hold thousands of problems back. It is 0 where nothing waits.
func retryPause(conditions []metav1.Condition, now time.Time) time.Duration {
	work := meta.FindStatusCondition(conditions, v1alpha1.ConditionReconciling)
	if work.Status != metav1.ConditionTrue {
		return 0
	}
	return min(max(now.Sub(work.LastTransitionTime.Time)/10, shortestRetry), longestRetry)
}
