package v1alpha1

import (
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Island is where one solver pod publishes its best schedule, for the operator and for the
// other pods of its run. The operator creates it.
//
// +kubebuilder:object:root=true
// +kubebuilder:subresource:status
// +kubebuilder:resource:categories=gamx
// +kubebuilder:printcolumn:name="Problem",type=string,JSONPath=`.spec.problem`
// +kubebuilder:printcolumn:name="State",type=string,JSONPath=`.status.state`
// +kubebuilder:printcolumn:name="Makespan",type=number,JSONPath=`.status.makespan`
// +kubebuilder:printcolumn:name="Rate",type=integer,JSONPath=`.status.iterationsPerSecond`,description="Iterations a second"
// +kubebuilder:printcolumn:name="Last Report",type=date,JSONPath=`.status.lastReportTime`
// +kubebuilder:printcolumn:name="Tardiness",type=number,JSONPath=`.status.totalTardiness`,priority=1
// +kubebuilder:printcolumn:name="Restarts",type=integer,JSONPath=`.status.restarts`,priority=1
// +kubebuilder:printcolumn:name="Pod",type=string,JSONPath=`.status.pod`,priority=1
// +kubebuilder:printcolumn:name="Age",type=date,JSONPath=`.metadata.creationTimestamp`
// +kubebuilder:printcolumn:name="Cost",type=number,JSONPath=`.status.cost`,priority=1
// +kubebuilder:selectablefield:JSONPath=`.spec.problem`
type Island struct {
	metav1.TypeMeta `json:",inline"`
	// +optional
	metav1.ObjectMeta `json:"metadata,omitempty,omitzero"`

	// Spec says whose island this is.
	// +required
	Spec IslandSpec `json:"spec"`

	// Status is the pod's last report. The operator checks a schedule before it believes it.
	// +optional
	Status IslandStatus `json:"status,omitempty,omitzero"`
}

// IslandList is a list of islands.
// +kubebuilder:object:root=true
type IslandList struct {
	metav1.TypeMeta `json:",inline"`
	metav1.ListMeta `json:"metadata,omitempty,omitzero"`

	Items []Island `json:"items"`
}

// IslandSpec places an island in a run.
// +kubebuilder:validation:XValidation:rule="self == oldSelf",message="an island's spec is immutable"
type IslandSpec struct {
	// Problem names the SchedulingProblem.
	// +kubebuilder:validation:MaxLength=253
	Problem string `json:"problem"`

	// Index counts the run's islands from 0. It is the completion index of the island's pod.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=63
	Index int32 `json:"index"`
}

// IslandState says what an island is doing.
// +kubebuilder:validation:Enum=Waiting;Running;Interrupted;Finished
type IslandState string

const (
	// IslandWaiting has no pod yet, or one that waits for spec.minIslands.
	IslandWaiting IslandState = "Waiting"
	// IslandRunning is searching.
	IslandRunning IslandState = "Running"
	// IslandInterrupted lost its pod before a stop rule was met.
	IslandInterrupted IslandState = "Interrupted"
	// IslandFinished has met a stop rule.
	IslandFinished IslandState = "Finished"
)

// IslandStatus is a report of a solver pod.
type IslandStatus struct {
	// State is Waiting, Running, Interrupted or Finished.
	// +optional
	State IslandState `json:"state,omitempty"`

	// StopReason says why a finished island stopped.
	// +optional
	StopReason StopReason `json:"stopReason,omitempty"`

	// Makespan is that of the solution.
	// +optional
	Makespan *shop.Time `json:"makespan,omitempty"`

	// TotalTardiness is the solution's weighted lateness.
	// +kubebuilder:validation:Minimum=0
	// +optional
	TotalTardiness float64 `json:"totalTardiness,omitempty"`

	// Cost is the solution's objective plus spec.costs. It is present when there are costs.
	// +kubebuilder:validation:Minimum=0
	// +optional
	Cost float64 `json:"cost,omitempty"`

	// Solution is the island's best schedule in the solver's compact form.
	// +kubebuilder:validation:MaxLength=1400000
	// +optional
	Solution []byte `json:"solution,omitempty"`

	// SolvingSeconds is how much of the run's time limit was used at the last report.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	SolvingSeconds float64 `json:"solvingSeconds,omitempty"`

	// FoundAfterSeconds is the solving time after which the solution was found.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	FoundAfterSeconds float64 `json:"foundAfterSeconds,omitempty"`

	// Generations counts the children that all of the island's pods have made.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=9007199254740991
	// +optional
	Generations int64 `json:"generations,omitempty"`

	// Iterations counts the moves of their local searches.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=9007199254740991
	// +optional
	Iterations int64 `json:"iterations,omitempty"`

	// IterationsPerSecond is the rate of the present pod.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=9007199254740991
	// +optional
	IterationsPerSecond int64 `json:"iterationsPerSecond,omitempty"`

	// Migrants counts the solutions that it has taken from other islands.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=9007199254740991
	// +optional
	Migrants int64 `json:"migrants,omitempty"`

	// Restarts is how often a new pod has taken the island over.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	// +optional
	Restarts int32 `json:"restarts,omitempty"`

	// Pod names the pod that reports.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Pod string `json:"pod,omitempty"`

	// Version is that of the pod's gamx.
	// +kubebuilder:validation:MaxLength=128
	Version string `json:"version,omitempty"`

	// Threads is the number of its search threads.
	Threads int32 `json:"threads,omitempty"`

	// PodStartTime is when that pod's clock began.
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:Pattern=`^\d{4}-\d\d-\d\dT([01]\d|2[0-3]):[0-5]\d:[0-5]\d\.\d{6}Z$`
	// +optional
	PodStartTime *metav1.MicroTime `json:"podStartTime,omitempty"`

	// LastReportTime is when it wrote this report.
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:Pattern=`^\d{4}-\d\d-\d\dT([01]\d|2[0-3]):[0-5]\d:[0-5]\d\.\d{6}Z$`
	// +optional
	LastReportTime *metav1.MicroTime `json:"lastReportTime,omitempty"`
}
