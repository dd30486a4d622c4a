package window

import (
	"math"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

// evaluate retimes all that the edits reach, in the order of the slots, and returns the rise in energy.
// It gives up once that has passed a limit, and the edits then have to be undone.
func (s *Search) evaluate(limit float64) (rise float64) {
	if s.stamp++; !s.m.Simple() {
		s.replay()
		limit = math.MaxFloat64
	}
	for slot := s.dirty.next(0); slot < int32(len(s.slots)) && rise <= limit; slot = s.dirty.next(slot) {
		if s.dirty.flip(slot); s.slots[slot] != none {
			rise += s.retime(s.slots[slot])
		}
	}
	if s.trial.Spend(20 * int64(len(s.timings))); rise > limit {
		clear(s.dirty)
		return rise
	}
	for _, i := range s.lastOnes {
		if n := &s.nodes[i]; n.next == none && n.option.Resource != none {
			r, cost := n.option.Resource, s.resourceExitCost(n)
			s.oldExitCosts = append(s.oldExitCosts, poolCost{r, s.exitCosts[r]})
			rise, s.exitCosts[r] = rise+cost-s.exitCosts[r], cost
		}
	}
	for _, old := range s.changedPools {
		s.pools[old.index].cost = s.poolExitCost(old.index)
		rise += s.pools[old.index].cost - old.cost
	}
	if s.endsMoved && len(s.ends) > 0 {
		before := s.exact.Makespan
		s.exact.Makespan = s.prefix.Plan.Cost.Makespan
		for _, i := range s.ends {
			s.exact.Makespan = max(s.exact.Makespan, s.nodes[i].end+s.nodes[i].after)
		}
		rise += s.makespanPrice * float64(s.exact.Makespan-before)
	}
	if !s.m.Simple() {
		rise += s.surplus()
	}
	return rise
}

func (s *Search) retime(i int32) float64 {
	m, n := s.m, &s.nodes[i]
	old := n.timing
	s.timings = append(s.timings, oldTiming{i, old})
	needs := m.Terms[n.option.Terms].Needs
	free, lead, after := time(0), time(0), int32(none)
	if n.prev != none {
		prior := &s.nodes[n.prev]
		free, lead, after = prior.end, m.Leads[prior.option.Row+n.option.Column], prior.task
	}
	if m.Simple() {
		ready := s.readyOf(n)
		for _, p := range needs {
			ready = max(ready, s.catchUp(p, n.slot).free[0])
		}
		n.start, n.end = m.Earliest(&n.option, free, lead, ready, &n.hint)
	} else {
		n.start, n.end = s.prefix.Plan.Starts[n.task], s.prefix.Plan.Ends[n.task]
	}
	n.sum, n.overdue, n.energy = 0, m.Overdue(&n.option, n.start), 0
	if s.m.Prices != (model.Prices{}) {
		n.sum, n.energy = m.TurnCost(n.task, &n.option, lead, after), s.surcharge(n.task, &n.option, after)
	}
	if n.succ == none {
		s.leave(n)
	}
	n.energy += float64(n.sum) + s.overduePrice*float64(n.overdue) + busyPrice*s.meanWeight*float64(lead+n.option.Length)
	s.exact.Sum, s.exact.Overdue = s.exact.Sum+n.sum-old.sum, s.exact.Overdue+n.overdue-old.overdue
	if n.end != old.end {
		s.wakeFollowers(i)
	}
	for _, p := range needs {
		if s.pools[p].changed || n.start != old.start || n.end != old.end {
			s.disturb(p, n.slot+1)
		}
	}
	return n.energy - old.energy
}

// readyOf returns when a node's job is there for it.
func (s *Search) readyOf(n *node) time {
	if n.pred != none {
		return s.nodes[n.pred].end + s.nodes[n.pred].after + n.before
	}
	ready := n.ready
	for part := range s.parts(n) {
		ready = max(ready, s.nodes[part].end+s.nodes[part].after)
	}
	return ready + n.before
}

// leave prices a node with which its job ends, or leaves the window.
func (s *Search) leave(n *node) {
	out := n.end + n.after
	for e := n.firstExit; e < n.endExit; e++ {
		exit := &s.exits[e]
		n.energy += exit.cost(out+exit.lag, 0, blur*s.meanLength) + s.harmPrice*float64(max(0, out+exit.lag-exit.limit))
	}
	if n.completes {
		lateness := n.job.Lateness(out)
		n.energy += (s.urgency - 1) * float64(lateness)
		n.sum, n.overdue, s.endsMoved = n.sum+lateness, n.overdue+max(0, out-n.job.Deadline), true
		n.energy += s.nearPrice*hinge(float64(out-s.makespan), nearSpan*s.meanLength) + s.overduePrice*float64(max(0, out-s.m.Horizon))
	}
}

func (s *Search) wakeFollowers(i int32) {
	n := &s.nodes[i]
	if n.succ != none {
		s.dirty.add(s.nodes[n.succ].slot)
	} else {
		for whole := range s.wholes(n) {
			s.dirty.add(s.nodes[whole].slot)
		}
	}
	if n.next != none {
		s.dirty.add(s.nodes[n.next].slot)
	} else {
		s.touchEnd(i)
	}
}

// touchEnd notes a node that may be the last on its resource.
func (s *Search) touchEnd(i int32) {
	if s.high < len(s.order) {
		s.lastOnes = append(s.lastOnes, i)
	}
}

func (s *Search) resourceExitCost(last *node) float64 {
	r := last.option.Resource
	if s.fronts[r] == none {
		return 0
	}
	front := &s.prospects[s.fronts[r]].option
	lead := s.m.Leads[last.option.Row+front.Column]
	exit := &s.resourceExits[r]
	start, _ := s.m.Earliest(front, last.end, lead, 0, &exit.hint)
	turn := float64(s.m.TurnCost(s.fronts[r], front, lead, last.task)) + s.surcharge(s.fronts[r], front, last.task)
	return exit.cost(last.end, lead, blur*s.meanLength) + s.harmPrice*float64(max(0, start-exit.limit)) + turn
}

// surcharge counts a change twice: its price is sure, while a gain beyond the window is only hoped for.
func (s *Search) surcharge(v int32, o *model.Option, after int32) float64 {
	if s.whole {
		return 0
	}
	return float64(s.m.TurnCost(v, o, 0, after))
}

// parts yields the nodes that end the jobs which a job's first node waits for.
func (s *Search) parts(n *node) func(yield func(int32) bool) {
	return func(yield func(int32) bool) {
		if n.job == nil || len(n.job.Parts) == 0 || s.preceding(n.task) != none {
			return
		}
		for _, part := range n.job.Parts {
			if i := s.local[s.lastOf(part)]; i != none && !yield(i) {
				return
			}
		}
	}
}

// wholes mirrors parts.
func (s *Search) wholes(n *node) func(yield func(int32) bool) {
	return func(yield func(int32) bool) {
		if !n.completes {
			return
		}
		for _, whole := range n.job.Wholes {
			if i := s.local[s.firstOf(whole)]; i != none && !yield(i) {
				return
			}
		}
	}
}
