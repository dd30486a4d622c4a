package shop

// Instance is a factory and the work that it has to do.
type Instance struct {
	// Clock ties times to dates. Calendars, and the fields that end in At, need it.
	// +optional
	Clock *Clock `json:"clock,omitempty"`

	// Calendars are the weekly shifts that machines, vehicles and resources may keep.
	// +kubebuilder:validation:MaxItems=200
	// +optional
	Calendars []Calendar `json:"calendars,omitempty"`

	// Machines do one operation at a time.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=20000
	Machines []Machine `json:"machines"`

	// Resources are the people, tools and fixtures that operations may need beside a machine.
	// +kubebuilder:validation:MaxItems=1000
	// +optional
	Resources []Resource `json:"resources,omitempty"`

	// Products are routings that jobs may name in place of their own operations.
	// +kubebuilder:validation:MaxItems=20000
	// +optional
	Products []Product `json:"products,omitempty"`

	// Jobs are the work to schedule, with at most 20,000 operations in all.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=5000
	Jobs []Job `json:"jobs"`

	// Unplanned names orders that an export has without any step. No plan holds them, and each lists them.
	// +kubebuilder:validation:MaxItems=5000
	// +kubebuilder:validation:items:MaxLength=253
	// +optional
	Unplanned []string `json:"unplanned,omitempty"`

	// Transport is the fleet that carries jobs between machines. Without it, jobs move in no time.
	// +optional
	Transport *Transport `json:"transport,omitempty"`
}

// Machine does one operation at a time, unless it is unlimited.
type Machine struct {
	// Name is unique among the machines.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=253
	Name string `json:"name"`

	// Aliases are the machine's other names in tables, such as one that it had before.
	// +kubebuilder:validation:MaxItems=20
	// +kubebuilder:validation:items:MaxLength=253
	// +optional
	Aliases []string `json:"aliases,omitempty"`

	// Group names a work centre. An operation that names the group may run on any machine of it.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Group string `json:"group,omitempty"`

	// Alternatives may stand in for the machine, where an operation names it and not its group.
	// +kubebuilder:validation:MaxItems=20
	// +listType=map
	// +listMapKey=machine
	// +optional
	Alternatives []Alternative `json:"alternatives,omitempty"`

	// Calendar names the shifts outside which the machine is down.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Calendar string `json:"calendar,omitempty"`

	// Pausable lets work stop for downtime and go on after it. The machine takes nothing else
	// in between.
	// +optional
	Pausable bool `json:"pausable,omitempty"`

	// Unlimited lets the machine do any number of operations at once, as a subcontractor or a
	// drying floor does. It has no setups.
	// +optional
	Unlimited bool `json:"unlimited,omitempty"`

	// Capacity makes the machine an oven, which works in loads. A load's operations have one family, start
	// and end together, and their quantities, each times its job's size, fit the capacity.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	Capacity *float64 `json:"capacity,omitempty"`

	// Needs are added to those of each operation on the machine.
	// +kubebuilder:validation:MaxItems=4
	// +kubebuilder:validation:items:MaxLength=253
	// +optional
	Needs []string `json:"needs,omitempty"`

	// Amounts are those of each operation on the machine, unless it has its own.
	// +optional
	Amounts Amounts `json:"amounts,omitempty"`

	// Setup is that of each operation on the machine that has none, unless its length is 0.
	// +optional
	Setup Time `json:"setup,omitempty"`

	// SetupNeeds are added to those of each operation on the machine.
	// +kubebuilder:validation:MaxItems=4
	// +kubebuilder:validation:items:MaxLength=253
	// +optional
	SetupNeeds []string `json:"setupNeeds,omitempty"`

	// Buffer limits the jobs that may wait at the machine.
	// +optional
	Buffer *Buffer `json:"buffer,omitempty"`

	// Downtime lists when the machine can neither work nor be set up. Windows may overlap and
	// come in any order.
	// +kubebuilder:validation:MaxItems=10000
	// +optional
	Downtime []Window `json:"downtime,omitempty"`

	// Setups are the changeover times between job families. An unlisted pair takes no time,
	// and neither does the machine's first operation.
	// +kubebuilder:validation:MaxItems=40000
	// +optional
	Setups []Setup `json:"setups,omitempty"`
}

// Alternative is a machine that can do another's work.
type Alternative struct {
	// Machine names it.
	// +kubebuilder:validation:MaxLength=253
	Machine string `json:"machine"`

	// Factor multiplies the run time there, which is rounded up to three decimals. The default is 1.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=1000
	// +optional
	Factor *float64 `json:"factor,omitempty"`
}

// Amounts says, by resource, how much of a need is held. Each is positive, with up to three decimals. The default is 1.
// +kubebuilder:validation:MaxProperties=16
type Amounts map[string]float64

// Buffer is a machine's places for jobs.
type Buffer struct {
	// In is how many jobs that vehicles have brought may wait for the machine. With 0, a job
	// arrives as its operation starts. The default is no limit.
	// +kubebuilder:validation:Minimum=0
	// +optional
	In *int32 `json:"in,omitempty"`

	// Out is how many finished jobs may wait at the machine while it begins its next setup or
	// operation. With 0, a job blocks it until it leaves. The default is no limit.
	// +kubebuilder:validation:Minimum=0
	// +optional
	Out *int32 `json:"out,omitempty"`
}

// InputPlaces returns how many jobs may wait for the machine, and whether that is limited.
func (m *Machine) InputPlaces() (places int, limited bool) {
	if m.Buffer == nil || m.Buffer.In == nil {
		return 0, false
	}
	return int(*m.Buffer.In), true
}

// OutputPlaces returns how many finished jobs may wait at the machine, and whether that is limited.
func (m *Machine) OutputPlaces() (places int, limited bool) {
	if m.Buffer == nil || m.Buffer.Out == nil {
		return 0, false
	}
	return int(*m.Buffer.Out), true
}

// Window is a stretch of time. Work may end at its start and begin at its end.
type Window struct {
	// Start is when the window opens. The default is 0.
	// +optional
	Start Time `json:"start" or:"startAt,end,endAt"`

	// StartAt is start as a date, such as 2027-03-24T06:00. A bare date is that day's beginning.
	// +kubebuilder:validation:MaxLength=40
	// +optional
	StartAt string `json:"startAt,omitempty"`

	// End is when the window closes, after its start.
	// +optional
	End Time `json:"end" or:"endAt"`

	// EndAt is end as a date. A bare date is that day's end.
	// +kubebuilder:validation:MaxLength=40
	// +optional
	EndAt string `json:"endAt,omitempty"`
}

// Resource is a person, a tool or a fixture, or several that are alike.
type Resource struct {
	// Name is unique among the resources.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=253
	Name string `json:"name"`

	// Count is how much of the resource may be held at once. The default is 1.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000
	// +optional
	Count *int32 `json:"count,omitempty"`

	// Calendar names the shifts outside which the resource is down.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Calendar string `json:"calendar,omitempty"`

	// Downtime lists when all of the resource is away.
	// +kubebuilder:validation:MaxItems=10000
	// +optional
	Downtime []Window `json:"downtime,omitempty"`
}

// Setup is a changeover, done directly before an operation. The job need not be there yet.
type Setup struct {
	// From is the family of the job that the machine did last.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=253
	From string `json:"from"`

	// To is the family of the job that comes next.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=253
	To string `json:"to"`

	// Duration is how long the changeover takes.
	Duration Time `json:"duration"`
}

// Objective is what the solver minimises.
// +kubebuilder:validation:Enum=Makespan;TotalTardiness
type Objective string

const (
	// Makespan is the time at which the last job is complete.
	Makespan Objective = "Makespan"
	// TotalTardiness is the weighted sum of the jobs' lateness. Ties go to the shorter makespan.
	TotalTardiness Objective = "TotalTardiness"
)
