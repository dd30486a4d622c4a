package model

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Adopt returns an untimed plan that keeps the orders and assignments of a previous schedule
// where they still fit, or nil if none does and no job has a deadline. A task that is new follows its job without
// waiting, on its quickest machine. If previous is feasible, no task of the plan starts later.
func (m *Model) Adopt(previous *shop.Schedule) *Plan {
	type id struct {
		job, step int32
		trip      bool
	}
	known := map[id]*entry{}
	for _, e := range readEntries(previous, m.names) {
		known[id{e.job, e.step, e.trip}] = e
	}
	p, key, matched := m.NewPlan(), make([]float64, len(m.Tasks)), false
	entries := make([]*entry, len(m.Tasks))
	for j := range m.Jobs {
		job := &m.Jobs[j]
		for v := job.First; v <= job.Last; v++ {
			entries[v] = known[id{int32(job.index), m.Tasks[v].Step, m.Tasks[v].Kind == Trip}]
			p.Choices[v] = m.adoptChoice(job, v, entries[v])
			matched = matched || entries[v] != nil
		}
		ready := float64(job.Ready)
		for v := job.First; v <= job.Last; v++ {
			key[v] = ready
			if e := entries[v]; e != nil {
				key[v] = max(key[v-1], float64(job.Ready), float64(e.start.Millis())/float64(m.Unit))
			}
			ready = key[v] + float64(m.Chosen(v, p.Choices).Length)
		}
	}
	if !matched && m.Deadlines == 0 {
		return nil
	}
	m.OrderBy(p, key)
	if m.Deadlines > 0 {
		m.deadlinesFirst(p, entries)
	}
	return p
}

// deadlinesFirst keeps new work from delaying the jobs with a deadline, or what they waited for before.
func (m *Model) deadlinesFirst(p *Plan, entries []*entry) {
	first, awaited := make([]bool, len(m.Tasks)), make([]bool, len(m.Resources))
	for _, v := range slices.Backward(p.Order) {
		r := m.Chosen(v, p.Choices).Resource
		first[v] = int(m.Tasks[v].Job) < m.Deadlines || first[v+1] || entries[v] != nil && r != None && awaited[r]
		if first[v] && r != None {
			awaited[r] = true
		}
	}
	rest := slices.DeleteFunc(slices.Clone(p.Order), func(v int32) bool { return first[v] })
	p.Order = append(slices.DeleteFunc(p.Order, func(v int32) bool { return !first[v] }), rest...)
}

func (m *Model) adoptChoice(job *Job, v int32, e *entry) int32 {
	task := &m.Tasks[v]
	if task.Kind == Trip {
		if e != nil && e.resource != None && m.Allows(job, e.resource) {
			return e.resource
		}
		return job.Vehicles[int(v)/2%len(job.Vehicles)]
	}
	if e != nil {
		if i := slices.IndexFunc(task.Options, func(o Option) bool { return o.Machine == e.resource }); i >= 0 {
			return int32(i)
		}
	}
	quickest := slices.MinFunc(task.Options, func(a, b Option) int { return cmp.Compare(a.Length, b.Length) })
	return int32(slices.Index(task.Options, quickest))
}
