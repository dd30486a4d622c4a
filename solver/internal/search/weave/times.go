package weave

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

const (
	// untimed is before any start.
	untimed = -1
	// mostVisits is how often each task may be timed in one pass before that counts as a circle.
	mostVisits = 40
	// timingWork is that of timing one task.
	timingWork = 6
)

type oldTimes struct {
	task       int32
	start, end time
}

// ready returns when task v's job is there for it. A part that is missing holds up nothing.
func (s *Search) ready(v int32) time {
	if !s.steps[v].first {
		return s.nodes[v-1].end + s.steps[v-1].wait
	}
	job := &s.m.Jobs[s.steps[v].job]
	ready := job.Ready
	for _, part := range job.Parts {
		if last := s.m.Jobs[part].Last; s.nodes[last].present {
			ready = max(ready, s.nodes[last].end+s.steps[last].wait)
		}
	}
	return ready
}

// leaving returns when a job leaves the machine on which it had turn t, by its tasks from v on, and at least some time.
func (s *Search) leaving(t, v int32, least time) time {
	for ; s.nodes[v].present; v++ {
		if s.nodes[v].frees == t {
			return max(least, s.nodes[v].start)
		}
	}
	return least
}

func (s *Search) leaves(v int32) time { return s.leaving(v, v+1, s.nodes[v].end+s.steps[v].wait) }

// reach returns how many turns may pass a job that waits in an output place. The rules set no limit, but this bounds the work.
func reach(places int32) int32 { return 2*places + 4*min(1, places) }

// free returns when a resource can begin the turn that follows t.
func (s *Search) free(t int32) time {
	switch places := s.outs[s.turns[t].line]; {
	case places == none:
		return s.nodes[t].end
	case places == 0 && s.isTask(t):
		return s.leaves(t)
	default:
		return s.room(t, places)
	}
}

// room returns when turn t has ended, and no more jobs wait at its machine than it has places.
func (s *Search) room(t, places int32) time {
	free, leaving, left := s.nodes[t].end, s.scratch[:0], reach(places)
	note := func(leaves time) {
		if left == 0 {
			free = max(free, leaves)
		} else if leaves > free {
			leaving = append(leaving, leaves)
		}
	}
	for ; left >= 0 && s.isTask(t); t, left = s.turns[t].prev, left-1 {
		note(s.leaves(t))
	}
	if machine := s.turns[t].line; left >= 0 {
		for _, w := range s.m.Resources[machine].Waiters {
			if w.Job == none {
				note(w.Until)
			} else if job := &s.m.Jobs[w.Job]; s.m.Waits(w, machine, s.choices) {
				note(s.leaving(t, job.First, job.Ready))
			}
		}
	}
	if s.scratch, s.work = leaving, s.work+int64(reach(places)-left); len(leaving) > int(places) {
		slices.Sort(leaving)
		free = max(free, leaving[len(leaving)-1-int(places)])
	}
	return free
}

func (s *Search) lead(a, b int32) time {
	return s.m.Leads[s.nodes[a].option.Row+s.nodes[b].option.Column]
}

// earliest is the model's, without a call where that only adds.
func (s *Search) earliest(o *model.Option, free, lead, ready time) (start, end time) {
	if o.Terms != 0 || s.m.Downtime {
		return s.m.Earliest(o, free, lead, ready, &s.hints[o.Resource+1])
	}
	start = max(ready, free+lead)
	return start, start + o.Length
}

// retime reports whether task v has to start later than it does, and then puts all that this may hold up on the agenda.
func (s *Search) retime(v int32) bool {
	n, step := &s.nodes[v], &s.steps[v]
	// A start that it has already may no longer fit with a new lead.
	ready, free, lead := max(s.ready(v), n.start), time(0), time(0)
	if next := &s.nodes[step.awaits]; next.present && next.start-step.maxWait > n.end {
		ready = max(ready, s.m.StartToEnd(&n.option, next.start-step.maxWait))
	}
	if n.option.Resource != none {
		free, lead = s.free(s.turns[v].prev), s.lead(s.turns[v].prev, v)
	}
	if n.option.Terms != 0 {
		for _, hold := range s.holds(v) {
			ready = max(ready, s.nodes[s.turns[hold.prev].node].end)
		}
	}
	start, end := s.earliest(&n.option, free, lead, ready)
	if s.work += timingWork; start <= n.start {
		return false
	}
	s.trail = append(s.trail, oldTimes{v, n.start, n.end})
	n.start, n.end = start, end
	s.wakeFollowers(v)
	return true
}

func (s *Search) wakeFollowers(v int32) {
	n, step := &s.nodes[v], &s.steps[v]
	if !step.last {
		s.wake(v+1, n.end+step.wait)
	} else {
		for _, whole := range s.m.Jobs[step.job].Wholes {
			s.wake(s.m.Jobs[whole].First, n.end+step.wait)
		}
	}
	if earlier := step.awaitedBy; earlier != nobody && n.start-s.nodes[earlier].end > s.steps[earlier].maxWait {
		s.agenda.add(earlier)
	}
	if n.frees != nobody {
		s.wakeBehind(n.frees, n.start)
	}
	if r := n.option.Resource; r != none {
		s.wakeBehind(v, n.end+step.wait*time(min(1, s.outs[r]+1)))
	}
	if n.option.Terms != 0 {
		for _, hold := range s.holds(v) {
			s.wake(s.turns[hold.next].node, n.end)
		}
	}
}

// wake puts a task on the agenda if it starts before a time.
func (s *Search) wake(v int32, at time) {
	if n := &s.nodes[v]; n.start < at && n.present {
		s.agenda.add(v)
	}
}

// wakeBehind wakes the turns that wait for t to make way, which it does at a time.
func (s *Search) wakeBehind(t int32, at time) {
	for left := reach(max(0, s.outs[s.turns[t].line])); left >= 0 && s.turns[t].next != nobody; left-- {
		next := s.turns[t].next
		// A lead that pauses lasts longer than it is.
		if lead := s.lead(t, next); s.nodes[next].start < at+lead || lead > 0 && s.m.Downtime {
			s.agenda.add(next)
		}
		t = next
	}
}

// retimeAll gives each task its earliest times. It returns false if there are none, as a longer lead may close a circle.
func (s *Search) retimeAll() bool {
	for _, v := range s.order {
		if n := &s.nodes[v]; n.present {
			n.start, n.end = untimed, untimed
			s.agenda.add(v)
		}
	}
	for visits := mostVisits * len(s.order); visits > 0; visits-- {
		place := s.agenda.take(s.agenda.last())
		if s.trail = s.trail[:0]; place == none {
			return true
		}
		s.retime(s.agenda.tasks[place])
	}
	clear(s.agenda.words)
	return false
}
