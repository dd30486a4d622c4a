package shop

// Job is one workpiece or batch, and its route through the machines.
type Job struct {
	// Name is unique among the jobs.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=253
	Name string `json:"name"`

	// Product names the job's routing. Give either this or operations.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Product string `json:"product,omitempty"`

	// Quantity multiplies each perUnit of the job's operations. The default is 1.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	Quantity *float64 `json:"quantity,omitempty"`

	// After names the jobs that must be complete before this one is moved or worked on.
	// +kubebuilder:validation:MaxItems=5000
	// +kubebuilder:validation:items:MaxLength=253
	// +optional
	After []string `json:"after,omitempty"`

	// Release is the earliest time at which the job may be moved or worked on.
	// +optional
	Release Time `json:"release,omitempty"`

	// ReleaseAt is release as a date. A bare date is that day's beginning.
	// +kubebuilder:validation:MaxLength=40
	// +optional
	ReleaseAt string `json:"releaseAt,omitempty"`

	// Due is when the job should be complete. A job without it is never late, and one with a
	// negative time is overdue already.
	// +kubebuilder:validation:Schemaless
	// +kubebuilder:validation:Type=number
	// +kubebuilder:validation:Minimum=-1000000000000
	// +kubebuilder:validation:Maximum=1000000000000
	// +optional
	Due *Time `json:"due,omitempty"`

	// DueAt is due as a date. A bare date is that day's end.
	// +kubebuilder:validation:MaxLength=40
	// +optional
	DueAt string `json:"dueAt,omitempty"`

	// Weight multiplies the job's tardiness, and has up to three decimals. The default is 1.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	Weight *float64 `json:"weight,omitempty"`

	// Family selects the machines' setups. A job without it causes none.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Family string `json:"family,omitempty"`

	// Labels pass through to every output, and change no plan.
	// +optional
	Labels Labels `json:"labels,omitempty"`

	// LotSize cuts a larger quantity into full lots and a rest, named as in MO-1/1 and MO-1/2.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	LotSize *float64 `json:"lotSize,omitempty"`

	// Size is the room that each unit of the quantity takes in an oven. The default is 1.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	Size *float64 `json:"size,omitempty"`

	// Holds are the resources, such as fixtures, that stay with a job over several steps.
	// +kubebuilder:validation:MaxItems=20
	// +optional
	Holds []Hold `json:"holds,omitempty"`

	// Source replaces transport.source.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Source string `json:"source,omitempty"`

	// Sink replaces transport.sink.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Sink string `json:"sink,omitempty"`

	// Vehicles names the vehicles, or groups of them, that may carry the job. The default is all of them.
	// +kubebuilder:validation:MaxItems=100
	// +kubebuilder:validation:items:MaxLength=253
	// +optional
	Vehicles []string `json:"vehicles,omitempty"`

	// Loaded replaces transport.loaded for this job.
	// +optional
	Loaded Matrix `json:"loaded,omitempty"`

	// Operations run in this order. Give either these or product. A move from its own source or to its own sink needs neither.
	// +kubebuilder:validation:MaxItems=20000
	// +optional
	Operations []Operation `json:"operations,omitempty"`

	// LotOf names the order that resolving has cut this job from, if it has.
	LotOf string `json:"-"`
}

// Hold is one unit of a resource that a job keeps from the start of one step to the end of another.
type Hold struct {
	// Name names the resource, which has no calendar or downtime.
	// +kubebuilder:validation:MaxLength=253
	Name string `json:"name"`

	// From is the step that takes it, counted from 1. The default is the first.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=20000
	// +optional
	From *int32 `json:"from,omitempty"`

	// To is the step that gives it back. The default is the last.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=20000
	// +optional
	To *int32 `json:"to,omitempty"`
}

// Labels are texts by key, such as an ERP's own id. A key has up to 253 characters, and a text up to 1,000.
// +kubebuilder:validation:MaxProperties=32
type Labels map[string]string

// Operation is one step of a job. Give either a machine with duration or perUnit, or options.
type Operation struct {
	// Machine names the machine, or the group of machines, that can do the step.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Machine string `json:"machine,omitempty"`

	// Duration is how long the step takes on that machine. A step of length 0 does not need
	// its machine free.
	// +optional
	Duration *Time `json:"duration,omitempty"`

	// PerUnit is the time for each unit of the job's quantity, on top of duration. The sum is
	// rounded up to three decimals.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	PerUnit *float64 `json:"perUnit,omitempty"`

	// Setup is work that comes before the run, once for the whole quantity. The step starts with it.
	// +optional
	Setup Time `json:"setup,omitempty"`

	// SetupNeeds names the resources, such as setters, of which the step holds one each during its changeover and its setup.
	// +kubebuilder:validation:MaxItems=4
	// +kubebuilder:validation:items:MaxLength=253
	// +optional
	SetupNeeds []string `json:"setupNeeds,omitempty"`

	// Amounts says how much of its needs, and of its machine's, the step holds.
	// +optional
	Amounts Amounts `json:"amounts,omitempty"`

	// TransferSize is the quantity that moves on at a time. If the next step needs no trip, it may start when that much is done.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	TransferSize *float64 `json:"transferSize,omitempty"`

	// Needs names the resources that the step holds from its start to its end.
	// +kubebuilder:validation:MaxItems=4
	// +kubebuilder:validation:items:MaxLength=253
	// +optional
	Needs []string `json:"needs,omitempty"`

	// Wait is how long the job stays after the step, off the machine, as to cool or to dry.
	// +optional
	Wait Time `json:"wait,omitempty"`

	// MaxWait is how long after this step's end the next one starts at the latest, with any wait
	// and trip. With 0 it follows at once.
	// +optional
	MaxWait *Time `json:"maxWait,omitempty"`

	// Family replaces the job's, for the changeovers before and after this step.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Family string `json:"family,omitempty"`

	// Labels pass through to every output, and change no plan.
	// +optional
	Labels Labels `json:"labels,omitempty"`

	// Options are the machines that can do the step. The solver chooses one.
	// +kubebuilder:validation:MaxItems=200
	// +optional
	Options []Option `json:"options,omitempty"`
}

// Option is one way to do an operation. Give its duration, its perUnit, or both.
// +kubebuilder:validation:MinProperties=2
type Option struct {
	// Machine names a machine or a group.
	// +kubebuilder:validation:MaxLength=253
	Machine string `json:"machine"`

	// Duration is how long the step takes on it.
	// +optional
	Duration Time `json:"duration" or:"perUnit"`

	// PerUnit is the time for each unit of the job's quantity, on top of duration.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	PerUnit float64 `json:"perUnit,omitempty"`

	// Setup replaces the operation's.
	// +optional
	Setup Time `json:"setup,omitempty"`

	// Needs names resources in place of the operation's. An empty list names none, so those count.
	// +kubebuilder:validation:MaxItems=4
	// +kubebuilder:validation:items:MaxLength=253
	// +optional
	Needs []string `json:"needs,omitempty"`
}

// Product is a routing that many jobs share. A job takes from it what the job lacks itself.
type Product struct {
	// Name is unique among the products.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=253
	Name string `json:"name"`

	// Family is that of the product's jobs, unless they have their own.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Family string `json:"family,omitempty"`

	// Labels are those of the product's jobs, but for keys that a job has itself.
	// +optional
	Labels Labels `json:"labels,omitempty"`

	// LotSize cuts a job of a larger quantity into full lots and a rest, named as in MO-1/1 and MO-1/2.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	LotSize *float64 `json:"lotSize,omitempty"`

	// Size is the room that each unit of the quantity takes in an oven. The default is 1.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	Size *float64 `json:"size,omitempty"`

	// Holds are the resources, such as fixtures, that stay with a job over several steps.
	// +kubebuilder:validation:MaxItems=20
	// +optional
	Holds []Hold `json:"holds,omitempty"`

	// Source replaces transport.source.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Source string `json:"source,omitempty"`

	// Sink replaces transport.sink.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Sink string `json:"sink,omitempty"`

	// Vehicles names the vehicles, or groups of them, that may carry the product's jobs.
	// +kubebuilder:validation:MaxItems=100
	// +kubebuilder:validation:items:MaxLength=253
	// +optional
	Vehicles []string `json:"vehicles,omitempty"`

	// Operations run in this order. A move from its own source or to its own sink needs none.
	// +kubebuilder:validation:MaxItems=20000
	// +optional
	Operations []Operation `json:"operations,omitempty"`
}
