//go:build e2e

package e2e

import (
	"fmt"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/test/internal/cluster"
)

func TestApplyingAFinishedProblemAgainDoesNothing(t *testing.T) {
	ns := together(t)
	manifest := ns.Trivial("done")
	apply(ns, manifest)
	p := manifest.DeepCopy()
	ns.AwaitSolved(p)
	ns.AwaitNoPods(p)
	version := p.ResourceVersion

	ns.Kubectl("delete", "islands,configmaps", "-l", v1alpha1.LabelRun)
	expectText(t, apply(ns, manifest), "unchanged")
	// By the time a later problem is solved, the operator has seen those deletions.
	ns.AwaitSolved(ns.Start(ns.Trivial("later")))
	ns.AwaitSolved(p)
	if jobs := ns.Jobs(p); p.ResourceVersion != version || len(jobs) > 0 {
		t.Errorf("it went from version %s to %s, and has %d Jobs", version, p.ResourceVersion, len(jobs))
	}
}

func TestOnlyKueuesAndTheSolversLabelsReachChildren(t *testing.T) {
	ns := together(t)
	const tracking, queue = "app.kubernetes.io/instance", "kueue.x-k8s.io/queue-name"
	p := ns.Trivial("labelled")
	p.Labels = map[string]string{tracking: "plans", queue: "night"}
	p.Annotations = map[string]string{"argocd.argoproj.io/tracking-id": "plans"}
	p.Spec.Solver.Labels = map[string]string{"team": "planning"}
	ns.HoldPods(p)
	ns.AwaitReason(ns.Start(p), v1alpha1.PhasePending, v1alpha1.ReasonUnschedulable)

	job, pod := ns.Jobs(p)[0], ns.Pods(p)[0]
	if job.Labels[queue] != "night" || job.Labels["team"] != "planning" || pod.Labels["team"] != "planning" {
		t.Errorf("the Job has %v, and its pod %v", job.Labels, pod.Labels)
	}
	for _, child := range []metav1.ObjectMeta{job.ObjectMeta, pod.ObjectMeta, ns.Islands(p)[0].ObjectMeta, ns.ConfigMaps(p)[0].ObjectMeta} {
		if marks := fmt.Sprint(child.Labels, child.Annotations); strings.Contains(marks, "plans") {
			t.Errorf("%s would be tracked and pruned: %s", child.Name, marks)
		}
	}
}

func TestAnEditMidRunStartsANewRunFromTheBest(t *testing.T) {
	ns := together(t)
	p := ns.Problem("edited", 200)
	island, _ := awaitSearch(ns, ns.Start(p))
	best := *island.Status.Makespan
	ns.Await(p, "to show it", func() bool { return p.Status.BestMakespan != nil && *p.Status.BestMakespan <= best })
	// Any schedule meets this target, so the new run ends with the one that it starts from.
	ns.Patch(p, func() { p.Spec.TargetMakespan = new(10 * best) })
	ns.AwaitSolved(p)
	if p.Status.Run.Number != 2 || *p.Status.BestMakespan > best {
		t.Errorf("run %d ended with %v; want run 2 and at most %v", p.Status.Run.Number, *p.Status.BestMakespan, best)
	}
	ns.AwaitNoPods(p)
}

func TestSuspendingFreesThePodsAndResumingContinues(t *testing.T) {
	ns := together(t)
	p := ns.Problem("paused", 20)
	_, pod := awaitSearch(ns, ns.Start(p))
	ns.Patch(p, func() { p.Spec.Suspend = new(true) })
	ns.AwaitNoPods(p)
	ns.AwaitReason(p, v1alpha1.PhaseSuspended, v1alpha1.ReasonSuspended)
	best, used := *p.Status.BestMakespan, ns.Islands(p)[0].Status.SolvingSeconds

	ns.Patch(p, func() { p.Spec.Suspend = new(false) })
	island, _ := ns.AwaitReport(p, 0, pod.Name)
	if resumed := island.Status; used == 0 || resumed.SolvingSeconds < used || *resumed.Makespan > best {
		t.Errorf("suspended with %v after %v s, and resumed with %v after %v s", best, used, *resumed.Makespan, resumed.SolvingSeconds)
	}
	ns.AwaitTimeLimit(p, best)
}

func TestOnlyAProblemWithATTLIsDeleted(t *testing.T) {
	ns := together(t)
	kept, expiring := ns.Trivial("kept"), ns.Trivial("expiring")
	ns.AwaitSolved(ns.Start(kept))
	expiring.Spec.TTLSecondsAfterFinished = new(int32(2))
	ns.AwaitGone(ns.Start(expiring))
	ns.AwaitSolved(kept)
}

func TestInstanceFromWaitsForItsConfigMapAndFollowsIt(t *testing.T) {
	ns := together(t)
	p := ns.Trivial("from-file")
	p.Spec.Instance = nil
	p.Spec.InstanceFrom = &v1alpha1.InstanceSource{ConfigMapKeyRef: v1alpha1.ConfigMapKeyRef{Name: "routing", Key: "file"}}
	expectText(t, ns.AwaitReason(ns.Start(p), v1alpha1.PhasePending, v1alpha1.ReasonInstanceNotFound), "routing")

	routing := &corev1.ConfigMap{ObjectMeta: ns.Meta("routing"), Data: map[string]string{"file": "job,machine,duration\ngear,saw,3\ngear,mill,4\n"}}
	ns.Create(routing)
	ns.AwaitSolved(p)
	if *p.Status.BestMakespan != 7 {
		t.Errorf("the makespan is %v; want 7", *p.Status.BestMakespan)
	}
	for _, duration := range []string{"soon", "later"} {
		ns.Patch(routing, func() { routing.Data["file"] = "job,machine,duration\ngear,saw," + duration + "\n" })
		awaitEvent(ns, p, duration)
	}
	ns.Patch(routing, func() { routing.Data["file"] = "1 2\n0 5 1 6\n" })
	ns.Await(p, "to be solved again", func() bool { return p.Status.Phase == v1alpha1.PhaseSucceeded && *p.Status.BestMakespan == 11 })
	ns.Run("bin/gamx", "verify", "-n", ns.Name, "sp/"+p.Name)
}

func TestDeletingMidSolveLeavesNothing(t *testing.T) {
	t.Parallel()
	for name, remove := range map[string]func(*cluster.Namespace, *v1alpha1.SchedulingProblem){
		"in the foreground": func(ns *cluster.Namespace, p *v1alpha1.SchedulingProblem) {
			ns.Must(ns.Client.Delete(ns.Context(), p, client.PropagationPolicy(metav1.DeletePropagationForeground)))
		},
		"with its namespace": func(ns *cluster.Namespace, _ *v1alpha1.SchedulingProblem) {
			ns.Kubectl("delete", "--timeout=3m", "namespace", ns.Name)
		},
		"and its name is free at once": func(ns *cluster.Namespace, p *v1alpha1.SchedulingProblem) {
			ns.Delete(p)
			ns.AwaitSolved(ns.Start(ns.Trivial(p.Name)))
		},
	} {
		t.Run(name, func(t *testing.T) {
			ns := together(t)
			p := ns.Problem("doomed", cluster.Forever)
			ns.AwaitBest(ns.Start(p))
			remove(ns, p)
			ns.AwaitGone(p)
		})
	}
}
