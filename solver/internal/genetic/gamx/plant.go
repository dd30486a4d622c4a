package gamx

import (
	"cmp"
	"math"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/bound"
	"github.com/gamx-dev/gamx/solver/internal/genetic/population"
	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/random"
	"github.com/gamx-dev/gamx/solver/internal/search/dispatch"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
)

// plant is the loop for a shop in which births are few. A plan is made by a dispatcher from a date for each job, and MX
// works on those dates, since a blend of two orders of operations would fit no shift. Other births are short turns of one
// search on the best plan, so that each thread and each island builds on what the others have found.
type plant struct {
	*tuned
	shares
	// underWay has the births that are to be credited.
	underWay map[int]turn
}

// recipe is a way to make a birth.
type recipe uint8

const (
	// Packing closes gaps and regroups setups, and ejecting moves jobs over days. Each frees moves for the other.
	packing recipe = iota
	ejecting
	redating
	// Continuing keeps the first part of the best plan, and finds new dates for the rest.
	continuing
	recipes
)

type turn struct {
	recipe
	seconds float64
	parent  *model.Plan
}

func newPlant(t *tuned) *plant {
	t.population = cmp.Or(t.PopulationSize, plantMembers)
	t.pool = population.NewSpread(t.m, t.population)
	if t.dispatching = plantDating; t.m.KeepsUp(t.quick) && t.quick.Cost.Sum > t.m.Finished.Sum {
		t.dispatching = hopefulDating
	}
	p := &plant{tuned: t, underWay: map[int]turn{}}
	for r := range p.shares {
		p.shares[r].least = leastShare
	}
	if !t.m.Simple() {
		t.dispatching, p.shares[redating].least, p.shares[continuing].least = intricateDating, intricateShare, intricateShare
	}
	if !t.m.Simple() || !t.m.Tardiness {
		p.shares[ejecting].least = 0
	}
	if t.m.Simple() && t.m.Firm == 0 {
		// Windows and ejection do more with the time.
		p.shares[continuing].least = 0
	}
	if t.m.Buffered() {
		// A cut through such a plan leaves jobs between places.
		p.shares[redating].least, p.shares[continuing].least = 2*intricateShare, 0
	}
	return p
}

func (t *tuned) findTargets() []dispatch.Dating {
	targets := []dispatch.Dating{t.puller.DatingFor(nil)}
	for i := 0; i < len(spares) && !t.m.KeepsUp(t.quick); i++ {
		targets = append(targets, t.puller.DatingFor(bound.Targets(t.m, t.quick, spares[i])))
	}
	return targets
}

func (p *plant) founders() int { return 2 }

func (p *plant) lag() int { return 2 }

func (p *plant) breed(n int, rand *random.Source) reproduction {
	p.begun = true
	whole, heat := p.budget(1), plantWarm*math.Pow(plantHot/plantWarm, rand.Float())
	dating, short := whole.Share(p.dispatching), whole.Share(foundersSearch)
	switch {
	case n == 0 && p.start != nil:
		return p.resume(short)
	case n == 1 && p.start != nil:
		return p.dispatch(nil, 0, dating, short, heat, func() []dispatch.Dating { return append([]dispatch.Dating{p.ends(p.start)}, p.targets()...) })
	case n < p.founders() || p.pool.Len() == 0 || p.m.Size == 0:
		return p.dispatch(nil, 0, dating, short, heat, p.targets)
	}
	best := p.pool.Best()
	t := turn{parent: best, recipe: p.next(func(r recipe) bool {
		// Only windows aim at a missed pin, and new dates need a whole birth to catch up.
		return r == packing || r == ejecting && p.mayEject(best) || r == redating && p.hasTimeFor(whole) || r == continuing && p.hasTimeFor(whole.Share(continuingTurn))
	})}
	budget := [recipes]trial.Budget{
		packing: p.budget(packingTurn), ejecting: p.budget(ejectingTurn), redating: whole,
		continuing: p.budget(continuingTurn),
	}[t.recipe]
	t.seconds = budget.Seconds()
	p.underWay[n], p.shares[t.recipe].spent = t, p.shares[t.recipe].spent+t.seconds
	if t.recipe == continuing {
		until := p.m.Firm
		if until == 0 || rand.Coin() {
			until = max(until, best.Starts[best.Order[int(latestCut*rand.Float()*float64(p.m.Size))]])
		}
		return p.dispatch(best, until, budget.Share(p.dispatching), budget.Share(1-p.dispatching), heat, func() []dispatch.Dating {
			if best.Dating == nil {
				return append([]dispatch.Dating{p.ends(best)}, p.targets()...)
			}
			return []dispatch.Dating{best.Dating, p.ends(best)}
		})
	}
	if t.recipe != redating {
		return func(w *worker) {
			w.dating = best.Dating
			w.trial.Load(best)
			p.search(w, t.recipe, best, budget, heat)
		}
	}
	targets := p.targets
	if p.pool.Len() > 1 {
		mother, father := p.pool.Parents(rand)
		targets = func() []dispatch.Dating { return p.path(mother, father) }
	}
	return p.dispatch(nil, 0, dating, whole.Share(1-p.dispatching), heat, targets)
}

func (p *plant) mayEject(plan *model.Plan) bool {
	return p.shares[ejecting].least > 0 && plan.Cost.Overdue == 0 && plan.Cost.Sum > p.m.Finished.Sum
}

func (p *plant) hasTimeFor(b trial.Budget) bool {
	return p.config.Generations > 0 || !p.m.Simple() || p.config.Now()+2*b.Time < p.config.TimeLimit
}

// replace credits a turn with what it has gained on the best plan of its time.
func (p *plant) replace(n int, plan *model.Plan, spent float64) {
	if t, own := p.underWay[n]; own {
		delete(p.underWay, n)
		p.credit(t.recipe, max(0, p.m.Value(t.parent.Cost)-p.m.Value(plan.Cost)), t.seconds)
	}
	p.tuned.replace(n, plan, spent)
}

// budget is a share of a whole birth, which grows with the time so far. It leaves no remainder that is too short.
func (p *plant) budget(share float64) trial.Budget {
	first := firstBirthWork * float64(p.m.Size)
	if p.config.Generations > 0 {
		return trial.Budget{Work: 1 + int64(share*min(first, trial.WorkPerSecond))}
	}
	now := p.config.Now()
	length, left := seconds(share*max(first/trial.WorkPerSecond, birthGrowth*now.Seconds())), p.config.TimeLimit-now
	if p.config.NoImprovement > 0 {
		length = min(length, p.config.NoImprovement/2)
	}
	if left < length*3/2 {
		length = left
	}
	return trial.Budget{Time: max(1, length)}
}

func (p *plant) ends(plan *model.Plan) dispatch.Dating {
	ends := make([]model.Time, len(p.m.Jobs))
	for j := range ends {
		ends[j] = p.m.Completion(plan, int32(j))
	}
	dating := p.puller.DatingFor(ends)
	copy(dating.Prices(), plan.Dating)
	return dating
}

// path leads from the dates that one parent was dispatched by to those of the other, and back through their ends.
func (p *plant) path(mother, father *model.Plan) []dispatch.Dating {
	path := []dispatch.Dating{mother.Dating, father.Dating, p.ends(father), p.ends(mother), mother.Dating}
	return slices.DeleteFunc(path, func(d dispatch.Dating) bool { return d == nil })
}

// dispatch finds dates for what a plan starts from some time on, and improves the outcome. Without a plan that is all the work,
// but for what the previous schedule holds firm.
func (p *plant) dispatch(kept *model.Plan, until model.Time, dating, searching trial.Budget, heat float64, targets func() []dispatch.Dating) reproduction {
	return func(w *worker) {
		if w.trial.Allow(dating); w.trial.Stopped() {
			return
		}
		ends, puller := targets(), p.puller
		if kept == nil && p.m.Firm > 0 && len(p.config.Starts) > 0 {
			kept, until = w.mended(p.m.Timed(p.config.Starts[0]), p.config.Intended), p.m.Firm
		}
		if kept != nil {
			puller = puller.After(kept, until)
		}
		if p.fleetBinds() {
			w.trial.Allow(dating.Share(fleetPulling))
		}
		plan := puller.Refine(w.trial, ends...)
		if w.dating = plan.Dating; p.fleetBinds() {
			// Vehicles that choose their jobs may then do better than machines that do.
			dates := [][]float64{nil}
			for _, end := range ends {
				dates = append(dates, p.puller.Dates(end))
			}
			w.trial.Allow(dating.Share(1 - fleetPulling))
			p.dispatcher.Refine(w.trial, dates...)
			plan = w.trial.Best
		}
		if plan.Cost.Overdue > 0 && p.m.Pinned() {
			plan = w.around(p.config.Feasible, plan)
			w.trial.Load(plan)
		}
		p.searchInTurn(w, plan, searching, heat)
	}
}

// resume improves the given plan.
func (p *plant) resume(budget trial.Budget) reproduction {
	given := p.start
	return func(w *worker) {
		start := w.mended(given, p.config.Intended)
		w.dating = start.Dating
		w.trial.Load(start)
		p.searchInTurn(w, start, budget, plantWarm)
	}
}

// searchInTurn gives half of a budget to ejection, and all that it leaves to packing.
func (p *plant) searchInTurn(w *worker, plan *model.Plan, budget trial.Budget, heat float64) {
	if p.mayEject(plan) {
		p.search(w, ejecting, plan, budget.Share(0.5), heat)
		plan, budget = w.trial.Best, budget.Share(1-min(1, w.trial.Used())/2)
	}
	p.search(w, packing, plan, budget, heat)
}

func (p *plant) search(w *worker, r recipe, plan *model.Plan, budget trial.Budget, heat float64) {
	if r == ejecting {
		w.trial.Allow(budget)
		w.ejection().Run(plan, ejectionHot, ejectionCold)
	} else {
		p.pack(w, plan, budget, heat)
	}
}

func (p *plant) pack(w *worker, plan *model.Plan, budget trial.Budget, heat float64) {
	if w.trial.Allow(budget); p.fleetless {
		w.roll(plan, true, heat, plantCold)
		plan = w.trial.Best
	}
	if p.m.Vehicles() == 0 || !p.m.IsKernel() {
		w.roll(plan, false, heat, plantCold)
	} else if w.trial.Used() < 1 {
		// With a fleet that binds, the searches on the graph do better than windows.
		w.trial.Load(plan)
		p.improveOnGraph(w, budget.Share(1-w.trial.Used()), copyHeat)
	}
}
