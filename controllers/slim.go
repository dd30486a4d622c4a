package controllers

import (
	"cmp"
	"crypto/sha256"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Notes stand, among a cached object's annotations, for what was dropped from it. Their keys have
// a space, so no stored object can have them.
const (
	noteSettingsDigest = "settings digest"
	noteJobDigest      = "job digest"
	noteLarge          = "is large"
	noteFollowsFloor   = "follows the floor"
	// noteSolutionDropped is on an Island whose status.solution holds the solution's hash.
	noteSolutionDropped = "solution dropped"
)

// maxKeptSolution is the size up to which a solution is worth neither a read nor a write to be rid of.
const maxKeptSolution = 4 << 10

func hasNote(object metav1.Object, key string) bool { return object.GetAnnotations()[key] != "" }

// slim drops what no decision reads, and so all that a tenant can make as large as they like.
// It may be applied twice.
func slim(cached any) (any, error) {
	object, ok := cached.(metav1.Object)
	if !ok || hasNote(object, noteSettingsDigest) || hasNote(object, noteSolutionDropped) {
		return cached, nil
	}
	var notes map[string]string
	switch object := cached.(type) {
	case *v1alpha1.SchedulingProblem:
		notes = slimProblem(object)
	case *v1alpha1.SchedulingStudy:
		object.Spec, object.Status.Variants = v1alpha1.SchedulingStudySpec{ProblemName: object.Spec.ProblemName}, nil
	case *v1alpha1.Island:
		if dropSolution(object) {
			notes = object.Annotations
		}
	case *batchv1.Job:
		object.Spec = batchv1.JobSpec{Suspend: object.Spec.Suspend}
	case *corev1.Pod:
		object.Spec = corev1.PodSpec{}
	case *corev1.Event:
		last := cmp.Or(object.LastTimestamp, object.CreationTimestamp)
		if object.Series != nil {
			last.Time = object.Series.LastObservedTime.Time
		}
		*object = corev1.Event{
			TypeMeta: object.TypeMeta, ObjectMeta: object.ObjectMeta, Message: plaintext.Clip(object.Message, 2048), LastTimestamp: last,
			InvolvedObject: corev1.ObjectReference{Name: plaintext.Clip(object.InvolvedObject.Name, 253), UID: types.UID(plaintext.Clip(string(object.InvolvedObject.UID), 36))},
		}
	}
	slimMetadata(object)
	if notes != nil {
		object.SetAnnotations(notes)
	}
	return cached, nil
}

func slimProblem(p *v1alpha1.SchedulingProblem) (notes map[string]string) {
	notes = map[string]string{noteSettingsDigest: settingsDigest(p), noteJobDigest: jobDigest(p)}
	spec := &p.Spec
	if sizeOf(spec).isLarge() || jsonSize(spec.Solver) > largeText {
		notes[noteLarge] = "true"
	}
	if followsFloor(p) {
		notes[noteFollowsFloor] = "true"
	}
	spec.Instance, spec.InitialSchedule, spec.Progress, spec.Pinned, spec.Solver = nil, nil, nil, nil, nil
	if from := spec.InstanceFrom; from != nil {
		spec.InstanceFrom = &v1alpha1.InstanceSource{ConfigMapKeyRef: from.ConfigMapKeyRef}
	}
	if p.Status.Schedule != nil {
		// No schedule is like this one, so a status that keeps it leaves the stored one alone.
		p.Status.Schedule = &shop.Schedule{Operations: make([]shop.ScheduledOperation, 1)}
	}
	return notes
}

// dropSolution reports whether an Island's solution was long enough for that.
func dropSolution(i *v1alpha1.Island) bool {
	if len(i.Status.Solution) <= maxKeptSolution {
		return false
	}
	sum := sha256.Sum256(i.Status.Solution)
	i.Status.Solution, i.Annotations = sum[:], map[string]string{noteSolutionDropped: "true"}
	return true
}

func slimMetadata(object metav1.Object) {
	var labels, annotations map[string]string
	var owners []metav1.OwnerReference
	if all := object.GetLabels(); all[labelManagedBy] == managerName || studyOf(object) != nil {
		labels = pick(all, labelManagedBy, v1alpha1.LabelProblem, v1alpha1.LabelProblemUID, v1alpha1.LabelRun, v1alpha1.LabelPlan, labelDigest)
		for key := range all {
			if isKueueLabel(key) {
				labels[key] = all[key] // One tells that a Job has a queue.
				break
			}
		}
		annotations = pick(object.GetAnnotations(), annotationProblem, annotationJobDigest, annotationConfigDigest, batchv1.JobCompletionIndexAnnotation)
		if owner := metav1.GetControllerOf(object); owner != nil && len(owner.Name)+len(owner.Kind)+len(owner.APIVersion)+len(owner.UID) < 1024 {
			owners = append(owners, *owner)
		}
	}
	object.SetLabels(labels)
	object.SetAnnotations(annotations)
	object.SetOwnerReferences(owners)
	object.SetFinalizers(nil)
	object.SetManagedFields(nil)
}

func pick(all map[string]string, keys ...string) map[string]string {
	picked := map[string]string{}
	for _, key := range keys {
		if value, ok := all[key]; ok {
			picked[key] = plaintext.Clip(value, 253)
		}
	}
	return picked
}
