package cli

import (
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"
	"sigs.k8s.io/yaml"
)

func TestAPatchHoldsTheWholeReport(t *testing.T) {
	for at, plan := range map[string]string{"0": solvedWith(t), "2027-03-22T06:30": solveJSON(t, twoJobs, "-")} {
		var report, patch any
		for flag, into := range map[string]*any{"--patch=false": &report, "--patch": &patch} {
			if err := yaml.Unmarshal([]byte(mustRun(t, plan, "progress", "-", "--at", at, flag)), into); err != nil {
				t.Fatal(err)
			}
		}
		want := []any{map[string]any{"op": "add", "path": "/spec/progress", "value": report}}
		if diff := cmp.Diff(want, patch); diff != "" || report == nil {
			t.Errorf("at %s the report is %v, and the patch (-want +got):\n%s", at, report, diff)
		}
	}
}

func TestAPatchReplacesAnEarlierOneButNoCorrection(t *testing.T) {
	plan, path := solveJSON(t, twoJobs, "-"), filepath.Join(t.TempDir(), "floor.yaml")
	save := func(at string) outcome { return run(t, plan, "progress", "-", "--at", at, "--patch", "--out", path) }
	for _, at := range []string{"30", "30", "40"} {
		save(at).expect(t, 0)
	}
	write(t, path, contentOf(t, path)+"    vehicles: []\n")
	save("40").expect(t, exitBadInput, "another report of the same time")
	write(t, path, "spec:\n  progress:\n    now: 30\n")
	save("40").expect(t, exitBadInput, "is no report")
}
