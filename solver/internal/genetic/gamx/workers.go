package gamx

import (
	"sync"
	"sync/atomic"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/random"
)

// mostLag is the most births that a repeatable run has under way.
const mostLag = 8

// reproduction makes one plan, and leaves it as the best of the worker's trial.
type reproduction func(w *worker)

type order struct {
	n    int
	rand random.Source
	work reproduction
}

// birth is a finished plan, timed, or nil if its worker was stopped first. An interim one is a plan
// on the way there, and is not timed.
type birth struct {
	n       int
	plan    *model.Plan
	interim bool
}

// workers is the threads of a run.
type workers struct {
	m          *model.Model
	config     *Config
	orders     chan order
	births     chan birth
	dismissed  chan struct{}
	stopped    atomic.Bool
	iterations atomic.Int64
	all        []*thread
	// panicked holds the first panic of a thread, with its stack, for the run to raise on its caller's goroutine.
	panicked chan string
}

func newWorkers(m *model.Model, config *Config) *workers {
	return &workers{
		m: m, config: config, dismissed: make(chan struct{}),
		orders: make(chan order, max(config.Threads, mostLag)), births: make(chan birth), panicked: make(chan string, config.Threads),
	}
}

// assign queues an order. Workers are started only as they are needed, as each has a graph.
func (ws *workers) assign(group *sync.WaitGroup, o order, busy int) {
	if busy >= len(ws.all) && len(ws.all) < ws.config.Threads {
		w := &thread{workers: ws, interimCost: model.Worst}
		ws.all = append(ws.all, w)
		group.Go(w.work)
	}
	ws.orders <- o
}

func (ws *workers) dismiss() {
	ws.stopped.Store(true)
	close(ws.dismissed)
}

// unfinished returns what the stopped workers had in hand.
func (ws *workers) unfinished() (plans []*model.Plan) {
	for _, w := range ws.all {
		if w.trial.Best.Cost != model.Worst {
			plans = append(plans, w.trial.Best)
		}
	}
	return plans
}
