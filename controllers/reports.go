package controllers

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"sync"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/run/island"
	"github.com/gamx-dev/gamx/internal/run/storage"
	"github.com/gamx-dev/gamx/solver"
)

// alwaysChecked is the size of run, in operations times islands, up to which every report is
// checked. Above it, only those that would be published are: a check of the largest instance
// takes a tenth of a second, and 64 islands report together.
const alwaysChecked = 50_000

// reports is what the islands of a run say, less what has proved false.
type reports struct {
	goal    planning.Goal
	byIndex map[int]v1alpha1.IslandStatus
	// posted is the best checked solution among them.
	posted *verdict
	// best is that one, or a better one that has since gone from its Island.
	best *verdict
}

// verdict is the operator's own finding about a solution.
type verdict struct {
	solver.Progress
	stopReason v1alpha1.StopReason
	err        error
}

// verdicts are by the hash of their solution.
type verdicts map[[sha256.Size]byte]verdict

func (v verdict) endsRun() bool {
	return v.stopReason == v1alpha1.StopOptimal || v.stopReason == v1alpha1.StopTarget
}

// checkReports believes no pod. It goes from the best claim to the worst.
func (p *pass) checkReports(ctx context.Context, m *memo, islands []v1alpha1.Island) (reports, error) {
	objective, count := m.goal.Objective, int(p.problem.Status.IslandCount)
	islands = slices.DeleteFunc(slices.Clone(islands), func(i v1alpha1.Island) bool {
		index := int(i.Spec.Index)
		return i.Name != island.Name(m.run, index) || index >= count || isBlank(i.Status)
	})
	slices.SortFunc(islands, func(a, b v1alpha1.Island) int {
		return cmp.Or(island.CompareClaims(a.Status, b.Status, objective), cmp.Compare(a.Name, b.Name))
	})

	found := reports{goal: m.goal, byIndex: map[int]v1alpha1.IslandStatus{}}
	shown := verdicts{}
	snapshot := sync.OnceValues(func() (*storage.Snapshot, error) { return p.snapshotOf(ctx, p.problem.Status.Run) })
	for _, i := range islands {
		if found.posted == nil || m.size.operations*count <= alwaysChecked {
			v, err := p.check(ctx, &i, snapshot, m.verdicts, shown)
			if err != nil {
				return reports{}, err
			}
			if v.err != nil {
				if err := p.reject(ctx, m, &i, v.err); err != nil {
					return reports{}, err
				}
				continue
			}
			if found.posted == nil {
				found.posted = &v
			}
		}
		found.byIndex[int(i.Spec.Index)] = i.Status
	}
	if m.best == nil || found.posted != nil && !m.best.Better(found.posted.Score, objective) {
		m.best = found.posted
	}
	found.best, m.verdicts = m.best, shown
	return found, nil
}

func isBlank(report v1alpha1.IslandStatus) bool {
	return (report.State == "" || report.State == v1alpha1.IslandWaiting) && report.Makespan == nil && len(report.Solution) == 0
}

// check decodes only a solution that is not known, and adds its verdict to those shown. It reads an
// Island again whose solution the cache has dropped, and so may find a later report.
func (p *pass) check(ctx context.Context, i *v1alpha1.Island, unpacked func() (*storage.Snapshot, error), known, shown verdicts) (verdict, error) {
	key := sha256.Sum256(i.Status.Solution)
	if hasNote(i, noteSolutionDropped) {
		key = [sha256.Size]byte(i.Status.Solution)
	}
	if _, ok := known[key]; !ok {
		snapshot, err := unpacked()
		if err != nil {
			return verdict{}, err
		}
		if hasNote(i, noteSolutionDropped) {
			var stored v1alpha1.Island
			if err := p.live.Get(ctx, p.key(i.Name), &stored); err != nil {
				return verdict{}, during("reading Island "+i.Name, err)
			}
			*i, key = stored, sha256.Sum256(stored.Status.Solution)
		}
		if err := ctx.Err(); err != nil {
			return verdict{}, during("checking the reports", err)
		}
		known[key] = judge(snapshot, i.Status.Solution) // A pass that ends early has not worked in vain.
	}
	shown[key] = known[key]
	return shown[key].against(i.Status), nil
}

func judge(snapshot *storage.Snapshot, solution solver.Solution) verdict {
	result, err := decode(snapshot, solution)
	if err != nil {
		return verdict{err: err}
	}
	return verdict{
		Progress:   solver.Progress{Score: result.Score, Solution: solution, LowerBound: result.LowerBound},
		stopReason: v1alpha1.StopReason(result.StopReason),
	}
}

func decode(snapshot *storage.Snapshot, solution solver.Solution) (*solver.Result, error) {
	return solver.Decode(snapshot.Spec.Instance, planning.Options(&snapshot.Spec), solution)
}

// against compares the verdict on a report's solution with what the report says about it.
func (v verdict) against(report v1alpha1.IslandStatus) verdict {
	switch claim := island.Claim(report); {
	case v.err != nil:
	case report.Makespan == nil:
		v.err = errors.New("it gives no makespan")
	case claim != v.Score:
		v.err = fmt.Errorf("it claims makespan %s, tardiness %g and cost %g, and its solution has %s, %g and %g",
			claim.Makespan, claim.TotalTardiness, claim.Cost, v.Makespan, v.TotalTardiness, v.Cost)
	default:
		v.FoundAfter = planning.Duration(report.FoundAfterSeconds)
	}
	return v
}

func (p *pass) reject(ctx context.Context, m *memo, i *v1alpha1.Island, cause error) error {
	if m.announced[int(i.Spec.Index)] == i.ResourceVersion {
		return nil
	}
	// A finished run's Islands lose their solutions, and the cache may show that before the run's end.
	if err := p.confirm(ctx); err != nil {
		return err
	}
	m.announced[int(i.Spec.Index)] = i.ResourceVersion
	p.metrics.rejected.Inc()
	log.FromContext(ctx).Info("Rejected a report", "island", i.Name, "cause", cause.Error())
	p.event(p.problem, corev1.EventTypeWarning, v1alpha1.ReasonReportRejected, fmt.Sprintf("Ignored a report of island %s: %v", i.Name, cause))
	return nil
}

func (p *pass) rereadReports(ctx context.Context, seen *observation) error {
	m, err := p.memoOf(ctx, p.problem.Status.Run)
	if err != nil {
		return err
	}
	islands := make([]v1alpha1.Island, p.problem.Status.IslandCount)
	for index := range islands {
		if err := p.live.Get(ctx, p.key(island.Name(m.run, index)), &islands[index]); client.IgnoreNotFound(err) != nil {
			return during("reading the last reports", err)
		}
		dropSolution(&islands[index])
	}
	seen.reports, err = p.checkReports(ctx, m, owned(p.problem, islands))
	return err
}

// improves reports whether the best report beats the status, in whose place it then belongs.
func (r reports) improves(status *v1alpha1.SchedulingProblemStatus) bool {
	published, ok := planning.Score(status)
	return r.best != nil && (!ok || r.best.Better(published, r.goal.Objective))
}

// bestSolution returns the best that the run in the status has reached, or nil.
func (r reports) bestSolution(status *v1alpha1.SchedulingProblemStatus) solver.Solution {
	switch {
	case r.improves(status):
		return r.best.Solution
	case status.Run != nil:
		return status.Run.Best
	}
	return nil
}

func (r reports) finished(index int) bool { return r.byIndex[index].State == v1alpha1.IslandFinished }
