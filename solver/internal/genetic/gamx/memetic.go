// Package gamx is the genetic algorithm. This file has the steps of its loop as the preset Tuned runs it: select, cross,
// improve, replace. A birth is one turn of the loop, and run.go keeps one under way on each thread until a stop rule holds.
//
// A run begins with a race (race.go) among the methods that support the shop (methods.go). The first population is in founders.go,
// the local searches in improve.go, and the tuned numbers in tuning.go. plant.go is the loop that crosses dates in place
// of orders, and paper.go the loop as Tyński published it.
package gamx

import (
	"github.com/gamx-dev/gamx/solver/internal/genetic/crossover"
	"github.com/gamx-dev/gamx/solver/internal/genetic/population"
	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/random"
)

// breed selects two parents, and returns the work of crossing them and improving their child.
func (t *tuned) breed(n int, rand *random.Source) reproduction {
	if founder := t.withoutParents(n, rand); founder != nil {
		return founder
	}
	return t.bear(t.selectParents(rand))
}

func (t *tuned) bear(mother, father *model.Plan) reproduction {
	budget := t.affordable(t.child)
	return func(w *worker) {
		t.cross(w, mother, father)
		t.improve(w, budget, childHeat)
	}
}

// replace lets a plan take the place of the member that crowds a better one most, or else the worst.
// The distance that members keep shrinks with the share of the run that is spent. A migrant comes from outside.
func (t *tuned) replace(n int, p *model.Plan, spent float64) {
	t.noteMigrant(p, n == outside)
	if t.m.Size <= tinyShop {
		if t.age++; t.age == tinyEpoch {
			t.age, t.pool = 0, population.NewSpread(t.m, t.population)
		}
		spent = max(spent, float64(t.age)/tinyEpoch)
	}
	t.pool.Add(p, t.spacing*(1-spent))
}

func (t *tuned) selectParents(rand *random.Source) (mother, father *model.Plan) {
	mother, father = t.pool.Parents(rand)
	if len(t.migrants) > 0 {
		// A migrant differs from all members, so its children are worth most.
		if mother, t.migrants = t.migrants[0], t.migrants[1:]; rand.Coin() {
			return father, mother
		}
	}
	return mother, father
}

// cross leaves the best of its children as the trial's.
func (t *tuned) cross(w *worker, mother, father *model.Plan) {
	for i := 0; i == 0 || i < t.CrossoverIterations && !w.trial.Stopped(); i++ {
		cross := crossover.Blend
		if w.trial.Rand.Float() < t.splicing {
			cross = crossover.Splice
		}
		w.trial.Load(cross(t.m, mother, father, &w.trial.Rand))
	}
}
