package planning

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/solver/shop"
)

// This file is how advice tries changes with one seed and little time, and yet takes no luck for a gain: settle, try, and retry.

// trial is the best plan so far of one variant.
type trial struct {
	Problem
	// plan is nil if the variant has none. Obstacle then says why, unless the search was stopped.
	plan     *plan.Plan
	obstacle string
}

func trialOf(ctx context.Context, run Run) *trial {
	t, err := &trial{Problem: run.Problem}, run.Err
	if run.solved() {
		var checked Plan
		checked, err = run.Plan(context.WithoutCancel(ctx))
		t.plan = checked.Plan
	}
	if faults, found := errors.AsType[shop.Faults](err); found {
		t.obstacle = faults[0].Cause // Its path is in a study that the user did not write.
	} else if err != nil {
		t.obstacle = err.Error()
	}
	return t
}

// settle solves a problem, or searches its plan further, as the base of some variants. What more search gains is then not theirs to find.
func (p Problem) settle(ctx context.Context, variants []v1alpha1.Variant, budget Budget) (Problem, error) {
	study := &v1alpha1.SchedulingStudySpec{Variants: variants}
	if p.Status.Schedule == nil && p.Spec.InitialSchedule == nil {
		study.Start = request.Cold
	}
	base, err := p.asBase(study)
	if err != nil {
		return p, request.Locate(err, p.place)
	}
	settled, err := base.solveAs(ctx, base.Spec, budget)
	return settled, cmp.Or(ctx.Err(), err)
}

// try compares variants from a problem's plan. The first trial is the base's.
func (p Problem) try(ctx context.Context, variants []v1alpha1.Variant, budget Budget) (trials []*trial, err error) {
	c, err := compare(ctx, &v1alpha1.SchedulingStudy{Spec: v1alpha1.SchedulingStudySpec{Variants: variants}}, []Problem{p}, budget)
	for _, runs := range c.Runs {
		trials = append(trials, trialOf(ctx, runs[0]))
	}
	if err == nil && trials[0].plan == nil {
		err = c.Runs[0][0].Err
	}
	return trials, err
}

// retry searches a trial's problem from another's plan, keeps the result if it is better, and returns it or nil.
// A plan that was only lucky carries over, and one that needs what the other has added does not.
func (t *trial) retry(ctx context.Context, other *trial, budget Budget) *plan.Plan {
	spec := t.Spec
	spec.InitialSchedule = other.Status.Schedule
	solved, err := t.solveAs(ctx, spec, budget)
	again := trialOf(ctx, Run{solved, err})
	if again.beats(t) {
		*t = *again
	}
	return again.plan
}

func (t *trial) beats(other *trial) bool {
	return t.plan != nil && (other.plan == nil || t.plan.Better(other.plan.Score, t.Objective()))
}

// share returns the budget with a part of its time.
func (b Budget) share(part float64) Budget {
	b.TimeLimit = max(time.Millisecond, time.Duration(part*float64(b.TimeLimit)))
	return b
}
