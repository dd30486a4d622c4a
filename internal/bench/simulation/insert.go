package simulation

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Insert slots a new job into the plan as a supervisor would without a solver. Each step goes to the
// machine with the shortest queue, at the time it would have in an empty plant. All else keeps its order.
func (f *Floor) Insert(name string) {
	j, fleet := f.jobs[name], f.plant.Transport.Vehicles
	var plan shop.Schedule
	at, now := j.at, max(f.now, j.ready)
	goTo := func(step int, goal string) {
		if length := f.travel(at, goal); length > 0 {
			plan.Trips = append(plan.Trips, shop.Trip{Job: name, Step: int32(step), Vehicle: fleet[step%len(fleet)].Name, To: goal, Start: now})
			at, now = goal, now+length
		}
	}
	for i, operation := range j.Operations {
		option := slices.MinFunc(operation.Alternatives(), func(a, b shop.Option) int {
			return cmp.Compare(len(f.machines[a.Machine].queue), len(f.machines[b.Machine].queue))
		})
		goTo(i+1, option.Machine)
		closed := f.closuresOf(f.machines[option.Machine], option.Needs).known
		now = closed.fit(now, 0)
		plan.Operations = append(plan.Operations, shop.ScheduledOperation{Job: name, Step: int32(i + 1), Machine: option.Machine, Start: now, Resources: option.Needs})
		now = closed.end(now, option.Duration) + operation.Wait
	}
	goTo(len(j.Operations)+1, f.plant.Transport.Sink)
	f.add(&plan)
}
