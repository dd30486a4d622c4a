// Package lns is large neighbourhood search by ruin and recreate, after Shaw, and Schrimpf and others. It takes
// jobs out of a plan and reinserts each where it disturbs the others least: into machines' idle time, and onto
// vehicles that run its way empty.
//
// The other searches move a job through time one task after another, and so hardly at all. That
// is what it takes to fit in a new job, to choose which jobs are late, or to get round downtime.
package lns

import (
	"math"
	"slices"
	"sync/atomic"

	"github.com/gamx-dev/gamx/solver/internal/graph"
	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
)

const (
	// A round changes far more than an annealing move, so its temperatures are these multiples.
	makespanHeat, tardinessHeat = 3.0, 26.0
	// busyWeight is that of a mean resource's busy time, and tieWeight that of the makespan while jobs are late.
	busyWeight, tieWeight = 0.3, 0.05
	// mostJobs are taken out in one round.
	mostJobs = 3
	// The percentages of rounds that begin with a critical job, and of further jobs that are its neighbours.
	critical, neighbours = 30, 80
	// overdueWeight outweighs all else.
	overdueWeight = 1e9
	// A job's own tardiness is cheap against a delay of another task, which spreads to many jobs.
	tardinessPrice, deadlinePrice = 0.06, 10
)

// Search works in one trial's graph.
type Search struct {
	reinserter

	meanLength, meanWeight float64
	current                graph.Snapshot
	jobs, path             []int32
}

// New returns a search for the trial.
func New(t *trial.Trial) *Search {
	m := t.Graph.Model
	s := &Search{reinserter: newReinserter(t), meanWeight: m.MeanWeight()}
	for _, job := range m.Jobs {
		s.meanLength += float64(s.rest[job.First]) / float64(m.Size)
	}
	s.meanLength = max(1, s.meanLength)
	return s
}

// Run cools from hot to cold over the trial's budget, a few jobs a round. The temperatures are
// as for annealing. Whenever leader holds a plan that beats the trial's best, the search goes on from that.
func (s *Search) Run(hot, cold float64, leader *atomic.Pointer[model.Plan]) {
	s.begin()
	for len(s.g.Order) > 0 && s.trial.Used() < 1 {
		if p := leader.Load(); p != nil && p.Cost.Less(s.trial.Best.Cost) {
			s.trial.Load(p)
			s.begin()
		}
		s.late = s.trial.Best.Cost.Sum > s.g.Model.Finished.Sum
		temperature := s.meanLength * makespanHeat * hot * math.Pow(cold/hot, s.trial.Used())
		if s.late {
			temperature *= tardinessHeat / makespanHeat
		}
		s.pick()
		s.round(s.energy() - temperature*math.Log(1-s.rand.Float()))
	}
}

// Place reinserts only the given jobs, a few a round, until the trial's budget ends. It leaves where
// they were at first whatever it costs, so that each call finds other places.
func (s *Search) Place(jobs []int32) {
	s.begin()
	s.late = s.g.Cost.Sum > s.g.Model.Finished.Sum
	order := slices.Clone(jobs)
	for limit := math.Inf(1); math.IsInf(limit, 1) || s.trial.Used() < 1; limit = s.energy() {
		count := min(mostJobs, len(order))
		for i := range count {
			other := s.rand.Between(i, len(order)-1)
			order[i], order[other] = order[other], order[i]
		}
		s.jobs = append(s.jobs[:0], order[:count]...)
		s.round(limit)
	}
}

func (s *Search) begin() {
	s.g.FocusAll()
	s.g.Remember(&s.current)
}

// round reinserts s.jobs in their order, and keeps the result unless its energy is above the limit.
func (s *Search) round(limit float64) {
	g := s.g
	for _, j := range s.jobs {
		for v := g.Model.Jobs[j].First; v <= g.Model.Jobs[j].Last; v++ {
			g.Remove(v)
		}
	}
	// A job that is out runs as if it had the shop to itself, so the energy only rises from here.
	g.Try()
	for _, j := range s.jobs {
		g.Keep()
		if job := &g.Model.Jobs[j]; !s.reinsert(job, s.latenessPrice(job)) || s.energy() > limit && !g.Cost.Less(s.trial.Best.Cost) {
			g.Restore(&s.current)
			return
		}
	}
	g.Keep()
	g.Remember(&s.current)
	s.trial.Iterations++
	s.trial.Note()
}

func (s *Search) energy() float64 {
	g, m := s.g, s.g.Model
	energy := overdueWeight*float64(g.Cost.Overdue) +
		busyWeight*(float64(g.Busy[model.Operation])/float64(m.Machines)+float64(g.Busy[model.Trip])/float64(max(1, m.Vehicles())))
	tardiness := float64(g.Cost.Sum-m.Finished.Sum) / s.meanWeight
	if s.late {
		return energy + tardiness + tieWeight*float64(g.Cost.Makespan)
	}
	return energy + 4*tardiness + float64(g.Cost.Makespan)
}

// latenessPrice draws what a job's own lateness costs, against a delay of another task.
func (s *Search) latenessPrice(job *model.Job) float64 {
	price := math.Exp(4*s.rand.Float() - 2)
	switch {
	case job.Deadline != model.Never:
		return deadlinePrice
	case s.late && len(job.Wholes) > 0:
		return price * tardinessPrice
	case s.late:
		return price * tardinessPrice * max(tieWeight, float64(job.Weight)/s.meanWeight)
	}
	return price
}

// pick draws a job, and others that mostly stand next to it on a machine.
func (s *Search) pick() {
	g, m := s.g, s.g.Model
	first := int32(s.rand.Below(len(m.Jobs)))
	if s.rand.Below(100) < critical {
		if s.path = g.CriticalPath(s.path, s.rand); len(s.path) > 0 {
			first = m.Tasks[s.path[s.rand.Below(len(s.path))]].Job
		}
	}
	s.jobs = append(s.jobs[:0], first)
	for range s.rand.Below(mostJobs) {
		j := int32(s.rand.Below(len(m.Jobs)))
		if v := s.neighbour(&m.Jobs[s.jobs[s.rand.Below(len(s.jobs))]]); g.IsTask(v) && s.rand.Below(100) < neighbours {
			j = m.Tasks[v].Job
		}
		if !slices.Contains(s.jobs, j) {
			s.jobs = append(s.jobs, j)
		}
	}
	if last := len(s.jobs) - 1; s.rand.Below(3) == 0 {
		s.jobs[0], s.jobs[last] = s.jobs[last], s.jobs[0]
	}
}

// neighbour returns a node beside one of the job's operations, more often the one that it waits for.
func (s *Search) neighbour(job *model.Job) int32 {
	v := int32(s.rand.Between(int(job.First), int(job.Last)))
	if s.g.Nodes[v].Kind == model.Trip && v < job.Last {
		v++
	}
	if s.rand.Below(3) == 0 {
		return s.g.Nodes[v].Next
	}
	return s.g.Nodes[v].Prev
}
