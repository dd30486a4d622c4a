package gamx

import (
	"math"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/random"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
	"github.com/gamx-dev/gamx/solver/internal/search/wedge"
)

// Each birth of an admission returns a timed plan, or nil.

func (w *worker) wedging() *wedge.Search {
	if w.wedge == nil {
		w.wedge = wedge.New(w.trial, w.trial.Model)
	}
	return w.wedge
}

// wedged returns the wedge's plan, timed.
func (w *worker) wedged() *model.Plan {
	m, p := w.trial.Model, w.wedging().Plan()
	if timed := m.Timed(p); timed.Cost.Overdue < model.Broken || m.Simple() {
		return timed
	}
	return m.Timed(w.mending().Mend(p))
}

// insertAll gives each new order in turn its earliest end in the given plan, within limits that may be nil.
func (a *Admission) insertAll(w *worker, limits []model.Aim) *model.Plan {
	s := w.wedging()
	if s.Limits(limits); !s.Without(a.given, a.jobs...) {
		return nil
	}
	a.insertOrders(w)
	return w.wedged()
}

// insertOrders reports whether all have found a place. It hurries where it would else not get to the last ones.
func (a *Admission) insertOrders(w *worker) (all bool) {
	s, all := w.wedging(), true
	for i, j := range a.orders {
		began := w.trial.Now()
		if !w.trial.Stopped() && s.Insert(j) {
			s.Limit(j, s.Completion(j))
		} else {
			all = false
		}
		needed, left := (w.trial.Now()-began).Seconds()*float64(len(a.orders)-i-1), (a.config.TimeLimit - w.trial.Now()).Seconds()
		s.Haste = int(min(mostHaste, float64(s.Haste+1)*needed/max(1e-3, insertingShare*left)))
	}
	s.Haste = 0
	return all
}

// evict finds where the new orders would go in an empty plant, and takes the jobs that are there out of the given plan until the orders are in.
// To push those back instead would pass the delay on to all that follows. Unless thorough, it leaves some of them to be pushed.
func (a *Admission) evict(w *worker, best *model.Plan, thorough bool) *model.Plan {
	s, rand, out := w.wedging(), &w.trial.Rand, slices.Clone(a.jobs)
	var movable []int32
	for j, rooted := range a.rooted {
		if !rooted {
			movable = append(movable, int32(j))
		}
	}
	if s.Limits(nil); !s.Without(a.given, append(movable, out...)...) || !a.insertOrders(w) {
		return nil
	}
	alone, share := s.Timed(), 1.0
	var riders []int32
	if !thorough {
		share = 0.3 + rand.Float()
	}
	for _, j := range a.jobs {
		for v := a.m.Jobs[j].First; v <= a.m.Jobs[j].Last; v++ {
			for _, other := range a.inTheWay(alone, v, rand) {
				if a.m.Tasks[v].Kind == model.Trip {
					riders = append(riders, other)
				} else if rand.Float() < share {
					out = append(out, other)
				}
			}
		}
	}
	fit := func(limits []model.Aim, out []int32) bool {
		s.Limits(limits)
		return s.Without(a.given, out...) && a.insertOrders(w)
	}
	if aims := a.aimsOf(best); !fit(aims, out) && !fit(aims, append(riders, out...)) && (!a.rush || !fit(nil, out)) {
		return nil
	}
	aims := a.aims(s.Completion)
	if s.Settle(aims); !s.Fill(a.rush) && !a.rush {
		return nil
	}
	return w.wedged()
}

// inTheWay returns the jobs of the given plan that have the machine of operation v at its time in another, and one that has each of its needs.
func (a *Admission) inTheWay(p *model.Plan, v int32, rand *random.Source) (jobs []int32) {
	m, o := a.m, a.m.Chosen(v, p.Choices)
	if o.Length == 0 {
		return nil
	}
	holders := map[int32][]int32{}
	for _, u := range a.given.Order {
		other := m.Chosen(u, a.given.Choices)
		start, end := a.given.Starts[u], a.given.Ends[u]
		if other.Resource == o.Resource && o.Resource != model.None {
			if start-m.Leads[o.Row+other.Column] < p.Ends[v] && end+m.Leads[other.Row+o.Column] > p.Starts[v] {
				jobs = append(jobs, m.Tasks[u].Job)
			}
		} else if start < p.Ends[v] && end > p.Starts[v] {
			for _, need := range m.Needs(&other) {
				holders[need] = append(holders[need], m.Tasks[u].Job)
			}
		}
	}
	for _, need := range m.Needs(&o) {
		if len(holders[need]) > 0 {
			jobs = append(jobs, holders[need][rand.Below(len(holders[need]))])
		}
	}
	return slices.DeleteFunc(jobs, func(j int32) bool { return a.rooted[j] })
}

// makeRoom takes an order out with a few jobs that are in its way, puts it back earlier, and then those jobs. In a rush it also
// does that for the jobs that pay.
func (a *Admission) makeRoom(w *worker, best *model.Plan, order int32, budget trial.Budget) *model.Plan {
	s, rand, found := w.wedging(), &w.trial.Rand, best
	for w.trial.Allow(budget); w.trial.Used() < 1; {
		aims, job := a.aimsOf(found), order
		for j := range aims {
			aims[j].Due = max(aims[j].Due, a.m.Completion(found, int32(j)))
		}
		if a.rush && (rand.Coin() || aims[order].Due == a.Earliest[order]) {
			job = a.payer(found, rand)
		}
		out := slices.Clone(a.m.WithLots(job))
		for range rand.Below(mostVictims + 1) {
			out = a.withVictim(out, found, job, rand)
		}
		if s.Limits(aims); !a.advances(s, found, job, out) {
			continue
		}
		if s.Limit(job, s.Completion(job)); s.Fill(a.rush) {
			if p := w.wedged(); a.leads(p, found) {
				found = p
			}
		}
	}
	return found
}

// advances takes some jobs out of a plan, and reports whether one of them then goes back in earlier, or a step of a new order does.
func (a *Admission) advances(s *wedge.Search, p *model.Plan, job int32, out []int32) bool {
	was := a.m.Completion(p, job)
	s.Limit(job, was)
	return s.Without(p, out...) && s.Insert(job) && (s.Completion(job) < was || a.progress(s.Timed()) < a.progress(p))
}

// payer draws a job, the likelier the more it is harmed.
func (a *Admission) payer(p *model.Plan, rand *random.Source) int32 {
	payer, most := a.orders[0], 0.0
	for j := range int32(len(a.limits)) {
		if harm := float64(a.harm(p, j)) * rand.Exponential(); harm > most && !a.rooted[j] {
			payer, most = j, harm
		}
	}
	return payer
}

// withVictim adds a job that has a machine of one of an order's steps before that starts, and has time to spare.
func (a *Admission) withVictim(jobs []int32, p *model.Plan, order int32, rand *random.Source) []int32 {
	m, lots := a.m, a.m.WithLots(order)
	job := &m.Jobs[lots[rand.Below(max(1, len(lots)-1))]]
	// A step that waits long is the likelier to gain. It may wait before its trip.
	v, since, longest := job.First, job.Ready, -1.0
	for u, ready := job.First, m.Ready(p, job.First); u <= job.Last; u++ {
		if m.Tasks[u].Kind == model.Operation {
			if wait := math.Sqrt(float64(1+max(0, p.Starts[u]-ready))) * rand.Exponential(); wait > longest {
				v, since, longest = u, ready, wait
			}
			ready = p.Ends[u]
		}
	}
	if rand.Coin() {
		since = job.Ready
	}
	// Most waits are for a machine, and far more jobs share a person.
	victim, most, byNeeds := int32(model.None), 0.0, rand.Below(4) == 0
	for _, u := range p.Order {
		j := m.Tasks[u].Job
		if p.Starts[u] > p.Starts[v] {
			break
		} else if p.Ends[u] <= since || m.Tasks[u].Kind != model.Operation || a.rooted[j] || slices.Contains(jobs, j) {
			continue
		}
		other := m.Chosen(u, p.Choices)
		if slices.ContainsFunc(m.Tasks[v].Options, func(o model.Option) bool {
			return o.Resource == other.Resource || byNeeds && m.ShareNeeds(&o, &other)
		}) {
			spare := min(a.limits[j].Due, 2*p.Cost.Makespan) - m.Completion(p, j)
			if worth := math.Log(float64(2+max(0, spare))) * rand.Float(); worth > most {
				victim, most = j, worth
			}
		}
	}
	if victim == model.None {
		return jobs
	}
	return append(jobs, victim)
}

// squeeze lets the plant's searches bring an order forward. Either that pulls for as long as they run, while any harm costs
// far more. Or it has a date, and they look for a plan in which no job is late, by way of plans in which some are.
func (a *Admission) squeeze(w *worker, best *model.Plan, order int32, budget trial.Budget) *model.Plan {
	rand, aims, firmness := &w.trial.Rand, a.aimsOf(best), 1.0
	switch room := aims[order].Due - a.Earliest[order]; {
	case !a.rush && a.m.Simple() && rand.Below(3) > 0:
		firmness = math.Pow(mostFirmness, 0.3+0.7*rand.Float())
		for j := range aims {
			aims[j].Weight = int64(firmness)
		}
		aims[order] = model.Aim{Due: a.Earliest[order], Weight: 1}
	case !a.rush || rand.Coin():
		aims[order].Due -= min(room, 1+model.Time(float64(room)*math.Pow(leastSqueeze, rand.Float())))
	}
	m := a.m.Aimed(aims)
	inner := newWorker(trial.New(m, aimedHost{w.trial}))
	t, start, heat := inner.trial, m.Timed(best), plantWarm
	t.Reset(random.Source(rand.Uint64()))
	if t.Load(start); m.Simple() {
		t.Allow(budget.Share(0.5))
		inner.ejection().Run(start, ejectionHot/firmness, ejectionCold/firmness)
		budget = budget.Share(0.5)
	}
	if m.Size <= tinyShop {
		heat *= math.Pow(tinyWindowHeat, rand.Float())
	}
	if t.Allow(budget); firmness == 1 {
		inner.roll(t.Best, leavesFleetOut(m, start) && (m.Size > tinyShop || rand.Coin()), heat, plantCold)
	}
	w.trial.Iterations += t.Iterations
	return a.m.Timed(t.Best)
}

// aimedHost is the Host of a search that is done once all jobs meet their aims.
type aimedHost struct{ *trial.Trial }

func (h aimedHost) Poll(*trial.Trial) bool       { return !h.Stopped() }
func (aimedHost) Satisfied(cost model.Cost) bool { return cost.Overdue == 0 && cost.Sum == 0 }
