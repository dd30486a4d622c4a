package request

import (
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
	// maxSeed is the largest whole number that every JSON reader keeps exact.
	maxSeed = 1<<53 - 1
)

// Faults returns every fault of a spec. It repeats the ranges of the schema, because a file on disk
// has passed no API server. Contradictions with a frozen schedule, and pins that cannot be kept in
// time, are the solver's to find.
func (s Spec) Faults() shop.Faults {
	var v validator
	if (s.Instance == nil) == (s.InstanceFrom == nil) {
		v.faults = shop.Faults{{Code: shop.Required, Path: "spec", Cause: "give exactly one of instance and instanceFrom"}}
	}
	if s.Instance != nil {
		v.faults = append(v.faults, floorFaults(s)...)
	}
	v.oneOf("spec.objective", string(s.Objective), string(shop.Makespan), string(shop.TotalTardiness))
	v.between("spec.timeLimitSeconds", s.TimeLimitSeconds, 1, settings.MaxSeconds)
	v.between("spec.noImprovementSeconds", s.NoImprovementSeconds, 1, settings.MaxSeconds)
	v.time("spec.targetMakespan", s.TargetMakespan, shop.MaxTime)
	v.time("spec.frozenUntil", s.FrozenUntil, shop.MaxInputTime)
	if s.GAMX != nil {
		v.gamx(s.GAMX)
	}
	return v.faults
}

// Between returns the fault of a field that is given and out of range.
func Between(path string, value *int32, least, most int32) shop.Faults {
	var v validator
	v.between(path, value, least, most)
	return v.faults
}

// floorFaults has those of the instance too.
func floorFaults(spec Spec) shop.Faults {
	_, _, err := spec.Options().Floor().Resolve(spec.Instance)
	faults, _ := errors.AsType[shop.Faults](err)
	// Faults checks this one itself, as it must where there is no instance yet.
	deferred := map[string]bool{"spec.frozenUntil": true}
	if spec.Progress != nil {
		// The problem's last schedule, which the spec does not hold, may say where a job is.
		for i, report := range spec.Progress.Jobs {
			deferred[fmt.Sprintf("spec.progress.jobs[%d].at", i)] = report.At == ""
		}
	}
	return slices.DeleteFunc(faults, func(f shop.Fault) bool { return deferred[f.Path] })
}

type validator struct{ faults shop.Faults }

func (v *validator) gamx(g *settings.GAMX) {
	v.oneOf("spec.gamx.preset", g.Preset, string(solver.Tuned), string(solver.Paper))
	if g.Seed != nil && (*g.Seed < -maxSeed || *g.Seed > maxSeed) {
		v.fault("spec.gamx.seed", fmt.Sprintf("%d is not between %d and %d", *g.Seed, int64(-maxSeed), int64(maxSeed)))
	}
	v.between("spec.gamx.generations", g.Generations, 1, math.MaxInt32)
	v.between("spec.gamx.populationSize", g.PopulationSize, 2, 1000)
	v.between("spec.gamx.crossoverIterations", g.CrossoverIterations, 1, math.MaxInt32)
	v.between("spec.gamx.tabuIterations", g.TabuIterations, 1, math.MaxInt32)
	v.between("spec.gamx.backJumps", g.BackJumps, 1, 1000)
	v.between("spec.gamx.cyclePeriod", g.CyclePeriod, 1, 10_000)
	v.between("spec.gamx.cycleRepeats", g.CycleRepeats, 1, 100)
	v.between("spec.gamx.tabuTimeLimitSeconds", g.TabuTimeLimitSeconds, 1, settings.MaxSeconds)
	v.tenure("spec.gamx.sequenceTenure", g.SequenceTenure)
	v.tenure("spec.gamx.assignmentTenure", g.AssignmentTenure)
}

func (v *validator) tenure(path string, r *settings.Range) {
	if r != nil {
		v.between(path+".min", &r.Min, 1, maxTenure)
		v.between(path+".max", &r.Max, max(r.Min, 1), maxTenure)
	}
}

func (v *validator) between(path string, value *int32, least, most int32) {
	if value != nil && (*value < least || *value > most) {
		v.fault(path, fmt.Sprintf("%d is not between %d and %d", *value, least, most))
	}
}

func (v *validator) oneOf(path, value string, allowed ...string) {
	if value != "" && !slices.Contains(allowed, value) {
		v.fault(path, fmt.Sprintf("%q is not %s", value, strings.Join(allowed, " or ")))
	}
}

func (v *validator) time(path string, t *shop.Time, most shop.Time) {
	switch {
	case t == nil:
	case !(*t >= 0 && *t <= most):
		v.fault(path, fmt.Sprintf("%.15g is not between 0 and %s", float64(*t), most))
	case shop.FromMillis(t.Millis()) != *t:
		v.fault(path, t.String()+" has more than three decimals")
	}
}

func (v *validator) fault(path, cause string) {
	v.faults = append(v.faults, shop.Fault{Code: shop.OutOfRange, Path: path, Cause: cause})
}
