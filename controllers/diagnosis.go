package controllers

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/run/island"
)

// A message here must not change while its cause stands, or each retry of the cluster's would
// cost a write to the status.

// diagnose says what an unfinished run is doing, or what it waits for and what to do about it.
func (d *decision) diagnose() state {
	fault, found := d.podFault()
	silent := d.silentPod()
	switch {
	case d.anyRunning() && d.gathering():
		return pending(v1alpha1.ReasonWaitingForIslands, strings.TrimSpace(fmt.Sprintf(
			"The search begins once %d islands have a pod, as spec.minIslands asks. %s", *d.spec.MinIslands, fault.message)))
	case d.anyRunning() && found:
		return state{v1alpha1.PhaseRunning, fault.reason, "Not all islands are searching. " + fault.message}
	case silent != nil:
		return state{v1alpha1.PhaseRunning, v1alpha1.ReasonNoReport, noReport(silent)}
	case d.anyRunning(), !found && d.awaitsLastReport():
		return state{v1alpha1.PhaseRunning, v1alpha1.ReasonSolving, "The islands are searching."}
	case d.queued():
		return d.inQueue()
	case d.blamelessDeadline() != nil:
		return disrupted
	case found:
		return fault
	}
	return pending(v1alpha1.ReasonStarting, fmt.Sprintf(
		"Waiting for the solver pods to start. If this lasts, see `kubectl describe pods -l %s=%s`.", v1alpha1.LabelRun, d.status.Run.Name))
}

// silentPod returns a pod that has run for long on an island that has never reported, or nil.
func (d *decision) silentPod() *corev1.Pod {
	for index := range d.status.Islands {
		if d.passed(d.firstReportDeadline(index)) {
			return d.latestPod(index)
		}
	}
	return nil
}

func (d *decision) firstReportDeadline(index int) deadline {
	const patience = 30 * time.Second
	pod := d.latestPod(index)
	if d.status.Islands[index].Makespan != nil || pod == nil || !isRunning(pod, d.now) {
		return nil
	}
	return new(later(solverState(pod).Running.StartedAt.Time, ptr.Deref(d.status.StartTime, metav1.Time{}).Time).Add(patience))
}

func noReport(pod *corev1.Pod) string {
	return fmt.Sprintf("Pod %s has sent no valid report. Check that NetworkPolicies let pods with the label %s reach the API server, and see `kubectl logs %s`.",
		pod.Name, v1alpha1.LabelRun, pod.Name)
}

// isFault reports whether a reason is worth a warning.
func isFault(reason string) bool {
	return !slices.Contains([]string{
		v1alpha1.ReasonQueued, v1alpha1.ReasonStarting, v1alpha1.ReasonWaitingForIslands, v1alpha1.ReasonSolving,
		v1alpha1.ReasonStopping, v1alpha1.ReasonSuspended, v1alpha1.ReasonSolved,
	}, reason)
}

func (d *decision) queued() bool {
	return d.job != nil && ptr.Deref(d.job.Spec.Suspend, false) || slices.ContainsFunc(d.pods, func(pod corev1.Pod) bool {
		return podCondition(&pod, corev1.PodScheduled).Reason == corev1.PodReasonSchedulingGated
	})
}

// awaitsLastReport is so when a pod's success has reached the cache before its report.
func (d *decision) awaitsLastReport() bool {
	for index := range int(d.status.IslandCount) {
		if pod := d.latestPod(index); pod != nil && !d.reports.finished(index) {
			if ended := solverState(pod).Terminated; ended != nil && ended.ExitCode == 0 {
				return true
			}
		}
	}
	return false
}

// podFault returns what keeps the first idle island from its work, if that is more than a start
// takes.
func (d *decision) podFault() (state, bool) {
	for index := range int(d.status.IslandCount) {
		if d.job == nil || d.reports.finished(index) || d.running(index) {
			continue
		}
		if fault := d.islandFault(index); fault != nil {
			return *fault, true
		}
	}
	return state{}, false
}

// islandFault, like the two functions that it asks, returns nil if nothing is wrong.
func (d *decision) islandFault(index int) *state {
	pod := d.latestPod(index)
	if pod != nil && pod.DeletionTimestamp == nil && pod.Status.Phase != corev1.PodFailed && solverState(pod).Terminated == nil {
		return waitingFault(pod)
	}
	lastPod := d.job.CreationTimestamp.Time
	began := d.reports.byIndex[index].PodStartTime
	if pod != nil {
		lastPod = pod.CreationTimestamp.Time
	} else if began != nil {
		lastPod = later(lastPod, began.Time)
	}
	switch {
	case d.failedCreate != nil && !d.failedCreate.LastTimestamp.Time.Before(lastPod):
		return new(refusedState(subjectPod, d.failedCreate.Message))
	case pod != nil:
		return endedFault(pod)
	case began != nil && began.After(d.job.CreationTimestamp.Time):
		return new(disrupted)
	}
	return nil
}

// latestPod returns the newest pod that the present Job has made for an island, or nil.
func (d *decision) latestPod(index int) *corev1.Pod {
	var latest *corev1.Pod
	for i := range d.pods {
		pod := &d.pods[i]
		if d.job == nil || !hasIndex(pod, index) || !metav1.IsControlledBy(pod, d.job) {
			continue
		}
		if latest == nil || latest.CreationTimestamp.Before(&pod.CreationTimestamp) ||
			latest.CreationTimestamp.Equal(&pod.CreationTimestamp) && latest.Name < pod.Name {
			latest = pod
		}
	}
	return latest
}

func waitingFault(pod *corev1.Pod) *state {
	if scheduled := podCondition(pod, corev1.PodScheduled); scheduled.Reason == corev1.PodReasonUnschedulable {
		cause, _, _ := strings.Cut(scheduled.Message, " preemption:")
		return new(pending(v1alpha1.ReasonUnschedulable, fmt.Sprintf(
			"No node fits a solver pod: %s. Add a node, or change the resources, nodeSelector, tolerations or affinity in spec.solver.", clause(cause))))
	}
	for _, container := range slices.Concat(pod.Status.InitContainerStatuses, pod.Status.ContainerStatuses) {
		switch waiting := ptr.Deref(container.State.Waiting, corev1.ContainerStateWaiting{}); waiting.Reason {
		case "ErrImagePull", "ImagePullBackOff", "ErrImageNeverPull", "InvalidImageName", "ImageInspectError", "RegistryUnavailable":
			return new(pending(v1alpha1.ReasonImagePullFailed, fmt.Sprintf(
				"The image %s cannot be pulled. Check the operator's solver image, pull policy and pull secrets; `kubectl describe pod %s` has the details.",
				container.Image, pod.Name)))
		case "CreateContainerConfigError", "CreateContainerError", "RunContainerError":
			return new(pending(v1alpha1.ReasonContainerError, fmt.Sprintf(
				"The node cannot start container %s (%s). See `kubectl describe pod %s`.", container.Name, waiting.Reason, pod.Name)))
		}
	}
	return nil
}

var disrupted = pending(v1alpha1.ReasonPodDisrupted,
	"A solver pod was evicted, preempted or deleted. Its replacement will start from the best schedule, with the time that is left.")

func isDisruption(fault *state) bool { return fault != nil && fault.reason == disrupted.reason }

func endedFault(pod *corev1.Pod) *state {
	ended := solverState(pod).Terminated
	switch {
	case ended != nil && ended.ExitCode == 0:
		return nil
	case ended != nil && ended.ExitCode == island.ExitUnreachable:
		return new(pending(v1alpha1.ReasonNoReport, noReport(pod)))
	case ended != nil && isOutOfMemory(ended):
		return new(pending(v1alpha1.ReasonOutOfMemory, fmt.Sprintf(
			"Pod %s ran out of memory. Raise the memory in spec.solver.resources, or lower spec.solver.threads.", pod.Name)))
	case pod.DeletionTimestamp != nil, podCondition(pod, corev1.DisruptionTarget).Status == corev1.ConditionTrue,
		ended != nil && ended.ExitCode == island.ExitInterrupted:
		return new(disrupted)
	case ended != nil:
		crash := &v1alpha1.Crash{Pod: pod.Name, ExitCode: ended.ExitCode, Reason: ended.Reason, Message: ended.Message}
		return new(pending(v1alpha1.ReasonPodCrashed, fmt.Sprintf("%s See status.run.lastCrash, or `kubectl logs %s`.", describeCrash(crash), pod.Name)))
	case pod.Status.Reason != "":
		return new(pending(disrupted.reason, fmt.Sprintf("The node has refused a solver pod (%s). It will be replaced.", pod.Status.Reason)))
	}
	return new(pending(v1alpha1.ReasonPodCrashed, fmt.Sprintf("Pod %s failed. See `kubectl describe pod %[1]s`.", pod.Name)))
}

// isOutOfMemory also knows a limit so low that the runtime cannot start the container.
func isOutOfMemory(ended *corev1.ContainerStateTerminated) bool {
	return ended.Reason == "OOMKilled" || ended.Reason == "StartError" && strings.Contains(ended.Message, "OOM-killed")
}

var (
	// generatedName is all up to the pod's name, which is new at each try.
	generatedName = regexp.MustCompile(`^.*?[Pp]ods? "[^"]*" (is forbidden: )?`)
	quotaInUse    = regexp.MustCompile(`, used: .*, limited:`)
)

// refusedState explains the API server's refusal to create something.
func refusedState(subject, answer string) state {
	answer = clause(quotaInUse.ReplaceAllString(generatedName.ReplaceAllString(answer, ""), ", limited:"))
	switch {
	case strings.Contains(answer, "exceeded quota"), strings.Contains(answer, "failed quota"):
		advice := map[string]string{subjectPod: ", or fit spec.solver.resources to it", subjectPlan: ", which needs room for two plans of each problem"}[subject]
		return pending(v1alpha1.ReasonQuotaExceeded, fmt.Sprintf("A ResourceQuota refuses %s: %s. Raise or free the quota%s.", subject, answer, advice))
	case strings.Contains(answer, "violates PodSecurity"):
		return pending(v1alpha1.ReasonPodSecurityRefused, fmt.Sprintf(
			"Pod Security refuses %s: %s. Solver pods meet the restricted level, so check spec.solver.annotations and what changes pods in this namespace.",
			subject, answer))
	}
	return pending(v1alpha1.ReasonCreateRefused, fmt.Sprintf("Cannot create %s: %s. It is tried again until that is mended.", subject, answer))
}

func clause(sentence string) string { return strings.TrimRight(sentence, "., ") }
