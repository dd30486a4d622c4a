package layout

import (
	"cmp"
	"fmt"
	"iter"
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

func named(names []string) (fleet []shop.Vehicle) {
	for _, name := range names {
		fleet = append(fleet, shop.Vehicle{Name: name})
	}
	return fleet
}

// WithFleet returns a copy of an instance with transport that has that many vehicles, and the vehicle
// that each added one is like. It drops the least needed, or copies the most needed, one at a time. A copy is
// alike in all but its name, and may carry the same jobs. It is an error if a job loses all vehicles that it allows.
func WithFleet(instance *shop.Instance, size int) (_ *shop.Instance, copies []string, _ error) {
	in, transport, original := *instance, *instance.Transport, map[string]string{}
	in.Transport, in.Jobs, transport.Vehicles = &transport, slices.Clone(in.Jobs), slices.Clone(transport.Vehicles)
	in.Products = slices.Clone(in.Products)
	if len(transport.Vehicles) == 0 {
		transport.Vehicles = Fleet(size)
	}
	for len(transport.Vehicles) > size {
		dropped := slices.MaxFunc(transport.Vehicles, byNeed(&in))
		transport.Vehicles = slices.DeleteFunc(transport.Vehicles, func(v shop.Vehicle) bool { return v.Name == dropped.Name })
		lastOfGroup := !slices.ContainsFunc(transport.Vehicles, func(v shop.Vehicle) bool { return v.Group == dropped.Group })
		for owner, list := range allowances(&in) {
			*list = slices.DeleteFunc(slices.Clone(*list), func(name string) bool { return name == dropped.Name || name == dropped.Group && lastOfGroup })
			if len(*list) == 0 {
				return nil, nil, fmt.Errorf("%s allows none of these vehicles", owner)
			}
		}
	}
	for number := len(transport.Vehicles) + 1; len(transport.Vehicles) < size; number++ {
		extra := slices.MinFunc(transport.Vehicles, byNeed(&in))
		model := extra.Name
		if extra.Name = fmt.Sprint("agv-", number); slices.ContainsFunc(transport.Vehicles, func(v shop.Vehicle) bool { return v.Name == extra.Name }) {
			continue
		}
		original[extra.Name] = cmp.Or(original[model], model)
		transport.Vehicles, copies = append(transport.Vehicles, extra), append(copies, original[extra.Name])
		for _, list := range allowances(&in) {
			if slices.Contains(*list, model) {
				*list = append(slices.Clip(*list), extra.Name)
			}
		}
	}
	return &in, copies, nil
}

// allowances yields each job and product that only some vehicles may carry, with its list of them.
func allowances(in *shop.Instance) iter.Seq2[string, *[]string] {
	return func(yield func(string, *[]string) bool) {
		for i := range in.Jobs {
			if job := &in.Jobs[i]; len(job.Vehicles) > 0 && !yield(fmt.Sprintf("job %q", job.Name), &job.Vehicles) {
				return
			}
		}
		for i := range in.Products {
			if product := &in.Products[i]; len(product.Vehicles) > 0 && !yield(fmt.Sprintf("product %q", product.Name), &product.Vehicles) {
				return
			}
		}
	}
}

// byNeed puts the most needed vehicle first. Each job or product that only some may carry is shared among those,
// and of equals the one that is least often down comes first. The order in the file does not matter.
func byNeed(in *shop.Instance) func(a, b shop.Vehicle) int {
	need := map[string]float64{}
	for _, list := range allowances(in) {
		able := slices.DeleteFunc(slices.Clone(in.Transport.Vehicles), func(v shop.Vehicle) bool {
			return !slices.Contains(*list, v.Name) && !slices.Contains(*list, v.Group)
		})
		for _, vehicle := range able {
			need[vehicle.Name] += 1 / float64(len(able))
		}
	}
	return func(a, b shop.Vehicle) int {
		return cmp.Or(cmp.Compare(need[b.Name], need[a.Name]), cmp.Compare(a.Calendar, b.Calendar), len(a.Downtime)-len(b.Downtime),
			len(a.Name)-len(b.Name), cmp.Compare(a.Name, b.Name))
	}
}
