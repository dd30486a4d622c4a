package gamx

import (
	"fmt"
	"runtime/debug"
	"time"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
)

// thread takes orders until the run ends. It is its trial's Host.
type thread struct {
	*worker
	workers *workers

	counted     int64
	interimCost model.Cost
	interimAt   time.Duration
}

func (t *thread) work() {
	defer func() {
		if cause := recover(); cause != nil {
			t.workers.panicked <- fmt.Sprintf("%v\n%s", cause, debug.Stack())
		}
	}()
	t.worker = newWorker(trial.New(t.workers.m, t))
	for {
		select {
		case <-t.workers.dismissed:
			return
		case o := <-t.workers.orders:
			if !t.deliver(o) {
				return
			}
		}
	}
}

func (t *thread) deliver(o order) bool {
	t.trial.Reset(o.rand)
	t.dating = nil
	o.work(t.worker)
	t.count()
	b := birth{n: o.n}
	if t.trial.Best.Cost != model.Worst {
		b.plan = t.workers.m.Timed(t.trial.Best)
		b.plan.Dating = t.dating
	}
	return t.send(b)
}

func (t *thread) send(b birth) bool {
	select {
	case t.workers.births <- b:
		return true
	case <-t.workers.dismissed:
		return false
	}
}

func (t *thread) count() {
	t.workers.iterations.Add(t.trial.Iterations - t.counted)
	t.counted = t.trial.Iterations
}

func (t *thread) Now() time.Duration { return t.workers.config.Now() }

func (t *thread) Satisfied(cost model.Cost) bool { return t.workers.config.Satisfied(cost) }

// Poll passes on the thread's progress, so that a long birth does not hide it.
func (t *thread) Poll(own *trial.Trial) bool {
	if now := t.Now(); now-t.interimAt >= reportEvery {
		t.count()
		if t.interimAt = now; own.Best.Cost.Less(t.interimCost) {
			interim := own.Model.NewPlan()
			own.Best.CopyTo(interim)
			t.interimCost = interim.Cost
			t.send(birth{plan: interim, interim: true})
		}
	}
	return !t.workers.stopped.Load()
}
