package graph

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

// focus is the stretch of the order that moves may change. Every End before High and every
// Tail from Low on is up to date, so the longest path across High is the exact makespan.
type focus struct {
	Low, High int32
	// entries and jobEntries hold each resource's and each job's last node before Low.
	entries, jobEntries []int32
	// resourceExits are the resources' first tasks from High on.
	resourceExits []int32
	// jobExits are the last focused tasks of the jobs without a deadline.
	jobExits []int32
	// bypass is the longest path across High along a job that has no focused task.
	bypass Time
}

func newFocus(m *model.Model) focus {
	return focus{
		entries: make([]int32, len(m.Resources)), resourceExits: make([]int32, 0, len(m.Resources)),
		jobEntries: make([]int32, len(m.Jobs)), jobExits: make([]int32, 0, len(m.Jobs)),
	}
}

// FocusAll brings every time up to date, and sorts the order by start, which keeps the tasks
// that a move touches close together.
func (g *Graph) FocusAll() {
	size := int32(len(g.Order))
	g.forward(g.High, size)
	g.sortByStart()
	for r := range g.entries {
		g.entries[r] = g.Anchor(int32(r))
	}
	copy(g.fingers, g.entries)
	g.Low, g.High, g.bypass = 0, size, g.Model.Finished.Makespan
	g.resourceExits, g.jobExits = g.resourceExits[:0], g.jobExits[:0]
	for j := range g.Model.Jobs {
		job := &g.Model.Jobs[j]
		g.jobEntries[j] = job.First - 1
		if j >= g.Model.Deadlines {
			g.jobExits = append(g.jobExits, job.Last)
		}
	}
	g.Cost = g.cost()
	g.backward(size - 1)
}

// Focus narrows moves to the order from low up to high. Low may only rise between calls of
// FocusAll. The graph must be Additive.
func (g *Graph) Focus(low, high int32) {
	nodes, deadlines := g.Nodes, g.Model.Deadlines
	if deadlines > 0 {
		// Only a time before High is exact, as the end of a job with a deadline has to be.
		high = max(high, g.lastDeadline()+1)
	}
	g.forward(g.High, high)
	for _, v := range g.Order[g.Low:low] {
		g.jobEntries[g.Model.Tasks[v].Job] = v
		if r := nodes[v].Resource; r != model.None {
			g.entries[r] = v
		}
	}
	g.Low, g.High, g.bypass = low, high, g.Model.Finished.Makespan
	g.resourceExits, g.jobExits = g.resourceExits[:0], g.jobExits[:0]
	outside := func(v int32) bool { return uint32(nodes[v].Pos) >= uint32(high) }
	for _, v := range g.Order[low:high] {
		if outside(v+1) && int(g.Model.Tasks[v].Job) >= deadlines {
			g.jobExits = append(g.jobExits, v)
		}
		g.addResourceExit(v)
	}
	for _, v := range g.entries {
		g.addResourceExit(v)
	}
	for _, v := range g.jobEntries[deadlines:] {
		if outside(v + 1) {
			g.bypass = max(g.bypass, nodes[v].End+nodes[v+1].Tail)
		}
	}
	g.Work += 2 * int64(int(high-low)+len(g.entries)+len(g.jobEntries))
}

func (g *Graph) addResourceExit(v int32) {
	if next := g.Nodes[v].Next; next != g.Nil && g.Nodes[next].Pos >= g.High {
		g.resourceExits = append(g.resourceExits, next)
	}
}

// sortByStart is stable, so the order stays topological where starts tie.
func (g *Graph) sortByStart() {
	nodes, order, starts := g.Nodes, g.Order, g.oldEnds
	// The order is nearly sorted as a rule. The allowance stops the exception from being quadratic.
	allowance := 64 * len(order)
	for i, v := range order {
		start, j := nodes[v].Start(), i
		for ; j > 0 && starts[j-1] > start; j-- {
			order[j], starts[j] = order[j-1], starts[j-1]
		}
		order[j], starts[j] = v, start
		if allowance -= i - j; allowance < 0 {
			slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(nodes[a].Start(), nodes[b].Start()) })
			break
		}
	}
	for i, v := range order {
		nodes[v].Pos = int32(i)
	}
	g.Work += int64(68*len(order) - allowance)
}
