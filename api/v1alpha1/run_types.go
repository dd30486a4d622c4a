package v1alpha1

import (
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"

	"github.com/gamx-dev/gamx/solver/shop"
)

// ScheduleRef names a ConfigMap, owned by the problem, that holds a schedule as gzipped JSON.
type ScheduleRef struct {
	// Name names the ConfigMap.
	// +kubebuilder:validation:MaxLength=253
	Name string `json:"name"`

	// Key names the entry of its binaryData.
	// +kubebuilder:validation:MaxLength=253
	Key string `json:"key"`

	// Parts is above 1 if the bytes go on in the ConfigMaps NAME-1, NAME-2 and so on.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=64
	// +optional
	Parts int32 `json:"parts,omitempty"`

	// Digest is the SHA-256 of all those bytes, in hexadecimal. Other bytes are not unpacked.
	// +kubebuilder:validation:MaxLength=64
	// +optional
	Digest string `json:"digest,omitempty"`
}

// PlanRef names a SchedulingPlan. Once the plan is lost for good, only its number stays.
type PlanRef struct {
	// Name names the plan.
	Name string `json:"name,omitempty"`

	// Run names the run that made it.
	Run string `json:"run,omitempty"`

	// Detail is the plan's.
	Detail PlanDetail `json:"detail,omitempty"`

	// Seal is a hash of the UIDs of the plan's objects, once the operator has made or checked them.
	Seal string `json:"seal,omitempty"`

	PlanHeader `json:",inline"`
}

// RunState says how a run stands to the problem's present input.
// +kubebuilder:validation:Enum=Awaited;Current;Superseded
type RunState string

const (
	// RunAwaited is a problem's first run before it could be created. It has no name yet.
	RunAwaited RunState = "Awaited"
	// RunCurrent is a run of the present input. The phase tells whether it has finished.
	RunCurrent RunState = "Current"
	// RunSuperseded is a run that an edit has ended, while the next cannot be created.
	RunSuperseded RunState = "Superseded"
)

// Run is what the operator needs to carry on with a run after its own restart.
type Run struct {
	// Name names the run's Job, and begins the names of its other objects.
	// +kubebuilder:validation:MaxLength=63
	Name string `json:"name"`

	// Number counts the problem's runs from 1.
	Number int64 `json:"number"`

	// State is Awaited, Current or Superseded.
	// +optional
	State RunState `json:"state,omitempty"`

	// Cause is why the run began.
	Cause Cause `json:"cause,omitempty"`

	// InputDigest is a hash of the inline instance, or of the files that instanceFrom names. Only
	// a current run has it.
	// +kubebuilder:validation:MaxLength=128
	// +optional
	InputDigest string `json:"inputDigest,omitempty"`

	// RequestDigest is a hash of the other fields that affect solving.
	// +kubebuilder:validation:MaxLength=128
	// +optional
	RequestDigest string `json:"requestDigest,omitempty"`

	// DefaultObjective is the objective that the run takes while the spec names none.
	// +optional
	DefaultObjective shop.Objective `json:"defaultObjective,omitempty"`

	// SourceUID identifies the ConfigMap that the problem last took as its input. It stays one, so
	// that a bad export in it gets its error.
	// +kubebuilder:validation:MaxLength=128
	// +kubebuilder:validation:Type=string
	// +optional
	SourceUID types.UID `json:"sourceUID,omitempty"`

	// SettingsDigest is a hash of the settings whose edit retries a failed run.
	// +kubebuilder:validation:MaxLength=128
	// +optional
	SettingsDigest string `json:"settingsDigest,omitempty"`

	// RefusedConfigDigest is a hash of the operator's configuration under which the run's Job was
	// invalid. Another configuration retries the run.
	// +kubebuilder:validation:MaxLength=128
	// +optional
	RefusedConfigDigest string `json:"refusedConfigDigest,omitempty"`

	// SnapshotParts is the number of ConfigMaps that hold the run's input, or 0 if none is kept.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=64
	SnapshotParts int32 `json:"snapshotParts"`

	// SnapshotDigest is the SHA-256 of their bytes, in hexadecimal. Other bytes are not unpacked.
	// +kubebuilder:validation:MaxLength=64
	// +optional
	SnapshotDigest string `json:"snapshotDigest,omitempty"`

	// WaitingSince is when the run was created or last resumed.
	// +optional
	WaitingSince *metav1.Time `json:"waitingSince,omitempty"`

	// CountedUntil is the moment up to which solvingSeconds has been counted.
	// +optional
	CountedUntil *metav1.MicroTime `json:"countedUntil,omitempty"`

	// StoppingSince is when the operator began to wait for last reports.
	// +optional
	StoppingSince *metav1.Time `json:"stoppingSince,omitempty"`

	// MadeRoomAt is when an earlier plan was last dropped, since a quota had no room for this run's.
	// +optional
	MadeRoomAt *metav1.Time `json:"madeRoomAt,omitempty"`

	// Best is the best checked schedule in the solver's compact form, until the run succeeds.
	// +kubebuilder:validation:MaxLength=1400000
	// +optional
	Best []byte `json:"best,omitempty"`

	// Crashes counts the run's pods that have crashed.
	Crashes int32 `json:"crashes,omitempty"`

	// LastCrash tells of the run's last pod that crashed. It stays when the pod has gone.
	// +optional
	LastCrash *Crash `json:"lastCrash,omitempty"`
}

// Crash is the end of a solver pod that failed by itself, or ran out of memory.
type Crash struct {
	// Pod names the pod.
	// +kubebuilder:validation:MaxLength=253
	Pod string `json:"pod"`

	// Time is when it ended.
	Time metav1.Time `json:"time"`

	// ExitCode is that of the solver.
	ExitCode int32 `json:"exitCode"`

	// Reason is the node's word for it, such as Error or OOMKilled.
	// +kubebuilder:validation:MaxLength=128
	// +optional
	Reason string `json:"reason,omitempty"`

	// Message is the solver's panic, or else the end of its log.
	// +kubebuilder:validation:MaxLength=4096
	// +optional
	Message string `json:"message,omitempty"`
}
