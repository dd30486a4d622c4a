//go:build e2e

package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/solver/shop"
	"github.com/gamx-dev/gamx/test/internal/cluster"
)

// The pod has a whole CPU, which the tests that run together cannot spare.
func TestAPlantOf300OrdersWithEveryRuleBecomesReady(t *testing.T) {
	ns := alone(t)
	ns.Witness()
	generate := []string{"bin/gamx", "generate", "plant", "works", "300", "1", "--time-limit", "15s"}
	if folder := os.Getenv("GAMX_PLANTS"); folder != "" {
		generate = []string{filepath.Join(folder, "make-plant"), "works", "300", "1"}
	}
	p := applyManifest(ns, ns.Run(generate...))
	ns.AwaitSolved(p)
	if status := p.Status; status.EndAt == "" || status.Run.LastCrash != nil || len(status.LateJobs) > 0 && status.LateJobs[0].CompletionAt == "" {
		t.Errorf("it ends at %q, with the crash %+v and the late jobs %+v", status.EndAt, status.Run.LastCrash, status.LateJobs)
	}
	expectText(t, ns.Kubectl("get", "sp"), p.Status.EndAt)
	ns.AwaitNoPods(p)
	if warnings := ns.Kubectl("get", "events", "--field-selector=type=Warning,involvedObject.kind=SchedulingProblem"); warnings != "" {
		t.Errorf("a success comes with warnings:\n%s", warnings)
	}
	ns.Run("bin/gamx", "verify", "-n", ns.Name, "sp/"+p.Name)

	checker := os.Getenv("GAMX_CHECK_SCHEDULE")
	if checker == "" {
		t.Log("GAMX_CHECK_SCHEDULE names no second checker")
		return
	}
	t.Log(ns.Pipe(ns.Run("bin/gamx", "convert", "-n", ns.Name, "sp/"+p.Name, "-o", "json"), checker))
}

func TestTheGearboxPlantBecomesReady(t *testing.T) {
	ns := alone(t)
	ns.Witness()
	p := &v1alpha1.SchedulingProblem{ObjectMeta: ns.Meta(ns.Kubectl("apply", "-f", "examples/gearbox-plant.yaml", "-o", "jsonpath={.metadata.name}"))}
	ns.KubectlWait(ns.Name, "sp/"+p.Name, "Ready")
	ns.AwaitSolved(p)
	ns.Run("bin/gamx", "verify", "-n", ns.Name, "sp/"+p.Name)
}

func TestTheExampleDayFollowsTheFloor(t *testing.T) {
	t.Parallel()
	for _, folder := range []string{"examples/day", "test/e2e/testdata/released-day"} {
		t.Run(folder, func(t *testing.T) {
			ns := together(t)
			ns.Witness()
			files, err := filepath.Glob(filepath.Join(cluster.Root, folder, "*.yaml"))
			if err != nil || len(files) < 2 {
				t.Fatalf("the day has the files %v: %v", files, err)
			}
			var previous *shop.Schedule
			for i, file := range files {
				manifest, err := os.ReadFile(file)
				ns.Must(err)
				p := applyManifest(ns, string(manifest))
				schedule := ns.AwaitSolved(p)
				if p.Status.Run.Number != int64(i+1) {
					t.Errorf("%s was solved by run %d", file, p.Status.Run.Number)
				}
				if previous != nil {
					expectReplanOf(t, previous, p)
				}
				previous = schedule
			}
		})
	}
}

// expectReplanOf checks a solved problem's frozen past, pins, changes and cost.
func expectReplanOf(t *testing.T, previous *shop.Schedule, p *v1alpha1.SchedulingProblem) {
	t.Helper()
	floor := planning.Options(&p.Spec).Floor()
	floor.Previous = previous
	outcome, err := floor.Outcome(p.Spec.Instance, p.Status.Schedule)
	if err != nil {
		t.Fatal(err)
	}
	if score, _ := planning.Score(&p.Status); score != outcome.Score || p.Status.ChangedOperations == nil {
		t.Errorf("the status has %+v and the changes %v; want %+v", score, p.Status.ChangedOperations, outcome.Score)
	}
}

// applyManifest returns the problem, of which only the name is known so far.
func applyManifest(ns *cluster.Namespace, manifest string) *v1alpha1.SchedulingProblem {
	name := ns.Pipe(manifest, "kubectl", "apply", "-n", ns.Name, "-o", "jsonpath={.metadata.name}", "-f", "-")
	return &v1alpha1.SchedulingProblem{ObjectMeta: ns.Meta(strings.TrimSpace(name))}
}
