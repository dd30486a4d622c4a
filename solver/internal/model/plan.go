package model

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Plan is a solution: every resource takes its tasks in Order, each as early as it can.
// Any Order that keeps each job's tasks in sequence is feasible, but for deadlines.
type Plan struct {
	// Order lists all tasks but the boundaries.
	Order []int32
	// Choices has an entry per task; see Model.Chosen.
	Choices []int32
	// Starts, Ends and Cost follow from the above. They are set once a graph has timed the plan.
	Starts, Ends []Time
	Cost         Cost
}

// NewPlan returns a plan with an empty order and room for all tasks.
func (m *Model) NewPlan() *Plan {
	return &Plan{Order: make([]int32, 0, m.Size), Choices: make([]int32, len(m.Tasks))}
}

// OrderBy orders all tasks by a key that never falls along a job.
func (m *Model) OrderBy(p *Plan, key []float64) {
	p.Order = p.Order[:0]
	for v, task := range m.Tasks {
		if task.Kind != Boundary {
			p.Order = append(p.Order, int32(v))
		}
	}
	slices.SortFunc(p.Order, func(a, b int32) int {
		if key[a] != key[b] {
			return cmp.Compare(key[a], key[b])
		}
		return int(a - b)
	})
}

// Score returns a timed plan's score as users read it.
func (m *Model) Score(p *Plan) shop.Score {
	ends := make([]shop.Time, len(m.instance.Jobs))
	for j, state := range m.frozen.jobs {
		ends[j] = state.ready
	}
	for _, job := range m.Jobs[m.Deadlines:] {
		ends[job.index] = m.Unscale(p.Ends[job.Last])
	}
	tardiness := new(big.Int)
	for j, job := range m.instance.Jobs {
		if job.Due != nil && ends[j] > *job.Due {
			tardiness.Add(tardiness, product(ends[j].Millis()-job.Due.Millis(), weightMillis(job)))
		}
	}
	return shop.Score{Makespan: m.Unscale(p.Cost.Makespan), TotalTardiness: fromMillionths(tardiness)}
}

// Schedule returns a timed plan as users read it, frozen entries included, by job and step.
func (m *Model) Schedule(p *Plan) *shop.Schedule {
	byJob := make([][]*entry, len(m.instance.Jobs))
	for _, e := range m.frozen.entries {
		byJob[e.job] = append(byJob[e.job], e)
	}
	for _, job := range m.Jobs {
		for v := job.First; v <= job.Last; v++ {
			if m.Tasks[v].Kind == Operation || p.Ends[v] > p.Starts[v] {
				byJob[job.index] = append(byJob[job.index], m.entry(p, v))
			}
		}
	}
	schedule := &shop.Schedule{}
	for j, entries := range byJob {
		name := m.instance.Jobs[j].Name
		slices.SortStableFunc(entries, func(a, b *entry) int { return cmp.Compare(a.step, b.step) })
		for _, e := range entries {
			if e.trip {
				schedule.Trips = append(schedule.Trips,
					shop.Trip{Job: name, Step: e.step, Vehicle: e.on, From: e.from, To: e.to, Start: e.start, End: e.end})
			} else {
				schedule.Operations = append(schedule.Operations,
					shop.ScheduledOperation{Job: name, Step: e.step, Machine: e.on, Start: e.start, End: e.end})
			}
		}
	}
	return schedule
}

func (m *Model) entry(p *Plan, v int32) *entry {
	task := &m.Tasks[v]
	e := &entry{trip: task.Kind == Trip, step: task.Step, start: m.Unscale(p.Starts[v]), end: m.Unscale(p.Ends[v])}
	if !e.trip {
		e.on = m.instance.Machines[task.Options[p.Choices[v]].Machine].Name
		return e
	}
	t := m.instance.Transport
	from, to := m.Route(v, p.Choices)
	e.on, e.from, e.to = t.Vehicles[int(p.Choices[v])-m.Machines].Name, t.Locations[from], t.Locations[to]
	return e
}
