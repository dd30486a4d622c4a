package controllers

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	kstatus "sigs.k8s.io/cli-utils/pkg/kstatus/status"
	"sigs.k8s.io/yaml"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/solver/shop"
)

func TestAFinishedProblemIsNotSolvedAgain(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{})
	want := h.finish()
	h.deleteAll(&v1alpha1.Island{})
	h.edit(func(*spec) {})
	h.restartOperator()
	if diff := cmp.Diff(want, h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved)); diff != "" {
		t.Errorf("the status changed (-before +after):\n%s", diff)
	}
	h.expectChildren(0, 0, 0)
}

// applyYAML sends a spec as it is written, without passing it through our types.
func (h *harness) applyYAML(text string) (*unstructured.Unstructured, error) {
	h.t.Helper()
	object := &unstructured.Unstructured{}
	must(h.t, yaml.Unmarshal([]byte("{apiVersion: gamx.dev/v1alpha1, kind: SchedulingProblem, spec: {"+text+"}}"), object))
	object.SetNamespace(h.Namespace)
	object.SetName(h.name)
	return object, h.Client.Create(h.t.Context(), object.DeepCopy())
}

const tinyInstance = "instance: {machines: [{name: saw}], jobs: [{name: gear, operations: [{machine: saw, duration: 1.5}]}]}"

func TestTheStoredSpecStaysAsItWasWritten(t *testing.T) {
	h := newHarness(t)
	written, err := h.applyYAML(`
		instance: {machines: [{name: saw, downtime: []}], jobs: [{name: gear, release: 0, vehicles: [], operations: [{machine: saw, duration: 0}]}]},
		suspend: false, backoffLimit: 0, gamx: {}, solver: {tolerations: [], resources: {requests: {cpu: 1, memory: 0.5Gi}}}`)
	must(t, err)
	h.finish()
	stored := written.DeepCopy()
	must(t, h.Client.Get(t.Context(), h.key(h.name), stored))
	equal(t, "the generation", stored.GetGeneration(), 1)
	if diff := cmp.Diff(written.Object["spec"], stored.Object["spec"]); diff != "" {
		t.Errorf("the spec changed (-written +stored):\n%s", diff)
	}
}

func TestOnlyKueueAndSolverLabelsReachChildren(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{Solver: &v1alpha1.SolverPod{Labels: map[string]string{"team": "a", v1alpha1.LabelRun: "other"}}})
	p := h.problem()
	p.Labels = map[string]string{"app.kubernetes.io/instance": "app", "kueue.x-k8s.io/queue-name": "night"}
	p.Annotations = map[string]string{"argocd.argoproj.io/tracking-id": "app"}
	must(t, h.Client.Update(t.Context(), p))
	h.settle()

	job := h.job()
	ours := childLabels(p, job.Name)
	if diff := cmp.Diff(merge(ours, map[string]string{"team": "a", "kueue.x-k8s.io/queue-name": "night"}), job.Labels); diff != "" {
		t.Errorf("the Job's labels (-want +got):\n%s", diff)
	}
	equal(t, "the Job's tracking annotation", job.Annotations["argocd.argoproj.io/tracking-id"], "")
	equal(t, "the pods' tracking label", job.Spec.Template.Labels["app.kubernetes.io/instance"], "")
	equal(t, "the pods' own label", job.Spec.Template.Labels["team"], "a")
}

func TestEachEditHasItsEffectInEachPhase(t *testing.T) {
	type effect int
	const (
		none effect = iota
		newJobUnlessRunning
		newRun
	)
	edits := map[string]struct {
		effect effect
		change func(*spec)
	}{
		"instance": {newRun, func(s *spec) { s.Instance.Jobs[0].Release += 5 }},
		"instanceFrom": {newRun, func(s *spec) {
			s.Instance, s.InstanceFrom = nil, &v1alpha1.InstanceSource{ConfigMapKeyRef: v1alpha1.ConfigMapKeyRef{Name: "shop", Key: "routing.csv"}}
		}},
		"objective":            {newRun, func(s *spec) { s.Objective = shop.TotalTardiness }},
		"timeLimitSeconds":     {newRun, func(s *spec) { s.TimeLimitSeconds = new(int32(5)) }},
		"targetMakespan":       {newRun, func(s *spec) { s.TargetMakespan = new(shop.Time(1)) }},
		"noImprovementSeconds": {newRun, func(s *spec) { s.NoImprovementSeconds = new(int32(5)) }},
		"islands":              {newRun, func(s *spec) { s.Islands = new(int32(2)) }},
		"gamx":                 {newRun, func(s *spec) { s.GAMX = &v1alpha1.GAMX{Seed: new(int64(0))} }},
		"initialSchedule":      {newRun, func(s *spec) { s.InitialSchedule = shopgen.Schedule(1, s.Instance) }},
		"frozenUntil":          {newRun, func(s *spec) { s.FrozenUntil, s.InitialSchedule = new(shop.Time(10)), &shop.Schedule{} }},
		"progress":             {newRun, func(s *spec) { s.Progress = &shop.Progress{Now: 10, Jobs: []shop.JobProgress{}} }},
		"pinned": {newRun, func(s *spec) {
			s.Pinned = []shop.Pin{{Job: s.Instance.Jobs[0].Name, Step: 1, Start: new(shop.Time(5000))}}
		}},
		"costs":                   {newRun, func(s *spec) { s.Costs = &shop.Costs{Change: 1} }},
		"solver":                  {newJobUnlessRunning, func(s *spec) { s.Solver = &v1alpha1.SolverPod{Threads: new(int32(2))} }},
		"backoffLimit":            {newJobUnlessRunning, func(s *spec) { s.BackoffLimit = new(int32(9)) }},
		"startDeadlineSeconds":    {none, func(s *spec) { s.StartDeadlineSeconds = new(int32(600)) }},
		"ttlSecondsAfterFinished": {none, func(s *spec) { s.TTLSecondsAfterFinished = new(int32(600)) }},
		"defaults written out": {none, func(s *spec) {
			s.TimeLimitSeconds, s.Islands, s.Objective, s.Suspend, s.GAMX = new(int32(60)), new(int32(1)), shop.Makespan, new(false), &v1alpha1.GAMX{Preset: "Tuned"}
		}},
	}
	phases := map[v1alpha1.Phase]func(*harness){
		v1alpha1.PhasePending:   func(h *harness) { h.apply(spec{}); h.settle(); h.suspendJob(true); h.settle() },
		v1alpha1.PhaseRunning:   func(h *harness) { h.running(spec{}) },
		v1alpha1.PhaseSucceeded: func(h *harness) { h.apply(spec{}); h.finish() },
	}
	for field, edit := range edits {
		for phase, reach := range phases {
			t.Run(field+" while "+string(phase), func(t *testing.T) {
				h := newHarness(t)
				must(t, h.Client.Create(t.Context(), &corev1.ConfigMap{
					ObjectMeta: metav1.ObjectMeta{Namespace: h.Namespace, Name: "shop"}, Data: map[string]string{"routing.csv": "job,machine,duration\ngear,saw,4\n"},
				}))
				reach(h)
				reason := reasonOf(h.status())
				h.edit(edit.change)
				h.expectHealth(kstatus.InProgressStatus)
				switch {
				case edit.effect == newRun:
					status := h.expect(v1alpha1.PhasePending, v1alpha1.ReasonStarting)
					equal(t, "the run", status.Run.Number, 2)
					equal(t, "the Job", h.job().Name, status.Run.Name)
					equal(t, "a warm start", h.snapshot().Spec.InitialSchedule != nil, field == "initialSchedule" || field == "frozenUntil" ||
						phase == v1alpha1.PhaseSucceeded || phase == v1alpha1.PhaseRunning && field != "costs")
				case edit.effect == newJobUnlessRunning && phase == v1alpha1.PhasePending:
					equal(t, "the run", h.expect(phase, v1alpha1.ReasonStarting).Run.Number, 1)
					equal(t, "Jobs created", h.count("create Job"), 2)
				default:
					equal(t, "the run", h.expect(phase, reason).Run.Number, 1)
					equal(t, "Jobs created", h.count("create Job"), 1)
				}
			})
		}
	}
}

func TestSuspendingFreesAQueuedRunAndLeavesAFinishedOneAlone(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{})
	h.settle()
	h.suspendJob(true)
	h.expect(v1alpha1.PhasePending, v1alpha1.ReasonQueued)
	h.edit(func(s *spec) { s.Suspend = new(true) })
	h.expect(v1alpha1.PhaseSuspended, v1alpha1.ReasonSuspended)
	h.expectChildren(0, 1, 1)
	h.edit(func(s *spec) { s.Suspend = nil })
	h.finish()
	for _, suspend := range []bool{true, false} {
		h.edit(func(s *spec) { s.Suspend = &suspend })
		equal(t, "the run", h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved).Run.Number, 1)
		h.expectChildren(0, 1, 0)
	}
}

func TestInstanceFromWaitsForItsConfigMapAndFollowsIt(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{InstanceFrom: &v1alpha1.InstanceSource{
		ConfigMapKeyRef: v1alpha1.ConfigMapKeyRef{Name: "shop", Key: "routing.csv"}, TravelKey: "travel.csv", Vehicles: new(int32(2)),
	}})
	h.expect(v1alpha1.PhasePending, v1alpha1.ReasonInstanceNotFound, "ConfigMap shop")

	configMap := &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Namespace: h.Namespace, Name: "shop"}, Data: map[string]string{"routing.csv": routing}}
	must(t, h.Client.Create(t.Context(), configMap))
	h.expect(v1alpha1.PhasePending, v1alpha1.ReasonInstanceNotFound, "travel.csv")
	set := func(key, text string) {
		configMap.Data[key] = text
		must(t, h.Client.Update(t.Context(), configMap))
	}
	set("travel.csv", ",saw,mill\nsaw,0,2\nmill,2,0\n")
	equal(t, "bestMakespan", *h.finish().BestMakespan, 9)

	set("notes.txt", "no part of the instance")
	equal(t, "the run", h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved).Run.Number, 1)
	set("routing.csv", routing+"gear,saw,soon\n")
	h.expect(v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidSpec, "routing.csv", "soon")
	set("routing.csv", routing+"gear,saw,1\n")
	equal(t, "bestMakespan", *h.finish().BestMakespan, 12)

	must(t, h.Client.Delete(t.Context(), configMap))
	h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved)
	h.edit(func(s *spec) { s.InstanceFrom.ConfigMapKeyRef.Name = "another" })
	h.expect(v1alpha1.PhasePending, v1alpha1.ReasonInstanceNotFound)
}

func TestANewScheduleKeepsNoTripOfTheOld(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{})
	if len(h.finish().Schedule.Trips) == 0 {
		t.Fatal("the first schedule has no trips")
	}
	h.edit(func(s *spec) { s.Instance.Transport = nil })
	equal(t, "trips", len(h.finish().Schedule.Trips), 0)
}

func TestTheReadersWarningsBecomeOneEvent(t *testing.T) {
	h := newHarness(t)
	must(t, h.Client.Create(t.Context(), &corev1.ConfigMap{
		ObjectMeta: metav1.ObjectMeta{Namespace: h.Namespace, Name: "shop"},
		Data:       map[string]string{"routing.csv": "job,machine,duration\ngear,saw,4\ngear,Saw,0.12345\n"},
	}))
	h.apply(spec{InstanceFrom: &v1alpha1.InstanceSource{ConfigMapKeyRef: v1alpha1.ConfigMapKeyRef{Name: "shop", Key: "routing.csv"}}})
	h.finish()
	equal(t, "warnings", h.drainEvents(v1alpha1.ReasonInstanceWarning), 1)
}
