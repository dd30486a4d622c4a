// Package wedge puts jobs into a timed plan, each as early as it can go while no job passes its limit. The other tasks keep
// their order, and are pushed back where they have the time.
//
// It knows no rule. It only guesses where a task might go (ways.go), and the exact evaluation judges each guess (probe.go).
package wedge

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
)

type time = model.Time

const (
	// A job that holds something while it waits tries mostWaits starts for a step, and tiedTries in all before it begins later.
	mostWaits, tiedTries = 8, 60
	// lateTries is how many starts after the plan's end a step tries.
	lateTries = 200
)

// Search holds a plan that may lack some jobs.
type Search struct {
	// Haste is how many further starts a step passes over after each that fails, where it can wait at will.
	Haste int

	m     *model.Model
	trial *trial.Trial
	// timer has the plan, which is ordered by start and holds each task until then.
	timer *model.Builder
	plan  *model.Plan
	// absent says of each job whether the plan lacks it.
	absent []bool
	layout
	probe

	// inTime is nil, or says whether another job's task may be pushed back to some times.
	inTime func(v int32, start, end time) bool

	// job is on its way in from its task first on, and has to be complete by a time. Rest is as in [model.Model.RemainingWork].
	job   *model.Job
	first int32
	by    time
	rest  []time
	// patience is 0, or the work that the job may take from when it began, before it hurries.
	patience, began int64
	// tries are left for the steps that are tied to one another. Hopeless says that no other start for an earlier step would help.
	tries    int
	hopeless bool
}

// New returns a search for the plans of a model, which spends the trial's budget.
func New(t *trial.Trial, m *model.Model) *Search {
	m = m.Aimed(nil).Holding()
	s := &Search{m: m, trial: t, timer: m.NewBuilder(), absent: make([]bool, len(m.Jobs)), rest: m.RemainingWork(), layout: newLayout(m)}
	s.plan, s.builder = s.timer.Plan, m.NewBuilder()
	return s
}

// Limits says when each job has to be complete, or with nil lifts all limits.
func (s *Search) Limits(aims []model.Aim) {
	for j := range int32(len(s.absent)) {
		if s.Limit(j, model.Never); aims != nil {
			s.Limit(j, aims[j].Due)
		}
	}
}

// Limit says when job j has to be complete, which may be Never.
func (s *Search) Limit(j int32, by time) { s.m.Jobs[j].Due, s.m.Jobs[j].Weight = by, 1 }

// Settle gives the jobs their limits again, but no earlier ones than the completions that they now have.
func (s *Search) Settle(aims []model.Aim) {
	s.Limits(aims)
	for j := range int32(len(s.absent)) {
		if !s.absent[j] {
			s.Limit(j, max(aims[j].Due, s.Completion(j)))
		}
	}
}

// Without takes a plan, less some jobs and all that wait for them. It reports whether the rest keeps the rules and the limits.
func (s *Search) Without(p *model.Plan, jobs ...int32) bool {
	clear(s.absent)
	for _, j := range jobs {
		s.absent[j] = true
	}
	for j, job := range s.m.Jobs {
		s.absent[j] = s.absent[j] || slices.ContainsFunc(job.Parts, func(part int32) bool { return s.absent[part] })
	}
	rest := *p
	rest.Order = slices.DeleteFunc(slices.Clone(p.Order), func(v int32) bool { return s.absent[s.m.Tasks[v].Job] })
	return s.adopt(&rest)
}

func (s *Search) adopt(p *model.Plan) bool {
	model.Fixed(s.timer.Time(p))
	s.trial.Spend(2 * s.m.TimingWork() * int64(len(p.Order)))
	for j, job := range s.m.Jobs {
		if s.absent[j] {
			clear(s.plan.Held[job.First : job.Last+1])
		}
	}
	s.lay(s.m, s.plan)
	return s.plan.Cost.Overdue == 0 && s.plan.Cost.Sum == 0
}

// Insert puts job j in, after those of its parts that are absent. It reports whether it could.
func (s *Search) Insert(j int32) bool {
	if !s.absent[j] {
		return true
	}
	job := &s.m.Jobs[j]
	for _, part := range job.Parts {
		if !s.Insert(part) {
			return false
		}
	}
	if !s.route(j, job.First) {
		return false
	}
	before := s.Timed()
	if s.absent[j] = false; !s.adopt(s.builder.Finish()) {
		s.absent[j] = true
		s.adopt(before)
	}
	return !s.absent[j]
}

// route reports whether it has found a way for job j from a task on, which the probe then has.
func (s *Search) route(j, first int32) bool {
	job, after := &s.m.Jobs[j], 0
	for _, part := range job.Parts {
		after = max(after, s.positions[s.m.Jobs[part].Last]+1)
	}
	if first > job.First {
		after = s.positions[first-1] + 1
	}
	s.job, s.first, s.by, s.hopeless, s.began = job, first, s.limit(j), false, s.trial.Work()
	s.open(s.plan)
	return s.extend(first, after, s.plan.Held)
}

// limit is job j's own, or that of a job which waits for it.
func (s *Search) limit(j int32) time {
	by := min(s.m.Jobs[j].Due, s.m.Horizon)
	for _, whole := range s.m.Jobs[j].Wholes {
		by = min(by, s.m.Jobs[whole].Due)
	}
	return by
}

// Fill inserts all jobs that are absent, and reports whether it could. If lenient, each may pass its limit.
func (s *Search) Fill(lenient bool) bool {
	limits := make([]time, len(s.absent))
	for j, job := range s.m.Jobs {
		if limits[j] = job.Due; lenient && s.absent[j] {
			s.Limit(int32(j), model.Never)
		}
	}
	for j := range int32(len(s.absent)) {
		if !s.Insert(j) {
			return false
		}
		s.Limit(j, max(limits[j], s.Completion(j)))
	}
	return true
}

// Rooted says of each job whether it has to stay in a plan: for a pin, for what it holds from the past, or for one that waits for it.
func Rooted(m *model.Model, waiting []int32) []bool {
	rooted, leadsUp := make([]bool, len(m.Jobs)), m.LeadUp()
	for _, r := range m.Resources {
		for _, w := range r.Waiters {
			if w.Job != model.None {
				rooted[w.Job] = true
			}
		}
	}
	for j, job := range slices.Backward(m.Jobs) {
		isAwaited := slices.ContainsFunc(job.Wholes, func(whole int32) bool { return rooted[whole] || slices.Contains(waiting, whole) })
		rooted[j] = rooted[j] || isAwaited || leadsUp[job.First] || j < m.Deadlines || kept(m, job.First, job.Last) < 0
	}
	return rooted
}

// Completion returns that of a job which is not absent.
func (s *Search) Completion(j int32) time { return s.m.Completion(s.plan, j) }

// Timed returns a copy of the plan, which lacks the jobs that are absent.
func (s *Search) Timed() *model.Plan {
	p := s.m.NewPlan()
	s.plan.CopyTo(p)
	p.Starts, p.Ends = slices.Clone(s.plan.Starts), slices.Clone(s.plan.Ends)
	return p
}

// Plan returns one that is yet to be timed, in which the jobs that are absent come after all others.
func (s *Search) Plan() *model.Plan {
	p := s.Timed()
	for j, job := range s.m.Jobs {
		for v := job.First; v <= job.Last && s.absent[j]; v++ {
			p.Order = append(p.Order, v)
		}
	}
	return p
}

// extend goes depth first through the ways of the job's tasks from v on, a step with its trip at a time, the earliest first.
// They go at or after a position of the plan, and held is what the earlier steps have left of its Held.
func (s *Search) extend(v int32, after int, held []time) bool {
	if v > s.job.Last {
		return true
	}
	op := s.stepOf(v)
	ways, tied, late := s.waysOf(v, op), s.isTied(v), 0
	for tries := 0; late < lateTries && s.trial.Used() < 1 && !s.hopeless; tries++ {
		w := first(ways)
		if from := s.hurried(w); !tied && w.start < from {
			w.from = from
			s.guess(w)
			continue
		}
		if w.end+s.rest[op+1] > s.by || tied && (tries == mostWaits || s.tries == 0) {
			break
		}
		if s.tries--; !tied {
			s.tries = tiedTries
		}
		if w.start > s.plan.Cost.Makespan {
			late++
		}
		if position, fits := s.try(v, op, w, after, held); fits {
			// The guess may have known nothing of a person whom the step has to wait for.
			isNews := !w.probed && s.plan.Ends[op] > w.end
			if w.end, w.probed = s.plan.Ends[op], true; (!isNews || first(ways) == w) && s.extend(op+1, position, slices.Clone(s.builder.Plan.Held)) {
				return true
			}
			if s.takeBack(v); isNews && first(ways) != w {
				continue
			}
		}
		s.advance(w)
		for i := 0; i < s.Haste && !tied && w.start < s.plan.Cost.Makespan; i++ {
			s.advance(w)
		}
	}
	s.hopeless = s.hopeless || !tied
	return false
}

// hurried returns a way's first start that is still worth a try. Once patience is over, that moves to the plan's end within as much work again.
func (s *Search) hurried(w *way) time {
	overrun := s.trial.Work() - s.began - s.patience
	if s.patience == 0 || overrun <= 0 {
		return 0
	}
	return w.ready + time(min(1, float64(overrun)/float64(s.patience))*float64(s.plan.Cost.Makespan-w.ready))
}

// isTied reports whether the job cannot wait for task v at will, so that its earlier steps may have to start later.
func (s *Search) isTied(v int32) bool {
	if s.m.Tasks[v-1].Kind == model.Boundary || s.m.Tasks[v].Kind == model.Boundary {
		return false
	}
	r := s.m.Chosen(v-1, s.plan.Choices).Resource
	return s.m.Tasks[v-1].Awaits != 0 || r != model.None && s.m.Resources[r].Output != model.None || s.keepsUnit(v-1)
}

// keepsUnit reports whether the job has a unit, such as a fixture, that it gives back only after task v.
func (s *Search) keepsUnit(v int32) bool { return kept(s.m, v+1, s.m.Jobs[s.m.Tasks[v].Job].Last) < 0 }

// kept returns what some tasks of a job take of all stocks, less what they give back.
func kept(m *model.Model, first, last int32) (amount int) {
	for _, task := range m.Tasks[first : last+1] {
		for _, o := range task.Options[:min(1, len(task.Options))] {
			for _, share := range m.Terms[o.Terms].Shares {
				amount += share.Kept
			}
		}
	}
	return amount
}
