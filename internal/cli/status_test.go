package cli

import (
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
