package controllers

import (
	"context"
	"fmt"
	"strings"

	corev1 "k8s.io/api/core/v1"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/run/problem"
	"github.com/gamx-dev/gamx/solver/shop"
)

// warning tells of an input that is valid, but hardly meant.
type warning struct{ reason, message string }

// warnAbout tells what was understood, and what is doubtful, about the input of a run that has just been created.
func (p *pass) warnAbout(in input) {
	if len(in.warnings) > 0 {
		p.event(p.problem, corev1.EventTypeWarning, v1alpha1.ReasonInstanceWarning, strings.Join(in.warnings, "\n"))
	}
	if len(in.summary) > 0 {
		p.event(p.problem, corev1.EventTypeNormal, v1alpha1.ReasonInstanceRead, strings.Join(in.summary, "\n"))
	}
	for _, w := range in.start.warnings {
		p.event(p.problem, corev1.EventTypeWarning, w.reason, w.message)
	}
}

// doubts returns the warnings about the spec of a new snapshot.
func (p *pass) doubts(ctx context.Context, spec *v1alpha1.SchedulingProblemSpec) ([]warning, error) {
	warnings, err := p.doubtsAboutPast(ctx, spec)
	if spec.Objective == shop.TotalTardiness && !problem.GoalOf(spec).DueDates {
		warnings = append(warnings, warning{v1alpha1.ReasonNoDueDates,
			"The objective is TotalTardiness, but no job has a due date, so only the makespan is minimised. Give jobs a due date, or remove spec.objective."})
	}
	if was := p.whole.Status.ScheduleClock; p.whole.Spec.InitialSchedule == nil && conversion(was, spec.Instance.Clock) != nil {
		warnings = append(warnings, warning{v1alpha1.ReasonClockChanged, fmt.Sprintf(
			"The clock has another start or unit than the last schedule's, which starts at %s. The run takes that schedule by its dates. "+
				"Times that the spec gives as numbers count from the new start, in the new unit.", was.Start)})
	}
	return warnings, err
}

// doubtsAboutPast warns if frozenUntil does not freeze what the floor has been following: a problem
// that was created again has lost it, and an initialSchedule that was left in a manifest overrides it.
func (p *pass) doubtsAboutPast(ctx context.Context, spec *v1alpha1.SchedulingProblemSpec) ([]warning, error) {
	until, status := frozenUntil(spec), &p.whole.Status
	given, hasPublished := p.whole.Spec.InitialSchedule != nil, status.Schedule != nil || status.ScheduleRef != nil
	if until == 0 || given != hasPublished {
		return nil, nil
	}
	if !given && spec.InitialSchedule != nil {
		return []warning{{v1alpha1.ReasonNoPreviousSchedule, fmt.Sprintf(
			"spec.frozenUntil is %s, but the problem has no schedule in its status, so the run freezes that of the last unfinished run. "+
				"If the floor follows another, give it as spec.initialSchedule.", until)}}, nil
	}
	if !given {
		return []warning{{v1alpha1.ReasonNoPreviousSchedule, fmt.Sprintf(
			"spec.frozenUntil is %s, but the problem has no schedule in its status to freeze, so work that is done is planned again. "+
				"Give the schedule that the floor follows as spec.initialSchedule, or take finished work out of the instance.", until)}}, nil
	}
	published, err := p.publishedSchedule(ctx)
	if isLost(err) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	published = inClock(published, status.ScheduleClock, spec.Instance.Clock)
	var warnings []warning
	if fault := shop.CheckFrozen(spec.Instance, spec.InitialSchedule, until, published); fault != nil {
		warnings = append(warnings, warning{v1alpha1.ReasonInitialScheduleDiffers, fmt.Sprintf(
			"The run freezes spec.initialSchedule, which differs from the published schedule before %s. "+
				"If the floor follows the published one, put that in its place. %v", until, fault)})
	}
	return warnings, nil
}
