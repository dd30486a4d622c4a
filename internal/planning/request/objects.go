package request

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/document"
	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

// The type of a problem's manifest.
const (
	group      = "gamx.dev"
	APIVersion = group + "/v1alpha1"
	Kind       = "SchedulingProblem"
)

// Object is a problem in a manifest file, with the documents beside it.
type Object struct {
	document.Document
	file []document.Document
}

// Objects returns the problems of a YAML or JSON file, or the one that the options choose. It passes
// over other kinds of object, which often share a file with a problem.
func Objects(file formats.File, options formats.Options) ([]Object, error) {
	documents, err := formats.Documents(file, options)
	if err != nil {
		return nil, err
	}
	var objects []Object
	var names []string
	for _, source := range documents {
		kind := source.Text("kind")
		ownGroup, _, _ := strings.Cut(source.Text("apiVersion"), "/")
		ours := (strings.HasPrefix(ownGroup, group) || typo.IsNearMiss(ownGroup, group)) && kind != "Island" && kind != "SchedulingStudy" && !strings.HasPrefix(kind, "SchedulingPlan")
		switch {
		case len(documents) == 1 && formats.IsForeign(source):
			return nil, formats.Unknown(file.Name)
		case ours || kind == "" || typo.Nearest([]string{Kind}, kind) == 0:
			objects, names = append(objects, Object{source, documents}), append(names, source.Text("metadata", "name"))
		case kind != "ConfigMap" && kind != "SchedulingStudy" && options.Note != nil:
			options.Note(shop.Fault{Place: source.Place(""), Cause: "skipped an object of kind " + kind})
		}
	}
	if len(objects) == 0 {
		return nil, shop.Faults{{Code: shop.Required, Place: file.Name, Cause: "holds no " + Kind}}
	}
	if options.Instance == "" {
		return objects, nil
	}
	chosen, err := options.Choose(file.Name, names)
	return objects[chosen : chosen+1], err
}

// Place gives the line of a manifest's field, or of the nearest one around it.
func (o Object) Place(path string) string {
	if formats.IsBareInstance(o.Document) {
		return o.Within("spec", "instance").Place(path)
	}
	return o.Document.Place(path)
}

// Locate gives the faults of [Spec.Prepare] their places. Place may be nil.
func Locate(err error, place func(path string) string) error {
	if faults, _ := errors.AsType[shop.Faults](err); place != nil {
		for i := range faults {
			faults[i].Place = place(faults[i].Path)
		}
	}
	return err
}

// Decode reads an object as a T, and reports all its faults at once, each with its line. Complete
// makes a T without faults stand alone. Validate gives the faults of one that may be read in part.
func Decode[T any](object Object, options formats.Options, complete func(*T) error, validate func(*T) shop.Faults) (*T, error) {
	source := object.Document
	if formats.IsBareInstance(source) {
		source = source.Within("spec", "instance")
	} else if faults := typeFaults(source); faults != nil {
		return nil, faults
	}
	problem, err := document.Decode[T](source)
	if options.Plant != nil {
		err = formats.Excusing(err, "machines")
	}
	unreadable, _ := errors.AsType[document.Faults](err)
	var faults shop.Faults
	for _, fault := range unreadable {
		faults = append(faults, fault.Fault)
	}
	if len(faults) >= document.MaxFaults {
		return nil, faults
	}
	if len(faults) == 0 {
		if err := complete(problem); err != nil {
			return nil, fmt.Errorf("%s: %w", source.Place(""), err)
		}
	}
	for _, fault := range validate(problem) {
		if !slices.ContainsFunc(unreadable, func(cause document.Fault) bool { return follows(fault, cause) }) {
			fault.Place = source.Place(fault.Path)
			faults = append(faults, fault)
		}
	}
	if len(faults) > 0 {
		return nil, faults
	}
	return problem, nil
}

func typeFaults(source document.Document) (faults shop.Faults) {
	for _, field := range [][2]string{{"apiVersion", APIVersion}, {"kind", Kind}} {
		if given := source.Text(field[0]); given != field[1] {
			faults = append(faults, shop.Fault{Code: shop.OutOfRange, Place: source.Place(field[0]), Path: field[0], Cause: fmt.Sprintf("must be %s, not %q", field[1], given)})
		}
	}
	return faults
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

// Envelope is what every Kubernetes object has around its content.
type Envelope struct {
	APIVersion string          `json:"apiVersion,omitempty"`
	Kind       string          `json:"kind,omitempty"`
	Metadata   json.RawMessage `json:"metadata,omitempty"`
}

// ConfigMap finds one of the same file and namespace. An object that names no namespace may be applied to any.
func (o Object) ConfigMap(name string) (ConfigMap, error) {
	namespace := o.Text("metadata", "namespace")
	var exact, possible []document.Document
	for _, source := range o.file {
		switch own := source.Text("metadata", "namespace"); {
		case source.Text("kind") != "ConfigMap" || source.Text("metadata", "name") != name:
		case own == namespace:
			exact = append(exact, source)
		case own == "" || namespace == "":
			possible = append(possible, source)
		}
	}
	if len(exact) > 0 {
		possible = exact
	}
	if len(possible) == 0 {
		return ConfigMap{}, fmt.Errorf("the ConfigMap %s is not in this file: add it as another document, or read the problem from its cluster as sp/NAME",
			strings.TrimPrefix(namespace+"/"+name, "/"))
	}
	if len(possible) > 1 {
		return ConfigMap{}, fmt.Errorf("this file has %d ConfigMaps named %s: keep one, or give them and the problem a namespace", len(possible), name)
	}
	read, err := document.Decode[struct {
		Envelope  `json:",inline"`
		ConfigMap `json:",inline"`
		Immutable bool `json:"immutable,omitempty"`
	}](possible[0])
	if err != nil {
		return ConfigMap{}, err
	}
	return read.ConfigMap, nil
}
