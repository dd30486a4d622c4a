package planning

import (
	"context"
	"fmt"

	"k8s.io/apimachinery/pkg/api/meta"
	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Plan is a problem's checked schedule, as charts and lists show it.
type Plan struct {
	*plan.Plan
	// Claims is what the status may say of it.
	Claims v1alpha1.SchedulingProblemStatus
	Notes  shop.Faults
}

// Plan checks the problem's schedule. Having none gives [shop.Faults], as other bad input does. An
// infeasible one gives another error.
func (p Problem) Plan(ctx context.Context) (Plan, error) {
	if err := p.requireSchedule(); err != nil {
		return Plan{}, err
	}
	if !p.isCurrent() || p.Spec.Instance == nil {
		return p.publishedPlan()
	}
	if err := p.CheckClock(); err != nil {
		return Plan{}, err
	}
	floor := p.answered().Options().Floor()
	checked, err := plan.New(p.Spec.Instance, floor, p.Status.Schedule)
	if err != nil {
		return Plan{}, fmt.Errorf("the schedule of %s is infeasible:\n%s\nif the spec was edited, gamx solve makes a new schedule from this one", p.Name, err.Error())
	}
	if floor.Previous == nil {
		checked.Score = p.withClaimedChanges(checked.Score)
	}
	claims := p.claims(ctx, checked.Score)
	run := plan.Run{Name: p.Name, Basis: new(p.AsPrevious()).Basis(), LowerBound: claims.LowerBound, Seconds: claims.SolvingSeconds, Proven: claims.StopReason == v1alpha1.StopOptimal}
	for _, entry := range claims.History {
		score := shop.Score{Makespan: entry.Makespan, TotalTardiness: ptr.Deref(entry.TotalTardiness, 0), Cost: ptr.Deref(entry.Cost, 0)}
		run.History = append(run.History, plan.Improvement{Seconds: entry.Seconds, Score: score})
	}
	checked.SetRun(run)
	return Plan{Plan: checked, Claims: claims}, nil
}

// CheckClock refuses to show or to pass on a schedule under a clock that would move all its dates.
func (p Problem) CheckClock() error {
	if p.Spec.Instance == nil || !p.isCurrent() || !p.AsPrevious().Differs(p.Spec.Instance.Clock) {
		return nil
	}
	return shop.Faults{{Code: shop.Conflict, Place: p.Name, Path: "spec.instance.clock", Cause: fmt.Sprintf(
		"has another start, time zone or unit than the schedule, which starts at %s, so all its dates would move: keep that start, or solve the problem again",
		p.Status.ScheduleClock.Start)}}
}

func (p Problem) requireSchedule() error {
	advice := "solve it first, as in gamx solve FILE -o yaml"
	switch {
	case p.Status.Schedule != nil:
		return nil
	case p.Status.Phase != "" && !p.isCurrent():
		advice = p.describeState()
	}
	return shop.Faults{{Code: shop.Required, Cause: p.Name + " has no schedule in its status: " + advice}}
}

// publishedPlan is the plan of a problem whose spec has moved on, or has no usable instance. The
// floor still follows that schedule.
func (p Problem) publishedPlan() (Plan, error) {
	floor := shop.Floor{FrozenUntil: Request(&p.Spec).Frozen(), Progress: p.Spec.Progress}
	published, err := plan.Published(p.Spec.Instance, floor, p.Status.Schedule, p.Status.ScheduleClock)
	if err != nil {
		return Plan{}, fmt.Errorf("the schedule of %s is infeasible:\n%s", p.Name, err.Error())
	}
	published.SetRun(plan.Run{Name: p.Name, Basis: new(p.AsPrevious()).Basis(), Earlier: !p.isCurrent()})
	var notes shop.Faults
	if published.Earlier {
		notes = shop.Faults{{Code: notReady, Cause: p.Name + " is not Ready: " + p.describeState()}}
	}
	return Plan{Plan: published, Notes: append(notes, shop.Fault{Code: notReady, Cause: published.Notice()})}, nil
}

// notReady is the code of a note on a schedule that may answer an earlier spec.
const notReady shop.Code = "NotReady"

// describeState says why a problem has no schedule for its present spec, and what brings one.
func (p Problem) describeState() string {
	status, cause := &p.Status, ""
	if ready := meta.FindStatusCondition(status.Conditions, v1alpha1.ConditionReady); ready != nil && ready.Status != "True" {
		cause = fmt.Sprintf("\n%s: %s", ready.Reason, ready.Message)
	}
	switch {
	case status.Phase == v1alpha1.PhaseSuspended:
		return "its run is suspended, and a run publishes its schedule only when it ends; set spec.suspend to false to let it finish"
	case status.Phase == v1alpha1.PhaseSucceeded || status.ObservedGeneration != 0 && status.ObservedGeneration < p.Generation:
		return "the operator has not seen its last edit yet"
	case status.Phase == v1alpha1.PhaseFailed:
		return "its last run failed, and the next starts with an edit" + cause
	}
	return fmt.Sprintf("its phase is %s, and a run publishes its schedule only when it ends%s", status.Phase, cause)
}
