package manifest

import (
	"encoding/json"
	"io"
	"maps"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/input/document"
	"github.com/gamx-dev/gamx/internal/plaintext"
)

// printed is a problem with its fields in the customary order.
type printed struct {
	APIVersion string `json:"apiVersion"`
	v1alpha1.SchedulingProblem
}

type printedList struct {
	APIVersion string    `json:"apiVersion"`
	Kind       string    `json:"kind"`
	Items      []printed `json:"items"`
}

// portable leaves out the metadata that ties an object to one cluster, and makes kubectl apply
// refuse it on another, or after a change.
func portable(p *v1alpha1.SchedulingProblem) printed {
	clean := printed{p.APIVersion, *p}
	clean.ObjectMeta = metav1.ObjectMeta{
		Name: p.Name, Namespace: p.Namespace, Generation: p.Generation, Labels: p.Labels, Annotations: maps.Clone(p.Annotations),
	}
	delete(clean.Annotations, corev1.LastAppliedConfigAnnotation)
	clean.Status.Run, clean.Status.Plan = nil, v1alpha1.PlanRef{}
	return clean
}

// WriteYAML writes a document per problem.
func WriteYAML(w io.Writer, problems ...*v1alpha1.SchedulingProblem) error {
	var all []byte
	for i, p := range problems {
		data, err := json.Marshal(portable(p))
		if err != nil {
			return err
		}
		text, err := document.JSONToYAML(data)
		if err != nil {
			return err
		}
		if i > 0 {
			all = append(all, "---\n"...)
		}
		all = append(all, text...)
	}
	return plaintext.WriteWithin(w, all, document.MaxYAMLSize)
}

// WriteJSON writes one problem as an object, and several as a List.
func WriteJSON(w io.Writer, problems ...*v1alpha1.SchedulingProblem) error {
	list := printedList{APIVersion: "v1", Kind: "List"}
	for _, p := range problems {
		list.Items = append(list.Items, portable(p))
	}
	var value any = list
	if len(problems) == 1 {
		value = list.Items[0]
	}
	data, err := json.MarshalIndent(value, "", "  ")
	if len(data) >= plaintext.MaxFileSize {
		// Indenting makes a matrix ten times as large.
		data, err = json.Marshal(value)
	}
	if err != nil {
		return err
	}
	return plaintext.WriteWithin(w, append(plaintext.EscapeJSON(data), '\n'), plaintext.MaxFileSize)
}

// Size is the number of bytes that a problem takes as compact JSON, as a cluster stores it.
func Size(p *v1alpha1.SchedulingProblem) (int, error) {
	data, err := json.Marshal(portable(p))
	return len(data), err
}
