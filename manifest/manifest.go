// Package manifest reads a SchedulingProblem for [solver.Solve], with the same defaults and refusals
// as the command and the operator. It links nothing of Kubernetes.
package manifest

import (
	"encoding/json"
	"errors"
	"io"

	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Problem is what a manifest asks for.
type Problem struct {
	// Name is metadata.name.
	Name string
	// Instance and Options are the arguments of [solver.Solve]. The previous schedule is
	// spec.initialSchedule or status.schedule, whichever is newer.
	Instance *shop.Instance
	Options  solver.Options
	// Notes tell of input that is valid and has one meaning, but may surprise.
	Notes shop.Faults
}

// Read reads one problem as YAML or JSON: a manifest, or only what belongs under spec.instance.
// The ConfigMap of an instanceFrom must be another document of the same text. The fields that size and
// place pods are passed over. Errors call the text by its name, and bad input gives [shop.Faults].
func Read(name string, text io.Reader) (*Problem, error) {
	file, err := formats.Load(name, text)
	if err != nil {
		return nil, err
	}
	problem, err := read(file)
	if _, coded := errors.AsType[shop.Faults](err); err != nil && !coded {
		err = shop.Faults{{Code: shop.Unreadable, Cause: err.Error()}}
	}
	return problem, err
}

func read(file formats.File) (*Problem, error) {
	objects, err := request.Objects(file, formats.Options{})
	if err != nil {
		return nil, err
	}
	if len(objects) > 1 {
		return nil, shop.Faults{{Code: shop.Ambiguous, Place: objects[1].Place(""), Cause: "is a second problem, and the text must hold one"}}
	}
	var notes shop.Faults
	object := objects[0]
	complete := func(m *manifest) error {
		if m.Status.ScheduleRef != nil {
			return errors.New("status.scheduleRef: the schedule is in a cluster: save the problem with gamx convert sp/NAME")
		}
		spec := &m.Spec
		if spec.InstanceFrom == nil || spec.Instance != nil {
			return nil
		}
		configMap, err := object.ConfigMap(spec.InstanceFrom.ConfigMapKeyRef.Name)
		if err != nil {
			return err
		}
		source, err := spec.ReadSource(configMap)
		spec.Instance, spec.Progress, spec.Pinned, spec.InstanceFrom, notes = source.Instance, source.Progress, source.Pinned, nil, source.Notes
		return err
	}
	m, err := request.Decode(object, formats.Options{}, complete, func(m *manifest) shop.Faults { return m.Spec.Faults() })
	if err != nil {
		return nil, err
	}
	last := request.Last{Previous: request.Previous{Schedule: m.Status.Schedule, Clock: m.Status.ScheduleClock}}
	if origin := m.Status.ScheduleOrigin; origin != nil {
		origin.Dating = last.Clock
		last.Served, last.ServedPlan, last.Past = &origin.InitialScheduleDigest, origin.InitialPlan, origin.Past
	}
	prepared, err := m.Spec.Prepare(last)
	if err != nil {
		return nil, request.Locate(err, object.Place)
	}
	return &Problem{Name: object.Text("metadata", "name"), Instance: prepared.Instance, Options: prepared.Options, Notes: append(notes, prepared.Notes...)}, nil
}

// manifest is a SchedulingProblem without what only a cluster needs. Those fields of the spec are
// listed all the same, so that a misspelt one is a fault.
type manifest struct {
	request.Envelope `json:",inline"`
	Spec             struct {
		request.Spec            `json:",inline"`
		Islands                 json.RawMessage `json:"islands,omitempty"`
		MinIslands              json.RawMessage `json:"minIslands,omitempty"`
		HistoryLimit            json.RawMessage `json:"historyLimit,omitempty"`
		Suspend                 json.RawMessage `json:"suspend,omitempty"`
		Solver                  json.RawMessage `json:"solver,omitempty"`
		StartDeadlineSeconds    json.RawMessage `json:"startDeadlineSeconds,omitempty"`
		BackoffLimit            json.RawMessage `json:"backoffLimit,omitempty"`
		TTLSecondsAfterFinished json.RawMessage `json:"ttlSecondsAfterFinished,omitempty"`
	} `json:"spec"`
	Status status `json:"status,omitzero"`
}

// status has the last schedule.
type status struct {
	Schedule       *shop.Schedule
	ScheduleClock  *shop.Clock
	ScheduleRef    *struct{}
	ScheduleOrigin *struct {
		InitialScheduleDigest, InitialPlan string
		request.Past
	}
}

// UnmarshalJSON passes over the other fields, which programs write and people do not.
func (s *status) UnmarshalJSON(data []byte) error {
	type fields status
	return json.Unmarshal(data, (*fields)(s))
}
