package model

import "github.com/gamx-dev/gamx/solver/internal/model/stock"

// Passes is how often a plan's task may send the builder back. A search that knows all rules gives times that
// need no going back, so more only serve plans that a coupling barely touches.
const Passes = 12

// ledger is what a builder keeps for a model that is not Simple. It can take tasks back. A task may find that one before it
// has started too early: that is then Held, and the builder goes back to it. Times only rise, so they end at the earliest that keep all rules.
type ledger struct {
	// Wary counts on no job to leave its place before its next task is placed, as a dispatcher must. That rules out swaps.
	Wary bool
	// Punctual keeps the charges of a plan at their times, whichever trips then follow them.
	Punctual bool
	// Placed counts all tasks that have been placed, again or not.
	Placed int64
	// Joins is nil, or says of each task whether its oven's last load waits for it.
	Joins []bool

	stocks []stock.Profile
	// posts are by resource, and spots by job.
	posts []post
	spots []spot
	// waiting counts the jobs at each machine whose next task is not placed.
	waiting []int
	// positions are the tasks' in the order, and leads theirs, or None for one that has joined a load.
	positions []int32
	leads     []Time
	// wishes are the charges that the plan under evaluation has had, by trip, or by vehicle if Punctual. Wished says that it wants no others.
	wishes map[int32][]Charge
	wished bool

	// excess is by how much tasks have been held since the last Rewind, and back the position to go back to, or None if none helps.
	excess Time
	back   int
	// These tell how to take each task back.
	memos   []memo
	takings []taking
	units   []Time
	redo    []int32
}

// post is what a resource's last turn has left, beside Builder.Free: an oven's open load, or a vehicle's charge.
type post struct {
	leader, family int32
	room           int64
	level          Time
}

type memo struct {
	cost             Cost
	resource, terms  int32
	row, last        int32
	free             Time
	post             post
	spot             spot
	takings, charges int
}

type taking struct {
	stock      int32
	start, end Time
	amount     int
}

func newLedger(m *Model) ledger {
	return ledger{
		stocks: make([]stock.Profile, len(m.Stocks)), posts: make([]post, len(m.Resources)), spots: make([]spot, len(m.Jobs)), waiting: make([]int, m.Machines),
		positions: make([]int32, len(m.Tasks)), leads: make([]Time, len(m.Tasks)),
	}
}

func (b *Builder) reopen() {
	for i := range b.stocks {
		b.stocks[i] = append(b.stocks[i][:0], b.m.Stocks[i]...)
	}
	for r := range b.posts {
		if b.posts[r] = (post{}); b.m.Resources[r].Battery != nil {
			b.posts[r].level = b.m.Resources[r].Battery.level
		}
	}
	b.Plan.Charges, b.memos, b.takings, b.units = b.Plan.Charges[:0], b.memos[:0], b.takings[:0], b.units[:0]
	b.excess, b.back = 0, b.m.Size
	b.seatWaiters()
}

// take changes what is free of a stock, so that it can be taken back.
func (b *Builder) take(stock int32, start, end Time, amount int) {
	if start < end && amount != 0 {
		b.stocks[stock].Add(start, end, -amount)
		b.takings = append(b.takings, taking{stock, start, end, amount})
	}
}

// note remembers all that task v will change.
func (b *Builder) note(v int32, o *Option) {
	b.positions[v], b.Placed = int32(len(b.memos)), b.Placed+1
	b.memos = append(b.memos, memo{cost: b.Plan.Cost, resource: o.Resource, terms: o.Terms, spot: b.spots[b.m.Tasks[v].Job], takings: len(b.takings), charges: len(b.Plan.Charges)})
	if r, memo := o.Resource, &b.memos[len(b.memos)-1]; r != None {
		memo.free, memo.row, memo.last, memo.post = b.Free[r], b.Rows[r], b.Last[r], b.posts[r]
	}
	for _, pool := range b.m.Terms[o.Terms].Needs {
		b.units = append(b.units, b.Units[pool]...)
	}
}

// Rewind takes back all but the first n tasks, which must keep the rules. The model must not be Simple.
func (b *Builder) Rewind(n int) {
	p := b.Plan
	if b.excess, b.back = 0, b.m.Size; n == 0 {
		b.Reset()
	}
	if n == len(p.Order) {
		return
	}
	for i := len(p.Order) - 1; i >= n; i-- {
		memo := &b.memos[i]
		if r := memo.resource; r != None {
			b.Free[r], b.Rows[r], b.Last[r], b.posts[r] = memo.free, memo.row, memo.last, memo.post
		}
		for needs, k := b.m.Terms[memo.terms].Needs, len(b.m.Terms[memo.terms].Needs)-1; k >= 0; k-- {
			kept := len(b.units) - len(b.Units[needs[k]])
			copy(b.Units[needs[k]], b.units[kept:])
			b.units = b.units[:kept]
		}
		b.seat(b.m.Tasks[p.Order[i]].Job, memo.spot)
	}
	memo := &b.memos[n]
	for i := len(b.takings) - 1; i >= memo.takings; i-- {
		t := &b.takings[i]
		b.stocks[t.stock].Add(t.start, t.end, t.amount)
	}
	p.Order, p.Cost, p.Charges, b.takings, b.memos = p.Order[:n], memo.cost, p.Charges[:memo.charges], b.takings[:memo.takings], b.memos[:n]
}

// hold finds that task v, which is placed, has to start at a time or later.
func (b *Builder) hold(v int32, until Time) {
	b.Plan.Held[v] = max(b.Plan.Held[v], until)
	b.excess, b.back = b.excess+max(1, until-b.Plan.Starts[v]), min(b.back, int(b.positions[v]))
}

// jam finds that no time helps the task under way, in this order.
func (b *Builder) jam(o *Option) { b.excess, b.back = b.excess+1+o.Length, None }

// Open lets a dispatcher go on from the tasks so far: the builder is Wary, and chooses further charges itself.
func (b *Builder) Open() { b.Wary, b.wished, b.wishes = true, false, nil }

// Excess returns by how much the tasks so far are from keeping all rules but pins.
func (b *Builder) Excess() Time { return b.excess }

// Back returns the position from which the tasks have to be placed again for that, or None if that would not help.
func (b *Builder) Back() int { return b.back }

// Append adds tasks. Each may send the builder back for so many passes, but not before a position, and all
// together for about as many over all from there. It reports whether all rules but pins are kept.
func (b *Builder) Append(from, passes int, tasks ...int32) bool {
	const leastWork = 50
	work := passes * (leastWork + len(b.Plan.Order) + len(tasks) - from)
	for _, v := range tasks {
		o := b.m.Chosen(v, b.Plan.Choices)
		b.Place(v, &o)
		for pass := 1; b.excess > 0 && b.back != None; pass++ {
			if work -= len(b.Plan.Order) - b.back; b.back < from || pass >= passes || work < 0 {
				b.back = None
				break
			}
			b.redo = append(b.redo[:0], b.Plan.Order[b.back:]...)
			b.Rewind(b.back)
			for _, u := range b.redo {
				b.Add(u)
			}
		}
	}
	return b.excess == 0
}
