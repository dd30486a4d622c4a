package model

// enter is the step of a model that is not Simple. It returns the times of task v, and the lead that has a price, and books all that it holds.
func (b *Builder) enter(v int32, o *Option) (start, end, lead Time) {
	m, task := b.m, &b.m.Tasks[v]
	b.note(v, o)
	ready, detours := b.arrival(v, o), Time(0)
	leaves := b.rise(v, o)
	if task.Kind == Trip && o.Resource != None {
		ready = b.entryTime(v, o, ready)
		detours = b.recharge(v, o, ready)
	}
	if start, end, lead = b.FitJob(task.Job, o, ready); start == Never {
		b.jam(o)
		start, end, lead = b.Fit(o, ready)
	}
	b.leads[v], b.Plan.Starts[v] = lead, start
	terms := &m.Terms[o.Terms]
	if len(terms.Shares) > 0 {
		b.takeShares(o, lead, start, end, 1)
	}
	if r := o.Resource; r != None && m.Resources[r].Room > 0 {
		b.load(v, o, ready, start)
	} else if r != None && m.Resources[r].Battery != nil {
		b.drain(v, o, lead)
	}
	b.changePlaces(v, o, leaves, start, end)
	if task.AwaitedBy != 0 && m.Coupled {
		b.awaited(v, start)
	}
	return start, end, detours + lead
}

// arrival returns when task v may start, as far as its job and the plan's Held say.
func (b *Builder) arrival(v int32, o *Option) Time {
	m, p, ready := b.m, b.Plan, b.Ready(v)
	switch task := &m.Tasks[v]; {
	case task.Kind == Operation && task.Overlap != nil && m.Tasks[v-1].Kind != Trip:
		ready = m.Overlapped(p, v, p.Choices[v], ready)
	case task.Kind == Operation && task.Step > 0 || o.Length > 0:
	case m.Tasks[v+1].Kind == Boundary:
		// A task that is no entry of the schedule cannot put its job's end off.
		return ready
	case m.Tasks[v+1].Overlap != nil:
		ready = m.Overlapped(p, v+1, p.Choices[v+1], ready)
	}
	return max(ready, p.Held[v])
}

// FitJob is Fit for an option of job j, by all rules that do not depend on its other tasks or on a battery.
// The start is Never if the option has to wait for a task that is not placed.
func (b *Builder) FitJob(j int32, o *Option, ready Time) (start, end, lead Time) {
	m, r := b.m, o.Resource
	if m.Simple() {
		return b.Fit(o, ready)
	}
	ready = b.unitsReady(o, ready)
	if r == None {
		start, end = b.withShares(o, 0, 0, ready, &b.hint)
		return start, end, 0
	}
	free, lead := b.Free[r], m.Leads[b.Rows[r]+o.Column]
	if b.mayJoin(o) {
		member := *o
		member.Resource, member.Length = None, free-b.Plan.Starts[b.posts[r].leader]
		if start, end = b.withShares(&member, 0, 0, max(ready, free-member.Length), &b.hints[r]); end == free {
			return start, end, 0
		}
	}
	if m.Resources[r].Output != None {
		if free = b.unblocked(j, r, lead); free == Never {
			return Never, Never, lead
		}
	}
	start, end = b.withShares(o, free, lead, ready, &b.hints[r])
	return start, end, lead
}

// withShares is Earliest, with all of the option's shares free.
func (b *Builder) withShares(o *Option, free, lead, ready Time, hint *int32) (start, end Time) {
	for m, shares := b.m, b.m.Terms[o.Terms].Shares; ; {
		if start, end = m.Earliest(o, free, lead, ready, hint); len(shares) == 0 {
			return start, end
		}
		begin, setUp := m.Begin(o, lead, start), m.SetUp(o, start)
		changing, working := -Never, -Never
		for _, s := range shares {
			profile := b.stocks[s.Stock]
			if s.Changing > 0 {
				changing = max(changing, profile.Short(begin, start, s.Changing))
			}
			if s.Setting > s.Running {
				working = max(working, profile.Short(start, setUp, s.Setting))
			}
			if s.Running > 0 {
				working = max(working, profile.Short(start, end, s.Running))
			}
			if s.Kept > 0 {
				working = max(working, profile.Short(end, Never, s.Kept))
			}
		}
		switch max(changing, working) {
		case -Never:
			return start, end
		case Never:
			return Never, Never
		}
		free, ready = max(free, changing), max(ready, working)
	}
}

// takeShares takes those of an option, or with a sign of -1 gives them back.
func (b *Builder) takeShares(o *Option, lead, start, end Time, sign int) {
	begin, setUp := b.m.Begin(o, lead, start), b.m.SetUp(o, start)
	for _, s := range b.m.Terms[o.Terms].Shares {
		b.take(s.Stock, begin, start, sign*s.Changing)
		b.take(s.Stock, start, setUp, sign*s.Setting)
		b.take(s.Stock, setUp, end, sign*s.Running)
		b.take(s.Stock, end, Never, sign*s.Kept)
	}
}

// mayJoin reports whether an option suits its oven's last load. That does not grow longer, so its longest operation has to come first.
func (b *Builder) mayJoin(o *Option) bool {
	terms, load := &b.m.Terms[o.Terms], &b.posts[o.Resource]
	return terms.Family > 0 && terms.Family == load.family && terms.Bulk <= load.room && b.Plan.Starts[load.leader]+o.Length <= b.Free[o.Resource]
}

// load puts task v into its oven's last load if it starts with that, and else begins a new one.
func (b *Builder) load(v int32, o *Option, ready, start Time) {
	r, terms := o.Resource, &b.m.Terms[o.Terms]
	load := &b.posts[r]
	if start < b.Free[r] {
		load.room, b.leads[v] = load.room-terms.Bulk, None
		return
	}
	if b.Joins != nil && b.Joins[v] && b.mayJoin(o) {
		if ready = max(b.unitsReady(o, ready), terms.NotBefore); ready > b.Plan.Starts[load.leader] {
			b.hold(load.leader, ready)
		}
	}
	*load = post{leader: v, family: terms.Family, room: b.m.Resources[r].Room - terms.Bulk}
}

// awaited holds back the operations before v that would wait too long for it, if it starts at a time.
func (b *Builder) awaited(v int32, start Time) {
	for m, p := b.m, b.Plan; m.Tasks[v].AwaitedBy != 0; {
		v = m.Tasks[v].AwaitedBy
		task := &m.Tasks[v]
		if start-p.Ends[v] <= task.MaxWait {
			return
		}
		// An operation in a load may last longer than its own length.
		o := task.Options[p.Choices[v]]
		if m.Terms[o.Terms].Family > 0 {
			o.Length = p.Ends[v] - p.Starts[v]
		}
		start = m.StartToEnd(&o, start-task.MaxWait)
		b.hold(v, start)
	}
}
