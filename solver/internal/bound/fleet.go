package bound

import (
	"fmt"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

// mostGroups caps the groups of vehicles that are tried, as each costs a pass over the jobs.
const mostGroups = 32

// fleetBound shares the work among the whole fleet, and among each group of vehicles that some
// job is confined to.
func fleetBound(m *model.Model, p *paths) time {
	if m.Vehicles() == 0 {
		return 0
	}
	fleet := make([]int32, m.Vehicles())
	for i := range fleet {
		fleet[i] = int32(m.Machines + i)
	}
	bound := groupBound(m, p, fleet, leastEmptyTravel(m))
	seen := map[string]bool{}
	for _, job := range m.Jobs {
		if len(job.Vehicles) == len(fleet) || len(seen) == mostGroups {
			continue
		}
		if key := fmt.Sprint(job.Vehicles); !seen[key] {
			seen[key] = true
			bound = max(bound, groupBound(m, p, job.Vehicles, 0))
		}
	}
	return bound
}

func groupBound(m *model.Model, p *paths, group []int32, empty time) time {
	var loaded time
	var heads, tails []time
	outside := func(vehicle int32) bool {
		_, found := slices.BinarySearch(group, vehicle)
		return !found
	}
	for j, job := range m.Jobs {
		if slices.ContainsFunc(job.Vehicles, outside) {
			continue
		}
		loaded += p.travel[j]
		for v := job.First; v <= job.Last; v++ {
			if m.Tasks[v].Kind == model.Trip {
				heads, tails = append(heads, p.heads[v][0]), append(tails, p.tails[v][0])
			}
		}
	}
	if loaded == 0 {
		return 0
	}
	slices.Sort(heads)
	slices.Sort(tails)
	// Each vehicle in use has a first and a last trip of its own.
	bound, total := model.Never, loaded+empty
	for used := range min(len(group), len(heads)) {
		total += heads[used] + tails[used]
		bound = min(bound, ceilDiv(total, time(used+1)))
	}
	return max(bound, capacityBound(m, group, loaded+empty, heads[0], tails[0]))
}

// leastEmptyTravel matches each pick-up, but a first one per vehicle, with a drop-off before it.
// Where a trip's ends depend on a choice of machine, its pick-up goes uncounted and its drop-off
// may be used at each place that it could have.
func leastEmptyTravel(m *model.Model) time {
	free := m.Places
	dropOffs, pickUps := make([]int, m.Places+1), make([]int, m.Places+1)
	dropOffs[free] = m.Vehicles()
	for v, task := range m.Tasks {
		if task.Kind != model.Trip {
			continue
		}
		for _, to := range m.Destinations(int32(v)) {
			dropOffs[to.Place]++
		}
		if from := m.Origins(int32(v)); len(from) == 1 && m.Shortest(int32(v)) > 0 {
			pickUps[from[0].Place]++
		}
	}
	return cheapestTransport(dropOffs, pickUps[:free], func(from, to int) time {
		if from == free {
			return 0
		}
		return m.LeastEmpty(int32(from), int32(to))
	})
}
