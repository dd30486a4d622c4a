package weave

import "github.com/gamx-dev/gamx/solver/internal/model"

// lookBack gives each task its latest start. That only guides an insertion, so it leaves out places that are more than none.
func (s *Search) lookBack() {
	for _, v := range s.order {
		if n := &s.nodes[v]; n.present {
			n.latest = model.Never
			s.agenda.addMirrored(v)
		}
	}
	last := s.agenda.last()
	for visits := mostVisits * len(s.order); visits > 0; visits-- {
		place := s.agenda.take(last)
		if place == none {
			return
		}
		s.tighten(s.agenda.tasks[last-place])
	}
	clear(s.agenda.words)
}

// due returns when a job should be complete.
func (s *Search) due(job *model.Job) time {
	due := min(job.Due, s.cost.Makespan)
	if s.late {
		due = min(job.Due, s.m.Horizon, model.Never/2)
	}
	if job.Deadline != model.Never {
		due = job.Deadline
	}
	for _, whole := range job.Wholes {
		if first := &s.nodes[s.m.Jobs[whole].First]; first.present {
			due = min(due, first.latest)
		}
	}
	return due
}

// latestBegin returns when the lead of the turn after t may begin at the latest.
func (s *Search) latestBegin(t int32) time {
	next := s.turns[t].next
	return s.nodes[next].latest - s.lead(t, next)
}

// blocks reports whether a job that waits after turn t holds up its machine.
func (s *Search) blocks(t int32) bool { return t != nobody && s.outs[s.turns[t].line] == 0 }

// latestByJob returns the last start of task v at which the job's earlier tasks need to be no later than they may be.
func (s *Search) latestByJob(v, frees int32) time {
	latest := model.Never
	if s.blocks(frees) {
		latest = s.latestBegin(frees)
	}
	if earlier := s.steps[v].awaitedBy; earlier != nobody {
		n := &s.nodes[earlier]
		latest = min(latest, n.latest+n.end-n.start+s.steps[earlier].maxWait)
	}
	return latest
}

// latestStart is the model's, without a call where that only subtracts.
func (s *Search) latestStart(o *model.Option, end time) time {
	if o.Terms == 0 && !s.m.Downtime {
		return end - o.Length
	}
	_, start := s.m.Latest(o, 0, max(0, min(end, model.Never/2)), &s.hints[o.Resource+1])
	return start
}

func (s *Search) tighten(v int32) {
	n, step := &s.nodes[v], &s.steps[v]
	end := s.nodes[v+1].latest
	if step.last {
		if end = max(s.due(&s.m.Jobs[step.job]), n.end+step.wait); n.option.Resource != none && s.blocks(v) {
			end = min(end, s.latestBegin(v))
		}
	}
	if end -= step.wait; n.option.Resource != none {
		end = min(end, s.latestBegin(v))
	}
	if n.option.Terms != 0 {
		for _, hold := range s.holds(v) {
			end = min(end, s.nodes[s.turns[hold.next].node].latest)
		}
	}
	latest := max(n.start, min(s.latestStart(&n.option, end), s.latestByJob(v, n.frees)))
	if s.work += timingWork; latest >= n.latest {
		return
	}
	n.latest = latest
	if !step.first {
		s.hurry(v-1, latest-s.steps[v-1].wait)
	} else {
		for _, part := range s.m.Jobs[step.job].Parts {
			s.hurry(s.m.Jobs[part].Last, latest)
		}
	}
	if next := &s.nodes[step.awaits]; next.present && next.latest > latest+n.end-n.start+step.maxWait {
		s.agenda.addMirrored(step.awaits)
	}
	if prev := s.turns[v].prev; s.isTask(prev) {
		begin := latest - s.lead(prev, v)
		s.hurry(prev, begin)
		for u := prev + 1; s.blocks(prev) && s.nodes[u].present; u++ {
			if s.nodes[u].frees == prev {
				s.hurry(u, begin+s.nodes[u].option.Length)
				break
			}
		}
	}
	if n.option.Terms != 0 {
		for _, hold := range s.holds(v) {
			s.hurry(s.turns[hold.prev].node, latest)
		}
	}
}

// hurry puts a task on the agenda if it may yet end after a time.
func (s *Search) hurry(v int32, end time) {
	if n := &s.nodes[v]; n.present && n.latest+n.option.Length > end {
		s.agenda.addMirrored(v)
	}
}
