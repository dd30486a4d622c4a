// Package ejection is simulated annealing on a timetable, whose tasks have fixed times. A move books the rest of a job
// again as early as it can go, and ejects operations that are in its way, as Nagata and Bräysy do with customers on routes.
// Those go to the first gaps that fit them.
//
// No other task shifts, so a move keeps every rule and may reach over days. Its time follows the tasks on the machines
// that it touches, not the plant's size. It cannot close the gaps that it leaves, which is what windows are good at.
package ejection

import (
	"cmp"
	"math"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/random"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
)

const (
	// lateMoves is the share of moves that begin with a late job.
	lateMoves = 0.6
	// After movesPerJob, all tasks move up as far as they can, and the plan is offered to the trial.
	movesPerJob = 8
	// overduePrice keeps moves from missing a pin or a deadline.
	overduePrice = 1e12
)

// Search improves the plans of one model whose jobs have due dates.
type Search struct {
	timetable
	trial   *trial.Trial
	rand    *random.Source
	builder *model.Builder

	meanLength, meanWeight float64
	// dues are the jobs' own, or what the jobs that they are parts of leave them.
	dues []time
	// late and makespan are as they were when the timetable was loaded.
	late     []int32
	makespan time

	// ends are the jobs' completions. The move under way has replaced oldEnds, at the price of rise.
	ends    []time
	oldEnds []completion
	rise    float64
	// queue holds the jobs that have tasks to be booked or checked.
	queue             []int32
	blockers, ejected []int32
}

type completion struct {
	job int32
	end time
}

// New returns a search that spends the trial's budget.
func New(t *trial.Trial) *Search {
	m := t.Model
	s := &Search{
		timetable: newTimetable(m), trial: t, rand: &t.Rand, builder: m.NewBuilder(), meanLength: m.MeanLength(), meanWeight: m.MeanWeight(),
		dues: make([]time, len(m.Jobs)), ends: make([]time, len(m.Jobs)),
	}
	rest := m.RemainingWork()
	for j, job := range slices.Backward(m.Jobs) {
		s.dues[j] = min(job.Due, job.Deadline)
		for _, whole := range job.Wholes {
			s.dues[j] = min(s.dues[j], s.dues[whole]-2*rest[m.Jobs[whole].First])
		}
	}
	return s
}

// Run cools a plan over the trial's budget, or until no job is late. A temperature of 1 is what it costs that a job of the mean
// weight is later by an operation's length.
func (s *Search) Run(p *model.Plan, hot, cold float64) {
	m, t := s.m, s.trial
	s.work = 0
	for p = s.builder.Sorted(p); t.Used() < 1 && m.LateShare(p) > 0; t.Offer(p) {
		s.begin(p)
		for moves := 0; moves < movesPerJob*len(m.Jobs) && t.Used() < 1; moves++ {
			s.try(s.meanLength * s.meanWeight * hot * math.Pow(cold/hot, t.Used()) * s.rand.Exponential())
			t.Iterations++
			t.Spend(s.work + 150)
			s.work = 0
		}
		p = s.builder.Sorted(s.ordered())
		t.Spend(100 * int64(m.Size))
	}
}

func (s *Search) begin(p *model.Plan) {
	s.load(p)
	s.late, s.makespan = s.late[:0], p.Cost.Makespan
	for j, job := range s.m.Jobs {
		if s.ends[j] = s.m.Completion(p, int32(j)); s.ends[j] > min(job.Due, job.Deadline) {
			s.late = append(s.late, int32(j))
		}
	}
}

// try makes a move, and keeps it if it raises the cost by no more than the allowance.
func (s *Search) try(allowance float64) bool {
	s.rise, s.queue, s.oldEnds = 0, s.queue[:0], s.oldEnds[:0]
	turns, overdue := s.turns, s.overdue
	allowed := func() bool {
		return s.rise+float64(s.turns-turns)+overduePrice*float64(s.overdue-overdue) <= allowance
	}
	j := int32(s.rand.Below(len(s.m.Jobs)))
	if len(s.late) > 0 && s.rand.Float() < lateMoves {
		j = s.late[s.rand.Below(len(s.late))]
	}
	for s.advance(j); len(s.queue) > 0 && allowed(); {
		s.settle(s.queue[0], false)
	}
	if allowed() && s.leadsFit() {
		s.commit()
		return true
	}
	s.rollBack()
	for _, old := range slices.Backward(s.oldEnds) {
		s.ends[old.job] = old.end
	}
	return false
}

// advance books a job again from one of its tasks on, or all of it after advancing its last part.
func (s *Search) advance(j int32) {
	job := &s.m.Jobs[j]
	first, withPart := int32(s.rand.Between(int(job.First), int(job.Last))), len(job.Parts) > 0 && s.rand.Coin()
	if withPart {
		first = job.First
	}
	for v := first; v <= job.Last; v++ {
		s.release(v)
	}
	if withPart {
		s.advance(slices.MaxFunc(job.Parts, func(a, b int32) int { return cmp.Compare(s.ends[a], s.ends[b]) }))
	}
	s.settle(j, true)
}

// settle places a job, and counts what that changes.
func (s *Search) settle(j int32, ejecting bool) {
	s.queue = slices.DeleteFunc(s.queue, func(other int32) bool { return other == j })
	s.place(j, ejecting)
	job, end := &s.m.Jobs[j], s.m.Completion(s.plan, j)
	if end == s.ends[j] {
		return
	}
	overdue := func(end time) time { return max(0, end-min(job.Deadline, s.m.Horizon)) }
	cost := func(end time) time { return job.Lateness(end) + s.m.Prices.Makespan*max(0, end-s.makespan) }
	s.rise += float64(cost(end)-cost(s.ends[j])) + overduePrice*float64(overdue(end)-overdue(s.ends[j]))
	s.oldEnds, s.ends[j] = append(s.oldEnds, completion{j, s.ends[j]}), end
	for _, whole := range job.Wholes {
		s.enqueue(whole)
	}
}

func (s *Search) enqueue(j int32) {
	if !slices.Contains(s.queue, j) {
		s.queue = append(s.queue, j)
	}
}
