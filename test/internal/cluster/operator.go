package cluster

import (
	"fmt"
	"os/exec"
	"slices"
	"strings"

	"github.com/prometheus/common/expfmt"
	"github.com/prometheus/common/model"
	authenticationv1 "k8s.io/api/authentication/v1"
	coordinationv1 "k8s.io/api/coordination/v1"
	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/client-go/kubernetes"
	"k8s.io/client-go/rest"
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

// OperatorMetrics scrapes an operator's pod, with the token of an account that has the install's reader role.
func (c *Cluster) OperatorMetrics(pod *corev1.Pod) Metrics {
	c.t.Helper()
	account := &corev1.ServiceAccount{ObjectMeta: metav1.ObjectMeta{Namespace: "default", Name: "scraper"}}
	c.Must(client.IgnoreAlreadyExists(c.Client.Create(c.Context(), account)))
	c.Must(client.IgnoreAlreadyExists(c.Client.Create(c.Context(), &rbacv1.ClusterRoleBinding{
		ObjectMeta: metav1.ObjectMeta{Name: account.Name},
		RoleRef:    rbacv1.RoleRef{Kind: "ClusterRole", Name: "gamx-metrics-reader"},
		Subjects:   []rbacv1.Subject{{Kind: rbacv1.ServiceAccountKind, Namespace: account.Namespace, Name: account.Name}},
	})))
	var request authenticationv1.TokenRequest
	c.Must(c.Client.SubResource("token").Create(c.Context(), account, &request))
	var text []byte
	c.Eventually("the operator's metrics", func() (err error) {
		text, err = c.AskForMetrics(pod, request.Status.Token)
		return err
	})
	return c.parse(text)
}

// AskForMetrics goes through a forwarded port, since the API server's proxy passes on no token.
func (c *Cluster) AskForMetrics(pod *corev1.Pod, token string) ([]byte, error) {
	forward := exec.CommandContext(c.Context(), "kubectl", "port-forward", "--address=127.0.0.1", "-n", pod.Namespace, pod.Name, ":8080")
	output, err := forward.StdoutPipe()
	c.Must(err)
	c.Must(forward.Start())
	defer func() { _, _ = forward.Process.Kill(), forward.Wait() }()
	var address string
	if _, err := fmt.Fscanf(output, "Forwarding from %s", &address); err != nil {
		return nil, fmt.Errorf("forwarding a port to %s: %w", pod.Name, err)
	}
	operator, err := kubernetes.NewForConfig(&rest.Config{Host: "https://" + address, BearerToken: token, TLSClientConfig: rest.TLSClientConfig{Insecure: true}})
	c.Must(err)
	return operator.RESTClient().Get().AbsPath("/metrics").DoRaw(c.Context())
}

// Scrape reads metrics from a path of the API server.
func (c *Cluster) Scrape(path string) Metrics {
	c.t.Helper()
	text, err := c.Clientset.RESTClient().Get().AbsPath(path).DoRaw(c.Context())
	c.Must(err)
	return c.parse(text)
}

func (c *Cluster) parse(text []byte) Metrics {
	c.t.Helper()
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
