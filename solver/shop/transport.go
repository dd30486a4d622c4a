package shop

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

	// Chargers are where vehicles with a battery charge.
	// +kubebuilder:validation:MaxItems=200
	// +listType=map
	// +listMapKey=location
	// +optional
	Chargers []Charger `json:"chargers,omitempty"`

	// Handling is the time that loading and unloading add to the trips from and to some locations.
	// +kubebuilder:validation:MaxItems=200
	// +listType=map
	// +listMapKey=location
	// +optional
	Handling []Handling `json:"handling,omitempty"`
}

// Charger is a place where vehicles charge.
type Charger struct {
	// Location names it.
	// +kubebuilder:validation:MaxLength=253
	Location string `json:"location"`

	// Count is how many vehicles can charge there at once. The default is 1.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000
	// +optional
	Count *int32 `json:"count,omitempty"`
}

// Handling is what a vehicle does while it stands at a location.
type Handling struct {
	// Location names it.
	// +kubebuilder:validation:MaxLength=253
	Location string `json:"location"`

	// Load is added to each trip from there.
	// +optional
	Load Time `json:"load,omitempty"`

	// Unload is added to each trip to there.
	// +optional
	Unload Time `json:"unload,omitempty"`
}

// Battery limits how long a vehicle drives between charges. Empty stands for the vehicle's reserve.
type Battery struct {
	// RunTime is how long a full battery lasts, loaded or empty.
	RunTime Time `json:"runTime"`

	// ChargeTime is how long an empty battery takes to fill.
	ChargeTime Time `json:"chargeTime"`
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

	// Group names a kind of vehicle. A job's vehicles may name it.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Group string `json:"group,omitempty"`

	// Factor multiplies the vehicle's travel times, which are rounded up to three decimals. The default is 1.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=1000
	// +optional
	Factor *float64 `json:"factor,omitempty"`

	// Battery makes the vehicle charge. Without it, it drives for ever.
	// +optional
	Battery *Battery `json:"battery,omitempty"`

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
