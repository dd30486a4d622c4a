package v1alpha1

import (
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/gamx-dev/gamx/solver/shop"
)

// SchedulingPlan is one result of a problem, with all that it was made from. The operator creates
// it, and nothing can change it.
//
// +kubebuilder:object:root=true
// +kubebuilder:resource:shortName=splan,categories=gamx
// +kubebuilder:printcolumn:name="Problem",type=string,JSONPath=`.spec.problem`
// +kubebuilder:printcolumn:name="Cause",type=string,JSONPath=`.spec.cause`
// +kubebuilder:printcolumn:name="Makespan",type=number,JSONPath=`.spec.makespan`
// +kubebuilder:printcolumn:name="Tardiness",type=number,JSONPath=`.spec.totalTardiness`
// +kubebuilder:printcolumn:name="Late",type=integer,JSONPath=`.spec.lateJobCount`
// +kubebuilder:printcolumn:name="Changed",type=integer,JSONPath=`.spec.changedOperations`
// +kubebuilder:printcolumn:name="Ends",type=string,JSONPath=`.spec.endAt`
// +kubebuilder:printcolumn:name="Version",type=string,JSONPath=`.spec.version`,priority=1
// +kubebuilder:printcolumn:name="Threads",type=integer,JSONPath=`.spec.threads`,priority=1
// +kubebuilder:printcolumn:name="Parts",type=integer,JSONPath=`.spec.parts`,priority=1
// +kubebuilder:printcolumn:name="Age",type=date,JSONPath=`.spec.time`
// +kubebuilder:selectablefield:JSONPath=`.spec.problem`
type SchedulingPlan struct {
	metav1.TypeMeta   `json:",inline"`
	metav1.ObjectMeta `json:"metadata,omitempty,omitzero"`

	// Spec is the plan, or as much of it as fits.
	// +kubebuilder:validation:XValidation:rule="self == oldSelf",message="a plan is immutable"
	Spec SchedulingPlanSpec `json:"spec"`
}

// SchedulingPlanList is a list of plans.
// +kubebuilder:object:root=true
type SchedulingPlanList struct {
	metav1.TypeMeta `json:",inline"`
	metav1.ListMeta `json:"metadata,omitempty,omitzero"`

	Items []SchedulingPlan `json:"items"`
}

// SchedulingPlanPart continues a SchedulingPlan that is too large for one object.
//
// +kubebuilder:object:root=true
// +kubebuilder:resource:shortName=splanpart
type SchedulingPlanPart struct {
	metav1.TypeMeta   `json:",inline"`
	metav1.ObjectMeta `json:"metadata,omitempty,omitzero"`

	// Spec is this part's share of the plan.
	// +kubebuilder:validation:XValidation:rule="self == oldSelf",message="a plan is immutable"
	Spec PlanContent `json:"spec"`
}

// SchedulingPlanPartList is a list of parts of plans.
// +kubebuilder:object:root=true
type SchedulingPlanPartList struct {
	metav1.TypeMeta `json:",inline"`
	metav1.ListMeta `json:"metadata,omitempty,omitzero"`

	Items []SchedulingPlanPart `json:"items"`
}

// SchedulingPlanSpec is a plan's header, its figures, and the beginning of its content.
type SchedulingPlanSpec struct {
	// Problem names the SchedulingProblem.
	// +kubebuilder:validation:MaxLength=253
	Problem string `json:"problem"`

	PlanHeader `json:",inline"`

	// Makespan is when the last job is complete.
	Makespan *shop.Time `json:"makespan,omitempty"`

	// EndAt is that time as a date. It is present with a clock.
	EndAt string `json:"endAt,omitempty"`

	// TotalTardiness is the weighted lateness. It is present when a job has a due date.
	TotalTardiness *float64 `json:"totalTardiness,omitempty"`

	// Cost is the objective plus the problem's costs. It is present when there are costs.
	Cost *float64 `json:"cost,omitempty"`

	// LateJobCount is the number of jobs that are complete after their due date.
	LateJobCount int32 `json:"lateJobCount,omitempty"`

	// ChangedOperations counts the operations that differ from the previous schedule, if there was one.
	ChangedOperations *int32 `json:"changedOperations,omitempty"`

	// Detail says what the activities hold: Full; Outline, which is only operations, trips and
	// completions, if the plan's input was not at hand; or None, if they are too many to store.
	Detail PlanDetail `json:"detail"`

	PlanContent `json:",inline"`
}

// PlanDetail says what a plan's activities hold.
// +kubebuilder:validation:Enum=Full;Outline;None
type PlanDetail string

// The degrees of detail.
const (
	DetailFull    PlanDetail = "Full"
	DetailOutline PlanDetail = "Outline"
	DetailNone    PlanDetail = "None"
)

// PlanHeader says when, why and by what a plan was made.
type PlanHeader struct {
	// Number counts the problem's plans from 1.
	Number int64 `json:"number"`

	// Time is when the search for the plan ended. A restored plan keeps it.
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:Pattern=`^\d{4}-\d\d-\d\dT([01]\d|2[0-3]):[0-5]\d:[0-5]\dZ$`
	Time *metav1.Time `json:"time,omitempty"`

	// Cause is why its run began: FirstRun, SpecChanged, InputChanged, Retry or PlanLost. It is
	// Upgrade for a result that an earlier release had stored.
	Cause Cause `json:"cause,omitempty"`

	// Version is that of the gamx in the solver pods.
	Version string `json:"version,omitempty"`

	// Threads is the number of search threads in each of them.
	Threads int32 `json:"threads,omitempty"`

	// Message gives the figures in words, as the Ready condition did.
	Message string `json:"message,omitempty"`

	// Parts is the number of SchedulingPlanParts in which the content goes on.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=99
	Parts int32 `json:"parts,omitempty"`

	// Digest is the SHA-256 of the whole record's bytes, in hexadecimal.
	// +kubebuilder:validation:Pattern=`^[0-9a-f]{64}$`
	Digest string `json:"digest,omitempty"`
}

// Cause is why a run began.
type Cause string

// The causes of a run.
const (
	CauseFirstRun     Cause = "FirstRun"
	CauseSpecChanged  Cause = "SpecChanged"
	CauseInputChanged Cause = "InputChanged"
	CauseRetry        Cause = "Retry"
	CausePlanLost     Cause = "PlanLost"
	CauseUpgrade      Cause = "Upgrade"
)

// PlanContent is what one object holds of a plan. Each field goes on in the next part.
type PlanContent struct {
	// Activities lists all that happens, in order of start.
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=10000
	Activities []Activity `json:"activities,omitempty"`

	// A field of bytes would fail each update, of labels too: CEL takes it for base64 of another alphabet.

	// Record is gzipped JSON, in base64: the spec that was solved, with its instance, and the status with its schedule.
	Record string `json:"record,omitempty"`
}

// Activity is one entry of a plan's dated list.
type Activity struct {
	// Kind is Operation, Setup, Changeover, Pause, Trip, Handling, EmptyRun, Charge, Hold, Blocked, Downtime, Break
	// or Completion. Later versions add kinds, so pass over those that you do not know.
	Kind string `json:"kind"`

	// Resource names the machine or vehicle, or whatever is down. A completion has none.
	Resource string `json:"resource,omitempty"`

	// Job names the job. Downtime has none.
	Job string `json:"job,omitempty"`

	// Step counts the job's operations from 1. A trip has the step that it delivers to.
	Step int32 `json:"step,omitempty"`

	// StartAt is a date with its offset, as in 2027-03-29T06:00:00+02:00. It is present with a clock.
	StartAt string `json:"startAt,omitempty"`

	// EndAt is such a date too. An operation or a changeover spans its pauses.
	EndAt string `json:"endAt,omitempty"`

	// Start is the elapsed time in the instance's unit.
	Start float64 `json:"start"`

	// End is such a time too.
	End float64 `json:"end"`

	// From is the place that a vehicle leaves, or the family that a changeover is from.
	From string `json:"from,omitempty"`

	// To is the place that it reaches, or the family that the changeover is to.
	To string `json:"to,omitempty"`

	// Reason is that of a pause, Closed or Downtime, or the rule of a break.
	Reason string `json:"reason,omitempty"`

	// Needs names the people, tools and fixtures that an operation holds.
	// +kubebuilder:validation:MaxItems=64
	Needs []string `json:"needs,omitempty"`

	// Product is what an operation or a completion makes, if the job says so.
	Product string `json:"product,omitempty"`

	// Quantity is how many of it.
	Quantity *float64 `json:"quantity,omitempty"`

	// DueAt is a completion's due date.
	DueAt string `json:"dueAt,omitempty"`

	// Tardiness is how late the completion is, in the instance's unit.
	Tardiness float64 `json:"tardiness,omitempty"`

	// Labels are the job's, under the step's for an operation or a setup. A pause has none.
	Labels map[string]string `json:"labels,omitempty"`
}
