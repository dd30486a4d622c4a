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

// Buffer is a machine's places for jobs.
type Buffer struct {
	// Out is how many finished jobs may wait at the machine while it begins its next setup or
	// operation. With 0, a job blocks it until it leaves. The default is no limit.
	// +kubebuilder:validation:Minimum=0
	// +optional
	Out *int32 `json:"out,omitempty"`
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

	// Count is how many operations may hold the resource at once. The default is 1.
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

// Product is a routing that many jobs share.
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

	// Operations run in this order.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=20000
	Operations []Operation `json:"operations"`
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

	// Vehicles names the vehicles that may carry the job. The default is all of them.
	// +kubebuilder:validation:MaxItems=100
	// +kubebuilder:validation:items:MaxLength=253
	// +optional
	Vehicles []string `json:"vehicles,omitempty"`

	// Loaded replaces transport.loaded for this job.
	// +optional
	Loaded Matrix `json:"loaded,omitempty"`

	// Operations run in this order. Give either these or product.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=20000
	// +optional
	Operations []Operation `json:"operations,omitempty"`
}

// FamilyOf returns the family of a step, from 1, in a resolved instance. A step that the job lacks has the job's.
func (j *Job) FamilyOf(step int32) string {
	if step >= 1 && int(step) <= len(j.Operations) && j.Operations[step-1].Family != "" {
		return j.Operations[step-1].Family
	}
	return j.Family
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

	// Needs names the resources of which the step holds one each, from its start to its end.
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

// Alternatives returns the ways to do a step of a resolved instance, however they were written.
func (o Operation) Alternatives() []Option {
	if len(o.Options) > 0 || o.Duration == nil {
		return o.Options
	}
	return []Option{{Machine: o.Machine, Duration: *o.Duration, Needs: o.Needs}}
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

	// Needs names resources in place of the operation's. An empty list names none, so those count.
	// +kubebuilder:validation:MaxItems=4
	// +kubebuilder:validation:items:MaxLength=253
	// +optional
	Needs []string `json:"needs,omitempty"`
}

// Transport is a fleet of vehicles and the travel times between places.
type Transport struct {
	// Vehicles carry one job at a time.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=100
	Vehicles []Vehicle `json:"vehicles"`

	// Locations names the rows and columns of the matrices: every machine, and any stations.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=200
	// +kubebuilder:validation:items:MaxLength=253
	Locations []string `json:"locations"`

	// Loaded holds the travel times with a job on board, from the row to the column. Where the
	// time is 0, the job needs no vehicle.
	Loaded Matrix `json:"loaded"`

	// Empty holds the travel times without a job. The default is loaded.
	// +optional
	Empty Matrix `json:"empty,omitempty"`

	// Source is the location that jobs are fetched from. Without it, a job begins at its
	// first machine.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Source string `json:"source,omitempty"`

	// Sink is the location that finished jobs are taken to. That trip counts towards the
	// makespan. Without it, a job ends at its last machine.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Sink string `json:"sink,omitempty"`
}

// Matrix has a row and a column per location, and zeros on its diagonal. It may be asymmetric
// and may break the triangle inequality.
// +kubebuilder:validation:MaxItems=200
// +kubebuilder:validation:items:MaxItems=200
type Matrix [][]Time

// Vehicle carries one job at a time, and runs empty straight to its next pick-up.
type Vehicle struct {
	// Name is unique among the vehicles.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=253
	Name string `json:"name"`

	// Start is the location where the vehicle begins. The default is the source, or else its
	// first pick-up.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Start string `json:"start,omitempty"`

	// Calendar names the shifts outside which the vehicle is down.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Calendar string `json:"calendar,omitempty"`

	// Downtime lists when the vehicle cannot run, loaded or empty. Windows may overlap and
	// come in any order.
	// +kubebuilder:validation:MaxItems=10000
	// +optional
	Downtime []Window `json:"downtime,omitempty"`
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
