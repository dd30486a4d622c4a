package gamx

import (
	"context"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/bound"
	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/random"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
	"github.com/gamx-dev/gamx/solver/internal/search/wedge"
)

// Admission is the search for the earliest ends of new orders in a given plan. It keeps only the best plan, and
// each birth (admit_births.go) tries to bring an order forward in that, or to do the same with less harm.
type Admission struct {
	// Earliest has a lower bound on each job's completion.
	Earliest []model.Time

	// m prices it that a job passes its limit, and that a new order is not complete at its bound.
	m *model.Model
	// orders are the jobs that complete the new ones, by rank, and jobs those with their lots.
	orders, jobs []int32
	limits       []model.Aim
	// rooted is as in [wedge.Rooted].
	rooted []bool
	// rush lets the other jobs pass their limits, where that brings a new order forward.
	rush bool
	// squeezing is the share of births that may change the whole plan.
	squeezing float64
	// Births go on from the leader. The best has the same rank, and came first, so it has changed less.
	given, best, leader *model.Plan
	config              *Config
}

// NewAdmission takes a plan whose other jobs are complete by their limits, some of which are Never.
func NewAdmission(m *model.Model, given *model.Plan, orders []int32, limits []model.Time, rush bool) *Admission {
	a := &Admission{Earliest: bound.Completions(m), orders: orders, rush: rush, given: given, rooted: wedge.Rooted(m, orders)}
	for j, mean := 0, m.MeanWeight(); j < len(limits); j++ {
		a.limits = append(a.limits, model.Aim{Due: limits[j], Weight: 1})
		if rush {
			a.limits[j].Weight += int64(min(mostWeight, usualWeight*float64(m.Jobs[j].Weight)/mean))
		}
	}
	for _, j := range orders {
		a.jobs = append(a.jobs, m.WithLots(j)...)
	}
	switch {
	case m.Size > tinyShop && m.Prices.Change > 0:
		// Its planner wants it to stay as it is.
	case m.Size <= tinyShop || m.Simple():
		a.squeezing = simpleSqueezing
	default:
		a.squeezing = intricateSqueezing
	}
	a.m = m.Aimed(a.aims(func(j int32) model.Time { return a.Earliest[j] }))
	return a
}

// aims are the limits, and a time for each new order.
func (a *Admission) aims(due func(order int32) model.Time) []model.Aim {
	aims := slices.Clone(a.limits)
	for _, j := range a.orders {
		if aims[j].Due = due(j); a.rush {
			aims[j].Weight = rushWeight
		}
	}
	return aims
}

// aimsOf keeps the new orders to their completions in a timed plan.
func (a *Admission) aimsOf(p *model.Plan) []model.Aim {
	return a.aims(func(j int32) model.Time { return a.m.Completion(p, j) })
}

// Behind returns the timed plan that always keeps the limits: the new work comes after all else. It may be overdue.
func (a *Admission) Behind() *model.Plan {
	w := newWorker(trial.New(a.m, untilFeasible{context.Background().Err}))
	w.wedging().Without(a.given, a.jobs...)
	a.given, a.best = w.wedging().Timed(), w.wedged()
	a.leader = a.best
	return a.best
}

// Consider offers a plan from outside.
func (a *Admission) Consider(p *model.Plan) { a.replace(outside, a.m.Timed(p), 0) }

// Run begins from [Admission.Behind], or from a plan that is not overdue where that is. Its best plan passes a limit only in a
// rush, or if that one does.
func (a *Admission) Run(ctx context.Context, config Config) (State, Stop) {
	config.Satisfied, config.Migrant, config.Report = aimedHost{}.Satisfied, func() *model.Plan { return nil }, func(State) {}
	a.config = &config
	state, stop := Run(ctx, a.m, a, config)
	a.Consider(state.Best)
	state.Best = a.best
	return state, stop
}

// Prefers reports whether one timed plan is better than another: by the harm to other jobs and then each new order in turn, or in a
// rush the other way round.
func (a *Admission) Prefers(p, other *model.Plan) bool {
	return slices.Compare(a.rank(p), a.rank(other)) < 0
}

// leads is Prefers, but breaks a tie by the new orders' steps: it may take several of those to gain before the order does.
func (a *Admission) leads(p, other *model.Plan) bool {
	return slices.Compare(append(a.rank(p), a.progress(p)), append(a.rank(other), a.progress(other))) < 0
}

func (a *Admission) progress(p *model.Plan) (ends model.Time) {
	for _, j := range a.jobs {
		for v := a.m.Jobs[j].First; v <= a.m.Jobs[j].Last; v++ {
			if a.m.Tasks[v].Kind == model.Operation {
				ends += p.Ends[v]
			}
		}
	}
	return ends
}

func (a *Admission) rank(p *model.Plan) []model.Time {
	var harm model.Time
	for j := range int32(len(a.limits)) {
		harm += a.harm(p, j)
	}
	rank := []model.Time{p.Cost.Overdue, harm}
	if a.rush {
		rank = rank[:1]
	}
	for _, j := range a.orders {
		rank = append(rank, a.m.Completion(p, j))
	}
	return append(rank, harm)
}

func (a *Admission) harm(p *model.Plan, j int32) model.Time {
	return a.limits[j].Weight * max(0, a.m.Completion(p, j)-a.limits[j].Due)
}

func (a *Admission) first(*random.Source) *model.Plan { return a.best }

func (a *Admission) founders() int { return 3 }

func (a *Admission) lag() int { return 2 }

func (a *Admission) replace(_ int, p *model.Plan, _ float64) {
	if p != nil && a.Prefers(p, a.best) {
		a.best = p
	}
	if p != nil && a.leads(p, a.leader) {
		a.leader = p
	}
}

func (a *Admission) breed(n int, rand *random.Source) reproduction {
	best, order, draw := a.leader, a.orders[rand.Below(len(a.orders))], rand.Float()
	budget := trial.Budget{Time: max(1, min(a.config.TimeLimit-a.config.Now(), seconds(admittingWork*float64(a.m.Size)/trial.WorkPerSecond)))}
	return func(w *worker) {
		var found *model.Plan
		switch {
		case n == 0 && a.rush:
			found = a.insertAll(w, nil)
		case n == 0 || n == 2 && a.rush:
			found = a.insertAll(w, a.limits)
		case n == 1 && a.rush || draw > 1-evicting:
			found = a.evict(w, best, n == 1)
		case draw < a.squeezing:
			found = a.squeeze(w, best, order, budget)
		default:
			found = a.makeRoom(w, best, order, budget.Share(roomTurn))
		}
		if found != nil && a.leads(found, best) {
			w.trial.Offer(found)
		}
	}
}
