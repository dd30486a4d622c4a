package controllers

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/types"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/run/storage"
	"github.com/gamx-dev/gamx/solver/shop"
)

// isInput decides whether a problem may read a ConfigMap. Errors, events and plans quote what is
// read, and the problem's author may have no right to the namespace's other ConfigMaps.
func isInput(configMap *corev1.ConfigMap, from *v1alpha1.InstanceSource, known types.UID) bool {
	return configMap.Labels[v1alpha1.LabelInput] == "true" || configMap.UID == known ||
		formats.HoldsOrders(formats.File{Data: entry(configMap, from.ConfigMapKeyRef.Key)})
}

// readSource returns the ConfigMap of instanceFrom, or nil for an inline instance.
func (p *pass) readSource(ctx context.Context, spec *v1alpha1.SchedulingProblemSpec) (*corev1.ConfigMap, error) {
	if spec.InstanceFrom == nil {
		return nil, nil
	}
	configMap, err := p.readConfigMap(ctx, spec.InstanceFrom.ConfigMapKeyRef.Name)
	if err != nil {
		return nil, err
	}
	return configMap, p.takeTurnIf(hasLargeFiles(spec.InstanceFrom, configMap))
}

// read returns what a run of the written spec solves, with what the ConfigMap's files say in it.
func (in *input) read(written *v1alpha1.SchedulingProblemSpec, configMap *corev1.ConfigMap) (v1alpha1.SchedulingProblemSpec, error) {
	spec := *written
	if storage.IsSnapshot(written.InstanceFrom) {
		snapshot, err := storage.UnpackSnapshot(entry(configMap, storage.SnapshotKey))
		if err != nil {
			return spec, fmt.Errorf("spec.instanceFrom: %w", err)
		}
		held := &snapshot.Spec
		spec.Instance, spec.InitialSchedule, spec.Progress, spec.Pinned = held.Instance, held.InitialSchedule, held.Progress, held.Pinned
	} else if configMap != nil {
		source, err := planning.ReadSource(written, configMap)
		if err != nil {
			return spec, err
		}
		in.notes, in.summary = source.Notes, source.Summary
		if key := written.InstanceFrom.ProgressKey; key != "" && written.Progress != nil {
			in.notes = slices.Insert(in.notes, 0, shop.Fault{Code: shop.Conflict, Path: "spec.progress", Cause: fmt.Sprintf(
				"is ignored, since the key %q of instanceFrom.progressKey takes its place: write the report there, or remove one of the two", key)})
		}
		spec.Instance, spec.Progress, spec.Pinned = source.Instance, cmp.Or(source.Progress, spec.Progress), source.Pinned
	}
	if names := sizeOf(&spec).nameBytes; names > maxNameBytes {
		return spec, fmt.Errorf("spec.instanceFrom: the instance's names come to %d MiB where they occur, and the operator takes %d: shorten them", names>>20, maxNameBytes>>20)
	}
	return solvingFields(&spec), nil
}

func entry(configMap *corev1.ConfigMap, key string) []byte {
	if text, found := configMap.Data[key]; found {
		return []byte(text)
	}
	return configMap.BinaryData[key]
}

// noSuchInput says the same of a ConfigMap that is missing, and of one that is no input.
func noSuchInput(from *v1alpha1.InstanceSource) state {
	return pending(v1alpha1.ReasonInstanceNotFound, fmt.Sprintf(
		"There is no ConfigMap %s with orders in the key %q that are recognised by their content. Create it, give it the label %s=true, or correct spec.instanceFrom.",
		from.ConfigMapKeyRef.Name, from.ConfigMapKeyRef.Key, v1alpha1.LabelInput))
}
