package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// summary says in one line how good a problem's schedule is.
func summary(p *v1alpha1.SchedulingProblem, score shop.Score) string {
	text, status := p.Name+": "+describeScore(p.Spec.Instance, score), searchFacts(p, score)
	var facts []string
	if hasEmptyObjective(&p.Spec) {
		status.LowerBound, status.Gap = nil, ""
		facts = append(facts, "no due dates to be late for")
	}
	if status.LowerBound != nil {
		facts = append(facts, describeBound(*status.LowerBound, p.Spec.Objective))
	}
	if status.Gap != "" {
		facts = append(facts, "gap "+status.Gap)
	}
	if status.LateJobCount > 0 {
		facts = append(facts, plaintext.Count(int(status.LateJobCount), "late job"))
	}
	if status.MovedEntries != nil {
		facts = append(facts, fmt.Sprintf("%d of the previous entries moved", *status.MovedEntries))
	}
	if status.StopReason != "" {
		facts = append(facts, fmt.Sprintf("stopped after %.1f s (%s)", status.SolvingSeconds, status.StopReason))
	}
	return plaintext.Escape(strings.Join(append([]string{text}, facts...), ", "))
}

func describeBound(bound float64, objective shop.Objective) string {
	if objective == shop.TotalTardiness {
		return "lower bound " + plaintext.Number(bound) + " on the tardiness"
	}
	return "lower bound " + plaintext.Number(bound) + " on the makespan"
}

func describeScore(instance *shop.Instance, score shop.Score) string {
	text := "makespan " + score.Makespan.String()
	if hasDueDates(instance) {
		text += ", total tardiness " + plaintext.Number(score.TotalTardiness)
	}
	return text
}

func hasDueDates(instance *shop.Instance) bool {
	return slices.ContainsFunc(instance.Jobs, func(job shop.Job) bool { return job.Due != nil })
}

// hasEmptyObjective reports whether every schedule has the objective's best value, so that its bound says nothing.
func hasEmptyObjective(spec *v1alpha1.SchedulingProblemSpec) bool {
	return spec.Objective == shop.TotalTardiness && !hasDueDates(spec.Instance)
}
