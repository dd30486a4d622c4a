package planning

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/output/explain"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

const (
	// fleetTime is the longest search for each size, unless the study says otherwise.
	fleetTime = 5 * time.Second
	// returnShare is the part of that time in which a size tries the plan of the next larger one.
	returnShare = 0.25
)

// FleetStudy solves a problem with each number of vehicles in a range.
type FleetStudy struct {
	Smallest, Largest int
	// TimeLimit is for each size. It and Threads may be 0.
	TimeLimit time.Duration
	Threads   int
	// Tried is told of each size's first result.
	Tried func(vehicles int, score shop.Score)
}

// fleetTrial is one size of a study.
type fleetTrial struct {
	explain.Trial
	// instance is nil if no such fleet can do the work.
	instance *shop.Instance
	search   Search
	// best is nil if the fleet has no plan, and bound is then 0.
	best  *solver.Result
	bound float64
}

// StudyFleets returns a trial for each size. Each size starts from the plan of the one below, and so
// has had more search. On the way back each tries the plan of the one above, so that what remains
// of a gain is the vehicle's. After an error it returns the sizes that it has.
func (p Problem) StudyFleets(ctx context.Context, study FleetStudy) ([]explain.Trial, error) {
	if p.Spec.Instance.Transport == nil {
		return nil, shop.Faults{{Code: shop.Required, Cause: fmt.Sprintf("--fleet needs travel times, and %s has no transport", p.Name)}}
	}
	base, err := p.forFleets(study)
	if err != nil {
		return nil, err
	}
	var all, solved []*fleetTrial
	for size := study.Smallest; size <= study.Largest; size++ {
		instance, copies, unfit := formats.WithFleet(p.Spec.Instance, size)
		t := &fleetTrial{Trial: explain.Trial{Vehicles: size, Copies: copies}, instance: instance, search: base.withFleet(instance)}
		if unfit != nil {
			t.Obstacle = unfit.Error()
		} else {
			// The order in the file must not sway the search, and so the advice.
			slices.SortFunc(instance.Transport.Vehicles, func(a, b shop.Vehicle) int { return cmp.Compare(a.Name, b.Name) })
			err = t.improve(ctx, t.start(solved), 1-returnShare)
		}
		if err != nil {
			return trials(all), err
		}
		all = append(all, t)
		if t.best != nil {
			study.Tried(t.Vehicles, t.best.Score)
			solved = append(solved, t)
		}
	}
	if len(solved) == 0 {
		return trials(all), shop.Faults{{Code: shop.Conflict, Cause: fmt.Sprintf("no fleet of %d..%d vehicles has a plan", study.Smallest, study.Largest)}}
	}
	for i := len(solved) - 2; i >= 0 && err == nil; i-- {
		if smaller, larger := solved[i], solved[i+1]; larger.beats(smaller.best) {
			err = smaller.improve(ctx, larger.best.Schedule, returnShare)
		}
	}
	for i, larger := range solved[1:] {
		if solved[i].beats(larger.best) {
			larger.best = solved[i].best
		}
	}
	return trials(all), err
}

// forFleets prepares the search that each size varies.
func (p Problem) forFleets(study FleetStudy) (Search, error) {
	s, err := p.Prepare(Previous{})
	if err != nil {
		return s, err
	}
	o := &s.Options
	// A target would end every search at the same makespan, and hide what the fleets differ in.
	o.TargetMakespan = nil
	o.TimeLimit, o.Threads = cmp.Or(study.TimeLimit, min(fleetTime, o.TimeLimit)), cmp.Or(study.Threads, o.Threads)
	o.Reported = plan.WithJobPlaces(s.Instance, o.Floor(), p.Status.Schedule)
	// Each search starts from another fleet's plan, and changes to that are no matter.
	if o.Costs != nil {
		o.Costs = new(*o.Costs)
		o.Costs.Change = 0
	}
	return s, nil
}

func (s Search) withFleet(instance *shop.Instance) Search {
	s.Instance, s.Options.Reported = instance, s.Options.Reported.DeepCopy()
	if report := s.Options.Reported; report != nil && instance != nil {
		report.Vehicles = slices.DeleteFunc(report.Vehicles, func(reported shop.VehicleProgress) bool {
			return !slices.ContainsFunc(instance.Transport.Vehicles, func(v shop.Vehicle) bool { return v.Name == reported.Name })
		})
	}
	return s
}

// start returns the last fleet's schedule, or the problem's own if that fits this fleet and is
// better. So no size is worse than the one below it, or than the plan that the user has.
func (t *fleetTrial) start(solved []*fleetTrial) *shop.Schedule {
	options := t.search.Options
	if len(solved) == 0 {
		return options.Previous
	}
	last := solved[len(solved)-1].best
	if own, unfit := options.Floor().Check(t.instance, options.Previous); unfit == nil && own.Better(last.Score, options.Objective) {
		return options.Previous
	}
	return last.Schedule
}

func (t *fleetTrial) beats(other *solver.Result) bool {
	return other == nil || t.best.Better(other.Score, t.search.Options.Objective)
}

// improve searches from a schedule for a share of the time, and keeps the better result.
func (t *fleetTrial) improve(ctx context.Context, start *shop.Schedule, share float64) error {
	options := t.search.Options
	options.Previous, options.TimeLimit = start, time.Duration(share*float64(options.TimeLimit))
	result, err := solver.Solve(ctx, t.instance, options)
	faults, impossible := errors.AsType[shop.Faults](err)
	if conflict, frozen := errors.AsType[*solver.FrozenConflict](err); frozen {
		// Its advice is about a spec that the user did not write.
		faults = conflict.Causes
	}
	switch {
	case ctx.Err() != nil:
		return fmt.Errorf("interrupted at a fleet of %d", t.Vehicles)
	case impossible:
		t.Obstacle = faults[0].Cause
	case err != nil:
		return err
	case t.best == nil || !t.beats(result):
		t.best, t.bound = result, result.LowerBound
	}
	return nil
}

func trials(all []*fleetTrial) (trials []explain.Trial) {
	for _, t := range all {
		if t.best != nil {
			floor := t.search.Options.Floor()
			floor.Previous = nil
			var err error
			if t.Plan, err = plan.New(t.instance, floor, t.best.Schedule); err != nil {
				t.Obstacle = err.Error()
			} else {
				t.Plan.SetRun(plan.Run{LowerBound: &t.bound})
			}
		}
		trials = append(trials, t.Trial)
	}
	return trials
}
