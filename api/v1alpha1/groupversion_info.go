// Package v1alpha1 is the gamx.dev API: the SchedulingProblem that users write, the SchedulingPlan
// that answers it, the SchedulingStudy that varies it, and the Island through which a solver pod reports.
//
// +kubebuilder:object:generate=true
// +groupName=gamx.dev
package v1alpha1

import (
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/runtime/schema"
)

// The kinds of this API.
const (
	SchedulingProblemKind  = "SchedulingProblem"
	SchedulingPlanKind     = "SchedulingPlan"
	SchedulingPlanPartKind = "SchedulingPlanPart"
	SchedulingStudyKind    = "SchedulingStudy"
	IslandKind             = "Island"
)

// GroupVersion names this API.
var GroupVersion = schema.GroupVersion{Group: "gamx.dev", Version: "v1alpha1"}

// AddToScheme registers the kinds of this API.
func AddToScheme(scheme *runtime.Scheme) error {
	scheme.AddKnownTypes(GroupVersion, &SchedulingProblem{}, &SchedulingProblemList{}, &Island{}, &IslandList{},
		&SchedulingPlan{}, &SchedulingPlanList{}, &SchedulingPlanPart{}, &SchedulingPlanPartList{}, &SchedulingStudy{}, &SchedulingStudyList{})
	metav1.AddToGroupVersion(scheme, GroupVersion)
	return nil
}
