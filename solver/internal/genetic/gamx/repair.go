package gamx

import (
	"context"
	"time"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/random"
	"github.com/gamx-dev/gamx/solver/internal/search/dispatch"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
)

// An attempt at a repair has attemptWork for each task. Where nothing is pinned, a few show that the calendars are too short.
const attemptWork, mostAttempts, fewAttempts = 8000, 48, 4

// FirstPlan returns a plan at once, which is timed without couplings and may be overdue.
func FirstPlan(m *model.Model) *model.Plan {
	m = m.Uncoupled()
	return m.Timed(dispatch.NewPuller(m).Plain())
}

// Repair returns start, timed, if nothing in it is overdue, and else the least overdue plan that it finds with the work of
// some seconds. Couplings are mended even in none, and it fails for a job that cannot keep them. Unless ctx ends, the result
// depends on the arguments alone, so that the operator and the pods agree on whether a problem can be solved.
func Repair(ctx context.Context, m *model.Model, start *model.Plan, seconds float64) (*model.Plan, error) {
	if timed := m.Timed(start); timed.Cost.Overdue == 0 || seconds == 0 && !m.Coupled {
		return timed, nil
	}
	t := trial.New(m, untilFeasible{ctx.Err})
	t.Reset(random.Stream(0, 0))
	t.Load(start)
	w := newWorker(t)
	if m.Coupled {
		if stuck := w.weave().Mend(start); stuck != model.None {
			return nil, m.Stuck(stuck)
		}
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
		if t.Allow(trial.Budget{Work: min(work/fewAttempts, attemptWork*int64(m.Size))}); m.Coupled || attempt%2 == 0 {
			w.weave().Run(start, founderHeat, cold)
		} else {
			w.roll(start, false, founderHeat, cold)
		}
	}
	return m.Timed(t.Best), nil
}

// Around returns a timed plan that keeps the pins as a feasible witness does, and is else much like p. At worst it is the witness.
func Around(m *model.Model, witness, p *model.Plan) *model.Plan {
	return newWorker(trial.New(m, untilFeasible{context.Background().Err})).around(witness, p)
}

func (w *worker) around(witness, p *model.Plan) *model.Plan {
	m := w.trial.Model
	if mended := m.Timed(w.ejection().Around(witness, m.Timed(p))); mended.Cost.Overdue == 0 {
		return mended
	}
	return witness
}

// untilFeasible is the Host of a repair. It has no clock.
type untilFeasible struct{ cancelled func() error }

func (untilFeasible) Now() time.Duration             { return 0 }
func (u untilFeasible) Poll(*trial.Trial) bool       { return u.cancelled() == nil }
func (untilFeasible) Satisfied(cost model.Cost) bool { return cost.Overdue == 0 }
