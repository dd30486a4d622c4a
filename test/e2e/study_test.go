//go:build e2e

package e2e

import (
	"fmt"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/google/go-cmp/cmp"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/test/internal/cluster"
	"github.com/gamx-dev/gamx/test/internal/manual"
)

func TestAStudyOfTwentyVariantsOutlivesAKilledOperatorAndAnEvictedPod(t *testing.T) {
	ns := alone(t)
	p := ns.Problem("plant", 1)
	p.Spec.Solver.Resources.Limits["cpu"] = "300m"
	ns.AwaitSolved(ns.Start(p))
	// The first variant searches for long enough to be evicted.
	study := &v1alpha1.SchedulingStudy{ObjectMeta: ns.Meta("twenty"), Spec: v1alpha1.SchedulingStudySpec{
		ProblemName: p.Name, TimeLimitSeconds: new(int32(600)), Parallelism: new(int32(7)),
		GAMX:     &v1alpha1.GAMX{Preset: "Paper", Generations: new(int32(1)), PopulationSize: new(int32(2)), TabuIterations: new(int32(20))},
		Variants: []v1alpha1.Variant{{Name: "long", GAMX: &v1alpha1.GAMX{Generations: new(int32(20))}}},
	}}
	for i := range 19 {
		study.Spec.Variants = append(study.Spec.Variants, v1alpha1.Variant{Name: fmt.Sprint("travel-", i), Scale: &v1alpha1.Scale{Travel: new(0.5 + float64(i)/10)}})
	}
	var created atomic.Int32
	cluster.OnChange(ns, &v1alpha1.SchedulingProblem{}, func(before, after *v1alpha1.SchedulingProblem) {
		if before == nil && after.Labels[v1alpha1.LabelStudy] != "" {
			created.Add(1)
		}
	})
	ns.Create(study)

	var long v1alpha1.SchedulingProblemList
	ns.Eventually("the long run", func() error {
		if err := ns.Client.List(t.Context(), &long, client.InNamespace(ns.Name), client.MatchingLabels{v1alpha1.LabelVariant: "long"}); err != nil || len(long.Items) > 0 {
			return err
		}
		return fmt.Errorf("the study is:\n%s", ns.Kubectl("get", "sstudy", "-o", "wide"))
	})
	evicted := &long.Items[0]
	_, pod := ns.AwaitReport(evicted, 0)
	evict(ns, pod)
	ns.Signal(ns.Leader(), "KILL")

	ns.KubectlWait(ns.Name, "sstudy/twenty", "Ready")
	ns.Must(ns.Refresh(study))
	ns.Must(ns.Refresh(evicted))
	if s := study.Status; s.FinishedRunCount != 21 || s.FailedRunCount != 0 || created.Load() != 21 || evicted.Status.Islands[0].Restarts != 1 {
		t.Errorf("%d runs were made, %d have ended and %d failed, and the long one has %+v", created.Load(), s.FinishedRunCount, s.FailedRunCount, evicted.Status.Islands)
	}
	table := ns.Run("bin/gamx", "compare", "-n", ns.Name, "sstudy/twenty")
	local := ns.Pipe(ns.Kubectl("get", "sstudy/twenty", "-o", "yaml"), "bin/gamx", "compare", "-n", ns.Name, "sp/plant", "--study", "-")
	if diff := cmp.Diff(local, table); diff != "" {
		t.Errorf("the table (-laptop +cluster):\n%s", diff)
	}
	t.Logf("the study took %v:\n%s", study.Status.CompletionTime.Sub(study.Status.StartTime.Time), table)

	ns.Delete(study)
	ns.Eventually("all of the study to go", func() error {
		for name := range strings.Lines(ns.Kubectl("get", "sstudy,sp,splan,splanpart,islands,jobs,pods,configmaps", "-o", "name")) {
			if strings.Contains(name, "/twenty") {
				return fmt.Errorf("%s is left", name)
			}
		}
		return nil
	})
	version := p.ResourceVersion
	if ns.Must(ns.Refresh(p)); p.ResourceVersion != version {
		t.Error("the study's problem was written to")
	}
	expectText(t, ns.Run("bin/gamx", "verify", "-n", ns.Name, "splan/plant-1"), "feasible")
}

func TestTheCommandsOfTheStudiesPage(t *testing.T) {
	ns := together(t)
	ns.Witness()
	page := manual.Open(t, "docs/studies.md").Only("On a cluster", "Read the plan of a run", "Study several problems").In(ns.Name)
	// Small pods and few runs leave the node to the other tests too.
	page.Run(`cd examples
		sed -i.old 's/^spec:$/spec:\
  solver: {resources: {requests: {cpu: 20m}}}/' gearbox-plant.yaml studies/shops.yaml`)
	page.Edit("examples/studies/what-if.yaml", "seeds: [1, 2, 3]", "parallelism: 4")
	page.Edit("examples/studies/paper-or-tuned.yaml", "seeds: [1, 2, 3]", "seeds: [1, 2]\n  parallelism: 3")
	expectText(t, page.Follow("On a cluster"), "BEST", "Succeeded", "bad-day", "loss")
	expectText(t, page.Follow("Read the plan of a run"), "mill-3", "what-if,gearbox-plant,third-mill,1,Succeeded,")
	expectText(t, page.Run("gamx verify $(kubectl get sp -l gamx.dev/variant=bad-day -o name)"), "feasible")

	local := page.Run("gamx compare examples/studies/shops.yaml --study examples/studies/paper-or-tuned.yaml --threads 1")
	if printed := page.Follow("Study several problems"); !strings.HasSuffix(printed, local) {
		t.Errorf("the cluster's table ends:\n%s\nand the laptop's is:\n%s", printed, local)
	}
}
