package cli

import (
	"errors"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/internal/planning"
)

func newAdviseCommand() *cobra.Command {
	var (
		order       string
		asStudy     bool
		seed        int64
		generations int32
		folder      runFolder
	)
	cmd := &cobra.Command{
		Use:   "advise FILE",
		Short: "Say what would help the late orders most",
		Long: `Propose changes from what the late orders of a solved problem wait for: overtime or Saturdays on one
work centre or in the whole plant, and one more machine, person, vehicle or charger. Try each on this computer, and
rank them by the lateness that they save for each hour added. A difference within the search's noise is never a gain.
With no order late, or under the objective Makespan, the aim is an earlier end. The problem is not changed.`,
		Example: `  gamx solve examples/gearbox-plant.yaml -o yaml | gamx advise -
  gamx advise plan.yaml --order MO-104 --out tried
  gamx advise sp/gearbox-plant --as-study | kubectl create -f -`,
	}
	in, format := addInput(cmd), addAnswerFormat(cmd)
	budget := addBudget(cmd, "search this long for each change (default: so that all take 40s at most)")
	cmd.Flags().StringVar(&order, "order", "", "ask what would help the order of this `NAME`")
	cmd.Flags().BoolVar(&asStudy, "as-study", false, "try nothing, and print the changes as a SchedulingStudy")
	cmd.Flags().Int64Var(&seed, "seed", 0, "the number `N` that selects the random choices (default: the spec's, or 1)")
	cmd.Flags().Int32Var(&generations, "generations", 0, "stop each search after `N` children; one seed then gives one advice")
	folder.addFlags(cmd, "keep each change's solved problem in this `DIR`, as PROBLEM.VARIANT.json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		for _, flag := range []string{"out", "time-limit", "threads", "seed", "generations"} {
			if asStudy && cmd.Flags().Changed(flag) {
				return badInputf("--as-study tries nothing, so --%s does not apply: give it to gamx compare, or edit the study", flag)
			}
		}
		p, err := in.loadOne(cmd, args[0])
		if err != nil {
			return err
		}
		if asStudy {
			study, err := p.AdviceStudy(cmd.Context(), order)
			if err != nil {
				return err
			}
			return printStudy(cmd, map[bool]string{true: "json", false: "yaml"}[format.isJSON()], study)
		}
		if p, err = p.Edit(planning.Edit{Seed: given(cmd, "seed", &seed), Generations: given(cmd, "generations", &generations)}); err != nil {
			return err
		}
		if err := folder.prepare(in, []planning.Problem{p}); err != nil {
			return err
		}
		done := showRuns(cmd, budget)
		advice, err := p.Advise(cmd.Context(), order, *budget)
		if done(); cmd.Context().Err() != nil {
			return exitError{errors.New("stopped before all changes were tried"), 128 + int(syscall.SIGINT)}
		} else if err != nil {
			return err
		}
		for name, solved := range advice.Solved {
			_, unwritten := folder.write(cmd, solved, name)
			err = errors.Join(err, unwritten)
		}
		return errors.Join(err, format.print(cmd, advice))
	}
	return cmd
}
