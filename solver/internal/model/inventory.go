package model

import "slices"

// stocked is a job whose time in the plant has a price. It stays until it is complete, until some time, and until all have begun that wait for it.
type stocked struct {
	// job is None if it has only running steps.
	job int32
	// since is None for one that has not begun.
	since, until Time
	wanted       []int32
}

func (c *compiler) addInventory() {
	if c.Prices.Inventory == 0 {
		return
	}
	c.Intricate = true
	wanted := map[string][]int32{}
	for j, job := range c.shop.Jobs {
		for _, part := range job.After {
			if whole := c.compiled[j].job; whole != None && !c.past.Jobs[j].Begun {
				wanted[part] = append(wanted[part], whole)
			}
		}
	}
	for j, state := range c.past.Jobs {
		job := &c.shop.Jobs[j]
		s := stocked{job: c.compiled[j].job, since: None, until: c.compiled[j].end, wanted: wanted[job.Order()]}
		if job.Due != nil {
			s.until = max(s.until, c.Scale(*job.Due))
		}
		if state.Begun {
			s.since = c.now
		}
		if s.job != None || len(state.Running) > 0 {
			c.inventory = append(c.inventory, s)
		}
	}
}

// timeInPlant sums it over the jobs of a timed plan.
func (m *Model) timeInPlant(p *Plan) (sum Time) {
	begin := func(j int32) Time {
		v := m.Jobs[j].First
		if !m.isEntry(p, v) {
			v++
		}
		return p.Starts[v]
	}
	for _, s := range m.inventory {
		if s.job != None {
			s.until = max(s.until, m.Completion(p, s.job))
		}
		if s.since == None {
			s.since = begin(s.job)
		}
		for _, whole := range s.wanted {
			s.until = max(s.until, begin(whole))
		}
		sum += s.until - s.since
	}
	return sum
}

// LeastTimeInPlant returns a lower bound on it, given each job's earliest completion and the least time that it takes.
func (m *Model) LeastTimeInPlant(earliest, least func(j int32) Time) (sum Time) {
	for _, s := range m.inventory {
		switch {
		case s.job == None:
			sum += s.until - s.since
		case s.since != None:
			sum += max(s.until, earliest(s.job)) - s.since
		default:
			sum += least(s.job)
		}
	}
	return sum
}

// postpone puts off the tasks of the builder's plan, which is timed and feasible, if that lowers its cost.
// It first hopes that no coupling binds, and then moves no task that one might.
func (b *Builder) postpone() {
	m := b.m
	kept, late := m.NewPlan(), m.NewPlan()
	b.Plan.CopyTo(kept)
	copy(kept.Held, b.Plan.Starts)
	for _, careful := range [...]bool{false, true} {
		kept.CopyTo(late)
		late.Starts = b.latestStarts(careful)
		if late.Cost.Makespan = Never; b.Time(Fixed(late)).Cost.Less(kept.Cost) {
			return
		}
		b.Time(kept)
	}
}

// latestStarts goes back through the builder's plan, and gives each task the last start that makes no job later than it is, or is due.
// It leaves the builder's stocks as those starts would.
func (b *Builder) latestStarts(careful bool) []Time {
	m, p := b.m, b.Plan
	starts, begins, units := slices.Clone(p.Starts), slices.Repeat([]Time{Never}, len(m.Resources)), make([][]Time, len(m.Pools))
	for i, pool := range m.Pools {
		units[i] = slices.Repeat([]Time{Never}, len(pool.Free))
	}
	dues, charged := make([]Time, len(m.Jobs)), make([]bool, len(m.Tasks))
	for _, s := range m.inventory {
		if s.job != None {
			dues[s.job] = s.until
		}
	}
	for _, c := range p.Charges {
		charged[c.Trip] = true
	}
	for _, v := range slices.Backward(p.Order) {
		o, task, end := m.Chosen(v, p.Choices), &m.Tasks[v], starts[v+1]
		if m.Tasks[v+1].Kind == Boundary {
			end = m.latestCompletion(p, task.Job, dues[task.Job], starts)
		}
		if end -= task.Wait; o.Resource != None {
			end = min(end, begins[o.Resource])
		}
		for _, pool := range m.Terms[o.Terms].Needs {
			end = min(end, units[pool][len(units[pool])-1])
		}
		lead := max(0, b.leads[v])
		if end > p.Ends[v] && b.leads[v] != None && (!careful || !b.coupled(v, &o)) {
			starts[v], end = b.putOff(v, &o, end)
		} else {
			end = p.Ends[v]
		}
		if o.Resource != None && charged[v] {
			begins[o.Resource] = 0
		} else if o.Resource != None {
			begins[o.Resource] = m.Begin(&o, lead, starts[v])
		}
		for _, pool := range m.Terms[o.Terms].Needs {
			HoldBackwards(units[pool], starts[v], end)
		}
	}
	return starts
}

// latestCompletion returns when job j may be complete, given its due date and the starts of those that wait for it.
func (m *Model) latestCompletion(p *Plan, j int32, due Time, starts []Time) Time {
	job := &m.Jobs[j]
	if len(job.Wholes) > 0 || m.Tasks[job.First].Step == 0 {
		due = job.Due
	}
	for _, whole := range job.Wholes {
		due = min(due, starts[m.Jobs[whole].First])
	}
	if due == Never || !m.Tardiness {
		due = min(due, p.Cost.Makespan)
	}
	return min(due, m.Horizon)
}

// coupled reports whether a later start of task v would lengthen a wait that is limited.
func (b *Builder) coupled(v int32, o *Option) bool {
	return b.m.Tasks[v].AwaitedBy != 0 || b.memos[b.positions[v]].spot.machine != None || o.Resource != None && b.m.Resources[o.Resource].Input != None
}

// putOff returns the times of task v at the last start with which it ends by a limit, or at one on the way there that its setters and its shares allow.
func (b *Builder) putOff(v int32, o *Option, limit Time) (start, end Time) {
	const halvings = 4
	m, lead, was, wasEnd := b.m, b.leads[v], b.Plan.Starts[v], b.Plan.Ends[v]
	_, latest := m.Latest(o, lead, limit, new(int32))
	for i := 0; i < halvings && latest > was; i, latest = i+1, (was+latest)/2 {
		if start, end = m.Earliest(o, 0, lead, latest, new(int32)); start != latest || end > limit {
			continue
		}
		b.takeShares(o, lead, was, wasEnd, -1)
		b.takeShares(o, lead, start, end, 1)
		if !slices.ContainsFunc(m.Terms[o.Terms].Shares, func(s Share) bool { return b.stocks[s.Stock].Short(was, end, 0) > 0 }) {
			return start, end
		}
		b.takeShares(o, lead, start, end, -1)
		b.takeShares(o, lead, was, wasEnd, 1)
	}
	return was, wasEnd
}
