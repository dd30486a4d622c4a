package gamx

import (
	"cmp"
	"math"

	"github.com/gamx-dev/gamx/solver/internal/random"
	"github.com/gamx-dev/gamx/solver/internal/search/tabu"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
)

// improve runs the local searches that suit the shop on the trial's best plan.
func (t *tuned) improve(w *worker, budget trial.Budget, heat float64) {
	switch t.search {
	case byInsertion:
		w.trial.Allow(budget)
		w.insert()
	case byWeaving:
		w.trial.Allow(budget)
		w.weave().Run(w.trial.Best, heat, cold)
	case inWindows:
		t.improveInWindows(w, budget, heat)
	case onGraph:
		t.improveOnGraph(w, budget, heat)
	}
}

func (t *tuned) improveInWindows(w *worker, budget trial.Budget, heat float64) {
	w.mend(w.trial.Best)
	last := cold
	if t.m.Size <= tinyShop {
		heat *= math.Pow(tinyWindowHeat, w.trial.Rand.Float())
	} else if !t.m.Summed() {
		heat, last = makespanHeat*heat, makespanHeat*cold
	}
	if t.fleetless && (t.m.Size > tinyShop || w.trial.Rand.Coin()) {
		w.trial.Allow(budget.Share(fleetlessShare))
		w.roll(w.trial.Best, true, windowHeat*heat, last)
		budget, heat = budget.Share(1-fleetlessShare), copyHeat*last/cold
	}
	w.trial.Allow(budget)
	w.roll(w.trial.Best, false, windowHeat*heat, last)
}

// improveOnGraph runs large neighbourhood search, annealing, and then tabu search.
func (t *tuned) improveOnGraph(w *worker, budget trial.Budget, heat float64) {
	if t.lns > 0 && !w.trial.Stopped() {
		w.trial.Load(w.trial.Best)
		w.trial.Allow(budget.Share(t.lns))
		warmth := t.lnsWarmth(budget)
		w.lns.Run(warmth*heat, warmth*cold, t.leader)
		budget, heat = budget.Share(1-t.lns), max(cold, afterLNS*heat)
	}
	if t.annealing > 0 && !w.trial.Stopped() {
		if t.m.Size <= tinyShop {
			heat *= math.Pow(tinyHeat, w.trial.Rand.Float())
		}
		w.trial.Load(w.trial.Best)
		w.trial.Allow(budget.Share(t.annealing))
		w.annealer.Run(heat, cold)
	}
	if t.annealing == 1 || w.trial.Stopped() {
		return
	}
	budget = budget.Share(1 - t.annealing)
	if t.TabuTimeLimit > 0 {
		budget.Time = min(cmp.Or(budget.Time, t.TabuTimeLimit), t.TabuTimeLimit)
	}
	start, p := w.trial.Best, t.tabuParameters(&w.trial.Rand)
	if w.trial.Rand.Float() < t.relaxing {
		budget = budget.Share(0.5)
		start = w.relaxFleet(budget, p)
	}
	w.trial.Load(start)
	w.trial.Allow(budget)
	w.tabu.Run(p)
}

func (t *tuned) tabuParameters(rand *random.Source) tabu.Parameters {
	sequence, assignment := sequenceTenure, assignmentTenure
	// A tiny shop has so few moves that long bans can forbid them all.
	if t.m.Size <= tinyShop && rand.Below(3) > 0 {
		sequence, assignment = tinySequenceTenure, tinyAssignmentTenure
	}
	return tabu.Parameters{Patience: t.TabuIterations, Sequence: cmp.Or(t.SequenceTenure, sequence), Assignment: cmp.Or(t.AssignmentTenure, assignment)}
}
