package dispatch

import (
	"math"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
)

const (
	// A refinement tunes its prices up to the first share of its budget, moves all dates at once up to the second, and then one at a time.
	tuningShare, squeakingShare = 0.25, 0.8
	// These are in operations' lengths: how near its end a job's lateness is looked at, how far one date moves, and a
	// pinLead that leaves the first days to other work than that for a distant pin.
	blameSpan, shiftSpread, nearPinLead = 3, 6, 15
	// shiftHeat is the temperature for single dates, as a share of the cost.
	shiftHeat = 0.004
	// overduePrice is in jobs of the mean weight.
	overduePrice = 100
)

// refinement is a search for a good dating.
type refinement struct {
	*pulling
	trial    *trial.Trial
	own      Dating
	bestPlan *model.Plan
	bestCost model.Cost
}

// Refine tries prices and dates until the trial's budget ends, and offers each plan to it.
// It returns the most promising one, which may be a little overdue.
// The search begins at points on a path through some datings, as MX does between two parents.
func (p *Puller) Refine(t *trial.Trial, path ...Dating) *model.Plan {
	r := &refinement{pulling: p.newPulling(), trial: t, own: p.DatingFor(nil), bestPlan: p.m.NewPlan(), bestCost: model.Worst}
	r.bestPlan.Dating = p.DatingFor(nil)
	r.tune(path)
	for t.Used() < squeakingShare {
		r.squeak()
	}
	r.anneal()
	return r.bestPlan
}

// try reports whether the plan is the refinement's best.
func (r *refinement) try() (*model.Plan, bool) {
	plan := r.simulate(r.own)
	r.trial.Spend(int64(max(1, r.m.Size)) * (5*r.m.TimingWork() + int64(r.m.Vehicles())))
	r.trial.Offer(plan)
	better := r.promise(plan).Less(r.bestCost)
	if better {
		r.bestCost = r.promise(plan)
		plan.CopyTo(r.bestPlan)
		copy(r.bestPlan.Dating, r.own)
	}
	return plan, better
}

// promise puts a price on what is overdue, since a local search mends a little of that more easily than poor dates.
func (r *refinement) promise(plan *model.Plan) model.Cost {
	cost := plan.Cost
	if cost.Overdue > 0 && cost.Overdue < model.Broken && r.m.Summed() {
		cost.Sum, cost.Overdue = model.Time(min(float64(model.Never), float64(cost.Sum)+overduePrice*r.meanWeight*float64(cost.Overdue))), 0
	}
	return cost
}

// tune looks for the best point on a path, and for prices to go with it.
func (r *refinement) tune(path []Dating) {
	var best float64
	tryAt := func(point float64) {
		point = max(0, min(float64(len(path)-1), point))
		from, to, share := path[int(point)].shifts(), path[int(math.Ceil(point))].shifts(), point-math.Floor(point)
		for j := range from {
			r.own.shifts()[j] = from[j] + share*(to[j]-from[j])
		}
		if _, better := r.try(); better {
			best = point
		}
	}
	for i := 0; i < len(path) && (i == 0 || r.trial.Used() < 1); i++ {
		copy(r.own, path[i])
		if tryAt(float64(i)); r.m.Pinned() {
			r.own.Prices()[pinLead] = nearPinLead
			tryAt(float64(i))
		}
	}
	for r.trial.Used() < tuningShare {
		r.varyPrices(0.4)
		tryAt(best + 0.5*r.trial.Rand.Normal())
	}
}

func (r *refinement) varyPrices(spread float64) {
	copy(r.own, r.bestPlan.Dating)
	for i := range r.weights {
		r.own.Prices()[i] *= math.Exp(spread * r.trial.Rand.Normal())
	}
}

// squeak is Joslin and Clements' squeaky wheel: the jobs that are to blame are pulled forward, and the others let go.
func (r *refinement) squeak() {
	const rounds, release = 20, 0.1
	r.varyPrices(0.1)
	rand := &r.trial.Rand
	pull := r.meanLength * (0.2 + rand.Float())
	for round := 0; round < rounds && r.trial.Used() < squeakingShare; round++ {
		plan, _ := r.try()
		for j := range r.m.Jobs {
			r.own.shifts()[j] -= pull * rand.Float() * (r.blame(plan, int32(j)) - release)
		}
	}
}

// blame grows with what a little open time is worth at a job's end. That is most near a night or a weekend that it
// would be late after. To blame jobs for their lateness alone would pull forward those that are best given up.
func (r *refinement) blame(plan *model.Plan, j int32) float64 {
	job, end, span := &r.m.Jobs[j], r.m.Completion(plan, j), model.Time(blameSpan*r.meanLength)
	switch {
	case !r.m.Tardiness && end > plan.Cost.Makespan-span/2:
		return 1
	case job.Due == model.Never:
		return 0
	}
	var hint int32
	worth := job.Lateness(r.hours.After(end, span/2, &hint)) - job.Lateness(r.hours.Before(end, span, &hint))
	return math.Sqrt(float64(worth) / (1.5 * float64(span) * r.meanWeight))
}

// anneal moves one job's date at a time.
func (r *refinement) anneal() {
	t := r.trial
	copy(r.own, r.bestPlan.Dating)
	for cost := r.bestCost; t.Used() < 1 && len(r.m.Jobs) > 0; {
		j := t.Rand.Below(len(r.m.Jobs))
		old, allowed := r.own.shifts()[j], cost
		r.own.shifts()[j] += shiftSpread * r.meanLength * t.Rand.Normal() * math.Exp(t.Rand.Normal())
		allowed.Sum += model.Time(float64(cost.Sum) * shiftHeat * (1 - t.Used()) * t.Rand.Exponential())
		if plan, _ := r.try(); allowed.Less(r.promise(plan)) {
			r.own.shifts()[j] = old
		} else {
			cost = r.promise(plan)
		}
	}
}
