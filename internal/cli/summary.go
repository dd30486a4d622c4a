package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/solver/shop"
)

// summary says in one line how good a problem's schedule is. With a clock, the late jobs come first.
func summary(p planning.Problem, score shop.Score, claims v1alpha1.SchedulingProblemStatus) string {
	instance, facts := p.Spec.Instance, []string{describeScore(p, score)}
	if planning.Request(&p.Spec).HasEmptyObjective() {
		facts = append(facts, "no due dates to be late for")
	} else if claims.LowerBound != nil {
		facts[0] += describeBound(p, p.Objective(), score, *claims.LowerBound)
	}
	switch late, dated := plaintext.Count(int(claims.LateJobCount), "late job"), instance.Clock != nil; {
	case dated && request.HasDueDates(instance) && score.TotalTardiness == 0 && claims.LateJobCount == 0 && len(instance.Unplanned) == 0:
		facts = slices.Insert(facts, 0, "no late job")
	case dated && claims.LateJobCount > 0:
		facts = slices.Insert(facts, 0, late)
	case claims.LateJobCount > 0:
		facts = append(facts, late)
	}
	facts = append(planning.Caveats(instance, p.Status.Schedule), facts...)
	if claims.ChangedOperations != nil && (p.Spec.Progress != nil || p.Spec.Costs != nil) {
		facts = append(facts, plaintext.Count(int(*claims.ChangedOperations), "operation")+" changed")
	} else if claims.MovedEntries != nil {
		facts = append(facts, fmt.Sprintf("%d of the previous entries moved", *claims.MovedEntries))
	}
	if claims.StopReason != "" {
		facts = append(facts, fmt.Sprintf("stopped after %.1f s (%s)", claims.SolvingSeconds, claims.StopReason))
	}
	return plaintext.Escape(p.Name + ": " + strings.Join(facts, ", "))
}

func describeScore(p planning.Problem, score shop.Score) string {
	clock := plan.ClockOf(p.Spec.Instance)
	text := clock.Ending(score.Makespan)
	if request.HasDueDates(p.Spec.Instance) {
		text += ", total tardiness " + clock.Figure(plan.TotalTardiness, score.TotalTardiness)
	}
	if p.Spec.Costs != nil {
		text += ", cost " + plaintext.Number(score.Cost)
	}
	return text
}

// describeBound leaves out a bound of 0, which tells nothing.
func describeBound(p planning.Problem, objective shop.Objective, score shop.Score, bound float64) string {
	if bound == 0 {
		return ""
	}
	measure := plan.MeasureOf(objective, p.Spec.Costs)
	return fmt.Sprintf(", lower bound %s on the %s, gap %s", plan.ClockOf(p.Spec.Instance).Figure(measure, bound),
		strings.TrimPrefix(string(measure), "total "), planning.GoalOf(&p.Spec).Gap(score.Value(objective), bound))
}
