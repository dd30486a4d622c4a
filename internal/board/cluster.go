package board

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/internal/run/cluster"
)

// lookPatience keeps the page from waiting on a cluster that does not answer.
const lookPatience = 5 * time.Second

// problemHome publishes to a SchedulingProblem, with the user's own rights.
type problemHome struct {
	client *cluster.Client
	name   string
	// object is the problem when it was last read.
	object *v1alpha1.SchedulingProblem
	seen   Published
	// source names what seen.Problem was read from.
	source string
}

// Cluster returns the home in a problem. It fails unless that can be read now.
func Cluster(ctx context.Context, client *cluster.Client, name string) (Home, error) {
	h := &problemHome{client: client, name: name}
	return h, h.read(ctx)
}

func (h *problemHome) Name() string { return fmt.Sprintf("sp/%s in %s", h.name, h.client.Namespace()) }

func (h *problemHome) Look(ctx context.Context) Published {
	quick, cancel := context.WithTimeout(ctx, lookPatience)
	defer cancel()
	version, err := h.client.Version(quick, cluster.Problems, h.name)
	if err == nil && version != h.object.ResourceVersion {
		err = h.read(ctx)
	}
	seen := h.seen
	if err != nil {
		seen.Fault = "The cluster's problem cannot be read, and your draft stays on this computer: " + err.Error()
	}
	return seen
}

// read takes the problem's last plan, with the input of that time, or its input if it has no plan yet.
func (h *problemHome) read(ctx context.Context) error {
	object, err := h.client.Problem(ctx, h.name)
	if err != nil {
		return err
	}
	seen, stored := Published{Problem: h.seen.Problem}, object.Status.Plan.Name
	input := fmt.Sprint(object.UID, "/", object.Generation, "/", object.Status.InstanceVersion)
	source := cmp.Or(stored+object.Status.Plan.Digest, input)
	switch {
	case source == h.source:
	case stored != "":
		seen.Problem, err = h.Past(ctx, stored)
	default:
		seen.Problem, err = h.complete(ctx, object)
	}
	if err != nil {
		return err
	}
	seen.Version = input + "/" + stored
	ready := cmp.Or(meta.FindStatusCondition(object.Status.Conditions, v1alpha1.ConditionReady), &metav1.Condition{})
	switch {
	case object.Status.ObservedGeneration < object.Generation:
		seen.Pending = "The problem has been changed, and waits for the cluster's operator. The plan here is the one before."
	case object.Status.Phase == v1alpha1.PhaseFailed:
		seen.Fault = "The cluster could not make a plan from the last change: " + ready.Message
	case object.Status.Phase != v1alpha1.PhaseSucceeded:
		seen.Pending = "The cluster is making the next plan. " + ready.Message
	}
	seen.Behind = stored != "" && seen.Pending+seen.Fault != ""
	h.object, h.seen, h.source = object, seen, source
	return nil
}

// complete returns an object's present input.
func (h *problemHome) complete(ctx context.Context, object *v1alpha1.SchedulingProblem) (planning.Problem, error) {
	p, err := planning.Complete(new(*object), func(name string) (request.ConfigMap, error) {
		holder, err := h.client.ConfigMap(ctx, name)
		if err != nil {
			return request.ConfigMap{}, err
		}
		return request.ConfigMap{Data: holder.Data, BinaryData: holder.BinaryData}, nil
	}, formats.Options{})
	if err == nil && p.Spec.Instance == nil {
		err = errors.New("the plan was stored without its input")
	}
	if err != nil {
		return planning.Problem{}, err
	}
	return p, planning.Validate(&p.Spec)
}

func (h *problemHome) Past(ctx context.Context, name string) (planning.Problem, error) {
	record, err := h.client.Record(ctx, name)
	if err != nil {
		return planning.Problem{}, err
	}
	object := planning.Recorded(record)
	object.Name = h.name
	return h.complete(ctx, object)
}

func (h *problemHome) History(ctx context.Context) (editions []Edition, err error) {
	label := strings.TrimRight(h.name[:min(len(h.name), 63)], "-.")
	plans, err := h.client.List(ctx, cluster.Plans, v1alpha1.LabelProblem+"="+label)
	for _, plan := range plans {
		if metav1.IsControlledBy(&plan, h.object) {
			editions = append(editions, Edition{plan.Name, plan.CreationTimestamp.Time})
		}
	}
	return newestFirst(editions), err
}

// Publish patches only the fields in which the draft differs, and fails if anyone has changed them since.
func (h *problemHome) Publish(ctx context.Context, draft planning.Problem, consent Consent) error {
	present, err := h.complete(ctx, h.object)
	if err != nil && h.object.Spec.InstanceFrom != nil {
		return fmt.Errorf("the problem's present input cannot be read, so nothing tells what the draft would replace: %w", err)
	} else if err != nil {
		// The draft may be what mends it.
		present.SchedulingProblem = h.object
	}
	publication, err := draft.Publication(h.object, present)
	if err != nil {
		return err
	}
	problem := patch{h.client.Request(http.MethodPatch, cluster.Problems), h.object.ObjectMeta, differences("/spec", asTree(h.object.Spec), asTree(publication.Spec))}
	patches := []patch{problem}
	if publication.Keys != nil {
		holder, err := h.client.ConfigMap(ctx, h.object.Spec.InstanceFrom.ConfigMapKeyRef.Name)
		if err != nil {
			return err
		}
		keys := patch{h.client.ConfigMapRequest(http.MethodPatch), holder.ObjectMeta, nil}
		for _, key := range slices.Sorted(maps.Keys(publication.Keys)) {
			keys.operations = append(keys.operations, operation{"add", "/data/" + key, publication.Keys[key]})
		}
		// The schedule comes last, so that its run replaces the one that the report starts.
		patches = []patch{keys, problem}
	}
	if err := consent.to(takeover(patches, publication.Overrides)); err != nil {
		return err
	}
	for _, each := range patches {
		if err := each.send(ctx); err != nil {
			return fmt.Errorf("the cluster has refused the draft, which stays on this computer: %w", err)
		}
	}
	return nil
}
