// Package graph is a plan in the form that local searches change: tasks linked along their
// resources, in a topological order, with the longest path to and from each.
//
// It follows the disjunctive graph of Roy and Sussmann, and times the kernel of a model. Where all paths add up, that is
// one line (times.go). Calendars, pins and assemblies take the model's own timing (terms.go).
//
// A move is some edits (edit.go), then Try, then Keep or Undo. Only the stretch of the order
// that the edits touch is sorted again. Within a focus (focus.go) only the focused times are
// redone, so that an exact move costs the same in a shop of any size. Only an Additive graph
// can be focused.
package graph

import (
	"math"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

// Time is the model's.
type Time = model.Time

// Node is a task's state. It fills one cache line. Only this package writes it.
type Node struct {
	// End is the earliest end. Tail is the longest path from the start to the end of the plan.
	End, Tail Time
	// Lead is the setup or empty run after Prev.
	Length, Lead Time
	// Prev and Next are the neighbours on the resource.
	Prev, Next int32
	// Resource is model.None for a task that takes no turn on one.
	Resource int32
	// Pos is the place in Order: -1 for a boundary or a resource's anchor, the largest value for Nil.
	Pos         int32
	Row, Column int32
	Kind        model.Kind
	gapHint     int32
}

// Start returns the earliest start.
func (n *Node) Start() Time { return n.End - n.Length }

// Graph is one thread's copy of a plan.
type Graph struct {
	// Model is folded: a node's Length and End include its wait, and the next Lead on its machine is that much shorter.
	Model *model.Model
	// Nodes holds the model's tasks, then Nil, then an anchor before each resource's first task.
	Nodes []Node
	// Nil follows the last task of every resource.
	Nil     int32
	Order   []int32
	Choices []int32
	Cost    model.Cost
	// Busy is the total time, leads included, of the machines and of the vehicles, by model.Kind.
	Busy [2]Time
	// Work counts the steps taken, in roughly equal units, as a clock that every run agrees on.
	Work int64
	// Additive says that a path's length is the sum of its parts, so that End and Tail predict
	// the cost of a move. Tardiness and terms break that.
	Additive bool

	focus
	move
	terms
	// fingers holds a recently visited node of each resource, to begin walks at.
	fingers []int32
	stack   []int32
}

// New returns a graph for the plans of a kernel.
func New(kernel *model.Model) *Graph {
	m := kernel.Folded()
	tasks, resources := len(m.Tasks), len(m.Resources)
	g := &Graph{
		Model:   m,
		Nodes:   make([]Node, tasks+2+resources),
		Nil:     int32(tasks),
		Order:   make([]int32, m.Size),
		Choices: make([]int32, tasks),
		focus:   newFocus(m),
		move:    newMove(m),
		fingers: make([]int32, resources),
		stack:   make([]int32, 0, m.Size),
	}
	g.terms = newTerms(kernel, m, len(g.Nodes))
	g.Additive = g.Plain && !m.Tardiness
	return g
}

// Anchor returns the node before a resource's first task. Tasks without a resource all
// follow the anchor of model.None.
func (g *Graph) Anchor(resource int32) int32 { return g.Nil + 2 + resource }

// IsTask reports whether a neighbour on a resource is a task, rather than an anchor or Nil.
func (g *Graph) IsTask(v int32) bool { return v < g.Nil }

// Lead returns the setup or empty run that b would need after a.
func (g *Graph) Lead(a, b *Node) Time { return g.Model.Leads[a.Row+b.Column] }

// Job returns the job of a task.
func (g *Graph) Job(v int32) *model.Job { return &g.Model.Jobs[g.Model.Tasks[v].Job] }

// Load replaces the graph's plan, and focuses on all of it.
func (g *Graph) Load(p *model.Plan) {
	m := g.Model
	copy(g.Order, p.Order)
	copy(g.Choices, p.Choices)
	for v := range g.Nodes {
		g.Nodes[v] = Node{Pos: -1, Resource: model.None, Prev: g.Anchor(model.None), Next: g.Nil, Kind: model.Boundary}
	}
	g.Nodes[g.Nil].Pos = math.MaxInt32
	for _, job := range m.Jobs {
		g.Nodes[job.First-1].End = job.Ready
	}
	for r, resource := range m.Resources {
		g.fingers[r] = g.Anchor(int32(r))
		anchor := &g.Nodes[g.fingers[r]]
		anchor.End, anchor.Row, anchor.Resource = resource.Ready, resource.Row, int32(r)
	}
	g.Busy = [2]Time{}
	for i, v := range g.Order {
		option, n := m.Chosen(v, g.Choices), &g.Nodes[v]
		n.Kind, n.Pos = m.Tasks[v].Kind, int32(i)
		n.Length, n.Resource, n.Row, n.Column = option.Length, option.Resource, option.Row, option.Column
		if n.Resource != model.None {
			n.Prev, g.fingers[n.Resource] = g.fingers[n.Resource], v
			g.Nodes[n.Prev].Next = v
			n.Lead = g.Lead(&g.Nodes[n.Prev], n)
			g.Busy[n.Kind] += n.Length + n.Lead
		}
	}
	g.Work += 8 * int64(len(g.Nodes))
	g.High = 0
	g.FocusAll()
}

// Save copies the order, the choices and the cost into p, without allocating.
func (g *Graph) Save(p *model.Plan) {
	p.Order, p.Held = append(p.Order[:0], g.Order...), p.Held[:0]
	copy(p.Choices, g.Choices)
	p.Cost = g.Cost
}

// Before returns the resource's last node that comes before pos in the order.
func (g *Graph) Before(resource, pos int32) int32 {
	nodes, v := g.Nodes, g.fingers[resource]
	if nodes[v].Resource != resource {
		v = g.entries[resource]
	}
	for nodes[v].Pos >= pos {
		v = nodes[v].Prev
	}
	for next := nodes[v].Next; nodes[next].Pos < pos; next = nodes[v].Next {
		v = next
	}
	g.fingers[resource] = v
	return v
}
