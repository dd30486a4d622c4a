package request

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/api/settings"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

const (
	maxTenure = 100_000
	// MaxSeed is the largest whole number that every JSON reader keeps exact.
	MaxSeed = 1<<53 - 1
)

// Faults returns every fault of a spec. It repeats the ranges of the schema, because a file on disk
// has passed no API server. Contradictions with a frozen schedule, and pins that cannot be kept in
// time, are the solver's to find.
func (s Spec) Faults() shop.Faults {
	g := cmp.Or(s.GAMX, &settings.GAMX{})
	return slices.Concat(
		s.floorFaults(),
		oneOf("spec.objective", s.Objective, shop.Makespan, shop.TotalTardiness),
		oneOf("spec.start", s.Start, Warm, Cold, Keep),
		Between("spec.timeLimitSeconds", s.TimeLimitSeconds, 1, settings.MaxSeconds),
		Between("spec.noImprovementSeconds", s.NoImprovementSeconds, 1, settings.MaxSeconds),
		timeFaults("spec.targetMakespan", s.TargetMakespan, shop.MaxTime),
		timeFaults("spec.frozenUntil", s.FrozenUntil, shop.MaxInputTime),
		oneOf("spec.gamx.preset", solver.Preset(g.Preset), solver.Tuned, solver.Paper),
		Between("spec.gamx.seed", g.Seed, -MaxSeed, MaxSeed),
		Between("spec.gamx.generations", g.Generations, 1, math.MaxInt32),
		Between("spec.gamx.populationSize", g.PopulationSize, 2, 1000),
		Between("spec.gamx.crossoverIterations", g.CrossoverIterations, 1, math.MaxInt32),
		Between("spec.gamx.tabuIterations", g.TabuIterations, 1, math.MaxInt32),
		Between("spec.gamx.backJumps", g.BackJumps, 1, 1000),
		Between("spec.gamx.cyclePeriod", g.CyclePeriod, 1, 10_000),
		Between("spec.gamx.cycleRepeats", g.CycleRepeats, 1, 100),
		Between("spec.gamx.tabuTimeLimitSeconds", g.TabuTimeLimitSeconds, 1, settings.MaxSeconds),
		tenureFaults("spec.gamx.sequenceTenure", g.SequenceTenure),
		tenureFaults("spec.gamx.assignmentTenure", g.AssignmentTenure),
	)
}

// floorFaults has those of the instance too.
func (s Spec) floorFaults() (faults shop.Faults) {
	if (s.Instance == nil) == (s.InstanceFrom == nil) {
		faults = shop.Refuse(shop.Required, "spec", "give exactly one of instance and instanceFrom")
	}
	if s.InitialPlan != "" && s.InitialSchedule != nil {
		faults = append(faults, shop.Refuse(shop.Conflict, "spec.initialPlan", "cannot be combined with initialSchedule")...)
	}
	if s.Instance == nil {
		return faults
	}
	_, _, err := s.Options().Floor().Resolve(s.Instance)
	found, _ := errors.AsType[shop.Faults](err)
	// Faults checks this one itself, as it must where there is no instance yet.
	deferred := map[string]bool{"spec.frozenUntil": true}
	if s.Progress != nil {
		// The problem's last schedule, which the spec does not hold, may say where a job is.
		for i, report := range s.Progress.Jobs {
			deferred[fmt.Sprintf("spec.progress.jobs[%d].at", i)] = report.At == ""
		}
	}
	return append(faults, slices.DeleteFunc(found, func(f shop.Fault) bool { return deferred[f.Path] })...)
}

// Between returns the fault of a field that is given and out of range.
func Between[N int32 | int64](path string, value *N, least, most N) shop.Faults {
	if value != nil && (*value < least || *value > most) {
		return shop.Refuse(shop.OutOfRange, path, "%d is not between %d and %d", *value, least, most)
	}
	return nil
}

func tenureFaults(path string, r *settings.Range) shop.Faults {
	if r == nil {
		return nil
	}
	return append(Between(path+".min", &r.Min, 1, maxTenure), Between(path+".max", &r.Max, max(r.Min, 1), maxTenure)...)
}

func oneOf[Word ~string](path string, value Word, words ...Word) shop.Faults {
	if last := len(words) - 1; value != "" && !slices.Contains(words, value) {
		return shop.Refuse(shop.OutOfRange, path, "%q is not %s or %s", value, strings.ReplaceAll(strings.Trim(fmt.Sprint(words[:last]), "[]"), " ", ", "), words[last])
	}
	return nil
}

func timeFaults(path string, t *shop.Time, most shop.Time) shop.Faults {
	switch {
	case t == nil:
	case !(*t >= 0 && *t <= most):
		return shop.Refuse(shop.OutOfRange, path, "%.15g is not between 0 and %s", float64(*t), most)
	case shop.FromMillis(t.Millis()) != *t:
		return shop.Refuse(shop.OutOfRange, path, "%s has more than three decimals", *t)
	}
	return nil
}
