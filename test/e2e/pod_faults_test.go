//go:build e2e

package e2e

import (
	"fmt"
	"slices"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	policyv1 "k8s.io/api/policy/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/test/internal/cluster"
)

func evict(ns *cluster.Namespace, pod *corev1.Pod) {
	ns.Must(ns.Client.SubResource("eviction").Create(ns.Context(), pod, &policyv1.Eviction{}))
}

func deletePod(ns *cluster.Namespace, pod *corev1.Pod) { ns.Delete(pod) }

func kill(ns *cluster.Namespace, pod *corev1.Pod) { ns.Signal(pod, "KILL") }

// awaitSearch waits for a schedule that took some search, as only that tells a warm start from a
// cold one.
func awaitSearch(ns *cluster.Namespace, p *v1alpha1.SchedulingProblem) (*v1alpha1.Island, *corev1.Pod) {
	return awaitSearchOf(ns, p, 0)
}

func awaitSearchOf(ns *cluster.Namespace, p *v1alpha1.SchedulingProblem, index int32) (*v1alpha1.Island, *corev1.Pod) {
	island, pod := ns.AwaitReport(p, index)
	ns.Eventually("some search", func() error {
		if err := ns.Refresh(island); err != nil || island.Status.SolvingSeconds >= 2 {
			return err
		}
		return fmt.Errorf("the last report is after %v s", island.Status.SolvingSeconds)
	})
	return island, pod
}

func TestALostPodIsReplacedWarmWithTheTimeThatIsLeft(t *testing.T) {
	t.Parallel()
	for name, test := range map[string]struct {
		backoffLimit, losses int32
		lose                 func(*cluster.Namespace, *corev1.Pod)
	}{
		"evicted more often than backoffLimit": {1, 2, evict},
		"deleted, with a backoffLimit of 0":    {0, 1, deletePod},
		"killed":                               {1, 1, kill},
	} {
		t.Run(name, func(t *testing.T) {
			ns := together(t)
			p := ns.Problem("spot", 30)
			p.Spec.BackoffLimit = &test.backoffLimit
			island, pod := awaitSearch(ns, ns.Start(p))
			for range test.losses {
				before := island.Status
				test.lose(ns, pod)
				island, pod = ns.AwaitReport(p, 0, pod.Name)
				if after := island.Status; *after.Makespan > *before.Makespan || after.SolvingSeconds < before.SolvingSeconds {
					t.Errorf("the lost pod had %v after %v s, and its replacement has %v after %v s",
						*before.Makespan, before.SolvingSeconds, *after.Makespan, after.SolvingSeconds)
				}
			}
			ns.AwaitTimeLimit(p, *island.Status.Makespan)
			if restarts := p.Status.Islands[0].Restarts; restarts != test.losses {
				t.Errorf("the status counts %d restarts; want %d", restarts, test.losses)
			}
		})
	}
}

func TestARunWhosePodCrashesForGoodEndsWithItsBest(t *testing.T) {
	ns := together(t)
	p := ns.Problem("crash", cluster.Forever)
	p.Spec.BackoffLimit = new(int32(0))
	best := ns.AwaitBest(ns.Start(p))
	_, pod := ns.AwaitReport(p, 0)
	kill(ns, pod)
	ns.AwaitSolved(p)
	if p.Status.StopReason != v1alpha1.StopInterrupted || *p.Status.BestMakespan > best {
		t.Errorf("stopped with %s and %v; want Interrupted and at most %v", p.Status.StopReason, *p.Status.BestMakespan, best)
	}
}

func TestARunWhosePodHangsEndsOnTime(t *testing.T) {
	ns := together(t)
	p := ns.Start(ns.Problem("hang", 15))
	island, pod := ns.AwaitReport(p, 0)
	ns.Signal(pod, "STOP")
	ns.AwaitTimeLimit(p, *island.Status.Makespan)
	// The grace is a few seconds. The rest allows for a loaded machine.
	if took := p.Status.CompletionTime.Sub(p.Status.StartTime.Time); took > time.Minute {
		t.Errorf("a run of 15 s took %v", took)
	}
	ns.AwaitNoPods(p)
}

// hungIsland returns a running problem whose pod will write no more, so that a test can report in
// its place.
func hungIsland(ns *cluster.Namespace) (*v1alpha1.SchedulingProblem, *v1alpha1.Island, *corev1.Pod) {
	p := ns.Problem("reports", cluster.Forever)
	ns.AwaitBest(ns.Start(p))
	island, pod := ns.AwaitReport(p, 0)
	ns.Signal(pod, "STOP")
	return p, island, pod
}

func report(ns *cluster.Namespace, island *v1alpha1.Island, status string) {
	patch := client.RawPatch(types.MergePatchType, fmt.Appendf(nil, `{"status": %s}`, status))
	ns.Must(ns.Client.Status().Patch(ns.Context(), island, patch))
}

// A sidecar has the same effect as the hung solver: the pod outlives its island.
func TestARunEndsWhenItsIslandsDoThoughAPodLingers(t *testing.T) {
	ns := together(t)
	p, island, _ := hungIsland(ns)
	report(ns, island, `{"state": "Finished", "stopReason": "NoImprovement"}`)
	ns.AwaitSolved(p)
	ns.AwaitNoPods(p)
}

func TestABadReportIsIgnoredWithAnEvent(t *testing.T) {
	t.Parallel()
	for name, status := range map[string]string{
		"rubbish":          `{"makespan": 1, "solution": "cnViYmlzaA=="}`,
		"a false makespan": `{"makespan": 1}`,
	} {
		t.Run(name, func(t *testing.T) {
			ns := together(t)
			p, island, pod := hungIsland(ns)
			report(ns, island, status)
			awaitEvent(ns, p, v1alpha1.ReasonReportRejected)
			best := ns.AwaitBest(p)
			believed := func(entry v1alpha1.Improvement) bool { return entry.Makespan == 1 }
			if float64(best) < *p.Status.LowerBound || slices.ContainsFunc(p.Status.History, believed) {
				t.Errorf("the report was believed: the best is %v, after %+v", best, p.Status.History)
			}
			ns.Signal(pod, "CONT")
		})
	}
}
