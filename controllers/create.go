package controllers

import (
	"bytes"
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/run/storage"
)

// What the operator creates, as its messages name it.
const (
	subjectSnapshot = "the ConfigMap for the run's input"
	subjectSchedule = "the ConfigMap for the schedule"
	subjectPlan     = "the SchedulingPlan"
	subjectPod      = "a solver pod"
	subjectIsland   = "an Island"
	subjectAccess   = "the solver's ServiceAccount, Role and RoleBinding"
	subjectJob      = "the Job"
	subjectRun      = "the SchedulingProblem of a run"
)

// refusal is an error that the user has to hear about, since retrying alone may never end it.
type refusal struct {
	subject string
	state
}

// create makes what was decided on, the Job last, so that its pods find the rest.
func (p *pass) create(ctx context.Context, seen *observation, next *intent) error {
	if next.concludes && next.status.Phase == v1alpha1.PhaseSucceeded {
		return p.publish(ctx, seen, &next.status)
	}
	if s := next.start; s != nil {
		parts, err := p.createParts(ctx, subjectSnapshot, s.run.Name, snapshotName(s.run.Name), storage.SnapshotKey, s.packed)
		if err != nil {
			return err
		}
		p.memos.Store(p.key(p.problem.Name), newMemo(s.run.Name, s.packed, s.snapshot, parts))
	}
	for _, index := range next.createIslands {
		if err := p.createChild(ctx, subjectIsland, newIsland(p.problem, next.status.Run.Name, index)); err != nil {
			return err
		}
	}
	if r := next.restore; r != nil {
		if err := p.rewriteReport(ctx, r.island, r.report); err != nil {
			return err
		}
		log.FromContext(ctx).Info("Restored the run's best", "island", r.island.Name, "cause", "no Island showed it any more")
	}
	if next.ensureAccess {
		if err := p.ensureAccess(ctx); err != nil {
			return err
		}
	}
	if next.createJob {
		return p.createJob(ctx, &next.status)
	}
	return nil
}

// createParts stores packed bytes in immutable ConfigMaps, and keeps those that an earlier, failed
// pass has stored. Their names follow from their content, so one with another content is not ours.
func (p *pass) createParts(ctx context.Context, subject, run, name, key string, packed []byte) (parts []types.UID, err error) {
	for index, content := range storage.Split(packed) {
		wanted := map[string][]byte{key: content}
		part := &corev1.ConfigMap{ObjectMeta: childMeta(p.problem, run, storage.PartName(name, index)), Immutable: new(true), BinaryData: wanted}
		if err := p.createChild(ctx, subject, part); err != nil {
			return nil, err
		}
		if part.UID == "" {
			if part, err = p.readConfigMap(ctx, part.Name); err != nil {
				return nil, err
			}
			if !maps.EqualFunc(part.BinaryData, wanted, bytes.Equal) {
				return nil, p.foreign(subject, part)
			}
		}
		parts = append(parts, part.UID)
	}
	return parts, nil
}

func (p *pass) createJob(ctx context.Context, status *v1alpha1.SchedulingProblemStatus) error {
	whole, err := p.wholeProblem(ctx)
	if err != nil {
		return err
	}
	m, err := p.memoOf(ctx, status.Run)
	if err != nil {
		return err
	}
	var ranges corev1.LimitRangeList
	if err := p.live.List(ctx, &ranges, client.InNamespace(whole.Namespace)); err != nil {
		return during("listing the namespace's LimitRanges", err)
	}
	job, fault := newJob(whole, status, p.config, m.size.operations, ranges.Items)
	if fault != nil {
		return &refusal{subjectJob, failed(v1alpha1.ReasonInvalidSpec, fault.Error())}
	}
	return p.createChild(ctx, subjectJob, job)
}

// createChild adopts nothing: a child that exists already must be the problem's own.
func (p *pass) createChild(ctx context.Context, subject string, child client.Object) error {
	if err := p.confirm(ctx); err != nil {
		return err
	}
	err := p.createObject(ctx, child)
	if !apierrors.IsAlreadyExists(err) {
		return during("creating "+p.describe(child), asRefusal(subject, err))
	}
	existing := metadataOf(p.kindOf(child))
	if err := p.live.Get(ctx, client.ObjectKeyFromObject(child), existing); err != nil {
		return during("reading "+p.describe(child), err)
	}
	if !metav1.IsControlledBy(existing, p.problem) {
		return p.foreign(subject, child)
	}
	return nil
}

func (r *reconciler) createObject(ctx context.Context, object client.Object) error {
	err := r.client.Create(ctx, object)
	if err == nil {
		log.FromContext(ctx).Info("Created", "object", r.describe(object), "cause", "the run needs it")
	}
	return err
}

func (r *reconciler) foreign(subject string, object client.Object) error {
	return &refusal{subject, refusedState(subject, r.describe(object)+" exists and is not this run's, so delete it")}
}

// asRefusal leaves passing errors as they are, to be retried without a word in the status.
func asRefusal(subject string, err error) error {
	switch {
	case err == nil, apierrors.HasStatusCause(err, corev1.NamespaceTerminatingCause):
		return err
	case subject == subjectJob && isInvalidField(err):
		return &refusal{subject, failed(v1alpha1.ReasonInvalidSpec, "spec.solver, or the operator's solver defaults: "+err.Error())}
	case apierrors.IsForbidden(err), apierrors.IsInvalid(err), apierrors.IsBadRequest(err), isWebhookFailure(err):
		return &refusal{subject, refusedState(subject, err.Error())}
	}
	return err
}

// isInvalidField tells the API server's own validation from an admission policy, which answers
// Invalid too, but names no field and may be lifted.
func isInvalidField(err error) bool {
	status, ok := errors.AsType[*apierrors.StatusError](err)
	return ok && apierrors.IsInvalid(err) && status.ErrStatus.Details != nil &&
		slices.ContainsFunc(status.ErrStatus.Details.Causes, func(cause metav1.StatusCause) bool { return cause.Field != "" })
}

func isWebhookFailure(err error) bool {
	return apierrors.IsInternalError(err) && strings.Contains(err.Error(), "failed calling webhook")
}
