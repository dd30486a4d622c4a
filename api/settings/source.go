package settings

import "github.com/gamx-dev/gamx/solver/shop"

// InstanceSource is a file in a ConfigMap, in any format that `gamx convert` reads. The optional
// fields are that command's flags, and each further file is a key of the same ConfigMap.
type InstanceSource struct {
	// ConfigMapKeyRef names the file.
	ConfigMapKeyRef ConfigMapKeyRef `json:"configMapKeyRef"`

	// Vehicles is the size of the fleet, for a file that has travel times.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=100
	// +optional
	Vehicles *int32 `json:"vehicles,omitempty"`

	// TravelKey is the key, in the same ConfigMap, of the travel times: a from-to table or a list of
	// pairs, with times or distances, a LIF layout or an openTCS plant model.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	TravelKey string `json:"travelKey,omitempty"`

	// EmptyTravelKey is the key of a second such table, for vehicles without a job.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	EmptyTravelKey string `json:"emptyTravelKey,omitempty"`

	// Source is the location that jobs are fetched from.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Source string `json:"source,omitempty"`

	// Sink is the location that finished jobs are taken to.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Sink string `json:"sink,omitempty"`

	// Instance picks one instance, by name, from a file that holds several.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Instance string `json:"instance,omitempty"`

	// Format overrides the format that is recognised from the file's content.
	// +kubebuilder:validation:MaxLength=63
	// +optional
	Format string `json:"format,omitempty"`

	// Decimal is the decimal mark, for a table in which it is ambiguous.
	// +kubebuilder:validation:Pattern=`^[.,]$`
	// +optional
	Decimal string `json:"decimal,omitempty"`

	// Encoding names the code page of binaryData that is not Unicode, such as windows-1250.
	// +kubebuilder:validation:MaxLength=63
	// +optional
	Encoding string `json:"encoding,omitempty"`

	// PlantKey is the key of what seldom changes: a manifest or a workbook without jobs.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	PlantKey string `json:"plantKey,omitempty"`

	// Start is the date of time 0, such as 2027-03-22T06:00. Dates and shifts need it, unless the
	// plant has a clock. Keep it from day to day, so that the previous schedule keeps its meaning.
	// +kubebuilder:validation:MaxLength=40
	// +optional
	Start string `json:"start,omitempty"`

	// TimeZone is that of the file's dates, such as Europe/Warsaw. The default is the plant's, or UTC.
	// +kubebuilder:validation:MaxLength=64
	// +optional
	TimeZone string `json:"timeZone,omitempty"`

	// Unit is that of the instance's times, and of a table's times that name none.
	// +optional
	Unit shop.Unit `json:"unit,omitempty"`

	// Shifts, such as "Mon-Fri 06:00-14:00,14:30-22:00; Sat 06:00-12:00", become the calendar of
	// each machine that has none and is not unlimited. Work on those machines pauses between them.
	// +kubebuilder:validation:MaxLength=1000
	// +optional
	Shifts string `json:"shifts,omitempty"`

	// Unlimited names machines that do any number of operations at once.
	// +kubebuilder:validation:MaxItems=1000
	// +kubebuilder:validation:items:MaxLength=253
	// +optional
	Unlimited []string `json:"unlimited,omitempty"`

	// ProfileKey is the key of a profile, which says what the export means, as `gamx inspect --save-profile` writes one.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	ProfileKey string `json:"profileKey,omitempty"`

	// Answers settles the questions that name it: a habit, as in {repeats: once}, or a word, as in {"status:Shipped": done}.
	// +kubebuilder:validation:MaxProperties=200
	// +optional
	Answers map[string]string `json:"answers,omitempty"`

	// Columns says which heading holds a field, as in {job: Reference}. An empty one leaves the field out.
	// +kubebuilder:validation:MaxProperties=50
	// +optional
	Columns map[string]string `json:"columns,omitempty"`

	// SameStep says what the rows of one job with one step number are, where the table does not show it.
	// +kubebuilder:validation:Enum=alternatives;sequence;parallel
	// +optional
	SameStep string `json:"sameStep,omitempty"`

	// Dates is the order of day, month and year in 03/04/27, where the file's other dates do not settle it.
	// +kubebuilder:validation:Enum=dmy;mdy;ymd
	// +optional
	Dates string `json:"dates,omitempty"`

	// Speed is that of the vehicles in metres a second, for distances and layouts.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000
	// +optional
	Speed float64 `json:"speed,omitempty"`

	// Handling is added to each loaded trip, in the instance's unit.
	// +optional
	Handling shop.Time `json:"handling,omitempty"`

	// ProgressKey is the key of a report from the floor: spec.progress as YAML, or a table.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	ProgressKey string `json:"progressKey,omitempty"`

	// NowKey is the key of the present time, as a date or a number. It becomes progress.now.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	NowKey string `json:"nowKey,omitempty"`
}

// ConfigMapKeyRef names an entry of a ConfigMap in the problem's namespace.
type ConfigMapKeyRef struct {
	// Name names the ConfigMap.
	// +kubebuilder:validation:MaxLength=253
	// +kubebuilder:validation:Pattern=`^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$`
	Name string `json:"name"`

	// Key names the entry of its data or binaryData.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=253
	Key string `json:"key"`
}
