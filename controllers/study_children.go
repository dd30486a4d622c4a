package controllers

import (
	"bytes"
	"context"
	"strings"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/validation"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/internal/run/storage"
)

var studyKind = v1alpha1.GroupVersion.WithKind(v1alpha1.SchedulingStudyKind)

// studyOf returns the study that owns an object, or nil.
func studyOf(object metav1.Object) *metav1.OwnerReference {
	if owner := metav1.GetControllerOfNoCopy(object); owner != nil && owner.Kind == studyKind.Kind && owner.APIVersion == studyKind.GroupVersion().String() {
		return owner
	}
	return nil
}

func studyLabel(study string) map[string]string {
	return map[string]string{v1alpha1.LabelStudy: shorten(study, validation.LabelValueMaxLength)}
}

var toDashes = strings.NewReplacer(".", "-", "_", "-")

// childName follows from all that decides a child's content, so no pass makes a second one. It has at most
// 50 characters, which the names of a problem's plans keep whole.
func (s *studyPass) childName(word string, content ...any) string {
	part := func(name string) string { return shorten(toDashes.Replace(strings.ToLower(name)), 19) + "-" }
	return part(s.study.Name) + part(word) + request.Digest(append(content, s.study.UID))[:10]
}

func (s *studyPass) baseName(base *v1alpha1.VariantStatus) string {
	return s.childName("input", base.Problem, base.Basis.Digest)
}

// childMeta takes no label of the study's: a GitOps tool prunes what bears its tracking labels.
func (s *studyPass) childMeta(name string, labels map[string]string) metav1.ObjectMeta {
	return metav1.ObjectMeta{
		Namespace: s.study.Namespace, Name: name, Labels: merge(labels, studyLabel(s.study.Name), map[string]string{labelManagedBy: managerName}),
		OwnerReferences: []metav1.OwnerReference{*metav1.NewControllerRef(s.study, studyKind)},
	}
}

// storeInput creates an immutable ConfigMap, and keeps the same one from a pass that has failed.
func (s *studyPass) storeInput(ctx context.Context, name string, labels map[string]string, packed []byte) error {
	err := s.createObject(ctx, &corev1.ConfigMap{ObjectMeta: s.childMeta(name, labels), Immutable: new(true), BinaryData: map[string][]byte{storage.SnapshotKey: packed}})
	if !apierrors.IsAlreadyExists(err) {
		return during("creating ConfigMap "+name, asRefusal(subjectSnapshot, err))
	}
	var existing corev1.ConfigMap
	if err := s.live.Get(ctx, s.key(name), &existing); apierrors.IsNotFound(err) {
		return errStale
	} else if err != nil {
		return during("reading ConfigMap "+name, err)
	}
	if !metav1.IsControlledBy(&existing, s.study) || !bytes.Equal(existing.BinaryData[storage.SnapshotKey], packed) {
		return s.foreign(subjectSnapshot, &existing)
	}
	return nil
}
