//go:build e2e

package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/solver/shop"
	"github.com/gamx-dev/gamx/test/internal/cluster"
)

func TestTwoIslandsSolveAnAppliedProblem(t *testing.T) {
	ns := together(t)
	ns.Witness()
	manifest := ns.Problem("cell", 15)
	manifest.Spec.Islands = new(int32(2))
	open := ns.HoldPods(manifest)
	apply(ns, manifest)

	p := manifest.DeepCopy()
	ns.Await(p, "to have two pods", func() bool { return len(ns.Pods(p)) == 2 })
	if jobs := ns.Jobs(p); len(jobs) != 1 || *jobs[0].Spec.CompletionMode != batchv1.IndexedCompletion {
		t.Errorf("want one Indexed Job, got %+v", jobs)
	}
	open()
	first := ns.AwaitBest(p)
	ns.KubectlWait(ns.Name, "sp/cell", "Ready")
	ns.AwaitTimeLimit(p, first)
	ns.Run("bin/gamx", "verify", "-n", ns.Name, "sp/cell")
	ns.AwaitNoPods(p)

	if diff := cmp.Diff(manifest.Spec, p.Spec); diff != "" || p.Generation != 1 {
		t.Errorf("the stored spec, of generation %d, is not the manifest's:\n%s", p.Generation, diff)
	}
	islands := ns.Islands(p)
	if len(islands) != 2 || islands[0].Status.Migrants+islands[1].Status.Migrants == 0 {
		t.Errorf("want two islands that took in migrants, got:\n%s", ns.Kubectl("get", "islands", "-o", "wide"))
	}
	expectText(t, ns.Kubectl("get", "sp"), "PHASE", "MAKESPAN", "GAP", "ISLANDS", "AGE", "Succeeded", p.Status.BestMakespan.String(), p.Status.Gap)
	expectText(t, ns.Kubectl("get", "islands"), "MAKESPAN", "RATE", "LAST REPORT", p.Status.BestMakespan.String())
	expectText(t, ns.Kubectl("explain", "sp.spec.instance.transport.sink"), "finished jobs")
	expectText(t, ns.Kubectl("events", "--for", "sp/cell"), v1alpha1.ReasonSolved)

	ns.Kubectl("delete", "sp/cell")
	ns.AwaitGone(p)
}

func TestAnIslandThatIsOptimalOrMeetsTheTargetEndsTheRunForAll(t *testing.T) {
	ns := together(t)
	// The quota admits one of the two pods, so the other island cannot search beside it.
	ns.SetQuota(corev1.ResourcePods, "1")
	target := ns.Problem("target", cluster.Forever)
	target.Spec.TargetMakespan = new(shop.Time(1e6))
	for stop, p := range map[v1alpha1.StopReason]*v1alpha1.SchedulingProblem{v1alpha1.StopTarget: target, v1alpha1.StopOptimal: ns.Trivial("optimal")} {
		p.Spec.Islands = new(int32(2))
		ns.AwaitSolved(ns.Start(p))
		if p.Status.StopReason != stop {
			t.Errorf("stopped with %s; want %s", p.Status.StopReason, stop)
		}
		ns.AwaitNoPods(p)
	}
}

func TestTheTableShowsTardinessAfterItsOtherColumns(t *testing.T) {
	ns := together(t)
	p := ns.Trivial("late")
	p.Spec.Objective, p.Spec.Instance.Jobs[0].Due = shop.TotalTardiness, new(shop.Time(1))
	ns.AwaitSolved(ns.Start(p))
	for output, want := range map[string]string{
		"":     "NAME PHASE MAKESPAN GAP ISLANDS REASON AGE TOTAL-TARDINESS ENDS LATE RAN PLAN",
		"wide": "NAME PHASE MAKESPAN GAP ISLANDS REASON OBJECTIVE BOUND STOP SECONDS AGE TOTAL-TARDINESS ENDS LATE COST RAN PLAN",
	} {
		header, row, _ := strings.Cut(ns.Kubectl("get", "sp", "--output="+output), "\n")
		if strings.Join(strings.Fields(header), " ") != want || !strings.HasSuffix(strings.Join(strings.Fields(row), " "), " "+(*p.Status.BestMakespan-1).String()+" 1 1 late-1") {
			t.Errorf("want the columns %s, a tardiness of the makespan less 1, and one late job:\n%s\n%s", want, header, row)
		}
	}
}

func TestAnInvalidInstanceStallsAndStartsNoPod(t *testing.T) {
	ns := together(t)
	p := ns.Trivial("typo")
	p.Spec.Instance.Jobs[0].Operations[1].Machine = "lathe"
	message := ns.AwaitReason(ns.Start(p), v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidSpec)
	expectText(t, message, "spec.instance.jobs[0].operations[1].machine", `"lathe"`)
	ns.KubectlWait(ns.Name, "sp/typo", "Stalled")
	if jobs := ns.Jobs(p); len(jobs) > 0 {
		t.Errorf("it has the Job %s", jobs[0].Name)
	}
}

func TestLongDottedAndAlikeNamesAllSolve(t *testing.T) {
	ns := together(t)
	prefix := strings.Repeat("hall-7.line-12.", 17)[:252]
	problems := []*v1alpha1.SchedulingProblem{ns.Trivial(prefix + "a"), ns.Trivial(prefix + "b"), ns.Trivial("1.5")}
	for _, p := range problems {
		ns.Start(p)
	}
	for _, p := range problems {
		ns.AwaitSolved(p)
	}
}

// largest has 20,000 operations, and a schedule that does not fit its status.
func largest(ns *cluster.Namespace) *v1alpha1.SchedulingProblem {
	p := ns.Problem("plant", cluster.Forever)
	p.Spec.Instance = shopgen.Plant(1, shopgen.Size{Jobs: 1000, Steps: 20, Machines: 40, Vehicles: 20})
	p.Spec.TargetMakespan = new(shop.Time(1e9))
	p.Spec.Solver.Resources.Requests[corev1.ResourceCPU] = "400m"
	p.Spec.Solver.Resources.Limits[corev1.ResourceCPU] = "1"
	return p
}

// limitMemoryToItsDefault starts a problem whose pod may use only what it requests by default, and
// is not replaced.
func limitMemoryToItsDefault(ns *cluster.Namespace, p *v1alpha1.SchedulingProblem) {
	p.Spec.BackoffLimit = new(int32(0))
	ns.HoldPods(p)
	ns.AwaitReason(ns.Start(p), v1alpha1.PhasePending, v1alpha1.ReasonUnschedulable)
	request := ns.Pods(p)[0].Spec.Containers[0].Resources.Requests[corev1.ResourceMemory]
	ns.Patch(p, func() {
		p.Spec.Solver.NodeSelector, p.Spec.Solver.Resources.Limits[corev1.ResourceMemory] = nil, v1alpha1.Quantity(request.String())
	})
}

func TestTheLargestScheduleGoesToAConfigMapThatCommandsFollow(t *testing.T) {
	ns := together(t)
	p := largest(ns)
	p.Spec.TargetMakespan, p.Spec.TimeLimitSeconds = nil, new(int32(15))
	limitMemoryToItsDefault(ns, p)
	schedule := ns.AwaitSolved(p)
	if p.Status.StopReason != v1alpha1.StopTimeLimit {
		t.Errorf("within its default memory the run ended with %s", p.Status.StopReason)
	}
	if p.Status.ScheduleRef == nil || p.Status.Schedule != nil || len(schedule.Operations) != shop.MaxOperations {
		t.Fatalf("want %d operations behind scheduleRef, got %d and %+v", shop.MaxOperations, len(schedule.Operations), p.Status.ScheduleRef)
	}
	expectText(t, ns.Run("bin/gamx", "verify", "-n", ns.Name, "sp/plant"), p.Status.BestMakespan.String())
	ns.Delete(p)
	ns.AwaitGone(p)
}

func TestThePapersFleetIsAcceptedAndOneOfItIsSolved(t *testing.T) {
	folder := os.Getenv("GAMX_BENCHMARKS")
	if folder == "" {
		t.Skip("GAMX_BENCHMARKS does not name a folder of public benchmarks")
	}
	ns := together(t)
	generate := func(which string) string {
		return ns.Run("bin/gamx", "generate", "tm", which, "--lawrence", filepath.Join(folder, "jsp"), "--time-limit", "1s")
	}
	names := strings.Fields(ns.Pipe(generate("--all"), "kubectl", "create", "-n", ns.Name, "--dry-run=server", "-o", "name", "-f", "-"))
	if slices.Sort(names); len(slices.Compact(names)) != 480 {
		t.Errorf("want 480 different names, got %v", names)
	}
	name := ns.Pipe(generate("TM38/2/1/2/5"), "kubectl", "create", "-n", ns.Name, "-o", "jsonpath={.metadata.name}", "-f", "-")
	ns.AwaitSolved(&v1alpha1.SchedulingProblem{ObjectMeta: ns.Meta(name)})
}

func TestFiftyShortProblemsRunThroughRealPods(t *testing.T) {
	const count = 50
	ns := alone(t)
	leader := ns.Leader()
	succeeded := func() float64 {
		return ns.OperatorMetrics(leader).Where("outcome", "succeeded").Sum("gamx_runs_total")
	}
	before := succeeded()
	var problems []*v1alpha1.SchedulingProblem
	for i := range count {
		p := ns.Problem(fmt.Sprintf("shift-%d", i), 1)
		p.Spec.Instance = shopgen.Plant(int64(i), shopgen.Size{Jobs: 6, Steps: 4, Machines: 4, Vehicles: 2})
		// Not all fit a small node at once, so some have to wait their turn.
		p.Spec.Solver.Resources.Requests[corev1.ResourceCPU] = "150m"
		problems = append(problems, ns.Start(p))
	}
	for _, p := range problems {
		ns.AwaitSolved(p)
		ns.AwaitNoPods(p)
		if writes := ns.StatusWrites(p); writes > 12 {
			t.Errorf("%s took %d status writes", p.Name, writes)
		}
	}
	if counted := succeeded() - before; counted != count {
		t.Errorf("the metrics count %v successes", counted)
	}
	for _, sample := range ns.OperatorMetrics(leader) {
		if series := sample.Metric.String(); strings.Contains(series, "shift-") || strings.Contains(series, ns.Name) {
			t.Errorf("a series names a problem: %s", series)
		}
	}
}
