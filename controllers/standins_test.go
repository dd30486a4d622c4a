package controllers

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/run/island"
	"github.com/gamx-dev/gamx/internal/run/storage"
	"github.com/gamx-dev/gamx/solver"
)

// What the Job controller, the kubelet and a solver pod would do.

func (h *harness) createPod(index int) *corev1.Pod {
	h.t.Helper()
	job := h.job()
	pod := &corev1.Pod{ObjectMeta: job.Spec.Template.ObjectMeta, Spec: job.Spec.Template.Spec}
	pod.Namespace, pod.Spec.Hostname = h.Namespace, island.Name(job.Name, index)
	// Pods of one second are told apart by name, so later ones get higher names.
	pod.Name = pod.Spec.Hostname + "-" + strconv.FormatInt(time.Now().UnixNano(), 36)
	pod.Annotations[batchv1.JobCompletionIndexAnnotation] = strconv.Itoa(index)
	pod.OwnerReferences = []metav1.OwnerReference{*metav1.NewControllerRef(job, batchv1.SchemeGroupVersion.WithKind("Job"))}
	must(h.t, h.Client.Create(h.t.Context(), pod))
	return pod
}

func (h *harness) setSolver(pod *corev1.Pod, phase corev1.PodPhase, state corev1.ContainerState) {
	h.t.Helper()
	pod.Status.Phase = phase
	pod.Status.ContainerStatuses = []corev1.ContainerStatus{{Name: solverContainer, Image: pod.Spec.Containers[0].Image, State: state}}
	must(h.t, h.Client.Status().Update(h.t.Context(), pod))
}

func (h *harness) run(pod *corev1.Pod) *corev1.Pod {
	h.setSolver(pod, corev1.PodRunning, corev1.ContainerState{Running: &corev1.ContainerStateRunning{StartedAt: metav1.NewTime(h.clock.Now())}})
	return pod
}

func (h *harness) startPod(index int) *corev1.Pod { return h.run(h.createPod(index)) }

func (h *harness) endPod(pod *corev1.Pod, exitCode int32, reason string) {
	phase := corev1.PodFailed
	if exitCode == 0 {
		phase = corev1.PodSucceeded
	}
	h.setSolver(pod, phase, corev1.ContainerState{Terminated: &corev1.ContainerStateTerminated{
		ExitCode: exitCode, Reason: reason, StartedAt: solverState(pod).Running.StartedAt, FinishedAt: metav1.NewTime(h.clock.Now()),
	}})
}

func (h *harness) failJob() {
	h.t.Helper()
	job := h.job()
	job.Status.StartTime = new(metav1.Now())
	for _, conditionType := range []batchv1.JobConditionType{batchv1.JobFailureTarget, batchv1.JobFailed} {
		job.Status.Conditions = append(job.Status.Conditions, batchv1.JobCondition{Type: conditionType, Status: corev1.ConditionTrue})
	}
	must(h.t, h.Client.Status().Update(h.t.Context(), job))
}

// snapshot reads the input of the present run as the kubelet mounts it.
func (h *harness) snapshot() *storage.Snapshot {
	h.t.Helper()
	var packed []byte
	for _, source := range h.job().Spec.Template.Spec.Volumes[0].Projected.Sources {
		var configMap corev1.ConfigMap
		must(h.t, h.Client.Get(h.t.Context(), h.key(source.ConfigMap.Name), &configMap))
		packed = append(packed, configMap.BinaryData[source.ConfigMap.Items[0].Key]...)
	}
	snapshot, err := storage.UnpackSnapshot(packed)
	must(h.t, err)
	return snapshot
}

// solve returns the first schedule of a search on the present run, which is quick and the same
// on every machine.
func (h *harness) solve() solver.Progress {
	h.t.Helper()
	return firstSchedule(h.t, &h.snapshot().Spec)
}

// ranked returns different solutions of the present run, the worst first.
func (h *harness) ranked(count int) []solver.Progress {
	h.t.Helper()
	spec := h.snapshot().Spec
	var found []solver.Progress
	for seed := int64(1); len(found) < count; seed++ {
		if seed > 200 {
			h.t.Fatalf("found only %d different makespans", len(found))
		}
		spec.GAMX.Seed, spec.InitialSchedule = &seed, shopgen.Schedule(seed, spec.Instance)
		next := firstSchedule(h.t, &spec)
		if !next.Optimal && !slices.ContainsFunc(found, func(p solver.Progress) bool { return p.Makespan == next.Makespan }) {
			found = append(found, next)
		}
	}
	slices.SortFunc(found, func(a, b solver.Progress) int { return cmp.Compare(b.Makespan, a.Makespan) })
	return found
}

func firstSchedule(t *testing.T, spec *v1alpha1.SchedulingProblemSpec) solver.Progress {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	options := planning.Options(spec)
	if pricesChange(spec) && planning.Request(spec).Frozen() > 0 {
		result, err := solver.Solve(ctx, spec.Instance, options)
		must(t, err)
		return result.Progress
	}
	// The paper's first schedule is a random one. The tuned search's is the same for every seed.
	// It knows no costs, so they are added afterwards, and no progress or pins.
	options.Threads, options.Costs = 1, nil
	if spec.Progress == nil && spec.Pinned == nil {
		options.Preset = solver.Paper
	}
	result, err := solver.Solve(ctx, spec.Instance, options)
	must(t, err)
	if spec.Costs != nil {
		result, err = solver.Decode(spec.Instance, planning.Options(spec), result.Solution)
		must(t, err)
	}
	return result.Progress
}

func reportOf(best solver.Progress, stop v1alpha1.StopReason) v1alpha1.IslandStatus {
	report := v1alpha1.IslandStatus{
		State: v1alpha1.IslandRunning, Makespan: &best.Makespan, TotalTardiness: best.TotalTardiness, Cost: best.Cost, Solution: best.Solution,
	}
	if stop != "" {
		report.State, report.StopReason = v1alpha1.IslandFinished, stop
	}
	return report
}

func (h *harness) post(run string, index int, report v1alpha1.IslandStatus) {
	h.t.Helper()
	board, err := island.NewBoard(h.Config, h.Namespace, run)
	must(h.t, err)
	must(h.t, board.Write(h.t.Context(), index, report))
}

// report is a last report if it has a stop reason.
func (h *harness) report(index int, best solver.Progress, stop v1alpha1.StopReason) {
	h.t.Helper()
	h.post(h.status().Run.Name, index, reportOf(best, stop))
}

// running takes a new problem of one island to its first report.
func (h *harness) running(spec v1alpha1.SchedulingProblemSpec) (*corev1.Pod, solver.Progress) {
	h.t.Helper()
	h.apply(spec)
	h.expect(v1alpha1.PhasePending, v1alpha1.ReasonStarting)
	pod, best := h.startPod(0), h.solve()
	h.report(0, best, "")
	h.expect(v1alpha1.PhaseRunning, v1alpha1.ReasonSolving)
	return pod, best
}

// finish has every island of the present run write its last report.
func (h *harness) finish() *v1alpha1.SchedulingProblemStatus {
	h.t.Helper()
	h.settle()
	best, status := h.solve(), h.status()
	for index := range int(status.IslandCount) {
		h.post(status.Run.Name, index, reportOf(best, v1alpha1.StopTimeLimit))
	}
	return h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved)
}
