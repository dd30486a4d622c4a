package controllers

import (
	"testing"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/gamx-dev/gamx/api/v1alpha1"
)

// measured returns each counter's value and each histogram's sum, by name and label values.
func (h *harness) measured() map[string]float64 {
	m, registry := h.r.metrics, prometheus.NewRegistry()
	registry.MustRegister(m.runs, m.waiting, m.solving, m.gap)
	families, err := registry.Gather()
	must(h.t, err)
	values := map[string]float64{}
	for _, family := range families {
		for _, series := range family.Metric {
			name := family.GetName()
			for _, label := range series.Label {
				name += " " + label.GetValue()
			}
			values[name] = series.GetCounter().GetValue() + series.GetHistogram().GetSampleSum()
		}
	}
	return values
}

func TestTheMetricsTellOutcomesWaitingSolvingAndGap(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{})
	h.settle()
	h.edit(rushOrder)
	h.settle()
	h.wait(40 * time.Second)
	h.startPod(0)
	h.settle()
	h.wait(25 * time.Second)
	status := h.finish()
	h.edit(func(s *spec) { s.Instance.Jobs[0].Name = s.Instance.Jobs[1].Name })
	h.expect(v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidSpec)

	got, best := h.measured(), float64(*status.BestMakespan)
	for series, want := range map[string]float64{
		"gamx_runs_total superseded Edited":   1,
		"gamx_runs_total succeeded TimeLimit": 1,
		"gamx_runs_total failed InvalidSpec":  1,
		"gamx_run_waiting_seconds":            40,
		"gamx_run_solving_seconds":            25,
		"gamx_run_gap_ratio":                  (best - *status.LowerBound) / best,
	} {
		equal(t, series, got[series], want)
	}
}
