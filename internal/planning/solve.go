package planning

import (
	"context"
	"fmt"
	"runtime/debug"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Search is a problem that is ready to be solved on this computer, any number of times. A caller
// may show its notes first, and set the threads, the time limit and Progress of its options.
type Search struct {
	request.Request
	problem  Problem
	previous Previous
}

// Prepare returns the search for a problem, or [shop.Faults] where its plan would not be the one
// that its author means.
func (p Problem) Prepare(previous Previous) (Search, error) {
	p = p.copied()
	last := Last(&p.Status, p.Status.Schedule)
	if last.Past = p.past; previous.Schedule != nil {
		p.Spec.InitialSchedule, p.Spec.InitialPlan, p.Spec.Start, last = nil, "", "", request.Last{Previous: previous.Previous}
	}
	if previous.Rewind {
		last.Past = request.Past{StepKeys: last.Past.StepKeys}
	}
	if faults := p.lostPlant(previous); faults != nil && !previous.NewPlant {
		return Search{}, request.Locate(faults, p.place)
	}
	prepared, err := Request(&p.Spec).Prepare(last)
	prepared.Options.Threads = Options(&p.Spec).Threads
	return Search{prepared, p, previous}, request.Locate(err, p.place)
}

// Solve returns the problem with the status that the operator would write.
func (s Search) Solve(ctx context.Context) (Problem, error) {
	var history []v1alpha1.Improvement
	goal, options := GoalOf(&s.problem.Spec), s.Options
	options.Progress = func(progress solver.Progress) {
		history = record(history, improvement(progress, goal))
		if s.Options.Progress != nil {
			s.Options.Progress(progress)
		}
	}
	result, err := s.run(ctx, options)
	if err != nil {
		return Problem{}, err
	}
	return s.Solved(result, history)
}

// RecoverSearch is to be deferred. It turns a panic into an error, so that it ends one search and not a server.
func RecoverSearch(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("the search failed, which is a bug in gamx: %v\n%s", cause, debug.Stack())
	}
}

func (s Search) run(ctx context.Context, options solver.Options) (result *solver.Result, err error) {
	defer RecoverSearch(&err)
	if result, err = solver.Solve(ctx, s.Instance, options); err != nil {
		return nil, err
	}
	if faults := s.previous.rewrittenPast(Request(&s.problem.Spec), result.Schedule); faults != nil {
		return nil, faults
	}
	return result, nil
}

// answering returns the problem as a schedule answers it, which has to stand without the previous one.
func (s Search) answering(schedule *shop.Schedule) (Problem, *v1alpha1.ScheduleOrigin) {
	p := s.problem.copied()
	p.Spec.Progress = plan.WithJobPlaces(s.Instance, s.Options.Floor(), schedule)
	if !s.FromInitialSchedule {
		p.Spec.InitialSchedule = nil
	}
	made := Request(&p.Spec)
	origin := OriginOf(made, p.Spec.InitialSchedule, s.FromInitialSchedule)
	origin.PlantMerged, p.past = p.mergedPlant, made.Past()
	return p, origin
}

// Solved returns the problem with the status of a search that has just ended.
func (s Search) Solved(result *solver.Result, history []v1alpha1.Improvement) (Problem, error) {
	p, origin := s.answering(result.Schedule)
	now := time.Now()
	p.Status = v1alpha1.SchedulingProblemStatus{
		// A cluster gives a new object the generation 1.
		ObservedGeneration: max(p.Generation, 1),
		SolvingSeconds:     Seconds(result.Elapsed),
		StartTime:          new(metav1.NewTime(now.Add(-result.Elapsed))),
		IslandCount:        1,
		Islands:            []v1alpha1.IslandSummary{{State: v1alpha1.IslandFinished, Makespan: new(result.Makespan), Iterations: result.Iterations}},
		History:            history,
	}
	SetBest(&p.Status, GoalOf(&p.Spec), result.Progress)
	p.Status.Islands[0].Cost = p.Status.Cost
	if s.Options.Keep {
		p.Status.LowerBound, p.Status.Gap = nil, ""
	}
	Succeed(&p.Status, v1alpha1.StopReason(result.StopReason), now)
	made := Request(&p.Spec)
	made.InitialSchedule = s.Options.Previous
	return p, SetSchedule(&p.Status, made, result.Schedule, s.Options.Previous, origin)
}
