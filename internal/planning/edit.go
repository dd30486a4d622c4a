package planning

import (
	"cmp"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Edit overrides a problem. Each field that is zero leaves the problem's own.
type Edit struct {
	Name, Preset                           string
	Objective                              shop.Objective
	TimeLimitSeconds, Generations, Islands *int32
	Seed                                   *int64
	TargetMakespan                         *shop.Time
	// Either of FrozenUntil and FrozenUntilAt replaces both.
	FrozenUntil   *shop.Time
	FrozenUntilAt string
	// Prices changes a copy of the costs.
	Prices func(*shop.Costs)
	Hold   Hold
	// Pins replace those on the same steps. They name a step by its number in the orders' table, or else by its count.
	Pins []shop.Pin
}

// Edit returns the problem as edited, or the faults that it then has. If what is minimised has
// changed, the status keeps only its schedule.
func (p Problem) Edit(e Edit) (Problem, error) {
	edited := p.copied()
	edited.Name = cmp.Or(e.Name, p.Name)
	if p.Spec.Instance == nil {
		return edited, nil // Only its published schedule is used.
	}
	spec := &edited.Spec
	spec.Objective, spec.TargetMakespan = cmp.Or(e.Objective, spec.Objective), cmp.Or(e.TargetMakespan, spec.TargetMakespan)
	spec.TimeLimitSeconds, spec.Islands = cmp.Or(e.TimeLimitSeconds, spec.TimeLimitSeconds), cmp.Or(e.Islands, spec.Islands)
	search := ptr.Deref(spec.GAMX, v1alpha1.GAMX{})
	search.Preset, search.Seed, search.Generations = cmp.Or(e.Preset, search.Preset), cmp.Or(e.Seed, search.Seed), cmp.Or(e.Generations, search.Generations)
	if search != (v1alpha1.GAMX{}) {
		spec.GAMX = &search
	}
	freezes := e.FrozenUntil != nil || e.FrozenUntilAt != ""
	if freezes {
		spec.FrozenUntil, spec.FrozenUntilAt = e.FrozenUntil, e.FrozenUntilAt
	}
	if e.Prices != nil {
		spec.Costs = new(ptr.Deref(spec.Costs, shop.Costs{}))
		e.Prices(spec.Costs)
	}
	if err := e.Hold.setIn(spec); err != nil {
		return edited, err
	}
	if pins, err := request.CountSteps(e.Pins, spec.Instance); err != nil {
		return edited, err
	} else if len(pins) > 0 {
		spec.Pinned = append(slices.DeleteFunc(slices.Clone(spec.Pinned), func(old shop.Pin) bool {
			return slices.ContainsFunc(pins, func(pin shop.Pin) bool { return pin.Job == old.Job && pin.Step == old.Step })
		}), pins...)
	}
	changesPlan := freezes || e.Prices != nil || e.Hold != (Hold{}) || len(e.Pins) > 0 || edited.Objective() != p.Objective()
	if changesPlan {
		edited.Status = p.scheduleAlone()
	}
	return edited, Validate(spec)
}
