package weave

import (
	"testing"

	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/search/dispatch"
	"github.com/gamx-dev/gamx/solver/internal/search/searchtest"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
)

func mended(t *testing.T, m *model.Model, seed int64) *Search {
	t.Helper()
	s := New(searchtest.Trial(m, seed))
	if stuck := s.Mend(dispatch.Shuffled(m, s.rand)); stuck != none {
		t.Fatalf("seed %d: job %d finds no place", seed, stuck)
	}
	s.copyTo(&s.current)
	return s
}

// step makes a round at any cost, and reports whether it has found places.
func (s *Search) step() bool {
	if s.pick(); !s.round(s.energy() + 100*s.meanLength) {
		s.current.copyTo(&s.fabric)
		return false
	}
	s.copyTo(&s.current)
	return true
}

func TestEachRoundLeavesTheTimesAndTheCostOfTheExactEvaluation(t *testing.T) {
	kept := 0
	for seed := range int64(300) {
		size := shopgen.Size{Jobs: 8, Steps: 5, Machines: 4, Vehicles: int(seed % 3)}
		m := searchtest.Compile(t, shopgen.Coupled(seed/2, size))
		if seed%2 == 0 {
			m = searchtest.Problem(t, seed, size)
		}
		s := mended(t, m, seed)
		for round := 0; round < 30 && m.Size > 0; round++ {
			if !s.step() {
				continue
			}
			kept++
			// Where nothing holds a task back, a shorter lead or another unit may let it start sooner than the search has it.
			exact, same := m.NewBuilder().Time(s.asPlan()), m.Coupled
			if s.cost.Less(exact.Cost) || same && s.cost != exact.Cost {
				t.Fatalf("seed %d: the search claims %v, and the plan costs %v", seed, s.cost, exact.Cost)
			}
			for _, v := range s.order {
				if start := s.nodes[v].start; exact.Starts[v] > start || same && exact.Starts[v] != start {
					t.Fatalf("seed %d: task %d starts at %d, and exactly at %d", seed, v, start, exact.Starts[v])
				}
			}
		}
	}
	if kept < 3000 {
		t.Errorf("only %d rounds found places", kept)
	}
}

func TestARoundAllocatesNothing(t *testing.T) {
	s := mended(t, searchtest.Compile(t, shopgen.Coupled(2, shopgen.Size{Jobs: 20, Steps: 6, Machines: 5, Vehicles: 2})), 1)
	s.trial.Allow(trial.Budget{Work: 2_000_000})
	s.Run(s.trial.Best, 0.15, 0.02)
	if allocations := testing.AllocsPerRun(200, func() { s.step() }); allocations > 0 {
		t.Errorf("a round allocates %v times", allocations)
	}
}
