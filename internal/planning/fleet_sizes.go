package planning

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/output/explain"
	"github.com/gamx-dev/gamx/solver/shop"
)

// fleet is a trial that has no plan yet.
type fleet struct {
	explain.Trial
	// instance is nil if no such fleet can do the work.
	instance *shop.Instance
}

// fleets returns each size of a range. Each lacks the least needed vehicle of the next larger one, or
// adds a copy of the most needed one of the next smaller, so the order in the file does not matter.
func fleets(instance *shop.Instance, smallest, largest int) []fleet {
	given := len(instance.Transport.Vehicles)
	bySize := make([]fleet, max(given, largest)+1)
	bySize[given] = fleet{explain.Trial{Vehicles: given}, byNeed(instance)}
	for size := given - 1; size >= smallest; size-- {
		bySize[size] = bySize[size+1].resized(size)
	}
	original := map[string]string{}
	for size := given + 1; size <= largest; size++ {
		smaller := bySize[size-1]
		smaller.instance = byNeed(smaller.instance)
		// An added vehicle is like the last.
		slices.Reverse(smaller.instance.Transport.Vehicles)
		model := smaller.instance.Transport.Vehicles[size-2].Name
		model = cmp.Or(original[model], model)
		bySize[size] = smaller.resized(size)
		bySize[size].Copies = append(slices.Clone(smaller.Copies), model)
		for _, vehicle := range bySize[size].instance.Transport.Vehicles {
			if !slices.ContainsFunc(smaller.instance.Transport.Vehicles, func(v shop.Vehicle) bool { return v.Name == vehicle.Name }) {
				original[vehicle.Name] = model
			}
		}
	}
	return bySize[smallest : largest+1]
}

func (f fleet) resized(size int) fleet {
	if f.instance == nil {
		return fleet{Trial: explain.Trial{Vehicles: size, Obstacle: f.Obstacle}}
	}
	instance, err := formats.WithFleet(f.instance, size)
	if err != nil {
		return fleet{Trial: explain.Trial{Vehicles: size, Obstacle: err.Error()}}
	}
	return fleet{explain.Trial{Vehicles: size}, byNeed(instance)}
}

// byNeed returns an instance with its most needed vehicle first. Each job that only some may carry
// is shared among those, and of equals the one that is least often down comes first.
func byNeed(instance *shop.Instance) *shop.Instance {
	need := map[string]float64{}
	for _, job := range instance.Jobs {
		for _, name := range job.Vehicles {
			need[name] += 1 / float64(len(job.Vehicles))
		}
	}
	sorted, transport := *instance, *instance.Transport
	sorted.Transport = &transport
	transport.Vehicles = slices.SortedFunc(slices.Values(transport.Vehicles), func(a, b shop.Vehicle) int {
		return cmp.Or(cmp.Compare(need[b.Name], need[a.Name]), cmp.Compare(a.Calendar, b.Calendar), len(a.Downtime)-len(b.Downtime),
			len(a.Name)-len(b.Name), cmp.Compare(a.Name, b.Name))
	})
	return &sorted
}
