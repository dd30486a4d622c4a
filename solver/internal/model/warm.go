package model

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model/past"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Adopt returns an untimed plan that keeps the orders and assignments of a previous schedule
// where they still fit, or nil if none does and no job has a deadline. A task that is new follows its job without
// waiting, on its quickest machine. If previous is feasible, no task of the plan starts later.
func (m *Model) Adopt(previous *shop.Schedule) *Plan {
	return m.withCharges(m.adopt(m.knownEntries(previous), m.Deadlines > 0), previous)
}

// AdoptPinsFirst is Adopt, but new work waits for all that is pinned. That keeps the pins which previous kept.
func (m *Model) AdoptPinsFirst(previous *shop.Schedule) *Plan {
	return m.withCharges(m.adopt(m.knownEntries(previous), true), previous)
}

// withCharges gives a plan, which may be nil, each charge of a schedule before the trip that its vehicle makes next.
func (m *Model) withCharges(p *Plan, previous *shop.Schedule) *Plan {
	if p == nil || len(m.chargers) == 0 || m.Simple() {
		return p
	}
	trips := make([][]int32, len(m.Resources))
	for _, v := range p.Order {
		if m.Tasks[v].Kind == Trip && p.Held[v] > 0 {
			trips[p.Choices[v]] = append(trips[p.Choices[v]], v)
		}
	}
	for _, c := range slices.SortedFunc(slices.Values(previous.Charges), func(a, b shop.Charge) int { return cmp.Compare(a.Start, b.Start) }) {
		vehicle, start, end := m.shop.Names.Vehicles.Find(c.Vehicle), m.Scale(c.Start), m.Scale(c.End)
		// A charge in finer units than the instance's must not come out short.
		from, length := (c.Start.Millis()+m.Unit-1)/m.Unit, (c.End.Millis()-c.Start.Millis()+m.Unit-1)/m.Unit
		at := slices.IndexFunc(m.shop.Transport.Chargers, func(each shop.Charger) bool { return each.Location == c.At })
		if vehicle == None || at < 0 || start < 0 || length <= 0 || end > m.latest {
			continue
		}
		if i, _ := slices.BinarySearchFunc(trips[vehicle], end, func(v int32, end Time) int { return cmp.Compare(p.Held[v], end) }); i < len(trips[vehicle]) {
			p.Charges = append(p.Charges, Charge{trips[vehicle][i], int32(at), from, from + length})
		}
	}
	p.Charged = true
	return p
}

func (m *Model) adopt(known map[entryID]*past.Entry, pinsFirst bool) *Plan {
	p, key, matched := m.NewPlan(), make([]float64, len(m.Tasks)), false
	entries, ends := make([]*past.Entry, len(m.Tasks)), make([]float64, len(m.Jobs))
	for j := range m.Jobs {
		job := &m.Jobs[j]
		for v := job.First; v <= job.Last; v++ {
			entries[v] = known[m.entryOf(v)]
			p.Choices[v] = m.adoptChoice(job, v, entries[v])
			matched = matched || entries[v] != nil
		}
		ready := float64(job.Ready)
		for _, part := range job.Parts {
			ready = max(ready, ends[part])
		}
		for v := job.First; v <= job.Last; v++ {
			key[v] = ready
			if e := entries[v]; e != nil {
				key[v] = max(key[v-1], float64(job.Ready), float64(e.Start.Millis())/float64(m.Unit))
			}
			o := m.Chosen(v, p.Choices)
			if pinned := m.Terms[o.Terms].NotAfter; pinned != Never {
				key[v] = float64(pinned)
			}
			if ready = key[v] + float64(o.Length+m.Tasks[v].Wait); m.Tasks[v+1].Kind == Trip && m.Tasks[v+2].Overlap != nil {
				// A trip that is not made must not come after the operation that overlaps this one.
				ready = key[v]
			}
			if m.Intricate && o.Length > 0 {
				// Of tasks that start together, one that takes no time may give back what the others need, and the longest leads its load.
				key[v] += 0.5 / float64(o.Length)
			}
		}
		ends[j] = ready
	}
	if !matched && m.Deadlines == 0 {
		return nil
	}
	m.OrderBy(p, key)
	if pinsFirst {
		m.pinsFirst(p, entries)
	}
	if !m.Simple() {
		// Tasks that hold one another back could take too many passes to find their times again.
		p.Held = make([]Time, len(m.Tasks))
		for v, e := range entries {
			if e != nil && m.Scale(e.Start) <= m.latest {
				p.Held[v] = m.Scale(e.Start)
			}
		}
	}
	return p
}

// Intended is Adopt with the starts that the previous schedule has, which need not be feasible. A task that is new, or has to change its machine, has Never.
func (m *Model) Intended(previous *shop.Schedule) *Plan {
	known := m.knownEntries(previous)
	p := m.withCharges(m.adopt(known, m.Deadlines > 0), previous)
	if p == nil {
		return nil
	}
	p.Starts = slices.Repeat([]Time{Never}, len(m.Tasks))
	for _, v := range p.Order {
		e, task := known[m.entryOf(v)], &m.Tasks[v]
		if e != nil && m.Scale(e.Start) <= m.latest && (task.Kind == Trip || task.frozen != nil || task.Options[p.Choices[v]].Machine == e.Worker) {
			p.Starts[v] = m.Scale(e.Start)
		}
	}
	return p
}

// Unplaced returns the jobs with an operation that a previous schedule lacks, or has on a machine that can no longer do it.
func (m *Model) Unplaced(previous *shop.Schedule) (jobs []int32) {
	known := m.knownEntries(previous)
	for j, job := range m.Jobs {
		if slices.ContainsFunc(m.Tasks[job.First:job.Last+1], func(task Task) bool {
			return task.Kind == Operation && task.frozen == nil && task.Step > 0 && m.optionFor(task.Options, known[entryID{int32(job.index), task.Step, false}]) < 0
		}) {
			jobs = append(jobs, int32(j))
		}
	}
	return jobs
}

type entryID struct {
	job, step int32
	trip      bool
}

func (m *Model) entryOf(v int32) entryID {
	task := &m.Tasks[v]
	return entryID{int32(m.Jobs[task.Job].index), task.Step, task.Kind == Trip || task.IsFrozenTrip()}
}

func (m *Model) knownEntries(previous *shop.Schedule) map[entryID]*past.Entry {
	known := make(map[entryID]*past.Entry, len(previous.Operations)+len(previous.Trips))
	for _, e := range m.shop.Listed(previous) {
		known[entryID{e.Job, e.Step, e.Trip}] = e
	}
	return known
}

// optionFor returns the index of an entry's option, or else of one on its machine, or -1. The entry may be nil.
func (m *Model) optionFor(options []Option, e *past.Entry) int {
	if e == nil {
		return -1
	}
	needs := slices.Clone(e.Needs)
	slices.Sort(needs)
	if i := slices.IndexFunc(options, func(o Option) bool {
		return o.Machine == e.Worker && (o.Length == 0) == (e.End == e.Start) && (o.Length == 0 || slices.Equal(m.Terms[o.Terms].listed, needs))
	}); i >= 0 {
		return i
	}
	return slices.IndexFunc(options, func(o Option) bool { return o.Machine == e.Worker })
}

// pinsFirst keeps new work from delaying pinned tasks and jobs with a deadline, or what they waited for before.
// Under couplings that may be any of the old work.
func (m *Model) pinsFirst(p *Plan, entries []*past.Entry) {
	first, awaited := m.LeadUp(), make([]bool, len(m.Resources))
	for _, v := range slices.Backward(p.Order) {
		r := m.Chosen(v, p.Choices).Resource
		first[v] = first[v] || first[v+1] || entries[v] != nil && (!m.Simple() || r != None && awaited[r])
		if first[v] && r != None {
			awaited[r] = true
		}
		if job := &m.Jobs[m.Tasks[v].Job]; first[v] && v == job.First {
			for _, part := range job.Parts {
				first[m.Jobs[part].Last] = true
			}
		}
	}
	rest := slices.DeleteFunc(slices.Clone(p.Order), func(v int32) bool { return first[v] })
	p.Order = append(slices.DeleteFunc(p.Order, func(v int32) bool { return !first[v] }), rest...)
}

func (m *Model) adoptChoice(job *Job, v int32, e *past.Entry) int32 {
	task := &m.Tasks[v]
	if task.Kind == Trip {
		if e != nil && e.Worker != None && m.Allows(job, e.Worker) {
			return e.Worker
		}
		return job.Vehicles[int(v)/2%len(job.Vehicles)]
	}
	if i := m.optionFor(task.Options, e); i >= 0 {
		return int32(i)
	}
	quickest := slices.MinFunc(task.Options, func(a, b Option) int { return cmp.Compare(a.Length, b.Length) })
	return int32(slices.Index(task.Options, quickest))
}
