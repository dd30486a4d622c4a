package controllers

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
)

// withDefaults merges maps by key. Any other field that the problem gives replaces the default.
func withDefaults(chosen *v1alpha1.SolverPod, defaults v1alpha1.SolverPod) v1alpha1.SolverPod {
	s := ptr.Deref(chosen, v1alpha1.SolverPod{})
	own := ptr.Deref(s.Resources, v1alpha1.Resources{})
	fallback := ptr.Deref(defaults.Resources.DeepCopy(), v1alpha1.Resources{})
	// A default limit must not fall below the problem's request, nor a default request exceed its
	// limit. So a problem that names a resource gets neither default for it.
	for name := range merge(own.Requests, own.Limits) {
		delete(fallback.Requests, name)
		delete(fallback.Limits, name)
	}
	s.Resources = &v1alpha1.Resources{Requests: merge(fallback.Requests, own.Requests), Limits: merge(fallback.Limits, own.Limits)}
	s.Threads = cmp.Or(s.Threads, defaults.Threads)
	s.Affinity = cmp.Or(s.Affinity, defaults.Affinity)
	s.PriorityClassName = cmp.Or(s.PriorityClassName, defaults.PriorityClassName)
	s.NodeSelector = merge(defaults.NodeSelector, s.NodeSelector)
	s.Labels = merge(defaults.Labels, s.Labels)
	s.Annotations = merge(defaults.Annotations, s.Annotations)
	if s.Tolerations == nil {
		s.Tolerations = defaults.Tolerations
	}
	if s.TopologySpreadConstraints == nil {
		s.TopologySpreadConstraints = defaults.TopologySpreadConstraints
	}
	return s
}

type podSize struct {
	resources corev1.ResourceRequirements
	threads   int64
}

// sizePod fills in the requests, and gives a pod as many threads as it has CPUs. Go would follow
// a limit by itself, but without one it takes every core of the node.
func sizePod(settings v1alpha1.SolverPod, operations, population int) (podSize, error) {
	requests, err := parseResources("requests", settings.Resources.Requests)
	if err != nil {
		return podSize{}, err
	}
	limits, err := parseResources("limits", settings.Resources.Limits)
	if err != nil {
		return podSize{}, err
	}
	requests = merge(limits, requests)
	threads := int64(ptr.Deref(settings.Threads, 1))
	if cpu, given := merge(requests, limits)[corev1.ResourceCPU]; !given {
		requests[corev1.ResourceCPU] = *resource.NewQuantity(threads, resource.DecimalSI)
	} else if settings.Threads == nil {
		threads = int64(max(1, min(math.Ceil(cpu.AsApproximateFloat64()-1e-6), planning.MaxThreads)))
	}
	if _, given := requests[corev1.ResourceMemory]; !given {
		requests[corev1.ResourceMemory] = memoryNeed(int64(operations), threads, int64(population))
	}
	return podSize{corev1.ResourceRequirements{Requests: requests, Limits: limits}, threads}, nil
}

// fit keeps a namespace's LimitRanges from refusing a pod for what the problem has left out: a request
// out of range, or one that does not suit the default limit.
func (s podSize) fit(ranges []corev1.LimitRange, given *v1alpha1.Resources) {
	requests, named := s.resources.Requests, merge(given.Requests, given.Limits)
	for _, limitRange := range ranges {
		for _, rule := range limitRange.Spec.Limits {
			for name, request := range requests {
				most, capped := rule.Max[name]
				if capped && named[name] == "" && request.Cmp(most) > 0 {
					request = most
				} else if least := rule.Min[name]; named[name] == "" && request.Cmp(least) < 0 {
					request = least
				}
				limit, defaulted := rule.Default[name]
				_, bounded := rule.MaxLimitRequestRatio[name]
				_, set := s.resources.Limits[name]
				if requests[name] = request; given.Limits[name] == "" && (set || bounded || (defaulted || capped) && request.Cmp(limit) > 0) {
					s.resources.Limits[name] = request
				}
			}
		}
	}
}

// memoryNeed covers the program, the instance with its schedules, each thread's copy of the
// search, and a population larger than the preset's. It is about twice the peak of a replanning run.
func memoryNeed(operations, threads, population int64) resource.Quantity {
	const kibibyte, mebibyte = 1 << 10, 1 << 20
	bytes := 64*mebibyte + operations*(6*kibibyte+threads*kibibyte+population*64)
	return *resource.NewQuantity(bytes/mebibyte*mebibyte, resource.BinarySI)
}

func parseResources(field string, amounts map[corev1.ResourceName]v1alpha1.Quantity) (corev1.ResourceList, error) {
	list := corev1.ResourceList{}
	for _, name := range slices.Sorted(maps.Keys(amounts)) {
		quantity, err := resource.ParseQuantity(string(amounts[name]))
		if err != nil {
			return nil, fmt.Errorf("spec.solver.resources.%s.%s: %q is not a quantity, such as 2, 500m or 1Gi", field, name, amounts[name])
		}
		list[name] = quantity
	}
	return list, nil
}
