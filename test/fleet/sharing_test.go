//go:build fleet

package fleet

import (
	"bytes"
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/prometheus/common/model"
	"github.com/xuri/excelize/v2"
	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/run/storage"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
	"github.com/gamx-dev/gamx/test/internal/cluster"
)

// One tenant has 20 problems that are each at one of the limits. The operator, with the chart's
// limit on memory, has to serve another tenant meanwhile, and must not be killed.
func TestSharing(t *testing.T) {
	c := cluster.Connect(t)
	s := &sharing{Cluster: c, t: t, tenant: c.NewNamespace(), neighbour: c.NewNamespace(), archive: c.NewNamespace()}
	c.Install(cluster.Chart, fmt.Sprintf("watchNamespaces={%s,%s,%s}", s.tenant.Name, s.neighbour.Name, s.archive.Name))
	s.scaleOperator(0)
	worst := s.createWorst(20)
	s.scaleOperator(1)
	s.solveBeside("20 new problems at the limits", worst, v1alpha1.PhasePending)

	s.reportFirstSchedules(worst)
	s.solveBeside("their 20 last reports", worst, v1alpha1.PhaseSucceeded)

	solved := s.archive.Problem("solved", 1)
	solved.Spec.Instance = shopgen.Plant(1, shopgen.Size{Jobs: 10, Steps: 10, Machines: 10, Vehicles: 2})
	c.Create(solved)
	s.archive.AwaitSolved(solved)
	s.scaleOperator(0)
	s.copySolved(solved, 2000)
	for _, p := range worst {
		c.Patch(p, func() { p.Spec.TimeLimitSeconds = new(int32(600)) })
	}
	c.Run("kubectl", "set", "env", "-n", cluster.OperatorNamespace, "deployment/gamx-operator", "KUBE_FEATURE_WatchListClient=false")
	t.Cleanup(c.Uninstall)
	s.scaleOperator(1)
	s.solveBeside("20 replans and 2,000 finished problems, after a restart without streaming lists", worst, v1alpha1.PhasePending)
	if succeeded := c.OperatorMetrics(s.operator).Where("phase", "Succeeded").Sum("gamx_problems"); succeeded < 2000 {
		t.Errorf("the operator sees %v finished problems", succeeded)
	}
}

type sharing struct {
	*cluster.Cluster
	t                          *testing.T
	tenant, neighbour, archive *cluster.Namespace
	operator                   *corev1.Pod
}

func (s *sharing) scaleOperator(replicas int) {
	s.Run("kubectl", "scale", "-n", cluster.OperatorNamespace, "deployment/gamx-operator", fmt.Sprint("--replicas=", replicas))
	s.Eventually("the operator's pods", func() error {
		if pods := len(s.Operators()); pods != replicas {
			return fmt.Errorf("there are %d", pods)
		}
		return nil
	})
	if replicas > 0 {
		s.operator = s.Leader()
	}
}

// createWorst keeps the pods from starting, so that the operator's work is what is measured.
func (s *sharing) createWorst(count int) (problems []*v1alpha1.SchedulingProblem) {
	s.Create(&corev1.ConfigMap{ObjectMeta: s.tenant.Meta("files"), BinaryData: map[string][]byte{"book": s.longestWorkbook()}})
	kinds := []struct {
		name     string
		instance *shop.Instance
	}{
		{"operations", shopgen.Plant(1, shopgen.Size{Jobs: 1000, Steps: 20, Machines: 40, Vehicles: 20})},
		{"families", shopgen.ManyFamilies(4000)},
		{"options", shopgen.OneProduct(shopgen.Size{Jobs: 1000, Steps: 20, Machines: 25})},
		{"calendars", shopgen.Century(6, 24)},
		{"workbook", nil},
	}
	for i := range count {
		kind := kinds[i%len(kinds)]
		p := s.tenant.Problem(fmt.Sprint(kind.name, "-", i), cluster.Forever)
		if p.Spec.Instance = kind.instance.DeepCopy(); kind.instance == nil {
			p.Spec.InstanceFrom = &v1alpha1.InstanceSource{ConfigMapKeyRef: v1alpha1.ConfigMapKeyRef{Name: "files", Key: "book"}}
		}
		s.tenant.HoldPods(p)
		s.Create(p)
		problems = append(problems, p)
	}
	return problems
}

// longestWorkbook has the most rows, which all share one long note.
func (s *sharing) longestWorkbook() []byte {
	book, note := excelize.NewFile(), strings.Repeat("note ", 6000)
	s.Must(book.SetSheetRow("Sheet1", "A1", &[]string{"job", "machine", "duration", "note"}))
	for i := range shop.MaxOperations {
		row := []string{fmt.Sprint("job-", i/20), fmt.Sprint("m", i*7%40), fmt.Sprint(1 + i%97), note}
		s.Must(book.SetSheetRow("Sheet1", fmt.Sprint("A", i+2), &row))
	}
	var file bytes.Buffer
	s.Must(book.Write(&file))
	return file.Bytes()
}

// reportFirstSchedules ends each run in its pod's place. All reports are sent together.
func (s *sharing) reportFirstSchedules(problems []*v1alpha1.SchedulingProblem) {
	stopped, stop := context.WithCancel(s.t.Context())
	stop()
	byInput := map[string]solver.Progress{}
	for _, p := range problems {
		if _, solved := byInput[p.Status.Run.InputDigest]; solved {
			continue
		}
		snapshot, err := storage.UnpackSnapshot(s.tenant.ConfigMaps(p)[0].BinaryData[storage.SnapshotKey])
		s.Must(err)
		result, err := solver.Solve(stopped, snapshot.Spec.Instance, planning.Options(&snapshot.Spec))
		s.Must(err)
		byInput[p.Status.Run.InputDigest] = result.Progress
	}
	s.Must(each(len(problems), func(i int) error {
		pod := &s.tenant.Pods(problems[i])[0]
		return standIn{s.Client, pod}.report(s.t.Context(), v1alpha1.IslandFinished, v1alpha1.StopTimeLimit, byInput[problems[i].Status.Run.InputDigest])
	}))
}

// copySolved stores a solved problem under many names, as if each had been solved.
func (s *sharing) copySolved(solved *v1alpha1.SchedulingProblem, count int) {
	s.Must(each(count, func(i int) error {
		p := &v1alpha1.SchedulingProblem{ObjectMeta: s.archive.Meta(fmt.Sprint("finished-", i)), Spec: *solved.Spec.DeepCopy()}
		if err := s.Client.Create(s.t.Context(), p); err != nil {
			return err
		}
		solved.Status.DeepCopyInto(&p.Status)
		return s.Client.Status().Update(s.t.Context(), p)
	}))
}

// solveBeside has a real pod solve a small problem, while the large ones are on their way to a phase.
func (s *sharing) solveBeside(load string, large []*v1alpha1.SchedulingProblem, phase v1alpha1.Phase) {
	small, began := s.neighbour.Trivial(fmt.Sprint("small-", time.Now().Unix())), time.Now()
	small.Spec.Solver = nil
	s.Create(small)
	s.neighbour.AwaitSolved(small)
	ready, waiting := time.Since(began), s.OperatorMetrics(s.operator).Sum("gamx_large_problems_waiting")
	// Polling the problems themselves would keep the API server busy.
	for left := waiting; left > 0; {
		s.Eventually("a large problem to have had its turn", func() error {
			time.Sleep(time.Second)
			before := left
			if left = s.OperatorMetrics(s.operator).Sum("gamx_large_problems_waiting"); left >= before {
				return fmt.Errorf("%v wait", left)
			}
			return nil
		})
	}
	for _, p := range large {
		s.tenant.Await(p, "to be "+string(phase), func() bool {
			return p.Status.Phase == phase && (phase.Finished() || cluster.Ready(p).Reason == v1alpha1.ReasonUnschedulable)
		})
	}
	s.t.Logf("%s: the neighbour was Ready after %.1f s, while %v of them waited; all were through after %.0f s; the operator's peak is %.0f MiB",
		load, ready.Seconds(), waiting, time.Since(began).Seconds(), s.peakMemory())
	s.Must(s.Client.Get(s.t.Context(), client.ObjectKeyFromObject(s.operator), s.operator))
	if status := s.operator.Status.ContainerStatuses[0]; status.RestartCount > 0 {
		s.t.Fatalf("the operator was restarted: %+v", status.LastTerminationState.Terminated)
	}
}

// peakMemory is the most that the operator's container has been charged, in MiB.
func (s *sharing) peakMemory() float64 {
	node := s.Scrape("/api/v1/nodes/" + s.operator.Spec.NodeName + "/proxy/metrics/cadvisor")
	container := node.Where("pod", model.LabelValue(s.operator.Name)).Where("container", model.LabelValue(s.operator.Spec.Containers[0].Name))
	return container.Sum("container_memory_max_usage_bytes") / (1 << 20)
}
