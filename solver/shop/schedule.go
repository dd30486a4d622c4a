package shop

// Schedule says where and when everything happens. Setups and empty runs are not listed: each
// takes place directly before its operation or trip.
type Schedule struct {
	// Operations has an entry per step of each job.
	// +kubebuilder:validation:MaxItems=20000
	// +optional
	Operations []ScheduledOperation `json:"operations,omitempty"`

	// Trips has an entry per loaded run that takes time.
	// +kubebuilder:validation:MaxItems=25000
	// +optional
	Trips []Trip `json:"trips,omitempty"`
}

// ScheduledOperation is one step of a job on a machine.
type ScheduledOperation struct {
	// Job names the job.
	// +kubebuilder:validation:MaxLength=253
	Job string `json:"job"`

	// Step counts the job's operations from 1.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=20000
	Step int32 `json:"step"`

	// Machine names the machine that does the step.
	// +kubebuilder:validation:MaxLength=253
	Machine string `json:"machine"`

	// Start is when the work begins, after any setup.
	Start Time `json:"start"`

	// End is when the work is done.
	End Time `json:"end"`

	// Resources names those that the step holds.
	// +kubebuilder:validation:MaxItems=4
	// +kubebuilder:validation:items:MaxLength=253
	// +optional
	Resources []string `json:"resources,omitempty"`
}

// Trip is one loaded run of a vehicle.
type Trip struct {
	// Job names the job on board.
	// +kubebuilder:validation:MaxLength=253
	Job string `json:"job"`

	// Step is the step that the trip delivers to. The trip to the sink has the step after the last.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=20001
	Step int32 `json:"step"`

	// Vehicle names the vehicle.
	// +kubebuilder:validation:MaxLength=253
	Vehicle string `json:"vehicle"`

	// From is the location of the pick-up.
	// +kubebuilder:validation:MaxLength=253
	From string `json:"from"`

	// To is the location of the drop-off.
	// +kubebuilder:validation:MaxLength=253
	To string `json:"to"`

	// Start is the time of the pick-up, after any empty run.
	Start Time `json:"start"`

	// End is the time of the drop-off.
	End Time `json:"end"`
}

// Score is how good a schedule is.
type Score struct {
	// Makespan is when the last job is complete.
	Makespan Time
	// TotalTardiness is the weighted sum of the jobs' lateness.
	TotalTardiness float64
	// Cost is the objective plus the [Costs]. It is 0 where none are given.
	Cost float64
}

// Better reports whether s is strictly better than other under the objective.
func (s Score) Better(other Score, objective Objective) bool {
	if value, others := s.Value(objective), other.Value(objective); value != others {
		return value < others
	}
	return s.Makespan < other.Makespan
}

// Value returns the part of the score that is minimised: the cost if there is one, or else the objective.
func (s Score) Value(objective Objective) float64 {
	if objective == TotalTardiness {
		return max(s.Cost, s.TotalTardiness)
	}
	return max(s.Cost, float64(s.Makespan))
}
