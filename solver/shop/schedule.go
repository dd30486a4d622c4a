package shop

// Schedule says where and when everything happens. Changeovers and empty runs are not listed: each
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

	// Charges has an entry for each time that a vehicle charges.
	// +kubebuilder:validation:MaxItems=75000
	// +optional
	Charges []Charge `json:"charges,omitempty"`

	// Breaks lists the rules that the schedule cannot keep, since the floor's report has trapped a job or a vehicle.
	// +kubebuilder:validation:MaxItems=15100
	// +optional
	Breaks []Break `json:"breaks,omitempty"`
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

	// Start is when the work begins with its setup, after any changeover.
	Start Time `json:"start"`

	// End is when the work is done.
	End Time `json:"end"`

	// Resources names the needs of the step or its option, without those of its machine.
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

// Charge is a vehicle's stay at a charger. It runs there empty directly before.
type Charge struct {
	// Vehicle names the vehicle.
	// +kubebuilder:validation:MaxLength=253
	Vehicle string `json:"vehicle"`

	// At is the charger's location.
	// +kubebuilder:validation:MaxLength=253
	At string `json:"at"`

	// Start is when the battery begins to fill.
	Start Time `json:"start"`

	// End is when the vehicle is free again.
	End Time `json:"end"`
}

// Break is a rule that a schedule breaks for one job or vehicle, which the floor has to help.
type Break struct {
	// Rule is the field of the instance that is not kept.
	Rule Rule `json:"rule"`

	// Job names the job, if the break is a job's.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Job string `json:"job,omitempty"`

	// Vehicle names the vehicle, if the break is a vehicle's.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Vehicle string `json:"vehicle,omitempty"`
}

// Rule names one that a report can leave no way to keep.
// +kubebuilder:validation:Enum=buffer.out;holds;battery
type Rule string

const (
	// OutputRule is broken for a job that counts in no output place, at the machine where the report has it.
	OutputRule Rule = "buffer.out"
	// HoldsRule is broken for a job whose holds do not count, as far as the report has it hold them already.
	HoldsRule Rule = "holds"
	// BatteryRule is broken for a vehicle that cannot reach a charger, or a job whose trips no battery lasts for.
	BatteryRule Rule = "battery"
)

// String says what the floor has to do about the break.
func (b Break) String() string {
	switch {
	case b.Rule == OutputRule:
		return "job " + quote(b.Job) + " blocks a machine that it cannot leave in time: set it aside by hand"
	case b.Rule == HoldsRule:
		return "job " + quote(b.Job) + " holds a resource that is needed before it can give it back: find another for it"
	case b.Vehicle != "":
		return "vehicle " + quote(b.Vehicle) + " cannot reach a charger: take it there by hand"
	}
	return "job " + quote(b.Job) + " has a trip for which no battery lasts: help its vehicle on to a charger"
}

// Score is how good a schedule is.
type Score struct {
	// Makespan is when the last job is complete.
	Makespan Time `json:"makespan"`
	// TotalTardiness is the weighted sum of the jobs' lateness.
	TotalTardiness float64 `json:"totalTardiness"`
	// Cost is the objective plus the [Costs]. It is 0 where none are given.
	Cost float64 `json:"cost,omitempty"`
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
