package gamx

import (
	"cmp"
	"time"

	"github.com/gamx-dev/gamx/solver/internal/genetic/crossover"
	"github.com/gamx-dev/gamx/solver/internal/genetic/population"
	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/random"
	"github.com/gamx-dev/gamx/solver/internal/search/dispatch"
	"github.com/gamx-dev/gamx/solver/internal/search/tabu"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
	"github.com/gamx-dev/gamx/solver/internal/search/tsam"
)

// Parameters are the paper's. Zero takes the algorithm's own value.
type Parameters struct {
	PopulationSize, CrossoverIterations  int
	TabuIterations                       int
	BackJumps, CyclePeriod, CycleRepeats int
	SequenceTenure, AssignmentTenure     tabu.Tenure
	TabuTimeLimit                        time.Duration
}

type paper struct {
	Parameters
	m    *model.Model
	list population.Ranked
}

// Paper returns GAMX as published. The paper gives no population size or crossover iterations.
func Paper(m *model.Model, p Parameters) Algorithm {
	p = Parameters{
		PopulationSize: cmp.Or(p.PopulationSize, 10), CrossoverIterations: cmp.Or(p.CrossoverIterations, 20),
		TabuIterations: cmp.Or(p.TabuIterations, 16_000), BackJumps: cmp.Or(p.BackJumps, 4),
		CyclePeriod: cmp.Or(p.CyclePeriod, 100), CycleRepeats: cmp.Or(p.CycleRepeats, 2),
		SequenceTenure:   cmp.Or(p.SequenceTenure, tabu.Tenure{Min: 10, Max: 20}),
		AssignmentTenure: cmp.Or(p.AssignmentTenure, tabu.Tenure{Min: 3, Max: 7}),
		TabuTimeLimit:    cmp.Or(p.TabuTimeLimit, 20*time.Minute),
	}
	return &paper{Parameters: p, m: m, list: population.Ranked{Size: p.PopulationSize}}
}

// first is only there so that a run always has a result. It does not breed.
func (p *paper) first(rand *random.Source) *model.Plan { return dispatch.Shuffled(p.m, rand) }

func (p *paper) founders() int { return p.PopulationSize }

// lag is 1 so that a repeatable run is the paper's sequential loop. Any other has a birth
// under way on each thread.
func (p *paper) lag() int { return 1 }

// breed follows the steps of GAMX. Step 7 is the run's stop rules.
func (p *paper) breed(n int, rand *random.Source) reproduction {
	if n < p.founders() || len(p.list.Members) < p.PopulationSize {
		return p.found // 1
	}
	mother, father := p.list.Parents(rand) // 3
	return func(w *worker) {
		t := w.trial
		if crossover.MX(t, mother, father, p.CrossoverIterations); t.Stopped() { // 4
			return
		}
		t.Load(t.Best)
		t.Allow(trial.Budget{Time: p.TabuTimeLimit})
		tsam.Run(t, tsam.Parameters{ // 5
			Patience: p.TabuIterations, BackJumps: p.BackJumps, CyclePeriod: p.CyclePeriod, CycleRepeats: p.CycleRepeats,
			SequenceList: t.Rand.Between(p.SequenceTenure.Min, p.SequenceTenure.Max),
			AssignedList: t.Rand.Between(p.AssignmentTenure.Min, p.AssignmentTenure.Max),
		})
	}
}

func (p *paper) found(w *worker) {
	t := w.trial
	if plan := dispatch.Priority(p.m, dispatch.RandomChoices(p.m, &t.Rand), dispatch.RAN(&t.Rand), t.Stopped); plan != nil {
		t.Load(plan)
	}
}

func (p *paper) replace(_ int, plan *model.Plan, _ float64) {
	if plan != nil {
		p.list.Add(plan) // 6, 2
	}
}
