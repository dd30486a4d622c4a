// Package request turns what a manifest asks for into what the solver is given. It decides each
// default, chooses the previous schedule, and refuses input whose plan would be wrong.
//
// It is the part of planning that links nothing of Kubernetes, so the public reader can share it.
package request

import (
	"cmp"
	"slices"
	"time"

	"github.com/gamx-dev/gamx/api/settings"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Spec has the fields of a SchedulingProblem's spec that decide its plan. They are documented there.
type Spec struct {
	Instance             *shop.Instance           `json:"instance,omitempty"`
	InstanceFrom         *settings.InstanceSource `json:"instanceFrom,omitempty"`
	Objective            shop.Objective           `json:"objective,omitempty"`
	TimeLimitSeconds     *int32                   `json:"timeLimitSeconds,omitempty"`
	TargetMakespan       *shop.Time               `json:"targetMakespan,omitempty"`
	NoImprovementSeconds *int32                   `json:"noImprovementSeconds,omitempty"`
	GAMX                 *settings.GAMX           `json:"gamx,omitempty"`
	InitialSchedule      *shop.Schedule           `json:"initialSchedule,omitempty"`
	InitialPlan          string                   `json:"initialPlan,omitempty"`
	Start                string                   `json:"start,omitempty"`
	FrozenUntil          *shop.Time               `json:"frozenUntil,omitempty"`
	FrozenUntilAt        string                   `json:"frozenUntilAt,omitempty"`
	Progress             *shop.Progress           `json:"progress,omitempty"`
	Pinned               []shop.Pin               `json:"pinned,omitempty"`
	Costs                *shop.Costs              `json:"costs,omitempty"`
}

// Options returns what the spec asks of the solver, with each default filled in. The objective
// follows from the due dates, so the spec must hold its instance. Previous is spec.initialSchedule:
// [Spec.Prepare] chooses among the schedules that there are.
func (s Spec) Options() solver.Options {
	gamx := cmp.Or(s.GAMX, &settings.GAMX{})
	objective := shop.Makespan
	if HasDueDates(s.Instance) {
		objective = shop.TotalTardiness
	}
	return solver.Options{
		Objective:      cmp.Or(s.Objective, objective),
		TimeLimit:      cmp.Or(duration(s.TimeLimitSeconds), settings.DefaultTimeLimitSeconds*time.Second),
		TargetMakespan: s.TargetMakespan,
		NoImprovement:  duration(s.NoImprovementSeconds),
		Generations:    number(gamx.Generations),
		Seed:           *cmp.Or(gamx.Seed, new(int64(settings.DefaultSeed))),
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
		Previous:      s.InitialSchedule,
		Keep:          s.Start == Keep && s.InitialSchedule != nil,
		FrozenUntil:   *cmp.Or(s.FrozenUntil, new(shop.Time)),
		FrozenUntilAt: s.FrozenUntilAt,
		Reported:      s.Progress,
		Pinned:        s.Pinned,
		Costs:         s.Costs,
	}
}

// HasDueDates reports whether a job could be late. The instance may be nil.
func HasDueDates(instance *shop.Instance) bool {
	return instance != nil && slices.ContainsFunc(instance.Jobs, func(job shop.Job) bool { return job.Due != nil || job.DueAt != "" })
}

// HasEmptyObjective reports whether every schedule has the objective's best value, so that its bound says nothing.
func (s Spec) HasEmptyObjective() bool {
	return s.Objective == shop.TotalTardiness && !HasDueDates(s.Instance) && s.Costs == nil
}

// Frozen returns frozenUntil as a number, however it is written, or 0.
func (s Spec) Frozen() shop.Time {
	return s.timeOf(*cmp.Or(s.FrozenUntil, new(shop.Time)), s.FrozenUntilAt)
}

// Present is the time of the report, or the frozen line.
func (s Spec) Present() shop.Time {
	progress := cmp.Or(s.Progress, &shop.Progress{})
	return max(s.Frozen(), s.timeOf(progress.Now, progress.NowAt))
}

// timeOf returns the time that a valid field or its dated twin gives.
func (s Spec) timeOf(number shop.Time, date string) shop.Time {
	dates := s.dates()
	if date == "" || dates == nil {
		return number
	}
	parsed, _ := dates.Parse(date, false)
	return max(0, parsed)
}

// dates is nil without a valid clock.
func (s Spec) dates() *shop.Dates {
	if s.Instance == nil {
		return nil
	}
	dates, _ := s.Instance.Clock.Dates()
	return dates
}

func number(field *int32) int { return int(*cmp.Or(field, new(int32))) }

func duration(seconds *int32) time.Duration { return time.Duration(number(seconds)) * time.Second }

func tenure(r *settings.Range) solver.Range {
	if r == nil {
		return solver.Range{}
	}
	return solver.Range{Min: int(r.Min), Max: int(r.Max)}
}
