package controllers

import (
	"fmt"
	"strings"
	"testing"

	"github.com/prometheus/client_golang/prometheus"
	"sigs.k8s.io/yaml"

	"github.com/gamx-dev/gamx/api/v1alpha1"
)

func TestPodsAreSizedByWhatTheyAreGiven(t *testing.T) {
	cases := []struct{ name, defaults, chosen, want string }{
		{"nothing", "", "", "1 threads, requests 1 and 71Mi, limits 0 and 0"},
		{"threads", "", "threads: 4", "4 threads, requests 4 and 74Mi, limits 0 and 0"},
		{"a fraction", "", "resources: {requests: {cpu: 200m}}", "1 threads, requests 200m and 71Mi, limits 0 and 0"},
		{"a request", "", "resources: {requests: {cpu: 2500m}}", "3 threads, requests 2500m and 73Mi, limits 0 and 0"},
		{"a limit above it", "", "resources: {requests: {cpu: 1}, limits: {cpu: 2}}", "2 threads, requests 1 and 72Mi, limits 2 and 0"},
		{"limits alone", "", "resources: {limits: {cpu: 2, memory: 32Mi}}", "2 threads, requests 2 and 32Mi, limits 2 and 32Mi"},
		{"threads and CPU", "", "{threads: 2, resources: {requests: {cpu: 8}}}", "2 threads, requests 8 and 72Mi, limits 0 and 0"},
		{"defaults", "resources: {limits: {cpu: 2, memory: 1Gi}}", "resources: {requests: {cpu: 4}}", "4 threads, requests 4 and 1Gi, limits 0 and 1Gi"},
	}
	for _, c := range cases {
		var defaults, chosen v1alpha1.SolverPod
		must(t, yaml.UnmarshalStrict([]byte(c.defaults), &defaults))
		must(t, yaml.UnmarshalStrict([]byte(c.chosen), &chosen))
		size, err := sizePod(withDefaults(&chosen, defaults), 1024, 0)
		must(t, err)
		requests, limits := size.resources.Requests, size.resources.Limits
		equal(t, c.name, fmt.Sprintf("%d threads, requests %s and %s, limits %s and %s",
			size.threads, requests.Cpu(), requests.Memory(), limits.Cpu(), limits.Memory()), c.want)
	}
}

func TestFaultyDefaultsAreFoundAtTheStart(t *testing.T) {
	for defaults, want := range map[string]string{
		"{threads: 4, resources: {limits: {cpu: 2}}, labels: {team: a}}": "<nil>",
		"resources: {requests: {cpu: 4}, limits: {cpu: 2}}":              "above the limit of 2",
		"resources: {limits: {memory: -1}}":                              "negative",
		"labels: {not a key: x}":                                         "labels",
		"annotations: {not a key: x}":                                    "annotations",
		"nodeSelector: {pool: not a value}":                              "nodeSelector",
		"priorityClassName: Gold":                                        "priorityClassName",
	} {
		var config Config
		must(t, yaml.UnmarshalStrict([]byte(defaults), &config.Defaults))
		if got := fmt.Sprint(config.CheckDefaults()); !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", defaults, got, want)
		}
	}
}

func TestAFleetAddsNoMetricSeries(t *testing.T) {
	m, registry := newMetrics(), prometheus.NewRegistry()
	registry.MustRegister(m.runs, m.waiting, m.solving, m.gap)
	finish := func(problems int) (series int, runs float64) {
		for i := range problems {
			seen := seenAt(10, podOf(0, 5, stillRunning))
			seen.problem.Name, seen.problem.Namespace = fmt.Sprint("p", i), fmt.Sprint("n", i)
			seen.reports.best = &verdict{stopReason: v1alpha1.StopOptimal}
			m.observe(&seen.problem.Status, new(decide(seen).status))
		}
		families, err := registry.Gather()
		must(t, err)
		for _, family := range families {
			series += len(family.Metric)
			runs += family.Metric[0].GetCounter().GetValue()
		}
		return series, runs
	}
	before, _ := finish(1)
	after, runs := finish(1000)
	equal(t, "series", after, before)
	equal(t, "runs", runs, 1001)
}

func TestTheIslandsShareOneBackoffLimit(t *testing.T) {
	p := seenAt(0).problem
	p.Spec.Islands, p.Spec.BackoffLimit = new(int32(2)), new(int32(5))
	job, err := newJob(p, &p.Status, Config{}, 1, nil)
	must(t, err)
	equal(t, "backoffLimit", *job.Spec.BackoffLimit, 10)
	equal(t, "backoffLimitPerIndex, which blocks the deletion of a namespace", job.Spec.BackoffLimitPerIndex, nil)
}
