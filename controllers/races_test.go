package controllers

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
)

// Each write of a life with an edit fails in turn, once before it is made and once after.
func TestAFailureAtAnyWriteIsMadeGood(t *testing.T) {
	const writes = 21
	for failing := range writes + 1 {
		for _, made := range []bool{false, true} {
			t.Run(fmt.Sprintf("write %d, made %t", failing, made), func(t *testing.T) {
				h := newHarness(t)
				h.sabotage = func(_ string, do func() error) error {
					if len(h.writes) != failing {
						return do()
					}
					if made {
						must(t, do())
					}
					h.restartOperator()
					return errSabotage
				}
				h.running(spec{})
				h.edit(func(s *spec) { s.TimeLimitSeconds = new(int32(5)) })
				equal(t, "the run", h.finish().Run.Number, 2)
				h.expectChildren(0, 1, 0)
				h.expectPlans("cell-1 SpecChanged")
				if failing == 0 && len(h.writes) > writes {
					t.Errorf("a life has %d writes, and only %d are covered", len(h.writes), writes)
				}
			})
		}
	}
}

func (h *harness) lagBehind(kinds ...string) {
	h.lagging = map[string]bool{}
	for _, kind := range kinds {
		h.lagging[kind] = true
	}
}

func (h *harness) passes(count int) {
	h.t.Helper()
	for range count {
		_, err := h.pass()
		must(h.t, err)
	}
}

func TestALaggingCacheMakesNoSecondJob(t *testing.T) {
	for _, kinds := range [][]string{{"Job", "Island", "ConfigMap"}, {"SchedulingProblem"}, {"SchedulingProblem", "Job", "Island", "ConfigMap"}} {
		t.Run(strings.Join(kinds, " "), func(t *testing.T) {
			h := newHarness(t)
			h.apply(spec{})
			h.lagBehind(kinds...)
			h.passes(1)
			job := h.job()
			h.passes(3)
			equal(t, "the Job", h.job().UID, job.UID)
			equal(t, "the run", h.status().Run.Number, 1)
			h.expectChildren(1, 1, 1)
		})
	}
}

func TestALaggingCacheDoesNotRerunAFinishedProblem(t *testing.T) {
	h := newHarness(t)
	_, best := h.running(spec{})
	h.report(0, best, v1alpha1.StopTimeLimit)
	h.lagBehind("SchedulingProblem")
	h.passes(1)
	h.deleteAll(&v1alpha1.Island{})
	h.passes(3)
	h.lagBehind()
	h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved)
	equal(t, "Jobs created", h.count("create Job"), 1)
}

func TestALaggingCacheDoesNotHideTheLastReport(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{})
	h.settle()
	solutions, pod := h.ranked(2), h.startPod(0)
	h.report(0, solutions[0], "")
	h.settle()
	h.lagBehind("Island")
	h.wait(time.Minute)
	h.report(0, solutions[1], v1alpha1.StopTimeLimit)
	h.endPod(pod, 0, "Completed")
	equal(t, "bestMakespan", *h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved).BestMakespan, solutions[1].Makespan)
}

func TestALateReportOfTheOldRunChangesNothing(t *testing.T) {
	h := newHarness(t)
	_, best := h.running(spec{})
	old := h.status().Run.Name
	h.edit(func(s *spec) { s.TimeLimitSeconds = new(int32(5)) })
	h.sabotage = func(write string, do func() error) error {
		if write == "delete Island" {
			return errSabotage
		}
		return do()
	}
	if _, err := h.pass(); !errors.Is(err, errSabotage) {
		t.Fatalf("the pass gave %v, want the failed deletion", err)
	}
	h.post(old, 0, reportOf(best, v1alpha1.StopTimeLimit))
	h.sabotage = nil
	if status := h.expect(v1alpha1.PhasePending, v1alpha1.ReasonStarting); status.BestMakespan != nil {
		t.Errorf("the new run shows the makespan %s", status.BestMakespan)
	}
}

func TestARecreatedProblemIsNotBlockedByLeftovers(t *testing.T) {
	h := newHarness(t)
	h.running(spec{})
	must(t, h.Client.Delete(t.Context(), h.problem()))
	h.apply(spec{})
	if status := h.expect(v1alpha1.PhasePending, v1alpha1.ReasonStarting); status.BestMakespan != nil {
		t.Errorf("the new problem shows the makespan %s", status.BestMakespan)
	}
	h.expectChildren(2, 2, 2) // There is no garbage collector here.
}

func TestAForeignJobIsNeitherAdoptedNorDeleted(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{})
	h.settle()
	foreign := h.job()
	foreign.OwnerReferences = nil
	must(t, h.Client.Update(t.Context(), foreign))
	h.expectRefusal(v1alpha1.ReasonCreateRefused)
	equal(t, "the foreign Job's version", h.job().ResourceVersion, foreign.ResourceVersion)

	h.deleteAll(&batchv1.Job{})
	h.expect(v1alpha1.PhasePending, v1alpha1.ReasonStarting)
}

func TestNothingIsRecreatedDuringAForegroundDeletion(t *testing.T) {
	h := newHarness(t)
	h.running(spec{})
	equal(t, "finalizers", len(h.problem().Finalizers), 0)
	must(t, h.Client.Delete(t.Context(), h.problem(), client.PropagationPolicy(metav1.DeletePropagationForeground)))
	h.deleteAll(&batchv1.Job{}, &v1alpha1.Island{}, &corev1.ConfigMap{})
	h.lagBehind("SchedulingProblem")
	h.passes(1)
	h.lagBehind()
	h.passes(1)
	h.expectChildren(0, 0, 0)
	for key := range h.r.memos.Range {
		t.Errorf("the memo of %v is kept", key)
	}
}
