//go:build e2e

package e2e

import (
	"testing"

	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/test/internal/cluster"
)

// expectWait checks that the problem tells why it waits and what to do, uses no time meanwhile, and is solved
// after the remedy.
func expectWait(t *testing.T, ns *cluster.Namespace, p *v1alpha1.SchedulingProblem, reason, cause, advice string, remedy func()) {
	t.Helper()
	expectText(t, ns.AwaitReason(p, v1alpha1.PhasePending, reason), cause, advice)
	if p.Status.SolvingSeconds != 0 || p.Status.StartTime != nil {
		t.Errorf("waiting used %v s of solving time, from %v", p.Status.SolvingSeconds, p.Status.StartTime)
	}
	remedy()
	ns.AwaitSolved(p)
}

func TestAMissingNodeIsToldAndCostsNoSolvingTime(t *testing.T) {
	ns := together(t)
	p := ns.Problem("no-node", 3)
	open := ns.HoldPods(p)
	expectWait(t, ns, ns.Start(p), v1alpha1.ReasonUnschedulable, "selector", "Add a node", func() {
		// Once this problem has used up a longer limit, a clock that counted the wait has run out.
		ns.AwaitSolved(ns.Start(ns.Problem("neighbour", 5)))
		ns.AwaitReason(p, v1alpha1.PhasePending, v1alpha1.ReasonUnschedulable)
		open()
	})
	ns.AwaitTimeLimit(p, p.Status.History[0].Makespan)
}

func TestAMissingQuotaIsTold(t *testing.T) {
	ns := together(t)
	quota := ns.SetQuota(corev1.ResourcePods, "0")
	expectWait(t, ns, ns.Start(ns.Trivial("no-quota")), v1alpha1.ReasonQuotaExceeded, quota.Name, "Raise or free the quota", func() { ns.Delete(quota) })
}

func TestAMissingImageIsTold(t *testing.T) {
	ns := together(t)
	p := ns.Trivial("no-image")
	open := ns.HoldPods(p)
	ns.AwaitReason(ns.Start(p), v1alpha1.PhasePending, v1alpha1.ReasonUnschedulable)
	// A problem cannot choose its image, so the test swaps it before the pod has a node.
	pod := "pod/" + ns.Pods(p)[0].Name
	ns.Kubectl("set", "image", pod, "solver=localhost/absent:1")
	open()
	expectWait(t, ns, p, v1alpha1.ReasonImagePullFailed, "localhost/absent:1", "pull secrets", func() {
		ns.Kubectl("set", "image", pod, "solver=localhost/gamx:latest")
	})
}

func TestAPodSecurityRefusalIsTold(t *testing.T) {
	ns := together(t)
	p := ns.Trivial("refused")
	p.Spec.Solver.Annotations = map[string]string{corev1.DeprecatedAppArmorBetaContainerAnnotationKeyPrefix + "solver": "unconfined"}
	expectWait(t, ns, ns.Start(p), v1alpha1.ReasonPodSecurityRefused, "AppArmor", "spec.solver.annotations", func() {
		ns.Patch(p, func() { p.Spec.Solver.Annotations = nil })
	})
}

func TestAPodThatCannotReportIsToldAndRecovers(t *testing.T) {
	ns := together(t)
	// The operator leaves an administrator's Role alone, and this one grants nothing.
	role := &rbacv1.Role{ObjectMeta: ns.Meta("gamx-solver")}
	ns.Create(role)
	p := ns.Start(ns.Trivial("mute"))
	message := ns.AwaitReason(p, v1alpha1.PhaseRunning, v1alpha1.ReasonNoReport)
	pod := ns.Pods(p)[0].Name
	expectText(t, message, "kubectl logs "+pod)
	expectText(t, ns.Kubectl("logs", pod), "forbidden")

	ns.Delete(role)
	ns.AwaitSolved(p)
	if reporter := ns.Islands(p)[0].Status.Pod; reporter != pod {
		t.Errorf("the report is from %s; want the pod that waited, %s", reporter, pod)
	}
}

func TestRunningOutOfMemoryIsToldAndAnEditRetries(t *testing.T) {
	ns := together(t)
	p := largest(ns)
	p.Spec.BackoffLimit = new(int32(0))
	p.Spec.Solver.Resources.Limits[corev1.ResourceMemory] = "16Mi"
	expectText(t, ns.AwaitReason(ns.Start(p), v1alpha1.PhaseFailed, v1alpha1.ReasonOutOfMemory), "spec.solver.resources")
	if jobs, pods := ns.Jobs(p), ns.Pods(p); len(jobs) != 1 || len(pods) != 1 {
		t.Errorf("%d Jobs and %d pods are kept for their logs; want one of each", len(jobs), len(pods))
	}
	ns.Patch(p, func() { delete(p.Spec.Solver.Resources.Limits, corev1.ResourceMemory) })
	ns.AwaitSolved(p)
	ns.AwaitNoPods(p)
}

func TestTheStartDeadlineFailsARunThatNeverStarts(t *testing.T) {
	ns := together(t)
	p := ns.Trivial("late")
	p.Spec.StartDeadlineSeconds = new(int32(5))
	ns.HoldPods(p)
	ns.AwaitReason(ns.Start(p), v1alpha1.PhaseFailed, v1alpha1.ReasonStartDeadlineExceeded)
	// A pod that stayed would start when a node appears, with nobody waiting for it.
	ns.AwaitNoPods(p)
}
