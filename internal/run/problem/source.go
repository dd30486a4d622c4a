package problem

import (
	"cmp"
	"fmt"
	"strings"

	corev1 "k8s.io/api/core/v1"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/solver/shop"
)

// MissingKeyError says that a ConfigMap lacks an entry that instanceFrom names.
type MissingKeyError struct{ ConfigMap, Key string }

func (e MissingKeyError) Error() string {
	return fmt.Sprintf("ConfigMap %s has no key %q", e.ConfigMap, e.Key)
}

// Source is what the files of instanceFrom say.
type Source struct {
	Instance *shop.Instance
	// Progress joins spec.progress and what the files say of the floor. It is nil if none says anything.
	Progress *shop.Progress
	// Warnings are what the reader assumed or skipped, and Summary is what it understood.
	Warnings, Summary []string
}

// ReadSource reads the files that a spec's instanceFrom names. The result is still to be validated.
func ReadSource(spec *v1alpha1.SchedulingProblemSpec, configMap *corev1.ConfigMap) (Source, error) {
	var read Source
	options, err := sourceOptions(spec.InstanceFrom)
	if err != nil {
		return read, err
	}
	options.Frozen = IsFrozen(spec)
	options.Warn = func(note shop.Fault) { read.Warnings = append(read.Warnings, note.String()) }
	options.Tell = func(message string) { read.Summary = append(read.Summary, message) }
	files, err := entries(spec.InstanceFrom, configMap)
	if err != nil {
		return read, err
	}
	options.Plant, options.Travel, options.EmptyTravel, options.Progress = files[plantFile], files[travelFile], files[emptyTravelFile], files[progressFile]
	if now := files[nowFile]; now != nil {
		if options.Now = strings.TrimSpace(string(now.Data)); options.Now == "" {
			return read, fmt.Errorf("spec.instanceFrom.nowKey: the key %q of ConfigMap %s is empty", now.Name, configMap.Name)
		}
	}
	reading, err := formats.ReadWithProgress(*files[mainFile], spec.Progress, options)
	if read.Instance, read.Progress = reading.Instance, reading.Progress; err != nil {
		return read, fmt.Errorf("spec.instanceFrom: ConfigMap %s: %w", configMap.Name, err)
	}
	return read, nil
}

// IsFrozen reports whether a spec takes its past from frozenUntil.
func IsFrozen(spec *v1alpha1.SchedulingProblemSpec) bool {
	return spec.FrozenUntil != nil || spec.FrozenUntilAt != ""
}

func sourceOptions(from *v1alpha1.InstanceSource) (formats.Options, error) {
	format, err := formats.ParseFormat(from.Format)
	if err != nil {
		return formats.Options{}, fmt.Errorf("spec.instanceFrom.format: %w", err)
	}
	options := formats.Options{
		Format: format, Instance: from.Instance, Encoding: from.Encoding, Dates: from.Dates,
		Columns: from.Columns, SameStep: formats.SameStep(from.SameStep),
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
	"time-zone": "timeZone", "same-step": "sameStep", "column": "columns",
}

// asField words the reader's advice for a user who has a manifest, and no flags.
func asField(option, value string) string {
	field := "spec.instanceFrom." + cmp.Or(fieldOfFlag[option], option)
	switch {
	case option == "objective":
		field = "spec.objective"
	case value == "":
	case option == "decimal":
		value = map[string]string{"point": `"."`, "comma": `","`}[value]
	case option == "unit":
		value = strings.ToUpper(value[:1]) + value[1:]
	case option == "column":
		value = "{" + strings.Replace(value, "=", ": ", 1) + "}"
	}
	return strings.TrimSuffix(field+": "+value, ": ")
}

// The files that instanceFrom may name.
const (
	mainFile = iota
	plantFile
	travelFile
	emptyTravelFile
	progressFile
	nowFile
	sourceFiles
)

// entries returns the files that instanceFrom names, and nil for the others.
func entries(from *v1alpha1.InstanceSource, configMap *corev1.ConfigMap) (files [sourceFiles]*formats.File, err error) {
	for i, key := range [sourceFiles]string{
		mainFile: from.ConfigMapKeyRef.Key, plantFile: from.PlantKey, travelFile: from.TravelKey,
		emptyTravelFile: from.EmptyTravelKey, progressFile: from.ProgressKey, nowFile: from.NowKey,
	} {
		if key == "" && i != mainFile {
			continue
		}
		if files[i], err = entry(configMap, key); err != nil {
			return [sourceFiles]*formats.File{}, err
		}
	}
	return files, nil
}

func entry(configMap *corev1.ConfigMap, key string) (*formats.File, error) {
	if text, found := configMap.Data[key]; found {
		return &formats.File{Name: key, Data: []byte(text)}, nil
	}
	if data, found := configMap.BinaryData[key]; found {
		return &formats.File{Name: key, Data: data}, nil
	}
	return nil, MissingKeyError{ConfigMap: configMap.Name, Key: key}
}
