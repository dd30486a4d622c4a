package planning

import (
	"fmt"
	"math"
	"strings"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// maxMessage keeps four conditions small, however many faults a spec has.
const maxMessage = 4096

// Goal is all that a status needs to know about a spec in order to show a score.
type Goal struct {
	Objective       shop.Objective
	DueDates, Costs bool
	// Dates is nil without a clock.
	Dates *shop.Dates
	// Past is the part of the objective's value that lies before the present time.
	Past float64
}

// Gap is that of a value to its bound, both from the present time. Weeks after the clock's start,
// any two makespans would otherwise be within 1% of each other.
func (g Goal) Gap(value, lowerBound float64) string {
	return FormatGap(max(0, value-g.Past), max(0, lowerBound-g.Past))
}

// GoalOf returns the goal of a spec that holds its instance.
func GoalOf(spec *v1alpha1.SchedulingProblemSpec) Goal {
	dates, _ := spec.Instance.Clock.Dates() // Validate reports a bad clock.
	goal := Goal{Objective: Objective(spec), DueDates: request.HasDueDates(spec.Instance), Costs: spec.Costs != nil, Dates: dates}
	if goal.Objective == shop.Makespan {
		goal.Past = float64(Request(spec).Present())
	}
	return goal
}

// SetBest publishes the score of a checked schedule, and adds it to the history.
func SetBest(status *v1alpha1.SchedulingProblemStatus, goal Goal, best solver.Progress) {
	entry := improvement(best, goal)
	status.Objective, status.BestMakespan = goal.Objective, new(entry.Makespan)
	status.TotalTardiness, status.Cost, status.EndAt = entry.TotalTardiness, entry.Cost, ""
	if goal.Dates != nil {
		status.EndAt = goal.Dates.Date(best.Makespan).Format(time.RFC3339Nano)
	}
	status.LowerBound = new(best.LowerBound)
	status.Gap = goal.Gap(best.Value(goal.Objective), best.LowerBound)
	status.History = record(status.History, entry)
}

// OriginOf ties a schedule to the spec that it answers, and to spec.initialSchedule as it was written.
func OriginOf(spec request.Spec, initial *shop.Schedule, fromInitial bool) *v1alpha1.ScheduleOrigin {
	past := spec.Past()
	origin := &v1alpha1.ScheduleOrigin{InputDigest: inputDigest(spec), FromInitialSchedule: fromInitial, InitialPlan: spec.InitialPlan, Now: past.Now, FrozenUntil: past.FrozenUntil, StepKeys: past.StepKeys}
	if initial != nil {
		origin.InitialScheduleDigest = request.Digest(initial)
	}
	return origin
}

// inputDigest covers what a bound is proved for, but the previous schedule, which is seldom kept.
func inputDigest(spec request.Spec) string {
	return request.Digest(request.Spec{
		Instance: spec.Instance, Objective: spec.Options().Objective, FrozenUntil: new(spec.Frozen()), Progress: spec.Progress, Pinned: spec.Pinned, Costs: spec.Costs,
	})
}

// SetSchedule publishes a schedule that answers a spec, its late jobs, and how much of the previous
// one, if there is one, has moved and changed. That need not be the spec's own: a search may start
// from a schedule that was never published. Call [Succeed] first.
func SetSchedule(status *v1alpha1.SchedulingProblemStatus, spec request.Spec, schedule, previous *shop.Schedule, origin *v1alpha1.ScheduleOrigin) error {
	outcome, err := spec.Options().Floor().Outcome(spec.Instance, schedule)
	if err != nil {
		return err
	}
	if ready := meta.FindStatusCondition(status.Conditions, v1alpha1.ConditionReady); ready != nil {
		ready.Message = strings.Join(append(Caveats(spec.Instance, schedule), ready.Message), ". ")
	}
	status.Breaks = listedBreaks(schedule)
	late := outcome.LateJobs
	status.LateJobCount = int32(len(late))
	status.LateJobs = late[:min(len(late), v1alpha1.MaxLateJobs)]
	status.Schedule, status.ScheduleRef = schedule, nil
	status.ScheduleGeneration, status.ScheduleClock, status.ScheduleOrigin = status.ObservedGeneration, spec.Instance.Clock, origin
	status.MovedEntries, status.ChangedOperations = nil, nil
	if previous != nil {
		status.MovedEntries = new(int32(shop.Moved(previous, schedule)))
		status.ChangedOperations = new(int32(len(shop.ChangedBefore(spec.Instance, previous, schedule, spec.Costs.Reach(spec.Present())))))
	}
	return nil
}

// Caveats tells what no figure of a plan shows: the orders that have no steps, and the rules that the floor has to help with.
func Caveats(instance *shop.Instance, schedule *shop.Schedule) (caveats []string) {
	if names := instance.Unplanned; len(names) > 0 {
		caveats = append(caveats, fmt.Sprintf("%s not planned (%s)", plaintext.Count(len(names), "order"), plaintext.Shorten(strings.Join(names, ", "), 60)))
	}
	if schedule != nil && len(schedule.Breaks) > 0 {
		caveats = append(caveats, plaintext.Count(len(schedule.Breaks), "break")+" of a rule that the report leaves no way to keep")
	}
	return caveats
}

func listedBreaks(schedule *shop.Schedule) []shop.Break {
	return schedule.Breaks[:min(len(schedule.Breaks), v1alpha1.MaxBreaks)]
}

// Succeed marks a status that has its best schedule as Ready.
func Succeed(status *v1alpha1.SchedulingProblemStatus, stop v1alpha1.StopReason, now time.Time) {
	status.StopReason = stop
	message := "Makespan " + status.BestMakespan.String()
	if end, err := time.Parse(time.RFC3339, status.EndAt); err == nil {
		message = "Ends " + end.Format("Mon 2006-01-02 15:04") + ", makespan " + status.BestMakespan.String()
	}
	if status.TotalTardiness != nil {
		message += ", total tardiness " + shop.Time(*status.TotalTardiness).String()
	}
	if status.Cost != nil {
		message += ", cost " + shop.Time(*status.Cost).String()
	}
	if status.Gap != "" {
		message += ", gap " + status.Gap
	}
	message += "; " + stopClauses[stop] + "."
	if started := status.StartedIslandCount; started > 0 && started < status.IslandCount {
		message += fmt.Sprintf(" Only %d of %d islands ran.", started, status.IslandCount)
	}
	SetPhase(status, v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved, message, now)
}

var stopClauses = map[v1alpha1.StopReason]string{
	v1alpha1.StopTimeLimit:     "the time limit was reached",
	v1alpha1.StopOptimal:       "no schedule is better",
	v1alpha1.StopTarget:        "the target was met",
	v1alpha1.StopNoImprovement: "the search had stopped improving",
	v1alpha1.StopGenerations:   "all generations were made",
	v1alpha1.StopKept:          "the given schedule was kept",
	v1alpha1.StopInterrupted:   "the search was interrupted",
}

// SetPhase sets the phase, the conditions that follow from it, and the completion time. Set
// ObservedGeneration first.
func SetPhase(status *v1alpha1.SchedulingProblemStatus, phase v1alpha1.Phase, reason, message string, now time.Time) {
	status.Phase, message = phase, plaintext.Clip(message, maxMessage)
	set := func(conditionType string, holds bool) {
		condition := metav1.Condition{
			Type: conditionType, Status: metav1.ConditionFalse, Reason: reason, Message: message,
			ObservedGeneration: status.ObservedGeneration, LastTransitionTime: metav1.NewTime(now),
		}
		if holds {
			condition.Status = metav1.ConditionTrue
		} else if conditionType != v1alpha1.ConditionReady {
			condition.Message = ""
		}
		meta.SetStatusCondition(&status.Conditions, condition)
	}
	set(v1alpha1.ConditionReady, phase == v1alpha1.PhaseSucceeded)
	set(v1alpha1.ConditionReconciling, phase == v1alpha1.PhasePending || phase == v1alpha1.PhaseRunning)
	set(v1alpha1.ConditionStalled, phase == v1alpha1.PhaseFailed)
	set(v1alpha1.ConditionSuspended, phase == v1alpha1.PhaseSuspended)

	if !phase.Finished() {
		status.CompletionTime = nil
	} else if status.CompletionTime == nil {
		status.CompletionTime = new(metav1.NewTime(now))
	}
}

// Score returns the published score, and whether there is one.
func Score(status *v1alpha1.SchedulingProblemStatus) (shop.Score, bool) {
	if status.BestMakespan == nil {
		return shop.Score{}, false
	}
	return shop.Score{Makespan: *status.BestMakespan, TotalTardiness: ptr.Deref(status.TotalTardiness, 0), Cost: ptr.Deref(status.Cost, 0)}, true
}

// Gap is the share of a value that lies above its lower bound, from 0 to 1.
func Gap(value, lowerBound float64) float64 {
	if value <= lowerBound {
		return 0
	}
	return (value - lowerBound) / value
}

// FormatGap gives the gap as a percentage. Only a value that meets its bound has 0%. Any other has no
// gap to a bound of 0, which tells nothing.
func FormatGap(value, lowerBound float64) string {
	switch gap := Gap(value, lowerBound); {
	case gap == 0:
		return "0%"
	case lowerBound > 0:
		return fmt.Sprintf("%g%%", max(1, min(9999, math.Round(gap*1e4)))/100)
	}
	return ""
}

// Seconds gives a duration as a status does, to the millisecond.
func Seconds(d time.Duration) float64 { return float64(d.Milliseconds()) / 1000 }

// Duration is the inverse of [Seconds].
func Duration(seconds float64) time.Duration {
	return time.Duration(math.Round(seconds*1000)) * time.Millisecond
}
