package model

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model/calendar"
)

// A relaxation is a copy of a model that leaves rules out, so that a quicker search can serve it. It has the
// same tasks, so its plans are plans of the model too, and are as good there where those rules bind nothing.

// WithoutFleet has a vehicle always at hand. Tabu search cannot change machines in it.
func (m *Model) WithoutFleet() *Model {
	relaxed := *m
	relaxed.fleetless = true
	return &relaxed
}

// Fleetless reports whether this is a shop that WithoutFleet has made.
func (m *Model) Fleetless() bool { return m.fleetless }

// IsKernel reports whether a disjunctive graph can time and price the model's plans.
func (m *Model) IsKernel() bool {
	return len(m.Pools) == 0 && m.Prices == Prices{} && m.Simple() && !m.mixed && (m.Tardiness || !m.priced)
}

// Kernel leaves out what a disjunctive graph cannot hold: all that Uncoupled does, pools and prices. Its vehicles are all as slow as the slowest.
func (m *Model) Kernel() *Model {
	if m.IsKernel() {
		return m
	}
	k := *m.Uncoupled()
	k.Pools, k.Prices, k.priced, k.Terms = nil, Prices{}, false, slices.Clone(k.Terms)
	for i := range k.Terms {
		k.Terms[i].Needs, k.Downtime = nil, k.Downtime || k.Terms[i].Hours != nil
	}
	if m.mixed {
		k.pace, k.mixed, k.Resources = m.Resources[m.slowest()].pace, false, slices.Clone(k.Resources)
		for r := int32(m.Machines); int(r) < len(k.Resources); r++ {
			k.Resources[r].Row, k.Resources[r].pace = k.RowAt(m.PlaceAt(r, m.Resources[r].Row)), k.pace
		}
	}
	if !m.Tardiness {
		k.Finished.Sum, k.Jobs = 0, slices.Clone(m.Jobs)
		for j := range k.Jobs {
			k.Jobs[j].Due, k.Jobs[j].LatePrice = Never, 0
		}
	}
	return &k
}

// Plain leaves out all that is Intricate. Nothing overlaps in it, and an oven takes one operation at a time, so in those its plans are only too late.
func (m *Model) Plain() *Model {
	if !m.Intricate {
		return m
	}
	plain := *m
	plain.Intricate, plain.Prices.Inventory, plain.inventory = false, 0, nil
	plain.Tasks, plain.Terms, plain.Resources = slices.Clone(m.Tasks), slices.Clone(m.Terms), slices.Clone(m.Resources)
	for v := range plain.Tasks {
		plain.Tasks[v].Overlap = nil
	}
	for i := range plain.Terms {
		plain.Terms[i].Setters, plain.Terms[i].Shares, plain.Terms[i].Family = nil, nil, 0
	}
	for i := range plain.Resources {
		r := &plain.Resources[i]
		if r.Input, r.Room, r.Battery = None, 0, nil; r.Output == None {
			r.Waiters = nil
		}
	}
	if !slices.ContainsFunc(m.Terms, func(t Terms) bool { return len(t.Needs) > 0 }) {
		plain.Pools = nil
	}
	return &plain
}

// Uncoupled is Plain without longest waits and output places, and so is Simple.
func (m *Model) Uncoupled() *Model {
	if m.Simple() {
		return m
	}
	relaxed := *m.Plain()
	relaxed.Coupled = false
	return &relaxed
}

// WithoutLoads lets an oven take any number of operations at any time, so that no plan of the model is better than its best.
func (m *Model) WithoutLoads() *Model {
	if !m.Intricate {
		return m
	}
	relaxed := *m
	relaxed.Tasks = slices.Clone(m.Tasks)
	for v := range relaxed.Tasks {
		task := &relaxed.Tasks[v]
		task.Options = slices.Clone(task.Options)
		for i := range task.Options {
			if o := &task.Options[i]; o.Resource != None && m.Resources[o.Resource].Room > 0 {
				o.Resource = None
			}
		}
	}
	return &relaxed
}

// AlwaysOpen leaves out all downtime.
func (m *Model) AlwaysOpen() *Model {
	open := *m
	open.Downtime, open.Horizon, open.Resources, open.Terms = false, Never, slices.Clone(m.Resources), slices.Clone(m.Terms)
	for r := range open.Resources {
		open.Resources[r].Calendar = nil
	}
	for i := range open.Terms {
		open.Terms[i].Hours, open.Terms[i].Pausable = nil, false
	}
	return &open
}

// Folded returns a kernel whose paths add up with no word of waits: an operation lasts until its job may go on, and
// the lead after it is shorter by as much. Terms that bind nothing are dropped.
func (m *Model) Folded() *Model {
	if len(m.Terms) == 1 && !slices.ContainsFunc(m.Tasks, func(t Task) bool { return t.Wait > 0 }) {
		return m
	}
	f, widths := *m, make([]int32, m.Machines)
	for _, task := range m.Tasks {
		for _, o := range task.Options {
			if o.Resource != None {
				widths[o.Resource] = max(widths[o.Resource], o.Column+1)
			}
		}
	}
	rows := map[[3]Time]int32{}
	rowAfter := func(o *Option, wait Time) int32 {
		key := [3]Time{Time(o.Resource), Time(o.Row), wait}
		if rows[key] == 0 {
			rows[key] = int32(len(f.Leads))
			for _, lead := range m.Leads[o.Row:][:widths[o.Resource]] {
				f.Leads = append(f.Leads, lead-wait)
			}
		}
		return rows[key]
	}
	f.Tasks, f.Leads = slices.Clone(m.Tasks), slices.Clip(m.Leads)
	for v := range f.Tasks {
		task := &f.Tasks[v]
		task.Options = slices.Clone(task.Options)
		for i := range task.Options {
			o := &task.Options[i]
			if terms := &m.Terms[o.Terms]; !terms.Pausable && terms.NotAfter == Never && terms.NotBefore <= m.Jobs[task.Job].Ready && calendar.Same(terms.Hours, m.calendarOf(o)) {
				o.Terms = 0
			}
			if o.Length += task.Wait; task.Wait > 0 && o.Resource != None {
				o.Row = rowAfter(o, task.Wait)
			}
		}
		task.Wait = 0
	}
	return &f
}
