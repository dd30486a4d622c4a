package controllers

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"

	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Digests are stored, so a change to what they cover would solve finished problems again.

// solvingFields returns the part of a spec that affects solving. It spells the defaults out, so
// that writing one down is no edit.
func solvingFields(spec *v1alpha1.SchedulingProblemSpec) v1alpha1.SchedulingProblemSpec {
	options := planning.Options(spec)
	gamx := ptr.Deref(spec.GAMX, v1alpha1.GAMX{})
	gamx.Preset, gamx.Seed = string(options.Preset), &options.Seed
	fields := v1alpha1.SchedulingProblemSpec{
		Instance:             spec.Instance,
		Objective:            spec.Objective,
		TimeLimitSeconds:     new(int32(options.TimeLimit.Seconds())),
		TargetMakespan:       spec.TargetMakespan,
		NoImprovementSeconds: spec.NoImprovementSeconds,
		Islands:              new(planning.Islands(spec)),
		GAMX:                 &gamx,
		InitialSchedule:      spec.InitialSchedule,
		FrozenUntil:          &options.FrozenUntil,
		FrozenUntilAt:        spec.FrozenUntilAt,
		Progress:             spec.Progress,
		Costs:                spec.Costs,
	}
	if len(options.Pinned) > 0 {
		fields.Pinned = spec.Pinned
	}
	return fields
}

// requestDigest covers all that affects solving but the instance, which may be out of reach.
func requestDigest(spec *v1alpha1.SchedulingProblemSpec) string {
	request := solvingFields(spec)
	request.Instance, request.InstanceFrom, request.Objective = nil, spec.InstanceFrom, cmp.Or(spec.Objective, shop.Makespan)
	return digest(request)
}

// inputDigest adds the instance to a request's digest, and the progress if that came with it.
func inputDigest(request string, instance *shop.Instance, progress *shop.Progress) string {
	return request + "." + digest(v1alpha1.SchedulingProblemSpec{Instance: instance, Progress: progress})
}

// modelDigest is equal for snapshots that can read each other's solutions.
func modelDigest(spec *v1alpha1.SchedulingProblemSpec) string {
	return digest(v1alpha1.SchedulingProblemSpec{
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
	return digest(v1alpha1.SchedulingProblemSpec{
		Solver: spec.Solver, BackoffLimit: spec.BackoffLimit, StartDeadlineSeconds: spec.StartDeadlineSeconds,
	})
}

// jobDigest covers what a problem chooses about its Job.
func jobDigest(p *v1alpha1.SchedulingProblem) string {
	if noted, ok := p.Annotations[noteJobDigest]; ok {
		return noted
	}
	return digest(v1alpha1.SchedulingProblemSpec{Solver: p.Spec.Solver, BackoffLimit: p.Spec.BackoffLimit}) + "." + digest(kueueLabels(p))
}

// configDigest covers what the operator chooses about a Job.
func configDigest(config Config) string {
	config.Workers = 0
	return digest(config)
}

func digest[T v1alpha1.SchedulingProblemSpec | Config | map[string]string](value T) string {
	hash := sha256.New()
	if err := json.NewEncoder(hash).Encode(value); err != nil {
		panic(err) // Only NaN and the infinities have no JSON, and these values came from JSON or passed validation.
	}
	return hex.EncodeToString(hash.Sum(nil)[:12])
}
