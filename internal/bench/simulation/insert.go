package simulation

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Insert slots a new job into the plan as a supervisor would without a solver. Each step goes to the
// machine with the shortest queue, at the time it would have in an empty plant. All else keeps its order.
func (f *Floor) Insert(name string) {
	j := f.jobs[name]
	ahead := *j.Job
	ahead.Ready = max(f.now, j.Ready)
	var tasks []*task
	goTo := func(step int, goal string) {
		if length := f.Trip(&ahead, goal); length > 0 {
			tasks = append(tasks, &task{planned: ahead.Ready, place: goal, vehicle: f.Fleet[step%len(f.Fleet)]})
			ahead.At, ahead.Ready = goal, ahead.Ready+length
		}
	}
	for i, operation := range j.Operations {
		option := slices.MinFunc(operation.Alternatives(), func(a, b shop.Option) int {
			return cmp.Compare(len(f.queues[a.Machine]), len(f.queues[b.Machine]))
		})
		goTo(i+1, option.Machine)
		all := f.With(option.Machine, option.Needs)
		tasks = append(tasks, &task{planned: all.Opens(ahead.Ready), place: option.Machine, needs: option.Needs})
		ahead.Ready = all.End(ahead.Ready, option.Duration) + operation.Wait
	}
	goTo(len(j.Operations)+1, f.Shop.Transport.Sink)
	for _, t := range tasks {
		f.add(j, t)
	}
}
