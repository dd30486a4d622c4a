package shop

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Code is the kind of a fault. Programs may rely on it, while the wording of a cause may change.
type Code string

// The codes of faults in the input.
const (
	// Unreadable is a file, or a part of one such as a date, that cannot be understood.
	Unreadable Code = "Unreadable"
	// Ambiguous is input that can be meant in two ways, which give different plans.
	Ambiguous Code = "Ambiguous"
	// Required is a field or an item that is missing.
	Required Code = "Required"
	// UnknownName is a name that nothing of its kind has.
	UnknownName Code = "UnknownName"
	// Duplicate is a name, an item or an entry that is given twice.
	Duplicate Code = "Duplicate"
	// OutOfRange is a value that its field does not take.
	OutOfRange Code = "OutOfRange"
	// TooMany is a count that is past its limit.
	TooMany Code = "TooMany"
	// TooLarge is times, weights or prices that add up to more than can be counted exactly.
	TooLarge Code = "TooLarge"
	// Conflict is a value that contradicts another.
	Conflict Code = "Conflict"
	// NoOpenTime is work, or a calendar, for which the shifts and the downtime leave no room.
	NoOpenTime Code = "NoOpenTime"
)

// The codes of rules that a schedule breaks. The solver gives PinNotKept and FrozenNotKept too,
// where it finds no schedule that keeps the rule.
const (
	// MissingEntry is an operation or a trip that a job needs, and the schedule lacks.
	MissingEntry Code = "MissingEntry"
	// SurplusEntry is an operation or a trip that its job does not need.
	SurplusEntry Code = "SurplusEntry"
	// WrongAssignment is a machine, a vehicle, resources or places that the step does not allow.
	WrongAssignment Code = "WrongAssignment"
	// WrongDuration is an entry that is longer or shorter than its work.
	WrongDuration Code = "WrongDuration"
	// TooEarly is a start before the release, the present time, or a reported ready time.
	TooEarly Code = "TooEarly"
	// OutOfOrder is a start before the job's previous entry, its wait or one of its parts has ended.
	OutOfOrder Code = "OutOfOrder"
	// Overlap is two entries at once on one machine or vehicle.
	Overlap Code = "Overlap"
	// NoTimeToPrepare is an entry that leaves no time for its setup or its empty run.
	NoTimeToPrepare Code = "NoTimeToPrepare"
	// InDowntime is work while its machine, its vehicle or one of its resources is down.
	InDowntime Code = "InDowntime"
	// OverCapacity is an entry that finds no free unit of a resource, no input place, no plug, or no room in its load.
	OverCapacity Code = "OverCapacity"
	// WaitTooLong is a start more than maxWait after the job's previous step.
	WaitTooLong Code = "WaitTooLong"
	// Blocked is a setup or an operation that begins while more jobs wait at its machine than it has places.
	Blocked Code = "Blocked"
	// BatteryFlat is a run that a vehicle has too little charge for.
	BatteryFlat Code = "BatteryFlat"
	// RunningNotKept is a running step that does not go on as reported, ahead of all else.
	RunningNotKept Code = "RunningNotKept"
	// PinNotKept is a pinned operation that has another machine or start.
	PinNotKept Code = "PinNotKept"
	// FrozenNotKept is a change to what happens before frozenUntil.
	FrozenNotKept Code = "FrozenNotKept"
	// Misreported is a figure in a status that its schedule does not bear out.
	Misreported Code = "Misreported"
)

// Fault is one thing that is wrong with an instance or a schedule.
// +kubebuilder:object:generate=false
type Fault struct {
	// Code is its kind.
	Code Code `json:"code,omitempty"`
	// Place is the file and the line or cell, where the input was read from one.
	Place string `json:"place,omitempty"`
	// Path is the field of a manifest, such as spec.instance.jobs[3].release. A table has none.
	Path string `json:"path,omitempty"`
	// Cause says what is wrong there.
	Cause string `json:"cause"`
}

func (f Fault) String() string {
	return strings.Join(slices.DeleteFunc([]string{f.Place, f.Path, f.Cause}, func(part string) bool { return part == "" }), ": ")
}

// Faults is the error for bad input. It lists every fault that was found, one a line.
// +kubebuilder:object:generate=false
type Faults []Fault

func (f Faults) Error() string {
	lines := make([]string, len(f))
	for i, fault := range f {
		lines[i] = fault.String()
	}
	return strings.Join(lines, "\n")
}

// Refuse returns one fault, whose cause is formatted as by [fmt.Sprintf].
func Refuse(code Code, path, format string, args ...any) Faults {
	return Faults{{Code: code, Path: path, Cause: fmt.Sprintf(format, args...)}}
}

func (f *Faults) add(code Code, path, format string, args ...any) {
	*f = append(*f, Refuse(code, path, format, args...)...)
}

func (f Faults) orNil() error {
	if len(f) == 0 {
		return nil
	}
	return f
}

func item(list string, i int) string { return list + "[" + strconv.Itoa(i) + "]" }

// quote keeps a name from breaking a line or driving a terminal, and cuts one past the limit.
func quote(name string) string { return fmt.Sprintf("%.*q", MaxNameLength, name) }
