package formats

import (
	"errors"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/benchmark"
	"github.com/gamx-dev/gamx/internal/input/document"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Documents returns the objects of a YAML or JSON file.
func Documents(file source.File, options source.Options) ([]document.Document, error) {
	text, err := source.Text(file, options)
	if err != nil {
		return nil, err
	}
	return document.Parse(file.Name, text)
}

// readManifest takes the instance of a manifest, or an instance that stands alone.
func readManifest(name, text string, options source.Options) (*shop.Instance, error) {
	documents, err := document.Parse(name, text)
	if err != nil {
		return nil, err
	}
	var names []string
	var instances []document.Document
	for _, object := range documents {
		if instance, found := object.Field("spec", "instance"); found {
			names, instances = append(names, object.Text("metadata", "name")), append(instances, instance)
		} else if IsBareInstance(object) {
			names, instances = append(names, ""), append(instances, object)
		}
	}
	if len(instances) == 0 && slices.ContainsFunc(documents, IsForeign) {
		return nil, Unknown(name)
	} else if len(instances) == 0 {
		return nil, source.Place{File: name}.Errorf("holds neither a manifest with spec.instance, nor machines and jobs")
	}
	chosen, err := options.Choose(name, names)
	if err != nil {
		return nil, err
	}
	instance, err := document.Decode[shop.Instance](instances[chosen])
	if options.Plant != nil {
		err = Excusing(err, "machines")
	}
	return instance, err
}

// Excusing passes over the absence of some fields of an instance, which another file or an option gives.
func Excusing(err error, fields ...string) error {
	faults, is := errors.AsType[document.Faults](err)
	if !is {
		return err
	}
	faults = slices.DeleteFunc(faults, func(fault document.Fault) bool {
		return fault.Cause == "is required" && slices.Contains(fields, strings.TrimPrefix(fault.Path, "spec.instance."))
	})
	if len(faults) == 0 {
		return nil
	}
	return faults
}

// IsBareInstance reports whether a document is what belongs under spec.instance, without a manifest around it.
func IsBareInstance(object document.Document) bool {
	return object.Text("kind") == "" && slices.ContainsFunc([]string{"jobs", "machines"}, func(key string) bool {
		field, found := object.Field(key)
		if !found {
			return false
		}
		items, isList := field.Items()
		return isList && (len(items) == 0 || slices.ContainsFunc(items, func(item document.Document) bool { return item.Text("name") != "" }))
	})
}

// IsForeign reports whether a document has nothing of a manifest, as another program's JSON has not.
func IsForeign(object document.Document) bool {
	return !IsBareInstance(object) && !slices.ContainsFunc([]string{"apiVersion", "kind", "spec"}, func(key string) bool {
		_, found := object.Field(key)
		return found
	})
}

// Unknown is the refusal of a file that no reader takes for its own.
func Unknown(name string) error { return source.Place{File: name}.Errorf(benchmark.Unknown) }
