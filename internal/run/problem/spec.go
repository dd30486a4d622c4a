// Package problem is what the commands and the operator share about a SchedulingProblem: its
// defaults, its validation, the solver's options for it, its status, and its stored forms.
package problem

import (
	"cmp"
	"time"

	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// TimeLimit returns the spec's time limit, or the default.
func TimeLimit(spec *v1alpha1.SchedulingProblemSpec) time.Duration {
	return time.Duration(ptr.Deref(spec.TimeLimitSeconds, v1alpha1.DefaultTimeLimitSeconds)) * time.Second
}

// Islands returns the spec's number of islands, or the default.
func Islands(spec *v1alpha1.SchedulingProblemSpec) int32 {
	return ptr.Deref(spec.Islands, v1alpha1.DefaultIslands)
}

// Objective returns the spec's objective, or the default.
func Objective(spec *v1alpha1.SchedulingProblemSpec) shop.Objective {
	return cmp.Or(spec.Objective, shop.Makespan)
}

// Options returns what the spec asks of the solver. Previous is spec.initialSchedule: where that
// is nil, a caller that knows the problem's last schedule sets it.
func Options(spec *v1alpha1.SchedulingProblemSpec) solver.Options {
	gamx := ptr.Deref(spec.GAMX, v1alpha1.GAMX{})
	return solver.Options{
		Objective:      Objective(spec),
		TimeLimit:      TimeLimit(spec),
		TargetMakespan: spec.TargetMakespan,
		NoImprovement:  duration(spec.NoImprovementSeconds),
		Generations:    number(gamx.Generations),
		Threads:        number(ptr.Deref(spec.Solver, v1alpha1.SolverPod{}).Threads),
		Seed:           ptr.Deref(gamx.Seed, v1alpha1.DefaultSeed),
		Preset:         cmp.Or(solver.Preset(gamx.Preset), solver.Tuned),
		Parameters: solver.Parameters{
			PopulationSize:      number(gamx.PopulationSize),
			CrossoverIterations: number(gamx.CrossoverIterations),
			TabuIterations:      number(gamx.TabuIterations),
			BackJumps:           number(gamx.BackJumps),
			CyclePeriod:         number(gamx.CyclePeriod),
			CycleRepeats:        number(gamx.CycleRepeats),
			SequenceTenure:      tenure(gamx.SequenceTenure),
			AssignmentTenure:    tenure(gamx.AssignmentTenure),
			TabuTimeLimit:       duration(gamx.TabuTimeLimitSeconds),
		},
		Previous:      spec.InitialSchedule,
		FrozenUntil:   ptr.Deref(spec.FrozenUntil, 0),
		FrozenUntilAt: spec.FrozenUntilAt,
		Reported:      spec.Progress,
		Pinned:        spec.Pinned,
		Costs:         spec.Costs,
	}
}

func number(field *int32) int { return int(ptr.Deref(field, 0)) }

func duration(seconds *int32) time.Duration { return time.Duration(number(seconds)) * time.Second }

func tenure(r *v1alpha1.Range) solver.Range {
	if r == nil {
		return solver.Range{}
	}
	return solver.Range{Min: int(r.Min), Max: int(r.Max)}
}
