package controllers

import (
	"fmt"
	"slices"
	"testing"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning/request"
)

// livePlans names the plans that the garbage collector would leave.
func (h *harness) livePlans() (names []string) {
	var plans v1alpha1.SchedulingPlanList
	var problems v1alpha1.SchedulingProblemList
	h.list(&plans)
	h.list(&problems)
	for _, plan := range plans.Items {
		if slices.ContainsFunc(problems.Items, func(p v1alpha1.SchedulingProblem) bool { return metav1.IsControlledBy(&plan, &p) }) {
			names = append(names, plan.Name)
		}
	}
	return names
}

// finishInTime ends a problem's search, and lets time pass until its plan has room.
func (s studyHarness) finishInTime(name string) {
	s.t.Helper()
	s.as(name, func() {
		s.settle()
		s.report(0, s.solve(), v1alpha1.StopTimeLimit)
		for tries := 0; s.status().Phase != v1alpha1.PhaseSucceeded; tries++ {
			if _, err := s.pass(); err != nil || tries > 8 {
				s.t.Fatalf("%s has no plan: %v, %s", name, err, readyOf(s.status()).Message)
			}
			s.wait(shortestRetry)
		}
	})
	s.settleStudy()
}

func TestAStudyGivesUpItsPlansBeforeAProblemDoes(t *testing.T) {
	for name, limit := range map[string]func(*harness){
		"a quota": func(h *harness) {
			h.refusePlansWhile("exceeded quota: four", func() bool { return len(h.livePlans()) >= 4 })
		},
		"the ceiling": func(h *harness) { h.r.config.Ceilings.PlanParts = 4 },
	} {
		t.Run(name, func(t *testing.T) {
			h := solvedBase(t, spec{})
			h.edit(func(p *spec) { p.TimeLimitSeconds = new(int32(7)) })
			h.finish()
			limit(h)
			s := h.applyStudy("what-if", studySpec{Parallelism: new(int32(1)), Seeds: []int64{1, 2, 3}})
			s.settleStudy()
			for range 3 {
				s.finishInTime(s.runs(false)[0].Name)
			}
			equal(t, "plans", len(h.livePlans()), 4)
			for _, run := range s.runs(true) {
				equal(t, "a run has a second copy of its schedule", run.Status.Schedule != nil || run.Status.ScheduleRef != nil, false)
			}
			h.edit(func(p *spec) { p.TimeLimitSeconds = new(int32(8)) })
			s.finishInTime(h.name)
			equal(t, "the problem's plans", fmt.Sprint(h.livePlans()[:3]), "[cell-1 cell-2 cell-3]")
			kept := 0
			for _, run := range s.expectStudy(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved).Variants[0].Runs {
				if equal(t, "a run has figures", run.BestMakespan != nil, true); run.Plan != "" {
					kept++
				}
			}
			equal(t, "the plans that the study names", kept, len(h.livePlans())-3)
		})
	}
}

func TestRunsShareTheCeilingsAndHaveNoPriorityOrDeadline(t *testing.T) {
	h := newHarness(t)
	h.r.config.Ceilings.Threads = 7
	h.apply(spec{Instance: smallShop(), StartDeadlineSeconds: new(int32(60)), Solver: &v1alpha1.SolverPod{Threads: new(int32(3)), PriorityClassName: "rush"}})
	s := h.applyStudy("what-if", studySpec{Start: request.Cold, Parallelism: new(int32(1000)), Seeds: []int64{1, 2, 3, 4}})
	s.settleStudy()
	runs := s.runs(true)
	equal(t, "runs at once", len(runs), 2)
	equal(t, "a run's class and deadline", fmt.Sprintf("%q %v", runs[0].Spec.Solver.PriorityClassName, runs[0].Spec.StartDeadlineSeconds), `"" <nil>`)
	for name, want := range map[string]bool{h.name: false, runs[0].Name: true} {
		h.as(name, func() { h.settle() })
		h.as(name, func() {
			snapshot, err := (&pass{reconciler: h.r, problem: h.problem()}).snapshotOf(t.Context(), h.status().Run)
			must(t, err)
			equal(t, name+" is of a study", snapshot.OfStudy, want)
		})
	}
	equal(t, "40 runs of a megabyte are admitted", Config{}.admitsRuns(&base{bytes: 1e6}, 40), false)
	equal(t, "the pause of the largest study", studyPause(&v1alpha1.SchedulingStudy{Status: v1alpha1.SchedulingStudyStatus{RunCount: v1alpha1.MaxStudyRuns}}), 5*time.Second)
}

func TestFewFailedRunsStayAndAnEditTakesUpMendedPods(t *testing.T) {
	h := newHarness(t)
	h.r.config.Ceilings.Threads = 2
	h.apply(spec{Instance: smallShop(), Suspend: new(true), Solver: &v1alpha1.SolverPod{Threads: new(int32(3))}})
	s := h.applyStudy("what-if", studySpec{Start: request.Cold, Seeds: []int64{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}})
	equal(t, "failed runs", s.complete().FailedRunCount, 11)
	equal(t, "runs and inputs that stay", [2]int{len(s.runs(true)), len(s.studyConfigMaps())}, [2]int{maxFailedRuns, maxFailedRuns})

	h.edit(func(p *spec) { p.Solver = nil })
	s.editStudy(func(study *v1alpha1.SchedulingStudy) { study.Spec.Seeds = []int64{1, 2} })
	equal(t, "failed runs after the edit", s.complete().FailedRunCount, 0)

	h.edit(func(p *spec) { p.BackoffLimit = new(int32(5)) })
	const queueName = "kueue.x-k8s.io/queue-name"
	for _, queue := range []string{"typo", "right"} {
		s.editStudy(func(study *v1alpha1.SchedulingStudy) {
			study.Spec.Seeds, study.Labels = []int64{1, 2, 3}, map[string]string{queueName: queue}
		})
		s.expectStudy(v1alpha1.PhaseRunning, v1alpha1.ReasonSolving, "2 of 3 runs")
		run := s.runs(false)[0]
		equal(t, "the open run's queue and backoffLimit", fmt.Sprint(run.Labels[queueName], *run.Spec.BackoffLimit), queue+"5")
	}
}

func TestAProblemWithoutItsConfigMapHoldsUpNoOther(t *testing.T) {
	h := solvedBase(t, spec{})
	h.as("lost", func() {
		h.apply(spec{InstanceFrom: &v1alpha1.InstanceSource{ConfigMapKeyRef: v1alpha1.ConfigMapKeyRef{Name: "gone", Key: "orders.csv"}}})
		h.settle()
	})
	for name, start := range map[string]string{"warm": request.Warm, "cold": request.Cold} {
		s := h.applyStudy(name, studySpec{Selector: &metav1.LabelSelector{}, Start: start})
		s.complete()
		s.expectStudy(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved, "1 run of 2 failed", "There is no ConfigMap gone")
	}
}
