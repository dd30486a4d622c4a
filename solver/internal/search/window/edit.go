package window

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

// journal is what it takes to evaluate or undo the edits under way.
type journal struct {
	// dirty has the slots to retime, lastOnes the nodes that may end a resource, and endsMoved says that a job's end was retimed.
	dirty     bitset
	lastOnes  []int32
	endsMoved bool
	// stamp counts evaluations.
	stamp int32

	timings                    []oldTiming
	edits                      []oldLinks
	places, disturbed          []oldSlot
	changedPools, oldExitCosts []poolCost
	oldExact                   model.Cost
	scratch                    []int32
}

type oldTiming struct {
	node int32
	timing
}

type oldLinks struct {
	node, choice int32
	links
}

// oldSlot is a slot that was filled or emptied, with the node that it had and the terms of the one that came or went.
type oldSlot struct{ slot, node, terms int32 }

// poolCost is the exit cost of a pool or a resource.
type poolCost struct {
	index int32
	cost  float64
}

func (s *Search) edit(i int32) *node {
	n, choice := &s.nodes[i], int32(0)
	if int(i) < s.size {
		choice = s.choices[n.task]
	}
	s.edits = append(s.edits, oldLinks{i, choice, n.links})
	return n
}

func (s *Search) flipHolder(n *node) {
	for _, p := range s.m.Terms[n.option.Terms].Needs {
		s.pools[p].holders.flip(n.slot)
	}
}

func (s *Search) fill(n *node, i int32) {
	s.places = append(s.places, oldSlot{n.slot, s.slots[n.slot], n.option.Terms})
	s.slots[n.slot] = i
	s.flipHolder(n)
	for _, p := range s.m.Terms[n.option.Terms].Needs {
		s.disturbed = append(s.disturbed, oldSlot{slot: n.slot, node: p})
	}
}

// lift takes a node out of its slot and off its resource.
func (s *Search) lift(i int32) {
	n := s.edit(i)
	if s.fill(n, none); n.prev == none {
		return
	}
	if s.edit(n.prev).next = n.next; n.next != none {
		s.edit(n.next).prev = n.prev
	}
	n.prev, n.next = none, none
}

// put places a lifted node in the first free slot from one on, in a direction. It reports whether there is one.
func (s *Search) put(i, slot, direction int32) bool {
	for ; uint32(slot) < uint32(len(s.slots)) && s.slots[slot] != none; slot += direction {
	}
	if uint32(slot) >= uint32(len(s.slots)) {
		return false
	}
	n := &s.nodes[i]
	n.slot = slot
	if s.fill(n, i); n.option.Resource != none {
		n.prev = s.before(n.option.Resource, slot)
		prior := s.edit(n.prev)
		if n.next, prior.next = prior.next, i; n.next != none {
			s.edit(n.next).prev = i
		}
	}
	return true
}

// before returns a resource's last node before a slot.
func (s *Search) before(resource, slot int32) int32 {
	nodes, i := s.nodes, s.last[resource]
	if nodes[i].option.Resource != resource || int(i) < s.size && nodes[i].prev == none {
		i = s.anchor(resource)
	}
	for nodes[i].slot >= slot {
		i = nodes[i].prev
	}
	for next := nodes[i].next; next != none && nodes[next].slot < slot; next = nodes[i].next {
		i = next
	}
	s.last[resource] = i
	return i
}

// choose gives a lifted node another machine or vehicle.
func (s *Search) choose(i, choice int32) {
	n := &s.nodes[i]
	s.choices[n.task] = choice
	if s.shape(i); s.m.Tasks[n.task].Kind == model.Trip || s.m.Places == 0 {
		return
	}
	for _, other := range [2]int32{n.pred, n.succ} {
		switch {
		case other == none:
		case s.m.Tasks[s.nodes[other].task].Kind == model.Trip:
			s.lift(other)
			s.shape(other)
			s.put(other, s.nodes[other].slot, 1)
		case other == n.succ:
			s.edit(other)
			s.shape(other)
		}
	}
}

// markEdits makes dirty all that the edits touch directly.
func (s *Search) markEdits() {
	for k := range s.edits {
		old := &s.edits[k]
		n := &s.nodes[old.node]
		if n.next != none {
			s.dirty.add(s.nodes[n.next].slot)
		} else {
			s.touchEnd(old.node)
		}
		if int(old.node) < s.size && (n.prev != old.prev || n.slot != old.slot || n.before != old.before || n.option != old.option) {
			if s.dirty.add(n.slot); n.after != old.after {
				s.wakeFollowers(old.node)
			}
		}
	}
	for _, d := range s.disturbed {
		s.disturb(d.node, d.slot)
	}
}

func (s *Search) undo() {
	for _, old := range slices.Backward(s.timings) {
		s.nodes[old.node].timing = old.timing
	}
	for k := len(s.edits) - 1; k >= 0; k-- {
		old := &s.edits[k]
		n := &s.nodes[old.node]
		if n.links = old.links; int(old.node) < s.size {
			s.choices[n.task] = old.choice
		}
	}
	for _, old := range slices.Backward(s.places) {
		s.slots[old.slot] = old.node
		for _, p := range s.m.Terms[old.terms].Needs {
			s.pools[p].holders.flip(old.slot)
		}
	}
	for _, old := range slices.Backward(s.oldExitCosts) {
		s.exitCosts[old.index] = old.cost
	}
	for _, old := range s.changedPools {
		s.pools[old.index].cost = old.cost
	}
	s.exact, s.extra, s.cost = s.oldExact, s.oldExtra, s.oldCost
	s.keep()
}

func (s *Search) keep() {
	for _, old := range s.changedPools {
		s.pools[old.index].changed = false
	}
	s.timings, s.edits, s.places, s.lastOnes, s.disturbed = s.timings[:0], s.edits[:0], s.places[:0], s.lastOnes[:0], s.disturbed[:0]
	s.changedPools, s.oldExitCosts, s.endsMoved = s.changedPools[:0], s.oldExitCosts[:0], false
	s.oldExact, s.oldExtra, s.oldCost = s.exact, s.extra, s.cost
}
