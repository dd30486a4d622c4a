package planning

import (
	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/output/dated"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/internal/run/storage"
	"github.com/gamx-dev/gamx/solver/shop"
)

// maxPauses is more than a stored plan has room for. A few long operations can have billions.
const maxPauses = 200_000

// Recorded returns the solved problem that a stored plan stands for, under the plan's name.
func Recorded(record *storage.Record) *v1alpha1.SchedulingProblem {
	p := &v1alpha1.SchedulingProblem{Spec: record.Spec, Status: record.Status}
	p.Name, p.Status.Plan = p.Status.Plan.Name, v1alpha1.PlanRef{}
	if origin := p.Status.ScheduleOrigin.DeepCopy(); origin != nil && p.Spec.InitialSchedule != nil {
		// That is the previous schedule, wherever it came from, and it has served.
		origin.InitialScheduleDigest, origin.FromInitialSchedule = request.Digest(p.Spec.InitialSchedule), true
		p.Status.ScheduleOrigin = origin
	}
	return p
}

// Activities checks a record's schedule against its input and its figures, and lists it with dates.
func Activities(record *storage.Record) ([]v1alpha1.Activity, v1alpha1.PlanDetail, error) {
	p := Problem{SchedulingProblem: Recorded(record)}
	if p.Spec.Instance == nil {
		outline, err := plan.Published(nil, shop.Floor{}, p.Status.Schedule, p.Status.ScheduleClock)
		if err != nil {
			return nil, v1alpha1.DetailNone, err
		}
		return dated.Activities(outline), v1alpha1.DetailOutline, nil
	}
	checked, err := plan.New(p.Spec.Instance, p.answered().Options().Floor(), p.Status.Schedule)
	if err != nil {
		return nil, v1alpha1.DetailNone, err
	}
	if checked.Previous == nil {
		checked.Score = p.withClaimedChanges(checked.Score)
	}
	if faults := misreported(&p.Status, checked.Score); faults != nil {
		return nil, v1alpha1.DetailNone, faults
	}
	if dated.CountPauses(checked) > maxPauses {
		return nil, v1alpha1.DetailNone, nil
	}
	return dated.Activities(checked), v1alpha1.DetailFull, nil
}
