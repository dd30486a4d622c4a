package cli

import (
	"strings"
	"testing"
)

func TestAMisspeltFamilyIsRefused(t *testing.T) {
	for family, refused := range map[string]bool{"Steel": true, "stel": true, "stele": true, "steel": false, "steel2": false, "oak": false} {
		text := solvedWith(t, "{name: saw}", "{name: saw, setups: [{from: steel, to: steal, duration: 1}]}", "due: 10", "family: "+family)
		if got := run(t, text, "solve", "-", "--generations", "1"); (got.status == exitBadInput) != refused || strings.Contains(got.stderr, "jobs[0].family") != refused {
			t.Errorf("%s: exit status %d, %q", family, got.status, got.stderr)
		}
		mustRun(t, text, "verify", "-", "--schedule", "testdata/solved.yaml")
	}
	inSetups := solvedWith(t, "{name: saw}", "{name: saw, setups: [{from: steel, to: oak, duration: 1}, {from: oak, to: Steel, duration: 1}]}", "due: 10", "family: steel")
	run(t, inSetups, "solve", "-").expect(t, exitBadInput, `"Steel"`)
}

func TestSolveNotesWhatMaySurprise(t *testing.T) {
	const table = "job,machine,duration\na,m,1\n"
	other := write(t, "other.json", solveJSON(t, "job,machine,duration\nb,m,1\n", "-"))
	for flags, note := range map[string]string{
		"--objective TotalTardiness":         "no job has a due date",
		"--previous " + other:                "has none of the jobs",
		"--costs change=30":                  "no previous schedule to keep to",
		"--costs change=30 --now 5":          "no previous schedule to keep to",
		"--now 5 --pin job=a,step=1,start=1": "already 5",
	} {
		if got := run(t, table, strings.Fields("solve - --generations 1 "+flags)...); got.status != 0 || strings.Count(got.stderr, note) != 1 {
			t.Errorf("%s: exit status %d, %q", flags, got.status, got.stderr)
		}
	}
	run(t, solvedWith(t, "spec:", "spec:\n  costs: {change: 1}"), "verify", "-", "--schedule", "testdata/solved.yaml").expect(t, 0, "were not counted")
}

func TestAFlagThatChangesTheProblemClearsWhatTheStatusClaims(t *testing.T) {
	for flags, kept := range map[string]bool{"--vehicles 2": false, "--objective TotalTardiness": false, "--vehicles 1": true, "--objective Makespan --seed 2": true} {
		status := parseProblem(t, mustRun(t, "", strings.Fields("convert testdata/solved.yaml -o json "+flags)...)).Status
		if status.Schedule == nil || (status.LowerBound != nil) != kept || (status.BestMakespan != nil) != kept {
			t.Errorf("%s gives the status %+v", flags, status)
		}
	}
}

func TestInstanceFromKeepsToItsNamespaceAndShowsWarnings(t *testing.T) {
	configMap := func(namespace string) string {
		return "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: c, namespace: " + namespace + "}\n" +
			`data: {k: "job,machine,duration,note\njob-of-` + namespace + `,m,1,x"}` + "\n---\n"
	}
	problem := func(metadata string) string {
		return "apiVersion: gamx.dev/v1alpha1\nkind: SchedulingProblem\nmetadata: " + metadata + "\nspec: {instanceFrom: {configMapKeyRef: {name: c, key: k}}}\n"
	}
	run(t, configMap("a")+configMap("b")+problem("{name: p, namespace: b}"), "convert", "-").expect(t, 0, "job-of-b", `columns not used: "note"`)
	run(t, configMap("a")+problem("{name: p, namespace: b}"), "convert", "-").expect(t, exitBadInput, "b/c is not in this file")
	run(t, configMap("a")+configMap("b")+problem("{name: p}"), "convert", "-").expect(t, exitBadInput, "2 ConfigMaps named c")
}

func TestJSONEscapesControlsAndChangesOfDirection(t *testing.T) {
	const escaped = `"a\u009b\u202e\u007f"`
	got := mustRun(t, solvedWith(t, "gear", escaped), "convert", "-", "-o", "json")
	if !strings.Contains(got, escaped) || parseProblem(t, got).Spec.Instance.Jobs[0].Name != "a\u009b\u202e\u007f" {
		t.Errorf("got %q", got)
	}
}
