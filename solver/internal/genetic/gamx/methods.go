package gamx

import (
	"math"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/graph"
	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/search/dispatch"
	"github.com/gamx-dev/gamx/solver/internal/search/insertion"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
)

// search is what improves a birth.
type search uint8

const (
	onGraph search = iota
	byInsertion
	inWindows
	byWeaving
)

// method is a way to run GAMX.
type method struct {
	search search
	// model is the shop less the rules that the search cannot time.
	model *model.Model
	// dated says that plans are crossed by their jobs' dates, as in plant.go, and not by their orders.
	dated bool
}

// methodsFor lists those that support a shop, and can settle in a heat of the race. Of two that tie, the first wins.
func methodsFor(m *model.Model, heat trial.Budget) (all []method) {
	plain := m.Plain()
	kernel, uncoupled := plain.Kernel(), plain.Uncoupled()
	enter := func(s search, on *model.Model, settles float64) {
		if settles*settling(m) <= heat.Seconds() {
			all = append(all, method{search: s, model: on})
		}
	}
	// Where paths add up, a move is estimated exactly and timed within a focus, so the graph suits any size.
	enterGraph := func(on *model.Model) (addsUp bool) {
		if addsUp = graph.AddsUp(on); addsUp {
			enter(onGraph, on, 0)
		} else {
			enter(onGraph, on, 1)
		}
		return addsUp
	}
	// In a tiny shop heats often tie, and only a method that leaves nothing out is sure to reach every plan.
	if m.Intricate && m.Size <= tinyShop {
		enter(inWindows, m, 0)
	}
	if !slices.ContainsFunc(m.Tasks, hasTwoWaysOnAMachine) {
		if enterGraph(kernel) && kernel == m {
			return all
		}
		if kernel.Downtime {
			enterGraph(kernel.AlwaysOpen())
		}
	}
	if insertion.Suits(uncoupled) {
		enter(byInsertion, uncoupled, 1)
	}
	enter(inWindows, uncoupled, generalSettles)
	if m.Simple() || m.Size > tinyShop && !binds(m, uncoupled) {
		return append(all, method{search: inWindows, model: uncoupled, dated: true})
	}
	if plain.Coupled {
		enter(byWeaving, plain, 0)
	}
	if m.Intricate && m.Size > tinyShop {
		enter(inWindows, m, generalSettles)
	}
	return append(all, method{search: inWindows, model: m, dated: true})
}

// binds reports whether the rules that a relaxation leaves out change when the jobs of its first plan end.
// Dates take too long to tell for a heat to find that out.
func binds(m, relaxed *model.Model) bool {
	plan := FirstPlan(relaxed)
	exact := m.NewBuilder().Time(plan)
	var moved, all float64
	for j := range int32(len(m.Jobs)) {
		moved, all = moved+math.Abs(float64(m.Completion(exact, j)-m.Completion(plan, j))), all+float64(m.Completion(plan, j)-m.Jobs[j].Ready)
	}
	return exact.Cost.Overdue >= model.Broken || moved > harmless*all
}

// hasTwoWaysOnAMachine is so where options differ by the pools that they need, which a graph cannot tell apart.
func hasTwoWaysOnAMachine(task model.Task) bool {
	for i, o := range task.Options {
		if o.Resource != model.None && slices.ContainsFunc(task.Options[:i], func(other model.Option) bool { return other.Resource == o.Resource }) {
			return true
		}
	}
	return false
}

// quickPlan returns the best of the dispatchers' first plans, timed without couplings.
func quickPlan(m *model.Model, methods []method, config *Config) *model.Plan {
	m = m.Uncoupled()
	best, dispatcher := &model.Plan{Cost: model.Worst}, dispatch.NewDispatcher(m)
	consider := func(p *model.Plan) {
		if p != nil {
			if p = m.Timed(p); p.Cost.Less(best.Cost) {
				best = p
			}
		}
	}
	// One plan is enough where a second would overrun the limit.
	mayTry := func() bool { return best.Order == nil || config.Generations > 0 || config.Now() < config.TimeLimit/2 }
	dated := methods[len(methods)-1].dated
	if consider(config.Feasible); dated && (config.Feasible == nil || len(config.Starts) > 0) && mayTry() {
		consider(FirstPlan(m))
	}
	if mayTry() {
		consider(dispatcher.Simulate(dispatch.Plain()))
	}
	consider(dispatch.Backtrack(methods[0].model.Uncoupled()))
	if m.Vehicles() > 0 && (!dated || fleetPressure(m, best) >= slackFleet) && mayTry() {
		consider(dispatcher.Simulate(dispatch.Lean()))
	}
	return best
}
