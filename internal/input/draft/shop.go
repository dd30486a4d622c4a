// Package draft is a shop while it is being read from several files: what they have said so far,
// the unit and the clock that they share, and where each part came from.
package draft

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/spelling"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Shop is what the readers add to.
type Shop struct {
	shop.Instance
	Options source.Options

	// HasPlant says that the machines and resources were listed, so that another one is a surprise.
	HasPlant bool
	// Mentions says where a table names each machine.
	Mentions map[string]Mention
	// PlaceInManifest, if set, gives the line of what was not read from a cell.
	PlaceInManifest func(path string) string

	// Status is what a status column says of the jobs.
	Status []shop.JobProgress
	// Waiting is what is left of a job's wait that is under way.
	Waiting map[string]shop.Time
	// StepNumbers holds, by job or product, the numbers that a table gives its steps.
	StepNumbers map[string][]float64

	machineNames, resourceNames spelling.Spellings
	// additions counts the machines and resources that the plant lacks.
	additions int

	places  map[string]source.Place
	unit    table.Unit
	dates   *shop.Dates
	rounded bool
}

// Mention is where a table first names a machine, and in how many rows it does.
type Mention struct {
	At   source.Place
	Rows int
}

// New returns an empty shop.
func New(options source.Options) *Shop {
	return &Shop{
		Options: options, unit: unitOfClock[options.Unit],
		Mentions: map[string]Mention{}, Waiting: map[string]shop.Time{}, StepNumbers: map[string][]float64{}, places: map[string]source.Place{},
	}
}

// Note remembers the place of a part of the instance, whose path is as in "jobs[3].after".
func (s *Shop) Note(at source.Place, path string, args ...any) {
	s.places[fmt.Sprintf(path, args...)] = at
}

// StepOf returns the count from 1 of the step that a job's table numbers so, or else that number.
func (s *Shop) StepOf(job string, number int32) int32 {
	if i := slices.Index(s.StepNumbers[job], float64(number)); i >= 0 {
		return int32(i + 1)
	}
	return number
}

// Check validates the instance, and names each fault by its place in the files.
func (s *Shop) Check(file source.Place) error {
	err := s.Validate()
	faults, _ := errors.AsType[shop.Faults](err)
	if len(faults) == 0 {
		return err
	}
	var located []error
	for _, fault := range faults[:min(len(faults), source.MaxFaults)] {
		located = append(located, s.locate(fault, file))
	}
	return errors.Join(located...)
}

func (s *Shop) locate(fault shop.Fault, file source.Place) error {
	path := strings.TrimPrefix(fault.Path, "spec.instance.")
	for outer := path; outer != ""; outer = outer[:max(0, strings.LastIndexAny(outer, ".["))] {
		if at, known := s.places[outer]; known {
			return at.Errorf("%s", strings.TrimLeft(path[len(outer):]+": ", ".: ")+fault.Cause)
		}
	}
	if s.PlaceInManifest != nil && !strings.HasPrefix(path, "jobs") {
		file = source.Place{File: s.PlaceInManifest(path)}
	}
	return file.Errorf("%s", fault)
}

// Operation uses the short form where there is only one way to do a step.
func Operation(options []shop.Option) shop.Operation {
	if len(options) != 1 {
		return shop.Operation{Options: options}
	}
	only := &options[0]
	operation := shop.Operation{Machine: only.Machine, Duration: &only.Duration, Needs: only.Needs}
	if only.PerUnit != 0 {
		operation.PerUnit = &only.PerUnit
	}
	return operation
}
