//go:build e2e

package e2e

import (
	"fmt"
	"slices"
	"strconv"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/test/internal/cluster"
)

// startIslands starts a problem whose pods take little of the node together, and returns them by
// index once each has searched.
func startIslands(ns *cluster.Namespace, p *v1alpha1.SchedulingProblem, count int32) []*corev1.Pod {
	p.Spec.Islands = &count
	p.Spec.Solver.Resources.Limits[corev1.ResourceCPU] = v1alpha1.Quantity(fmt.Sprint(240/count, "m"))
	ns.Start(p)
	pods := make([]*corev1.Pod, count)
	for index := range count {
		_, pods[index] = awaitSearchOf(ns, p, index)
	}
	return pods
}

// lastWord returns the run's reports as they were last seen before the lost pod had a replacement,
// which therefore knows at least as much.
func lastWord(ns *cluster.Namespace, p *v1alpha1.SchedulingProblem, lost *corev1.Pod) []v1alpha1.Island {
	replaces := func(pod corev1.Pod) bool {
		return indexOf(ns, &pod) == indexOf(ns, lost) && lost.CreationTimestamp.Before(&pod.CreationTimestamp)
	}
	var last []v1alpha1.Island
	ns.Eventually("a replacement for "+lost.Name, func() error {
		if islands := ns.Islands(p); last == nil || !slices.ContainsFunc(ns.Pods(p), replaces) {
			last = islands
			return fmt.Errorf("the pods are %v", podNames(ns.Pods(p)))
		}
		return nil
	})
	return last
}

func podNames(pods []corev1.Pod) (names []string) {
	for _, pod := range pods {
		names = append(names, pod.Name)
	}
	return names
}

func indexOf(ns *cluster.Namespace, pod *corev1.Pod) int32 {
	index, err := strconv.ParseInt(pod.Annotations[batchv1.JobCompletionIndexAnnotation], 10, 32)
	ns.Must(err)
	return int32(index)
}

// expectWarm waits for the lost pod's replacement, and checks that it has the best schedule and the
// latest clock of the known reports.
func expectWarm(t *testing.T, ns *cluster.Namespace, p *v1alpha1.SchedulingProblem, lost *corev1.Pod, known []v1alpha1.Island) (v1alpha1.IslandStatus, *corev1.Pod) {
	t.Helper()
	replaced, pod := ns.AwaitReport(p, indexOf(ns, lost), lost.Name)
	after := replaced.Status
	for _, other := range known {
		if before := other.Status; *after.Makespan > *before.Makespan || after.SolvingSeconds < before.SolvingSeconds {
			t.Errorf("%s had %v after %v s, and then %s has %v after %v s",
				other.Name, *before.Makespan, before.SolvingSeconds, pod.Name, *after.Makespan, after.SolvingSeconds)
		}
	}
	return after, pod
}

func TestOneIslandIsReplacedWarmWhileTheOthersGoOn(t *testing.T) {
	t.Parallel()
	for name, test := range map[string]struct {
		seconds, backoffLimit, losses int32
		lose                          func(*cluster.Namespace, *corev1.Pod)
		// lastState is Interrupted if the pod could write a last report.
		lastState v1alpha1.IslandState
	}{
		"evicted more often than backoffLimit": {90, 0, 2, evict, v1alpha1.IslandInterrupted},
		"deleted, with a backoffLimit of 0":    {50, 0, 1, deletePod, v1alpha1.IslandInterrupted},
		"killed":                               {50, 1, 1, kill, v1alpha1.IslandRunning},
	} {
		t.Run(name, func(t *testing.T) {
			const victim = 1
			ns := together(t)
			p := ns.Problem("spot", test.seconds)
			p.Spec.BackoffLimit = &test.backoffLimit
			began := time.Now()
			pods := startIslands(ns, p, 3)
			var report v1alpha1.IslandStatus
			for range test.losses {
				test.lose(ns, pods[victim])
				known := lastWord(ns, p, pods[victim])
				if state := known[victim].Status.State; state != test.lastState {
					t.Errorf("the lost pod left its island %s; want %s", state, test.lastState)
				}
				report, pods[victim] = expectWarm(t, ns, p, pods[victim], known)
				if passed := time.Since(began); planning.Duration(report.SolvingSeconds) > passed {
					t.Errorf("the replacement counts %v s as used, and only %v have passed", report.SolvingSeconds, passed)
				}
			}
			ns.AwaitTimeLimit(p, *report.Makespan)
			for index, summary := range p.Status.Islands {
				if want := map[int]int32{victim: test.losses}[index]; summary.Restarts != want {
					t.Errorf("island %d has %d restarts; want %d", index, summary.Restarts, want)
				}
			}
			ns.AwaitNoPods(p)
		})
	}
}

// After four lost pods Kubernetes waits 80 s with their replacements, and after five 160 s.
func TestIslandsThatAreLostTogetherGetANewJob(t *testing.T) {
	t.Parallel()
	for name, test := range map[string]struct {
		seconds   int32
		survivors int
	}{
		"one goes on":  {80, 1},
		"none is left": {40, 0},
	} {
		t.Run(name, func(t *testing.T) {
			ns := together(t)
			p := ns.Problem("node-lost", test.seconds)
			p.Spec.BackoffLimit = new(int32(0))
			pods := startIslands(ns, p, 5)
			job := ns.Jobs(p)[0].UID
			for _, pod := range pods[test.survivors:] {
				evict(ns, pod)
			}
			phase := map[int]v1alpha1.Phase{0: v1alpha1.PhasePending, 1: v1alpha1.PhaseRunning}[test.survivors]
			ns.AwaitReason(p, phase, v1alpha1.ReasonPodDisrupted)

			known := lastWord(ns, p, pods[len(pods)-1])
			if jobs := ns.Jobs(p); len(jobs) != 1 || jobs[0].UID == job {
				t.Errorf("the replacement is not from a new Job:\n%s", ns.Kubectl("get", "jobs"))
			}
			var report v1alpha1.IslandStatus
			for _, pod := range pods {
				report, _ = expectWarm(t, ns, p, pod, known)
			}
			// A clock that had counted the wait for the new Job would be spent.
			if started := planning.Duration(report.SolvingSeconds) - report.LastReportTime.Sub(report.PodStartTime.Time); started >= planning.TimeLimit(&p.Spec)-time.Second {
				t.Errorf("the new pods began with %v used", started)
			}
			ns.AwaitTimeLimit(p, *report.Makespan)
			ns.AwaitNoPods(p)
		})
	}
}
