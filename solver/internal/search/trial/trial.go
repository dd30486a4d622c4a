// Package trial holds what the local searches share while they improve one plan: the graph,
// the random source, the best plan seen, and the budget.
package trial

import (
	"time"

	"github.com/gamx-dev/gamx/solver/internal/graph"
	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/random"
)

// pollWork is the work between looks at the outside world, some tens of microseconds.
const pollWork = 20_000

// WorkPerSecond is roughly what one thread does.
const WorkPerSecond = 300e6

// Budget is how long a search may run. Either part may be zero, for no limit. A budget of
// work alone makes a search repeatable.
type Budget struct {
	Time time.Duration
	Work int64
}

// Seconds returns about how long the budget lasts.
func (b Budget) Seconds() float64 {
	if b.Work > 0 {
		return float64(b.Work) / WorkPerSecond
	}
	return b.Time.Seconds()
}

// Share returns a part of the budget.
func (b Budget) Share(part float64) Budget {
	scale := func(amount int64) int64 { return max(min(amount, 1), int64(float64(amount)*part)) }
	return Budget{Time: time.Duration(scale(int64(b.Time))), Work: scale(b.Work)}
}

// Host is a trial's view of the run that it is part of.
type Host interface {
	// Now is the time since the run began.
	Now() time.Duration
	// Poll is called often. It may look at the trial, and returns false to stop it.
	Poll(t *Trial) bool
	// Satisfied reports whether a plan of this cost ends the run.
	Satisfied(model.Cost) bool
}

// Trial is one thread's state. It is reused from plan to plan.
type Trial struct {
	Model *model.Model
	// Graph is nil unless the model is a kernel.
	Graph *graph.Graph
	Rand  random.Source
	// Best is the best plan since Start. It is not timed.
	Best *model.Plan
	// Iterations counts the moves made, over all plans.
	Iterations int64

	host                Host
	builder             *model.Builder
	work                *int64
	budget              Budget
	beganAt             time.Duration
	beganWork, nextPoll int64
	used                float64
	stopped             bool
}

// New returns a trial for the model's plans.
func New(m *model.Model, host Host) *Trial {
	t := &Trial{Model: m, Best: m.NewPlan(), host: host, builder: m.NewBuilder(), work: new(int64)}
	if t.Best.Cost = model.Worst; m.IsKernel() {
		t.Graph = graph.New(m)
		t.work = &t.Graph.Work
	}
	return t
}

// Reset forgets the best plan and takes a new random source.
func (t *Trial) Reset(rand random.Source) {
	t.Rand, t.Best.Cost, t.stopped = rand, model.Worst, false
	t.Allow(Budget{})
}

// Load puts a plan into the graph, and notes it. Without a graph, it is only timed and noted.
func (t *Trial) Load(p *model.Plan) {
	if t.Graph == nil {
		t.Spend(t.Model.TimingWork() * int64(len(p.Order)))
		t.Offer(t.builder.Best(p))
		return
	}
	t.Graph.Load(p)
	t.Note()
}

// Note saves the graph's plan if it is the best so far, and reports whether it was.
func (t *Trial) Note() bool {
	if !t.Graph.Cost.Less(t.Best.Cost) {
		return false
	}
	t.Graph.Save(t.Best)
	t.improved()
	return true
}

// Offer is Note for a plan that has its cost, and is not in the graph.
func (t *Trial) Offer(p *model.Plan) bool {
	if !p.Cost.Less(t.Best.Cost) {
		return false
	}
	p.CopyTo(t.Best)
	t.improved()
	return true
}

func (t *Trial) improved() {
	if t.host.Satisfied(t.Best.Cost) {
		t.stopped, t.used = true, 1
	}
}

// Spend counts work that is done outside the graph, in its units.
func (t *Trial) Spend(work int64) { *t.work += work }

// Now is the time since the run began.
func (t *Trial) Now() time.Duration { return t.host.Now() }

// Work returns all that the trial has done.
func (t *Trial) Work() int64 { return *t.work }

// Left returns about how much work the budget has left.
func (t *Trial) Left() float64 { return t.budget.Seconds() * WorkPerSecond * max(0, 1-t.used) }

// Allow starts a new budget.
func (t *Trial) Allow(b Budget) {
	t.budget, t.beganAt, t.beganWork, t.used = b, t.host.Now(), *t.work, 0
	t.poll()
}

// Used returns the spent share of the budget, which is 1 or more when the search has to end.
// It is cheap enough for an inner loop.
func (t *Trial) Used() float64 {
	if *t.work >= t.nextPoll {
		t.poll()
	}
	return t.used
}

// Stopped reports whether the run wants no more of this trial. It is for loops outside the graph.
func (t *Trial) Stopped() bool {
	t.stopped = t.stopped || !t.host.Poll(t)
	return t.stopped
}

func (t *Trial) poll() {
	t.nextPoll = *t.work + pollWork
	if t.budget.Work > 0 {
		t.used = float64(*t.work-t.beganWork) / float64(t.budget.Work)
	}
	if t.budget.Time > 0 {
		t.used = max(t.used, float64(t.host.Now()-t.beganAt)/float64(t.budget.Time))
	}
	if t.Stopped() {
		t.used = 1
	}
}
