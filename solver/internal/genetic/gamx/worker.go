package gamx

import (
	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/random"
	"github.com/gamx-dev/gamx/solver/internal/search/anneal"
	"github.com/gamx-dev/gamx/solver/internal/search/dispatch"
	"github.com/gamx-dev/gamx/solver/internal/search/ejection"
	"github.com/gamx-dev/gamx/solver/internal/search/insertion"
	"github.com/gamx-dev/gamx/solver/internal/search/lns"
	"github.com/gamx-dev/gamx/solver/internal/search/tabu"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
	"github.com/gamx-dev/gamx/solver/internal/search/weave"
	"github.com/gamx-dev/gamx/solver/internal/search/wedge"
	"github.com/gamx-dev/gamx/solver/internal/search/window"
)

// worker has one thread's searches for one model. Most are made on first use.
type worker struct {
	trial    *trial.Trial
	tabu     *tabu.Search
	annealer *anneal.Search
	lns      *lns.Search
	// windows holds the search without the fleet, and that with it.
	windows  map[bool]*window.Search
	inserter *insertion.Search
	ejector  *ejection.Search
	weaver   *weave.Search
	wedge    *wedge.Search
	mender   *dispatch.Mender
	// relaxations holds a worker for each that this one has used, and within is this one's trial if it is such a worker.
	relaxations map[*model.Model]*worker
	within      *trial.Relaxed
	// fleetless works on the shop without its fleet.
	fleetless     *trial.Trial
	fleetlessTabu *tabu.Search

	// dating is that of the birth under way, which its children inherit.
	dating dispatch.Dating
}

func newWorker(t *trial.Trial) *worker {
	w := &worker{trial: t, windows: map[bool]*window.Search{}, relaxations: map[*model.Model]*worker{}}
	if t.Graph != nil {
		w.tabu, w.annealer, w.lns = tabu.New(t), anneal.New(t), lns.New(t)
	}
	return w
}

// relax does some work on a relaxation of the worker's model, or on that itself.
func (w *worker) relax(m *model.Model, work reproduction) {
	if m == w.trial.Model {
		work(w)
		return
	}
	inner := w.relaxations[m]
	if inner == nil {
		within := w.trial.Relax(m)
		inner = newWorker(within.Trial)
		inner.within, w.relaxations[m] = within, inner
	}
	began := w.trial.Work()
	inner.within.Run(func() { work(inner) })
	w.dating = inner.dating
	exact, relaxed := w.trial.Model, inner.trial.Best
	switch {
	case relaxed.Cost == model.Worst || !relaxed.Cost.Less(w.trial.Best.Cost):
		return
	case exact.Intricate:
		w.trial.Load(w.mending().Mend(m.Timed(relaxed)))
	case exact.Coupled:
		// Where couplings seldom bind, few jobs have to move.
		w.weave().Mend(relaxed)
		return
	}
	// Where a rule binds now and then, the plan is nearly right, and windows mend the rest.
	switch work := float64(w.trial.Work() - began); {
	case exact.Intricate && exact.Size <= tinyShop && relaxed.Cost.Less(w.trial.Best.Cost):
		w.trial.Allow(trial.Budget{Work: 1 + int64(work)})
		w.roll(w.trial.Best, false, windowHeat*founderHeat, cold)
	case !exact.Summed() && w.trial.Best.Cost.Makespan > relaxed.Cost.Makespan && (exact.Intricate || len(m.Pools) < len(exact.Pools)):
		w.trial.Allow(trial.Budget{Work: 1 + int64(mendingWork*work)})
		w.roll(w.trial.Best, false, makespanHeat*founderHeat, makespanHeat*2*cold)
	}
}

func (w *worker) mending() *dispatch.Mender {
	if w.mender == nil {
		w.mender = dispatch.NewMender(w.trial.Model)
	}
	return w.mender
}

// feasible returns a plan that has its cost, mended if its order has no timing.
func (w *worker) feasible(p *model.Plan) *model.Plan {
	if p.Cost.Overdue < model.Broken || w.trial.Model.Simple() || p.Cost == model.Worst {
		return p
	}
	w.trial.Spend(4 * w.trial.Model.TimingWork() * int64(len(p.Order)))
	return w.mending().Mend(&model.Plan{Order: p.Order, Choices: p.Choices})
}

// mend offers the trial a plan as feasible makes it.
func (w *worker) mend(p *model.Plan) { w.trial.Offer(w.feasible(p)) }

func (w *worker) weave() *weave.Search {
	if w.weaver == nil {
		w.weaver = weave.New(w.trial)
	}
	return w.weaver
}

// insert improves the trial's best plan by tabu search on several resources.
func (w *worker) insert() {
	if w.inserter == nil {
		w.inserter = insertion.New(w.trial)
	}
	if !w.trial.Stopped() {
		w.inserter.Run()
	}
}

func (w *worker) ejection() *ejection.Search {
	if w.ejector == nil {
		w.ejector = ejection.New(w.trial)
	}
	return w.ejector
}

// roll anneals a plan on a rolling horizon.
func (w *worker) roll(p *model.Plan, fleetless bool, hot, cold float64) {
	if w.trial.Used() >= 1 {
		return
	}
	if w.windows[fleetless] == nil {
		w.windows[fleetless] = window.New(w.trial, fleetless)
	}
	w.windows[fleetless].Run(p, hot, cold)
}

// relaxFleet improves the trial's best plan as if a vehicle were always at hand, and returns it
// with vehicles again. The order on machines then changes freely, with no routes in its way.
func (w *worker) relaxFleet(budget trial.Budget, p tabu.Parameters) *model.Plan {
	if w.fleetless == nil {
		w.fleetless = trial.New(w.trial.Model.WithoutFleet(), fleetlessHost{w.trial})
		w.fleetlessTabu = tabu.New(w.fleetless)
	}
	r := w.fleetless
	r.Reset(random.Source(w.trial.Rand.Uint64()))
	r.Load(w.trial.Best)
	r.Allow(budget)
	w.fleetlessTabu.Run(p)
	w.trial.Iterations, r.Iterations = w.trial.Iterations+r.Iterations, 0
	r.Load(r.Best)
	return dispatch.Board(w.trial.Model, r.Graph)
}

// fleetlessHost is the Host of the search without the fleet, whose plans and costs are not real.
type fleetlessHost struct{ *trial.Trial }

func (h fleetlessHost) Poll(*trial.Trial) bool  { return !h.Stopped() }
func (fleetlessHost) Satisfied(model.Cost) bool { return false }
