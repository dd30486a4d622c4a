package controllers

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"

	"github.com/gamx-dev/gamx/api/v1alpha1"
)

// Ceilings are the most that one problem may ask for. A number that is 0 sets none.
type Ceilings struct {
	// Threads and Requests are those of all of a run's pods together.
	Threads  int64               `json:"threads,omitempty"`
	Requests corev1.ResourceList `json:"requests,omitempty"`
	// ThreadsPerCPU holds a pod's threads to its CPU request, rounded up, which is what quotas count.
	ThreadsPerCPU int64 `json:"threadsPerCPU,omitempty"`
	// PriorityClassNames are those that a problem may name. None means any but the system's, which the operator has.
	PriorityClassNames []string `json:"priorityClassNames,omitempty"`
}

// DefaultCeilings admit 64 islands of 4 threads.
func DefaultCeilings() Ceilings {
	return Ceilings{Threads: 256, ThreadsPerCPU: 4, Requests: corev1.ResourceList{
		corev1.ResourceCPU: resource.MustParse("256"), corev1.ResourceMemory: resource.MustParse("256Gi"),
	}}
}

// holdToCeilings refuses what a problem asks for above them, and lowers a number of threads that it has left out.
func (c Config) holdToCeilings(settings v1alpha1.SolverPod, size *podSize, islands int32) error {
	most, class := c.Ceilings, settings.PriorityClassName
	above := func(format string, args ...any) error {
		return fmt.Errorf(format+". Ask for less, or have an administrator change the operator's solverCeilings (--solver-ceilings)", args...)
	}
	if class != c.Defaults.PriorityClassName && !slices.Contains(most.PriorityClassNames, class) && (len(most.PriorityClassNames) > 0 || strings.HasPrefix(class, "system-")) {
		return above("spec.solver.priorityClassName: solvers may not have %s", class)
	}
	cpu := size.resources.Requests.Cpu()
	if paid := float64(most.ThreadsPerCPU) * max(1, math.Ceil(cpu.AsApproximateFloat64())); paid > 0 && float64(size.threads) > paid {
		if settings.Threads != nil {
			return above("spec.solver.threads: a request of %s CPU allows %g, not %d", cpu, paid, size.threads)
		}
		size.threads = int64(paid)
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
