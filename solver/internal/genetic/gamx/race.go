package gamx

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/random"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
)

// race finds the method that suits a shop by trying them. In a heat, an entrant makes a plan from nothing with a whole
// cooling, and the model times that plan. The winner of the final has the rest of the run. So it is not the presence
// of a rule that chooses a search, but what the rule costs in this shop.
type race struct {
	m        *model.Model
	config   *Config
	quick    *model.Plan
	entrants []*entrant
	// final is the budget of a heat in the final.
	final trial.Budget
	// The round under way has the births from begin up to end. Seen counts those that are finished, of all rounds.
	begin, end, seen int
	// outside holds the plans that have come from there, for the winner.
	outside []*model.Plan
	winner  loop
	// exact is nil unless the shop is tiny and Intricate. It then has every other child of a winner that leaves rules out.
	exact *tuned
}

type entrant struct {
	*tuned
	// best is the best plan of its heats, or nil.
	best *model.Plan
}

// Tuned returns the strongest variant.
func Tuned(m *model.Model, p Parameters, config *Config) Algorithm {
	return newRace(m, methodsFor(m, finalHeat(m, config)), p, config)
}

func newRace(m *model.Model, methods []method, p Parameters, config *Config) *race {
	r := &race{m: m, config: config, final: finalHeat(m, config)}
	r.quick = m.Timed(quickPlan(m, methods, config))
	if feasible := config.Feasible; feasible != nil && feasible.Cost.Less(r.quick.Cost) {
		r.quick = feasible
	}
	for _, each := range methods {
		r.entrants = append(r.entrants, &entrant{tuned: newTuned(each, r.quick, p, config)})
	}
	if methods[0].model == m && m.Intricate && m.Size <= tinyShop {
		r.exact = r.entrants[0].tuned
		r.exact.plan(config.horizon(), 1)
	}
	r.startRound()
	return r
}

// finalHeat is as long as a plant's first birth, since dates take that long to tell.
func finalHeat(m *model.Model, config *Config) trial.Budget {
	horizon := config.horizon().Seconds()
	if config.Generations > 0 {
		horizon = float64(config.Generations) * childSeconds(settling(m))
	}
	length := min(mostHeat*horizon, max(firstBirthWork*float64(m.Size)/trial.WorkPerSecond, min(leastHeat*horizon, 1)))
	if config.Generations > 0 {
		return trial.Budget{Work: 1 + int64(length*trial.WorkPerSecond)}
	}
	// One thread runs both heats in turn.
	if length = min(length, mostHeat*horizon*float64(config.Threads)/2); config.NoImprovement > 0 {
		// A race may find nothing better than a given plan, and must not pass for a stall.
		length = min(length, mostHeat*config.NoImprovement.Seconds())
	}
	return trial.Budget{Time: seconds(length)}
}

func (r *race) isFinal() bool { return len(r.entrants) == 2 }

// startRound lets the winner begin instead, if only one entrant is left.
func (r *race) startRound() {
	if len(r.entrants) > 1 {
		r.begin, r.end = r.end, r.end+len(r.entrants)
		if threads := r.config.Threads; r.config.Generations == 0 {
			// Heats end together, so a thread that would wait for the round's last runs one more.
			r.end += (threads - len(r.entrants)%threads) % threads
		}
		return
	}
	r.winner = r.entrants[0].loop()
	for _, p := range r.outside {
		r.winner.replace(outside, p, 0)
	}
	if e := r.entrants[0]; e.best != nil {
		if r.winner.replace(0, e.best, 0); e.search == byWeaving {
			// It takes long to get that far, and its heat leaves founders far enough apart.
			e.quick = e.best
		}
	}
	r.outside = nil
}

// judge keeps the best two. Crossing dates starts slowly, so where they count it needs only a plan to reach the final.
// It also gains less from a long run, so it has to win there by a margin.
func (r *race) judge() {
	final := r.isFinal()
	slices.SortStableFunc(r.entrants, func(a, b *entrant) int { return a.cost().Compare(b.cost()) })
	dated := slices.IndexFunc(r.entrants, func(e *entrant) bool { return e.dated })
	switch first, second := r.entrants[0], r.entrants[1]; {
	case final && dated == 0 && r.isClose(first.cost(), second.cost()):
		r.entrants = r.entrants[1:]
	case dated == 0 && r.m.Summed() && float64(second.cost().Sum) > hopelessSum*float64(first.cost().Sum) && !first.m.Simple():
		r.entrants = r.entrants[:1]
	case !final && dated > 0 && r.m.Tardiness && r.entrants[dated].cost().Overdue < model.Broken:
		r.entrants = []*entrant{first, r.entrants[dated]}
	case final || !r.m.Summed() && float64(second.cost().Makespan) > hopeless*float64(first.cost().Makespan):
		r.entrants = r.entrants[:1]
	default:
		r.entrants = r.entrants[:2]
	}
}

// isClose reports whether a cost is behind the best by little of what that has gained on the first plan.
func (r *race) isClose(best, other model.Cost) bool {
	if best.Overdue != other.Overdue {
		return false
	}
	if quick := r.quick.Cost; best.Sum != other.Sum {
		return float64(other.Sum-best.Sum) <= closeRace*float64(quick.Sum-best.Sum)
	}
	return float64(other.Makespan-best.Makespan) <= closeRace*float64(max(0, r.quick.Cost.Makespan-best.Makespan))
}

func (e *entrant) cost() model.Cost {
	if e.best == nil {
		return model.Worst
	}
	return e.best.Cost
}

func (r *race) entrantOf(n int) *entrant { return r.entrants[(n-r.begin)%len(r.entrants)] }

func (r *race) first(*random.Source) *model.Plan { return r.quick }

func (r *race) founders() int {
	if r.winner == nil {
		return r.end + 1
	}
	return r.end + r.winner.founders()
}

func (r *race) lag() int {
	if r.winner == nil {
		return mostLag
	}
	return r.winner.lag()
}

func (r *race) breed(n int, rand *random.Source) reproduction {
	switch first := r.entrants[0]; {
	case r.winner != nil && r.exact != nil && first.m != r.m && n%2 == 1 && first.pool.Len() > 1:
		mother, father := first.pool.Parents(rand)
		return r.exact.bear(mother, father)
	case r.winner != nil:
		return first.relaxed(r.winner.breed(n-r.end, rand))
	case n == r.end:
		return nil
	}
	e, budget := r.entrantOf(n), r.final
	if !r.isFinal() {
		budget = budget.Share(qualifyingHeat)
	}
	return e.relaxed(e.heat(budget))
}

// relaxed runs a birth on the entrant's relaxation, and leaves what the model makes of its plans.
func (e *entrant) relaxed(birth reproduction) reproduction {
	return func(w *worker) { w.relax(e.m, birth) }
}

func (r *race) replace(n int, p *model.Plan, spent float64) {
	switch {
	case r.winner != nil:
		if p != nil {
			r.winner.replace(max(outside, n-r.end), p, spent)
		}
	case n == outside:
		r.outside = append(r.outside, p)
	default:
		if e := r.entrantOf(n); p != nil && p.Cost.Less(e.cost()) {
			e.best = p
		}
		if r.seen++; r.seen == r.end {
			r.judge()
			r.startRound()
		}
	}
}
