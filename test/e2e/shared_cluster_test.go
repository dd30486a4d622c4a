//go:build e2e

package e2e

import (
	"testing"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"

	"github.com/gamx-dev/gamx/api/v1alpha1"
)

func TestTheClockWaitsForRoomThatComesLate(t *testing.T) {
	ns := together(t)
	quota := ns.SetQuota(corev1.ResourcePods, "1")
	p := ns.Problem("late", 3)
	p.Spec.Islands, p.Spec.MinIslands = new(int32(3)), new(int32(2))
	ns.AwaitReason(ns.Start(p), v1alpha1.PhasePending, v1alpha1.ReasonWaitingForIslands)
	// Once this problem has used up a longer limit, a clock that counted the wait has run out.
	other := ns.NewNamespace()
	other.AwaitSolved(other.Start(other.Problem("neighbour", 5)))
	expectWait(t, ns, p, v1alpha1.ReasonWaitingForIslands, "2 islands", "Raise or free the quota", func() {
		ns.Patch(quota, func() { quota.Spec.Hard[corev1.ResourcePods] = resource.MustParse("2") })
	})
	if status := p.Status; status.StartedIslandCount < 2 || status.StopReason != v1alpha1.StopTimeLimit {
		t.Errorf("%d islands ran, until %s", status.StartedIslandCount, status.StopReason)
	}
}

func TestARunOutlivesADrainOfItsNode(t *testing.T) {
	ns := alone(t)
	p := ns.Problem("drained", 12)
	p.Spec.BackoffLimit = new(int32(0))
	island, pod := awaitSearch(ns, ns.Start(p))
	if pod.Annotations["karpenter.sh/do-not-disrupt"] != "true" {
		t.Errorf("a short run's pod has the annotations %v", pod.Annotations)
	}
	t.Cleanup(func() { ns.Run("kubectl", "uncordon", pod.Spec.NodeName) })
	ns.Run("kubectl", "drain", pod.Spec.NodeName, "--pod-selector="+v1alpha1.LabelRun+"="+p.Status.Run.Name)
	ns.AwaitReason(p, v1alpha1.PhasePending, v1alpha1.ReasonUnschedulable)
	ns.Run("kubectl", "uncordon", pod.Spec.NodeName)
	ns.AwaitTimeLimit(p, *island.Status.Makespan)
	if restarts := p.Status.Islands[0].Restarts; restarts != 1 {
		t.Errorf("the status counts %d restarts; want 1", restarts)
	}
}

func TestADeletedPendingPodUsesNoBackoff(t *testing.T) {
	ns := together(t)
	p := ns.Trivial("pending")
	p.Spec.BackoffLimit = new(int32(0))
	open := ns.HoldPods(p)
	ns.AwaitReason(ns.Start(p), v1alpha1.PhasePending, v1alpha1.ReasonUnschedulable)
	ns.Kubectl("delete", "pod", ns.Pods(p)[0].Name)
	open()
	ns.AwaitSolved(p)
}

func TestADefaultProblemRunsUnderALimitRange(t *testing.T) {
	ns := together(t)
	ns.Create(&corev1.LimitRange{ObjectMeta: ns.Meta("small"), Spec: corev1.LimitRangeSpec{Limits: []corev1.LimitRangeItem{
		{Type: corev1.LimitTypeContainer, Default: corev1.ResourceList{corev1.ResourceCPU: resource.MustParse("500m")}},
	}}})
	p := ns.Trivial("default")
	p.Spec.Solver = nil
	ns.AwaitSolved(ns.Start(p))
}

func TestNoProblemOutranksTheOperatorOrPassesTheCeilings(t *testing.T) {
	ns := together(t)
	if priority := *ns.Leader().Spec.Priority; priority <= 1_000_000_000 {
		t.Errorf("the operator has the priority %d, which any PriorityClass may have", priority)
	}
	critical, greedy := ns.Trivial("critical"), ns.Trivial("greedy")
	critical.Spec.Solver.PriorityClassName = "system-node-critical"
	greedy.Spec.Islands, greedy.Spec.Solver.Threads = new(int32(64)), new(int32(256))
	for _, p := range []*v1alpha1.SchedulingProblem{critical, greedy} {
		expectText(t, ns.AwaitReason(ns.Start(p), v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidSpec), "solverCeilings")
	}
}
