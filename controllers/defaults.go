package controllers

import (
	"fmt"
	"maps"
	"slices"

	corev1 "k8s.io/api/core/v1"
	apivalidation "k8s.io/apimachinery/pkg/api/validation"
	metavalidation "k8s.io/apimachinery/pkg/apis/meta/v1/validation"
	"k8s.io/apimachinery/pkg/util/validation/field"
	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/internal/planning"
)

// CheckDefaults finds a fault in the defaults before it fails every problem. Tolerations,
// affinity and spread constraints are left to the API server, whose rules vary by version.
func (c Config) CheckDefaults() error {
	if threads := ptr.Deref(c.Defaults.Threads, 1); threads < 1 || threads > planning.MaxThreads {
		return fmt.Errorf("threads: %d is not between 1 and %d", threads, planning.MaxThreads)
	}
	size, err := sizePod(withDefaults(nil, c.Defaults), 0, 0)
	if err != nil {
		return err
	}
	faults := slices.Concat(
		checkResources(size.resources),
		metavalidation.ValidateLabels(c.Defaults.Labels, field.NewPath("labels")),
		metavalidation.ValidateLabels(c.Defaults.NodeSelector, field.NewPath("nodeSelector")),
		apivalidation.ValidateAnnotations(c.Defaults.Annotations, field.NewPath("annotations")),
	)
	if name := c.Defaults.PriorityClassName; name != "" {
		for _, cause := range apivalidation.NameIsDNSSubdomain(name, false) {
			faults = append(faults, field.Invalid(field.NewPath("priorityClassName"), name, cause))
		}
	}
	return faults.ToAggregate()
}

func checkResources(resources corev1.ResourceRequirements) (faults field.ErrorList) {
	for _, name := range slices.Sorted(maps.Keys(resources.Requests)) {
		request, path := resources.Requests[name], field.NewPath("resources", "requests", string(name))
		if limit, limited := resources.Limits[name]; limited && request.Cmp(limit) > 0 {
			faults = append(faults, field.Invalid(path, request.String(), "must not be above the limit of "+limit.String()))
		} else if request.Sign() < 0 {
			faults = append(faults, field.Invalid(path, request.String(), "must not be negative"))
		}
	}
	return faults
}
