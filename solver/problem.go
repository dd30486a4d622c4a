package solver

import (
	"errors"
	"fmt"
	"strings"

	"github.com/gamx-dev/gamx/solver/internal/bound"
	"github.com/gamx-dev/gamx/solver/internal/genetic/gamx"
	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/shop"
)

// problem is valid input, compiled.
type problem struct {
	resolved shop.Resolved
	options  Options
	input    model.Input
	model    *model.Model
	bound    model.Cost

	// described is the plan that description is of. Most reports repeat the one before.
	described   *model.Plan
	description Progress
}

// prepare leaves the bound to the caller, who may yet have to follow the calendars further.
func prepare(instance *shop.Instance, options Options, breaks ...shop.Break) (*problem, error) {
	if instance == nil {
		return nil, shop.Refuse(shop.Required, "spec.instance", "is missing")
	}
	var faults shop.Faults
	resolved, err := options.Floor().Resolved(instance)
	if err != nil && !errors.As(err, &faults) {
		return nil, err
	}
	if faults = append(faults, options.faults()...); len(faults) > 0 {
		return nil, faults
	}
	p := &problem{resolved: resolved, options: options, input: model.NewInput(resolved.Instance, resolved.Floor)}
	p.input.Breaks, p.input.Slip = breaks, options.Keep && options.Slip
	if p.model, err = model.Compile(p.input); err != nil {
		return nil, p.refusal(err)
	}
	if options.Preset == Paper && p.model.General() {
		return nil, shop.Refuse(shop.Conflict, "spec.gamx.preset", "Paper cannot plan with %s; use Tuned", strings.Join(p.model.Rules, ", "))
	}
	return p, nil
}

// extend follows the calendars further if a plan comes near the end of those known, and reports whether it did.
func (p *problem) extend(makespan model.Time) bool {
	further, exists := p.input.Further()
	if !exists || makespan <= p.model.Horizon/2 {
		return false
	}
	m, err := model.Compile(further)
	if err == nil {
		p.input, p.model = further, m
	}
	return err == nil
}

func (p *problem) prove() { p.bound = bound.Of(p.model) }

// earlyStop returns why a schedule of this cost ends the search, if it does.
func (p *problem) earlyStop(cost model.Cost) StopReason {
	switch target := p.options.TargetMakespan; {
	case cost.Overdue > 0:
	case cost == p.bound:
		return Optimal
	case target != nil && p.model.Unscale(cost.Makespan) <= *target:
		return Target
	}
	return ""
}

func (p *problem) progress(state gamx.State) Progress {
	if best := state.Best; best != p.described {
		p.described = best
		p.description = Progress{
			Score: p.model.Score(best), Solution: p.model.Encode(best),
			LowerBound: p.model.Value(p.bound), Optimal: best.Cost == p.bound,
		}
	}
	progress := p.description
	progress.Elapsed, progress.FoundAfter = state.Elapsed, state.FoundAfter
	progress.Generations, progress.Iterations = state.Generations, state.Iterations
	return progress
}

// result has the checker, which shares no code with the search, confirm the schedule.
func (p *problem) result(state gamx.State, stop StopReason) (*Result, error) {
	r := &Result{Progress: p.progress(state), Schedule: p.model.Schedule(state.Best), StopReason: stop}
	if early := p.earlyStop(state.Best.Cost); early != "" {
		r.StopReason = early
	}
	outcome, err := p.resolved.Outcome(r.Schedule)
	if r.Schedule.Breaks = outcome.Breaks; err == nil && outcome.Score != r.Score {
		err = fmt.Errorf("it scores %+v, not %+v", outcome.Score, r.Score)
	}
	if err != nil {
		// Not wrapped: callers take shop.Faults to mean that the input is at fault.
		return nil, errors.New("the solver's schedule fails its check, which is a bug in gamx: " + err.Error())
	}
	return r, nil
}

// decode returns a solution as a timed plan.
func (p *problem) decode(solution Solution) (*model.Plan, error) {
	plan, err := p.model.Decode(solution)
	if err != nil {
		return nil, err
	}
	return p.model.NewBuilder().Time(plan), nil
}

// migrant returns the next well-formed migrant that is waiting, or nil.
func (p *problem) migrant() *model.Plan {
	for {
		select {
		case solution, open := <-p.options.Migrants:
			if !open {
				return nil
			}
			if plan, err := p.decode(solution); err == nil && plan.Cost.Overdue == 0 {
				return plan
			}
		default:
			return nil
		}
	}
}
