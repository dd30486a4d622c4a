package solver

import (
	"fmt"
	"math"

	"github.com/gamx-dev/gamx/solver/shop"
)

// faults names each option by the field of a manifest that sets it.
func (o Options) faults() (faults shop.Faults) {
	need := func(holds bool, path, cause string) {
		if !holds {
			faults = append(faults, shop.Refuse(shop.OutOfRange, "spec."+path, "%s", cause)...)
		}
	}
	within := func(value, low, high int, path string) {
		need(value == 0 || value >= low && value <= high, path, fmt.Sprintf("%d is not from %d to %d", value, low, high))
	}
	exact := func(t shop.Time) bool { return t >= 0 && t <= shop.MaxTime && shop.FromMillis(t.Millis()) == t }
	const notExact = "must be a time from 0 with at most three decimals"

	need(o.Objective == "" || o.Objective == shop.Makespan || o.Objective == shop.TotalTardiness,
		"objective", fmt.Sprintf("%q is neither Makespan nor TotalTardiness", o.Objective))
	need(o.Preset == "" || o.Preset == Tuned || o.Preset == Paper, "gamx.preset", fmt.Sprintf("%q is neither Tuned nor Paper", o.Preset))
	need(o.TimeLimit >= 0, "timeLimitSeconds", "is negative")
	need(o.NoImprovement >= 0, "noImprovementSeconds", "is negative")
	within(o.Generations, 1, math.MaxInt32, "gamx.generations")
	need(o.TargetMakespan == nil || exact(*o.TargetMakespan), "targetMakespan", notExact)
	within(o.Threads, 1, 1024, "solver.threads")

	p := o.Parameters
	within(p.PopulationSize, 2, 1000, "gamx.populationSize")
	need(p.CrossoverIterations >= 0, "gamx.crossoverIterations", "is negative")
	need(p.TabuIterations >= 0, "gamx.tabuIterations", "is negative")
	need(p.BackJumps >= 0, "gamx.backJumps", "is negative")
	within(p.CyclePeriod, 1, 10_000, "gamx.cyclePeriod")
	within(p.CycleRepeats, 1, 100, "gamx.cycleRepeats")
	need(p.TabuTimeLimit >= 0, "gamx.tabuTimeLimitSeconds", "is negative")
	const notTenure = "needs a min of at least 1, and a max from min to 1,000,000"
	need(p.SequenceTenure.isTenure(), "gamx.sequenceTenure", notTenure)
	need(p.AssignmentTenure.isTenure(), "gamx.assignmentTenure", notTenure)

	// Entries that are not frozen only guide the search, but frozen ones are returned as they are.
	if o.Previous != nil && o.FrozenUntil > 0 {
		for i, e := range o.Previous.Operations {
			if !exact(e.Start) || !exact(e.End) {
				need(false, fmt.Sprintf("initialSchedule.operations[%d]", i), "start and end each "+notExact)
			}
		}
		for i, e := range o.Previous.Trips {
			if !exact(e.Start) || !exact(e.End) {
				need(false, fmt.Sprintf("initialSchedule.trips[%d]", i), "start and end each "+notExact)
			}
		}
	}
	return faults
}

func (r Range) isTenure() bool {
	return r == Range{} || r.Min >= 1 && r.Min <= r.Max && r.Max <= 1_000_000
}
