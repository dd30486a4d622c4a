package cluster

import (
	"fmt"
	"slices"
	"strings"

	"github.com/prometheus/common/expfmt"
	"github.com/prometheus/common/model"
	coordinationv1 "k8s.io/api/coordination/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/utils/ptr"
	"sigs.k8s.io/controller-runtime/pkg/client"
)

const (
	// Chart is the chart's folder.
	Chart = "charts/gamx"
	// OperatorNamespace holds the Helm release.
	OperatorNamespace = "gamx-helm"
)

// Install installs or upgrades a chart with its default values but for the given ones, in a
// namespace that enforces the restricted level.
func (c *Cluster) Install(chart string, values ...string) {
	c.t.Helper()
	c.Must(client.IgnoreAlreadyExists(c.Client.Create(c.Context(), restrictedNamespace(OperatorNamespace))))
	command := []string{"helm", "upgrade", "--install", "gamx", chart, "-n", OperatorNamespace, "--reset-values", "--wait", "--timeout=5m"}
	for _, value := range values {
		command = append(command, "--set", value)
	}
	c.Run(command...)
	c.Eventually("older operators to end", func() error {
		if slices.ContainsFunc(c.Operators(), func(pod corev1.Pod) bool { return pod.DeletionTimestamp != nil }) {
			return fmt.Errorf("a pod in %s is terminating", OperatorNamespace)
		}
		return nil
	})
}

// Uninstall removes the release, if there is one.
func (c *Cluster) Uninstall() {
	c.t.Helper()
	c.Run("helm", "uninstall", "gamx", "-n", OperatorNamespace, "--ignore-not-found")
	// Helm's own --wait can return while a pod still runs.
	c.Eventually("the operator to end", func() error {
		if pods := c.Operators(); len(pods) > 0 {
			return fmt.Errorf("%s is left", pods[0].Name)
		}
		return nil
	})
}

// Operators returns the release's pods.
func (c *Cluster) Operators() []corev1.Pod {
	c.t.Helper()
	var pods corev1.PodList
	c.Must(c.Client.List(c.Context(), &pods, client.InNamespace(OperatorNamespace)))
	return pods.Items
}

// Leader waits for an operator other than the given ones to hold the lease, and returns its pod.
func (c *Cluster) Leader(except ...string) *corev1.Pod {
	c.t.Helper()
	pod := &corev1.Pod{}
	c.Eventually("a leader", func() error {
		var lease coordinationv1.Lease
		if err := c.Client.Get(c.Context(), client.ObjectKey{Namespace: OperatorNamespace, Name: "gamx-operator"}, &lease); err != nil {
			return err
		}
		name, _, _ := strings.Cut(ptr.Deref(lease.Spec.HolderIdentity, ""), "_")
		if slices.Contains(except, name) {
			return fmt.Errorf("%s still leads", name)
		}
		return c.Client.Get(c.Context(), client.ObjectKey{Namespace: OperatorNamespace, Name: name}, pod)
	})
	return pod
}

// Signal sends a signal, such as STOP, to the main process of a pod's first container.
func (c *Cluster) Signal(pod *corev1.Pod, signal string) {
	c.t.Helper()
	_, container, _ := strings.Cut(pod.Status.ContainerStatuses[0].ContainerID, "://")
	c.Run("hack/cluster", "ctr", "tasks", "kill", "--signal", "SIG"+signal, container)
}

// Metrics are the counters, gauges and histograms' counts of one scrape.
type Metrics model.Vector

// OperatorMetrics scrapes an operator's pod.
func (c *Cluster) OperatorMetrics(pod *corev1.Pod) Metrics {
	c.t.Helper()
	return c.Scrape(fmt.Sprintf("/api/v1/namespaces/%s/pods/%s:8080/proxy/metrics", pod.Namespace, pod.Name))
}

// Scrape reads metrics from a path of the API server.
func (c *Cluster) Scrape(path string) Metrics {
	c.t.Helper()
	text, err := c.Clientset.RESTClient().Get().AbsPath(path).DoRaw(c.Context())
	c.Must(err)
	parser := expfmt.NewTextParser(model.UTF8Validation)
	families, err := parser.TextToMetricFamilies(strings.NewReader(string(text)))
	c.Must(err)
	var all Metrics
	for _, family := range families {
		samples, err := expfmt.ExtractSamples(&expfmt.DecodeOptions{}, family)
		c.Must(err)
		all = append(all, samples...)
	}
	return all
}

// Where keeps the series whose label has one of the values.
func (m Metrics) Where(label model.LabelName, values ...model.LabelValue) Metrics {
	return slices.DeleteFunc(slices.Clone(m), func(s *model.Sample) bool { return !slices.Contains(values, s.Metric[label]) })
}

// Sum adds up the series of a name.
func (m Metrics) Sum(name model.LabelValue) float64 {
	sum := 0.0
	for _, sample := range m.Where(model.MetricNameLabel, name) {
		sum += float64(sample.Value)
	}
	return sum
}
