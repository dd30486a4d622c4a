package planning

import (
	"slices"

	"k8s.io/apimachinery/pkg/api/equality"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/planning/request"
)

// Replacing returns the spec with which an object on a cluster has this solved problem's schedule as its next plan. Present
// is the object with its input read. What the two have in common stays as it is written, and so does instanceFrom if it can.
func (p Problem) Replacing(object *v1alpha1.SchedulingProblem, present Problem) v1alpha1.SchedulingProblemSpec {
	spec, same := object.Spec, equality.Semantic.DeepEqual
	// A result adds the places of jobs to its report.
	reported := plan.WithJobPlaces(p.Spec.Instance, Options(&present.Spec).Floor(), p.Status.Schedule)
	reports := !same(p.Spec.Progress, present.Spec.Progress) && !same(p.Spec.Progress, reported)
	from := spec.InstanceFrom
	inline := from == nil || !same(p.Spec.Instance, present.Spec.Instance) || reports && from.ProgressKey+from.NowKey != ""
	if inline {
		spec.Instance, spec.InstanceFrom, spec.Pinned = p.Spec.Instance, nil, p.Spec.Pinned
	} else if !same(p.Spec.Pinned, present.Spec.Pinned) {
		spec.Pinned = request.NumberSteps(p.Spec.Pinned, p.Spec.Instance)
	}
	if reports || inline && from != nil {
		spec.Progress = p.Spec.Progress
	}
	spec.FrozenUntil, spec.FrozenUntilAt, spec.Costs = p.Spec.FrozenUntil, p.Spec.FrozenUntilAt, p.Spec.Costs
	spec.Start, spec.InitialPlan, spec.InitialSchedule = request.Keep, "", p.Status.Schedule
	if same(spec.InitialSchedule, object.Spec.InitialSchedule) {
		// A schedule that has served counts again only after an edit, and the order of its entries has no meaning.
		spec.InitialSchedule = new(*p.Status.Schedule)
		spec.InitialSchedule.Operations = slices.Clone(spec.InitialSchedule.Operations)
		slices.Reverse(spec.InitialSchedule.Operations)
	}
	return spec
}
