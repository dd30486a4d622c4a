//go:build e2e

package e2e

import (
	"fmt"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/test/internal/cluster"
	"github.com/gamx-dev/gamx/test/internal/shell"
)

func TestAnUpgradeFromTheLastReleaseKeepsResultsAndFinishesRuns(t *testing.T) {
	const releasedImage = "localhost/gamx-released"
	c, released := blank(t), shell.Released(t, "5221165")
	c.Run("hack/cluster", "image", filepath.Base(releasedImage), filepath.Join(released, "bin/gamx"))
	c.Install(filepath.Join(released, cluster.Chart), "image.repository="+releasedImage)
	oldLeader, ns := c.Leader(), c.NewNamespace()

	finished, suspended := ns.Start(ns.Problem("finished", 2)), ns.Start(ns.Problem("suspended", 25))
	suspendedBest := ns.AwaitBest(suspended)
	ns.Patch(suspended, func() { suspended.Spec.Suspend = new(true) })
	ns.AwaitReason(suspended, v1alpha1.PhaseSuspended, v1alpha1.ReasonSuspended)
	ns.AwaitNoPods(suspended)
	schedule := ns.AwaitSolved(finished)
	result := finished.Status.DeepCopy()
	running := ns.Start(ns.Problem("running", 45))
	runningBest := ns.AwaitBest(running)
	_, oldPod := ns.AwaitReport(running, 0)
	expectText(t, oldPod.Spec.Containers[0].Image, releasedImage)

	c.Install(cluster.Chart)
	leader := c.Leader(oldLeader.Name)
	// This fails unless the CRDs are now this tree's.
	c.Run("kubectl", "diff", "--server-side", "--force-conflicts", "-k", "config/crd")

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
	ns.Patch(finished, func() { finished.Spec.TimeLimitSeconds = new(int32(1)) })
	ns.AwaitSolved(finished)
	if status := finished.Status; status.Run.Number != 2 || *status.BestMakespan > *result.BestMakespan {
		t.Errorf("after an edit, run %d has %v; want run 2 to start from %v", status.Run.Number, *status.BestMakespan, *result.BestMakespan)
	}

	c.Uninstall()
	for _, p := range []*v1alpha1.SchedulingProblem{finished, suspended, running} {
		c.Run("bin/gamx", "verify", "-n", ns.Name, "sp/"+p.Name)
	}
}
