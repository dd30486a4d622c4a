package solver

import (
	"time"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Options says what to minimise and when to stop. The zero value minimises the makespan for
// a minute on every CPU.
type Options struct {
	// Objective defaults to [shop.Makespan].
	Objective shop.Objective

	// TimeLimit defaults to a minute. The search plans its effort by it, so prefer it to a
	// deadline on the context.
	TimeLimit time.Duration
	// TargetMakespan ends the search once the best schedule is at most this long.
	TargetMakespan *shop.Time
	// NoImprovement, if positive, ends the search after this long without a better schedule.
	NoImprovement time.Duration
	// Generations, if positive, ends the search after this many children. Unless a clock ends
	// it first, the result then depends on the seed alone, and not on threads or speed.
	Generations int

	// Threads defaults to GOMAXPROCS.
	Threads int
	// Seed selects the random choices.
	Seed int64
	// Preset defaults to [Tuned].
	Preset Preset
	// Parameters override the preset's values.
	Parameters Parameters

	// Previous is a schedule to start from. What still fits is kept and the rest is repaired.
	// If it is still feasible, the result is no worse.
	Previous *shop.Schedule
	// Keep returns Previous with no search, moved only as far as the rules ask. It proves no bound.
	Keep bool
	// Slip, with Keep, moves a pinned start on where only a search could keep it, or nothing could. Pins that Previous keeps go first.
	Slip bool
	// FrozenUntil keeps what Previous has begun before this time exactly as it is. Nothing
	// else starts before it.
	FrozenUntil shop.Time
	// FrozenUntilAt is FrozenUntil as a date.
	FrozenUntilAt string
	// Reported is what the floor has done. The result then holds only what is left.
	Reported *shop.Progress
	// Pinned fixes the machine or the start of some operations.
	Pinned []shop.Pin
	// Costs are added to the objective.
	Costs *shop.Costs

	// Migrants delivers solutions of other searches with the same instance and
	// [Options.Floor]. Those waiting at the start are taken in first, so the result is no worse
	// than any of them. Malformed ones are dropped.
	Migrants <-chan Solution
	// Progress is called with the first schedule, and then about ten times a second, on the
	// goroutine that called Solve. It must return quickly.
	Progress func(Progress)
}

// Floor returns the options that a schedule is checked and scored by.
func (o Options) Floor() shop.Floor {
	return shop.Floor{
		Objective: o.Objective, Previous: o.Previous, FrozenUntil: o.FrozenUntil, FrozenUntilAt: o.FrozenUntilAt,
		Progress: o.Reported, Pinned: o.Pinned, Costs: o.Costs,
	}
}

// Preset names a configuration of the search.
type Preset string

const (
	// Tuned is the strongest configuration.
	Tuned Preset = "Tuned"
	// Paper is GAMX as Tyński published it.
	Paper Preset = "Paper"
)

// Parameters are those of the paper, whose names are in brackets. Zero takes the preset's value.
// BackJumps, CyclePeriod and CycleRepeats apply to [Paper] alone.
type Parameters struct {
	// PopulationSize is the number of schedules kept (maxp), from 2 to 1,000.
	PopulationSize int
	// CrossoverIterations is the number of points that MX tries between two parents (maxiterX).
	CrossoverIterations int
	// TabuIterations is how long a tabu search goes on without improvement (maxiterTS).
	TabuIterations int
	// BackJumps is how many earlier bests a tabu search may return to (maxl).
	BackJumps int
	// CyclePeriod is the longest cycle of makespans that is detected (maxδ), up to 10,000.
	CyclePeriod int
	// CycleRepeats times CyclePeriod is how long a cycle lasts before the search leaves it (maxc), up to 100.
	CycleRepeats int
	// SequenceTenure is how long a change of order may not be undone (max_s).
	SequenceTenure Range
	// AssignmentTenure is how long a change of vehicle or machine may not be undone (max_i).
	AssignmentTenure Range
	// TabuTimeLimit ends one tabu search (maxT).
	TabuTimeLimit time.Duration
}

// Range is the whole numbers from Min to Max, both included.
type Range struct{ Min, Max int }
