package window

import (
	"math/bits"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

// propose edits the window at random. It returns false, for the edits to be undone, if it finds no move.
func (s *Search) propose() bool {
	i := int32(s.rand.Below(s.size))
	n, made := &s.nodes[i], false
	task := &s.m.Tasks[n.task]
	ways := len(task.Options)
	if n.bound {
		ways = 1
	}
	if task.Kind == model.Trip && n.option.Resource != none {
		ways = len(s.m.Jobs[task.Job].Vehicles)
	}
	terms := &s.m.Terms[n.option.Terms]
	switch needs := len(terms.Needs)+len(terms.Shares) > 0 || s.m.Intricate && task.Kind == model.Trip; {
	case terms.Family > 0 && s.chance(regroupings):
		s.edit(i).joins, made = !n.joins, true
	case s.chance(jobShifts) || !s.m.Simple() && s.chance(coupledJobShifts):
		made = s.shiftJob(i)
	case ways > 1 && s.chance(reassignments):
		made = s.reassign(i, ways)
	case needs && s.rand.Coin() || n.prev == none && s.size < 50:
		made = s.shiftInTime(i)
	case n.prev != none:
		made = s.shiftInQueue(i)
	}
	if made {
		s.markEdits()
	}
	return made
}

func (s *Search) chance(share float64) bool { return s.rand.Float() < share }

// distance draws 1, 2, 3 ... with halving odds, and at times twice as far.
func (s *Search) distance() int {
	draw := s.rand.Uint64()
	d := 1 + bits.TrailingZeros64(draw|1<<7)
	if s.chance(farMoves) {
		d += int(draw >> 61)
	}
	return d
}

// along returns the task some steps from node i on its resource, or the last one that way.
func (s *Search) along(i int32, steps int, later bool) int32 {
	for ; steps > 0; steps-- {
		next := s.nodes[i].prev
		if later {
			next = s.nodes[i].next
		}
		if next == none || int(next) >= s.size {
			break
		}
		i = next
	}
	return i
}

// shiftInQueue moves a task, or a run that it leads, past some neighbours on its resource, or swaps it with one.
func (s *Search) shiftInQueue(i int32) bool {
	later, first := s.rand.Coin(), i
	run := 1
	if s.m.Resources[s.nodes[i].option.Resource].HasLeads && s.chance(runs) {
		for next := s.along(i, 1, later); next != i && run < 4 && (run == 1 || s.nodes[next].option.Row == s.nodes[i].option.Row); next = s.along(i, 1, later) {
			i, run = next, run+1
		}
	}
	other := s.along(i, s.distance(), later)
	if other == i {
		return false
	}
	if run == 1 && s.chance(swaps) {
		return s.swap(i, other, s.choices[s.nodes[i].task], s.choices[s.nodes[other].task])
	}
	var members [4]int32
	for k := range run {
		members[k] = s.along(first, k, later)
	}
	for _, member := range members[:run] {
		if !s.pass(member, other, later) {
			return false
		}
	}
	return true
}

// pass puts a node directly after another one, or before it.
func (s *Search) pass(i, other int32, later bool) bool {
	n, o, direction := &s.nodes[i], &s.nodes[other], int32(-1)
	start := o.start
	if later {
		start, direction = o.end-n.option.Length, 1
	}
	s.lift(i)
	return s.put(i, o.slot, direction) && s.carry(i, start)
}

// swap gives two nodes each other's slots, with new choices.
func (s *Search) swap(a, b, choiceA, choiceB int32) bool {
	x, y := &s.nodes[a], &s.nodes[b]
	slotA, slotB := x.slot, y.slot
	if s.m.Tasks[x.task].Job == s.m.Tasks[y.task].Job {
		return false
	}
	s.lift(a)
	s.lift(b)
	if s.choices[x.task] != choiceA {
		s.choose(a, choiceA)
		s.choose(b, choiceB)
	}
	return s.put(a, slotB, 1) && s.put(b, slotA, 1) && s.carry(a, y.start) && s.carry(b, x.start)
}

// reassign gives a task another of its ways, at about the same time, and may take one of that resource's in exchange.
func (s *Search) reassign(i int32, ways int) bool {
	m, n := s.m, &s.nodes[i]
	task, choice := &m.Tasks[n.task], int32(s.rand.Below(ways-1))
	var resource int32
	if task.Kind == model.Trip {
		vehicles := m.Jobs[task.Job].Vehicles
		if choice = vehicles[choice]; choice == n.option.Resource {
			choice = vehicles[ways-1]
		}
		resource = choice
	} else {
		if choice == s.choices[n.task] {
			choice = int32(ways - 1)
		}
		// Of many options, the slow ones are seldom worth a try.
		if other := int32(s.rand.Below(ways)); ways > 3 && other != s.choices[n.task] && task.Options[other].Length < task.Options[choice].Length {
			choice = other
		}
		resource = task.Options[choice].Resource
	}
	slot, start, direction := n.slot, n.start, int32(1)
	if resource != none && resource != n.option.Resource {
		near := s.before(resource, n.slot)
		if next := s.nodes[near].next; next != none && (int(near) >= s.size || s.rand.Coin()) {
			near = next
		}
		if int(near) < s.size {
			near = s.along(near, s.distance()-1, s.rand.Coin())
			if back := s.choiceOn(near, n.option.Resource); back != none && s.chance(exchanges) {
				return s.swap(i, near, choice, back)
			}
			if o := &s.nodes[near]; o.slot < slot && s.rand.Below(4) > 0 {
				slot, start, direction = o.slot, o.start, -1
			} else if o.slot > slot && s.rand.Below(4) > 0 {
				slot, start = o.slot, o.end
			}
		}
	}
	s.lift(i)
	s.choose(i, choice)
	return s.put(i, slot, direction) && s.carry(i, start)
}

// choiceOn returns a choice that puts a node on a resource, or None.
func (s *Search) choiceOn(i, resource int32) int32 {
	n := &s.nodes[i]
	task := &s.m.Tasks[n.task]
	if resource == none || n.bound && task.Kind == model.Operation {
		return none
	}
	if task.Kind == model.Trip && s.m.Allows(&s.m.Jobs[task.Job], resource) {
		return resource
	}
	choice, seen := int32(none), 0
	for k := range task.Options {
		if task.Options[k].Resource == resource {
			if seen++; seen == 1 || s.rand.Below(seen) == 0 {
				choice = int32(k)
			}
		}
	}
	return choice
}

// shiftInTime moves a task by about its length, past whatever is there.
func (s *Search) shiftInTime(i int32) bool {
	other := int32(s.rand.Below(s.size))
	if n := &s.nodes[i]; s.size >= 50 {
		start := n.start + time((2*s.rand.Float()-1)*s.meanLength*float64(s.distance()))
		s.lift(i)
		return s.put(i, s.slotAt(start), 1) && s.carry(i, start)
	}
	return other != i && s.pass(i, other, s.nodes[other].slot > s.nodes[i].slot)
}

// shiftJob moves a task and all of its job that comes after it, or all that comes before, by the same time.
func (s *Search) shiftJob(i int32) bool {
	by := time((2*s.rand.Float() - 1) * s.meanLength * 2 * float64(s.distance()))
	first, last := i, i
	for whole := s.rand.Coin(); s.nodes[first].pred != none && (whole || by < 0); {
		first = s.nodes[first].pred
	}
	for whole := s.rand.Coin(); s.nodes[last].succ != none && (whole || by > 0); {
		last = s.nodes[last].succ
	}
	for k, least := first, int32(0); ; k = s.nodes[k].succ {
		s.lift(k)
		if !s.put(k, max(least, s.slotAt(s.nodes[k].start+by)), 1) {
			return false
		}
		if least = s.nodes[k].slot; k == last {
			return s.carryEarlier(first, s.nodes[first].start+by) && s.carryLater(last, s.nodes[last].end+by)
		}
	}
}

// carry takes along all that has to come before or after a node, which should now start at a time.
func (s *Search) carry(i int32, start time) bool {
	return s.carryLater(i, start+s.nodes[i].option.Length) && s.carryEarlier(i, start)
}

func (s *Search) carryLater(i int32, end time) bool {
	n := &s.nodes[i]
	follow := func(next int32) bool {
		if s.nodes[next].slot > n.slot {
			return true
		}
		slot := n.slot
		if !s.chance(tightCarries) {
			slot = max(slot, s.slotAt(end+n.after))
		}
		return s.drop(next, slot, 1) && s.carryLater(next, end+n.after+s.nodes[next].option.Length)
	}
	if n.succ != none {
		return follow(n.succ)
	}
	for whole := range s.wholes(n) {
		if !follow(whole) {
			return false
		}
	}
	return true
}

func (s *Search) carryEarlier(i int32, start time) bool {
	n := &s.nodes[i]
	lead := func(prior int32) bool {
		p := &s.nodes[prior]
		if p.slot < n.slot {
			return true
		}
		slot, earlier := n.slot, start-p.after-p.option.Length
		if !s.chance(tightCarries) {
			slot = min(slot, s.slotAt(earlier))
		}
		return s.drop(prior, slot, -1) && s.carryEarlier(prior, earlier)
	}
	if n.pred != none {
		return lead(n.pred)
	}
	for part := range s.parts(n) {
		if !lead(part) {
			return false
		}
	}
	return true
}

// drop moves a node that is carried along. A trip takes the vehicle that has most room for it there.
func (s *Search) drop(i, slot, direction int32) bool {
	const mostVehicles = 4
	m, n := s.m, &s.nodes[i]
	s.lift(i)
	if task := &m.Tasks[n.task]; task.Kind == model.Trip && n.option.Resource != none && s.size >= 50 {
		vehicles, at := m.Jobs[task.Job].Vehicles, s.starts[max(0, min(s.size-1, int(slot-margin)/spacing))]
		best, least, first := n.option.Resource, model.Never, s.rand.Below(len(vehicles))
		for k := range min(mostVehicles, len(vehicles)) {
			vehicle := vehicles[(first+k)%len(vehicles)]
			prior := &s.nodes[s.before(vehicle, slot)]
			start := max(at, prior.end+m.Leads[prior.option.Row+n.option.Column])
			delay := start - at
			if prior.next != none {
				next := &s.nodes[prior.next]
				delay += max(0, start+n.option.Length+m.Leads[n.option.Row+next.option.Column]-next.start)
			}
			if delay < least {
				best, least = vehicle, delay
			}
		}
		s.choose(i, best)
	}
	return s.put(i, slot, direction)
}
