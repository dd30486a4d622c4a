package graph

import "github.com/gamx-dev/gamx/solver/internal/model"

// Snapshot is a graph's state between moves. Going back to one is quicker than Load.
type Snapshot struct {
	nodes          []Node
	order, choices []int32
	cost           model.Cost
	busy           [2]Time
}

// Remember stores the graph in s. The focus must be whole.
func (g *Graph) Remember(s *Snapshot) {
	s.nodes, s.order, s.choices = append(s.nodes[:0], g.Nodes...), append(s.order[:0], g.Order...), append(s.choices[:0], g.Choices...)
	s.cost, s.busy = g.Cost, g.Busy
	g.Work += int64(len(g.Nodes))
}

// Restore takes the graph back to a snapshot, also from the middle of a move.
func (g *Graph) Restore(s *Snapshot) {
	copy(g.Nodes, s.nodes)
	copy(g.Order, s.order)
	copy(g.Choices, s.choices)
	g.Cost, g.Busy = s.cost, s.busy
	g.Work += int64(len(g.Nodes))
	g.endMove()
}
