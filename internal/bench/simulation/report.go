package simulation

import (
	"cmp"
	"fmt"

	"github.com/gamx-dev/gamx/internal/bench/booking"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Report returns what is true at the end of the last run. By then the floor knows how long running
// work and a repair under way will still take.
func (f *Floor) Report() *shop.Progress {
	report := &shop.Progress{Now: f.now}
	for _, each := range f.Shop.Jobs {
		if j := f.jobs[each.Name]; j.Done > 0 || j.At != f.Shop.Transport.Source {
			report.Jobs = append(report.Jobs, f.progressOf(j))
		}
	}
	for _, each := range f.Shop.Machines {
		state := shop.MachineProgress{Name: each.Name, Family: f.Machines[each.Name].Last}
		for _, breakdown := range f.trouble.Breakdowns[each.Name] {
			if breakdown.Start <= f.now && f.now < breakdown.End {
				state.Ready = max(state.Ready, breakdown.End)
			}
		}
		report.Machines = append(report.Machines, state)
	}
	for _, each := range f.Shop.Transport.Vehicles {
		v := f.Vehicles[each.Name]
		report.Vehicles = append(report.Vehicles, shop.VehicleProgress{Name: each.Name, At: v.Last, Ready: v.Free})
	}
	return report
}

func (f *Floor) progressOf(j *job) shop.JobProgress {
	if j.last.End <= f.now {
		return shop.JobProgress{Name: j.Name, Done: j.Done, At: j.At, Ready: j.Ready}
	}
	needs := j.last.Resources
	remaining := f.troubled(f.With(j.last.Machine, needs)).OpenTime(f.now, j.last.End)
	return shop.JobProgress{Name: j.Name, Done: j.Done - 1, Running: &shop.Running{Machine: j.last.Machine, Remaining: remaining, Resources: needs}}
}

// Finish runs the plan to its end, and returns the weighted tardiness and the number of late jobs.
func (f *Floor) Finish() (tardiness float64, late int, err error) {
	f.Run(booking.Never)
	for _, each := range f.Shop.Jobs {
		completion := f.completion(f.jobs[each.Name])
		if completion == booking.Never {
			return 0, 0, fmt.Errorf("the floor cannot complete %s by its plan", each.Name)
		}
		if each.Due != nil && completion > *each.Due {
			tardiness, late = tardiness+*cmp.Or(each.Weight, new(1.0))*float64(completion-*each.Due), late+1
		}
	}
	return tardiness, late, nil
}
