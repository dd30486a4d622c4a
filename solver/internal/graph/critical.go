package graph

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/random"
)

// CriticalPath returns, in order and in path's memory, a random chain of tasks that each wait
// for the one before. It ends with a task that is overdue, else with a late job or the last.
// The focus must be whole.
func (g *Graph) CriticalPath(path []int32, rng *random.Source) []int32 {
	nodes := g.Nodes
	path = path[:0]
	for v := g.criticalEnd(rng); nodes[v].Kind != model.Boundary; {
		path = append(path, v)
		n := &nodes[v]
		byJob, byResource := nodes[v-1].End, nodes[n.Prev].End+n.Lead
		if byJob > byResource || n.Resource == model.None || byJob == byResource && rng.Coin() {
			if job := g.joins[v]; job != nil && byJob > job.Ready {
				v = g.LatestPart(job)
			} else {
				v--
			}
		} else {
			v = n.Prev
		}
	}
	slices.Reverse(path)
	g.Work += 4 * int64(len(path))
	return path
}

// criticalEnd returns Nil if only frozen work is critical.
func (g *Graph) criticalEnd(rng *random.Source) int32 {
	chosen, seen := g.Nil, 0
	someLate := g.Cost.Sum > g.Model.Finished.Sum
	draw := func(v int32) {
		if seen++; seen == 1 || rng.Below(seen) == 0 {
			chosen = v
		}
	}
	jobs, deadlines := g.Model.Jobs, g.Model.Deadlines
	if g.Cost.Overdue > 0 {
		for j := range deadlines {
			if job := &jobs[j]; g.Nodes[job.Last].End > job.Deadline {
				draw(job.Last)
			}
		}
		for _, v := range g.pinned {
			if g.overdue(v) > 0 {
				draw(v)
			}
		}
		if seen > 0 {
			return chosen
		}
	}
	for j, last := range g.jobExits {
		if end := g.Nodes[last].End; end == g.Cost.Makespan || someLate && end > jobs[deadlines+j].Due {
			draw(last)
		}
	}
	return chosen
}

// CanFollow reports whether task v surely makes no cycle when it comes after x: no path leads
// from v's job successor to x.
func (g *Graph) CanFollow(v, x int32) bool {
	successor, n := &g.Nodes[v+1], &g.Nodes[x]
	return uint32(n.Pos) < uint32(successor.Pos) ||
		x != v+1 && (n.Tail > successor.Tail-successor.Length || n.Start() < successor.End)
}

// CanPrecede reports whether task v surely makes no cycle when it comes before x.
func (g *Graph) CanPrecede(v, x int32) bool {
	predecessor, n := &g.Nodes[v-1], &g.Nodes[x]
	return n.Pos > predecessor.Pos ||
		x != v-1 && (n.End > predecessor.Start() || n.Tail-n.Length < predecessor.Tail)
}
