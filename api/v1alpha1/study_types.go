package v1alpha1

import (
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/gamx-dev/gamx/api/settings"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Defaults and limits of a study. They keep its status below a megabyte.
const (
	// BaseVariant names the problem as it is.
	BaseVariant = "base"

	DefaultStudyParallelism = 10

	MaxVariants = 100
	MaxSeeds    = 100
	// MaxStudyRows bounds the problems times the variants with the base, and MaxStudyRuns those times the seeds.
	MaxStudyRows = 500
	MaxStudyRuns = 1000
	// MaxStudyMessage is the bytes of the message of one variant.
	MaxStudyMessage = 400
)

// SchedulingStudy asks what some changes to a problem would do. Each variant, and the problem as it
// is, is solved once with each seed, and the status ranks them. The problem is not touched.
//
// +kubebuilder:object:root=true
// +kubebuilder:subresource:status
// +kubebuilder:resource:shortName=sstudy,categories=gamx
// +kubebuilder:printcolumn:name="Phase",type=string,JSONPath=`.status.phase`
// +kubebuilder:printcolumn:name="Problem",type=string,JSONPath=`.spec.problemName`
// +kubebuilder:printcolumn:name="Runs",type=integer,JSONPath=`.status.runCount`
// +kubebuilder:printcolumn:name="Done",type=integer,JSONPath=`.status.finishedRunCount`
// +kubebuilder:printcolumn:name="Failed",type=integer,JSONPath=`.status.failedRunCount`
// +kubebuilder:printcolumn:name="Best",type=string,JSONPath=`.status.best`,description="The variant that gains most, or base if none does"
// +kubebuilder:printcolumn:name="Reason",type=string,JSONPath=`.status.conditions[?(@.type=="Ready")].reason`,priority=1
// +kubebuilder:printcolumn:name="Age",type=date,JSONPath=`.metadata.creationTimestamp`
type SchedulingStudy struct {
	metav1.TypeMeta `json:",inline"`
	// +optional
	metav1.ObjectMeta `json:"metadata,omitempty,omitzero"`

	// Spec is the problems, their variants, and how to search.
	// +required
	Spec SchedulingStudySpec `json:"spec"`

	// Status is the progress and the ranking.
	// +kubebuilder:default={}
	// +optional
	Status SchedulingStudyStatus `json:"status,omitempty,omitzero"`
}

// SchedulingStudyList is a list of studies.
// +kubebuilder:object:root=true
type SchedulingStudyList struct {
	metav1.TypeMeta `json:",inline"`
	metav1.ListMeta `json:"metadata,omitempty,omitzero"`

	Items []SchedulingStudy `json:"items"`
}

// SchedulingStudySpec says what to compare. Each run is one island, and keeps neither the problem's
// targetMakespan nor its price of a change, since both would hide what the variants differ in.
//
// +kubebuilder:validation:XValidation:rule="has(self.problemName) != has(self.selector)",message="give exactly one of problemName and selector"
type SchedulingStudySpec struct {
	// ProblemName names a SchedulingProblem of the namespace, whose present input is the base. Give either this or selector.
	// +kubebuilder:validation:MaxLength=253
	// +kubebuilder:validation:Pattern=`^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$`
	// +optional
	ProblemName string `json:"problemName,omitempty"`

	// Selector finds several problems of the namespace by their labels. Each is a base of its own.
	// +optional
	Selector *metav1.LabelSelector `json:"selector,omitempty"`

	// TimeLimitSeconds is how long each run searches. The default is the problem's.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2592000
	// +optional
	TimeLimitSeconds *int32 `json:"timeLimitSeconds,omitempty"`

	// Parallelism is the most runs at once. The default is 10.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000
	// +optional
	Parallelism *int32 `json:"parallelism,omitempty"`

	// Seeds are those with which each variant runs, once with each. Three or more measure the
	// search's noise, and so let a smaller gain show. The default is the problem's seed.
	// +kubebuilder:validation:MaxItems=100
	// +kubebuilder:validation:items:Minimum=-9007199254740991
	// +kubebuilder:validation:items:Maximum=9007199254740991
	// +listType=set
	// +optional
	Seeds []int64 `json:"seeds,omitempty"`

	// Start is Warm, the default, with which each run starts from the problem's plan. With Cold
	// each starts from nothing, as a comparison of parameters needs.
	// +kubebuilder:validation:Enum=Warm;Cold
	// +optional
	Start string `json:"start,omitempty"`

	// GAMX replaces fields of the problem's gamx, for the base and for each variant. With
	// generations, and a time limit that is not reached, a study gives the same figures each time.
	// +optional
	GAMX *settings.GAMX `json:"gamx,omitempty"`

	// Variants are the changes to try, each by itself. A study has at most 1,000 runs, and 500
	// variants over all its problems, bases included.
	// +kubebuilder:validation:MaxItems=100
	// +listType=map
	// +listMapKey=name
	// +optional
	Variants []Variant `json:"variants,omitempty"`

	// Suspend frees the solver pods. Finished runs are kept.
	// +optional
	Suspend *bool `json:"suspend,omitempty"`

	// TTLSecondsAfterFinished deletes the study, with the plans of its runs, this long after it has succeeded or failed.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	// +optional
	TTLSecondsAfterFinished *int32 `json:"ttlSecondsAfterFinished,omitempty"`
}

// Variant is some edits of a problem as it was read. They apply in the order of these fields, so a
// machine or a vehicle that is added can get overtime, or take the place of one that is removed.
type Variant struct {
	// Name is unique in the study, and is not "base".
	// +kubebuilder:validation:MaxLength=63
	// +kubebuilder:validation:Pattern=`^[A-Za-z0-9]([-_.A-Za-z0-9]*[A-Za-z0-9])?$`
	// +kubebuilder:validation:XValidation:rule="self != 'base'",message="base is the problem as it is"
	Name string `json:"name"`

	// AddMachines adds machines that are like others.
	// +kubebuilder:validation:MaxItems=100
	// +listType=map
	// +listMapKey=name
	// +optional
	AddMachines []AddedMachine `json:"addMachines,omitempty"`

	// AddVehicles adds vehicles that are like others.
	// +kubebuilder:validation:MaxItems=100
	// +listType=atomic
	// +optional
	AddVehicles []AddedVehicles `json:"addVehicles,omitempty"`

	// Resources sets how many there are of some people, tools, fixtures or chargers.
	// +kubebuilder:validation:MaxItems=100
	// +listType=map
	// +listMapKey=name
	// +optional
	Resources []ResourceCount `json:"resources,omitempty"`

	// Overtime opens time beside the shifts.
	// +kubebuilder:validation:MaxItems=1000
	// +listType=atomic
	// +optional
	Overtime []Overtime `json:"overtime,omitempty"`

	// Remove names machines and vehicles that take no more work. A step that is running ends
	// where it is, and pins to such a machine lapse.
	// +kubebuilder:validation:MaxItems=100
	// +kubebuilder:validation:items:MaxLength=253
	// +listType=set
	// +optional
	Remove []string `json:"remove,omitempty"`

	// Scale makes all trips or all steps slower or faster.
	// +optional
	Scale *Scale `json:"scale,omitempty"`

	// GAMX replaces fields of the base's gamx.
	// +optional
	GAMX *settings.GAMX `json:"gamx,omitempty"`
}

// AltersPast reports whether frozen entries might not fit the variant. Overtime shortens a step that pauses.
func (v Variant) AltersPast() bool { return v.Scale != nil || len(v.Remove)+len(v.Overtime) > 0 }

// AddedMachine is a new machine.
type AddedMachine struct {
	// Name is its name.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=253
	Name string `json:"name"`

	// Like names the machine whose steps it can do, and whose place, group, calendar, changeovers,
	// needs and buffers it has. Of that one's downtime it has only what another machine has too.
	// +kubebuilder:validation:MaxLength=253
	Like string `json:"like"`
}

// AddedVehicles are new vehicles, named agv-3, agv-4 and so on.
type AddedVehicles struct {
	// Like names the vehicle whose jobs they may carry, and whose start, speed, battery, calendar and downtime they have.
	// +kubebuilder:validation:MaxLength=253
	Like string `json:"like"`

	// Count is how many are added. The default is 1.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=100
	// +optional
	Count *int32 `json:"count,omitempty"`
}

// ResourceCount replaces the count of a resource.
type ResourceCount struct {
	// Name names the resource, or else the location of a charger.
	// +kubebuilder:validation:MaxLength=253
	Name string `json:"name"`

	// Count is how many there are in all.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000
	Count int32 `json:"count"`
}

// Overtime is a window in which something works beside its shifts. Its downtime still holds, but in
// an instance without a clock, where downtime is the only way to write shifts.
type Overtime struct {
	// For names a machine, a resource, a vehicle, or a group of machines or vehicles. Others on the same
	// calendar stay closed. To open them all, name the calendar.
	// +kubebuilder:validation:MaxLength=253
	For string `json:"for"`

	shop.Window `json:",inline"`
}

// Scale has factors for times. The results are rounded up to three decimals.
type Scale struct {
	// Travel multiplies the travel times, loaded and empty, but not transport.handling.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=1000
	// +optional
	Travel *float64 `json:"travel,omitempty"`

	// Durations multiplies the duration and the perUnit of each step, but not setups, waits or what remains of a running step.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=1000
	// +optional
	Durations *float64 `json:"durations,omitempty"`
}
