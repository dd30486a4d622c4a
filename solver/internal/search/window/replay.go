package window

import (
	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/search/dispatch"
)

// replaying is the state of a search on a model that is not Simple. The nodes take their times from the builder,
// which goes on from the tasks before the window, and so the search needs to know no rule.
type replaying struct {
	// joins is the builders'.
	joins []bool
	// cost is that of the last replay, if the window is whole, and excess the builder's.
	cost, oldCost model.Cost
	excess        time
	// extra is the energy that no node accounts for.
	extra, oldExtra float64
	mender          *dispatch.Mender
}

// withLoads times a plan, and notes which operations share a load in it, so that they stay together when it is timed again without its Held.
func (s *Search) withLoads(p *model.Plan) *model.Plan {
	if len(p.Held) > 0 {
		clear(s.joins)
	}
	p = model.Fixed(s.builder.Time(p))
	for r := range s.last {
		s.last[r] = 0
	}
	for _, v := range p.Order {
		if r := s.m.Chosen(v, p.Choices).Resource; r != none {
			s.joins[v], s.last[r] = s.last[r] != 0 && p.Starts[s.last[r]] == p.Starts[v], v
		}
	}
	return p
}

// replay times the window's tasks in the order of their slots, and marks the nodes whose times change.
func (s *Search) replay() {
	b, draft := s.prefix, s.draft
	draft.Order = draft.Order[:0]
	for _, i := range s.slots {
		if i != none {
			v := s.nodes[i].task
			draft.Order, s.joins[v], b.Plan.Choices[v], b.Plan.Held[v] = append(draft.Order, v), s.nodes[i].joins, s.choices[v], 0
		}
	}
	if s.whole {
		s.cost = b.Best(draft).Cost
		s.trial.Offer(b.Plan)
	} else {
		b.Open()
		b.Rewind(s.low)
		b.Append(s.low, model.Passes, draft.Order...)
	}
	s.excess = b.Excess()
	b.Rewind(s.low)
	for i := range s.size {
		if n := &s.nodes[i]; n.start != b.Plan.Starts[n.task] || n.end != b.Plan.Ends[n.task] {
			s.dirty.add(n.slot)
		}
	}
	s.trial.Spend(s.m.TimingWork() * b.Placed)
	b.Placed = 0
}

// mend takes the order of the last replay, which has no timing, as a dispatcher would follow it. It reports whether that
// has become the plan under search, by costing no more than an allowance. Most moves of a job past another are of this kind.
func (s *Search) mend(allowance float64) bool {
	if s.mender == nil {
		s.mender = dispatch.NewMender(s.m)
	}
	mended := s.mender.Mend(s.draft)
	s.trial.Spend(s.m.TimingWork() * max(4*int64(s.size), s.mender.Placed()))
	if s.trial.Offer(mended); s.exceeds(mended.Cost, s.oldCost, allowance) {
		return false
	}
	s.undo()
	s.adopt(mended)
	s.open(0, s.size)
	return true
}

// surplus returns the rise of what only the builder knows: rules that are broken, and the prices of charges, loads and inventory.
func (s *Search) surplus() float64 {
	before := s.extra
	if s.extra = 0; s.excess > 0 {
		s.extra = s.overduePrice * (s.meanLength + float64(s.excess))
	} else if s.whole {
		s.extra = float64(s.cost.Sum - s.m.Closed(s.exact).Sum)
	}
	return s.extra - before
}
