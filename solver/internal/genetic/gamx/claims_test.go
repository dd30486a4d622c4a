package gamx

import (
	"fmt"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/random"
	"github.com/gamx-dev/gamx/solver/internal/search/dispatch"
	"github.com/gamx-dev/gamx/solver/internal/search/insertion"
	"github.com/gamx-dev/gamx/solver/internal/search/searchtest"
	"github.com/gamx-dev/gamx/solver/internal/search/tabu"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
)

// auditor is a Host that holds each new best plan against the exact evaluation.
type auditor struct {
	t     *testing.T
	trial *trial.Trial
	seen  int
}

func (a *auditor) Now() time.Duration     { return 0 }
func (a *auditor) Poll(*trial.Trial) bool { return true }

func (a *auditor) Satisfied(cost model.Cost) bool {
	// A plan that breaks a coupling has no times.
	if cost.Overdue < model.Broken {
		searchtest.CheckPlan(a.t, a.trial.Model, a.trial.Best)
	}
	a.seen++
	return false
}

// checkTimes compares a graph's ends, which include the waits.
func checkTimes(t *testing.T, tr *trial.Trial) {
	t.Helper()
	m, p := tr.Model, tr.Model.NewPlan()
	tr.Graph.FocusAll()
	tr.Graph.Save(p)
	exact := m.NewBuilder().Time(p)
	for _, v := range p.Order {
		if got, want := tr.Graph.Nodes[v].End, exact.Ends[v]+m.Tasks[v].Wait; got != want {
			t.Fatalf("task %d lets its job go at %d, want %d", v, got, want)
		}
	}
}

func anyProblem(t *testing.T, seed int64) *model.Model {
	t.Helper()
	size := shopgen.Size{Jobs: 8, Steps: 5, Machines: 5, Vehicles: int(seed % 3)}
	if seed%4 > 1 {
		return searchtest.Problem(t, seed, size)
	}
	in, floor := shopgen.Intricate(seed/4, size, []shopgen.Extras{shopgen.LongestWaits | shopgen.OutputPlaces, shopgen.AllExtras}[seed%4], shopgen.AllParts)
	m, err := searchtest.Model(in, floor)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestEverySearchClaimsWhatTheExactEvaluationGives(t *testing.T) {
	itself := func(m *model.Model) *model.Model { return m }
	tenure := tabu.Tenure{Min: 2, Max: 6}
	for _, search := range []struct {
		name  string
		relax func(*model.Model) *model.Model
		run   func(w *worker)
	}{
		{"tabu", (*model.Model).Kernel, func(w *worker) { w.tabu.Run(tabu.Parameters{Sequence: tenure, Assignment: tenure}) }},
		{"annealing", (*model.Model).Kernel, func(w *worker) { w.annealer.Run(founderHeat, cold) }},
		{"lns", (*model.Model).Kernel, func(w *worker) { w.lns.Run(founderHeat, cold, new(atomic.Pointer[model.Plan])) }},
		{"insertion", (*model.Model).Uncoupled, func(w *worker) {
			if insertion.Suits(w.trial.Model) {
				w.insert()
			}
		}},
		{"windows", itself, func(w *worker) { w.roll(w.trial.Best, false, founderHeat, cold) }},
		{"windows without the fleet", (*model.Model).Uncoupled, func(w *worker) { w.roll(w.trial.Best, true, founderHeat, cold) }},
		{"ejection", (*model.Model).Uncoupled, func(w *worker) { w.ejection().Run(w.trial.Best, ejectionHot, ejectionCold) }},
		{"pulling", itself, func(w *worker) {
			puller := dispatch.NewPuller(w.trial.Model)
			puller.Refine(w.trial, puller.DatingFor(nil))
		}},
		{"weaving", (*model.Model).Plain, func(w *worker) { w.weave().Run(w.trial.Best, founderHeat, cold) }},
	} {
		claims, seeds := 0, int64(240)
		if search.name == "insertion" {
			seeds *= 8 // Few shops suit it.
		}
		for seed := range seeds {
			t.Run(fmt.Sprint(search.name, " ", seed), func(t *testing.T) {
				m, host := search.relax(anyProblem(t, seed)), &auditor{t: t}
				if m.Size == 0 {
					return
				}
				tr := trial.New(m, host)
				host.trial = tr
				tr.Reset(random.Stream(seed, 0))
				tr.Load(dispatch.Shuffled(m, &tr.Rand))
				tr.Allow(trial.Budget{Work: 100_000})
				search.run(newWorker(tr))
				if claims += host.seen - 1; slices.Contains([]string{"tabu", "annealing", "lns"}, search.name) {
					checkTimes(t, tr)
				}
			})
		}
		if claims < 20 {
			t.Errorf("%s claimed only %d better plans", search.name, claims)
		}
	}
}
