package controllers

import (
	"strings"

	corev1 "k8s.io/api/core/v1"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/internal/run/storage"
	"github.com/gamx-dev/gamx/solver/shop"
)

// migrated returns a problem's run with the fields that earlier releases did not store.
func migrated(p *v1alpha1.SchedulingProblem) *v1alpha1.Run {
	run := p.Status.Run.DeepCopy()
	if run != nil && run.State == "" {
		// Such a run tells its state by what it lacks, and holds two digests in one field.
		switch {
		case run.Name == "":
			run.State = v1alpha1.RunAwaited
		case run.InputDigest == "":
			run.State = v1alpha1.RunSuperseded
		default:
			run.State = v1alpha1.RunCurrent
		}
		run.RequestDigest, _, _ = strings.Cut(run.InputDigest, ".")
		run.SettingsDigest, run.RefusedConfigDigest, _ = strings.Cut(run.SettingsDigest, ".")
	}
	if hasOldDigests(run) && p.Spec.Objective == "" {
		run.DefaultObjective = shop.Makespan
	}
	return run
}

// hasOldDigests is so for a run whose inputDigest is that of its request, a dot, and that of the
// instance as it was read. The first pass that finds the same input puts today's in its place.
func hasOldDigests(run *v1alpha1.Run) bool {
	return run != nil && strings.Contains(run.InputDigest, ".")
}

// completeResult says what the result of a spec was solved for and from, if its status does not.
// Those releases always started from spec.initialSchedule.
func completeResult(whole *v1alpha1.SchedulingProblem, objective shop.Objective) {
	status := &whole.Status
	if status.BestMakespan != nil {
		status.Objective = objective
	}
	if status.Phase == v1alpha1.PhaseSucceeded && status.ScheduleOrigin == nil {
		spec := planning.Request(&whole.Spec)
		spec.Instance = &shop.Instance{Clock: status.ScheduleClock}
		status.ScheduleOrigin = planning.OriginOf(spec, spec.InitialSchedule, spec.InitialSchedule != nil)
		status.ScheduleOrigin.InputDigest = ""
	}
}

// wasInput is so if such a run was read from a ConfigMap that has not been missed since.
func wasInput(status *v1alpha1.SchedulingProblemStatus) bool {
	return hasOldDigests(status.Run) && status.Run.SourceUID == "" && status.InstanceVersion != ""
}

// hasSameInput reads files only if they were written to during the upgrade, since today's readers
// may make something else of the same bytes.
func hasSameInput(whole *v1alpha1.SchedulingProblem, configMap *corev1.ConfigMap) bool {
	status := &whole.Status
	if configMap == nil {
		return status.ObservedGeneration == whole.Generation || endsWithDigestOf(status.Run, whole.Spec.Instance, nil)
	}
	if status.InstanceVersion == configMap.ResourceVersion {
		return true
	}
	source, err := planning.ReadSource(&whole.Spec, configMap)
	return err == nil && sizeOf(&v1alpha1.SchedulingProblemSpec{Instance: source.Instance}).nameBytes <= maxNameBytes &&
		endsWithDigestOf(status.Run, source.Instance, source.Progress)
}

// holdsAnotherInstance checks the snapshot of a run that was stored without the snapshot's digest.
// Whoever can replace one that was read from a ConfigMap can as well edit that.
func holdsAnotherInstance(run *v1alpha1.Run, snapshot *storage.Snapshot) bool {
	return run.SnapshotDigest == "" && run.State == v1alpha1.RunCurrent && run.SourceUID == "" && !endsWithDigestOf(run, snapshot.Spec.Instance, nil)
}

func endsWithDigestOf(run *v1alpha1.Run, instance *shop.Instance, progress *shop.Progress) bool {
	return strings.HasSuffix(run.InputDigest, request.Digest(v1alpha1.SchedulingProblemSpec{Instance: instance, Progress: progress}))
}
