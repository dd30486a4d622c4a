package solver

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"slices"
	"time"

	"github.com/gamx-dev/gamx/solver/internal/genetic/gamx"
	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/search/tabu"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Solve searches for the best schedule until a stop rule of the options holds or the lower
// bound is met. When ctx ends first, it returns the best so far as [Interrupted], with no error.
// Bad input gives [shop.Faults]. If ctx ends before any schedule keeps all rules, the error is the context's.
func Solve(ctx context.Context, instance *shop.Instance, options Options) (*Result, error) {
	began := time.Now()
	p, err := prepare(instance, options)
	if err != nil {
		return nil, err
	}
	start, err := p.start(ctx)
	if err != nil {
		return nil, err
	}
	if options.Keep {
		return p.keep(start)
	}
	p.prove()
	config := gamx.Config{
		Seed: options.Seed, Threads: cmp.Or(options.Threads, runtime.GOMAXPROCS(0)),
		Now:       func() time.Duration { return time.Since(began) },
		TimeLimit: cmp.Or(options.TimeLimit, time.Minute), NoImprovement: options.NoImprovement, Generations: options.Generations,
		Satisfied: func(cost model.Cost) bool { return p.earlyStop(cost) != "" },
		Migrant:   p.migrant,
		Report: func(state gamx.State) {
			if options.Progress != nil {
				options.Progress(p.progress(state))
			}
		},
	}
	if config.Feasible = start.feasible; start.adopted != nil {
		config.Starts, config.Unplaced = []*model.Plan{start.adopted}, p.model.Unplaced(options.Previous)
		config.Intended = p.model.Intended(options.Previous)
	}
	state, stop := gamx.Run(ctx, p.model, p.algorithm(&config), config)
	return p.result(state, stopReasons[stop])
}

var stopReasons = map[gamx.Stop]StopReason{
	gamx.OutOfTime: TimeLimit, gamx.Satisfied: Target, gamx.Stalled: NoImprovement, gamx.OutOfGenerations: Generations, gamx.Interrupted: Interrupted,
}

// keep ends a run that is to make no search.
func (p *problem) keep(s start) (*Result, error) {
	plan := cmp.Or(s.adopted, s.feasible)
	if plan == nil {
		plan = gamx.FirstPlan(p.model)
	}
	slipped, _ := p.model.Slipped(plan)
	p.resolved.Floor.Pinned = append(slices.DeleteFunc(slices.Clone(p.resolved.Floor.Pinned), func(pin shop.Pin) bool {
		return slices.ContainsFunc(slipped, func(other shop.Pin) bool { return other.Job == pin.Job && other.Step == pin.Step })
	}), slipped...)
	result, err := p.result(gamx.State{Best: plan}, Kept)
	if err != nil {
		return nil, err
	}
	if result.Slipped = slipped; p.options.Progress != nil {
		p.options.Progress(result.Progress)
	}
	return result, nil
}

// Decode rebuilds and checks a solution, which need not be trusted. The instance and
// [Options.Floor] must be those that it was found for. The result's StopReason is
// [Optimal] or [Target] if it would end a search, and else empty.
func Decode(instance *shop.Instance, options Options, solution Solution) (*Result, error) {
	p, err := prepare(instance, options)
	if err != nil {
		return nil, err
	}
	// Which rules a report leaves no way to keep is not for a solution to say.
	if model.HasBreaks(solution) {
		if _, err := p.start(context.Background()); err != nil {
			return nil, err
		}
	}
	plan, err := p.decode(solution)
	for errors.Is(err, model.ErrTooLate) && p.extend(model.Never) || err == nil && plan.Cost.Overdue > 0 && p.extend(plan.Cost.Makespan) {
		plan, err = p.decode(solution)
	}
	if err != nil {
		return nil, err
	}
	if plan.Cost.Overdue > 0 {
		return nil, errors.New("a job comes too late for its frozen entry or its pin, or the order of its tasks has no timing")
	}
	p.prove()
	return p.result(gamx.State{Best: plan}, "")
}

// Check refuses the same input as [Solve], and else returns a value of the objective that no schedule can beat.
// It is quick, but may search for seconds where frozen entries or pins are hard to keep. If ctx ends that
// search, it returns the context's error.
func Check(ctx context.Context, instance *shop.Instance, options Options) (lowerBound float64, err error) {
	p, err := prepare(instance, options)
	if err == nil && p.model.MayBeOverdue() {
		_, err = p.start(ctx)
	}
	if err != nil {
		return 0, err
	}
	p.prove()
	return p.model.Value(p.bound), nil
}

func (p *problem) algorithm(config *gamx.Config) gamx.Algorithm {
	given := p.options.Parameters
	parameters := gamx.Parameters{
		PopulationSize: given.PopulationSize, CrossoverIterations: given.CrossoverIterations, TabuIterations: given.TabuIterations,
		BackJumps: given.BackJumps, CyclePeriod: given.CyclePeriod, CycleRepeats: given.CycleRepeats,
		SequenceTenure: tabu.Tenure(given.SequenceTenure), AssignmentTenure: tabu.Tenure(given.AssignmentTenure),
		TabuTimeLimit: given.TabuTimeLimit,
	}
	if p.options.Preset == Paper {
		return gamx.Paper(p.model, parameters)
	}
	return gamx.Tuned(p.model, parameters, config)
}
