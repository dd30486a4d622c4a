package cluster

import (
	"fmt"
	"slices"
	"strings"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/rand"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
)

// Namespace belongs to one test, and enforces the restricted Pod Security level.
type Namespace struct {
	*Cluster
	Name    string
	witness *witness
}

func restrictedNamespace(name string) *corev1.Namespace {
	return &corev1.Namespace{ObjectMeta: metav1.ObjectMeta{
		Name: name, Labels: map[string]string{"pod-security.kubernetes.io/enforce": "restricted"},
	}}
}

// NewNamespace creates a namespace that goes with the test. If the test fails, it logs what
// happened there.
func (c *Cluster) NewNamespace() *Namespace {
	c.t.Helper()
	n := &Namespace{Cluster: c, Name: "test-" + rand.String(8)}
	c.Create(restrictedNamespace(n.Name))
	c.t.Cleanup(func() {
		if c.t.Failed() {
			n.logState()
		}
		c.Must(client.IgnoreNotFound(c.Client.Delete(c.Context(), restrictedNamespace(n.Name))))
	})
	return n
}

func (n *Namespace) logState() {
	for _, command := range []string{
		"kubectl get sstudy,sp,splan,islands,jobs,pods,configmaps -o wide -n " + n.Name,
		"kubectl events -n " + n.Name,
		"kubectl logs --prefix --tail 15 -l " + v1alpha1.LabelRun + " -n " + n.Name,
		"kubectl logs --prefix --tail 15 -l app.kubernetes.io/name=gamx -n " + OperatorNamespace,
	} {
		output, err := n.Try("", strings.Fields(command)...)
		n.t.Logf("%s: %v\n%.8000s", command, err, output)
	}
	// The logs above would push the cause out of sight.
	if failure := n.failure.Load(); failure != nil {
		n.t.Logf("the test failed with: %v", *failure)
	}
}

// Meta names an object in the namespace.
func (n *Namespace) Meta(name string) metav1.ObjectMeta {
	return metav1.ObjectMeta{Namespace: n.Name, Name: name}
}

// Kubectl runs kubectl in the namespace.
func (n *Namespace) Kubectl(args ...string) string {
	n.t.Helper()
	return n.Run(append([]string{"kubectl", "-n", n.Name}, args...)...)
}

// SetQuota returns once the quota is in force.
func (n *Namespace) SetQuota(name corev1.ResourceName, most string) *corev1.ResourceQuota {
	n.t.Helper()
	quota := &corev1.ResourceQuota{ObjectMeta: n.Meta("tight"), Spec: corev1.ResourceQuotaSpec{Hard: corev1.ResourceList{name: resource.MustParse(most)}}}
	n.Create(quota)
	n.Eventually("the quota to be counted", func() error {
		if err := n.Refresh(quota); err != nil || len(quota.Status.Used) > 0 {
			return err
		}
		return fmt.Errorf("its status is %+v", quota.Status)
	})
	return quota
}

// HoldPods gives a problem a node selector that fits no node until open is called.
func (n *Namespace) HoldPods(p *v1alpha1.SchedulingProblem) (open func()) {
	p.Spec.Solver.NodeSelector = map[string]string{n.Name: "open"}
	return func() { n.Run("kubectl", "label", "nodes", "--all", n.Name+"=open") }
}

func (n *Namespace) list(p *v1alpha1.SchedulingProblem, list client.ObjectList) {
	n.t.Helper()
	n.Must(n.Client.List(n.Context(), list, client.InNamespace(n.Name), client.MatchingLabels{v1alpha1.LabelProblemUID: string(p.UID)}))
}

// Pods returns the pods of all the problem's runs.
func (n *Namespace) Pods(p *v1alpha1.SchedulingProblem) []corev1.Pod {
	n.t.Helper()
	var pods corev1.PodList
	n.list(p, &pods)
	return pods.Items
}

// Jobs returns the problem's Jobs.
func (n *Namespace) Jobs(p *v1alpha1.SchedulingProblem) []batchv1.Job {
	n.t.Helper()
	var jobs batchv1.JobList
	n.list(p, &jobs)
	return jobs.Items
}

// Islands returns the problem's Islands.
func (n *Namespace) Islands(p *v1alpha1.SchedulingProblem) []v1alpha1.Island {
	n.t.Helper()
	var islands v1alpha1.IslandList
	n.list(p, &islands)
	return islands.Items
}

// ConfigMaps returns the ConfigMaps that the operator made for the problem.
func (n *Namespace) ConfigMaps(p *v1alpha1.SchedulingProblem) []corev1.ConfigMap {
	n.t.Helper()
	var configMaps corev1.ConfigMapList
	n.list(p, &configMaps)
	return configMaps.Items
}

// AwaitNoPods waits until the problem has neither a Job nor a pod.
func (n *Namespace) AwaitNoPods(p *v1alpha1.SchedulingProblem) {
	n.t.Helper()
	n.Eventually("the Job and its pods to go", func() error {
		if jobs, pods := len(n.Jobs(p)), len(n.Pods(p)); jobs+pods > 0 {
			return fmt.Errorf("%d Jobs and %d pods are left", jobs, pods)
		}
		return nil
	})
}

// AwaitGone waits until neither the problem nor any object of it is left.
func (n *Namespace) AwaitGone(p *v1alpha1.SchedulingProblem) {
	n.t.Helper()
	n.AwaitNoPods(p)
	n.Eventually("the problem and its objects to go", func() error {
		current := p.DeepCopy()
		err := n.Refresh(current)
		if err == nil && current.UID == p.UID {
			return fmt.Errorf("%s is still there", p.Name)
		}
		if islands, configMaps := len(n.Islands(p)), len(n.ConfigMaps(p)); islands+configMaps > 0 {
			return fmt.Errorf("%d Islands and %d ConfigMaps are left", islands, configMaps)
		}
		// A problem that has taken the name has plans of its own.
		plans := n.Kubectl("get", "splan,splanpart", "-l", v1alpha1.LabelProblem+"="+p.Name, "-o", "jsonpath={.items[*].metadata['name','ownerReferences']}")
		if err != nil && plans != "" || strings.Contains(plans, string(p.UID)) {
			return fmt.Errorf("plans are left: %s", plans)
		}
		return client.IgnoreNotFound(err)
	})
}

// AwaitReport waits for a running pod other than the given ones to report to the problem's island.
func (n *Namespace) AwaitReport(p *v1alpha1.SchedulingProblem, index int32, except ...string) (*v1alpha1.Island, *corev1.Pod) {
	n.t.Helper()
	n.Await(p, "to have a run", func() bool { return p.Status.Run != nil })
	var island *v1alpha1.Island
	var pod *corev1.Pod
	n.Eventually("a report", func() error {
		island = &v1alpha1.Island{ObjectMeta: n.Meta(fmt.Sprintf("%s-%d", p.Status.Run.Name, index))}
		if err := n.Refresh(island); err != nil {
			return err
		}
		if island.Status.Makespan == nil || slices.Contains(except, island.Status.Pod) {
			return fmt.Errorf("the last report is from pod %q", island.Status.Pod)
		}
		pod = &corev1.Pod{ObjectMeta: n.Meta(island.Status.Pod)}
		if err := n.Refresh(pod); err != nil {
			return err
		}
		if pod.Status.Phase != corev1.PodRunning {
			return fmt.Errorf("pod %s is %s", pod.Name, pod.Status.Phase)
		}
		return nil
	})
	return island, pod
}
