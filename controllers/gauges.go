package controllers

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"k8s.io/apimachinery/pkg/api/meta"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
)

// maxNamedProblems bounds the series of one gauge in one namespace, so that no tenant can flood Prometheus.
const maxNamedProblems = 50

// labelNamespace is not "namespace", which Prometheus gives to the operator's own.
const labelNamespace = "problem_namespace"

func problemGauge(name, help string, labels ...string) *prometheus.Desc {
	return prometheus.NewDesc(name, help, append([]string{labelNamespace, "problem"}, labels...), nil)
}

var (
	problemsByPhase = prometheus.NewDesc("gamx_problems", "Problems by phase. Each replica reports all of them.", []string{"phase"}, nil)
	studiesByPhase  = prometheus.NewDesc("gamx_studies", "Studies by phase.", []string{"phase"}, nil)
	runsLeftGauge   = prometheus.NewDesc("gamx_study_runs_left", "Runs that have not ended, of the studies that are not suspended.", nil, nil)

	stalledGauge  = problemGauge("gamx_problem_stalled", "1 for a problem that has failed.", "reason")
	waitingGauge  = problemGauge("gamx_problem_waiting_since_timestamp_seconds", "When a pending problem began to wait.", "reason")
	dueGauge      = problemGauge("gamx_problem_due_timestamp_seconds", "When a running problem's time limit is spent.")
	planGauge     = problemGauge("gamx_problem_plan_timestamp_seconds", "When the plan of a problem with progress, progressKey or nowKey was made.")
	lateJobsGauge = problemGauge("gamx_problem_late_jobs", "The late jobs of a solved problem that has some.")

	unreadableGauge = prometheus.NewDesc("gamx_namespace_unreadable", "1 for a watched namespace that the operator may not read.", []string{labelNamespace}, nil)
)

// problemCollector reads the cached problems when it is scraped, so no series outlives its cause.
type problemCollector struct{ cache client.Reader }

func (problemCollector) Describe(descriptions chan<- *prometheus.Desc) {
	for _, description := range []*prometheus.Desc{problemsByPhase, stalledGauge, waitingGauge, dueGauge, planGauge, lateJobsGauge} {
		descriptions <- description
	}
}

func (c problemCollector) Collect(samples chan<- prometheus.Metric) {
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	var problems v1alpha1.SchedulingProblemList
	if err := c.cache.List(ctx, &problems, client.UnsafeDisableDeepCopy); err != nil {
		return // The cache is still filling, and no count is better than a wrong one.
	}
	counts := phaseCounts{}
	type family struct {
		gauge     *prometheus.Desc
		namespace string
	}
	named := map[family][]reading{}
	for i := range problems.Items {
		p := &problems.Items[i]
		counts[cmp.Or(p.Status.Phase, v1alpha1.PhasePending)]++
		if p.Status.Phase.Finished() && studyOf(p) != nil {
			continue // The late jobs or the failure of a variant are an answer, and no cause for an alert.
		}
		for _, r := range []*reading{readingOf(p), planReadingOf(p)} {
			if r != nil {
				named[family{r.gauge, p.Namespace}] = append(named[family{r.gauge, p.Namespace}], *r)
			}
		}
	}
	counts.send(problemsByPhase, samples)
	for f, readings := range named {
		slices.SortFunc(readings, moreUrgent)
		for _, r := range readings[:min(len(readings), maxNamedProblems)] {
			samples <- prometheus.MustNewConstMetric(f.gauge, prometheus.GaugeValue, r.value, append([]string{f.namespace}, r.labels...)...)
		}
	}
}

type phaseCounts map[v1alpha1.Phase]float64

func (c phaseCounts) send(gauge *prometheus.Desc, samples chan<- prometheus.Metric) {
	for _, phase := range []v1alpha1.Phase{v1alpha1.PhasePending, v1alpha1.PhaseRunning, v1alpha1.PhaseSuspended, v1alpha1.PhaseSucceeded, v1alpha1.PhaseFailed} {
		samples <- prometheus.MustNewConstMetric(gauge, prometheus.GaugeValue, c[phase], string(phase))
	}
}

// studyCollector has samples only on the leader, since a standby watches no studies.
type studyCollector struct{ cache client.Reader }

func (studyCollector) Describe(descriptions chan<- *prometheus.Desc) {
	descriptions <- studiesByPhase
	descriptions <- runsLeftGauge
}

func (c studyCollector) Collect(samples chan<- prometheus.Metric) {
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	var studies v1alpha1.SchedulingStudyList
	if err := c.cache.List(ctx, &studies, client.UnsafeDisableDeepCopy); err != nil {
		return
	}
	counts, left := phaseCounts{}, 0.0
	for _, study := range studies.Items {
		counts[cmp.Or(study.Status.Phase, v1alpha1.PhasePending)]++
		if study.Status.Phase != v1alpha1.PhaseSuspended {
			left += float64(study.Status.RunCount - study.Status.FinishedRunCount)
		}
	}
	counts.send(studiesByPhase, samples)
	samples <- prometheus.MustNewConstMetric(runsLeftGauge, prometheus.GaugeValue, left)
}

type reading struct {
	gauge  *prometheus.Desc
	value  float64
	labels []string
}

// moreUrgent puts the earliest moment first, or the most late jobs.
func moreUrgent(a, b reading) int {
	order := cmp.Compare(a.value, b.value)
	if a.gauge == lateJobsGauge {
		order = -order
	}
	return cmp.Or(order, slices.Compare(a.labels, b.labels))
}

// readingOf returns what an alert may want to know of a problem, or nil.
func readingOf(p *v1alpha1.SchedulingProblem) *reading {
	status := &p.Status
	switch status.Phase {
	case v1alpha1.PhaseFailed:
		return &reading{stalledGauge, 1, []string{p.Name, reasonOf(status)}}
	case v1alpha1.PhaseSucceeded:
		if status.LateJobCount > 0 {
			return &reading{lateJobsGauge, float64(status.LateJobCount), []string{p.Name}}
		}
	case v1alpha1.PhaseRunning:
		left := planning.TimeLimit(&p.Spec) - planning.Duration(status.SolvingSeconds)
		return &reading{dueGauge, float64(lastActivity(p).Add(left).Unix()), []string{p.Name}}
	case v1alpha1.PhaseSuspended:
	default:
		return &reading{waitingGauge, float64(lastActivity(p).Unix()), []string{p.Name, cmp.Or(reasonOf(status), "New")}}
	}
	return nil
}

// planReadingOf passes over a problem that is told no present time, whose plan does not age.
func planReadingOf(p *v1alpha1.SchedulingProblem) *reading {
	if made := p.Status.Plan.Time; made != nil && followsFloor(p) {
		return &reading{planGauge, float64(made.Unix()), []string{p.Name}}
	}
	return nil
}

func followsFloor(p *v1alpha1.SchedulingProblem) bool {
	from := p.Spec.InstanceFrom
	return hasNote(p, noteFollowsFloor) || p.Spec.Progress != nil || from != nil && from.NowKey+from.ProgressKey != ""
}

// lastActivity returns when an unfinished problem was taken up, or was last known to be solved on.
func lastActivity(p *v1alpha1.SchedulingProblem) time.Time {
	last := p.CreationTimestamp.Time
	if work := meta.FindStatusCondition(p.Status.Conditions, v1alpha1.ConditionReconciling); work != nil {
		last = work.LastTransitionTime.Time
	}
	if start := p.Status.StartTime; start != nil {
		last = later(last, start.Time)
	}
	return later(last, countedUntil(p.Status.Run))
}

// unreadableNamespaces holds, by lister, the namespace that it is locked out of. It is the process's,
// as the registry is: the cache is made before the controller.
var unreadableNamespaces = &lockouts{}

type lockouts struct{ sync.Map }

func (*lockouts) Describe(descriptions chan<- *prometheus.Desc) { descriptions <- unreadableGauge }

func (l *lockouts) Collect(samples chan<- prometheus.Metric) {
	seen := map[any]bool{}
	for _, namespace := range l.Range {
		if !seen[namespace] {
			samples <- prometheus.MustNewConstMetric(unreadableGauge, prometheus.GaugeValue, 1, namespace.(string))
		}
		seen[namespace] = true
	}
}
