package controllers

import (
	"slices"
	"testing"
	"time"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	kstatus "sigs.k8s.io/cli-utils/pkg/kstatus/status"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/run/island"
	"github.com/gamx-dev/gamx/solver/shop"
)

type spec = v1alpha1.SchedulingProblemSpec

func TestARunGoesFromApplyToACheckedSchedule(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{Islands: new(int32(2))})
	h.expectHealth(kstatus.InProgressStatus)
	h.expect(v1alpha1.PhasePending, v1alpha1.ReasonStarting)
	h.expectChildren(1, 2, 1)

	h.wait(time.Hour)
	solutions := h.ranked(2)
	h.startPod(0)
	h.startPod(1)
	h.report(0, solutions[0], "")
	status := h.expect(v1alpha1.PhaseRunning, v1alpha1.ReasonSolving)
	equal(t, "the makespan during the run", *status.BestMakespan, solutions[0].Makespan)

	// The pods run on, as they do with a sidecar.
	h.wait(time.Minute)
	h.report(0, solutions[0], v1alpha1.StopTimeLimit)
	h.report(1, solutions[1], v1alpha1.StopTimeLimit)
	status = h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved)
	score, err := shop.Check(plant(), status.Schedule)
	must(t, err)
	equal(t, "the schedule's makespan", score.Makespan, solutions[1].Makespan)
	equal(t, "bestMakespan", *status.BestMakespan, score.Makespan)
	equal(t, "stopReason", status.StopReason, v1alpha1.StopTimeLimit)
	equal(t, "solvingSeconds", status.SolvingSeconds, 60)
	equal(t, "the length of the history", len(status.History), 2)
	equal(t, "the time from start to completion", status.CompletionTime.Sub(status.StartTime.Time), time.Minute)
	equal(t, "events of success", h.drainEvents(v1alpha1.ReasonSolved), 1)
	h.expectChildren(0, 2, 0)
}

func TestOneIslandThatMeetsTheTargetEndsTheRunForAll(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{Islands: new(int32(3)), TargetMakespan: new(shop.Time(1e9))})
	h.settle()
	h.startPod(0)
	h.report(1, h.solve(), "")
	equal(t, "stopReason", h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved).StopReason, v1alpha1.StopTarget)
	h.expectChildren(0, 3, 0)
}

func TestAnInvalidInstanceFailsWithItsCauseAndStartsNothing(t *testing.T) {
	h := newHarness(t)
	instance := plant()
	instance.Jobs[3].Operations[1] = shop.Operation{Machine: "mil", Duration: new(shop.Time(1))}
	h.apply(spec{Instance: instance})
	h.expect(v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidSpec, "spec.instance.jobs[3].operations[1].machine")
	h.expectChildren(0, 0, 0)

	h.edit(func(s *spec) { s.Instance = plant() })
	h.finish()
}

func TestASuspendedRunResumesWithItsBestAndTheTimeLeft(t *testing.T) {
	h := newHarness(t)
	pod, best := h.running(spec{})
	run := h.status().Run.Name
	h.wait(20 * time.Second)
	h.edit(func(s *spec) { s.Suspend = new(true) })
	h.expect(v1alpha1.PhaseSuspended, v1alpha1.ReasonSuspended)
	h.expectChildren(0, 1, 1)
	h.endPod(pod, island.ExitInterrupted, "Error")

	h.wait(24 * time.Hour)
	h.restartOperator()
	h.edit(func(s *spec) { s.Suspend = new(false) })
	status := h.expect(v1alpha1.PhasePending, v1alpha1.ReasonStarting)
	equal(t, "the run", status.Run.Name, run)
	equal(t, "bestMakespan", *status.BestMakespan, best.Makespan)
	if args := h.job().Spec.Template.Spec.Containers[0].Args; !slices.Contains(args, "--used=20s") {
		t.Errorf("the pods get %v, want --used=20s", args)
	}
}

func TestOnlyATTLDeletesAProblem(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{})
	h.finish()
	h.wait(1000 * time.Hour)
	equal(t, "the alarm without a TTL", h.settle(), 0)

	h.edit(func(s *spec) { s.TTLSecondsAfterFinished = new(int32(1001 * 3600)) })
	h.restartOperator()
	equal(t, "the alarm", h.settle(), time.Hour)
	h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved)
	h.wait(time.Hour)
	h.settle()
	if err := h.Client.Get(t.Context(), h.key(h.name), &v1alpha1.SchedulingProblem{}); !apierrors.IsNotFound(err) {
		t.Errorf("getting the problem after its TTL: %v, want NotFound", err)
	}
}

func TestAFailedReplanNeverExpiresThePlanThatTheFloorFollows(t *testing.T) {
	for reason, fail := range map[string]func(*harness){
		v1alpha1.ReasonInvalidSpec: func(h *harness) { h.setFile(routing + "gear,saw,soon\n") },
		v1alpha1.ReasonBackoffLimitExceeded: func(h *harness) {
			h.setFile(routing + "gear,saw,1\n")
			h.settle()
			h.failJob()
		},
		v1alpha1.ReasonStartDeadlineExceeded: func(h *harness) {
			h.edit(func(s *spec) { s.InstanceFrom.ConfigMapKeyRef.Name, s.StartDeadlineSeconds = "missing", new(int32(1)) })
			h.settle()
			h.wait(time.Second)
		},
	} {
		t.Run(reason, func(t *testing.T) {
			h := newHarness(t)
			s := h.fromFile(routing)
			s.TTLSecondsAfterFinished = new(int32(60))
			h.apply(s)
			h.finish()
			fail(h)
			h.expect(v1alpha1.PhaseFailed, reason)
			h.wait(time.Hour)
			equal(t, "the alarm", h.settle(), 0)
			equal(t, "the operations of the plan", len(h.status().Schedule.Operations), 2)
		})
	}
}

func TestAFailedProblemWithoutAPlanExpires(t *testing.T) {
	h := newHarness(t)
	s := h.fromFile(routing + "gear,saw,soon\n")
	s.TTLSecondsAfterFinished = new(int32(60))
	h.apply(s)
	h.expect(v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidSpec, "file", "soon")
	h.wait(time.Minute)
	h.settle()
	equal(t, "deletions", h.count("delete SchedulingProblem"), 1)
}

func TestStatusWritesAreFewWhateverTheTimeLimit(t *testing.T) {
	for _, limit := range []time.Duration{5 * time.Second, 10 * time.Hour} {
		t.Run(limit.String(), func(t *testing.T) {
			h := newHarness(t)
			h.apply(spec{TimeLimitSeconds: new(int32(limit.Seconds()))})
			h.settle()
			h.startPod(0)
			h.settle()
			solutions := h.ranked(20)
			for _, better := range solutions {
				h.report(0, better, "")
				h.settle()
				h.wait(limit / 20)
			}
			if shown := len(h.status().History); shown < 3 {
				t.Errorf("only %d improvements were shown during the run", shown)
			}
			h.report(0, solutions[19], v1alpha1.StopTimeLimit)
			h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved)
			if writes := h.count("status"); writes > 9 {
				t.Errorf("%d writes to the status, want at most 9", writes)
			}
		})
	}
}
