package controllers

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
)

// Ceilings are the most that problems may ask for. A number that is 0 sets none.
type Ceilings struct {
	// Threads and Requests are those of all of a run's pods together, and of all of a study's.
	Threads  int64               `json:"threads,omitempty"`
	Requests corev1.ResourceList `json:"requests,omitempty"`
	// PlanParts bounds the SchedulingPlanParts of a namespace. A short manifest can come to many, and no older quota counts them.
	// Its studies may have half as many plans.
	PlanParts int `json:"planParts,omitempty"`
	// PriorityClassNames are those that a problem may name. None means any but the system's, which the operator has.
	PriorityClassNames []string `json:"priorityClassNames,omitempty"`
}

// DefaultCeilings admit 64 islands of 4 threads, and leave a namespace a quarter of etcd's default size.
func DefaultCeilings() Ceilings {
	return Ceilings{Threads: 256, PlanParts: 2000, Requests: corev1.ResourceList{
		corev1.ResourceCPU: resource.MustParse("256"), corev1.ResourceMemory: resource.MustParse("256Gi"),
	}}
}

// holdToCeilings refuses what a problem asks for above them.
func (c Config) holdToCeilings(settings v1alpha1.SolverPod, size podSize, islands int32) error {
	most, class := c.Ceilings, settings.PriorityClassName
	above := func(format string, args ...any) error {
		return fmt.Errorf(format+". Ask for less, or have an administrator change the operator's solverCeilings (--solver-ceilings)", args...)
	}
	if class != c.Defaults.PriorityClassName && !slices.Contains(most.PriorityClassNames, class) && (len(most.PriorityClassNames) > 0 || strings.HasPrefix(class, "system-")) {
		return above("spec.solver.priorityClassName: solvers may not have %s", class)
	}
	if most.Threads > 0 && size.threads*int64(islands) > most.Threads {
		return above("spec.islands: %d of %d threads are more than the %d threads of one run", islands, size.threads, most.Threads)
	}
	for _, name := range slices.Sorted(maps.Keys(most.Requests)) {
		if each, all := size.resources.Requests[name], most.Requests[name]; !all.IsZero() && each.AsApproximateFloat64()*float64(islands) > all.AsApproximateFloat64() {
			return above("spec.solver.resources: %d islands of %s %s are more than the %s of one run", islands, &each, name, &all)
		}
	}
	return nil
}

// holdPartsToCeiling refuses a plan as a quota would, but before any of it is written.
func (p *pass) holdPartsToCeiling(ctx context.Context, ref *v1alpha1.PlanRef) error {
	most := p.config.Ceilings.PlanParts
	if most == 0 || ref.Parts == 0 {
		return nil
	}
	var parts metav1.PartialObjectMetadataList
	parts.SetGroupVersionKind(planPartKind.GroupVersion().WithKind(planPartKind.Kind + "List"))
	if err := p.client.List(ctx, &parts, client.InNamespace(p.problem.Namespace)); err != nil {
		return during("counting the namespace's plans", err)
	}
	others := slices.DeleteFunc(parts.Items, func(part metav1.PartialObjectMetadata) bool { return part.Labels[v1alpha1.LabelPlan] == ref.Name })
	if len(others)+int(ref.Parts) <= most {
		return nil
	}
	return &refusal{subjectPlan, pending(v1alpha1.ReasonQuotaExceeded, fmt.Sprintf(
		"The plan has %d parts, and the namespace may have %d in all. Delete plans there, or have an administrator raise the operator's solverCeilings.planParts.", ref.Parts, most))}
}

// holdRunsToCeiling does so for the plan of a study's run, since a short study can come to many.
func (p *pass) holdRunsToCeiling(ctx context.Context, object client.Object) error {
	most := (p.config.Ceilings.PlanParts + 1) / 2
	if _, isPlan := object.(*v1alpha1.SchedulingPlan); !isPlan || most == 0 || studyOf(p.problem) == nil ||
		len(slices.DeleteFunc(p.runsWithRoomFor(ctx, object), func(run v1alpha1.SchedulingProblem) bool { return run.Status.Plan.Name == "" })) < most {
		return nil
	}
	return &refusal{subjectPlan, pending(v1alpha1.ReasonQuotaExceeded, fmt.Sprintf(
		"The namespace's studies may keep %d plans, by the operator's solverCeilings.planParts. The oldest is about to go.", most))}
}

// maxInputsUnderWay bounds the packed inputs of a study's runs that have not ended. Each is stored twice.
const maxInputsUnderWay = 32 << 20

// admitsRuns reports whether so many runs of a base may be under way. They count as the islands of one problem.
func (c Config) admitsRuns(b *base, count int) bool {
	settings := withDefaults(b.spec.Solver, c.Defaults)
	size, err := sizePod(settings, sizeOf(&b.spec).operations, planning.Options(&b.spec).Parameters.PopulationSize)
	return err == nil && c.holdToCeilings(settings, size, int32(count)) == nil && count*b.bytes <= maxInputsUnderWay
}
