package request

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/api/settings"
	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/solver/shop"
)

// MissingKeyError says that a ConfigMap lacks an entry that instanceFrom names.
type MissingKeyError struct{ ConfigMap, Key string }

func (e MissingKeyError) Error() string {
	return fmt.Sprintf("ConfigMap %s has no key %q", e.ConfigMap, e.Key)
}

// ConfigMap holds the files of instanceFrom.
type ConfigMap struct {
	Data       map[string]string `json:"data,omitempty"`
	BinaryData map[string][]byte `json:"binaryData,omitempty"`
}

// Source is what the files of instanceFrom say.
type Source struct {
	// Reading's progress joins spec.progress and what the files say of the floor.
	formats.Reading
	// Pinned is spec.pinned, with steps counted as the instance counts them.
	Pinned []shop.Pin
	// Notes are what the reader assumed or skipped, and Summary is what it understood.
	Notes   shop.Faults
	Summary []string
}

// ReadSource reads the files that instanceFrom names. The result is still to be validated.
func (s Spec) ReadSource(configMap ConfigMap) (Source, error) {
	var read Source
	from, name := s.InstanceFrom, s.InstanceFrom.ConfigMapKeyRef.Name
	options, err := sourceOptions(from)
	if err != nil {
		return read, err
	}
	options.Frozen = s.FrozenUntil != nil || s.FrozenUntilAt != ""
	options.Note = func(note shop.Fault) { read.Notes = append(read.Notes, note) }
	options.Tell = func(message string) { read.Summary = append(read.Summary, message) }
	var main, now *formats.File
	for _, named := range []struct {
		key  string
		file **formats.File
	}{
		{from.ConfigMapKeyRef.Key, &main}, {from.PlantKey, &options.Plant}, {from.TravelKey, &options.Travel},
		{from.EmptyTravelKey, &options.EmptyTravel}, {from.ProgressKey, &options.Progress}, {from.NowKey, &now}, {from.ProfileKey, &options.Profile},
	} {
		if named.key == "" && named.file != &main {
			continue
		}
		if text, found := configMap.Data[named.key]; found {
			*named.file = &formats.File{Name: named.key, Data: []byte(text)}
		} else if data, found := configMap.BinaryData[named.key]; found {
			*named.file = &formats.File{Name: named.key, Data: data}
		} else {
			return read, MissingKeyError{ConfigMap: name, Key: named.key}
		}
	}
	if now != nil {
		options.Now = strings.TrimSpace(string(now.Data))
		if options.Now == "" {
			return read, fmt.Errorf("spec.instanceFrom.nowKey: the key %q of ConfigMap %s is empty", now.Name, name)
		}
	}
	if read.Reading, err = formats.ReadWithProgress(*main, s.Progress, options); err != nil {
		return read, fmt.Errorf("spec.instanceFrom: ConfigMap %s: %w", name, err)
	}
	// A finished order leaves the export, and its pin must not stop the next plan.
	routings := routingsOf(read.Instance)
	pins := slices.DeleteFunc(slices.Clone(s.Pinned), func(pin shop.Pin) bool {
		_, isJob := routings[pin.Job]
		_, isLot := routings[pin.Job[:max(0, strings.LastIndexByte(pin.Job, '/'))]]
		if !isJob && !isLot {
			read.Notes = append(read.Notes, shop.Fault{Code: PinIgnored, Path: "spec.pinned", Cause: fmt.Sprintf("the orders have no job %q, so its pin has lapsed", pin.Job)})
		}
		return !isJob && !isLot
	})
	read.Pinned, err = CountSteps(pins, read.Instance)
	return read, err
}

func sourceOptions(from *settings.InstanceSource) (formats.Options, error) {
	format, err := formats.ParseFormat(from.Format)
	if err != nil {
		return formats.Options{}, fmt.Errorf("spec.instanceFrom.format: %w", err)
	}
	options := formats.Options{
		Format: format, Instance: from.Instance, Encoding: from.Encoding, Dates: from.Dates,
		Columns: from.Columns, Answers: from.Answers, SameStep: formats.SameStep(from.SameStep),
		Start: from.Start, TimeZone: from.TimeZone, Unit: from.Unit, Shifts: from.Shifts, Unlimited: from.Unlimited,
		Vehicles: number(from.Vehicles), Source: from.Source, Sink: from.Sink, Speed: from.Speed, Spell: asField,
	}
	if from.Decimal != "" {
		options.Decimal = from.Decimal[0]
	}
	if from.Handling != 0 {
		options.Handling = from.Handling.String()
	}
	return options, nil
}

// fieldOfFlag holds the fields of instanceFrom that are not spelt as their flags.
var fieldOfFlag = map[string]string{
	"travel": "travelKey", "plant": "plantKey", "progress": "progressKey", "now": "nowKey",
	"time-zone": "timeZone", "same-step": "sameStep", "column": "columns", "answer": "answers", "profile": "profileKey",
}

// asField words the reader's advice for a user who has a manifest, and no flags.
func asField(option, value string) string {
	field := "spec.instanceFrom." + cmp.Or(fieldOfFlag[option], option)
	switch {
	case value == "":
	case option == "decimal":
		value = map[string]string{"point": `"."`, "comma": `","`}[value]
	case option == "unit":
		value = strings.ToUpper(value[:1]) + value[1:]
	case option == "column":
		name, heading, _ := strings.Cut(value, "=")
		value = fmt.Sprintf("{%s: %q}", name, heading)
	case option == "answer" && strings.Contains(value, "="):
		cut := strings.LastIndexByte(value, '=')
		value = fmt.Sprintf("{%q: %q}", value[:cut], value[cut+1:])
	}
	return strings.TrimSuffix(field+": "+value, ": ")
}
