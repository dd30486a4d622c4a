package solver

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"time"

	"github.com/gamx-dev/gamx/solver/internal/genetic/gamx"
	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Admission is new orders for the plan in [Options.Previous], which has all the others.
type Admission struct {
	// Orders names them. Each is complete as early as those before it allow.
	Orders []string
	// Limits says by when other orders have to be complete. The previous schedule should keep them.
	Limits map[string]shop.Time
	// Rush puts the new orders first, and then passes the limits by as little as it can.
	Rush bool
}

// Admitted is a schedule with the new orders. Its lower bound is 0.
type Admitted struct {
	Result
	// Earliest has, for each new order, a time before which it could not be complete even with the plant to itself.
	Earliest map[string]shop.Time
}

// Admit searches for the earliest completions of new orders, whatever the objective, until the time limit or until they meet their
// bounds. It passes a limit only in a rush, or where the previous schedule does not hold on this floor. Errors are as for [Solve].
func Admit(ctx context.Context, instance *shop.Instance, options Options, admission Admission) (*Admitted, error) {
	began := time.Now()
	if options.Previous == nil {
		return nil, shop.Refuse(shop.Required, "spec.initialSchedule", "is missing")
	}
	options.Preset, options.TargetMakespan = Tuned, nil
	p, err := prepare(instance, options, options.Previous.Breaks...)
	if err != nil {
		return nil, err
	}
	search, orders, err := p.admission(ctx, admission)
	if err != nil {
		return nil, err
	}
	state, stop := search.Run(ctx, gamx.Config{
		Seed: options.Seed, Threads: cmp.Or(options.Threads, runtime.GOMAXPROCS(0)),
		Now: func() time.Duration { return time.Since(began) }, TimeLimit: cmp.Or(options.TimeLimit, time.Minute),
	})
	if late := p.model.Hurried(orders).Timed(state.Best); p.model.Prices.Inventory > 0 && !search.Prefers(state.Best, late) {
		state.Best = late
	}
	state.Best = p.model.NewBuilder().Time(state.Best)
	result, err := p.result(state, stopReasons[stop])
	if err != nil {
		return nil, err
	}
	admitted := &Admitted{Result: *result, Earliest: map[string]shop.Time{}}
	for i, j := range orders {
		admitted.Earliest[admission.Orders[i]] = p.model.Unscale(search.Earliest[j])
	}
	return admitted, nil
}

// admission returns the search, ready to run, and the jobs that complete the new orders.
func (p *problem) admission(ctx context.Context, admission Admission) (search *gamx.Admission, orders []int32, err error) {
	m, jobs := p.model, p.model.Orders()
	for _, name := range admission.Orders {
		j, open := jobs[name]
		if !open {
			return nil, nil, shop.Refuse(shop.UnknownName, "spec.instance.jobs", "%q is no order with work left to plan", name)
		}
		orders = append(orders, j)
	}
	if orders == nil {
		return nil, nil, shop.Refuse(shop.Required, "spec.instance.jobs", "has no new order")
	}
	limits := slices.Repeat([]model.Time{model.Never}, len(m.Jobs))
	for name, limit := range admission.Limits {
		if j, open := jobs[name]; open && !slices.Contains(orders, j) {
			limits[j] = m.Scale(limit)
		}
	}
	given := m.Adopt(p.options.Previous)
	if given == nil {
		given = gamx.FirstPlan(m)
	}
	search = gamx.NewAdmission(m, given, orders, limits, admission.Rush)
	behind := search.Behind()
	if behind.Cost.Overdue == 0 {
		return search, orders, nil
	}
	if behind.Cost.Overdue < model.Broken && p.extend(behind.Cost.Makespan) {
		return p.admission(ctx, admission)
	}
	// A usual start says why an order cannot be done, or else follows the calendars further or excuses a break.
	s, err := p.start(ctx)
	if err != nil {
		return nil, nil, err
	}
	if p.model != m {
		return p.admission(ctx, admission)
	}
	search.Consider(s.feasible)
	return search, orders, nil
}
