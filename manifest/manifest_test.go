package manifest

import (
	"bytes"
	"errors"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/solver/shop"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestItLinksNothingOfKubernetes(t *testing.T) {
	packages, err := exec.CommandContext(t.Context(), "go", "list", "-deps", ".").Output()
	must(t, err)
	if bytes.Contains(packages, []byte("k8s.io/")) || !bytes.Contains(packages, []byte("gamx/solver\n")) {
		t.Errorf("it links\n%s", packages)
	}
}

func TestItReadsWhatTheCommandSolves(t *testing.T) {
	examples, _ := filepath.Glob("../examples/*.yaml")
	days, _ := filepath.Glob("../examples/day/*.yaml")
	for _, path := range slices.Concat(examples, days, []string{"../internal/cli/testdata/defaults/two.0630.yaml"}) {
		data, err := os.ReadFile(path)
		must(t, err)
		got, err := Read(path, bytes.NewReader(data))
		must(t, err)
		problems, err := planning.Read(formats.File{Name: path, Data: data}, formats.Options{})
		must(t, err)
		want, err := problems[0].Prepare(planning.Previous{})
		must(t, err)
		want.Options.Threads = 0
		if diff := cmp.Diff(want.Instance, got.Instance) + cmp.Diff(want.Options, got.Options); diff != "" || got.Name != problems[0].Name {
			t.Errorf("%s, named %s (-want +got):\n%s", path, got.Name, diff)
		}
	}
}

func TestItKnowsEveryFieldOfTheSpec(t *testing.T) {
	tags := func(spec any) []string {
		found := map[string]bool{}
		for _, field := range reflect.VisibleFields(reflect.TypeOf(spec)) {
			found[field.Tag.Get("json")] = true
		}
		delete(found, ",inline")
		return slices.Sorted(maps.Keys(found))
	}
	if diff := cmp.Diff(tags(v1alpha1.SchedulingProblemSpec{}), tags(manifest{}.Spec)); diff != "" {
		t.Errorf("the fields differ (-the resource's +ours):\n%s", diff)
	}
}

func TestAFaultHasItsCodeAndItsPlace(t *testing.T) {
	const head = "apiVersion: gamx.dev/v1alpha1\nkind: SchedulingProblem\nspec:\n  instance: {machines: [{name: m}], jobs: [{name: j, operations: [{machine: m, duration: 1}]}]}\n"
	for text, want := range map[string]shop.Fault{
		head + "  timeLimitSeconds: 0\n":                       {Code: shop.OutOfRange, Place: "f, line 5", Path: "spec.timeLimitSeconds"},
		strings.Replace(head, "machine: m", "machine: saw", 1): {Code: shop.UnknownName, Place: "f, line 4", Path: "spec.instance.jobs[0].operations[0].machine"},
		head + "  frozenUntil: 5\n":                            {Code: shop.FrozenNotKept, Place: "f, line 5", Path: "spec.frozenUntil"},
		head + "---\n" + head:                                  {Code: shop.Ambiguous, Place: "f, line 6"},
		head + "status: {scheduleOrigin: {now: 5}, schedule: {operations: [{job: j, step: 1}]}}\n": {Code: shop.Conflict, Place: "f, line 4", Path: "spec.progress"},
		"kind: Pod\n": {Code: shop.Required, Place: "f"},
	} {
		_, err := Read("f", strings.NewReader(text))
		faults, _ := errors.AsType[shop.Faults](err)
		if len(faults) != 1 {
			t.Fatalf("%q gives %v", text, err)
		}
		if want.Cause = faults[0].Cause; faults[0] != want {
			t.Errorf("got %#v, want %#v", faults[0], want)
		}
	}
}

func TestEachFaultOfATableIsListed(t *testing.T) {
	_, err := Read("f", strings.NewReader(`{apiVersion: gamx.dev/v1alpha1, kind: SchedulingProblem, spec: {instanceFrom: {configMapKeyRef: {name: c, key: k}}}}
---
{kind: ConfigMap, metadata: {name: c}, data: {k: "job,machine,duration\na,m,soon\nb,m,-1\n"}}
`))
	if faults, _ := errors.AsType[shop.Faults](err); len(faults) != 2 || faults[1].Place != "k, line 3, column 3 (duration)" {
		t.Errorf("got %#v", faults)
	}
}
