package controllers

import (
	"fmt"
	"strings"

	corev1 "k8s.io/api/core/v1"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/plaintext"
)

// recordCrash counts crashes and keeps the cause of the latest, since a pod's log goes with its Job.
func (d *decision) recordCrash() {
	run := d.status.Run
	follows := func(crash, last *v1alpha1.Crash) bool {
		return last == nil || last.Time.Before(&crash.Time) || last.Time.Equal(&crash.Time) && last.Pod < crash.Pod
	}
	counted := run.LastCrash
	for i := range d.pods {
		if crash := crashOf(&d.pods[i]); crash != nil && follows(crash, counted) {
			if run.Crashes++; follows(crash, run.LastCrash) {
				run.LastCrash = crash
			}
		}
	}
}

// crashOf returns nil unless a pod's solver has failed by itself.
func crashOf(pod *corev1.Pod) *v1alpha1.Crash {
	ended := solverState(pod).Terminated
	if ended == nil || ended.ExitCode == 0 || isDisruption(endedFault(pod)) {
		return nil
	}
	crash := &v1alpha1.Crash{
		Pod: pod.Name, Time: ended.FinishedAt, ExitCode: ended.ExitCode,
		Reason: plaintext.Clip(ended.Reason, 128), Message: plaintext.Clip(strings.TrimSpace(ended.Message), 4096),
	}
	if crash.Time.IsZero() {
		crash.Time = pod.CreationTimestamp
	}
	return crash
}

func describeCrash(crash *v1alpha1.Crash) string {
	ending := fmt.Sprintf("Pod %s ended with exit code %d (%s)", crash.Pod, crash.ExitCode, crash.Reason)
	if crash.Message != "" {
		ending += ": " + headline(crash.Message)
	}
	return clause(ending) + "."
}

// headline returns the line that begins a Go program's crash, or else the last one.
func headline(message string) (line string) {
	for line = range strings.Lines(strings.TrimSpace(message)) {
		if strings.HasPrefix(line, "panic: ") || strings.HasPrefix(line, "fatal error: ") {
			break
		}
	}
	return plaintext.Clip(strings.TrimSpace(line), 300)
}
