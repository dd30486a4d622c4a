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
		if err := DropVehicle(&in, slices.MaxFunc(transport.Vehicles, byNeed(&in))); err != nil {
			return nil, nil, err
		}
	}
	for len(transport.Vehicles) < size {
		model := slices.MinFunc(transport.Vehicles, byNeed(&in))
		name := CopyVehicle(&in, model)
		original[name] = cmp.Or(original[model.Name], model.Name)
		copies = append(copies, original[name])
	}
	return &in, copies, nil
}

// CopyVehicle adds a vehicle that is alike in all but its name, which it returns.
func CopyVehicle(in *shop.Instance, model shop.Vehicle) string {
	extra, fleet := model, in.Transport.Vehicles
	for number := len(fleet) + 1; slices.ContainsFunc(fleet, func(v shop.Vehicle) bool { return v.Name == extra.Name || v.Group == extra.Name }); number++ {
		extra.Name = fmt.Sprint("agv-", number)
	}
	in.Transport.Vehicles = append(fleet, extra)
	for _, list := range allowances(in) {
		if slices.Contains(*list, model.Name) {
			*list = append(slices.Clip(*list), extra.Name)
		}
	}
	return extra.Name
}

// DropVehicle takes a vehicle out of the fleet. It is an error if a job loses all vehicles that it allows.
func DropVehicle(in *shop.Instance, dropped shop.Vehicle) error {
	fleet := slices.DeleteFunc(in.Transport.Vehicles, func(v shop.Vehicle) bool { return v.Name == dropped.Name })
	in.Transport.Vehicles = fleet
	lastOfGroup := !slices.ContainsFunc(fleet, func(v shop.Vehicle) bool { return v.Group == dropped.Group })
	for owner, list := range allowances(in) {
		*list = slices.DeleteFunc(slices.Clone(*list), func(name string) bool { return name == dropped.Name || name == dropped.Group && lastOfGroup })
		if len(*list) == 0 {
			return fmt.Errorf("%s allows none of these vehicles", owner)
		}
	}
	return nil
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
