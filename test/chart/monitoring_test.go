//go:build chart

package chart

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/yaml"

	"github.com/gamx-dev/gamx/test/internal/shell"
)

type rule struct {
	Alert  string `json:"alert,omitempty"`
	Record string `json:"record,omitempty"`
	Expr   string `json:"expr"`
}

// alertRules returns the chart's rules as a file of Prometheus's own.
func alertRules(t *testing.T) []byte {
	t.Helper()
	var object struct{ Spec json.RawMessage }
	manifest := shell.Chart(t, chart, "prometheusRule: {enabled: true}")["PrometheusRule/gamx-system/gamx-operator"]
	shell.Must(t, yaml.Unmarshal([]byte(manifest), &object))
	return object.Spec
}

// dashboardQueries returns the panels' queries, with Grafana's variables filled in.
func dashboardQueries(t *testing.T) []rule {
	t.Helper()
	objects := shell.Chart(t, chart, "grafanaDashboard: {enabled: true}")
	configMap := shell.Decode[corev1.ConfigMap](t, objects, "ConfigMap/gamx-system/gamx-dashboard")
	if configMap.Labels["grafana_dashboard"] != "1" {
		t.Errorf("Grafana's sidecar would not load a ConfigMap with %v", configMap.Labels)
	}
	var dashboard struct {
		Panels []struct {
			Title   string
			Targets []rule
		}
	}
	filled := strings.NewReplacer("$__rate_interval", "5m").Replace(configMap.Data["gamx.json"])
	shell.Must(t, json.Unmarshal([]byte(filled), &dashboard))
	var queries []rule
	for _, panel := range dashboard.Panels {
		for _, target := range panel.Targets {
			queries = append(queries, rule{Record: "panel", Expr: target.Expr})
		}
	}
	if len(queries) == 0 {
		t.Fatal("the dashboard has no queries")
	}
	return queries
}

func promtool(t *testing.T) string {
	t.Helper()
	return strings.TrimSpace(shell.Run(t, "hack/promtool"))
}

func TestAlertsFireAndNameTheProblem(t *testing.T) {
	folder, rules := t.TempDir(), alertRules(t)
	shell.Must(t, os.CopyFS(folder, os.DirFS("testdata")))
	shell.Must(t, os.WriteFile(filepath.Join(folder, "rules.yaml"), rules, 0o600))
	shell.Run(t, promtool(t), "test", "rules", filepath.Join(folder, "alerts.yaml"))

	cases, err := os.ReadFile("testdata/alerts.yaml")
	shell.Must(t, err)
	manual, err := os.ReadFile(filepath.Join(shell.Root, "docs/installing.md"))
	shell.Must(t, err)
	var file struct{ Groups []struct{ Rules []rule } }
	shell.Must(t, json.Unmarshal(rules, &file))
	for _, rule := range file.Groups[0].Rules {
		if !strings.Contains(string(cases), rule.Alert) || !strings.Contains(string(manual), rule.Alert) {
			t.Errorf("%s lacks a test, or a line in the manual", rule.Alert)
		}
	}
}

func TestTheDashboardsQueriesAreValid(t *testing.T) {
	queries, err := json.Marshal(dashboardQueries(t))
	shell.Must(t, err)
	file := filepath.Join(t.TempDir(), "queries.yaml")
	shell.Must(t, os.WriteFile(file, []byte(`{"groups": [{"name": "panels", "rules": `+string(queries)+`}]}`), 0o600))
	shell.Run(t, promtool(t), "check", "rules", "--lint=none", file)
}

// Prometheus answers a query for a misspelt metric with silence.
func TestAlertsAndPanelsAskOnlyForMetricsOfTheOperator(t *testing.T) {
	queries := []string{string(alertRules(t))}
	for _, query := range dashboardQueries(t) {
		queries = append(queries, query.Expr)
	}
	for _, name := range regexp.MustCompile(`\bgamx_[a-z_]+`).FindAllString(strings.Join(queries, " "), -1) {
		quoted := `"` + strings.TrimSuffix(name, "_bucket") + `"`
		if _, err := shell.Try(t.Context(), "", "grep", "-rqF", "--include=*.go", "--exclude=*_test.go", quoted, "controllers", "internal/operator"); err != nil {
			t.Errorf("the operator has no metric %s", name)
		}
	}
}

func TestTheServiceMonitorSendsATokenOverTLS(t *testing.T) {
	for values, token := range map[string]string{
		"serviceMonitor: {enabled: true}":                      "bearerTokenFile: /var/run/secrets/",
		"serviceMonitor: {enabled: true, tokenSecret: reader}": `credentials: {name: "reader", key: token}`,
	} {
		monitor := shell.Chart(t, chart, values)["ServiceMonitor/gamx-system/gamx-operator"]
		if !strings.Contains(monitor, "scheme: https") || !strings.Contains(monitor, token) {
			t.Errorf("%s: want HTTPS and %s, got:\n%s", values, token, monitor)
		}
	}
}
