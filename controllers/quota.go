package controllers

import (
	"context"
	"regexp"
	"slices"
	"strings"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/gamx-dev/gamx/api/v1alpha1"
)

// A Job whose pod a quota refuses tries again after up to a minute, whenever room comes. A new Job
// tries at once. The quota still decides who runs.
//
// +kubebuilder:rbac:groups="",resources=resourcequotas,verbs=list;watch

var exceededQuota = regexp.MustCompile(`exceeded quota: ([^,]+), requested: (\S+), `)

// claimRoom reports whether a quota has room for what it has refused a problem, and then counts that as used.
func claimRoom(quota *corev1.ResourceQuota, status *v1alpha1.SchedulingProblemStatus) bool {
	refused := exceededQuota.FindStringSubmatch(readyOf(status).Message)
	if refused == nil || refused[1] != quota.Name || status.Phase != v1alpha1.PhasePending {
		return false
	}
	used := merge(quota.Status.Used)
	for amount := range strings.SplitSeq(refused[2], ",") {
		name, text, _ := strings.Cut(amount, "=")
		sum, err := resource.ParseQuantity(text)
		if sum.Add(used[corev1.ResourceName(name)]); err != nil || sum.Cmp(quota.Status.Hard[corev1.ResourceName(name)]) > 0 {
			return false
		}
		used[corev1.ResourceName(name)] = sum
	}
	quota.Status.Used = used
	return true
}

func (p *pass) observeRoom(ctx context.Context) (bool, error) {
	refused := exceededQuota.FindStringSubmatch(readyOf(&p.problem.Status).Message)
	if refused == nil {
		return false, nil
	}
	var quota corev1.ResourceQuota
	err := p.client.Get(ctx, p.key(refused[1]), &quota)
	return claimRoom(&quota, &p.problem.Status), during("reading the quota", client.IgnoreNotFound(err))
}

// fittingProblems wakes no more problems than fit, those that have waited longest, since thousands may wait.
func (r *reconciler) fittingProblems(ctx context.Context, changed client.Object) (requests []reconcile.Request) {
	quota := changed.(*corev1.ResourceQuota).DeepCopy()
	waiting := slices.DeleteFunc(r.problemsBeside(ctx, quota), func(p v1alpha1.SchedulingProblem) bool {
		return reasonOf(&p.Status) != v1alpha1.ReasonQuotaExceeded
	})
	slices.SortFunc(waiting, func(a, b v1alpha1.SchedulingProblem) int { return lastActivity(&a).Compare(lastActivity(&b)) })
	for i := range waiting {
		if claimRoom(quota, &waiting[i].Status) {
			requests = append(requests, requestFor(quota, waiting[i].Name)...)
		}
	}
	return requests
}
