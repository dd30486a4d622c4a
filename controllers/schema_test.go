package controllers

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	batchv1 "k8s.io/api/batch/v1"
	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
)

func TestTheCRDsAreSmallAndExplainEachField(t *testing.T) {
	for _, name := range []string{"schedulingproblems", "islands", "schedulingplans", "schedulingplanparts", "schedulingstudies"} {
		crd := readCRD(t, name)
		compact, err := json.Marshal(crd)
		must(t, err)
		if t.Logf("%s: %d KiB", name, len(compact)>>10); len(compact) > 200<<10 {
			t.Errorf("%s is too large for a client-side apply", name)
		}
		for _, part := range []string{"spec", "status"} {
			checkSchema(t, name+"."+part, crd.Spec.Versions[0].Schema.OpenAPIV3Schema.Properties[part])
		}
	}
}

func checkSchema(t *testing.T, path string, schema apiextensionsv1.JSONSchemaProps) {
	if strings.HasSuffix(path, ".affinity") || strings.HasSuffix(path, ".selector") || strings.HasSuffix(path, ".topologySpreadConstraints") {
		return // These are Kubernetes' own.
	}
	if schema.Type == "array" {
		if schema.MaxItems == nil {
			t.Errorf("%s has no bound", path)
		}
		checkSchema(t, path+"[]", *schema.Items.Schema)
	}
	for name, field := range schema.Properties {
		if field.Description == "" {
			t.Errorf("%s.%s has no description", path, name)
		}
		checkSchema(t, path+"."+name, field)
	}
}

// One object that Go cannot decode would stop the watch on all of its kind.
func TestWhateverTheSchemaAdmitsDecodes(t *testing.T) {
	h := newHarness(t)
	fields := []string{
		"timeLimitSeconds: %s", "targetMakespan: %s", "backoffLimit: %s", "gamx: {seed: %s}", "gamx: {generations: %s}",
		"solver: {resources: {limits: {cpu: %s, memory: %[1]s}}}", "solver: {tolerations: [{operator: Exists, tolerationSeconds: %s}]}",
		"solver: {topologySpreadConstraints: [{maxSkew: %s, topologyKey: zone, whenUnsatisfiable: DoNotSchedule}]}",
		"solver: {affinity: {nodeAffinity: {preferredDuringSchedulingIgnoredDuringExecution: [{weight: %s, preference: {}}]}}}",
		"initialSchedule: {operations: [{job: gear, step: %s, machine: saw, start: %[1]s, end: %[1]s}]}",
	}
	values := []string{
		"0", "-1", "1.5", "0.0001", "2147483648", "9223372036854775807", "9223372036854775808", "1.0e+30", "1.0e+308",
		`"1e1.5"`, `"1e99"`, `"1e9999999999"`, `"99999999999999999999999999999Ei"`, `".5"`, `"1d"`, `""`,
	}
	admitted := 0
	for i, field := range fields {
		for j, value := range values {
			h.name = fmt.Sprintf("odd-%d-%d", i, j)
			odd := fmt.Sprintf(field, value)
			if _, err := h.applyYAML(tinyInstance + ", " + odd); apierrors.IsInvalid(err) {
				continue
			}
			admitted++
			if _, err := h.pass(); err != nil || h.status().Phase == "" {
				t.Errorf("%s is admitted, and its pass gives %v", odd, err)
			}
		}
	}
	if admitted == 0 {
		t.Error("nothing was admitted")
	}
	var all v1alpha1.SchedulingProblemList
	h.list(&all)
	equal(t, "the problems that a watch begins with", len(all.Items), admitted)
	h.deleteAll(&batchv1.Job{})
	h.name = "neighbour"
	h.apply(spec{})
	h.finish()
}

func TestWhateverAPodMayReportDecodes(t *testing.T) {
	h := newHarness(t)
	h.running(spec{})
	object := newIsland(h.problem(), h.status().Run.Name, 0)
	for _, report := range []string{
		`"lastReportTime": "2026-01-01t00:00:00.000000z"`, `"lastReportTime": "2026-01-01T00:00:00Z"`, `"podStartTime": "2026-02-30T00:00:00.000000Z"`,
		`"lastReportTime": "9999-12-31T23:59:59.999999Z"`, `"podStartTime": "0000-01-01T00:00:00.000000Z"`,
		`"solution": "abc"`, `"solution": "ab-_"`, `"solution": ""`, `"iterations": 1e19`, `"iterations": 1.0`, `"restarts": 2147483648`,
		`"makespan": 1e300`, `"solvingSeconds": 1e9`, `"foundAfterSeconds": 1e9`,
	} {
		err := h.Client.Status().Patch(t.Context(), object, client.RawPatch(types.MergePatchType, []byte(`{"status": {`+report+`}}`)))
		if err != nil && !apierrors.IsInvalid(err) {
			t.Fatalf("%s: %v", report, err)
		}
		h.expect(v1alpha1.PhaseRunning, v1alpha1.ReasonSolving)
	}
}

func TestTheSchemaWantsExactlyOneInstance(t *testing.T) {
	h := newHarness(t)
	for _, text := range []string{"islands: 1", tinyInstance + ", instanceFrom: {configMapKeyRef: {name: a, key: b}}"} {
		if _, err := h.applyYAML(text); !apierrors.IsInvalid(err) || !strings.Contains(err.Error(), "exactly one of") {
			t.Errorf("%s: got %v, want a refusal", text, err)
		}
	}
}
