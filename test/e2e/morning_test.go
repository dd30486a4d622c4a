//go:build e2e

package e2e

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/apimachinery/pkg/util/sets"
	"k8s.io/client-go/util/csaupgrade"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/solver/shop"
	"github.com/gamx-dev/gamx/test/internal/cluster"
)

const morningExample = "examples/every-morning"

func TestEveryMorningACronJobBringsANewPlan(t *testing.T) {
	ns := alone(t)
	ns.Witness()
	// The test starts the Jobs itself: one that started by the clock would ask the example's address.
	manifests := strings.Replace(ns.Run("kubectl", "kustomize", morningExample), "  concurrencyPolicy:", "  suspend: true\n  concurrencyPolicy:", 1)
	ns.Pipe(manifests, "kubectl", "apply", "-n", ns.Name, "-f", "-")
	p := &v1alpha1.SchedulingProblem{ObjectMeta: ns.Meta("workshop")}
	ns.AwaitReason(p, v1alpha1.PhasePending, v1alpha1.ReasonInstanceNotFound)
	cronJob := &batchv1.CronJob{ObjectMeta: ns.Meta("fetch-orders")}
	ns.Must(ns.Refresh(cronJob))
	fetcher := *cronJob.Spec.JobTemplate.Spec.Template.Spec.DeepCopy()
	useLocalImages(ns, &fetcher)

	morning := func(day, export string) *shop.Schedule {
		url := serveExport(ns, fetcher, day, export)
		ns.Must(ns.Refresh(cronJob))
		ns.Patch(cronJob, func() {
			fetcher.InitContainers[0].Env[0].Value = url
			cronJob.Spec.JobTemplate.Spec.Template.Spec = *fetcher.DeepCopy()
		})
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
		ns.Run("bin/gamx", "verify", "-n", ns.Name, "sp/workshop")
		return schedule
	}
	sample, err := os.ReadFile(filepath.Join(cluster.Root, morningExample, "orders.csv"))
	ns.Must(err)
	// With no order late, no change is worth its price.
	due := fmt.Sprint(",", time.Now().Year()+2, "-")
	export := strings.ReplaceAll(string(sample), ",2027-", due)
	expectSteps(t, morning("monday", export), map[string][]int32{"MO-101": {2, 3}, "MO-102": {1, 2, 3}})

	t.Log("A step is finished and an order has come. Meanwhile the folder was applied again, by kubectl and by Flux.")
	ns.Pipe(manifests, "kubectl", "apply", "-n", ns.Name, "-f", "-")
	ns.Kubectl("patch", "configmap/workshop", "--type=merge", "--patch", `{"data": {"stray": "edit"}}`)
	workshop := &corev1.ConfigMap{ObjectMeta: ns.Meta("workshop")}
	syncAsFlux(ns, manifests, workshop)
	if workshop.Data["stray"] != "" || workshop.Data["now"] == "" || string(workshop.BinaryData["orders"]) != export {
		t.Fatalf("want the CronJob's keys to outlive the sync that undoes a stray edit, got %q and %q", workshop.Data, workshop.BinaryData)
	}
	export = strings.Replace(export, "saw,60"+due+"03-26,ready", "saw,60"+due+"03-26,done", 1) + "MO-105,10,hardening,600" + due + "03-31,ready\n"
	tuesday := morning("tuesday", export)
	expectSteps(t, tuesday, map[string][]int32{"MO-102": {2, 3}, "MO-105": {1}})
	if status := p.Status; status.Run.Number != 2 || status.ChangedOperations == nil || *status.ChangedOperations != 0 {
		t.Errorf("want run 2, which leaves each machine's order alone, got:\n%s", ns.Kubectl("get", "sp/workshop", "-o", "yaml"))
	}
}

// syncAsFlux does what kustomize-controller does to an object: it takes over the fields of each manager
// whose name begins with kubectl, and applies by force, which removes those that Git does not have.
func syncAsFlux(ns *cluster.Namespace, manifests string, object client.Object) {
	const flux = "kustomize-controller"
	ns.Must(ns.Refresh(object))
	takenOver := sets.New[string]()
	for _, entry := range object.GetManagedFields() {
		if strings.HasPrefix(entry.Manager, "kubectl") {
			takenOver.Insert(entry.Manager)
		}
	}
	patch, err := csaupgrade.UpgradeManagedFieldsPatch(object, takenOver, flux)
	ns.Must(err)
	ns.Must(ns.Client.Patch(ns.Context(), object.DeepCopyObject().(client.Object), client.RawPatch(types.JSONPatchType, patch)))
	ns.Pipe(manifests, "kubectl", "apply", "-n", ns.Name, "--server-side", "--force-conflicts", "--field-manager="+flux, "-f", "-")
	ns.Must(ns.Refresh(object))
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

// useLocalImages makes the CronJob's images from this machine's programs, for hack/one-node, which
// reaches no registry. A kind cluster pulls them.
func useLocalImages(ns *cluster.Namespace, pod *corev1.PodSpec) {
	if _, err := os.Stat(filepath.Join(os.Getenv("CLUSTER_DIR"), "pid")); err != nil {
		return
	}
	for name, container := range map[string]*corev1.Container{"busybox": &pod.InitContainers[0], "kubectl": &pod.Containers[0]} {
		program, err := exec.LookPath(name)
		ns.Must(err)
		ns.Run("hack/cluster", "image", name, program)
		container.Image, container.ImagePullPolicy = "localhost/"+name+":latest", corev1.PullNever
	}
}

// serveExport stands in for the ERP system with the CronJob's own busybox, and returns the export's address.
func serveExport(ns *cluster.Namespace, fetcher corev1.PodSpec, day, export string) string {
	ns.Create(&corev1.ConfigMap{ObjectMeta: ns.Meta("erp-" + day), Data: map[string]string{"orders.csv": export}})
	server := fetcher.InitContainers[0]
	server.Args = []string{"httpd", "-f", "-p", "8080", "-h", "/work"}
	files := corev1.ConfigMapVolumeSource{LocalObjectReference: corev1.LocalObjectReference{Name: "erp-" + day}}
	pod := &corev1.Pod{ObjectMeta: ns.Meta("erp-" + day), Spec: corev1.PodSpec{
		SecurityContext: fetcher.SecurityContext, Containers: []corev1.Container{server}, TerminationGracePeriodSeconds: new(int64(1)),
		Volumes: []corev1.Volume{{Name: "work", VolumeSource: corev1.VolumeSource{ConfigMap: &files}}},
	}}
	ns.Create(pod)
	ns.KubectlWait(ns.Name, "pod/"+pod.Name, "Ready")
	ns.Must(ns.Refresh(pod))
	return fmt.Sprintf("http://%s:8080/orders.csv", pod.Status.PodIP)
}
