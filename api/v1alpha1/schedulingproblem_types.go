package v1alpha1

import (
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/gamx-dev/gamx/api/settings"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Defaults and limits of a spec. The API server fills in no default, so a stored spec equals
// its manifest.
const (
	DefaultIslands      = 1
	DefaultBackoffLimit = 3
	DefaultHistoryLimit = 5

	MaxIslands = 64
)

// The parts of a spec that package [settings] declares.
type (
	GAMX            = settings.GAMX
	Range           = settings.Range
	InstanceSource  = settings.InstanceSource
	ConfigMapKeyRef = settings.ConfigMapKeyRef
)

// SchedulingProblem asks for a schedule of a factory's machines and vehicles. The operator
// solves it in pods, and writes the checked schedule to its status.
//
// +kubebuilder:object:root=true
// +kubebuilder:subresource:status
// +kubebuilder:resource:shortName=sp,categories=gamx
// +kubebuilder:printcolumn:name="Phase",type=string,JSONPath=`.status.phase`
// +kubebuilder:printcolumn:name="Makespan",type=number,JSONPath=`.status.bestMakespan`
// +kubebuilder:printcolumn:name="Gap",type=string,JSONPath=`.status.gap`
// +kubebuilder:printcolumn:name="Islands",type=integer,JSONPath=`.status.islandCount`
// +kubebuilder:printcolumn:name="Reason",type=string,JSONPath=`.status.conditions[?(@.type=="Ready")].reason`
// +kubebuilder:printcolumn:name="Objective",type=string,JSONPath=`.status.objective`,priority=1
// +kubebuilder:printcolumn:name="Bound",type=number,JSONPath=`.status.lowerBound`,priority=1
// +kubebuilder:printcolumn:name="Stop",type=string,JSONPath=`.status.stopReason`,priority=1
// +kubebuilder:printcolumn:name="Seconds",type=number,JSONPath=`.status.solvingSeconds`,priority=1
// +kubebuilder:printcolumn:name="Age",type=date,JSONPath=`.metadata.creationTimestamp`
// +kubebuilder:printcolumn:name="Total-Tardiness",type=number,JSONPath=`.status.totalTardiness`
// +kubebuilder:printcolumn:name="Ends",type=string,JSONPath=`.status.endAt`,description="When the plan ends, in local time"
// +kubebuilder:printcolumn:name="Late",type=integer,JSONPath=`.status.lateJobCount`,description="Jobs that are complete after their due date"
// +kubebuilder:printcolumn:name="Cost",type=number,JSONPath=`.status.cost`,priority=1
// +kubebuilder:printcolumn:name="Ran",type=integer,JSONPath=`.status.startedIslandCount`,description="Islands that have searched"
// +kubebuilder:printcolumn:name="Plan",type=string,JSONPath=`.status.plan.name`
type SchedulingProblem struct {
	metav1.TypeMeta `json:",inline"`
	// +optional
	metav1.ObjectMeta `json:"metadata,omitempty,omitzero"`

	// Spec is the factory, and how to solve it.
	// +required
	Spec SchedulingProblemSpec `json:"spec"`

	// Status is the progress and the result.
	// +kubebuilder:default={}
	// +optional
	Status SchedulingProblemStatus `json:"status,omitempty,omitzero"`
}

// SchedulingProblemList is a list of problems.
// +kubebuilder:object:root=true
type SchedulingProblemList struct {
	metav1.TypeMeta `json:",inline"`
	metav1.ListMeta `json:"metadata,omitempty,omitzero"`

	Items []SchedulingProblem `json:"items"`
}

// SchedulingProblemSpec says what to solve. An edit starts a new run from the last schedule,
// unless it is to suspend, solver, startDeadlineSeconds, backoffLimit, historyLimit or ttlSecondsAfterFinished.
//
// +kubebuilder:validation:XValidation:rule="has(self.instance) != has(self.instanceFrom)",message="give exactly one of instance and instanceFrom"
type SchedulingProblemSpec struct {
	// Instance is the factory and its jobs. Give either this or instanceFrom.
	// +optional
	Instance *shop.Instance `json:"instance,omitempty"`

	// InstanceFrom reads the instance from a ConfigMap. The problem waits for one that is
	// missing, and is solved again when the instance in it changes.
	// +optional
	InstanceFrom *settings.InstanceSource `json:"instanceFrom,omitempty"`

	// Objective is what to minimise: Makespan, or TotalTardiness, which is weighted and gives ties
	// to the shorter makespan. The default is TotalTardiness if a job has a due date, and else Makespan.
	// +optional
	Objective shop.Objective `json:"objective,omitempty"`

	// TimeLimitSeconds is how long to search. Only time during which a solver pod runs is
	// counted. The default is 60.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2592000
	// +optional
	TimeLimitSeconds *int32 `json:"timeLimitSeconds,omitempty"`

	// TargetMakespan ends the run as soon as the best schedule is at most this long.
	// +optional
	TargetMakespan *shop.Time `json:"targetMakespan,omitempty"`

	// NoImprovementSeconds stops an island that has seen no better schedule for this long.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2592000
	// +optional
	NoImprovementSeconds *int32 `json:"noImprovementSeconds,omitempty"`

	// Islands is the number of solver pods. They share their best schedules. The default is 1.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=64
	// +optional
	Islands *int32 `json:"islands,omitempty"`

	// MinIslands holds the search and its clock back until so many islands have a pod, as when
	// nodes come late. It is at most islands. The default is 1.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=64
	MinIslands *int32 `json:"minIslands,omitempty"`

	// GAMX configures the search. The defaults suit most problems.
	// +optional
	GAMX *settings.GAMX `json:"gamx,omitempty"`

	// InitialSchedule is a schedule to start from, shaped like status.schedule. What still fits
	// is kept, matched by job and step. It serves until the problem has made a schedule from it, and
	// again after each edit to this field. Otherwise a run starts from the problem's last schedule.
	// +optional
	InitialSchedule *shop.Schedule `json:"initialSchedule,omitempty"`

	// InitialPlan names a SchedulingPlan of the namespace to start from. It takes the place of
	// initialSchedule, and serves as that does.
	// +kubebuilder:validation:MaxLength=253
	// +kubebuilder:validation:Pattern=`^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$`
	InitialPlan string `json:"initialPlan,omitempty"`

	// Start is Warm, the default, or Cold, with which no run knows the problem's earlier schedules:
	// each starts from initialSchedule or initialPlan, or else from nothing. Keep is as Warm, but a
	// new initialSchedule becomes the plan with no search, and is moved only where it breaks a rule.
	// +kubebuilder:validation:Enum=Warm;Cold;Keep
	Start string `json:"start,omitempty"`

	// FrozenUntil keeps what the previous schedule begins before this time exactly as it is,
	// setups and empty runs included. Nothing else starts before it. It needs a previous schedule,
	// and is at most 10^9.
	// +optional
	FrozenUntil *shop.Time `json:"frozenUntil,omitempty"`

	// FrozenUntilAt is frozenUntil as a date.
	// +kubebuilder:validation:MaxLength=40
	// +optional
	FrozenUntilAt string `json:"frozenUntilAt,omitempty"`

	// Progress says what is done, what is running and where things are. The schedule then holds
	// only what is left. It cannot be combined with frozenUntil.
	// +optional
	Progress *shop.Progress `json:"progress,omitempty"`

	// Pinned fixes the machine or the start of some operations. The rest is planned around them.
	// +kubebuilder:validation:MaxItems=20000
	// +optional
	Pinned []shop.Pin `json:"pinned,omitempty"`

	// Costs are added to the objective. The price of a change makes a replan leave alone what it
	// need not touch.
	// +optional
	Costs *shop.Costs `json:"costs,omitempty"`

	// Suspend frees the solver pods. Resuming continues from the best schedule, with the time
	// that is left. It has no effect on a finished problem.
	// +optional
	Suspend *bool `json:"suspend,omitempty"`

	// Solver sizes and places the solver pods. An edit takes effect when no pod is running, and
	// retries a failed run.
	// +optional
	Solver *SolverPod `json:"solver,omitempty"`

	// StartDeadlineSeconds fails a run whose first pod has not started after this long, time in
	// a queue included. It counts afresh after a suspension. By default a run waits for ever.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2147483647
	// +optional
	StartDeadlineSeconds *int32 `json:"startDeadlineSeconds,omitempty"`

	// BackoffLimit is how many crashed pods are replaced, per island; the islands share the sum.
	// Evictions, preemptions, deletions and pods that a node refuses do not count. The default is 3.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000
	// +optional
	BackoffLimit *int32 `json:"backoffLimit,omitempty"`

	// HistoryLimit is how many SchedulingPlans are kept, the present one included. The default is 5.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=100
	HistoryLimit *int32 `json:"historyLimit,omitempty"`

	// TTLSecondsAfterFinished deletes the problem, with its plans, this long after it has
	// succeeded or failed. A failed problem stays while it holds an earlier run's schedule. Leave
	// it out under GitOps, which would create and solve the problem again.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	// +optional
	TTLSecondsAfterFinished *int32 `json:"ttlSecondsAfterFinished,omitempty"`
}
