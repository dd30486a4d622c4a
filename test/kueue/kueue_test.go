//go:build kueue

// Package kueue tests queueing and preemption with the real Kueue: `make kueue-test`.
package kueue

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/test/internal/cluster"
)

const kueueValues = `
controllerManager:
  manager:
    image: {repository: localhost/kueue, tag: latest, pullPolicy: Never}
    resources: {requests: {cpu: 100m}}
managerConfig:
  controllerManagerConfigYaml: |
    apiVersion: config.kueue.x-k8s.io/v1beta2
    kind: Configuration
    health: {healthProbeBindAddress: ":8081"}
    integrations: {frameworks: [batch/job]}
`

// installKueue installs the chart in Kueue's module, with the program built from it.
func installKueue(t *testing.T, c *cluster.Cluster) {
	manager := filepath.Join(t.TempDir(), "manager") // The chart runs /manager.
	c.Run("cp", strings.TrimSpace(c.Run("hack/tool", "kueue")), manager)
	c.Run("hack/cluster", "image", "kueue", manager)
	module := strings.TrimSpace(c.Run("go", "-C", "hack/tools/kueue", "list", "-m", "-f", "{{.Dir}}", "sigs.k8s.io/kueue"))
	c.Pipe(kueueValues, "helm", "upgrade", "--install", "kueue", filepath.Join(module, "charts/kueue"),
		"-n", "kueue-system", "--create-namespace", "--values", "-", "--wait", "--timeout=5m")
}

func queued(ns *cluster.Namespace, name string, seconds int32) *v1alpha1.SchedulingProblem {
	p := ns.Problem(name, seconds)
	p.Labels = map[string]string{"kueue.x-k8s.io/queue-name": "solvers"}
	// The default request fills the queue.
	p.Spec.Solver, p.Spec.BackoffLimit = nil, new(int32(0))
	return p
}

func withQueues(t *testing.T) *cluster.Namespace {
	c := cluster.Connect(t)
	installKueue(t, c)
	c.Install(cluster.Chart)
	ns := c.NewNamespace()
	ns.Eventually("Kueue's webhook to answer", func() error {
		_, err := ns.Try("", "kubectl", "apply", "-n", ns.Name, "-f", "examples/gitops/kueue.yaml")
		return err
	})
	return ns
}

func TestProblemsQueueAndAPreemptedOneResumes(t *testing.T) {
	ns := withQueues(t)
	routine, waiting, rush := queued(ns, "routine", 30), queued(ns, "waiting", 2), queued(ns, "rush", 5)
	ns.AwaitBest(ns.Start(routine))
	job := ns.Jobs(routine)[0].UID
	ns.AwaitReason(ns.Start(waiting), v1alpha1.PhasePending, v1alpha1.ReasonQueued)
	if pods := ns.Pods(waiting); len(pods) > 0 {
		t.Errorf("a queued problem has the pod %s", pods[0].Name)
	}

	_, pod := ns.AwaitReport(routine, 0)
	rush.Labels["kueue.x-k8s.io/priority-class"] = "rush"
	ns.Start(rush)
	ns.AwaitReason(routine, v1alpha1.PhasePending, v1alpha1.ReasonQueued)
	best, used := *routine.Status.BestMakespan, routine.Status.SolvingSeconds
	ns.AwaitSolved(rush)

	island, _ := ns.AwaitReport(routine, 0, pod.Name)
	// The operator reads a pod's times to the second.
	if resumed := island.Status; *resumed.Makespan > best || resumed.SolvingSeconds < used-1 {
		t.Errorf("preempted with %v after %v s, and resumed with %v after %v s", best, used, *resumed.Makespan, resumed.SolvingSeconds)
	}
	if ns.Jobs(routine)[0].UID != job {
		t.Error("the operator replaced the Job that Kueue had suspended")
	}
	ns.AwaitTimeLimit(routine, best)
	ns.AwaitSolved(waiting)
	ns.AwaitTimeLimit(waiting, waiting.Status.History[0].Makespan)
}

func TestAJobThatKueueWillNotAdmitSaysSoOrPublishesItsBest(t *testing.T) {
	ns := withQueues(t)
	misspelt, stopped := queued(ns, "misspelt", 2), queued(ns, "stopped", cluster.Forever)
	misspelt.Labels["kueue.x-k8s.io/priority-class"] = "rsuh"
	ns.Start(misspelt)
	best := ns.AwaitBest(ns.Start(stopped))
	ns.Kubectl("patch", strings.TrimSpace(ns.Kubectl("get", "workloads", "-o", "name")), "--type=merge", "--patch", `{"spec": {"active": false}}`)
	ns.AwaitSolved(stopped)
	if stopped.Status.StopReason != v1alpha1.StopInterrupted || *stopped.Status.BestMakespan > best {
		t.Errorf("stopped with %s and %v; want Interrupted and at most %v", stopped.Status.StopReason, *stopped.Status.BestMakespan, best)
	}
	ns.AwaitReason(misspelt, v1alpha1.PhasePending, v1alpha1.ReasonNotQueued)
}

func TestAStudysRunsWaitInTheirProblemsQueue(t *testing.T) {
	ns := withQueues(t)
	p, blocker := queued(ns, "plant", 1), queued(ns, "blocker", cluster.Forever)
	ns.AwaitSolved(ns.Start(p))
	ns.AwaitBest(ns.Start(blocker))
	study := &v1alpha1.SchedulingStudy{ObjectMeta: ns.Meta("slower"), Spec: v1alpha1.SchedulingStudySpec{
		ProblemName: p.Name, Variants: []v1alpha1.Variant{{Name: "slow", Scale: &v1alpha1.Scale{Travel: new(2.0)}}},
	}}
	ns.Create(study)
	ns.Kubectl("wait", "sstudy/slower", "--timeout=2m", `--for=jsonpath={.status.conditions[?(@.type=="Ready")].reason}=`+v1alpha1.ReasonQueued)
	if pods := ns.Kubectl("get", "pods", "-o", "name", "-l", v1alpha1.LabelStudy); strings.Contains(pods, "pod/") {
		t.Errorf("a queued study has the pods %s", pods)
	}

	ns.Delete(blocker)
	ns.KubectlWait(ns.Name, "sstudy/slower", "Ready")
	ns.Must(ns.Refresh(study))
	if s := study.Status; s.FinishedRunCount != 2 || s.FailedRunCount != 0 {
		t.Errorf("%d runs have ended, and %d failed", s.FinishedRunCount, s.FailedRunCount)
	}
}
