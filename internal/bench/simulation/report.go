package simulation

import (
	"cmp"
	"fmt"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Report returns what is true at the end of the last run. By then the floor knows how long running
// work and a repair under way will still take.
func (f *Floor) Report() *shop.Progress {
	report := &shop.Progress{Now: f.now}
	for _, each := range f.plant.Jobs {
		if j := f.jobs[each.Name]; j.begun {
			report.Jobs = append(report.Jobs, f.progressOf(j))
		}
	}
	for _, each := range f.plant.Machines {
		state := shop.MachineProgress{Name: each.Name, Family: f.machines[each.Name].family}
		for _, breakdown := range f.trouble.Breakdowns[each.Name] {
			if breakdown.Start <= f.now && f.now < breakdown.End {
				state.Ready = max(state.Ready, breakdown.End)
			}
		}
		report.Machines = append(report.Machines, state)
	}
	for _, each := range f.plant.Transport.Vehicles {
		v := f.vehicles[each.Name]
		report.Vehicles = append(report.Vehicles, shop.VehicleProgress{Name: each.Name, At: v.at, Ready: v.free})
	}
	return report
}

func (f *Floor) progressOf(j *job) shop.JobProgress {
	if j.last.End <= f.now {
		return shop.JobProgress{Name: j.Name, Done: j.last.Step, At: j.at, Ready: j.ready}
	}
	needs := j.last.Resources
	remaining := f.closuresOf(f.machines[j.last.Machine], needs).actual.openTime(f.now, j.last.End)
	return shop.JobProgress{Name: j.Name, Done: j.last.Step - 1, Running: &shop.Running{Machine: j.last.Machine, Remaining: remaining, Resources: needs}}
}

// Finish runs the plan to its end, and returns the weighted tardiness and the number of late jobs.
func (f *Floor) Finish() (tardiness float64, late int, err error) {
	f.Run(Forever)
	for _, each := range f.plant.Jobs {
		completion := f.completion(f.jobs[each.Name])
		if completion == Forever {
			return 0, 0, fmt.Errorf("the floor cannot complete %s by its plan", each.Name)
		}
		if each.Due != nil && completion > *each.Due {
			tardiness, late = tardiness+*cmp.Or(each.Weight, new(1.0))*float64(completion-*each.Due), late+1
		}
	}
	return tardiness, late, nil
}
