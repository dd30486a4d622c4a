package cli

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestConvertingItsOwnOutputChangesNothing(t *testing.T) {
	for _, format := range []string{"yaml", "json"} {
		two := solvedWith(t, "saw", "no", "mill", "1") + "---\n" + contentOf(t, examples+"day/0930-lathe-repair.yaml")
		once := mustRun(t, two, "convert", "-", "-o", format)
		if twice := mustRun(t, once, "convert", "-", "-o", format); twice != once || !strings.Contains(once, `"no"`) {
			t.Errorf("first\n%s\nthen\n%s", once, twice)
		}
	}
}

func TestConvertDropsWhatTiesAnObjectToOneCluster(t *testing.T) {
	exported := solvedWith(t, "{name: two-parts}", `{name: two-parts, namespace: plant, uid: u1, resourceVersion: "7",
  creationTimestamp: "2026-01-02T03:04:05Z", labels: {line: a}, managedFields: [{manager: kubectl, fieldsV1: {"f:spec": {}}}],
  annotations: {kubectl.kubernetes.io/last-applied-configuration: "{}"}}`)
	got := mustRun(t, exported, "convert", "-")
	if want := "metadata:\n  name: two-parts\n  namespace: plant\n  labels:\n    line: a\nspec:"; !strings.Contains(got, want) {
		t.Errorf("got\n%s", got)
	}
}

func TestConvertReadsManifestsAsPeopleKeepThem(t *testing.T) {
	solved := solvedWith(t)
	two := solved + "---\n" + solvedWith(t, "two-parts", "other")
	for name, c := range map[string]struct {
		stdin, flags string
		status       int
		want         string
	}{
		"beside other objects":      {"apiVersion: v1\nkind: Namespace\n---\n" + solved, "", 0, "line 1: skipped an object of kind Namespace"},
		"only other objects":        {"apiVersion: v1\nkind: Pod\n", "", 2, "holds no SchedulingProblem"},
		"a misspelt kind":           {solvedWith(t, "SchedulingProblem", "SchedulingProblems"), "", 2, "line 2: kind: must be SchedulingProblem"},
		"another version":           {solvedWith(t, "v1alpha1", "v2"), "", 2, "apiVersion: must be gamx.dev/v1alpha1"},
		"a name that is not valid":  {solvedWith(t, "two-parts", "Woche 12 (Säge)"), "", 0, "name: woche-12-sage\n"},
		"an instance alone":         {"machines: [{name: m}]\njobs: [{name: j, operations: [{machine: m, duration: 1}]}]", "", 0, "name: problem\n"},
		"one of several":            {two, "--instance other", 0, "name: other\n"},
		"several as one table":      {two, "-o csv", 2, "choose one with --instance: two-parts other"},
		"with a larger fleet":       {solved, "--vehicles 2", 0, "- {name: agv}\n      - {name: agv-2}\n"},
		"a ConfigMap that is apart": {solvedWith(t, "  schedule:", "  scheduleRef: {name: far, key: k}\n  schedule:"), "", 2, "as sp/NAME"},
	} {
		t.Run(name, func(t *testing.T) {
			run(t, c.stdin, strings.Fields("convert - "+c.flags)...).expect(t, c.status, c.want)
		})
	}
}

func TestConvertSaysHowToApplyALargeManifest(t *testing.T) {
	run(t, "job,machine,duration\n"+strings.Repeat("j,m,1\n", 10_000), "convert", "-").expect(t, 0, "kubectl apply --server-side")
}

func TestOutWritesTheFormatOfItsEnding(t *testing.T) {
	folder := t.TempDir()
	for name, want := range map[string]string{"p.csv": "resource,kind", "p.JSON": `"kind"`, "p.html": "<html", "p.svg": "<svg", "p.xlsx": "PK"} {
		path := filepath.Join(folder, name)
		if stdout := mustRun(t, "", "convert", "testdata/solved.yaml", "--out", path); stdout != "" || !strings.Contains(contentOf(t, path), want) {
			t.Errorf("%s has no %s, or the command printed %q", name, want, stdout)
		}
	}
	book, err := excelize.OpenFile(filepath.Join(folder, "p.xlsx"))
	if err != nil {
		t.Fatal(err)
	}
	if err := book.Close(); err != nil {
		t.Error(err)
	}
}

func TestAnInfeasiblePlanIsNotExportedOverAnOlderOne(t *testing.T) {
	path := write(t, "plan.csv", "an older plan")
	run(t, solvedWith(t, "start: 6", "start: 5"), "convert", "-", "--out", path, "--force").expect(t, exitFailure, "infeasible")
	if got := contentOf(t, path); got != "an older plan" {
		t.Errorf("the file now holds %q", got)
	}
}
