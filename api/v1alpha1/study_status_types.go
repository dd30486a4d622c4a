package v1alpha1

import (
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/gamx-dev/gamx/solver/shop"
)

// SchedulingStudyStatus is the progress and the result of a study.
type SchedulingStudyStatus struct {
	// ObservedGeneration is the generation of the spec that this status describes, or -1 until
	// the operator has seen the study.
	// +kubebuilder:default=-1
	// +optional
	ObservedGeneration int64 `json:"observedGeneration,omitempty"`

	// Phase is Pending, Running, Suspended, Succeeded once all runs have ended, or Failed if no base has a plan by then.
	// A variant that fails does not fail the study.
	// +optional
	Phase Phase `json:"phase,omitempty"`

	// Conditions are Ready, Reconciling, Stalled and Suspended, as a problem's are.
	// +listType=map
	// +listMapKey=type
	// +kubebuilder:validation:MaxItems=16
	// +optional
	Conditions []metav1.Condition `json:"conditions,omitempty"`

	// Best names the variant that gains most, or is base if none does. With several problems, it is
	// the one with the most gains less losses.
	// +kubebuilder:validation:MaxLength=63
	// +optional
	Best string `json:"best,omitempty"`

	// RunCount is the number of runs: problems, times variants with the base, times seeds.
	// +optional
	RunCount int32 `json:"runCount,omitempty"`

	// FinishedRunCount is how many of them have succeeded or failed.
	// +optional
	FinishedRunCount int32 `json:"finishedRunCount,omitempty"`

	// FailedRunCount is how many of them have failed.
	// +optional
	FailedRunCount int32 `json:"failedRunCount,omitempty"`

	// RequestDigest is a hash of the spec but for parallelism, suspend and the TTL. With another, the study begins again.
	// +kubebuilder:validation:MaxLength=64
	// +optional
	RequestDigest string `json:"requestDigest,omitempty"`

	// StartTime is when the study had the input of all its problems, and its runs could begin.
	// +optional
	StartTime *metav1.Time `json:"startTime,omitempty"`

	// CompletionTime is when it succeeded or failed.
	// +optional
	CompletionTime *metav1.Time `json:"completionTime,omitempty"`

	// Variants has for each problem the base, which is the problem as it is with the same search
	// again, and then the variants in the order of the spec.
	// +kubebuilder:validation:MaxItems=500
	// +listType=atomic
	// +optional
	Variants []VariantStatus `json:"variants,omitempty"`
}

// ByProblem cuts the variants into those of each problem, of which the first is its base.
func (s *SchedulingStudyStatus) ByProblem() (problems [][]VariantStatus) {
	for start, i := 0, 1; i <= len(s.Variants); i++ {
		if i == len(s.Variants) || s.Variants[i].Name == BaseVariant {
			problems, start = append(problems, s.Variants[start:i]), i
		}
	}
	return problems
}

// Verdict is how a variant compares with its base.
// +kubebuilder:validation:Enum=Gain;NoGain;Loss;Unclear
type Verdict string

const (
	// Gain is better than the base by more than the search's noise.
	Gain Verdict = "Gain"
	// NoGain hardly differs from the base, or only adds capacity and is no better.
	NoGain Verdict = "NoGain"
	// Loss is worse than the base by more than the noise.
	Loss Verdict = "Loss"
	// Unclear differs from the base, but by no more than the noise. More seeds or time may tell.
	Unclear Verdict = "Unclear"
)

// Measure names the figure that a verdict is about.
// +kubebuilder:validation:Enum=Makespan;TotalTardiness;Cost
type Measure string

// The figures that a verdict can be about.
const (
	MeasureMakespan  Measure = "Makespan"
	MeasureTardiness Measure = "TotalTardiness"
	MeasureCost      Measure = "Cost"
)

// VariantStatus is what one variant does to one problem. Its figures are those of its best run.
type VariantStatus struct {
	// Name is the variant's, or base.
	// +kubebuilder:validation:MaxLength=63
	Name string `json:"name"`

	// Problem names the problem.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Problem string `json:"problem,omitempty"`

	// Phase is Pending, Running, Succeeded once its runs have ended and one has a plan, or Failed.
	Phase Phase `json:"phase"`

	// Message says why the variant, or one of its runs, has failed, and at which field.
	// +kubebuilder:validation:MaxLength=400
	// +optional
	Message string `json:"message,omitempty"`

	Figures `json:",inline"`

	// Seed is that of the best run.
	// +optional
	Seed *int64 `json:"seed,omitempty"`

	// Measure is the figure that spread, gain and noise are about: the objective, or Cost if there
	// are costs. It is Makespan where all runs of the variant and its base tie in that.
	// +optional
	Measure Measure `json:"measure,omitempty"`

	// Spread is that figure over the seeds.
	// +optional
	Spread *Spread `json:"spread,omitempty"`

	// Gain is the base's mean less this one's, whatever its cause. Only the verdict says whether it is the variant's doing.
	// +optional
	Gain *float64 `json:"gain,omitempty"`

	// Noise is the largest difference that the search alone might have made.
	// +optional
	Noise *float64 `json:"noise,omitempty"`

	// Verdict is Gain or Loss where the difference from the base is more than the noise, Unclear
	// where it lies within the noise, and NoGain where there is hardly any.
	// +optional
	Verdict Verdict `json:"verdict,omitempty"`

	// Rank counts from 1 within the problem: first the gains, then the base with all that cannot
	// be told from it, and then the losses.
	// +optional
	Rank int32 `json:"rank,omitempty"`

	// OnlyAdds says that the variant only adds capacity, and so is never a loss.
	// +optional
	OnlyAdds bool `json:"onlyAdds,omitempty"`

	// Basis, which only a base has, is what its variants are judged by.
	// +optional
	Basis *StudyBasis `json:"basis,omitempty"`

	// Runs has one for each seed.
	// +kubebuilder:validation:MaxItems=100
	// +listType=atomic
	// +optional
	Runs []StudyRun `json:"runs,omitempty"`
}

// Figures are those of one checked plan.
type Figures struct {
	// BestMakespan is when the last job is complete.
	// +optional
	BestMakespan *shop.Time `json:"bestMakespan,omitempty"`

	// BestMakespanAt is that time as a date. It is present with a clock.
	// +kubebuilder:validation:MaxLength=40
	// +optional
	BestMakespanAt string `json:"bestMakespanAt,omitempty"`

	// TotalTardiness is the weighted lateness. It is present when a job has a due date.
	// +optional
	TotalTardiness *float64 `json:"totalTardiness,omitempty"`

	// LateJobCount is the number of jobs that are complete after their due date.
	// +optional
	LateJobCount *int32 `json:"lateJobCount,omitempty"`

	// Cost is the objective plus the problem's costs, without the price of changes. It is present when there are such costs.
	// +optional
	Cost *float64 `json:"cost,omitempty"`
}

// Spread is one figure over several runs.
type Spread struct {
	// Best is the least.
	Best float64 `json:"best"`

	// Mean is the mean.
	Mean float64 `json:"mean"`

	// Worst is the greatest.
	Worst float64 `json:"worst"`
}

// StudyBasis is what a study has taken from a problem.
type StudyBasis struct {
	// Objective is what each run minimises.
	Objective shop.Objective `json:"objective"`

	// Clock is the instance's, which dates the times and gives their unit.
	// +optional
	Clock *shop.Clock `json:"clock,omitempty"`

	// Now is the problem's present time, from which a share of a makespan counts.
	// +optional
	Now shop.Time `json:"now,omitempty"`

	// NowAt is now as a date. It is present with a clock.
	// +kubebuilder:validation:MaxLength=40
	// +optional
	NowAt string `json:"nowAt,omitempty"`

	// Plan is the one that warm runs start from, if it answers the problem as it is. What the base's
	// runs gain on it, the search has gained.
	// +optional
	Plan *Figures `json:"plan,omitempty"`

	// Digest is the SHA-256 of the input that the operator has stored for the runs, in hexadecimal.
	// +kubebuilder:validation:MaxLength=64
	// +optional
	Digest string `json:"digest,omitempty"`

	// SearchDigest is a hash of that input without the settings of its pods. With the same, an edit keeps the runs that have succeeded.
	// +kubebuilder:validation:MaxLength=64
	// +optional
	SearchDigest string `json:"searchDigest,omitempty"`
}

// StudyRun is one search of one variant.
type StudyRun struct {
	// Seed is its seed.
	Seed int64 `json:"seed"`

	// Phase is Pending, Running, Succeeded or Failed.
	Phase Phase `json:"phase"`

	// Plan is the name by which its plan is read: that of a SchedulingPlan, or of the file that gamx compare --out has written.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Plan string `json:"plan,omitempty"`

	Figures `json:",inline"`

	// LowerBound is proven: no plan of the variant has a smaller value of the objective, or of the cost.
	// +optional
	LowerBound *float64 `json:"lowerBound,omitempty"`

	// StopReason says why the search ended.
	// +optional
	StopReason StopReason `json:"stopReason,omitempty"`

	// Seconds is how long it searched.
	// +optional
	Seconds float64 `json:"seconds,omitempty"`

	// Version is that of the gamx that searched.
	// +kubebuilder:validation:MaxLength=64
	// +optional
	Version string `json:"version,omitempty"`

	// Threads is the number of its search threads.
	// +optional
	Threads int32 `json:"threads,omitempty"`
}
