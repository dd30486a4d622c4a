package gamx

import (
	"context"
	"slices"
	"time"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/random"
	"github.com/gamx-dev/gamx/solver/internal/search/dispatch"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
	"github.com/gamx-dev/gamx/solver/internal/search/wedge"
	"github.com/gamx-dev/gamx/solver/shop"
)

// An attempt at a repair has attemptWork for each task. Where nothing is pinned, a few show that the calendars are too short.
const attemptWork, mostAttempts, fewAttempts = 8000, 48, 4

// untanglingWork is that of an attempt to find any timing in a tiny shop.
const untanglingWork = 5_000_000

// FirstPlan returns a timed plan at once, which may be overdue.
func FirstPlan(m *model.Model) *model.Plan { return m.Timed(dispatch.NewPuller(m).Plain()) }

// Stuck is the error for a model in which no order was found to have a timing.
type Stuck struct {
	// Job found no place even behind all others.
	Job int32
	// Trapped would free the jobs that the past has left in each other's way.
	Trapped []shop.Break
}

func (Stuck) Error() string { return "a job finds no way through the shop" }

// Repair returns start, timed, if nothing in it is overdue, and else the least overdue plan that it finds with the work of some
// seconds. An order that has no timing is mended even in none, or else the error is Stuck. Unless ctx ends, the result
// depends on the arguments alone, so that the operator and the pods agree on whether a problem can be solved.
func Repair(ctx context.Context, m *model.Model, start *model.Plan, seconds float64) (*model.Plan, error) {
	if timed := m.Timed(start); timed.Cost.Overdue == 0 || seconds == 0 && m.Simple() {
		return timed, nil
	}
	t := trial.New(m, untilFeasible{ctx.Err})
	t.Reset(random.Stream(0, 0))
	t.Load(start)
	w := newWorker(t)
	if !m.Simple() && !w.untangle(start) && !t.Stopped() {
		_, job := w.mending().OneByOne()
		return nil, Stuck{job, w.mending().Trapped()}
	}
	began, work, attempts := t.Work(), int64(seconds*trial.WorkPerSecond), fewAttempts
	if m.Pinned() {
		attempts = mostAttempts
	}
	for attempt := 0; attempt < attempts && t.Work()-began < work && !t.Stopped(); attempt++ {
		if start = t.Best; attempt%8 >= 6 {
			start = dispatch.Shuffled(m, &t.Rand)
		}
		// Each of the two searches keeps pins that the other misses.
		if t.Allow(trial.Budget{Work: min(work/fewAttempts, attemptWork*int64(m.Size))}); !m.Intricate && (m.Coupled || attempt%2 == 0) {
			w.weave().Run(start, founderHeat, cold)
		} else {
			w.roll(w.feasible(m.Timed(start)), false, founderHeat, cold)
		}
	}
	return m.Timed(t.Best), nil
}

// untangle reports whether it has given the trial a plan that has a timing, by the quickest way that works.
func (w *worker) untangle(start *model.Plan) bool {
	t, plain := w.trial, w.trial.Model.Plain()
	weave := func() {
		if plain.Coupled {
			w.relax(plain, func(w *worker) { w.weave().Mend(start) })
		}
	}
	ways := []func(){func() { t.Load(w.mending().Mend(start)) }, weave}
	if plain == t.Model {
		// Weaving keeps more turns, and more pins.
		slices.Reverse(ways)
	}
	for attempt := 0; attempt < fewAttempts && t.Model.Size <= tinyShop; attempt++ {
		ways = append(ways, func() {
			t.Allow(trial.Budget{Work: untanglingWork})
			w.roll(dispatch.Shuffled(t.Model, &t.Rand), false, founderHeat, cold)
		})
	}
	for i := 0; i < len(ways) && (i == 0 || t.Best.Cost.Overdue >= model.Broken); i++ {
		ways[i]()
	}
	return t.Best.Cost.Overdue < model.Broken
}

// Around returns a timed plan that keeps the pins as a feasible witness does, and is else much like p. At worst it is the witness.
func Around(m *model.Model, witness, p *model.Plan) *model.Plan {
	return newWorker(trial.New(m, untilFeasible{context.Background().Err})).around(witness, p)
}

func (w *worker) around(witness, p *model.Plan) *model.Plan {
	m := w.trial.Model
	if mended := m.Timed(w.feasible(w.ejection().Around(witness, m.Timed(p)))); mended.Cost.Overdue == 0 {
		return mended
	}
	return witness
}

// Kept returns the timed plan that is nearest to a previous schedule, as [model.Model.Intended] gives that. If its order
// delays a task, the delayed jobs may go to gaps instead.
func Kept(ctx context.Context, m *model.Model, intended *model.Plan) *model.Plan {
	isOnTime := func(p *model.Plan) bool {
		return p.Cost.Overdue == 0 && !slices.ContainsFunc(p.Order, func(v int32) bool { return p.Starts[v] > intended.Starts[v] })
	}
	if m.Prices.Inventory > 0 {
		// Each usual timing may put work off a little further.
		if p := m.NewBuilder().Time(intended); isOnTime(p) {
			return model.Fixed(p)
		}
	}
	p := m.Timed(intended)
	if isOnTime(p) {
		return p
	}
	t := trial.New(m, untilFeasible{ctx.Err})
	t.Reset(random.Stream(0, 0))
	w := newWorker(t)
	// A timetable is the quickest, but knows only the rules of a Simple model, and cannot take another job's place for a pin.
	if m.Simple() {
		if p = w.mended(p, intended); p.Cost.Overdue == 0 {
			return p
		}
	}
	wedged := wedge.Mend(t, intended)
	if wedged == nil {
		return w.mended(p, intended)
	}
	// To miss pins by less in all may be to miss one that ranks higher.
	if wedged = m.Timed(wedged); wedged.Cost.Overdue >= model.Broken || p.Cost.Less(wedged.Cost) && (p.Cost.Overdue == 0 || p.Cost.Overdue == wedged.Cost.Overdue) {
		return p
	}
	return wedged
}

// mended returns a timed plan, or the previous schedule with only its delayed jobs moved if that is better. Intended may be nil.
func (w *worker) mended(start, intended *model.Plan) *model.Plan {
	if intended != nil {
		if mended := w.feasible(w.ejection().Mend(intended)); mended.Cost.Less(start.Cost) {
			return w.trial.Model.Timed(mended)
		}
	}
	return start
}

// untilFeasible is the Host of a repair. It has no clock.
type untilFeasible struct{ cancelled func() error }

func (untilFeasible) Now() time.Duration             { return 0 }
func (u untilFeasible) Poll(*trial.Trial) bool       { return u.cancelled() == nil }
func (untilFeasible) Satisfied(cost model.Cost) bool { return cost.Overdue == 0 }
