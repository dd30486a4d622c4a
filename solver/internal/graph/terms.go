package graph

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

// terms is what keeps a kernel's paths from adding up: calendars, pins and assemblies.
type terms struct {
	// Plain says that there is none of these.
	Plain bool
	// waits and joins are by node. The latter holds the job of a first task that waits for parts.
	waits      []Time
	joins      []*model.Job
	assemblies []*model.Job
	pinned     []int32
	// special says of each node that some option has Terms.
	special []bool
}

func newTerms(kernel, folded *model.Model, nodes int) terms {
	t := terms{waits: make([]Time, nodes), joins: make([]*model.Job, nodes), special: make([]bool, nodes)}
	for v, task := range folded.Tasks {
		t.waits[v] = kernel.Tasks[v].Wait
		t.special[v] = slices.ContainsFunc(task.Options, func(o model.Option) bool { return o.Terms != 0 })
		if t.special[v] && folded.IsPinned(&task.Options[0]) {
			t.pinned = append(t.pinned, int32(v))
		}
	}
	for j := range folded.Jobs {
		if job := &folded.Jobs[j]; len(job.Parts) > 0 {
			t.joins[job.First], t.assemblies = job, append(t.assemblies, job)
		}
	}
	t.Plain = !kernel.Downtime && len(t.assemblies) == 0 && !slices.Contains(t.special, true)
	return t
}

// AddsUp reports whether the graph of a kernel is Additive.
func AddsUp(kernel *model.Model) bool {
	return !kernel.Tardiness && newTerms(kernel, kernel.Folded(), len(kernel.Tasks)).Plain
}

// option returns how task v is done, as far as its timing goes.
func (g *Graph) option(v int32) model.Option {
	o := model.Option{Length: g.Nodes[v].Length, Resource: g.Nodes[v].Resource}
	if g.special[v] {
		o.Terms = g.Model.Tasks[v].Options[g.Choices[v]].Terms
	}
	return o
}

// Fit returns the End that task v would have in a way, after a node and a lead, and by how much it would miss its pin.
func (g *Graph) Fit(v int32, o *model.Option, after int32, lead, ready Time, hint *int32) (end, overdue Time) {
	work := model.Option{Length: o.Length - g.waits[v], Resource: o.Resource, Terms: o.Terms}
	start, end := g.Model.Earliest(&work, g.Nodes[after].End-g.waits[after], lead+g.waits[after], ready, hint)
	return end + g.waits[v], g.Model.Overdue(o, start)
}

func (g *Graph) fit(v int32) (end, overdue Time) {
	n, o := &g.Nodes[v], g.option(v)
	return g.Fit(v, &o, n.Prev, n.Lead, g.Nodes[v-1].End, &n.gapHint)
}

func (g *Graph) overdue(v int32) Time {
	_, overdue := g.fit(v)
	return overdue
}

func (g *Graph) forwardOnTerms(from, to int32) {
	for i := from; i < to; i++ {
		v := g.Order[i]
		if job := g.joins[v]; job != nil {
			g.assemble(job)
		}
		g.oldEnds[i] = g.Nodes[v].End
		g.Nodes[v].End, _ = g.fit(v)
	}
	g.Work += 2 * int64(to-from)
}

func (g *Graph) backwardOnTerms() {
	nodes, makespan := g.Nodes, g.Cost.Makespan
	for _, v := range slices.Backward(g.Order) {
		n, o, wait := &nodes[v], g.option(v), g.waits[v]
		next := &nodes[n.Next]
		o.Length -= wait
		_, start := g.Model.Latest(&o, n.Lead+g.waits[n.Prev], makespan-max(nodes[v+1].Tail, next.Tail+next.Lead)-wait, &n.gapHint)
		if n.Tail = makespan - start; g.joins[v] != nil {
			for _, part := range g.joins[v].Parts {
				exit := &nodes[g.Model.Jobs[part].Last+1]
				exit.Tail = max(exit.Tail, n.Tail)
			}
		}
	}
	g.Work += 3 * int64(len(g.Order))
}

// assemble lets the boundary before a job end when its parts are complete.
func (g *Graph) assemble(job *model.Job) {
	g.Nodes[job.First-1].End = max(job.Ready, g.Nodes[g.LatestPart(job)].End)
}

// LatestPart returns the last task of the part of a job that is complete last.
func (g *Graph) LatestPart(job *model.Job) int32 {
	return g.lastPart(job, func(part *Node) Time { return part.End })
}

func (g *Graph) lastPart(job *model.Job, by func(*Node) Time) int32 {
	last := g.Model.Jobs[job.Parts[0]].Last
	for _, part := range job.Parts[1:] {
		if v := g.Model.Jobs[part].Last; by(&g.Nodes[v]) > by(&g.Nodes[last]) {
			last = v
		}
	}
	return last
}
