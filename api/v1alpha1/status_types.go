package v1alpha1

import (
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/gamx-dev/gamx/solver/shop"
)

// The longest lists in a status.
const (
	MaxHistory  = 50
	MaxLateJobs = 100
	MaxBreaks   = 100
)

// Phase sums up the conditions in a word.
// +kubebuilder:validation:Enum=Pending;Running;Suspended;Succeeded;Failed
type Phase string

// The phases of a problem.
const (
	PhasePending   Phase = "Pending"
	PhaseRunning   Phase = "Running"
	PhaseSuspended Phase = "Suspended"
	PhaseSucceeded Phase = "Succeeded"
	PhaseFailed    Phase = "Failed"
)

// Finished reports whether the phase lasts until the problem is edited.
func (p Phase) Finished() bool { return p == PhaseSucceeded || p == PhaseFailed }

// StopReason says why a search ended.
// +kubebuilder:validation:Enum=TimeLimit;Optimal;Target;NoImprovement;Generations;Interrupted;Kept
type StopReason string

// The reasons for which a search ends.
const (
	StopTimeLimit     StopReason = "TimeLimit"
	StopOptimal       StopReason = "Optimal"
	StopTarget        StopReason = "Target"
	StopNoImprovement StopReason = "NoImprovement"
	StopGenerations   StopReason = "Generations"
	StopInterrupted   StopReason = "Interrupted"
	StopKept          StopReason = "Kept"
)

// SchedulingProblemStatus is the progress and the result of the latest run.
type SchedulingProblemStatus struct {
	// ObservedGeneration is the generation of the spec that this status describes, or -1 until
	// the operator has seen the problem.
	// +kubebuilder:default=-1
	// +optional
	ObservedGeneration int64 `json:"observedGeneration,omitempty"`

	// Phase is Pending while no solver pod runs, Running, Suspended, Succeeded or Failed.
	// +optional
	Phase Phase `json:"phase,omitempty"`

	// Conditions are Ready, Reconciling, Stalled and Suspended. Ready's reason and message tell
	// what the problem waits for, or why it failed.
	// +listType=map
	// +listMapKey=type
	// +kubebuilder:validation:MaxItems=16
	// +optional
	Conditions []metav1.Condition `json:"conditions,omitempty"`

	// StopReason says why the search ended: TimeLimit, Optimal, Target, NoImprovement,
	// Generations, Interrupted if the pods failed for good after finding a schedule, or Kept under start: Keep.
	// +optional
	StopReason StopReason `json:"stopReason,omitempty"`

	// Objective is what the run minimises. A result that has none, and whose spec names none, is
	// one of Makespan.
	// +optional
	Objective shop.Objective `json:"objective,omitempty"`

	// BestMakespan is the makespan of this run's best checked schedule.
	// +optional
	BestMakespan *shop.Time `json:"bestMakespan,omitempty"`

	// TotalTardiness is that schedule's weighted lateness. It is present when a job has a due date.
	// +optional
	TotalTardiness *float64 `json:"totalTardiness,omitempty"`

	// Cost is the objective plus spec.costs. It is present when there are costs.
	// +optional
	Cost *float64 `json:"cost,omitempty"`

	// EndAt is when the schedule's last job is complete, in local time. It is present with a clock.
	// +kubebuilder:validation:MaxLength=40
	// +optional
	EndAt string `json:"endAt,omitempty"`

	// LowerBound is proven: no schedule has a smaller value of the objective, or of the cost.
	// +optional
	LowerBound *float64 `json:"lowerBound,omitempty"`

	// Gap is the most by which the best value could still fall, as a share of it, such as 2.5%. A makespan counts from the present time.
	// +kubebuilder:validation:MaxLength=16
	// +optional
	Gap string `json:"gap,omitempty"`

	// SolvingSeconds is how much of the time limit was used when the status was written.
	// +optional
	SolvingSeconds float64 `json:"solvingSeconds,omitempty"`

	// StartTime is when the run's first pod started.
	// +optional
	StartTime *metav1.Time `json:"startTime,omitempty"`

	// CompletionTime is when the problem succeeded or failed.
	// +optional
	CompletionTime *metav1.Time `json:"completionTime,omitempty"`

	// IslandCount is the number of islands in the run.
	// +optional
	IslandCount int32 `json:"islandCount,omitempty"`

	// StartedIslandCount is how many of them have had a pod that searched.
	StartedIslandCount int32 `json:"startedIslandCount,omitempty"`

	// Islands tells the state of each.
	// +kubebuilder:validation:MaxItems=64
	// +optional
	Islands []IslandSummary `json:"islands,omitempty"`

	// History lists improvements of the best schedule, oldest first. Of more than 50, those
	// closest together are dropped.
	// +kubebuilder:validation:MaxItems=50
	// +optional
	History []Improvement `json:"history,omitempty"`

	// LateJobCount is the number of jobs that are complete after their due date.
	// +optional
	LateJobCount int32 `json:"lateJobCount,omitempty"`

	// LateJobs lists up to 100 of them, the latest first.
	// +kubebuilder:validation:MaxItems=100
	// +optional
	LateJobs []shop.LateJob `json:"lateJobs,omitempty"`

	// Breaks lists the rules that the schedule cannot keep, since the floor's report has trapped a job or a vehicle.
	// If there are more than 100, the schedule has the rest.
	// +kubebuilder:validation:MaxItems=100
	// +optional
	Breaks []shop.Break `json:"breaks,omitempty"`

	// MovedEntries is how many operations and trips of the previous schedule have moved. It is
	// present when there was one.
	// +optional
	MovedEntries *int32 `json:"movedEntries,omitempty"`

	// ChangedOperations is how many operations of the previous schedule have another machine, or
	// another operation directly before them there, as far as spec.costs.changeWithin reaches. It is present when there was one.
	// +optional
	ChangedOperations *int32 `json:"changedOperations,omitempty"`

	// Schedule is the result of the last run that succeeded. It stays while a later run goes on
	// or fails, so it answers the present spec only when Ready is true.
	// +optional
	Schedule *shop.Schedule `json:"schedule,omitempty"`

	// ScheduleRef stands in for a schedule that is too large for this object.
	// +optional
	ScheduleRef *ScheduleRef `json:"scheduleRef,omitempty"`

	// Plan names the SchedulingPlan that holds the schedule, with its input and its dated activities.
	Plan PlanRef `json:"plan,omitempty,omitzero"`

	// ScheduleGeneration is the generation of the spec at which the schedule was written.
	// +optional
	ScheduleGeneration int64 `json:"scheduleGeneration,omitempty"`

	// ScheduleClock is the instance's clock at that time, which dates the schedule's times.
	// +optional
	ScheduleClock *shop.Clock `json:"scheduleClock,omitempty"`

	// ScheduleOrigin tells what the schedule was made from.
	// +optional
	ScheduleOrigin *ScheduleOrigin `json:"scheduleOrigin,omitempty"`

	// InstanceVersion is the resourceVersion of instanceFrom's ConfigMap when it was last read.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	InstanceVersion string `json:"instanceVersion,omitempty"`

	// Run is the operator's record of the latest run.
	// +optional
	Run *Run `json:"run,omitempty"`
}

// ScheduleOrigin ties a schedule to its input, which may be edited afterwards.
type ScheduleOrigin struct {
	// InputDigest is a hash of the instance, the objective and the floor. The lower bound holds for
	// that input alone.
	// +kubebuilder:validation:MaxLength=64
	// +optional
	InputDigest string `json:"inputDigest,omitempty"`

	// InitialScheduleDigest is a hash of spec.initialSchedule, if there was one. That field has served
	// while it has this hash.
	// +kubebuilder:validation:MaxLength=64
	// +optional
	InitialScheduleDigest string `json:"initialScheduleDigest,omitempty"`

	// FromInitialSchedule says that spec.initialSchedule was the previous schedule.
	// +optional
	FromInitialSchedule bool `json:"fromInitialSchedule,omitempty"`

	// InitialPlan is what spec.initialPlan was. That field has served while it has this value.
	InitialPlan string `json:"initialPlan,omitempty"`

	// Now is the present time of the floor's report, if there was one. A replan may not go back behind it.
	// +optional
	Now *shop.Time `json:"now,omitempty"`

	// FrozenUntil is the time up to which the previous schedule was kept. A replan needs a present time too.
	// +optional
	FrozenUntil shop.Time `json:"frozenUntil,omitempty"`

	// StepKeys has hashes of the steps' labels, by which a replan finds each step again after others were added or removed.
	// +optional
	StepKeys string `json:"stepKeys,omitempty"`

	// PlantMerged says that a part of the instance came from a plant's file, which a replan needs too.
	// +optional
	PlantMerged bool `json:"plantMerged,omitempty"`
}

// IslandSummary is one island of a run.
type IslandSummary struct {
	// Index counts the islands from 0.
	Index int32 `json:"index"`

	// State is Waiting, Running, Interrupted or Finished.
	State IslandState `json:"state"`

	// Makespan is that of the island's best schedule.
	// +optional
	Makespan *shop.Time `json:"makespan,omitempty"`

	// Cost is that schedule's objective plus spec.costs. It is present when there are costs.
	// +optional
	Cost *float64 `json:"cost,omitempty"`

	// Iterations counts the moves of its local searches.
	// +optional
	Iterations int64 `json:"iterations,omitempty"`

	// Restarts is how often a new pod has taken it over.
	// +optional
	Restarts int32 `json:"restarts,omitempty"`
}

// Improvement is a schedule that was the best of its time.
type Improvement struct {
	// Seconds is the solving time after which it was found.
	Seconds float64 `json:"seconds"`

	// Makespan is its makespan.
	Makespan shop.Time `json:"makespan"`

	// TotalTardiness is its weighted lateness. It is present when a job has a due date.
	// +optional
	TotalTardiness *float64 `json:"totalTardiness,omitempty"`

	// Cost is its objective plus spec.costs. It is present when there are costs.
	// +optional
	Cost *float64 `json:"cost,omitempty"`
}
