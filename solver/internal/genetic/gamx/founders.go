package gamx

import (
	"math"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/random"
	"github.com/gamx-dev/gamx/solver/internal/search/dispatch"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
)

// withoutParents returns the n-th birth if it is no child, and else nil.
func (t *tuned) withoutParents(n int, rand *random.Source) reproduction {
	if t.begun = true; n == 0 && t.start != nil && t.exact.Cost.Less(t.start.Cost) {
		// So little of the given plan may fit that a fresh one is better.
		t.pool.Add(t.exact, 1)
	}
	switch {
	case t.start != nil && n < quickStarts:
		return t.resume(t.start, t.quickStart)
	case t.start != nil && n < quickStarts+t.resumed:
		return t.resume(t.start, t.affordable(t.warmStart))
	case n == 0:
		return t.improveCopy(t.quick, t.quickStart)
	case n < quickStarts:
		return t.found(t.quickStart)
	case t.m.Size <= tinyShop && n%3 == 2 && t.search != byWeaving:
		return t.restart
	case n < t.founders() || t.pool.Len() < max(2, t.population/2) || rand.Float() >= t.breeding:
		return t.found(t.affordable(t.founder))
	case t.shortBirths || t.population == 1:
		return t.improveCopy(t.pool.Best(), t.affordable(t.child))
	}
	return nil
}

// found dispatches a new plan, and improves it.
func (t *tuned) found(budget trial.Budget) reproduction {
	return func(w *worker) {
		if t.search == byWeaving {
			w.trial.Allow(budget)
			w.weave().Run(t.quick, founderHeat, cold)
			return
		}
		if t.dispatching > 0 {
			if w.trial.Allow(budget.Share(t.dispatching)); w.trial.Stopped() {
				return
			}
			if t.search != onGraph && (!t.fleetBinds() || w.trial.Rand.Coin()) || t.m.Pinned() && t.m.General() {
				t.puller.Refine(w.trial, t.puller.DatingFor(nil))
			} else {
				t.dispatcher.Refine(w.trial)
			}
		} else {
			w.trial.Load(dispatch.Shuffled(t.m, &w.trial.Rand))
		}
		t.improve(w, budget.Share(1-t.dispatching), t.heatIfTime(founderHeat))
	}
}

func (t *tuned) improveCopy(p *model.Plan, budget trial.Budget) reproduction {
	return func(w *worker) {
		w.trial.Load(p)
		t.improve(w, budget, copyHeat)
	}
}

// resume finds new places for the jobs that a plan from outside did not have, and improves it.
func (t *tuned) resume(p *model.Plan, budget trial.Budget) reproduction {
	return func(w *worker) {
		if len(t.config.Unplaced) == 0 || t.search != onGraph {
			w.trial.Load(p)
		} else {
			w.trial.Graph.Load(p)
			w.trial.Allow(budget.Share(placing))
			w.lns.Place(t.config.Unplaced)
		}
		t.improve(w, budget.Share(1-placing), t.heatIfTime(childHeat))
	}
}

func (t *tuned) heatIfTime(heat float64) float64 {
	if t.shortBirths {
		return copyHeat
	}
	return heat
}

// restart begins from a random plan, at any heat.
func (t *tuned) restart(w *worker) {
	w.trial.Load(dispatch.Shuffled(t.m, &w.trial.Rand))
	w.trial.Allow(t.child.Share(0.5))
	if heat := founderHeat * math.Pow(restartHeat, w.trial.Rand.Float()); t.search != onGraph {
		w.mend(w.trial.Best)
		w.roll(w.trial.Best, t.fleetless, heat, cold)
	} else {
		w.annealer.Run(heat, cold)
	}
	t.improve(w, t.child.Share(0.5), childHeat)
}
