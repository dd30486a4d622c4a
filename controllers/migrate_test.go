package controllers

import (
	"strings"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"

	"github.com/gamx-dev/gamx/api/v1alpha1"
)

func TestARunWithoutAStateGoesOn(t *testing.T) {
	h := newHarness(t)
	_, best := h.running(h.fromFile("job,machine,duration\na,saw,3\na,mill,2\nb,saw,2\nb,lathe,4\nb,mill,3\nc,mill,5\nc,lathe,4\nc,saw,4\nd,lathe,3\nd,saw,5\nd,mill,1\n"))
	h.forgetNewFields()
	writes := len(h.writes)
	h.expect(v1alpha1.PhaseRunning, v1alpha1.ReasonSolving)
	equal(t, "writes", strings.Join(h.writes[writes:], ", "), "status")

	t.Log("The request is still known while the ConfigMap is away.")
	must(t, h.Client.Delete(t.Context(), &corev1.ConfigMap{ObjectMeta: childMeta(h.problem(), "", "shop")}))
	h.report(0, best, v1alpha1.StopTimeLimit)
	run := h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved).Run
	equal(t, "the run", run.Number, 1)
	equal(t, "its state", run.State, v1alpha1.RunCurrent)
}

func TestAnEndedRunWithoutAStateStaysEnded(t *testing.T) {
	h := newHarness(t)
	h.running(spec{})
	h.edit(func(s *spec) { s.Instance.Jobs[0].Name = s.Instance.Jobs[1].Name })
	equal(t, "the state", h.expect(v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidSpec).Run.State, v1alpha1.RunSuperseded)
	h.forgetNewFields()
	h.edit(func(s *spec) { s.Instance = plant() })
	equal(t, "the run", h.expect(v1alpha1.PhasePending, v1alpha1.ReasonStarting).Run.Number, 2)
	equal(t, "a warm start", h.snapshot().Spec.InitialSchedule != nil, true)
}

func TestAWaitWithoutAStateKeepsItsDeadline(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{StartDeadlineSeconds: new(int32(300)), InstanceFrom: &v1alpha1.InstanceSource{ConfigMapKeyRef: v1alpha1.ConfigMapKeyRef{Name: "a", Key: "b"}}})
	equal(t, "the state", h.expect(v1alpha1.PhasePending, v1alpha1.ReasonInstanceNotFound).Run.State, v1alpha1.RunAwaited)
	h.wait(100 * time.Second)
	h.forgetNewFields()
	equal(t, "the alarm", h.settle(), 200*time.Second)
}

func TestAConfigurationThatWasBlamedInTheSettingsDigestStillRetries(t *testing.T) {
	h := newHarness(t)
	h.r.config.Defaults.Tolerations = []corev1.Toleration{{Key: "spot", Operator: "Maybe"}}
	h.apply(spec{})
	run := h.expect(v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidSpec).Run
	h.patchRun(`"settingsDigest":"` + run.SettingsDigest + "." + run.RefusedConfigDigest + `"`)
	h.forgetNewFields()
	equal(t, "the run", h.finish().Run.Number, 2)
}
