package model

import (
	"cmp"
	"math"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model/past"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Plan is a solution: every resource takes its tasks in Order, each as early as it can.
// Any Order that keeps each job's tasks in sequence, and after its parts, is feasible, but for what is Overdue.
type Plan struct {
	// Order lists all tasks but the boundaries.
	Order []int32
	// Choices has an entry per task; see Model.Chosen.
	Choices []int32
	// Held has the time before which each task does not start. It is empty, and counts as 0, in a Simple model.
	Held []Time
	// Charges are the vehicles', in the order of their trips. If Charged, the plan wants no more than it needs beside them.
	Charges []Charge
	Charged bool
	// Starts, Ends and Cost follow from the above. They are set once the plan is timed.
	Starts, Ends []Time
	Cost         Cost
	// Dating is what the plan, or its ancestor, was dispatched by, if that is known.
	Dating []float64
}

// NewPlan returns a plan with an empty order and room for all tasks.
func (m *Model) NewPlan() *Plan {
	return &Plan{Order: make([]int32, 0, m.Size), Choices: make([]int32, len(m.Tasks))}
}

// CopyTo gives another plan all but the times, in its own memory.
func (p *Plan) CopyTo(other *Plan) {
	other.Order, other.Held, other.Cost = append(other.Order[:0], p.Order...), append(other.Held[:0], p.Held...), p.Cost
	other.Charges, other.Charged = append(other.Charges[:0], p.Charges...), p.Charged
	copy(other.Choices, p.Choices)
}

// OrderBy orders all tasks by a key, which it raises where a task would come before one that it has to follow.
func (m *Model) OrderBy(p *Plan, key []float64) {
	p.Order = p.Order[:0]
	for j := range m.Jobs {
		job, least := &m.Jobs[j], math.Inf(-1)
		for _, part := range job.Parts {
			least = max(least, key[m.Jobs[part].Last])
		}
		for v := job.First; v <= job.Last; v++ {
			least = max(least, key[v])
			key[v], p.Order = least, append(p.Order, v)
		}
	}
	slices.SortFunc(p.Order, func(a, b int32) int {
		if key[a] != key[b] {
			return cmp.Compare(key[a], key[b])
		}
		return int(a - b)
	})
}

// Schedule returns a timed plan as users read it, the fixed entries of the past included, by job and step.
func (m *Model) Schedule(p *Plan) *shop.Schedule {
	byJob := make([][]*past.Entry, len(m.shop.Jobs))
	for _, e := range m.past.Entries {
		byJob[e.Job] = append(byJob[e.Job], e)
	}
	for _, job := range m.Jobs {
		for v := job.First; v <= job.Last; v++ {
			if task := &m.Tasks[v]; task.frozen == nil && m.isEntry(p, v) {
				byJob[job.index] = append(byJob[job.index], m.entry(p, v))
			}
		}
	}
	schedule := &shop.Schedule{Breaks: slices.Clone(m.breaks)}
	for _, c := range p.Charges {
		t := m.shop.Transport
		schedule.Charges = append(schedule.Charges, shop.Charge{
			Vehicle: t.Vehicles[int(p.Choices[c.Trip])-m.Machines].Name, At: t.Chargers[c.Charger].Location, Start: m.Unscale(c.Start), End: m.Unscale(c.End),
		})
	}
	slices.SortStableFunc(schedule.Charges, func(a, b shop.Charge) int { return cmp.Compare(a.Start, b.Start) })
	for j, entries := range byJob {
		name := m.shop.Jobs[j].Name
		slices.SortStableFunc(entries, func(a, b *past.Entry) int { return cmp.Compare(a.Step, b.Step) })
		for _, e := range entries {
			if e.Trip {
				schedule.Trips = append(schedule.Trips,
					shop.Trip{Job: name, Step: e.Step, Vehicle: e.On, From: e.From, To: e.To, Start: e.Start, End: e.End})
			} else {
				schedule.Operations = append(schedule.Operations,
					shop.ScheduledOperation{Job: name, Step: e.Step, Machine: e.On, Start: e.Start, End: e.End, Resources: slices.Clone(e.Needs)})
			}
		}
	}
	return schedule
}

// isEntry is false for a trip that takes no time, and for the task that completes an order of lots.
func (m *Model) isEntry(p *Plan, v int32) bool {
	task := &m.Tasks[v]
	return task.Kind == Operation && task.Step > 0 || p.Ends[v] > p.Starts[v]
}

func (m *Model) entry(p *Plan, v int32) *past.Entry {
	task := &m.Tasks[v]
	e := &past.Entry{Trip: task.Kind == Trip, Step: task.Step, Start: m.Unscale(p.Starts[v]), End: m.Unscale(p.Ends[v])}
	if !e.Trip {
		o := &task.Options[p.Choices[v]]
		e.On, e.Needs = m.shop.Machines[o.Machine].Name, m.Terms[o.Terms].listed
		return e
	}
	t := m.shop.Transport
	from, to := m.Route(v, p.Choices)
	e.On, e.From, e.To = t.Vehicles[int(p.Choices[v])-m.Machines].Name, t.Locations[from], t.Locations[to]
	return e
}
