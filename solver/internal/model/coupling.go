package model

import "slices"

// mostPasses bounds how often a plan is timed until it keeps its couplings. A search that knows them gives
// times that need one pass, so more only serve plans that a coupling barely touches.
const mostPasses = 12

// Waiter is a job that the past leaves at a machine with output places.
type Waiter struct {
	// Job is None for one with no task left, which waits Until it is complete.
	Job   int32
	Until Time
	// Brought says that it takes no output place if its next operation is on that machine.
	Brought bool
}

// StartToEnd returns the first start with which an option ends at a time or later.
func (m *Model) StartToEnd(o *Option, end Time) Time {
	if terms := &m.Terms[o.Terms]; terms.Pausable {
		return terms.Hours.Before(end-1, o.Length, new(int32)) + 1
	}
	return end - o.Length
}

// leaves returns when a job leaves the place where it waits for task v, in a timed plan. V may be the boundary after it.
func (m *Model) leaves(p *Plan, v int32) Time {
	if m.Tasks[v].Kind == Trip && p.Ends[v] == p.Starts[v] {
		v++
	}
	if m.Tasks[v].Kind == Boundary {
		return p.Ends[v-1] + m.Tasks[v-1].Wait
	}
	return p.Starts[v]
}

// Waits reports whether a job of the past takes an output place of a machine, given the choice of every operation.
func (m *Model) Waits(w Waiter, machine int32, choices []int32) bool {
	if !w.Brought || w.Job == None {
		return true
	}
	v := m.Jobs[w.Job].First
	if m.Tasks[v].Kind == Trip {
		v++
	}
	return m.Tasks[v].Kind != Operation || m.Tasks[v].Options[choices[v]].Machine != machine
}

// Breaches calls hold with each task of the builder's plan that starts too early for a longest wait or for an
// output place, and with the start that those call for.
func (b *Builder) Breaches(hold func(v int32, until Time)) {
	m, p := b.m, b.Plan
	for r := range m.Machines {
		b.leaving[r], b.Rows[r] = b.leaving[r][:0], m.Resources[r].Row
		for _, w := range m.Resources[r].Waiters {
			if w.Job == None {
				b.wait(int32(r), w.Until)
			} else if m.Waits(w, int32(r), p.Choices) {
				b.wait(int32(r), m.leaves(p, m.Jobs[w.Job].First))
			}
		}
	}
	for _, v := range p.Order {
		task := &m.Tasks[v]
		if task.Kind != Operation {
			continue
		}
		o, until := &task.Options[p.Choices[v]], Time(0)
		if task.Awaits != 0 {
			until = m.StartToEnd(o, p.Starts[task.Awaits]-task.MaxWait)
		}
		if r := o.Resource; r != None {
			if places := m.Resources[r].Out; places != None && len(b.leaving[r]) > places {
				start, _ := m.Earliest(o, b.leaving[r][0], m.Leads[b.Rows[r]+o.Column], 0, &b.hints[r])
				until = max(until, start)
			}
			b.Rows[r] = o.Row
			b.wait(r, m.leaves(p, v+1))
		}
		if until > p.Starts[v] {
			hold(v, until)
		}
	}
}

// wait notes when a job leaves a machine. Of those times it keeps the last, one more than there are places,
// in ascending order: the first of them is when the machine can go on.
func (b *Builder) wait(machine int32, leaves Time) {
	places := b.m.Resources[machine].Out
	if places == None {
		return
	}
	i, _ := slices.BinarySearch(b.leaving[machine], leaves)
	if b.leaving[machine] = slices.Insert(b.leaving[machine], i, leaves); len(b.leaving[machine]) > places+1 {
		b.leaving[machine] = slices.Delete(b.leaving[machine], 0, 1)
	}
}

// couple holds tasks back, and times the plan again, until it keeps its couplings. Times only rise, so they
// end at the earliest that do. If there are none, or they are too many passes away, the rest counts as Overdue.
func (b *Builder) couple() {
	for pass, p := 1, b.Plan; ; pass++ {
		var excess Time
		b.Breaches(func(v int32, until Time) { excess, p.Held[v] = excess+until-p.Starts[v], until })
		if excess == 0 {
			return
		}
		if pass == mostPasses {
			p.Cost.Overdue += Broken
			return
		}
		b.pass(p.Order)
	}
}
