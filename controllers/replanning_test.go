package controllers

import (
	"fmt"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/solver/shop"
)

func rushOrder(s *spec) {
	rush := *s.Instance.Jobs[0].DeepCopy()
	rush.Name, rush.Due = fmt.Sprint("rush-", len(s.Instance.Jobs)), new(shop.Time(1))
	s.Instance.Jobs = append(s.Instance.Jobs, rush)
}

func (h *harness) expectPrevious(want *shop.Schedule) {
	h.t.Helper()
	h.settle()
	if diff := cmp.Diff(want, h.snapshot().Spec.InitialSchedule); diff != "" {
		h.t.Errorf("the run starts from another schedule (-want +got):\n%s", diff)
	}
}

func TestThePublishedScheduleOutlivesAllThatBefallsLaterRuns(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{})
	first := h.finish()
	until := shop.FromMillis(first.BestMakespan.Millis() / 2)

	t.Log("An interrupted run, which has found a schedule of its own.")
	h.edit(func(s *spec) { rushOrder(s); s.FrozenUntil = new(shop.Time(1)) })
	h.expectPrevious(first.Schedule)
	h.startPod(0)
	h.report(0, h.solve(), "")
	h.settle()

	t.Log("A second edit, whose run fails.")
	h.edit(func(s *spec) { rushOrder(s); s.FrozenUntil = &until })
	h.expectPrevious(first.Schedule)
	h.failJob()
	h.expect(v1alpha1.PhaseFailed, v1alpha1.ReasonBackoffLimitExceeded)

	t.Log("A contradiction.")
	begun := slices.MinFunc(first.Schedule.Operations, func(a, b shop.ScheduledOperation) int { return int(a.Start.Millis() - b.Start.Millis()) })
	instance := h.problem().Spec.Instance
	h.edit(func(s *spec) {
		s.Instance.Jobs = slices.DeleteFunc(s.Instance.Jobs, func(job shop.Job) bool { return job.Name == begun.Job })
	})
	status := h.expect(v1alpha1.PhaseFailed, v1alpha1.ReasonFrozenConflict, begun.Job)
	if diff := cmp.Diff(first.Schedule, status.Schedule); diff != "" {
		t.Errorf("the published schedule changed (-want +got):\n%s", diff)
	}
	equal(t, "scheduleGeneration", status.ScheduleGeneration, 1)

	t.Log("The way out, after a restart.")
	h.restartOperator()
	h.edit(func(s *spec) { s.Instance = instance })
	status = h.finish()
	must(t, shop.CheckFrozen(instance, first.Schedule, until, status.Schedule))
	equal(t, "movedEntries", int(*status.MovedEntries), shop.Moved(first.Schedule, status.Schedule))
	equal(t, "late jobs", status.LateJobCount, 2)
	equal(t, "totalTardiness", shop.Time(*status.TotalTardiness).Millis(), status.LateJobs[0].Tardiness.Millis()+status.LateJobs[1].Tardiness.Millis())
}

func TestTheBestOfAnUnfinishedRunOutlivesEditsGoodAndBad(t *testing.T) {
	h := newHarness(t)
	_, best := h.running(spec{})
	reached, err := decode(h.snapshot(), best.Solution)
	must(t, err)

	h.edit(func(s *spec) { s.Instance.Jobs[0].Name = s.Instance.Jobs[1].Name })
	h.expect(v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidSpec)
	h.expectChildren(0, 0, 1)
	h.restartOperator()
	h.edit(func(s *spec) { s.Instance = plant() })
	h.expectPrevious(reached.Schedule)
	h.edit(rushOrder)
	h.expectPrevious(reached.Schedule)
}

func TestMoreTimeForAFrozenRunKeepsWhatItHadReached(t *testing.T) {
	h := newHarness(t)
	previous := shopgen.Schedule(1, plant())
	_, best := h.running(spec{InitialSchedule: previous, FrozenUntil: new(shop.Time(20))})
	h.edit(func(s *spec) { s.TimeLimitSeconds = new(int32(600)) })
	h.expectPrevious(previous)
	equal(t, "the head start", string(h.snapshot().Head), string(best.Solution))

	h.edit(rushOrder)
	h.settle()
	equal(t, "the head start for another instance", len(h.snapshot().Head), 0)
}

func TestABadEditRightAfterSuccessDoesNotBringAnOlderScheduleBack(t *testing.T) {
	h := newHarness(t)
	_, best := h.running(spec{})
	h.report(0, best, v1alpha1.StopTimeLimit)
	h.passes(1)
	h.expectChildren(0, 1, 1)
	h.edit(func(s *spec) { s.FrozenUntil = new(shop.Time(0.0001)) })
	published := h.expect(v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidSpec, "spec.frozenUntil").Schedule
	h.expectChildren(0, 0, 0)
	h.edit(func(s *spec) { s.FrozenUntil = nil })
	h.expectPrevious(published)
}

func TestAnEditThatIsTakenBackDoesNotCostThePublishedSchedule(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{})
	published := h.finish().Schedule
	h.edit(func(s *spec) { s.Instance.Jobs = s.Instance.Jobs[1:] })
	h.settle()
	h.report(0, h.solve(), "")
	equal(t, "the second run has a best", h.expect(v1alpha1.PhasePending, v1alpha1.ReasonStarting).BestMakespan != nil, true)
	h.edit(func(s *spec) { s.Instance = plant() })
	h.expectPrevious(published)
}

func TestARunStartsFromTheBetterOfTwoSchedules(t *testing.T) {
	s := &spec{Objective: shop.Makespan, Instance: &shop.Instance{
		Machines: []shop.Machine{{Name: "saw"}},
		Jobs:     []shop.Job{{Name: "gear", Release: 5, Operations: []shop.Operation{{Machine: "saw", Duration: new(shop.Time(1))}}}},
	}}
	from := func(start shop.Time) *shop.Schedule {
		return &shop.Schedule{Operations: []shop.ScheduledOperation{{Job: "gear", Step: 1, Machine: "saw", Start: start, End: start + 1}}}
	}
	for _, c := range []struct{ unfinished, published, want shop.Time }{{6, 7, 6}, {7, 6, 6}, {0, 7, 7}, {7, 0, 7}, {1, 0, 1}} {
		equal(t, fmt.Sprint(c), betterStart(s, from(c.unfinished), from(c.published)).Operations[0].Start, c.want)
	}
}

func TestAnInitialScheduleServesOnceAndAgainAfterEachEdit(t *testing.T) {
	h := newHarness(t)
	leftover := shopgen.Schedule(1, plant())
	h.apply(spec{InitialSchedule: leftover})
	h.expectPrevious(leftover)
	published := h.finish().Schedule

	h.edit(func(s *spec) { s.FrozenUntil = new(shop.Time(20)) })
	h.expectPrevious(published)
	must(t, shop.CheckFrozen(plant(), published, 20, h.finish().Schedule))

	corrected := shopgen.Schedule(2, plant())
	h.edit(func(s *spec) { s.InitialSchedule = corrected })
	h.expectPrevious(corrected)
}

func TestDueDatesChooseTheObjectiveOnACluster(t *testing.T) {
	h := newHarness(t)
	h.apply(h.fromFile("job,machine,duration,due\nbig,saw,100,300\nrush,saw,10,10\nbig,mill,100,\n"))
	h.settle()
	equal(t, "what the pods minimise", h.snapshot().Spec.Objective, shop.TotalTardiness)
	equal(t, "the status's objective", h.finish().Objective, shop.TotalTardiness)
}

func TestAClusterRefusesWhatTheCommandRefuses(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{FrozenUntil: new(shop.Time(20))})
	h.expect(v1alpha1.PhaseFailed, v1alpha1.ReasonFrozenConflict, "no previous schedule", "spec.initialSchedule")

	h.edit(func(s *spec) { s.FrozenUntil, s.Instance = nil, datedPlant() })
	published := h.finish().Schedule
	h.edit(func(s *spec) { s.Progress = &shop.Progress{NowAt: "2027-03-23T06:00"} })
	h.expect(v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidSpec, "spec.progress.jobs", "planned again")
	h.edit(func(s *spec) {
		s.Progress = &shop.Progress{Jobs: []shop.JobProgress{{Name: s.Instance.Jobs[0].Name, Done: 1}}}
	})
	h.expect(v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidSpec, "spec.progress.nowAt")
	h.edit(func(s *spec) { s.Progress = &shop.Progress{NowAt: "2027-03-23T06:00", Jobs: []shop.JobProgress{}} })
	h.expectPrevious(published)

	h.edit(func(s *spec) {
		s.Instance.Machines[0].Setups, s.Instance.Jobs[0].Family = []shop.Setup{{From: "white", To: "black", Duration: 5}}, "White"
	})
	h.expect(v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidSpec, "jobs[0].family", `"white"`)
}

// The schema admits it, so that no stored problem is refused when it is written or restored.
func TestAFrozenUntilAboveItsLimitIsAnInvalidSpecAndCanBeMended(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{FrozenUntil: new(shop.Time(1.7e9))})
	h.expect(v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidSpec, "spec.frozenUntil: 1700000000 is not between 0 and 1000000000")
	h.edit(func(s *spec) { s.FrozenUntil, s.InitialSchedule = new(shop.Time(shop.MaxInputTime)), &shop.Schedule{} })
	h.finish()
}
