// Package draft is a shop while it is being read from several files: what they have said so far,
// the unit and the clock that they share, and where each part came from.
package draft

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Shop is what the readers add to.
type Shop struct {
	shop.Instance
	Options source.Options

	// Orders is the table of orders, if there is one, and Origins what each of its lines became.
	Orders     table.Table
	HeaderLine int
	Origins    map[int]Origin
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
	// Doubts holds, for each job whose status is unclear, the error to give unless a report names the job.
	Doubts map[string]shop.Fault
	// Waiting is what is left of a job's wait that is under way.
	Waiting map[string]shop.Time
	// StepNumbers holds the numbers that a table gives its steps.
	StepNumbers map[Routing][]float64
	// BeginsNow is what needed a clock, if nothing gave its start.
	BeginsNow *source.Place
	// UsesSpeed says that a distance was turned into a time.
	UsesSpeed bool

	machines, resources roster
	// given is the clock as the files have it, before the options complete it.
	given shop.Clock

	places  map[string]source.Place
	unit    table.Unit
	dates   *shop.Dates
	rounded bool
}

// Origin is a job, and one of its steps or 0.
type Origin struct {
	Job  string
	Step int32
}

// Mention is where a table first names a machine, and in how many rows it does.
type Mention struct {
	At   source.Place
	Rows int
}

// Routing names the job or the product that some steps belong to.
type Routing struct{ Job, Product string }

// New returns an empty shop.
func New(options source.Options) *Shop {
	return &Shop{
		Options: options, unit: unitOfClock[options.Unit],
		machines: roster{kind: "machine", byLetters: map[string]string{}}, resources: roster{kind: "resource", byLetters: map[string]string{}},
		Origins: map[int]Origin{}, Doubts: map[string]shop.Fault{}, Mentions: map[string]Mention{}, Waiting: map[string]shop.Time{}, StepNumbers: map[Routing][]float64{}, places: map[string]source.Place{},
	}
}

// Note remembers the place of a part of the instance, whose path is as in "jobs[3].after".
func (s *Shop) Note(at source.Place, path string, args ...any) {
	s.places[fmt.Sprintf(path, args...)] = at
}

// Doubt notes that it is unclear how far a job is.
func (s *Shop) Doubt(job string, at source.Place, format string, args ...any) {
	if _, known := s.Doubts[job]; !known {
		s.Doubts[job] = shop.Fault{Code: shop.Ambiguous, Place: at.String(), Cause: fmt.Sprintf(format, args...)}
	}
}

// Step returns the count from 1 of the step that a job's table numbers so, or else that number.
func (s *Shop) Step(job *shop.Job, number float64) float64 {
	if i := slices.Index(s.stepNumbers(job), number); i >= 0 {
		return float64(i + 1)
	}
	return number
}

func (s *Shop) stepNumbers(job *shop.Job) []float64 {
	if len(job.Operations) == 0 {
		return s.StepNumbers[Routing{Product: job.Product}]
	}
	return s.StepNumbers[Routing{Job: job.Name}]
}

// StepOf is [Shop.Step] for the name of a job, which need not exist. It refuses what is no step of a numbered job.
func (s *Shop) StepOf(name string, number int32) (int32, error) {
	i := slices.IndexFunc(s.Jobs, func(job shop.Job) bool { return job.Name == name })
	if i < 0 {
		return number, nil
	}
	step, numbers := int32(s.Step(&s.Jobs[i], float64(number))), s.stepNumbers(&s.Jobs[i])
	if len(numbers) >= max(1, len(s.Jobs[i].Operations)) && (step < 1 || int(step) > len(numbers)) {
		listed := strings.Fields(strings.Trim(fmt.Sprint(numbers), "[]"))
		return 0, shop.Refuse(shop.OutOfRange, "spec.pinned", "%d is not among the steps of job %q, which are %s", number, name, source.Few(listed, 20, strings.Clone))
	}
	return step, nil
}

// Check validates the instance, and names each fault by its place in the files.
func (s *Shop) Check(file source.Place) error {
	err := s.Validate()
	faults, _ := errors.AsType[shop.Faults](err)
	var located []error
	for _, fault := range faults[:min(len(faults), source.MaxFaults)] {
		located = append(located, s.locate(fault, file))
	}
	return cmp.Or(errors.Join(located...), err)
}

func (s *Shop) locate(fault shop.Fault, file source.Place) error {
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
