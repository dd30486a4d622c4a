package settings

// GAMX configures the search. A parameter that is left out takes the preset's value. The names
// in brackets are those of the paper.
type GAMX struct {
	// Preset is Tuned, the default and the strongest, or Paper, the algorithm as published.
	// +kubebuilder:validation:Enum=Tuned;Paper
	// +optional
	Preset string `json:"preset,omitempty"`

	// Seed selects the random choices. Each island derives its own from it. The default is 1.
	// +kubebuilder:validation:Minimum=-9007199254740991
	// +kubebuilder:validation:Maximum=9007199254740991
	// +optional
	Seed *int64 `json:"seed,omitempty"`

	// Generations stops an island after this many children.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2147483647
	// +optional
	Generations *int32 `json:"generations,omitempty"`

	// PopulationSize is the number of schedules that an island keeps (maxp). The preset Tuned
	// fits it to the time limit.
	// +kubebuilder:validation:Minimum=2
	// +kubebuilder:validation:Maximum=1000
	// +optional
	PopulationSize *int32 `json:"populationSize,omitempty"`

	// CrossoverIterations is the number of points that MX tries between two parents (maxiterX).
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2147483647
	// +optional
	CrossoverIterations *int32 `json:"crossoverIterations,omitempty"`

	// TabuIterations is how long a tabu search goes on without improvement (maxiterTS).
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2147483647
	// +optional
	TabuIterations *int32 `json:"tabuIterations,omitempty"`

	// BackJumps is how many earlier bests a tabu search may return to (maxl).
	// Only the preset Paper uses it.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000
	// +optional
	BackJumps *int32 `json:"backJumps,omitempty"`

	// CyclePeriod is the longest cycle of makespans that a tabu search detects (max delta).
	// Only the preset Paper uses it.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000
	// +optional
	CyclePeriod *int32 `json:"cyclePeriod,omitempty"`

	// CycleRepeats is how often a cycle repeats before the search leaves it (maxc).
	// Only the preset Paper uses it.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=100
	// +optional
	CycleRepeats *int32 `json:"cycleRepeats,omitempty"`

	// SequenceTenure is for how many iterations a change of order may not be undone (max_s).
	// +optional
	SequenceTenure *Range `json:"sequenceTenure,omitempty"`

	// AssignmentTenure is for how many iterations a change of vehicle or machine may not be
	// undone (max_i).
	// +optional
	AssignmentTenure *Range `json:"assignmentTenure,omitempty"`

	// TabuTimeLimitSeconds ends one tabu search (maxT).
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2592000
	// +optional
	TabuTimeLimitSeconds *int32 `json:"tabuTimeLimitSeconds,omitempty"`
}

// Range is the whole numbers from min to max, both included.
// +kubebuilder:validation:XValidation:rule="self.min <= self.max",message="min must not be above max"
type Range struct {
	// Min is the smallest value.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=100000
	Min int32 `json:"min"`

	// Max is the largest value.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=100000
	Max int32 `json:"max"`
}
