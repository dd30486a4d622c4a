package plan

import (
	"fmt"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Change is how an operation differs from a previous schedule, other than in time.
type Change struct {
	// WasOn is its machine there. It is empty for an operation that is new.
	WasOn string
	task  *Task
}

func (c *Change) String() string {
	switch last := c.task.afterOnSame; {
	case c.WasOn == "":
		return "new"
	case c.WasOn != c.task.Resource.Name:
		return "was on " + c.WasOn
	case last != nil:
		return fmt.Sprintf("now after %s step %d", last.Job.Name, last.Step)
	}
	return "now first"
}

// MarkChanges gives a Change to each operation that is new, or that [shop.Changed] lists.
func (p *Plan) MarkChanges(previous *shop.Schedule) {
	p.Previous, p.Changed, p.Added = previous, 0, 0
	machines, wasOn, changed := &shop.Instance{}, machinesOfSteps(previous), map[stepKey]bool{}
	for _, machine := range p.Machines {
		machines.Machines = append(machines.Machines, shop.Machine{Name: machine.Name, Unlimited: machine.Unlimited()})
	}
	for _, o := range shop.Changed(machines, previous, p.Schedule) {
		changed[stepKey{o.Job, o.Step}] = true
	}
	for _, machine := range p.Machines {
		for _, task := range machine.Tasks {
			key := stepKey{task.Job.Name, int32(task.Step)}
			switch {
			case wasOn[key] == "":
				task.Change = &Change{"", task}
				p.Added++
			case changed[key]:
				task.Change = &Change{wasOn[key], task}
				p.Changed++
			default:
				task.Change = nil
			}
		}
	}
}

type stepKey struct {
	job  string
	step int32
}

func machinesOfSteps(schedule *shop.Schedule) map[stepKey]string {
	machines := map[stepKey]string{}
	if schedule != nil {
		for _, o := range schedule.Operations {
			machines[stepKey{o.Job, o.Step}] = o.Machine
		}
	}
	return machines
}
