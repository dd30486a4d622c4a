package controllers

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"regexp"
	"strings"
	"testing"

	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	"k8s.io/utils/ptr"
	"sigs.k8s.io/yaml"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/run/testcluster"
)

func readCRD(t *testing.T, name string) *apiextensionsv1.CustomResourceDefinition {
	text, err := os.ReadFile(testcluster.Path("config/crd/bases/gamx.dev_" + name + ".yaml"))
	must(t, err)
	var crd apiextensionsv1.CustomResourceDefinition
	must(t, yaml.Unmarshal(text, &crd))
	return &crd
}

// Older API servers do not hold a number to its format, so the walk goes by bounds and patterns alone.
func TestTheExtremesOfEveryFieldDecode(t *testing.T) {
	for name, fresh := range map[string]func() any{
		"schedulingproblems":  func() any { return new(v1alpha1.SchedulingProblem) },
		"schedulingplans":     func() any { return new(v1alpha1.SchedulingPlan) },
		"schedulingplanparts": func() any { return new(v1alpha1.SchedulingPlanPart) },
		"schedulingstudies":   func() any { return new(v1alpha1.SchedulingStudy) },
		"islands":             func() any { return new(v1alpha1.Island) },
	} {
		root, count := readCRD(t, name).Spec.Versions[0].Schema.OpenAPIV3Schema, 0
		for _, part := range []string{"spec", "status"} {
			// Only the operator writes the status of a problem or a study, and its dates come from Go.
			for _, value := range extremes(root.Properties[part], name != "schedulingproblems" && name != "schedulingstudies" || part != "status") {
				count++
				text := fmt.Sprintf(`{%q:%s}`, part, value)
				if err := json.Unmarshal([]byte(text), fresh()); err != nil {
					t.Errorf("the schema admits %s: %v", text, err)
				}
			}
		}
		if count < 20 {
			t.Errorf("the walk found only %d values in %s", count, name)
		}
	}
}

// extremes returns JSON with one leaf each.
func extremes(schema apiextensionsv1.JSONSchemaProps, oddDates bool) (values []string) {
	within := func(format string, inner apiextensionsv1.JSONSchemaProps) {
		for _, value := range extremes(inner, oddDates) {
			values = append(values, strings.Replace(format, "VALUE", value, 1))
		}
	}
	bound := func(given *float64, otherwise string) string {
		if given == nil {
			return otherwise
		}
		return fmt.Sprintf("%.0f", *given)
	}
	wholeNumbers := []string{bound(schema.Minimum, fmt.Sprint(math.MinInt64)), bound(schema.Maximum, fmt.Sprint(math.MaxInt64))}
	switch {
	case ptr.Deref(schema.XPreserveUnknownFields, false):
		return []string{`[]`, `{}`, `1`, `""`}
	case schema.XIntOrString:
		return append(wholeNumbers, texts(schema, "1e1.5", "1e99", "1d")...)
	case schema.Type == "integer":
		return wholeNumbers
	case schema.Type == "number":
		return []string{bound(schema.Minimum, "-1.7e308"), bound(schema.Maximum, "1.7e308"), "0.5"}
	case schema.Type == "boolean":
		return []string{"true"}
	case schema.Format == "byte":
		return []string{`"YQ=="`}
	case schema.Format == "date-time" && oddDates:
		return texts(schema, "2026-01-01t00:00:00z", "2026-01-01T00:00:00Z", "2026-01-01T00:00:00.000000Z")
	case schema.Format == "date-time":
		return nil
	case schema.Type == "string":
		return texts(schema, "", "1d", "x")
	case schema.Type == "array":
		within("[VALUE]", *schema.Items.Schema)
	case schema.AdditionalProperties != nil:
		within(`{"key":VALUE}`, *schema.AdditionalProperties.Schema)
	}
	for name, field := range schema.Properties {
		within(`{"`+name+`":VALUE}`, field)
	}
	return values
}

func texts(schema apiextensionsv1.JSONSchemaProps, candidates ...string) (admitted []string) {
	for _, text := range candidates {
		if regexp.MustCompile(schema.Pattern).MatchString(text) {
			admitted = append(admitted, `"`+text+`"`)
		}
	}
	return admitted
}
