package planning

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/planning/variant"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Vary returns the problem with a variant's edits, as [Vary] does. Its status keeps only its schedule.
func (p Problem) Vary(v v1alpha1.Variant) (Problem, error) {
	varied, spec := p.copied(), p.Spec
	spec.InitialSchedule = cmp.Or(p.AsPrevious().For(spec.Instance), spec.InitialSchedule)
	spec, err := Vary(spec, v)
	if err != nil {
		return p, err
	}
	spec.InitialSchedule = p.Spec.InitialSchedule
	varied.Spec, varied.Status, varied.place = spec, p.scheduleAlone(), nil
	return varied, nil
}

// Vary returns a valid spec that holds its instance with a variant's edits, or [shop.Faults] with
// paths within the variant. The spec's initialSchedule is the plan that the floor follows.
func Vary(spec v1alpha1.SchedulingProblemSpec, v v1alpha1.Variant) (_ v1alpha1.SchedulingProblemSpec, err error) {
	if v.AltersPast() {
		if spec, err = withPastReported(spec); err != nil {
			return spec, shop.Refuse(shop.FrozenNotKept, "", "%v", err)
		}
	}
	instance, floor, err := variant.Apply(spec.Instance, Options(&spec).Floor(), Request(&spec).Present(), v)
	if err != nil {
		return spec, err
	}
	spec.Instance, spec.Progress, spec.Pinned, spec.GAMX = instance, floor.Progress, floor.Pinned, overlaid(spec.GAMX, v.GAMX)
	var faults shop.Faults
	for _, fault := range faultsOf(&spec) {
		if strings.HasPrefix(fault.Path, "spec.gamx.") {
			fault.Path = strings.TrimPrefix(fault.Path, "spec.")
		} else {
			fault.Path, fault.Cause = "", "with it, "+fault.String()
		}
		faults = append(faults, fault)
	}
	if faults != nil {
		return spec, faults
	}
	return spec, nil
}

// withPastReported replaces frozenUntil by the report of a floor that has kept to the plan, which holds whatever the plant becomes.
func withPastReported(spec v1alpha1.SchedulingProblemSpec) (v1alpha1.SchedulingProblemSpec, error) {
	until := Request(&spec).Frozen()
	if until == 0 {
		return spec, nil
	}
	followed, err := plan.New(spec.Instance, shop.Floor{}, spec.InitialSchedule)
	if err != nil {
		return spec, shop.Refuse(shop.FrozenNotKept, "spec.frozenUntil", "needs a plan of the problem as it is, to tell what has happened: solve the problem first")
	}
	spec.Progress, spec.FrozenUntil, spec.FrozenUntilAt = followed.ProgressAt(until), nil, ""
	spec.InitialSchedule = stillAhead(followed, spec.Progress)
	return spec, nil
}

// stillAhead returns what is left of a plan after its own report. A running step goes on at the first open moment.
func stillAhead(followed *plan.Plan, report *shop.Progress) *shop.Schedule {
	ahead, done := followed.Schedule.DeepCopy(), map[string]int32{}
	for _, job := range report.Jobs {
		done[job.Name] = job.Done
	}
	ahead.Operations = slices.DeleteFunc(ahead.Operations, func(o shop.ScheduledOperation) bool { return o.Step <= done[o.Job] })
	ahead.Trips = slices.DeleteFunc(ahead.Trips, func(trip shop.Trip) bool { return trip.Start < report.Now })
	for i, o := range ahead.Operations {
		if o.Start >= report.Now {
			continue
		}
		task := followed.Job(o.Job).Steps()[o.Step-1][0]
		var down plan.Windows
		for _, used := range append([]*plan.Resource{task.Resource}, task.Needs...) {
			down = plan.Union(down, used.Downtime, used.Closed)
		}
		ahead.Operations[i].Start = append(down.Gaps(report.Now, o.End), plan.Window{Start: o.End})[0].Start
	}
	return ahead
}

// overlaid returns the parameters with each field that the others set. Either may be nil.
func overlaid(parameters, others *v1alpha1.GAMX) *v1alpha1.GAMX {
	if others == nil {
		return parameters
	}
	merged := cmp.Or(parameters.DeepCopy(), &v1alpha1.GAMX{})
	set, _ := json.Marshal(others) // Whole numbers and texts always have their JSON.
	_ = json.Unmarshal(set, merged)
	return merged
}
