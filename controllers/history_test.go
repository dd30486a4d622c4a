package controllers

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/run/storage"
	"github.com/gamx-dev/gamx/solver/shop"
)

func (h *harness) refusePlansWhile(answer string, full func() bool) {
	h.sabotage = func(write string, do func() error) error {
		if write == "create SchedulingPlan" && full() {
			return apierrors.NewForbidden(corev1.Resource("schedulingplans"), "x", errors.New(answer))
		}
		return do()
	}
}

// recreate creates an object again as a restore does.
func (h *harness) recreate(object client.Object) {
	h.t.Helper()
	object.SetUID("")
	object.SetResourceVersion("")
	object.SetOwnerReferences(nil)
	must(h.t, h.Client.Create(h.t.Context(), object))
}

func TestARefusedPlanWritesItsPartsOnce(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{Instance: wordy(1000)})
	h.settle()
	h.startPod(0)
	lift := h.refuse("count/schedulingplans.gamx.dev")
	h.report(0, h.solve(), v1alpha1.StopTimeLimit)
	for range 4 {
		h.wait(time.Second)
		h.passes(1)
	}
	equal(t, "the reason", reasonOf(h.status()), v1alpha1.ReasonQuotaExceeded)
	lift()
	h.passUntil(v1alpha1.ReasonSolved)
	equal(t, "parts created", h.count("create SchedulingPlanPart"), int(h.status().Plan.Parts))
	equal(t, "parts deleted", h.count("delete SchedulingPlanPart"), 0)
}

func TestThePartsOfAFailedAttemptGoThoughTheCacheLags(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{Instance: wordy(1000)})
	h.settle()
	h.report(0, h.solve(), v1alpha1.StopTimeLimit)
	h.sabotage = func(write string, do func() error) error {
		if write == "create SchedulingPlan" {
			return errSabotage
		}
		return do()
	}
	_, _ = h.pass()
	h.sabotage = nil
	h.wait(time.Second)
	h.lagBehind("SchedulingPlanPart")
	h.passes(1)
	h.lagBehind()
	status := h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved)
	equal(t, "parts", len(h.parts()), int(status.Plan.Parts))
}

func TestAQuotaCostsTheHistoryOnePlanAtATime(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{})
	for range 4 {
		h.finish()
		h.edit(rushOrder)
	}
	h.settle()
	h.report(0, h.solve(), v1alpha1.StopTimeLimit)
	h.refusePlansWhile("a policy says no", func() bool { return true })
	h.passes(2)
	equal(t, "the plans after another refusal", len(h.plans()), 4)
	h.refusePlansWhile("exceeded quota: three", func() bool { return len(h.plans()) >= 3 })
	h.passes(3)
	equal(t, "the plans while the quota may still count one", len(h.plans()), 3)
	h.wait(shortestRetry)
	h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved)
	h.expectPlans("cell-3 InputChanged, cell-4 InputChanged, cell-5 InputChanged")
}

func TestANamespaceGetsNoMorePartsThanItsCeiling(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{Instance: wordy(1000)})
	parts := int(h.finish().Plan.Parts)
	h.r.config.Ceilings.PlanParts = 2*parts - 1
	h.name = "other"
	h.apply(spec{Instance: wordy(1000)})
	h.settle()
	h.report(0, h.solve(), v1alpha1.StopTimeLimit)
	h.expect(v1alpha1.PhasePending, v1alpha1.ReasonQuotaExceeded, "solverCeilings.planParts")
	equal(t, "parts", len(h.parts()), parts)
	h.r.config.Ceilings.PlanParts++
	h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved)
}

func TestAPlanStaysWhileAnotherProblemNamesIt(t *testing.T) {
	h := newHarness(t)
	h.name = "study"
	h.apply(spec{InitialPlan: "cell-1", Start: "Cold"})
	h.name = "cell"
	h.apply(spec{HistoryLimit: new(int32(1))})
	for range 3 {
		h.finish()
		h.edit(rushOrder)
	}
	h.expectPlans("cell-1 FirstRun, cell-3 InputChanged")
}

func TestANamedPlansStepsAreFoundAgainByTheirLabels(t *testing.T) {
	h := newHarness(t)
	const header = "job,step,machine,duration\n"
	h.apply(h.fromFile(header + "gear,20,mill,5\n"))
	h.finish()
	h.setFile(header + "gear,10,saw,1\ngear,20,mill,5\n")
	h.edit(func(s *spec) { s.InitialPlan = "cell-1" })
	h.settle()
	equal(t, "the milling's step", h.snapshot().Spec.InitialSchedule.Operations[0].Step, 2)
}

func TestPlansThatAreRestoredOneByOneAfterTheirProblemEndWithTheNewest(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{})
	h.finish()
	h.edit(rushOrder)
	h.finish()
	h.edit(func(s *spec) { s.FrozenUntil, s.Costs = new(shop.Time(50)), &shop.Costs{Change: 3} })
	followed, plans, p := h.finish().Schedule, h.plans(), h.problem()
	h.deleteAll(&v1alpha1.SchedulingProblem{}, &v1alpha1.SchedulingPlan{}, &v1alpha1.Island{}, &corev1.ConfigMap{})
	h.settle()
	h.apply(p.Spec)
	h.expect(v1alpha1.PhaseFailed, v1alpha1.ReasonFrozenConflict)
	for _, plan := range plans {
		h.recreate(&plan)
		h.settle()
		equal(t, "the present plan", h.status().Plan.Name, plan.Name)
	}
	h.expectSchedule(h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved).Schedule, followed)
	h.expectChildren(0, 0, 0)
}

func TestARestoredPlanWaitsForTheInputThatItIsCheckedAgainst(t *testing.T) {
	for reason, damage := range map[string]func(*storage.Record){
		v1alpha1.ReasonSolved: func(*storage.Record) {},
		v1alpha1.ReasonStarting: func(r *storage.Record) {
			r.Spec, r.Status.Schedule.Operations = spec{}, r.Status.Schedule.Operations[:1]
		},
	} {
		t.Run(reason, func(t *testing.T) {
			h := newHarness(t)
			h.apply(h.fromFile(routing))
			h.finish()
			h.restoreFromDump(func(object client.Object) {
				if plan, ok := object.(*v1alpha1.SchedulingPlan); ok {
					forge(t, plan, damage)
				}
			})
			h.deleteAll(&corev1.ConfigMap{})
			h.expect(v1alpha1.PhasePending, v1alpha1.ReasonInstanceNotFound)
			h.fromFile(routing)
			h.settle()
			equal(t, "the reason", reasonOf(h.status()), reason)
		})
	}
}

func TestWhatAnMESReadsIsMadeAgainIfItIsNotTheSchedules(t *testing.T) {
	for name, damage := range map[string]func(*testing.T, *v1alpha1.SchedulingPlan){
		"activities": func(_ *testing.T, plan *v1alpha1.SchedulingPlan) { plan.Spec.Activities = plan.Spec.Activities[:1] },
		"header":     func(_ *testing.T, plan *v1alpha1.SchedulingPlan) { plan.Spec.Makespan = new(shop.Time(1)) },
		"record": func(t *testing.T, plan *v1alpha1.SchedulingPlan) {
			forge(t, plan, func(r *storage.Record) {
				r.Status.LateJobCount, r.Status.Plan.Message, r.Spec.Instance.Jobs[0].Labels = 7, "All is well.", shop.Labels{"erp-id": "0"}
			})
		},
	} {
		for _, how := range []string{"restored", "replaced"} {
			t.Run(name+" "+how, func(t *testing.T) {
				h := newHarness(t)
				h.apply(spec{})
				before, want, plan := h.finish(), h.plans()[0].Spec, h.plans()[0]
				h.deleteAll(&v1alpha1.SchedulingPlan{})
				damage(t, &plan)
				if h.recreate(&plan); how == "restored" {
					h.restoreFromDump(intact)
					h.passes(1)
					equal(t, "the phase before the plan is mended", h.status().Phase, v1alpha1.PhasePending)
				}
				after := h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved, readyOf(before).Message)
				equal(t, "late jobs", after.LateJobCount, before.LateJobCount)
				if diff := cmp.Diff(want, h.plans()[0].Spec); diff != "" {
					t.Errorf("the plan is another:\n%.2000s", diff)
				}
			})
		}
	}
}

func TestAReplacedPartIsMadeAgain(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{Instance: wordy(1000)})
	last := h.finish().Plan.Parts - 1
	part := h.parts()[last]
	want := len(part.Spec.Activities)
	must(t, h.Client.Delete(t.Context(), &part))
	part.Spec.Activities = part.Spec.Activities[:1]
	h.recreate(&part)
	h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved)
	equal(t, "its activities", len(h.parts()[last].Spec.Activities), want)
}

func TestAPlanThatWasMadeAgainWithoutItsInputGetsItBack(t *testing.T) {
	h := newHarness(t)
	h.apply(h.fromFile(routing))
	before := h.finish().Plan
	h.deleteAll(&corev1.ConfigMap{}, &v1alpha1.SchedulingPlan{})
	equal(t, "the detail", h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved).Plan.Detail, v1alpha1.DetailOutline)
	h.fromFile(routing)
	h.settle()
	equal(t, "the digest", h.plans()[0].Spec.Digest, before.Digest)
}

func TestAPlanGetsBackTheLabelThatFindsIt(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{})
	h.finish()
	plan := h.plans()[0]
	delete(plan.Labels, v1alpha1.LabelPlan)
	must(t, h.Client.Update(t.Context(), &plan))
	h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved)
	equal(t, "the label", h.plans()[0].Labels[v1alpha1.LabelPlan], "cell-1")
}

func TestAColdStartWithAFrozenPastIsToldWhyItHasNone(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{})
	h.finish()
	h.edit(func(s *spec) { s.Start, s.FrozenUntil = "Cold", new(shop.Time(20)) })
	h.expect(v1alpha1.PhaseFailed, v1alpha1.ReasonFrozenConflict, "spec.start: Cold")
}

func TestAReportThatAKeyReplacesGetsAWarning(t *testing.T) {
	h := newHarness(t)
	s := h.fromFile(routing)
	h.editConfigMap("shop", func(c *corev1.ConfigMap) { c.Data["floor"] = "{now: 3, jobs: []}" })
	s.InstanceFrom.ProgressKey, s.Progress = "floor", &shop.Progress{Now: 9}
	h.apply(s)
	h.settle()
	if warnings := fmt.Sprint(h.drainWarnings()); !strings.Contains(warnings, "spec.progress: is ignored") {
		t.Errorf("the warnings are %s", warnings)
	}
}
