package window

import (
	"cmp"
	"math"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

const (
	none = model.None
	// spacing is the slots for each task. The free ones let a task move without shifting others.
	spacing = 4
	// margin is the free slots at either end.
	margin = 32
)

// stretch is the open window: the order from low up to high.
type stretch struct {
	low, high, size int
	whole           bool
	// nodes holds the window's tasks, then an anchor before each resource's first. Local gives each task's node.
	nodes []node
	local []int32
	// slots holds the nodes in an order that is feasible, and starts their times when they were last sorted.
	slots  []int32
	starts []time
	pools  []pool
	// exits are those of the nodes, and resourceExits those of the resources, which cost exitCosts.
	exits, resourceExits []exit
	exitCosts            []float64
	// ends are the nodes that complete a job, if the window reaches the plan's end.
	ends []int32
	// exact is the cost of the plan, if the window is whole.
	exact model.Cost
	// unit is that of the temperature.
	unit float64
}

type node struct {
	timing
	links
	task int32
	// pred and succ are the job's neighbouring nodes. Job is set on a job's first if it has parts, and on its last.
	pred, succ int32
	hint       int32
	// ready is when all before the window lets the job go on.
	ready              time
	job                *model.Job
	firstExit, endExit int32
	// completes says that it is its job's last, and bound that a trip outside the window fixes its machine.
	completes, bound bool
}

// timing is what evaluation changes.
type timing struct {
	start, end time
	energy     float64
	// sum and overdue are the node's part of the exact cost.
	sum, overdue time
}

// links is what a move changes.
type links struct {
	option model.Option
	// before is the folded trip to the task. After is its wait, and any folded trip that leaves the window.
	before, after    time
	prev, next, slot int32
	// joins says that the load before it in its oven waits for it.
	joins bool
}

func (s *Search) anchor(resource int32) int32 { return int32(s.size) + resource }

// open makes the order from low up to high the window.
func (s *Search) open(low, high int) {
	m := s.m
	s.low, s.high, s.size, s.whole = low, high, high-low, high-low == len(s.order)
	s.weigh()
	s.arrivals(low)
	s.price()
	before := model.Plan{Order: s.draft.Order[:0], Choices: s.choices, Held: s.timed.Held, Charges: s.timed.Charges, Charged: true}
	for _, v := range s.order[:low] {
		before.Order = s.unfold(before.Order, v)
	}
	s.prefix.Wary = false
	s.prefix.Load(&before, 1)
	for v := range s.local {
		s.local[v] = none
	}
	for i, v := range s.order[low:high] {
		s.local[v] = int32(i)
	}
	s.nodes, s.exits, s.ends = s.nodes[:0], s.exits[:0], s.ends[:0]
	s.slots = slices.Grow(s.slots[:0], spacing*s.size+2*margin)[:spacing*s.size+2*margin]
	for i, v := range s.order[low:high] {
		s.nodes = append(s.nodes, s.newNode(v))
		s.nodes[i].slot = int32(i)
		s.shape(int32(i))
	}
	for r := range m.Resources {
		anchor := node{task: s.prefix.Last[r]}
		anchor.end, anchor.option, anchor.slot = s.prefix.Free[r], model.Option{Resource: int32(r), Row: s.prefix.Rows[r]}, none
		s.nodes = append(s.nodes, anchor)
	}
	s.trial.Spend(m.TimingWork() * int64(m.Size))
	s.settle()
}

// price looks back from the plan's end to the window, for its exits, and on through it, for the unit of temperature.
func (s *Search) price() {
	for r := range s.fronts {
		s.fronts[r] = none
	}
	for i := range s.pools {
		p := &s.pools[i]
		p.latest, p.price = p.latest[:0], 0
		for range s.m.Pools[i].Free {
			p.latest = append(p.latest, model.Never)
		}
	}
	s.lookBack(s.high, len(s.order))
	s.resourceExits = s.resourceExits[:0]
	for _, front := range s.fronts {
		if s.resourceExits = append(s.resourceExits, exit{}); front != none {
			s.resourceExits[len(s.resourceExits)-1] = s.exitTo(front, false)
		}
	}
	fronts, pools := slices.Clone(s.fronts), slices.Clone(s.pools)
	for i := range pools {
		s.pools[i].latest = slices.Clone(pools[i].latest)
	}
	s.unit = s.meanLength * max(s.lookBack(s.low, s.high)/float64(s.size), s.makespanPrice/2, s.meanWeight/4)
	s.unit += float64(s.m.Prices.Change) + s.meanLength*float64(s.m.Prices.Lead[0]+s.m.Prices.Lead[1])/4
	s.fronts, s.pools = fronts, pools
}

func (s *Search) newNode(v int32) node {
	m, job := s.m, &s.m.Jobs[s.m.Tasks[v].Job]
	n := node{task: v, pred: none, succ: none, hint: s.prospects[v].hint, firstExit: int32(len(s.exits))}
	n.start, n.joins = s.timed.Starts[v], s.joins[v]
	switch before := s.preceding(v); {
	case before == none:
		if n.ready = job.Ready; len(job.Parts) > 0 {
			n.job = job
		}
		for _, part := range job.Parts {
			if s.local[s.lastOf(part)] == none {
				n.ready = max(n.ready, m.Completion(s.timed, part))
			}
		}
	case s.local[before] == none:
		n.ready, n.bound = s.timed.Ends[before]+m.Tasks[before].Wait, m.Tasks[before].Kind == model.Trip
	default:
		n.pred = s.local[before]
	}
	switch next := s.following(v); {
	case next == none:
		if n.job, n.completes = job, true; job.Deadline == model.Never && s.high == len(s.order) {
			s.ends = append(s.ends, s.local[v])
		}
		for _, whole := range job.Wholes {
			if first := s.firstOf(whole); s.local[first] == none {
				e := s.exitTo(first, true)
				e.lag = s.travel(first - 1)
				s.exits = append(s.exits, e)
			}
		}
	case s.local[next] == none:
		s.exits, n.bound = append(s.exits, s.exitTo(next, true)), n.bound || m.Tasks[next].Kind == model.Trip
	default:
		n.succ = s.local[next]
	}
	n.endExit = int32(len(s.exits))
	return n
}

// shape gives a node what its choice, and those of its neighbours in the job, imply.
func (s *Search) shape(i int32) {
	n := &s.nodes[i]
	n.option, n.before, n.after = s.m.Chosen(n.task, s.choices), s.travel(n.task-1), s.m.Tasks[n.task].Wait
	if n.succ == none {
		n.after += s.travel(n.task + 1)
	}
}

// settle sorts the slots by start, spreads them evenly, and times all nodes.
func (s *Search) settle() {
	sorted := s.scratch[:0]
	for i := range s.size {
		sorted = append(sorted, int32(i))
	}
	slices.SortFunc(sorted, func(a, b int32) int {
		if x, y := &s.nodes[a], &s.nodes[b]; x.start != y.start {
			return cmp.Compare(x.start, y.start)
		}
		return int(s.nodes[a].slot - s.nodes[b].slot)
	})
	for slot := range s.slots {
		s.slots[slot] = none
	}
	s.dirty, s.starts, s.scratch = s.dirty.sized(len(s.slots)), s.starts[:0], sorted
	for i := range s.pools {
		s.pools[i].holders = s.pools[i].holders.sized(len(s.slots))
		s.disturb(int32(i), 0)
	}
	for r := range s.last {
		s.last[r] = s.anchor(int32(r))
		s.nodes[s.last[r]].next = none
		s.touchEnd(s.last[r])
	}
	s.exact = s.prefix.Plan.Cost
	for k, i := range sorted {
		n := &s.nodes[i]
		n.slot, n.prev, n.next, n.sum, n.overdue = int32(margin+spacing*k), none, none, 0, 0
		s.slots[n.slot], s.starts = i, append(s.starts, n.start)
		s.flipHolder(n)
		s.dirty.add(n.slot)
		if r := n.option.Resource; r != none {
			n.prev, s.nodes[s.last[r]].next, s.last[r] = s.last[r], i, i
		}
	}
	s.trial.Spend(30 * int64(s.size))
	s.endsMoved = true
	s.evaluate(math.MaxFloat64)
	s.keep()
}

// slotAt returns the slot of the tasks that started at a time when they were last sorted.
func (s *Search) slotAt(t time) int32 {
	k, _ := slices.BinarySearch(s.starts, t)
	return int32(margin + spacing*k - 1)
}
