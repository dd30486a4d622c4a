//go:build compatibility

package compatibility

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	appsv1 "k8s.io/api/apps/v1"

	"github.com/gamx-dev/gamx/test/internal/shell"
)

const chart = "charts/gamx"

// valuesSchema returns a chart's schema, with its definitions in place of the references to them.
func valuesSchema(t *testing.T, root string) schema {
	t.Helper()
	whole := read[schema](t, root, chart, "values.schema.json")
	var expand func(s schema) schema
	expand = func(s schema) schema {
		if reference, found := s["$ref"].(string); found {
			s = whole["definitions"].(schema)[strings.TrimPrefix(reference, "#/definitions/")].(schema)
		}
		for key, value := range s {
			if part, isSchema := value.(schema); isSchema {
				s[key] = expand(part)
			}
		}
		return s
	}
	return expand(whole)
}

func TestTheChartTakesAllValuesThatTheReleasedOneDid(t *testing.T) {
	for _, narrowing := range narrowings("values", valuesSchema(t, shell.Released(t, "5221165")), valuesSchema(t, shell.Root)) {
		t.Error(narrowing)
	}
}

func TestTheReleasedValuesKeepTheirDefaults(t *testing.T) {
	var compare func(path string, old, now any)
	compare = func(path string, old, now any) {
		oldValues, nested := old.(map[string]any)
		newValues, _ := now.(map[string]any)
		if nested && len(oldValues) > 0 {
			for key := range oldValues {
				compare(path+"."+key, oldValues[key], newValues[key])
			}
		} else if !cmp.Equal(old, now) {
			t.Errorf("%s was %v, and is %v", path, old, now)
		}
	}
	compare("values", read[any](t, shell.Released(t, "5221165"), chart, "values.yaml"), read[any](t, shell.Root, chart, "values.yaml"))
}

// `helm upgrade --reuse-values` renders the new templates with the old chart's defaults.
func TestTheReleasedValuesAloneGiveTheReleasedObjects(t *testing.T) {
	const deployment = "Deployment/gamx-system/gamx-operator"
	oldChart, newChart := filepath.Join(shell.Released(t, "5221165"), chart), t.TempDir()
	shell.Run(t, "cp", "-R", chart+"/.", newChart)
	shell.Run(t, "cp", filepath.Join(oldChart, "values.yaml"), newChart)
	for _, values := range []string{"", "{watchNamespaces: [a, b], serviceMonitor: {enabled: true}}"} {
		old, now := shell.Chart(t, oldChart, values), shell.Chart(t, newChart, values)
		for key := range old {
			if now[key] == "" {
				t.Errorf("with the values %q, %s is gone", values, key)
			}
		}
		was, is := shell.Decode[appsv1.Deployment](t, old, deployment), shell.Decode[appsv1.Deployment](t, now, deployment)
		if diff := cmp.Diff(was.Spec.Selector, is.Spec.Selector); diff != "" {
			t.Errorf("the selector, which an upgrade cannot change, differs:\n%s", diff)
		}
	}
}
