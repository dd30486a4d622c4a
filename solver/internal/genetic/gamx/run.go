package gamx

import (
	"context"
	"sync"
	"time"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/random"
	"github.com/gamx-dev/gamx/solver/internal/search/dispatch"
)

const (
	// tick is how often a run looks at its clocks, and reportEvery how often it reports.
	tick        = 10 * time.Millisecond
	reportEvery = 100 * time.Millisecond
)

// Stop says why a run ended.
type Stop int

// The reasons for which a run ends.
const (
	running Stop = iota
	OutOfTime
	Satisfied
	Stalled
	OutOfGenerations
	Interrupted
)

// Config describes a run.
type Config struct {
	Seed    int64
	Threads int
	// Now is the time since the run began.
	Now                      func() time.Duration
	TimeLimit, NoImprovement time.Duration
	// Generations, if positive, also makes the run repeatable.
	Generations int
	// Satisfied reports whether a plan of this cost ends the run. Any thread may call it.
	Satisfied func(model.Cost) bool
	// Starts are plans to begin with, and Migrant returns one that has arrived since, or nil.
	Starts  []*model.Plan
	Migrant func() *model.Plan
	Report  func(State)
	// Feasible is a timed plan with nothing overdue. It is nil if no plan can be overdue.
	Feasible *model.Plan
	// Unplaced are the jobs whose place in the starts is a guess.
	Unplaced []int32
	// Intended is the previous schedule at its own times, or nil.
	Intended *model.Plan
}

// horizon returns how long the run is expected to take.
func (c *Config) horizon() time.Duration {
	if c.NoImprovement > 0 && c.NoImprovement < c.TimeLimit/4 {
		return 4 * c.NoImprovement
	}
	return c.TimeLimit
}

// State is how far a run has come.
type State struct {
	Best                    *model.Plan
	Elapsed, FoundAfter     time.Duration
	Generations, Iterations int64
}

// Algorithm is a variant of GAMX. A run calls it from one goroutine.
type Algorithm interface {
	// first returns a plan at once.
	first(rand *random.Source) *model.Plan
	loop
}

// loop breeds a population.
type loop interface {
	// founders is the number of births that make the first population.
	founders() int
	// lag is how many births a repeatable run has under way, whatever its threads.
	lag() int
	// breed returns the work of the n-th birth, or nil until those under way are finished.
	breed(n int, rand *random.Source) reproduction
	// replace takes in the timed plan of the n-th birth, or nil if that has none. Spent is the
	// share of the run that is over.
	replace(n int, p *model.Plan, spent float64)
}

// outside stands for the birth of a plan that was given or has migrated.
const outside = -1

type run struct {
	Config
	algorithm Algorithm
	m         *model.Model
	workers   *workers
	state     State
	reported  time.Duration
	// interim is the best plan of a birth still under way. A repeatable run may report it, but
	// returns it only if a clock ends the run.
	interim State

	// started, finished and adopted count births. Waiting holds those not yet adopted.
	started, finished, adopted int
	waiting                    map[int]*model.Plan
}

// Run searches until a stop rule holds.
func Run(ctx context.Context, m *model.Model, algorithm Algorithm, config Config) (State, Stop) {
	r := &run{Config: config, algorithm: algorithm, m: m, waiting: map[int]*model.Plan{}}
	r.workers = newWorkers(m, &r.Config)
	for _, start := range config.Starts {
		r.takeIn(start)
	}
	r.takeMigrants()
	r.state.improve(r.m.Timed(algorithm.first(new(random.Stream(r.Seed, -1)))), r.Now())
	if config.Feasible != nil {
		r.state.improve(config.Feasible, r.Now())
	}
	r.report()

	var group sync.WaitGroup
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	stop := r.stopRule(ctx)
	for ; stop == running; stop = r.stopRule(ctx) {
		r.dispatch(&group)
		// One at a time, so that each birth sees the same population on every run.
		if r.repeatable() && r.adopt(r.adopted) {
			continue
		}
		select {
		case b := <-r.workers.births:
			r.receive(b)
		case cause := <-r.workers.panicked:
			r.workers.dismiss()
			panic(cause)
		case <-ctx.Done():
		case <-ticker.C:
			r.takeMigrants()
			if r.Now()-r.reported >= reportEvery {
				r.report()
			}
		}
	}
	r.workers.dismiss()
	if group.Wait(); len(r.workers.panicked) > 0 {
		panic(<-r.workers.panicked)
	}
	state, stop := r.finish(stop)
	state.Best = withPromptTrips(m, state.Best)
	return state, stop
}

// withPromptTrips orders a plan's trips by when they are needed, if that costs nothing. A job
// that is on time would else wait for an idle vehicle, since no search gains from carrying it sooner.
func withPromptTrips(m *model.Model, p *model.Plan) *model.Plan {
	if m.Vehicles() == 0 || !m.General() || !m.Simple() {
		return p
	}
	if prompt := m.Timed(dispatch.NewBoarder(m).Board(m.WithoutFleet().Timed(p), nil, 0)); !p.Cost.Less(prompt.Cost) {
		return prompt
	}
	return p
}

func (s *State) improve(p *model.Plan, now time.Duration) {
	if s.Best == nil || p.Cost.Less(s.Best.Cost) {
		s.Best, s.FoundAfter = p, now
	}
}

func (r *run) repeatable() bool { return r.Generations > 0 }

// spent returns the share of the run that is over, by births if it is to be repeatable.
func (r *run) spent() float64 {
	if r.repeatable() {
		return float64(r.adopted) / float64(r.algorithm.founders()+r.Generations)
	}
	return min(1, float64(r.Now())/float64(r.TimeLimit))
}

func (r *run) stopRule(ctx context.Context) Stop {
	switch now := r.Now(); {
	case r.Satisfied(r.state.Best.Cost):
		return Satisfied
	case r.repeatable() && r.adopted == r.algorithm.founders()+r.Generations:
		return OutOfGenerations
	case now >= r.TimeLimit:
		return OutOfTime
	case ctx.Err() != nil:
		return Interrupted
	case r.NoImprovement > 0 && now-r.current().FoundAfter >= r.NoImprovement:
		return Stalled
	}
	return running
}

// dispatch starts births. A repeatable run breeds each from the population as it was a
// fixed number of births before, which makes it independent of the threads and their timing.
func (r *run) dispatch(group *sync.WaitGroup) {
	for r.mayBreed() {
		rand := random.Stream(r.Seed, r.started)
		work := r.algorithm.breed(r.started, &rand)
		if work == nil {
			return
		}
		r.workers.assign(group, order{r.started, rand, work}, r.started-r.finished)
		r.started++
	}
}

func (r *run) mayBreed() bool {
	if r.repeatable() {
		return r.started < min(r.adopted+r.algorithm.lag(), r.algorithm.founders()+r.Generations)
	}
	return r.started-r.finished < r.Threads
}

func (r *run) receive(b birth) {
	if b.interim {
		r.interim.improve(r.m.Timed(b.plan), r.Now())
		return
	}
	r.finished++
	if b.plan != nil {
		r.interim.improve(b.plan, r.Now())
	}
	r.waiting[b.n] = b.plan
	if !r.repeatable() {
		r.adopt(b.n)
	}
}

// adopt moves the n-th birth into the population, if it is finished.
func (r *run) adopt(n int) bool {
	p, finished := r.waiting[n]
	if !finished {
		return false
	}
	delete(r.waiting, n)
	r.adopted++
	if r.algorithm.replace(n, p, r.spent()); p != nil {
		r.state.improve(p, r.interim.FoundAfter)
	}
	return true
}

func (r *run) takeMigrants() {
	for p := r.Migrant(); p != nil; p = r.Migrant() {
		r.takeIn(p)
	}
}

func (r *run) takeIn(p *model.Plan) {
	p = r.m.Timed(p)
	r.algorithm.replace(outside, p, r.spent())
	r.state.improve(p, r.Now())
}

// current returns the state with the best of all that has been seen.
func (r *run) current() State {
	state := r.state
	if r.interim.Best != nil {
		state.improve(r.interim.Best, r.interim.FoundAfter)
	}
	state.Elapsed, state.Iterations = r.Now(), r.workers.iterations.Load()
	state.Generations = int64(max(0, r.adopted-r.algorithm.founders()))
	return state
}

func (r *run) report() {
	r.reported = r.Now()
	r.Report(r.current())
}

func (r *run) finish(stop Stop) (State, Stop) {
	if r.repeatable() && (stop == Satisfied || stop == OutOfGenerations) {
		r.interim = State{}
		return r.current(), stop
	}
	for _, p := range r.workers.unfinished() {
		r.interim.improve(r.m.Timed(p), r.Now())
	}
	state := r.current()
	if r.Satisfied(state.Best.Cost) {
		stop = Satisfied
	}
	return state, stop
}
