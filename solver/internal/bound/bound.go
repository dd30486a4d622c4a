// Package bound proves how good a plan can be at best, from the jobs, the machines and the fleet.
package bound

import (
	"slices"
	"sort"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

type time = model.Time

// Of returns a lower bound on each part of the cost.
func Of(m *model.Model) model.Cost {
	m = m.WithoutLoads()
	p := tracePaths(m)
	cost := m.Finished
	for _, end := range p.jobEnds {
		cost.Makespan = max(cost.Makespan, end)
	}
	loads := machineLoads(m, p)
	for r := range loads {
		cost.Makespan = max(cost.Makespan, loads[r].bound(m, int32(r)))
	}
	cost.Makespan = max(cost.Makespan, fleetBound(m, p))
	cost.Makespan = sharedLoadBound(m, loads, cost.Makespan)
	lateness := tardinessBound(m, p, loads, cost.Makespan)
	if hasDueDates(m) {
		if k := relax(m, p.jobEnds, nil); k.settle() != nil {
			lateness = max(lateness, k.bound())
		}
	}
	cost.Sum += lateness + m.Prices.Makespan*cost.Makespan
	cost.Sum += m.Prices.Inventory * m.LeastTimeInPlant(func(j int32) time { return p.jobEnds[j] }, func(j int32) time { return p.spans[j] - p.beyond(m, j) })
	return cost
}

// Completions returns when each job could be complete if it had the shop to itself.
func Completions(m *model.Model) []time { return tracePaths(m.WithoutLoads()).jobEnds }

func hasDueDates(m *model.Model) bool {
	return slices.ContainsFunc(m.Jobs, func(j model.Job) bool { return j.Due != model.Never })
}

// tardinessBound takes each job with the shop to itself, and adds the most that is sure to
// come on top: one job ends at the makespan, and one is the last on each machine.
func tardinessBound(m *model.Model, p *paths, loads []load, makespan time) time {
	late := func(j int32, end time) time { return m.Jobs[j].Lateness(end) }
	extra := func(j int32, end time) time { return max(0, late(j, end)-late(j, p.jobEnds[j])) }
	var alone, most time
	least := model.Worst.Sum
	for j := range int32(len(m.Jobs)) {
		alone += late(j, p.jobEnds[j])
		least = min(least, extra(j, makespan))
	}
	if makespan > m.Finished.Makespan {
		most = least
	}
	for r := range loads {
		if l := &loads[r]; len(l.fixed) > 0 {
			end := capacityBound(m, []int32{int32(r)}, l.fixedWork, l.head, 0)
			least = model.Worst.Sum
			for _, task := range l.fixed {
				least = min(least, extra(task.job, end+task.tail-p.beyond(m, task.job)))
			}
			most = max(most, least)
		}
	}
	return alone + most
}

// capacityBound returns the least makespan that leaves the resources time for the work, outside
// their downtime, after a head and before a tail.
func capacityBound(m *model.Model, resources []int32, work, head, tail time) time {
	first := &m.Resources[resources[0]]
	enough := first.Calendar.After(max(head, first.Ready), work, new(int32))
	return tail + time(sort.Search(int(enough), func(end int) bool {
		var capacity time
		for _, r := range resources {
			capacity += available(&m.Resources[r], head, time(end))
		}
		return capacity >= work
	}))
}

func available(r *model.Resource, from, to time) time {
	if from = max(from, r.Ready); to <= from {
		return 0
	}
	return r.Calendar.Available(from, to)
}

func ceilDiv(a, b time) time { return (a + b - 1) / b }
