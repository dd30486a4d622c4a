package controllers

import (
	"testing"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

func datedPlant() *shop.Instance {
	instance := plant()
	instance.Clock = &shop.Clock{Start: "2027-03-22T06:00", TimeZone: "Europe/Warsaw"}
	return instance
}

func TestAReplanStartsFromWhatTheFloorFollowsAndPublishesItsCost(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{Instance: datedPlant(), Objective: shop.Makespan})
	first := h.finish()
	equal(t, "the cost without costs", first.Cost, nil)
	h.edit(rushOrder)
	h.settle()
	h.startPod(0)
	h.report(0, h.solve(), "")
	h.settle()

	h.edit(func(s *spec) {
		s.Costs, s.Progress = &shop.Costs{Change: 20, LateJob: 7}, &shop.Progress{NowAt: "2027-03-22T06:30", Jobs: []shop.JobProgress{}}
	})
	h.expectPrevious(first.Schedule)
	input := h.snapshot().Spec
	status := h.finish()
	outcome, err := planning.Options(&input).Floor().Outcome(input.Instance, status.Schedule)
	must(t, err)
	equal(t, "cost", *status.Cost, outcome.Cost)
	equal(t, "the island's cost", *status.Islands[0].Cost, outcome.Cost)
	equal(t, "changedOperations", int(*status.ChangedOperations), outcome.Changed)
	equal(t, "the cost, by hand", shop.Time(*status.Cost).Millis(), (*status.BestMakespan + shop.Time(20*outcome.Changed+7)).Millis())
	if status.EndAt == "" || *status.LowerBound <= 30 || *status.LowerBound > *status.Cost {
		t.Errorf("endAt is %q, and the bound %v", status.EndAt, *status.LowerBound)
	}
}

func TestTheCheapestReportWinsAndAFalseCostIsRejected(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{Islands: new(int32(2)), Costs: &shop.Costs{EmptyRun: 1000}})
	h.settle()
	var short, cheap solver.Progress
	for _, a := range h.ranked(8) {
		if cheap.Solution == nil || a.Cost < cheap.Cost {
			cheap = a
		}
		short = a
	}
	if short.Cost == cheap.Cost {
		t.Fatal("the shortest schedule is the cheapest too")
	}
	h.startPod(0)
	lie := short
	lie.Cost = short.Value(shop.Makespan) / 2
	h.report(0, lie, "")
	equal(t, "the cost after a lie", h.expect(v1alpha1.PhaseRunning, v1alpha1.ReasonSolving).Cost, nil)
	h.report(0, short, v1alpha1.StopTimeLimit)
	h.report(1, cheap, v1alpha1.StopTimeLimit)
	equal(t, "the cost", *h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved).Cost, cheap.Cost)
}

func TestAPinBeforeNowIsWarnedOf(t *testing.T) {
	h := newHarness(t)
	job := plant().Jobs[0].Name
	h.apply(spec{Progress: &shop.Progress{Now: 100}, Pinned: []shop.Pin{{Job: job, Step: 1, Start: new(shop.Time(50))}}})
	h.expectWarning(v1alpha1.ReasonPinIgnored, job)
	h.finish()
}

func TestAPinThatCannotBeKeptFailsTheProblem(t *testing.T) {
	h := newHarness(t)
	job := plant().Jobs[0].Name
	h.apply(spec{Pinned: []shop.Pin{{Job: job, Step: 3, Start: new(shop.Time(0))}}})
	h.expect(v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidSpec, "spec.pinned[0]", job)
}

func TestThePreviousScheduleKeepsItsDatesWhenTheClockIsEdited(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{Instance: datedPlant()})
	first := h.finish().Schedule
	h.drainWarnings()

	t.Log("The same moment in another zone is the same clock.")
	h.edit(func(s *spec) { s.Instance.Clock = &shop.Clock{Start: "2027-03-22T05:00"} })
	h.expectPrevious(first)
	h.expectNoWarning()

	h.edit(func(s *spec) { s.Instance.Clock = &shop.Clock{Start: "2027-03-22T04:00", Unit: shop.Second} })
	inSeconds, later := first.DeepCopy(), func(t shop.Time) shop.Time { return shop.FromMillis((t.Millis() + 60_000) * 60) }
	for i, o := range first.Operations {
		inSeconds.Operations[i].Start, inSeconds.Operations[i].End = later(o.Start), later(o.End)
	}
	for i, trip := range first.Trips {
		inSeconds.Trips[i].Start, inSeconds.Trips[i].End = later(trip.Start), later(trip.End)
	}
	h.expectPrevious(inSeconds)
	h.expectWarning(v1alpha1.ReasonClockChanged, "2027-03-22T06:00")

	t.Log("A later start cuts off the past, which can guide a search but not be frozen.")
	h.edit(func(s *spec) {
		s.Instance.Clock, s.FrozenUntilAt = &shop.Clock{Start: "2027-03-22T07:00"}, "2027-03-22T08:00"
	})
	h.expect(v1alpha1.PhaseFailed, v1alpha1.ReasonFrozenConflict, "clock.start", "spec.progress")
	h.edit(func(s *spec) { s.FrozenUntilAt, s.Costs = "", &shop.Costs{Change: 1} })
	equal(t, "scheduleClock", h.finish().ScheduleClock.Start, "2027-03-22T07:00")
}

func TestFrozenUntilMayBeADate(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{Instance: datedPlant()})
	first := h.finish().Schedule
	h.edit(func(s *spec) { rushOrder(s); s.FrozenUntilAt = "2027-03-22T08:00" })
	must(t, shop.CheckFrozen(h.problem().Spec.Instance, first, 120, h.finish().Schedule))
}

func TestEachKeyThatIsReadStartsARunAndNoOtherDoes(t *testing.T) {
	h := newHarness(t)
	s := h.fromFile("job,machine,duration (min),status\ngear,saw,40,done\ngear,mill,30,\nshaft,mill,20,\n")
	s.InstanceFrom.Start, s.InstanceFrom.NowKey = "2027-03-22T06:00", "now"
	h.apply(s)
	h.expect(v1alpha1.PhasePending, v1alpha1.ReasonInstanceNotFound, `"now"`)
	set := func(key, value string) {
		var configMap corev1.ConfigMap
		must(t, h.Client.Get(t.Context(), h.key("shop"), &configMap))
		configMap.Data[key] = value
		must(t, h.Client.Update(t.Context(), &configMap))
	}
	set("now", "2027-03-22T07:00")
	equal(t, "the makespan", *h.finish().BestMakespan, 60+30+20)
	set("note", "anything")
	equal(t, "the run", h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved).Run.Number, 1)
	set("now", "2027-03-22T08:00")
	status := h.finish()
	equal(t, "the makespan an hour later", *status.BestMakespan, 120+30+20)
	equal(t, "endAt", status.EndAt, "2027-03-22T08:50:00Z")
}

func TestAWipedReportFailsAndAnInitialScheduleTakesItBack(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{Instance: datedPlant(), Progress: &shop.Progress{NowAt: "2027-03-22T08:00"}})
	equal(t, "the present time", *h.finish().ScheduleOrigin.Now, 120)

	t.Log("A stored result gets it from its spec.")
	h.forgetNewFields()
	must(t, h.Client.Status().Patch(t.Context(), h.problem(), client.RawPatch(types.MergePatchType, []byte(`{"status": {"scheduleOrigin": null}}`))))
	h.settle()
	h.edit(func(s *spec) { s.Progress = nil })
	h.expect(v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidSpec, "was made at 2027-03-22 08:00", "spec.initialSchedule")
	h.edit(func(s *spec) { s.InitialSchedule = &shop.Schedule{} })
	equal(t, "the present time after the undo", h.finish().ScheduleOrigin.Now, nil)
}

func TestReadyNamesAnOrderWithoutSteps(t *testing.T) {
	h := newHarness(t)
	instance := plant()
	instance.Unplanned = []string{"B"}
	h.apply(spec{Instance: instance})
	h.finish()
	h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved, "1 order not planned (B). Makespan")
}
