package controllers

import (
	"bytes"
	"os"
	"testing"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/equality"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/solver/shop"
)

// The files in testdata/releases hold what each release's operator stored on a cluster. Every problem
// has due dates. The ConfigMap code-page is not UTF-8, which today's readers refuse without an encoding.

// eachRelease runs a test on one stored problem of each release, before the present operator has seen it.
func eachRelease(t *testing.T, name string, test func(*testing.T, *harness)) {
	for _, release := range []string{"5221165", "5dcbb92"} {
		if name == "columns" && release == "5221165" {
			continue // That release has no such field.
		}
		t.Run(name+" of "+release, func(t *testing.T) {
			h := newHarness(t)
			h.name = name
			h.restore(release)
			test(t, h)
		})
	}
}

// restore goes by unstructured objects, which keep an empty list. Only UIDs and versions are new.
func (h *harness) restore(release string) {
	dump, err := os.ReadFile("testdata/releases/" + release + ".jsonl")
	must(h.t, err)
	versions, children := map[string]string{}, []*unstructured.Unstructured{}
	create := func(object *unstructured.Unstructured) {
		version := object.GetResourceVersion()
		object.SetNamespace(h.Namespace)
		object.SetResourceVersion("")
		must(h.t, h.Client.Create(h.t.Context(), object))
		versions[version] = object.GetResourceVersion()
	}
	for line := range bytes.Lines(dump) {
		object := &unstructured.Unstructured{}
		must(h.t, object.UnmarshalJSON(line))
		status, isProblem := object.Object["status"].(map[string]any)
		switch {
		case object.GetLabels()[v1alpha1.LabelProblem] == h.name:
			children = append(children, object)
		case !isProblem && object.GetLabels() == nil:
			create(object)
		case isProblem && object.GetName() == h.name:
			create(object)
			if version, has := status["instanceVersion"].(string); has {
				status["instanceVersion"] = versions[version]
			}
			object.Object["status"] = status
			must(h.t, h.Client.Status().Update(h.t.Context(), object))
		}
	}
	for _, child := range children {
		p := h.problem()
		child.SetLabels(childLabels(p, p.Status.Run.Name))
		child.SetOwnerReferences([]metav1.OwnerReference{*metav1.NewControllerRef(p, problemKind)})
		create(child)
	}
}

func (h *harness) patch(text string) {
	h.t.Helper()
	must(h.t, h.Client.Patch(h.t.Context(), h.problem(), client.RawPatch(types.MergePatchType, []byte(text))))
}

// editAllButTheInput changes the problem and its ConfigMap in the ways that start no run.
func (h *harness) editAllButTheInput() {
	h.patch(`{"metadata": {"labels": {"team": "a"}}, "spec": {"ttlSecondsAfterFinished": 2000000000, "solver": {"threads": 2}, "islands": 1}}`)
	if from := h.problem().Spec.InstanceFrom; from != nil {
		h.editConfigMap(from.ConfigMapKeyRef.Name, func(c *corev1.ConfigMap) { c.Labels = map[string]string{"team": "a"} })
	}
}

func (h *harness) expectResult(stored *v1alpha1.SchedulingProblemStatus) *v1alpha1.SchedulingProblemStatus {
	h.t.Helper()
	status := h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved)
	if status.Run.Name != stored.Run.Name || !equality.Semantic.DeepEqual(status.Schedule, stored.Schedule) || h.count("create Job") > 0 {
		h.t.Errorf("it was solved again, by %s", status.Run.Name)
	}
	return status
}

func TestAnUpgradeSolvesNoFinishedProblemAgain(t *testing.T) {
	for name, objective := range map[string]shop.Objective{
		"inline": shop.Makespan, "makespan": shop.Makespan, "tardiness": shop.TotalTardiness,
		"file": shop.Makespan, "code-page": shop.Makespan, "columns": shop.Makespan,
	} {
		eachRelease(t, name, func(t *testing.T, h *harness) {
			stored := h.status()
			h.expectResult(stored)
			h.restartOperator()
			h.editAllButTheInput()
			equal(t, "the objective", h.expectResult(stored).Objective, objective)
		})
	}
}

func TestEditsDuringAnUpgradeSolveNothingAgain(t *testing.T) {
	for _, name := range []string{"inline", "tardiness", "file"} {
		eachRelease(t, name, func(_ *testing.T, h *harness) {
			stored := h.status()
			h.editAllButTheInput()
			h.expectResult(stored)
		})
	}
}

func TestNewOrdersDuringAnUpgradeArePlannedForTheirDueDates(t *testing.T) {
	eachRelease(t, "file", func(t *testing.T, h *harness) {
		h.editConfigMap("orders", func(c *corev1.ConfigMap) { c.Data["orders.csv"] += "rush,mill,1,1\n" })
		status := h.finish()
		equal(t, "the run", status.Run.Number, 2)
		equal(t, "the objective", status.Objective, shop.TotalTardiness)
	})
}

func TestAStoredProblemStillReadsAConfigMapThatIsNotRecognised(t *testing.T) {
	eachRelease(t, "columns", func(t *testing.T, h *harness) {
		h.settle()
		h.editConfigMap("columns", func(c *corev1.ConfigMap) { c.Data["orders.csv"] += "rush,mill,1,1\n" })
		equal(t, "the operations", len(h.finish().Schedule.Operations), 5)
	})
}

func TestAStoredProblemIsSolvedForItsDueDatesOnceItsObjectiveIsEdited(t *testing.T) {
	for name, objective := range map[string]shop.Objective{"inline": shop.TotalTardiness, "makespan": ""} {
		eachRelease(t, name, func(t *testing.T, h *harness) {
			stored := h.status()
			h.settle()
			h.edit(func(s *spec) { s.Objective = shop.Makespan })
			h.expectResult(stored)
			h.edit(func(s *spec) { s.Objective = objective })
			equal(t, "the objective", h.finish().Objective, shop.TotalTardiness)
		})
	}
}

func TestAStoredPlanWinsOverTheInitialScheduleThatItWasMadeFrom(t *testing.T) {
	h := newHarness(t)
	initial := shopgen.Schedule(1, plant())
	h.apply(spec{InitialSchedule: initial})
	h.settle()
	h.report(0, h.ranked(2)[0], v1alpha1.StopTimeLimit)
	published := h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved).Schedule
	equal(t, "the plan is the initial schedule", equality.Semantic.DeepEqual(published, initial), false)
	h.forgetNewFields()
	must(t, h.Client.Status().Patch(t.Context(), h.problem(), client.RawPatch(types.MergePatchType, []byte(`{"status": {"scheduleOrigin": null}}`))))
	h.settle()
	h.edit(func(s *spec) { s.FrozenUntil = new(shop.Time(100)) })
	h.expect(v1alpha1.PhasePending, v1alpha1.ReasonStarting)
	equal(t, "the run starts from the plan", equality.Semantic.DeepEqual(h.snapshot().Spec.InitialSchedule, published), true)
}

func TestASuspendedRunFinishesUnderTheObjectiveOfItsSnapshot(t *testing.T) {
	eachRelease(t, "suspended", func(t *testing.T, h *harness) {
		h.expect(v1alpha1.PhaseSuspended, v1alpha1.ReasonSuspended)
		h.restartOperator()
		h.patch(`{"spec": {"suspend": false}}`)
		status := h.finish()
		equal(t, "the run", status.Run.Number, 1)
		equal(t, "the objective", status.Objective, shop.Makespan)
	})
}
