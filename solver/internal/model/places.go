package model

import "slices"

// Waiter is a job that the past leaves at a machine with few places.
type Waiter struct {
	// Job is None for one with no task left, which waits Until it is complete.
	Job   int32
	Until Time
	// Brought says that it takes an input place, and no output place, if its next operation is on that machine.
	Brought bool
}

// Buffered reports whether some machine has few places.
func (m *Model) Buffered() bool {
	return slices.ContainsFunc(m.Resources, func(r Resource) bool { return m.Coupled && r.Output != None || r.Input != None })
}

// Waits reports whether a job of the past takes an output place of a machine, given the choice of every operation.
func (m *Model) Waits(w Waiter, machine int32, choices []int32) bool {
	if !w.Brought || w.Job == None {
		return true
	}
	v := m.FirstOperation(w.Job)
	return m.Tasks[v].Kind != Operation || m.Tasks[v].Options[choices[v]].Machine != machine
}

// FirstOperation returns that of job j, or the boundary after it.
func (m *Model) FirstOperation(j int32) int32 {
	if v := m.Jobs[j].First; m.Tasks[v].Kind == Trip {
		return v + 1
	}
	return m.Jobs[j].First
}

// spot is where a job waits for its next task.
type spot struct {
	// machine is that whose output place it takes, or None. It has done so since its turn at a position, and is sure to until some time.
	machine, position int32
	since, until      Time
	// queued says that it has an input place.
	queued bool
}

func (b *Builder) seat(j int32, at spot) {
	if old := b.spots[j].machine; old != None {
		b.waiting[old]--
	}
	if b.spots[j] = at; at.machine != None {
		b.waiting[at.machine]++
	}
}

func (b *Builder) seatWaiters() {
	m := b.m
	clear(b.waiting)
	for j := range b.spots {
		b.spots[j] = spot{machine: None}
	}
	for r := range int32(m.Machines) {
		machine := &m.Resources[r]
		for _, w := range machine.Waiters {
			switch waits := m.Waits(w, r, b.Plan.Choices); {
			case waits && machine.Output != None && w.Job == None:
				b.take(machine.Output, machine.Ready, w.Until, 1)
			case waits && machine.Output != None:
				b.wait(m.Jobs[w.Job].First, r, machine.Ready, 0)
			case !waits && machine.Input != None && m.Chosen(m.FirstOperation(w.Job), b.Plan.Choices).Length > 0:
				b.take(machine.Input, 0, Never, 1)
				b.spots[w.Job].queued = true
			}
		}
	}
}

// wait seats a job at a machine until its task v.
func (b *Builder) wait(v, machine int32, since Time, position int32) {
	at := spot{machine: machine, position: position, since: since, until: since}
	if !b.Wary {
		at.until = max(since, b.Plan.Held[v])
	}
	b.take(b.m.Resources[machine].Output, at.since, at.until, 1)
	b.seat(b.m.Tasks[v].Job, at)
}

// rise reports whether a job leaves an output place with task v, and then forgets for how long it was thought to stay.
func (b *Builder) rise(v int32, o *Option) bool {
	m, at := b.m, &b.spots[b.m.Tasks[v].Job]
	if at.machine == None || m.Tasks[v].Kind == Trip && o.Length == 0 && m.Tasks[v+1].Kind != Boundary {
		return false
	}
	b.take(m.Resources[at.machine].Output, at.since, at.until, -1)
	return true
}

// unblocked returns when machine r can begin a turn of job j that has a lead, or Never.
func (b *Builder) unblocked(j, r int32, lead Time) Time {
	machine, staying, own := &b.m.Resources[r], 0, b.spots[j].machine == r
	if b.Wary {
		staying = b.waiting[r]
	}
	// A job that goes on at its own machine waits there during the changeover.
	if own && lead == 0 && b.Wary {
		staying--
	} else if own && lead > 0 && !b.Wary {
		staying++
	}
	if staying > machine.Out {
		return Never
	}
	return max(b.Free[r], b.stocks[machine.Output].Short(b.Free[r], Never, staying))
}

// input returns the stock of the input places that trip v leads to, or None, and their machine.
func (b *Builder) input(v int32) (stock, machine int32) {
	if next := &b.m.Tasks[v+1]; next.Kind == Operation {
		if r := next.Options[b.Plan.Choices[v+1]].Resource; r != None {
			return b.m.Resources[r].Input, r
		}
	}
	return None, None
}

// entryTime puts trip v off while it would find no input place, and its machine still busy.
func (b *Builder) entryTime(v int32, o *Option, ready Time) Time {
	if input, r := b.input(v); input != None {
		return max(ready, min(b.Free[r], b.stocks[input].Short(ready+o.Length, b.Free[r], 1))-o.Length)
	}
	return ready
}

// Admission returns when a job that could be at an option's machine by some time finds a place there, until it starts.
func (b *Builder) Admission(o *Option, arrival, start Time) Time {
	if o.Resource == None || b.m.Resources[o.Resource].Input == None {
		return arrival
	}
	return max(arrival, min(start, b.stocks[b.m.Resources[o.Resource].Input].Short(arrival, start, 1)))
}

// changePlaces moves a job out of the places that task v ends its stay in, and into the one that the task leaves it in.
func (b *Builder) changePlaces(v int32, o *Option, leaves bool, start, end Time) {
	m, task, r := b.m, &b.m.Tasks[v], o.Resource
	at, output := b.spots[task.Job], int32(None)
	if r != None {
		output = m.Resources[r].Output
	}
	if output != None {
		// Only those count that wait while the machine works, so it has room for all while it stands.
		b.take(output, b.Free[r], m.Begin(o, b.leads[v], start), -len(m.Jobs)-len(m.Resources[r].Waiters))
	}
	if leaves {
		b.leave(v, o, at, start)
	}
	switch {
	case r == None:
	case task.Kind == Trip:
		if input, _ := b.input(v); input != None && b.stocks[input].Short(end, Never, 1) < 0 {
			b.take(input, end, Never, 1)
			b.spots[task.Job].queued = true
		}
	case at.queued:
		b.take(m.Resources[r].Input, start, Never, -1)
		b.spots[task.Job].queued = false
	case m.Resources[r].Input != None && m.Tasks[v-1].Kind == Trip:
		b.admit(v-1, m.Resources[r].Input, start)
	}
	if output != None && m.Tasks[v+1].Kind == Boundary {
		b.take(output, end, end+task.Wait, 1)
	} else if output != None {
		b.wait(v+1, r, end, b.positions[v])
	}
}

// leave ends a job's stay with the start of task v. If other turns have counted on less, the builder goes back, and then knows better.
func (b *Builder) leave(v int32, o *Option, at spot, start Time) {
	output, until := b.m.Resources[at.machine].Output, start
	if o.Resource != at.machine {
		until = min(start, b.Free[at.machine])
	}
	b.take(output, at.since, start, 1)
	b.seat(b.m.Tasks[v].Job, spot{machine: None})
	if over := b.stocks[output].Short(at.until, until, 0); over > 0 {
		if b.m.Tasks[v-1].Kind == Trip && b.m.Tasks[v].Kind == Operation {
			v--
		}
		b.Plan.Held[v] = max(b.Plan.Held[v], start)
		b.excess, b.back = b.excess+min(over, until)-at.until, min(b.back, int(at.position))
	}
}

// admit gives an input place to the job that a trip has brought, until its operation starts, or else holds the trip back.
func (b *Builder) admit(trip, input int32, start Time) {
	left, arrived := b.Plan.Starts[trip], b.Plan.Ends[trip]
	if arrived == left {
		return
	}
	if over := b.stocks[input].Short(arrived, start, 1); over > 0 {
		b.hold(trip, min(over, start)-arrived+left)
	} else {
		b.take(input, arrived, start, 1)
	}
}
