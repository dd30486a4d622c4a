package cli

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/planning"
)

// loadPlan returns the plan of the one problem of FILE, which must have a schedule.
func (in *input) loadPlan(cmd *cobra.Command, argument string) (*plan.Plan, error) {
	in.forSchedule = true
	p, err := in.loadOne(cmd, argument)
	if err != nil {
		return nil, err
	}
	checked, err := p.Plan(cmd.Context())
	showNotes(cmd, checked.Notes...)
	return checked.Plan, err
}

// loadWithPrevious reads FILE and --previous. A table keeps the previous plan's time zone, and work
// lists are read by the clock of the problem that they are for.
func (in *input) loadWithPrevious(cmd *cobra.Command, argument string) ([]planning.Problem, planning.Previous, error) {
	other, err := in.openPlan(cmd, "--previous", in.paths.previous)
	if err != nil {
		return nil, planning.Previous{}, err
	}
	if clock := other.Clock; clock != nil {
		in.options.LocalZone = cmp.Or(clock.TimeZone, "UTC")
	}
	problems, err := in.load(cmd, argument)
	if err != nil {
		return nil, planning.Previous{}, err
	}
	previous, err := in.planFor(cmd, other, problems)
	return problems, previous, err
}

// otherPlan is the plan that a flag names: that of a solved problem, or work lists that are yet to be read.
type otherPlan struct {
	planning.Previous
	flag  string
	lists *formats.File
}

func (in *input) openPlan(cmd *cobra.Command, flag, argument string) (other otherPlan, err error) {
	if argument == "" {
		return other, nil
	}
	var problems []planning.Problem
	var file *formats.File
	quiet := formats.Options{Encoding: in.options.Encoding}
	if inCluster(argument) {
		problems, err = in.fetch(cmd, argument, quiet, true)
	} else if file, err = in.open(cmd, argument); err == nil {
		if !formats.IsManifest(*file, quiet) {
			return otherPlan{flag: flag, lists: file}, nil
		}
		problems, err = planning.Read(*file, quiet)
		err = badInput(err)
	}
	switch {
	case err != nil:
		return other, fmt.Errorf("%s: %w", flag, err)
	case len(problems) > 1:
		return other, badInputf("%s: %s holds %d problems, and must hold one", flag, displayName(argument), len(problems))
	case problems[0].Status.Schedule == nil:
		return other, badInputf("%s: %s has no schedule in its status", flag, displayName(argument))
	}
	return otherPlan{Previous: problems[0].AsPrevious()}, nil
}

func (in *input) planFor(cmd *cobra.Command, other otherPlan, current []planning.Problem) (_ planning.Previous, err error) {
	switch {
	case other.lists == nil:
	case len(current) != 1:
		err = badInputf("%s: work lists are for one problem, and there are %d: choose one with --instance", other.flag, len(current))
	default:
		if other.Schedule, err = formats.ReadSchedule(*other.lists, current[0].Spec.Instance, current[0].Status.Schedule, other.Basis(), in.cellOptions(cmd)); err != nil {
			err = badInputf("%s: %w", other.flag, err)
		}
	}
	return other.Previous, err
}
