package layout

import (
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

// WithFleet returns a copy of an instance with transport that has that many vehicles. A smaller
// fleet keeps the first ones. An added vehicle is like the last: it has the same start and
// downtime, and may carry the same jobs. It is an error if a job loses all vehicles that it allows.
func WithFleet(instance *shop.Instance, size int) (*shop.Instance, error) {
	in, transport, old := *instance, *instance.Transport, instance.Transport.Vehicles
	in.Transport, in.Jobs = &transport, slices.Clone(in.Jobs)
	transport.Vehicles = slices.Clone(old[:min(size, len(old))])
	var last shop.Vehicle
	if len(old) > 0 {
		last = old[len(old)-1]
	}
	var added []string
	for number := len(old) + 1; len(transport.Vehicles) < size; number++ {
		extra := last
		if extra.Name = fmt.Sprint("agv-", number); !slices.ContainsFunc(old, func(v shop.Vehicle) bool { return v.Name == extra.Name }) {
			transport.Vehicles, added = append(transport.Vehicles, extra), append(added, extra.Name)
		}
	}
	for i := range in.Jobs {
		job := &in.Jobs[i]
		allowed := slices.DeleteFunc(slices.Clone(job.Vehicles), func(name string) bool {
			return slices.ContainsFunc(old[min(size, len(old)):], func(removed shop.Vehicle) bool { return removed.Name == name })
		})
		if len(allowed) == 0 && len(job.Vehicles) > 0 {
			return nil, fmt.Errorf("job %q allows none of these vehicles", job.Name)
		}
		if job.Vehicles = allowed; slices.Contains(allowed, last.Name) {
			job.Vehicles = append(allowed, added...)
		}
	}
	return &in, nil
}
