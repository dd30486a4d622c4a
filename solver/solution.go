package solver

import (
	"errors"

	"github.com/gamx-dev/gamx/solver/internal/graph"
	"github.com/gamx-dev/gamx/solver/internal/model"
)

// decode returns a solution as a timed, feasible plan, with the problem whose model it is for.
// That is p, unless the solution is in an older format.
func (p *problem) decode(solution Solution) (*problem, *model.Plan, error) {
	if p.model.Outdated(solution) {
		m, err := model.CompileHolding(p.instance, p.options.Objective, p.options.Previous, p.options.FrozenUntil)
		if err != nil {
			return nil, nil, errors.New("not a solution of this problem")
		}
		scale := p.model.Unit / m.Unit
		p = &problem{
			instance: p.instance, options: p.options, model: m,
			bound: model.Cost{Tardiness: p.bound.Tardiness * scale, Makespan: p.bound.Makespan * scale},
		}
	}
	plan, err := p.model.Decode(solution)
	if err != nil {
		return nil, nil, err
	}
	if plan = graph.New(p.model).Timed(plan); plan.Cost.Overdue > 0 {
		return nil, nil, errors.New("a job comes too late for its frozen entry")
	}
	return p, plan, nil
}

// migrant returns the next well-formed migrant that is waiting, or nil.
func (p *problem) migrant() *model.Plan {
	for {
		select {
		case solution, open := <-p.options.Migrants:
			if !open {
				return nil
			}
			switch origin, plan, err := p.decode(solution); {
			case err != nil:
			case origin == p:
				return plan
			default:
				return p.model.Adopt(origin.model.Schedule(plan))
			}
		default:
			return nil
		}
	}
}
