package planning

import (
	"slices"

	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/solver"
)

func improvement(best solver.Progress, goal Goal) v1alpha1.Improvement {
	entry := v1alpha1.Improvement{Seconds: Seconds(best.FoundAfter), Makespan: best.Makespan}
	if goal.DueDates {
		entry.TotalTardiness = new(best.TotalTardiness)
	}
	if goal.Costs {
		entry.Cost = new(best.Cost)
	}
	return entry
}

// record adds an entry to a history, unless that already ends with its score. A full history loses
// the entry that was bettered soonest, but never the first or the last.
func record(history []v1alpha1.Improvement, entry v1alpha1.Improvement) []v1alpha1.Improvement {
	if len(history) > 0 {
		last := history[len(history)-1]
		if last.Makespan == entry.Makespan && ptr.Equal(last.TotalTardiness, entry.TotalTardiness) && ptr.Equal(last.Cost, entry.Cost) {
			return history
		}
		// An island may report late what it found early.
		entry.Seconds = max(entry.Seconds, last.Seconds)
	}
	history = append(history, entry)
	if len(history) <= v1alpha1.MaxHistory {
		return history
	}
	lifetime := func(i int) float64 { return history[i+1].Seconds - history[i].Seconds }
	briefest := 1
	for i := 2; i < len(history)-1; i++ {
		if lifetime(i) < lifetime(briefest) {
			briefest = i
		}
	}
	return slices.Delete(history, briefest, briefest+1)
}
