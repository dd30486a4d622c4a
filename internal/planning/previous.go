package planning

import (
	"fmt"
	"slices"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Previous is a plan from outside a problem, which replaces the problem's own. It may be zero.
type Previous struct {
	request.Previous
	// Instance is the one that the plan was made for, or nil. Work lists have none.
	Instance *shop.Instance
}

// AsPrevious returns the problem's schedule, for another problem to start from.
func (p Problem) AsPrevious() Previous {
	return Previous{request.Previous{Schedule: p.Status.Schedule, Clock: p.scheduleClock()}, p.Spec.Instance}
}

// lostPlant refuses an instance that has lost a whole part of the previous plan's plant, as it does
// when a flag is forgotten. A manifest or a plant may well drop its last downtime or changeover, but
// a table of orders alone cannot hold them.
func (p Problem) lostPlant(previous *shop.Instance) (faults shop.Faults) {
	for _, part := range plantParts {
		if previous != nil && (part.always || p.lacksPlant) && part.in(previous, p.Spec.Instance) && !part.in(p.Spec.Instance, p.Spec.Instance) {
			faults = append(faults, shop.Fault{Code: shop.Conflict, Path: "spec.instance", Cause: fmt.Sprintf(
				"the previous plan has %s, and this one would have none: give %s as for that plan, or if they are gone for good, give that plan's workbook as --previous", part.name, part.flags)})
		}
	}
	return faults
}

var plantParts = []struct {
	name, flags string
	always      bool
	// in reports whether an instance has the part, on a machine that the present one has too.
	in func(instance, present *shop.Instance) bool
}{
	{"shifts", "--shifts or --plant", true, onMachine(func(m shop.Machine) bool { return m.Calendar != "" })},
	{"vehicles", "--travel or --plant", true, func(instance, _ *shop.Instance) bool { return instance.Transport != nil }},
	{"unlimited machines", "--unlimited or --plant", false, onMachine(func(m shop.Machine) bool { return m.Unlimited })},
	{"downtime or changeovers", "--plant", false, onMachine(func(m shop.Machine) bool { return len(m.Downtime)+len(m.Setups) > 0 })},
}

func onMachine(has func(shop.Machine) bool) func(instance, present *shop.Instance) bool {
	return func(instance, present *shop.Instance) bool {
		remains := map[string]bool{}
		for _, machine := range present.Machines {
			remains[machine.Name] = true
		}
		return slices.ContainsFunc(instance.Machines, func(m shop.Machine) bool { return (remains[m.Name] || remains[m.Group]) && has(m) })
	}
}

// rewrittenPast refuses the entries of a new schedule that are frozen only because an edit has
// lengthened their setup or empty run, which the floor therefore never began.
func (previous Previous) rewrittenPast(spec request.Spec, schedule *shop.Schedule) (faults shop.Faults) {
	until, clock := spec.Frozen(), plan.ClockOf(spec.Instance)
	if until == 0 || previous.Instance == nil || previous.Differs(spec.Instance.Clock) {
		return nil
	}
	followed, feasible := gettingReady(previous.Instance, previous.Schedule, until)
	if !feasible {
		return nil
	}
	planned, _ := gettingReady(spec.Instance, schedule, until)
	for _, task := range planned {
		if !slices.ContainsFunc(followed, func(was *plan.Task) bool { return was.Resource.Name == task.Resource.Name && was.Begin <= task.Begin }) {
			faults = append(faults, shop.Fault{Code: shop.FrozenNotKept, Path: "spec.frozenUntil", Cause: fmt.Sprintf(
				"the edit has %q get ready for job %q from %s, sooner than the previous plan did: report progress instead, or keep only the previous entries that start before %s",
				task.Resource.Name, task.Job.Name, clock.Moment(task.Begin), clock.Moment(until))})
		}
	}
	return faults
}

// gettingReady returns the tasks whose setup or empty run is under way at a time.
func gettingReady(instance *shop.Instance, schedule *shop.Schedule, now shop.Time) (tasks []*plan.Task, feasible bool) {
	checked, err := plan.New(instance, shop.Floor{}, schedule)
	if err != nil {
		return nil, false
	}
	for _, resource := range slices.Concat(checked.Machines, checked.Vehicles) {
		for _, task := range resource.Tasks {
			if task.Begin < now && task.Start >= now {
				tasks = append(tasks, task)
			}
		}
	}
	return tasks, true
}
