package controllers

import (
	"time"

	"github.com/gamx-dev/gamx/api/v1alpha1"
)

// A deadline is the moment at which a decision changes with no event, or nil if there is none.
// Each policy has a query that returns its own.
type deadline = *time.Time

func (d *decision) passed(moment deadline) bool { return moment != nil && !moment.After(d.now) }

// alarm returns the time until the next deadline of the new status, or 0 if none is ahead.
func (d *decision) alarm() (delay time.Duration) {
	for _, moment := range d.deadlines() {
		if moment == nil {
			continue
		}
		if left := moment.Sub(d.now); left > 0 && (delay == 0 || left < delay) {
			delay = left
		}
	}
	return delay
}

func (d *decision) deadlines() []deadline {
	all := []deadline{d.writeDeadline(), d.retryDeadline(), d.expiryDeadline(), d.logsDeadline()}
	if d.status.Phase == v1alpha1.PhasePending {
		all = append(all, d.startDeadline())
	}
	if !active(&d.status) {
		return all
	}
	for i := range d.pods {
		if pod := &d.pods[i]; pod.DeletionTimestamp != nil && isRunning(pod, d.now) {
			all = append(all, &pod.DeletionTimestamp.Time)
		}
	}
	all = append(all, d.strandedDeadline(), d.blamelessDeadline(), d.workloadDeadline())
	if d.status.Run.StoppingSince != nil {
		return append(all, d.lastReportDeadline())
	}
	for index := range d.status.Islands {
		all = append(all, d.firstReportDeadline(index))
	}
	return append(all, d.overrunDeadline(), d.replacementDeadline(), d.survivorsDeadline())
}
