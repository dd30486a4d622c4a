package solver

import (
	"cmp"
	"context"
	"errors"

	"github.com/gamx-dev/gamx/solver/internal/genetic/gamx"
	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/model/past"
	"github.com/gamx-dev/gamx/solver/shop"
)

// thawAttempts bounds the search for a frozenUntil that works, since each try compiles the problem.
const thawAttempts = 6

// FrozenConflict is the error for a problem that contradicts its frozen entries.
// It unwraps to [shop.Faults], which add the ways out to each cause.
type FrozenConflict struct {
	// Causes names each entry, and what contradicts it.
	Causes shop.Faults

	advice shop.Faults
}

func (c *FrozenConflict) Error() string { return c.advice.Error() }
func (c *FrozenConflict) Unwrap() error { return c.advice }

// start is the feasible plans that a search begins with. Either may be nil.
type start struct {
	// adopted is made from the previous schedule. Fresh shows that pins and calendars can be kept without one.
	adopted, fresh *model.Plan
}

func (p *problem) start(ctx context.Context) (s start, err error) {
	if previous := p.options.Previous; previous != nil {
		s.adopted = p.model.Adopt(previous)
	}
	if !p.model.MayBeOverdue() {
		return s, nil
	}
	// With only running steps left there is nothing to search, though they may outlast the horizon.
	plan := p.model.NewBuilder().Finish()
	if p.model.Size > 0 {
		plan = gamx.Repair(ctx, p.model, s.adopted)
	}
	if plan.Cost.Overdue > 0 && s.adopted != nil {
		// This comes second, since it holds a rush order back.
		if cautious := p.model.Timed(p.model.AdoptPinsFirst(p.options.Previous)); cautious.Cost.Overdue == 0 {
			plan = cautious
		}
	}
	if plan.Cost.Overdue > 0 && ctx.Err() == nil {
		plan = cmp.Or(p.pinnedAlone(ctx), plan)
	}
	if plan.Cost.Overdue > 0 && ctx.Err() != nil {
		return start{}, ctx.Err()
	}
	if p.extend(plan) {
		return p.start(ctx)
	}
	if err := p.model.Missed(plan); err != nil {
		return start{}, p.refusal(err)
	}
	if s.adopted == nil {
		return start{fresh: plan}, nil
	}
	return start{adopted: plan}, nil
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
