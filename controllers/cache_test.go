package controllers

import (
	"errors"
	"strings"
	"testing"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/gamx-dev/gamx/api/v1alpha1"
)

func TestTheCacheHoldsOnlyOurObjectsAndNoBulk(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{Solver: &v1alpha1.SolverPod{Annotations: map[string]string{"note": strings.Repeat("x", 10_000)}}})
	h.finish()
	h.edit(rushOrder)
	h.settle()
	ours, job := h.startPod(0), h.job()
	h.failCreate("refused")

	foreign := metav1.ObjectMeta{Namespace: h.Namespace, Name: "foreign", Annotations: map[string]string{"copy": strings.Repeat("x", 1000)}}
	must(t, h.Client.Create(t.Context(), &corev1.Pod{ObjectMeta: foreign, Spec: ours.Spec}))
	must(t, h.Client.Create(t.Context(), &batchv1.Job{ObjectMeta: foreign, Spec: batchv1.JobSpec{Template: corev1.PodTemplateSpec{Spec: job.Spec.Template.Spec}}}))
	must(t, h.Client.Create(t.Context(), &corev1.ConfigMap{ObjectMeta: foreign, Data: map[string]string{"key": "text"}}))
	must(t, h.Client.Create(t.Context(), &corev1.Event{ObjectMeta: foreign, InvolvedObject: corev1.ObjectReference{Namespace: h.Namespace}}))

	cached := h.startCache(h.Config, h.Namespace)

	var (
		pods   corev1.PodList
		jobs   batchv1.JobList
		events corev1.EventList
		p      v1alpha1.SchedulingProblem
	)
	configMap := metadataOf(configMapKind)
	must(t, errors.Join(cached.List(t.Context(), &pods), cached.List(t.Context(), &jobs), cached.List(t.Context(), &events),
		cached.Get(t.Context(), h.key(h.name), &p), cached.Get(t.Context(), h.key("foreign"), configMap)))
	equal(t, "pods, Jobs and events", [3]int{len(pods.Items), len(jobs.Items), len(events.Items)}, [3]int{1, 1, 1})
	equal(t, "the annotations of a user's ConfigMap", len(configMap.Annotations), 0)
	if size := jsonSize(&p); size > 3<<10 {
		t.Errorf("the cached problem has %d bytes", size)
	}
}
