package controllers

import (
	"fmt"
	"maps"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/prometheus/client_golang/prometheus"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/solver/shop"
)

// gather returns each series' value, or a histogram's sum, by name and label values.
func gather(t *testing.T, collectors ...prometheus.Collector) map[string]float64 {
	registry := prometheus.NewPedanticRegistry()
	registry.MustRegister(collectors...)
	families, err := registry.Gather()
	must(t, err)
	values := map[string]float64{}
	for _, family := range families {
		for _, series := range family.Metric {
			words := []string{family.GetName()}
			for _, label := range series.Label {
				words = append(words, label.GetValue())
			}
			values[strings.Join(words, " ")] = series.GetCounter().GetValue() + series.GetGauge().GetValue() + series.GetHistogram().GetSampleSum()
		}
	}
	return values
}

func TestTheMetricsTellOutcomesWaitingSolvingAndGap(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{Objective: shop.Makespan})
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

	m := h.r.metrics
	got := gather(t, m.runs, m.waiting, m.solving, m.gap)
	equal(t, "the gap", fmt.Sprintf("%.4g%%", 100*got["gamx_run_gap_ratio"]), status.Gap)
	for series, want := range map[string]float64{
		"gamx_runs_total superseded Edited":   1,
		"gamx_runs_total succeeded TimeLimit": 1,
		"gamx_runs_total failed InvalidSpec":  1,
		"gamx_run_waiting_seconds":            40,
		"gamx_run_solving_seconds":            25,
	} {
		equal(t, series, got[series], want)
	}
}

// named returns the series that name a problem, without their namespace.
func (h *harness) named() map[string]float64 {
	series := map[string]float64{}
	for name, value := range gather(h.t, problemCollector{client.NewNamespacedClient(h.Client, h.Namespace)}) {
		series[strings.Replace(name, " "+h.Namespace, "", 1)] = value
	}
	maps.DeleteFunc(series, func(name string, _ float64) bool { return strings.HasPrefix(name, "gamx_problems ") })
	return series
}

func TestAGaugeNamesAProblemForAsLongAsItWaitsRunsIsLateOrStalled(t *testing.T) {
	h := newHarness(t)
	expect := func(want map[string]float64) {
		t.Helper()
		h.settle()
		if diff := cmp.Diff(want, h.named()); diff != "" {
			t.Errorf("the series (-want +got):\n%s", diff)
		}
	}
	began := float64(h.clock.Now().Unix())
	h.apply(spec{})
	h.edit(rushOrder)
	expect(map[string]float64{"gamx_problem_waiting_since_timestamp_seconds cell Starting": began})
	h.wait(time.Hour)
	h.startPod(0)
	expect(map[string]float64{"gamx_problem_due_timestamp_seconds cell": began + 3600 + 60})
	h.finish()
	expect(map[string]float64{"gamx_problem_late_jobs cell": 1})
	h.edit(func(s *spec) { s.Instance.Jobs[0].Name = s.Instance.Jobs[1].Name })
	expect(map[string]float64{"gamx_problem_stalled cell InvalidSpec": 1})
	h.edit(func(s *spec) { s.Instance = plant() })
	h.finish()
	expect(map[string]float64{})

	h.edit(func(s *spec) { s.Instance = datedPlant() })
	h.finish()
	expect(map[string]float64{})
	h.edit(func(s *spec) { s.Progress = &shop.Progress{Now: 1, Jobs: []shop.JobProgress{}} })
	h.finish()
	cached, _ := slim(h.problem())
	equal(t, "a cached problem has a plan that ages", planReadingOf(cached.(*v1alpha1.SchedulingProblem)) != nil, true)
	h.wait(time.Hour)
	expect(map[string]float64{"gamx_problem_plan_timestamp_seconds cell": began + 3600})
	must(t, h.Client.Delete(t.Context(), h.problem()))

	for i := range maxNamedProblems + 5 {
		h.name = fmt.Sprint("new-", i)
		h.apply(spec{Instance: wordy(1)})
	}
	equal(t, "the series of a crowded namespace", len(h.named()), maxNamedProblems)
}
