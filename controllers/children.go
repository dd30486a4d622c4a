package controllers

import (
	"fmt"
	"strings"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime/schema"
	"k8s.io/apimachinery/pkg/util/validation"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/run/island"
	"github.com/gamx-dev/gamx/internal/run/storage"
)

const (
	labelManagedBy = "app.kubernetes.io/managed-by"
	managerName    = "gamx"
	// annotationProblem leads from a pod or a plan to its problem, whose name may not fit a label.
	annotationProblem = "gamx.dev/problem"
	// labelDigest has the beginning of a plan's digest, or that of the pods of a study's run, for the cache, which drops those.
	labelDigest = "gamx.dev/digest"
)

var (
	problemKind   = v1alpha1.GroupVersion.WithKind(v1alpha1.SchedulingProblemKind)
	planKind      = v1alpha1.GroupVersion.WithKind(v1alpha1.SchedulingPlanKind)
	planPartKind  = v1alpha1.GroupVersion.WithKind(v1alpha1.SchedulingPlanPartKind)
	configMapKind = corev1.SchemeGroupVersion.WithKind("ConfigMap")
)

// runName leaves room for the index in a pod's host name, which has 63 characters and no dot.
// The number tells the runs of an edit and of its reversal apart, and the digest two attempts at one
// run that start from different schedules.
func runName(p *v1alpha1.SchedulingProblem, number int64, digest string) string {
	sum := storage.Digest(fmt.Appendf(nil, "%s/%d/%s", p.UID, number, digest))
	return shorten(strings.ReplaceAll(p.Name, ".", "-"), 40) + "-" + sum[:10]
}

func snapshotName(run string) string { return run + "-input" }

func shorten(name string, length int) string {
	return strings.TrimRight(name[:min(len(name), length)], "-.")
}

func problemLabel(p *v1alpha1.SchedulingProblem) map[string]string {
	return map[string]string{v1alpha1.LabelProblem: shorten(p.Name, validation.LabelValueMaxLength)}
}

func childLabels(p *v1alpha1.SchedulingProblem, run string) map[string]string {
	labels := merge(problemLabel(p), map[string]string{labelManagedBy: managerName, v1alpha1.LabelProblemUID: string(p.UID), v1alpha1.LabelRun: run})
	if study := studyOf(p); study != nil {
		return merge(labels, studyLabel(study.Name))
	}
	return labels
}

func ownedBy(p *v1alpha1.SchedulingProblem) []metav1.OwnerReference {
	return []metav1.OwnerReference{*metav1.NewControllerRef(p, problemKind)}
}

// childMeta takes no label of the problem's: a GitOps tool prunes what bears its tracking labels.
func childMeta(p *v1alpha1.SchedulingProblem, run, name string) metav1.ObjectMeta {
	return metav1.ObjectMeta{Namespace: p.Namespace, Name: name, Labels: childLabels(p, run), OwnerReferences: ownedBy(p)}
}

func newIsland(p *v1alpha1.SchedulingProblem, run string, index int) *v1alpha1.Island {
	return &v1alpha1.Island{
		ObjectMeta: childMeta(p, run, island.Name(run, index)),
		Spec:       v1alpha1.IslandSpec{Problem: p.Name, Index: int32(index)},
	}
}

// metadataOf returns an object that asks for no more than the metadata of its kind.
func metadataOf(kind schema.GroupVersionKind) *metav1.PartialObjectMetadata {
	return &metav1.PartialObjectMetadata{TypeMeta: metav1.TypeMeta{APIVersion: kind.GroupVersion().String(), Kind: kind.Kind}}
}
