package controllers

import (
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/solver/shop"
)

// expectWarning checks that there has been one warning since the last call, which holds the texts.
func (h *harness) expectWarning(texts ...string) {
	h.t.Helper()
	h.settle()
	warnings := h.drainWarnings()
	if len(warnings) != 1 {
		h.t.Fatalf("the warnings are %q, want one with %q", warnings, texts)
	}
	for _, text := range texts {
		if !strings.Contains(warnings[0], text) {
			h.t.Errorf("the warning %q lacks %q", warnings[0], text)
		}
	}
}

func (h *harness) expectNoWarning() {
	h.t.Helper()
	h.settle()
	if warnings := h.drainWarnings(); len(warnings) > 0 {
		h.t.Errorf("the warnings are %q, want none", warnings)
	}
}

func TestAFrozenPastMustHaveBeenPublishedOrGiven(t *testing.T) {
	h := newHarness(t)
	h.running(spec{FrozenUntil: new(shop.Time(20)), InitialSchedule: shopgen.Schedule(1, plant())})
	h.expectNoWarning()

	t.Log("What an unfinished run has found is not the floor's past.")
	h.edit(func(s *spec) { s.InitialSchedule = nil })
	h.expectWarning(v1alpha1.ReasonFrozenConflict, "no previous schedule to freeze")
}

func TestTardinessWithoutDueDatesIsWarnedOf(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{Objective: shop.TotalTardiness})
	h.finish()
	h.expectWarning(v1alpha1.ReasonNoDueDates, "spec.objective")
	h.edit(rushOrder)
	h.expectNoWarning()
}

func TestEachNewFaultOfAConfigMapGetsAnEvent(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{InstanceFrom: &v1alpha1.InstanceSource{ConfigMapKeyRef: v1alpha1.ConfigMapKeyRef{Name: "shop", Key: "routing.csv"}}})
	h.expectWarning(v1alpha1.ReasonInstanceNotFound, "no ConfigMap shop")
	configMap := &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Namespace: h.Namespace, Name: "shop"}}
	markAsInput(configMap)
	must(t, h.Client.Create(t.Context(), configMap))
	h.expectWarning(v1alpha1.ReasonInstanceNotFound, "has no key")

	for _, duration := range []string{"soon", "later"} {
		configMap.Data = map[string]string{"routing.csv": "job,machine,duration\ngear,saw," + duration + "\n"}
		must(t, h.Client.Update(t.Context(), configMap))
		h.expectWarning(v1alpha1.ReasonInvalidSpec, duration)
	}
	configMap.Data["notes.txt"] = "no part of the instance"
	must(t, h.Client.Update(t.Context(), configMap))
	h.expectNoWarning()
}
