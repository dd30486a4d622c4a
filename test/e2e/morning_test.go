//go:build e2e

package e2e

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/yaml"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/solver/shop"
	"github.com/gamx-dev/gamx/test/internal/cluster"
)

const morningExample = "examples/every-morning"

// cronJobEdits fills in the example's CronJob. It never starts by the clock, since the tests start its Jobs.
func cronJobEdits(url string) []string {
	return []string{"http://erp.example.com/orders.csv", url, "  concurrencyPolicy:", "  suspend: true\n  concurrencyPolicy:"}
}

func TestEveryMorningACronJobBringsANewPlan(t *testing.T) {
	loadMorningImages(t)
	ns := together(t)
	ns.Witness()
	erp := startERP(ns)
	manifests := strings.NewReplacer(cronJobEdits(erp.url)...).Replace(ns.Run("kubectl", "kustomize", morningExample))
	ns.Pipe(manifests, "kubectl", "apply", "-n", ns.Name, "-f", "-")
	p := &v1alpha1.SchedulingProblem{ObjectMeta: ns.Meta("workshop")}
	ns.AwaitReason(p, v1alpha1.PhasePending, v1alpha1.ReasonInstanceNotFound)
	expectSteps(t, morning(t, ns, p, "monday"), map[string][]int32{"MO-101": {2, 3}, "MO-102": {1, 2, 3}})

	t.Log("A step is finished and an order has come. Meanwhile the folder was applied again.")
	ns.Pipe(manifests, "kubectl", "apply", "-n", ns.Name, "-f", "-")
	erp.finish("MO-102,10,")
	erp.add("MO-105,10,hardening,600")
	expectSteps(t, morning(t, ns, p, "tuesday"), map[string][]int32{"MO-102": {2, 3}, "MO-105": {1}})
	if status := p.Status; status.Run.Number != 2 || status.ChangedOperations == nil || *status.ChangedOperations != 0 {
		t.Errorf("want run 2, which leaves each machine's order alone, got:\n%s", ns.Kubectl("get", "sp/workshop", "-o", "yaml"))
	}
}

// morning runs the CronJob, and returns the plan that follows.
func morning(t *testing.T, ns *cluster.Namespace, p *v1alpha1.SchedulingProblem, day string) *shop.Schedule {
	t.Helper()
	ns.Must(ns.Refresh(p))
	began, runs := time.Now().Truncate(time.Minute), runNumber(p)
	ns.Kubectl("create", "job", day, "--from=cronjob/fetch-orders")
	ns.Await(p, "to have a new run", func() bool { return runNumber(p) > runs })
	schedule := ns.AwaitSolved(p)
	dates, err := p.Status.ScheduleClock.Dates()
	ns.Must(err)
	for _, operation := range schedule.Operations {
		if dates.Date(operation.Start).Before(began) {
			t.Errorf("%s: %+v starts in the past, at %s", day, operation, dates.Format(operation.Start))
		}
	}
	ns.Run("bin/gamx", "verify", "-n", ns.Name, "sp/"+p.Name)
	return schedule
}

func runNumber(p *v1alpha1.SchedulingProblem) int64 {
	if p.Status.Run == nil {
		return 0
	}
	return p.Status.Run.Number
}

func expectSteps(t *testing.T, schedule *shop.Schedule, wanted map[string][]int32) {
	t.Helper()
	planned := map[string][]int32{}
	for _, operation := range schedule.Operations {
		planned[operation.Job] = append(planned[operation.Job], operation.Step)
	}
	for job, want := range wanted {
		if slices.Sort(planned[job]); !slices.Equal(planned[job], want) {
			t.Errorf("%s has the steps %v; want %v", job, planned[job], want)
		}
	}
}

func morningFile(c *cluster.Cluster, name string) []byte {
	text, err := os.ReadFile(filepath.Join(cluster.Root, morningExample, name))
	c.Must(err)
	return text
}

func fetcherPod(c *cluster.Cluster) corev1.PodSpec {
	var cronJob batchv1.CronJob
	c.Must(yaml.Unmarshal(morningFile(c, "cronjob.yaml"), &cronJob))
	return cronJob.Spec.JobTemplate.Spec.Template.Spec
}

// onOneNode tells hack/one-node, which reaches no registry, from a kind cluster.
func onOneNode() bool {
	_, err := os.Stat(filepath.Join(os.Getenv("CLUSTER_DIR"), "pid"))
	return err == nil
}

var morningImages sync.Once

// loadMorningImages makes the CronJob's images from this machine's programs, where they cannot be pulled.
// Call it before [together], since a node loads one image at a time.
func loadMorningImages(t *testing.T) {
	c := cluster.Connect(t)
	if !onOneNode() {
		return
	}
	morningImages.Do(func() {
		pod := fetcherPod(c)
		for name, image := range map[string]string{"busybox": pod.InitContainers[0].Image, "kubectl": pod.Containers[0].Image} {
			program, err := exec.LookPath(name)
			c.Must(err)
			c.Run("hack/cluster", "image", name, program)
			c.Run("hack/cluster", "ctr", "images", "tag", "--force", "localhost/"+name+":latest", image)
		}
	})
}

// erp stands in for the ERP system, with the CronJob's own busybox.
type erp struct {
	ns   *cluster.Namespace
	url  string
	rows []string
}

// farOff is the year of all due dates. With no order late, no change is worth its price.
var farOff = time.Now().Year() + 2

// startERP serves the example's export.
func startERP(ns *cluster.Namespace) *erp {
	spec := fetcherPod(ns.Cluster)
	server := spec.InitContainers[0]
	server.Args = []string{"httpd", "-f", "-p", "8080", "-h", "/work"}
	pod := &corev1.Pod{ObjectMeta: ns.Meta("erp"), Spec: corev1.PodSpec{
		SecurityContext: spec.SecurityContext, Containers: []corev1.Container{server}, Volumes: spec.Volumes, TerminationGracePeriodSeconds: new(int64(1)),
	}}
	// A new namespace takes no pod until it has its service account.
	ns.Eventually("the ERP's pod", func() error { return ns.Client.Create(ns.Context(), pod) })
	ns.KubectlWait(ns.Name, "pod/erp", "Ready")
	ns.Must(ns.Refresh(pod))
	export := strings.ReplaceAll(string(morningFile(ns.Cluster, "orders.csv")), ",2027-", fmt.Sprint(",", farOff, "-"))
	e := &erp{ns: ns, url: fmt.Sprintf("http://%s:8080/orders.csv", pod.Status.PodIP), rows: strings.Fields(export)}
	e.publish()
	return e
}

// add takes a row's job, step, machine and duration.
func (e *erp) add(row string) {
	e.rows = append(e.rows, fmt.Sprintf("%s,%d-03-31,ready", row, farOff))
	e.publish()
}

func (e *erp) finish(prefix string) {
	i := slices.IndexFunc(e.rows, func(row string) bool { return strings.HasPrefix(row, prefix) })
	e.rows[i] = strings.TrimSuffix(e.rows[i], "ready") + "done"
	e.publish()
}

func (e *erp) remove(jobs ...string) {
	e.rows = slices.DeleteFunc(e.rows, func(row string) bool { return slices.Contains(jobs, strings.Split(row, ",")[0]) })
	e.publish()
}

func (e *erp) publish() {
	busybox := "busybox"
	if onOneNode() {
		busybox = "/busybox"
	}
	e.ns.Pipe(strings.Join(e.rows, "\n")+"\n", "kubectl", "exec", "-i", "-n", e.ns.Name, "erp", "--", busybox, "tee", "/work/orders.csv")
}
