package planning

import (
	"cmp"
	"errors"
	"slices"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Verdict is what the check of a schedule comes to.
type Verdict struct {
	Name string `json:"name"`
	// Feasible says that the schedule keeps every rule. Totals is nil otherwise.
	Feasible bool `json:"feasible"`
	*plan.Totals
	// Caveats tells of orders that are not planned, and of breaks.
	Caveats []string `json:"caveats,omitempty"`
	// Broken lists the rules that the schedule breaks. If it has none, Misreported lists the figures
	// of the status that it does not bear out.
	Broken      shop.Faults `json:"broken,omitempty"`
	Misreported shop.Faults `json:"misreported,omitempty"`
	Notes       shop.Faults `json:"notes,omitempty"`
}

// Verify checks the problem's schedule against its spec. It gives [shop.Faults] if it cannot judge
// every rule, unless one that it can judge is broken.
func (p Problem) Verify(previous Previous) (v Verdict, err error) {
	v.Name = p.Name
	if err := cmp.Or(p.requireSchedule(), p.CheckClock()); err != nil {
		return v, err
	}
	if !p.isCurrent() {
		v.Notes = shop.Faults{{Code: notReady, Cause: p.Name + " is not Ready, so its schedule may be that of an earlier spec"}}
	}
	spec := p.answered()
	floor := spec.Options().Floor()
	floor.Previous = cmp.Or(request.FromTimeZero(previous.For(spec.Instance)), floor.Previous)
	floor.Progress = plan.WithJobPlaces(spec.Instance, floor, p.Status.Schedule)
	lacksPast := floor.Previous == nil && spec.Frozen() > 0
	if lacksPast {
		floor.FrozenUntil, floor.FrozenUntilAt = 0, ""
	}
	outcome, err := floor.Outcome(spec.Instance, p.Status.Schedule)
	if broken, judged := errors.AsType[shop.Faults](err); judged {
		v.Broken = broken
		return v, nil
	} else if err != nil {
		return v, err
	}
	if lacksPast {
		cause := "the schedule keeps the other rules, but its frozen entries cannot be checked without the plan that it was made from: name that with --previous"
		if stored := p.Status.Plan.Name; stored != "" {
			cause += ", or verify splan/" + stored
		}
		return v, shop.Faults{{Code: shop.Required, Place: p.Name, Path: "spec.frozenUntil", Cause: cause}}
	}
	claimed := p.Status.ChangedOperations
	if floor.Previous == nil && spec.Costs != nil && spec.Costs.Change > 0 && (claimed != nil || p.Status.BestMakespan == nil) {
		v.Notes = append(v.Notes, shop.Fault{Code: request.NoPreviousSchedule, Place: p.Name, Path: "spec.costs.change",
			Cause: "the changed operations were not counted: name the earlier plan with --previous"})
	}
	v.Feasible, v.Caveats = true, Caveats(spec.Instance, p.Status.Schedule)
	v.Totals = &plan.Totals{Score: outcome.Score, MakespanAt: plan.ClockOf(spec.Instance).At(outcome.Makespan), LateJobCount: len(outcome.LateJobs)}
	for _, job := range spec.Instance.Jobs {
		if _, open := outcome.Completions[job.Name]; open {
			v.JobCount++
		}
	}
	if !p.isCurrent() {
		return v, nil
	}
	if floor.Previous == nil {
		v.Score = p.withClaimedChanges(v.Score)
	}
	v.Misreported = misreported(&p.Status, v.Score)
	if floor.Previous != nil && claimed != nil && int(*claimed) != outcome.Changed {
		v.Misreported = append(v.Misreported, misreport("changedOperations", float64(*claimed), "but the schedule has", float64(outcome.Changed)))
	}
	if p.Status.BestMakespan != nil && !slices.Equal(p.Status.Breaks, listedBreaks(p.Status.Schedule)) {
		v.Misreported = append(v.Misreported, shop.Fault{Code: shop.Misreported, Path: "status.breaks", Cause: "differs from the breaks of the schedule"})
	}
	if bound, reached := p.Status.LowerBound, v.Value(spec.Objective); bound != nil && *bound > reached+tolerance(v.Score) {
		v.Misreported = append(v.Misreported, misreport("lowerBound", *bound, "but the schedule reaches", reached))
	}
	return v, nil
}
