package controllers

import (
	"fmt"

	corev1 "k8s.io/api/core/v1"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/input/source"
)

// isInput decides whether a problem may read a ConfigMap. Errors, events and plans quote what is
// read, and the problem's author may have no right to the namespace's other ConfigMaps.
func (p *pass) isInput(configMap *corev1.ConfigMap, spec *v1alpha1.SchedulingProblemSpec) bool {
	run := p.problem.Status.Run
	if configMap.Labels[v1alpha1.LabelInput] == "true" || run != nil && run.SourceUID == configMap.UID {
		return true
	}
	if run != nil && run.SourceUID == "" && run.RequestDigest == requestDigest(spec) {
		return true
	}
	return formats.HoldsOrders(source.File{Data: entry(configMap, spec.InstanceFrom.ConfigMapKeyRef.Key)})
}

func entry(configMap *corev1.ConfigMap, key string) []byte {
	if text, found := configMap.Data[key]; found {
		return []byte(text)
	}
	return configMap.BinaryData[key]
}

// noSuchInput says the same of a ConfigMap that is missing, and of one that is no input.
func noSuchInput(from *v1alpha1.InstanceSource) *state {
	return new(pending(v1alpha1.ReasonInstanceNotFound, fmt.Sprintf(
		"There is no ConfigMap %s with orders in the key %q that are recognised by their content. Create it, give it the label %s=true, or correct spec.instanceFrom.",
		from.ConfigMapKeyRef.Name, from.ConfigMapKeyRef.Key, v1alpha1.LabelInput)))
}
