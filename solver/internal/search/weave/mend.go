package weave

import (
	"cmp"
	"math"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

// Mend makes any plan one that keeps the couplings, and gives it to the trial. Jobs that break one go to gaps, in
// the order of their starts. It returns a job that finds no place even behind all others, or else None.
func (s *Search) Mend(p *model.Plan) (stuck int32) {
	b, missing := s.builder, make([]bool, len(s.m.Jobs))
	// Nothing is left of the last plan, so that a birth is the same on any thread.
	s.late, s.work = false, 0
	timed := b.Time(p)
	if timed.Cost.Overdue >= model.Broken {
		b.TimeOnce(p)
		b.Breaches(func(v int32, _ time) { missing[s.steps[v].job] = true })
	}
	s.trial.Spend(100 * int64(s.m.Size))
	if s.load(timed, missing) && s.complete(timed, missing) == none {
		return none
	}
	for j := range missing {
		missing[j] = true
	}
	s.load(timed, missing)
	return s.complete(timed, missing)
}

// load takes over the turns of a timed plan, but for some jobs and all that they are parts of.
func (s *Search) load(p *model.Plan, missing []bool) bool {
	s.blank.copyTo(&s.fabric)
	for j, job := range s.m.Jobs {
		missing[j] = missing[j] || slices.ContainsFunc(job.Parts, func(part int32) bool { return missing[part] })
	}
	for line := range s.fingers {
		s.fingers[line] = s.anchor(int32(line))
	}
	s.order = append(s.order[:0], p.Order...)
	slices.SortStableFunc(s.order, func(a, b int32) int { return cmp.Compare(p.Starts[a], p.Starts[b]) })
	for _, v := range s.order {
		if missing[s.steps[v].job] {
			continue
		}
		o, c := s.m.Chosen(v, p.Choices), offer{choice: p.Choices[v], nextChoice: p.Choices[v+1]}
		if o.Resource != none {
			c.after = s.seek(o.Resource, model.Never)
		}
		s.enter(v, &c)
		s.nodes[v].start, s.nodes[v].end = p.Starts[v], p.Ends[v]
		for i, pool := range s.m.Terms[o.Terms].Needs {
			s.link(s.steps[v].holds+int32(i), s.idleUnit(pool, p.Starts[v]))
		}
	}
	s.agenda.arrange(s.order)
	return s.retimeAll()
}

// idleUnit returns the last turn of the unit that has stood least at a time, or else of the one that is free first.
func (s *Search) idleUnit(pool int32, at time) int32 {
	best, least := int32(nobody), model.Never
	for line := s.units[pool]; line < s.units[pool+1]; line++ {
		last := s.seek(line, model.Never)
		idle := at - s.nodes[s.turns[last].node].end
		if idle < 0 {
			idle = model.Never/2 - idle
		}
		if idle < least {
			best, least = last, idle
		}
	}
	return best
}

// complete inserts the missing jobs, until the trial is stopped or one is stuck. Those that wait at a machine come first, and then those that are pinned.
func (s *Search) complete(p *model.Plan, missing []bool) (stuck int32) {
	m, jobs, keys := s.m, s.jobs[:0], make([]time, len(s.m.Jobs))
	for j, job := range slices.Backward(m.Jobs) {
		keys[j] = p.Starts[job.First]
		if s.origins[j] != nobody {
			keys[j] -= model.Never
		} else if slices.ContainsFunc(m.Tasks[job.First:job.Last+1], func(t model.Task) bool { return len(t.Options) > 0 && m.IsPinned(&t.Options[0]) }) {
			keys[j] -= model.Never / 2
		}
		for _, whole := range job.Wholes {
			keys[j] = min(keys[j], keys[whole]-1)
		}
		if missing[j] {
			jobs = append(jobs, int32(j))
		}
	}
	slices.SortStableFunc(jobs, func(a, b int32) int { return cmp.Compare(keys[a], keys[b]) })
	for _, v := range s.order {
		s.nodes[v].latest = model.Never
	}
	for s.jobs = jobs; len(jobs) > 0; jobs = jobs[1:] {
		if s.trial.Spend(s.work); s.trial.Stopped() {
			return none
		}
		if s.work = 0; !s.place(jobs[0]) {
			return jobs[0]
		}
	}
	s.sort()
	s.price()
	s.note()
	return none
}

// place inserts a job in the first manner that works. Only one that the past left at a machine may have to delay others.
func (s *Search) place(j int32) bool {
	if s.origins[j] == nobody && (s.insert(j, fitting, math.Inf(1)) || s.takeBack(j) && s.insert(j, appending, math.Inf(1))) {
		return true
	}
	for range placingTries {
		if s.takeBack(j); s.insert(j, pushing, math.Inf(1)) {
			return true
		}
	}
	return false
}

// takeBack undoes an insertion that has failed.
func (s *Search) takeBack(j int32) bool {
	for _, old := range slices.Backward(s.trail) {
		s.nodes[old.task].start, s.nodes[old.task].end = old.start, old.end
	}
	s.trail = s.trail[:0]
	s.takeOut(j)
	return true
}
