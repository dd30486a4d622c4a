// Package insertion is tabu search for the makespan of shops with assemblies and with operations that hold
// resources. A move takes an operation off a longest path, and puts it where the longest path through it is
// shortest, as in Mastrolilli and Gambardella, on all of an option's resources at once.
package insertion

import (
	"math"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
)

const (
	// sample is how many operations of the path an iteration tries. Each costs a pass over the plan.
	sample = 10
	// A moved operation stays for up to tenure times the path's length, in iterations.
	tenure = 1.3
	// lengthPrice counts a share of an option's length once more, since its resources are lost to the others.
	lengthPrice = 0.2
)

// Suits reports whether the model has pools, each of a single unit, and paths in its plans add up.
func Suits(m *model.Model) bool {
	return len(m.Pools) > 0 && !m.Kernel().Downtime && !m.Summed() && !m.MayBeOverdue() && m.Vehicles() == 0 &&
		!slices.ContainsFunc(m.Pools, func(p model.Pool) bool { return len(p.Free) > 1 })
}

// Search improves the plans of a model that Suits.
type Search struct {
	network
	trial *trial.Trial
	// staysUntil is the iteration up to which each operation is tabu.
	staysUntil []int64
	path       []int32
	// heldEnds and heldTails keep the paths while an operation is tried elsewhere.
	heldEnds, heldTails []time
	found               *model.Plan
}

// New returns a search that spends the trial's budget.
func New(t *trial.Trial) *Search {
	m := t.Model
	return &Search{network: newNetwork(m), trial: t, staysUntil: make([]int64, len(m.Tasks)), found: m.NewPlan()}
}

// move puts an operation before all that start at the cut or later, on each resource of its option.
type move struct {
	task, choice int32
	cut          time
	price        float64
}

// Run searches from the trial's best plan.
func (s *Search) Run() {
	t := s.trial
	s.load(t.Best)
	clear(s.staysUntil)
	for t.Used() < 1 && s.tracePath() {
		t.Iterations++
		s.heldEnds, s.heldTails = append(s.heldEnds[:0], s.ends...), append(s.heldTails[:0], s.tails...)
		best := move{price: math.Inf(1)}
		for i, tried := 0, 0; i < len(s.path) && (tried < sample || best.task == nobody); i++ {
			pick := t.Rand.Between(i, len(s.path)-1)
			if s.path[i], s.path[pick] = s.path[pick], s.path[i]; s.staysUntil[s.path[i]] < t.Iterations {
				s.try(s.path[i], &best)
				tried++
			}
		}
		if t.Spend(8 * int64(len(s.order))); best.task != nobody {
			s.make(best)
		}
	}
}

// tracePath follows one of the longest paths at random, and reports whether there is one.
func (s *Search) tracePath() bool {
	v, seen := int32(nobody), 0
	consider := func(u int32) {
		if seen++; seen == 1 || s.trial.Rand.Below(seen) == 0 {
			v = u
		}
	}
	for _, job := range s.m.Jobs {
		if s.ends[job.Last]+s.nodes[job.Last].wait == s.makespan {
			consider(job.Last)
		}
	}
	for s.path = s.path[:0]; v != nobody; {
		n, start := &s.nodes[v], s.start(v)
		s.path, v, seen = append(s.path, v), nobody, 0
		for _, u := range n.before {
			if s.ends[u]+s.nodes[u].wait == start {
				consider(u)
			}
		}
		lead := n.lead
		for _, t := range n.turns {
			if t.prev != nobody && s.ends[t.prev]+lead == start {
				consider(t.prev)
			}
			lead = 0
		}
	}
	return len(s.path) > 0
}

// lift removes an operation, and finds the paths without it.
func (s *Search) lift(v int32) {
	s.remove(v)
	position := s.nodes[v].position
	s.backward(s.order[:position+1])
	s.trial.Spend(3 * int64(len(s.order)))
	s.forward(s.order[position:])
}

func (s *Search) try(v int32, best *move) {
	n := &s.nodes[v]
	choice, start, tail, position := s.choices[v], s.start(v), s.tails[v], n.position
	s.lift(v)
	for i := range s.m.Tasks[v].Options {
		s.tryOption(v, int32(i), best, func(otherStart, otherTail time) bool {
			return int32(i) == choice && otherStart == start && otherTail == tail
		})
	}
	s.insert(v, choice, func(r int32) int {
		i, _ := slices.BinarySearchFunc(s.sequences[r], position, func(u, position int32) int { return int(s.nodes[u].position - position) })
		return i
	})
	copy(s.ends, s.heldEnds)
	copy(s.tails, s.heldTails)
}

// tryOption goes through the cuts that can be best. The first is at the job's arrival: to go before an
// operation that has ended by then gains nothing. So no operation after the cut can lead up to the job.
func (s *Search) tryOption(v, choice int32, best *move, same func(start, tail time) bool) {
	n, o := &s.nodes[v], &s.m.Tasks[v].Options[choice]
	arrival, departure, price := s.arrival(n), s.departure(n), lengthPrice*float64(o.Length)
	if float64(arrival+o.Length+departure)+price >= best.price {
		return
	}
	var buffers [2][4]int32
	resources, ready := s.resourcesOf(o, buffers[0][:0])
	cut, next := s.firstCut(n, resources), buffers[1][:0]
	for _, r := range resources {
		next = append(next, int32(s.indexAt(r, cut)))
	}
	for {
		start, tail, first := max(arrival, ready), departure, int32(nobody)
		for i, r := range resources {
			prev, succ := at(s.sequences[r], int(next[i])-1), at(s.sequences[r], int(next[i]))
			end, onward := s.ends[prev], s.tails[succ]
			if r == o.Resource {
				if end += s.leadAfter(prev, o); succ != nobody {
					onward += s.m.Leads[o.Row+s.nodes[succ].option.Column]
				}
			}
			if start, tail = max(start, end), max(tail, onward); succ != nobody && (first == nobody || s.start(succ) < s.start(first)) {
				first = succ
			}
		}
		s.trial.Spend(8)
		through := start + o.Length + tail
		if own := float64(through) + price + s.trial.Rand.Float(); own < best.price && !same(start, tail+o.Length) {
			*best = move{v, choice, cut, own}
		}
		if first == nobody || float64(start+o.Length+departure)+price >= best.price {
			return
		}
		cut = s.start(first) + 1
		for i, r := range resources {
			if u := at(s.sequences[r], int(next[i])); u != nobody && s.start(u) < cut {
				if next[i]++; s.mayFollow(u, n) {
					return
				}
			}
		}
	}
}

// firstCut returns the earliest time from which no operation on the resources may lead up to a node's job.
func (s *Search) firstCut(n *node, resources []int32) (cut time) {
	for _, r := range resources {
		for _, before := range n.before {
			i := s.indexAt(r, s.start(before)+1) - 1
			for ; i >= 0 && !s.mayPrecede(s.sequences[r][i], before); i-- {
			}
			if i >= 0 {
				cut = max(cut, s.start(s.sequences[r][i])+1)
			}
		}
	}
	return cut
}

// mayPrecede is false where the paths prove that none leads from u to v.
func (s *Search) mayPrecede(u, v int32) bool {
	return u == v || s.ends[u] <= s.start(v) && s.tails[u]-s.nodes[u].length >= s.tails[v]
}

func (s *Search) mayFollow(u int32, n *node) bool {
	return slices.ContainsFunc(n.after, func(after int32) bool { return s.mayPrecede(after, u) })
}

// indexAt returns how many of a resource's operations start before a time.
func (s *Search) indexAt(resource int32, t time) int {
	sequence := s.sequences[resource]
	low, high := 0, len(sequence)
	for low < high {
		if middle := (low + high) / 2; s.start(sequence[middle]) < t {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

func (s *Search) make(chosen move) {
	t := s.trial
	s.lift(chosen.task)
	s.insert(chosen.task, chosen.choice, func(r int32) int { return s.indexAt(r, chosen.cut) })
	s.staysUntil[chosen.task] = t.Iterations + int64(1+t.Rand.Below(2+int(tenure*float64(len(s.path)))))
	if s.sort(); s.makespan < t.Best.Cost.Makespan {
		s.found.Order, s.found.Cost = append(s.found.Order[:0], s.order...), model.Cost{Makespan: s.makespan}
		copy(s.found.Choices, s.choices)
		t.Offer(s.found)
	}
}
