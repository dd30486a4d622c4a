package controllers

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/run/cluster"
	"github.com/gamx-dev/gamx/internal/run/storage"
	"github.com/gamx-dev/gamx/solver/shop"
)

func (h *harness) plans() []v1alpha1.SchedulingPlan {
	var plans v1alpha1.SchedulingPlanList
	h.list(&plans)
	return plans.Items
}

func (h *harness) parts() []v1alpha1.SchedulingPlanPart {
	var parts v1alpha1.SchedulingPlanPartList
	h.list(&parts)
	return parts.Items
}

// expectPlans takes each plan's name and cause.
func (h *harness) expectPlans(want string) {
	h.t.Helper()
	var got []string
	for _, plan := range h.plans() {
		got = append(got, plan.Name+" "+string(plan.Spec.Cause))
	}
	equal(h.t, "the plans", strings.Join(got, ", "), want)
}

// record reads a plan as a command does.
func (h *harness) record(name string) *storage.Record {
	h.t.Helper()
	reader, err := cluster.New(h.Config, h.Namespace)
	must(h.t, err)
	record, err := reader.Record(h.t.Context(), name)
	must(h.t, err)
	return record
}

func (h *harness) expectSchedule(got, want *shop.Schedule) {
	h.t.Helper()
	if want == nil || !cmp.Equal(got, want) {
		h.t.Error("the schedule is another one")
	}
}

func TestEachResultIsAPlanThatVerifiesAndCannotBeChanged(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{Instance: datedPlant()})
	h.settle()
	report := reportOf(h.solve(), v1alpha1.StopTimeLimit)
	report.Version, report.Threads = "1.2.3", 4
	h.post(h.status().Run.Name, 0, report)
	first := h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved)
	h.edit(rushOrder)
	h.finish()
	h.edit(func(s *spec) { s.FrozenUntilAt, s.Costs = "2027-03-22T08:00", &shop.Costs{Change: 5} })
	last := h.finish()
	h.expectPlans("cell-1 FirstRun, cell-2 InputChanged, cell-3 SpecChanged")
	equal(t, "status.plan", last.Plan.Name, "cell-3")

	plan := h.plans()[0]
	equal(t, "what made it", fmt.Sprint(plan.Spec.Version, " ", plan.Spec.Threads, " ", plan.Spec.Detail), "1.2.3 4 Full")
	equal(t, "its end", plan.Spec.EndAt, first.EndAt)
	equal(t, "its time", plan.Spec.Time.Equal(first.CompletionTime), true)
	equal(t, "its completions", len(slices.DeleteFunc(plan.Spec.Activities, func(a v1alpha1.Activity) bool { return a.Kind != "Completion" })), 10)
	h.expectSchedule(h.record("cell-1").Status.Schedule, first.Schedule)
	for _, name := range []string{"cell-1", "cell-2", "cell-3"} {
		verdict, err := planning.Problem{SchedulingProblem: planning.Recorded(h.record(name))}.Verify(planning.Previous{})
		if err != nil || len(verdict.Broken)+len(verdict.Misreported)+len(verdict.Notes) > 0 {
			t.Errorf("%s: %+v, %v", name, verdict, err)
		}
	}
	must(t, h.Client.Patch(t.Context(), &plan, client.RawPatch(types.MergePatchType, []byte(`{"metadata": {"labels": {"approved": "yes"}}}`))))
	for _, patch := range []string{`{"spec": {"makespan": 1}}`, `{"spec": {"activities": []}}`, `{"spec": null}`} {
		if err := h.Client.Patch(t.Context(), &plan, client.RawPatch(types.MergePatchType, []byte(patch))); !apierrors.IsInvalid(err) {
			t.Errorf("%s: got %v, want a refusal", patch, err)
		}
	}
}

func TestTheHistoryKeepsItsLastPlansAndTheOneThatTheSpecNames(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{HistoryLimit: new(int32(3))})
	h.finish()
	for range 3 {
		h.edit(rushOrder)
		h.finish()
	}
	h.expectPlans("cell-2 InputChanged, cell-3 InputChanged, cell-4 InputChanged")
	h.edit(func(s *spec) { s.InitialPlan, s.HistoryLimit = "cell-2", new(int32(1)) })
	h.finish()
	h.expectPlans("cell-2 InputChanged, cell-5 SpecChanged")
}

func TestLargePlansLeaveTheHistorySooner(t *testing.T) {
	seen := seenAt(0)
	seen.problem.Status.Plan.Number = 4
	for number := range 4 {
		for range 70 {
			seen.plans = append(seen.plans, metav1.PartialObjectMetadata{ObjectMeta: metav1.ObjectMeta{
				Name: "part", Labels: map[string]string{v1alpha1.LabelPlan: fmt.Sprint("cell-", number+1)},
			}})
		}
	}
	dropped := map[int64]int{}
	for _, r := range decide(seen).obsolete {
		dropped[planNumber(seen.problem, r.child)]++
	}
	equal(t, "the objects that go", fmt.Sprint(dropped), "map[1:70 2:70]")
}

func TestALargePlanComesInPartsThatHoldAllOfIt(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{Instance: wordy(1000), HistoryLimit: new(int32(1))})
	h.finish()
	h.edit(rushOrder)
	status := h.finish()
	activities := h.plans()[0].Spec.Activities
	for _, part := range h.parts() {
		activities = append(activities, part.Spec.Activities...)
		if text, _ := json.Marshal(part); len(text) > 250<<10 || part.Labels[v1alpha1.LabelPlan] != "cell-2" {
			t.Errorf("%s has %d bytes", part.Name, len(text))
		}
	}
	if parts := len(h.parts()); parts < 3 || parts != int(status.Plan.Parts) {
		t.Errorf("there are %d parts, and the status says %d", parts, status.Plan.Parts)
	}
	equal(t, "the activities", len(activities), 2*1001)
	equal(t, "their order", slices.IsSortedFunc(activities, func(a, b v1alpha1.Activity) int { return int(a.Start - b.Start) }), true)
	h.expectSchedule(h.record("cell-2").Status.Schedule, h.loadSchedule())
}

func TestAPlanWithTooManyActivitiesKeepsItsRecord(t *testing.T) {
	h := newHarness(t)
	instance := wordy(1)
	instance.Jobs[0].Labels = shop.Labels{}
	for key := range shop.MaxLabels {
		instance.Jobs[0].Labels[fmt.Sprint("key-", key)] = strings.Repeat("x", 1000)
	}
	instance.Jobs[0].Operations = slices.Repeat(instance.Jobs[0].Operations, 800)
	h.apply(spec{Instance: instance})
	schedule := h.finish().Schedule
	equal(t, "the detail", h.plans()[0].Spec.Detail, v1alpha1.DetailNone)
	h.expectSchedule(h.record("cell-1").Status.Schedule, schedule)
}

func TestARunStartsFromANamedPlanOnceOrFromNone(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{Progress: &shop.Progress{Now: 10}})
	first := h.finish().Schedule
	h.edit(func(s *spec) { rushOrder(s); s.Progress = &shop.Progress{Now: 50, Jobs: []shop.JobProgress{}} })
	h.finish()

	h.edit(func(s *spec) { s.InitialPlan, s.Progress.Now = "cell-9", 10 })
	h.expect(v1alpha1.PhasePending, v1alpha1.ReasonPlanNotFound, "cell-9")
	h.edit(func(s *spec) { s.InitialPlan, s.Progress = "cell-1", nil })
	h.expectPrevious(first)
	third := h.finish()
	equal(t, "movedEntries", int(*third.MovedEntries), shop.Moved(first, third.Schedule))
	h.edit(rushOrder)
	h.expectPrevious(third.Schedule)
	h.report(0, h.solve(), "")
	h.settle()

	h.edit(func(s *spec) { s.Start = "Cold" })
	h.expectPrevious(first)
	h.edit(func(s *spec) { s.InitialPlan = "" })
	h.expectPrevious(nil)
	equal(t, "movedEntries of a cold start", h.finish().MovedEntries, nil)
}

func TestAPlanThatWasStoredIsPublishedWhateverFollows(t *testing.T) {
	h := newHarness(t)
	_, best := h.running(spec{})
	h.report(0, best, v1alpha1.StopTimeLimit)
	h.sabotage = func(write string, do func() error) error {
		if write == "status" {
			return errSabotage
		}
		return do()
	}
	_, _ = h.pass()
	stored := h.plans()[0]
	h.sabotage = nil
	h.restartOperator()
	h.edit(rushOrder)
	h.expectSchedule(h.expect(v1alpha1.PhasePending, v1alpha1.ReasonStarting).Schedule, h.record("cell-1").Status.Schedule)
	h.finish()
	h.expectPlans("cell-1 FirstRun, cell-2 InputChanged")
	equal(t, "the first plan", h.plans()[0].UID, stored.UID)
}

func TestAFailureAtAnyWriteOfALargePlanLeavesOneWholePlan(t *testing.T) {
	if testing.Short() {
		t.Skip("takes long")
	}
	for failing := 1; failing <= 7; failing++ {
		t.Run(fmt.Sprint("write ", failing), func(t *testing.T) {
			h := newHarness(t)
			h.apply(spec{Instance: wordy(1000)})
			h.settle()
			h.writes, h.sabotage = nil, func(_ string, do func() error) error {
				if err := do(); len(h.writes) != failing {
					return err
				}
				h.wait(time.Second) // The next attempt has another time, and so another digest.
				h.restartOperator()
				return errSabotage
			}
			status := h.finish()
			h.expectPlans("cell-1 FirstRun")
			equal(t, "parts", len(h.parts()), int(status.Plan.Parts))
			h.expectSchedule(h.record("cell-1").Status.Schedule, h.loadSchedule())
			h.expectChildren(0, 1, 1)
		})
	}
}

func TestALostCopyOfThePlanComesBackWithoutASolve(t *testing.T) {
	for name, kind := range map[string]client.Object{
		"ConfigMaps": &corev1.ConfigMap{}, "plan": &v1alpha1.SchedulingPlan{}, "parts": &v1alpha1.SchedulingPlanPart{},
	} {
		t.Run(name, func(t *testing.T) {
			h := newHarness(t)
			h.apply(spec{Instance: wordy(1000)})
			before, schedule := h.finish().Plan, h.loadSchedule()
			h.drainWarnings()
			h.deleteAll(kind)
			after := h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved).Plan
			equal(t, "events", h.drainEvents(v1alpha1.ReasonPlanLost), 1)
			equal(t, "Jobs created", h.count("create Job"), 1)
			if diff := cmp.Diff(before, after, butTheSeal); diff != "" {
				t.Errorf("status.plan has changed:\n%s", diff)
			}
			h.expectSchedule(h.loadSchedule(), schedule)
			h.expectSchedule(h.record("cell-1").Status.Schedule, schedule)
			equal(t, "parts", len(h.parts()), int(after.Parts))
		})
	}
}

func TestAPlanThatCannotComeBackYetIsNotReady(t *testing.T) {
	for name, kind := range map[corev1.ResourceName]client.Object{"count/configmaps": &corev1.ConfigMap{}, "count/schedulingplans.gamx.dev": &v1alpha1.SchedulingPlan{}} {
		t.Run(string(name), func(t *testing.T) {
			h := newHarness(t)
			h.apply(spec{Instance: wordy(1000)})
			message := readyOf(h.finish()).Message
			lift := h.refuse(name)
			h.deleteAll(kind)
			h.expectRefusal(v1alpha1.ReasonQuotaExceeded)
			lift()
			h.passUntil(v1alpha1.ReasonSolved)
			h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved, message)
			h.expectSchedule(h.record("cell-1").Status.Schedule, h.loadSchedule())
			equal(t, "Jobs created", h.count("create Job"), 1)
		})
	}
}

func TestAPlanThatIsLostForGoodIsSolvedAgain(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{Instance: wordy(1000)})
	h.finish()
	h.deleteAll(&corev1.ConfigMap{}, &v1alpha1.SchedulingPlan{})
	equal(t, "scheduleRef", h.expect(v1alpha1.PhasePending, v1alpha1.ReasonStarting).ScheduleRef, nil)
	h.finish()
	h.expectPlans("cell-2 PlanLost")

	h.deleteAll(&corev1.ConfigMap{}, &v1alpha1.SchedulingPlan{})
	h.edit(func(s *spec) { s.FrozenUntil = new(shop.Time(100)) })
	h.expect(v1alpha1.PhaseFailed, v1alpha1.ReasonFrozenConflict, "spec.initialSchedule")
}

func TestAQuotaOfOneConfigMapLetsALargeProblemBeSolvedAndReplanned(t *testing.T) {
	if testing.Short() {
		t.Skip("takes long")
	}
	h := newHarness(t)
	h.sabotage = func(write string, do func() error) error {
		var existing corev1.ConfigMapList
		if h.list(&existing); write == "create ConfigMap" && len(existing.Items) > 0 {
			return apierrors.NewForbidden(corev1.Resource("configmaps"), "x", errors.New("exceeded quota: one"))
		}
		return do()
	}
	h.apply(spec{Instance: wordy(1000)})
	h.finish()
	first := h.loadSchedule()
	h.edit(func(s *spec) { s.FrozenUntil = new(shop.Time(100)) })
	h.expectPrevious(first)
	h.finish()
	h.expectSchedule(h.record("cell-2").Status.Schedule, h.loadSchedule())
	h.expectPlans("cell-1 FirstRun, cell-2 SpecChanged")
}

// restoreFromDump deletes the problem, the plans and all ConfigMaps, and creates again what the manual's dump holds.
func (h *harness) restoreFromDump(damage func(client.Object)) {
	h.t.Helper()
	var dump []client.Object
	var configMaps corev1.ConfigMapList
	h.list(&configMaps)
	for _, c := range configMaps.Items {
		if c.Labels[labelManagedBy] == "" {
			dump = append(dump, &c)
		}
	}
	for _, part := range h.parts() {
		dump = append(dump, &part)
	}
	for _, plan := range h.plans() {
		dump = append(dump, &plan)
	}
	dump = append(dump, h.problem())
	h.deleteAll(&v1alpha1.SchedulingProblem{}, &v1alpha1.SchedulingPlan{}, &v1alpha1.SchedulingPlanPart{}, &v1alpha1.Island{}, &corev1.ConfigMap{})
	h.settle()
	for _, object := range dump {
		object.SetUID("")
		object.SetResourceVersion("")
		object.SetOwnerReferences(nil)
		damage(object)
		must(h.t, h.Client.Create(h.t.Context(), object))
	}
	h.writes = nil
	h.restartOperator()
}

func intact(client.Object) {}

var butTheSeal = cmpopts.IgnoreFields(v1alpha1.PlanRef{}, "Seal")

// forge edits a small plan's record, and gives the plan the digest that goes with it.
func forge(t *testing.T, plan *v1alpha1.SchedulingPlan, change func(*storage.Record)) {
	t.Helper()
	record, err := storage.JoinPlan(plan, nil)
	must(t, err)
	record.Status.Plan.Digest = ""
	change(record)
	contents, digest, err := storage.SplitPlan(*record, plan.Spec.Activities)
	must(t, err)
	plan.Spec.PlanContent, plan.Spec.Digest, plan.Labels[labelDigest] = contents[0], digest, shorten(digest, 32)
}

func TestARestoredProblemHasItsPlansAgainWithoutASolve(t *testing.T) {
	for name, solve := range map[string]func(*harness){
		"large": func(h *harness) { h.apply(spec{Instance: wordy(1000)}); h.finish(); h.edit(rushOrder) },
		"from a file": func(h *harness) {
			h.apply(h.fromFile(routing))
			h.finish()
			h.setFile(routing + "gear,saw,1\n")
		},
		"frozen, from an initial schedule": func(h *harness) {
			h.apply(spec{InitialSchedule: shopgen.Schedule(1, plant()), TTLSecondsAfterFinished: new(int32(3600))})
			h.finish()
			h.edit(func(s *spec) { s.FrozenUntil, s.Costs = new(shop.Time(50)), &shop.Costs{Change: 3} })
		},
	} {
		t.Run(name, func(t *testing.T) {
			h := newHarness(t)
			solve(h)
			before, schedule := h.finish(), h.loadSchedule()
			h.wait(24 * time.Hour)
			h.lagBehind("SchedulingPlan")
			h.restoreFromDump(intact)
			h.cached["SchedulingPlan/"] = &metav1.PartialObjectMetadataList{}
			h.passes(1)
			h.lagBehind()
			after := h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved, readyOf(before).Message)
			h.expectSchedule(h.loadSchedule(), schedule)
			equal(t, "Jobs and plans created", h.count("create Job")+h.count("create SchedulingPlan")+h.count("create SchedulingPlanPart"), 0)
			equal(t, "scheduleGeneration", after.ScheduleGeneration, 1)
			if diff := cmp.Diff([]any{before.Plan, before.BestMakespan, before.Cost, before.Gap}, []any{after.Plan, after.BestMakespan, after.Cost, after.Gap}, butTheSeal); diff != "" {
				t.Errorf("the result has changed:\n%s", diff)
			}
			for _, plan := range h.plans() {
				equal(t, plan.Name+" goes with its problem", metav1.IsControlledBy(&plan, h.problem()), true)
			}
			for _, part := range h.parts() {
				equal(t, part.Name+" goes with its problem", metav1.IsControlledBy(&part, h.problem()), true)
			}
			h.edit(func(s *spec) { s.TimeLimitSeconds = new(int32(5)) })
			h.expectPrevious(schedule)
			equal(t, "the next plan", h.finish().Plan.Name, "cell-3")
		})
	}
}

func TestARestoredProblemWhoseReplanHadFailedKeepsThePlanThatTheFloorFollows(t *testing.T) {
	h := newHarness(t)
	h.apply(h.fromFile(routing))
	schedule := h.finish().Schedule
	h.setFile(routing + "gear,saw,soon\n")
	h.restoreFromDump(intact)
	h.expectSchedule(h.expect(v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidSpec, "soon").Schedule, schedule)
}

func TestARestoredPlanIsNotBelieved(t *testing.T) {
	forge := func(change func(*storage.Record)) func(*v1alpha1.SchedulingPlan) {
		return func(plan *v1alpha1.SchedulingPlan) { forge(t, plan, change) }
	}
	for name, damage := range map[string]func(*v1alpha1.SchedulingPlan){
		"a cut record":                     func(plan *v1alpha1.SchedulingPlan) { plan.Spec.Record = plan.Spec.Record[:100] },
		"a false bound":                    forge(func(r *storage.Record) { r.Status.LowerBound = new(1e6) }),
		"a false optimum":                  forge(func(r *storage.Record) { r.Status.StopReason, r.Status.LowerBound = v1alpha1.StopOptimal, new(0.0) }),
		"a status that the schema refuses": forge(func(r *storage.Record) { r.Status.StopReason = "Bored" }),
		"a status that etcd refuses":       forge(func(r *storage.Record) { r.Status.Plan.Version = strings.Repeat("1", 2<<20) }),
		"a broken rule":                    forge(func(r *storage.Record) { r.Status.Schedule.Operations[0].End++ }),
		"a false figure":                   forge(func(r *storage.Record) { *r.Status.BestMakespan-- }),
		"an easier input": forge(func(r *storage.Record) {
			r.Spec.Instance = wordy(1)
			r.Status.Schedule, r.Status.BestMakespan, r.Status.TotalTardiness = shopgen.Schedule(1, r.Spec.Instance), new(shop.Time(1)), nil
		}),
	} {
		t.Run(name, func(t *testing.T) {
			h := newHarness(t)
			h.apply(spec{})
			first := h.finish().Schedule
			h.edit(rushOrder)
			h.finish()
			h.restoreFromDump(func(object client.Object) {
				if object.GetName() == "cell-2" {
					damage(object.(*v1alpha1.SchedulingPlan))
				}
			})
			h.drainWarnings()
			h.expectSchedule(h.expect(v1alpha1.PhasePending, v1alpha1.ReasonStarting).Schedule, first)
			equal(t, "events", h.drainEvents(v1alpha1.ReasonPlanRejected), 1)
			equal(t, "the next plan", h.finish().Plan.Name, "cell-3")
		})
	}
}

func TestAStoredResultBecomesTheFirstPlan(t *testing.T) {
	for name, detail := range map[string]v1alpha1.PlanDetail{
		"inline": v1alpha1.DetailFull, "tardiness": v1alpha1.DetailFull, "file": v1alpha1.DetailFull, "columns": v1alpha1.DetailFull, "code-page": v1alpha1.DetailOutline,
	} {
		eachRelease(t, name, func(t *testing.T, h *harness) {
			stored := h.status()
			h.expectResult(stored)
			h.expectPlans(name + "-1 Upgrade")
			plan := h.plans()[0].Spec
			equal(t, "the detail", plan.Detail, detail)
			equal(t, "the makespan", *plan.Makespan, *stored.BestMakespan)
			equal(t, "the time", plan.Time.Equal(stored.CompletionTime), true)
			h.expectSchedule(h.record(name+"-1").Status.Schedule, stored.Schedule)
			if detail == v1alpha1.DetailFull {
				h.restoreFromDump(func(object client.Object) {
					if input, ok := object.(*corev1.ConfigMap); ok {
						input.Labels = map[string]string{v1alpha1.LabelInput: "true"} // As the manual's dump does.
					}
				})
				h.expectResult(stored)
				equal(t, "the digest", h.plans()[0].Spec.Digest, plan.Digest)
			}
		})
	}
}

func TestAStoredResultIsKeptThoughItsInputIsEditedDuringTheUpgrade(t *testing.T) {
	eachRelease(t, "file", func(t *testing.T, h *harness) {
		stored := h.status()
		h.editConfigMap("orders", func(c *corev1.ConfigMap) { c.Data["orders.csv"] += "rush,mill,1,1\n" })
		h.finish()
		equal(t, "the plans", len(h.plans()), 2)
		equal(t, "the detail", h.plans()[0].Spec.Detail, v1alpha1.DetailOutline)
		h.expectSchedule(h.record("file-1").Status.Schedule, stored.Schedule)
	})
}
