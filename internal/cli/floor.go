package cli

import (
	"cmp"
	"slices"

	"github.com/spf13/cobra"
	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/run/problem"
	"github.com/gamx-dev/gamx/solver/shop"
)

// floorOf returns the spec's floor. A previous schedule, unless it is nil, replaces the spec's own.
func floorOf(spec *v1alpha1.SchedulingProblemSpec, previous *shop.Schedule) shop.Floor {
	floor := problem.Options(spec).Floor()
	floor.Previous = cmp.Or(previous, floor.Previous)
	return floor
}

// frozenUntil returns the spec's frozenUntil as a number, however it is written, or 0.
func frozenUntil(spec *v1alpha1.SchedulingProblemSpec) shop.Time {
	return timeOf(spec, ptr.Deref(spec.FrozenUntil, 0), spec.FrozenUntilAt)
}

// timeOf returns the time that a field or its dated twin gives.
func timeOf(spec *v1alpha1.SchedulingProblemSpec, number shop.Time, date string) shop.Time {
	if clock := plan.ClockOf(spec.Instance); date != "" && clock.Dated() {
		parsed, _ := clock.Dates.Parse(date, false)
		return max(0, parsed)
	}
	return number
}

// lacksReport reports whether the present has moved past the start of planned work, with no word on any job.
func lacksReport(spec *v1alpha1.SchedulingProblemSpec, previous *shop.Schedule) (now shop.Time, lacks bool) {
	if spec.Progress == nil || len(spec.Progress.Jobs) > 0 || previous == nil {
		return 0, false
	}
	now = timeOf(spec, spec.Progress.Now, spec.Progress.NowAt)
	begun := map[string]bool{}
	for _, operation := range previous.Operations {
		if operation.Start < now {
			begun[operation.Job] = true
		}
	}
	return now, slices.ContainsFunc(spec.Instance.Jobs, func(job shop.Job) bool { return begun[job.Name] })
}

// warnOfFloor points out what the search will pass over. Previous is the schedule that it starts from, or nil.
func warnOfFloor(cmd *cobra.Command, p *v1alpha1.SchedulingProblem, previous *shop.Schedule) {
	if until := frozenUntil(&p.Spec); until > 0 && previous == nil {
		warnf(cmd, "%s has no previous schedule to freeze, so all work starts at %s or later: name one with --previous", p.Name, plan.ClockOf(p.Spec.Instance).Moment(until))
	}
	// A manifest may carry its price from the first plan on.
	replans := p.Spec.Progress != nil || cmd.Flags().Changed("costs")
	if replans && p.Spec.Costs != nil && p.Spec.Costs.Change > 0 && previous == nil {
		warnf(cmd, "%s has a price for a change, but no previous schedule to keep to: name one with --previous", p.Name)
	}
	if now, forgotten := lacksReport(&p.Spec, previous); forgotten {
		warnf(cmd, "%s: the previous plan has work before %s, but no job is reported as begun, so every step is planned again: "+
			"say what is done with --progress or a status column", p.Name, plan.ClockOf(p.Spec.Instance).Moment(now))
	}
}
