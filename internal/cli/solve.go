package cli

import (
	"cmp"
	"errors"
	"fmt"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/solver"
)

func newSolveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Find a schedule on this computer",
		Long: `Find a schedule for a manifest, a spreadsheet or a benchmark file, with no cluster. Flags
override the spec. Ctrl-C ends the search and prints the best schedule so far.

The search starts from --previous, or else from the newer of spec.initialSchedule and
status.schedule. With -o yaml or json, the result is the manifest with the status that the
operator would write.`,
		Example: `  gamx solve examples/machining-cell.yaml
  gamx solve routing.csv --travel travel.csv --vehicles 3 --source dock --time-limit 10s --out plan.xlsx
  gamx solve plant.yaml --progress floor.yaml --previous monday.yaml --hold 1d --out tuesday.yaml`,
	}
	in, search, out := addShopInput(cmd), addSettings(cmd), addOutput(cmd, "table")
	addThreads(cmd, &search.threads)
	search.addName(cmd)
	search.addCostsAndPins(cmd)
	cmd.Flags().StringVar(&in.paths.previous, "previous", "", "start from the schedule of this `FILE`: a solved manifest, or work lists as CSV or xlsx")
	cmd.Flags().Var(&search.frozenUntil, "frozen-until", "keep what the previous schedule has begun before this `TIME`, a date or a number")
	rewind := cmd.Flags().Bool("rewind", false, "plan from before the previous plan's present time, or with its finished steps open again")
	newPlant := cmd.Flags().Bool("new-plant", false, "the shifts, downtime or other parts of --previous's plant that this one lacks are gone for good")
	in.options.KeepLines = true
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		problems, previous, err := in.loadWithPrevious(cmd, args[0])
		if err != nil {
			return err
		}
		if problems, err = search.apply(cmd, problems...); err != nil {
			return err
		}
		if err := out.prepare(cmd, problems, args[0], in, true); err != nil {
			return err
		}
		out.previous, previous.Rewind, previous.NewPlant = previous.Schedule, *rewind, *newPlant
		if len(problems) == 1 {
			out.previous = previous.For(problems[0].Spec.Instance)
		}
		var solved []planning.Problem
		for _, p := range problems {
			// A problem that is left unsearched has no best schedule to keep.
			if handleSignals(cmd); cmd.Context().Err() != nil {
				return exitError{fmt.Errorf("stopped before the search for %s, so nothing is written", p.Name), 128 + int(syscall.SIGINT)}
			}
			result, failure := search.solve(cmd, p, previous)
			if failure != nil {
				err = errors.Join(err, fmt.Errorf("%s: %w", p.Name, failure))
				continue
			}
			solved = append(solved, result)
			if score, _ := planning.Score(&result.Status); out.format != "table" || out.path != "" {
				fmt.Fprintln(cmd.ErrOrStderr(), summary(result, score, result.Status))
			}
		}
		if err != nil && exists(out.path) {
			return fmt.Errorf("%w\n%s is left as it was", err, out.path)
		}
		if len(solved) > 0 {
			err = errors.Join(err, out.write(cmd, solved))
		}
		return err
	}
	return cmd
}

func (s *settings) solve(cmd *cobra.Command, p planning.Problem, previous planning.Previous) (planning.Problem, error) {
	prepared, err := p.Prepare(previous)
	if err != nil {
		return p, err
	}
	for _, note := range prepared.Notes {
		warnf(cmd, "%s: %s", p.Name, note)
	}
	// A manifest may carry its price from the first plan on, but a flag is meant for this run.
	if (s.prices["change"] > 0 || s.edit.Hold != planning.Hold{}) && prepared.Options.Previous == nil && p.Spec.Progress == nil {
		warnf(cmd, "%s: there is no previous schedule to keep to, so nothing counts as changed", p.Name)
	}
	options, line := &prepared.Options, statusLine{w: cmd.ErrOrStderr()}
	options.TimeLimit, options.Threads = cmp.Or(s.timeLimit, options.TimeLimit), cmp.Or(s.threads, options.Threads)
	options.Progress = func(progress solver.Progress) {
		// Before the first schedule, Ctrl-C has no best one to keep.
		handleSignals(cmd, syscall.SIGINT)
		if line.visible() {
			line.show(describeProgress(p, *options, progress))
		}
	}
	solved, err := prepared.Solve(cmd.Context())
	line.clear()
	if _, frozen := errors.AsType[*solver.FrozenConflict](err); frozen {
		advice := "a report of progress, in place of frozenUntil, cannot contradict a plan: see gamx help progress"
		if previous.Schedule != nil {
			advice = "leave out --previous for spec.initialSchedule to count\n" + advice
		}
		err = fmt.Errorf("%w\n%s", err, advice)
	}
	return solved, err
}

func describeProgress(p planning.Problem, options solver.Options, progress solver.Progress) string {
	return fmt.Sprintf("%.1f of %g s: %s%s, generation %d", progress.Elapsed.Seconds(), options.TimeLimit.Seconds(),
		describeScore(p, progress.Score), describeBound(p, options.Objective, progress.Score, progress.LowerBound), progress.Generations)
}
