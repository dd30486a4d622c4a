package planning

import (
	"math"
	"slices"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// MaxThreads is the most threads of one solver, in a pod or on the command line.
const MaxThreads = 256

// Request returns the fields of a spec that decide its plan.
func Request(s *v1alpha1.SchedulingProblemSpec) request.Spec {
	return request.Spec{
		Instance: s.Instance, InstanceFrom: s.InstanceFrom, Objective: s.Objective,
		TimeLimitSeconds: s.TimeLimitSeconds, TargetMakespan: s.TargetMakespan, NoImprovementSeconds: s.NoImprovementSeconds, GAMX: s.GAMX,
		InitialSchedule: s.InitialSchedule, InitialPlan: s.InitialPlan, Start: s.Start, FrozenUntil: s.FrozenUntil, FrozenUntilAt: s.FrozenUntilAt,
		Progress: s.Progress, Pinned: s.Pinned, Costs: s.Costs,
	}
}

// Options is [request.Spec.Options], with the threads of spec.solver.
func Options(spec *v1alpha1.SchedulingProblemSpec) solver.Options {
	options := Request(spec).Options()
	options.Threads = int(ptr.Deref(threads(spec), 0))
	return options
}

func threads(spec *v1alpha1.SchedulingProblemSpec) *int32 {
	return ptr.Deref(spec.Solver, v1alpha1.SolverPod{}).Threads
}

// TimeLimit returns the spec's time limit, or the default.
func TimeLimit(spec *v1alpha1.SchedulingProblemSpec) time.Duration {
	return request.Spec{TimeLimitSeconds: spec.TimeLimitSeconds}.Options().TimeLimit
}

// Objective returns the objective of a spec that holds its instance, or the default.
func Objective(spec *v1alpha1.SchedulingProblemSpec) shop.Objective { return Options(spec).Objective }

// Islands returns the spec's number of islands, or the default.
func Islands(spec *v1alpha1.SchedulingProblemSpec) int32 {
	return ptr.Deref(spec.Islands, v1alpha1.DefaultIslands)
}

// ReadSource is [request.Spec.ReadSource] for a cluster's ConfigMap.
func ReadSource(spec *v1alpha1.SchedulingProblemSpec, configMap *corev1.ConfigMap) (request.Source, error) {
	return Request(spec).ReadSource(request.ConfigMap{Data: configMap.Data, BinaryData: configMap.BinaryData})
}

// Last returns the schedule of a status, which is given apart since it may be stored apart.
func Last(status *v1alpha1.SchedulingProblemStatus, schedule *shop.Schedule) request.Last {
	last := request.Last{Previous: request.Previous{Schedule: schedule, Clock: status.ScheduleClock}}
	if origin := status.ScheduleOrigin; origin != nil {
		last.Served, last.ServedPlan = &origin.InitialScheduleDigest, origin.InitialPlan
		last.Past = request.Past{Dating: status.ScheduleClock, Now: origin.Now, FrozenUntil: origin.FrozenUntil, StepKeys: origin.StepKeys}
	}
	return last
}

// Validate returns every fault of a spec as [shop.Faults], or nil.
func Validate(spec *v1alpha1.SchedulingProblemSpec) error {
	if faults := faultsOf(spec); len(faults) > 0 {
		return faults
	}
	return nil
}

func faultsOf(spec *v1alpha1.SchedulingProblemSpec) shop.Faults {
	return slices.Concat(Request(spec).Faults(),
		request.Between("spec.islands", spec.Islands, 1, v1alpha1.MaxIslands),
		request.Between("spec.minIslands", spec.MinIslands, 1, max(1, Islands(spec))),
		request.Between("spec.historyLimit", spec.HistoryLimit, 1, 100),
		request.Between("spec.startDeadlineSeconds", spec.StartDeadlineSeconds, 1, math.MaxInt32),
		request.Between("spec.backoffLimit", spec.BackoffLimit, 0, 1000),
		request.Between("spec.ttlSecondsAfterFinished", spec.TTLSecondsAfterFinished, 0, math.MaxInt32),
		request.Between("spec.solver.threads", threads(spec), 1, MaxThreads))
}
