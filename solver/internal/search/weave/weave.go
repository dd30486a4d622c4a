// Package weave takes jobs out of a plan and puts them back, under every rule. It is the search for shops in which a task
// can hold back one before it, by a longest wait or a full output buffer. Most moves of single tasks close a circle there,
// but a job can always go back in, at worst after all others (Gröflin and Klinkert; Pranzo and Pacciarelli).
//
// An insertion (insert.go) goes depth first through places for the job's tasks (offers.go). It passes their delays
// on (times.go) only as far as the job itself can feel them, and judges the rest by each task's latest start (latest.go).
package weave

import (
	"cmp"
	"math"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/random"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
)

const (
	// A task is offered to so many machines, vehicles and units of a pool, and to so many slots on each.
	mostMachines, mostVehicles, mostUnits, mostSlots = 4, 3, 8, 4
	// A round takes out up to mostJobs, and an insertion tries pushingTries places for each task.
	mostJobs, pushingTries = 5, 3
	// The most that an insertion pays, against a step of harm: for the job's end, for waiting that holds a place, for a delay
	// to another that does no harm yet, and for a resource's time. The last two may be off by noise.
	haste, holdingPrice, pushingPrice, thrift, noise = 0.01, 0.3, 0.1, 0.1, 0.5
	// latenessPrice is that of the job's own, at the mean weight.
	latenessPrice = 0.3
	// unitPushing prices a delay to a unit's next holder that does no harm yet.
	unitPushing = 0.3
	// overduePrice keeps an insertion from missing a pin, and overdueWeight a round.
	overduePrice, overdueWeight = 1e3, 1e9
	// tieWeight is that of the makespan while jobs are late.
	tieWeight = 0.05
	// A job that comes last may be put off appendingRounds times, until all its longest waits fit the calendars.
	appendingRounds = 4000
	// fittingTries is for each task of a job that looks for gaps.
	fittingTries = 50
	// untanglings is how many orders are tried for the jobs that the past has left at machines.
	untanglings = 60
)

// Search improves the plans of any model.
type Search struct {
	fabric
	frame
	m       *model.Model
	trial   *trial.Trial
	rand    *random.Source
	builder *model.Builder
	rest    []time
	// rounds is how often a task may delay itself before that counts as a circle.
	rounds                 int
	meanLength, meanWeight float64
	// late says that tardiness is what there is to gain, and not the makespan.
	late bool

	// current is the plan before the round under way, and jobs those that it inserts.
	current fabric
	jobs    []int32
	plan    *model.Plan

	own    insertion
	manner manner
	agenda agenda
	// These are stacks, which an insertion unwinds.
	trail       []oldTimes
	words       []uint64
	offers      []offer
	path, found []placing

	fingers, hints, saved []int32
	scratch               []time
	work                  int64
}

// New returns a search that spends the trial's budget.
func New(t *trial.Trial) *Search {
	m, longest := t.Model, 0
	s := &Search{frame: newFrame(m), m: m, trial: t, rand: &t.Rand, builder: m.NewBuilder(), rest: m.RemainingWork(), meanLength: m.MeanLength(), meanWeight: m.MeanWeight()}
	for _, job := range m.Jobs {
		longest = max(longest, int(job.Last-job.First+1))
	}
	s.agenda, s.plan = newAgenda(len(m.Tasks), m.Size, longest), m.NewPlan()
	s.fingers, s.hints = make([]int32, len(s.outs)), make([]int32, len(m.Resources)+1)
	if m.Prices.Makespan > 0 {
		s.meanWeight = float64(m.Prices.Makespan)
	}
	if m.Downtime || len(m.Pools) > 0 || slices.Max(s.outs) > 0 {
		s.rounds = 2
	}
	return s
}

// Run mends a plan, and cools it from hot to cold over the trial's budget. A temperature of 1 is a task's length.
func (s *Search) Run(p *model.Plan, hot, cold float64) {
	if s.Mend(p) != none || s.trial.Stopped() {
		return
	}
	s.copyTo(&s.current)
	for t := s.trial; len(s.order) > 0 && t.Used() < 1; t.Iterations++ {
		s.late = s.m.Tardiness && t.Best.Cost.Sum > s.m.Finished.Sum
		temperature := s.meanLength * hot * math.Pow(cold/hot, t.Used())
		s.pick()
		if s.round(s.energy() + temperature*s.rand.Exponential()) {
			s.copyTo(&s.current)
			s.note()
		} else {
			s.current.copyTo(&s.fabric)
		}
		t.Spend(s.work + int64(len(s.nodes)))
		s.work = 0
	}
}

// round puts s.jobs back in their order, and reports whether the energy stays within a limit.
func (s *Search) round(limit float64) bool {
	s.agenda.arrange(s.order)
	for _, j := range s.jobs {
		s.takeOut(j)
	}
	if !s.retimeAll() {
		return false
	}
	s.price()
	for _, j := range s.jobs {
		s.lookBack()
		if !s.insert(j, pushing, limit-s.energy()) {
			return false
		}
		if s.price(); s.energy() > limit {
			return false
		}
		s.sort()
	}
	return true
}

func (s *Search) takeOut(j int32) {
	for v := s.m.Jobs[j].First; v <= s.m.Jobs[j].Last; v++ {
		s.remove(v)
	}
}

// price sets the cost of the jobs that are present.
func (s *Search) price() {
	m, cost := s.m, s.m.Finished
	for j := range m.Jobs {
		if job := &m.Jobs[j]; s.nodes[job.Last].present {
			job.Complete(&cost, s.nodes[job.Last].end+s.steps[job.Last].wait)
		}
	}
	if m.Pinned() || m.Prices != (model.Prices{}) {
		for _, v := range s.order {
			if n, prev := &s.nodes[v], s.turns[v].prev; n.present {
				after := prev
				if prev == nobody {
					after = none
				} else if !s.isTask(prev) {
					after = m.Resources[n.option.Resource].Last
				}
				cost.Sum, cost.Overdue = cost.Sum+m.TurnCost(v, &n.option, s.lead(prev, v), after), cost.Overdue+m.Overdue(&n.option, n.start)
			}
		}
		s.work += 3 * int64(len(s.order))
	}
	s.cost = m.Closed(cost)
}

func (s *Search) energy() float64 {
	energy, sum := overdueWeight*float64(s.cost.Overdue), float64(s.cost.Sum-s.m.Finished.Sum)/s.meanWeight
	switch {
	case s.late:
		return energy + sum + tieWeight*float64(s.cost.Makespan)
	case s.m.Prices.Makespan > 0:
		return energy + sum
	}
	return energy + 4*sum + float64(s.cost.Makespan)
}

// note has the model time the plan, if it seems to be the best.
func (s *Search) note() {
	if s.cost.Less(s.trial.Best.Cost) {
		s.trial.Load(s.asPlan())
	}
}

func (s *Search) asPlan() *model.Plan {
	s.plan.Order, s.plan.Held = append(s.plan.Order[:0], s.order...), s.plan.Held[:0]
	for v := range s.steps {
		s.plan.Held = append(s.plan.Held, s.nodes[v].start)
	}
	// Tasks that start together follow in the order of their numbers, which keeps that of each job.
	slices.SortFunc(s.plan.Order, func(a, b int32) int { return cmp.Or(cmp.Compare(s.nodes[a].start, s.nodes[b].start), int(a-b)) })
	copy(s.plan.Choices, s.choices)
	return s.plan
}

// drawInsertion gives each insertion other prices, so that it finds other places.
func (s *Search) drawInsertion(job *model.Job, room float64) insertion {
	own := insertion{job: job, due: model.Never, soonest: job.Ready + s.rest[job.First], room: room, best: math.Inf(1), haste: 1, salt: s.rand.Below(1 << 20)}
	tasks := int(job.Last - job.First + 1)
	if s.manner != pushing {
		own.left, own.thrift = fittingTries*tasks, 1
		return own
	}
	own.due, own.left = s.due(job), pushingTries*tasks
	own.price = cmp.Or(float64(job.Weight)/s.meanWeight, 1) * math.Exp(2*s.rand.Float()-1) * latenessPrice
	own.haste, own.pushing, own.holding, own.thrift = haste*s.rand.Float(), pushingPrice*s.rand.Float(), holdingPrice*s.rand.Float(), thrift*s.rand.Float()
	return own
}

// pick draws a job, and others that often stand next to it on a resource.
func (s *Search) pick() {
	s.jobs = append(s.jobs[:0], int32(s.rand.Below(len(s.m.Jobs))))
	for range s.rand.Below(mostJobs) {
		j, known := int32(s.rand.Below(len(s.m.Jobs))), &s.m.Jobs[s.jobs[s.rand.Below(len(s.jobs))]]
		t := &s.turns[s.rand.Between(int(known.First), int(known.Last))]
		if beside := [2]int32{t.prev, t.next}[s.rand.Below(2)]; s.isTask(beside) && s.rand.Coin() {
			j = s.steps[beside].job
		}
		if !slices.Contains(s.jobs, j) {
			s.jobs = append(s.jobs, j)
		}
	}
	first := s.rand.Below(len(s.jobs))
	s.jobs[0], s.jobs[first] = s.jobs[first], s.jobs[0]
}
