package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/input/manifest"
	"github.com/gamx-dev/gamx/internal/run/cluster"
	"github.com/gamx-dev/gamx/solver/shop"
)

// loadSolved returns either the problems of a manifest, or the schedule of work lists for the current problem.
func (in *input) loadSolved(cmd *cobra.Command, argument string, current []*v1alpha1.SchedulingProblem) ([]*v1alpha1.SchedulingProblem, *shop.Schedule, error) {
	quiet := formats.Options{Encoding: in.options.Encoding}
	if _, inCluster := cluster.ProblemName(argument); inCluster && !exists(argument) {
		problems, err := in.loadWith(cmd, argument, quiet, needSchedule)
		return problems, nil, err
	}
	file, err := in.open(cmd, argument)
	switch {
	case err != nil:
		return nil, nil, badInput(err)
	case formats.IsManifest(*file, quiet):
		problems, err := manifest.Read(*file, quiet)
		return problems, nil, badInput(err)
	case len(current) != 1:
		return nil, nil, badInputf("work lists are for one problem, and there are %d: choose one with --instance", len(current))
	}
	lists, err := formats.ReadSchedule(*file, current[0].Spec.Instance, current[0].Status.Schedule, in.cellOptions(cmd))
	return nil, lists, badInput(err)
}

// replaceSchedule gives the one problem the schedule of another file, if one is named.
func (in *input) replaceSchedule(cmd *cobra.Command, argument string, problems []*v1alpha1.SchedulingProblem) error {
	if argument == "" {
		return nil
	}
	solved, lists, err := in.loadSolved(cmd, argument, problems)
	switch {
	case err != nil:
		return fmt.Errorf("--schedule: %w", err)
	case len(problems) != 1 || len(solved) > 1:
		return badInputf("--schedule needs one problem and one schedule")
	case lists == nil && solved[0].Status.Schedule == nil:
		return badInputf("--schedule: %s has no schedule in its status", displayName(argument))
	case lists == nil:
		lists = solved[0].Status.Schedule
	}
	problems[0].Status = v1alpha1.SchedulingProblemStatus{Schedule: lists}
	return nil
}

// fromStart moves a schedule whose dates begin before the clock does, so that it keeps its order.
// Such a one cannot be frozen.
func fromStart(lists *shop.Schedule, frozen bool) (previousPlan, error) {
	var first shop.Time
	for _, o := range lists.Operations {
		first = min(first, o.Start)
	}
	for _, trip := range lists.Trips {
		first = min(first, trip.Start)
	}
	if first < 0 && frozen {
		return previousPlan{}, badInputf("--previous begins before the clock starts, so its entries cannot be frozen: give the --start that it was made with")
	}
	move := func(times ...*shop.Time) {
		for _, t := range times {
			*t = shop.FromMillis(t.Millis() - first.Millis())
		}
	}
	for i := range lists.Operations {
		move(&lists.Operations[i].Start, &lists.Operations[i].End)
	}
	for i := range lists.Trips {
		move(&lists.Trips[i].Start, &lists.Trips[i].End)
	}
	return previousPlan{schedule: lists}, nil
}
