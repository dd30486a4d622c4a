package cli

import (
	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/internal/output/explain"
)

func newExplainCommand() *cobra.Command {
	var (
		study fleetStudy
		job   string
	)
	cmd := &cobra.Command{
		Use:   "explain FILE",
		Short: "Say why jobs are late, what limits a plan, and how many vehicles it needs",
		Long: `Say which jobs of a solved problem are late and what they wait for, and what limits the plan:
its distance to the lower bound, its critical path, and its busiest machines, resources and
vehicles. With --job, follow one job from step to step.

With --fleet, solve the problem on this computer once for each number of vehicles, and
tabulate the results. Each size is tried with each kind of vehicle. Then say how many are
enough, and how much slower the trips may get before that fails. The problem need not be
solved yet, and is not changed.`,
		Example: `  gamx solve examples/machining-cell.yaml -o yaml | gamx explain -
  gamx explain sp/machining-cell --job shaft
  gamx explain examples/machining-cell.yaml --fleet 1..6 --time-limit 2s`,
	}
	in, search, format := addShopInput(cmd), addSettings(cmd), addAnswerFormat(cmd)
	addThreads(cmd, &study.Threads)
	cmd.Flags().Var(fleetSizes(&study), "fleet", "solve for each number of vehicles in a range such as 1..6")
	cmd.Flags().StringVar(&job, "job", "", "tell where the time of the job of this `NAME` goes")
	cmd.MarkFlagsMutuallyExclusive("fleet", "job")
	cmd.Flags().Lookup("time-limit").Usage = "with --fleet, search this long for each size (default: 5s, or the spec's if shorter)"
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if study.Largest > 0 {
			return explainFleets(cmd, in, args[0], search, study, *format)
		}
		for _, flag := range []string{"time-limit", "threads", "seed", "generations", "preset", "objective", "target-makespan",
			"vehicles", "travel", "empty-travel", "source", "sink"} {
			if cmd.Flags().Changed(flag) {
				return badInputf("--%s needs --fleet: without it, explain solves nothing", flag)
			}
		}
		checked, err := in.loadPlan(cmd, args[0])
		if err != nil {
			return err
		}
		if !cmd.Flags().Changed("job") {
			return format.print(cmd, explain.Of(checked))
		}
		if checked.Job(job) == nil {
			return badInputf("--job: %s has no job %q; its first is %q", checked.Name, job, checked.Orders[0].Name)
		}
		return format.print(cmd, explain.StoryOf(checked, checked.Job(job)))
	}
	return cmd
}
