package gamx

import (
	"testing"
	"time"

	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/random"
	"github.com/gamx-dev/gamx/solver/internal/search/dispatch"
	"github.com/gamx-dev/gamx/solver/internal/search/searchtest"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
	"github.com/gamx-dev/gamx/solver/shop"
)

// repeatable is a run whose clock stands still, so that it depends on its seed alone.
func repeatable(seed int64, generations int) Config {
	return Config{
		Seed: seed, Threads: 2, TimeLimit: time.Hour, Generations: generations, Now: func() time.Duration { return 0 },
		Satisfied: func(model.Cost) bool { return false }, Migrant: func() *model.Plan { return nil }, Report: func(State) {},
	}
}

func TestLNSLowersTardinessAtEqualWork(t *testing.T) {
	var withLNS, plain float64
	for seed := range int64(4) {
		m, err := searchtest.Model(shopgen.Workshop(seed, 150), shop.Floor{Objective: shop.TotalTardiness})
		if err != nil {
			t.Fatal(err)
		}
		config := repeatable(seed, 4)
		with, _ := Run(t.Context(), m, alone(m, &config, byOrders), config)
		without, _ := Run(t.Context(), m, tunedBut(func(t *tuned) { t.lns = 0 })(m, &config), config)
		withLNS, plain = withLNS+m.Value(with.Best.Cost), plain+m.Value(without.Best.Cost)
	}
	if withLNS > 0.95*plain {
		t.Errorf("the tardiness adds up to %v with LNS, and %v without", withLNS, plain)
	}
}

func TestAWarmRunHandsTheBestOfItsFirstTenthToTheMainSearch(t *testing.T) {
	m := searchtest.Plant(t, 12, 10, 10, 2)
	cold := repeatable(1, 2)
	good, _ := Run(t.Context(), m, Tuned(m, Parameters{}, &cold), cold)
	rand := random.Stream(1, 0)
	poor := m.Timed(dispatch.Shuffled(m, &rand))

	now, config := time.Duration(0), repeatable(1, 0)
	config.TimeLimit, config.Starts, config.Now = 30*time.Second, []*model.Plan{poor}, func() time.Duration { return now }
	s, isWarm := alone(m, &config, byOrders).winner.(*warmRun)
	if !isWarm {
		t.Fatal("a warm run by the clock has no first phase")
	}
	s.replace(outside, poor, 0)
	s.breed(0, &rand)
	s.replace(0, good.Best, 0)

	now = 2999 * time.Millisecond
	if s.breed(1, &rand); s.loop != s.short || s.short.start != poor || s.main.start != nil {
		t.Error("the first phase is not under way from the given plan before its end")
	}
	now = 3 * time.Second
	if s.breed(2, &rand); s.loop != s.main || s.main.start != good.Best || s.births != 2 {
		t.Error("the main search has not taken over from the first phase's best")
	}
}

func TestOnlyARunOfFewBirthsFollowsItsBestMigrant(t *testing.T) {
	m := searchtest.Compile(t, shopgen.Workshop(1, 200))
	for limit, follows := range map[time.Duration]bool{5 * time.Second: true, time.Hour: false} {
		rand, config := random.Stream(1, 0), repeatable(1, 0)
		config.TimeLimit = limit
		algorithm := alone(m, &config, byOrders).entrants[0]
		algorithm.breed(0, &rand)
		algorithm.replace(outside, algorithm.quick, 0)
		algorithm.replace(outside, m.Timed(dispatch.Shuffled(m, &rand)), 0)
		if leader := algorithm.leader.Load(); follows && leader != algorithm.quick || !follows && leader != nil {
			t.Errorf("a run of %v has the wrong leader", limit)
		}
	}
}

func TestABirthUnderWayTakesUpAMigrantAndABetterBirthTakesTheLead(t *testing.T) {
	m := searchtest.Compile(t, shopgen.Workshop(1, 200))
	abroad := repeatable(2, 1)
	migrant, _ := Run(t.Context(), m, Tuned(m, Parameters{PopulationSize: 2}, &abroad), abroad)

	config := repeatable(1, 0)
	config.TimeLimit = 5 * time.Second
	algorithm := alone(m, &config, byOrders).entrants[0]
	algorithm.begun = true
	birth := algorithm.improveCopy(algorithm.quick, trial.Budget{Work: 100_000})
	algorithm.replace(outside, migrant.Best, 0)
	w := newWorker(searchtest.Trial(m, 1))
	if birth(w); migrant.Best.Cost.Less(w.trial.Best.Cost) {
		t.Errorf("the birth costs %v, and the migrant %v", w.trial.Best.Cost, migrant.Best.Cost)
	}

	algorithm.leader.Store(algorithm.quick)
	born := m.Timed(w.trial.Best)
	if algorithm.replace(0, born, 0); algorithm.leader.Load() != born {
		t.Error("a plan that was overtaken still leads")
	}
}
