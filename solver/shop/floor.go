package shop

// Floor is all that a schedule keeps to, and is scored by, beside its instance.
// +kubebuilder:object:generate=false
type Floor struct {
	// Objective is what Costs are added to. The default is [Makespan].
	Objective Objective
	// Previous is the schedule that changes are counted against, and whose past is frozen.
	Previous *Schedule
	// FrozenUntil is as for [CheckFrozen], and FrozenUntilAt is the same as a date.
	FrozenUntil   Time
	FrozenUntilAt string
	Progress      *Progress
	Pinned        []Pin
	Costs         *Costs
}

// Progress is what is true on the floor now, whatever any plan said. The schedule holds only what is left.
type Progress struct {
	// Now is the present time. Nothing in the schedule begins before it.
	// +optional
	Now Time `json:"now,omitempty"`

	// NowAt is now as a date.
	// +kubebuilder:validation:MaxLength=40
	// +optional
	NowAt string `json:"nowAt,omitempty"`

	// Jobs tells how far each has come. One that is not listed has not begun, so an empty list says
	// that none has.
	// +kubebuilder:validation:MaxItems=5000
	// +optional
	Jobs []JobProgress `json:"jobs,omitzero"`

	// Machines tells what they are set up for, and when they are ready.
	// +kubebuilder:validation:MaxItems=20000
	// +optional
	Machines []MachineProgress `json:"machines,omitempty"`

	// Vehicles tells where they are, and from when.
	// +kubebuilder:validation:MaxItems=100
	// +optional
	Vehicles []VehicleProgress `json:"vehicles,omitempty"`
}

// JobProgress is how far a job has come.
type JobProgress struct {
	// Name names the job.
	// +kubebuilder:validation:MaxLength=253
	Name string `json:"name"`

	// Done is how many of its steps, from the first, are finished.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=20000
	// +optional
	Done int32 `json:"done,omitempty"`

	// Running describes the step after those, if it is under way.
	// +optional
	Running *Running `json:"running,omitempty"`

	// AlsoRunning describes the steps directly after the running one that are under way too.
	// +kubebuilder:validation:MaxItems=100
	// +optional
	AlsoRunning []Running `json:"alsoRunning,omitempty"`

	// Skipped lists later steps that are not planned: they were cancelled, or done out of order.
	// +kubebuilder:validation:MaxItems=20000
	// +kubebuilder:validation:items:Minimum=1
	// +kubebuilder:validation:items:Maximum=20000
	// +optional
	Skipped []int32 `json:"skipped,omitempty"`

	// At is where the job is. The default is the source, the machine of its last finished step,
	// or the sink once all steps are done.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	At string `json:"at,omitempty"`

	// Ready is when the job can go on, as after a trip or a wait that is under way.
	// +optional
	Ready Time `json:"ready,omitempty"`

	// ReadyAt is ready as a date.
	// +kubebuilder:validation:MaxLength=40
	// +optional
	ReadyAt string `json:"readyAt,omitempty"`
}

// Running is a step that is under way. It goes on at the first open moment, ahead of all else on
// its machine, and pauses over downtime.
type Running struct {
	// Machine names any machine, even one that the step does not list.
	// +kubebuilder:validation:MaxLength=253
	Machine string `json:"machine"`

	// Remaining is the work that is left.
	Remaining Time `json:"remaining"`

	// Resources names those that it holds. The default is the needs of its first option on the machine.
	// +kubebuilder:validation:MaxItems=4
	// +kubebuilder:validation:items:MaxLength=253
	// +optional
	Resources []string `json:"resources,omitempty"`
}

// MachineProgress is the state of a machine.
type MachineProgress struct {
	// Name names the machine.
	// +kubebuilder:validation:MaxLength=253
	Name string `json:"name"`

	// Family is what the machine is set up for.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Family string `json:"family,omitempty"`

	// Ready is when the machine can work again.
	// +optional
	Ready Time `json:"ready,omitempty"`

	// ReadyAt is ready as a date.
	// +kubebuilder:validation:MaxLength=40
	// +optional
	ReadyAt string `json:"readyAt,omitempty"`
}

// VehicleProgress is the state of a vehicle.
type VehicleProgress struct {
	// Name names the vehicle.
	// +kubebuilder:validation:MaxLength=253
	Name string `json:"name"`

	// At is its location. The default is its start.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	At string `json:"at,omitempty"`

	// Charge is how full its battery is, from 0 to 1. The default is 1.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1
	// +optional
	Charge *float64 `json:"charge,omitempty"`

	// Ready is when it is there and free.
	// +optional
	Ready Time `json:"ready,omitempty"`

	// ReadyAt is ready as a date.
	// +kubebuilder:validation:MaxLength=40
	// +optional
	ReadyAt string `json:"readyAt,omitempty"`
}

// Pin fixes an operation's machine, its start, or both.
type Pin struct {
	// Job names the job.
	// +kubebuilder:validation:MaxLength=253
	Job string `json:"job"`

	// Step counts the job's operations from 1.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=20000
	Step int32 `json:"step"`

	// Machine names the machine that has to do the step.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Machine string `json:"machine,omitempty"`

	// Start is when the work has to begin with its setup, after any changeover. One before progress.now has lapsed.
	// +optional
	Start *Time `json:"start,omitempty"`

	// StartAt is start as a date.
	// +kubebuilder:validation:MaxLength=40
	// +optional
	StartAt string `json:"startAt,omitempty"`
}

// Costs are prices that are added to the objective, in its units. Each has up to three decimals.
type Costs struct {
	// Change is the price of each operation of the previous schedule that gets another machine,
	// or another operation directly before it there.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	Change float64 `json:"change,omitempty"`

	// ChangeWithin counts as changed only operations that the previous schedule starts less than this long after now.
	// +optional
	ChangeWithin Time `json:"changeWithin,omitempty"`

	// Inventory is the price of each unit of time that a job is in the plant: from its first entry until it is
	// complete, due and needed. Work then starts late where that harms nothing.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	Inventory float64 `json:"inventory,omitempty"`

	// Setup is the price of each unit of time in changeovers.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	Setup float64 `json:"setup,omitempty"`

	// EmptyRun is the price of each unit of time in which a vehicle runs empty.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	EmptyRun float64 `json:"emptyRun,omitempty"`

	// LateJob is the price of each late job, times its weight.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	LateJob float64 `json:"lateJob,omitempty"`
}
