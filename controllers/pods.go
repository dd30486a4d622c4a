package controllers

import (
	"slices"
	"strconv"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
)

// solverState returns the state of a pod's solver. Injected sidecars are of no interest.
func solverState(pod *corev1.Pod) corev1.ContainerState {
	for _, container := range pod.Status.ContainerStatuses {
		if container.Name == solverContainer {
			return container.State
		}
	}
	return corev1.ContainerState{}
}

// isRunning is false for a pod whose node never confirmed its end.
func isRunning(pod *corev1.Pod, now time.Time) bool {
	overdue := pod.DeletionTimestamp != nil && !now.Before(pod.DeletionTimestamp.Time)
	return solverState(pod).Running != nil && pod.Status.Phase != corev1.PodFailed && !overdue
}

func hasIndex(pod *corev1.Pod, index int) bool {
	return pod.Annotations[batchv1.JobCompletionIndexAnnotation] == strconv.Itoa(index)
}

func podCondition(pod *corev1.Pod, conditionType corev1.PodConditionType) corev1.PodCondition {
	for _, condition := range pod.Status.Conditions {
		if condition.Type == conditionType {
			return condition
		}
	}
	return corev1.PodCondition{}
}

func jobHas(job *batchv1.Job, types ...batchv1.JobConditionType) bool {
	return job != nil && job.DeletionTimestamp == nil && slices.ContainsFunc(job.Status.Conditions, func(c batchv1.JobCondition) bool {
		return c.Status == corev1.ConditionTrue && slices.Contains(types, c.Type)
	})
}

// running reports whether a pod is at work on an island.
func (o *observation) running(index int) bool {
	return slices.ContainsFunc(o.pods, func(pod corev1.Pod) bool { return hasIndex(&pod, index) && isRunning(&pod, o.now) })
}

func (o *observation) anyRunning() bool {
	return slices.ContainsFunc(o.pods, func(pod corev1.Pod) bool { return isRunning(&pod, o.now) })
}
