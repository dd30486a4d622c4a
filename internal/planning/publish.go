package planning

import (
	"cmp"
	"encoding/json"
	"slices"

	"k8s.io/apimachinery/pkg/api/equality"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Publication is what an object on a cluster needs for a given schedule to become its next plan.
type Publication struct {
	Spec v1alpha1.SchedulingProblemSpec
	// Keys are those that change in the ConfigMap of instanceFrom.
	Keys map[string]string
	// Overrides says that a report will stand beside instanceFrom, and so hide the statuses of later exports.
	Overrides bool
}

// Publication returns that of a solved problem. Present is the object with its input read. What the two
// have in common stays as it is written. An instance never takes the place of instanceFrom, which its owner would put back beside it.
func (p Problem) Publication(object *v1alpha1.SchedulingProblem, present Problem) (Publication, error) {
	spec, same, from := object.Spec, equality.Semantic.DeepEqual, object.Spec.InstanceFrom
	// A result adds the places of jobs to its report.
	reported := plan.WithJobPlaces(p.Spec.Instance, Options(&present.Spec).Floor(), p.Status.Schedule)
	reports := !same(p.Spec.Progress, present.Spec.Progress) && !same(p.Spec.Progress, reported)
	var publication Publication
	switch {
	case from == nil:
		spec.Instance = p.Spec.Instance
	case !same(p.Spec.Instance, present.Spec.Instance):
		return publication, shop.Refuse(shop.Conflict, "", "the problem reads its orders and its plant from the ConfigMap %s, and the draft has others: make that change there, or undo it here. "+
			"Moves, pins, finished steps and replans can be published from here", from.ConfigMapKeyRef.Name)
	case reports && from.ProgressKey == "" && from.NowKey != "":
		return publication, shop.Refuse(shop.Conflict, "", "the problem takes its present time from the ConfigMap %s, and has no instanceFrom.progressKey for the draft's report", from.ConfigMapKeyRef.Name)
	}
	if reports && from != nil && from.ProgressKey != "" {
		report := cmp.Or(p.Spec.Progress, &shop.Progress{})
		text, _ := json.Marshal(report) // A valid report has no value that JSON lacks.
		publication.Keys = map[string]string{from.NowKey: cmp.Or(report.NowAt, report.Now.String()), from.ProgressKey: string(text)}
		delete(publication.Keys, "")
	} else if reports {
		spec.Progress, publication.Overrides = p.Spec.Progress, from != nil
	}
	if from == nil {
		spec.Pinned = p.Spec.Pinned
	} else if !same(p.Spec.Pinned, present.Spec.Pinned) {
		spec.Pinned = request.NumberSteps(p.Spec.Pinned, p.Spec.Instance)
	}
	spec.FrozenUntil, spec.FrozenUntilAt, spec.Costs = p.Spec.FrozenUntil, p.Spec.FrozenUntilAt, p.Spec.Costs
	spec.Start, spec.InitialPlan, spec.InitialSchedule = request.Keep, "", p.Status.Schedule
	if same(spec.InitialSchedule, object.Spec.InitialSchedule) {
		// A schedule that has served counts again only after an edit, and the order of its entries has no meaning.
		spec.InitialSchedule = p.Status.Schedule.DeepCopy()
		slices.Reverse(spec.InitialSchedule.Operations)
	}
	publication.Spec = spec
	return publication, nil
}
