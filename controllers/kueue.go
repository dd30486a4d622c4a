package controllers

import (
	"context"
	"fmt"
	"maps"
	"strings"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime/schema"
	"k8s.io/utils/ptr"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"github.com/gamx-dev/gamx/api/v1alpha1"
)

// A Job that Kueue will never admit looks like one that waits. Only its Workload tells them apart,
// which is read and not watched, since Kueue may be installed at any time or never.
//
// +kubebuilder:rbac:groups=kueue.x-k8s.io,resources=workloads,verbs=list

// workload is what is wrong with the Workload of a Job that waits, if anything.
type workload struct{ missing, deactivated bool }

// workloadPatience is the wait for Kueue to make a Workload, and the least pause between two looks at it.
const workloadPatience = time.Minute

func kueueLabels(object metav1.Object) map[string]string {
	labels := merge(object.GetLabels())
	maps.DeleteFunc(labels, func(key, _ string) bool { return !isKueueLabel(key) })
	return labels
}

func isKueueLabel(key string) bool { return strings.HasPrefix(key, "kueue.x-k8s.io/") }

func isHeldByKueue(job *batchv1.Job) bool {
	return job != nil && ptr.Deref(job.Spec.Suspend, false) && len(kueueLabels(job)) > 0
}

// observeWorkload finds nothing wrong if it cannot tell, so that Kueue's trouble does not become the run's.
func (p *pass) observeWorkload(ctx context.Context, job *batchv1.Job) (found workload) {
	if !isHeldByKueue(job) {
		return found
	}
	var list unstructured.UnstructuredList
	kind, err := p.client.RESTMapper().RESTMapping(schema.GroupKind{Group: "kueue.x-k8s.io", Kind: "Workload"})
	if err == nil {
		list.SetGroupVersionKind(kind.GroupVersionKind)
		err = p.live.List(ctx, &list, client.InNamespace(job.Namespace), client.MatchingLabels{"kueue.x-k8s.io/job-uid": string(job.UID)})
	}
	if err != nil && !meta.IsNoMatchError(err) {
		log.FromContext(ctx).Error(err, "Cannot look for the Job's Workload")
		return found
	}
	for _, item := range list.Items {
		isActive, says, _ := unstructured.NestedBool(item.Object, "spec", "active")
		found.deactivated = says && !isActive
	}
	found.missing = len(list.Items) == 0 && p.clock.Since(job.CreationTimestamp.Time) >= workloadPatience
	return found
}

// inQueue is the state of a run whose Job is held back.
func (d *decision) inQueue() state {
	switch job := d.status.Run.Name; {
	case d.workload.deactivated:
		return pending(v1alpha1.ReasonNotQueued, fmt.Sprintf("Kueue has deactivated the Workload of Job %s. `kubectl describe workloads` says why; set its spec.active to go on.", job))
	case d.workload.missing:
		return pending(v1alpha1.ReasonNotQueued, fmt.Sprintf(
			"Kueue has made no Workload for Job %s. Check that Kueue runs, and that the class in the label kueue.x-k8s.io/priority-class exists.", job))
	default:
		return pending(v1alpha1.ReasonQueued, fmt.Sprintf("Job %s is held back by a queue. With Kueue, `kubectl get workloads` shows what it waits for.", job))
	}
}

// workloadDeadline comes less often as the wait grows.
func (d *decision) workloadDeadline() deadline {
	if !isHeldByKueue(d.job) {
		return nil
	}
	return new(d.now.Add(min(max(d.now.Sub(d.job.CreationTimestamp.Time)/10, workloadPatience), 10*workloadPatience)))
}
