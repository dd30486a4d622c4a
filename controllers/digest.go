package controllers

import (
	"cmp"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Digests are stored, so a change to what they cover would solve finished problems again. For that
// reason they cover what the user wrote, and not what the readers and the defaults make of it.

// solvingFields returns the part of a spec that affects solving. It spells the defaults out, so
// that a run keeps them through an upgrade.
func solvingFields(spec *v1alpha1.SchedulingProblemSpec) v1alpha1.SchedulingProblemSpec {
	options := planning.Options(spec)
	gamx := ptr.Deref(spec.GAMX, v1alpha1.GAMX{})
	gamx.Preset, gamx.Seed = string(options.Preset), &options.Seed
	fields := v1alpha1.SchedulingProblemSpec{
		Instance:             spec.Instance,
		Objective:            options.Objective,
		TimeLimitSeconds:     new(int32(options.TimeLimit.Seconds())),
		TargetMakespan:       spec.TargetMakespan,
		NoImprovementSeconds: spec.NoImprovementSeconds,
		Islands:              new(planning.Islands(spec)),
		GAMX:                 &gamx,
		InitialSchedule:      spec.InitialSchedule,
		InitialPlan:          spec.InitialPlan,
		FrozenUntil:          &options.FrozenUntil,
		FrozenUntilAt:        spec.FrozenUntilAt,
		Progress:             spec.Progress,
		Costs:                spec.Costs,
	}
	if len(options.Pinned) > 0 {
		fields.Pinned = spec.Pinned
	}
	if spec.Start != request.Warm {
		fields.Start = spec.Start
	}
	if ptr.Deref(spec.MinIslands, 1) != 1 {
		fields.MinIslands = spec.MinIslands
	}
	return fields
}

// requestDigest covers all that affects solving but the instance, which may be out of reach.
func requestDigest(spec *v1alpha1.SchedulingProblemSpec, objective shop.Objective) string {
	asked := solvingFields(spec)
	asked.Instance, asked.InstanceFrom, asked.Objective = nil, spec.InstanceFrom, objective
	// These values stand for a field that is left out, and must stay as they are when a default changes.
	gamx := ptr.Deref(spec.GAMX, v1alpha1.GAMX{})
	asked.TimeLimitSeconds, asked.Islands = cmp.Or(spec.TimeLimitSeconds, new(int32(60))), cmp.Or(spec.Islands, new(int32(1)))
	asked.GAMX.Preset, asked.GAMX.Seed = cmp.Or(gamx.Preset, "Tuned"), cmp.Or(gamx.Seed, new(int64(1)))
	return request.Digest(asked)
}

// recordRequest notes in a run which spec it answers, and for which objective.
func recordRequest(run *v1alpha1.Run, spec *v1alpha1.SchedulingProblemSpec, objective shop.Objective) {
	run.RequestDigest, run.DefaultObjective = requestDigest(spec, objective), ""
	if spec.Objective == "" {
		run.DefaultObjective = objective
	}
}

// inputDigest covers the inline instance, or else the bytes of the keys that instanceFrom names.
func inputDigest(spec *v1alpha1.SchedulingProblemSpec, configMap *corev1.ConfigMap) string {
	from := spec.InstanceFrom
	if from == nil {
		return request.Digest(v1alpha1.SchedulingProblemSpec{Instance: spec.Instance})
	}
	files := map[string][]byte{}
	for _, key := range []string{from.ConfigMapKeyRef.Key, from.PlantKey, from.TravelKey, from.EmptyTravelKey, from.ProgressKey, from.NowKey, from.ProfileKey} {
		if key != "" {
			files[key] = entry(configMap, key)
		}
	}
	return request.Digest(files)
}

// modelDigest is equal for snapshots that can read each other's solutions.
func modelDigest(spec *v1alpha1.SchedulingProblemSpec) string {
	return request.Digest(v1alpha1.SchedulingProblemSpec{
		Instance: spec.Instance, Objective: spec.Objective, InitialSchedule: spec.InitialSchedule, FrozenUntil: spec.FrozenUntil,
		FrozenUntilAt: spec.FrozenUntilAt, Progress: spec.Progress, Pinned: spec.Pinned, Costs: spec.Costs,
	})
}

// settingsDigest covers what could make a failed run succeed.
func settingsDigest(p *v1alpha1.SchedulingProblem) string {
	if noted, ok := p.Annotations[noteSettingsDigest]; ok {
		return noted
	}
	spec := &p.Spec
	return request.Digest(v1alpha1.SchedulingProblemSpec{
		Solver: spec.Solver, BackoffLimit: spec.BackoffLimit, StartDeadlineSeconds: spec.StartDeadlineSeconds,
	})
}

// jobDigest covers what a problem chooses about its Job.
func jobDigest(p *v1alpha1.SchedulingProblem) string {
	if noted, ok := p.Annotations[noteJobDigest]; ok {
		return noted
	}
	return request.Digest(v1alpha1.SchedulingProblemSpec{Solver: p.Spec.Solver, BackoffLimit: p.Spec.BackoffLimit}) + "." + request.Digest(kueueLabels(p))
}

// configDigest covers what the operator chooses about a Job.
func configDigest(config Config) string {
	config.Workers = 0
	return request.Digest(config)
}
