package controllers

import (
	"strconv"
	"strings"

	"github.com/prometheus/client_golang/prometheus"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
)

// metrics count runs. They have no label per problem or namespace, so a fleet adds no series.
type metrics struct {
	runs                  *prometheus.CounterVec
	waiting, solving, gap prometheus.Histogram
	rejected              prometheus.Counter
}

func newMetrics() *metrics {
	seconds := []float64{1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 4 * 3600, 24 * 3600}
	histogram := func(name, help string, buckets []float64) prometheus.Histogram {
		return prometheus.NewHistogram(prometheus.HistogramOpts{Name: name, Help: help, Buckets: buckets})
	}
	return &metrics{
		runs: prometheus.NewCounterVec(prometheus.CounterOpts{
			Name: "gamx_runs_total", Help: "Runs that have ended, by outcome (succeeded, failed, superseded) and its reason.",
		}, []string{"outcome", "reason"}),
		waiting: histogram("gamx_run_waiting_seconds", "Time from the creation of a run to the start of its first pod.", seconds),
		solving: histogram("gamx_run_solving_seconds", "Solving time of runs that succeeded.", seconds),
		gap: histogram("gamx_run_gap_ratio", "The status.gap of results, as a share.",
			[]float64{0, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5}),
		rejected: prometheus.NewCounter(prometheus.CounterOpts{
			Name: "gamx_reports_rejected_total", Help: "Reports of islands that failed their check.",
		}),
	}
}

func (m *metrics) register(registry prometheus.Registerer, cache client.Reader, t *turns) {
	largeWaiting := prometheus.NewGaugeFunc(prometheus.GaugeOpts{
		Name: "gamx_large_problems_waiting", Help: "Large problems that wait for their turn in the operator.",
	}, t.largeWaiting)
	registry.MustRegister(m.runs, m.waiting, m.solving, m.gap, m.rejected, largeWaiting, problemCollector{cache}, studyCollector{cache}, unreadableNamespaces)
}

// observe counts what a status that has just been written adds to the problem's stored one.
func (m *metrics) observe(stored, next *v1alpha1.SchedulingProblemStatus) {
	if active(stored) && (!sameRun(stored, next) || next.Run.State == v1alpha1.RunSuperseded) {
		m.runs.WithLabelValues("superseded", "Edited").Inc()
	}
	if stored.StartTime == nil && next.StartTime != nil && next.Run.WaitingSince != nil {
		m.waiting.Observe(max(0, next.StartTime.Sub(next.Run.WaitingSince.Time).Seconds()))
	}
	// The time is in whole seconds, so a result and the failure of a quick edit can share it.
	if next.Phase == v1alpha1.PhaseFailed && (stored.Phase != next.Phase || !next.CompletionTime.Equal(stored.CompletionTime)) {
		m.runs.WithLabelValues("failed", reasonOf(next)).Inc()
	}
	if solved(next) && active(stored) && sameRun(stored, next) {
		m.runs.WithLabelValues("succeeded", string(next.StopReason)).Inc()
		m.solving.Observe(next.SolvingSeconds)
		if percent, err := strconv.ParseFloat(strings.TrimSuffix(next.Gap, "%"), 64); err == nil {
			m.gap.Observe(percent / 100)
		}
	}
}
