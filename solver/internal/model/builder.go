package model

import (
	"cmp"
	"slices"
)

// Builder times a plan a task at a time, each after those before it on its resource and in its pools.
type Builder struct {
	// Plan has the tasks so far. The caller sets their Choices.
	Plan *Plan
	// Free, Rows and Last are the state of each resource, and Units that of each pool.
	Free       []Time
	Rows, Last []int32
	Units      [][]Time

	m     *Model
	hints []int32
	hint  int32
	// ledger is used unless the model is Simple.
	ledger
}

// NewBuilder returns a builder with an empty plan.
func (m *Model) NewBuilder() *Builder {
	n := len(m.Resources)
	b := &Builder{m: m, Free: make([]Time, n), Rows: make([]int32, n), Last: make([]int32, n), hints: make([]int32, n), Units: make([][]Time, len(m.Pools))}
	b.Plan = m.NewPlan()
	b.Plan.Starts, b.Plan.Ends = make([]Time, len(m.Tasks)), make([]Time, len(m.Tasks))
	if !m.Simple() {
		b.Plan.Held, b.ledger = make([]Time, len(m.Tasks)), newLedger(m)
	}
	b.Reset()
	return b
}

// Reset empties the plan, in its own memory. It keeps what is Held, and the choices, by which the jobs of the past take their places.
func (b *Builder) Reset() {
	b.Plan.Order, b.Plan.Cost = b.Plan.Order[:0], b.m.Finished
	for r := range b.m.Resources {
		resource := &b.m.Resources[r]
		b.Free[r], b.Rows[r], b.Last[r] = resource.Ready, resource.Row, resource.Last
	}
	for p, pool := range b.m.Pools {
		b.Units[p] = append(b.Units[p][:0], pool.Free...)
	}
	if !b.m.Simple() {
		b.reopen()
	}
}

// Ready returns when task v's job is there for it. All that the job has to do before must be placed.
func (b *Builder) Ready(v int32) Time { return b.m.Ready(b.Plan, v) }

// Fit returns the times that an option would have if it came next, and its lead, by the rules of a Simple model.
func (b *Builder) Fit(o *Option, ready Time) (start, end, lead Time) {
	if o.Terms != 0 {
		ready = b.unitsReady(o, ready)
	}
	free, hint := Time(0), &b.hint
	if r := o.Resource; r != None {
		free, lead, hint = b.Free[r], b.m.Leads[b.Rows[r]+o.Column], &b.hints[r]
	}
	start, end = b.m.Earliest(o, free, lead, ready, hint)
	return start, end, lead
}

func (b *Builder) unitsReady(o *Option, ready Time) Time {
	for _, p := range b.m.Terms[o.Terms].Needs {
		ready = max(ready, b.Units[p][0])
	}
	return ready
}

// Add appends task v, as the plan has chosen it.
func (b *Builder) Add(v int32) {
	o := b.m.Chosen(v, b.Plan.Choices)
	b.Place(v, &o)
}

// Place appends task v, done in a way, and returns when its job can go on.
func (b *Builder) Place(v int32, o *Option) Time {
	m, p, after := b.m, b.Plan, int32(None)
	var start, end, lead Time
	if m.Simple() {
		start, end, lead = b.Fit(o, b.Ready(v))
	} else {
		start, end, lead = b.enter(v, o)
	}
	p.Order, p.Starts[v], p.Ends[v] = append(p.Order, v), start, end
	if r := o.Resource; r != None {
		after, b.Free[r], b.Rows[r], b.Last[r] = b.Last[r], end, o.Row, v
	}
	if o.Terms != 0 {
		p.Cost.Overdue += m.Overdue(o, start)
		for _, pool := range m.Terms[o.Terms].Needs {
			Hold(b.Units[pool], start, end)
		}
	}
	p.Cost.Sum += m.TurnCost(v, o, lead, after)
	task := &m.Tasks[v]
	if end += task.Wait; m.Tasks[v+1].Kind == Boundary {
		m.Jobs[task.Job].Complete(&p.Cost, end)
	}
	return end
}

// Finish returns the plan once all tasks are placed. It is the builder's own until the next Reset.
func (b *Builder) Finish() *Plan {
	p := b.Plan
	p.Cost, p.Charged = b.m.Closed(p.Cost), b.m.Intricate
	if p.Cost.Sum += b.m.Prices.Inventory * b.m.timeInPlant(p); b.excess > 0 {
		p.Cost.Overdue += Broken + b.excess
	}
	return p
}

// Time is the exact evaluation. It resets the builder, and times p, which may be its own plan.
func (b *Builder) Time(p *Plan) *Plan {
	b.Load(p, Passes)
	return b.Finish()
}

// Load resets the builder and appends the tasks of p, which need not be all. It reports whether they keep all rules but pins.
// With one pass it holds back no more than p says, and what it finds to start too early is only Held until later.
func (b *Builder) Load(p *Plan, passes int) bool {
	order := p.Order
	copy(b.Plan.Choices, p.Choices)
	if !b.m.Simple() {
		clear(b.Plan.Held[copy(b.Plan.Held, p.Held):])
		b.wish(p)
	}
	b.Reset()
	return b.Append(0, passes, order...)
}

// Best is Time, with work put off where that lowers the price of inventory.
func (b *Builder) Best(p *Plan) *Plan {
	if p = b.Time(p); b.m.Prices.Inventory > 0 && p.Cost.Overdue == 0 {
		b.postpone()
	}
	return p
}

// mostSorts bounds how often Sorted starts over.
const mostSorts = 4

// Sorted is Best, with the order by start. Pools serve tasks in that order, so in a Simple model some may start earlier for it, and none later.
// In any other, all are held until their starts, by which the plan keeps its times.
func (b *Builder) Sorted(p *Plan) *Plan {
	if p = b.Best(p); !b.m.Simple() {
		return Fixed(p)
	}
	byStart := func(u, v int32) int { return cmp.Compare(p.Starts[u], p.Starts[v]) }
	for sorts := 0; sorts < mostSorts && !slices.IsSortedFunc(p.Order, byStart); sorts++ {
		if sortByStart(p); len(b.m.Pools) > 0 {
			b.Time(p)
		}
	}
	return p
}

// Fixed orders a timed plan of a model that is not Simple by start, and holds each task until then, unless its order has no timing.
func Fixed(p *Plan) *Plan {
	if p.Cost.Overdue < Broken {
		copy(p.Held, p.Starts)
		sortByStart(p)
	}
	return p
}

// sortByStart is stable, so the order stays feasible where starts tie.
func sortByStart(p *Plan) {
	const positionBits = 17
	if max(p.Cost.Makespan, p.Cost.Overdue) >= 1<<(61-positionBits) {
		slices.SortStableFunc(p.Order, func(u, v int32) int { return cmp.Compare(p.Starts[u], p.Starts[v]) })
		return
	}
	// Plain integers sort several times faster.
	keys, old := make([]int64, len(p.Order)), slices.Clone(p.Order)
	for i, v := range old {
		keys[i] = p.Starts[v]<<positionBits | int64(i)
	}
	slices.Sort(keys)
	for i, key := range keys {
		p.Order[i] = old[key&(1<<positionBits-1)]
	}
}

// Timed returns a timed copy of a plan, ordered by start.
func (m *Model) Timed(p *Plan) *Plan { return m.NewBuilder().Sorted(p) }

// Ready returns when task v's job is there for it, in a plan that is timed up to there.
func (m *Model) Ready(p *Plan, v int32) Time {
	if before := &m.Tasks[v-1]; before.Kind != Boundary {
		return p.Ends[v-1] + before.Wait
	}
	job := &m.Jobs[m.Tasks[v].Job]
	ready := job.Ready
	for _, part := range job.Parts {
		ready = max(ready, m.Completion(p, part))
	}
	return ready
}

// Completion returns when job j is complete in a timed plan.
func (m *Model) Completion(p *Plan, j int32) Time {
	last := m.Jobs[j].Last
	return p.Ends[last] + m.Tasks[last].Wait
}
