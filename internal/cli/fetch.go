package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"
	apierrors "k8s.io/apimachinery/pkg/api/errors"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/input/manifest"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/internal/run/cluster"
	"github.com/gamx-dev/gamx/internal/run/storage"
)

// fetch reads sp/NAME or splan/NAME. It tells the user's mistakes from a cluster that fails to answer. If
// forSchedule, a published schedule may outlive its instance, as it does in a cluster.
func (in *input) fetch(cmd *cobra.Command, argument string, options formats.Options, forSchedule bool) (_ []planning.Problem, err error) {
	defer func() {
		if err != nil {
			err = fmt.Errorf("%s: %w", argument, err)
		}
	}()
	resource, name := cluster.Parse(argument)
	if resource == cluster.Studies {
		return nil, badInputf("is a study, which gamx compare prints: name its problem as sp/NAME, or the plan of a run as splan/NAME")
	}
	client, err := in.connect(name)
	if err != nil {
		return nil, err
	}
	object, err := getProblem(cmd.Context(), client, resource, name)
	if _, damaged := errors.AsType[storage.DamagedError](err); damaged || apierrors.IsNotFound(err) {
		return nil, badInput(err)
	} else if err != nil {
		return nil, err
	}
	source, versions, unanswered := object.Spec.InstanceFrom, map[string]string{}, false
	p, err := planning.Complete(object, func(name string) (request.ConfigMap, error) {
		holder, err := client.ConfigMap(cmd.Context(), name)
		if err != nil {
			unanswered = unanswered || !apierrors.IsNotFound(err)
			return request.ConfigMap{}, err
		}
		versions[name] = holder.ResourceVersion
		return request.ConfigMap{Data: holder.Data, BinaryData: holder.BinaryData}, nil
	}, options)
	if err == nil && p.Spec.Instance == nil {
		err = errors.New("the plan was stored without its input")
	} else if err == nil {
		err = planning.Validate(&p.Spec)
	}
	if unanswered {
		return nil, err
	}
	if stored := object.Status.Plan.Name; err != nil && stored != "" {
		err = fmt.Errorf("%w; splan/%s has its last plan, with the input of that time", err, stored)
	}
	if forSchedule && !options.ChangeInstance() {
		if err != nil && p.Status.Schedule != nil {
			warnf(cmd, "%s has no usable instance: %v", p.Name, err)
			p.Spec.Instance, err = nil, nil
		}
		if source != nil {
			noteUnseenEdit(object, versions[source.ConfigMapKeyRef.Name])
		}
	}
	return []planning.Problem{p}, badInput(err)
}

func (in *input) connect(name string) (*cluster.Client, error) {
	if !manifest.IsValidName(name) {
		return nil, badInputf("there is no such file, and %q cannot be the name of a problem, a plan or a study", name)
	}
	client, err := in.cluster.Connect()
	return client, badInput(err)
}

// getProblem returns a problem, or the solved one that a plan stands for.
func getProblem(ctx context.Context, client *cluster.Client, resource, name string) (*v1alpha1.SchedulingProblem, error) {
	if resource == cluster.Plans {
		record, err := client.Record(ctx, name)
		if err != nil {
			return nil, err
		}
		return planning.Recorded(record), nil
	}
	p, err := client.Problem(ctx, name)
	if err == nil && storage.IsSnapshot(p.Spec.InstanceFrom) {
		// The run of a study keeps its input only in its plan.
		if p.Status.Plan.Name == "" {
			return nil, badInputf("this run of a study has no plan: kubectl describe says how far it is")
		}
		return getProblem(ctx, client, cluster.Plans, p.Status.Plan.Name)
	}
	// Under a tight quota, only the plan holds a large schedule.
	if status := &p.Status; err == nil && status.Schedule == nil && status.ScheduleRef == nil && status.Plan.Name != "" {
		var record *storage.Record
		if record, err = client.Record(ctx, status.Plan.Name); err == nil {
			status.Schedule = record.Status.Schedule
		}
	}
	return p, err
}

// noteUnseenEdit counts an edit to the ConfigMap of instanceFrom as a generation that the operator
// has not seen, since the status looks current until it has.
func noteUnseenEdit(p *v1alpha1.SchedulingProblem, version string) {
	if seen := p.Status.InstanceVersion; seen != "" && version != "" && seen != version {
		p.Generation++
	}
}
