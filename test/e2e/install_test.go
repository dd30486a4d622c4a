//go:build e2e

package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/test/internal/cluster"
)

// blank returns a cluster without the release and without the CRDs.
func blank(t *testing.T) *cluster.Cluster {
	t.Helper()
	c := cluster.Connect(t)
	c.Uninstall()
	c.Run("kubectl", "delete", "--ignore-not-found", "-k", "config/crd")
	return c
}

func TestKustomizeInstallsAWorkingOperator(t *testing.T) {
	c := blank(t)
	c.Run("kubectl", "apply", "-k", "config/default")
	t.Cleanup(func() { c.Run("kubectl", "delete", "--timeout=3m", "-k", "config/default") })
	c.Run("kubectl", "rollout", "status", "--timeout=3m", "-n", "gamx-system", "deployment/gamx-operator")
	ns := c.NewNamespace()
	// This one has the default requests.
	p := ns.Trivial("first")
	p.Spec.Solver = nil
	ns.AwaitSolved(ns.Start(p))

	var operators corev1.PodList
	c.Must(c.Client.List(c.Context(), &operators, client.InNamespace("gamx-system")))
	expectMetricsForReadersOnly(t, ns, &operators.Items[0])
}

func expectMetricsForReadersOnly(t *testing.T, ns *cluster.Namespace, operator *corev1.Pod) {
	t.Helper()
	if _, err := ns.AskForMetrics(operator, ""); !apierrors.IsUnauthorized(err) {
		t.Errorf("the metrics without a token: %v, want Unauthorized", err)
	}
	if _, err := ns.AskForMetrics(operator, strings.TrimSpace(ns.Kubectl("create", "token", "gamx-solver"))); !apierrors.IsForbidden(err) {
		t.Errorf("the metrics with a tenant's token: %v, want Forbidden", err)
	}
	if solved := ns.OperatorMetrics(operator).Where("phase", "Succeeded").Sum("gamx_problems"); solved != 1 {
		t.Errorf("a reader sees %v solved problems, want 1", solved)
	}
}

func TestANamespacedInstallServesAndReachesOnlyItsNamespaces(t *testing.T) {
	c := cluster.Connect(t)
	first, second, other := c.NewNamespace(), c.NewNamespace(), c.NewNamespace()
	c.Install(cluster.Chart, "watchNamespaces={"+first.Name+","+second.Name+"}", "imagePullSecrets[0].name=registry",
		"solverDefaults.resources.requests.cpu=30m", "solverDefaults.labels.team=planning")
	t.Cleanup(func() { c.Uninstall() })
	ignored := other.Start(other.Trivial("ignored"))
	first.AwaitSolved(first.Start(first.Trivial("served")))
	expectMetricsForReadersOnly(t, first, c.Leader())

	p := second.Problem("defaulted", cluster.Forever)
	p.Spec.Solver = nil
	_, pod := second.AwaitReport(second.Start(p), 0)
	cpu, secrets := pod.Spec.Containers[0].Resources.Requests.Cpu().String(), pod.Spec.ImagePullSecrets
	if cpu != "30m" || pod.Labels["team"] != "planning" || len(secrets) != 1 || secrets[0].Name != "registry" {
		t.Errorf("the pod lacks the chart's defaults: CPU %s, labels %v, pull secrets %v", cpu, pod.Labels, secrets)
	}
	// Go itself would take all of the node's cores, as the pod has no limit.
	expectText(t, second.Kubectl("logs", pod.Name), `"threads":1,`)

	operator := "system:serviceaccount:" + cluster.OperatorNamespace + ":gamx-operator"
	if !may(first, operator, "create", "jobs") || may(other, operator, "create", "jobs") || may(other, operator, "list", "sp") {
		t.Error("the operator's rights are not those of the watched namespaces")
	}
	for _, action := range []string{"get secrets", "update jobs", "patch jobs", "update sp", "patch sp"} {
		if may(first, operator, strings.Fields(action)...) {
			t.Errorf("the operator may %s", action)
		}
	}
	c.Must(c.Refresh(ignored))
	if ignored.Status.Phase != "" {
		t.Errorf("a problem in another namespace is %s", ignored.Status.Phase)
	}
}

func TestAnOverlaySetsTheImageOfOperatorAndSolversAlike(t *testing.T) {
	c := cluster.Connect(t)
	overlay := t.TempDir()
	c.Must(os.CopyFS(filepath.Join(overlay, "config"), os.DirFS(filepath.Join(cluster.Root, "config"))))
	c.Must(os.WriteFile(filepath.Join(overlay, "kustomization.yaml"), []byte(`
resources: [config/default, config/prometheus]
images: [{name: localhost/gamx, newName: example.com/gamx, newTag: "7"}]`), 0o600))
	rendered := c.Run("kubectl", "kustomize", overlay)
	expectText(t, rendered, "image: example.com/gamx:7", "value: example.com/gamx:7", "kind: ServiceMonitor")
}

func TestTheArgoCDComponentAddsTheHealthScript(t *testing.T) {
	c := cluster.Connect(t)
	install := t.TempDir()
	c.Must(os.CopyFS(filepath.Join(install, "health"), os.DirFS(filepath.Join(cluster.Root, "examples/gitops/argocd/health"))))
	c.Must(os.WriteFile(filepath.Join(install, "argocd.yaml"), []byte("{apiVersion: v1, kind: ConfigMap, metadata: {name: argocd-cm}}"), 0o600))
	c.Must(os.WriteFile(filepath.Join(install, "kustomization.yaml"), []byte("{resources: [argocd.yaml], components: [health]}"), 0o600))
	expectText(t, c.Run("kubectl", "kustomize", install), "name: argocd-cm\n", "health.gamx.dev_SchedulingProblem", "health.gamx.dev_SchedulingStudy", "Degraded")
}
