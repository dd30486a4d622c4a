//go:build chart

// Package chart tests what the Helm chart renders, with no cluster: `make chart-test`.
package chart

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	appsv1 "k8s.io/api/apps/v1"
	metav1validation "k8s.io/apimachinery/pkg/apis/meta/v1/validation"

	"github.com/gamx-dev/gamx/test/internal/shell"
)

const (
	chart      = "charts/gamx"
	deployment = "Deployment/gamx-system/gamx-operator"
)

// packagedAs does what Flux does to a chart from Git, whose version it extends with the commit.
func packagedAs(t *testing.T, version string) appsv1.Deployment {
	t.Helper()
	folder := t.TempDir()
	shell.Run(t, shell.Tool(t, "helm"), "package", chart, "--version", version, "--destination", folder)
	return shell.Decode[appsv1.Deployment](t, shell.Chart(t, folder+"/gamx-"+version+".tgz", ""), deployment)
}

func TestACommitUnderFluxDoesNotRestartTheOperator(t *testing.T) {
	before, after := packagedAs(t, "0.1.0+0123456789ab"), packagedAs(t, "0.1.0+ba9876543210")
	if diff := cmp.Diff(before.Spec, after.Spec); diff != "" {
		t.Errorf("the Deployment changes with the commit:\n%s", diff)
	}
}

func TestALongVersionGivesValidLabels(t *testing.T) {
	// The label is cut at the plus sign.
	labels := packagedAs(t, "0.1.0-"+strings.Repeat("x", 51)+"+0123456789ab").Labels
	shell.Must(t, metav1validation.ValidateLabels(labels, nil).ToAggregate())
}

func TestTheOptionalPartsAreOffByDefault(t *testing.T) {
	for key := range shell.Chart(t, chart, "") {
		if kind, _, _ := strings.Cut(key, "/"); slices.Contains([]string{"NetworkPolicy", "PrometheusRule", "ServiceMonitor", "ConfigMap"}, kind) {
			t.Errorf("the default install has %s", key)
		}
	}
}

func TestValuesReachTheirObjects(t *testing.T) {
	rendered := strings.Join(slices.Collect(maps.Values(shell.Chart(t, chart, `
image: {tag: 20260101}
crds: {install: false}
resources: {limits: {memory: 777Mi}}
rbac: {userRoles: false}
watchNamespaces: ["123"]
serviceMonitor: {enabled: true, labels: {release: prometheus}}
podDisruptionBudget: {maxUnavailable: 50%}
tolerations: [{key: dedicated, operator: Exists}]`))), "\n")
	for _, want := range []string{
		"--solver-image=localhost/gamx:20260101", `namespace: "123"`, "kind: ServiceMonitor", "release: prometheus",
		"maxUnavailable: 50%", "key: dedicated", "memory: 777Mi",
	} {
		if !strings.Contains(rendered, want) {
			t.Errorf("%q is missing from:\n%s", want, rendered)
		}
	}
	if strings.Contains(rendered, "ClusterRole") || strings.Contains(rendered, "CustomResourceDefinition") {
		t.Errorf("a namespaced release has cluster-wide objects:\n%s", rendered)
	}
}

func TestNamesStartWithThatOfTheRelease(t *testing.T) {
	if rendered := shell.Run(t, shell.Tool(t, "helm"), "template", "plans", chart); !strings.Contains(rendered, "name: plans-gamx-operator") {
		t.Errorf("there is no plans-gamx-operator in:\n%s", rendered)
	}
}

func TestAllowedKeysBecomeAFlag(t *testing.T) {
	operator := shell.Decode[appsv1.Deployment](t, shell.Chart(t, chart, `solverAllowedKeys: [sidecar.istio.io/proxyImage, "*"]`), deployment)
	if args := operator.Spec.Template.Spec.Containers[0].Args; !slices.Contains(args, "--solver-allowed-keys=sidecar.istio.io/proxyImage,*") {
		t.Errorf("the arguments are %q", args)
	}
}

func TestTheOperatorOutranksSolversAndHasTheirCeilings(t *testing.T) {
	pod := shell.Decode[appsv1.Deployment](t, shell.Chart(t, chart, `{solverCeilings: {threads: 8}, image: {tag: "1.0"}}`), deployment).Spec.Template.Spec
	operator := pod.Containers[0]
	if pod.PriorityClassName != "system-cluster-critical" || !slices.Contains(operator.Args, `--solver-ceilings={"threads":8}`) || operator.Image != "localhost/gamx:1.0" {
		t.Errorf("the class is %q, the image %s, and the arguments are %q", pod.PriorityClassName, operator.Image, operator.Args)
	}
	// The API server would write one, and Argo CD would find a difference.
	if operator.Env[0].ValueFrom.ResourceFieldRef.Divisor.IsZero() {
		t.Error("GOMEMLIMIT has no divisor")
	}
}

func TestOnlyASystemClassComesWithAQuota(t *testing.T) {
	for given, want := range map[string]string{
		`""`: "system-cluster-critical", "system-cluster-critical": "system-cluster-critical", "system-node-critical": "system-node-critical", "high": "high", "none": "",
	} {
		objects := shell.Chart(t, chart, "priorityClassName: "+given)
		class, quota := shell.Decode[appsv1.Deployment](t, objects, deployment).Spec.Template.Spec.PriorityClassName, objects["ResourceQuota/gamx-system/gamx-critical-pods"]
		if class != want || (quota != "") != strings.HasPrefix(want, "system-") || quota != "" && !strings.Contains(quota, want) {
			t.Errorf("%s gives the class %q and the quota %q", given, class, quota)
		}
	}
}

func TestBadValuesAreRefusedByName(t *testing.T) {
	for values, place := range map[string]string{
		"replica: 2":                                 "replica",
		"image: {pullPolicy: sometimes}":             "pullPolicy",
		"image: {tag: 1.0}":                          "image.tag",
		"image: {tag: 1.10}":                         "tag",
		"solverCeilings: {thread: 8}":                "solverCeilings",
		"watchNamespaces: [Plans]":                   "watchNamespaces",
		"solverDefaults: {image: mine}":              "solverDefaults",
		`solverAllowedKeys: ["a,b"]`:                 "solverAllowedKeys",
		"networkPolicy: {enabled: true, egress: []}": "egress",
		"networkPolicy: {solverNamespaces: [Plans]}": "solverNamespaces",
		"prometheusRule: {waitingSeconds: 15m}":      "waitingSeconds",
		"grafanaDashboard: {labels: {folder: 1}}":    "folder",
	} {
		if _, err := shell.TryChart(t, chart, values); err == nil || !strings.Contains(err.Error(), place) {
			t.Errorf("%s: got %v; want an error about %s", values, err, place)
		}
	}
}
