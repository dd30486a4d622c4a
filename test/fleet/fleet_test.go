//go:build fleet

// Package fleet measures the operator with many problems at once: `make fleet-benchmark`.
//
// The API server, the Job controller, the scheduler and the operator's pod are real. Only the
// kubelet and the solving are stand-ins. Counts are checked, and times only reported.
package fleet

import (
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/prometheus/common/model"
	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	"k8s.io/utils/ptr"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/yaml"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
	"github.com/gamx-dev/gamx/test/internal/cluster"
)

var writeVerbs = []model.LabelValue{"POST", "PUT", "PATCH", "APPLY", "DELETE"}

// A problem that is solved at once shows what the cluster and the operator add to a run.
func TestApplyToReady(t *testing.T) {
	c := cluster.Connect(t)
	c.Install(cluster.Chart)
	c.Leader()
	ns := c.NewNamespace()
	var times []time.Duration
	for i := range 7 {
		p := ns.Trivial(fmt.Sprint("instant-", i))
		p.Spec.Solver = nil
		manifest, err := yaml.Marshal(p)
		ns.Must(err)
		start := time.Now()
		ns.Pipe(string(manifest), "kubectl", "apply", "-f", "-")
		ns.KubectlWait(ns.Name, "sp/"+p.Name, "Ready")
		times = append(times, time.Since(start).Round(10*time.Millisecond))
		ns.AwaitNoPods(p)
	}
	slices.Sort(times)
	t.Logf("apply to Ready, in a real pod: median %v of %v", times[len(times)/2], times)
}

var sizes = flag.String("sizes", "200,2000", "the numbers of problems in the fleets")

// TestFleet ends with the table for the manual.
func TestFleet(t *testing.T) {
	cell := shopgen.Plant(1, shopgen.Size{Jobs: 5, Steps: 4, Machines: 4, Vehicles: 2})
	table := []string{
		"| Problems | Get a Job, a second | Run, a second | Succeed, a second | The operator's peak memory | Its CPU for each | Its requests for each | Of which write |",
		strings.Repeat("|---", 8) + "|",
	}
	var requests []float64
	for size := range strings.SplitSeq(*sizes, ",") {
		t.Run(size, func(t *testing.T) {
			count, err := strconv.Atoi(size)
			if err != nil {
				t.Fatal(err)
			}
			f := newFleet(t, count)
			requests = append(requests, f.run(cell))
			table = append(table, "| "+size+" | "+strings.Join(f.figures, " | ")+" |")
		})
	}
	if len(requests) > 1 && requests[len(requests)-1] > 1.5*requests[0] {
		t.Errorf("the operator's requests per problem grow: %.1f", requests)
	}
	t.Logf("of 20 operations each:\n%s", strings.Join(table, "\n"))
}

type fleet struct {
	*cluster.Namespace
	t        *testing.T
	size     int
	operator *corev1.Pod
	// peakMemory is the most that the operator was seen to have resident, in MiB.
	peakMemory float64
	scrapes    float64
	// figures are the cells of its row in the table.
	figures []string
}

func newFleet(t *testing.T, size int) *fleet {
	c := cluster.Connect(t)
	c.Eventually("the last fleet to go", func() error {
		if left := c.Run("kubectl", "get", "namespaces", "--field-selector=status.phase=Terminating", "-o", "name"); left != "" {
			return fmt.Errorf("left: %s", left)
		}
		return nil
	})
	// Each size gets a new operator, which serves only that fleet.
	ns := c.NewNamespace()
	c.Install(cluster.Chart, "watchNamespaces={"+ns.Name+"}")
	return &fleet{Namespace: ns, t: t, size: size, operator: c.Leader()}
}

// run takes all problems through each stage together, so that all are running at one time. It
// returns the operator's requests per problem.
func (f *fleet) run(instance *shop.Instance) float64 {
	ctx, node := f.t.Context(), addNode(f.t, f.Namespace)
	first, last := f.solutions(instance)
	if first.Optimal {
		f.t.Fatal("the first report would end each run")
	}
	f.Witness()
	problems := make([]*v1alpha1.SchedulingProblem, f.size)
	var pods corev1.PodList
	before := f.sample()

	f.stage("get a Job", func(i int) error {
		problems[i] = f.Problem(fmt.Sprint("order-", i), 600)
		problems[i].Spec.Instance, problems[i].Spec.Solver = instance.DeepCopy(), &v1alpha1.SolverPod{NodeSelector: node}
		return f.Client.Create(ctx, problems[i])
	}, f.listed(&batchv1.JobList{}))
	f.awaitCount("all pods to have their node", f.size, func() int {
		f.Must(f.Client.List(ctx, &pods, client.InNamespace(f.Name), client.MatchingFields{"spec.nodeName": f.Name}))
		return len(pods.Items)
	})
	f.stage("run", func(i int) error { return standIn{f.Client, &pods.Items[i]}.start(ctx, first) }, f.inPhase("Running"))
	f.stage("succeed", func(i int) error { return standIn{f.Client, &pods.Items[i]}.finish(ctx, last) }, f.inPhase("Succeeded"))
	f.awaitCount("the Jobs to go", 0, f.listed(&batchv1.JobList{}))
	f.awaitCount("the pods to go", 0, f.listed(&corev1.PodList{}))

	after := f.settled()
	f.report(before, after)
	f.checkSeries(after)
	f.checkResults(problems, last.Makespan)
	return (after.requests() - before.requests()) / float64(f.size)
}

// solutions returns the first and the last report of a real search.
func (f *fleet) solutions(instance *shop.Instance) (first, last solver.Progress) {
	result, err := solver.Solve(f.t.Context(), instance, solver.Options{Generations: 5, Progress: func(p solver.Progress) {
		if first.Solution == nil {
			first = p
		}
	}})
	f.Must(err)
	return first, result.Progress
}

// stage acts once per problem, waits until count has reached them all, and logs the rate.
func (f *fleet) stage(name string, act func(int) error, count func() int) {
	before := f.sample()
	f.Must(each(f.size, act))
	f.awaitCount("all problems to "+name, f.size, count)
	after := f.sample()
	seconds := after.at.Sub(before.at).Seconds()
	f.figures = append(f.figures, fmt.Sprintf("%.0f", float64(f.size)/seconds))
	f.t.Logf("%-10s %5.1f s, %5.1f problems a second; CPUs in use: API server %.2f, operator %.2f", name, seconds, float64(f.size)/seconds,
		(cpu(after.server)-cpu(before.server))/seconds, (cpu(after.operator)-cpu(before.operator))/seconds)
}

func (f *fleet) awaitCount(what string, want int, count func() int) {
	f.Eventually(what, func() error {
		if got := count(); got != want {
			return fmt.Errorf("the count is %d, not %d", got, want)
		}
		return nil
	})
}

// inPhase and listed count cheaply, so that waiting does not slow what is measured.
func (f *fleet) inPhase(phase model.LabelValue) func() int {
	return func() int { return int(f.scrapeOperator().Where("phase", phase).Sum("gamx_problems")) }
}

func (f *fleet) listed(list client.ObjectList) func() int {
	return func() int {
		list.SetRemainingItemCount(nil)
		f.Must(f.Client.List(f.t.Context(), list, client.InNamespace(f.Name), client.Limit(1)))
		return meta.LenList(list) + int(ptr.Deref(list.GetRemainingItemCount(), 0))
	}
}

// settled waits for the operator's queue to drain, and checks that it then writes nothing.
func (f *fleet) settled() sample {
	const idle = 5 * time.Second
	last := f.sample()
	f.Eventually("the operator to rest", func() error {
		time.Sleep(time.Second)
		previous := last
		if last = f.sample(); last.reconciles() > previous.reconciles() {
			return fmt.Errorf("it made %v passes in a second", last.reconciles()-previous.reconciles())
		}
		return nil
	})
	time.Sleep(idle)
	writes := f.sample().writes() - last.writes()
	f.t.Logf("writes in %v of idling, but for its lease: %v", idle, writes)
	if writes > 0 {
		f.t.Error("an idle operator writes")
	}
	return last
}

func (f *fleet) report(before, after sample) {
	size := float64(f.size)
	f.figures = append(f.figures, fmt.Sprintf("%.0f MiB | %.0f ms | %.1f | %.1f", f.peakMemory,
		1000*(cpu(after.operator)-cpu(before.operator))/size, (after.requests()-before.requests())/size, (after.writes()-before.writes())/size))
	if f.peakMemory >= 300 {
		f.t.Error("the operator needs 300 MiB or more")
	}
	byResource, total := map[string]float64{}, 0.0
	for sign, s := range map[float64]sample{-1: before, 1: after} {
		for _, series := range s.server.Where(model.MetricNameLabel, "apiserver_request_total").Where("verb", writeVerbs...) {
			byResource[string(series.Metric["resource"]+" "+series.Metric["subresource"])] += sign * float64(series.Value) / size
			total += sign * float64(series.Value) / size
		}
	}
	f.t.Logf("API server: per problem %.1f ms of CPU and %.1f writes by all clients", 1000*(cpu(after.server)-cpu(before.server))/size, total)
	for _, resource := range slices.Sorted(maps.Keys(byResource)) {
		if byResource[resource] >= 0.5 {
			f.t.Logf("  %-28s %4.1f", resource, byResource[resource])
		}
	}
}

// checkSeries wants as many of our series as one problem with this outcome leaves.
func (f *fleet) checkSeries(after sample) {
	for name, want := range map[model.LabelValue]int{
		"gamx_runs_total": 1, "gamx_problems": 5,
		"gamx_run_waiting_seconds_count": 1, "gamx_run_solving_seconds_count": 1, "gamx_run_gap_ratio_count": 1,
	} {
		if series := after.operator.Where(model.MetricNameLabel, name); len(series) != want {
			f.t.Errorf("%s has %d series; want %d", name, len(series), want)
		}
	}
}

func (f *fleet) checkResults(problems []*v1alpha1.SchedulingProblem, makespan shop.Time) {
	var stored v1alpha1.SchedulingProblemList
	f.Must(f.Client.List(f.t.Context(), &stored, client.InNamespace(f.Name)))
	for _, p := range stored.Items {
		if score, err := shop.Check(p.Spec.Instance, p.Status.Schedule); err != nil || score.Makespan != makespan {
			f.t.Fatalf("%s has makespan %v, %v; want %v", p.Name, score.Makespan, err, makespan)
		}
	}
	f.awaitCount("a plan for each problem", f.size, f.listed(&v1alpha1.SchedulingPlanList{}))
	most := 0
	for _, p := range problems {
		most = max(most, f.StatusWrites(p))
	}
	encoded, err := json.Marshal(stored.Items[0])
	f.Must(err)
	f.t.Logf("%d succeeded, with at most %d status writes; a solved problem is %d KiB", len(stored.Items), most, len(encoded)>>10)
	if most > 12 {
		f.t.Error("a status was written more than 12 times")
	}
}
