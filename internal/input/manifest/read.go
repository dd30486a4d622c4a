// Package manifest reads SchedulingProblems from any supported file, and writes them as kubectl
// takes them.
package manifest

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/equality"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/input/document"
	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/run/problem"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Read returns the problems of a file, each valid and with its instance and schedule inline.
// A reference to a ConfigMap is followed within the file.
func Read(file formats.File, options formats.Options) ([]*v1alpha1.SchedulingProblem, error) {
	if !formats.IsManifest(file, options) {
		read, err := formats.ReadWithProgress(file, nil, options)
		if err != nil {
			return nil, err
		}
		p := New(nameOfFile(file.Name, options.Instance), read.Instance)
		p.Spec.Progress = read.Progress
		if err := problem.Validate(&p.Spec); err != nil {
			return nil, fmt.Errorf("%s: %w", file.Name, err)
		}
		return []*v1alpha1.SchedulingProblem{p}, nil
	}
	documents, err := formats.Documents(file, options)
	if err != nil {
		return nil, err
	}
	r := reader{file: file.Name, options: options, documents: documents}
	wanted, err := r.problemDocuments()
	if err != nil {
		return nil, err
	}
	problems, faults := make([]*v1alpha1.SchedulingProblem, len(wanted)), make([]error, len(wanted))
	for i, source := range wanted {
		problems[i], faults[i] = r.problem(source)
	}
	if err := errors.Join(faults...); err != nil {
		return nil, err
	}
	return problems, nil
}

type reader struct {
	file      string
	options   formats.Options
	documents []document.Document
}

func (r reader) warn(format string, args ...any) {
	if r.options.Warn != nil {
		r.options.Warn(shop.Fault{Cause: fmt.Sprintf(format, args...)})
	}
}

// problemDocuments passes over other kinds of object, which often share a file with a problem.
func (r reader) problemDocuments() ([]document.Document, error) {
	var wanted []document.Document
	var names []string
	for _, source := range r.documents {
		kind, version := source.Text("kind"), source.Text("apiVersion")
		ours := strings.HasPrefix(version, v1alpha1.GroupVersion.Group) && kind != v1alpha1.IslandKind
		switch {
		case ours || kind == "" || kind == v1alpha1.SchedulingProblemKind:
			wanted, names = append(wanted, source), append(names, source.Text("metadata", "name"))
		case kind != "ConfigMap":
			r.warn("%s: skipped an object of kind %s", source.Place(""), kind)
		}
	}
	if len(wanted) == 0 {
		return nil, fmt.Errorf("%s: holds no %s", r.file, v1alpha1.SchedulingProblemKind)
	}
	if r.options.Instance == "" {
		return wanted, nil
	}
	chosen, err := r.options.Choose(r.file, names)
	return wanted[chosen : chosen+1], err
}

func (r reader) problem(source document.Document) (*v1alpha1.SchedulingProblem, error) {
	if formats.IsBareInstance(source) {
		source = source.Within("spec", "instance")
	} else if err := checkType(source); err != nil {
		return nil, err
	}
	p, err := document.Decode[v1alpha1.SchedulingProblem](source)
	if r.options.Plant != nil {
		err = formats.Excusing(err, "machines")
	}
	faults, _ := errors.AsType[document.Faults](err)
	if len(faults) >= document.MaxFaults {
		return nil, faults
	}
	if len(faults) == 0 {
		if err := Complete(p, r.configMapsOf(p.Namespace), r.options); err != nil {
			return nil, fmt.Errorf("%s: %w", source.Place(""), err)
		}
	}
	invalid, _ := errors.AsType[shop.Faults](problem.Validate(&p.Spec))
	unreadable := slices.Clone(faults)
	for _, fault := range invalid {
		if !slices.ContainsFunc(unreadable, func(cause document.Fault) bool { return follows(fault, cause) }) {
			fault.Place = source.Place(fault.Path)
			faults = append(faults, document.Fault{Fault: fault})
		}
	}
	if len(faults) > 0 {
		return nil, faults
	}
	if p.Name == "" {
		p.Name = cmp.Or(strings.TrimSuffix(p.GenerateName, "-"), nameOfFile(r.file, ""))
	}
	if !IsValidName(p.Name) {
		r.warn("%s: metadata.name: Kubernetes does not take %q, so it is read as %s", source.Place("metadata.name"), p.Name, Name(p.Name))
		p.Name = Name(p.Name)
	}
	return p, nil
}

func checkType(source document.Document) error {
	var faults shop.Faults
	for _, field := range [][2]string{{"apiVersion", v1alpha1.GroupVersion.String()}, {"kind", v1alpha1.SchedulingProblemKind}} {
		if given := source.Text(field[0]); given != field[1] {
			faults = append(faults, shop.Fault{Code: shop.OutOfRange, Place: source.Place(field[0]), Path: field[0], Cause: fmt.Sprintf("must be %s, not %q", field[1], given)})
		}
	}
	if len(faults) > 0 {
		return faults
	}
	return nil
}

// follows reports whether a fault of validation is only the echo of a field that could not be read.
func follows(fault shop.Fault, cause document.Fault) bool {
	within := func(path, outer string) bool {
		rest, found := strings.CutPrefix(path, outer)
		return found && outer != "" && (rest == "" || rest[0] == '.' || rest[0] == '[')
	}
	parent := cause.Path[:max(0, strings.LastIndexByte(cause.Path, '.'))]
	return within(fault.Path, cause.Path) || within(fault.Path, cause.Meant) || fault.Path == parent
}

// configMapsOf finds ConfigMaps in a namespace. An object that names none may be applied to any.
func (r reader) configMapsOf(namespace string) func(name string) (*corev1.ConfigMap, error) {
	return func(name string) (*corev1.ConfigMap, error) {
		var possible []document.Document
		for _, source := range r.documents {
			switch own := source.Text("metadata", "namespace"); {
			case source.Text("kind") != "ConfigMap" || source.Text("metadata", "name") != name:
			case own == namespace:
				return document.Decode[corev1.ConfigMap](source)
			case own == "" || namespace == "":
				possible = append(possible, source)
			}
		}
		switch len(possible) {
		case 0:
			return nil, fmt.Errorf("the ConfigMap %s is not in this file: add it as another document, or read the problem from its cluster as sp/NAME",
				strings.TrimPrefix(namespace+"/"+name, "/"))
		case 1:
			return document.Decode[corev1.ConfigMap](possible[0])
		}
		return nil, fmt.Errorf("this file has %d ConfigMaps named %s: give them and the problem a namespace", len(possible), name)
	}
}

// Complete makes a problem stand alone. It replaces instanceFrom and scheduleRef by what they
// refer to, and applies the options.
func Complete(p *v1alpha1.SchedulingProblem, configMap func(name string) (*corev1.ConfigMap, error), options formats.Options) error {
	p.TypeMeta = typeMeta
	if from := p.Spec.InstanceFrom; from != nil && p.Spec.Instance == nil {
		holder, err := configMap(from.ConfigMapKeyRef.Name)
		if err != nil {
			return fmt.Errorf("spec.instanceFrom: %w", err)
		}
		// The command line may override the past, which the reader goes by.
		spec := p.Spec
		if options.Frozen {
			spec.FrozenUntil = new(shop.Time)
		}
		read, err := problem.ReadSource(&spec, holder)
		if err != nil {
			return err
		}
		for _, warning := range read.Warnings {
			reader{options: options}.warn("%s", warning)
		}
		p.Spec.Instance, p.Spec.Progress, p.Spec.InstanceFrom = read.Instance, read.Progress, nil
	}
	if err := InlineSchedule(p, configMap); err != nil {
		return err
	}
	if p.Spec.Instance == nil || !options.ChangeInstance() {
		return nil
	}
	options.Solved = p.Status.Schedule != nil
	read, err := formats.Amend(p.Spec.Instance, p.Spec.Progress, options)
	if err != nil {
		return err
	}
	instance, progress := read.Instance, read.Progress
	if !equality.Semantic.DeepEqual(instance, p.Spec.Instance) || !equality.Semantic.DeepEqual(progress, p.Spec.Progress) {
		Outdate(p)
	}
	p.Spec.Instance, p.Spec.Progress = instance, progress
	return nil
}

// InlineSchedule replaces scheduleRef by the schedule that it refers to.
func InlineSchedule(p *v1alpha1.SchedulingProblem, configMap func(name string) (*corev1.ConfigMap, error)) error {
	schedule, err := problem.LoadSchedule(&p.Status, func(name, key string) ([]byte, error) {
		holder, err := configMap(name)
		if err != nil {
			return nil, err
		}
		return holder.BinaryData[key], nil
	})
	if err == nil {
		p.Status.Schedule, p.Status.ScheduleRef = schedule, nil
	}
	return err
}

// Outdate drops what a status claims of a spec that has changed. The schedule stays, as a warm start.
func Outdate(p *v1alpha1.SchedulingProblem) {
	p.Status = v1alpha1.SchedulingProblemStatus{Schedule: p.Status.Schedule}
}
