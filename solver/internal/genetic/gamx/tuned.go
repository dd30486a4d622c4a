package gamx

import (
	"cmp"
	"sync"
	"sync/atomic"
	"time"

	"github.com/gamx-dev/gamx/solver/internal/genetic/population"
	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/search/dispatch"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
)

// tuned is the loop of one method.
type tuned struct {
	Parameters
	dated bool
	// targets are the due dates, and then the ends that less and less capacity allows.
	targets func() []dispatch.Dating
	// suited is the searches that suit the shop, and effort what the time makes of them.
	suited mix
	effort
	m          *model.Model
	config     *Config
	dispatcher *dispatch.Dispatcher
	puller     *dispatch.Puller
	// quick is the first plan as the method times it, and exact that plan as the model does.
	quick, exact *model.Plan
	pool         *population.Spread
	// end is when the population has to have converged.
	end time.Duration
	// start is the best plan that came from outside before the first birth, or nil. Resumed
	// founders are made from it.
	start   *model.Plan
	resumed int
	begun   bool
	// migrants are the latest migrants, once for each child that they are still to have.
	migrants []*model.Plan
	// leader is the best plan since the first migrant came, if the births under way are to follow it.
	leader *atomic.Pointer[model.Plan]
	// age counts the births of this epoch.
	age int

	// These are shares that the ablation benchmark changes: of births that have parents,
	// of those that are spliced, of the population's spacing, and of a founder's budget that
	// goes to dispatching.
	breeding, splicing, spacing, dispatching float64
}

func newTuned(method method, quick *model.Plan, p Parameters, config *Config) *tuned {
	m := method.model
	t := &tuned{
		Parameters: p, dated: method.dated, m: m, config: config, quick: m.Timed(quick), exact: quick, leader: new(atomic.Pointer[model.Plan]),
		end: config.TimeLimit, breeding: 1, splicing: spliceShare, spacing: 1,
	}
	// Weaving begins from the first plan, and dispatches none.
	if method.search != byWeaving {
		t.dispatcher, t.puller = dispatch.NewDispatcher(m), dispatch.NewPuller(m)
	}
	t.suited, t.targets = chooseMix(method, t.quick), sync.OnceValue(t.findTargets)
	return t
}

// heat returns a birth from nothing for the race.
func (t *tuned) heat(budget trial.Budget) reproduction {
	own := *t
	if own.plan(t.config.horizon(), 1); t.dated {
		p := newPlant(&own)
		return p.dispatch(nil, 0, budget.Share(p.dispatching), budget.Share(1-p.dispatching), plantWarm, t.targets)
	}
	if budget.Seconds() < own.settling*shortSettles {
		own.shortBirths, own.dispatching = true, shortDispatching
	}
	return own.found(budget)
}

// loop begins the method's own run, in the time that is left.
func (t *tuned) loop() loop {
	horizon := t.config.horizon()
	if t.config.Generations == 0 {
		horizon = max(horizon/10, min(horizon, t.config.TimeLimit-t.config.Now()))
	}
	switch t.plan(horizon, 1); {
	case t.dated:
		return newPlant(t)
	case len(t.config.Starts) > 0 && t.config.Generations == 0:
		return newWarmRun(t, horizon)
	}
	return t
}

// plan divides the time up to a horizon, and begins an empty population with a share of the usual size.
func (t *tuned) plan(horizon time.Duration, share float64) {
	t.effort = planEffort(t.m, t.suited, t.config, horizon, t.PopulationSize)
	if t.dispatching = usualDispatching; t.shortBirths || t.m.Tardiness && t.lnsWarmth(t.founder) < shortWarmth {
		t.dispatching = shortDispatching
	}
	t.population = cmp.Or(t.PopulationSize, max(min(t.population, leastMembers), int(share*float64(t.population))))
	t.resumed = (t.population + 1) / 2
	t.pool = population.NewSpread(t.m, max(2, t.population))
}

// fleetBinds reports whether the searches have to plan the routes along with the machines, and a dispatcher of vehicles can help.
func (t *tuned) fleetBinds() bool { return t.m.Vehicles() > 0 && !t.suited.fleetless && t.m.Simple() }

func (t *tuned) founders() int { return quickStarts + t.population }

func (t *tuned) lag() int { return min(mostLag, t.population) }

// affordable caps a budget by the time that is left, so that the last births cool down.
func (t *tuned) affordable(b trial.Budget) trial.Budget {
	b.Time = min(b.Time, max(t.quickStart.Time/4, t.end-t.config.Now(), 1))
	return b
}

// noteMigrant keeps what the next births need of a plan that is about to join the population.
func (t *tuned) noteMigrant(p *model.Plan, outside bool) {
	if outside && t.begun {
		t.migrants = append([]*model.Plan{p, p}, t.migrants[:min(len(t.migrants), 4)]...)
	} else if outside && (t.start == nil || p.Cost.Less(t.start.Cost)) {
		t.start = p
	}
	if leader := t.leader.Load(); leader == nil && t.following && outside && t.begun || leader != nil && p.Cost.Less(leader.Cost) {
		t.leader.Store(p)
	}
}
