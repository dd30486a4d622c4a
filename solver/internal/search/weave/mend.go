package weave

import (
	"cmp"
	"math"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

// Mend makes any plan one that keeps the couplings, and gives it to the trial. It keeps the turns of as many jobs as it
// quickly can, and the others go to gaps. It returns a job that finds no place even behind all others, or else None.
func (s *Search) Mend(p *model.Plan) (stuck int32) {
	// Nothing is left of the last plan, so that a birth is the same on any thread.
	s.late, s.work = false, 0
	s.builder.Load(p, 1)
	timed := s.builder.Plan
	s.trial.Spend(100 * int64(s.m.Size))
	// A job that the past has left at a machine cannot go to a gap, since it holds up that machine until it goes on.
	never, free := func(int) bool { return false }, func(j int) bool { return s.origins[j] == nobody }
	isNew := func(j int) bool {
		return free(j) && slices.Max(p.Held[s.m.Jobs[j].First:s.m.Jobs[j].Last+1]) == 0
	}
	works := func(turns *model.Plan, goes func(j int) bool) bool {
		return s.load(turns, goes) && s.complete(timed) == none
	}
	if works(timed, never) || len(p.Held) > 0 && works(timed, isNew) || works(s.untangled(timed, never, false), never) {
		return none
	}
	breaks := make([]bool, len(s.m.Jobs))
	for v, until := range timed.Held {
		if until > timed.Starts[v] || until > 0 && (len(p.Held) == 0 || until > p.Held[v]) {
			breaks[s.steps[v].job] = true
		}
	}
	if works(timed, func(j int) bool { return free(j) && breaks[j] }) {
		return none
	}
	for attempt := range untanglings {
		if s.trial.Stopped() {
			return none
		}
		if s.load(s.untangled(timed, free, attempt > 0), free) {
			return s.complete(timed)
		}
	}
	return int32(slices.IndexFunc(s.origins, func(anchor int32) bool { return anchor != nobody }))
}

// load takes over the turns of a timed plan, but for some jobs and all that they are parts of.
// It reports whether those turns have a timing.
func (s *Search) load(p *model.Plan, goes func(j int) bool) bool {
	s.blank.copyTo(&s.fabric)
	missing := make([]bool, len(s.m.Jobs))
	for j, job := range s.m.Jobs {
		missing[j] = goes(j) || slices.ContainsFunc(job.Parts, func(part int32) bool { return missing[part] })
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

// complete inserts the missing jobs, until the trial is stopped or one is stuck. Those that are pinned come first.
func (s *Search) complete(p *model.Plan) (stuck int32) {
	m, jobs, keys := s.m, s.jobs[:0], make([]time, len(s.m.Jobs))
	for j, job := range slices.Backward(m.Jobs) {
		keys[j] = p.Starts[job.First]
		if slices.ContainsFunc(m.Tasks[job.First:job.Last+1], func(t model.Task) bool { return len(t.Options) > 0 && m.IsPinned(&t.Options[0]) }) {
			keys[j] -= model.Never / 2
		}
		for _, whole := range job.Wholes {
			keys[j] = min(keys[j], keys[whole]-1)
		}
		if !s.nodes[job.First].present {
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

// place inserts a job into gaps, or else after all others.
func (s *Search) place(j int32) bool {
	if s.insert(j, fitting, math.Inf(1)) {
		return true
	}
	for _, old := range slices.Backward(s.trail) {
		s.nodes[old.task].start, s.nodes[old.task].end = old.start, old.end
	}
	s.takeOut(j)
	return s.insert(j, appending, math.Inf(1))
}
