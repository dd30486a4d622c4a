package solver

import (
	"context"
	"errors"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/genetic/gamx"
	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/model/past"
	"github.com/gamx-dev/gamx/solver/shop"
)

// thawAttempts bounds the search for a frozenUntil that works, since each try compiles the problem.
const thawAttempts = 6

// repairSeconds is the work of each of two searches for a way to keep the pins. It does not follow the time limit,
// since a pod that has little of that left must not refuse what the operator has accepted.
const repairSeconds = 0.6

// FrozenConflict is the error for a problem that contradicts its frozen entries.
// It unwraps to [shop.Faults], which add the ways out to each cause.
type FrozenConflict struct {
	// Causes names each entry, and what contradicts it.
	Causes shop.Faults

	advice shop.Faults
}

func (c *FrozenConflict) Error() string { return c.advice.Error() }
func (c *FrozenConflict) Unwrap() error { return c.advice }

// start is what a search begins with.
type start struct {
	// adopted is made from the previous schedule, or nil. Feasible is as in [gamx.Config].
	adopted, feasible *model.Plan
}

func (p *problem) start(ctx context.Context) (s start, err error) {
	if previous := p.options.Previous; previous != nil && !p.options.Keep {
		s.adopted = p.model.Adopt(previous)
	} else if s.adopted = p.kept(ctx); s.adopted != nil && p.accepts(s.adopted) {
		if p.extend(s.adopted.Cost.Makespan) {
			return p.start(ctx)
		}
		return s, nil
	}
	if !p.model.MayBeOverdue() {
		return s, nil
	}
	plan := s.adopted
	if plan == nil {
		plan = gamx.FirstPlan(p.model)
	}
	// No search helps a plan that only lacks calendars.
	if p.extend(p.model.Uncoupled().Timed(plan).Cost.Makespan) {
		return p.start(ctx)
	}
	plan, err = p.repair(ctx, plan)
	if stuck, isStuck := errors.AsType[gamx.Stuck](err); isStuck {
		if err := p.excuse(stuck); err != nil {
			return start{}, err
		}
		return p.start(ctx)
	}
	if plan.Cost.Overdue > 0 && ctx.Err() != nil {
		return start{}, ctx.Err()
	}
	if p.extend(plan.Cost.Makespan) {
		return p.start(ctx)
	}
	if !p.accepts(plan) {
		return start{}, p.refusal(p.model.Missed(plan))
	}
	if s.feasible = plan; s.adopted != nil {
		s.adopted = plan
	}
	return s, nil
}

// kept returns the timed plan that is nearest to the previous schedule, or nil if none of that is left.
func (p *problem) kept(ctx context.Context) *model.Plan {
	if p.options.Previous == nil {
		return nil
	}
	intended := p.model.Intended(p.options.Previous)
	if intended == nil {
		return nil
	}
	return gamx.Kept(ctx, p.model, intended)
}

// accepts reports whether a timed plan keeps all that it has to.
func (p *problem) accepts(plan *model.Plan) bool {
	_, onlyPins := p.model.Slipped(plan)
	return plan.Cost.Overdue == 0 || onlyPins && p.input.Slip
}

// excuse compiles the problem with further breaks, for what the report has trapped. It fails if there is none that could help.
func (p *problem) excuse(stuck gamx.Stuck) (err error) {
	breaks := slices.DeleteFunc(stuck.Trapped, func(b shop.Break) bool { return slices.Contains(p.input.Breaks, b) })
	if len(breaks) == 0 {
		help, found := p.model.Help(stuck.Job)
		if !found {
			return p.model.Stuck(stuck.Job)
		}
		breaks = append(breaks, help)
	}
	p.input.Breaks = slices.Concat(p.input.Breaks, breaks)
	p.model, err = model.Compile(p.input)
	return err
}

// repair returns a timed plan that is as little overdue as it can find, by the quickest way that works.
func (p *problem) repair(ctx context.Context, plan *model.Plan) (*model.Plan, error) {
	m := p.model
	plan, err := gamx.Repair(ctx, m, plan, 0)
	// With only running steps left there is nothing to search, though they may outlast the horizon.
	if err != nil || p.accepts(plan) || m.Size == 0 {
		return plan, err
	}
	var witness *model.Plan
	if m.Pinned() && p.options.Previous != nil {
		// This keeps far more of the previous schedule than a witness does.
		if kept := p.kept(ctx); kept != nil && kept.Cost.Overdue == 0 {
			return kept, nil
		}
		witness = p.behindPins(ctx, p.options.Previous)
	}
	if m.Pinned() && witness == nil {
		witness = p.pinnedAlone(ctx)
	}
	if witness != nil {
		return gamx.Around(m, witness, plan), nil
	}
	return gamx.Repair(ctx, m, plan, repairSeconds)
}

// refusal turns the model's errors into faults. The frozenUntil that they advise is known to work.
func (p *problem) refusal(err error) error {
	if pins, unkept := errors.AsType[model.UnkeptPins](err); unkept {
		return pins.Faults(p.options.Pinned)
	}
	conflict, isConflict := errors.AsType[*past.Conflict](err)
	if !isConflict {
		return err
	}
	conflict.Thaw = workableUntil(p.input, conflict.Thaw)
	refused := &FrozenConflict{advice: conflict.Faults()}
	for _, cause := range conflict.Causes() {
		refused.Causes = append(refused.Causes, shop.Refuse(shop.FrozenNotKept, "spec.frozenUntil", "%s", cause)...)
	}
	return refused
}

// workableUntil returns a frozenUntil that is at most until, and free of conflicts without any search.
func workableUntil(input model.Input, until shop.Time) shop.Time {
	for attempt := 0; attempt < thawAttempts && until > 0; attempt++ {
		input.Floor.FrozenUntil = until
		m, err := model.Compile(input)
		if err == nil && m.MayBeOverdue() {
			if plan := m.Adopt(input.Floor.Previous); plan != nil {
				err = m.Missed(m.Timed(plan))
			}
		}
		conflict, isConflict := errors.AsType[*past.Conflict](err)
		if !isConflict {
			return until
		}
		until = conflict.Thaw
	}
	return 0
}
