// Package draft is a shop while it is being read from several files: what they have said so far,
// the unit and the clock that they share, and where each part came from.
package draft

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/profile"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Shop is what the readers add to.
type Shop struct {
	shop.Instance
	Options source.Options

	// Profile is the user's, and while a table of orders is read that of its system too.
	Profile profile.Stack
	// NamedInPlant holds the fields whose columns the user has named, and the plant's routings have.
	NamedInPlant map[string]bool

	// Planned holds the orders of a plan that those of a table are to join.
	Planned map[string]bool

	// Mentions says where a table names each machine.
	Mentions map[string]Mention
	// PlaceInManifest, if set, gives the line of what was not read from a cell.
	PlaceInManifest func(path string) string

	// Status is what a status column says of the jobs.
	Status []shop.JobProgress
	// HasStatus says that there is such a column, even if no job has begun.
	HasStatus bool
	// StatusAt is the first row that says so.
	StatusAt source.Place
	// Waiting is what is left of a job's wait that is under way.
	Waiting map[string]shop.Time
	// Since is when a running step began, if nothing else says how much of it is left.
	Since map[Step]shop.Time
	// Reported holds the jobs that a report names.
	Reported map[string]bool
	// CutAt is an order that was cut into several jobs, if there is one.
	CutAt source.Place
	// BeginsNow is what needed a clock, if nothing gave its start.
	BeginsNow *source.Place
	// UsesSpeed says that a distance was turned into a time.
	UsesSpeed bool

	machines, resources roster
	// given is the clock as the files have it, before the options complete it.
	given shop.Clock

	places    map[string]source.Place
	unit      table.Unit
	dates     *shop.Dates
	rounded   bool
	questions []question
}

// Step is one of a job's by its count from 1, or with 0 the job itself.
type Step struct {
	Job   string
	Count int32
}

// Mention is where a table first names a machine, and in how many rows it does.
type Mention struct {
	At   source.Place
	Rows int
}

// New returns an empty shop.
func New(options source.Options, p profile.Stack) *Shop {
	return &Shop{
		Options: options, Profile: p, unit: unitOfClock[options.Unit],
		machines: roster{kind: "machine", byLetters: map[string]string{}}, resources: roster{kind: "resource", byLetters: map[string]string{}},
		NamedInPlant: map[string]bool{}, Mentions: map[string]Mention{}, Waiting: map[string]shop.Time{}, Since: map[Step]shop.Time{}, places: map[string]source.Place{},
	}
}

// Note remembers the place of a part of the instance, whose path is as in "jobs[3].after".
func (s *Shop) Note(at source.Place, path string, args ...any) {
	s.places[fmt.Sprintf(path, args...)] = at
}

// StepOf returns the count from 1 of the step that a table numbers so, or else that number.
func StepOf(operations []shop.Operation, number string) (step int, found bool) {
	value, isNumber := table.ParseWith(strings.Replace(number, ",", ".", 1), '.')
	i := slices.IndexFunc(operations, func(o shop.Operation) bool { return strings.EqualFold(o.Labels["step"], number) })
	if i < 0 && isNumber {
		i = slices.IndexFunc(operations, func(o shop.Operation) bool {
			own, numbered := table.ParseWith(strings.Replace(StepNumber(o.Labels["step"]), ",", ".", 1), '.')
			return numbered && own == value
		})
	}
	if i >= 0 && number != "" {
		return i + 1, true
	}
	return int(value), isNumber && value == math.Trunc(value) && 1 <= value && value <= float64(len(operations))
}

var stepPrefix = regexp.MustCompile(`(?i)^(operation|op|step)[ .-]*`)

// StepNumber takes the 10 of "Op 10".
func StepNumber(text string) string {
	if text == "" || text[0] <= '9' {
		return text
	}
	return stepPrefix.ReplaceAllString(text, "")
}

// Check validates the instance, and names each fault by its place in the files.
func (s *Shop) Check(file source.Place) error {
	err := s.Validate()
	faults, _ := errors.AsType[shop.Faults](err)
	var located []error
	for _, fault := range faults[:min(len(faults), source.MaxFaults)] {
		located = append(located, s.Locate(fault, file))
	}
	return cmp.Or(errors.Join(located...), err)
}

// Locate gives a fault of the instance its cell, or else its line or a file.
func (s *Shop) Locate(fault shop.Fault, file source.Place) error {
	path := strings.TrimPrefix(fault.Path, "spec.instance.")
	at, within, isCell := s.placeOf(path, file)
	if isCell {
		return at.Faultf(fault.Code, "%s", strings.TrimLeft(within+": ", ".: ")+fault.Cause)
	}
	fault.Place = at.String()
	return shop.Faults{fault}
}

// placeOf returns the cell that a part came from and the path within it, or else its line or the file.
func (s *Shop) placeOf(path string, file source.Place) (at source.Place, within string, isCell bool) {
	for outer := path; outer != ""; outer = outer[:max(0, strings.LastIndexAny(outer, ".["))] {
		if at, known := s.places[outer]; known {
			return at, path[len(outer):], true
		}
	}
	if s.PlaceInManifest != nil && !strings.HasPrefix(path, "jobs") {
		file = source.Place{File: s.PlaceInManifest(path)}
	}
	return file, path, false
}

// Operation uses the short form where there is only one way to do a step, and says a setup once if all ways share it.
func Operation(options []shop.Option) (operation shop.Operation) {
	if len(options) > 0 && !slices.ContainsFunc(options, func(o shop.Option) bool { return o.Setup != options[0].Setup }) {
		operation.Setup = options[0].Setup
		for i := range options {
			options[i].Setup = 0
		}
	}
	if len(options) != 1 {
		operation.Options = options
		return operation
	}
	only := &options[0]
	if operation.Machine, operation.Duration, operation.Needs = only.Machine, &only.Duration, only.Needs; only.PerUnit != 0 {
		operation.PerUnit = &only.PerUnit
	}
	return operation
}

// Ways gives the machine and the times of each way to do a step.
func Ways(o shop.Operation) []shop.Option {
	ways := slices.Clone(o.Options)
	if len(ways) == 0 {
		ways = []shop.Option{{Machine: o.Machine, Duration: *cmp.Or(o.Duration, new(shop.Time)), PerUnit: *cmp.Or(o.PerUnit, new(float64))}}
	}
	for i := range ways {
		ways[i].Setup = cmp.Or(ways[i].Setup, o.Setup)
	}
	return ways
}
