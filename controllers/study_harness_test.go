package controllers

import (
	"context"
	"errors"
	"log/slog"
	"slices"
	"strings"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime"
	kstatus "sigs.k8s.io/cli-utils/pkg/kstatus/status"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/run/island"
	"github.com/gamx-dev/gamx/internal/run/storage"
)

type studySpec = v1alpha1.SchedulingStudySpec

func studyReady(status *v1alpha1.SchedulingStudyStatus) metav1.Condition {
	return readyIn(status.Conditions)
}

func listOfStudy(ctx context.Context, c client.Client, list client.ObjectList, namespace, uid string) error {
	err := c.List(ctx, list, client.InNamespace(namespace))
	items, _ := meta.ExtractList(list)
	return errors.Join(err, meta.SetList(list, slices.DeleteFunc(items, func(item runtime.Object) bool {
		owner := studyOf(item.(metav1.Object))
		return owner == nil || string(owner.UID) != uid
	})))
}

// studyHarness steps a study by hand, and the problems of its runs when a test says so.
type studyHarness struct {
	*harness
	studyName string
}

// applyStudy fills in the harness's problem, and a search that is over at once.
func (h *harness) applyStudy(name string, spec studySpec) studyHarness {
	h.t.Helper()
	if spec.Selector == nil && spec.ProblemName == "" {
		spec.ProblemName = h.name
	}
	spec.GAMX = &v1alpha1.GAMX{Generations: new(int32(1)), PopulationSize: new(int32(2)), TabuIterations: new(int32(10))}
	must(h.t, h.Client.Create(h.t.Context(), &v1alpha1.SchedulingStudy{ObjectMeta: metav1.ObjectMeta{Namespace: h.Namespace, Name: name}, Spec: spec}))
	return studyHarness{h, name}
}

func (s studyHarness) study() *v1alpha1.SchedulingStudy {
	s.t.Helper()
	var study v1alpha1.SchedulingStudy
	must(s.t, s.Client.Get(s.t.Context(), s.key(s.studyName), &study))
	return &study
}

func (s studyHarness) editStudy(change func(*v1alpha1.SchedulingStudy)) {
	s.t.Helper()
	study := s.study()
	change(study)
	must(s.t, s.Client.Update(s.t.Context(), study))
}

func (s studyHarness) passStudy() (time.Duration, error) {
	result, err := s.r.reconcileStudy(s.t.Context(), reconcile.Request{NamespacedName: s.key(s.studyName)})
	return result.RequeueAfter, err
}

// settleStudy reconciles until a pass changes nothing. A creation that is refused changes nothing.
func (s studyHarness) settleStudy() {
	s.t.Helper()
	sabotage, changed := s.sabotage, true
	defer func() { s.sabotage = sabotage }()
	s.sabotage = func(write string, do func() error) error {
		noted := func() error {
			err := do()
			changed = changed || err == nil
			return err
		}
		if sabotage != nil {
			return sabotage(write, noted)
		}
		return noted()
	}
	for passes := 0; changed; passes++ {
		changed = false
		if _, err := s.passStudy(); errors.Is(err, errSabotage) {
			changed = true
		} else if must(s.t, err); passes > 30 {
			s.t.Fatalf("the passes do not stop writing: %v", s.writes)
		}
	}
}

// expectStudy settles, and checks the state, its message, and what kstatus makes of it.
func (s studyHarness) expectStudy(phase v1alpha1.Phase, reason string, inMessage ...string) *v1alpha1.SchedulingStudyStatus {
	s.t.Helper()
	s.settleStudy()
	study := s.study()
	ready := studyReady(&study.Status)
	if study.Status.Phase != phase || ready.Reason != reason {
		s.t.Fatalf("the study is %s, %s (%s), want %s, %s", study.Status.Phase, ready.Reason, ready.Message, phase, reason)
	}
	for _, part := range inMessage {
		if !strings.Contains(ready.Message, part) {
			s.t.Errorf("the message %q lacks %q", ready.Message, part)
		}
	}
	fields, err := runtime.DefaultUnstructuredConverter.ToUnstructured(study)
	must(s.t, err)
	health, err := kstatus.Compute(&unstructured.Unstructured{Object: fields})
	must(s.t, err)
	equal(s.t, "kstatus says Current and Failed", [2]bool{health.Status == kstatus.CurrentStatus, health.Status == kstatus.FailedStatus},
		[2]bool{phase == v1alpha1.PhaseSucceeded, phase == v1alpha1.PhaseFailed})
	return &study.Status
}

// runs returns the study's problems, or only those that have not ended.
func (s studyHarness) runs(all bool) []v1alpha1.SchedulingProblem {
	s.t.Helper()
	var problems v1alpha1.SchedulingProblemList
	must(s.t, listOfStudy(s.t.Context(), s.Client, &problems, s.Namespace, string(s.study().UID)))
	return slices.DeleteFunc(problems.Items, func(p v1alpha1.SchedulingProblem) bool { return !all && p.Status.Phase.Finished() })
}

// as has the harness stand for another problem while do runs.
func (h *harness) as(name string, do func()) {
	h.t.Helper()
	was := h.name
	defer func() { h.name = was }()
	h.name = name
	do()
}

// search takes a problem through a real island's search, unless it fails before.
func (h *harness) search(name string) {
	h.t.Helper()
	h.as(name, func() {
		if h.settle(); !active(h.status()) {
			return
		}
		run := h.status().Run.Name
		var input corev1.ConfigMap
		must(h.t, h.Client.Get(h.t.Context(), h.key(snapshotName(run)), &input))
		snapshot, err := storage.UnpackSnapshot(input.BinaryData[storage.SnapshotKey])
		must(h.t, err)
		board, err := island.NewBoard(h.Config, h.Namespace, run)
		must(h.t, err)
		must(h.t, island.Run(h.t.Context(), island.Config{Snapshot: snapshot, Board: board, Threads: 1, Version: "v9", Log: slog.New(slog.DiscardHandler)}))
		h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved)
	})
}

// complete solves run after run until the study has ended.
func (s studyHarness) complete() *v1alpha1.SchedulingStudyStatus {
	s.t.Helper()
	for s.settleStudy(); !s.study().Status.Phase.Finished(); s.settleStudy() {
		open := s.runs(false)
		if len(open) == 0 {
			s.t.Fatalf("the study has no run, and is %+v", studyReady(&s.study().Status))
		}
		for _, p := range open {
			s.search(p.Name)
		}
	}
	return &s.study().Status
}

func (s studyHarness) studyConfigMaps() []corev1.ConfigMap {
	var configMaps corev1.ConfigMapList
	must(s.t, listOfStudy(s.t.Context(), s.Client, &configMaps, s.Namespace, string(s.study().UID)))
	return configMaps.Items
}
