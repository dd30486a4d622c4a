package graph

import (
	"math"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

// move is what it takes to finish or undo the edits under way.
type move struct {
	journal []journalEntry
	// Ends may change from first on, and tails up to last. The order changes between them.
	first, last int32
	// tangled says that a link runs against the order.
	tangled  bool
	oldOrder []int32
	oldEnds  []Time
	oldCost  model.Cost
	oldBusy  [2]Time
	tried    bool
	// swappedTails are the nodes after which two vehicles exchanged routes, or 0.
	swappedTails [2]int32
}

type journalEntry struct {
	node      Node
	v, choice int32
}

func newMove(m *model.Model) move {
	return move{
		journal: make([]journalEntry, 0, 512), first: math.MaxInt32, last: -1,
		oldOrder: make([]int32, m.Size), oldEnds: make([]Time, m.Size),
	}
}

// edit returns a node to change.
func (g *Graph) edit(v int32) *Node {
	if len(g.journal) == 0 {
		g.oldBusy = g.Busy
	}
	entry := journalEntry{node: g.Nodes[v], v: v}
	if v < g.Nil {
		entry.choice = g.Choices[v]
	}
	g.journal = append(g.journal, entry)
	return &g.Nodes[v]
}

// Try times the edited plan and sets Cost; Keep or Undo must follow. If the edits make a
// cycle or reach outside the focus, it undoes them and returns false.
func (g *Graph) Try() bool {
	g.Work += 4 * int64(len(g.journal))
	if g.first < g.Low || g.last >= g.High || !g.reorder() {
		g.Undo()
		return false
	}
	g.forward(g.first, g.High)
	g.oldCost, g.Cost, g.tried = g.Cost, g.cost(), true
	return true
}

// Keep completes a move that was tried.
func (g *Graph) Keep() {
	if g.swappedTails[0] != 0 {
		for _, v := range g.swappedTails {
			vehicle := g.Nodes[v].Resource
			for v = g.Nodes[v].Next; v != g.Nil; v = g.Nodes[v].Next {
				g.Nodes[v].Resource, g.Choices[v] = vehicle, vehicle
				g.Work++
			}
		}
	}
	g.backward(g.last)
	g.endMove()
}

// Undo takes back the edits since the last move, tried or not.
func (g *Graph) Undo() {
	if g.tried {
		for i := g.first; i < g.High; i++ {
			g.Nodes[g.Order[i]].End = g.oldEnds[i]
		}
		g.restoreOrder()
		for _, job := range g.assemblies {
			g.assemble(job)
		}
		g.Cost = g.oldCost
	}
	for i := len(g.journal) - 1; i >= 0; i-- {
		entry := &g.journal[i]
		g.Nodes[entry.v] = entry.node
		if entry.v < g.Nil {
			g.Choices[entry.v] = entry.choice
		}
	}
	if len(g.journal) > 0 {
		g.Busy = g.oldBusy
	}
	g.endMove()
}

func (g *Graph) endMove() {
	g.journal, g.first, g.last, g.swappedTails = g.journal[:0], math.MaxInt32, -1, [2]int32{}
	g.tried, g.tangled = false, false
}

func (g *Graph) restoreOrder() {
	for i := g.first; i <= g.last; i++ {
		v := g.oldOrder[i]
		g.Order[i], g.Nodes[v].Pos = v, i
	}
}

// reorder makes the order topological again: each task draws ahead of it the predecessors
// that now come after it. It returns false, with the order as it was, on a cycle.
func (g *Graph) reorder() bool {
	if g.first > g.last {
		return true
	}
	if copy(g.oldOrder[g.first:g.last+1], g.Order[g.first:]); !g.tangled {
		return true
	}
	const placed, waiting = -1, math.MaxInt32
	nodes, order, next := g.Nodes, g.Order, g.first
	g.Work += 3 * int64(g.last-g.first)
	for i := g.first; i <= g.last; i++ {
		v, stack := g.oldOrder[i], g.stack
		for n := &nodes[v]; n.Pos != placed; n = &nodes[v] {
			prior := v - 1
			if nodes[prior].Pos < i {
				prior = n.Prev
			}
			if g.joins[v] != nil && nodes[prior].Pos < i {
				prior = g.lastPart(g.joins[v], func(part *Node) Time { return Time(part.Pos) })
			}
			switch pos := nodes[prior].Pos; {
			case pos < i:
				n.Pos, order[next] = placed, v
				next++
				if top := len(stack) - 1; top >= 0 {
					v, stack = stack[top], stack[:top]
				}
			case pos == waiting:
				g.restoreOrder()
				return false
			default:
				n.Pos, stack, v = waiting, append(stack, v), prior
			}
		}
	}
	for i := g.first; i <= g.last; i++ {
		nodes[order[i]].Pos = i
	}
	return true
}
