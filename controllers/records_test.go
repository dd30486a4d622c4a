package controllers

import (
	"strings"
	"testing"
	"time"

	"github.com/go-logr/logr/funcr"
	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/log"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/run/island"
)

func TestACrashOutlivesItsPodAndItsJob(t *testing.T) {
	const output = "{\"msg\":\"Searching\"}\npanic: index out of range\n\ngoroutine 1 [running]:\nmain.main()"
	h := newHarness(t)
	pod, _ := h.running(spec{})
	h.endPod(pod, island.ExitInterrupted, "Error")
	equal(t, "the crash after an eviction", h.expect(v1alpha1.PhasePending, v1alpha1.ReasonPodDisrupted).Run.LastCrash, nil)
	h.drainWarnings()

	pod = h.startPod(0)
	h.endPod(pod, 2, "Error")
	pod.Status.ContainerStatuses[0].State.Terminated.Message = output
	must(t, h.Client.Status().Update(t.Context(), pod))
	h.expect(v1alpha1.PhasePending, v1alpha1.ReasonPodCrashed, "panic: index out of range.")
	h.deleteAll(&corev1.Pod{})
	crash := h.finish().Run.LastCrash
	equal(t, "Jobs", len(h.jobs()), 0)
	equal(t, "the pod", crash.Pod, pod.Name)
	equal(t, "the exit code", crash.ExitCode, 2)
	equal(t, "the message", crash.Message, output)
	equal(t, "events", h.drainEvents(v1alpha1.ReasonSolverCrashed), 1)
}

// expectLog makes a pass, in whose log each text has to be within one line.
func (h *harness) expectLog(wanted ...[]string) {
	h.t.Helper()
	var lines []string
	ctx := log.IntoContext(h.t.Context(), funcr.New(func(_, line string) { lines = append(lines, line) }, funcr.Options{}))
	_, err := h.r.Reconcile(ctx, reconcile.Request{NamespacedName: h.key(h.name)})
	must(h.t, err)
	for _, pair := range wanted {
		found := false
		for _, line := range lines {
			found = found || strings.Contains(line, pair[0]) && strings.Contains(line, pair[1])
		}
		if !found {
			h.t.Errorf("no line has %q:\n%s", pair, strings.Join(lines, "\n"))
		}
	}
}

func TestEachDecisionIsLoggedWithItsCause(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{})
	h.expectLog([]string{"Began a run", "FirstRun"}, []string{"Created", "Job cell-"}, []string{"Status changed", "Starting"})
	h.edit(rushOrder)
	h.expectLog([]string{"Began a run", "InputChanged"}, []string{"Job cell-", "not the problem's present one"})
	equal(t, "events for the Job of a superseded run", h.drainEvents(v1alpha1.ReasonJobDeleted), 0)
	h.edit(func(s *spec) { s.BackoffLimit = new(int32(1)) })
	h.expectLog([]string{"Deleted", "spec.backoffLimit"})
	equal(t, "events for the Job of a run that goes on", h.drainEvents(v1alpha1.ReasonJobDeleted), 1)
	h.settle()
	h.edit(func(s *spec) { s.Suspend = new(true) })
	h.expectLog([]string{"Deleted", "spec.suspend"})
	h.edit(func(s *spec) { s.Suspend, s.TTLSecondsAfterFinished = nil, new(int32(60)) })
	h.finish()
	h.wait(time.Minute)
	h.expectLog([]string{"SchedulingProblem cell", "ttlSecondsAfterFinished"})
}
