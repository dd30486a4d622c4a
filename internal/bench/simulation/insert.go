package simulation

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Insert slots a new job into the plan as a supervisor would without a solver. Each step goes to the
// machine with the shortest queue, at the time it would have in an empty plant. All else keeps its order.
func (f *Floor) Insert(name string) {
	// j is a copy, which goes ahead of the job itself.
	j := *f.jobs[name].Job
	j.Ready = max(f.now, j.Ready)
	var plan shop.Schedule
	goTo := func(step int, goal string) {
		if length := f.Trip(&j, goal); length > 0 {
			plan.Trips = append(plan.Trips, shop.Trip{Job: name, Step: int32(step), Vehicle: f.Fleet[step%len(f.Fleet)], To: goal, Start: j.Ready})
			j.At, j.Ready = goal, j.Ready+length
		}
	}
	for i, operation := range j.Operations {
		option := slices.MinFunc(operation.Alternatives(), func(a, b shop.Option) int {
			return cmp.Compare(len(f.queues[a.Machine]), len(f.queues[b.Machine]))
		})
		goTo(i+1, option.Machine)
		all := f.With(option.Machine, option.Needs)
		plan.Operations = append(plan.Operations, shop.ScheduledOperation{Job: name, Step: int32(i + 1), Machine: option.Machine, Start: all.Opens(j.Ready), Resources: option.Needs})
		j.Ready = all.End(j.Ready, option.Duration) + operation.Wait
	}
	goTo(len(j.Operations)+1, f.Shop.Transport.Sink)
	f.add(&plan)
}
