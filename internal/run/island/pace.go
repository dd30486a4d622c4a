package island

import (
	"time"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
)

// reportPercents are the shares of the time limit at which an island reports, between its first
// report and its last. So a long run costs no more writes than a short one.
var reportPercents = []int64{2, 5, 10, 20, 30, 40, 50, 60, 70, 80, 90}

// shortestPause keeps a run of a few seconds from spending them on reports.
const shortestPause = 250 * time.Millisecond

// NextReport returns the solving time at which the report after one at the given time is due.
func NextReport(after, limit time.Duration) time.Duration {
	for _, percent := range reportPercents {
		if due := limit / 100 * time.Duration(percent); due >= after+shortestPause {
			return due
		}
	}
	return limit
}

// timeUsed works out the run's clock from its reports alone, since the operator may be down.
// Another island that is not overdue is taken to be running still. If it has died, that costs
// at most the pause between two reports, a tenth of the limit, and the lateness.
func timeUsed(reports map[int]v1alpha1.IslandStatus, self int, limit time.Duration, now time.Time) time.Duration {
	const lateness = 2 * time.Second
	var used time.Duration
	for index, report := range reports {
		clock := planning.Duration(report.SolvingSeconds)
		if index != self && report.State == v1alpha1.IslandRunning && report.LastReportTime != nil {
			silence := now.Sub(report.LastReportTime.Time)
			if silence > 0 && silence <= NextReport(clock, limit)-clock+lateness {
				clock += silence
			}
		}
		used = max(used, clock)
	}
	return used
}
