package graph

import "github.com/gamx-dev/gamx/solver/internal/model"

// forward redoes the ends in a stretch of the order, and notes the old ones for Undo.
func (g *Graph) forward(from, to int32) {
	if from >= to {
		return
	}
	g.Work += int64(to - from)
	if !g.Plain {
		g.forwardOnTerms(from, to)
		return
	}
	nodes, order := g.Nodes, g.Order[from:to]
	old := g.oldEnds[from:to][:len(order)]
	for i, v := range order {
		n := &nodes[v]
		old[i] = n.End
		n.End = max(nodes[v-1].End, nodes[n.Prev].End+n.Lead) + n.Length
	}
}

// backward redoes the tails from a place in the order down to the focus's start.
func (g *Graph) backward(from int32) {
	if !g.Additive {
		g.backwardFromCost()
		return
	}
	if g.Model.Deadlines > 0 {
		g.setDeadlineTails()
		from = max(from, g.lastDeadline())
	}
	g.addUpTails(from)
}

func (g *Graph) addUpTails(from int32) {
	if from < g.Low {
		return
	}
	nodes, order := g.Nodes, g.Order[g.Low:from+1]
	for i := len(order) - 1; i >= 0; i-- {
		v := order[i]
		n := &nodes[v]
		next := &nodes[n.Next]
		n.Tail = max(nodes[v+1].Tail, next.Tail+next.Lead) + n.Length
	}
	g.Work += int64(len(order))
}

// setDeadlineTails makes a path that misses a deadline look longer than the makespan.
func (g *Graph) setDeadlineTails() {
	for j := range g.Model.Deadlines {
		job := &g.Model.Jobs[j]
		g.Nodes[job.Last+1].Tail = g.Cost.Makespan - job.Deadline
	}
}

// lastDeadline returns the last place in the order at which a job with a deadline ends.
func (g *Graph) lastDeadline() (pos int32) {
	for j := range g.Model.Deadlines {
		pos = max(pos, g.Nodes[g.Model.Jobs[j].Last].Pos)
	}
	return pos
}

// backwardFromCost sets each tail to the makespan less the latest start that does not
// raise the cost. End plus Tail then still tells which moves do harm, though not how much.
func (g *Graph) backwardFromCost() {
	nodes, makespan := g.Nodes, g.Cost.Makespan
	for j := range g.Model.Jobs {
		job := &g.Model.Jobs[j]
		nodes[job.Last+1].Tail = max(0, makespan-min(job.Deadline, max(job.Due, nodes[job.Last].End)))
	}
	if g.Plain {
		g.addUpTails(int32(len(g.Order)) - 1)
	} else {
		g.backwardOnTerms()
	}
}

func (g *Graph) cost() model.Cost {
	nodes, cost := g.Nodes, g.Model.Finished
	g.Work += int64(len(g.jobExits) + len(g.resourceExits))
	for j := range g.Model.Deadlines {
		job := &g.Model.Jobs[j]
		cost.Overdue += max(0, nodes[job.Last].End-job.Deadline)
	}
	if !g.Additive {
		for _, v := range g.pinned {
			cost.Overdue += g.overdue(v)
		}
		for j := g.Model.Deadlines; j < len(g.Model.Jobs); j++ {
			job := &g.Model.Jobs[j]
			job.Complete(&cost, nodes[job.Last].End)
		}
		return g.Model.Closed(cost)
	}
	cost.Makespan = g.bypass
	for _, v := range g.jobExits {
		cost.Makespan = max(cost.Makespan, nodes[v].End+nodes[v+1].Tail)
	}
	for _, v := range g.resourceExits {
		n := &nodes[v]
		cost.Makespan = max(cost.Makespan, nodes[n.Prev].End+n.Lead+n.Tail)
	}
	return cost
}
