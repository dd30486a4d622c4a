package graph

import "github.com/gamx-dev/gamx/solver/internal/model"

// link makes b follow a on their resource. B may be Nil.
func (g *Graph) link(a, b int32) {
	from := g.edit(a)
	from.Next = b
	g.last = max(g.last, from.Pos)
	if b == g.Nil {
		return
	}
	to := g.edit(b)
	lead := g.Lead(from, to)
	g.Busy[to.Kind&1] += lead - to.Lead
	to.Prev, to.Lead = a, lead
	g.first, g.tangled = min(g.first, to.Pos), g.tangled || from.Pos >= to.Pos
}

// Remove takes task v off its resource, if it has one.
func (g *Graph) Remove(v int32) {
	n := g.edit(v)
	g.first, g.last = min(g.first, n.Pos), max(g.last, n.Pos)
	if n.Resource == model.None {
		return
	}
	g.link(n.Prev, n.Next)
	g.Busy[n.Kind&1] -= n.Lead
	n.Prev, n.Next, n.Resource, n.Lead = g.Anchor(model.None), g.Nil, model.None, 0
}

// Insert puts a removed task directly after a node, on that node's resource.
func (g *Graph) Insert(v, after int32) {
	next := g.Nodes[after].Next
	g.link(after, v)
	g.link(v, next)
	g.assign(v, g.Nodes[after].Resource)
}

// assign needs v to be in the journal already.
func (g *Graph) assign(v, resource int32) {
	n := &g.Nodes[v]
	n.Resource = resource
	if n.Kind == model.Trip {
		g.Choices[v] = resource
	}
}

// reshape gives a removed task the length and leads that Choices now imply.
func (g *Graph) reshape(v int32) {
	n, option := &g.Nodes[v], g.Model.Chosen(v, g.Choices)
	g.Busy[n.Kind&1] += option.Length - n.Length
	n.Length, n.Row, n.Column = option.Length, option.Row, option.Column
}

// Choose removes operation v and selects another of its options. The caller has to insert
// it, if that takes a turn on a resource, and to reroute the trips on either side.
func (g *Graph) Choose(v, option int32) {
	g.Remove(v)
	g.Choices[v] = option
	g.reshape(v)
}

// Reroute adapts trip v to its operations' machines. It keeps its place on its vehicle, if it
// had one and still needs one. The result says that the trip is new and has to be inserted.
func (g *Graph) Reroute(v int32) (isNew bool) {
	n := &g.Nodes[v]
	after, rode := n.Prev, n.Resource != model.None
	g.Remove(v)
	g.reshape(v)
	if rode && n.Length > 0 {
		g.Insert(v, after)
	}
	return !rode && n.Length > 0
}

// Reassign moves operation v to another option, after the given node or Nil. A trip that this makes
// necessary takes its vehicle at its place in the order.
func (g *Graph) Reassign(v, option, after int32) {
	g.Choose(v, option)
	if after != g.Nil {
		g.Insert(v, after)
	}
	for _, trip := range [2]int32{v - 1, v + 1} {
		if g.Nodes[trip].Kind == model.Trip && g.Reroute(trip) {
			g.Insert(trip, g.Before(g.Choices[trip], g.Nodes[trip].Pos))
		}
	}
}

// Rotate swaps two neighbouring runs of a resource: the tasks after before up to middle, and
// those after middle up to last.
func (g *Graph) Rotate(before, middle, last int32) {
	first, second, after := g.Nodes[before].Next, g.Nodes[middle].Next, g.Nodes[last].Next
	g.link(before, second)
	g.link(last, first)
	g.link(middle, after)
}

// Run is the tasks of a resource after Before, up to Last. It is empty if the two are equal.
type Run struct{ Before, Last int32 }

// Exchange swaps two runs of trips on different vehicles.
func (g *Graph) Exchange(a, b Run) {
	nodes := g.Nodes
	firstA, firstB := nodes[a.Before].Next, nodes[b.Before].Next
	afterA, afterB := nodes[a.Last].Next, nodes[b.Last].Next
	g.graft(a.Before, afterA, firstB, b)
	g.graft(b.Before, afterB, firstA, a)
}

func (g *Graph) graft(before, after, first int32, run Run) {
	if run.Before == run.Last {
		g.link(before, after)
		return
	}
	g.link(before, first)
	g.link(run.Last, after)
	for v := first; v != after; v = g.Nodes[v].Next {
		g.edit(v)
		g.assign(v, g.Nodes[before].Resource)
	}
}

// ExchangeTails swaps all that follows a with all that follows b. The model must have
// SameVehicles. The trips learn their new vehicle only in Keep, since most moves are undone.
func (g *Graph) ExchangeTails(a, b int32) {
	afterA, afterB := g.Nodes[a].Next, g.Nodes[b].Next
	g.link(a, afterB)
	g.link(b, afterA)
	g.swappedTails = [2]int32{a, b}
}
