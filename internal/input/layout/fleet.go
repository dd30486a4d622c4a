package layout

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Fleet returns vehicles named agv-1, agv-2 and so on.
func Fleet(size int) []shop.Vehicle {
	fleet := make([]shop.Vehicle, size)
	for i := range fleet {
		fleet[i].Name = fmt.Sprint("agv-", i+1)
	}
	return fleet
}

// WithFleet returns a copy of an instance with transport that has that many vehicles, and the vehicle
// that each added one is like. It drops the least needed, or copies the most needed, one at a time. A copy has
// the same start and downtime, and may carry the same jobs. It is an error if a job loses all vehicles that it allows.
func WithFleet(instance *shop.Instance, size int) (_ *shop.Instance, copies []string, _ error) {
	in, transport, original := *instance, *instance.Transport, map[string]string{}
	in.Transport, in.Jobs, transport.Vehicles = &transport, slices.Clone(in.Jobs), slices.Clone(transport.Vehicles)
	if len(transport.Vehicles) == 0 {
		transport.Vehicles = Fleet(size)
	}
	for len(transport.Vehicles) > size {
		dropped := slices.MaxFunc(transport.Vehicles, byNeed(in.Jobs)).Name
		transport.Vehicles = slices.DeleteFunc(transport.Vehicles, func(v shop.Vehicle) bool { return v.Name == dropped })
		for i, job := range in.Jobs {
			in.Jobs[i].Vehicles = slices.DeleteFunc(slices.Clone(job.Vehicles), func(name string) bool { return name == dropped })
			if len(in.Jobs[i].Vehicles) == 0 && len(job.Vehicles) > 0 {
				return nil, nil, fmt.Errorf("job %q allows none of these vehicles", job.Name)
			}
		}
	}
	for number := len(transport.Vehicles) + 1; len(transport.Vehicles) < size; number++ {
		extra := slices.MinFunc(transport.Vehicles, byNeed(in.Jobs))
		model := extra.Name
		if extra.Name = fmt.Sprint("agv-", number); slices.ContainsFunc(transport.Vehicles, func(v shop.Vehicle) bool { return v.Name == extra.Name }) {
			continue
		}
		original[extra.Name] = cmp.Or(original[model], model)
		transport.Vehicles, copies = append(transport.Vehicles, extra), append(copies, original[extra.Name])
		for i, job := range in.Jobs {
			if slices.Contains(job.Vehicles, model) {
				in.Jobs[i].Vehicles = append(slices.Clip(job.Vehicles), extra.Name)
			}
		}
	}
	return &in, copies, nil
}

// byNeed puts the most needed vehicle first. Each job that only some may carry is shared among those,
// and of equals the one that is least often down comes first. The order in the file does not matter.
func byNeed(jobs []shop.Job) func(a, b shop.Vehicle) int {
	need := map[string]float64{}
	for _, job := range jobs {
		for _, name := range job.Vehicles {
			need[name] += 1 / float64(len(job.Vehicles))
		}
	}
	return func(a, b shop.Vehicle) int {
		return cmp.Or(cmp.Compare(need[b.Name], need[a.Name]), cmp.Compare(a.Calendar, b.Calendar), len(a.Downtime)-len(b.Downtime),
			len(a.Name)-len(b.Name), cmp.Compare(a.Name, b.Name))
	}
}
