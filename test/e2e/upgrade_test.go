//go:build e2e

package e2e

import (
	"errors"
	"fmt"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"
	corev1 "k8s.io/api/core/v1"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/solver/shop"
	"github.com/gamx-dev/gamx/test/internal/cluster"
	"github.com/gamx-dev/gamx/test/internal/shell"
)

func TestAnUpgradeKeepsResultsAndFinishesRuns(t *testing.T) { shell.EachRelease(t, testUpgrade) }

func testUpgrade(t *testing.T, released string) {
	c, releasedImage := blank(t), "localhost/gamx-"+filepath.Base(released)[:7]
	c.Run("hack/cluster", "image", filepath.Base(releasedImage), filepath.Join(released, "bin/gamx"))
	c.Install(filepath.Join(released, cluster.Chart), "image.repository="+releasedImage)
	oldLeader, ns := c.Leader(), c.NewNamespace()

	// These have due dates and no objective, for which the releases minimised the makespan.
	start := func(name string, seconds int32) *v1alpha1.SchedulingProblem {
		p := ns.Problem(name, seconds)
		p.Spec.Instance.Jobs[0].Due = new(shop.Time(1))
		return ns.Start(p)
	}
	ns.Create(&corev1.ConfigMap{ObjectMeta: ns.Meta("orders"), Data: map[string]string{"orders.csv": "job,machine,duration,due\ngear,saw,4,3\n"}})
	table := ns.Trivial("table")
	table.Spec.Instance, table.Spec.InstanceFrom = nil, &v1alpha1.InstanceSource{ConfigMapKeyRef: v1alpha1.ConfigMapKeyRef{Name: "orders", Key: "orders.csv"}}
	ns.Start(table)
	finished, suspended := start("finished", 2), start("suspended", 25)
	suspendedBest := ns.AwaitBest(suspended)
	ns.Patch(suspended, func() { suspended.Spec.Suspend = new(true) })
	ns.AwaitReason(suspended, v1alpha1.PhaseSuspended, v1alpha1.ReasonSuspended)
	ns.AwaitNoPods(suspended)
	schedule := ns.AwaitSolved(finished)
	result := finished.Status.DeepCopy()
	ns.AwaitSolved(table)
	running := start("running", 45)
	runningBest := ns.AwaitBest(running)
	_, oldPod := ns.AwaitReport(running, 0)
	expectText(t, oldPod.Spec.Containers[0].Image, releasedImage)

	c.Install(cluster.Chart)
	leader := c.Leader(oldLeader.Name)
	// This fails unless the CRDs are now this tree's.
	c.Run("kubectl", "diff", "--server-side", "--force-conflicts", "-k", "config/crd")

	ns.Kubectl("label", "configmap/orders", "sp/table", "team=planning")
	ns.Kubectl("patch", "sp/table", "sp/finished", "--type=merge", "--patch", `{"spec": {"ttlSecondsAfterFinished": 3600}}`)

	// The new image goes on from what the old one stored, and the old pod reports to the new operator.
	ns.Patch(suspended, func() { suspended.Spec.Suspend = nil })
	ns.AwaitTimeLimit(suspended, suspendedBest)
	ns.AwaitTimeLimit(running, runningBest)
	if reporter := ns.Islands(running)[0].Status.Pod; reporter != oldPod.Name {
		t.Errorf("the upgrade replaced the pod %s with %s", oldPod.Name, reporter)
	}
	c.Eventually("the new operator to have ended both runs, and no other", func() error {
		if runs := c.OperatorMetrics(leader).Sum("gamx_runs_total"); runs != 2 {
			return fmt.Errorf("it has ended %v", runs)
		}
		return nil
	})

	if diff := cmp.Diff(schedule, ns.AwaitSolved(finished)); diff != "" || !finished.Status.CompletionTime.Equal(result.CompletionTime) {
		t.Errorf("the problem that had finished at %v has finished at %v:\n%s", result.CompletionTime, finished.Status.CompletionTime, diff)
	}
	for _, p := range []*v1alpha1.SchedulingProblem{table, finished, suspended, running} {
		ns.AwaitSolved(p)
		if p.Status.Run.Number != 1 || p.Status.Objective != shop.Makespan {
			t.Errorf("%s has run %d, for %q; want the first, for the makespan", p.Name, p.Status.Run.Number, p.Status.Objective)
		}
		expectText(t, c.Run("bin/gamx", "verify", "-n", ns.Name, "splan/"+p.Name+"-1"), "feasible, makespan "+p.Status.BestMakespan.String())
	}
	expectText(t, ns.Kubectl("get", "splan/finished-1", "splan/table-1", "-o", "jsonpath={.items[*].spec['cause','detail']}"), "Upgrade Upgrade Full Full")
	ns.Patch(finished, func() { finished.Spec.TimeLimitSeconds, finished.Spec.Objective = new(int32(1)), shop.Makespan })
	ns.AwaitSolved(finished)
	if status := finished.Status; status.Run.Number != 2 || *status.BestMakespan > *result.BestMakespan {
		t.Errorf("after an edit, run %d has %v; want run 2 to start from %v", status.Run.Number, *status.BestMakespan, *result.BestMakespan)
	}

	c.Uninstall()
	for _, p := range []*v1alpha1.SchedulingProblem{table, finished, suspended, running} {
		c.Run("bin/gamx", "verify", "-n", ns.Name, "sp/"+p.Name)
	}
}

func TestNoRollbackLosesAField(t *testing.T) {
	c, older := blank(t), filepath.Join(shell.Released(t, "5221165"), cluster.Chart)
	t.Cleanup(c.Uninstall)
	c.Install(older, "replicas=0")
	c.Install(cluster.Chart, "replicas=0")
	ns := c.NewNamespace()
	p := ns.Trivial("dated")
	p.Spec.Instance.Clock, p.Spec.Progress = &shop.Clock{Start: "2027-03-22T06:00"}, &shop.Progress{Now: 5}
	ns.Create(p)
	c.Eventually("the policy to be in force", func() error {
		if _, err := c.Try("", "kubectl", "annotate", "--dry-run=server", "crd/schedulingproblems.gamx.dev", "gamx.dev/fields-"); err == nil {
			return errors.New("the CRD can lose its count")
		}
		return nil
	})

	_, err := c.Try("", "helm", "rollback", "gamx", "-n", cluster.OperatorNamespace)
	expectText(t, fmt.Sprint(err), "crds.install=false")
	c.Install(older, "replicas=0", "crds.install=false")
	ns.Kubectl("label", "sp/dated", "written=again")
	c.Install(cluster.Chart, "replicas=0")
	stored := &v1alpha1.SchedulingProblem{ObjectMeta: ns.Meta(p.Name)}
	c.Must(c.Refresh(stored))
	if diff := cmp.Diff(p.Spec, stored.Spec); diff != "" || stored.Spec.Progress == nil {
		t.Errorf("the spec has lost fields:\n%s", diff)
	}
}
