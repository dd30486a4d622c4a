package cli

import (
	"regexp"
	"strings"
	"testing"
)

// described is all that the chart, the explanation and the summary say of a solved manifest.
func described(t *testing.T, manifest string) string {
	t.Helper()
	return unwrapped(mustRun(t, manifest, "gantt", "-") + mustRun(t, manifest, "explain", "-") + mustRun(t, manifest, "convert", "-", "-o", "table"))
}

func TestNoPlanIsCalledOptimalOnTheWrongMeasure(t *testing.T) {
	const tardiness = "spec:\n  objective: TotalTardiness\n"
	noDueDates := []string{"spec:\n", tardiness, "      due: 10\n", "", "  totalTardiness: 1.5\n", ""}
	for name, c := range map[string]struct {
		pairs       []string
		says, never string
	}{
		"no due dates":             {append(noDueDates, "lowerBound: 11.5", "lowerBound: 0\n  gap: 0%"), "No lower bound is known", "optimal"},
		"no due dates, and proven": {append(noDueDates, "lowerBound: 11.5", "lowerBound: 0\n  stopReason: Optimal"), "makespan bound 11.5 (optimal)", "tardiness bound"},
		"only the tardiness met":   {[]string{"spec:\n", tardiness, "lowerBound: 11.5", "lowerBound: 1.5"}, "(met; the makespan is not proven)", "(optimal)"},
		"only the makespan met":    {nil, "The tardiness was not minimised", "That is optimal"},
		"an edited objective":      {[]string{"spec:\n", tardiness, "lowerBound: 11.5", "lowerBound: 11.5\n  gap: 0%\n  stopReason: Optimal"}, "No lower bound is known", "optimal"},
		"the other way":            {[]string{"lowerBound: 11.5", "lowerBound: 1.5\n  gap: 0%\n  stopReason: Optimal"}, "makespan bound 1.5 (gap 87.0%)", "optimal"},
		"an edited due date":       {[]string{"spec:\n", tardiness, "due: 10", "due: 9", "lowerBound: 11.5", "lowerBound: 1.5\n  stopReason: Optimal"}, "tardiness bound 1.5 (gap 40.0%)", "optimal"},
		"an edited schedule": {
			[]string{"start: 6, end: 11.5", "start: 7, end: 12.5", "lowerBound: 11.5", "lowerBound: 11.5\n  gap: 0%\n  stopReason: Optimal"}, "(gap 8.0%)", "optimal",
		},
	} {
		if got := described(t, solvedWith(t, c.pairs...)); !strings.Contains(got, c.says) || strings.Contains(strings.ToLower(got), strings.ToLower(c.never)) {
			t.Errorf("%s: want %q and no %q in\n%s", name, c.says, c.never, got)
		}
	}
}

func TestABoundOfZeroIsShownNowhere(t *testing.T) {
	const plant = examples + "gearbox-plant.yaml"
	solved := run(t, "", "solve", plant, "--generations", "1", "-o", "json")
	status := parseProblem(t, solved.stdout).Status
	if *status.LowerBound != 0 || *status.TotalTardiness == 0 {
		t.Fatalf("the bound is %g and the tardiness %g, so the plant is no such case", *status.LowerBound, *status.TotalTardiness)
	}
	shown := map[string]string{
		"summary": solved.stderr, "message": status.Conditions[0].Message,
		"explain, gantt and table": strings.Replace(described(t, solved.stdout), "No lower bound is known", "", 1),
		"fleet":                    mustRun(t, "", "explain", plant, "--fleet", "1", "--generations", "1"),
	}
	for _, name := range []string{"plan.svg", "plan.html"} {
		path := write(t, name, "")
		mustRun(t, solved.stdout, "gantt", "-", "--out", path)
		shown[name] = regexp.MustCompile(`(?s)<style>.*</style>|<script.*</script>`).ReplaceAllString(contentOf(t, path), "")
	}
	for name, text := range shown {
		if word := regexp.MustCompile(`(?i)\b(gap|bound)\b.*`).FindString(text); word != "" {
			t.Errorf("%s has %q", name, word)
		}
	}
	if status.Gap != "" {
		t.Errorf("status.gap is %s", status.Gap)
	}
}
