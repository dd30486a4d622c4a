package gamx

import (
	"slices"
	"time"

	"github.com/gamx-dev/gamx/solver/internal/anneal"
	"github.com/gamx-dev/gamx/solver/internal/dispatch"
	"github.com/gamx-dev/gamx/solver/internal/graph"
	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/random"
	"github.com/gamx-dev/gamx/solver/internal/tabu"
	"github.com/gamx-dev/gamx/solver/internal/trial"
)

const (
	// A repair has this many attempts, each with work by the task up to a cap: at most half a second.
	repairAttempts, repairWorkPerTask, mostRepairWork = 32, 4000, 2_000_000
	// wholeRepair is the most tasks for which a repair moves jobs without a deadline too. One of them
	// may shorten a setup or an empty run.
	wholeRepair = 100
)

// Punctual returns start, timed, if it keeps its deadlines, and else the least overdue plan
// that a short search finds. The result depends on its arguments alone, so that the operator
// and the pods agree on whether a problem can be solved.
func Punctual(m *model.Model, start *model.Plan) *model.Plan {
	g := graph.New(m)
	if start = g.Timed(start); start.Cost.Overdue == 0 {
		return start
	}
	urgent := m
	if m.Size > wholeRepair {
		urgent = m.OnlyDeadlines()
	}
	isUrgent := func(v int32) bool { return int(v) < len(urgent.Tasks) }
	repaired := repair(urgent, &model.Plan{
		Order:   slices.DeleteFunc(slices.Clone(start.Order), func(v int32) bool { return !isUrgent(v) }),
		Choices: start.Choices,
	})
	start.Order = append(repaired.Order, slices.DeleteFunc(start.Order, isUrgent)...)
	copy(start.Choices, repaired.Choices)
	return g.Timed(start)
}

func repair(m *model.Model, start *model.Plan) *model.Plan {
	t := trial.New(m, untilPunctual{})
	t.Reset(random.Stream(0, 0))
	t.Load(start)
	annealer, search := anneal.New(t), tabu.New(t)
	budget := trial.Budget{Work: min(mostRepairWork, repairWorkPerTask*int64(m.Size))}
	for attempt := 0; attempt < repairAttempts && !t.Stopped(); attempt++ {
		if t.Load(t.Best); attempt%2 == 1 {
			t.Load(dispatch.Shuffled(m, &t.Rand))
		}
		t.Allow(budget)
		search.Run(tabu.Parameters{Sequence: tabu.Tenure{Min: 2, Max: 8}, Assignment: tabu.Tenure{Min: 2, Max: 8}})
		t.Allow(budget)
		annealer.Run(founderHeat, cold)
	}
	return t.Best
}

// untilPunctual is the Host of a repair. It has no clock.
type untilPunctual struct{}

func (untilPunctual) Now() time.Duration             { return 0 }
func (untilPunctual) Poll(*trial.Trial) bool         { return true }
func (untilPunctual) Satisfied(cost model.Cost) bool { return cost.Overdue == 0 }
