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
	plant    plant
	// Rewind lets a plan go back behind the previous one's past, and NewPlant lets it lack parts of that one's plant.
	Rewind, NewPlant bool
}

// AsPrevious returns the problem's schedule, for another problem to start from.
func (p Problem) AsPrevious() Previous {
	previous := request.Previous{Schedule: p.Status.Schedule, Clock: p.scheduleClock(), Past: p.past}
	return Previous{Previous: previous, Instance: p.Spec.Instance, plant: p.plant()}
}

// Basis points to what a workbook carries beside its lists, as JSON, so that a replan is checked as against a manifest.
func (previous *Previous) Basis() any {
	return &struct {
		Past  *request.Past
		Plant *plant
	}{&previous.Past, &previous.plant}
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
