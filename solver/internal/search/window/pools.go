package window

import (
	"math/bits"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

// pool is a model's pool within a window. It serves its tasks in the order of their slots.
type pool struct {
	// holders has a bit for each slot whose task needs the pool.
	holders bitset
	// free is the units' state before the slot at. It is valid in the evaluation with this stamp.
	free      []time
	at, stamp int32
	// changed says that the evaluation under way has altered the pool, so that all later holders have to be retimed.
	changed bool
	// latest is when the rest of the plan needs each unit, in ascending order, and price what a delay of all costs.
	latest      []time
	price, cost float64
}

func (p *pool) latestEnd() time { return p.latest[len(p.latest)-1] }

// drawPrice passes one unit's share of the price on to a task.
func (p *pool) drawPrice() float64 {
	share := p.price / float64(len(p.latest))
	p.price -= share
	return share
}

// catchUp returns the state of a pool before a slot.
func (s *Search) catchUp(index, slot int32) *pool {
	p := &s.pools[index]
	if p.stamp != s.stamp {
		p.free, p.at, p.stamp = append(p.free[:0], s.prefix.Units[index]...), 0, s.stamp
	}
	for at := p.holders.next(p.at); at < slot; at = p.holders.next(at + 1) {
		n := &s.nodes[s.slots[at]]
		model.Hold(p.free, n.start, n.end)
		s.trial.Spend(3)
	}
	p.at = max(p.at, slot)
	return p
}

// disturb marks the holders of a pool from a slot on.
func (s *Search) disturb(index, slot int32) {
	p := &s.pools[index]
	if !p.changed {
		p.changed, s.changedPools = true, append(s.changedPools, poolCost{index, p.cost})
	}
	if next := p.holders.next(slot); next < int32(len(s.slots)) {
		s.dirty.add(next)
	}
}

// poolExitCost prices the state in which the window leaves a pool.
func (s *Search) poolExitCost(index int32) (cost float64) {
	if s.high == len(s.order) {
		return 0
	}
	p, hours, hint := s.catchUp(index, int32(len(s.slots))), s.m.Pools[index].Calendar, int32(0)
	share := p.price / float64(len(p.free))
	for i, free := range p.free {
		cost += share*float64(hours.OpenTime(free, &hint)) + s.harmPrice*float64(max(0, free-p.latest[i]))
	}
	return cost
}

// bitset is a set of slots.
type bitset []uint64

func (b bitset) add(slot int32)  { b[slot>>6] |= 1 << (slot & 63) }
func (b bitset) flip(slot int32) { b[slot>>6] ^= 1 << (slot & 63) }

// next returns the first member from a slot on, or a number above all slots.
func (b bitset) next(slot int32) int32 {
	word := int(slot >> 6)
	if word < len(b) {
		if rest := b[word] >> (slot & 63); rest != 0 {
			return slot + int32(bits.TrailingZeros64(rest))
		}
		for word++; word < len(b); word++ {
			if b[word] != 0 {
				return int32(word<<6 + bits.TrailingZeros64(b[word]))
			}
		}
	}
	return 1 << 30
}

func (b bitset) sized(slots int) bitset {
	b = slices.Grow(b[:0], slots/64+1)[:slots/64+1]
	clear(b)
	return b
}
