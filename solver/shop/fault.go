package shop

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Code is the kind of a fault. Programs may rely on it, while the wording of a cause may change.
type Code string

// The codes.
const (
	// Unreadable is a file, or a part of one, that cannot be understood.
	Unreadable Code = "Unreadable"
	// Ambiguous is input that can be meant in two ways, which give different plans.
	Ambiguous Code = "Ambiguous"
	// Required is a field that is missing.
	Required Code = "Required"
	// OutOfRange is a value that its field does not take.
	OutOfRange Code = "OutOfRange"
	// Conflict is a value that contradicts another.
	Conflict Code = "Conflict"
	// Misreported is a figure in a status that its schedule does not bear out.
	Misreported Code = "Misreported"
)

// Fault is one thing that is wrong with an instance or a schedule.
// +kubebuilder:object:generate=false
type Fault struct {
	// Code is its kind.
	Code Code
	// Place is the file and the line or cell, where the input was read from one.
	Place string
	// Path is the field of a manifest, such as spec.instance.jobs[3].release. A table has none.
	Path string
	// Cause says what is wrong there.
	Cause string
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

func (f *Faults) add(path, format string, args ...any) {
	*f = append(*f, Fault{Path: path, Cause: fmt.Sprintf(format, args...)})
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
