package controllers

import (
	"context"
	"fmt"
	"slices"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/run/island"
	"github.com/gamx-dev/gamx/internal/run/storage"
)

// timeToEnd is how long a Job may go on after its run has failed without a schedule.
const timeToEnd = island.StartPatience + 3*time.Minute

// expiryDeadline applies ttlSecondsAfterFinished. It waits until the outcome is stored, so that a
// watcher sees it even with a TTL of 0.
func (d *decision) expiryDeadline() deadline {
	ttl, stored := d.spec.TTLSecondsAfterFinished, &d.problem.Status
	if ttl == nil || stored.CompletionTime == nil || !stored.CompletionTime.Equal(d.status.CompletionTime) ||
		stored.ObservedGeneration != d.problem.Generation || stored.InstanceVersion != d.input.version {
		return nil
	}
	// The floor still follows the last plan.
	if stored.Phase != v1alpha1.PhaseSucceeded && hasSchedule(stored) {
		return nil
	}
	return new(stored.CompletionTime.Add(time.Duration(*ttl) * time.Second))
}

// collect lists the children that the new status does not need.
func (d *decision) collect() {
	const ofAnotherRun cause = "its run is not the problem's present one"
	for i := range d.jobs {
		switch job := &d.jobs[i]; {
		case !d.ofCurrentRun(job):
			d.discard(job, ofAnotherRun)
		case !active(&d.status) && !d.keepsForLogs(job):
			d.discard(job, "its run has ended")
		case active(&d.status) && d.droppedJob != nil:
			d.discard(job, *d.droppedJob)
		}
	}
	for i := range d.islands {
		if report := &d.islands[i]; !d.ofCurrentRun(report) {
			d.discard(report, ofAnotherRun)
		} else if d.status.Phase.Finished() && hasNote(report, noteSolutionDropped) {
			d.bulky = append(d.bulky, report)
		} else if active(&d.status) && d.isDeserted(&report.Status) {
			d.deserted = append(d.deserted, report)
		}
	}
	if d.concludes {
		return // The schedule is not named yet. The next pass sees to the ConfigMaps.
	}
	needed := d.neededConfigMaps()
	for i := range d.configMaps {
		if !needed[d.configMaps[i].Name] {
			configMap := d.configMaps[i].DeepCopy()
			configMap.SetGroupVersionKind(configMapKind)
			d.discard(configMap, "the status does not name it")
		}
	}
}

// isDeserted is so for the report of a pod that was killed while it waited. The others would count it towards spec.minIslands.
func (d *decision) isDeserted(report *v1alpha1.IslandStatus) bool {
	return report.State == v1alpha1.IslandWaiting && report.Pod != "" && !slices.ContainsFunc(d.pods, func(pod corev1.Pod) bool {
		return pod.Name == report.Pod && (pod.Status.Phase == corev1.PodPending || isRunning(&pod, d.now))
	})
}

func (d *decision) discard(child client.Object, why cause) {
	if child.GetDeletionTimestamp() == nil {
		d.obsolete = append(d.obsolete, removal{child, why})
	}
}

func (d *decision) ofCurrentRun(child metav1.Object) bool {
	run := d.status.Run
	return run != nil && run.State == v1alpha1.RunCurrent && child.GetLabels()[v1alpha1.LabelRun] == run.Name
}

// keepsForLogs is so for a failed run's Job that has ended, or still has time to.
func (d *decision) keepsForLogs(job *batchv1.Job) bool {
	return d.status.Phase == v1alpha1.PhaseFailed && jobHas(job, batchv1.JobFailureTarget, batchv1.JobFailed, batchv1.JobComplete) ||
		d.logsDeadline() != nil && !d.passed(d.logsDeadline())
}

// logsDeadline gives a Job that never brought a schedule some time to end, as pods do that cannot
// reach the API server.
func (d *decision) logsDeadline() deadline {
	if d.job == nil || d.status.Phase != v1alpha1.PhaseFailed || reasonOf(&d.status) != v1alpha1.ReasonNoSchedule {
		return nil
	}
	return new(d.status.CompletionTime.Add(timeToEnd))
}

// neededConfigMaps keeps the snapshot of a run that did not succeed, for the next to start from.
func (d *decision) neededConfigMaps() map[string]bool {
	needed := map[string]bool{}
	keep := func(name string, parts int32) {
		for index := range int(parts) {
			needed[storage.PartName(name, index)] = true
		}
	}
	if run := d.status.Run; run != nil {
		keep(snapshotName(run.Name), run.SnapshotParts)
	}
	if ref := d.status.ScheduleRef; ref != nil {
		keep(ref.Name, max(ref.Parts, 1))
	}
	return needed
}

func (p *pass) remove(ctx context.Context, next intent) error {
	if !active(&next.status) {
		p.memos.Delete(p.key(p.problem.Name))
	}
	if next.expired {
		return p.expire(ctx, p.problem)
	}
	for _, obsolete := range next.obsolete {
		if err := p.removeChild(ctx, obsolete); err != nil {
			return err
		}
		if job, ok := obsolete.child.(*batchv1.Job); ok && active(&next.status) && job.Name == next.status.Run.Name {
			p.event(p.problem, corev1.EventTypeNormal, v1alpha1.ReasonJobDeleted, fmt.Sprintf("Deleted Job %s, since %s.", job.Name, obsolete.cause))
		}
	}
	for _, deserted := range next.deserted {
		if err := p.rewriteReport(ctx, deserted, v1alpha1.IslandStatus{}); err != nil {
			return err
		}
	}
	for _, bulky := range next.bulky {
		report := bulky.Status
		report.Solution = nil
		if err := p.rewriteReport(ctx, bulky, report); err != nil {
			return err
		}
	}
	return nil
}

func (p *pass) removeChild(ctx context.Context, r removal) error {
	if err := p.confirm(ctx); err != nil {
		return err
	}
	return p.delete(ctx, r, client.Preconditions{UID: new(r.child.GetUID())})
}

// expire spares a problem or a study that was edited a moment ago.
func (r *reconciler) expire(ctx context.Context, object client.Object) error {
	return r.delete(ctx, removal{object, "spec.ttlSecondsAfterFinished has passed"}, client.Preconditions{ResourceVersion: new(object.GetResourceVersion())})
}

func (r *reconciler) delete(ctx context.Context, gone removal, precondition client.Preconditions) error {
	// A Job's default is to orphan its pods.
	err := r.client.Delete(ctx, gone.child, precondition, client.PropagationPolicy(metav1.DeletePropagationBackground))
	if apierrors.IsNotFound(err) || apierrors.IsConflict(err) {
		return nil
	}
	if err == nil {
		log.FromContext(ctx).Info("Deleted", "object", r.describe(gone.child), "cause", gone.cause)
	}
	return during("deleting "+r.describe(gone.child), err)
}
