package plan

import (
	"cmp"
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
		return "now after " + last.Job.Name + " step " + last.Number()
	}
	return "now first"
}

// MarkChanges gives a Change to each operation that is new, or that [shop.Changed] lists.
func (p *Plan) MarkChanges(previous *shop.Schedule) {
	p.Previous, p.Changed, p.Added, p.ChangedSoon = previous, 0, 0, 0
	machines, wasOn, changed := &shop.Instance{}, machinesOfSteps(previous), map[stepKey]bool{}
	for _, machine := range p.Machines {
		// An oven has no queue either.
		machines.Machines = append(machines.Machines, shop.Machine{Name: machine.Name, Unlimited: machine.Unlimited() || machine.room > 0})
	}
	for _, o := range shop.Changed(machines, previous, p.Schedule) {
		changed[stepKey{o.Job, o.Step}] = true
	}
	for _, o := range cmp.Or(previous, &shop.Schedule{}).Operations {
		if changed[stepKey{o.Job, o.Step}] && (p.Firm() == 0 || o.Start < Sum(p.Origin(), p.Firm())) {
			p.ChangedSoon++
		}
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

// Firm is for how long from now on a change has its price. It is 0 where every change has.
func (p *Plan) Firm() shop.Time { return cmp.Or(p.Costs, &shop.Costs{}).ChangeWithin }

// MarkChangesSince is [Plan.MarkChanges] for a plan whose jobs may have gained or lost steps since.
func (p *Plan) MarkChangesSince(old *Plan) {
	counts := map[string]map[int32]int32{}
	for _, job := range old.Jobs {
		if now := p.Job(job.Name); now != nil {
			counts[job.Name] = matchSteps(job.Operations, now.Operations)
		}
	}
	previous := &shop.Schedule{}
	for _, o := range old.Schedule.Operations {
		if count := counts[o.Job]; count != nil {
			o.Step = count[o.Step]
		}
		if old.Dated() && p.Dated() {
			start := p.Dates.Time(old.Dates.Date(o.Start))
			o.Start, o.End = start, Sum(start, o.End, -o.Start)
		}
		if o.Step > 0 {
			previous.Operations = append(previous.Operations, o)
		}
	}
	p.MarkChanges(previous)
}

// StepKeys names each of a job's steps so that the next export gives it the same name: by its id, or else by its
// number and its operation. Steps that are alike go by their order. It is nil if a step has none of these.
func StepKeys(operations []shop.Operation) (keys []string) {
	seen := map[string]int{}
	for _, o := range operations {
		key := cmp.Or(o.Labels[LabelID], o.Labels[labelStep]+" "+o.Labels[labelOperation])
		if seen[key]++; key == " " {
			return nil
		}
		keys = append(keys, fmt.Sprint(seen[key], " ", key))
	}
	return keys
}

// matchSteps gives the new count of each old step that is still there. It is nil if no key is in both.
func matchSteps(old, now []shop.Operation) (counts map[int32]int32) {
	countOf := map[string]int32{}
	for i, key := range StepKeys(now) {
		countOf[key] = int32(i + 1)
	}
	for i, key := range StepKeys(old) {
		if counts == nil && countOf[key] > 0 {
			counts = map[int32]int32{}
		}
		if countOf[key] > 0 {
			counts[int32(i+1)] = countOf[key]
		}
	}
	return counts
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
