package planning

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// isCurrent reports whether the status says that its figures describe its schedule, and that this
// answers the spec. A cluster keeps the last schedule while the next run goes on.
func (p Problem) isCurrent() bool {
	finished := p.Status.Phase == "" || p.Status.Phase == v1alpha1.PhaseSucceeded
	return finished && (p.Status.ObservedGeneration == 0 || p.Status.ObservedGeneration >= p.Generation)
}

// Objective is what the problem's schedule is measured by. A result that names none was stored when
// the makespan was the only default.
func (p Problem) Objective() shop.Objective {
	if p.Status.BestMakespan != nil {
		return cmp.Or(p.Spec.Objective, p.Status.Objective, shop.Makespan)
	}
	return Objective(&p.Spec)
}

// answered returns the spec as the problem's schedule has to keep it: with that objective, and
// without an initial schedule that a newer plan had replaced.
func (p Problem) answered() request.Spec {
	spec := Request(&p.Spec)
	spec.Objective = p.Objective()
	if _, edited := spec.Choose(Last(&p.Status, p.Status.Schedule)); !edited && spec.InitialSchedule != nil && !p.Status.ScheduleOrigin.FromInitialSchedule {
		spec.InitialSchedule = nil
	}
	return spec
}

// claims returns the status without what it cannot claim of a feasible schedule with this score.
// A file may have been edited anywhere, and a bound counts only for the input that it was proved for.
func (p Problem) claims(ctx context.Context, score shop.Score) v1alpha1.SchedulingProblemStatus {
	claims, spec := p.Status, p.answered()
	claims.Gap = "" // It follows from the bound that is left.
	if !p.isCurrent() || cmp.Or(claims.Objective, spec.Objective) != spec.Objective {
		return v1alpha1.SchedulingProblemStatus{}
	}
	if len(misreported(&claims, score)) > 0 {
		claims = v1alpha1.SchedulingProblemStatus{LowerBound: claims.LowerBound}
	}
	origin := p.Status.ScheduleOrigin
	_, newInitial := spec.Choose(Last(&p.Status, p.Status.Schedule))
	untouched := (claims.LowerBound != nil || claims.StopReason == v1alpha1.StopOptimal) && origin != nil && !newInitial && origin.InputDigest == inputDigest(spec)
	value, proven := score.Value(spec.Objective), claims.StopReason == v1alpha1.StopOptimal
	if claims.LowerBound != nil && !untouched && !p.proves(ctx, spec, *claims.LowerBound) {
		claims.LowerBound = nil
	}
	// Under TotalTardiness, an optimum also claims that the makespan cannot fall.
	if proven && !untouched && spec.Objective == shop.TotalTardiness {
		spec.Objective, spec.Costs = shop.Makespan, nil
		proven = p.proves(ctx, spec, float64(score.Makespan))
	}
	if met := claims.LowerBound != nil && value <= *claims.LowerBound; claims.StopReason == v1alpha1.StopOptimal && (!proven || !met) {
		claims.StopReason = ""
	}
	return claims
}

// proves reports whether a bound can be proved again. The schedule stands in for the previous one,
// whose frozen past it holds, and spares the solver the search for a way to keep the pins.
func (p Problem) proves(ctx context.Context, spec request.Spec, bound float64) bool {
	if bound <= 0 {
		return true
	}
	options := spec.Options()
	options.Previous, options.Preset = p.Status.Schedule, solver.Tuned
	proved, err := solver.Check(ctx, spec.Instance, options)
	return err == nil && proved >= bound
}

// misreported compares the figures that a status gives with a score.
func misreported(status *v1alpha1.SchedulingProblemStatus, score shop.Score) (faults shop.Faults) {
	if given := status.BestMakespan; given != nil && *given != score.Makespan {
		faults = append(faults, misreport("bestMakespan", float64(*given), "but the schedule's makespan is", float64(score.Makespan)))
	}
	if given := status.TotalTardiness; given != nil && math.Abs(*given-score.TotalTardiness) > tolerance(score) {
		faults = append(faults, misreport("totalTardiness", *given, "but the schedule's is", score.TotalTardiness))
	}
	if given := status.Cost; given != nil && math.Abs(*given-score.Cost) > tolerance(score) {
		faults = append(faults, misreport("cost", *given, "but the schedule's is", score.Cost))
	}
	return faults
}

func misreport(field string, given float64, cause string, actual float64) shop.Fault {
	return shop.Fault{Code: shop.Misreported, Path: "status." + field, Cause: fmt.Sprintf("is %s, %s %s", plaintext.Number(given), cause, plaintext.Number(actual))}
}

// tolerance allows for six decimals, which another program may have summed in another order.
func tolerance(score shop.Score) float64 {
	return max(1e-7, max(score.TotalTardiness, score.Cost)*1e-14)
}

// withClaimedChanges adds to a cost the price of the changes that the status counts, for when the
// previous schedule is not at hand.
func (p Problem) withClaimedChanges(score shop.Score) shop.Score {
	if p.Spec.Costs == nil || p.Status.ChangedOperations == nil {
		return score
	}
	score.Cost += p.Spec.Costs.Change * float64(*p.Status.ChangedOperations)
	if given := p.Status.Cost; given != nil && math.Abs(*given-score.Cost) <= tolerance(score) {
		score.Cost = *given
	}
	return score
}
